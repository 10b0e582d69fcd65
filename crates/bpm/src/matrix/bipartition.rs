use jobs::TooLarge;
use partitions::Partition;

use crate::limits::MAX_SIZE;
use crate::matrix::Levels;
use crate::{Bpm, Dimension, Error, Factorization, Rule};

/// An input partition and an output partition of one length (Freeman and Umble, Definition 4).
///
/// The text form is a fraction with the **outputs first**; the JSON form is a list with the **inputs first**.
///
/// ```
/// # use bpm::Bipartition;
/// let bipartition: Bipartition = "[[[1], [2], [4]], [[5, 6], [], []]]".parse()?;
/// assert_eq!(bipartition.to_string(), "56|0|0/1|2|4");
/// assert_eq!(bipartition.input_set(), [1, 2, 4]);
/// # Ok::<(), bpm::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bipartition {
    pub(crate) inputs: Partition,
    pub(crate) outputs: Partition,
}

impl Bipartition {
    /// Pairs two partitions. Fails unless they have one length.
    pub fn new(inputs: Partition, outputs: Partition) -> Result<Self, Error> {
        let (below, above) = (inputs.length(), outputs.length());
        if below != above {
            return Err(
                Rule::Length.broken(format!("the outputs have length {above} and the inputs {below}"))
            );
        }
        Ok(Self { inputs, outputs })
    }

    /// The denominator.
    pub fn inputs(&self) -> &Partition {
        &self.inputs
    }

    /// The numerator.
    pub fn outputs(&self) -> &Partition {
        &self.outputs
    }

    /// The union of the input blocks, in increasing order.
    #[doc(alias = "IS")]
    pub fn input_set(&self) -> &[u32] {
        self.inputs.ground_set()
    }

    /// The union of the output blocks, in increasing order.
    #[doc(alias = "OS")]
    pub fn output_set(&self) -> &[u32] {
        self.outputs.ground_set()
    }

    /// The number of biblocks.
    pub fn length(&self) -> usize {
        self.inputs.length()
    }

    /// Whether the length is 1.
    pub fn is_elementary(&self) -> bool {
        self.length() == 1
    }

    /// Whether every block is empty.
    pub fn is_null(&self) -> bool {
        self.input_set().is_empty() && self.output_set().is_empty()
    }

    /// Unites neighbouring biblocks across every divider that is not in `kept`, counted from 1.
    pub fn merge(&self, kept: &[usize]) -> Result<Self, Error> {
        Ok(Self { inputs: self.inputs.merge(kept)?, outputs: self.outputs.merge(kept)? })
    }

    /// Deletes every biblock `0/0`; a null bipartition becomes `0/0`.
    #[must_use]
    pub fn pi(&self) -> Self {
        // Keeping the divider after each occupied biblock but the last merges the empty ones away.
        let mut kept: Vec<_> = self.levels().all().map(|level| level as usize + 1).collect();
        kept.sort_unstable();
        kept.dedup();
        kept.pop();
        self.merge(&kept).expect("each kept divider has an occupied biblock after it")
    }

    /// Swaps the two sides and reverses the order of the blocks (Freeman and Umble, Definition 12).
    #[must_use]
    pub fn rotation(&self) -> Self {
        Self { inputs: self.outputs.reversed(), outputs: self.inputs.reversed() }
    }

    /// The dimension of the 1 x 1 matrix, on which both conventions agree. Linear.
    pub fn dimension(&self) -> Dimension {
        self.levels().factor_dimensions().sum()
    }

    /// The elementary factors, one for each biblock (Freeman and Umble, Algorithm 1).
    ///
    /// Factor k has a column for each block of the embedding partition of `Ak` in `A1 + .. + Ak`, and a row for
    /// each block of that of `Bk` in `Bk + .. + Br`. [`Factorization::recover`] is the inverse.
    #[doc(alias = "indecomposableFactorization")]
    pub fn factorization(&self) -> Result<Factorization, Error> {
        let factor = |frame: Frame| {
            let entry = |x: &Vec<u32>, y: &Vec<u32>| Self::new(Partition::new([x])?, Partition::new([y])?);
            let row = |y| frame.columns.iter().map(|x| entry(x, y)).collect();
            Bpm::new(frame.rows.iter().map(row).collect::<Result<_, _>>()?)
        };
        Factorization::new(self.frames()?.into_iter().map(factor).collect::<Result<_, _>>()?)
    }

    /// The rows and columns of each factor of Algorithm 1.
    pub(crate) fn frames(&self) -> Result<Vec<Frame>, Error> {
        let (mut size, mut columns, mut rows) = (0usize, 1, 1 + self.output_set().len());
        for (inputs, outputs) in self.inputs.block_sizes().into_iter().zip(self.outputs.block_sizes()) {
            rows -= outputs;
            size = size.saturating_add(Bpm::size_of_elementary((rows, outputs), (columns, inputs)));
            columns += inputs;
        }
        TooLarge::check("the size of the factors", size, MAX_SIZE)?;
        let rows = embeddings(&self.outputs.reversed())?.into_iter().rev();
        Ok(rows.zip(embeddings(&self.inputs)?).map(|(rows, columns)| Frame { rows, columns }).collect())
    }

    pub(crate) fn levels(&self) -> Levels<'_> {
        Levels {
            length: self.length() as u32,
            inputs: self.inputs.level_word(),
            outputs: self.outputs.level_word(),
        }
    }
}

/// The output set of each row of a factor, and the input set of each column.
pub(crate) struct Frame {
    pub(crate) rows: Vec<Vec<u32>>,
    pub(crate) columns: Vec<Vec<u32>>,
}

/// The embedding partition of each block in the union of the blocks up to it.
fn embeddings(partition: &Partition) -> Result<Vec<Vec<Vec<u32>>>, Error> {
    let mut union = Vec::new();
    let embed = |block: Vec<u32>| {
        union.extend(&block);
        Ok(Partition::embedding(&block, &union)?.blocks())
    };
    partition.blocks().into_iter().map(embed).collect()
}
