//! `combimat tori`, through the real binary.
#![cfg(feature = "tori")]

mod common;

use common::{Shell, items, json, refusal, text};
use serde_json::json;

const LOOSE: &str = "1011/1000/1110/0010";

fn words(line: &str) -> Vec<&str> {
    ["tori"].into_iter().chain(line.split(' ')).collect()
}

#[test]
fn examples_and_help() {
    common::check_subject("tori");
}

#[test]
fn manual() {
    common::check_page("docs/tori.md");
}

#[test]
fn counts_take_every_option() {
    for (line, count) in [
        ("count 6 6", "1908897152"),
        ("count 3 3 --colours 3", "2211"),
        ("count 4 4 --ones 8", "822"),
        ("count 4 4 --symmetry flip_rows,flip_cols --symmetry transpose", "805"),
        ("count 4 4 --symmetry half_turn+complement", "2174"),
        ("count 4 4 --only aperiodic", "4050"),
        ("count 4 4 --only fabrics", "1436"),
        ("count 6 6 --only permutations", "24"),
        ("count 5 5 --only self-mirrored", "1302"),
        ("count 5 5 --only rotation_stable", "74"),
    ] {
        assert_eq!(json(&words(line)), json!({ "count": count }), "{line}");
    }
    assert_eq!(text(&words("sequence 3 --columns 2 --format bfile")), "1 3\n2 7\n3 14\n");
}

#[test]
fn listings_have_the_keys_of_the_vectors() {
    assert_eq!(
        json(&words("list 5 5 --digest --threads 2")),
        json!({ "count": "1342208", "digest": format!("{:016x}", 3318318999296u64) })
    );
    assert_eq!(items(&words("list 3 3 --only weaves --limit 1")), [json!(["001", "001", "110"])]);
    assert_eq!(text(&words("list 4 6 --threads 1")), text(&words("list 4 6 --threads 3")));
    assert_eq!(json(&words("unrank 3 3 32")), json!({ "rows": ["001", "010", "111"] }));
    assert_eq!(json(&words("rank 001/010/111")), json!({ "rank": "32" }));
    assert_eq!(
        items(&words("sample 4 5 --seed 7 --count 5"))[..2],
        items(&words("sample 4 5 --seed 7 --count 2"))
    );
}

#[test]
fn what_is_printed_reads_back() {
    let shell = Shell::new();
    for (write, read) in [
        ("wif", "drawdown"),
        ("wif --liftplan --sinking", "drawdown"),
        ("wif --format json", "drawdown"),
        ("drawdown", "drawdown"),
        ("drawdown --format latex", "drawdown"),
        ("drawdown --format json", "drawdown"),
        ("repeat --format json", "drawdown"),
        ("repeat --format wif", "drawdown"),
        ("info --format json", "drawdown"),
    ] {
        let line = format!("combimat tori {write} {LOOSE} | combimat tori {read} -");
        assert_eq!(shell.run(&line), (Some(0), LOOSE.replace('/', "\n") + "\n"), "{line}");
    }
    for format in ["text", "json"] {
        let line =
            format!("combimat tori canonical {LOOSE} --format {format} | combimat tori compare - {LOOSE}");
        assert_eq!(shell.run(&line).1, "equivalent: 1 down, 1 right\n");
    }
    for format in ["text", "latex"] {
        assert_eq!(
            text(&["tori", "decode", "4", &text(&["tori", "encode", LOOSE, "--format", format])]).trim(),
            LOOSE
        );
    }
}

#[test]
fn drafts_come_in_any_encoding_and_unused_threads_are_pointed_out() {
    let shell = Shell::new();
    let wif = text(&["tori", "wif", LOOSE, "--title", "X"])
        .replace("Title=X", "Title=Köper")
        .replace("Threads=4", "Threads=6");
    let latin: Vec<u8> = wif.chars().map(|sign| sign as u8).collect();
    let wide: Vec<u8> = format!("\u{feff}{wif}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [latin, wide] {
        std::fs::write(shell.folder().join("padded.wif"), bytes).unwrap();
        assert!(
            shell
                .run("combimat tori info padded.wif")
                .1
                .contains("does not use picks 5, 6 and ends 5, 6; --trim")
        );
        assert_eq!(shell.run("combimat tori repeat padded.wif --trim").1.trim(), LOOSE);
        assert!(shell.run("combimat tori draw padded.wif").1.contains("Köper"));
    }
}

#[test]
fn refusals_name_their_cause() {
    for (line, message) in [
        ("count 1000000000 1000000000", "above the limit"),
        ("count 2 3 --symmetry transpose", "needs a square"),
        ("count 2 2 --symmetry flop", "`flop` is not a symmetry"),
        ("list 0 3", "at least one row"),
        ("list 5 5 --format svg", "--limit"),
        ("unrank 2 2 7", "there are 7 classes"),
        ("unrank 2 2 x", "`x` is not a whole number"),
        ("decode 2 1 4", "row 2 needs 3 bits"),
        ("info 10/12", "`2`"),
        ("info missing.wif", "no such file"),
    ] {
        let refusal = refusal(&words(line));
        assert!(refusal.contains(message), "{line}: {refusal}");
    }
}
