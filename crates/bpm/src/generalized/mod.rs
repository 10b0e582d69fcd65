//! Matrices whose entries may be products.

mod dimension;
mod split;

use std::fmt;
use std::ops::Range;

use jobs::TooLarge;
use partitions::Partition;

pub(crate) use dimension::Reduction;

use crate::limits::MAX_NESTING;
use crate::matrix::table;
use crate::matrix::validate::{check_shape, shown};
use crate::{Bipartition, Bpm, Error, Rule};

/// A matrix whose entries are bipartitions or products of generalized matrices.
///
/// Freeman and Umble only say that such matrices exist and have the same dimension algorithm. **The rules here
/// are this project's formalisation**, not compared with that of Saneblidze and Umble, and coherence is not
/// covered.
///
/// The skeleton of a product is the bipartition whose biblock k holds the inputs and outputs of factor k. Each
/// factor must have the shape and the sets of that factor of Algorithm 1 on the skeleton, and the skeletons
/// must form a [`Bpm`]. Lengths, cuts and equalizers are those of the skeletons. In text a product is its
/// factors with no space between them; in JSON it is `{"product": [...]}`. `Ord` compares the skeletons first,
/// and then the products.
///
/// ```
/// # use bpm::{Control, GeneralizedBpm};
/// let edge: GeneralizedBpm = "((0|0/1|2; 0/12)(1/0 1/0 1/0))".parse()?;
/// assert_eq!(edge.dimensions(&Control::new())?.dimension.total, 1);
/// assert_eq!(edge.skeleton().to_string(), "(0|1/12|0)");
/// # Ok::<(), bpm::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GeneralizedBpm {
    skeleton: Bpm,
    /// The factors of each entry in row-major order, none for a bipartition; empty if there is no product.
    products: Vec<Vec<GeneralizedBpm>>,
}

/// An entry of a [`GeneralizedBpm`], which checks it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Entry {
    /// A plain bipartition.
    Bipartition(Bipartition),
    /// A product of two or more matrices, taken as written.
    Product(Vec<GeneralizedBpm>),
}

impl GeneralizedBpm {
    /// The matrix with these rows. Fails with the first [`Rule`] that is broken, and its place.
    pub fn new(rows: Vec<Vec<Entry>>) -> Result<Self, Error> {
        check_shape(&rows)?;
        let (mut skeletons, mut products) = (vec![Vec::new(); rows.len()], Vec::new());
        for (row, entries) in rows.into_iter().enumerate() {
            for (column, entry) in entries.into_iter().enumerate() {
                let (skeleton, factors) = match entry {
                    Entry::Bipartition(bipartition) => (bipartition, Vec::new()),
                    Entry::Product(factors) => {
                        (check_product(&factors).map_err(|error| error.at(row, column))?, factors)
                    }
                };
                skeletons[row].push(skeleton);
                products.push(factors);
            }
        }
        Ok(Self::from_parts(Bpm::new(skeletons)?, products))
    }

    fn from_parts(skeleton: Bpm, products: Vec<Vec<Self>>) -> Self {
        Self { skeleton, products: if products.iter().all(Vec::is_empty) { Vec::new() } else { products } }
    }

    /// The matrix of the entries' skeletons.
    pub fn skeleton(&self) -> &Bpm {
        &self.skeleton
    }

    /// Whether no entry is a product, so that the matrix is its skeleton.
    pub fn is_plain(&self) -> bool {
        self.products.is_empty()
    }

    /// The entry in `row` and `column`, counted from 0, if there is one.
    pub fn get(&self, row: usize, column: usize) -> Option<Entry> {
        (row < self.skeleton.rows() && column < self.skeleton.columns()).then(|| self.entry(row, column))
    }

    /// All entries, row by row.
    pub fn to_rows(&self) -> Vec<Vec<Entry>> {
        table(self.skeleton.rows(), self.skeleton.columns(), |row, column| self.entry(row, column))
    }

    /// Deletes every biblock `0/0` of a bipartition, and every null factor of a product. A product left with one
    /// factor is replaced by pi of that factor's entry, and one left with none by `0/0`.
    #[must_use]
    pub fn pi(&self) -> Self {
        let (mut skeleton, columns) = (self.skeleton.without_entries(), self.skeleton.columns());
        let mut products = Vec::new();
        for cell in 0..self.skeleton.cells().len() {
            match self.occupied_factors(cell).collect::<Vec<_>>()[..] {
                [single] => {
                    let single = single.pi();
                    skeleton.push_levels(single.skeleton.cell(0));
                    products.push(single.factors(0).to_vec());
                }
                ref factors => {
                    skeleton.push_levels(self.skeleton.entry(cell / columns, cell % columns).pi().levels());
                    products.push(factors.iter().copied().cloned().collect());
                }
            }
        }
        Self::from_parts(skeleton, products)
    }

    /// Transposes, rotates each bipartition, and reverses each product after doing the same to its factors.
    #[must_use]
    pub fn transpose_rotation(&self) -> Self {
        let (rows, columns) = (self.skeleton.rows(), self.skeleton.columns());
        let rotate = |column, row| {
            self.factors(row * columns + column).iter().rev().map(Self::transpose_rotation).collect()
        };
        Self::from_parts(
            self.skeleton.transpose_rotation(),
            table(columns, rows, rotate).into_iter().flatten().collect(),
        )
    }

    pub(crate) fn factors(&self, cell: usize) -> &[Self] {
        self.products.get(cell).map_or(&[], Vec::as_slice)
    }

    fn entry(&self, row: usize, column: usize) -> Entry {
        match self.factors(row * self.skeleton.columns() + column) {
            [] => Entry::Bipartition(self.skeleton.entry(row, column)),
            factors => Entry::Product(factors.to_vec()),
        }
    }

    /// The factors that pi keeps. If there is only one, it is 1 x 1.
    fn occupied_factors(&self, cell: usize) -> impl Iterator<Item = &Self> {
        self.factors(cell).iter().filter(|factor| !factor.skeleton.is_null())
    }

    pub(crate) fn submatrix(&self, rows: Range<usize>, columns: Range<usize>) -> Self {
        let cells = rows
            .clone()
            .flat_map(|row| columns.clone().map(move |column| row * self.skeleton.columns() + column));
        let products = cells.map(|cell| self.factors(cell).to_vec()).collect();
        Self::from_parts(self.skeleton.submatrix(rows, columns), products)
    }

    /// The sizes of this matrix and of all inside it.
    pub(crate) fn size(&self) -> usize {
        self.skeleton.size() + self.products.iter().flatten().map(Self::size).sum::<usize>()
    }

    fn nesting(&self) -> usize {
        self.products.iter().flatten().map(|factor| 1 + factor.nesting()).max().unwrap_or(0)
    }
}

fn check_product(factors: &[GeneralizedBpm]) -> Result<Bipartition, Error> {
    if factors.len() < 2 {
        return Err(Rule::ProductLength
            .broken("a product in an entry has at least 2 factors, with no space between them"));
    }
    let nesting = factors.iter().map(|factor| 1 + factor.nesting()).max().unwrap_or(0);
    TooLarge::check("the nesting of products", nesting, MAX_NESTING)?;
    skeleton_of(&factors.iter().map(GeneralizedBpm::skeleton).collect::<Vec<_>>())
}

/// The bipartition whose factors of Algorithm 1 have the shapes and sets of `factors`.
pub(crate) fn skeleton_of(factors: &[&Bpm]) -> Result<Bipartition, Error> {
    let side = |set: fn(&Bpm) -> &[u32]| {
        Partition::new(factors.iter().map(|factor| set(factor)))
            .map_err(|error| Rule::ProductFrame.broken(format!("among the factors, {error}")))
    };
    let skeleton = Bipartition::new(side(Bpm::input_set)?, side(Bpm::output_set)?)?;
    for (number, (factor, frame)) in (1..).zip(factors.iter().zip(skeleton.frames()?)) {
        let (rows, columns) = (frame.rows.len(), frame.columns.len());
        if (factor.rows(), factor.columns()) != (rows, columns) {
            let reason = format!(
                "factor {number} must be {rows} x {columns}, not {} x {}",
                factor.rows(),
                factor.columns()
            );
            return Err(Rule::ProductFrame.broken(reason));
        }
        for (name, wanted, sets) in
            [("row", &frame.rows, &factor.row_sets), ("column", &frame.columns, &factor.column_sets)]
        {
            if let Some(line) = wanted.iter().zip(sets.iter()).position(|(wanted, found)| wanted != found) {
                let (wanted, found) = (shown(&wanted[line]), shown(sets.get(line)));
                let reason =
                    format!("{name} {} of factor {number} must have the set {wanted}, not {found}", line + 1);
                return Err(Rule::ProductFrame.broken(reason));
            }
        }
    }
    Ok(skeleton)
}

impl From<Bpm> for GeneralizedBpm {
    fn from(skeleton: Bpm) -> Self {
        Self { skeleton, products: Vec::new() }
    }
}

impl TryFrom<GeneralizedBpm> for Bpm {
    type Error = Error;

    /// Fails if an entry is a product.
    fn try_from(matrix: GeneralizedBpm) -> Result<Self, Error> {
        let Some(cell) = matrix.products.iter().position(|factors| !factors.is_empty()) else {
            return Ok(matrix.skeleton);
        };
        let columns = matrix.skeleton.columns();
        Err(Rule::Plain
            .broken("this entry is a product, where a plain matrix is needed")
            .at(cell / columns, cell % columns))
    }
}

impl AsRef<Bpm> for GeneralizedBpm {
    /// The skeleton.
    fn as_ref(&self) -> &Bpm {
        &self.skeleton
    }
}

impl fmt::Debug for GeneralizedBpm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GeneralizedBpm{self}")
    }
}
