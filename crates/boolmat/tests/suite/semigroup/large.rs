//! Groups and dimensions far past listing, and the ways in which long work ends.

use boolmat::jobs::Stopped;
use boolmat::semigroup::{Family, Method};
use boolmat::{BigUint, BoolMat, Control, Error, Semigroup};

use super::{METHODS, fault, matrix, named, semigroup};

fn map(n: usize, image: impl Fn(usize) -> usize) -> BoolMat {
    BoolMat::from_fn(n, n, |row, column| image(row) == column).unwrap()
}

fn symmetric(n: usize) -> Vec<BoolMat> {
    named(Family::RegularGenerated, n).generators()[..2].to_vec()
}

fn size(generators: Vec<BoolMat>) -> BigUint {
    Semigroup::new(generators).unwrap().size(&Control::new()).unwrap()
}

#[test]
fn groups_are_not_listed() {
    assert_eq!(size(symmetric(40)).to_string(), fault("huge-group")["expected"]["H_size_in_B_n"]);
    let starts = [0, 2, 5, 10, 17, 28, 41, 58, 77];
    let next =
        |point| starts.windows(2).find(|cycle| cycle[1] == point + 1).map_or(point + 1, |cycle| cycle[0]);
    assert_eq!(size(vec![map(77, next)]), 9_699_690u32.into());
}

#[test]
fn membership_in_the_mathieu_group() {
    let cycle = map(11, |point| (point + 1) % 11);
    let other = map(11, |point| [0, 1, 6, 9, 5, 3, 10, 2, 8, 4, 7][point]);
    let product = &cycle * &other * &other * &cycle * &cycle;
    let structure = Semigroup::new([cycle, other]).unwrap().structure(&Control::new()).unwrap();
    assert_eq!((structure.method(), structure.info().size), (Method::Orbit, 7920u32.into()));
    assert!(structure.contains(&product) && !structure.contains(&(&product * &symmetric(11)[0])));
}

#[test]
fn all_transformations_of_nine_points() {
    let generators = symmetric(9).into_iter().chain([map(9, |point| point.max(1))]);
    let info = Semigroup::new(generators).unwrap().info(&Control::new()).unwrap();
    // Images, kernels (a Bell number), and the sum of C(9, k) k^(9 - k).
    assert_eq!([info.size, info.l_classes, info.r_classes], [9u32.pow(9), 511, 21_147].map(Into::into));
    assert_eq!((info.idempotents, info.d_classes), (293_608, 9));
}

#[test]
fn the_order_of_more_classes_than_one_block() {
    let (control, reflexive) = (Control::new(), named(Family::Reflexive, 4));
    let (structure, all) = (reflexive.structure(&control).unwrap(), reflexive.enumerate(&control).unwrap());
    let order = structure.d_order(&control).unwrap();
    for upper in (0..all.size()).step_by(97) {
        let x = all.element(upper).unwrap();
        let products = reflexive.generators().iter().flat_map(|g| [g * &x, &x * g]);
        let mut lower: Vec<_> = products.filter(|y| *y != x).map(|y| all.position(&y).unwrap()).collect();
        lower.sort_unstable();
        lower.dedup();
        let ideals: Vec<_> = lower.iter().map(|&class| order.down_set(class).unwrap()).collect();
        lower.retain(|class| ideals.iter().filter(|ideal| ideal.contains(class)).count() == 1);
        assert_eq!(order.covers()[upper], lower);
    }
}

#[test]
fn budgets_and_cancelling_stop_the_work() {
    let (full, cancelled) = (named(Family::Full, 5), Control::new());
    cancelled.cancel();
    for method in METHODS {
        let spent = full.structure_by(method, &Control::new().with_budget(5000)).unwrap_err();
        assert_eq!(spent, Stopped::OutOfBudget { steps: 5000 }.into());
        assert_eq!(full.structure_by(method, &cancelled).unwrap_err(), Stopped::Cancelled.into());
    }
    let group = Semigroup::new(symmetric(40)).unwrap();
    assert!(matches!(group.size(&Control::new().with_budget(1000)), Err(Error::Stopped(_))));
}

#[test]
fn strangers_and_missing_positions_are_errors() {
    let (control, hall) = (Control::new(), semigroup("01/10 10/11"));
    let (structure, all) = (hall.structure(&control).unwrap(), hall.enumerate(&control).unwrap());
    // The second has the word of a member.
    for stranger in ["00/00", "010/100/000", "010/100"].map(matrix) {
        assert!(!structure.contains(&stranger) && all.position(&stranger).is_none());
        assert!(matches!(hall.shortest_word(&stranger, &control), Err(Error::NotInSemigroup { .. })));
        assert_eq!(
            structure.d_class_of(&stranger).unwrap_err().to_string(),
            format!("`{stranger}` is not in the semigroup")
        );
    }
    assert_eq!(
        structure.egg_box(3, &control).unwrap_err().to_string(),
        "there is no D-class 3: there are 3, counted from 0"
    );
    assert!(all.element(7).is_err() && all.word(usize::MAX).is_err() && hall.evaluate(&[2]).is_err());
    assert!(structure.d_order(&control).unwrap().down_set(3).is_err());
}
