use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use super::{Face, read};
use crate::frame::{Listing, OrRaise, check_list, from_python, long_call, seeded};

/// The faces of the permutahedron on `letters` letters, by number of blocks and then by level word.
///
/// `batches` gives the level words.
///
/// >>> [str(face) for face in Faces(3, block_sizes=[1, 2])]
/// ['1|23', '2|13', '3|12']
/// >>> Faces(8).unrank(500000)
/// Face('6|5|38|7|2|4|1')
#[pyclass(frozen, extends = Listing, module = "combimat.partitions")]
pub(super) struct Faces(Arc<::partitions::Faces>);

#[pymethods]
impl Faces {
    #[new]
    #[pyo3(signature = (letters, *, dimension = None, block_sizes = None))]
    fn new(
        py: Python<'_>,
        letters: usize,
        dimension: Option<usize>,
        block_sizes: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<PyClassInitializer<Self>> {
        let mut faces = py.detach(|| ::partitions::Faces::new(letters)).or_raise()?;
        if let Some(dimension) = dimension {
            faces = faces.with_dimension(dimension).or_raise()?;
        }
        if let Some(sizes) = block_sizes {
            faces = faces.with_block_sizes(&from_python::<Vec<_>>(sizes)?).or_raise()?;
        }
        let faces = Arc::new(faces);
        let base = Listing::of(&faces, |py, face| Face(face).into_py_any(py))
            .with_arrays([letters], |face, word: &mut Vec<u32>| word.extend(face.level_word()));
        Ok(base.subclass(Self(faces)))
    }

    /// The number of letters.
    #[getter]
    fn letters(&self) -> usize {
        self.0.letters()
    }

    /// The number of faces.
    fn count(&self) -> BigUint {
        self.0.count()
    }

    /// The place of a face, from 0.
    fn rank(&self, py: Python<'_>, item: &Bound<'_, PyAny>) -> PyResult<BigUint> {
        let face = read(item)?;
        py.detach(|| self.0.rank(&face)).or_raise()
    }

    /// The face at a place, from 0.
    fn unrank(&self, py: Python<'_>, rank: BigInt) -> PyResult<Face> {
        let rank = rank.to_biguint().ok_or("a rank is not negative").or_raise()?;
        py.detach(|| self.0.unrank(&rank)).map(Face).or_raise()
    }

    /// `count` uniformly random faces; with a seed, those of the command's `sample`.
    #[pyo3(signature = (count, *, seed = None))]
    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Face>> {
        check_list("samples", count, self.0.letters() * size_of::<u32>())?;
        let mut rng = seeded(seed);
        long_call(py, None, None, |control| {
            (0..count).map(|_| control.check().map(|()| Face(self.0.sample(&mut rng)))).collect()
        })
    }

    fn __contains__(&self, item: &Bound<'_, PyAny>) -> bool {
        read(item).is_ok_and(|face| self.0.contains(&face))
    }
}
