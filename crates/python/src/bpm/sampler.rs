use pyo3::prelude::*;

use super::Bpm;
use crate::frame::{OrRaise, check_list, long_call, seeded};

/// Draws valid matrices of one shape, not uniformly.
///
/// `lengths` bounds the length of an entry, by default from 1 to 4 more than `cuts`. `elements` bounds the outputs
/// of a row and the inputs of a column, by default from 0 to 3. `cuts` plants an equalizer of that width.
///
/// >>> Sampler(2, 3, cuts=1).sample(1, seed=7)[0].is_decomposable()
/// True
#[pyclass(frozen, module = "combimat.bpm")]
pub(super) struct Sampler(::bpm::Sampler);

#[pymethods]
impl Sampler {
    #[new]
    #[pyo3(signature = (rows, columns, *, lengths = None, elements = None, cuts = 0))]
    fn new(
        rows: usize,
        columns: usize,
        lengths: Option<(usize, usize)>,
        elements: Option<(usize, usize)>,
        cuts: usize,
    ) -> PyResult<Self> {
        let mut sampler = ::bpm::Sampler::new(rows, columns);
        if let Some((least, most)) = elements {
            sampler = sampler.and_then(|sampler| sampler.with_elements(least..=most));
        }
        if let Some((least, most)) = lengths {
            sampler = sampler.and_then(|sampler| sampler.with_lengths(least..=most));
        }
        sampler.and_then(|sampler| sampler.with_cuts(cuts)).map(Self).or_raise()
    }

    /// `count` matrices; with a seed, those of the command's `sample`.
    #[pyo3(signature = (count, *, seed = None))]
    fn sample(&self, py: Python<'_>, count: usize, seed: Option<u64>) -> PyResult<Vec<Bpm>> {
        check_list("samples", count, self.0.largest_size() * size_of::<u32>())?;
        let mut rng = seeded(seed);
        long_call(py, None, None, |control| {
            (0..count).map(|_| control.check().map(|()| Bpm(self.0.sample(&mut rng)))).collect()
        })
    }
}
