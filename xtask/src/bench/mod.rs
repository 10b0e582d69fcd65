//! `cargo xtask bench`: both sides of each comparison in one run, into the table of docs/performance.md.
//!
//! A subject's file has one function, which installs its peers and then measures:
//!
//! ```ignore
//! pub(super) fn run(bench: &mut Bench) -> Result<()> {
//!     let (combimat, sieve) = (bench.combimat(), bench.library("tori")); // named in `PARTS`
//!     let sage = bench.python("tori/sage.py", &["passagemath-combinat"])?; // under xtask/peers/
//!     if bench.build_only() {
//!         return Ok(());
//!     }
//!
//!     // A whole process: its wall time, and its output as the answer.
//!     let ours = combimat.args("tori list 5 6 --digest --threads 1 --format json").best_of(3)?.whole();
//!     // A program that times itself, with `testkit::timing` or xtask/peers/timing.py.
//!     let theirs = sieve.args("5 6").run()?.timing("sieve")?;
//!     let row = Row::new("list 5 × 6", &ours).against("sieve on packed words", &theirs)?;
//!     bench.record(row.at_least(250.0).memory_under(20));
//!
//!     // Rates on different inputs, whose answers cannot be compared.
//!     let peer = format!("SageMath {}", bench.version("passagemath-combinat")?);
//!     let theirs = sage.args("4 4").run()?.timing("list")?.per(4156);
//!     bench.record(Row::new("one class", &ours.per(35_792_568)).beside(peer, &theirs).at_least(1e4));
//!     Ok(())
//! }
//! ```
//!
//! A program that times itself prints one line of JSON for each measurement, among any other lines:
//! `{"name": "sieve", "seconds": 1.5, "answer": ...}`.

mod measure;
mod program;
mod row;
mod table;

mod bandgroup;
mod boolmat;
mod bpm;
mod diagonal;
mod readers;
mod semigroup;
mod tori;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;

pub(crate) use self::measure::Measure;
use self::program::{Program, Run, Timing, agree};
use self::row::Row;
use crate::shell::{self, Succeed};
use crate::venv::Venv;

/// A section of the table.
struct Part {
    name: &'static str,
    /// The subject that also selects it.
    subject: &'static str,
    /// The features of the command that it needs; none if it does not run the command.
    features: &'static str,
    /// A crate and the name of a file in its `benches`, declared with `harness = false`.
    bench: Option<(&'static str, &'static str)>,
    run: fn(&mut Bench) -> Result<()>,
}

const PARTS: [Part; 8] = [
    Part {
        name: "matrices",
        subject: "boolmat",
        features: "boolmat",
        bench: Some(("boolmat", "matrices")),
        run: boolmat::run,
    },
    Part {
        name: "semigroup",
        subject: "boolmat",
        features: "boolmat",
        bench: Some(("boolmat", "semigroup")),
        run: semigroup::run,
    },
    Part {
        name: "transformations",
        subject: "boolmat",
        features: "",
        bench: Some(("boolmat", "semigroup")),
        run: semigroup::transformations,
    },
    Part { name: "tori", subject: "tori", features: "tori", bench: Some(("tori", "tori")), run: tori::run },
    Part {
        name: "bandgroup",
        subject: "bandgroup",
        features: "bandgroup",
        bench: Some(("bandgroup", "band_product")),
        run: bandgroup::run,
    },
    Part {
        name: "diagonal",
        subject: "diagonal",
        features: "diagonal",
        bench: Some(("diagonal", "diagonal_terms")),
        run: diagonal::run,
    },
    Part {
        name: "bpm",
        subject: "bpm",
        features: "bpm partitions",
        bench: Some(("bpm", "bpm")),
        run: bpm::run,
    },
    Part { name: "readers", subject: "readers", features: "default", bench: None, run: readers::run },
];

#[derive(clap::Args)]
pub(crate) struct Options {
    /// What to time [default: everything]. `boolmat` is `matrices`, `semigroup` and `transformations`
    #[arg(value_parser = PossibleValuesParser::new(["boolmat"].into_iter().chain(PARTS.map(|part| part.name))))]
    subjects: Vec<String>,
    /// Build the programs and install the peers, but time nothing
    #[arg(long)]
    build_only: bool,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let named = |name: &str| options.subjects.iter().any(|subject| subject == name);
    let chosen = |part: &&Part| options.subjects.is_empty() || named(part.name) || named(part.subject);
    let parts: Vec<_> = PARTS.iter().filter(chosen).collect();
    let mut bench =
        Bench { built: build(&parts)?, build_only: options.build_only, peers: None, rows: Vec::new() };
    for part in parts {
        (part.run)(&mut bench).with_context(|| format!("in the benchmarks of {}", part.name))?;
        let rows = std::mem::take(&mut bench.rows);
        if !rows.is_empty() {
            table::replace(part.name, &rows)?;
        }
    }
    Ok(())
}

/// The release builds of the command and the parts' benches, by name. One call compiles the libraries once.
fn build(parts: &[&Part]) -> Result<HashMap<String, PathBuf>> {
    let mut cargo = shell::cargo("build --release --no-default-features");
    if parts.iter().any(|part| !part.features.is_empty()) {
        cargo.args(["-p", "combimat", "--bin", "combimat"]);
    }
    for feature in parts.iter().flat_map(|part| part.features.split_whitespace()) {
        cargo.args(["--features", &format!("combimat/{feature}")]);
    }
    for (package, name) in parts.iter().filter_map(|part| part.bench) {
        cargo.args(["-p", package, "--bench", name]);
    }
    cargo.executables()
}

/// What a subject's benchmarks are given.
struct Bench {
    built: HashMap<String, PathBuf>,
    build_only: bool,
    peers: Option<Venv>,
    rows: Vec<Row>,
}

impl Bench {
    /// Whether to return once everything is built and installed.
    fn build_only(&self) -> bool {
        self.build_only
    }

    fn combimat(&self) -> Program {
        Program::new(&self.built["combimat"], "combimat")
    }

    /// The bench of this name in [`PARTS`].
    fn library(&self, name: &str) -> Program {
        let bench = PARTS.iter().filter_map(|part| part.bench).find(|bench| bench.1 == name);
        let (package, _) = bench.expect("a part names this bench");
        Program::new(&self.built[name], format!("cargo bench -p {package} --bench {name} --"))
    }

    /// The script `xtask/peers/<script>`, with `packages` from PyPI installed in `target/peers`, or found in
    /// the environment that `COMBIMAT_PEERS` names. It can `import timing`.
    fn python(&mut self, script: &str, packages: &[&str]) -> Result<Program> {
        let peers = self.peers()?;
        peers.require(packages)?;
        let folder = shell::root().join("xtask/peers");
        Ok(Program::new(peers.program("python"), "python").arg(folder.join(script)).env("PYTHONPATH", folder))
    }

    /// The version of a package that [`Self::python`] has installed, or of `"python"` itself.
    fn version(&mut self, package: &str) -> Result<String> {
        let peers = self.peers()?;
        if package == "python" {
            return Ok(peers.python("--version").read()?.trim().replace("Python ", ""));
        }
        peers.version(package).with_context(|| format!("{package} is not installed"))
    }

    fn peers(&mut self) -> Result<&Venv> {
        let peers = self.peers.take().map_or_else(|| Venv::open("peers", "COMBIMAT_PEERS"), Ok)?;
        Ok(self.peers.insert(peers))
    }

    /// The upstream version of a Debian package, or an error that says how to install it.
    fn debian(&self, package: &str) -> Result<String> {
        let output = shell::command("dpkg-query", "--show --showformat=${Version}").arg(package).output();
        let version =
            output.map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default();
        ensure!(!version.is_empty(), "this comparison needs a Debian package: apt-get install {package}");
        let without_epoch = version.rsplit(':').next().unwrap_or_default();
        Ok(without_epoch.split(['-', '+']).next().unwrap_or_default().to_owned())
    }

    /// The C++ program `xtask/peers/<source>`, compiled with `-O3` and `flags`, such as `"-lntl -lgmp"`.
    fn cpp(&self, source: &str, flags: &str) -> Result<Program> {
        let source = Path::new("xtask/peers").join(source);
        let name = source.file_stem().context("a source file has a name")?;
        let program = shell::scratch("bench")?.join(name);
        shell::command("c++", "-O3 -std=c++17 -o")
            .args([&program, &source])
            .args(flags.split_whitespace())
            .run()?;
        Ok(Program::new(program, name.to_string_lossy()))
    }

    /// Writes an input that both sides read to `target/bench/<name>`.
    fn input(&self, name: &str, contents: impl AsRef<[u8]>) -> Result<PathBuf> {
        let path = shell::scratch("bench")?.join(name);
        std::fs::write(&path, contents)?;
        Ok(path)
    }

    /// Shows a row, and keeps it for the table, which is written once the subject has finished.
    fn record(&mut self, row: Row) {
        println!("{row}");
        self.rows.push(row);
    }
}
