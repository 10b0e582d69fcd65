use std::fmt::Debug;

use proptest::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use testkit::{assert_round_trips, damaged, json, pin, read, seeded_cases};
use tori::notation::ToLatex;
use tori::reference::{Repairs, tuple_sieve};
use tori::{
    Along, Classes, Control, Draft, Encoding, Family, Group, Listing, Loom, Pattern, Representative,
    Selection, Sequence, Shed, Shift, Symmetry, Table,
};

use crate::{FAMILIES, groups, matrix};

const LOOSE: &str = "1011/1000/1110/0010";

fn draft(loom: Loom, shed: Shed) -> Draft {
    Draft::new(&matrix("110/011"), loom, shed).unwrap().with_title("Steps")
}

fn table() -> Table {
    Table::new(2, 3, &Selection::new().with_symmetry("transpose".parse().unwrap()), &Control::new()).unwrap()
}

fn sequence() -> Sequence {
    Sequence::new(Along::Rows(2), 3, &Selection::new().with_ones(2), &Control::new()).unwrap()
}

fn line<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) -> String {
    assert_eq!(read::<T>(&json(&value)), value);
    json(value).to_string()
}

#[test]
fn json_forms() {
    let (loose, group) = (matrix(LOOSE), "flip_rows,complement".parse().unwrap());
    let lines = [
        line(Representative::new(&loose).unwrap()),
        line(Encoding::new(loose.clone()).unwrap()),
        line(Selection::new().with_symmetry(group).with_family(Family::SelfMirrored)),
        line(tori::canonical(&loose, group).unwrap()),
        line(tori::stabiliser(&loose).unwrap()),
        line(tori::compare(&loose, &loose.complement(), group).unwrap()),
        line(tori::info(&loose).unwrap()),
        line(table()),
        line(sequence()),
        line(draft(Loom::TieUp, Shed::Rising)),
        line(draft(Loom::Liftplan, Shed::Sinking)),
        line(Pattern::from(draft(Loom::TieUp, Shed::Rising)).drawdown().unwrap()),
        line(tuple_sieve(1, 2, Repairs::Both, &Control::new()).unwrap()),
        line((Loom::TieUp, Repairs::Step5, Along::Antidiagonals)),
    ];
    pin("tori", "json", lines.join("\n"));
}

#[test]
fn text_and_latex_forms() {
    let loose = matrix(LOOSE);
    pin(
        "tori",
        "text",
        [tori::info(&loose).unwrap().to_string(), table().to_string(), table().to_csv(), sequence().to_csv()]
            .join("\n\n"),
    );
    pin("tori", "wif", draft(Loom::TieUp, Shed::Rising));
    let forms = [
        Shift::new(1, 2).to_latex(),
        Group::new([Symmetry::FLIP_ROWS, Symmetry::COMPLEMENT]).to_latex(),
        Encoding::new(loose.clone()).unwrap().to_latex(),
        tori::layers(&loose).unwrap()[0].to_latex(),
        draft(Loom::Liftplan, Shed::Sinking).to_latex(),
        table().to_latex(),
        sequence().to_latex(),
    ];
    pin("tori", "latex", forms.join("\n"));
}

#[test]
fn figures() {
    pin("tori", "contact-sheet.svg", tori::sheet(Classes::new(2, 2).unwrap().iter()).unwrap().to_svg());
    let figure = LOOSE.parse::<Pattern>().unwrap().figure().unwrap();
    pin("tori", "draft.svg", figure.to_svg());
    pin("tori", "draft.tikz", figure.to_tikz());
    let titled = draft(Loom::Liftplan, Shed::Rising).with_title("<b> & 100%").figure().unwrap();
    assert!(titled.to_svg().contains("&lt;b&gt; &amp; 100%") && titled.to_tikz().contains(r"100\%"));
}

#[test]
fn values_come_back_from_text_json_and_latex() {
    fn check<T>(value: T)
    where
        T: std::fmt::Display
            + std::str::FromStr<Err = tori::Error>
            + Serialize
            + DeserializeOwned
            + PartialEq
            + Debug
            + ToLatex,
    {
        assert_round_trips(&value);
        assert_eq!(value.to_latex().parse(), Ok(value));
    }
    groups().into_iter().for_each(check);
    groups().into_iter().flat_map(Group::symmetries).for_each(check);
    FAMILIES.into_iter().for_each(check);
    check(Shift::new(3, 14));
    for (rows, columns) in [(1, 1), (3, 11), (64, 1), (1, 64), (9, 9)] {
        check(Classes::new(rows, columns).unwrap().sample(&mut tori::jobs::random::seeded(3)).unwrap());
    }
    assert!(serde_json::from_str::<Representative>(r#"["10", "01"]"#).is_err());
}

proptest! {
    #![proptest_config(seeded_cases(500))]

    #[test]
    fn damaged_text_is_read_or_refused(text in damaged(&["flip_rows+complement,transpose", "(1, 2)", "weaves", "01/10"])) {
        text.parse::<Group>().iter().for_each(assert_round_trips);
        text.parse::<Shift>().iter().for_each(assert_round_trips);
        text.parse::<Family>().iter().for_each(assert_round_trips);
        text.parse::<Representative>().iter().for_each(assert_round_trips);
        if let Ok(pattern) = text.parse::<Pattern>() {
            prop_assert_eq!(&pattern.info()?.rows, pattern.matrix());
        }
    }
}
