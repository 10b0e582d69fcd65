use std::sync::OnceLock;

use jobs::{Control, Cursor, Digest, Listing, Shard};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::extension::Partial;
use super::tiles::{Row, Tiles, columns, flipped, unit};
use super::tree::{Node, Walk, power};
use super::{check_rank, check_size};
use crate::limits::MAX_LISTING_SIDE;
use crate::{BoolMat, Error, count};

/// Past this size the total takes seconds, and the listing goes without it.
const QUICK_TO_COUNT: usize = 10;

/// All idempotents of B_n, each once.
///
/// An idempotent is, in just one way, a preorder with its diagonal cleared on a set of points that are each
/// alone in their classes and of which none covers another (Schein, 1970). They come by the number of classes,
/// then by the order on the classes as in [`Posets`](crate::Posets), then by the partition into classes as a
/// restricted growth string, then by the cleared set as a binary number with the first point lowest. The keys of
/// a digest are those of [`ReducedIdempotents`](crate::ReducedIdempotents).
///
/// ```
/// # use boolmat::{Idempotents, Listing};
/// assert_eq!(Idempotents::new(4)?.iter().count(), 2360);
/// # Ok::<(), boolmat::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Idempotents {
    size: usize,
    rank: Option<usize>,
    /// The labelled posets on each number of points.
    posets: Vec<BigUint>,
    /// Those of all ranks, once they have been counted.
    total: OnceLock<Option<BigUint>>,
}

impl Idempotents {
    /// Those of B_n for n = `size`, which is at most [`MAX_LISTING_SIDE`].
    pub fn new(size: usize) -> Result<Self, Error> {
        check_size(size)?;
        let control = &Control::new();
        let posets = (0..=size).map(|points| count::posets(points, control)).collect::<Result<_, _>>()?;
        Ok(Self { size, rank: None, posets, total: OnceLock::new() })
    }

    /// Only those of one rank. Fails if the rank is above the size.
    pub fn with_rank(self, rank: usize) -> Result<Self, Error> {
        check_rank(rank, self.size).map(|()| Self { rank: Some(rank), ..self })
    }

    /// The n of B_n.
    pub fn size(&self) -> usize {
        self.size
    }
}

impl Listing for Idempotents {
    type Item = BoolMat;
    type Cursor = IdempotentCursor;

    fn total(&self) -> Option<BigUint> {
        let count = || count::idempotents(self.size, &Control::new()).ok();
        (self.rank.is_none() && self.size <= QUICK_TO_COUNT).then(|| self.total.get_or_init(count).clone())?
    }

    fn cursor(&self, shard: Shard) -> IdempotentCursor {
        let rank = self.rank.unwrap_or(0);
        let root = |classes: usize| {
            let goal = Goal { size: self.size, cleared: self.rank.map(|rank| classes - rank) };
            let preorders = self.posets[classes].to_f64().unwrap_or(1.0) * partitions(self.size, 0, classes);
            // A preorder has about this many sets to clear, by the points that must be alone in their classes.
            let weight = preorders * power(1.6, (2 * classes).saturating_sub(self.size));
            (Stage::Order(Partial::root(classes, classes, false), goal), weight)
        };
        // A cleared point is a class to itself, so some other class must take up any points to spare.
        let possible = |&classes: &usize| classes == self.size || (classes > 0 && self.rank != Some(0));
        let roots = (rank..=self.size).filter(possible).map(root).collect();
        IdempotentCursor { walk: Walk::new(roots, shard), sets: Vec::new() }
    }

    fn key(&self, matrix: &BoolMat) -> u64 {
        Tiles::of(matrix).key()
    }

    fn grain(&self) -> u64 {
        (&self.posets[self.size] >> 11u8).to_u64().unwrap_or(u64::MAX)
    }

    fn advance_digest(&self, cursor: &mut IdempotentCursor, digest: &mut Digest) -> bool {
        cursor.visit(64, |preorder, sets, _| {
            let keys = sets.iter().map(|&set| preorder.without_loops(set).key());
            *digest += Digest::new(sets.len() as u64, keys.fold(0, u64::wrapping_add));
        })
    }
}

/// The ways to put `points` more points into `classes` classes, of which `open` have members already.
fn partitions(points: usize, open: usize, classes: usize) -> f64 {
    let mut ways = [0.0; MAX_LISTING_SIDE + 2];
    ways[classes] = 1.0;
    for _ in 0..points {
        (0..=classes).for_each(|open| ways[open] = open as f64 * ways[open] + ways[open + 1]);
    }
    ways[open]
}

/// For each point of an order, those that it covers or is covered by.
fn cover_graph(order: Tiles, points: usize) -> [Row; MAX_LISTING_SIDE] {
    let above: [Row; MAX_LISTING_SIDE] = std::array::from_fn(|point| order.row(point) & !unit(point));
    let mut neighbours = [0; MAX_LISTING_SIDE];
    for point in 0..points {
        let covers = columns(above[point]).fold(above[point], |covers, other| covers & !above[other]);
        neighbours[point] |= covers;
        columns(covers).for_each(|cover| neighbours[cover] |= unit(point));
    }
    neighbours
}

/// Whether `most` points can meet every edge among the points of `left`.
fn can_meet_edges(neighbours: &[Row; MAX_LISTING_SIDE], left: Row, most: usize) -> bool {
    let edge = columns(left).find_map(|point| Some([point, columns(neighbours[point] & left).next()?]));
    edge.is_none_or(|ends| {
        most > 0 && ends.iter().any(|&end| can_meet_edges(neighbours, left ^ unit(end), most - 1))
    })
}

#[derive(Clone, Copy, Debug)]
struct Goal {
    size: usize,
    /// How many points to clear, if the rank is given: each takes one from the rank of the preorder.
    cleared: Option<usize>,
}

impl Goal {
    /// The classes that are not cleared must meet every cover, and later rows keep the covers that there are.
    fn allows(self, partial: &Partial) -> bool {
        let classes = usize::from(partial.size);
        self.cleared.is_none_or(|cleared| {
            cleared <= usize::from(partial.missing) + 1
                || can_meet_edges(
                    &cover_graph(partial.tiles, classes),
                    !(Row::MAX >> classes),
                    classes - cleared,
                )
        })
    }
}

/// An order on the classes, with the first points dealt out to them.
#[derive(Clone, Copy, Debug)]
struct Classes {
    order: Tiles,
    count: usize,
    members: [Row; MAX_LISTING_SIDE],
    open: usize,
    dealt: usize,
}

#[derive(Debug)]
enum Stage {
    Order(Partial, Goal),
    Partition(Classes, Goal),
}

impl Node for Stage {
    fn children(&self, mut visit: impl FnMut(Self)) {
        match *self {
            Self::Order(ref partial, goal) if partial.missing > 0 => {
                partial.extensions(|partial| {
                    if goal.allows(&partial) {
                        visit(Self::Order(partial, goal));
                    }
                });
            }
            Self::Order(ref partial, goal) => {
                let (order, count) = (partial.tiles, partial.size.into());
                let classes = Classes { order, count, members: [0; MAX_LISTING_SIDE], open: 0, dealt: 0 };
                visit(Self::Partition(classes.with_forced_points(goal), goal));
            }
            Self::Partition(classes, goal) if classes.dealt < goal.size => {
                for class in 0..classes.count.min(classes.open + 1) {
                    visit(Self::Partition(classes.with_point(class).with_forced_points(goal), goal));
                }
            }
            Self::Partition(..) => {}
        }
    }

    fn weight(&self) -> f64 {
        match self {
            Self::Order(partial, _) => partial.weight(),
            Self::Partition(classes, goal) => {
                partitions(goal.size - classes.dealt, classes.open, classes.count)
            }
        }
    }
}

impl Classes {
    fn with_point(mut self, class: usize) -> Self {
        self.members[class] |= unit(self.dealt);
        Self { open: self.open.max(class + 1), dealt: self.dealt + 1, ..self }
    }

    /// When there are only as many points left as empty classes, each point takes one.
    fn with_forced_points(self, goal: Goal) -> Self {
        let forced = goal.size - self.dealt == self.count - self.open;
        if forced { (self.open..self.count).fold(self, Self::with_point) } else { self }
    }

    /// The preorder, and in `sets` all sets of points that may be cleared.
    fn preorder(&self, sets: &mut Vec<Row>) -> Tiles {
        let points = |classes: Row| columns(classes).fold(0, |points, class| points | self.members[class]);
        let mut preorder = Tiles::default();
        for class in 0..self.count {
            let row = points(self.order.row(class));
            preorder = columns(self.members[class]).fold(preorder, |tiles, point| tiles.with_row(point, row));
        }
        sets.clear();
        sets.push(0);
        let classes = self.members.iter().zip(cover_graph(self.order, self.count));
        for (&point, neighbours) in classes.filter(|(members, _)| members.is_power_of_two()) {
            let neighbours = points(neighbours);
            let (known, mut length) = (sets.len(), sets.len());
            sets.resize(2 * known, 0);
            for at in 0..known {
                sets[length] = sets[at] | point;
                length += usize::from(sets[at] & neighbours == 0);
            }
            sets.truncate(length);
        }
        preorder
    }
}

/// A place in [`Idempotents`].
#[derive(Debug)]
pub struct IdempotentCursor {
    walk: Walk<Stage>,
    sets: Vec<Row>,
}

impl IdempotentCursor {
    /// Visits preorders, each with its sets to clear and its size.
    #[inline]
    fn visit(&mut self, nodes: usize, mut visit: impl FnMut(Tiles, &[Row], usize)) -> bool {
        self.walk.advance(nodes, |stage| {
            if let Stage::Partition(classes, goal) = stage
                && classes.dealt == goal.size
            {
                let preorder = classes.preorder(&mut self.sets);
                if let Some(cleared) = goal.cleared {
                    self.sets.retain(|set| set.count_ones() as usize == cleared);
                }
                visit(preorder, &self.sets, goal.size);
            }
        })
    }
}

impl Cursor for IdempotentCursor {
    type Item = BoolMat;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(BoolMat)) -> bool {
        self.visit(4, |preorder, sets, size| {
            let (words, diagonal) = (preorder.words(), std::array::from_fn(|point| 1 << (63 - point)));
            sets.iter().for_each(|&set| visit(BoolMat::inline(size, flipped(words, diagonal, set))));
        })
    }
}
