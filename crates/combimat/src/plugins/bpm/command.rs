use std::num::ParseIntError;
use std::ops::RangeInclusive;

use crate::{ListArgs, SampleArgs};

#[derive(Debug, clap::Subcommand)]
#[command(
    after_help = "A matrix is written (1|2/3|0 12/4; 5/3 5/4), with outputs over inputs; or in LaTeX; or as \
    nested lists with the inputs first. Give it as text, a file, or - for standard input.\n\n\
    Example:\n  combimat bpm dim '(1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4)'"
)]
pub enum Command {
    /// Sets, maximal equalizer, shapes of the factors, dimension and numbers of equalizers
    #[command(after_help = "Example:\n  combimat bpm info '(1|2|0/3|0|4 1|2/5|0)'")]
    Info { matrix: String },
    /// Whether a matrix obeys the rules; exit code 1 if it breaks one
    #[command(after_help = "Example:\n  combimat bpm check '(1|2/3|0 12/4)'")]
    Check { matrix: String },
    /// The dimension as the paper prints it, and with pi where that differs
    #[command(after_help = "Example:\n  combimat bpm dim '(0/1 0|0/0|2)' --explain")]
    Dim {
        matrix: String,
        /// Show the working: each cut, factor, row and column with what it adds
        #[arg(long)]
        explain: bool,
    },
    /// The factors, from left to right
    #[command(after_help = "Examples:\n  combimat bpm factor '0|34|5/1|0|2'\n  \
        combimat bpm factor '(1|2|0/3|0|4 1|2/5|0)' -o factors.svg")]
    Factor {
        matrix: String,
        /// Factor the left factors too, until all are indecomposable
        #[arg(long)]
        full: bool,
        /// Split once, at this cut instead of the least
        #[arg(long, value_name = "CUT", conflicts_with = "full")]
        at: Option<String>,
    },
    /// The matrix that has these factors
    #[command(
        after_help = "Example:\n  combimat bpm factor '(1|2|0/3|0|4 1|2/5|0)' | combimat bpm compose -"
    )]
    Compose {
        #[arg(required = true)]
        factors: Vec<String>,
    },
    /// The bipartition that has these elementary factors
    #[command(after_help = "Example:\n  combimat bpm recover '(1/3; 0/3)' '(2/0 2/4)'")]
    Recover {
        #[arg(required = true)]
        factors: Vec<String>,
    },
    /// The maximal equalizer
    #[command(after_help = "Example:\n  combimat bpm equalizer '(1|2|0/3|0|4 1|2/5|0)'")]
    Equalizer { matrix: String },
    /// List all equalizers
    #[command(after_help = "Example:\n  combimat bpm equalizers '(1|2|0/3|0|4 1|2/5|0)' --kind column")]
    Equalizers {
        #[command(flatten)]
        family: Family,
        #[command(flatten)]
        list: ListArgs,
    },
    /// Count the equalizers without listing them
    #[command(after_help = "Example:\n  combimat bpm count '(1|2|0/3|0|4 1|2/5|0)' --kind row")]
    Count {
        #[command(flatten)]
        family: Family,
    },
    /// Merge blocks across every divider but those given, and say what that equalizes
    #[command(after_help = "Example:\n  combimat bpm equalize '(1|2|0/3|0|4 1|2/5|0)' '({1} {1})'")]
    Equalize { matrix: String, dividers: String },
    /// The maximal one of the equalizers given: widest, then lexicographically least
    #[command(after_help = "Example:\n  combimat bpm maximal '({1} {2})' '({1} {1})' '({} {})'")]
    Maximal {
        #[arg(required = true)]
        equalizers: Vec<String>,
    },
    /// Delete every empty biblock
    #[command(after_help = "Example:\n  combimat bpm pi '(0/1 0|0/0|2)'")]
    Pi { matrix: String },
    /// The transpose-rotation
    #[command(after_help = "Example:\n  combimat bpm rotate '(1|2/3|0 12/4)'")]
    Rotate { matrix: String },
    /// Random valid matrices
    #[command(after_help = "Example:\n  combimat bpm sample 2 3 --cuts 1 --seed 1")]
    Sample {
        rows: usize,
        columns: usize,
        /// The length of an entry: N or MIN..MAX [default: up to 4 more than the cuts]
        #[arg(long, value_name = "RANGE", value_parser = range)]
        lengths: Option<RangeInclusive<usize>>,
        /// The outputs of a row and the inputs of a column: N or MIN..MAX
        #[arg(long, value_name = "RANGE", value_parser = range, default_value = "0..3")]
        elements: RangeInclusive<usize>,
        /// Plant an equalizer with this many cuts
        #[arg(long, value_name = "N", default_value_t = 0)]
        cuts: usize,
        #[command(flatten)]
        draws: SampleArgs,
    },
    /// Draw a matrix; `factor -o FILE.svg` draws it with its factors
    #[command(
        after_help = "Example:\n  combimat bpm draw '((0|0/1|2; 0/12)(1/0 1/0 1/0) 1/3)' -o matrix.svg"
    )]
    Draw { matrix: String },
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Family {
    pub(super) matrix: String,
    /// What must become equal: outputs along rows, inputs down columns, or both
    #[arg(long, default_value = "two-sided")]
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub(super) enum Kind {
    Row,
    Column,
    TwoSided,
}

fn range(text: &str) -> Result<RangeInclusive<usize>, ParseIntError> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    Ok(least.parse()?..=most.parse()?)
}
