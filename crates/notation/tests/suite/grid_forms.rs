//! Matrices as programs print them, and the account of what was passed over.

use std::sync::LazyLock;

use combimat_notation::grid;
use combimat_notation::text::Source;
use proptest::prelude::*;

use crate::grid::{assert_reads, digits};

macro_rules! sample {
    ($name:literal) => {
        include_str!(concat!("../../../../fixtures/input/grid/", $name))
    };
}

static SAMPLES: LazyLock<Vec<&str>> = LazyLock::new(|| {
    let samples = [sample!("printed.txt"), sample!("typed.txt")].map(|file| file.split("\n@@ ").skip(1));
    samples.into_iter().flatten().map(|sample| sample.split_once('\n').unwrap().1).collect()
});

#[test]
fn a_column_without_values_is_not_dropped_in_silence() {
    let reading = grid::read_one(",a,b,c\nu,1,1,\nv,0,1,").unwrap();
    assert_eq!(reading.value, grid::parse("11/01").unwrap());
    assert!(reading.note.unwrap().contains("a heading and no values"));
}

#[test]
fn printed_and_typed_forms_give_the_same_matrix() {
    assert!(SAMPLES.len() > 60);
    assert_reads("110/010", &SAMPLES);
    let windows: Vec<_> = SAMPLES.iter().map(|text| text.replace('\n', "\r\n")).collect();
    assert_reads("110/010", &windows.iter().map(String::as_str).collect::<Vec<_>>());
    assert_reads(&["1".repeat(30), "1".repeat(30)].join("/"), &[sample!("octave-wide.txt")]);
}

#[test]
fn labels_ranges_and_small_frames_are_read() {
    assert_reads(
        "11/01",
        &[sample!("hash-label.csv"), sample!("pick.csv"), sample!("gap_range.txt"), sample!("r-print.txt")],
    );
    assert_reads(
        "11/01",
        &[
            "   0  1\n0  1  1\n1  0  1",
            "matrix(2, [1,1,0,1])",
            "[1,1;0,1]",
            "1,1\n#1,0\n0,1",
            "NA,EU\n1,1\n0,1",
        ],
    );
    assert_reads("011/101", &["a,b,c\n0,1,1\n1,0,1"]);
    assert_reads(
        "1/0/1",
        &["[1;0;1]", "<1,0,1>", "matrix(c(1,0,1))", "3-element Vector{Int64}:\n 1\n 0\n 1"],
    );
    assert_reads("101/000/111", &["BooleanMat([[1, 3 .. 3], [], [1..3]])"]);
}

#[test]
fn what_is_left_over_is_named() {
    let latex = |before: &str, after: &str| format!(r"{before}\begin{{matrix}}1&1\\0&1\end{{matrix}}{after}");
    let changed = "would change its value";
    let cases = [
        (sample!("excel-nv.csv"), "`#NV` is not 0 or 1"),
        (sample!("na-row.csv"), "`NA` is not 0 or 1"),
        (sample!("named-index.csv"), "row labels or data"),
        ("1;1\n#¡VALOR!;#ЗНАЧ!\n0;1", "`#¡VALOR!` is not"),
        ("#N/A,#N/A\n1,0", "`#N/A` is not"),
        (",a,b\nx,NaN,NaN\ny,0,1", "`NaN` is not"),
        ("NA\n1\n0", "`NA` is not"),
        ("1,1\n#oops,0\n0,1", "`#oops` is not"),
        ("matrix(n,[1,1,0,1])", "a ring or a size"),
        ("Matrix([1,0,0])", "a column in SymPy"),
        ("Matrix(GF(2), 2, [1,1,0,0,1,0])", "columns in Magma"),
        ("matrix(2, 2, [1,0,1])", "do not make a matrix"),
        ("matrix(c(1,0,1), 2)", "do not make a matrix"),
        ("[[1,0] [1,1]]", "Julia's columns"),
        ("| 0 | 1 |\n|---|---|\n| 1 | 1 |", "a header or a row"),
        ("| 1 0 | | 1 1 |\n| 0 1 | | 0 1 |", "one matrix or several"),
        ("3×2 BitMatrix:\n 1 0\n 0 1", "does not fit"),
        ("Columns 3 through 4:\n1 0", "do not fit"),
        ("BooleanMat([[1 .. 99999999999], [2]])", "no column 3"),
        ("[1 1; 0 1]'", changed),
        ("A = [1 1; 0 1]^2;", changed),
        ("np.array([[1,1],[0,1]]).T", changed),
        ("<1,1;0,1>^%T", changed),
        ("      T\n⎡1  1⎤\n⎣0  1⎦", changed),
        ("1-np.array([[1,1],[0,1]])", "not a way"),
        ("t(matrix(c(1,0,1,1), 2))", "not a way"),
        ("matrix([[1,1],[0,1]]).transpose()", "not a way"),
        (&latex("", "ᵀ"), changed),
        (&latex("", "²"), changed),
        (&latex(r"\left(", r"\right)T"), changed),
        (&latex(r"\mathrm{inv}\left(", r"\right)"), changed),
        (&latex(r"\text{transpose}(", ")"), changed),
    ];
    let wrong = cases.iter().filter_map(|(text, part)| match grid::parse(text) {
        Err(error) if error.to_string().contains(part) => None,
        other => Some((text, other.map(|grid| digits(&grid)).map_err(|error| error.to_string()))),
    });
    assert_eq!(wrong.collect::<Vec<_>>(), []);
}

#[test]
fn the_note_says_what_was_passed_over() {
    let note = |text| grid::read_one(text).unwrap().note.unwrap_or_default();
    assert_eq!(
        note("Friends\n,a,b\nx,1,1\ny,0,1"),
        "passed over the title `Friends`, the header `,a,b` and the row labels `x` to `y`"
    );
    assert_eq!(
        note(sample!("two-matrices.txt")),
        "blocks with blank lines between them were read as one matrix"
    );
    assert_eq!(note("10\n# 11\n01"), "passed over the comment `# 11`");
    assert_eq!(note(">>> A\n[[1 0]\n [0 1]]"), "passed over the command `A`");
    assert!(note("key,red,blue\n0,1,1\n1,0,1").contains("the first column was read as data"));
    for text in ["10\n01", "# a remark\n1 0\n\n0 1", "[[1,0],[0,1]]", "⎡1  0⎤\n⎢    ⎥\n⎣0  1⎦"] {
        assert_eq!(note(text), "", "{text}");
    }
}

#[test]
fn several_printed_matrices_are_told_apart() {
    for text in [
        "[1 0]\n[0 1]\n\n[1 1]\n[0 0]",
        "⎡1  0⎤\n⎢    ⎥\n⎣0  1⎦\n⎡1  1⎤\n⎢    ⎥\n⎣0  0⎦",
        "gap> gens := [BooleanMat([[1], [2]]),\n> BooleanMat([[1 .. 2], []])];;",
    ] {
        assert_eq!(
            grid::parse_many(text).unwrap().iter().map(digits).collect::<Vec<_>>(),
            ["10/01", "11/00"]
        );
    }
}

#[test]
fn a_sign_is_a_prompt_only_in_a_session() {
    let cleaned = |text: &str| Source::new(text).as_str().split_whitespace().collect::<Vec<_>>().join(" ");
    let answered =
        format!("{}<semigroup of 2x2 boolean matrices with 2\n generators>\n", sample!("gap_prompt.txt"));
    assert_eq!(
        cleaned(&answered),
        "S := Semigroup(BooleanMat([[0, 1], [1, 0]]), BooleanMat([[1, 1], [0, 1]]));;"
    );
    assert_eq!(cleaned("> a\n+ b"), "a + b");
    for text in ["<a, b\n> c", "1 0\n... 1", "a,\n+ b", "o1 = x", "<semigroup of it>"] {
        assert_eq!(cleaned(text), text.replace('\n', " "));
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(1000))]

    #[test]
    fn any_matrix_reads_back_from_its_printed_forms(rows in (2..6usize).prop_flat_map(|width| prop::collection::vec(prop::collection::vec(0..2u8, width), 2..5))) {
        let (height, width) = (rows.len(), rows[0].len());
        let lines = |between: &str, frame: &dyn Fn(usize, String) -> String| -> String {
            let row = |row: &Vec<u8>| row.iter().map(u8::to_string).collect::<Vec<_>>().join(between);
            rows.iter().map(row).enumerate().map(|(index, row)| frame(index, row)).collect()
        };
        let header = |name: &dyn Fn(usize) -> String| (0..width).map(name).collect::<String>() + "\n";
        let flat = lines(",", &|_, row| row + ",");
        let texts = [
            header(&|column| format!("  {column}")) + &lines("  ", &|index, row| format!("{index}  {row}\n")),
            header(&|column| format!(" [,{}]", column + 1)) + &lines(" ", &|index, row| format!("[{},] {row}\n", index + 1)),
            header(&|column| format!(",c{column}")) + &lines(",", &|index, row| format!("#{index},{row}\n")),
            header(&|column| format!("| c{column} ")) + "|---|\n" + &lines(" | ", &|_, row| format!("| {row} |\n")),
            lines(" ", &|_, row| format!("⎢{row}⎥\n")),
            format!("{height}×{width} BitMatrix:\n{}", lines(" ", &|_, row| row + "\n")),
            format!("matrix({height}, {width}, [{flat}])"),
            format!("matrix(c({flat}), ncol={width}, byrow=T)"),
        ];
        assert_reads(lines("", &|_, row| row + "/").trim_end_matches('/'), &texts.each_ref().map(String::as_str));
    }

    #[test]
    fn no_line_with_data_is_dropped_in_silence(
        lines in prop::collection::vec((
            prop::sample::select(&["0", "1", "1", "NA", "#NV", "#1", "# 1", "%1", "x", "x #2", "5%", ""][..]),
            prop::sample::select(&["0", "1", "TRUE"][..]),
        ), 1..5),
        separator in prop::sample::select(&[",", ";", "\t"][..]),
    ) {
        let text: String = lines.iter().map(|(first, last)| format!("{first}{separator}1{separator}{last}\n")).collect();
        if let Ok(reading) = grid::read_one(&text) {
            let note = reading.note.unwrap_or_default();
            let named = ["title", "header", "comment"].map(|what| note.matches(what).count());
            prop_assert!(reading.value.rows() + named.iter().sum::<usize>() >= lines.len(), "{text:?}: {note}");
        }
    }

    #[test]
    fn the_quick_way_agrees_with_the_full_reader(text in "[01]([01]{0,2}|([ ,;\t][01]){1,2})([\n/][01]([01]{0,2}|([ ,;\t][01]){1,2})){0,2}") {
        prop_assert_eq!(grid::parse(&text).ok(), grid::parse(&format!("# a remark\n{text}")).ok());
    }

    #[test]
    fn damaged_samples_are_read_or_refused_at_a_place_in_them(text in testkit::damaged(&SAMPLES)) {
        match grid::read_one(&text) {
            Ok(reading) => prop_assert!(reading.note.is_none_or(|note| !note.contains('\n'))),
            Err(error) => prop_assert!(text.get(error.span()).is_some()),
        }
    }
}
