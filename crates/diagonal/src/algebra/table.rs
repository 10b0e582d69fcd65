//! Sparse multilinear maps.

use std::cmp::Ordering;

use jobs::TooLarge;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Ring;
use crate::limits::MAX_CONSTANTS;
use crate::number::Number;

/// Inputs that a row holds without an allocation.
const INLINE: usize = 16;

pub(super) type Inputs = SmallVec<[u16; INLINE]>;

/// The coefficient of one output on one tuple of inputs.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Row {
    pub(super) inputs: Inputs,
    pub(super) output: u16,
    pub(super) coefficient: Number,
}

impl Row {
    /// The order by inputs, and then by output.
    pub(super) fn by_inputs(&self, other: &Self) -> Ordering {
        (&self.inputs, self.output).cmp(&(&other.inputs, other.output))
    }
}

/// The most rows of `arity` inputs that are held.
pub(super) fn most_rows(arity: usize) -> usize {
    MAX_CONSTANTS / arity.div_ceil(INLINE).max(1)
}

/// Refuses to hold `rows` rows of `arity` inputs if they are too many.
pub(super) fn check_size(rows: usize, arity: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of structure constants", rows, most_rows(arity))
        .map_err(|error| error.with_help("ask for a lower arity or degree"))
}

/// A multilinear map that is being added up.
pub(super) struct Sum {
    ring: Ring,
    coefficients: FxHashMap<(Inputs, u16), Number>,
}

impl Sum {
    pub(super) fn new(ring: Ring) -> Self {
        Self { ring, coefficients: FxHashMap::default() }
    }

    pub(super) fn add(&mut self, inputs: Inputs, output: u16, coefficient: &Number) -> Result<(), TooLarge> {
        let arity = inputs.len();
        let total = self.coefficients.entry((inputs, output)).or_insert(Number::ZERO);
        *total = self.ring.add(total, coefficient);
        check_size(self.coefficients.len(), arity)
    }

    /// The rows that are held, with those that have cancelled.
    pub(super) fn len(&self) -> usize {
        self.coefficients.len()
    }

    /// The rows that are not zero, in no order.
    pub(super) fn rows(self) -> impl Iterator<Item = Row> {
        let rows = self.coefficients.into_iter().filter(|(_, coefficient)| *coefficient != Number::ZERO);
        rows.map(|((inputs, output), coefficient)| Row { inputs, output, coefficient })
    }

    pub(super) fn by_output(self) -> ByOutput {
        ByOutput::new(self.rows().collect())
    }
}

/// Rows in the order of their outputs, ready to be fed into another map.
pub(super) struct ByOutput(Vec<Row>);

impl ByOutput {
    pub(super) fn new(mut rows: Vec<Row>) -> Self {
        rows.sort_unstable_by_key(|row| row.output);
        rows.shrink_to_fit();
        Self(rows)
    }

    pub(super) fn rows(&self) -> &[Row] {
        &self.0
    }

    pub(super) fn giving(&self, output: u16) -> &[Row] {
        let rest = &self.0[self.0.partition_point(|row| row.output < output)..];
        &rest[..rest.partition_point(|row| row.output == output)]
    }
}
