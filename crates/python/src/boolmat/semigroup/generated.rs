//! A semigroup as its generators.

use ::boolmat::limits::MAX_GENERATORS;
use ::boolmat::semigroup::Family;
use notation::lists::MAX_ITEMS;
use num_bigint::BigUint;
use pyo3::prelude::*;

use super::collection::{Collection, check_no_semigroup};
use super::enumeration::Enumeration;
use super::records::Word;
use super::structure::Structure;
use crate::boolmat::matrix::{BoolMat, Matrix};
use crate::frame::{
    Allowance, OrRaise, bounded, check_sequence, is_mapping, long_call, to_python, value_class, warn,
};

/// The semigroup of all products of some square matrices. No identity is added.
///
/// Give a list of matrices in any form that `BoolMat` takes, or one text with all of them. Two semigroups are
/// equal if their lists of generators are.
///
/// >>> Semigroup(["01/10", [[1, 0], [1, 1]]]).size()
/// 7
///
/// `len`, `in` and iteration go by the elements, in the order of their least words. Each does its work on first
/// use, with no budget, and the semigroup keeps the result.
///
/// >>> hall = Semigroup.named("hall", 3)
/// >>> len(hall), "110/110/110" in hall, sum(a * a == a for a in hall)
/// (247, False, 29)
#[pyclass(frozen, module = "combimat.boolmat.semigroup")]
pub(super) struct Semigroup(pub(super) Collection);

value_class!(Semigroup(Collection): eq, text, json, latex);

impl From<::boolmat::Semigroup> for Semigroup {
    fn from(semigroup: ::boolmat::Semigroup) -> Self {
        Self(semigroup.into())
    }
}

#[pymethods]
impl Semigroup {
    #[new]
    fn new(generators: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(text) = generators.extract::<&str>() {
            let reading = ::boolmat::Semigroup::read(text).or_raise()?;
            warn(generators.py(), reading.note)?;
            return Ok(reading.value.into());
        }
        check_no_semigroup(generators, "generators")?;
        // A set of generators will do, as their order only numbers them.
        if is_mapping(generators) {
            check_sequence(generators, "generators")?;
        }
        let (mut matrices, mut allowance) = (Vec::new(), Allowance::new());
        for matrix in bounded(generators, "generators", MAX_GENERATORS)? {
            let Matrix(matrix) = matrix?.extract()?;
            allowance.spend(matrix.rows() * matrix.columns().div_ceil(64) * size_of::<u64>())?;
            matrices.push(matrix);
        }
        ::boolmat::Semigroup::new(matrices).map(Self::from).or_raise()
    }

    /// The monoid of one of the `FAMILIES` in a dimension.
    ///
    /// >>> Semigroup.named("hall", 3)
    /// Semigroup('010/100/001 010/001/100 100/110/001 110/101/011')
    #[staticmethod]
    #[pyo3(signature = (family, dimension, *, budget = None))]
    fn named(py: Python<'_>, family: &str, dimension: usize, budget: Option<u64>) -> PyResult<Self> {
        let family: Family = family.parse().or_raise()?;
        long_call(py, budget, None, |control| ::boolmat::Semigroup::named(family, dimension, control))
            .map(Self::from)
    }

    /// The generators, in the order given.
    #[getter]
    fn generators(&self) -> Vec<BoolMat> {
        self.0.generators().iter().cloned().map(BoolMat::from).collect()
    }

    /// The number of rows of each element.
    #[getter]
    fn dimension(&self) -> usize {
        self.0.dimension()
    }

    /// The semigroup of the transposes, in which left and right change places.
    fn transpose(&self) -> Self {
        self.0.transpose().into()
    }

    /// The product of the generators at these positions.
    fn evaluate(&self, py: Python<'_>, word: &Bound<'_, PyAny>) -> PyResult<BoolMat> {
        check_no_semigroup(word, "letters")?;
        check_sequence(word, "letters of a word")?;
        let letters = bounded(word, "letters in a word", MAX_ITEMS)?;
        let word = letters.map(|letter| letter?.extract()).collect::<PyResult<Vec<usize>>>()?;
        py.detach(|| self.0.evaluate(&word)).map(BoolMat::from).or_raise()
    }

    /// The number of elements. A step of `budget` is one product.
    #[pyo3(signature = (*, budget = None))]
    fn size(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<BigUint> {
        long_call(py, budget, None, |control| self.0.size(control))
    }

    /// The size, and the numbers of idempotents and of Green's classes.
    ///
    /// >>> Semigroup.named("full", 4).info()["D"]
    /// 60
    #[pyo3(signature = (*, budget = None))]
    fn info<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, budget, None, |control| self.0.info(control))?)
    }

    /// Green's classes, idempotents and membership, by the better method unless `method` is `"orbit"` or
    /// `"froidure-pin"`.
    #[pyo3(signature = (*, method = None, budget = None))]
    fn structure(
        &self,
        py: Python<'_>,
        method: Option<Bound<'_, PyAny>>,
        budget: Option<u64>,
    ) -> PyResult<Structure> {
        Structure::new(py, self, method, budget)
    }

    /// All elements with their shortest words, the rules and the Cayley graphs.
    #[pyo3(signature = (*, budget = None))]
    fn enumerate(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Enumeration> {
        Enumeration::new(py, self, budget)
    }

    /// The least word of an element. Lists elements only until it is found.
    ///
    /// >>> Semigroup("01/10 10/11").shortest_word("11/01").letters
    /// [0, 1, 0]
    #[pyo3(signature = (matrix, *, budget = None))]
    fn shortest_word(&self, py: Python<'_>, matrix: Matrix, budget: Option<u64>) -> PyResult<Word> {
        long_call(py, budget, None, |control| self.0.shortest_word(&matrix.0, control)).map(Word)
    }
}

/// Gives a class that was computed from its field `source` the `repr` and the pickle of that call.
macro_rules! computed_class {
    ($class:ident) => {
        #[pymethods]
        impl $class {
            /// The semigroup that it belongs to.
            #[getter]
            fn semigroup(&self) -> Semigroup {
                ::boolmat::Semigroup::clone(&self.source).into()
            }

            fn __repr__(&self) -> String {
                format!("{}(Semigroup('{}'))", stringify!($class), self.source)
            }

            fn __reduce__<'py>(this: &Bound<'py, Self>) -> (Bound<'py, pyo3::types::PyType>, (Semigroup,)) {
                (this.get_type(), (this.get().semigroup(),))
            }

            /// It never changes, so a copy would only repeat the work.
            fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: Bound<'py, PyAny>) -> Bound<'py, Self> {
                this
            }
        }
    };
}

pub(super) use computed_class;
