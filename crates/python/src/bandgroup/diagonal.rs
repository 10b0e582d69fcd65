//! Blocks and diagonals.

use bandgroup::limits::MAX_MATRIX_ROWS;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use super::{Natural, check_sides};
use crate::frame::{OrRaise, Rows, array, check_sequence, is_table, value_class, value_error};

/// A 3 x 3 matrix over F2, from its number (0 to 511), its rows or its text.
///
/// >>> Block([[0, 1, 1], [1, 0, 0], [1, 1, 1]]).number
/// 231
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct Block(bandgroup::Block);

value_class!(Block(bandgroup::Block): eq, text, json, latex);

fn bits<const COLUMNS: usize>(matrix: &Bound<'_, PyAny>) -> PyResult<[[bool; COLUMNS]; 3]> {
    check_sides(matrix, MAX_MATRIX_ROWS)?;
    let rows = Rows::bits(matrix)?;
    if (rows.rows, rows.columns) != (3, COLUMNS) {
        return Err(value_error(format!(
            "expected a 3 x {COLUMNS} matrix, but this is {} x {}",
            rows.rows, rows.columns
        )));
    }
    Ok([0, 1, 2].map(|row| std::array::from_fn(|column| rows.get(row, column))))
}

/// Zeros and ones as lists of `int`; a list of `u8` would become `bytes`.
fn lists<const COLUMNS: usize>(rows: [[bool; COLUMNS]; 3]) -> [[u16; COLUMNS]; 3] {
    rows.map(|row| row.map(u16::from))
}

#[pymethods]
impl Block {
    #[new]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(block) = value.cast::<Self>() {
            Ok(Self(block.get().0))
        } else if let Ok(text) = value.extract::<&str>() {
            text.parse().map(Self).or_raise()
        } else if value.len().is_ok() || is_table(value)? {
            Ok(Self(bandgroup::Block::from_rows(bits(value)?)))
        } else {
            bandgroup::Block::new(value.extract::<Natural<u16>>()?.0).map(Self).or_raise()
        }
    }

    /// The entries read row by row as a binary number.
    #[getter]
    fn number(&self) -> u16 {
        self.0.number()
    }

    /// The rows.
    fn to_list(&self) -> [[u16; 3]; 3] {
        lists(self.0.rows())
    }

    /// The 3 x 3 array.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(py, &[3, 3], &self.0.rows().into_iter().flatten().map(u8::from).collect::<Vec<_>>())
    }

    fn __add__(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }

    fn __mul__(&self, other: &Self) -> Self {
        Self(self.0 * other.0)
    }
}

/// One upper diagonal, from three blocks, a 3 x 9 matrix or text.
///
/// >>> Diagonal([11, 11, 11]).linear_combination()
/// 'alpha1+gamma1'
/// >>> Diagonal("alpha1 + gamma1").triple
/// (11, 11, 11)
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct Diagonal(pub(super) bandgroup::Diagonal);

value_class!(Diagonal(bandgroup::Diagonal): eq, text, json, latex);

#[pymethods]
impl Diagonal {
    #[new]
    pub(super) fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(diagonal) = value.cast::<Self>() {
            return Ok(Self(diagonal.get().0));
        }
        if let Ok(text) = value.extract::<&str>() {
            return text.parse().map(Self).or_raise();
        }
        if is_table(value)? {
            return Ok(Self(bandgroup::Diagonal::from_rows(bits(value)?)));
        }
        check_sequence(value, "blocks of a diagonal")?;
        let items = value.try_iter()?.take(4).collect::<PyResult<Vec<_>>>()?;
        let is_block =
            |item: &Bound<'_, PyAny>| item.len().is_err() || item.len().is_ok_and(|rows| rows == 3);
        match items.as_slice() {
            [a, b, c] if is_block(a) => Ok(Self(bandgroup::Diagonal::from_blocks([
                Block::new(a)?.0,
                Block::new(b)?.0,
                Block::new(c)?.0,
            ]))),
            [_, _, _] => Ok(Self(bandgroup::Diagonal::from_rows(bits(value)?))),
            _ => Err(value_error("a diagonal is three blocks, or a 3 x 9 matrix")),
        }
    }

    /// The diagonals alpha1 to beta3 by name. All but alpha1 and gamma1 are our choice.
    #[staticmethod]
    fn named(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
        let named = PyDict::new(py);
        bandgroup::Diagonal::named().try_for_each(|(name, diagonal)| named.set_item(name, Self(diagonal)))?;
        Ok(named)
    }

    /// The numbers of the three blocks.
    #[getter]
    fn triple(&self) -> (u16, u16, u16) {
        self.0.triple().into()
    }

    /// The three blocks.
    #[getter]
    fn blocks(&self) -> (Block, Block, Block) {
        self.0.blocks().map(Block).into()
    }

    /// Whether all three blocks are zero.
    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The diagonal as a sum of named ones, or `None`. Bianchi's `lincomb`.
    fn linear_combination(&self) -> Option<String> {
        self.0.linear_combination()
    }

    /// The rows of the 3 x 9 matrix.
    fn to_list(&self) -> [[u16; 9]; 3] {
        lists(self.0.rows())
    }

    /// The 3 x 9 array.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(py, &[3, 9], &self.0.rows().into_iter().flatten().map(u8::from).collect::<Vec<_>>())
    }

    fn __add__(&self, other: &Self) -> Self {
        Self(self.0 + other.0)
    }
}
