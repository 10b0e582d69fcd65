//! `cargo xtask figures`: each kind of picture and formula, through the program that its users would give it to.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};

use crate::shell::{self, Succeed, command};

const TABLE: &str = "xtask/figures.txt";
const DARK_PAGE: &str = "#1e1e1e";

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Only the rows of xtask/figures.txt whose names contain this
    #[arg(default_value = "", hide_default_value = true)]
    word: String,
}

pub(crate) fn run(options: &Options) -> Result<()> {
    let built = shell::cargo("build -p combimat").executables()?;
    let folder = shell::fresh("figures")?;
    let mut results = Vec::new();
    for row in std::fs::read_to_string(TABLE)?.lines().filter(|row| !row.is_empty() && !row.starts_with('#'))
    {
        let [name, formats, line] = row.splitn(3, '|').map(str::trim).collect::<Vec<_>>()[..] else {
            bail!("a row of {TABLE} is `name | formats | arguments`, not `{row}`");
        };
        let arguments = shlex::split(line).with_context(|| format!("unbalanced quotes in `{row}`"))?;
        for format in formats.split_whitespace().filter(|_| name.contains(&options.word)) {
            let file = format!("{name}.{format}");
            let mut combimat = command(&built["combimat"], "");
            combimat.args(&arguments).args(["--format", format, "-o"]).arg(folder.join(&file));
            let result = quietly(&mut combimat).and_then(|()| render(&folder, &file, format));
            eprintln!("{} {file}", if result.is_ok() { "ok    " } else { "FAILED" });
            results.push(result.context(file));
        }
    }
    eprintln!("Look at the PNG files in {}: no overlaps, no clipped labels.", folder.display());
    shell::all(results)
}

/// Makes `<file>.png` beside `file`.
fn render(folder: &Path, file: &str, format: &str) -> Result<()> {
    match format {
        "svg" => tool(folder, "rsvg-convert", &format!("--zoom 1.5 -b {DARK_PAGE} -o {file}.png {file}")),
        "dot" => tool(folder, "dot", &format!("-Tpng -o {file}.png {file}")),
        "tikz" => typeset(folder, file, "tikz", &format!(r"\input{{{file}}}")),
        "latex" => typeset(folder, file, "amsmath,amssymb", &format!(r"$\displaystyle\input{{{file}}}$")),
        "html" => browse(folder, file),
        _ => bail!("no program renders {format}"),
    }
}

/// With only the packages that our output is documented to need.
fn typeset(folder: &Path, file: &str, packages: &str, body: &str) -> Result<()> {
    let job = file.replace('.', "-");
    let preamble =
        format!(r"\documentclass[border=4pt]{{standalone}}\usepackage{{{packages}}}\tracinglostchars=3");
    let document = format!("{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n");
    std::fs::write(folder.join(format!("{job}.tex")), document)?;
    tool(folder, "pdflatex", &format!("-interaction=nonstopmode -halt-on-error -no-shell-escape {job}.tex"))?;
    tool(folder, "pdftoppm", &format!("-png -singlefile -r 120 {job}.pdf {file}"))
}

fn browse(folder: &Path, file: &str) -> Result<()> {
    let profile = tempfile::tempdir()?;
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                 --disable-component-update --disable-sync --hide-scrollbars --window-size=1200,6000";
    let mut chromium = command("chromium", flags);
    // The page must be whole without a network.
    chromium.arg("--host-resolver-rules=MAP * ~NOTFOUND");
    // Chromium's sandbox refuses to start as root.
    #[cfg(unix)]
    chromium.args(nix::unistd::geteuid().is_root().then_some("--no-sandbox"));
    chromium
        .arg(format!("--user-data-dir={}", profile.path().display()))
        .arg(format!("--screenshot={file}.png"));
    quietly(chromium.arg(folder.join(file)).current_dir(folder))?;
    ensure!(folder.join(format!("{file}.png")).exists(), "chromium took no screenshot");
    Ok(())
}

fn tool(folder: &Path, program: &str, words: &str) -> Result<()> {
    quietly(command(program, words).current_dir(folder))
}

/// Shows the end of a program's output only if it fails.
fn quietly(command: &mut Command) -> Result<()> {
    let program = Path::new(command.get_program()).display().to_string();
    let output = command.stdin(Stdio::null()).output();
    let output =
        output.with_context(|| format!("cannot start {program}; docs/development.md names its package"))?;
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    let lines: Vec<_> = text.lines().collect();
    ensure!(
        output.status.success(),
        "{program} failed:\n{}",
        lines[lines.len().saturating_sub(8)..].join("\n")
    );
    Ok(())
}
