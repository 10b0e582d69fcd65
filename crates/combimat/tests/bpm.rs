//! The commands of `bpm`.
#![cfg(feature = "bpm")]

mod common;

use common::{json, refusal, run, text};

#[test]
fn examples_and_help_hold() {
    common::check_subject("bpm");
}

#[test]
fn the_manual_page_holds() {
    common::check_page("docs/bpm.md");
}

#[test]
fn what_is_printed_reads_back() {
    let matrix = text(&["bpm", "sample", "3", "3", "--cuts", "2", "--elements", "3..5"]);
    let merged = |kept: &str| json(&["bpm", "equalize", &matrix, kept]);
    for format in ["text", "json", "latex"] {
        let print = |arguments: &[&str]| text(&[&["bpm"], arguments, &["--format", format]].concat());
        assert_eq!(text(&["bpm", "compose", &print(&["factor", &matrix, "--full"])]), matrix);
        assert_eq!(text(&["bpm", "rotate", &print(&["rotate", &matrix])]), matrix);
        let kept = print(&["equalizer", &matrix]);
        assert_eq!(merged(&kept)["is_column_equalizer"], true);
        assert_eq!(
            json(&["bpm", "info", &print(&["equalize", &matrix, &kept])])["matrix"],
            merged(&kept)["equalization"]
        );
    }
}

#[test]
fn a_broken_rule_fails_the_check_and_is_refused_elsewhere() {
    let output = run(&["bpm", "check", "(1/1; 2/2)", "--format", "json"]);
    let verdict: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), verdict["violation"]["rule"].as_str()), (Some(1), Some("column-sets")));
    assert!(refusal(&["bpm", "dim", "(1/1; 2/2)"]).contains("row 2, column 1"));
    assert!(refusal(&["bpm", "check", "(1/1"]).contains("never closed"));
}

#[test]
fn budgets_and_limits_hold() {
    let matrix = "(0|0|0/1|0|0 0|0|0/0|0|2)";
    assert!(refusal(&["bpm", "count", matrix, "--budget", "5"]).contains("budget"));
    let info = json(&["bpm", "info", matrix, "--budget", "5"]);
    assert!(info["equalizer_count"].is_null() && info["dimension"]["total"] == 0);
    assert!(refusal(&["bpm", "sample", "100000", "100000"]).contains("limit"));
}
