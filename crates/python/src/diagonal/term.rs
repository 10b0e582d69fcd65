//! Pairs and terms, of faces or of trees.

use std::fmt;
use std::str::FromStr;

use ::diagonal::limits::MAX_COUNTED;
use ::diagonal::{AnyChain, Error, Face, PlanarTree, Sign};
use notation::ToLatex;
use num_bigint::BigUint;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyIterator;
use serde::{Deserialize, Serialize};

use super::{convention, read};
use crate::frame::{OrRaise, check_list, seeded, to_python, value_class};
use crate::partitions;

/// Python has one class where Rust has a type for faces and one for trees.
#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged, expecting = "two faces with the same letters, or two trees with the same leaves")]
pub(super) enum Either<F, T> {
    Faces(F),
    Trees(T),
}

type AnyPair = Either<::diagonal::Pair<Face>, ::diagonal::Pair<PlanarTree>>;
type AnyTerm = Either<::diagonal::Term<Face>, ::diagonal::Term<PlanarTree>>;

macro_rules! either {
    ($either:expr, $inner:ident => $value:expr) => {
        match $either {
            Either::Faces($inner) => $value,
            Either::Trees($inner) => $value,
        }
    };
}

impl<F: fmt::Display, T: fmt::Display> fmt::Display for Either<F, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        either!(self, inner => inner.fmt(f))
    }
}

impl<F: ToLatex, T: ToLatex> ToLatex for Either<F, T> {
    fn to_latex(&self) -> String {
        either!(self, inner => inner.to_latex())
    }
}

impl<F: FromStr<Err = Error>, T: FromStr<Err = Error>> FromStr for Either<F, T> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match text.parse()? {
            AnyChain::Trees(_) | AnyChain::TreePairs(_) => text.parse().map(Self::Trees),
            _ => text.parse().map(Self::Faces),
        }
    }
}

impl AnyPair {
    fn figure(&self) -> Result<notation::Figure, Error> {
        either!(self, pair => pair.figure())
    }
}

impl AnyTerm {
    fn figure(&self) -> Result<notation::Figure, Error> {
        either!(self, term => term.figure())
    }
}

/// A cell as an object of `combimat.partitions`.
pub(super) trait ToObject {
    fn to_object(&self, py: Python<'_>) -> PyResult<Py<PyAny>>;
}

impl ToObject for Face {
    fn to_object(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        partitions::Face::from(self.clone()).into_py_any(py)
    }
}

impl ToObject for PlanarTree {
    fn to_object(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        partitions::PlanarTree::from(self.clone()).into_py_any(py)
    }
}

/// F ⊗ G, for two faces of a permutahedron or two trees with as many leaves. It unpacks as `left, right`.
///
/// >>> Pair("12|3|4", "24|13").diagonal_sign(), Pair("12|3|4 @ 24|13").diagonal_sign(la=True)
/// (-1, None)
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct Pair(pub(super) AnyPair);

value_class!(Pair(AnyPair): eq, text, json, latex, figure);

#[pymethods]
impl Pair {
    #[new]
    #[pyo3(signature = (left, right = None))]
    pub(super) fn new(left: &Bound<'_, PyAny>, right: Option<&Bound<'_, PyAny>>) -> PyResult<Self> {
        let Some(right) = right else { return read(left).map(Self) };
        let pair = match read(left)? {
            AnyChain::Trees(_) => ::diagonal::Pair::new(read(left)?, read(right)?).map(Either::Trees),
            _ => ::diagonal::Pair::new(read(left)?, read(right)?).map(Either::Faces),
        };
        pair.map(Self).or_raise()
    }

    /// F.
    #[getter]
    fn left(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        either!(&self.0, pair => pair.left().to_object(py))
    }

    /// G.
    #[getter]
    fn right(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        either!(&self.0, pair => pair.right().to_object(py))
    }

    /// The dimensions of F and of G.
    #[getter]
    fn dimensions(&self) -> (usize, usize) {
        either!(&self.0, pair => pair.dimensions())
    }

    /// The sign of this pair in the diagonal of its polytope, or `None` if it is not a term. For any size.
    #[pyo3(signature = (*, la = false))]
    fn diagonal_sign(&self, py: Python<'_>, la: bool) -> Option<i8> {
        let sign = py.detach(|| match &self.0 {
            Either::Faces(pair) => pair.diagonal_sign(convention(la)),
            Either::Trees(pair) => pair.diagonal_sign(),
        });
        sign.map(i8::from)
    }

    /// The rank of a term. Raises `ValueError` for any other pair.
    #[pyo3(signature = (*, la = false))]
    fn rank(&self, la: bool) -> PyResult<BigUint> {
        match &self.0 {
            Either::Faces(pair) => pair.rank(convention(la)).or_raise(),
            Either::Trees(pair) => pair.rank().or_raise(),
        }
    }

    /// What `combimat diagonal info` reports.
    #[pyo3(signature = (*, la = false))]
    fn info<'py>(&self, py: Python<'py>, la: bool) -> PyResult<Bound<'py, PyAny>> {
        match &self.0 {
            Either::Faces(pair) => to_python(py, &pair.info(convention(la))),
            Either::Trees(pair) => to_python(py, &pair.info()),
        }
    }

    /// `[left, right]`, with a face as its blocks and a tree as its text.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        (self.left(py)?, self.right(py)?).into_bound_py_any(py)?.try_iter()
    }
}

/// A signed pair, from its text or from `[sign, left, right]`. It unpacks as `sign, left, right`.
///
/// >>> sign, left, right = Term("- 1|23 ⊗ 13|2")
/// >>> sign, left
/// (-1, Face('1|23'))
#[pyclass(frozen, module = "combimat.diagonal")]
pub(super) struct Term(pub(super) AnyTerm);

value_class!(Term(AnyTerm): eq, text, json, latex, figure);

#[pymethods]
impl Term {
    #[new]
    fn new(term: &Bound<'_, PyAny>) -> PyResult<Self> {
        read(term).map(Self)
    }

    /// The term on the permutahedron with this rank, also past the sizes that can be listed.
    ///
    /// >>> Term.unrank(3, 1)
    /// Term('- 13|2 ⊗ 3|12')
    #[staticmethod]
    #[pyo3(signature = (letters, rank, *, la = false))]
    fn unrank(letters: usize, rank: BigUint, la: bool) -> PyResult<Self> {
        ::diagonal::Term::unrank(letters, convention(la), &rank)
            .map(|term| Self(Either::Faces(term)))
            .or_raise()
    }

    /// `count` uniform terms on the permutahedron, also past the sizes that can be listed.
    #[staticmethod]
    #[pyo3(signature = (letters, count, *, seed = None, la = false))]
    fn sample(
        py: Python<'_>,
        letters: usize,
        count: usize,
        seed: Option<u64>,
        la: bool,
    ) -> PyResult<Vec<Self>> {
        let rng = &mut seeded(seed);
        samples(py, count, letters.min(MAX_COUNTED), || {
            ::diagonal::Term::sample(letters, convention(la), rng).map(Either::Faces)
        })
    }

    /// 1 or -1.
    #[getter]
    fn sign(&self) -> i8 {
        Sign::into(either!(&self.0, term => term.sign()))
    }

    /// The term without its sign.
    #[getter]
    fn pair(&self) -> Pair {
        Pair(match &self.0 {
            Either::Faces(term) => Either::Faces(term.pair().clone()),
            Either::Trees(term) => Either::Trees(term.pair().clone()),
        })
    }

    /// F.
    #[getter]
    fn left(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        either!(&self.0, term => term.left().to_object(py))
    }

    /// G.
    #[getter]
    fn right(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        either!(&self.0, term => term.right().to_object(py))
    }

    /// `[sign, left, right]`, with a face as its blocks and a tree as its text.
    fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        (self.sign(), self.left(py)?, self.right(py)?).into_bound_py_any(py)?.try_iter()
    }
}

/// `count` draws of up to `letters` letters or leaves, with a look for Ctrl-C before each.
pub(super) fn samples(
    py: Python<'_>,
    count: usize,
    letters: usize,
    mut draw: impl FnMut() -> Result<AnyTerm, Error>,
) -> PyResult<Vec<Term>> {
    check_list("samples", count, 16 * letters + 128)?;
    (0..count).map(|_| py.check_signals().and_then(|()| draw().map(Term).or_raise())).collect()
}
