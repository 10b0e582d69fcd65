//! A matrix as the repeat of a cloth: rows are picks, columns are ends, and 1 puts the end on top.

use std::collections::HashMap;
use std::fmt;

use primitives::set_bits;
use serde::{Deserialize, Serialize};

use crate::shape::Shape;
use crate::symmetry::rotations::least_rotation;
use crate::{BoolMat, Error};

/// Some threads of a cloth, in increasing order. They count from 0, also in JSON; `Display` counts from 1, as
/// weavers do.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Threads {
    /// Weft threads: rows.
    #[serde(deserialize_with = "crate::io::bounded::threads")]
    pub picks: Vec<usize>,
    /// Warp threads: columns.
    #[serde(deserialize_with = "crate::io::bounded::threads")]
    pub ends: Vec<usize>,
}

impl Threads {
    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.picks.is_empty() && self.ends.is_empty()
    }
}

impl fmt::Display for Threads {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let describe = |(name, threads): (&str, &[usize])| {
            let from_one = |thread: usize| thread as u128 + 1;
            let runs = threads.chunk_by(|a, b| a.checked_add(1) == Some(*b)).map(|run| match *run {
                [first, _, .., last] => format!("{}-{}", from_one(first), from_one(last)),
                _ => run.iter().map(|&thread| from_one(thread).to_string()).collect::<Vec<_>>().join(", "),
            });
            format!(
                "{name}{} {}",
                if threads.len() == 1 { "" } else { "s" },
                runs.collect::<Vec<_>>().join(", ")
            )
        };
        let kinds = [("pick", &*self.picks), ("end", &*self.ends)].into_iter();
        let parts: Vec<_> = kinds.filter(|(_, threads)| !threads.is_empty()).map(describe).collect();
        f.write_str(&if parts.is_empty() { "none".to_owned() } else { parts.join(" and ") })
    }
}

/// The ones in each row, and in each column.
pub(crate) fn sums(matrix: &BoolMat) -> [Vec<usize>; 2] {
    [matrix, &matrix.transpose()].map(|matrix| {
        (0..matrix.rows())
            .map(|row| matrix.row_words(row).iter().map(|word| word.count_ones() as usize).sum())
            .collect()
    })
}

/// Whether no row and no column is constant.
pub fn is_weave(matrix: &BoolMat) -> Result<bool, Error> {
    let (shape, [rows, columns]) = (Shape::of(matrix)?, sums(matrix));
    Ok(rows.iter().all(|sum| (1..shape.columns).contains(sum))
        && columns.iter().all(|sum| (1..shape.rows).contains(sum)))
}

/// Whether the cloth is one piece, from which no threads lift off (Grünbaum and Shephard).
pub fn hangs_together(matrix: &BoolMat) -> Result<bool, Error> {
    Ok(layers(matrix)?.len() == 1)
}

/// The layers into which the cloth falls, from the top down: only one if it hangs together.
///
/// A layer is a piece that hangs together, or some parallel threads that lie loose side by side. Some s ends
/// and t picks lie over all other threads just when the ones of the ends, less the ones of the picks, number
/// s(m - t). So only the sums matter, and after sorting them one pass finds every cut.
///
/// ```
/// let layers = tori::layers(&"1011/1000/1110/0010".parse()?)?;
/// assert_eq!(layers[0].to_string(), "picks 2, 4 and ends 1, 3");
/// # Ok::<(), tori::Error>(())
/// ```
pub fn layers(matrix: &BoolMat) -> Result<Vec<Threads>, Error> {
    let (shape, [row_sums, column_sums]) = (Shape::of(matrix)?, sums(matrix));
    let (mut picks, mut ends): (Vec<_>, Vec<_>) = ((0..shape.rows).collect(), (0..shape.columns).collect());
    picks.sort_by_key(|&pick| row_sums[pick]);
    ends.sort_by_key(|&end| std::cmp::Reverse(column_sums[end]));
    // With s ends, a cut must take each pick that has fewer than s ones, and may take those that have s.
    let mut cuts = Vec::new();
    let (mut t, mut ones_of_picks, mut ones_of_ends) = (0, 0, 0);
    for s in 0..=shape.columns {
        let (fewest, is_cut) = (t, ones_of_ends == ones_of_picks + s * (shape.rows - t));
        t += picks[t..].partition_point(|&pick| row_sums[pick] == s);
        ones_of_picks += s * (t - fewest);
        ones_of_ends += ends.get(s).map_or(0, |&end| column_sums[end]);
        if is_cut {
            cuts.extend([(s, fewest), (s, t)]);
        }
    }
    cuts.dedup();
    let mut layers: Vec<Threads> = Vec::new();
    for pair in cuts.windows(2) {
        let (picks, ends) = (&picks[pair[0].1..pair[1].1], &ends[pair[0].0..pair[1].0]);
        match layers.last_mut() {
            Some(loose) if loose.picks.is_empty() && picks.is_empty() => loose.ends.extend(ends),
            _ => layers.push(Threads { picks: picks.to_vec(), ends: ends.to_vec() }),
        }
    }
    for layer in &mut layers {
        layer.picks.sort_unstable();
        layer.ends.sort_unstable();
    }
    Ok(layers)
}

/// The longest stretches for which a thread stays on one side, counted round the repeat.
///
/// `None` is an unbounded float: a thread that never changes side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Floats {
    /// Ones in a column.
    pub warp_face: Option<usize>,
    /// Zeros in a column.
    pub warp_back: Option<usize>,
    /// Zeros in a row.
    pub weft_face: Option<usize>,
    /// Ones in a row.
    pub weft_back: Option<usize>,
}

impl fmt::Display for Floats {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [a, b, c, d] = [self.warp_face, self.warp_back, self.weft_face, self.weft_back]
            .map(|float| float.map_or_else(|| "unbounded".to_owned(), |length| length.to_string()));
        write!(f, "warp face {a}, warp back {b}, weft face {c}, weft back {d}")
    }
}

/// The longest floats.
pub fn floats(matrix: &BoolMat) -> Result<Floats, Error> {
    Shape::of(matrix)?;
    let ([weft_face, weft_back], [warp_back, warp_face]) =
        (longest_runs(matrix), longest_runs(&matrix.transpose()));
    Ok(Floats { warp_face, warp_back, weft_face, weft_back })
}

/// The longest cyclic run of zeros, and of ones, in any row.
fn longest_runs(matrix: &BoolMat) -> [Option<usize>; 2] {
    let columns = matrix.columns();
    let mut longest = [0; 2];
    for row in 0..matrix.rows() {
        let mut before = u64::from(matrix[(row, columns - 1)]);
        // The first and the latest column that differs from the one before it, and the entry of the present run.
        let (mut changes, mut entry) = (None, before as usize);
        for (index, &word) in matrix.row_words(row).iter().enumerate() {
            let differs = (word ^ (word >> 1 | before << 63)).reverse_bits();
            before = word & 1;
            for column in set_bits(differs).map(|at| 64 * index + at).filter(|&column| column < columns) {
                let (first, latest) = changes.unwrap_or((column, column));
                longest[entry] = longest[entry].max(column - latest);
                (changes, entry) = (Some((first, column)), 1 - entry);
            }
        }
        longest[entry] =
            longest[entry].max(changes.map_or(usize::MAX, |(first, latest)| columns - latest + first));
    }
    longest.map(|length| Some(length).filter(|&length| length != usize::MAX))
}

/// The rows of a matrix, numbered by their first appearance.
pub(crate) struct Kinds {
    /// The number of each row.
    pub(crate) numbers: Vec<usize>,
    /// The first row with each number.
    pub(crate) firsts: Vec<usize>,
}

impl Kinds {
    pub(crate) fn of_rows(matrix: &BoolMat) -> Self {
        let (mut seen, mut firsts) = (HashMap::new(), Vec::new());
        let number = |row| {
            *seen.entry(matrix.row_words(row)).or_insert_with(|| {
                firsts.push(row);
                firsts.len() - 1
            })
        };
        Self { numbers: (0..matrix.rows()).map(number).collect(), firsts }
    }

    /// The period of the cyclic sequence of rows.
    pub(crate) fn period(&self) -> usize {
        let from = |start: usize| self.numbers[start..].iter().chain(&self.numbers[..start]);
        let mismatch =
            |a, b| from(a).zip(from(b)).map(|(a, b)| a.cmp(b)).enumerate().find(|(_, order)| order.is_ne());
        least_rotation(self.numbers.len(), mismatch).1
    }
}

/// The shafts needed with each end on one shaft: the distinct columns.
pub fn shafts(matrix: &BoolMat) -> usize {
    treadles(&matrix.transpose())
}

/// The treadles needed with one treadle for each pick: the distinct rows.
pub fn treadles(matrix: &BoolMat) -> usize {
    Kinds::of_rows(matrix).firsts.len()
}

/// The least top left corner whose copies, side by side and one under another, make up the matrix.
///
/// ```
/// assert_eq!(tori::smallest_repeat(&"101010/010101/101010/010101".parse()?)?.to_string(), "10/01");
/// # Ok::<(), tori::Error>(())
/// ```
pub fn smallest_repeat(matrix: &BoolMat) -> Result<BoolMat, Error> {
    Shape::of(matrix)?;
    let [rows, columns] = [matrix, &matrix.transpose()].map(|lines| Kinds::of_rows(lines).period());
    Ok(matrix.submatrix(0..rows, 0..columns)?)
}

pub(crate) fn select_rows(matrix: &BoolMat, rows: &[usize]) -> Result<BoolMat, Error> {
    Ok(matrix.submatrix(rows.iter().copied(), 0..matrix.columns())?)
}

/// The graph with an arc from the upper to the lower thread of each crossing. Pick i is node i, end j node m + j.
///
/// The cloth hangs together just when this graph is strongly connected.
#[cfg(feature = "petgraph")]
pub fn to_graph(matrix: &BoolMat) -> Result<petgraph::graph::DiGraph<(), ()>, Error> {
    let Shape { rows, columns } =
        Shape::within(matrix.rows(), matrix.columns(), crate::limits::MAX_GRAPH_CELLS, "in a graph")?;
    let crossings = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column)));
    Ok(petgraph::graph::DiGraph::from_edges(crossings.map(|(row, column)| {
        let (pick, end) = (row as u32, (rows + column) as u32);
        if matrix[(row, column)] { (end, pick) } else { (pick, end) }
    })))
}
