//! Running the real binary, and the checks that every subject must pass.
#![allow(dead_code, unreachable_pub)]

use std::collections::BTreeSet;
use std::path::Path;
use std::process::{Command, Output};

use combimat::App;
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_combimat");

pub fn run(arguments: &[&str]) -> Output {
    Command::new(BINARY).args(arguments).output().unwrap()
}

/// The standard output of a command that must succeed.
#[track_caller]
pub fn text(arguments: &[&str]) -> String {
    let output = run(arguments);
    assert!(output.status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// The one JSON object that a command prints.
#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    serde_json::from_str(&text(&[arguments, &["--format", "json"]].concat())).unwrap()
}

/// The JSON items of a listing.
#[track_caller]
pub fn items(arguments: &[&str]) -> Vec<Value> {
    let lines = text(&[arguments, &["--format", "json"]].concat());
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The message of a command that must exit with 2 and print no result.
#[track_caller]
pub fn refusal(arguments: &[&str]) -> String {
    let output = run(arguments);
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), output.stdout.len()), (Some(2), 0), "{arguments:.80?}: {message}");
    message
}

/// A scratch folder with a link to `fixtures/`, where shell lines find `combimat` on the path.
pub struct Shell(tempfile::TempDir);

impl Shell {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        std::os::unix::fs::symlink(testkit::root().join("fixtures"), folder.path().join("fixtures")).unwrap();
        Self(folder)
    }

    pub fn folder(&self) -> &Path {
        self.0.path()
    }

    /// The exit code, and both streams as a terminal would show them.
    pub fn run(&self, line: &str) -> (Option<i32>, String) {
        let path =
            format!("{}:{}", Path::new(BINARY).parent().unwrap().display(), std::env::var("PATH").unwrap());
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1\n{line}")]).env("PATH", path).env_remove("RUST_BACKTRACE");
        let output = shell.current_dir(self.folder()).output().unwrap();
        (output.status.code(), String::from_utf8_lossy(&output.stdout).into_owned())
    }
}

/// Every worked example holds and has its snapshot, every snapshot has its example, and every `--help` has
/// an example that runs: a line that starts with two spaces and has `combimat ` in it.
pub fn check_subject(subject: &str) {
    let fixtures = testkit::root().join("fixtures").join(subject).join("paper.toml");
    let output = run(&["verify", fixtures.to_str().unwrap()]);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&[output.stdout, output.stderr].concat()));
    let verdicts = json(&["verify", fixtures.to_str().unwrap()]);
    let ids: BTreeSet<_> = verdicts["examples"]
        .as_array()
        .unwrap()
        .iter()
        .map(|one| one["id"].as_str().unwrap().to_owned())
        .collect();
    let snapshots = testkit::root().join("snapshots").join(subject).join("paper").read_dir().unwrap();
    let pinned =
        snapshots.map(|entry| entry.unwrap().file_name().to_str().unwrap().replace(".snap", "")).collect();
    assert_eq!(
        Vec::from_iter(ids.symmetric_difference(&pinned)),
        [""; 0],
        "a fixture or a snapshot without the other"
    );
    check_help(App::standard().command().find_subcommand(subject).unwrap(), &Shell::new());
}

pub fn check_help(command: &combimat::clap::Command, shell: &Shell) {
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let examples: Vec<_> =
        help.lines().filter(|line| line.starts_with("  ") && line.contains("combimat ")).collect();
    assert!(!examples.is_empty(), "`{}` has no example in its after_help", command.get_name());
    for line in examples {
        let (code, output) = shell.run(line);
        assert_eq!(code, Some(0), "{line}: {output}");
    }
    command.get_subcommands().for_each(|command| check_help(command, shell));
}

/// Runs the `console` blocks of a Markdown file, given from the root, in one scratch folder.
///
/// A command starts with `$ ` and goes on in lines that start with `> `. Its output must be the lines after
/// it, where a line `...` stands for any lines.
pub fn check_page(page: &str) {
    let (markdown, shell) = (std::fs::read_to_string(testkit::root().join(page)).unwrap(), Shell::new());
    let blocks =
        markdown.split("```console\n").skip(1).map(|rest| format!("\n{}", rest.split("```").next().unwrap()));
    let mut wrong = String::new();
    for block in blocks {
        for step in block.split("\n$ ").skip(1) {
            let lines: Vec<_> = step.trim_end().lines().map(str::trim_end).collect();
            let (command, expected) = lines.split_at(
                1 + lines[1..].iter().take_while(|line| line.starts_with("> ") || **line == ">").count(),
            );
            let command =
                command.iter().map(|line| line.strip_prefix("> ").unwrap_or(line.trim_start_matches('>')));
            let command = command.collect::<Vec<_>>().join("\n");
            let (_, output) = shell.run(&command);
            if !matches(expected, &output.trim_end().lines().map(str::trim_end).collect::<Vec<_>>()) {
                wrong += &format!("$ {command}\n{output}\n");
            }
        }
    }
    assert!(wrong.is_empty(), "{page} shows other output than this:\n{wrong}");
}

fn matches(expected: &[&str], found: &[&str]) -> bool {
    match expected {
        [] => found.is_empty(),
        ["...", rest @ ..] => (0..=found.len()).any(|skipped| matches(rest, &found[skipped..])),
        [line, rest @ ..] => found.first() == Some(line) && matches(rest, &found[1..]),
    }
}
