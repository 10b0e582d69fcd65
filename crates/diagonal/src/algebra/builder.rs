//! The one way in which an algebra is validated.

use std::collections::BTreeMap;

use jobs::TooLarge;
use notation::quoted;
use num_rational::BigRational;
use rustc_hash::{FxHashMap, FxHashSet};

use super::table::{Inputs, Row, check_size};
use super::{Algebra, Grading, Ring, default_names};
use crate::number::Number;
use crate::{Error, limits};

/// The parts of an [`Algebra`], which [`build`](Self::build) validates.
///
/// ```
/// # use diagonal::{Algebra, BigInt};
/// let wrong = Algebra::builder([1, 2]).names(["x", "y"]).constant([0, 1], 1, BigInt::from(1)).build();
/// assert_eq!(
///     wrong.unwrap_err().to_string(),
///     "the constant m2(x, y) = y has the wrong degree: its output must have degree 3, not 2",
/// );
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct AlgebraBuilder {
    degrees: Vec<i64>,
    pub(super) names: Option<Vec<String>>,
    pub(super) ring: Option<Ring>,
    pub(super) grading: Grading,
    pub(super) max_arity: Option<usize>,
    /// The constants by arity, in the form in which the algebra keeps them.
    operations: BTreeMap<usize, Vec<Row>>,
    /// The constants that were given, of which none past the limit is kept.
    count: usize,
    /// The first element given that is not in the basis.
    outside: Option<usize>,
}

impl AlgebraBuilder {
    pub(super) fn new(degrees: Vec<i64>) -> Self {
        let grading = Grading::default();
        let operations = BTreeMap::new();
        Self {
            degrees,
            names: None,
            ring: None,
            grading,
            max_arity: None,
            operations,
            count: 0,
            outside: None,
        }
    }

    /// A different name for each element of the basis.
    pub fn names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { names: Some(names.into_iter().map(Into::into).collect()), ..self }
    }

    /// The coefficients. The default is Z, or Q if a constant is a fraction.
    pub fn ring(self, ring: Ring) -> Self {
        Self { ring: Some(ring), ..self }
    }

    /// Which way the operations shift degrees.
    pub fn grading(self, grading: Grading) -> Self {
        Self { grading, ..self }
    }

    /// Says that the operations above this arity are unknown, rather than zero.
    pub fn max_arity(self, max_arity: usize) -> Self {
        Self { max_arity: Some(max_arity), ..self }
    }

    /// Says that m_n(inputs) holds `coefficient` times `output`.
    pub fn constant(
        mut self,
        inputs: impl IntoIterator<Item = usize>,
        output: usize,
        coefficient: impl Into<BigRational>,
    ) -> Self {
        self.add(inputs, output, coefficient.into().into());
        self
    }

    pub(super) fn add(
        &mut self,
        inputs: impl IntoIterator<Item = usize>,
        output: usize,
        coefficient: Number,
    ) {
        let mut narrow = |element: usize| {
            self.outside = self.outside.or((element >= self.degrees.len()).then_some(element));
            element as u16
        };
        let row = Row {
            inputs: inputs.into_iter().map(&mut narrow).collect(),
            output: narrow(output),
            coefficient,
        };
        self.count += 1;
        if self.count <= limits::MAX_CONSTANTS {
            self.operations.entry(row.inputs.len()).or_default().push(row);
        }
    }

    /// The algebra, unless a constant has the wrong degree, lies outside the basis or the ring, or comes twice.
    pub fn build(self) -> Result<Algebra, Error> {
        let Self { degrees, names, ring, grading, max_arity, operations, count, outside } = self;
        TooLarge::check("the size of the basis", degrees.len(), limits::MAX_BASIS)?;
        let largest_degree = degrees.iter().map(|degree| degree.unsigned_abs()).max().unwrap_or(0);
        TooLarge::check("the absolute value of a degree", largest_degree, limits::MAX_DEGREE.unsigned_abs())?;
        let names = names.unwrap_or_else(|| default_names(degrees.len()).collect());
        check_names(&names, degrees.len())?;
        let has_fractions = || operations.values().flatten().any(|row| !row.coefficient.is_integer());
        let ring = ring.unwrap_or_else(|| if has_fractions() { Ring::RATIONALS } else { Ring::INTEGERS });
        let mut algebra = Algebra { ring, grading, degrees, names, max_arity, operations: BTreeMap::new() };
        let highest = max_arity.or(operations.keys().copied().max()).unwrap_or(1);
        TooLarge::check("the arity", highest, limits::MAX_ARITY)?;
        algebra.require_arity(highest)?;
        check_size(count, 1)?;
        algebra.narrow(outside.as_slice())?;

        for (arity, mut rows) in operations {
            algebra.require_arity(arity)?;
            rows.sort_unstable_by(Row::by_inputs);
            rows.iter().try_for_each(|row| algebra.check_degree(row))?;
            if let Some(twice) = rows.windows(2).find(|pair| pair[0].by_inputs(&pair[1]).is_eq()) {
                let constant = algebra.describe(&twice[1]);
                return Err(Error::Algebra(format!(
                    "the constant {constant} is given twice, for the same inputs and output"
                )));
            }
            for row in &mut rows {
                row.coefficient = algebra.admit(row)?;
            }
            rows.retain(|row| row.coefficient != Number::ZERO);
            algebra.operations.extend((!rows.is_empty()).then_some((arity, rows)));
        }
        Ok(algebra)
    }
}

fn check_names(names: &[String], dimension: usize) -> Result<(), Error> {
    let mut seen = FxHashSet::default();
    let fault = if names.len() != dimension {
        format!("there are {dimension} degrees but {} names", names.len())
    } else if let Some(name) =
        names.iter().find(|name| name.is_empty() || name.trim() != *name || name.contains(char::is_control))
    {
        format!("the name {} is empty, starts or ends with a space, or has a control character", quoted(name))
    } else if let Some(name) = names.iter().find(|name| !seen.insert(*name)) {
        format!("two elements of the basis are named {}", quoted(name))
    } else {
        return Ok(());
    };
    Err(Error::Algebra(fault))
}

pub(super) fn no_such_name(name: &str) -> Error {
    Error::Algebra(format!("no element of the basis is named {}", quoted(name)))
}

/// The place of each name.
pub(super) fn places(names: &[String]) -> FxHashMap<&str, usize> {
    names.iter().map(String::as_str).zip(0..).collect()
}

impl Algebra {
    pub(super) fn narrow(&self, elements: &[usize]) -> Result<Inputs, Error> {
        match elements.iter().find(|&&element| element >= self.dimension()) {
            Some(element) => Err(Error::Algebra(format!(
                "the basis has {} elements, counted from 0, so {element} is not one of them",
                self.dimension()
            ))),
            None => Ok(elements.iter().map(|&element| element as u16).collect()),
        }
    }

    fn check_degree(&self, row: &Row) -> Result<(), Error> {
        let degree = |element: &u16| self.degrees[usize::from(*element)];
        let shift = match self.grading {
            Grading::Cohomological => 2 - row.inputs.len() as i64,
            Grading::Homological => row.inputs.len() as i64 - 2,
        };
        let (expected, found) = (row.inputs.iter().map(degree).sum::<i64>() + shift, degree(&row.output));
        if expected == found || row.coefficient == Number::ZERO {
            return Ok(());
        }
        Err(Error::WrongDegree { constant: self.describe(row), expected, found })
    }

    /// A row's coefficient in the ring.
    fn admit(&self, row: &Row) -> Result<Number, Error> {
        let outside =
            || Error::Ring(format!("the constant {} has no value in {}", self.describe(row), self.ring));
        self.ring.admit(&row.coefficient).ok_or_else(outside)
    }

    /// Takes a row into the ring and appends it to its operation, unless it is zero there.
    pub(super) fn push(&mut self, row: Row) -> Result<(), Error> {
        let coefficient = self.admit(&row)?;
        if coefficient != Number::ZERO {
            self.operations.entry(row.inputs.len()).or_default().push(Row { coefficient, ..row });
        }
        Ok(())
    }
}
