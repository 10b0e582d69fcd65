//! The commands of `partitions`.
#![cfg(feature = "partitions")]

mod common;

use common::{items, json, refusal, text};
use serde_json::json;

#[test]
fn examples_and_help_hold() {
    common::check_subject("partitions");
}

#[test]
fn the_manual_page_holds() {
    common::check_page("docs/partitions.md");
}

#[test]
fn a_printed_face_reads_back() {
    for format in ["text", "json", "latex"] {
        let face = text(&["partitions", "unrank", "12", "1234567890", "--format", format]);
        assert_eq!(text(&["partitions", "rank", &face]), "1234567890\n");
    }
    let info = json(&["partitions", "info", "5|13|24"]);
    for tree in [&info["corollas"], &info["level_tree"], &info] {
        assert_eq!(text(&["partitions", "face", &tree.to_string()]), "5|13|24\n");
    }
}

#[test]
fn filters_hold_for_ranks_and_samples() {
    let listed = items(&["partitions", "list", "5", "--block-sizes", "1,2,2"]);
    let rank: usize = text(&["partitions", "rank", "5|13|24", "--same-block-sizes"]).trim().parse().unwrap();
    assert_eq!((listed.len(), &listed[rank]), (30, &json!([[5], [1, 3], [2, 4]])));
    let drawn = items(&["partitions", "sample", "5", "--block-sizes", "1,2,2", "--count", "9"]);
    assert!(drawn.len() == 9 && drawn.iter().all(|face| listed.contains(face)));
    assert_eq!(text(&["partitions", "embed", "[12]", "{3,12,20}"]), "0|{12}|0\n");
}

#[test]
fn bad_input_and_limits_are_refused() {
    assert!(refusal(&["partitions", "info", "12|0"]).contains("block 2 is empty"));
    assert!(refusal(&["partitions", "unrank", "3", "13"]).contains("13 faces"));
    assert!(refusal(&["partitions", "embed", "1|2", "12"]).contains("expected a set"));
    for command in ["count", "list", "f-vector", "sample", "polytope", "lattice"] {
        assert!(refusal(&["partitions", command, "1000000000"]).contains("limit"));
    }
}
