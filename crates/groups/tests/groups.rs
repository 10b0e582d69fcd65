//! Groups against GAP, and against closing the generators under products.

use std::collections::BTreeSet;

use groups::jobs::rand::seq::SliceRandom;
use groups::jobs::{Stopped, laws, random};
use groups::notation::ToLatex;
use groups::{Control, Error, Group, Listing, Permutation, Ranked, StabiliserChain};

fn closure(generators: &[Permutation]) -> BTreeSet<Permutation> {
    let (mut elements, mut fresh) = (BTreeSet::new(), vec![Permutation::identity()]);
    while let Some(element) = fresh.pop() {
        if elements.insert(element.clone()) {
            fresh.extend(generators.iter().map(|generator| &element * generator));
        }
    }
    elements
}

#[test]
fn the_answers_are_those_of_gap() -> Result<(), Error> {
    for case in testkit::vectors("groups")["groups"].as_array().unwrap() {
        let group: Group = case["text"].as_str().unwrap().parse()?;
        assert_eq!(case["order"], group.order().to_string(), "{case}");
        let from_one = |orbit: &Vec<usize>| Vec::from_iter(orbit.iter().map(|point| point + 1));
        assert_eq!(case["orbits"], testkit::json(Vec::from_iter(group.orbits().iter().map(from_one))));
        if let Some(element) = case["element_10"].as_str() {
            assert_eq!(group.elements().iter().nth(10), Some(element.parse()?));
            let index = group.cycle_index(&Control::new().with_threads(2))?;
            assert_eq!(case["colourings_3"], index.colourings(3).to_string());
        }
    }
    Ok(())
}

#[test]
fn random_groups_are_the_closures_of_their_generators() -> Result<(), Error> {
    let mut rng = random::seeded(1);
    let all = closure(&["(1,2)".parse()?, "(1,2,3,4,5,6)".parse()?]);
    for round in 0..200 {
        // Powers move few points, which gives small groups and base points that arrive out of order.
        let mut generator = |exponent| {
            let mut images = Vec::from_iter(0..6);
            images.shuffle(&mut rng);
            Permutation::from_images(images).map(|permutation| permutation.pow(exponent))
        };
        let generators = (0..round % 4).map(|at| generator([3, 2, 6, 1][(at + round / 4) % 4]));
        let group = Group::new(generators.collect::<Result<Vec<_>, _>>()?, &Control::new())?;
        let (expected, elements) = (closure(group.generators()), group.elements());
        assert!(elements.iter().eq(expected.iter().cloned()), "{group}");
        for element in all.iter().step_by(7) {
            assert_eq!(group.contains(element), expected.contains(element));
            assert_eq!(elements.position(element).is_ok(), expected.contains(element));
        }
        for point in 0..7 {
            let images = BTreeSet::from_iter(expected.iter().map(|element| element.image(point)));
            assert_eq!(group.orbit(point), Vec::from_iter(images));
        }
    }
    Ok(())
}

#[test]
fn elements_obey_the_laws_of_listings() -> Result<(), Error> {
    for text in ["()", "(3,4), (2,3), (1,2)", "(2,5)(7,8), (5,6)"] {
        let elements = text.parse::<Group>()?.elements();
        laws::assert_listing(&elements);
        laws::assert_ranked(&elements);
        laws::assert_sampled(&elements);
    }
    Ok(())
}

#[test]
fn permutations_multiply_as_in_gap() -> Result<(), Error> {
    let (turn, swap): (Permutation, Permutation) = ("(1,2,3)(4,5)".parse()?, "(1,6)".parse()?);
    assert_eq!((&turn * &swap).to_string(), "(1,2,3,6)(4,5)");
    assert_eq!([&turn; 5].into_iter().product::<Permutation>(), turn.inverse());
    assert_eq!((turn.pow(-1), turn.pow(i64::MIN)), (turn.inverse(), turn.pow(4)));
    assert!(!turn.is_even() && (&turn * &swap).is_even() && turn.pow(6).is_identity());
    assert_eq!(Permutation::from_images([1, 0, 2])?, Permutation::from_cycles([[0, 1]])?);
    assert_eq!("(1,65536)".parse::<Permutation>()?.inverse().image(0), 65_535);
    Ok(())
}

#[test]
fn text_reads_back_in_all_its_forms() -> Result<(), Error> {
    let group: Group = "(1,2,3,4), (1,3)".parse()?;
    assert_eq!(group.to_string(), "Group([(1,2,3,4), (1,3)])");
    let forms = [
        &group.to_string(),
        &format!("${}$", group.to_latex()),
        "gap> G := Group( ( 1, 2, 3, 4), (1,3) );;",
        "[ (1,2)\n(3,4), (2,4) ]",
        "(1 2 3 4)\n(1 3)(4)\n",
    ];
    forms
        .into_iter()
        .try_for_each(|text| text.parse().map(|read: Group| assert_eq!(read, group, "{text}")))?;
    assert_ne!(group, "(1,2,4,3), (1,4)".parse()?);
    let wider = Group::on_points(5, group.generators().to_vec(), &Control::new())?;
    assert_eq!(testkit::json(&wider).to_string(), r#"{"degree":5,"generators":["(1,2,3,4)","(1,3)"]}"#);
    assert_eq!(testkit::read::<Group>(&testkit::json(&wider)).degree(), 5);
    let index = wider.cycle_index(&Control::new())?.to_latex();
    assert!(index.starts_with(r"\frac{1}{8}\left(a_{1}^{5} + 2 a_{1}^{3} a_{2} + "), "{index}");
    Ok(())
}

#[test]
fn bad_input_is_refused_by_its_cause() -> Result<(), Error> {
    for (text, cause) in [
        ("", "expected `(`"),
        ("(0,1)", "count from 1"),
        ("(1,2)(2,3)", "the point 2 occurs twice"),
        ("(123)", "one for each digit"),
        ("(1,2", "expected a point"),
        ("(1,2)^2", "expected the end"),
        ("(1,65537)", "above the limit"),
        ("(1,99999999999)", "above the limit"),
    ] {
        let error = text.parse::<Group>().unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    assert_eq!(Permutation::from_images([0, 0]), Err(Error::RepeatedPoint { point: 0 }));
    assert_eq!(Permutation::from_images([0, 2]), Err(Error::NoSuchPoint { point: 2, degree: 2 }));
    assert!(matches!(Permutation::from_images(0..), Err(Error::TooLarge(_))));
    let (mut chain, mut meter) = (StabiliserChain::new(), Control::new().meter());
    chain.insert(&[1, 0, 2], &mut meter)?;
    assert_eq!(chain.insert(&[1, 0], &mut meter), Err(Error::Degree { expected: 3, found: 2 }));
    assert_eq!(chain.insert(&[1, 1, 2], &mut meter), Err(Error::RepeatedPoint { point: 1 }));
    let large = [Permutation::from_cycles([Vec::from_iter(0..20)])?, "(1,2)".parse()?];
    let stopped = Group::new(large.clone(), &Control::new().with_budget(10));
    assert_eq!(stopped, Err(Stopped::OutOfBudget { steps: 10 }.into()));
    let refusal = Group::new(large, &Control::new())?.cycle_index(&Control::new()).unwrap_err();
    assert!(refusal.to_string().contains("2432902008176640000"));
    Ok(())
}
