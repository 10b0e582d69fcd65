//! The files of numpy, MatrixMarket and Netpbm, sessions of GAP, and printed results.

use boolmat::semigroup::gap;
use boolmat::{BoolMat, Semigroup, files};
use proptest::prelude::*;

const GENERATORS: &str = "01/10 10/11 10/00";
/// Written by numpy and scipy. Each holds 110/001.
const SAMPLES: [&str; 10] = [
    "a_bool.npy",
    "a_i8.npy",
    "a_u2_big.npy",
    "a_f2.npy",
    "a_f4_big.npy",
    "a_f8.npy",
    "a_fortran.npy",
    "a_array.mtx",
    "a_real.mtx",
    "a_pattern.mtx",
];

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(testkit::root().join("fixtures/boolmat/files").join(name)).unwrap()
}

fn shown(matrices: &[BoolMat]) -> String {
    matrices.iter().map(BoolMat::to_string).collect::<Vec<_>>().join(" ")
}

fn npy(kind: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{kind}', 'fortran_order': False, 'shape': ({shape}), }}");
    [b"\x93NUMPY\x02\0", &(header.len() as u32).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn market(rest: &str) -> Vec<u8> {
    format!("%%MatrixMarket matrix {rest}").into()
}

#[test]
fn files_of_the_real_programs_are_read() {
    let others = [
        ("row.npy", "110"),
        ("generators.npy", GENERATORS),
        ("generators_fortran.npy", GENERATORS),
        ("symmetric.mtx", "110/101/010"),
        ("symmetric_array.mtx", "110/101/010"),
    ];
    for (name, expected) in SAMPLES.map(|name| (name, "110/001")).into_iter().chain(others) {
        assert_eq!(shown(&files::read(&sample(name)).unwrap()), expected, "{name}");
    }
}

#[test]
fn bad_files_are_refused_with_the_cause() {
    for (bytes, message) in [
        (npy("|i1", "2,", b"\x01\xff"), "row 1, column 2: `-1` is not 0 or 1"),
        (npy(">u2", "2, 1, 1", b"\0\x01\x01\0"), "matrix 2, row 1, column 1: `256`"),
        (npy("<f2", "1,", b"\0\x38"), "`0.5`"),
        (npy("|O", "1,", b""), "type `|O`"),
        (npy("|b1", "1, 1, 1, 1", b"\0"), "1, 2 or 3 dimensions"),
        (npy("|b1", "30000, 30000", b"\0"), "ends too soon"),
        (npy("|b1", "999999999, 0, 0", b""), "above the limit"),
        (npy("|b1", "1,", b"\0\0"), "more bytes"),
        (market("coordinate pattern general\n99999 1 0"), "above the limit"),
        (market("coordinate pattern general\n2 2 2\n1 1"), "ends too soon"),
        (market("coordinate pattern general\n2 2 1\n1 1\n2 2"), "more entries"),
        (market("coordinate pattern general\n2 2 1\n0 1"), "a row must be from 1 to 2"),
        (market("coordinate pattern symmetric\n2 2 2\n2 1\n1 2"), "given twice"),
        (market("coordinate pattern symmetric\n2 3 0"), "must be square"),
        (market("array real general\n1 1\n1e-999"), "not 0 or 1"),
        (market("array real skew-symmetric\n2 2\n1"), "`skew-symmetric` is not read"),
        (b"P1 2 2 1 0 1".into(), "ends too soon"),
        (b"P1 2 1 1 0 1".into(), "more pixels"),
        (b"P1 2 1 1 2".into(), "column 2: `2`"),
        (b"P4 99999 2 \0".into(), "above the limit"),
    ] {
        let error = files::read(&bytes).unwrap_err().to_string();
        assert!(error.contains(message), "{message}: {error}");
    }
}

#[test]
fn a_table_may_start_like_a_bitmap() {
    for text in ["P1\n1 1\n0 1", "P1 P2\n1 1\n0 1", "P1 1 1\nP2 0 1", "P4\n11\n01\n", "P4 1 1\nP5 0 1"] {
        assert!(!files::is_file(text.as_bytes()), "{text}");
    }
}

#[test]
fn entries_of_other_types_are_stepped_over() {
    let file = sample("many_types.pickle");
    assert_eq!(gap::count_entries(&file), Ok(13));
    assert_eq!(gap::read_entry(&file, 13).unwrap().to_string(), format!("{GENERATORS} 01/10"));
    assert!((0..13).chain([14]).all(|number| gap::read_entry(&file, number).is_err()));
    assert_eq!(gap::read(&sample("bare_matrices.gz")), Ok(vec![GENERATORS.parse().unwrap()]));
    assert_eq!(gap::read_entry(&sample("bare_matrices.gz"), 2), "10/11".parse());
}

#[test]
fn sessions_of_gap_are_read() {
    let session = |text: &str| {
        Semigroup::read(
            &text
                .replace('@', "BooleanMat([[0, 1], [1, 0]])")
                .replace('$', "Matrix(IsBooleanMat, [[1, 0],\n> [1, 1]])"),
        )
    };
    for (text, expected, noted) in [
        ("gap> S := Semigroup(@,\n>   $);;", "01/10 10/11", false),
        (
            "gap> S := Monoid([@,\n> $]);\n<monoid of 2x2 boolean matrices with 2 \n generators>",
            "10/01 01/10 10/11",
            false,
        ),
        ("gap> x := @;\n@\ngap> y := $;;\ngap> Semigroup(y, x);;\ngap> Size(last);\n1", "10/11 01/10", true),
        ("gens := [@, $];\nS := Semigroup(gens, rec(acting := false));", "01/10 10/11", false),
        (
            "gap> S := Semigroup(@);;\ngap> S := Semigroup(S, $);;\ngap> D := DClass(S, S.1);;",
            "01/10 10/11",
            true,
        ),
        ("gap> x := @;; y := $;; gens := [y, x];;", "10/11 01/10", false),
        ("gap> GeneratorsOfSemigroup(S);\n[ @, \n  @ ]", "01/10 01/10", true),
        ("gap> x := @;;\ngap> Display(x);\n0 1\n1 0", "01/10", true),
        (
            "S := Semigroup(@);\n<commutative semigroup of 2x2 boolean matrices with 1 generator>",
            "01/10",
            true,
        ),
    ] {
        let reading = session(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!((reading.value.to_string().as_str(), reading.note.is_some()), (expected, noted), "{text}");
    }
    for (text, message) in [
        ("gap> S := Semigroup(@,\n> z);", "line 2, column 3: `z` has no value"),
        ("gap> S := Semigroup(@);;\ngap> T := Semigroup($);;", "a second semigroup"),
        ("gap> gens := [@];; Add(gens, $);; Semigroup(gens);", "could change"),
        ("gap> gens := [@];; gens[2] := $;; Semigroup(gens);", "could change"),
        ("gap> S := Semigroup(@);;\ngap> S := ClosureSemigroup(S, @);;", "line 2"),
        ("gap> x := @;;\ngap> S := Semigroup(x, x ^ 2);;", "line 2"),
    ] {
        let error = session(text).unwrap_err().to_string();
        assert!(error.contains(message), "{text}: {error}");
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(300))]

    #[test]
    fn every_format_gives_the_matrix_back(rows in 1..12usize, columns in 2..20usize, bits in any::<[u32; 12]>()) {
        let entry = |row: usize, column: usize| (bits[row] >> column & 1) as u8;
        let matrix = BoolMat::from_fn(rows, columns, |row, column| entry(row, column) == 1).unwrap();
        let cells = || (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
        let ones: String = cells().filter(|&at| matrix[at]).map(|(row, column)| format!("{} {}\n", row + 1, column + 1)).collect();
        let mut packed = format!("P4\n{columns} {rows}\n").into_bytes();
        packed.extend(bits[..rows].iter().flat_map(|row| row.reverse_bits().to_be_bytes().into_iter().take(columns.div_ceil(8))));
        for bytes in [
            npy("|u1", &format!("{rows}, {columns}"), &Vec::from_iter(cells().map(|(row, column)| entry(row, column)))),
            market(&format!("coordinate pattern general\n{rows} {columns} {}\n{ones}", matrix.count_ones())),
            format!("P1\n# a note\n{columns} {rows}\n{matrix:#}\n").into(),
            packed,
        ] {
            prop_assert_eq!(files::read(&bytes), Ok(vec![matrix.clone()]));
        }
    }

    #[test]
    fn damaged_files_never_panic(name in prop::sample::select(&SAMPLES[..]), at: usize, byte: u8) {
        for mut bytes in [sample(name), sample("many_types.pickle"), b"P4 3 2\n\xc0\x20P1 2 1 10".into()] {
            let at = at % bytes.len();
            _ = (files::read(&bytes[..at]), gap::read_entry(&bytes[..at], 13));
            bytes[at] = byte;
            _ = (files::read(&bytes), gap::read_entry(&bytes, 13));
        }
    }

    #[test]
    fn damaged_sessions_never_panic(text in testkit::damaged(&[
        "gap> x := BooleanMat([[1], [2]]);\n<a>\ngap> S := Monoid([x,\n> x]);;",
        "{\"element\":[\"10\",\"01\"],\"letters\":[0,0]}",
        "rows    [\"11\",\"01\"]\ncovers  [[1,2]]",
    ])) {
        if let Ok(semigroup) = text.parse::<Semigroup>() {
            prop_assert_eq!(semigroup.to_string().parse(), Ok(semigroup));
        }
    }
}
