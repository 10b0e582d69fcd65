//! `combimat bandgroup`, run as a user runs it.
#![cfg(feature = "bandgroup")]

mod common;

use common::Shell;
use serde_json::{Value, json};

fn answer(arguments: &[&str]) -> Value {
    common::json(&[&["bandgroup"], arguments].concat())
}

#[test]
fn worked_examples_and_help() {
    common::check_subject("bandgroup");
}

#[test]
fn manual_page() {
    common::check_page("docs/bandgroup.md");
}

#[test]
fn reference_expressions() {
    for case in ["cases", "lazy_cases"]
        .iter()
        .flat_map(|key| testkit::read::<Vec<Value>>(&testkit::vectors("bandgroup")[key]))
    {
        let flags: Vec<_> = ["precinv", "trall"]
            .iter()
            .filter_map(|key| Some(format!("--{key}={}", case.get(key)?)))
            .collect();
        let mut arguments = vec!["bandgroup", "eval", case["expr"].as_str().unwrap()];
        arguments.extend(flags.iter().map(String::as_str));
        match case["expected"].as_str().unwrap() {
            "error" => assert!(common::refusal(&arguments).contains("line 1, column")),
            expected => assert_eq!(common::json(&arguments), json!({ "value": expected })),
        }
    }
}

#[test]
fn groups() {
    assert_eq!(
        answer(&["quotient", "2", "x0**(10**100+1)", "x1"]),
        json!({ "k": 2, "log2_order": 5, "order": "32", "widths": [2, 3] })
    );
    assert_eq!(answer(&["quotient", "1", "x0", "--leading"])["leading_diagonals"], json!([[[11, 11, 11]]]));
    assert_eq!(
        answer(&["member", "M(0,[11,11,11])", "5"]),
        json!({ "k": 5, "member": false, "outside_from": 2 })
    );
    assert_eq!(answer(&["order", "x5", "100"]), json!({ "k": 100, "order": 128 }));
    assert_eq!(answer(&["conjugate", "x0", "x2.conj(x0)", "9", "x0, x1"])["conjugate"], false);
    assert_eq!(answer(&["beauville", "8", "--pair", "x0", "x1"])["beauville"], false);
    assert_eq!(answer(&["word", "M(0,[11,11,11])"]), json!({ "word": null, "length": null }));
    assert!(
        common::refusal(&["bandgroup", "quotient", "5", "x0.trunc(4)"])
            .contains("known only up to diagonal 4")
    );
}

#[test]
fn what_is_printed_reads_back() {
    let shell = Shell::new();
    let same = |left: &str, right: &str| {
        let expected = shell.run(&format!("combimat bandgroup {right}"));
        assert_eq!(
            (shell.run(&format!("combimat bandgroup {left}")), expected.0),
            (expected, Some(0)),
            "{left}"
        );
    };
    for format in ["text", "json", "latex"] {
        for command in ["eval", "info"] {
            same(
                &format!("eval 'x0.trunc(3)**4' --format {format} | combimat bandgroup {command} -"),
                &format!("{command} 'x0.trunc(3)**4'"),
            );
        }
        same(&format!("word 'x0**-3*x2' --format {format} | combimat bandgroup info -"), "info 'x0**-3*x2'");
        same(
            &format!("sample 4 x0 x1 --count 12 --format {format} | combimat bandgroup quotient 4 -"),
            "quotient 4 x0 x1",
        );
    }
    for format in ["json", "latex"] {
        same(
            &format!("closure x0,x1 6 --format {format} | combimat bandgroup quotient 6 -"),
            "quotient 6 x0 x1",
        );
    }
}

#[test]
fn a_script_stops_at_an_error_and_the_prompt_goes_on() {
    let shell = Shell::new();
    let text = "\u{feff}a = 7\r\na\r\na = b\r\na + 1";
    std::fs::write(
        shell.folder().join("s.py"),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    )
    .unwrap();
    let (code, output) = shell.run("combimat bandgroup run s.py");
    assert!(
        code == Some(2)
            && output.starts_with("7\n")
            && output.contains("s.py: line 3, column 5")
            && !output.ends_with("8\n"),
        "{output}"
    );
    for line in ["combimat bandgroup run s.py --keep-going", "combimat bandgroup repl < s.py"] {
        let (code, output) = shell.run(line);
        assert!(
            code == Some(1) && output.contains("`b` is not defined") && output.ends_with("\n8\n"),
            "{output}"
        );
    }
    assert_eq!(shell.run("echo 'g*g**-1' | combimat bandgroup repl 'g=x0'"), (Some(0), "Id\n".into()));
    assert!(common::refusal(&["bandgroup", "run", "missing.py"]).contains("no such file"));
}
