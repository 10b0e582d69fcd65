//! Smith's normal form, by eliminating columns and rows in turn.
//!
//! After an elimination the first lead is alone in its row. Eliminating the rows, that one first, either leaves
//! it alone in its column too, or replaces it by a proper divisor. So the matrix becomes diagonal (Kannan and
//! Bachem). A lead 1 splits off at once, which leaves next to nothing of a boundary matrix.

use std::collections::BTreeMap;

use jobs::Meter;
use num_bigint::BigUint;
use num_integer::Integer;

use super::{Echelon, SparseVector};
use crate::number::Number;
use crate::{Error, Ring};

impl Echelon {
    /// The torsion of the quotient by the span, as orders of cyclic groups that are above 1 and each divide the
    /// next. Over a field there is none.
    pub fn torsion(&self, meter: &mut Meter) -> Result<Vec<BigUint>, Error> {
        let is_no_unit = |lead: &Number| *lead != Number::ONE;
        // These are 0 at the leads 1, so the pivots there have no part in the torsion.
        let mut vectors = self.reduced_pivots(is_no_unit, meter)?;
        while vectors.iter().any(|vector| vector.len() > 1) {
            let mut rows = BTreeMap::<_, SparseVector>::new();
            for (column, vector) in vectors.into_iter().enumerate() {
                for (row, entry) in vector.0 {
                    rows.entry(row).or_default().0.push((column, entry));
                }
            }
            let mut span = Self::new(Ring::INTEGERS);
            rows.values().try_for_each(|row| span.insert(row, meter).map(drop))?;
            vectors = span.reduced_pivots(is_no_unit, meter)?;
        }
        let diagonal = vectors.iter().map(|vector| vector.0[0].1.numerator().into_parts().1);
        dividing_in_turn(diagonal.collect(), meter)
    }
}

/// Z/a ⊕ Z/b is Z/gcd ⊕ Z/lcm, so this is an insertion sort of the powers of every prime at once.
fn dividing_in_turn(mut orders: Vec<BigUint>, meter: &mut Meter) -> Result<Vec<BigUint>, Error> {
    orders.sort();
    for last in 1..orders.len() {
        for place in (1..=last).rev() {
            meter.tick()?;
            if orders[place].is_multiple_of(&orders[place - 1]) {
                break;
            }
            (orders[place - 1], orders[place]) = orders[place - 1].gcd_lcm(&orders[place]);
        }
    }
    orders.retain(|order| order.bits() > 1);
    Ok(orders)
}
