use combimat_notation::scan::{self, Gap, Scanner};
use combimat_notation::text::Source;
use combimat_notation::{decimal, lists};
use num_bigint::BigUint;
use proptest::prelude::*;

#[test]
#[cfg(feature = "decode")]
fn every_encoding_gives_the_same_text() {
    use combimat_notation::decode::{DecodeError, decode};
    let text = "# é\r\n10\r01\n";
    let wide =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    for text in [text.to_owned(), format!("\u{feff}{text}")] {
        for bytes in [wide(&text, u16::to_le_bytes), wide(&text, u16::to_be_bytes), text.into_bytes()] {
            assert_eq!(decode(&bytes).unwrap(), "# é\n10\n01\n");
        }
    }
    assert_eq!(decode(b"\x93\xe9\x94\x1a").unwrap(), "“é”");
    assert_eq!(decode(b"PK\x03\x04\x14\x00\x06\x07\x08\x09"), Err(DecodeError::Binary));
    assert_eq!(decode(b"\xff\xfe1\x000"), Err(DecodeError::Damaged("UTF-16LE")));
}

#[test]
fn objects_calls_and_numbers_are_read() {
    let source = Source::new("{\"a#\": [−1.0, '2'], b = f(3)}; # done");
    let object = lists::parse(&source).unwrap();
    assert_eq!(object.get("a#").unwrap().map(|item| item.number::<i8>()), Ok(vec![-1, 2]));
    assert_eq!(
        object.get("b").unwrap().call().map(|(name, arguments)| (name, arguments.text())),
        Some(("f", "(3)"))
    );
    assert!(object.items().unwrap_err().message().contains("found the key `a#`"));
    let source = Source::new("[256]");
    assert_eq!(lists::parse(&source).unwrap().map(|item| item.number::<u8>()).unwrap_err().column(), 2);
}

#[test]
fn big_numbers_are_decimal_strings() {
    let read = |json: &str| serde_json::from_str::<decimal::Decimal<BigUint>>(json).map(|number| number.0);
    assert_eq!(
        serde_json::to_string(&decimal::Decimal(BigUint::from(7u8) << 64)).unwrap(),
        "\"129127208515966861312\""
    );
    assert_eq!(read("\"129127208515966861312\"").unwrap(), BigUint::from(7u8) << 64);
    assert_eq!(read("7").unwrap(), 7u8.into());
    assert!(["-1", "1e30", "129127208515966861312", "\"x\""].iter().all(|json| read(json).is_err()));
}

#[test]
fn a_list_past_the_limit_is_not_gathered_but_can_be_walked() {
    let text = format!("[{}]", "1 ".repeat(lists::MAX_ITEMS + 1));
    let source = Source::new(&text);
    let list = lists::parse(&source).unwrap();
    assert!(list.items().unwrap_err().message().contains("more items than the limit of 16777216"));
    assert_eq!(list.iter().unwrap().nth(2).unwrap().unwrap().text(), "1");
}

#[test]
fn a_long_list_of_rows_is_read_and_checked_to_its_end() {
    let rows = "[1, 0], ".repeat(5000);
    let grid = combimat_notation::grid::parse(&format!("[{rows}[0, 1]]")).unwrap();
    assert_eq!((grid.rows(), grid.row(5000)), (5001, &[false, true][..]));
    let error = combimat_notation::grid::parse(&format!("[{rows}, [0, 1]]")).unwrap_err();
    assert_eq!(error.message(), "an item is missing before this comma");
}

#[test]
fn short_lists_of_successors_cannot_fill_the_memory() {
    let matrix = format!("BooleanMat([{}[]]),", "[],".repeat(8191));
    let error = combimat_notation::grid::parse_many(&matrix.repeat(5)).unwrap_err();
    assert!(error.message().contains("more cells given by successors than the limit"));
}

#[test]
fn each_gap_includes_those_before_it() {
    let text = "\u{a0}\\quad\n\\,$& x \\\\ $\\;\n\\ ~";
    let trimmed = [Gap::InLine, Gap::Spaces, Gap::Delimiters, Gap::Layout].map(|gap| gap.trim(text));
    assert_eq!(trimmed, ["\n\\,$& x \\\\ $\\;\n", "$& x \\\\ $", "& x \\\\", "x"]);
    assert_eq!(Gap::Layout.trim(r"\rightarrow"), r"\rightarrow");
}

#[test]
fn letters_prompts_and_reports_are_recognised() {
    assert_eq!(
        [r"\beta_1", r"\Omega", r"\betas"].map(scan::greek),
        [Some(('β', "_1")), Some(('Ω', "")), None]
    );
    assert_eq!(['₀', '₉', '₊', '1'].map(scan::subscript_digit), [Some('0'), Some('9'), None, None]);
    let text = " sage: −1\n−1\n// a\nIn [2]: x";
    assert_eq!(Vec::from_iter(scan::prompts(text).into_iter().map(|span| &text[span])), ["sage:", "In [2]:"]);
    let report = "face  12\nsizes\n  face  3\nrank  0\n";
    assert_eq!(scan::labelled(report, &["tree", "face", "rank"]), Some("12"));
    assert_eq!(scan::labelled(&report.repeat(2), &["face"]), None);
    let mut scanner = Scanner::verbatim(r"\; 7 y");
    assert_eq!((scanner.number(), scanner.position()), (Ok(7), 4));
    assert_eq!(scanner.number().unwrap_err().column(), 6);
}

proptest! {
    #![proptest_config(testkit::seeded_cases(1000))]

    #[test]
    fn any_run_of_gaps_is_trimmed(gap in r"( |\n|\x{a0}|~|\$|&|\\[,;! \\]|\\quad |\\right |\\end\{aligned\}){0,6}") {
        let text = format!("{gap}(é){gap}");
        prop_assert_eq!(Gap::Layout.trim(&text), "(é)");
    }

    #[test]
    fn cleaning_keeps_every_byte_in_place(text in "[1a#%\"\\\\\r\n\u{a0}\u{feff}−é>]{0,20}") {
        prop_assert_eq!(Source::new(&text).as_str().len(), text.len());
    }
}
