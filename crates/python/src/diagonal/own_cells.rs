//! Hashable Python objects as cells.
//!
//! The user's functions are called once for each cell, beforehand, so that the library works without the GIL.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use ::diagonal::limits::{MAX_CELL_DIMENSION, MAX_CELLS, MAX_INCIDENCES};
use ::diagonal::{Boundary, Chain, Complex, Error};
use jobs::{Control, TooLarge};
use num_bigint::BigInt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::frame::{Failure, OrRaise, bounded, is_mapping, long_call, value_error};

/// What is known of one cell.
struct Record {
    object: Py<PyAny>,
    dimension: usize,
    /// Each facet by its number.
    boundary: Vec<(BigInt, usize)>,
}

/// A cell by its number among the records, by which cells are also ordered.
#[derive(Clone)]
pub(super) struct OwnCell(usize, Arc<[Record]>);

impl OwnCell {
    pub(super) fn object(&self, py: Python<'_>) -> Py<PyAny> {
        self.1[self.0].object.clone_ref(py)
    }
}

impl Boundary for OwnCell {
    fn dimension(&self) -> usize {
        self.1[self.0].dimension
    }

    fn boundary(&self) -> Result<Chain<Self>, Error> {
        let terms = self.1[self.0].boundary.iter();
        Ok(terms.map(|(coefficient, facet)| (coefficient.clone(), Self(*facet, self.1.clone()))).collect())
    }
}

impl Ord for OwnCell {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for OwnCell {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for OwnCell {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Eq for OwnCell {}

impl fmt::Debug for OwnCell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Python::attach(|py| fmt::Debug::fmt(self.object(py).bind(py), f))
    }
}

pub(super) struct OwnComplex {
    pub(super) complex: Complex<OwnCell>,
    records: Arc<[Record]>,
    /// From each cell to its number.
    numbers: Py<PyDict>,
}

impl OwnComplex {
    pub(super) fn new<'py>(
        cells: &Bound<'py, PyAny>,
        dimension: &Bound<'py, PyAny>,
        boundary: &Bound<'py, PyAny>,
        budget: Option<u64>,
    ) -> PyResult<Self> {
        let (py, mut records) = (cells.py(), Vec::new());
        let (numbers, mut meter) =
            (PyDict::new(py), budget.into_iter().fold(Control::new(), Control::with_budget).meter());
        let mut number = |cell: Bound<'py, PyAny>, records: &mut Vec<Record>| -> PyResult<usize> {
            meter.tick().map_err(|stopped| stopped.exception())?;
            if let Some(known) = numbers.get_item(&cell)? {
                return known.extract();
            }
            TooLarge::check("the number of cells in the complex", records.len() + 1, MAX_CELLS).or_raise()?;
            let found: BigInt = dimension.call1((&cell,))?.extract()?;
            let rule =
                || format!("{cell:?} has the dimension {found}, which is not from 0 to {MAX_CELL_DIMENSION}");
            let dimension = usize::try_from(&found).ok().filter(|&found| found <= MAX_CELL_DIMENSION);
            let dimension = dimension.ok_or_else(rule).or_raise()?;
            numbers.set_item(&cell, records.len())?;
            records.push(Record { object: cell.unbind(), dimension, boundary: Vec::new() });
            Ok(records.len() - 1)
        };
        for cell in bounded(cells, "cells", MAX_CELLS)? {
            number(cell?, &mut records)?;
        }
        let (mut done, mut incidences) = (0, 0);
        while done < records.len() {
            py.check_signals()?;
            // Nothing lies below a vertex, so the formula of a simplex needs no case for it.
            if records[done].dimension > 0 {
                for term in terms(&boundary.call1((records[done].object.bind(py),))?)? {
                    let (coefficient, facet) = term?;
                    incidences += 1 + coefficient.bits() / 64;
                    TooLarge::check("the number of terms in all boundaries", incidences, MAX_INCIDENCES)
                        .or_raise()?;
                    let facet = number(facet, &mut records)?;
                    records[done].boundary.push((coefficient, facet));
                }
            }
            done += 1;
        }
        let records: Arc<[Record]> = records.into();
        let cells = (0..records.len()).map(|number| OwnCell(number, records.clone()));
        let complex = long_call(py, budget, None, |control| Complex::new(cells, control))?;
        Ok(Self { complex, records, numbers: numbers.unbind() })
    }

    pub(super) fn preimage<'py>(
        &self,
        boundary: &Bound<'py, PyAny>,
        budget: Option<u64>,
    ) -> PyResult<Option<Bound<'py, PyDict>>> {
        let (py, mut chain) = (boundary.py(), Chain::new());
        for term in terms(boundary)? {
            let (coefficient, cell) = term?;
            let outside = || value_error(format!("{cell:?} is not a cell of the complex"));
            let number = self.numbers.bind(py).get_item(&cell)?.ok_or_else(outside)?.extract()?;
            chain.extend([(coefficient, OwnCell(number, self.records.clone()))]);
        }
        let Some(preimage) = long_call(py, budget, None, |control| self.complex.preimage(&chain, control))?
        else {
            return Ok(None);
        };
        let terms = PyDict::new(py);
        preimage.iter().try_for_each(|(coefficient, cell)| terms.set_item(cell.object(py), coefficient))?;
        Ok(Some(terms))
    }
}

/// The coefficients and cells of a mapping from cells to coefficients, or of pairs `(coefficient, cell)`.
fn terms<'py>(
    chain: &Bound<'py, PyAny>,
) -> PyResult<impl Iterator<Item = PyResult<(BigInt, Bound<'py, PyAny>)>> + use<'py>> {
    let is_cell_first = is_mapping(chain);
    let pairs = if is_cell_first { chain.call_method0("items")? } else { chain.clone() };
    Ok(bounded(&pairs, "terms", MAX_INCIDENCES as usize)?.map(move |pair| {
        let pair = pair?;
        let misshapen = |_: PyErr| {
            PyTypeError::new_err(format!(
                "a term is (integer, cell), or cell: integer in a dictionary; found {pair:?}"
            ))
        };
        let [first, second] = pair.extract::<[Bound<'py, PyAny>; 2]>().map_err(misshapen)?;
        let (coefficient, cell) = if is_cell_first { (second, first) } else { (first, second) };
        Ok((coefficient.extract().map_err(misshapen)?, cell))
    }))
}
