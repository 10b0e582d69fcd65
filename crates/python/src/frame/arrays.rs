//! Matrices from lists and numpy arrays, and numpy arrays out. Arrays cross as bytes, so any numpy will do.

use jobs::TooLarge;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PySlice, PyString};

use super::OrRaise;
use super::foreign::{Table, check_sequence, check_unmasked, is_table};
use super::limits::limited;

/// The most rows, and the most columns, of a matrix that is given. No subject takes more.
const MAX_SIDE: usize = 1 << 15;
/// The most memory in its entries.
const MAX_BYTES: usize = 1 << 30;
/// The entries of an array that are converted at a time.
const BAND_ENTRIES: usize = 1 << 20;

/// A Rust type that is a numpy dtype.
pub(crate) trait Element: Copy + Send + Sync + 'static {
    const DTYPE: &'static str;

    fn write(self, bytes: &mut [u8]);
}

macro_rules! elements {
    ($($number:ty: $dtype:literal),*) => {$(
        impl Element for $number {
            const DTYPE: &'static str = $dtype;

            #[inline]
            fn write(self, bytes: &mut [u8]) {
                bytes.copy_from_slice(&self.to_ne_bytes());
            }
        }
    )*};
}

elements!(u8: "uint8", u16: "uint16", u32: "uint32", u64: "uint64", f64: "float64");
elements!(i8: "int8", i16: "int16", i32: "int32", i64: "int64");

impl Element for bool {
    const DTYPE: &'static str = "bool";

    #[inline]
    fn write(self, bytes: &mut [u8]) {
        bytes[0] = self.into();
    }
}

/// A new numpy array of this `shape`, from its `entries` with the last index running fastest.
pub(crate) fn array<'py, T: Element>(
    py: Python<'py>,
    shape: &[usize],
    entries: &[T],
) -> PyResult<Bound<'py, PyAny>> {
    let bytes = PyByteArray::new_with(py, size_of_val(entries), |bytes| {
        bytes.chunks_exact_mut(size_of::<T>()).zip(entries).for_each(|(bytes, entry)| entry.write(bytes));
        Ok(())
    })?;
    py.import("numpy")?.call_method1("ndarray", (shape.to_vec(), T::DTYPE, bytes))
}

/// A rectangle of entries, read from an array, a data frame, a sparse matrix or any sequence of rows.
///
/// A row may be a string of digits. A whole matrix given as a string is for the library's `FromStr`.
pub(crate) struct Rows<T> {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// Row by row.
    pub(crate) entries: Vec<T>,
}

impl Rows<bool> {
    /// Entries that equal 0 or 1.
    pub(crate) fn bits(matrix: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Some(shape) = array_shape(matrix)?
            && let Some(read) = Self::array_of_bits(matrix, shape)?
        {
            return Ok(read);
        }
        Self::read(matrix, "0 or 1", |number| matches!(number, 0 | 1).then_some(number == 1))
    }

    /// The quick way, which gives `None` if some entry is no bit.
    fn array_of_bits(array: &Bound<'_, PyAny>, (rows, columns): (usize, usize)) -> PyResult<Option<Self>> {
        Self::check_shape(rows, columns)?;
        let (numpy, mut entries) = (array.py().import("numpy")?, Vec::with_capacity(rows * columns));
        for band in bands(array, (rows, columns))? {
            let band = band?;
            // pandas' missing value refuses to be true or false.
            let Ok(bits) = numpy.call_method1("asarray", (&band, "bool")) else { return Ok(None) };
            if !numpy.call_method1("array_equal", (&bits, band))?.is_truthy()? {
                return Ok(None);
            }
            entries.extend(bits.call_method0("tobytes")?.extract::<&[u8]>()?.iter().map(|&byte| byte != 0));
        }
        Ok(Some(Self { rows, columns, entries }))
    }
}

impl<T: TryFrom<i128>> Rows<T> {
    /// Whole numbers that fit a `T`.
    pub(crate) fn integers(matrix: &Bound<'_, PyAny>) -> PyResult<Self> {
        Self::read(matrix, "an integer in the range allowed here", |number| number.try_into().ok())
    }
}

impl<T: Clone> Rows<T> {
    pub(crate) fn get(&self, row: usize, column: usize) -> T {
        self.entries[row * self.columns + column].clone()
    }

    pub(crate) fn to_vecs(&self) -> Vec<Vec<T>> {
        (0..self.rows).map(|row| self.entries[row * self.columns..][..self.columns].to_vec()).collect()
    }
}

impl<T> Rows<T> {
    fn check_shape(rows: usize, columns: usize) -> PyResult<()> {
        TooLarge::check("the number of rows", rows, MAX_SIDE).or_raise()?;
        TooLarge::check("the number of columns", columns, MAX_SIDE).or_raise()?;
        TooLarge::check("the number of entries", rows * columns, MAX_BYTES / size_of::<T>()).or_raise()
    }

    fn read(matrix: &Bound<'_, PyAny>, wanted: &str, convert: fn(i128) -> Option<T>) -> PyResult<Self> {
        if matrix.is_instance_of::<PyString>() {
            return Err(not_rows());
        }
        let mut read = Self { rows: 0, columns: 0, entries: Vec::new() };
        let Some(shape) = array_shape(matrix)? else {
            return read.extend(matrix, wanted, convert).map(|()| read);
        };
        Self::check_shape(shape.0, shape.1)?;
        read.columns = shape.1;
        for band in bands(matrix, shape)? {
            read.extend(&band?.call_method0("tolist")?, wanted, convert)?;
        }
        Ok(read)
    }

    fn extend(
        &mut self,
        rows: &Bound<'_, PyAny>,
        wanted: &str,
        convert: fn(i128) -> Option<T>,
    ) -> PyResult<()> {
        check_sequence(rows, "rows of a matrix")?;
        let promised = rows.len().ok();
        for row in limited(rows.try_iter().map_err(|_| not_rows())?, promised, "rows", MAX_SIDE)? {
            let (row, index, start) = (row?, self.rows, self.entries.len());
            check_sequence(&row, "entries of a row")?;
            let entries =
                limited(row.try_iter().map_err(|_| not_rows())?, row.len().ok(), "columns", MAX_SIDE)?;
            for (column, entry) in entries.enumerate() {
                let entry = entry?;
                let Some(value) = whole_number(&entry).and_then(convert) else {
                    check_unmasked(&entry)?;
                    let shown = notation::quoted(entry.str()?.to_str()?);
                    return Err(PyValueError::new_err(format!(
                        "entry [{index}][{column}] is {shown}, not {wanted}"
                    )));
                };
                self.entries.push(value);
            }
            let (length, first) = (self.entries.len() - start, self.columns);
            if index > 0 && length != first {
                return Err(PyValueError::new_err(format!(
                    "row {index} has length {length}, but row 0 has length {first}"
                )));
            }
            (self.rows, self.columns) = (index + 1, length);
            Self::check_shape(self.rows.max(promised.unwrap_or(0)), length)?;
        }
        Ok(())
    }
}

fn not_rows() -> PyErr {
    PyTypeError::new_err("a matrix is a list of rows, each a list of entries, or a numpy array")
}

/// An array as views of a few rows each, so that no step copies all of it.
fn bands<'py>(
    array: &Bound<'py, PyAny>,
    (rows, columns): (usize, usize),
) -> PyResult<impl Iterator<Item = PyResult<Bound<'py, PyAny>>> + use<'py>> {
    let (py, height) = (array.py(), BAND_ENTRIES / columns.max(1));
    let table = Table::of(array)?;
    let array = match table {
        Some(Table::Sparse) => array.call_method0("tocsr")?,
        Some(table) => table.to_array(array)?,
        None => py.import("numpy")?.call_method1("asanyarray", (array,))?,
    };
    Ok((0..rows).step_by(height).map(move |top| {
        py.check_signals()?;
        let band = array.get_item(PySlice::new(py, top as isize, (top + height) as isize, 1))?;
        check_unmasked(&band)?;
        if let Some(Table::Sparse) = table { Table::Sparse.to_array(&band) } else { Ok(band) }
    }))
}

fn array_shape(matrix: &Bound<'_, PyAny>) -> PyResult<Option<(usize, usize)>> {
    if !(is_table(matrix)? || matrix.hasattr("__array_interface__")? && matrix.hasattr("shape")?) {
        return Ok(None);
    }
    match matrix.getattr("shape")?.extract::<Vec<usize>>()?[..] {
        [rows, columns] => Ok(Some((rows, columns))),
        ref shape => Err(PyValueError::new_err(format!(
            "a matrix has 2 dimensions, but this array has {}",
            shape.len()
        ))),
    }
}

/// An integer, a digit, or anything that equals an integer, such as `1.0` or numpy's `True`.
fn whole_number(entry: &Bound<'_, PyAny>) -> Option<i128> {
    if let Ok(digit) = entry.cast::<PyString>() {
        return digit.extract::<char>().ok()?.to_digit(10).map(i128::from);
    }
    entry.extract::<i64>().map(i128::from).ok().or_else(|| {
        let number = entry.call_method0("__int__").ok()?;
        entry.eq(&number).ok()?.then(|| number.extract().ok())?
    })
}
