//! One small draft, changed in each way that weaving programs are known to write.

use std::path::PathBuf;

use proptest::prelude::*;
use serde_json::Value;
use testkit::{assert_round_trips, damaged, read, seeded_cases};
use tori::strategies::tiling;
use tori::{BoolMat, Draft, Loom, Pattern, Shed};

use crate::matrix;

const DRAFT: &str = "[WIF]\nVersion=1.1\nDate=April 20, 1997\nDevelopers=wif@mhsoft.com\n\
    [CONTENTS]\nWEAVING=true\nWARP=true\nWEFT=true\nTHREADING=true\nTIEUP=true\nTREADLING=true\n\
    [WEAVING]\nShafts=3\nTreadles=3\nRising Shed=true\n[WARP]\nThreads=4\n[WEFT]\nThreads=3\n\
    [THREADING]\n1=1\n2=2\n3=3\n4=2\n[TIEUP]\n1=1,2\n2=3\n3=1,3\n[TREADLING]\n1=2\n2=1\n3=3\n";
const DRAWDOWN: &str = "0010/1101/1010";
const TREADLING: &str = "[TREADLING]\n1=2\n2=1\n3=3\n";
const LIFTPLAN: &str = "[LIFTPLAN]\n1=3\n2=1,2\n3=1,3\n";

#[track_caller]
fn edit(old: &str, new: &str) -> String {
    assert!(DRAFT.contains(old));
    DRAFT.replacen(old, new, 1)
}

/// Asserts the drawdown, and that there is just the warning with these words, or none.
#[track_caller]
fn assert_reads(text: &str, drawdown: &str, warning: Option<&str>) {
    let pattern: Pattern = text.parse().unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(pattern.matrix(), &matrix(drawdown), "{text}");
    assert_eq!(pattern.warnings().len(), warning.iter().len(), "{:?}", pattern.warnings());
    assert!(warning.is_none_or(|words| pattern.warnings()[0].contains(words)), "{:?}", pattern.warnings());
}

#[test]
fn quirks_that_change_nothing() {
    let (head, tail) = DRAFT.split_at(DRAFT.find("[THREADING]").unwrap());
    for text in [
        DRAFT.to_owned(),
        DRAFT.replace('\n', "\r\n"),
        DRAFT.replace('\n', "\r"),
        DRAFT.replace('\n', " \t\n\n"),
        DRAFT.trim_end().to_owned(),
        DRAFT.to_lowercase().replace('=', " = ").replace(',', " , "),
        format!("\u{feff}{DRAFT}"),
        format!("; exported\nsome junk [1]\n{DRAFT}"),
        format!("{tail}{head}"),
        format!(
            "{DRAFT}[Loom Bench]\n1=9\n[PRIVATE X]\nThreads=9\n[NOTES]\n1=a; b\n[unfinished\n[WARP COLORS]\n"
        ),
        format!("{DRAFT}[LIFTPLAN]\n"),
        format!("{DRAFT}{LIFTPLAN}"),
        edit(TREADLING, LIFTPLAN),
        edit(TREADLING, LIFTPLAN).replace("Treadles=3", "Treadles=0"),
        edit("Version=1.1\nDate=April 20, 1997\nDevelopers=wif@mhsoft.com", "Version=1.2\nDate=3/4/2020"),
        edit("Shed=true", "Shed=YES ; a jack loom"),
        edit("Shed=true", "Shed=on"),
        edit("Shed=true", "Shed=1"),
        edit("Threads=4", "Threads=7\nThreads=4;ends"),
        edit("Shafts=3", "Shafts="),
        edit("1=1,2", "; a comment\n1=0,1,2, ; two shafts"),
        edit("3=1,3", "3=1,3\n4=\n5=2"),
        edit("4=2", "4=2\n5=0"),
        edit("4=2", "[WARP]\n[ Threading ] ; again\n4=2"),
        edit("WARP=true", "WARP=true\nWARP=true\nstray"),
    ] {
        assert_reads(&text, DRAWDOWN, None);
    }
}

#[test]
fn quirks_that_change_the_cloth_or_earn_a_warning() {
    let other = format!("{DRAFT}[LIFTPLAN]\n1=1\n2=2\n3=3\n");
    assert_reads(&other, DRAWDOWN, Some("it is not used"));
    for used in [other.replace("WARP=true", "LIFTPLAN=true"), other.replace("TREADLING=true", "")] {
        assert_reads(&used, "1000/0101/0010", Some("the liftplan is used"));
    }
    assert_reads(&edit("THREADING=true", ""), DRAWDOWN, None);
    assert_reads(
        include_str!("../../../../fixtures/tori/unlisted_liftplan.wif"),
        "10/01",
        Some("it is not used"),
    );
    assert_reads(&other.replace("WARP=true", "LIFTPLAN=false"), DRAWDOWN, Some("it is not used"));
    for word in ["false", "off", "No", "0"] {
        assert_reads(&edit("Shed=true", &format!("Shed={word}")), "1101/0010/0101", None);
    }
    assert_reads(&edit("Rising Shed=true\n", ""), DRAWDOWN, Some("a rising shed is assumed"));
    assert_reads(&edit("4=2", "4=2,3"), "0011/1101/1011", None);
    assert_reads(&edit("1=2\n2=1", "1=1,2\n2=1"), "1111/1101/1010", None);
    assert_reads(&edit("4=2", "4=1\n4=2"), DRAWDOWN, Some("gives keys twice, such as 4"));
    assert_reads(&edit("4=2", "4 2"), "0010/1100/1010", Some("without `=`"));
    assert_reads(&edit("4=2", "4=2\n5=1"), DRAWDOWN, Some("past Threads=4"));
    assert_reads(&edit("Threads=4\n", ""), DRAWDOWN, Some("the 4 listed"));
    assert_reads(&edit("Shafts=3", "Shafts=2"), DRAWDOWN, Some("number 3 is used"));
    assert_reads(&edit("2=3\n3=1,3", "3=1,3"), "0000/1101/1010", None);
}

#[test]
fn unused_threads_are_kept_named_and_trimmed() {
    let padded =
        edit("Threads=4", "Threads=900").replace("Threads=3", "Threads=700").replace("3=3\n4=2", "3=3\n5=2");
    let pattern: Pattern = padded.parse().unwrap();
    let info = pattern.info().unwrap();
    assert_eq!((info.picks, info.ends, info.hangs_together), (700, 900, false));
    assert_eq!(info.unused.to_string(), "picks 4-700 and ends 4, 6-900");
    let trimmed = pattern.trimmed().unwrap();
    assert!(trimmed.matrix() == &matrix(DRAWDOWN) && trimmed.unused().is_empty());
    assert_eq!(trimmed.draft(), Some(&DRAFT.parse().unwrap()));
    let idle: Draft = edit(TREADLING, "[TREADLING]").parse().unwrap();
    assert!(idle.trimmed().unwrap_err().to_string().contains("leaves nothing"));
}

#[test]
fn titles_keep_semicolons_and_cannot_add_lines() {
    let draft: Draft = format!("{DRAFT}[TEXT]\nTitle=Köper; 2/2").parse().unwrap();
    assert_eq!(draft.title(), Some("Köper; 2/2"));
    let written = draft.with_title("é\n[WARP]\nThreads=9").to_wif();
    assert!(written.contains("Title=é [WARP] Threads=9\n"));
    assert_round_trips(&DRAFT.parse::<Draft>().unwrap().with_title("Köper 50%"));
}

#[test]
fn what_a_draft_does_not_hold_is_named() {
    let extras = |text: &str| text.parse::<Pattern>().unwrap().trimmed().unwrap().extras().to_vec();
    let ours = DRAFT.parse::<Draft>().unwrap().with_title("Ours").to_wif();
    assert!(extras(DRAFT).is_empty() && extras(&ours).is_empty());
    assert_eq!(extras(&ours.replace("1=0,0,0", "1=200,0,0")), ["[COLOR TABLE]"]);
    let rich =
        format!("{DRAFT}[WARP COLORS]\n1=2\n2=1\n[NOTES]\n[TEXT]\nAuthor=A\nEMail=\n[WEFT]\nSpacing=2");
    assert_eq!(extras(&rich), ["[WARP COLORS]", "`Author` in [TEXT]", "`Spacing` in [WEFT]"]);
    let many = extras(&(0..100).fold(DRAFT.to_owned(), |text, index| format!("{text}[S{index}]\n1=1\n")));
    assert_eq!((many.len(), many[12].as_str()), (13, "more"));
}

#[test]
fn faults_are_named_with_their_place() {
    for (text, message) in [
        (edit("[WIF]", ""), "no section [WIF]"),
        (edit("[THREADING]", "[X]"), "no section [THREADING]"),
        (edit(TREADLING, ""), "no [LIFTPLAN], nor both"),
        (edit("1=1\n", "0=1\n"), "line 21, column 1: [THREADING] is numbered from 0"),
        (edit("1=1,2", "1=1,x"), "line 26, column 5: `x` is not a whole number"),
        (edit("1=1,2", "1=1 2"), "`1 2` is not a whole number"),
        (edit("1=1,2", "1=-1"), "`-1` is not a whole number"),
        (edit("Shed=true", "Shed=up"), "`up` is neither true nor false"),
        (edit("[TIEUP]", "[TIEUP"), "lacks its `]`"),
        (edit("Threads=4", "Threads=1000000000"), "above the limit of 32768"),
        (edit("4=2", "4=99999999999999999999999"), "above the limit"),
        (edit("Threads=4", "Threads=30000").replace("Threads=3\n", "Threads=30000\n"), "number of cells"),
        (
            r#"{"threading": ["10"], "liftplan": ["10"]}"#.to_owned(),
            "the threading has 1 shafts, but the liftplan has 2",
        ),
        (r#"{"threading": ["10"], "tie_up": ["1"]}"#.to_owned(), "needs a liftplan, or both"),
        (
            r#"{"threading": ["1"], "tie_up": ["1"], "treadling": ["1"], "liftplan": ["0"]}"#.to_owned(),
            "not the product",
        ),
    ] {
        let error = text.parse::<Pattern>().unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

/// Set `COMBIMAT_DRAFTS` to a folder of drafts with an `expected.json`, which gives for each file name its `picks`,
/// `ends` and `hangs_together`, and its `drawdown` or else the `corner` outside which all is 0.
#[test]
#[ignore = "long"]
fn a_folder_of_drafts_gives_the_expected_drawdowns() {
    let Some(folder) = std::env::var_os("COMBIMAT_DRAFTS").map(PathBuf::from) else {
        return eprintln!("skipped: COMBIMAT_DRAFTS names no folder");
    };
    let expected: Value =
        serde_json::from_slice(&std::fs::read(folder.join("expected.json")).unwrap()).unwrap();
    let drafts: Vec<_> = expected.as_object().unwrap().iter().filter(|(_, case)| case.is_object()).collect();
    assert!(!drafts.is_empty());
    for (name, case) in drafts {
        let pattern: Pattern =
            String::from_utf8_lossy(&std::fs::read(folder.join(name)).unwrap()).parse().unwrap();
        let corner: BoolMat = read(case.get("drawdown").unwrap_or(&case["corner"]));
        let entry = |row, column| row < corner.rows() && column < corner.columns() && corner[(row, column)];
        assert!(
            *pattern.matrix() == BoolMat::from_fn(read(&case["picks"]), read(&case["ends"]), entry).unwrap(),
            "{name}"
        );
        assert_eq!(tori::hangs_together(pattern.matrix()), Ok(read(&case["hangs_together"])), "{name}");
    }
}

proptest! {
    #![proptest_config(seeded_cases(300))]

    #[test]
    fn written_drafts_read_back(matrix in prop_oneof![tiling(8, 8), tiling(9, 70)], liftplan: bool, sinking: bool) {
        let loom = if liftplan { Loom::Liftplan } else { Loom::TieUp };
        let draft = Draft::new(&matrix, loom, if sinking { Shed::Sinking } else { Shed::Rising })?.with_title("A; b");
        prop_assert_eq!(&draft.drawdown(), &matrix);
        prop_assert_eq!(Draft::from_wif(&draft.to_wif())?.1, Vec::<String>::new());
        assert_round_trips(&draft);
        if tori::is_weave(&matrix)? {
            prop_assert_eq!(draft.threading().rows(), tori::shafts(&matrix));
            prop_assert_eq!(draft.tie_up().map(BoolMat::rows), (!liftplan).then(|| tori::treadles(&matrix)));
        }
    }

    #[test]
    fn damaged_drafts_are_read_or_refused(text in damaged(&[DRAFT, r#"{"threading": ["10", "01"], "liftplan": ["10"]}"#])) {
        if let Ok(draft) = text.parse::<Draft>() {
            prop_assert_eq!(draft.to_wif().parse::<Draft>()?.drawdown(), draft.drawdown());
        }
    }
}
