//! Cells with all their faces, numbered in each dimension.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use jobs::{Control, Meter, TooLarge};

use super::Homology;
use crate::limits::{MAX_CELL_DIMENSION, MAX_CELLS, MAX_HELD_SIZE, MAX_INCIDENCES};
use crate::linear::{SparseMatrix, SparseVector};
use crate::number::Number;
use crate::{Boundary, Chain, Error, Product, Ring};

/// A finite chain complex: some cells of any type with a [`Boundary`], and all their faces.
///
/// The cells of each dimension are numbered from 0 in their own order.
///
/// ```
/// # use diagonal::{Chain, Complex, Control, Face, Ring};
/// let control = Control::new();
/// let facets = Chain::from(Face::top(4)?).boundary()?;
/// let sphere = Complex::new(facets.cells().cloned(), &control)?;
/// assert_eq!(sphere.f_vector(), [24, 36, 14]);
/// assert_eq!(sphere.boundary_matrix(2).shape(), (36, 14));
/// assert_eq!(sphere.homology(Ring::INTEGERS, &control)?.betti, [1, 0, 1]);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex<C> {
    cells: Vec<Vec<C>>,
    /// From each dimension, and then from the first that has no cells.
    matrices: Vec<SparseMatrix>,
    /// The matrix with no rows and no columns, for all higher dimensions.
    nothing: SparseMatrix,
}

impl<C: Boundary> Complex<C> {
    /// The complex of these cells, the cells in their boundaries, and so on down.
    ///
    /// A face whose coefficients cancel, as the vertex of a loop does, is not in a boundary and must be given.
    /// A step is one cell that is given, or one term of a boundary or of a boundary's boundary.
    ///
    /// # Errors
    /// If a boundary has a cell of the wrong dimension or ∂∂ is not 0, naming the cell; if the control stops the
    /// work; and past [`MAX_CELLS`], [`MAX_INCIDENCES`], [`MAX_HELD_SIZE`] or [`MAX_CELL_DIMENSION`].
    pub fn new(cells: impl IntoIterator<Item = C>, control: &Control) -> Result<Self, Error> {
        let mut found =
            Found { levels: Vec::new(), cells: 0, size: 0, incidences: 0, meter: control.meter() };
        control.begin("cells", None);
        cells.into_iter().try_for_each(|cell| found.number(cell).map(drop))?;

        let (mut cells, mut matrices, mut above) = (Vec::new(), Vec::new(), Vec::<Column>::new());
        while let Some(level) = found.levels.pop() {
            // All cells of this dimension are known, so the numbers in the order of finding can be put right.
            let mut places = vec![0; level.len()];
            level.values().enumerate().for_each(|(place, &number)| places[number] = place);
            let renumbered = |column: Column| {
                SparseVector::sum(column.into_iter().map(|(number, entry)| (places[number], entry)))
            };
            matrices.push(SparseMatrix::from_columns(level.len(), above.into_iter().map(renumbered))?);
            let columns = level.keys().map(|cell| found.column(cell).inspect(|_| control.advance(1)));
            above = columns.collect::<Result<_, _>>()?;
            cells.push(level.into_keys().collect());
        }
        matrices.push(SparseMatrix::from_columns(0, vec![SparseVector::new(); above.len()])?);
        cells.reverse();
        matrices.reverse();
        let complex = Self { cells, matrices, nothing: SparseMatrix::from_columns(0, [])? };
        complex.check_squares(&mut found.meter).map(|()| complex)
    }

    fn check_squares(&self, meter: &mut Meter) -> Result<(), Error> {
        for dimension in 2..self.cells.len() {
            let lower = &self.matrices[dimension - 1];
            for (cell, column) in self.cells[dimension].iter().zip(self.matrices[dimension].columns()) {
                meter.spend(column.indices().map(|facet| lower.columns()[facet].len() as u64).sum())?;
                if let Some((face, coefficient)) = lower.apply(column)?.iter().next() {
                    let face = &self.cells[dimension - 2][face];
                    return Err(Error::Complex(format!(
                        "∂∂ must be 0, but on {cell:?} it has {face:?} with the coefficient {coefficient}"
                    )));
                }
            }
        }
        Ok(())
    }

    /// The number of cells in each dimension from 0 to the highest.
    pub fn f_vector(&self) -> Vec<usize> {
        self.cells.iter().map(Vec::len).collect()
    }

    /// The cells of one dimension, in order.
    pub fn cells(&self, dimension: usize) -> &[C] {
        self.cells.get(dimension).map_or(&[], Vec::as_slice)
    }

    /// All cells, by increasing dimension.
    pub fn iter(&self) -> impl Iterator<Item = &C> {
        self.cells.iter().flatten()
    }

    /// The place of a cell among those of its dimension, if the complex has it.
    pub fn position(&self, cell: &C) -> Option<usize> {
        self.cells(cell.dimension()).binary_search(cell).ok()
    }

    /// The matrix of ∂, with a column for each cell of this dimension and a row for each of the one below.
    pub fn boundary_matrix(&self, dimension: usize) -> &SparseMatrix {
        self.matrices.get(dimension).unwrap_or(&self.nothing)
    }

    /// The coefficients of a chain on the cells of one dimension, as a vector for the boundary matrices.
    ///
    /// # Errors
    /// If one of its cells of that dimension is not in the complex.
    pub fn coordinates(&self, chain: &Chain<C>, dimension: usize) -> Result<SparseVector, Error> {
        let entries = chain.iter().filter(|(_, cell)| cell.dimension() == dimension).map(|(entry, cell)| {
            let outside = || Error::Complex(format!("{cell:?} is not a cell of the complex"));
            Ok((self.position(cell).ok_or_else(outside)?, entry.clone()))
        });
        entries.collect::<Result<Vec<_>, Error>>().map(SparseVector::from_integers)
    }

    /// The homology over Z, with its torsion, or over a field. It is not reduced: a point has H_0 of rank 1.
    ///
    /// # Errors
    /// Those of [`Echelon`](crate::linear::Echelon), whose steps it also has.
    pub fn homology(&self, ring: Ring, control: &Control) -> Result<Homology, Error> {
        Homology::new(&self.matrices[..self.cells.len()], ring, control)
    }

    /// A chain of the complex whose boundary is this one, or `None` if there is none with integer coefficients.
    ///
    /// Over a field, give the [coordinates](Self::coordinates) to [`SparseMatrix::solve`].
    ///
    /// # Errors
    /// If the chain has a cell that is not in the complex, and those of [`SparseMatrix::solve`], which is asked
    /// once for each dimension in the chain.
    pub fn preimage(&self, chain: &Chain<C>, control: &Control) -> Result<Option<Chain<C>>, Error> {
        let mut targets = BTreeMap::new();
        for dimension in chain.cells().map(C::dimension) {
            if let Entry::Vacant(place) = targets.entry(dimension) {
                place.insert(self.coordinates(chain, dimension)?);
            }
        }
        let mut preimage = Chain::new();
        for (dimension, target) in targets {
            let (matrix, cells) = (self.boundary_matrix(dimension + 1), self.cells(dimension + 1));
            let Some(solution) = matrix.solve(&target, Ring::INTEGERS, control)? else { return Ok(None) };
            preimage.extend(solution.iter().map(|(place, entry)| (entry.to_integer(), cells[place].clone())));
        }
        Ok(Some(preimage))
    }

    /// The tensor product, which is the complex of the product of two spaces.
    ///
    /// # Errors
    /// Those of [`Self::new`].
    pub fn tensor<D: Boundary>(
        &self,
        other: &Complex<D>,
        control: &Control,
    ) -> Result<Complex<Product<C, D>>, Error> {
        check_cells(self.iter().count() as u64 * other.iter().count() as u64)?;
        let row = |left: &C| Vec::from_iter(other.iter().map(|right| Product(left.clone(), right.clone())));
        Complex::new(self.iter().flat_map(row), control)
    }
}

fn check_cells(cells: u64) -> Result<(), TooLarge> {
    TooLarge::check("the number of cells in the complex", cells, MAX_CELLS as u64)
}

/// The boundary of a cell, with each facet as its number.
type Column = Vec<(usize, Number)>;

/// The cells whose boundaries are still to be taken, and what has been used of each limit.
struct Found<C> {
    /// For each dimension the cells, numbered as they were found.
    levels: Vec<BTreeMap<C, usize>>,
    cells: u64,
    size: u64,
    incidences: u64,
    meter: Meter,
}

impl<C: Boundary> Found<C> {
    fn number(&mut self, cell: C) -> Result<usize, Error> {
        self.meter.tick()?;
        let dimension = cell.dimension();
        TooLarge::check("the dimension of a cell", dimension, MAX_CELL_DIMENSION)?;
        if self.levels.len() <= dimension {
            self.levels.resize_with(dimension + 1, BTreeMap::new);
        }
        let (next, weight) = (self.levels[dimension].len(), cell.weight());
        let number = *self.levels[dimension].entry(cell).or_insert(next);
        if number == next {
            (self.cells, self.size) = (self.cells + 1, self.size.saturating_add(weight as u64));
            check_cells(self.cells)?;
            TooLarge::check("the number of cells in the complex times their size", self.size, MAX_HELD_SIZE)?;
        }
        Ok(number)
    }

    fn column(&mut self, cell: &C) -> Result<Column, Error> {
        let mut column = Vec::new();
        for (coefficient, facet) in cell.boundary()? {
            let (upper, lower) = (cell.dimension(), facet.dimension());
            if upper.checked_sub(1) != Some(lower) {
                return Err(Error::Complex(format!(
                    "∂ must lower the dimension by 1, but {cell:?} of dimension {upper} has {facet:?} of \
                     dimension {lower} in its boundary"
                )));
            }
            self.incidences += 1 + coefficient.bits() / 64;
            TooLarge::check("the number of terms in all boundaries", self.incidences, MAX_INCIDENCES)?;
            column.push((self.number(facet)?, Number::from(&coefficient)));
        }
        Ok(column)
    }
}
