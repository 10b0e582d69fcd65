//! Row spaces: listing their members, and counting them without listing.

use jobs::{Control, Meter, Stopped, TooLarge};
use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::budget::{check_searchable, steps};
use crate::matrix::bits;
use crate::matrix::components::components;
use crate::matrix::packed::{self, RowSet};
use crate::{BoolMat, BoolVec, Error, limits};

/// The words that remembered counts may take: 64 MiB.
const MEMORY_WORDS: usize = 1 << 23;

/// # Row and column spaces
impl BoolMat {
    /// All unions of rows, zero included, ascending.
    ///
    /// Fails past [`limits::MAX_SPACE`] members or [`limits::MAX_SPACE_ENTRIES`] entries, or out of budget.
    #[doc(alias = "V")]
    pub fn row_space(&self, control: &Control) -> Result<Vec<BoolVec>, Error> {
        let most = limits::MAX_SPACE.min(limits::MAX_SPACE_ENTRIES / self.columns().max(1));
        TooLarge::check("the size of the space", self.row_space_size(control)?, most.into())
            .map_err(|error| error.with_help("ask for its size or its basis"))?;
        let mut space = Vec::new();
        let basis = self.select_rows(&self.basis_rows());
        let collect = |union: &[u64]| space.push(BoolVec::from_words(self.columns(), union));
        for_each_union(&basis, self.stride(), &mut control.meter(), collect)?;
        space.sort_unstable();
        Ok(space)
    }

    /// The row space of the transpose.
    #[doc(alias = "W")]
    pub fn column_space(&self, control: &Control) -> Result<Vec<BoolVec>, Error> {
        self.transpose().row_space(control)
    }

    /// The size of the row space, zero included. The column space has the same.
    ///
    /// This contains counting the down-sets of a poset, so it can take exponential time and runs under the
    /// budget. Direct sums and most regular matrices are counted without visiting each member.
    ///
    /// ```
    /// # use boolmat::{BoolMat, Control};
    /// assert_eq!(BoolMat::identity(40)?.row_space_size(&Control::new())?, (1u64 << 40).into());
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    pub fn row_space_size(&self, control: &Control) -> Result<BigUint, Error> {
        check_searchable(self)?;
        Ok(count_unions(self.core(), &mut control.meter())?)
    }
}

/// Visits each union of rows once, as `stride` words.
///
/// A union is reached by taking its rows in order. So a step that swallows an earlier row is dropped: the
/// same union is reached by way of that row.
fn for_each_union(
    matrix: &BoolMat,
    stride: usize,
    meter: &mut Meter,
    mut visit: impl FnMut(&[u64]),
) -> Result<(), Stopped> {
    let mut unions = vec![0; stride * (matrix.rows() + 2)];
    let mut next_rows = vec![0];
    visit(&unions[..stride]);
    while let Some(row) = next_rows.pop() {
        if row == matrix.rows() {
            continue;
        }
        let (union, larger) = unions[stride * next_rows.len()..][..2 * stride].split_at_mut(stride);
        next_rows.push(row + 1);
        larger.copy_from_slice(union);
        bits::unite(larger, matrix.row_words(row));
        if larger == union {
            meter.tick()?;
            continue;
        }
        let is_swallowed = |earlier| bits::is_subset(earlier, larger) && !bits::is_subset(earlier, union);
        let swallowed = matrix.word_rows().take(row).position(is_swallowed);
        meter.spend(steps(4 * swallowed.unwrap_or(row) + stride))?;
        if swallowed.is_none() {
            visit(larger);
            next_rows.push(row + 1);
        }
    }
    Ok(())
}

/// The count of a core, in the making from the counts of smaller cores.
struct Split {
    core: BoolMat,
    parts: Vec<BoolMat>,
    multiplies: bool,
    count: BigUint,
}

impl Split {
    fn new(core: BoolMat, meter: &mut Meter) -> Result<Self, Stopped> {
        if core.rows().max(core.columns()) <= limits::MAX_WORD_SIDE {
            let rows = core.words().iter().map(|&row| packed::row(row, 0));
            let count = rows.fold(RowSet::ZERO_ROW, RowSet::with_unions).len().into();
            return meter.spend(steps(512)).map(|()| Self {
                core,
                parts: Vec::new(),
                multiplies: false,
                count,
            });
        }
        meter.spend(steps(2048 + 4 * core.rows() * core.columns()))?;
        let summands = components(&core);
        if summands.len() != 1 {
            let parts = summands.into_iter().map(|summand| summand.matrix).collect();
            return Ok(Self { core, parts, multiplies: true, count: 1u8.into() });
        }
        let mut count = 0u64;
        let parts = halves(&core).map_or_else(Vec::new, Vec::from);
        if parts.is_empty() {
            for_each_union(&core, core.stride(), meter, |_| count += 1)?;
        }
        Ok(Self { core, parts, multiplies: false, count: count.into() })
    }

    fn absorb(&mut self, count: &BigUint) {
        if self.multiplies { self.count *= count } else { self.count += count }
    }
}

/// If only rows around row r have column c, a union either lacks c and uses none of them, or contains r and
/// is known by its other columns.
fn halves(core: &BoolMat) -> Option<[BoolMat; 2]> {
    let (transpose, marks) = (core.transpose(), core.identifying_entries());
    let entries =
        marks.word_rows().enumerate().filter_map(|(row, marks)| Some((row, bits::ones(marks).next()?)));
    let (row, column) = entries.max_by_key(|&(row, column)| {
        let removed = bits::count(core.row_words(row)) * bits::count(transpose.row_words(column));
        (removed, row.min(core.rows() - row))
    })?;
    let rows: Vec<_> = (0..core.rows()).filter(|&other| !core[(other, column)]).collect();
    let columns: Vec<_> = (0..core.columns()).filter(|&other| !core[(row, other)]).collect();
    Some([core.select_rows(&rows).core(), transpose.select_rows(&columns).transpose().core()])
}

fn count_unions(core: BoolMat, meter: &mut Meter) -> Result<BigUint, Stopped> {
    let (mut known, mut known_words) = (FxHashMap::<BoolMat, BigUint>::default(), 0);
    let (mut split, mut waiting) = (Split::new(core, meter)?, Vec::new());
    loop {
        if let Some(part) = split.parts.pop() {
            match known.get(&part) {
                Some(count) => split.absorb(count),
                None => waiting.push(std::mem::replace(&mut split, Split::new(part, meter)?)),
            }
            continue;
        }
        let Some(whole) = waiting.pop() else { return Ok(split.count) };
        let Split { core, count, .. } = std::mem::replace(&mut split, whole);
        split.absorb(&count);
        known_words += core.words().len() + 48;
        if known_words > MEMORY_WORDS {
            (known, known_words) = Default::default();
        }
        known.insert(core, count);
    }
}
