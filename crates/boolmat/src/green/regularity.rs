//! Regular matrices and their inverses.

use std::collections::BTreeMap;
use std::fmt;

use jobs::Control;
use serde::{Deserialize, Serialize};

use super::budget::{steps, within_budget};
use crate::matrix::bits;
use crate::{BoolMat, Error, reference};

/// A test of whether axa = a for some x. All give the same answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Criterion {
    /// The row space is a distributive lattice. This lists the row space, so it runs under the budget.
    Zaretskii,
    /// asa = a for s = (a^T a' a^T)', where ' is the complement.
    Schein,
    /// Each basis row has a 1 that only basis rows containing it have.
    KimRoush,
    /// The matrix, once reduced and sorted, meets both conditions of Konieczny's Theorem 3.1.
    Konieczny,
}

impl Criterion {
    /// Every criterion, oldest first.
    pub const ALL: &'static [Self] = &[Self::Zaretskii, Self::Schein, Self::KimRoush, Self::Konieczny];

    /// Its name in JSON and on the command line.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Zaretskii => "zaretskii",
            Self::Schein => "schein",
            Self::KimRoush => "kim-roush",
            Self::Konieczny => "konieczny",
        }
    }
}

impl fmt::Display for Criterion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl std::str::FromStr for Criterion {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|criterion| criterion.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|criterion| criterion.name()).collect();
            Error::OutOfRange { what: "a criterion", range: format!("one of {}", names.join(", ")) }
        })
    }
}

/// # Regularity and inverses
///
/// These speak of all Boolean matrices, not of a subsemigroup. Each takes a few products.
impl BoolMat {
    /// Whether axa = a for some x, by the criterion of Kim and Roush.
    pub fn is_regular(&self) -> bool {
        let marks = self.identifying_entries();
        self.basis_rows().into_iter().all(|row| !bits::is_zero(marks.row_words(row)))
    }

    /// The ones (i, j) such that every row with a 1 in column j contains row i.
    ///
    /// A row that fails this is a union of basis rows, one of which fails it too. So it makes no difference
    /// whether all rows are looked at, or only the basis.
    pub(crate) fn identifying_entries(&self) -> Self {
        let not_around = self * &self.complement().transpose();
        self.zip_words(&(not_around * self), |own, others| own & !others)
    }

    /// Whether axa = a for some x, by a given criterion. Only [`Criterion::Zaretskii`] can fail.
    pub fn is_regular_by(&self, criterion: Criterion, control: &Control) -> Result<bool, Error> {
        Ok(match criterion {
            Criterion::Zaretskii => self.has_distributive_row_space(control)?,
            Criterion::Schein => self.greatest_generalized_inverse().is_some(),
            Criterion::KimRoush => self.is_regular(),
            Criterion::Konieczny => reference::pivots(&reference::reduce(self)[2]).holds(),
        })
    }

    /// The answer of each criterion, or `None` where the row space is too large for Zaretskii's.
    pub fn regularity_by_each(&self, control: &Control) -> Result<BTreeMap<Criterion, Option<bool>>, Error> {
        let verdict = |&criterion| match within_budget(self.is_regular_by(criterion, control)) {
            Err(Error::TooLarge(_)) => Ok((criterion, None)),
            verdict => verdict.map(|verdict| (criterion, verdict)),
        };
        Criterion::ALL.iter().map(verdict).collect()
    }

    /// Checks x ∧ (y ∨ z) = (x ∧ y) ∨ (x ∧ z) with x and z in the basis, from which the rest follows.
    ///
    /// A meet is the union of the members inside both, which can be less than the entrywise AND.
    fn has_distributive_row_space(&self, control: &Control) -> Result<bool, Error> {
        let basis = self.select_rows(&self.basis_rows());
        let meet = |u: &[u64], v: &[u64]| {
            let mut meet = vec![0; u.len()];
            let inside = basis.word_rows().filter(|row| bits::is_subset(row, u) && bits::is_subset(row, v));
            inside.for_each(|row| bits::unite(&mut meet, row));
            meet
        };
        let join = |u: &[u64], v: &[u64]| u.iter().zip(v).map(|(u, v)| u | v).collect::<Vec<_>>();
        let mut meter = control.meter();
        for y in self.row_space(control)? {
            for (x, z) in basis.word_rows().flat_map(|x| basis.word_rows().map(move |z| (x, z))) {
                meter.spend(steps(128 + 8 * basis.words().len()))?;
                if meet(x, &join(y.words(), z)) != join(&meet(x, y.words()), &meet(x, z)) {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// The greatest x with axa = a, which is (a^T a' a^T)' (Schein), or `None` if a is not regular.
    ///
    /// ```
    /// # use boolmat::BoolMat;
    /// let a: BoolMat = "0111/1111/0100/1110".parse()?;
    /// let x = a.greatest_generalized_inverse().unwrap();
    /// assert_eq!(&a * &x * &a, a);
    /// # Ok::<(), boolmat::Error>(())
    /// ```
    #[doc(alias = "g-inverse")]
    pub fn greatest_generalized_inverse(&self) -> Option<Self> {
        let candidate = self.right_quotient(self).left_quotient(self);
        (self * &candidate * self == *self).then_some(candidate)
    }

    /// The greatest x with both axa = a and xax = x, or `None` if a is not regular.
    #[doc(alias = "reflexive inverse")]
    pub fn greatest_inverse(&self) -> Option<Self> {
        self.greatest_generalized_inverse().map(|inverse| &inverse * self * inverse)
    }

    /// The inverse x for which ax and xa are symmetric. If there is one, it is the transpose.
    pub fn moore_penrose_inverse(&self) -> Option<Self> {
        Some(self.transpose()).filter(|transpose| self * transpose * self == *self)
    }

    /// A reduced idempotent of the D-class (Konieczny, Algorithm 3.3), or `None` if a is not regular.
    ///
    /// Fails unless the matrix is square. [`reference::algorithm_3_3`] shows the steps.
    pub fn reduced_idempotent(&self) -> Result<Option<Self>, Error> {
        Ok(reference::algorithm_3_3(self)?.epsilon)
    }
}
