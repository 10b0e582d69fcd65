//! A table of packed matrices, seen as one of [`BoolMat`]s.

use super::matrix::{Matrix, not_a_member};
use crate::semigroup::containers::table::Table;
use crate::semigroup::froidure_pin::store::Store;
use crate::{BoolMat, Error};

pub(super) struct Matrices<M> {
    pub(super) table: Table<M>,
    pub(super) dimension: usize,
}

impl<M: Matrix> Store<BoolMat> for Matrices<M> {
    fn get(&self, position: u32) -> BoolMat {
        self.table[position].unpack(self.dimension)
    }

    fn find(&self, matrix: &BoolMat) -> Option<u32> {
        self.table.position(&M::pack_square(matrix, self.dimension)?)
    }

    fn idempotent_flags(&self) -> Vec<bool> {
        self.table.idempotent_flags()
    }

    fn inverses(&self, position: u32) -> Vec<u32> {
        self.table.inverses(position)
    }

    // The orbit method knows no words, and the answers do not depend on the method.
    fn arrange(&self, idempotents: &mut [BoolMat]) {
        idempotents.sort_unstable();
    }

    fn refusal(&self, matrix: &BoolMat) -> Error {
        not_a_member(matrix)
    }
}
