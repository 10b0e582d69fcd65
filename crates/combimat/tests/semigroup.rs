//! The commands `boolmat semigroup` and `boolmat count`.
#![cfg(feature = "boolmat")]

mod common;

use serde_json::{Value, json};

/// The words of a command line under `boolmat`.
fn words(line: &str) -> Vec<&str> {
    ["boolmat"].into_iter().chain(line.split(' ')).collect()
}

fn answer(line: &str) -> Value {
    common::json(&words(line))
}

#[test]
fn the_manual_page_holds() {
    common::check_page("docs/semigroups.md");
}

#[test]
fn counts_have_the_key_count() {
    let kinds =
        [("posets", 219), ("preorders", 355), ("transitive", 3994), ("reduced", 318), ("idempotents", 2360)];
    for (kind, count) in kinds.into_iter().chain([("regular", 40408)]) {
        assert_eq!(answer(&format!("count {kind} 4")), json!({"count": count.to_string()}));
    }
}

#[test]
fn generators_come_from_names_text_and_files() {
    let shell = common::Shell::new();
    let expected = shell.run("combimat boolmat semigroup hall_2 --format json");
    assert!(
        expected.1.starts_with(r#"{"size":"7","idempotents":4,"L":"4","R":"4","H":"6","D":3,"regular_D":3,"#)
    );
    for arguments in
        ["01/10 10/11", "'01/10 10/11'", "'0 1; 1 0' '[[1, 0], [1, 1]]'", "Hall-2 --method orbit"]
    {
        assert_eq!(shell.run(&format!("combimat boolmat semigroup {arguments} --format json")), expected);
    }
    for file in ["g", "g.txt", "g.json", "g.tex", "g.pickle", "g.gz"] {
        assert_eq!(
            shell.run(&format!("combimat boolmat semigroup hall_2 --generators -o {file}")).0,
            Some(0)
        );
        for source in [file.to_owned(), format!("- < {file}")] {
            assert_eq!(
                shell.run(&format!("combimat boolmat semigroup {source} --format json")),
                expected,
                "{source}"
            );
        }
    }
    let pickle = std::fs::read(shell.folder().join("g.pickle")).unwrap();
    assert!(pickle.starts_with(b"MLIS") && pickle.ends_with(b"TRUE"));
    assert_eq!(shell.run("gzip -dc g.gz | cmp - g.pickle").0, Some(0));
}

#[test]
fn each_question_has_its_json() {
    for (question, key, expected) in [
        ("--size", "size", json!("7")),
        ("--contains 00/00", "contains", json!(false)),
        ("--compare 10/11 11/10", "L", json!(true)),
        ("--word 11/01", "letters", json!([0, 1, 0])),
        ("--inverses 01/10", "inverses", json!([["01", "10"]])),
        ("--egg-box 1", "rows", json!(2)),
        ("--order", "covers", json!([[1], [2], []])),
        ("--generators", "generators", json!([["01", "10"], ["10", "11"]])),
        ("--list rules --digest", "count", json!("6")),
    ] {
        assert_eq!(answer(&format!("semigroup hall_2 {question}"))[key], expected, "{question}");
    }
    assert_eq!(answer("semigroup 01/00 --cayley left"), json!({"targets": [[1], [1]]}));
    for (listed, count) in [("elements", 7), ("words", 7), ("idempotents", 4), ("classes", 3)] {
        assert_eq!(common::items(&words(&format!("semigroup hall_2 --list {listed}"))).len(), count);
    }
}

#[test]
fn slips_are_named() {
    let file = testkit::root().join("fixtures/boolmat/gap-generators.gz");
    for entry in [&[][..], &["--entry", "0"], &["--entry", "3"]] {
        let message = common::refusal(&[&["boolmat", "semigroup", file.to_str().unwrap()], entry].concat());
        assert!(message.contains("with --entry, from 1 to 2"), "{message}");
    }
    for (line, part) in [
        ("count posets 17", "above the limit of 16"),
        ("semigroup full_8", "above the limit of 7"),
        ("semigroup full_99999999999999999999", "above the limit"),
        ("semigroup hal_3", "choose from full, hall"),
        ("semigroup hall", "such as hall_4"),
        ("semigroup 01/10 1", "generator g1 is 1 x 1, but g0 is 2 x 2"),
        ("semigroup missing.gz", "no such file"),
        ("semigroup hall_2 --entry 1", "there is none here"),
        ("semigroup hall_2 --contains 1", "the generators are 2 x 2"),
        ("semigroup hall_2 --word 00/00", "not in the semigroup"),
        ("semigroup hall_2 --egg-box 3", "there is no D-class 3"),
        ("semigroup hall_2 --limit 3", "--list"),
        ("semigroup hall_2 --size --limit 3", "cannot be used with"),
        ("semigroup hall_2 --size --order", "cannot be used with"),
        ("semigroup hall_2 --format gap", "add --generators"),
        ("semigroup full_4 --format svg", "draw one egg-box"),
        ("semigroup full_5 --budget 100", "budget of 100 steps"),
    ] {
        let message = common::refusal(&words(line));
        assert!(message.contains(part), "{line}: {message}");
    }
}

#[test]
fn files_are_known_by_their_content() {
    let shell = common::Shell::new();
    let run = |line: &str| shell.run(&line.replace('@', "fixtures/boolmat/files/"));
    for file in [
        "bare_matrices.gz",
        "generators.xz",
        "generators.bz2",
        "semigroup.pickle",
        "generators.npy",
        "generators.xlsx",
        "generators.ods",
    ] {
        let (_, output) = run(&format!("combimat boolmat semigroup - --generators < @{file}"));
        assert_eq!(output, "01/10\n10/11\n10/00\n", "{file}");
    }
    for (line, last) in [
        ("combimat boolmat semigroup @mixed_entries.gz --entry 2 --size", "16"),
        ("combimat boolmat semigroup @gap_prompt.txt --size", "7"),
        ("combimat boolmat product @a_labelled.xlsx", "110/001"),
        ("gzip < @a_labelled.ods | combimat boolmat product -", "110/001"),
        ("combimat bandgroup info x0 | combimat bandgroup word -", "x0"),
        ("combimat boolmat semigroup 1 0 --list elements | combimat boolmat semigroup - --size", "2"),
        (
            "combimat boolmat semigroup 01/10 --list classes --format latex | combimat boolmat product -",
            "01/10",
        ),
        ("combimat bandgroup closure x0 3 | combimat bandgroup closure - 3 | grep -c '^order  *64$'", "1"),
        ("combimat tori repeat @a_real.mtx", "110/001"),
        ("combimat tori repeat fixtures/tori/bare_comment.wif", "10/01"),
        ("combimat tori rank 10/11 -o r.xz; combimat tori unrank 2 2 r.xz", "01/11"),
        ("combimat tori encode 1011 | combimat tori decode 4 -", "1011"),
        ("combimat tori encode 1011 --format json | combimat tori decode 4 -", "1011"),
        ("combimat tori info 10/11 | combimat boolmat product -", "10/11"),
        ("combimat boolmat class 11/01 | combimat boolmat product -", "11/10"),
        ("combimat boolmat inverse 11/01 --format json | combimat tori repeat -", "11/01"),
        ("combimat boolmat semigroup 01/10 --list words | combimat boolmat semigroup - --size", "2"),
    ] {
        let (code, output) = run(line);
        assert_eq!((code, output.lines().last()), (Some(0), Some(last)), "{line}: {output}");
    }
    for (line, message) in [
        ("combimat boolmat product @generators.ods", "3 sheets have cells"),
        ("combimat boolmat product @generators.npy", "expected one matrix, found 3"),
        ("combimat boolmat product @error.xlsx", "#N/A"),
        ("combimat boolmat product @formulas.xlsx", "the formula in cell A2 has no value"),
        ("combimat boolmat product @far.xlsx", "stray cell"),
        ("combimat boolmat product @repeated.ods", "stray cell"),
        ("combimat boolmat semigroup @mixed_entries.gz", "--entry, from 1 to 2"),
        ("head -c 60 @generators.xz | combimat boolmat semigroup -", "the xz data is damaged"),
    ] {
        let (code, output) = run(line);
        assert!(code == Some(2) && output.contains(message), "{line}: {output}");
    }
}
