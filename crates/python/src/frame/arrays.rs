//! Matrices from lists and numpy arrays, and numpy arrays out. Arrays cross as bytes, so any numpy will do.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyString};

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

/// A rectangle of entries, read from a numpy array, a SageMath matrix or any iterable of rows.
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
        if let Some((rows, columns)) = array_shape(matrix)? {
            let numpy = matrix.py().import("numpy")?;
            let bits = numpy.call_method1("asarray", (matrix, "bool"))?;
            if numpy.call_method1("array_equal", (&bits, matrix))?.is_truthy()? {
                let bytes = bits.call_method0("tobytes")?;
                let entries = bytes.extract::<&[u8]>()?.iter().map(|&byte| byte != 0).collect();
                return Ok(Self { rows, columns, entries });
            }
        }
        Self::read(matrix, "0 or 1", |number| matches!(number, 0 | 1).then_some(number == 1))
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
    fn read(matrix: &Bound<'_, PyAny>, wanted: &str, convert: fn(i128) -> Option<T>) -> PyResult<Self> {
        let not_rows =
            || PyTypeError::new_err("a matrix is a list of rows, each a list of entries, or a numpy array");
        if matrix.is_instance_of::<PyString>() {
            return Err(not_rows());
        }
        let (matrix, columns) = match array_shape(matrix)? {
            Some((_, columns)) => (matrix.call_method0("tolist")?, columns),
            None => (matrix.clone(), 0),
        };
        let mut read = Self { rows: 0, columns, entries: Vec::new() };
        for row in matrix.try_iter().map_err(|_| not_rows())? {
            matrix.py().check_signals()?;
            let (index, start) = (read.rows, read.entries.len());
            for (column, entry) in row?.try_iter().map_err(|_| not_rows())?.enumerate() {
                let entry = entry?;
                let Some(value) = whole_number(&entry).and_then(convert) else {
                    let shown = notation::quoted(entry.str()?.to_str()?);
                    return Err(PyValueError::new_err(format!(
                        "entry [{index}][{column}] is {shown}, not {wanted}"
                    )));
                };
                read.entries.push(value);
            }
            let (length, first) = (read.entries.len() - start, read.columns);
            if index > 0 && length != first {
                return Err(PyValueError::new_err(format!(
                    "row {index} has length {length}, but row 0 has length {first}"
                )));
            }
            (read.rows, read.columns) = (index + 1, length);
        }
        Ok(read)
    }
}

fn array_shape(matrix: &Bound<'_, PyAny>) -> PyResult<Option<(usize, usize)>> {
    if !matrix.hasattr("__array_interface__")? {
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
