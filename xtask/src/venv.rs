//! Python virtual environments under the target folder.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell::{self, Succeed};

/// A virtual environment: one of ours, or one that the user lends, which is never changed.
pub(crate) struct Venv {
    folder: PathBuf,
    lent: bool,
}

/// A Python that can make virtual environments and run the package, if the machine has one.
pub(crate) fn system_python() -> Option<&'static str> {
    let check = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 10))";
    ["python3", "python"].into_iter().find(|python| shell::works(shell::command(python, "-c").arg(check)))
}

impl Venv {
    /// The environment that `variable` names, or else `target/<name>`, made if it is missing.
    pub(crate) fn open(name: &str, variable: &str) -> Result<Self> {
        if let Some(folder) = std::env::var_os(variable) {
            let venv = Self { folder: std::path::absolute(folder)?, lent: true };
            ensure!(venv.works(), "{variable} does not name a virtual environment with pip");
            return Ok(venv);
        }
        let venv = Self { folder: shell::target().join(name), lent: false };
        if venv.works() { Ok(venv) } else { Self::create(venv.folder) }
    }

    /// A new environment in `folder`.
    pub(crate) fn create(folder: PathBuf) -> Result<Self> {
        let python = system_python().context("this needs Python 3.10 or later, with its venv module")?;
        shell::command(python, "-m venv --clear").arg(&folder).run()?;
        Ok(Self { folder, lent: false })
    }

    fn works(&self) -> bool {
        shell::works(self.python("-c").arg("import pip"))
    }

    /// The path of one of its programs.
    pub(crate) fn program(&self, name: &str) -> PathBuf {
        self.folder.join(if cfg!(windows) { "Scripts" } else { "bin" }).join(name)
    }

    /// Its Python, with the arguments in `words`.
    pub(crate) fn python(&self, words: &str) -> Command {
        shell::command(self.program("python"), words)
    }

    /// The installed version of a package.
    pub(crate) fn version(&self, package: &str) -> Option<String> {
        let script = "import importlib.metadata as m, sys; print(m.version(sys.argv[1]))";
        let output = self.python("-c").args([script, package]).output().ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    /// Installs what a requirements file lists, unless the environment is lent.
    pub(crate) fn require_file(&self, file: &Path) -> Result<()> {
        if self.lent { Ok(()) } else { self.pip_install("--requirement").arg(file).run() }
    }

    /// A quiet `pip install`, with the arguments in `words`.
    pub(crate) fn pip_install(&self, words: &str) -> Command {
        self.python(&format!("-m pip install --quiet --disable-pip-version-check {words}"))
    }

    /// Installs those of `packages`, given by name, that are missing.
    pub(crate) fn require(&self, packages: &[&str]) -> Result<()> {
        let missing: Vec<_> = packages.iter().filter(|package| self.version(package).is_none()).collect();
        if missing.is_empty() {
            return Ok(());
        }
        ensure!(!self.lent, "{} lacks {missing:?}", self.folder.display());
        self.pip_install("").args(missing).run()
    }
}
