//! Sifting against enumeration.

use std::collections::HashSet;

use bandgroup::{Control, Element, Quotient, SeriesKind, strategies};
use proptest::prelude::*;

use crate::element;

fn enumerate(level: usize, generators: &[Element]) -> HashSet<Element> {
    let mut stack = vec![Element::identity().truncate(level).unwrap()];
    let mut seen = HashSet::from([stack[0].clone()]);
    while let Some(g) = stack.pop() {
        stack.extend(
            generators.iter().map(|generator| &g * generator).filter(|next| seen.insert(next.clone())),
        );
    }
    seen
}

fn conjugate(by: &Element, g: &Element) -> Element {
    by.inverse().unwrap() * g * by
}

fn group(level: usize, generators: &[Element]) -> Quotient {
    Quotient::new(level, generators, &Control::new()).unwrap()
}

#[test]
fn conjugacy_agrees_with_enumeration_in_g4() {
    let (generators, control) = (&Element::generators()[..2], &Control::new());
    let (g4, all) = (group(4, generators), enumerate(4, generators));
    assert_eq!(all.len(), 1024);
    for a in ["x0", "x0*x1**-1", "x0**2", "x2"].map(element) {
        let class: HashSet<_> = all.iter().map(|w| conjugate(w, &a)).collect();
        for b in all.iter().map(|g| g * &a) {
            let witness = g4.conjugacy(&a, &b, control).unwrap().witness;
            assert_eq!(witness.is_some(), class.contains(&b));
            assert!(witness.is_none_or(|w| all.contains(&w) && conjugate(&w, &a) == b));
        }
    }
}

#[test]
fn series_at_level_31() {
    let control = &Control::new();
    let (gamma, g) = (Quotient::gamma(31, control).unwrap(), group(31, &Element::generators()[..2]));
    for (group, kind) in
        [(&gamma, SeriesKind::LowerCentral), (&gamma, SeriesKind::ExponentTwo), (&g, SeriesKind::ExponentTwo)]
    {
        let series = group.series(kind, control).unwrap();
        assert_eq!(
            (series.class, series.is_depth_filtration, series.log2_indices),
            (31, true, group.widths())
        );
    }
    let central = g.series(SeriesKind::LowerCentral, control).unwrap();
    assert!(central.log2_indices.starts_with(&[4, 1, 2, 3, 3, 2]) && !central.is_depth_filtration);
    let spaces = gamma.leading_diagonals();
    assert_eq!(spaces[..28], spaces[3..]);
    assert!(spaces.iter().flatten().all(|diagonal| diagonal.linear_combination().is_some()));
    assert!(g.is_subgroup_of(&gamma) && !gamma.is_subgroup_of(&g) && g != gamma);
}

#[test]
fn levels_past_one_limb() {
    let control = &Control::new();
    for k in [189, 190, 191, 192, 193, 390] {
        let g = group(k, &Element::generators()[..2]);
        assert_eq!(g.log2_order(), 8 * (k / 3) + 3 * (k % 3) - 1);
        assert!(g.contains(&element("(x3*x0**-1)**200*x2**2")).unwrap());
        assert_eq!(g.membership(&element(&format!("x0+M({k}-1,[1,0,0])"))).unwrap().outside_from, Some(k));
    }
    let (g, a) = (group(200, &Element::generators()[..2]), element("x0*x2"));
    let b = conjugate(&g.sample(&mut bandgroup::jobs::random::seeded(1)), &a);
    assert_eq!(conjugate(&g.conjugacy(&a, &b, control).unwrap().witness.unwrap(), &a), b);
}

#[test]
fn samples_reach_every_element() {
    let (g, mut rng) = (group(2, &Element::generators()[..2]), bandgroup::jobs::random::seeded(7));
    assert_eq!((0..400).map(|_| g.sample(&mut rng)).collect::<HashSet<_>>(), enumerate(2, &g.generators()));
}

#[test]
fn arguments_outside_the_group_are_refused() {
    let (g, control) = (group(5, &Element::generators()[..2]), &Control::new());
    let message = |error: bandgroup::Error| error.to_string();
    assert!(
        message(g.normal_closure([&element("x2")], control).unwrap_err())
            .contains("element 1 is not in the group")
    );
    assert!(
        message(g.contains(&element("x0.trunc(4)")).unwrap_err()).contains("known only up to diagonal 4")
    );
    assert!(
        message(g.beauville(&element("x0"), &element("x1"), control).unwrap_err())
            .contains("its index is 2^0")
    );
    assert!(
        message(g.beauville(&element("x0"), &element("x2"), control).unwrap_err())
            .contains("must lie in the group")
    );
    assert_eq!((group(0, Element::generators()).log2_order(), group(9, &[]).log2_order()), (0, 0));
}

proptest! {
    #![proptest_config(testkit::seeded_cases(120))]

    #[test]
    fn small_groups_agree_with_enumeration(generators in prop::collection::vec(strategies::exact(2), 1..4), level in 1..5usize, other in strategies::exact(2)) {
        let generators: Vec<_> = generators.iter().map(|g| g.truncate(level).unwrap()).collect();
        let (whole, control) = (group(level, &generators), &Control::new());
        prop_assume!(whole.log2_order() <= 8);
        let all = enumerate(level, &generators);
        prop_assert_eq!(whole.order(), all.len().into());
        prop_assert!(all.iter().all(|g| whole.contains(g).unwrap()));
        prop_assert_eq!(whole.contains(&other)?, all.contains(&other.truncate(level)?));

        let class: HashSet<_> = all.iter().map(|w| conjugate(w, &generators[0])).collect();
        let closure = whole.normal_closure([&generators[0]], control)?;
        prop_assert_eq!(enumerate(level, &closure.generators()), enumerate(level, &Vec::from_iter(class)));

        for kind in [SeriesKind::LowerCentral, SeriesKind::ExponentTwo] {
            let (mut term, mut indices) = (all.clone(), Vec::new());
            while term.len() > 1 {
                let commutators = term.iter().flat_map(|n| generators.iter().map(move |g| n.inverse().unwrap() * conjugate(g, n)));
                let squares = term.iter().filter(|_| kind == SeriesKind::ExponentTwo).map(|n| n * n);
                let next = enumerate(level, &Vec::from_iter(commutators.chain(squares).collect::<HashSet<_>>()));
                indices.push((term.len() / next.len()).ilog2() as usize);
                term = next;
            }
            prop_assert_eq!(whole.series(kind, control)?.log2_indices, indices);
        }
    }

    #[test]
    fn the_beauville_test_follows_its_definition(a in strategies::word(3), c in strategies::word(3), extra in prop_oneof![strategies::exact(2), Just(element("x2"))], level in 1..4usize) {
        let control = &Control::new();
        let generators = [a.to_element(control)?.truncate(level)?, c.to_element(control)?.truncate(level)?, extra.truncate(level)?];
        let whole = group(level, &generators);
        let half = enumerate(level, &generators[..2]);
        let found = whole.beauville(&generators[0], &generators[1], control);
        prop_assert_eq!(found.is_ok(), whole.order() == (2 * half.len()).into());
        if let Ok(found) = found {
            let cyclic = [generators[0].clone(), generators[1].clone(), &generators[0] * &generators[1]].map(|g| enumerate(level, &[g]));
            let sigma: HashSet<_> = cyclic.iter().flatten().flat_map(|g| half.iter().map(|w| conjugate(w, g))).collect();
            let disjoint = sigma.iter().filter(|g| sigma.contains(&conjugate(&generators[2], g))).count() == 1;
            let squares: Vec<_> = half.iter().map(|h| h * &generators[2] * h * &generators[2]).collect();
            prop_assert_eq!(found.disjoint, disjoint);
            prop_assert_eq!(found.involution_outside, squares.iter().any(|square| square.leading_diagonal().is_none()));
            prop_assert_eq!(found.beauville, disjoint && !squares.iter().any(|square| sigma.contains(square)));
        }
    }
}
