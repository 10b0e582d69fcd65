//! The commands on one matrix or two.

use std::collections::BTreeMap;

use boolmat::{BoolMat, Criterion, Poset};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use notation::ToLatex;
use serde_json::json;

use crate::{Format, Host, Report, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Ranks, regularity, index and period, D-class and properties of a square matrix
    ///
    /// A value is null if it is out of budget; reduced_idempotent is null if the matrix is not regular.
    #[command(after_help = "Example:\n  combimat boolmat info 0111/1111/0100/1110")]
    Info {
        /// The matrix: its text, a file, or - for standard input
        a: String,
    },
    /// Green's relations and orders in B_n, with witnesses
    ///
    /// The witness of a_leq_L_b is the greatest x with a = xb, that of a_leq_R_b the greatest y with a = by, and
    /// that of a_leq_J_b some x and y with a = xby. An answer is null if it is out of budget.
    #[command(after_help = "Example:\n  combimat boolmat compare 110/010/110 101/001/101")]
    Compare {
        /// The matrix a
        a: String,
        /// The matrix b, of the same size
        b: String,
    },
    /// The D-class of a square matrix: its canonical member and its sizes
    #[command(after_help = "Example:\n  combimat boolmat class 001/101/110")]
    Class {
        /// The matrix
        a: String,
    },
    /// The row space with its basis, and the inclusions among the rows
    #[command(after_help = "Example:\n  combimat boolmat space 1010/0101/1100/1110")]
    Space {
        /// The matrix, of any shape
        a: String,
        /// Take the columns as the rows
        #[arg(long)]
        transpose: bool,
    },
    /// Whether axa = a for some x, by each of four criteria
    #[command(after_help = "Example:\n  combimat boolmat regular 001/101/110 --criterion schein")]
    Regular {
        /// The matrix, of any shape
        a: String,
        /// Use only this one
        #[arg(long, value_parser = criteria())]
        criterion: Option<Criterion>,
    },
    /// The greatest x with axa = a, and the greatest with xax = x as well; null if a is not regular
    #[command(after_help = "Example:\n  combimat boolmat inverse 0111/1111/0100/1110")]
    Inverse {
        /// The matrix, of any shape
        a: String,
    },
    /// The product of matrices, from left to right
    #[command(after_help = "Example:\n  combimat boolmat product 110/001 10/01/11")]
    Product {
        /// The factors
        #[arg(required = true)]
        factors: Vec<String>,
    },
    /// A power of a square matrix
    #[command(after_help = "Example:\n  combimat boolmat power 010/001/100 1000000000000000000000")]
    Power {
        /// The matrix
        a: String,
        /// The exponent, from 0
        exponent: String,
    },
    /// Rows made columns
    #[command(after_help = "Example:\n  combimat boolmat transpose 110/001")]
    Transpose {
        /// The matrix
        a: String,
    },
    /// The least relation of a kind that contains a square matrix
    #[command(after_help = "Example:\n  combimat boolmat closure 010/001/000 --kind preorder")]
    Closure {
        /// The matrix
        a: String,
        /// The kind
        #[arg(long, default_value = "transitive")]
        kind: Closure,
    },
    /// The number of a square matrix, as GAP's NumberBooleanMat gives it
    #[command(after_help = "Example:\n  combimat boolmat number 001/101/110")]
    Number {
        /// The matrix
        a: String,
    },
    /// The N x N matrix with a number, as GAP's BooleanMatNumber gives it
    #[command(after_help = "Example:\n  combimat boolmat from-number 3 111")]
    FromNumber {
        /// The size
        n: usize,
        /// The number, from 1 to 2^(N^2): its digits, a file, or -
        number: String,
    },
    /// The Hasse diagram of a partial order: its covers [lower, higher] from 1, DOT, or a picture
    #[command(after_help = "Example:\n  combimat boolmat hasse 1011/0101/0010/0001 -o order.svg")]
    Hasse {
        /// The order, with i <= j if entry (i, j) is 1
        a: String,
        /// Take the least order that contains the matrix, such as that of a Hasse diagram's edges
        #[arg(long)]
        close: bool,
    },
    /// A square matrix as a directed graph, in SVG, TikZ or DOT
    #[command(after_help = "Example:\n  combimat boolmat draw 110/001/100 -o relation.svg")]
    Draw {
        /// The matrix
        a: String,
    },
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Closure {
    Reflexive,
    Symmetric,
    Transitive,
    Preorder,
    Equivalence,
}

fn criteria() -> impl TypedValueParser<Value = Criterion> {
    PossibleValuesParser::new(Criterion::ALL.iter().map(|criterion| criterion.name()))
        .try_map(|name| name.parse())
}

pub(super) fn run(command: Command, host: &mut Host) -> Result<()> {
    let control = &host.control_with_budget(boolmat::limits::SUGGESTED_BUDGET);
    let mut read = |argument: &str| host.read_matrix(argument);
    let matrix = match command {
        Command::Info { a } => {
            let a = read(&a)?;
            let info = a.info(control)?;
            let undecided = info.d_class_size.is_none();
            return emit_partly(host, Report::new(&info).latex(|| a.to_latex()), undecided);
        }
        Command::Compare { a, b } => {
            let comparison = read(&a)?.compare(&read(&b)?, control)?;
            let undecided = [comparison.d, comparison.a_leq_j_b, comparison.b_leq_j_a].contains(&None);
            return emit_partly(host, Report::new(&comparison), undecided);
        }
        Command::Class { a } => {
            let a = read(&a)?;
            let class = a.size().and_then(|_| a.d_class(control))?;
            return host.emit(Report::new(&class).latex(|| class.canonical.to_latex()));
        }
        Command::Space { a, transpose } => {
            let a = read(&a)?;
            let space = if transpose { a.transpose() } else { a }.space_info(control)?;
            let members = || Vec::from_iter(space.row_space.iter().map(ToLatex::to_latex)).join(", ");
            return host.emit(Report::new(&space).latex(|| format!(r"\{{{}\}}", members())));
        }
        Command::Regular { a, criterion } => {
            let verdicts = match (read(&a)?, criterion) {
                (a, Some(criterion)) => {
                    BTreeMap::from([(criterion, Some(a.is_regular_by(criterion, control)?))])
                }
                (a, None) => a.regularity_by_each(control)?,
            };
            let (regular, undecided) =
                (verdicts.values().find_map(|&one| one), verdicts.values().any(Option::is_none));
            return emit_partly(
                host,
                Report::new(json!({ "regular": regular, "criteria": verdicts })),
                undecided,
            );
        }
        Command::Inverse { a } => {
            let inverses = read(&a)?.inverses();
            let latex = || {
                inverses
                    .greatest_inverse
                    .as_ref()
                    .map_or(notation::latex::text("not regular"), ToLatex::to_latex)
            };
            return host.emit(Report::new(&inverses).latex(latex));
        }
        Command::Number { a } => {
            let number = read(&a)?.gap_number()?;
            return host.emit(Report::number("number", &number));
        }
        Command::Hasse { a, close } => {
            let a = read(&a)?;
            let poset = Poset::new(if close { a.preorder_closure()? } else { a })?;
            let covers = Vec::from_iter(poset.covers().into_iter().map(|(low, high)| [low + 1, high + 1]));
            let report = Report::new(json!({ "rows": poset, "covers": covers }));
            return host.emit(report.latex(|| poset.to_latex()).graph(|| poset.diagram()));
        }
        Command::Draw { a } => {
            let a = read(&a)?;
            return host.emit(Report::value("rows", &a).graph(|| a.diagram()).by_default(Format::SVG));
        }
        Command::Product { factors } => {
            let first = read(&factors[0])?;
            factors[1..].iter().try_fold(first, |left, right| anyhow::Ok(left.product(&read(right)?)?))?
        }
        Command::Power { a, exponent } => read(&a)?.power(&host.read_number(&exponent)?, control)?,
        Command::Transpose { a } => read(&a)?.transpose(),
        Command::Closure { a, kind } => match kind {
            Closure::Reflexive => read(&a)?.reflexive_closure()?,
            Closure::Symmetric => read(&a)?.symmetric_closure()?,
            Closure::Transitive => read(&a)?.transitive_closure()?,
            Closure::Preorder => read(&a)?.preorder_closure()?,
            Closure::Equivalence => read(&a)?.equivalence_closure()?,
        },
        Command::FromNumber { n, number } => BoolMat::from_gap_number(n, &host.read_number(&number)?)?,
    };
    host.emit(Report::value("rows", &matrix).graph(|| matrix.diagram()))
}

fn emit_partly(host: &mut Host, report: Report, undecided: bool) -> Result<()> {
    if undecided {
        host.warn("some answers are null because they are out of budget; a larger --budget may settle them");
    }
    host.emit(report)
}
