//! `combimat diagonal`.
#![cfg(feature = "diagonal")]

mod common;

use common::{Shell, items, json, refusal, run, text};
use serde_json::{Value, json};

fn as_set(terms: &[Value]) -> Vec<String> {
    let mut terms: Vec<_> = terms.iter().map(Value::to_string).collect();
    terms.sort();
    terms
}

#[test]
fn worked_examples_and_help() {
    common::check_subject("diagonal");
}

#[test]
fn the_manual_shows_what_the_commands_print() {
    common::check_page("docs/diagonal.md");
}

#[test]
fn listings_print_the_vectors() {
    let vectors = testkit::vectors("diagonal");
    for (key, size, command) in [
        ("permutahedron", "4", &["permutahedron"][..]),
        ("permutahedron_la", "4", &["permutahedron", "--la"]),
        ("associahedron", "6", &["associahedron"]),
    ] {
        assert_eq!(
            as_set(&items(&[&["diagonal"], command, &[size]].concat())),
            as_set(vectors[key][size].as_array().unwrap())
        );
    }
    let digest = json(&["diagonal", "permutahedron", "8", "--digest", "--threads", "2"]);
    assert_eq!(
        digest,
        json!({"count": "1062882", "digest": vectors["checksums"]["permutahedron"]["8"]["sum"]})
    );
    assert_eq!(json(&["diagonal", "associahedron", "9", "--dimensions", "2,5", "--digest"])["count"], "1092");
    let on = |threads| text(&["diagonal", "associahedron", "11", "--threads", threads]);
    assert!(on("1") == on("3"));
}

#[test]
fn tensor_prints_the_vectors() {
    for case in testkit::vectors("diagonal")["a_infinity"].as_array().unwrap() {
        let [a, b, arity] = ["A", "B", "max_arity"].map(|key| case[key].to_string());
        let product = json(&["diagonal", "tensor", &a, &b, "--max-arity", &arity]);
        assert_eq!(
            (&product["degrees"], &product["m"]),
            (&case["product"]["degrees"], &case["product"]["m"])
        );
    }
}

#[test]
fn what_is_printed_reads_back() {
    let shell = Shell::new();
    for format in ["text", "json", "latex"] {
        for (print, read, expected) in [
            ("permutahedron 4", "tonks -", "of '(xxxxx)'"),
            ("of '(x(xxx)x)'", "draw - --format text", "of '(x(xxx)x)'"),
            ("of 1234 --la", "of - --at 2 --la", "of 1234 --at 1,2 --la"),
            ("of 1234 --at 1,1,3", "tonks -", "of '(xxxxx)' --at 1,1,3"),
            ("madsen 3 --max-degree 5 --ring F3", "algebra -", "algebra 'madsen(3,5)' --ring F3"),
            (
                "unrank permutahedron 12 123456789",
                "rank -",
                "rank \"$(combimat diagonal unrank P 12 123456789)\"",
            ),
            ("staircase 32514", "derived -", "derived 32514"),
            ("shift .14/25./3.. --right 5", "shift - --down 5", "shift .14/2../3.5"),
        ] {
            let piped =
                shell.run(&format!("combimat diagonal {print} --format {format} | combimat diagonal {read}"));
            assert_eq!(
                piped,
                (Some(0), shell.run(&format!("combimat diagonal {expected}")).1),
                "{print} as {format}"
            );
        }
    }
}

#[test]
fn samples_follow_their_seed_and_are_terms() {
    for polytope in [["permutahedron", "30"], ["permutahedron", "9"], ["associahedron", "17"]] {
        let sample = |seed| {
            items(&[&["diagonal", "sample"], &polytope[..], &["--count", "3", "--seed", seed]].concat())
        };
        assert!(sample("1") == sample("1") && sample("1") != sample("2"));
        for term in sample("1") {
            assert_eq!(json(&["diagonal", "info", &term.to_string()])["sign"], term[0]);
        }
    }
}

#[test]
fn complexes_report_in_json() {
    assert_eq!(
        json(&["diagonal", "homology", "12|3 + 3|12", "--ring", "F3"]),
        json!({"ring": "F3", "betti": [2, 0], "torsion": [[], []]})
    );
    let matrix = json!({"rows": 2, "columns": 1, "entries": [[0, 0, -1], [1, 0, 1]]});
    assert_eq!(
        json(&["diagonal", "boundary-matrix", "12", "1"]),
        json!({"row_cells": ["1|2", "2|1"], "column_cells": ["12"], "matrix": matrix})
    );
    let output = run(&["diagonal", "preimage", "1|2", "12", "--format", "json"]);
    assert_eq!((output.status.code(), &output.stdout[..]), (Some(1), &b"{\"chain\":null}\n"[..]));
}

#[test]
fn a_failed_identity_exits_with_1() {
    let output = run(&["diagonal", "stasheff", "|a| = 0, |b| = 0, m2(b, b) = b, m2(a, b) = 2*a"]);
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stdout).contains("fails on (a, b, b)"));
}

#[test]
fn bad_requests_name_their_cause() {
    for (command, cause) in [
        (&["permutahedron", "500"][..], "limit of 16"),
        (&["permutahedron", "0"], "at least 1 letter"),
        (&["associahedron", "1"], "at least 2 leaves"),
        (&["associahedron", "5", "--dimensions", "2,2"], "add up to 3"),
        (&["associahedron", "8", "--format", "svg"], "--limit"),
        (&["unrank", "associahedron", "4", "6"], "there are 6 terms"),
        (&["rank", "123", "123"], "not a term"),
        (&["info", "123"], "two factors"),
        (&["boundary", "(x(x))"], "fewer than 2 children"),
        (&["of", "12", "--at", "1,3"], "has only 2"),
        (&["of", "12", "--at", "0"], "--at"),
        (&["of", "12@12"], "at which factor"),
        (&["subtract", "1@1", "1@1@1"], "one kind"),
        (&["homology", "12", "--ring", "F4"], "not a prime"),
        (&["preimage", "1|2|3", "12"], "not a cell of the complex"),
        (&["boundary-matrix", "123456", "1"], "--format json"),
        (&["shift", ".14/25./3..", "--right", "3"], "smaller than 5"),
        (&["algebra", "|x| = 1, m2(x, x) = x"], "m2(x, x) = x has the wrong degree"),
        (&["algebra", "missing.json"], "no such file"),
    ] {
        let message = refusal(&[&["diagonal"], command].concat());
        assert!(message.contains(cause), "{command:?}: {message}");
    }
}

#[test]
fn warnings_stand_beside_the_result() {
    for (command, warning) in [
        ("madsen 6 --max-degree 4 --ring F2", "6 is no power of 2"),
        ("algebra 'madsen(6,4)' --ring F2", "6 is no power of 2"),
        ("tensor 'madsen(4,3)' 'madsen(4,3)' --max-arity 8 --summary", "can hide operations"),
        ("tensor '|a|=0, |b|=0, m2(b,b)=b, m2(a,b)=2*a' '|x|=0' --max-arity 3", "fails on (a, b, b)"),
        ("stasheff 'madsen(3,4)' --max-arity 3", "m3 was not tested"),
    ] {
        let (code, told) = Shell::new().run(&format!("combimat diagonal {command} > /dev/null"));
        assert!(code == Some(0) && told.starts_with("warning: ") && told.contains(warning), "{told}");
    }
    assert!(run(&["diagonal", "madsen", "8", "--max-degree", "4", "--ring", "F2"]).stderr.is_empty());
}

#[test]
fn the_budget_reaches_every_search() {
    for command in [
        &["stasheff", "madsen(3,7)"][..],
        &["tensor", "madsen(3,7)", "madsen(3,7)", "--max-arity", "4"],
        &["check", "permutahedron", "4"],
        &["check", "associahedron", "5"],
        &["homology", "1234"],
        &["boundary-matrix", "1234", "1"],
        &["preimage", "0", "1234"],
    ] {
        let output = run(&[&["diagonal"], command, &["--budget", "10", "--threads", "2"]].concat());
        assert!(String::from_utf8_lossy(&output.stderr).contains("budget of 10 steps"), "{command:?}");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn long_input_is_refused_in_little_memory() {
    let shell = Shell::new();
    for (command, text) in [
        ("algebra input", format!(r#"{{"degrees": [{}0], "m": {{}}}}"#, "0,".repeat(6_000_000))),
        ("algebra input", "|x|=0,".repeat(2_000_000)),
        ("boundary input", "+1".repeat(diagonal::limits::MAX_SUMMANDS + 1)),
        ("staircase input", "1\n".repeat(4_000_000)),
        ("stasheff 'madsen(3,200)'", String::new()),
    ] {
        std::fs::write(shell.folder().join("input"), text).unwrap();
        let (code, told) = shell.run(&format!("ulimit -v 400000; combimat diagonal {command} --threads 1"));
        assert!(code == Some(2) && told.contains("above the limit"), "{command}: {told}");
    }
}
