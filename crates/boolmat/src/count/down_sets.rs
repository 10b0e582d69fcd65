//! Labelled posets by their number of down-sets, and Erné's formulas.

use jobs::{Control, Stopped};
use num_bigint::{BigInt, BigUint};
use num_traits::Pow;
use primitives::binomial;

use super::census::{self, Tally};
use super::shape::{MAX_POINTS, Points, Shape};

/// `H[m][d]` for `m` in `0..=points`: the labelled posets on `m` points with `d` down-sets.
pub(super) fn histograms(points: usize, control: &Control) -> Result<Vec<Vec<u128>>, Stopped> {
    let mut histograms = vec![vec![0, 1], vec![0, 0, 1]];
    histograms.extend(census::tables::<TwoMorePoints>(points, control)?);
    histograms.truncate(points + 1);
    Ok(histograms)
}

/// The numbers of labelled posets on `0..=points` points, from the histograms for three points fewer.
pub(super) fn posets(points: usize, control: &Control) -> Result<Vec<BigUint>, Stopped> {
    let known = points.saturating_sub(3);
    let histograms = histograms(known, control)?;
    let sum = |k: usize| -> BigInt {
        let term = |(m, histogram): (usize, &Vec<u128>)| {
            let powers = (0i32..).zip(histogram).filter(|&(_, &posets)| posets != 0);
            let moment: BigInt =
                powers.map(|(d, &posets)| Pow::pow(BigInt::from(-d), known + k - m) * posets).sum();
            moment * BigInt::from(binomial(known + k - 1 - m, k - 1) * binomial(known + k, m))
        };
        histograms.iter().enumerate().map(term).sum()
    };
    let first = -sum(1);
    let second = &first * (known + 2) + sum(2);
    let third = &second * BigInt::from(binomial(known + 4, 2)) - sum(3);
    let listed = histograms.iter().map(|histogram| histogram.iter().sum::<u128>().into());
    Ok(listed.chain([first, second, third].map(|count| count.into_parts().1)).take(points + 1).collect())
}

/// Counts the down-sets of a shape's grandchildren without building them.
///
/// Let `up(I)` count the down-sets of the shape that contain `I`. A new point `x` above `I` adds `up(I)`
/// down-sets. A second one above `J` adds `up(J) + up(I ∪ J)`, or only `up(J)` if it lies above `x` too.
struct TwoMorePoints {
    sets: Vec<Points>,
    /// The down-sets that a new point may have below it, by ascending size.
    large: Vec<Points>,
    up: Box<[u16; 1 << MAX_POINTS]>,
    sizes: Vec<u8>,
}

impl Default for TwoMorePoints {
    fn default() -> Self {
        let sizes = (0..1u32 << MAX_POINTS).map(|set| set.count_ones() as u8).collect();
        Self { sets: Vec::new(), large: Vec::new(), up: Box::new([0; 1 << MAX_POINTS]), sizes }
    }
}

impl TwoMorePoints {
    /// Fills `large` and `up`, and returns where the sets of each size end in `large`.
    fn prepare(&mut self, shape: &Shape) -> [usize; MAX_POINTS + 1] {
        shape.down_sets(&mut self.sets);
        let mut ends = [0; MAX_POINTS + 1];
        let size = |set: Points| usize::from(self.sizes[usize::from(set)]);
        self.sets.iter().for_each(|&set| ends[size(set)] += 1);
        let mut start = 0;
        for end in &mut ends {
            start += std::mem::replace(end, start);
        }
        let small = ends[shape.top().0 as usize];
        self.large.resize(self.sets.len(), 0);
        for &set in &self.sets {
            self.large[ends[size(set)]] = set;
            ends[size(set)] += 1;
        }
        self.large.drain(..small);
        // Whole blocks vectorize; the padding contains only the empty set, which is mended below.
        let count = self.large.len();
        self.large.resize(count.next_multiple_of(16), 0);
        let blocks = self.large.as_chunks::<16>().0;
        for (index, &set) in self.large[..count].iter().enumerate() {
            let mut lanes = [0u16; 16];
            for block in &blocks[index / 16..] {
                lanes.iter_mut().zip(block).for_each(|(lane, other)| *lane += u16::from(set & !other == 0));
            }
            self.up[usize::from(set)] = lanes.iter().sum();
        }
        self.up[0] = count as u16;
        self.large.truncate(count);
        ends.map(|end| end.saturating_sub(small))
    }
}

impl Tally for TwoMorePoints {
    const AHEAD: usize = 2;

    fn table_len(points: usize) -> usize {
        (1 << points) + 1
    }

    fn add(&mut self, shape: &Shape, table: &mut [u64]) {
        let ends = self.prepare(shape);
        let up = |set: Points| usize::from(self.up[usize::from(set) % (1 << MAX_POINTS)]);
        let (points, mut start) = (shape.below().len(), 0);
        for (size, &end) in ends[..=points].iter().enumerate().skip(shape.top().0 as usize) {
            let (weight, ties) = shape.child_weight(size as u32);
            let higher = weight * (points as u64 + 2);
            let level = higher / (ties + 1);

            for (index, &first) in self.large.iter().enumerate().take(end).skip(start) {
                let table = &mut table[self.sets.len() + up(first)..];
                table[2 * up(first)] += level;
                table[up(first)] += higher;
                // Two sets of one size give the same poset in either order.
                for &second in &self.large[index + 1..end] {
                    table[up(second) + up(first | second)] += 2 * level;
                }
                for &second in &self.large[end..] {
                    table[up(second) + up(first | second)] += higher;
                    table[up(second)] += if first & !second == 0 { higher } else { 0 };
                }
            }
            start = end;
        }
    }
}
