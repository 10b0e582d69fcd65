//! The command with all six subjects: `verify`, the pages that span subjects, and the limits.
#![cfg(all(
    feature = "bandgroup",
    feature = "boolmat",
    feature = "bpm",
    feature = "diagonal",
    feature = "partitions",
    feature = "tori"
))]

mod common;

use std::collections::BTreeSet;

use common::Shell;

#[test]
fn the_built_in_examples_hold_away_from_the_checkout() {
    let (code, output) = Shell::new().run("rm fixtures; combimat verify --format json");
    assert_eq!(code, Some(0), "{output}");
    let verdicts: serde_json::Value = serde_json::from_str(&output).unwrap();
    assert_eq!(
        verdicts["examples"].as_array().unwrap().len(),
        common::json(&["verify", testkit::root().join("fixtures").to_str().unwrap()])["examples"]
            .as_array()
            .unwrap()
            .len()
    );
    let errata =
        verdicts["examples"].as_array().unwrap().iter().filter(|example| example["status"] == "erratum");
    let subjects: BTreeSet<_> = errata.map(|example| example["subject"].as_str().unwrap()).collect();
    assert_eq!(Vec::from_iter(subjects), ["bandgroup", "boolmat", "bpm", "diagonal", "partitions", "tori"]);
}

#[test]
fn the_page_typesets_every_formula_with_errata_first() {
    let page = common::text(&["verify", "--format", "html"]);
    let unset: Vec<_> = page.lines().filter(|line| line.contains("class=\"latex\"")).collect();
    assert!(unset.is_empty(), "{unset:#?}");
    assert!(page.find("<h2>Errata").unwrap() < page.find("<h2>Confirmed").unwrap());
    assert!(!["<script", "<link", "src=", "href="].iter().any(|outside| page.contains(outside)));
}

#[test]
fn the_pages_show_what_the_command_prints() {
    ["README.md", "docs/extending.md", "docs/input.md", "docs/limits.md"]
        .into_iter()
        .for_each(common::check_page);
    common::check_help(combimat::App::standard().command().find_subcommand("verify").unwrap(), &Shell::new());
}

#[test]
fn the_pictures_in_the_readme_are_what_its_commands_draw() {
    let (readme, shell) = (std::fs::read_to_string(testkit::root().join("README.md")).unwrap(), Shell::new());
    let commands: Vec<_> = readme
        .lines()
        .filter_map(|line| line.strip_prefix("$ ").filter(|line| line.ends_with(".svg")))
        .collect();
    assert_eq!(commands.len(), 4);
    for command in commands {
        let name = command.rsplit(' ').next().unwrap();
        let kept = std::fs::read_to_string(testkit::root().join("docs/pictures").join(name)).unwrap();
        assert!(shell.run(&format!("{command} && cat {name}")).1 == kept, "draw docs/pictures/{name} again");
    }
}

/// Runs a shell line with 1 GB of address space and 2 s of CPU time, in which an unoptimised build must refuse it.
fn unless_refused(shell: &Shell, line: &str) -> Option<String> {
    let (code, output) = shell.run(&format!("ulimit -v 1000000; ulimit -t 2; {line} > /dev/null"));
    (code != Some(2) || !output.contains("error: ") || output.contains("Usage:"))
        .then(|| format!("{line:.100}: {code:?} {output:.200}"))
}

#[test]
fn a_request_past_a_limit_is_refused_under_caps_on_memory_and_time() {
    let shell = Shell::new();
    for (name, text) in [
        ("exponent", format!("x0**{}", "9".repeat(1_000_000))),
        ("billion.wif", "[WIF]\n[WARP]\nThreads=1000000000\n[THREADING]\n1=1\n[LIFTPLAN]\n1=1\n".into()),
    ] {
        std::fs::write(shell.folder().join(name), text).unwrap();
    }
    let lines = include_str!("refusals.txt").lines();
    let wrong: Vec<_> =
        lines.filter_map(|line| unless_refused(&shell, &format!("combimat {line}"))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn no_reader_follows_a_hundred_thousand_brackets() {
    let readers = [
        "verify",
        "partitions info",
        "partitions tonks",
        "partitions face",
        "bpm dim",
        "boolmat info",
        "boolmat semigroup",
        "tori info",
        "bandgroup eval",
        "diagonal info",
        "diagonal boundary",
        "diagonal algebra",
        "diagonal staircase",
    ];
    let (shell, mut wrong) = (Shell::new(), Vec::new());
    for opening in ["[", "(", "{", "{\"product\":[[", "a=[", r"\begin{pmatrix}", r"\frac{"] {
        std::fs::write(shell.folder().join("deep"), opening.repeat(100_000)).unwrap();
        wrong.extend(
            readers
                .iter()
                .filter_map(|reader| unless_refused(&shell, &format!("combimat {reader} deep")))
                .map(|fault| (opening, fault)),
        );
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn a_long_text_is_refused_in_a_small_multiple_of_its_size() {
    const BYTES: usize = 12_000_000;
    let (shell, mut wrong) = (Shell::new(), Vec::new());
    for (reader, opening, unit, closing) in [
        ("boolmat transpose", "", "\n", ""),
        ("boolmat transpose", "", "1\n", ""),
        ("boolmat transpose", "", "1/", "1"),
        ("boolmat transpose", "", "1,", "1"),
        ("boolmat transpose", "[[", "1,", "1]]"),
        ("boolmat transpose", "[", "[1],", "[1]]"),
        ("boolmat transpose", r"\begin{matrix}", r"1\\", r"\end{matrix}"),
        ("boolmat semigroup", "", "\n", ""),
        ("partitions info", "", "[] ", ""),
        ("partitions info", "[[", "1,", "1]]"),
        ("partitions unrank 3", "[", "1,", "1]"),
        ("diagonal boundary", "", "+1", "+"),
        ("diagonal boundary", "[", "1,", "1]"),
        ("bpm dim", "[[", "1,", "1]]"),
        ("bpm dim", "(", r"\\", ")"),
    ] {
        let text = [opening, &unit.repeat(BYTES / unit.len()), closing].concat();
        std::fs::write(shell.folder().join("long"), text).unwrap();
        let line = format!("ulimit -v 250000; MALLOC_ARENA_MAX=1 combimat {reader} long > /dev/null");
        let (code, output) = shell.run(&line);
        if code != Some(2) || !output.contains("error: ") {
            wrong.push(format!("{reader} on {opening}{unit:?}: {code:?} {output:.200}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_kernel_of_this_machine_gives_the_same_results() {
    let shell = Shell::new();
    let lines = [
        "boolmat idempotents 6 --digest",
        "boolmat semigroup full_3",
        "tori list 4 5 --digest",
        "bandgroup eval '(x0*x1)**300'",
        "diagonal permutahedron 7 --digest",
        "diagonal associahedron 9 --shard 3/50",
    ];
    let run =
        |kernel: &str| lines.map(|line| shell.run(&format!("COMBIMAT_KERNEL={kernel} combimat {line}")));
    let expected = run("");
    assert!(expected.iter().all(|(code, _)| *code == Some(0)), "{expected:?}");
    for cpu in primitives::Cpu::all() {
        assert!(run(cpu.name()) == expected, "{}", cpu.name());
    }
    let (code, message) = &run("fast")[0];
    assert!(*code == Some(2) && message.contains("one of portable, sse, avx2, avx512"), "{message}");
}
