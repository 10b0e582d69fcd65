//! The steps of Konieczny's paper.

use boolmat::reference::{self, LoopOrder};
use notation::latex::sequence;

use crate::{Host, Report, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Theorem 3.1: the row of the top 1 in each column, and the two conditions for regularity
    #[command(after_help = "Example:\n  combimat boolmat paper pivots 001/101/110")]
    Pivots {
        /// The matrix
        a: String,
    },
    /// Algorithms 3.2 and 3.3: the steps to a reduced idempotent of the D-class
    #[command(after_help = "Example:\n  combimat boolmat paper reduce 0111/1111/0100/1110")]
    Reduce {
        /// The matrix
        a: String,
    },
    /// Theorem 4.1: the extensions of a reduced, regular and sorted matrix by one row
    #[command(after_help = "Example:\n  combimat boolmat paper extensions 1000/1010/0000/0000")]
    Extensions {
        /// The matrix
        a: String,
    },
    /// How many matrices Algorithm 4.3 stores at once for B_N
    #[command(after_help = "Example:\n  combimat boolmat paper storage 5 --vectors-outside")]
    Storage {
        /// The size
        n: usize,
        /// Nest the loops of step 7 with v outside and z inside, unlike the printed lists
        #[arg(long)]
        vectors_outside: bool,
    },
    /// The last paragraph: fill the zero columns and then the zero rows of each reduced idempotent of B_N
    #[command(after_help = "Example:\n  combimat boolmat paper fill 3")]
    Fill {
        /// The size
        n: usize,
    },
}

pub(super) fn run(command: Command, host: &mut Host) -> Result<()> {
    match command {
        Command::Pivots { a } => {
            let pivots = reference::pivots(&host.read_matrix(&a)?);
            host.emit(Report::new(pivots))
        }
        Command::Reduce { a } => {
            let steps = reference::algorithm_3_3(&host.read_matrix(&a)?)?;
            let matrices = [&steps.alpha_1, &steps.alpha_2, &steps.alpha_3].into_iter().chain(&steps.epsilon);
            host.emit(Report::new(&steps).latex(|| sequence(&Vec::from_iter(matrices.cloned()))))
        }
        Command::Extensions { a } => {
            let found = reference::extensions(&host.read_matrix(&a)?, LoopOrder::ZOuterVInner)?;
            host.emit(Report::new(&found).latex(|| sequence(&found.extensions)))
        }
        Command::Storage { n, vectors_outside } => {
            let order = if vectors_outside { LoopOrder::VOuterZInner } else { LoopOrder::ZOuterVInner };
            host.emit(Report::new(reference::storage(n, order, &host.control())?))
        }
        Command::Fill { n } => {
            let filling = reference::fill_zero_lines(n, &host.control())?;
            host.emit(Report::new(&filling).latex(|| sequence(filling.example.as_slice().as_flattened())))
        }
    }
}
