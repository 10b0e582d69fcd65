//! The results of questions about a semigroup.

use ::boolmat::semigroup as library;
use num_bigint::BigUint;
use pyo3::prelude::*;

use crate::boolmat::matrix::BoolMat;
use crate::frame::{Graph, OrRaise, array, value_class};

/// A class that only results make, with a property for each field listed.
macro_rules! record {
    ($(#[$doc:meta])* $class:ident: $($part:ident),*; $($(#[$about:meta])* $field:ident: $type:ty,)*) => {
        $(#[$doc])*
        #[pyclass(frozen, module = "combimat.boolmat.semigroup")]
        pub(super) struct $class(pub(super) library::$class);

        value_class!($class(library::$class): eq, json, $($part),*);

        #[pymethods]
        impl $class {
            $(
                $(#[$about])*
                #[getter]
                fn $field(&self) -> $type {
                    Clone::clone(&self.0.$field).into()
                }
            )*

            fn __str__(&self) -> String {
                self.0.to_string()
            }

            fn __repr__(&self) -> String {
                let text = self.0.to_string();
                let (first, rest) = text.split_once('\n').map_or((&text[..], ""), |(first, _)| (first, " ..."));
                format!("<{} {first}{rest}>", stringify!($class))
            }
        }
    };
}

record! {
    /// An element with its least word: the shortest, and of those the first in dictionary order.
    Word: latex;
    /// The value of the word.
    element: BoolMat,
    /// The positions of its generators.
    letters: Vec<usize>,
}

record! {
    /// A relation: a word that is not least, though all its parts are, and the least equal word.
    Rule: latex;
    /// The greater word, as positions of generators.
    left: Vec<usize>,
    /// The least word with the same value.
    right: Vec<usize>,
}

record! {
    /// A D-class of a semigroup given by generators.
    DClass: latex;
    /// Its number.
    index: usize,
    /// The member with the least word.
    representative: BoolMat,
    /// The number of its elements.
    size: BigUint,
    /// The number of its L-classes.
    l_classes: BigUint,
    /// The number of its R-classes.
    r_classes: BigUint,
    /// The size of each of its H-classes.
    h_class_size: BigUint,
    /// The number of its idempotents.
    idempotents: u64,
    /// Whether its members are regular in the semigroup.
    regular: bool,
}

record! {
    /// A D-class as a grid: its rows are R-classes, its columns L-classes, and its cells H-classes.
    EggBox: latex, figure;
    /// The D-class.
    d_class: DClass,
    /// The number of rows.
    rows: usize,
    /// The number of columns.
    columns: usize,
}

#[pymethods]
impl EggBox {
    /// The row, the column and the identity of each cell that is a group.
    #[getter]
    fn groups(&self) -> Vec<(usize, usize, BoolMat)> {
        self.0.groups.iter().map(|cell| (cell.row, cell.column, cell.idempotent.clone().into())).collect()
    }

    /// The grid for Graphviz.
    fn diagram(&self) -> PyResult<Graph> {
        self.0.diagram().map(Graph).or_raise()
    }
}

record! {
    /// The D-classes of a semigroup, ordered by the ideals that they generate.
    DOrder: figure;
}

#[pymethods]
impl DOrder {
    /// For each class, the classes just below it.
    #[getter]
    fn covers(&self) -> Vec<Vec<usize>> {
        self.0.covers().to_vec()
    }

    /// Each class with each class just below it, as `networkx.DiGraph` takes them.
    fn edges(&self) -> Vec<(usize, usize)> {
        self.0.edges().collect()
    }

    /// The classes below the class `index` or equal to it.
    fn down_set(&self, index: usize) -> PyResult<Vec<usize>> {
        self.0.down_set(index).or_raise()
    }

    /// The Hasse diagram for Graphviz.
    fn diagram(&self) -> Graph {
        Graph(self.0.diagram())
    }
}

record! {
    /// For each element of an `Enumeration` and each generator, the position of their product.
    CayleyGraph: figure;
}

#[pymethods]
impl CayleyGraph {
    /// The number of elements.
    #[getter]
    fn size(&self) -> usize {
        self.0.size()
    }

    /// The number of generators.
    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    /// The position of the product of an element and a generator, or `None` unless there are both.
    fn target(&self, element: usize, generator: usize) -> Option<usize> {
        self.0.target(element, generator)
    }

    /// Every edge, as its element, its generator and its target.
    fn edges(&self) -> Vec<(usize, usize, usize)> {
        self.0.edges().collect()
    }

    /// The targets, with a row for each element and a column for each generator.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let targets: Vec<u32> = self.0.edges().map(|(.., target)| target as u32).collect();
        array(py, &[self.0.size(), self.0.degree()], &targets)
    }

    /// The graph for Graphviz.
    fn diagram(&self) -> PyResult<Graph> {
        self.0.diagram().map(Graph).or_raise()
    }
}
