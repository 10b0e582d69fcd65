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
        let (code, output) = shell.run(line);
        let (note, result) = output.split_once('\n').unwrap();
        assert_eq!((code, result), (Some(0), expected.as_str()));
        assert!(note.starts_with("note: ") && note.ends_with("passed over the header `a;b;c`"), "{note}");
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
fn a_descriptor_is_written_to_and_never_replaced() {
    let mut names = vec![("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7), ("link", 1)];
    if cfg!(target_os = "linux") {
        names.extend([("/proc/self/fd/7", 7), ("/proc/thread-self/fd/1", 1)]);
    }
    for (name, number) in names {
        let line = format!(
            "ln -s /dev/stdout link; echo earlier > log; combimat tori count 2 2 -o {name} {number}>> log; cat log
            {{ echo a >&{number}; combimat tori count 2 2 -o {name}; echo b >&{number}; }} {number}> log; cat log"
        );
        assert_eq!(Shell::new().run(&line).1, "earlier\n7\na\n7\nb\n", "{name}");
    }
    assert_prints(&Shell::new(), "combimat tori count 2 2 -o /dev/fd/99", 2, "not open");
}

#[test]
fn links_and_owners_outlast_a_new_result() {
    let shell = Shell::new();
    let dangling =
        "mkdir d; ln -s new d/a; ln -s d/a b; combimat tori count 2 2 -o b; test -L b -a -L d/a && cat d/new";
    assert_eq!(shell.run(dangling).1, "7\n");
    assert_prints(&shell, "ln -s loop loop; combimat tori count 2 2 -o loop", 2, "cannot write");
    assert_prints(
        &shell,
        "echo a longer text > one; ln one two; combimat tori rank 12 -o one; cat two",
        0,
        "longer",
    );
    assert_eq!(shell.run("combimat tori count 2 2 -o one; cat one two").1, "7\n7\n");
    // Only root can give a file away; for others this holds the mode alone.
    shell.run("echo old > theirs; chmod 640 theirs; chown 1234:4321 theirs");
    let about = || shell.run("ls -ln theirs | awk '{ print $1, $3, $4 }'").1;
    let before = about();
    assert_eq!(
        (shell.run("combimat tori count 2 2 -o theirs; cat theirs").1, about()),
        ("7\n".into(), before)
    );
    assert!(!names(&shell).iter().any(|name| name.starts_with(".combimat")));
}

#[test]
fn a_compressed_name_gets_compressed_content() {
    let shell = Shell::new();
    let check = |command: &str, name: &str, plain: &str| {
        assert_eq!(shell.run(&format!("combimat {command} -o {name}")), (Some(0), String::new()));
        let packed = std::fs::File::open(shell.folder().join(name)).unwrap();
        let unpacked = match name.rsplit('.').next().unwrap() {
            "gz" => std::io::read_to_string(flate2::read::GzDecoder::new(packed)),
            "xz" => std::io::read_to_string(lzma_rust2::XzReader::new(packed, false)),
            _ => std::io::read_to_string(bzip2::read::BzDecoder::new(packed)),
        };
        assert!(unpacked.unwrap() == shell.run(&format!("combimat {plain}")).1, "{command} -o {name}");
    };
    for end in ["gz", "xz", "bz2"] {
        check("tori list 4 5", &format!("a.{end}"), "tori list 4 5");
        check("tori list 2 2 --ones 9", &format!("a.{end}"), "tori list 2 2 --ones 9");
        check("tori count 3 3", &format!("a.json.{end}"), "tori count 3 3 --format json");
        let hall = "boolmat semigroup hall_3 --generators";
        for format in ["", "--format gap", "--format gap-gzip"] {
            check(&format!("{hall} {format}"), &format!("g.{end}"), &format!("{hall} --format gap"));
        }
        check(hall, &format!("g.txt.{end}"), hall);
    }
}

#[test]
fn a_misleading_name_and_a_lost_part_get_a_warning() {
    let shell = Shell::new();
    for (options, warning) in [
        ("-o a.yaml", "no .yaml format"),
        ("-o a.xml.gz", "no .xml format"),
        ("-o a.json.zst", "not packed as .zst"),
        ("-o a.tar.gz", "not packed as .tar"),
        ("-o a.svg --format json", "suggests svg"),
        ("-o a.png --format svg", "holds svg"),
    ] {
        assert_prints(&shell, &format!("combimat tori list 2 2 {options}"), 0, warning);
    }
    for options in ["-o a.txt", "-o a.3", "-o a.tex --format tikz", "-o a.json --format json"] {
        assert_eq!(shell.run(&format!("combimat tori list 2 2 {options}")), (Some(0), String::new()));
    }
    let titled = "combimat tori wif 10/01 --title 'Köper 50%' -o d.wif; cat d.wif";
    assert_prints(&shell, titled, 0, "Title=Köper 50%\n");
    shell.run("printf '[WARP COLORS]\\n1=2\\n' >> d.wif");
    assert_prints(&shell, "combimat tori repeat d.wif -o e.wif", 0, "leaves out the title, [WARP COLORS]");
    assert_prints(&shell, "combimat tori wif d.wif -o d.wif", 0, "leaves out [WARP COLORS]");
    assert_prints(&shell, "echo '10 # mine' > m; combimat tori shift m 0 1 -o m", 0, "replaced the input m");
}

#[test]
fn a_budget_reaches_every_search() {
    let app = combimat::App::standard();
    for line in [
        "tori count 6 6 --only fabrics --ones 18",
        "tori table 5 5 --only weaves --ones 12",
        "tori sieve 5 5",
        "tori list 7 7",
        "tori list 6 6 --only fabrics --ones 18 --digest",
        "tori list 7 7 --shard 1/2 --threads 2",
        "tori list 7 7 --shard 1/2 --limit 5000",
        "partitions list 12 --digest",
        "boolmat classes 8",
        "boolmat count posets 14",
        "boolmat semigroup hall_7 --generators",
        "boolmat semigroup reflexive_5 --generators",
        "boolmat paper storage 6",
        "boolmat paper fill 5",
        "bandgroup quotient 300",
        "bandgroup cayley 7 x0 x1",
    ] {
        if app.command().find_subcommand(line.split(' ').next().unwrap()).is_some() {
            let outcome = app.capture(line.split(' ').chain(["--budget", "1000"]));
            assert!(
                outcome.code == 2 && outcome.stderr.contains("budget of 1000"),
                "{line}: {}",
                outcome.stderr
            );
        }
    }
    for options in ["", "--digest", "--limit 3", "--shard 1/2"] {
        let run = |budget| Shell::new().run(&format!("combimat tori list 3 3 {options} {budget}"));
        assert_eq!(run("--budget 100"), run(""));
    }
}

#[test]
fn huge_input_is_refused_under_a_cap_on_memory() {
    let shell = Shell::new();
    let zeros = "0,".repeat(10_000_000);
    let fixture = format!("[[example]]\nid = 'a'\nrun = ['tori']\nexpect = {{ a = [{zeros}] }}");
    std::fs::write(shell.folder().join("huge.toml"), fixture).unwrap();
    assert_prints(&shell, "ulimit -v 400000; combimat verify huge.toml", 2, "longer than the limit");
    let draft = "[WIF]\n[WARP]\nThreads=32768\n[WEFT]\nThreads=32768\n[THREADING]\n[LIFTPLAN]\n1=";
    std::fs::write(shell.folder().join("huge.wif"), format!("{draft}{zeros}")).unwrap();
    assert_prints(&shell, "ulimit -v 400000; combimat tori info huge.wif", 2, "above the limit");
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
            ("run = ['tori', 'cuont']\nexpect = { error = '' }", "checks nothing"),
            ("run = ['tori', 'cuont']\nexpect = { error = ' ' }", "checks nothing"),
            ("run = ['tori']\nexpect = { a = 1 }\nprinted = {}\nerratum = 'x'", "nothing to check"),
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
    fn no_text_from_outside_the_folder_is_quoted() {
        let shell = fixture(
            "run = ['tori', 'rank', '../other.txt']\nexpect = { rank = 1 }
            [[example]]\nid = 'link'\nrun = ['tori', 'rank', 'link.txt']\nexpect = { error = 'wrong' }
            [[example]]\nid = 'result'\nrun = ['tori', 'wif', '../d.wif']\nexpect = { title = 'wrong' }
            [[example]]\nid = 'right'\nrun = ['tori', 'wif', '../d.wif']\nexpect = { shed = 'rising' }",
        );
        shell.run(
            "mkdir in odd; mv mine.toml in; echo 1 private > other.txt; ln -s ../other.txt in/link.txt
            ln -s ../other.txt odd/a.toml; combimat tori wif 10/01 --title private -o d.wif",
        );
        for (arguments, part) in [
            ("in", "Confirmed: 1. Errata: 0. Failed: 3."),
            ("in --format json", "not shown"),
            ("in --format html", "not shown"),
            ("odd", "leads out of the folder"),
        ] {
            let (_, report) = shell.run(&format!("combimat verify {arguments}"));
            assert!(report.contains(part) && !report.contains("private"), "{report}");
        }
    }

    #[test]
    fn examples_run_within_the_limits_given_and_outlive_a_panic() {
        use combimat::{App, Host, Plugin, Report, clap};

        struct Probe;

        #[derive(clap::Subcommand)]
        enum Ask {
            Panic,
            Limits,
        }

        impl Plugin for Probe {
            const NAME: &'static str = "probe";
            const ABOUT: &'static str = "";
            const EXAMPLES: &'static str = "example = [
                { id = 'a', run = ['probe', 'panic'], expect = { error = 'a bug' } },
                { id = 'b', run = ['probe', 'limits'], expect = { limits = [3, 50] } },
                { id = 'c', run = ['probe', 'limits', '--threads=9', '--budget=99'], expect = { limits = [3, 50] } },
                { id = 'd', run = ['probe', 'limits', '--threads=1', '--budget=5'], expect = { limits = [1, 5] } },
            ]";
            type Command = Ask;

            fn run(&self, ask: Ask, host: &mut Host) -> combimat::Result<()> {
                assert!(matches!(ask, Ask::Limits), "a bug");
                host.emit(Report::keyed("limits", (host.control().threads(), host.control().budget())))
            }
        }

        let outcome = App::new().with(Probe).capture(["verify", "--threads=3", "--budget=50"]);
        assert_eq!(outcome.code, 1);
        for part in ["panicked: a bug", "Confirmed: 3. Errata: 0. Failed: 1."] {
            assert!(outcome.stdout.contains(part), "{}", outcome.stdout);
        }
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
