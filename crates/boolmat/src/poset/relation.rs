//! A matrix as a binary relation: i is related to j if entry (i, j) is 1.

use crate::matrix::bits;
use crate::{BoolMat, Error};

/// # Properties of relations
///
/// Those that speak of one set are false for a matrix that is not square.
impl BoolMat {
    /// Whether it is its own square.
    pub fn is_idempotent(&self) -> bool {
        self.is_square() && self * self == *self
    }

    /// Whether the diagonal is all ones.
    pub fn is_reflexive(&self) -> bool {
        self.is_square() && (0..self.rows()).all(|index| self[(index, index)])
    }

    /// Whether it is its own transpose.
    pub fn is_symmetric(&self) -> bool {
        *self == self.transpose()
    }

    /// Whether no two different points are related both ways.
    pub fn is_antisymmetric(&self) -> bool {
        self.is_square() && self.mutual_pair().is_none()
    }

    /// Two different points of a square matrix that are related both ways.
    pub(crate) fn mutual_pair(&self) -> Option<(usize, usize)> {
        let mutual = self.zip_words(&self.transpose(), |own, converse| own & converse);
        mutual.ones().find(|(row, column)| row != column)
    }

    /// Whether it contains its square.
    pub fn is_transitive(&self) -> bool {
        self.is_square() && (self * self).is_subset(self)
    }

    /// Whether it is reflexive and transitive.
    pub fn is_preorder(&self) -> bool {
        self.is_reflexive() && self.is_transitive()
    }

    /// Whether it is reflexive, antisymmetric and transitive: a reduced idempotent of full rank.
    pub fn is_partial_order(&self) -> bool {
        self.is_antisymmetric() && self.is_preorder()
    }

    /// Whether it is reflexive, symmetric and transitive.
    pub fn is_equivalence(&self) -> bool {
        self.is_symmetric() && self.is_preorder()
    }

    /// Whether every row has a 1, as in GAP. This is not the totality of an order.
    pub fn is_total(&self) -> bool {
        !self.word_rows().any(bits::is_zero)
    }

    /// Whether every column has a 1.
    pub fn is_onto(&self) -> bool {
        self.transpose().is_total()
    }

    /// Whether it is square with exactly one 1 in every row.
    pub fn is_transformation(&self) -> bool {
        self.is_square() && self.word_rows().all(|row| bits::count(row) == 1)
    }

    /// Whether there is exactly one 1 in every row and column: a unit of B_n.
    pub fn is_permutation(&self) -> bool {
        self.is_transformation() && self.is_onto()
    }

    /// Whether no row, even a zero row, lies inside a row with another index.
    pub fn is_row_trim(&self) -> bool {
        self.left_quotient(self).count_ones() == self.rows()
    }

    /// Whether no column, even a zero column, lies inside a column with another index.
    pub fn is_column_trim(&self) -> bool {
        self.transpose().is_row_trim()
    }

    /// Whether it is both row and column trim.
    pub fn is_trim(&self) -> bool {
        self.is_row_trim() && self.is_column_trim()
    }

    /// Whether it contains a permutation matrix. At most n^3 / 64 word operations.
    pub fn is_hall(&self) -> bool {
        let (mut row_of, mut column_of) = (vec![None; self.columns()], vec![None; self.rows()]);
        self.is_square() && (0..self.rows()).all(|row| self.augment(row, &mut row_of, &mut column_of))
    }

    /// Adds `start` to a matching along a shortest alternating path, if there is one.
    fn augment(&self, start: usize, row_of: &mut [Option<usize>], column_of: &mut [Option<usize>]) -> bool {
        let (mut seen, mut reached_from) = (vec![0; self.stride()], vec![0; self.columns()]);
        let mut queue = std::collections::VecDeque::from([start]);
        while let Some(row) = queue.pop_front() {
            let mut fresh = self.row_words(row).to_vec();
            bits::subtract(&mut fresh, &seen);
            bits::unite(&mut seen, &fresh);
            for column in bits::ones(&fresh) {
                reached_from[column] = row;
                if let Some(partner) = row_of[column] {
                    queue.push_back(partner);
                    continue;
                }
                let mut freed = Some(column);
                while let Some(column) = freed {
                    row_of[column] = Some(reached_from[column]);
                    freed = column_of[reached_from[column]].replace(column);
                }
                return true;
            }
        }
        false
    }

    /// The places (row, column) of the ones, row by row.
    pub fn ones(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.word_rows()
            .enumerate()
            .flat_map(|(row, words)| bits::ones(words).map(move |column| (row, column)))
    }
}

/// # Closures
///
/// Each is the least matrix of its kind that contains this one, and fails unless this one is square.
impl BoolMat {
    /// With the diagonal filled.
    pub fn reflexive_closure(&self) -> Result<Self, Error> {
        self.union(&Self::identity(self.size()?)?)
    }

    /// United with its transpose.
    pub fn symmetric_closure(&self) -> Result<Self, Error> {
        self.size()?;
        self.union(&self.transpose())
    }

    /// The union of its positive powers. At most log2(n) + 2 products.
    pub fn transitive_closure(&self) -> Result<Self, Error> {
        self.size()?;
        let mut closure = self.clone();
        loop {
            let square = &closure * &closure;
            if square.is_subset(&closure) {
                return Ok(closure);
            }
            closure = closure.union(&square)?;
        }
    }

    /// The reflexive and transitive closure.
    pub fn preorder_closure(&self) -> Result<Self, Error> {
        self.reflexive_closure()?.transitive_closure()
    }

    /// The reflexive, symmetric and transitive closure.
    pub fn equivalence_closure(&self) -> Result<Self, Error> {
        self.symmetric_closure()?.preorder_closure()
    }
}
