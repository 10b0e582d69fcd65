//! The terms of the diagonals of whole polytopes.

use std::sync::Arc;

use ::diagonal::limits::{MAX_LEAVES, MAX_LETTERS};
use ::diagonal::{Control, Error, Ranked};
use num_bigint::BigUint;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::term::{Either, Pair, Term, samples};
use super::{convention, read};
use crate::frame::{Listing, OrRaise, seeded};

type Dimensions = Option<[usize; 2]>;

fn filtered<L>(
    all: L,
    dimensions: Dimensions,
    with_dimensions: fn(L, usize, usize) -> Result<L, Error>,
) -> PyResult<Arc<L>> {
    match dimensions {
        Some([left, right]) => with_dimensions(all, left, right).map(Arc::new).or_raise(),
        None => Ok(Arc::new(all)),
    }
}

/// Appends the first `count` nibbles of both words.
fn nibbles(words: (u64, u64), count: usize, entries: &mut Vec<i8>) {
    for word in <[u64; 2]>::from(words) {
        entries.extend((0..count).map(|place| (word >> (4 * place)) as i8 & 15));
    }
}

/// The signed terms of the diagonal of the permutahedron, or those whose factors have the given `dimensions`.
///
/// A row of `batches` is the sign, then each letter's block in the left factor and in the right, from 0.
///
/// >>> list(PermutahedronTerms(2))
/// [Term('+ 1|2 ⊗ 12'), Term('+ 12 ⊗ 2|1')]
/// >>> PermutahedronTerms(5, la=True, dimensions=(2, 2)).total
/// 270
#[pyclass(frozen, extends = Listing, module = "combimat.diagonal")]
pub(super) struct PermutahedronTerms(Arc<::diagonal::PermutahedronTerms>);

#[pymethods]
impl PermutahedronTerms {
    #[new]
    #[pyo3(signature = (letters, *, la = false, dimensions = None))]
    fn new(letters: usize, la: bool, dimensions: Dimensions) -> PyResult<PyClassInitializer<Self>> {
        let all = ::diagonal::PermutahedronTerms::new(letters).or_raise()?.with_convention(convention(la));
        let terms = filtered(all, dimensions, ::diagonal::PermutahedronTerms::with_dimensions)?;
        let base = Listing::of(&terms, |py, term| Term(Either::Faces(term.to_term())).into_py_any(py));
        let base = base.with_arrays([1 + 2 * letters], move |term, entries| {
            entries.push(term.sign().into());
            nibbles(term.words(), letters, entries);
        });
        Ok(base.subclass(Self(terms)))
    }

    /// The number of terms that this listing has before `term`, found without listing them.
    ///
    /// >>> PermutahedronTerms(3).position("+ 123 ⊗ 3|2|1")
    /// 7
    fn position(&self, term: &Bound<'_, PyAny>) -> PyResult<BigUint> {
        self.0.position(&read(term)?).or_raise()
    }

    /// The term that this listing has at `position`, from 0, found without listing those before it.
    fn item_at(&self, position: BigUint) -> PyResult<Term> {
        Ok(Term(Either::Faces(self.0.item_at(&position, &Control::new()).or_raise()?.to_term())))
    }

    /// The rank of a term among all terms: a Prüfer code, which is not its `position` in the listing.
    fn rank(&self, term: &Bound<'_, PyAny>) -> PyResult<BigUint> {
        self.0.rank(&read(term)?).or_raise()
    }

    /// The term with this rank, whatever its dimensions.
    fn unrank(&self, rank: BigUint) -> PyResult<Term> {
        Ok(Term(Either::Faces(self.0.unrank(&rank).or_raise()?.to_term())))
    }

    /// `count` of the terms listed, drawn uniformly.
    #[pyo3(signature = (count, *, seed = None))]
    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Term>> {
        let rng = &mut seeded(seed);
        samples(py, count, MAX_LETTERS, || Ok(Either::Faces(self.0.sample(rng).to_term())))
    }
}

/// The signed terms of the diagonal of the associahedron, or those whose factors have the given `dimensions`.
///
/// A row of `batches` is the sign, then the last node under each node of max F and of min G, with the nodes
/// counted from 0 in infix order.
///
/// >>> list(AssociahedronTerms(3))
/// [Term('+ ((xx)x) ⊗ (xxx)'), Term('+ (xxx) ⊗ (x(xx))')]
#[pyclass(frozen, extends = Listing, module = "combimat.diagonal")]
pub(super) struct AssociahedronTerms(Arc<::diagonal::AssociahedronTerms>);

#[pymethods]
impl AssociahedronTerms {
    #[new]
    #[pyo3(signature = (leaves, *, dimensions = None))]
    fn new(leaves: usize, dimensions: Dimensions) -> PyResult<PyClassInitializer<Self>> {
        let all = ::diagonal::AssociahedronTerms::new(leaves).or_raise()?;
        let terms = filtered(all, dimensions, ::diagonal::AssociahedronTerms::with_dimensions)?;
        let base = Listing::of(&terms, |py, term| Term(Either::Trees(term.to_term())).into_py_any(py));
        let base = base.with_arrays([2 * leaves - 1], move |term, entries| {
            entries.push(term.sign().into());
            nibbles(term.words(), leaves - 1, entries);
        });
        Ok(base.subclass(Self(terms)))
    }

    /// The number of terms that this listing has before `term`, found without listing them.
    ///
    /// >>> AssociahedronTerms(4, dimensions=(1, 1)).position("- ((xx)xx) ⊗ (xx(xx))")
    /// 3
    fn position(&self, term: &Bound<'_, PyAny>) -> PyResult<BigUint> {
        self.0.position(&read(term)?).or_raise()
    }

    /// The term that this listing has at `position`, from 0, found without listing those before it.
    fn item_at(&self, position: BigUint) -> PyResult<Term> {
        Ok(Term(Either::Trees(self.0.item_at(&position, &Control::new()).or_raise()?.to_term())))
    }

    /// The place of a term among all terms, from 0, whatever the `dimensions` of the listing.
    fn rank(&self, term: &Bound<'_, PyAny>) -> PyResult<BigUint> {
        self.0.rank(&read(term)?).or_raise()
    }

    /// The term with this rank, whatever its dimensions.
    fn unrank(&self, rank: BigUint) -> PyResult<Term> {
        Ok(Term(Either::Trees(self.0.unrank(&rank).or_raise()?.to_term())))
    }

    /// `count` of the terms listed, drawn uniformly.
    #[pyo3(signature = (count, *, seed = None))]
    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Term>> {
        let rng = &mut seeded(seed);
        samples(py, count, MAX_LEAVES, || Ok(Either::Trees(self.0.sample(rng).to_term())))
    }
}

/// The terms of the diagonal of the multiplihedron, as pairs of faces without signs.
///
/// A row of `batches` is each letter's block in the left factor and in the right, from 0.
///
/// >>> MultiplihedronTerms(6).digest().count, MultiplihedronTerms(6, la=True).digest().count
/// (1676, 1678)
#[pyclass(frozen, extends = Listing, module = "combimat.diagonal")]
pub(super) struct MultiplihedronTerms;

#[pymethods]
impl MultiplihedronTerms {
    #[new]
    #[pyo3(signature = (letters, *, la = false, dimensions = None))]
    fn new(letters: usize, la: bool, dimensions: Dimensions) -> PyResult<PyClassInitializer<Self>> {
        let all = ::diagonal::MultiplihedronTerms::new(letters).or_raise()?.with_convention(convention(la));
        let pairs = filtered(all, dimensions, ::diagonal::MultiplihedronTerms::with_dimensions)?;
        let base = Listing::of(&pairs, |py, pair| Pair(Either::Faces(pair.to_pair())).into_py_any(py));
        Ok(base
            .with_arrays([2 * letters], move |pair, entries| nibbles(pair.words(), letters, entries))
            .subclass(Self))
    }
}
