//! What `BoolMat` knows of its place in the semigroup.

use ::boolmat::{BoolVec, Criterion};
use num_bigint::BigUint;
use pyo3::prelude::*;

use super::{BoolMat, Matrix};
use crate::frame::{OrRaise, long_call, to_python};

/// The steps for each search of `info` and `compare` unless `budget=` says otherwise, as in the command.
const BUDGET: u64 = ::boolmat::limits::SUGGESTED_BUDGET;

fn strings(vectors: Vec<BoolVec>) -> Vec<String> {
    vectors.into_iter().map(String::from).collect()
}

/// Methods without arguments that call the library's of the same name without the GIL, and convert the result.
macro_rules! forward {
    ($($result:ty, $convert:expr => { $($(#[$doc:meta])* $name:ident,)* })*) => {
        #[pymethods]
        impl BoolMat {
            $($(
                $(#[$doc])*
                fn $name(&self, py: Python<'_>) -> $result {
                    ($convert)(py.detach(|| self.0.$name()))
                }
            )*)*
        }
    };
}

forward! {
    bool, std::convert::identity => {
        /// Whether there are as many rows as columns.
        is_square,
        /// Whether every entry is 0.
        is_zero,
        /// Whether a * x * a == a for some x.
        is_regular,
        /// Whether it is its own square.
        is_idempotent,
        /// Whether it is both row and column reduced.
        is_reduced,
        /// Whether no nonzero row is a union of other rows.
        is_row_reduced,
        /// Whether no nonzero column is a union of other columns.
        is_column_reduced,
        /// Whether the nonzero rows ascend as binary numbers, and come before the zero rows.
        is_sorted,
        /// Whether it is square with a diagonal of ones.
        is_reflexive,
        /// Whether it is its own transpose.
        is_symmetric,
        /// Whether it is square and no two points are related both ways.
        is_antisymmetric,
        /// Whether it contains its square.
        is_transitive,
        /// Whether it is reflexive and transitive.
        is_preorder,
        /// Whether it is reflexive, antisymmetric and transitive.
        is_partial_order,
        /// Whether it is reflexive, symmetric and transitive.
        is_equivalence,
        /// Whether every row has a 1.
        is_total,
        /// Whether every column has a 1.
        is_onto,
        /// Whether it is square with exactly one 1 in every row.
        is_transformation,
        /// Whether there is exactly one 1 in every row and column.
        is_permutation,
        /// Whether it is both row and column trim.
        is_trim,
        /// Whether no row lies inside another.
        is_row_trim,
        /// Whether no column lies inside another.
        is_column_trim,
        /// Whether it contains a permutation matrix.
        is_hall,
    }
    usize, std::convert::identity => {
        /// The size of the row basis.
        row_rank,
        /// The size of the column basis.
        column_rank,
    }
    Vec<usize>, std::convert::identity => {
        /// The indices of the rows of the basis. Of equal rows the first is taken.
        basis_rows,
        /// The indices of the columns of the basis. Of equal columns the first is taken.
        basis_columns,
    }
    Vec<String>, strings => {
        /// The nonzero rows that are not unions of others, greatest first.
        row_basis,
        /// The nonzero columns that are not unions of others, greatest first.
        column_basis,
    }
    Self, Self => {
        /// What is left of the basis rows in the basis columns.
        core,
        /// The same rows ascending, with the zero rows last.
        sorted,
    }
    Option<Self>, |found: Option<_>| found.map(Self) => {
        /// The greatest x with a * x * a == a, or `None` if a is not regular.
        greatest_generalized_inverse,
        /// The greatest x that also has x * a * x == x, or `None` if a is not regular.
        greatest_inverse,
        /// The transpose if it is an inverse, and otherwise `None`.
        moore_penrose_inverse,
    }
    PyResult<Self>, |closure: Result<_, _>| closure.map(Self).or_raise() => {
        /// The least reflexive relation that contains it.
        reflexive_closure,
        /// The least symmetric relation that contains it.
        symmetric_closure,
        /// The least transitive relation that contains it.
        transitive_closure,
        /// The least preorder that contains it.
        preorder_closure,
        /// The least equivalence that contains it.
        equivalence_closure,
    }
}

#[pymethods]
impl BoolMat {
    /// All that is known of a square matrix, as the command reports it; `None` where out of budget.
    ///
    /// >>> BoolMat.identity(20).info()['h_class_size']
    /// 2432902008176640000
    #[pyo3(signature = (*, budget = None))]
    fn info<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, budget.or(Some(BUDGET)), None, |control| self.0.info(control))?)
    }

    /// All of Green's relations and orders, as the command reports them; `None` where out of budget.
    #[pyo3(signature = (other, *, budget = None))]
    fn compare<'py>(
        &self,
        py: Python<'py>,
        other: Matrix,
        budget: Option<u64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        to_python(
            py,
            &long_call(py, budget.or(Some(BUDGET)), None, |control| self.0.compare(&other.0, control))?,
        )
    }

    /// All unions of rows, zero included, ascending.
    ///
    /// >>> BoolMat('110/011').row_space()
    /// ['000', '011', '110', '111']
    #[pyo3(signature = (*, budget = None))]
    fn row_space(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Vec<String>> {
        long_call(py, budget, None, |control| self.0.row_space(control)).map(strings)
    }

    /// All unions of columns, zero included, ascending.
    #[pyo3(signature = (*, budget = None))]
    fn column_space(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Vec<String>> {
        long_call(py, budget, None, |control| self.0.column_space(control)).map(strings)
    }

    /// The size of the row space, and so of the column space, mostly without listing it.
    #[pyo3(signature = (*, budget = None))]
    fn row_space_size(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<BigUint> {
        long_call(py, budget, None, |control| self.0.row_space_size(control))
    }

    /// Regularity by one criterion: `'zaretskii'`, `'schein'`, `'kim-roush'` or `'konieczny'`.
    #[pyo3(signature = (criterion, *, budget = None))]
    fn is_regular_by(&self, py: Python<'_>, criterion: &str, budget: Option<u64>) -> PyResult<bool> {
        let criterion: Criterion = criterion.parse().or_raise()?;
        long_call(py, budget, None, |control| self.0.is_regular_by(criterion, control))
    }

    /// A reduced idempotent of the D-class, or `None` if the matrix is not regular.
    fn reduced_idempotent(&self, py: Python<'_>) -> PyResult<Option<Self>> {
        Ok(py.detach(|| self.0.reduced_idempotent()).or_raise()?.map(Self))
    }

    /// The least k and p, both from 1, with a**(k + p) == a**k.
    fn index_and_period(&self, py: Python<'_>) -> PyResult<(u64, BigUint)> {
        long_call(py, None, None, |control| self.0.index_and_period(control))
            .map(|found| (found.index, found.period))
    }

    /// The greatest x with self == x * other, or `None`.
    fn leq_l(&self, py: Python<'_>, other: Matrix) -> PyResult<Option<Self>> {
        Ok(py.detach(|| self.0.leq_l(&other.0)).or_raise()?.map(Self))
    }

    /// The greatest y with self == other * y, or `None`.
    fn leq_r(&self, py: Python<'_>, other: Matrix) -> PyResult<Option<Self>> {
        Ok(py.detach(|| self.0.leq_r(&other.0)).or_raise()?.map(Self))
    }

    /// Some x and y with self == x * other * y, or `None`.
    ///
    /// >>> a, b = BoolMat('110/010/000'), BoolMat('110/101/011')
    /// >>> x, y = a.leq_j(b)
    /// >>> x * b * y == a
    /// True
    #[pyo3(signature = (other, *, budget = None))]
    fn leq_j(&self, py: Python<'_>, other: Matrix, budget: Option<u64>) -> PyResult<Option<(Self, Self)>> {
        Ok(long_call(py, budget, None, |control| self.0.leq_j(&other.0, control))?
            .map(|found| (Self(found.x), Self(found.y))))
    }

    /// Whether the row spaces are equal.
    fn is_l_related(&self, py: Python<'_>, other: Matrix) -> PyResult<bool> {
        py.detach(|| self.0.is_l_related(&other.0)).or_raise()
    }

    /// Whether the column spaces are equal.
    fn is_r_related(&self, py: Python<'_>, other: Matrix) -> PyResult<bool> {
        py.detach(|| self.0.is_r_related(&other.0)).or_raise()
    }

    /// Whether both the row spaces and the column spaces are equal.
    fn is_h_related(&self, py: Python<'_>, other: Matrix) -> PyResult<bool> {
        py.detach(|| self.0.is_h_related(&other.0)).or_raise()
    }

    /// Whether the row spaces are isomorphic lattices.
    #[pyo3(signature = (other, *, budget = None))]
    fn is_d_related(&self, py: Python<'_>, other: Matrix, budget: Option<u64>) -> PyResult<bool> {
        long_call(py, budget, None, |control| self.0.is_d_related(&other.0, control))
    }

    /// The member of the D-class that is the same for all members.
    #[pyo3(signature = (*, budget = None))]
    fn d_canonical(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<Self> {
        long_call(py, budget, None, |control| self.0.d_canonical(control)).map(Self)
    }

    /// The size of the H-class, which is the order of the Schützenberger group.
    #[pyo3(signature = (*, budget = None))]
    fn h_class_size(&self, py: Python<'_>, budget: Option<u64>) -> PyResult<BigUint> {
        long_call(py, budget, None, |control| self.0.h_class_size(control))
    }

    /// The canonical member and the sizes of the D-class, with the keys of the items of `DClasses`.
    #[pyo3(signature = (*, budget = None))]
    fn d_class<'py>(&self, py: Python<'py>, budget: Option<u64>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &long_call(py, budget, None, |control| self.0.d_class(control))?)
    }
}
