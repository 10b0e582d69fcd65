//! Every worked example of Bianchi's manual, from top to bottom, through the public API.

use std::fmt::Display;

use bandgroup::{Block, Context, Control, Diagonal, Element, Error};

type Outcome = Result<(), Error>;

#[track_caller]
fn check(id: &str, found: impl Display, expected: &str) {
    assert_eq!(found.to_string(), expected, "{id}");
    testkit::pin_example("bandgroup", id, found);
}

fn x(index: usize) -> &'static Element {
    &Element::generators()[index]
}

fn diagonals(triples: &[[u16; 3]]) -> Vec<Diagonal> {
    triples.iter().map(|&triple| Diagonal::new(triple).unwrap()).collect()
}

fn m(zeros: u8, triples: &[[u16; 3]]) -> Element {
    Element::exact(zeros, &diagonals(triples)).unwrap()
}

fn mx(zeros: u8, triples: &[[u16; 3]]) -> Element {
    Element::truncated(zeros, &diagonals(triples)).unwrap()
}

fn named(name: &str) -> Diagonal {
    Diagonal::named().find(|&(known, _)| known == name).unwrap().1
}

fn bits<const N: usize>(rows: [[bool; N]; 3]) -> String {
    rows.map(|row| row.map(|bit| u8::from(bit).to_string()).concat()).join("/")
}

/// The inverse as the script starts out computing it.
fn inverse(g: &Element) -> Element {
    Context::new().with_precinv(1).inverse(g, &Control::new()).unwrap()
}

#[test]
fn quick_reference() -> Outcome {
    let relations = (0..7).all(|i| (x(i) * x((i + 1) % 7) * x((i + 3) % 7)).is_identity());
    check("quick-relations", relations, "true");
    check(
        "quick-word",
        x(3) * inverse(x(6)) * x(5).power(2)?,
        "M_0 ([[57, 164, 83], [40, 200, 491], [1, 220, 460], [56, 465, 24], [20, 146, 369], [3, 398, 430], \
         [35, 162, 131], [3, 73, 256], [10, 276, 133], [36, 511, 195], [58, 24, 390], [3, 48, 325], [6, 40, 0], \
         [5, 0, 0]])",
    );
    let a = m(12, &[[26, 26, 26]]);
    let rows = [[0; 9], [0, 0, 1, 0, 0, 1, 0, 0, 1], [0, 1, 1, 0, 1, 1, 0, 1, 1]];
    let b = Element::truncated(2u8, &[Diagonal::from_rows(rows.map(|row| row.map(|bit| bit == 1)))])?;
    check("quick-a", &a, "M_12 ([[26, 26, 26]])");
    check("quick-b", &b, "M_2 ([[11, 11, 11]],?)");
    check("quick-comm", a.commutator(&b)?, "M_16 ([],?)");
    check("quick-conj", a.conjugate(&b)?, "M_2 ([[11, 11, 11]],?)");
    check("quick-sum", a + b, "M_2 ([[11, 11, 11]],?)");
    let c = x(0).power(2)?;
    check(
        "quick-square",
        &c,
        "M_1 ([[26, 26, 26], [0, 0, 0], [17, 17, 17], [0, 26, 26], [11, 11, 11], [17, 17, 0], [26, 0, 0]])",
    );
    check("quick-trunc", c.truncate(5u8)?, "M_1 ([[26, 26, 26], [0, 0, 0], [17, 17, 17], [0, 26, 26]],?)");
    Ok(())
}

#[test]
fn examples_1_and_2_blocks_and_names() -> Outcome {
    let a = Block::from_rows([[false, true, true], [true, false, false], [true, true, true]]);
    check("example-1-transfmn", a.number(), "231");
    check("example-1-transfnm", bits(Block::new(231)?.rows()), "011/100/111");
    check("example-1-alpha1", bits(named("alpha1").rows()), "000011010/010100001/111000010");
    let b = named("alpha1").blocks()[1];
    check("example-1-extract", bits(b.rows()), "011/100/000");
    check(
        "example-1-comb",
        bits(Diagonal::from_blocks([a, b, Block::new(0)?]).rows()),
        "011011000/100100000/111000000",
    );
    let name = |diagonal: Diagonal| diagonal.linear_combination().unwrap();
    check("example-2-sum", name(named("alpha1") + named("beta1")), "alpha1+beta1");
    check("example-2-triple", name(Diagonal::new([11, 11, 11])?), "alpha1+gamma1");
    check("example-2-zero", name(Diagonal::ZERO), "0");
    Ok(())
}

#[test]
fn example_3_print_forms() {
    check("example-3-x0", x(0), "M_0 ([[11, 11, 11], [17, 17, 17], [26, 26, 26], [11, 11, 0], [17, 0, 0]])");
    check("example-3-length", x(0).diagonals().len(), "5");
    let g = m(3, &[[0, 0, 0], [1, 2, 3], [0, 0, 0]]);
    check(
        "example-3-print",
        g.to_matrix_form(),
        "M_4 ([matrix([[0, 0, 0, 0, 0, 0, 0, 0, 0],\n        [0, 0, 0, 0, 0, 0, 0, 0, 0],\n        [0, 0, 1, 0, 1, 0, 0, 1, 1]])])",
    );
    check("example-3-k", g.zero_diagonals().unwrap(), "4");
    check(
        "example-3-m",
        g.diagonals().map(|diagonal| bits(diagonal.rows())).collect::<String>(),
        "000000000/000000000/001010011",
    );
    check("example-3-identity", m(3, &[[0; 3], [0; 3]]).to_matrix_form(), "Id");
}

#[test]
fn example_4_inverses() -> Outcome {
    let x0_inverse = "M_0 ([[11, 11, 11], [11, 11, 11], [11, 11, 11], [11, 11, 0], [11, 0, 0]])";
    let (g, five, control) = (m(0, &[[11, 11, 11]]), Context::new().with_precinv(5), Control::new());
    check("example-4-x0", inverse(x(0)), x0_inverse);
    check("example-4-g", inverse(&g), "M_0 ([[11, 11, 11]],?)");
    check("example-4-x0-precinv", five.inverse(x(0), &control)?, x0_inverse);
    check(
        "example-4-g-precinv",
        five.inverse(&g, &control)?,
        "M_0 ([[11, 11, 11], [26, 26, 26], [17, 17, 17], [11, 11, 11], [26, 26, 26]],?)",
    );
    Ok(())
}

#[test]
fn example_5_conjugates_and_commutators() -> Outcome {
    let (five, control) = (Context::new().with_precinv(5), &Control::new());
    let a = five.conjugate(x(0), x(1), control)?;
    check(
        "example-5-conj",
        &a,
        "M_0 ([[23, 224, 138], [53, 27, 395], [9, 381, 248], [15, 166, 144], [56, 131, 217], [18, 192, 79], \
         [26, 69, 1], [14, 1, 2], [1, 2, 3], [2, 3, 0], [3, 0, 0]])",
    );
    check(
        "example-5-trunc",
        a.truncate(5u8)?,
        "M_0 ([[23, 224, 138], [53, 27, 395], [9, 381, 248], [15, 166, 144], [56, 131, 217]],?)",
    );
    check(
        "example-5-inexact",
        five.conjugate(&m(0, &[[11, 11, 11]]), x(1), control)?,
        "M_0 ([[23, 224, 138], [53, 27, 395], [16, 426, 82], [17, 104, 128], [52, 128, 11]],?)",
    );
    let commutator = five.commutator(x(0), x(1), control)?;
    check("example-5-identity", (a * &commutator).equals(x(1))?, "true");
    let nested = five.left_commutator([x(0), x(1), x(2)], control)?;
    check("example-5-nested", nested.equals(&five.commutator(&commutator, x(2), control)?)?, "true");
    check(
        "example-5-commr",
        five.right_commutator([x(1), x(2), x(3)], control)?,
        "M_3 ([[28, 235, 129], [26, 26, 26], [0, 157, 106], [23, 224, 11], [46, 144, 473], [8, 81, 194], \
         [63, 293, 155], [4, 73, 375], [26, 223, 344], [48, 334, 18], [37, 16, 261], [18, 72, 41], [44, 200, 2], \
         [13, 144, 4], [16, 96, 506], [32, 424, 0], [16, 128, 365], [0, 64, 292], [40, 64, 146], [32, 128, 292], \
         [16, 256, 365], [32, 320, 0], [40, 0, 0]])",
    );
    Ok(())
}

#[test]
fn example_6_sums_and_products() {
    let g = &m(0, &[[11, 11, 11]]);
    check("example-6-sum", g + x(0), "M_1 ([[17, 17, 17], [26, 26, 26], [11, 11, 0], [17, 0, 0]])");
    check(
        "example-6-right",
        x(0) * g,
        "M_1 ([[11, 11, 11], [17, 17, 17], [26, 26, 17], [11, 26, 0], [11, 0, 0]])",
    );
    check(
        "example-6-left",
        g * x(0),
        "M_1 ([[11, 11, 11], [17, 17, 17], [26, 26, 17], [11, 0, 26], [0, 0, 11]])",
    );
}

#[test]
fn examples_7_to_11_truncated_elements() -> Outcome {
    check("example-7", mx(3, &[[0; 3], [0; 3]]).to_matrix_form(), "M_5 ([],?)");
    // The body of Example 8 is lost. These two show what the text before it says.
    let g = &mx(0, &[[11, 11, 11], [17, 17, 17]]);
    check("example-8-product", g * g, "M_1 ([[26, 26, 26]],?)");
    check("example-8-square", g.power(2)?, "M_1 ([[26, 26, 26], [0, 0, 0]],?)");
    let (w, z) = (&mx(0, &[[28, 235, 129]]), &mx(12, &[[11, 11, 9], [1, 2, 3]]));
    check("example-9-product", inverse(w) * z * w, "M_1 ([],?)");
    check("example-9-conj", w.conjugate(z)?, "M_12 ([[11, 11, 9], [15, 3, 100]],?)");
    check("example-10-product", inverse(z) * inverse(w) * z * w, "M_1 ([],?)");
    check("example-10-comm", z.commutator(w)?, "M_13 ([[14, 1, 103]],?)");
    check("example-11", mx(0, &[[11, 11, 11]]).conjugate(x(1))?, "M_0 ([[23, 224, 138], [53, 27, 395]],?)");
    Ok(())
}

#[test]
fn example_12_comparisons() -> Outcome {
    let (s, p) = (&mx(0, &[[11, 11, 11]]), &mx(0, &[[11, 11, 11], [1, 2, 3]]));
    check("example-12-covers", s.covers(x(0))?, "true");
    check("example-12-strict", s.strictly_covers(p)?, "true");
    let r = s;
    check("example-12-and", r.covers(s)? && s.covers(r)?, "true");
    // The manual prints False, which is the value with > in the place of >=.
    check("example-12-or", r.covers(s)? || s.strictly_covers(r)?, "true");
    assert!(!r.strictly_covers(s)?);
    Ok(())
}
