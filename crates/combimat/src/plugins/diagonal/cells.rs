//! Any faces and trees, and sums of them.

use std::num::NonZeroUsize;

use diagonal::{AnyChain, Corollas, Face, LevelTree, PlanarTree, Projection, tamari};
use notation::ToLatex;

use super::ConventionArg;
use crate::{Format, Host, Report, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// The diagonal of any face or tree, or of a sum of them
    #[command(after_help = "Examples:
  combimat diagonal of '13|24'
  combimat diagonal of '((xxx)xx)' --format latex
  combimat diagonal of 123 --at 1,2")]
    Of {
        #[command(flatten)]
        chain: ChainArg,
        #[command(flatten)]
        convention: ConventionArg,
        /// Take the diagonal at these factors in turn, counted from 1: 1,1 is (Δ⊗1)Δ and 1,2 is (1⊗Δ)Δ
        #[arg(long, value_name = "FACTORS", value_delimiter = ',')]
        at: Vec<NonZeroUsize>,
    },
    /// The sum of two chains
    #[command(after_help = "Example:\n  combimat diagonal add '12|3 - 1|23' '2*1|23'")]
    Add(TwoChains),
    /// The first chain minus the second
    #[command(after_help = "Example:
  combimat diagonal subtract \"$(combimat diagonal of 123 --at 1,1)\" \"$(combimat diagonal of 123 --at 1,2)\"")]
    Subtract(TwoChains),
    /// The boundary of a face, a tree or a tensor of them, or of a sum of these
    #[command(after_help = "Examples:
  combimat diagonal boundary '(xxxx)'
  combimat diagonal permutahedron 3 | combimat diagonal boundary -")]
    Boundary(ChainArg),
    /// The signed Tonks projection of a face or a tensor of faces, or of a sum of them
    #[command(after_help = "Examples:
  combimat diagonal tonks '23|14 + 13|24'
  combimat diagonal permutahedron 3 | combimat diagonal tonks -")]
    Tonks(ChainArg),
    /// A face as a tree with levels and as a composition of corollas, from any of the three
    #[command(after_help = "Examples:
  combimat diagonal tree '5|13|24'
  combimat diagonal tree '((xx)_2(xx)_2(xx)_1)_3' -o tree.svg
  combimat diagonal tree --corollas '[[1,1,1,1,2],[2,2,1],[3]]' --format dot")]
    Tree {
        /// A face such as `5|13|24`, or a tree with levels such as `((xx)_1x)_2`
        face: String,
        /// FACE is a composition of corollas
        #[arg(long)]
        corollas: bool,
    },
    /// Draw a face, a tree or a tensor of them, or a sum of these
    #[command(after_help = "Example:\n  combimat diagonal draw '12|3 @ 2|13 - 1|23 @ 3|12' -o sum.svg")]
    Draw(ChainArg),
    /// Compare two trees in the Tamari order: A ≤ B if max A ≤ min B
    #[command(after_help = "Example:\n  combimat diagonal tamari '((xxx)x)' '(x(xx)x)'")]
    Tamari {
        /// A planar tree
        a: String,
        /// Another, with as many leaves
        b: String,
    },
    /// The Hasse diagram of the Tamari order on binary trees
    #[command(after_help = "Example:\n  combimat diagonal tamari-lattice 5 -o lattice.svg")]
    TamariLattice {
        /// The number of leaves
        leaves: usize,
    },
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct ChainArg {
    /// A sum such as `12|3 - 2*13|2` or `(xxx) ⊗ (x(xx))`, a file, or - for standard input
    #[arg(allow_hyphen_values = true)]
    chain: String,
}

impl ChainArg {
    pub(super) fn read(&self, host: &mut Host) -> Result<AnyChain> {
        host.read(&self.chain)
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct TwoChains {
    #[command(flatten)]
    first: ChainArg,
    /// Another, with the same kind of cell
    #[arg(allow_hyphen_values = true)]
    other: String,
}

impl TwoChains {
    fn combine(&self, sign: i8, host: &mut Host) -> Result<AnyChain> {
        Ok(self.first.read(host)?.sum(host.read::<AnyChain>(&self.other)? * sign)?)
    }
}

pub(super) fn report(chain: &AnyChain) -> Report<'_> {
    Report::value("chain", chain).text(move || format!("{chain:#}")).figure(|| chain.figure())
}

impl Command {
    pub(super) fn run(self, host: &mut Host) -> Result<()> {
        let (chain, format) = match self {
            Self::Of { chain, convention, at } if at.is_empty() => {
                (chain.read(host)?.diagonal(convention.get())?, Format::TEXT)
            }
            Self::Of { chain, convention, at } => {
                let step = |chain: AnyChain, place: &NonZeroUsize| {
                    chain.diagonal_at(place.get() - 1, convention.get())
                };
                (at.iter().try_fold(chain.read(host)?, step)?, Format::TEXT)
            }
            Self::Add(chains) => (chains.combine(1, host)?, Format::TEXT),
            Self::Subtract(chains) => (chains.combine(-1, host)?, Format::TEXT),
            Self::Boundary(chain) => (chain.read(host)?.boundary()?, Format::TEXT),
            Self::Tonks(chain) => (chain.read(host)?.tonks()?, Format::TEXT),
            Self::Draw(chain) => (chain.read(host)?, Format::SVG),
            Self::Tree { face, corollas } => return tree(host, &face, corollas),
            Self::Tamari { a, b } => {
                let (a, b): (PlanarTree, PlanarTree) = (host.read(&a)?, host.read(&b)?);
                return host.emit(Report::new(tamari::compare(&a, &b)?));
            }
            Self::TamariLattice { leaves } => {
                let lattice = tamari::Lattice::new(leaves)?;
                return host.emit(Report::new(&lattice).graph(|| lattice.diagram()));
            }
        };
        host.emit(report(&chain).by_default(format))
    }
}

fn tree(host: &mut Host, argument: &str, is_corollas: bool) -> Result<()> {
    let face = host.read_with(argument, |text| match text {
        _ if is_corollas => text.parse::<Corollas>().map(|corollas| corollas.to_face()),
        _ if text.contains("x)") => text.parse::<LevelTree>().map(|tree| tree.to_face()),
        _ => text.parse::<Face>(),
    })?;
    host.show_input(&face);
    let (projection, tree) = (Projection::new(&face)?, face.level_tree());
    let report = Report::new(&projection).text(|| &projection).latex(|| tree.to_latex());
    host.emit(report.figure(|| face.tonks_figure()).graph(|| Ok::<_, diagonal::Error>(tree.diagram())))
}
