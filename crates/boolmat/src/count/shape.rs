//! A small poset that stands for many labelled ones, and its growth by one maximal point.

use primitives::set_bits;

/// A set of points, point `i` being bit `i`.
pub(super) type Points = u16;

/// The most points of a [`Shape`]: the 55 pairs of 11 points fit in its key.
pub(super) const MAX_POINTS: usize = 11;

/// A poset whose points are numbered by the size of their strict down-sets, smallest first.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Shape {
    below: [Points; MAX_POINTS],
    points: usize,
    /// The number of labelled posets that it stands for.
    pub(super) weight: u64,
}

impl Shape {
    pub(super) fn empty() -> Self {
        Self { weight: 1, ..Self::default() }
    }

    /// The strict down-set of each point.
    pub(super) fn below(&self) -> &[Points] {
        &self.below[..self.points]
    }

    /// The size of the largest strict down-set, and how many points have one of that size.
    pub(super) fn top(&self) -> (u32, u64) {
        let size = self.below().last().map_or(0, |set| set.count_ones());
        (size, self.below().iter().rev().take_while(|set| set.count_ones() == size).count() as u64)
    }

    /// The weight of a child whose new point lies above `size` points, and how many of its points do so.
    ///
    /// A child arises once for each of those points, which is what the (exact) division undoes.
    pub(super) fn child_weight(&self, size: u32) -> (u64, u64) {
        let (top, ties) = self.top();
        let ties = if size == top { ties + 1 } else { 1 };
        (self.weight * (self.points as u64 + 1) / ties, ties)
    }

    /// Replaces `sets` by all the down-sets.
    pub(super) fn down_sets(&self, sets: &mut Vec<Points>) {
        sets.clear();
        sets.push(0);
        for (point, &below) in self.below().iter().enumerate() {
            let old = sets.len();
            sets.resize(2 * old, 0);
            let mut end = old;
            // Always writing and only sometimes advancing avoids a branch that cannot be predicted.
            for index in 0..old {
                sets[end] = sets[index] | 1 << point;
                end += usize::from(sets[index] & below == below);
            }
            sets.truncate(end);
        }
    }

    /// The posets with one more point, which has a strict down-set at least as large as any other.
    pub(super) fn children(&self) -> impl Iterator<Item = Self> + use<> {
        let (parent, top, mut sets) = (*self, self.top().0, Vec::new());
        self.down_sets(&mut sets);
        sets.into_iter().filter(move |set| set.count_ones() >= top).map(move |set| {
            let weight = parent.child_weight(set.count_ones()).0;
            let mut child = Self { points: parent.points + 1, weight, ..parent };
            child.below[parent.points] = set;
            child
        })
    }

    /// The order relation after renumbering by invariants. Equal keys mean isomorphic posets; the converse
    /// fails now and then, which costs only time.
    pub(super) fn key(&self) -> u64 {
        let colours = self.colours();
        let mut order: [usize; MAX_POINTS] = std::array::from_fn(|point| point);
        let order = &mut order[..self.points];
        order.sort_unstable_by_key(|&point| (self.below[point].count_ones(), colours[point]));
        let mut place = [0; MAX_POINTS];
        for (new, &old) in order.iter().enumerate() {
            place[old] = new;
        }
        let pairs = |point: usize| set_bits(self.below[point]).map(move |lower| (point, lower));
        (0..self.points)
            .flat_map(pairs)
            .map(|(upper, lower)| 1 << (row_start(place[upper]) + place[lower]))
            .sum()
    }

    pub(super) fn from_key(key: u64, points: usize, weight: u64) -> Self {
        let below = std::array::from_fn(|point| (key >> row_start(point)) as Points & ((1 << point) - 1));
        Self { below, points, weight }
    }

    /// Three rounds of colour refinement.
    fn colours(&self) -> [u32; MAX_POINTS] {
        let scramble = |colour: u32, odd: u32| (colour ^ colour >> 15).wrapping_add(1).wrapping_mul(odd);
        let mut colours = [0u32; MAX_POINTS];
        for _ in 0..3 {
            let old = colours;
            for (upper, &below) in self.below().iter().enumerate() {
                for lower in set_bits(below) {
                    colours[upper] = colours[upper].wrapping_add(scramble(old[lower], 0x9e37_79b1));
                    colours[lower] = colours[lower].wrapping_add(scramble(old[upper], 0x85eb_ca6b));
                }
            }
        }
        colours
    }
}

/// Where the bits of a point's strict down-set start in a key.
fn row_start(point: usize) -> usize {
    point * point.saturating_sub(1) / 2
}
