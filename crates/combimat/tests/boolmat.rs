//! The commands of `boolmat` on single matrices, and its listings.
#![cfg(feature = "boolmat")]

mod common;

use common::{items, json, refusal, text};
use serde_json::json;

#[test]
fn examples_and_help() {
    common::check_subject("boolmat");
}

#[test]
fn manual() {
    common::check_page("docs/boolmat.md");
}

#[test]
fn a_printed_matrix_reads_back() {
    for format in ["text", "json", "latex"] {
        let printed = text(&["boolmat", "transpose", "110/001", "--format", format]);
        assert_eq!(text(&["boolmat", "transpose", &printed]), "110/001\n", "{printed}");
    }
    let line = text(&["boolmat", "classes", "3", "--shard", "0/1", "--limit", "2"]);
    assert_eq!(json(&["boolmat", "class", line.lines().last().unwrap()])["size"], "36");
    let number = text(&["boolmat", "number", "001/101/110"]);
    assert_eq!(text(&["boolmat", "from-number", "3", number.trim()]), "001/101/110\n");
}

#[test]
fn listings_have_the_keys_and_digests_of_the_vectors() {
    let vectors = testkit::vectors("boolmat");
    assert_eq!(json!(items(&["boolmat", "classes", "2"])), vectors["d_classes"]["2"]);
    let digest = json(&["boolmat", "idempotents", "6", "--digest", "--threads", "2"]);
    assert_eq!(digest, json!({ "count": "159126", "digest": vectors["listing"]["digest"]["6"] }));
    assert_eq!(items(&["boolmat", "posets", "4"]), items(&["boolmat", "idempotents", "4", "--rank", "4"]));
    assert_eq!(items(&["boolmat", "idempotents", "3", "--all", "--rank", "1"]).len(), 37);
}

#[test]
fn out_of_budget_is_null_with_a_warning() {
    let output = common::run(&["boolmat", "info", "110/011/101", "--budget", "1", "--format", "json"]);
    let info: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!([&info["h_class_size"], &info["row_rank"]], [&json!(null), &json!(3)]);
    assert!(output.status.success() && String::from_utf8_lossy(&output.stderr).contains("--budget"));
}

#[test]
fn refusals_name_the_cause() {
    for (line, cause) in [
        ("info 101/010", "must be square"),
        ("info 10/12", "`2` is not 0 or 1"),
        ("compare 10/01 1", "they must be the same"),
        ("product 10 10", "as many columns on the left"),
        ("hasse 11/11", "not a partial order"),
        ("from-number 2 17", "from 1 to 2^4"),
        ("idempotents 3 --rank 4", "from 0 to 3"),
        ("idempotents 13", "above the limit of 12"),
        ("classes 9", "above the limit of 8"),
        ("posets 6 --format svg", "--limit"),
        ("paper extensions 10/01", "must ascend"),
    ] {
        let message = refusal(&Vec::from_iter(["boolmat"].into_iter().chain(line.split(' '))));
        assert!(message.contains(cause), "{line}: {message}");
    }
}
