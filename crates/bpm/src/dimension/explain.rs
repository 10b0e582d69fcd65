//! The working behind a dimension.

use std::fmt;

use jobs::{Control, Meter, TooLarge};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use crate::dimension::Both;
use crate::generalized::Reduction;
use crate::limits::MAX_EXPLAINED_SIZE;
use crate::matrix::{Axis, table};
use crate::{Bpm, Dimensions, Dividers, Error, GeneralizedBpm};

/// A dimension with its working. `Display` draws the trees.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Explanation {
    /// The result.
    #[serde(flatten)]
    pub dimensions: Dimensions,
    /// The tree of the row dimension, in preorder.
    pub row_steps: Vec<Step>,
    /// The tree of the column dimension, in preorder.
    pub column_steps: Vec<Step>,
    /// What each entry adds to the entry dimension, row by row.
    pub entry_dimensions: Vec<Vec<u64>>,
}

/// One matrix met in the row or column dimension, with what it adds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// 0 for the whole matrix. The parent is the last earlier step of a smaller depth.
    pub depth: u16,
    /// Which part of its parent this is.
    pub origin: Origin,
    /// How many equal parts of the parent this step stands for; `origin` names the first.
    pub copies: u64,
    /// The matrix.
    pub matrix: GeneralizedBpm,
    /// The rule that applies to it.
    pub reason: Reason,
    /// The row or column dimension of one copy, without pi.
    pub dimension: u64,
    /// The same with pi.
    pub dimension_with_pi: u64,
}

/// Which part of its parent a [`Step`] is. Numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Origin {
    /// The matrix that was asked about.
    Whole,
    /// The left factor.
    Left,
    /// The right factor.
    Right,
    /// A row.
    Row(usize),
    /// A column.
    Column(usize),
    /// An entry of a row or column.
    Entry(usize),
}

/// The rule that gives a [`Step`] its value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// 0: the row dimension needs two inputs, and the column dimension two outputs.
    TooFewElements,
    /// One bipartition: the sum of these dimensions of its factors of Algorithm 1.
    Bipartition(Vec<u64>),
    /// The sum over the two factors at this least cut.
    Cut(Dividers),
    /// No cut: the sum over the rows, or over the columns.
    Lines,
    /// An elementary row counts its inputs less one if it has no output, and else 0; dually for a column.
    Elementary,
    /// A row or column with no cut: the sum over its entries.
    Entries,
    /// The same without pi; but pi makes it this elementary matrix, whose dimension is larger.
    Pi(GeneralizedBpm),
}

impl Bpm {
    /// The dimension with its working, by Definition 11 step by step.
    ///
    /// A step of the budget is one unit of [`Self::size`] read. Fails if the matrices shown would exceed
    /// [`MAX_EXPLAINED_SIZE`].
    pub fn explain(&self, control: &Control) -> Result<Explanation, Error> {
        GeneralizedBpm::from(self.clone()).explain(control)
    }
}

impl GeneralizedBpm {
    /// As [`Bpm::explain`].
    pub fn explain(&self, control: &Control) -> Result<Explanation, Error> {
        let (meter, shown) = (&mut control.meter(), &mut 0);
        let (row_steps, column_steps) =
            (self.steps(Axis::Rows, meter, shown)?, self.steps(Axis::Columns, meter, shown)?);
        let (rows, columns) = (self.skeleton().rows(), self.skeleton().columns());
        let entry_dimensions =
            table(rows, columns, |row, column| self.entry_dimension(row * columns + column));
        let dimensions = Dimensions::new(
            row_steps[0].value(),
            column_steps[0].value(),
            entry_dimensions.iter().flatten().sum(),
        );
        Ok(Explanation { dimensions, row_steps, column_steps, entry_dimensions })
    }

    fn steps(&self, axis: Axis, meter: &mut Meter, shown: &mut usize) -> Result<Vec<Step>, Error> {
        let (mut steps, mut after_pi, mut parents) = (Vec::<Step>::new(), Vec::new(), Vec::new());
        let mut waiting = vec![(None::<usize>, (Origin::Whole, 1, self.clone()))];
        while let Some((parent, (origin, copies, matrix))) = waiting.pop() {
            *shown += matrix.size();
            TooLarge::check("the size of the working so far", *shown, MAX_EXPLAINED_SIZE)
                .map_err(|error| error.with_help("ask for the dimension alone"))?;
            meter.spend(matrix.size() as u64)?;
            let (reason, dimension, with_pi, parts) = matrix.first_rule(axis)?;
            waiting.extend(parts.into_iter().rev().map(|part| (Some(steps.len()), part)));
            // Each level shortens the entries, so the limit on the size keeps the depth below 3,000.
            let depth = parent.map_or(0, |parent| steps[parent].depth + 1);
            steps.push(Step {
                depth,
                origin,
                copies,
                matrix,
                reason,
                dimension,
                dimension_with_pi: dimension,
            });
            after_pi.push(with_pi);
            parents.push(parent);
        }
        for at in (0..steps.len()).rev() {
            let step = &mut steps[at];
            if let Some(with_pi) = after_pi[at].filter(|&with_pi| with_pi != step.dimension_with_pi) {
                (step.dimension_with_pi, step.reason) = (with_pi, Reason::Pi(step.matrix.pi()));
            }
            let added = step.value() * step.copies;
            if let Some(parent) = parents[at] {
                steps[parent].dimension += added.without_pi;
                steps[parent].dimension_with_pi += added.with_pi;
            }
        }
        Ok(steps)
    }

    /// The rule, what it adds itself, the value with pi if that is settled here, and the parts to add up.
    fn first_rule(&self, axis: Axis) -> Result<(Reason, u64, Option<u64>, Vec<Part>), Error> {
        let skeleton = self.skeleton();
        if skeleton.sets(axis.other()).elements.len() < 2 {
            return Ok((Reason::TooFewElements, 0, None, Vec::new()));
        }
        if self.is_plain() && skeleton.cells().len() == 1 && !skeleton.is_elementary() {
            let terms: Vec<_> = skeleton.cell(0).factor_dimensions().map(|term| term.along(axis)).collect();
            let sum = terms.iter().sum();
            return Ok((Reason::Bipartition(terms), sum, None, Vec::new()));
        }
        Ok(match self.reduce(axis)? {
            Reduction::Factors(cut, factors) => {
                let [left, right] = *factors;
                let parts = vec![(Origin::Left, 1, left), (Origin::Right, 1, right)];
                (Reason::Cut(Dividers::from_cuts(skeleton, &[cut])), 0, None, parts)
            }
            Reduction::Lines(lines) => (
                Reason::Lines,
                0,
                None,
                distinct(lines, axis.pick::<fn(usize) -> Origin>(Origin::Row, Origin::Column)),
            ),
            Reduction::Elementary(dimension) => (Reason::Elementary, dimension, None, Vec::new()),
            Reduction::Entries(entries, with_pi) => {
                (Reason::Entries, 0, with_pi, distinct(entries, Origin::Entry))
            }
        })
    }
}

/// A part of a matrix, and how many equal ones it stands for.
type Part = (Origin, u64, GeneralizedBpm);

fn distinct(matrices: Vec<GeneralizedBpm>, origin: fn(usize) -> Origin) -> Vec<Part> {
    let (mut parts, mut places) = (Vec::<Part>::new(), FxHashMap::default());
    for (number, matrix) in (1..).zip(&matrices) {
        let place = *places.entry(matrix).or_insert(parts.len());
        if place == parts.len() {
            parts.push((origin(number), 0, matrix.clone()));
        }
        parts[place].1 += 1;
    }
    parts
}

impl Step {
    fn value(&self) -> Both {
        Both { without_pi: self.dimension, with_pi: self.dimension_with_pi }
    }

    fn write(&self, f: &mut fmt::Formatter<'_>, axis: Axis) -> fmt::Result {
        let (line, counted, blocking) =
            axis.pick(("row", "inputs", "an output"), ("column", "outputs", "an input"));
        match self.origin {
            Origin::Whole => write!(f, "{line} dimension"),
            Origin::Left => write!(f, "left factor"),
            Origin::Right => write!(f, "right factor"),
            Origin::Row(number) => write!(f, "row {number}"),
            Origin::Column(number) => write!(f, "column {number}"),
            Origin::Entry(number) => write!(f, "entry {number}"),
        }?;
        let times = if self.copies > 1 { format!("{} x ", self.copies) } else { String::new() };
        if self.copies > 1 {
            write!(f, " and {} like it", self.copies - 1)?;
        }
        write!(f, ": {times}{}", self.dimension)?;
        if self.dimension_with_pi != self.dimension {
            write!(f, ", with pi {times}{}", self.dimension_with_pi)?;
        }
        write!(f, "  {}  ", self.matrix)?;
        let skeleton = self.matrix.skeleton();
        match &self.reason {
            Reason::TooFewElements => write!(f, "fewer than 2 {counted}"),
            Reason::Bipartition(terms) => write!(f, "its factors add {}", joined(terms, " + ")),
            Reason::Cut(cut) => write!(f, "cut at {cut}"),
            Reason::Lines => write!(f, "no cut: add the {line}s"),
            Reason::Elementary if !skeleton.sets(axis).elements.is_empty() => {
                write!(f, "elementary, with {blocking}")
            }
            Reason::Elementary => {
                write!(f, "elementary: {} {counted} less 1", skeleton.sets(axis.other()).elements.len())
            }
            Reason::Entries => write!(f, "no cut: add the entries"),
            Reason::Pi(reduced) => {
                write!(f, "no cut: add the entries; PI MATTERS: it gives the elementary {reduced}")
            }
        }
    }
}

fn joined(numbers: &[u64], separator: &str) -> String {
    numbers.iter().map(u64::to_string).collect::<Vec<_>>().join(separator)
}

fn write_tree(f: &mut fmt::Formatter<'_>, steps: &[Step], axis: Axis) -> fmt::Result {
    // Going backwards, whether a later sibling has been seen at each depth.
    let (mut continues, mut prefixes) = (Vec::new(), Vec::new());
    for step in steps.iter().rev() {
        let depth = usize::from(step.depth);
        continues.resize(depth + 1, false);
        let branch = |(at, &more): (usize, &bool)| match (at == depth, more) {
            (true, true) => "├─ ",
            (true, false) => "└─ ",
            (false, true) => "│  ",
            (false, false) => "   ",
        };
        prefixes.push(continues.iter().enumerate().skip(1).map(branch).collect::<String>());
        continues[depth] = true;
    }
    steps.iter().zip(prefixes.iter().rev()).try_for_each(|(step, prefix)| {
        f.write_str(prefix)?;
        step.write(f, axis)?;
        writeln!(f)
    })
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_tree(f, &self.row_steps, Axis::Rows)?;
        write_tree(f, &self.column_steps, Axis::Columns)?;
        let rows: Vec<_> = self.entry_dimensions.iter().map(|row| joined(row, " ")).collect();
        writeln!(
            f,
            "entry dimension: {}  the entries add ({})",
            self.dimensions.dimension.entry,
            rows.join("; ")
        )?;
        self.dimensions.fmt(f)
    }
}
