//! Semigroups of a user's own types, against libsemigroups and known counts.

use std::rc::Rc;

use boolmat::jobs::{Stopped, laws};
use boolmat::semigroup::{Element, Family, Generated, Relation, Side, Word};
use boolmat::{BoolMat, BoolMat8, Control, Error, Listing};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{matrix, named};

#[expect(dead_code, reason = "its `main` only prints")]
#[path = "../../../examples/jones_monoid.rs"]
mod example;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Transformation(Vec<u8>);

impl Element for Transformation {
    fn times(&self, right: &Self) -> Self {
        Self(self.0.iter().map(|&point| right.0[usize::from(point)]).collect())
    }

    fn fits(&self, other: &Self) -> bool {
        self.0.len() == other.0.len()
    }
}

/// A max-plus or min-plus matrix, whose sums are cut off at `THRESHOLD`. `None` is the infinite entry.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Tropical<const IS_MAX: bool>(Vec<Vec<Option<u8>>>);

const THRESHOLD: u8 = 4;

impl<const IS_MAX: bool> Element for Tropical<IS_MAX> {
    fn times(&self, right: &Self) -> Self {
        let entry = |row: &[Option<u8>], j: usize| {
            let sums = row.iter().zip(&right.0).filter_map(|(&a, b)| Some(THRESHOLD.min(a? + b[j]?)));
            if IS_MAX { sums.max() } else { sums.min() }
        };
        Self(self.0.iter().map(|row| (0..row.len()).map(|j| entry(row, j)).collect()).collect())
    }
}

/// The fixture has a long list as the CRC-32 of its JSON.
fn crc(list: impl Serialize) -> u32 {
    let mut crc = flate2::Crc::new();
    crc.update(&serde_json::to_vec(&list).unwrap());
    crc.sum()
}

/// All that the fixture has of a semigroup.
fn answers<E: Element + Serialize + Send + Sync + 'static>(generators: Vec<E>) -> Value {
    let (control, semigroup) = (Control::new(), Generated::by(generators).unwrap());
    let all = semigroup.enumerate(&control).unwrap();
    let structure = all.structure(&control).unwrap();
    let relations = [Relation::L, Relation::R, Relation::H, Relation::D];
    let classes = relations.map(|relation| all.green_classes(relation, &control).unwrap());
    let class_of = |relation: usize, element: &E| {
        let position = all.position(element).unwrap();
        classes[relation].iter().position(|class| class.contains(&position)).unwrap()
    };
    let egg_box = |index| {
        let egg_box = structure.egg_box(index, &control).unwrap();
        assert_eq!(class_of(3, &egg_box.d_class.representative), index);
        for (a, b) in egg_box.groups.iter().flat_map(|a| egg_box.groups.iter().take(6).map(move |b| (a, b))) {
            let [l, r] = [0, 1].map(|side| class_of(side, &a.idempotent) == class_of(side, &b.idempotent));
            let related = structure.relations(&a.idempotent, &b.idempotent, &control).unwrap();
            assert_eq!([(a.column == b.column, a.row == b.row), (related.l, related.r)], [(l, r); 2]);
        }
        [
            egg_box.rows,
            egg_box.columns,
            egg_box.d_class.h_class_size.try_into().unwrap(),
            egg_box.groups.len(),
        ]
    };
    let mut idempotents: Vec<_> = structure.idempotents().iter().map(|e| all.position(&e)).collect();
    idempotents.sort_unstable();
    let (info, last) = (structure.info(), all.word(all.size() - 1).unwrap());
    assert!(semigroup.shortest_word(&last.element, &control).unwrap() == last);
    assert!(semigroup.evaluate(&last.letters).unwrap() == last.element);
    let counts = [info.l_classes, info.r_classes, info.h_classes, info.d_classes.into()];
    json!({
        "size": semigroup.size(&control).unwrap(),
        "rules": all.rule_count(),
        "idempotents": info.idempotents,
        "LRHD": counts.map(|count| u64::try_from(count).unwrap()),
        "crc": {
            "elements": crc(all.iter().collect::<Vec<_>>()),
            "words": crc(all.words().iter().map(|word| word.letters).collect::<Vec<_>>()),
            "rules": crc(all.rules().iter().map(|rule| [rule.left, rule.right]).collect::<Vec<_>>()),
            "left": crc(all.cayley_graph(Side::Left, &control).unwrap()),
            "right": crc(all.cayley_graph(Side::Right, &control).unwrap()),
            "idempotents": crc(idempotents),
            "classes": crc(&classes),
            "egg_boxes": crc((0..info.d_classes).map(egg_box).collect::<Vec<_>>()),
        },
    })
}

#[test]
fn answers_are_those_of_libsemigroups() {
    let text = std::fs::read(testkit::root().join("fixtures/boolmat/libsemigroups.json")).unwrap();
    let fixture: Value = serde_json::from_slice(&text).unwrap();
    assert_eq!(fixture["threshold"], THRESHOLD);
    let cases = fixture["cases"].as_array().unwrap();
    assert_eq!(cases.len(), 24);
    for case in cases {
        let generators = &case["generators"];
        let ours = match case["kind"].as_str().unwrap() {
            "transformation" => answers::<Transformation>(testkit::read(generators)),
            "max-plus" => answers::<Tropical<true>>(testkit::read(generators)),
            _ => answers::<Tropical<false>>(testkit::read(generators)),
        };
        assert_eq!(ours, case["answers"], "{generators}");
    }
}

/// The sizes are Catalan's numbers, and the idempotents are OEIS A225798.
#[test]
fn the_example_counts_the_jones_monoids() {
    let known = [(1u32, 1), (2, 2), (5, 5), (14, 12), (42, 36), (132, 96), (429, 311), (1430, 886)];
    for (n, (size, idempotents)) in (1..).zip(known) {
        let info = example::jones_monoid(n).unwrap().structure(&Control::new()).unwrap().info();
        assert_eq!((info.size, info.idempotents, info.d_classes), (size.into(), idempotents, n / 2 + 1));
    }
}

#[test]
fn boolean_matrices_are_elements_like_any_other() {
    let (control, hall) = (Control::new(), named(Family::Hall, 3));
    let general = Generated::by(hall.generators().to_vec()).unwrap().enumerate(&control).unwrap();
    assert!(general.words().iter().eq(hall.enumerate(&control).unwrap().words()));
    let (ours, theirs) = (general.structure(&control).unwrap(), hall.structure(&control).unwrap());
    assert!(ours.d_classes().iter().eq(theirs.d_classes()));
    assert_eq!(ours.d_order(&control), theirs.d_order(&control));
    let small = hall.generators().iter().map(|generator| BoolMat8::try_from(generator).unwrap());
    let small = Generated::by(small).unwrap().enumerate(&control).unwrap();
    assert!(small.iter().map(BoolMat::from).eq(general.iter()));
    assert!(Generated::by([matrix("01/10"), matrix("1")]).is_err());
    assert!(Generated::by([matrix("011/101")]).is_err());
}

#[test]
fn permutations_generate_a_single_h_class() {
    let generators = ["(1,2,3)", "(3,4,5)"].map(|text| text.parse::<groups::Permutation>().unwrap());
    let info = Generated::by(generators).unwrap().structure(&Control::new()).unwrap().info();
    assert_eq!([info.size, info.h_classes], [60u8, 1].map(Into::into));
}

/// An entry of a multiplication table. It borrows, and is neither `Send` nor `Debug`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Entry<'a>(Rc<usize>, &'a [[usize; 3]; 3]);

impl Element for Entry<'_> {
    fn times(&self, right: &Self) -> Self {
        Self(Rc::new(self.1[*self.0][*right.0]), self.1)
    }
}

#[test]
fn tables_are_semigroups_exactly_if_they_are_associative() {
    let (control, mut semigroups) = (Control::new(), 0);
    for number in (0..3usize.pow(9)).step_by(7) {
        let table = [0, 1, 2].map(|x| [0, 1, 2].map(|y| number / 3usize.pow(3 * x + y) % 3));
        let mut triples = (0..27).map(|triple| (triple / 9, triple / 3 % 3, triple % 3));
        let is_associative = triples.all(|(x, y, z)| table[table[x][y]][z] == table[x][table[y][z]]);
        let generated = Generated::by((0..3).map(|x| Entry(Rc::new(x), &table))).unwrap();
        match generated.structure(&control).and_then(|structure| structure.diagram(&control)) {
            Ok(_) => {
                assert!(is_associative, "{table:?}");
                assert_eq!(generated.enumerate(&control).unwrap().rules().iter().count(), 9);
                semigroups += 1;
            }
            Err(error) => assert!(!is_associative && error.to_string().contains("must be associative")),
        }
    }
    assert!(semigroups > 10);
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Free(String);

impl Element for Free {
    fn times(&self, right: &Self) -> Self {
        Self(format!("{}{}", self.0, right.0))
    }
}

#[test]
fn an_infinite_semigroup_has_words_but_no_end() {
    let (control, free) = (Control::new(), Generated::by(["a", "b"].map(|text| Free(text.into()))).unwrap());
    assert_eq!(free.shortest_word(&Free("abba".into()), &control).unwrap().letters, [0, 1, 1, 0]);
    let out_of_budget = Error::Stopped(Stopped::OutOfBudget { steps: 500 });
    assert_eq!(free.size(&Control::new().with_budget(500)), Err(out_of_budget));
    control.cancel();
    assert_eq!(free.enumerate(&control).unwrap_err(), Stopped::Cancelled.into());
    assert!(Free("a".repeat(1000)).memory() > 1000);
}

#[test]
fn bad_requests_name_their_fault() {
    let (control, map) = (Control::new(), |images: &[u8]| Transformation(images.to_vec()));
    assert_eq!(Generated::<Free>::by([]), Err(Error::NoGenerators));
    let mixed = Generated::by([map(&[1, 0]), map(&[0, 0]), map(&[0])]).unwrap_err();
    assert_eq!(mixed.to_string(), "the generators must be of one kind, but g0 cannot be multiplied by g2");
    let (group, stranger) = (Generated::by([map(&[1, 0])]).unwrap(), map(&[0, 0]));
    assert!(group.evaluate(&[]).is_err() && group.evaluate(&[0, 1]).is_err());
    let (all, structure) = (group.enumerate(&control).unwrap(), group.structure(&control).unwrap());
    assert!(all.contains(&map(&[0, 1])) && !all.contains(&stranger) && !structure.contains(&stranger));
    let word = group.shortest_word(&stranger, &control);
    for error in [word.err(), all.inverses(&stranger).err(), structure.d_class_of(&stranger).err()] {
        assert_eq!(error.unwrap().to_string(), "the value is not an element of the semigroup");
    }
}

#[test]
fn listings_and_records_carry_over() {
    let generators = [[1, 0, 2], [1, 2, 0], [0, 0, 2]].map(|images| Transformation(images.to_vec()));
    let (control, all_maps) = (Control::new(), Generated::by(generators).unwrap());
    let structure = all_maps.structure(&control).unwrap();
    assert_eq!(laws::assert_listing(&all_maps.enumerate(&control).unwrap().elements()).len(), 27);
    assert_eq!(laws::assert_listing(&structure.idempotents()).len(), 10);
    let egg_box = structure.egg_box(1, &control).unwrap();
    assert_eq!(egg_box, testkit::read(&testkit::json(&egg_box)));
}

#[test]
fn a_record_is_of_boolean_matrices_unless_another_type_is_named() {
    let word = named(Family::Hall, 3).enumerate(&Control::new()).unwrap().word(5).unwrap();
    assert_eq!(Word::deserialize(testkit::json(word)).unwrap().element.rows(), 3);
    let own = Word::<Transformation>::deserialize(json!({"element": [1, 0], "letters": [0]})).unwrap();
    assert_eq!(own.element.0, [1, 0]);
}
