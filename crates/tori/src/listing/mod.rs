//! The listing of one representative of each class, with ranks and samples.

mod cube;
mod filter;
mod kernel;
mod rank;
mod representative;
mod sample;
mod search;
mod shards;

use std::sync::{Arc, OnceLock};

use jobs::{Control, Cursor, Digest, Listing, Ranked, Sampled, Shard, Stopped};
use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};
use primitives::Cpu;
use rand::Rng;

use self::rank::Ranker;
pub use self::representative::Representative;
pub use self::sample::Sampler;
use self::search::{Plan, Search, Step};
use self::shards::Ruler;
use crate::shape::Shape;
use crate::{BoolMat, Error, Family, Group, Selection, count, limits};

/// Beyond this, counting fabrics takes too long to be done unasked.
const QUICK_FABRIC_CELLS: usize = 1024;
/// The most pieces of a listing whose pieces may be empty, so that its first item comes soon.
const UNEVEN_PIECES: u64 = 256;

/// The least matrix of each class, in increasing order of words: what the paper's sieve keeps, in its order.
///
/// The memory does not depend on the number of classes. The key of a class is its word modulo 2^64.
///
/// Without filters, and up to 120 cells and 20 columns, shards are cut by rank and differ by at most one class.
/// Other listings are cut by an estimate from a fixed sample, which is good for up to some dozens of shards and
/// rougher for more.
///
/// ```
/// # use tori::{Classes, Family, Listing};
/// let listed: Vec<_> = Classes::new(2, 2)?.iter().map(|class| class.to_string()).collect();
/// assert_eq!(listed, ["00/00", "00/01", "00/11", "01/01", "01/10", "01/11", "11/11"]);
/// assert_eq!(Classes::new(4, 4)?.with_family(Family::Fabrics)?.iter().count(), 1436);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Classes {
    selection: Selection,
    plan: Arc<Plan>,
    ruler: Arc<Ruler>,
    total: OnceLock<Option<BigUint>>,
}

impl Classes {
    /// All classes of `rows` x `columns` binary matrices under shifts.
    pub fn new(rows: usize, columns: usize) -> Result<Self, Error> {
        Self::of(rows, columns, &Selection::new())
    }

    /// The classes in a selection, which must have two colours.
    pub fn of(rows: usize, columns: usize, selection: &Selection) -> Result<Self, Error> {
        let shape = Shape::within(rows, columns, limits::MAX_LISTING_CELLS, "in a listing")?;
        selection.check(shape)?;
        if selection.colours != 2 {
            return Err(Error::Unsupported("only matrices in two colours can be listed"));
        }
        let (plan, ruler) = (Arc::new(Plan::new(shape, selection)), Arc::new(Ruler::new(shape, *selection)));
        Ok(Self { selection: *selection, plan, ruler, total: OnceLock::new() })
    }

    /// Lists only matrices with this many ones.
    pub fn with_ones(self, ones: usize) -> Result<Self, Error> {
        Self::of(self.rows(), self.columns(), &self.selection.with_ones(ones))
    }

    /// Lists the least matrix of each class under a larger group.
    pub fn with_symmetry(self, symmetry: Group) -> Result<Self, Error> {
        Self::of(self.rows(), self.columns(), &self.selection.with_symmetry(symmetry))
    }

    /// Lists only one family.
    pub fn with_family(self, family: Family) -> Result<Self, Error> {
        Self::of(self.rows(), self.columns(), &self.selection.with_family(family))
    }

    /// The number of rows.
    pub fn rows(&self) -> usize {
        self.plan.shape.rows
    }

    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.plan.shape.columns
    }

    /// What is listed.
    pub fn selection(&self) -> Selection {
        self.selection
    }

    fn is_plain(&self) -> bool {
        self.selection == Selection::new()
    }

    fn ranker(&self) -> Result<Ranker, Error> {
        match self.is_plain() {
            true => Ranker::new(self.plan.shape),
            false => {
                Err(Error::Unsupported("ranks are places among all classes under shifts, without filters"))
            }
        }
    }

    /// The place in the listing, from 0, of the class of any matrix of this shape.
    ///
    /// O(m^3 n^2 + (m + n) 2^n / 64) steps. Fails for a listing with filters.
    ///
    /// ```
    /// assert_eq!(tori::Classes::new(3, 3)?.rank(&"111/100/001".parse()?)?, 32u8.into());
    /// # Ok::<(), tori::Error>(())
    /// ```
    pub fn rank(&self, matrix: &BoolMat) -> Result<BigUint, Error> {
        let expected = (self.rows(), self.columns());
        if matrix.shape() != expected {
            return Err(Error::WrongShape { expected, found: matrix.shape() });
        }
        Ok(self.ranker()?.rank(&Representative::new(matrix)?.word()))
    }

    /// The class at a place in the listing, from 0. It costs one [`rank`](Self::rank) for each cell.
    pub fn unrank(&self, rank: &BigUint, control: &Control) -> Result<Representative, Error> {
        let matrix = crate::from_word(self.rows(), self.columns(), &self.ranker()?.unrank(rank, control)?)?;
        Ok(Representative::of_least(self.plan.shape, &matrix))
    }

    /// A class drawn uniformly. For many draws, or larger shapes, keep a [`Sampler`].
    pub fn sample(&self, rng: &mut (impl Rng + ?Sized)) -> Result<Representative, Error> {
        let matrix = Sampler::new(self.rows(), self.columns(), &self.selection)?.sample(rng)?;
        Ok(Representative::of_least(self.plan.shape, &matrix))
    }

    /// About how many runs of 2^`bits` classes the search goes through.
    fn runs(&self, bits: usize) -> u64 {
        let searched = match self.selection.family {
            Family::Permutations => self.total().map(|total| total << 10u8),
            _ => {
                count(self.rows(), self.columns(), &self.selection.with_family(Family::All), &Control::new())
                    .ok()
            }
        };
        searched.and_then(|classes| (classes >> bits).to_u64()).unwrap_or(u64::MAX)
    }
}

/// A place in [`Classes`].
#[derive(Debug)]
pub struct ClassCursor {
    plan: Arc<Plan>,
    /// Nothing if the shard is empty.
    search: Option<Search>,
}

impl Cursor for ClassCursor {
    type Item = Representative;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(Representative)) -> bool {
        let Some(search) = &mut self.search else { return false };
        let step = search.advance(&self.plan);
        if step == Step::Found {
            let (shape, (prefix, start, tails)) = (self.plan.shape, search.found());
            let words = kernel::words(start, tails);
            if shape.cells() <= 64 {
                words.for_each(|word| visit(Representative::from_parts(shape, None, word)));
            } else {
                let head: Arc<[bool]> = prefix[..shape.cells() - 64].into();
                words
                    .for_each(|word| visit(Representative::from_parts(shape, Some(Arc::clone(&head)), word)));
            }
        }
        step != Step::Done
    }
}

impl Listing for Classes {
    type Item = Representative;
    type Cursor = ClassCursor;

    fn total(&self) -> Option<BigUint> {
        let shape = self.plan.shape;
        let quick = self.selection.family != Family::Fabrics || shape.cells() <= QUICK_FABRIC_CELLS;
        let total = || quick.then(|| count::by_formula(shape, &self.selection, &Control::new()).ok()?)?;
        self.total.get_or_init(total).clone()
    }

    fn cursor(&self, shard: Shard) -> ClassCursor {
        let [start, end] = [0, 1].map(|step| self.ruler.cut(shard.index() + step, shard.count()));
        let has_items = start < end && !self.total().is_some_and(|total| total.is_zero());
        let search = has_items.then(|| Search::new(&self.plan, &start, &(end - 1u8)));
        ClassCursor { plan: Arc::clone(&self.plan), search }
    }

    #[inline]
    fn key(&self, class: &Representative) -> u64 {
        class.low_word()
    }

    fn advance_digest(&self, cursor: &mut ClassCursor, digest: &mut Digest) -> bool {
        let Some(search) = &mut cursor.search else { return false };
        let step = search.advance(&cursor.plan);
        if step == Step::Found {
            let (_, start, tails) = search.found();
            *digest += kernel::digest(Cpu::current(), start, tails);
        }
        step != Step::Done
    }

    fn grain(&self) -> u64 {
        self.runs(16).min(if self.ruler.is_exact() { u64::MAX } else { UNEVEN_PIECES })
    }

    fn digest(&self, shard: Shard, control: &Control) -> Result<Digest, Stopped> {
        let bits = if self.is_plain() { 23 } else { 19 };
        let grain = match control.threads() as u64 {
            1 if self.total().is_some() => 1,
            threads => self.runs(bits + 4).max(self.runs(bits).min(threads.saturating_mul(shard.count()))),
        };
        InPieces { classes: self, grain }.digest(shard, control)
    }
}

/// As for [`Classes::rank`], the listing must have no filters.
impl Ranked for Classes {
    type Error = Error;

    fn position(&self, class: &Representative) -> Result<BigUint, Error> {
        self.rank(&class.to_matrix())
    }

    fn item_at(&self, position: &BigUint, control: &Control) -> Result<Representative, Error> {
        self.unrank(position, control)
    }
}

/// The draws are those of [`Classes::sample`], for the selections that a [`Sampler`] takes.
impl Sampled for Classes {
    type Error = Error;

    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Representative, Error> {
        self.sample(rng)
    }

    fn draws(&self, seed: u64) -> impl Iterator<Item = Result<Representative, Error>> {
        let sampler = Sampler::new(self.rows(), self.columns(), &self.selection);
        let mut rng = jobs::random::seeded(seed);
        std::iter::repeat_with(move || {
            let matrix = sampler.as_ref().map_err(Error::clone)?.sample(&mut rng)?;
            Ok(Representative::of_least(self.plan.shape, &matrix))
        })
    }
}

/// A listing cut more coarsely: adding up a class takes far less time than printing it, and each cut costs an unrank.
struct InPieces<'a> {
    classes: &'a Classes,
    grain: u64,
}

impl Listing for InPieces<'_> {
    type Item = Representative;
    type Cursor = ClassCursor;

    fn total(&self) -> Option<BigUint> {
        self.classes.total()
    }

    fn cursor(&self, shard: Shard) -> ClassCursor {
        self.classes.cursor(shard)
    }

    #[inline]
    fn key(&self, class: &Representative) -> u64 {
        self.classes.key(class)
    }

    fn advance_digest(&self, cursor: &mut ClassCursor, digest: &mut Digest) -> bool {
        self.classes.advance_digest(cursor, digest)
    }

    fn grain(&self) -> u64 {
        self.grain
    }
}
