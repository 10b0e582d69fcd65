//! Staircase and derived matrices.

use std::io::Write;

use diagonal::{DerivedMatrix, StepMatrix};
use notation::ToLatex;

use crate::{Host, List, ListArgs, Report, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// The staircase matrix of a permutation, or the permutation of a staircase matrix
    #[command(
        after_help = "Examples:\n  combimat diagonal staircase 32514\n  combimat diagonal staircase '.14/25./3..' --format json"
    )]
    Staircase {
        /// A permutation such as 32514, or a matrix with . or 0 for an empty cell
        permutation: String,
    },
    /// List the matrices derived from a staircase matrix, with their terms
    #[command(
        after_help = "Examples:\n  combimat diagonal derived 32514\n  combimat diagonal derived 32514 -o derived.svg"
    )]
    Derived {
        /// A permutation such as 32514, or its staircase matrix
        permutation: String,
        #[command(flatten)]
        list: ListArgs,
    },
    /// Shift letters of a derived matrix to the right, and then down
    #[command(after_help = "Example:\n  combimat diagonal shift '.14/25./3..' --right 5 --down 5")]
    Shift {
        /// A staircase or derived matrix, with . or 0 for an empty cell
        matrix: String,
        /// Letters of one column, such as 4,5, to move one cell right; give it again for a further shift
        #[arg(long, value_name = "LETTERS", value_parser = letters)]
        right: Vec<Letters>,
        /// Letters of one row to move one cell down; give it again for a further shift
        #[arg(long, value_name = "LETTERS", value_parser = letters)]
        down: Vec<Letters>,
    },
}

type Letters = Vec<u32>;

fn letters(text: &str) -> Result<Letters, std::num::ParseIntError> {
    text.split(',').map(|letter| letter.trim().parse()).collect()
}

impl Command {
    pub(super) fn run(self, host: &mut Host) -> Result<()> {
        match self {
            Self::Staircase { permutation } => {
                let matrix: StepMatrix = host.read(&permutation)?;
                let info = matrix.info();
                host.emit(
                    Report::new(&info).text(|| &info).latex(|| matrix.to_latex()).figure(|| matrix.figure()),
                )
            }
            Self::Derived { permutation, list } => {
                let matrices = host.read::<StepMatrix>(&permutation)?.derived();
                let forms = List::new(&matrices)
                    .text(|matrix, line| _ = write!(line, "{matrix:#}  # {}", matrix.term()))
                    .latex(notation::latex::sequence)
                    .figure(DerivedMatrix::sheet);
                host.list(&list, forms)
            }
            Self::Shift { matrix, right, down } => {
                let matrix: DerivedMatrix = host.read(&matrix)?;
                let matrix = right.iter().try_fold(matrix, |matrix, letters| matrix.shift_right(letters))?;
                let matrix = down.iter().try_fold(matrix, |matrix, letters| matrix.shift_down(letters))?;
                let report = Report::new(&matrix).text(|| format!("{matrix}\n# {}", matrix.term()));
                host.emit(report.latex(|| matrix.to_latex()).figure(|| matrix.figure()))
            }
        }
    }
}
