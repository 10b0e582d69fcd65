//! What the host does for every subject, seen from outside the process. `tori` stands in for them all.
#![cfg(feature = "tori")]

mod common;

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use common::{BINARY, Shell, json, refusal, text};

#[track_caller]
fn assert_prints(shell: &Shell, line: &str, code: i32, part: &str) {
    let (found, output) = shell.run(line);
    assert!(found == Some(code) && output.contains(part), "{line}: exit {found:?}\n{output}");
}

fn names(shell: &Shell) -> Vec<String> {
    let mut names: Vec<_> = shell
        .folder()
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

#[test]
fn text_file_and_standard_input_agree() {
    let (shell, expected) = (Shell::new(), text(&["tori", "rank", "110/011"]));
    let utf16: Vec<u8> =
        "\u{feff}a;b;c\r\n1;1;0\r\n0;1;1".encode_utf16().flat_map(u16::to_le_bytes).collect();
    std::fs::write(shell.folder().join("saved"), utf16).unwrap();
    for line in ["combimat tori rank saved", "combimat tori rank - < saved"] {
        assert_eq!(shell.run(line), (Some(0), expected.clone()));
    }
}

#[test]
fn a_wrong_path_is_called_one() {
    let shell = Shell::new();
    for path in ["matrix.txt", "./10", "data/matrx", "twill"] {
        assert_prints(&shell, &format!("combimat tori rank {path}"), 2, "no such file");
    }
    assert_prints(&shell, "combimat tori rank fixtures", 2, "this is a folder");
    assert_prints(&shell, "echo 12 > bad.csv; combimat tori rank bad.csv", 2, "bad.csv: line 1, column 2");
    assert_prints(&shell, "echo 1 > 10; combimat tori rank 10", 2, "both a value and the name of a file");
    assert_prints(&shell, "combimat tori rank /dev/zero", 2, "longer than the limit");
}

#[test]
fn a_listing_is_the_same_in_any_parts() {
    let list =
        |options: &str| text(&format!("tori list 4 5 {options}").split_whitespace().collect::<Vec<_>>());
    let whole = list("--threads 1");
    assert_eq!(whole.lines().count(), 52488);
    assert!(
        list("--threads 3") == whole
            && ["0/3", "1/3", "2/3"].map(|shard| list(&format!("--shard {shard}"))).concat() == whole
    );
    assert!(list("--limit 5000").lines().eq(whole.lines().take(5000)));
    assert_eq!((list("--limit 0"), list("--limit 99999 --digest")), (String::new(), list("--digest")));
    assert_eq!(
        json(&["tori", "list", "2", "2", "--digest"]),
        serde_json::json!({"count": "7", "digest": "0000000000000025"})
    );
    assert!(refusal(&["tori", "list", "2", "2", "--shard", "4/4"]).contains("from 0 to N - 1"));
}

#[test]
fn a_long_listing_gives_its_size_and_ends_quietly_in_a_closed_pipe() {
    let (_, output) = Shell::new().run("(combimat tori list 7 7; echo exit $? >&2) | head -n 1 > /dev/null");
    let note =
        "note: this listing has 11488774559744 items; --limit N stops early, and --shard I/N splits the work";
    assert_eq!(output, format!("{note}\nexit 0\n"));
}

#[test]
fn the_extension_chooses_the_format() {
    let shell = Shell::new();
    for (name, start) in
        [("a.svg", "<svg"), ("a.tikz", r"\begin{tikzpicture}"), ("a.JSON", "[\"00\""), ("a.out", "00/00")]
    {
        assert_prints(&shell, &format!("combimat tori list 2 2 -o {name} && head -n 1 {name}"), 0, start);
    }
    assert_prints(&shell, "combimat tori list 2 2 -o a.png", 2, "write .svg");
    assert_prints(&shell, "combimat tori list 2 2 --format html", 2, "--format can be text, json");
    assert_prints(&shell, "combimat tori list 6 6 --format svg", 2, "--limit");
}

#[test]
fn a_good_file_outlives_a_failed_run() {
    let shell = Shell::new();
    assert_prints(&shell, "echo good > out; combimat tori rank 12 -o out", 2, "not 0 or 1");
    // With the signal ignored, a cap on file size fails a write as a full disk does.
    assert_prints(&shell, "trap '' XFSZ; ulimit -f 8; combimat tori list 4 5 -o out", 2, "cannot write");
    assert_prints(&shell, "cat out", 0, "good");
    assert_eq!(names(&shell), ["fixtures", "out"]);
    assert_prints(&shell, "combimat tori list 2 2 -o nowhere/out", 2, "no such folder");
    assert_prints(
        &shell,
        "ln -s out link; combimat tori count 3 3 -o link; test -L link && cat out",
        0,
        "64",
    );
    if cfg!(target_os = "linux") {
        assert_prints(&shell, "combimat tori count 3 3 -o /dev/full", 2, "No space left");
        assert_prints(&shell, "combimat tori count 3 3 > /dev/full", 2, "No space left");
    }
}

#[test]
fn an_interrupt_leaves_the_old_file_and_no_other() {
    // The second is how a background job starts.
    for start in ["exec", "trap '' INT; exec"] {
        let shell = Shell::new();
        shell.run("echo good > out");
        let mut command = Command::new("sh");
        command.args(["-c", &format!("{start} \"$0\" tori list 7 7 --digest -o out"), BINARY]);
        let mut child = command.current_dir(shell.folder()).stderr(Stdio::piped()).spawn().unwrap();
        // The note on the listing's size comes once the file is open.
        BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
        // The tests may themselves run with SIGINT ignored, and SIGTERM takes the same path.
        shell.run(&format!("kill -TERM {}", child.id()));
        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert_eq!(
            (names(&shell), shell.run("cat out").1),
            (vec!["fixtures".into(), "out".into()], "good\n".into())
        );
    }
}

#[test]
fn completions_know_the_subjects() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(text(&["completions", shell]).contains("unrank"), "{shell}");
    }
    let app = combimat::App::standard().command();
    app.clone().debug_assert();
    common::check_help(app.find_subcommand("completions").unwrap(), &Shell::new());
}

mod verify {
    use super::*;

    fn fixture(lines: &str) -> Shell {
        let shell = Shell::new();
        let start = "[[example]]\nid = 'mine'\nsource = 'A <paper>, page 1'\n";
        std::fs::write(shell.folder().join("mine.toml"), format!("{start}{lines}")).unwrap();
        shell
    }

    #[test]
    fn a_wrong_fixture_fails_with_the_difference() {
        for (lines, difference) in [
            ("run = ['tori', 'count', '3', '3']\nexpect = { count = 65 }", "count: expected 65, found 64"),
            (
                "run = ['tori', 'count', '3', '3']\nexpect = { cuont = 64 }",
                "cuont: expected 64, found no such key",
            ),
            ("run = ['tori', 'count', '3']\nexpect = { count = 64 }", "expected a result"),
            (
                "run = ['tori', 'list', '1', '1']\nexpect = { items = [['0'], ['0']] }",
                "items[1][0]: expected 0, found 1",
            ),
            (
                "run = ['tori', 'list', '1', '1']\nexpect = { items = [['0']] }",
                "the length of items: expected 1, found 2",
            ),
            (
                "run = ['tori', 'count', '3', '3']\nexpect = { count = 64 }\nprinted = { count = 64 }\nerratum = 'x'",
                "a value that is wrong",
            ),
            ("run = ['tori', 'count', '3', '3', '-o', 'x']\nexpect = { count = 64 }", "without -o"),
            ("run = ['verify', 'mine.toml']\nexpect = { examples = [] }", "a subject's command"),
        ] {
            let shell = fixture(lines);
            assert_prints(&shell, "combimat verify mine.toml", 1, difference);
            assert_eq!(names(&shell), ["fixtures", "mine.toml"]);
        }
    }

    #[test]
    fn a_malformed_fixture_is_bad_input() {
        for (lines, message) in [
            ("run = ['tori']\nexpcet = {}", "mine.toml: line 5, column 1: unknown field `expcet`"),
            ("run = ['tori']\nexpect = {}", "nothing to check"),
            ("run = ['tori']\nexpect = { a = 1 }\nprinted = 'x'", "needs an `erratum`"),
            (
                "run = ['tori']\nexpect = { a = 1 }\n[[example]]\nid = 'mine'\nrun = ['tori']\nexpect = { a = 1 }",
                "id of an earlier one",
            ),
        ] {
            assert_prints(&fixture(lines), "combimat verify mine.toml", 2, message);
        }
        assert_prints(&Shell::new(), "echo 'version = 2' | combimat verify -", 2, "newer combimat");
        assert_prints(&Shell::new(), "echo '# nothing' | combimat verify -", 2, "no [[example]]");
        assert_prints(&Shell::new(), "combimat verify absent.toml", 2, "no such file");
    }

    #[test]
    fn paths_start_from_the_fixture_and_refusals_can_be_expected() {
        let shell = fixture("run = ['tori', 'rank', 'a.txt']\nexpect = { error = 'not 0 or 1' }");
        assert_prints(
            &shell,
            "mkdir in; mv mine.toml in; echo 12 > in/a.txt; combimat verify in",
            0,
            "Confirmed: 1.",
        );
    }

    #[test]
    fn the_page_typesets_examples_and_keeps_text_as_text() {
        let shell = fixture(
            "run = ['tori', 'rank', '01/10']\nexpect = { rank = 4 }\nprinted = '</dd>'\nerratum = '<script>'",
        );
        let (code, page) = shell.run("combimat verify mine.toml --format html");
        assert!(
            code == Some(0)
                && page.contains("<mtable")
                && page.contains("&lt;script&gt;")
                && !page.contains("<paper>")
        );
        testkit::pin("verify", "page", page);
        testkit::pin("verify", "json", shell.run("combimat verify mine.toml --format json").1);
    }
}
