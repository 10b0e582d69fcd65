//! Both methods against the definitions, on random generators.

use std::collections::{BTreeMap, BTreeSet};

use boolmat::semigroup::{Side, Structure};
use boolmat::{BoolMat, Control, Semigroup};
use proptest::prelude::*;

use super::structures;

/// Permutations, maps and relations mixed, which gives groups in regular classes and in others.
fn generators(dimension: usize) -> impl Strategy<Value = Semigroup> {
    let points = Just((0..dimension).collect::<Vec<_>>()).prop_shuffle();
    let flips = prop::collection::vec((0..dimension, 0..dimension), 0..4);
    let generator = (points, flips).prop_map(move |(images, flips)| {
        let entry = |row: usize, column| (images[row] == column) != flips.contains(&(row, column));
        BoolMat::from_fn(dimension, dimension, entry).unwrap()
    });
    prop::collection::vec(generator, 1..4).prop_map(|generators| Semigroup::new(generators).unwrap())
}

/// The same semigroup, spread over a dimension past one word.
fn spread(matrix: &BoolMat) -> BoolMat {
    let entry = |row: usize, column: usize| (row | column).is_multiple_of(4) && matrix[(row / 4, column / 4)];
    BoolMat::from_fn(4 * matrix.rows(), 4 * matrix.rows(), entry).unwrap()
}

/// Each element with its least word, in the order of the words.
fn closure(semigroup: &Semigroup) -> Vec<(BoolMat, Vec<usize>)> {
    let (mut seen, mut found) = (BTreeSet::new(), vec![(semigroup.evaluate(&[]).unwrap(), vec![])]);
    let mut next = 0;
    while let Some((element, word)) = found.get(next).cloned() {
        for (letter, generator) in semigroup.generators().iter().enumerate() {
            if seen.insert(&element * generator) {
                found.push((&element * generator, [&word[..], &[letter]].concat()));
            }
        }
        next += 1;
    }
    found.split_off(1)
}

/// The left, right and two-sided ideal of each element.
fn ideals(elements: &[BoolMat]) -> Vec<[BTreeSet<usize>; 3]> {
    let position: BTreeMap<_, _> = elements.iter().zip(0..).collect();
    let ideal = |a: usize, product: fn(&BoolMat, &BoolMat) -> BoolMat| -> BTreeSet<usize> {
        elements.iter().map(|x| position[&product(&elements[a], x)]).chain([a]).collect()
    };
    let rights: Vec<_> = (0..elements.len()).map(|a| ideal(a, |a, x| a * x)).collect();
    let all = |a: usize| {
        let left = ideal(a, |a, x| x * a);
        let both = left.iter().flat_map(|&b| &rights[b]).copied().collect();
        [left, rights[a].clone(), both]
    };
    (0..elements.len()).map(all).collect()
}

fn check_against_ideals(structure: &Structure, elements: &[BoolMat], ideals: &[[BTreeSet<usize>; 3]]) {
    let (control, info) = (Control::new(), structure.info());
    let classes = |sides: &[usize]| {
        ideals
            .iter()
            .map(|of| sides.iter().map(|&side| &of[side]).collect::<Vec<_>>())
            .collect::<BTreeSet<_>>()
            .len()
    };
    assert_eq!(
        [info.l_classes, info.r_classes, info.h_classes],
        [classes(&[0]), classes(&[1]), classes(&[0, 1])].map(Into::into)
    );
    assert_eq!((info.size, info.d_classes), (elements.len().into(), classes(&[2])));
    let idempotents: Vec<_> = elements.iter().filter(|&a| a * a == *a).cloned().collect();
    let mut listed: Vec<_> = structure.idempotents().into_iter().collect();
    listed.sort_by_key(|e| elements.iter().position(|a| a == e));
    assert_eq!((info.idempotents, &listed), (idempotents.len() as u64, &idempotents));
    for (i, a) in elements.iter().enumerate() {
        let class = structure.d_class_of(a).unwrap();
        assert_eq!(class.regular, elements.iter().any(|x| a * x * a == *a));
        assert_eq!(
            class.representative,
            elements[ideals.iter().position(|of| of[2] == ideals[i][2]).unwrap()]
        );
        assert_eq!(class.h_class_size, ideals.iter().filter(|of| of[..2] == ideals[i][..2]).count().into());
        for (j, b) in elements.iter().enumerate() {
            let found = structure.relations(a, b, &control).unwrap();
            let [l, r, d] = [0, 1, 2].map(|side| ideals[i][side] == ideals[j][side]);
            assert_eq!([found.l, found.r, found.h, found.d], [l, r, l && r, d]);
            assert_eq!(structure.leq_j(a, b, &control), Ok(ideals[j][2].contains(&i)));
        }
    }
}

/// Everything that a structure reports, but for its matrices.
fn outline(structure: &Structure) -> impl PartialEq + std::fmt::Debug + use<> {
    let control = Control::new();
    let egg_box = |index| {
        let egg_box = structure.egg_box(index, &control).unwrap();
        let groups: Vec<_> = egg_box.groups.iter().map(|cell| (cell.row, cell.column)).collect();
        (egg_box.rows, egg_box.columns, egg_box.d_class.h_class_size, groups)
    };
    let egg_boxes: Vec<_> = (0..structure.info().d_classes).map(egg_box).collect();
    (structure.info(), structure.d_order(&control).unwrap().clone(), egg_boxes)
}

fn at_most(size: u32, dimensions: std::ops::Range<usize>) -> impl Strategy<Value = Semigroup> {
    let is_small = move |semigroup: &Semigroup| semigroup.size(&Control::new()).unwrap() <= size.into();
    dimensions.prop_flat_map(generators).prop_filter("too large", is_small)
}

proptest! {
    #![proptest_config(testkit::seeded_cases(100))]

    #[test]
    fn classes_are_those_of_the_ideals(semigroup in at_most(70, 2..6)) {
        let elements: Vec<_> = closure(&semigroup).into_iter().map(|(element, _)| element).collect();
        let ideals = ideals(&elements);
        structures(&semigroup).iter().for_each(|structure| check_against_ideals(structure, &elements, &ideals));
    }

    #[test]
    fn the_methods_agree_in_all(semigroup in at_most(4000, 3..6)) {
        let [orbit, listed] = structures(&semigroup);
        prop_assert_eq!(outline(&orbit), outline(&listed));
        prop_assert!(orbit.d_classes().into_iter().eq(listed.d_classes()));
        prop_assert!(orbit.idempotents().into_iter().eq(listed.idempotents()));
        let generators = semigroup.generators();
        let reordered = Semigroup::new(generators.iter().rev().chain(generators).cloned()).unwrap();
        prop_assert_eq!(structures(&reordered).map(|structure| structure.info()), [orbit.info(), orbit.info()]);
        let mirror = semigroup.transpose().structure_by(orbit.method(), &Control::new()).unwrap().info();
        prop_assert_eq!((mirror.l_classes, mirror.h_classes), (orbit.info().r_classes, orbit.info().h_classes));
    }

    #[test]
    fn general_matrices_agree_with_words(semigroup in at_most(500, 3..6)) {
        let expected = outline(&structures(&semigroup)[1]);
        for structure in structures(&Semigroup::new(semigroup.generators().iter().map(spread)).unwrap()) {
            prop_assert_eq!(&outline(&structure), &expected);
        }
    }

    #[test]
    fn membership_is_exact(semigroup in generators(3)) {
        let elements: BTreeSet<_> = closure(&semigroup).into_iter().map(|(element, _)| element).collect();
        for structure in structures(&semigroup) {
            for bits in 0..512 {
                let matrix = BoolMat::from_fn(3, 3, |row, column| bits >> (3 * row + column) & 1 == 1).unwrap();
                prop_assert_eq!(structure.contains(&matrix), elements.contains(&matrix));
            }
        }
    }

    #[test]
    fn covers_are_not_implied(semigroup in at_most(500, 3..6)) {
        let structure = semigroup.structure(&Control::new()).unwrap();
        let order = structure.d_order(&Control::new()).unwrap();
        for (upper, lower) in order.edges() {
            let mut others = order.covers()[upper].iter().filter(|&&other| other != lower);
            prop_assert!(others.all(|&other| !order.down_set(other).unwrap().contains(&lower)));
        }
    }

    #[test]
    fn words_rules_and_graphs_multiply_out(semigroup in at_most(300, 2..6), repeat in any::<bool>()) {
        let generators = semigroup.generators();
        let semigroup = Semigroup::new(generators[..repeat.into()].iter().chain(generators).cloned()).unwrap();
        let (control, expected) = (Control::new(), closure(&semigroup));
        let all = semigroup.enumerate(&control).unwrap();
        prop_assert!(all.words().into_iter().map(|word| (word.element, word.letters)).eq(expected.clone()));
        let (last, letters) = expected.last().unwrap();
        prop_assert_eq!(&semigroup.shortest_word(last, &control).unwrap().letters, letters);

        let least: BTreeSet<_> = expected.iter().map(|(_, word)| word.clone()).chain([vec![]]).collect();
        let longer = least.iter().flat_map(|word| (0..semigroup.generators().len()).map(|g| [&word[..], &[g]].concat()));
        let left_sides: BTreeSet<_> = longer.filter(|word| !least.contains(word) && least.contains(&word[1..])).collect();
        prop_assert_eq!(all.rule_count(), left_sides.len());
        for rule in all.rules() {
            prop_assert!(left_sides.contains(&rule.left) && least.contains(&rule.right));
            prop_assert_eq!(semigroup.evaluate(&rule.left), semigroup.evaluate(&rule.right));
        }
        for side in [Side::Left, Side::Right] {
            for (from, letter, to) in all.cayley_graph(side, &control).unwrap().edges() {
                let (x, g) = (&expected[from].0, &semigroup.generators()[letter]);
                prop_assert_eq!(all.position(&if side == Side::Left { g * x } else { x * g }), Some(to));
            }
        }
        let inverses = expected.iter().map(|(x, _)| x).filter(|&x| last * x * last == *last && x * last * x == *x);
        prop_assert!(all.inverses(last).unwrap().iter().eq(inverses));
    }
}
