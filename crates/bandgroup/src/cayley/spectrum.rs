//! The second largest and the least eigenvalue of a Cayley graph.

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::CayleyGraph;
use crate::Error;

/// The dense solver is the faster one up to here.
#[cfg(feature = "nalgebra")]
const DENSE_VERTICES: usize = 256;
/// Lanczos stops when neither end has moved by more than `TOLERANCE` in this many steps.
const CALM_STEPS: usize = 20;
const TOLERANCE: f64 = 1e-10;
/// A new direction this short is rounding error: all eigenvalues have been met.
const BREAKDOWN: f64 = 1e-9;

/// The two ends of the spectrum of the adjacency matrix, without the degree that the constants give.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spectrum {
    /// The second largest eigenvalue.
    pub lambda2: f64,
    /// The least eigenvalue; minus the degree if the graph is bipartite.
    pub lambda_min: f64,
}

impl CayleyGraph {
    /// The ends of the spectrum, in floating point; `None` for a single vertex.
    ///
    /// Small graphs go to nalgebra if that feature is on, and all others to [`Self::lanczos`].
    pub fn spectrum(&self, control: &Control) -> Result<Option<Spectrum>, Error> {
        #[cfg(feature = "nalgebra")]
        if (2..=DENSE_VERTICES).contains(&self.vertices()) {
            let values = self.eigenvalues()?;
            return Ok(Some(Spectrum { lambda2: values[1], lambda_min: values[values.len() - 1] }));
        }
        self.lanczos(control)
    }

    /// The ends of the spectrum by Lanczos iteration, with two vectors in memory; `None` for a single vertex.
    ///
    /// It starts at one vertex, which meets every eigenspace because all vertices are alike, and stays orthogonal to
    /// the constants. It stops when both ends have settled to 10^-10, which is good evidence but no error bound.
    /// A step of the budget is one product with the adjacency matrix.
    pub fn lanczos(&self, control: &Control) -> Result<Option<Spectrum>, Error> {
        let size = self.vertices() as f64;
        let mut meter = control.meter();
        control.begin("Lanczos steps", None);
        let (mut current, mut previous) = (vec![-1.0 / size; self.vertices()], vec![0.0; self.vertices()]);
        current[0] += 1.0;
        let mut length = sum(&current, &current, |x, y| x * y).sqrt();
        let (mut tridiagonal, mut ends) = (Tridiagonal::default(), Vec::<Spectrum>::new());
        while length > BREAKDOWN {
            meter.tick()?;
            control.advance(1);
            let scale = length.recip();
            current.iter_mut().zip(&mut previous).for_each(|(x, y)| (*x, *y) = (*x * scale, *y * -length));
            let mut next = previous;
            self.for_each_step(|first, targets| {
                next[first..]
                    .iter_mut()
                    .zip(targets)
                    .for_each(|(sum, &target)| *sum += current[target as usize]);
            });
            let (entry, mean) = (sum(&next, &current, |x, y| x * y), sum(&next, &next, |x, _| x) / size);
            next.iter_mut().zip(&current).for_each(|(x, y)| *x -= entry * y + mean);
            tridiagonal.rows.push((entry, if ends.is_empty() { 0.0 } else { length }));
            length = sum(&next, &next, |x, y| x * y).sqrt();
            (previous, current) = (current, next);

            let now = tridiagonal.ends(self.degree() as f64 + 1.0);
            let is_calm = |then: &Spectrum| {
                (now.lambda2 - then.lambda2).max(then.lambda_min - now.lambda_min) < TOLERANCE
            };
            if ends.iter().rev().nth(CALM_STEPS).is_some_and(is_calm) {
                return Ok(Some(now));
            }
            ends.push(now);
        }
        Ok(ends.pop())
    }
}

/// The sum of `term` over pairs, in eight lanes so that it vectorises and gives the same bits everywhere.
fn sum(left: &[f64], right: &[f64], term: impl Fn(f64, f64) -> f64) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks::<8>(), right.as_chunks::<8>());
    let mut lanes = [0.0; 8];
    for (left, right) in left.iter().zip(right) {
        (0..8).for_each(|lane| lanes[lane] += term(left[lane], right[lane]));
    }
    lanes.into_iter().chain(left_rest.iter().zip(right_rest).map(|(&x, &y)| term(x, y))).sum()
}

/// A symmetric tridiagonal matrix.
#[derive(Default)]
struct Tridiagonal {
    /// The diagonal entry of each row, and the one to its left.
    rows: Vec<(f64, f64)>,
}

impl Tridiagonal {
    /// The number of eigenvalues below `point`: the negative pivots of the shifted matrix (Sturm).
    fn count_below(&self, point: f64) -> usize {
        let pivots = self.rows.iter().scan(1.0, |pivot: &mut f64, &(entry, left)| {
            *pivot = entry - point - left * left / *pivot;
            Some(*pivot)
        });
        pivots.filter(|pivot| pivot.is_sign_negative()).count()
    }

    /// The extreme eigenvalues, by bisection between -`bound` and `bound`.
    fn ends(&self, bound: f64) -> Spectrum {
        let eigenvalue = |index: usize| {
            let halve = |(low, high): (f64, f64), _| {
                let middle = low.midpoint(high);
                if self.count_below(middle) > index { (low, middle) } else { (middle, high) }
            };
            (0..60).fold((-bound, bound), halve).0
        };
        Spectrum { lambda2: eigenvalue(self.rows.len() - 1), lambda_min: eigenvalue(0) }
    }
}
