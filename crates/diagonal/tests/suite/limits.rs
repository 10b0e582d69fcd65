//! Requests that are refused, and input that is large but allowed.

use diagonal::jobs::Stopped;
use diagonal::*;

use crate::{SU, assert_refused};

#[test]
fn sizes_past_a_limit_are_refused() -> Result<(), Error> {
    let (control, madsen) = (Control::new(), Algebra::madsen(3, 3)?);
    for size in [1025, usize::MAX] {
        for result in [
            PermutahedronTerms::new(size).map(drop),
            AssociahedronTerms::new(size).map(drop),
            MultiplihedronTerms::new(size).map(drop),
            Counts::permutahedron(size).map(drop),
            Counts::associahedron(size).map(drop),
            Term::unrank(size, SU, &BigUint::ZERO).map(drop),
            ChainMapCheck::permutahedron(size, SU, &control).map(drop),
            ChainMapCheck::associahedron(size, &control).map(drop),
            tamari::Lattice::new(size).map(drop),
            reference::by_shifts(size).map(drop),
            Algebra::madsen(size, 3).map(drop),
            Algebra::madsen(9, size).map(drop),
            madsen.tensor(&madsen, size, &control).map(drop),
            Algebra::builder([0]).max_arity(size).build().map(drop),
        ] {
            assert!(matches!(result, Err(Error::TooLarge(_))), "{result:?}");
        }
    }
    assert_refused(PermutahedronTerms::new(17), "limit of 16");
    assert_refused(AssociahedronTerms::new(18), "limit of 17");
    assert_refused(StepMatrix::new(&Vec::from_iter(1..=17)), "limit of 16");
    assert_refused(Algebra::builder([i64::MIN]).build(), "a degree");
    for letters in [20, 64, 100_000] {
        let face = Chain::from(Face::top(letters)?);
        assert_refused(face.boundary(), "above the limit");
        assert_refused(face.diagonal(SU), "above the limit");
        assert_refused(face.tonks().diagonal(), "above the limit");
    }
    assert_refused(Chain::from(Face::top(5)?).diagonal(SU)?.figure(), "--limit");
    Ok(())
}

#[test]
fn what_does_not_exist_is_refused() -> Result<(), Error> {
    assert_eq!(PermutahedronTerms::new(0), Err(Error::NoLetters));
    assert_eq!(Counts::associahedron(1), Err(Error::TooFewLeaves));
    let (faces, trees) = (PermutahedronTerms::new(3)?, AssociahedronTerms::new(4)?);
    assert_refused(faces.with_dimensions(1, 2), "add up to 2");
    assert_refused(trees.clone().with_dimensions(usize::MAX, 3), "add up to 2");
    assert_refused(faces.unrank(&8u8.into()), "there are 8 terms");
    assert_refused(trees.unrank(&6u8.into()), "there are 6 terms");
    for term in ["+ 1|23 ⊗ 13|2", "123 ⊗ 123", "12 ⊗ 2|1"] {
        assert_refused(faces.rank(&term.parse()?), "is not a term");
    }
    for term in ["+ ((xx)xx) ⊗ (xx(xx))", "(xx) ⊗ (xx)"] {
        assert_refused(trees.rank(&term.parse()?), "is not a term");
    }
    assert_refused("(xxx) ⊗ (xxx)".parse::<PackedTerm<PlanarTree>>(), "is not a term");
    Ok(())
}

#[test]
fn long_work_stops() -> Result<(), Error> {
    let (madsen, control) = (Algebra::madsen(3, 7)?, Control::new().with_budget(100));
    let out_of_budget = Error::Stopped(Stopped::OutOfBudget { steps: 100 });
    assert_eq!(madsen.tensor(&madsen, 9, &control), Err(out_of_budget.clone()));
    assert_eq!(madsen.check(None, &control), Err(out_of_budget));
    control.cancel();
    assert_eq!(ChainMapCheck::associahedron(4, &control), Err(Stopped::Cancelled.into()));
    Ok(())
}

#[test]
fn membership_needs_neither_recursion_nor_quadratic_time() -> Result<(), Error> {
    let letters = 200_000;
    let faces =
        Pair::new(Face::from_permutation(&Vec::from_iter(1..=letters))?, Face::top(letters as usize)?)?;
    assert_eq!(faces.diagonal_sign(SU), Some(Sign::Plus));
    assert_eq!(Pair::new(faces.left().tonks(), faces.right().tonks())?.diagonal_sign(), Some(Sign::Plus));
    for bracket in ["(", "[", "{"] {
        let text = bracket.repeat(100_000);
        assert!(
            text.parse::<AnyChain>().is_err()
                && text.parse::<Algebra>().is_err()
                && text.parse::<StepMatrix>().is_err()
        );
    }
    Ok(())
}

#[test]
fn long_input_is_refused_by_its_limit() -> Result<(), Error> {
    let zeros = "0,".repeat(limits::MAX_BASIS);
    for text in [
        format!(r#"{{"degrees": [{zeros}0], "m": {{}}}}"#),
        format!(r#"{{"degrees": [0], "names": [{}""], "m": {{}}}}"#, r#""","#.repeat(limits::MAX_BASIS)),
        format!(r#"{{"degrees": [0], "m": {{"2": [[[{zeros}0], 0, 1]]}}}}"#),
        "|x|=0,".repeat(limits::MAX_BASIS + 1),
    ] {
        assert!(matches!(text.parse::<Algebra>(), Err(Error::TooLarge(_))), "{text:.40}");
    }
    assert_refused(format!("|x|=0, m2(x,x)=x{}", "+x".repeat(1000)).parse::<Algebra>(), "given twice");
    assert_refused("1 ".repeat(limits::MAX_MATRIX_TEXT + 1).parse::<StepMatrix>(), "above the limit");
    let rows = serde_json::from_str::<StepMatrix>(&format!("[[{zeros}0]]"));
    assert!(rows.unwrap_err().to_string().contains("above the limit of 16"));
    let (control, wide) = (Control::new(), Algebra::madsen(2, 100)?);
    assert_refused(wide.tensor(&wide, 2, &control), "above the limit");
    assert_refused(Algebra::madsen(3, 200)?.check(None, &control), "the identity of arity 4");
    let named = Algebra::builder([0]).names(["x".repeat(10_000)]).build()?;
    assert_refused(named.tensor(&Algebra::builder(vec![0; 60_000]).build()?, 1, &control), "product's names");
    Ok(())
}
