use combimat_notation::grid::{self, Grid};
use combimat_notation::latex;
use proptest::prelude::*;

pub(crate) fn digits(grid: &Grid) -> String {
    let row = |row| grid.row(row).iter().map(|&cell| if cell { '1' } else { '0' }).collect::<String>();
    (0..grid.rows()).map(row).collect::<Vec<_>>().join("/")
}

#[track_caller]
pub(crate) fn assert_reads(expected: &str, texts: &[&str]) {
    let read =
        |text: &&str| grid::parse(text).map(|grid| digits(&grid)).unwrap_or_else(|error| error.to_string());
    let wrong: Vec<_> =
        texts.iter().filter(|text| read(text) != expected).map(|text| (text, read(text))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

const FORMS: &[&str] = &[
    "110\n001",
    "110/001",
    "110;001",
    "```text\n// a note\n110\n001\n```",
    "110 / 001 /",
    "110;\n001;\n",
    "\u{feff}# a note\r\n110  \r\n\r\n001 % another\r\n",
    "110\r001\r",
    "1 1 0\n0 0 1",
    "1\u{a0}1\u{a0}0\n0 0 1",
    "1\t1\t0\t\n0\t0\t1\t",
    "1,1,0\n0,0,1\n,,\n",
    "1, 1, 0,\n0, 0, 1,",
    "1,\t1,\t0\n0,\t0,\t1",
    "1;1;0\n0;0;1",
    "1;1;0/0;0;1",
    "1 1 0; 0 0 1",
    "1,1,0;0,0,1",
    "1 1 0;\n0 0 1;",
    "sep=;\n1,0;1,0;0,0\n0,0;0,0;1,00",
    "1,0\t1,0\t0,0\n0,0\t0,0\t1,0",
    "1,0 1,0 0,0\n0,0 0,0 1,0",
    "\"1,0\",\"1,0\",\"0,0\"\n\"0,0\",\"0,0\",\"1,0\"",
    "1.0,1.0,0.0\n0.0,0.0,1.0",
    "1.000e+00 1.000e+00 0.000e+00\n0.000e+00 0.000e+00 1.000e+00",
    "TRUE,true,False\nFALSE,false,True",
    "[[1,1,0],[0,0,1]]",
    "{{1, 1, 0}, {0, 0, 1}}",
    "Out[3]= {{True, True, False}, {False, False, True}}",
    "((1,1,0),(0,0,1),)",
    "[\"110\", \"001\"]",
    "[[\"1\", \"1\", \"0\"], [\"0\", \"0\", \"1\"]]",
    "['110', '001']",
    "[110, 001]",
    "{\"shape\": [2, 3], \"rows\": [\"110\", \"001\"]}",
    "[[1 1 0]\n [0 0 1]]",
    "[[1. 1. 0.]\n [0. 0.\n 1.]]",
    ">>> A = np.array([[ True,  True, False],\n       [False, False,  True]], dtype=bool)",
    "[1 1 0]\n[0 0 1]",
    "A = [1 1 0; 0 0 1];",
    "[1 1 0\n 0 0 1]",
    "matrix(GF(2), [[1,1,0],[0,0,1]])",
    "gap> x := Matrix(IsBooleanMat, [[1, 1, 0], [0, 0, 1]]);;",
    "BooleanMat([[true, true, false], [false, false, true]]);",
    r"\begin{pmatrix} 1 & 1 & 0 \\ 0 & 0 & 1 \end{pmatrix}",
    r"$$A_{1}^2 = \begin{bmatrix}1&1&0\\[2pt]0&0&1\\\end{bmatrix}.$$",
    r"\[ \left( \begin{array}{cc|c} 1&1&0 \\ \hline 0&0&\mathbf{1} \end{array} \right), \]",
    "\\begin{equation}\\label{eq:1}\n\\begin{smallmatrix} 1&1&0 \\\\ % top\n 0&0&1 \\end{smallmatrix}\\end{equation}",
    "My relation (2024),,\n\na,b,c\n1,1,0\n0,0,1",
    "Matrix 1\n110\n001",
    "Matrix A\n1 1 0; 0 0 1",
    "x0,x1,x10\n1,1,0\n0,0,1",
    ",a,b,c\nu,1,1,0\nv,0,0,1",
    "from\\to;a;b;c\n\"u; w\";1;1;0\nv;0;0;1",
    "u,1,1,0\nv,0,0,1",
    ",0,1,2\n0,1,1,0\n1,0,0,1",
    "   0  1  2\n0  1  1  0\n1  0  0  1",
    "id,a,b,c\n7,1,1,0\n9,0,0,1",
    "#,a,b,c\n1,1,1,0\n2,0,0,1",
    "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1,1,0\n\"2\",0,0,1",
    ",,,\n,1,1,0\n,0,0,1",
];

#[test]
fn every_form_gives_the_same_matrix() {
    assert_reads("110/001", FORMS);
}

#[test]
fn narrow_matrices_keep_their_shape() {
    assert_reads(
        "101",
        &["101", "1 0 1", "1,0,1", "[1,0,1]", "[1,\n0,\n1]", "[[1,0,1]]", "[\"101\"]", "a;b;c\n1;0;1"],
    );
    assert_reads(
        "1/0/1",
        &["1\n0\n1", "1/0/1", "[[1],[0],[1]]", "[\"1\",\"0\",\"1\"]", "TRUE\nFALSE\n1.0", "a,1\nb,0\nc,1"],
    );
    assert_reads("1", &["1", "[1]", "[[1]]", "[\"1\"]", "true"]);
    assert_reads("10/00", &["1,0\n0,0", "1,0/0,0", "1,2\n1,0\n0,0", "1,1,0\n2,0,0", "a,b\n1,0\n0,0"]);
    assert_reads("", &["[]"]);
}

#[test]
fn gap_reads_other_lists_as_successors() {
    assert_reads("10/10", &["BooleanMat([[1], [1]])"]);
    assert_reads("011/000/100", &["BooleanMat([[2, 3], [], [1]])"]);
    assert_reads("11/11", &["BooleanMat([[1, 1], [1, 1]])", "BooleanMat([[1, 2], [1, 2]])"]);
}

#[test]
fn slips_and_doubts_are_named() {
    let deep = "[".repeat(100_000);
    let cases = [
        ("", "no matrix"),
        ("# only a note", "no matrix"),
        ("110\n01", "line 2, column 1: row 2 has length 2"),
        ("1O1\n010", "line 1, column 2: `O` is not 0 or 1"),
        ("l 0 1\n0 1 0", "`l` is not 0 or 1"),
        ("Matrix: 1 0 1\n0 1 0\n1 1 1", "`Matrix:` is not 0 or 1"),
        ("Matrix = 10/01/11", "is not 0 or 1"),
        ("a,1,x\nb,0,1", "`x` is not 0 or 1"),
        ("1 2\n0 1", "only numbers the others"),
        ("0 1 2\n1 0 1\n0 1 1", "`2` is not 0 or 1"),
        ("1,,0\n0,1,1", "cell is empty"),
        ("1,1,0\n,1,1", "cell is empty"),
        ("1,1,0\n0,1,", "row 2 has length 2"),
        (",0,1\n1,1,0\n1,0,1", "could hold row labels or data"),
        ("id,a,b\n0,1,0\n1,0,1", "could hold row labels or data"),
        ("#DIV/0!,0,1\n1,0,0", "`#DIV/0!` is not 0 or 1"),
        ("#N/A,1\n1,0\n0,1", "`#N/A` is not 0 or 1"),
        ("1;0;1", "could separate"),
        ("1,0;0,0", "could separate"),
        ("101 010", "put `/`"),
        ("0.5 1\n1 1", "`0.5` is not 0 or 1"),
        ("10/01\n11/00", "found 2"),
        ("[[1,0],[0,1]", "never closed"),
        ("[[1,0],[0,1}]", "expected `]`"),
        ("[[1,,0]]", "missing"),
        ("[[1 0 ... 1]\n ...\n [0 0 ... 1]]", "printed in part"),
        ("Transpose[{{1,0},{1,1}}]", "not a way to write"),
        ("array(2, [1,0,0,1])", "only a list of rows"),
        ("BooleanMat([[3],[1]])", "no column 3"),
        (r"\begin{pmatrix}1&1\\0&1\end{pmatrix}^T", "would change its value"),
        (r"\begin{pmatrix}1&1\\0&1", "never ends"),
        (&deep, "deeper than the limit"),
    ];
    let wrong = cases.map(|(text, part)| match grid::parse(text) {
        Err(error) if error.to_string().contains(part) => None,
        other => Some(format!(
            "{text:.40}: {:?}",
            other.map(|grid| digits(&grid)).map_err(|error| error.to_string())
        )),
    });
    assert_eq!(Vec::from_iter(wrong.into_iter().flatten()), [""; 0]);
}

#[test]
fn several_matrices_are_told_apart() {
    for text in [
        "10\n01\n\n11\n00",
        "Generators\n\nfirst\n1 0\n0 1\n\nsecond\n1 1\n0 0\n",
        "10/01\n11/00",
        "[[\"10\",\"01\"],[\"11\",\"00\"]]",
        "[\"10\",\"01\"]\n[\"11\",\"00\"]",
        "{\"rows\":[\"10\",\"01\"]}\n{\"rows\":[\"11\",\"00\"]}",
        "[[[1,0],[0,1]],[[1,1],[0,0]]]",
        "gens := [BooleanMat([[1],[2]]), Matrix(IsBooleanMat, [[1,1],[0,0]])];",
        r"A=\begin{pmatrix}1&0\\0&1\end{pmatrix},\quad B_2=\begin{pmatrix}1&1\\0&0\end{pmatrix}",
    ] {
        let grids = grid::parse_many(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(grids.iter().map(digits).collect::<Vec<_>>(), ["10/01", "11/00"], "{text}");
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(3000))]

    #[test]
    fn any_matrix_reads_back(rows in (2..13usize).prop_flat_map(|width| prop::collection::vec(prop::collection::vec(0..2u8, width), 2..5))) {
        let joined = |cells: &str, lines: &str| {
            let row = |row: &Vec<u8>| row.iter().map(u8::to_string).collect::<Vec<_>>().join(cells);
            rows.iter().map(row).collect::<Vec<_>>().join(lines)
        };
        let texts = [joined("", "\n"), joined(" ", ";"), joined(",", "\r\n"), joined(";", "\n"), joined("\t", "/"), format!("{rows:?}"), latex::matrix(&rows)];
        assert_reads(&joined("", "/"), &texts.each_ref().map(String::as_str));
    }

    #[test]
    fn damaged_text_is_read_or_refused_at_a_place_in_it(text in testkit::damaged(FORMS)) {
        match grid::parse_many(&text) {
            Ok(grids) => prop_assert!(!grids.is_empty()),
            Err(error) => prop_assert!(text.get(error.span()).is_some()),
        }
    }
}
