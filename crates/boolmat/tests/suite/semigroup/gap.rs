//! GAP's generator files.

use boolmat::semigroup::{Family, gap};
use boolmat::{Error, Semigroup};
use proptest::prelude::*;

use super::{fault, named, semigroup};

/// What GAP 4.16.1 with Semigroups 5.6.3 writes for `[[a, b, a, a * b], [b]]`. It refers back to the rows of `a`.
fn written_by_gap() -> Vec<u8> {
    std::fs::read(testkit::root().join("fixtures/boolmat/gap-generators.gz")).unwrap()
}

#[test]
fn fault_gap_pickle() {
    let case = fault("gap-pickle");
    let semigroups = [testkit::read::<Semigroup>(&case["input"])];
    let bytes = gap::write(&semigroups);
    assert_eq!(
        bytes.iter().map(|byte| format!("{byte:02x}")).collect::<String>(),
        case["expected"]["bytes_hex"]
    );
    assert_eq!(gap::read(&bytes).unwrap(), semigroups);
}

#[test]
fn a_file_from_gap_is_read() {
    assert!(gap::is_file(&written_by_gap()) && !gap::is_file(b"10/01"));
    assert_eq!(gap::read(&written_by_gap()).unwrap(), ["10/11 01/10 10/11 01/11", "01/10"].map(semigroup));
}

#[test]
fn files_come_back_plain_gzipped_and_appended() {
    let semigroups =
        [named(Family::Reflexive, 4), named(Family::RegularGenerated, 17), named(Family::Full, 0)];
    let appended = [gap::write_gzipped(&semigroups[..1]), gap::write_gzipped(&semigroups[1..])].concat();
    for bytes in [gap::write(&semigroups), appended, [&gap::write(&semigroups)[..], b"\r\n"].concat()] {
        assert_eq!(gap::read(&bytes).unwrap(), semigroups);
    }
}

#[test]
fn damage_is_named() {
    let good = String::from_utf8(gap::write(&[semigroup("10/11")])).unwrap();
    for (from, to, message) in [
        ("IsBooleanMat", "IsIntegerMat", "expected a Boolean matrix, but found `IsIntegerMat`"),
        ("FALS", "FAIL", "byte 54 of the GAP file: expected true or false, but found `FAIL`"),
        ("ILIS\x012TRUETRUE", "ILIS\x011TRUE", "a row has length 1, but its matrix has 2 rows"),
        ("ILIS\x012TRUETRUE", "SREF\x011", "a reference to something other than an earlier row"),
        ("MLIS\x011", "MLIS\x0fFFFFFFFFFFFFFFF", "the file ends too soon"),
        ("MLIS\x011", "MLIS\x11FFFFFFFFFFFFFFFFF", "expected a length in hexadecimal"),
        ("MatMLIS\x012", "MatMLIS\x08FFFFFFFF", "above the limit"),
    ] {
        let error = gap::read(good.replace(from, to).as_bytes()).unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
    for whole in [good.into_bytes(), written_by_gap()] {
        assert!((0..whole.len()).all(|end| matches!(gap::read(&whole[..end]), Err(Error::GapFile { .. }))));
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(2000))]

    #[test]
    fn damaged_files_never_panic(text in testkit::damaged(&[
        "MLIS\x011MOSRMLIS\x012OPERISTR\x01CIsBooleanMatMLIS\x012ILIS\x012TRUEFALSSREF\x014",
    ])) {
        if let Ok(semigroups) = gap::read(text.as_bytes()) {
            prop_assert_eq!(gap::read(&gap::write(&semigroups)), Ok(semigroups));
        }
    }
}
