//! `combimat.boolmat.count`.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use pyo3::prelude::*;

use crate::frame::long_call;

/// Binds functions of `boolmat::count`, which all take a size and a control, and registers them.
macro_rules! counts {
    ($($(#[$doc:meta])* $name:ident -> $result:ty;)*) => {
        $(
            $(#[$doc])*
            #[pyfunction]
            #[pyo3(signature = (n, *, budget = None, threads = None))]
            fn $name(py: Python<'_>, n: usize, budget: Option<u64>, threads: Option<usize>) -> PyResult<$result> {
                long_call(py, budget, threads, |control| ::boolmat::count::$name(n, control))
            }
        )*

        pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
            module.setattr("__doc__", "Counts of posets, preorders, idempotents and regular matrices.")?;
            $(module.add_function(wrap_pyfunction!($name, module)?)?;)*
            Ok(())
        }
    };
}

counts! {
    /// The number of partial orders on `n` labelled points.
    ///
    /// >>> posets(12)
    /// 414864951055853499
    posets -> BigUint;
    /// The number of preorders, or topologies, on `n` labelled points.
    preorders -> BigUint;
    /// The number of transitive relations on `n` labelled points.
    transitive_relations -> BigUint;
    /// The number of reduced idempotents of B_n.
    reduced_idempotents -> BigUint;
    /// The number of all idempotents of B_n.
    ///
    /// >>> idempotents(6)
    /// 3494057
    idempotents -> BigUint;
    /// The number of regular elements of B_n.
    regular_elements -> BigUint;
    /// For each number of down-sets that occurs, how many posets on `n` labelled points have that many.
    ///
    /// >>> posets_by_down_sets(3)
    /// {4: 6, 5: 6, 6: 6, 8: 1}
    posets_by_down_sets -> BTreeMap<usize, BigUint>;
}
