//! A matrix as a product: splitting it at cuts, and composing the factors again.

mod compose;
pub(crate) mod transverse;

use jobs::{Control, TooLarge};
use serde::{Deserialize, Serialize};

use crate::limits::MAX_SIZE;
use crate::{Bpm, Error, GeneralizedBpm, Rule};

/// A formal product of one or more matrices, plain or generalized.
///
/// In text the factors stand side by side; in JSON they make a list.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<M>")]
pub struct Factorization<M = Bpm>(Vec<M>);

impl<M> Factorization<M> {
    /// The product of `factors`. Fails if there are none; whether they fit is for `compose` to say.
    pub fn new(factors: Vec<M>) -> Result<Self, Error> {
        if factors.is_empty() {
            Err(Rule::ProductLength.broken("a product has at least one factor"))
        } else {
            Ok(Self(factors))
        }
    }

    /// The factors from left to right.
    pub fn factors(&self) -> &[M] {
        &self.0
    }

    /// The factors from left to right.
    pub fn into_factors(self) -> Vec<M> {
        self.0
    }
}

impl<M: AsRef<Bpm>> Factorization<M> {
    /// The rows and columns of each factor.
    pub fn shapes(&self) -> Vec<(usize, usize)> {
        self.0.iter().map(|factor| (factor.as_ref().rows(), factor.as_ref().columns())).collect()
    }
}

impl<M> TryFrom<Vec<M>> for Factorization<M> {
    type Error = Error;

    fn try_from(factors: Vec<M>) -> Result<Self, Error> {
        Self::new(factors)
    }
}

impl AsRef<Self> for Bpm {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl TryFrom<Factorization<GeneralizedBpm>> for Factorization {
    type Error = Error;

    fn try_from(product: Factorization<GeneralizedBpm>) -> Result<Self, Error> {
        product.0.into_iter().map(Bpm::try_from).collect::<Result<_, _>>().map(Self)
    }
}

impl From<Factorization> for Factorization<GeneralizedBpm> {
    fn from(product: Factorization) -> Self {
        Self(product.0.into_iter().map(Into::into).collect())
    }
}

impl Bpm {
    /// The paper's factorization: split at the least cut, and go on with the right factor.
    ///
    /// A left factor may still be decomposable; see [`Self::full_factorization`]. A step of the budget is one
    /// unit of [`Self::size`] read.
    pub fn factorization(&self, control: &Control) -> Result<Factorization, Error> {
        GeneralizedBpm::from(self.clone()).factorization(control)?.try_into()
    }

    /// The factorization with each factor replaced by its own, until all are indecomposable.
    pub fn full_factorization(&self, control: &Control) -> Result<Factorization, Error> {
        GeneralizedBpm::from(self.clone()).full_factorization(control)?.try_into()
    }
}

impl GeneralizedBpm {
    /// As [`Bpm::factorization`], at the cuts of the skeleton.
    pub fn factorization(&self, control: &Control) -> Result<Factorization<Self>, Error> {
        self.factor(false, control)
    }

    /// As [`Bpm::full_factorization`], at the cuts of the skeleton.
    pub fn full_factorization(&self, control: &Control) -> Result<Factorization<Self>, Error> {
        self.factor(true, control)
    }

    fn factor(&self, full: bool, control: &Control) -> Result<Factorization<Self>, Error> {
        let (mut waiting, mut factors) = (vec![(self.clone(), true)], Vec::new());
        let (mut meter, mut held) = (control.meter(), self.skeleton().size());
        while let Some((matrix, may_split)) = waiting.pop() {
            let size = matrix.skeleton().size();
            meter.spend(size as u64)?;
            match may_split.then(|| matrix.skeleton().first_cut()).flatten() {
                Some(cut) => {
                    let (left, right) = matrix.split(&cut)?;
                    held = held - size + left.skeleton().size() + right.skeleton().size();
                    TooLarge::check("the size of the factors so far", held, MAX_SIZE)?;
                    waiting.extend([(right, true), (left, full)]);
                }
                None => factors.push(matrix),
            }
        }
        Ok(Factorization(factors))
    }
}
