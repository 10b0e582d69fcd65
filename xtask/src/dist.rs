//! `cargo xtask dist`: the packages of a release, and a check that they install.
//!
//! There are no `.crate` files. Those name their dependencies on crates.io, where our names are other people's.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::python;
use crate::shell::{self, Succeed, cargo, command};
use crate::venv::Venv;

const NAME: &str = concat!("combimat-", env!("CARGO_PKG_VERSION"));
const SMOKE_TEST: &str = "crates/python/tests/installed.py";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Then install from each package and from the git URL of this checkout, and run the result elsewhere
    #[arg(long)]
    check: bool,
    /// The cargo profile; `dev` makes a trial quicker
    #[arg(long, default_value = "release")]
    profile: String,
}

struct Packages {
    source: PathBuf,
    binary: PathBuf,
    wheel: PathBuf,
    sdist: PathBuf,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let changes = command("git", "status --porcelain").read()?;
    ensure!(changes.is_empty(), "the packages must all be of one commit, so commit these first:\n{changes}");
    let packages = build(&options.profile)?;
    if options.check {
        let elsewhere = tempfile::tempdir()?;
        check_python(&packages, &options.profile, elsewhere.path())?;
        check_command(&packages, &options.profile, elsewhere.path())?;
    }
    for package in [packages.source, packages.binary, packages.wheel, packages.sdist] {
        println!("{}", package.display());
    }
    Ok(())
}

fn build(profile: &str) -> Result<Packages> {
    let dist = shell::root().join("dist");
    std::fs::create_dir_all(&dist)?;
    let source = dist.join(format!("{NAME}-source.tar.gz"));
    command("git", &format!("archive --prefix {NAME}/ HEAD --output")).arg(&source).run()?;

    let built = cargo(&format!("build --locked -p combimat --profile {profile}")).executables()?;
    let folder = shell::fresh(&format!("dist/{NAME}"))?;
    let licences = std::fs::read_dir(".")?.flatten().map(|entry| entry.path());
    let licences = licences.filter(|path| path.to_string_lossy().contains("LICEN"));
    for file in licences.chain(["README.md".into(), built["combimat"].clone()]) {
        std::fs::copy(&file, folder.join(file.file_name().unwrap_or_default()))?;
    }
    let binary = dist.join(format!("{NAME}-{ARCH}-{OS}.tar.gz"));
    command("tar", "-czf").arg(&binary).arg("-C").arg(shell::scratch("dist")?).arg(NAME).run()?;

    let tools = python::tools()?;
    let maturin = |words: &str| -> Result<PathBuf> {
        let made = python::maturin(&tools, words)?;
        let copy = dist.join(made.file_name().unwrap_or_default());
        std::fs::copy(made, &copy)?;
        Ok(copy)
    };
    let wheel = maturin(&format!("build --locked --profile {profile}"))?;
    Ok(Packages { source, binary, wheel, sdist: maturin("sdist")? })
}

fn git_url() -> String {
    format!("file://{}", shell::root().display())
}

fn check_python(packages: &Packages, profile: &str, elsewhere: &Path) -> Result<()> {
    let git = format!("git+{}#subdirectory=crates/python", git_url());
    let script = elsewhere.join("installed.py");
    std::fs::copy(SMOKE_TEST, &script)?;
    let venv = Venv::create(elsewhere.join("venv"))?;
    for package in [packages.wheel.as_os_str(), packages.sdist.as_os_str(), git.as_ref()] {
        venv.pip_install("")
            .arg(package)
            .current_dir(elsewhere)
            .env("CARGO_TARGET_DIR", elsewhere.join("target"))
            .env("MATURIN_PEP517_ARGS", format!("--profile {profile}"))
            .run()?;
        venv.python("-I").arg(&script).current_dir(elsewhere).run()?;
        venv.python("-m pip uninstall --quiet --yes combimat").run()?;
    }
    Ok(())
}

fn check_command(packages: &Packages, profile: &str, elsewhere: &Path) -> Result<()> {
    let verify = |folder: &str| {
        command(elsewhere.join(folder).join(format!("combimat{EXE_SUFFIX}")), "verify")
            .current_dir(elsewhere)
            .read()
    };
    command("tar", "-xzf").arg(&packages.binary).current_dir(elsewhere).run()?;
    let expected = verify(NAME)?;
    command("tar", "-xzf").arg(&packages.source).current_dir(elsewhere).run()?;
    for from in
        [["--path", &format!("{NAME}/crates/combimat")].as_slice(), &["--git", &git_url(), "combimat"]]
    {
        cargo(&format!("install --quiet --locked --force --root . --profile {profile}"))
            .args(from)
            .current_dir(elsewhere)
            .env("CARGO_TARGET_DIR", elsewhere.join("target"))
            .run()?;
        ensure!(verify("bin")? == expected, "the command installed with {from:?} verifies other examples");
    }
    Ok(())
}
