//! Permutation groups on the rows of a basis.

use groups::StabiliserChain;
use jobs::Meter;
use num_bigint::BigUint;

use crate::Error;
use crate::semigroup::boolean::matrix::Matrix;

/// The permutation `p` with `from.with_rows(p) == to`, where the first `rank` rows of each are distinct.
fn matching<E: Matrix>(from: &E, to: &E, rank: usize) -> Vec<u16> {
    let order = |matrix: &E| {
        let mut rows: Vec<u16> = (0..rank as u16).collect();
        rows.sort_unstable_by(|&first, &second| matrix.compare_rows(first.into(), second.into()));
        rows
    };
    let mut sources = vec![0; rank];
    order(from).into_iter().zip(order(to)).for_each(|(source, row)| sources[usize::from(row)] = source);
    sources
}

#[derive(Debug, Default)]
pub(crate) struct Group(StabiliserChain);

impl Group {
    pub(crate) fn is_trivial(&self) -> bool {
        self.0.is_trivial()
    }

    pub(crate) fn order(&self) -> BigUint {
        self.0.order()
    }

    /// Adds the permutation of the first `rank` rows that turns `from` into `to`.
    #[inline]
    pub(crate) fn join<E: Matrix>(
        &mut self,
        from: &E,
        to: &E,
        rank: usize,
        meter: &mut Meter,
    ) -> Result<(), Error> {
        if from == to {
            return Ok(());
        }
        self.0.insert(&matching(from, to, rank), meter).map_err(|error| match error {
            groups::Error::Stopped(stopped) => stopped.into(),
            groups::Error::TooLarge(too_large) => too_large.into(),
            error => unreachable!("the matchings of one basis are permutations of one degree: {error}"),
        })
    }

    /// One and the same matrix for all reorderings of the distinct rows of `matrix` by the group.
    #[inline]
    pub(crate) fn least<E: Matrix>(&self, mut matrix: E) -> E {
        for level in self.0.levels() {
            let (base, members) = (level.base(), level.transversal().iter());
            let best = members.min_by(|a, b| matrix.compare_rows(a[base].into(), b[base].into()));
            matrix = matrix.with_rows(best.expect("a transversal holds the identity"));
        }
        matrix
    }
}
