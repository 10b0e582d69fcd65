use jobs::{Control, Stopped};
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::{Bpm, Dimensions, Dividers, EqualizerKind, Equalizers, Error, GeneralizedBpm};

/// What there is to say of a matrix. A field is `None` where its answer is out of budget or too large.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Info {
    /// The matrix itself.
    pub matrix: GeneralizedBpm,
    /// Its skeleton, if it has a product among its entries.
    pub skeleton: Option<Bpm>,
    /// The numbers of rows and columns.
    pub shape: (usize, usize),
    /// The length of each entry, row by row.
    pub lengths: Vec<Vec<usize>>,
    /// The inputs of all columns.
    pub input_set: Vec<u32>,
    /// The outputs of all rows.
    pub output_set: Vec<u32>,
    /// Whether it has a cut.
    pub decomposable: bool,
    /// The maximal equalizer.
    pub maximal_equalizer: Dividers,
    /// The rows and columns of each factor of the paper's factorization.
    pub factor_shapes: Option<Vec<(usize, usize)>>,
    /// The number of factors of the full factorization.
    pub full_factor_count: Option<usize>,
    /// The dimension in both conventions.
    #[serde(flatten)]
    pub dimensions: Dimensions,
    /// The number of two-sided equalizers.
    #[serde(with = "notation::decimal::option")]
    pub equalizer_count: Option<BigUint>,
    /// The number of row equalizers.
    #[serde(with = "notation::decimal::option")]
    pub row_equalizer_count: Option<BigUint>,
    /// The number of column equalizers.
    #[serde(with = "notation::decimal::option")]
    pub column_equalizer_count: Option<BigUint>,
}

impl Bpm {
    /// A summary. The budget holds for each of its optional fields; the dimension is always computed.
    pub fn info(&self, control: &Control) -> Result<Info, Error> {
        GeneralizedBpm::from(self.clone()).info(control)
    }
}

impl GeneralizedBpm {
    /// As [`Bpm::info`].
    pub fn info(&self, control: &Control) -> Result<Info, Error> {
        let skeleton = self.skeleton();
        let (rows, columns) = (skeleton.rows(), skeleton.columns());
        let count = |kind| affordable(Equalizers::new(skeleton).with_kind(kind).count(control));
        Ok(Info {
            matrix: self.clone(),
            skeleton: (!self.is_plain()).then(|| skeleton.clone()),
            shape: (rows, columns),
            lengths: crate::matrix::table(rows, columns, |row, column| {
                skeleton.levels(row, column).length as usize
            }),
            input_set: skeleton.input_set().to_vec(),
            output_set: skeleton.output_set().to_vec(),
            decomposable: skeleton.is_decomposable(),
            maximal_equalizer: skeleton.maximal_equalizer(),
            factor_shapes: affordable(self.factorization(control))?.map(|product| product.shapes()),
            full_factor_count: affordable(self.full_factorization(control))?
                .map(|product| product.factors().len()),
            dimensions: self.dimensions(&control.clone().with_budget(u64::MAX))?,
            equalizer_count: count(EqualizerKind::TwoSided)?,
            row_equalizer_count: count(EqualizerKind::Row)?,
            column_equalizer_count: count(EqualizerKind::Column)?,
        })
    }
}

fn affordable<T>(result: Result<T, Error>) -> Result<Option<T>, Error> {
    match result {
        Err(Error::TooLarge(_) | Error::Stopped(Stopped::OutOfBudget { .. })) => Ok(None),
        other => other.map(Some),
    }
}
