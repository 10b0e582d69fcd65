//! A∞-algebras by sparse structure constants.

mod builder;
mod identity;
mod io;
mod madsen;
mod ring;
mod stasheff;
mod table;
mod tensor;
mod trees;
mod warning;

use std::collections::BTreeMap;

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

pub use builder::AlgebraBuilder;
pub use ring::Ring;
pub use stasheff::{StasheffCheck, StasheffFailure};
use table::Row;
pub use warning::Warning;

use crate::Error;

/// A graded basis with operations m_1, m_2, ..., given by their structure constants.
///
/// Every constant has the right degree. Whether the Stasheff identities hold is for [`check`](Self::check) to
/// say. Elements of the basis count from 0.
///
/// ```
/// # use diagonal::{Algebra, Control};
/// let algebra: Algebra = "|x| = 1, |y| = 2, m3(x, x, x) = y".parse()?;
/// assert!(algebra.check(None, &Control::new())?.holds);
/// assert_eq!(algebra, r#"{"names": ["x", "y"], "degrees": [1, 2], "m": {"3": [[[0, 0, 0], 1, 1]]}}"#.parse()?);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Algebra {
    ring: Ring,
    grading: Grading,
    degrees: Vec<i64>,
    names: Vec<String>,
    max_arity: Option<usize>,
    /// The operations that are not zero, each sorted by inputs and then by output.
    operations: BTreeMap<usize, Vec<Row>>,
}

/// Which way the operations shift degrees. Signs depend on parities only, so they are the same for both.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Grading {
    /// m_n has degree 2 - n.
    #[default]
    Cohomological,
    /// m_n has degree n - 2.
    Homological,
}

/// One structure constant: m_n(inputs) holds `coefficient` times `output`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Constant {
    /// The inputs, as places in the basis.
    pub inputs: Vec<usize>,
    /// The output, as a place in the basis.
    pub output: usize,
    /// Never zero. Over a prime field, an integer from 1 to p - 1.
    pub coefficient: BigRational,
}

/// A summary of an [`Algebra`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AlgebraInfo {
    /// The coefficients.
    pub ring: Ring,
    /// The size of the basis.
    pub dimension: usize,
    /// The arity up to which the operations are known, if not all are.
    pub max_arity: Option<usize>,
    /// The arities of the operations that are not zero.
    pub arities: Vec<usize>,
    /// The number of structure constants for each of these arities.
    pub constants: Vec<usize>,
}

impl Row {
    fn to_constant(&self) -> Constant {
        let inputs = self.inputs.iter().map(|&input| input.into()).collect();
        Constant { inputs, output: self.output.into(), coefficient: self.coefficient.to_rational() }
    }
}

fn default_names(dimension: usize) -> impl Iterator<Item = String> {
    (0..dimension).map(|element| format!("e_{element}"))
}

impl Algebra {
    /// Starts an algebra whose basis has these degrees.
    pub fn builder(degrees: impl IntoIterator<Item = i64>) -> AlgebraBuilder {
        AlgebraBuilder::new(degrees.into_iter().collect())
    }

    /// The coefficients.
    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// Which way the operations shift degrees.
    pub fn grading(&self) -> Grading {
        self.grading
    }

    /// The size of the basis.
    pub fn dimension(&self) -> usize {
        self.degrees.len()
    }

    /// The degree of each element of the basis.
    pub fn degrees(&self) -> &[i64] {
        &self.degrees
    }

    /// The name of each element of the basis: `e_0`, `e_1`, ... unless others were given.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The place in the basis of the element with this name.
    pub fn element(&self, name: &str) -> Result<usize, Error> {
        self.names.iter().position(|known| known == name).ok_or_else(|| builder::no_such_name(name))
    }

    /// The arity up to which the operations are known; `None` if all those not given are zero.
    pub fn max_arity(&self) -> Option<usize> {
        self.max_arity
    }

    /// The arities of the operations that are not zero, in increasing order.
    pub fn arities(&self) -> impl Iterator<Item = usize> {
        self.operations.keys().copied()
    }

    /// The structure constants, by arity, then by inputs, then by output.
    pub fn constants(&self) -> impl Iterator<Item = Constant> {
        self.operations.values().flatten().map(Row::to_constant)
    }

    /// m_n on n elements of the basis, as outputs with their coefficients.
    pub fn apply(&self, inputs: &[usize]) -> Result<Vec<(usize, BigRational)>, Error> {
        self.require_arity(inputs.len())?;
        let inputs = self.narrow(inputs)?;
        let rows = self.operation(inputs.len());
        let rows = rows[rows.partition_point(|row| row.inputs < inputs)..].iter();
        let value = rows.take_while(|row| row.inputs == inputs);
        Ok(value.map(|row| (row.output.into(), row.coefficient.to_rational())).collect())
    }

    /// The same constants over another ring. Those of a prime field have no image elsewhere.
    pub fn over(&self, ring: Ring) -> Result<Self, Error> {
        if self.ring.characteristic() != 0 && ring != self.ring {
            return Err(Error::Ring(format!("an algebra over {} cannot be taken over {ring}", self.ring)));
        }
        let mut algebra = Self {
            ring,
            operations: BTreeMap::new(),
            names: self.names.clone(),
            degrees: self.degrees.clone(),
            ..*self
        };
        self.operations.values().flatten().try_for_each(|row| algebra.push(row.clone()))?;
        Ok(algebra)
    }

    /// Which operations there are, and how large.
    pub fn info(&self) -> AlgebraInfo {
        AlgebraInfo {
            ring: self.ring,
            dimension: self.dimension(),
            max_arity: self.max_arity,
            arities: self.arities().collect(),
            constants: self.operations.values().map(Vec::len).collect(),
        }
    }

    fn operation(&self, arity: usize) -> &[Row] {
        self.operations.get(&arity).map_or(&[], Vec::as_slice)
    }

    fn is_odd(&self, element: u16) -> bool {
        self.degrees[usize::from(element)] % 2 != 0
    }

    fn is_named(&self) -> bool {
        !default_names(self.dimension()).eq(self.names.iter().map(String::as_str))
    }

    fn require_arity(&self, needed: usize) -> Result<(), Error> {
        match self.max_arity {
            _ if needed == 0 => Err(Error::Algebra("arities start at 1".into())),
            Some(known) if known < needed => Err(Error::ArityUnknown { known, needed }),
            _ => Ok(()),
        }
    }
}
