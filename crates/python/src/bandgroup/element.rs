//! Elements and words.

use bandgroup::limits::MAX_DIAGONALS;
use bandgroup::{Calculator, Context};
use num_bigint::{BigInt, BigUint};
use pyo3::prelude::*;

use super::diagonal::Diagonal;
use super::{Natural, at_most};
use crate::frame::{Figure, OrRaise, array, check_sequence, hash, long_call, to_python, value_class};

/// A product of so few diagonals is over before a thread could be started for it.
const QUICK_DIAGONALS: usize = 5_000;

/// An exact or truncated band matrix, from an expression of Bianchi's manual or its diagonals from the first on.
///
/// `==` asks whether two values hold the same knowledge; `equals` is Bianchi's `==`. `g >= h` says that the
/// truncated g may be any matrix that h may be. `pow(g, n, k)` is the first k diagonals of `g**n`.
///
/// >>> x0, x1, *_ = Element.generators()
/// >>> x0 * x1 == Element("x3**-1")
/// True
/// >>> print(x0.truncate(1) ** 2**70)
/// M_1180591620717411303423 ([[11, 11, 11]],?)
/// >>> print(pow(x0, 10**100, 40))
/// M_40 ([],?)
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct Element(pub(super) bandgroup::Element);

value_class!(Element(bandgroup::Element): text, json, latex, figure);

fn diagonals(items: &Bound<'_, PyAny>) -> PyResult<Vec<bandgroup::Diagonal>> {
    check_sequence(items, "diagonals")?;
    at_most(items, "the number of diagonals", MAX_DIAGONALS, |item| Ok(Diagonal::new(&item)?.0))
}

/// An element or its text; text is evaluated only as far as `precision`, if that is given.
pub(super) fn read(value: &Bound<'_, PyAny>, precision: Option<usize>) -> PyResult<bandgroup::Element> {
    if let Ok(element) = value.cast::<Element>() {
        return Ok(element.get().0.clone());
    }
    let Ok(text) = value.extract::<&str>() else {
        return bandgroup::Element::exact(0u8, &diagonals(value)?).or_raise();
    };
    long_call(value.py(), None, None, |control| match precision {
        Some(precision) => Calculator::new().truncated_element(text, precision, control),
        None => Calculator::new().element(text, control),
    })
}

#[pymethods]
impl Element {
    #[new]
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        read(value, None).map(Self)
    }

    /// The identity.
    #[staticmethod]
    fn identity() -> Self {
        Self(bandgroup::Element::identity())
    }

    /// x0, ..., x6.
    #[staticmethod]
    fn generators() -> [Self; 7] {
        bandgroup::Element::generators().clone().map(Self)
    }

    /// Bianchi's `M`: `zeros` zero diagonals, then `diagonals`, then zeros for ever.
    #[staticmethod]
    fn exact(zeros: Natural<BigUint>, diagonals: &Bound<'_, PyAny>) -> PyResult<Self> {
        bandgroup::Element::exact(zeros.0, &self::diagonals(diagonals)?).map(Self).or_raise()
    }

    /// Bianchi's `MX`: `zeros` zero diagonals, then `diagonals`, then unknown ones.
    #[staticmethod]
    fn truncated(zeros: Natural<BigUint>, diagonals: &Bound<'_, PyAny>) -> PyResult<Self> {
        bandgroup::Element::truncated(zeros.0, &self::diagonals(diagonals)?).map(Self).or_raise()
    }

    /// The element with this `polynomial_matrix`.
    #[staticmethod]
    fn from_polynomial_matrix(entries: [[Natural<BigUint>; 9]; 9]) -> PyResult<Self> {
        bandgroup::Element::from_polynomial_matrix(&entries.map(|row| row.map(|entry| entry.0)))
            .map(Self)
            .or_raise()
    }

    /// Whether all diagonals are known.
    fn is_exact(&self) -> bool {
        self.0.is_exact()
    }

    /// Whether this is the exact identity.
    fn is_identity(&self) -> bool {
        self.0.is_identity()
    }

    /// The number of known diagonals; `None` for an exact element.
    #[getter]
    fn precision(&self) -> Option<BigUint> {
        self.0.precision().cloned()
    }

    /// Bianchi's k: the number of zero diagonals before the leading one; `None` for the identity.
    #[getter]
    fn zero_diagonals(&self) -> Option<BigUint> {
        self.0.zero_diagonals()
    }

    /// The index of the last non-zero diagonal; `None` for a truncated element.
    #[getter]
    fn top(&self) -> Option<BigUint> {
        self.0.top()
    }

    /// The first non-zero diagonal, if one is known.
    #[getter]
    fn leading_diagonal(&self) -> Option<Diagonal> {
        self.0.leading_diagonal().map(Diagonal)
    }

    /// The diagonals of the print form, from the leading one on.
    fn diagonals(&self) -> Vec<Diagonal> {
        self.0.diagonals().map(Diagonal).collect()
    }

    /// Diagonal `depth`, where 0 is the main one; `None` if it is unknown.
    fn diagonal(&self, depth: Natural<BigUint>) -> Option<Diagonal> {
        self.0.diagonal(depth.0).map(Diagonal)
    }

    /// The `diagonals` as triples.
    fn to_list(&self) -> Vec<[u16; 3]> {
        self.0.diagonals().map(bandgroup::Diagonal::triple).collect()
    }

    /// The `diagonals` as an array with three columns.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        array(
            py,
            &[self.0.diagonals().len(), 3],
            &self.0.diagonals().flat_map(bandgroup::Diagonal::triple).collect::<Vec<_>>(),
        )
    }

    /// What Bianchi's `print g` shows, with each diagonal as a 3 x 9 matrix.
    fn to_matrix_form(&self) -> String {
        self.0.to_matrix_form()
    }

    /// The top left corner of `rows` by `columns` blocks, as their numbers. Bianchi's `ext`.
    fn corner(&self, rows: Natural<usize>, columns: Natural<usize>) -> PyResult<Vec<Vec<u16>>> {
        let corner = self.0.corner(rows.0, columns.0).or_raise()?;
        Ok(corner.into_iter().map(|row| row.into_iter().map(u16::from).collect()).collect())
    }

    /// The same corner as an array of zeros and ones, three times as high and as wide.
    fn corner_matrix<'py>(
        &self,
        py: Python<'py>,
        rows: Natural<usize>,
        columns: Natural<usize>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let bits = self.0.corner_bits(rows.0, columns.0).or_raise()?;
        array(py, &[3 * rows.0, 3 * columns.0], &bits.into_iter().flatten().map(u8::from).collect::<Vec<_>>())
    }

    /// The picture of the first `columns` columns of blocks.
    fn corner_figure(&self, columns: Natural<usize>) -> PyResult<Figure> {
        self.0.corner_figure(columns.0).map(Figure).or_raise()
    }

    /// The 9 x 9 matrix over F2[t]; bit e of an entry is its coefficient of t**e.
    fn polynomial_matrix(&self) -> PyResult<[[BigUint; 9]; 9]> {
        self.0.polynomial_matrix().or_raise()
    }

    /// The element that knows only the first `precision` diagonals. Bianchi's `trunc`.
    fn truncate(&self, precision: Natural<BigUint>) -> PyResult<Self> {
        self.0.truncate(precision.0).map(Self).or_raise()
    }

    /// The inverse: exact whenever an exact one exists.
    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        long_call(py, None, None, |control| Context::new().inverse(&self.0, control)).map(Self)
    }

    /// `self**-1 * other * self`. Bianchi's `conj`.
    fn conjugate(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        long_call(py, None, None, |control| Context::new().conjugate(&self.0, &other.0, control)).map(Self)
    }

    /// `self**-1 * other**-1 * self * other`. `Context` has the nested ones.
    fn commutator(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        long_call(py, None, None, |control| Context::new().commutator(&self.0, &other.0, control)).map(Self)
    }

    /// Whether two exact elements are the same matrix. Raises `ValueError` if one is truncated.
    fn equals(&self, other: &Self) -> PyResult<bool> {
        self.0.equals(&other.0).or_raise()
    }

    /// The determinant over F2[t]; bit e is its coefficient of t**e.
    fn determinant(&self, py: Python<'_>) -> PyResult<BigUint> {
        long_call(py, None, None, |control| self.0.determinant(control))
    }

    /// Whether the inverse has finitely many non-zero diagonals.
    fn has_exact_inverse(&self, py: Python<'_>) -> PyResult<bool> {
        long_call(py, None, None, |control| self.0.has_exact_inverse(control))
    }

    /// The order, or `None` if it is infinite.
    fn order(&self, py: Python<'_>) -> PyResult<Option<u32>> {
        long_call(py, None, None, |control| self.0.order(control))
    }

    /// The order modulo the diagonals past `level`.
    fn order_modulo(&self, py: Python<'_>, level: Natural<usize>) -> PyResult<u64> {
        long_call(py, None, None, |control| self.0.order_modulo(level.0, control))
    }

    /// A word in x0, ..., x6 with this value, or `None` if the search gets stuck.
    #[pyo3(signature = (*, budget = None))]
    fn to_word(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Option<Word>> {
        Ok(long_call(py, budget, None, |control| self.0.to_word(control))?.map(Word))
    }

    /// What `combimat bandgroup info` reports.
    fn info<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, None, None, |control| self.0.info(control))?)
    }

    fn __mul__(&self, py: Python<'_>, other: &Self) -> PyResult<Self> {
        if self.0.diagonals().len() + other.0.diagonals().len() <= QUICK_DIAGONALS {
            return self.0.product(&other.0).map(Self).or_raise();
        }
        long_call(py, None, None, |control| Context::new().product(&self.0, &other.0, control)).map(Self)
    }

    fn __add__(&self, other: &Self) -> PyResult<Self> {
        self.0.sum(&other.0).map(Self).or_raise()
    }

    fn __pow__(
        &self,
        py: Python<'_>,
        exponent: BigInt,
        precision: Option<Natural<BigUint>>,
    ) -> PyResult<Self> {
        super::context::Context(Context::new()).power(py, self, exponent, precision)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0 == other.0
    }

    fn __hash__(&self) -> u64 {
        hash(&self.0)
    }

    fn __ge__(&self, other: &Self) -> PyResult<bool> {
        self.0.covers(&other.0).or_raise()
    }

    fn __gt__(&self, other: &Self) -> PyResult<bool> {
        self.0.strictly_covers(&other.0).or_raise()
    }
}

/// A word in x0, ..., x6 and their inverses, from its text.
///
/// >>> Element("x0*x1*x3*x2**-2").to_word().letters
/// [(2, -1), (2, -1)]
/// >>> print(Word("x_0 x_1 x_3").to_element())
/// Id
#[pyclass(frozen, module = "combimat.bandgroup")]
pub(super) struct Word(bandgroup::Word);

value_class!(Word(bandgroup::Word): eq, text, json, latex);

#[pymethods]
impl Word {
    #[new]
    fn new(text: &str) -> PyResult<Self> {
        text.parse().map(Self).or_raise()
    }

    /// Each letter as its generator and its exponent, 1 or -1.
    #[getter]
    fn letters(&self) -> Vec<(usize, i8)> {
        self.0
            .letters()
            .iter()
            .map(|letter| (letter.generator(), if letter.is_inverse() { -1 } else { 1 }))
            .collect()
    }

    /// The product of the letters.
    fn to_element(&self, py: Python<'_>) -> PyResult<Element> {
        long_call(py, None, None, |control| self.0.to_element(control)).map(Element)
    }

    fn __len__(&self) -> usize {
        self.0.letters().len()
    }
}
