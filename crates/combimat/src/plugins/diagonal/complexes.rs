//! The complex of some cells with all their faces.

use diagonal::linear::SparseMatrix;
use diagonal::{AnyChain, AnyComplex, Ring};
use notation::ToLatex;
use serde::Serialize;

use super::cells::{ChainArg, report};
use crate::{Format, Host, Report, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// The homology of the cells of a sum with all their faces
    #[command(after_help = "Examples:
  combimat diagonal homology '12|3 + 3|12'
  combimat diagonal boundary 1234 | combimat diagonal homology - --ring F2")]
    Homology {
        #[command(flatten)]
        cells: ChainArg,
        /// The coefficients: Z, Q or a prime field such as F3
        #[arg(long, default_value = "Z")]
        ring: Ring,
    },
    /// The matrix of the boundary on the cells of a sum with all their faces
    #[command(after_help = "Example:\n  combimat diagonal boundary-matrix '(xxxx)' 1 --format json")]
    BoundaryMatrix {
        #[command(flatten)]
        cells: ChainArg,
        /// The dimension of the columns' cells; that of the rows' is one less
        dimension: usize,
    },
    /// An integer chain with a given boundary; exits with 1 if there is none
    #[command(after_help = "Example:\n  combimat diagonal preimage '3|2|1 - 1|2|3' 123")]
    Preimage {
        #[command(flatten)]
        boundary: ChainArg,
        /// The chain is sought among the cells of this sum and all their faces
        #[arg(allow_hyphen_values = true)]
        cells: String,
    },
}

impl Command {
    pub(super) fn run(self, host: &mut Host) -> Result<()> {
        let control = host.control();
        match self {
            Self::Homology { cells, ring } => {
                let homology = AnyComplex::new(&cells.read(host)?, &control)?.homology(ring, &control)?;
                host.emit(Report::new(&homology).text(|| &homology).latex(|| homology.to_latex()))
            }
            Self::BoundaryMatrix { cells, dimension } => {
                let complex = AnyComplex::new(&cells.read(host)?, &control)?;
                let labelled = Labelled {
                    row_cells: dimension.checked_sub(1).map_or(Vec::new(), |below| complex.cell_names(below)),
                    column_cells: complex.cell_names(dimension),
                    matrix: complex.boundary_matrix(dimension),
                };
                let latex = || labelled.rows().map(notation::latex::matrix);
                host.emit(
                    Report::new(&labelled).form(Format::TEXT, || labelled.text()).form(Format::LATEX, latex),
                )
            }
            Self::Preimage { boundary, cells } => {
                let (boundary, cells): (_, AnyChain) = (boundary.read(host)?, host.read(&cells)?);
                let Some(chain) = AnyComplex::new(&cells, &control)?.preimage(&boundary, &control)? else {
                    const NONE: &str = "not a boundary in this complex";
                    host.fail_check();
                    return host.emit(
                        Report::keyed("chain", ()).text(|| NONE).latex(|| notation::latex::text(NONE)),
                    );
                };
                host.emit(report(&chain))
            }
        }
    }
}

/// A boundary matrix with the cells that its rows and columns stand for.
#[derive(Serialize)]
struct Labelled<'a> {
    row_cells: Vec<String>,
    column_cells: Vec<String>,
    matrix: &'a SparseMatrix,
}

impl Labelled<'_> {
    fn rows(&self) -> Result<Vec<Vec<diagonal::BigRational>>, diagonal::Error> {
        self.matrix.to_rows().map_err(|error| match error {
            diagonal::Error::TooLarge(error) => error.with_help("--format json gives that").into(),
            other => other,
        })
    }

    fn text(&self) -> Result<String, diagonal::Error> {
        let mut text = format!("# columns: {}\n", self.column_cells.join(", "));
        for (row, cell) in self.rows()?.iter().zip(&self.row_cells) {
            text.extend(row.iter().map(|entry| format!("{:>2} ", entry.to_string())));
            text.extend([" # ", cell, "\n"]);
        }
        Ok(text)
    }
}
