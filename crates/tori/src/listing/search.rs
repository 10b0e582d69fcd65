//! The depth-first search for least representatives.
//!
//! A word is a *prefix*, chosen cell by cell, and a *tail* of 12 cells whose 4096 values are all carried along as
//! a bit set. Each element of the group is a [`Rival`], which compares its image of the word with the word itself
//! as far as the prefix allows, and then waits for the cell that it needs. Where it meets a cell of the tail it
//! splits the tails into three subcubes: those for which the image is less are struck out, those for which it
//! is greater are settled, and it goes on with those that tie. When the prefix is complete every rival has
//! finished, and the tails that are left are the representatives. Rows play no part in this, so narrow shapes are
//! as fast as wide ones.

use num_bigint::BigUint;

use super::cube::Cube;
use super::filter::{Filter, Sums};
use crate::shape::Shape;
use crate::{Family, Selection, Symmetry};

pub(super) const TAIL_CELLS: usize = 12;
/// Cells assigned in one call, which bounds the work between two checks for cancelling.
const STEPS: usize = 256;

/// A set of values of the tail.
pub(super) type Tails = [u64; 1 << (TAIL_CELLS - 6)];

/// What a comparison with the images under one symmetry is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Role {
    /// No image may be less than the word.
    NotLess,
    /// Every image must be greater.
    Greater,
    /// Some image must be equal.
    SomeEqual,
}

#[derive(Debug)]
struct Image {
    /// The cell whose entry comes to each cell.
    sources: Vec<u16>,
    complements: bool,
    role: Role,
}

/// What all searches of one listing share.
#[derive(Debug)]
pub(super) struct Plan {
    pub(super) shape: Shape,
    /// The number of cells before the tail.
    prefix: usize,
    /// For each cell, the first cell of its row, and its column.
    places: Vec<(u16, u16)>,
    images: Vec<Image>,
    filter: Filter,
}

impl Plan {
    pub(super) fn new(shape: Shape, selection: &Selection) -> Self {
        let cells = || (0..shape.rows).flat_map(|row| (0..shape.columns).map(move |column| (row, column)));
        let image = |symmetry: Symmetry, role| {
            let sources = cells().map(|(row, column)| symmetry.source(shape, row, column));
            let sources = sources.map(|(row, column)| (row * shape.columns + column) as u16).collect();
            Image { sources, complements: symmetry.complements(), role }
        };
        let mut images: Vec<_> =
            selection.symmetry.symmetries().map(|each| image(each, Role::NotLess)).collect();
        if selection.family == Family::Aperiodic {
            images[0].role = Role::Greater;
        }
        images.extend(selection.family.kept_by().map(|symmetry| image(symmetry, Role::SomeEqual)));
        let places = cells().map(|(row, column)| ((row * shape.columns) as u16, column as u16)).collect();
        let prefix = shape.cells().saturating_sub(TAIL_CELLS);
        Self { shape, prefix, places, images, filter: Filter::new(shape, selection) }
    }

    #[inline]
    fn source(&self, rival: Rival) -> usize {
        let wrap = |sum: u16, size: usize| usize::from(sum.min(sum.wrapping_sub(size as u16)));
        let (row, column) = self.places[usize::from(rival.cell)];
        let shifted =
            wrap(row + rival.down, self.places.len()) + wrap(column + rival.right, self.shape.columns);
        self.images[usize::from(rival.image)].sources[shifted].into()
    }
}

/// An element of the group whose image equals the word before `cell`, for the tails in `tied`.
#[derive(Clone, Copy, Debug)]
struct Rival {
    tied: Cube,
    cell: u16,
    /// The shift, with its rows counted in cells.
    down: u16,
    right: u16,
    image: u8,
}

/// One end of the range of words to search.
#[derive(Debug)]
struct Bound {
    prefix: Vec<bool>,
    tail: usize,
}

impl Bound {
    fn new(plan: &Plan, word: &BigUint) -> Self {
        let cells = plan.shape.cells();
        let prefix = (0..plan.prefix).map(|cell| word.bit((cells - 1 - cell) as u64)).collect();
        Self { prefix, tail: word.iter_u32_digits().next().unwrap_or(0) as usize % (1 << TAIL_CELLS) }
    }
}

/// The state after some cells of the prefix.
#[derive(Clone, Copy, Debug, Default)]
struct Level {
    /// The last 64 cells.
    recent: u64,
    /// The length of the trail when the level was entered.
    trail: usize,
    /// The least value of the next cell that has not been tried.
    untried: u8,
    /// Whether the cells so far are those of the first word of the range, and of the last.
    on_first: bool,
    on_last: bool,
}

/// What a call of [`Search::advance`] came to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    /// A complete prefix, with its tails in [`Search::found`].
    Found,
    Paused,
    Done,
}

#[derive(Debug)]
pub(super) struct Search {
    first: Bound,
    last: Bound,
    /// The cells chosen so far.
    cells: Vec<bool>,
    sums: Sums,
    /// For each number of cells, the state and the tails not struck out.
    levels: Vec<Level>,
    tails: Vec<Tails>,
    /// For each cell of the prefix, the rivals that cannot go on without it.
    waiting: Vec<Vec<Rival>>,
    /// The lists of `waiting` that were added to, in order, so that it can be undone.
    trail: Vec<u16>,
    /// The tails for which no image of the role [`Role::SomeEqual`] is equal.
    unmatched: Tails,
    /// Whether the present cells are finished with.
    spent: bool,
}

impl Search {
    /// A search of the words from `first` to `last`, both included.
    pub(super) fn new(plan: &Plan, first: &BigUint, last: &BigUint) -> Self {
        let shape = plan.shape;
        let mut search = Self {
            first: Bound::new(plan, first),
            last: Bound::new(plan, last),
            cells: Vec::with_capacity(plan.prefix),
            sums: Sums::new(shape),
            levels: vec![Level { on_first: true, on_last: true, ..Level::default() }; plan.prefix + 1],
            tails: vec![[u64::MAX; _]; plan.prefix + 1],
            waiting: vec![Vec::new(); plan.prefix],
            trail: Vec::new(),
            unmatched: [u64::MAX; _],
            spent: false,
        };
        let images = 0..plan.images.len() as u8;
        let elements = images.flat_map(|image| plan.places.iter().map(move |&shift| (image, shift)));
        // The first element is the identity.
        for (image, (down, right)) in elements.skip(1) {
            search.compare(plan, Rival { tied: Cube::ALL, cell: 0, down, right, image });
        }
        search.levels[0].trail = search.trail.len();
        search
    }

    /// The cells of the prefix that was found, its word with a tail of zeros modulo 2^64, and its tails.
    pub(super) fn found(&self) -> (&[bool], u64, &Tails) {
        (&self.cells, self.levels[self.cells.len()].recent << TAIL_CELLS, &self.tails[self.cells.len()])
    }

    /// Moves on towards the next complete prefix. `plan` is the one that the search was made with.
    pub(super) fn advance(&mut self, plan: &Plan) -> Step {
        for _ in 0..STEPS {
            if self.spent && !self.retreat(plan) {
                return Step::Done;
            }
            let depth = self.cells.len();
            if depth == plan.prefix {
                self.finish_tails(plan);
                self.spent = true;
                return Step::Found;
            }
            let level = &mut self.levels[depth];
            let bit = level.untried.max(u8::from(level.on_first && self.first.prefix[depth]));
            level.untried = bit + 1;
            let greatest = u8::from(!level.on_last || self.last.prefix[depth]);
            self.spent = bit > greatest || !self.assign(plan, bit == 1);
        }
        Step::Paused
    }

    /// Takes back the last cell, if there is one.
    fn retreat(&mut self, plan: &Plan) -> bool {
        let Some(bit) = self.cells.pop() else { return false };
        plan.filter.take_back(&mut self.sums, self.cells.len(), bit);
        for list in self.trail.drain(self.levels[self.cells.len()].trail..) {
            self.waiting[usize::from(list)].pop();
        }
        self.spent = false;
        true
    }

    /// Appends a cell, and says whether any word that starts so may be listed.
    fn assign(&mut self, plan: &Plan, bit: bool) -> bool {
        let cell = self.cells.len();
        self.cells.push(bit);
        if !plan.filter.admits(&mut self.sums, cell, bit) {
            return false;
        }
        self.tails.copy_within(cell..=cell, cell + 1);
        if cell + 1 == plan.prefix {
            self.unmatched.fill(u64::MAX);
        }
        if !(0..self.waiting[cell].len()).all(|index| self.compare(plan, self.waiting[cell][index])) {
            return false;
        }
        let above = self.levels[cell];
        self.levels[cell + 1] = Level {
            recent: above.recent << 1 | u64::from(bit),
            trail: self.trail.len(),
            untried: 0,
            on_first: above.on_first && bit == self.first.prefix[cell],
            on_last: above.on_last && bit == self.last.prefix[cell],
        };
        self.tails[cell + 1].iter().rev().any(|&block| block != 0)
    }

    /// Runs a rival as far as the known cells allow. False if it strikes out every tail at once.
    ///
    /// Each level of the recursion fixes a cell of the tail.
    fn compare(&mut self, plan: &Plan, mut rival: Rival) -> bool {
        let Image { complements, role, .. } = plan.images[usize::from(rival.image)];
        let (size, known) = (plan.places.len(), self.cells.len());
        let place = |cell: usize| 1 << (size - 1 - cell);
        let strike = |search: &mut Self, cube: Cube| {
            if role != Role::SomeEqual {
                cube.remove_from(&mut search.tails[known]);
            }
            role == Role::SomeEqual || cube != Cube::ALL
        };
        while usize::from(rival.cell) < size {
            let (cell, source) = (usize::from(rival.cell), plan.source(rival));
            let unknown = |cell: usize| (known..plan.prefix).contains(&cell).then_some(cell);
            if let Some(needed) = unknown(cell).max(unknown(source)) {
                self.waiting[needed].push(rival);
                self.trail.push(needed as u16);
                return true;
            }
            let entry = |cell: usize| self.cells.get(cell).copied().or_else(|| rival.tied.bit(place(cell)));
            match (entry(cell), entry(source).map(|bit| bit != complements)) {
                (Some(true), Some(false)) => return strike(self, rival.tied),
                (Some(false), Some(true)) => return true,
                (Some(_), Some(_)) => {}
                (Some(own), None) => {
                    if own {
                        strike(self, rival.tied.with(place(source), complements));
                    }
                    rival.tied = rival.tied.with(place(source), own != complements);
                }
                (None, _) => {
                    self.compare(plan, Rival { tied: rival.tied.with(place(cell), false), ..rival });
                    rival.tied = rival.tied.with(place(cell), true);
                    continue;
                }
            }
            rival.cell += 1;
        }
        // Only a complete prefix lets a rival read the whole word.
        match role {
            Role::NotLess => {}
            Role::Greater => return strike(self, rival.tied),
            Role::SomeEqual => rival.tied.remove_from(&mut self.unmatched),
        }
        true
    }

    /// Applies the ends of the range and the filter to the tails of a complete prefix.
    fn finish_tails(&mut self, plan: &Plan) {
        let (level, tails) = (self.levels[plan.prefix], &mut self.tails[plan.prefix]);
        if level.on_first {
            tails[..self.first.tail / 64].fill(0);
            tails[self.first.tail / 64] &= u64::MAX << (self.first.tail % 64);
        }
        if level.on_last {
            tails[self.last.tail / 64 + 1..].fill(0);
            tails[self.last.tail / 64] &= u64::MAX >> (63 - self.last.tail % 64);
        }
        if plan.images.last().is_some_and(|image| image.role == Role::SomeEqual) {
            tails.iter_mut().zip(&self.unmatched).for_each(|(block, unmatched)| *block &= !unmatched);
        }
        plan.filter.apply(&self.sums, &self.cells, tails);
    }
}
