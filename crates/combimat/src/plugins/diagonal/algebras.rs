//! A∞-algebras.

use diagonal::{Algebra, Ring, Warning};
use notation::ToLatex;

use crate::{Host, Report, Result};

const ALGEBRA: &str =
    "An algebra as JSON or as equations, a file, - for standard input, or madsen(ORDER,MAX_DEGREE)";

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// The tensor product of two A∞-algebras, up to an arity
    #[command(after_help = "Examples:
  combimat diagonal tensor 'madsen(3,3)' 'madsen(3,3)' --max-arity 4 --ring F3 -o product.json
  combimat diagonal tensor 'madsen(4,3)' 'madsen(4,3)' --max-arity 8 --summary")]
    Tensor {
        #[arg(help = ALGEBRA)]
        a: String,
        /// The second factor
        b: String,
        /// The highest arity to compute
        #[arg(long, value_name = "N")]
        max_arity: usize,
        #[command(flatten)]
        output: Output,
    },
    /// Check the Stasheff identities, and name the first inputs on which one fails
    #[command(after_help = "Example:\n  combimat diagonal stasheff '|x| = 1, |y| = 2, m3(x, x, x) = y'")]
    Stasheff {
        #[arg(help = ALGEBRA)]
        algebra: String,
        /// The highest arity to check [default: all that the known operations decide]
        #[arg(long, value_name = "N")]
        max_arity: Option<usize>,
        #[command(flatten)]
        ring: RingArg,
    },
    /// Madsen's A∞-structure on the cohomology of a cyclic group
    #[command(after_help = "Example:\n  combimat diagonal madsen 3 --max-degree 4 --ring F3")]
    Madsen {
        /// The order of the group
        order: usize,
        /// The highest degree to keep
        #[arg(long, value_name = "D")]
        max_degree: usize,
        #[command(flatten)]
        output: Output,
    },
    /// Validate an algebra, and print it in another format or over another ring
    #[command(
        after_help = "Example:\n  combimat diagonal algebra '|x| = 0, m2(x, x) = 1/2*x' --ring F5 --format json"
    )]
    Algebra {
        #[arg(help = ALGEBRA)]
        algebra: String,
        #[command(flatten)]
        output: Output,
    },
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct RingArg {
    /// Take the constants over Z, Q or a prime field such as F3
    #[arg(long)]
    ring: Option<Ring>,
}

impl RingArg {
    fn apply(self, algebra: Algebra) -> Result<Algebra> {
        Ok(self.ring.map(|ring| algebra.over(ring)).transpose()?.unwrap_or(algebra))
    }

    fn read(self, host: &mut Host, argument: &str) -> Result<Algebra> {
        let built_in = argument.strip_prefix("madsen(").and_then(|rest| rest.strip_suffix(')'));
        let numbers = built_in.map(super::terms::two_numbers).transpose();
        self.apply(match numbers.map_err(|error| error.context("in madsen(ORDER,MAX_DEGREE)"))? {
            Some((order, max_degree)) => Algebra::madsen(order, max_degree)?,
            None => host.read(argument)?,
        })
    }
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Output {
    #[command(flatten)]
    ring: RingArg,
    /// Print only which operations are not zero, and how many constants each has
    #[arg(long)]
    summary: bool,
}

fn warn(host: &mut Host, warnings: impl IntoIterator<Item = Warning>) {
    warnings.into_iter().for_each(|warning| host.warn(warning));
}

impl Command {
    pub(super) fn run(self, host: &mut Host) -> Result<()> {
        let (algebra, output) = match self {
            Self::Tensor { a, b, max_arity, output } => {
                let (a, b) = (output.ring.read(host, &a)?, output.ring.read(host, &b)?);
                let product = a.tensor(&b, max_arity, &host.control())?;
                let warnings = a.tensor_warnings(&b, max_arity, &host.control());
                warn(host, warnings);
                (product, output)
            }
            Self::Madsen { order, max_degree, output } => {
                let algebra = output.ring.apply(Algebra::madsen(order, max_degree)?)?;
                warn(host, Warning::for_madsen(order, algebra.ring()));
                (algebra, output)
            }
            Self::Algebra { algebra, output } => {
                let algebra = output.ring.read(host, &algebra)?;
                warn(host, algebra.ring_warning());
                (algebra, output)
            }
            Self::Stasheff { algebra, max_arity, ring } => {
                let algebra = ring.read(host, &algebra)?;
                let check = algebra.check(max_arity, &host.control())?;
                warn(host, algebra.ring_warning());
                match check.holds {
                    true => warn(host, algebra.check_warning(max_arity)),
                    false => host.fail_check(),
                }
                return host.emit(Report::new(&check).text(|| &check));
            }
        };
        match output.summary {
            true => host.emit(Report::new(algebra.info())),
            false => host.emit(Report::new(&algebra).text(|| &algebra).latex(|| algebra.to_latex())),
        }
    }
}
