//! Exact numbers of classes, by Burnside's lemma.

mod arithmetic;
pub(crate) mod cycles;
pub(crate) mod table;
mod weaves;

use jobs::{Control, Listing, Shard, TooLarge};
use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Pow, Zero};

use self::cycles::{Cycles, Motion};
use crate::shape::Shape;
use crate::{Classes, Error, Family, Group, Selection, Symmetry, limits};

/// The number of classes of `rows` x `columns` matrices in a selection.
///
/// The average number of matrices that an element of the group fixes, taken over its few cycle types. A
/// selection without a formula is counted by listing it, up to [`limits::MAX_SEARCHED_CLASSES`]. These have none:
/// weaves and fabrics by number of ones; fabrics under a group that transposes or complements; aperiodic,
/// permutation, self-mirrored and rotation-stable matrices under a larger group. A step of the budget is one class
/// searched; their number is known beforehand, so a budget that is too small fails at once. A formula takes no steps.
///
/// ```
/// # use tori::{Control, Selection};
/// assert_eq!(tori::count(6, 6, &Selection::new(), &Control::new())?.to_string(), "1908897152");
/// assert_eq!(tori::count(2, 2, &Selection::new().with_colours(3), &Control::new())?.to_string(), "27");
/// # Ok::<(), tori::Error>(())
/// ```
pub fn count(
    rows: usize,
    columns: usize,
    selection: &Selection,
    control: &Control,
) -> Result<BigUint, Error> {
    let shape = admit(rows, columns, selection)?;
    match by_formula(shape, selection, control)? {
        Some(count) => Ok(count),
        None => {
            control.meter().spend(searched(shape, selection)?.try_into().unwrap_or(u64::MAX))?;
            Ok(Classes::of(rows, columns, selection)?.digest(Shard::ALL, control)?.count().into())
        }
    }
}

/// The most cells in a count of this selection, and the words for that limit.
pub(crate) fn cell_limit(selection: &Selection) -> (usize, &'static str) {
    let bits = selection.colours.saturating_sub(1).max(1).ilog2() as usize + 1;
    match selection.family {
        Family::Fabrics => (limits::MAX_FABRIC_COUNT_CELLS, "in a count of fabrics"),
        family if family.is_woven() => (limits::MAX_WEAVE_COUNT_CELLS, "in a count of weaves"),
        _ if bits > 1 => (limits::MAX_COUNT_BITS / bits, "in a count with this many colours"),
        _ => (limits::MAX_COUNT_BITS, "in a count"),
    }
}

/// The shape, if it can be counted within the limits.
pub(crate) fn admit(rows: usize, columns: usize, selection: &Selection) -> Result<Shape, Error> {
    let (most, purpose) = cell_limit(selection);
    let shape = Shape::within(rows, columns, most, purpose)?;
    selection.check(shape)?;
    if let Some(ones) = selection.ones {
        let fewer = ones.min(shape.cells().saturating_sub(ones));
        TooLarge::check("the lesser of the numbers of ones and zeros", fewer, limits::MAX_COUNT_ONES)?;
    }
    if !has_formula(selection) {
        admit_search(shape, selection)?;
    }
    Ok(shape)
}

fn admit_search(shape: Shape, selection: &Selection) -> Result<(), Error> {
    let help = "these options have no formula together, so their classes are counted one by one";
    if selection.colours != 2 {
        return Err(Error::Unsupported(
            "aperiodic classes under a larger group are counted in two colours only",
        ));
    }
    if selection.family == Family::Permutations {
        let checked = TooLarge::check("the side", shape.rows, limits::MAX_SEARCHED_PERMUTATION);
        return Ok(checked.map_err(|error| error.with_help(help))?);
    }
    Shape::within(shape.rows, shape.columns, limits::MAX_LISTING_CELLS, "in a count without a formula")?;
    let searched = searched(shape, selection)?;
    if searched > limits::MAX_SEARCHED_CLASSES.into() {
        let size = format!("at least 2^{}", searched.bits() - 1);
        let error = TooLarge::new("the number of classes to search", size, limits::MAX_SEARCHED_CLASSES);
        return Err(error.with_help(help).into());
    }
    Ok(())
}

/// The classes that a count without a formula goes through.
fn searched(shape: Shape, selection: &Selection) -> Result<BigUint, Error> {
    let wider = match selection.family {
        Family::Permutations => Selection::new().with_family(Family::Permutations),
        _ => selection.with_family(Family::All),
    };
    count(shape.rows, shape.columns, &wider, &Control::new())
}

fn has_formula(&Selection { ones, symmetry, family, .. }: &Selection) -> bool {
    match family {
        Family::All => true,
        Family::Aperiodic | Family::Permutations => symmetry == Group::SHIFTS,
        Family::Weaves => ones.is_none(),
        Family::Fabrics => ones.is_none() && !symmetry.transposes() && !symmetry.complements(),
        Family::SelfMirrored | Family::RotationStable => ones.is_none() && symmetry == Group::SHIFTS,
    }
}

/// The count of a checked selection, if it has a formula.
pub(crate) fn by_formula(
    shape: Shape,
    selection: &Selection,
    control: &Control,
) -> Result<Option<BigUint>, Error> {
    if !has_formula(selection) {
        return Ok(None);
    }
    let fixed = |cycles: Cycles, complements: bool| -> BigInt {
        match selection.ones {
            Some(ones) if ones > shape.cells() => BigInt::zero(),
            // What a complementing element fixes has ones in half of its cells, as the selection then asks.
            Some(ones) if !complements => cycles.unions(ones.min(shape.cells() - ones)).into(),
            _ => cycles.colourings(selection.colours, complements).into(),
        }
    };
    // The classes that a symmetry keeps are counted by the average over its coset.
    let symmetries: Vec<Symmetry> = selection
        .family
        .kept_by()
        .map_or_else(|| selection.symmetry.symmetries().collect(), |kept| vec![kept]);
    let mut total = BigInt::zero();
    match selection.family {
        Family::Aperiodic => {
            for (order, weight) in moebius_weights(shape) {
                control.check()?;
                total += fixed(Cycles::uniform(order, shape.cells() / order), false) * weight;
            }
        }
        Family::Permutations if selection.ones.is_some_and(|ones| ones != shape.rows) => {}
        Family::Permutations => total = fixed_permutations(shape.rows).into(),
        family => {
            for symmetry in &symmetries {
                for (motion, many) in Motion::all(shape, *symmetry) {
                    control.check()?;
                    let each = match (family, motion) {
                        (Family::All, _) => fixed(motion.cells(), symmetry.complements()),
                        (Family::Fabrics, Motion::Straight { rows, columns }) => {
                            weaves::fabrics(rows, columns, control)?
                        }
                        _ => weaves::weaves(motion, symmetry.complements(), control)?,
                    };
                    total += each * many;
                }
            }
        }
    }
    let (classes, rest) = total.div_rem(&(shape.cells() * symmetries.len()).into());
    assert!(rest.is_zero(), "Burnside's average is an integer");
    Ok(Some(classes.try_into().expect("a count is not negative")))
}

/// The Moebius function of the subgroups of the shifts, summed over those of each order.
fn moebius_weights(shape: Shape) -> Vec<(usize, i64)> {
    arithmetic::primes(shape.cells()).into_iter().fold(vec![(1, 1)], |terms, prime| {
        let signed = prime as i64;
        let factor = match shape.rows.is_multiple_of(prime) && shape.columns.is_multiple_of(prime) {
            true => vec![(1, 1), (prime, -signed - 1), (prime * prime, signed)],
            false => vec![(1, 1), (prime, -1)],
        };
        terms
            .iter()
            .flat_map(|&(order, weight)| factor.iter().map(move |&(a, b)| (order * a, weight * b)))
            .collect()
    })
}

/// Pairs of a shift and a permutation matrix that it fixes. Its two rotations must have one order.
fn fixed_permutations(side: usize) -> BigUint {
    let term = |(order, many): (usize, usize)| {
        let cycles = side / order;
        (1..=cycles).product::<BigUint>() * BigUint::from(order).pow(cycles) * (many * many)
    };
    arithmetic::orders(side).map(term).sum()
}
