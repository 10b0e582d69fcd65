//! Madsen's A∞-structure on the cohomology of a cyclic group.

use jobs::TooLarge;
use num_traits::ToPrimitive;
use primitives::binomial;

use super::Algebra;
use super::table::{Inputs, Row, check_size};
use crate::number::Number;
use crate::{Error, limits};

impl Algebra {
    /// Madsen's structure for the cyclic group of order k, with the degrees above `max_degree` set to zero.
    ///
    /// The basis is 1, x, y, xy, y^2, ..., one element in each degree. Beside the product, in which x^2 = 0 if
    /// k > 2, there is only m_k(xy^i, ..., xy^j) = y^(1 + i + ... + j).
    ///
    /// The constants are integers. Taken [`over`](Self::over) a field they give the Ext algebra of the
    /// polynomials modulo t^k, which is H*(C_k; F_p) when k is a power of p; for other k there is a
    /// [`ring_warning`](Self::ring_warning).
    ///
    /// ```
    /// # use diagonal::{Algebra, BigInt};
    /// let algebra = Algebra::madsen(3, 4)?;
    /// assert_eq!(algebra.names(), ["1", "x", "y", "xy", "y^2"]);
    /// assert_eq!(algebra.apply(&[1, 3, 1])?, [(4, BigInt::from(1).into())]);
    /// # Ok::<(), diagonal::Error>(())
    /// ```
    pub fn madsen(order: usize, max_degree: usize) -> Result<Self, Error> {
        if order < 2 {
            return Err(Error::Algebra("Madsen's structure needs a cyclic group of order at least 2".into()));
        }
        TooLarge::check("the order of the group", order, limits::MAX_ARITY)?;
        TooLarge::check("the highest degree", max_degree, limits::MAX_BASIS - 1)?;
        check_size((max_degree + 1) * (max_degree + 2) / 2, 2)?;
        let tuples = binomial(max_degree / 2 + order - 1, order);
        check_size(tuples.to_usize().unwrap_or(usize::MAX), order)?;

        let mut algebra = Self::builder(0..=max_degree as i64).names((0..=max_degree).map(name)).build()?;
        let mut push = |inputs, output| algebra.push(Row { inputs, output, coefficient: Number::Small(1) });
        let top = max_degree as u16;
        for (first, second) in
            (0..=top).flat_map(|first| (0..=top - first).map(move |second| (first, second)))
        {
            if order == 2 || first & second & 1 == 0 {
                push(Inputs::from_slice(&[first, second]), first + second)?;
            }
        }
        // An odometer on odd degrees. `output` is the degree of m_k on `inputs`.
        let (mut inputs, mut output) = (Inputs::from_elem(1, order), 2);
        while order > 2 && output <= top {
            push(inputs.clone(), output)?;
            let mut place = order - 1;
            while output + 2 > top && place > 0 {
                output -= std::mem::replace(&mut inputs[place], 1) - 1;
                place -= 1;
            }
            inputs[place] += 2;
            output += 2;
        }
        Ok(algebra)
    }

    /// The order k, if this is Madsen's structure over some ring, with enough degrees to tell.
    pub(super) fn madsen_order(&self) -> Option<usize> {
        let order = self.arities().last().filter(|&order| order >= 2 && self.dimension() > 2)?;
        self.is_madsen(order).then_some(order)
    }

    /// Below degree 2 all orders give the same algebra.
    pub(super) fn is_madsen_below_degree_two(&self) -> bool {
        matches!(self.dimension(), 1 | 2) && self.is_madsen(2)
    }

    fn is_madsen(&self, order: usize) -> bool {
        let top = self.dimension() - 1;
        // The sizes come first, so that a small algebra is never compared with a large one.
        self.names.iter().zip(0..).all(|(known, degree)| *known == name(degree))
            && self.operation(2).len() >= top * top / 4
            && binomial(top / 2 + order - 1, order) <= self.operation(order).len().into()
            && Self::madsen(order, top).is_ok_and(|madsen| {
                (&madsen.degrees, &madsen.operations) == (&self.degrees, &self.operations)
            })
    }
}

fn name(degree: usize) -> String {
    let x = if degree % 2 == 1 { "x" } else { "" };
    match degree {
        0 => "1".into(),
        1 => x.into(),
        2 | 3 => format!("{x}y"),
        _ => format!("{x}y^{}", degree / 2),
    }
}
