//! The terms of the diagonal of a whole polytope.

use diagonal::limits::MAX_LETTERS;
use diagonal::{
    AnyChain, AssociahedronTerms, Chain, ChainMapCheck, Counts, Factor, Listing, MultiplihedronTerms,
    PackedPair, PackedTerm, Pair, PermutahedronTerms, Term,
};
use notation::{Figure, ToLatex};

use super::ConventionArg;
use crate::{Host, List, ListArgs, Report, Result, SampleArgs, anyhow, bail};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// List the signed terms of the diagonal of the permutahedron P_n
    #[command(after_help = "Examples:
  combimat diagonal permutahedron 3
  combimat diagonal permutahedron 3 -o hexagon.svg
  combimat diagonal permutahedron 12 --shard 777777/1000000 --digest")]
    Permutahedron {
        /// n, the number of letters
        letters: usize,
        #[command(flatten)]
        convention: ConventionArg,
        #[command(flatten)]
        filter: Filter,
        #[command(flatten)]
        list: ListArgs,
    },
    /// List the signed terms of the diagonal of the associahedron K_n
    #[command(after_help = "Examples:
  combimat diagonal associahedron 4
  combimat diagonal associahedron 5 --dimensions 1,2 --format latex")]
    Associahedron {
        /// n, the number of leaves
        leaves: usize,
        #[command(flatten)]
        filter: Filter,
        #[command(flatten)]
        list: ListArgs,
    },
    /// List the terms of the diagonal of the multiplihedron J_n, without signs
    #[command(after_help = "Example:\n  combimat diagonal multiplihedron 6 --la --digest")]
    Multiplihedron {
        /// n, the number of letters
        letters: usize,
        #[command(flatten)]
        convention: ConventionArg,
        #[command(flatten)]
        filter: Filter,
        #[command(flatten)]
        list: ListArgs,
    },
    /// Count the terms by formula, in all and by the dimension of the left factor
    #[command(after_help = "Example:\n  combimat diagonal count associahedron 6")]
    Count(Polytope),
    /// Say whether a pair of faces or trees is a term, with its sign and rank
    #[command(after_help = "Examples:
  combimat diagonal info '12|3|4 @ 24|13'
  combimat diagonal info '((xx)xx)' '(xx(xx))'")]
    Info(PairArgs),
    /// The rank of a term
    #[command(after_help = "Example:\n  combimat diagonal rank '13|2' '3|12'")]
    Rank(PairArgs),
    /// The term with a rank
    #[command(after_help = "Example:\n  combimat diagonal unrank permutahedron 7 34190")]
    Unrank {
        #[command(flatten)]
        polytope: Polytope,
        /// The rank, from 0
        rank: String,
        #[command(flatten)]
        convention: ConventionArg,
    },
    /// Terms drawn at random, each with the same chance
    #[command(after_help = "Example:\n  combimat diagonal sample permutahedron 20 --seed 1 --count 3")]
    Sample {
        #[command(flatten)]
        polytope: Polytope,
        #[command(flatten)]
        draws: SampleArgs,
        #[command(flatten)]
        convention: ConventionArg,
        #[command(flatten)]
        filter: Filter,
    },
    /// Check that the diagonal commutes with the boundary on every cell of a polytope
    #[command(after_help = "Example:\n  combimat diagonal check permutahedron 4 --la")]
    Check {
        #[command(flatten)]
        polytope: Polytope,
        #[command(flatten)]
        convention: ConventionArg,
    },
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Family {
    #[value(alias = "P")]
    Permutahedron,
    #[value(alias = "K")]
    Associahedron,
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Polytope {
    /// Which kind of polytope
    #[arg(value_name = "POLYTOPE", ignore_case = true)]
    family: Family,
    /// The letters of a permutahedron, or the leaves of an associahedron
    size: usize,
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Filter {
    /// Only the terms whose factors have dimensions A and B
    #[arg(long, value_name = "A,B", value_parser = two_numbers)]
    dimensions: Option<(usize, usize)>,
}

pub(super) fn two_numbers(text: &str) -> Result<(usize, usize)> {
    let numbers = text.split_once(',').and_then(|(a, b)| a.trim().parse().ok().zip(b.trim().parse().ok()));
    numbers.ok_or_else(|| anyhow!("write two numbers, such as 4,3"))
}

impl Filter {
    fn apply<L>(
        self,
        all: L,
        with_dimensions: fn(L, usize, usize) -> Result<L, diagonal::Error>,
    ) -> Result<L> {
        Ok(match self.dimensions {
            Some((left, right)) => with_dimensions(all, left, right)?,
            None => all,
        })
    }

    fn permutahedron(self, letters: usize, convention: ConventionArg) -> Result<PermutahedronTerms> {
        self.apply(
            PermutahedronTerms::new(letters)?.with_convention(convention.get()),
            PermutahedronTerms::with_dimensions,
        )
    }

    fn associahedron(self, leaves: usize) -> Result<AssociahedronTerms> {
        self.apply(AssociahedronTerms::new(leaves)?, AssociahedronTerms::with_dimensions)
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct PairArgs {
    /// A pair such as `12|3 ⊗ 2|13` (or with @ for ⊗), or its left factor; a sign before it is passed over
    #[arg(allow_hyphen_values = true)]
    pair: String,
    /// The right factor, if PAIR is only the left
    right: Option<String>,
    #[command(flatten)]
    convention: ConventionArg,
}

enum AnyPair {
    Faces(Pair<diagonal::Face>),
    Trees(Pair<diagonal::PlanarTree>),
}

impl PairArgs {
    fn read(&self, host: &mut Host) -> Result<AnyPair> {
        fn only<C: diagonal::Cell>(chain: &Chain<C>) -> Result<C> {
            let cell = chain.iter().next().filter(|_| chain.len() == 1);
            cell.map(|(_, cell)| cell.clone())
                .ok_or_else(|| anyhow!("expected one term, not a sum of {}", chain.len()))
        }
        let left: AnyChain = host.read(&self.pair)?;
        Ok(match (left, &self.right) {
            (AnyChain::FacePairs(pairs), None) => AnyPair::Faces(only(&pairs)?),
            (AnyChain::TreePairs(pairs), None) => AnyPair::Trees(only(&pairs)?),
            (AnyChain::Faces(left), Some(right)) => {
                AnyPair::Faces(Pair::new(only(&left)?, host.read(right)?)?)
            }
            (AnyChain::Trees(left), Some(right)) => {
                AnyPair::Trees(Pair::new(only(&left)?, host.read(right)?)?)
            }
            _ => bail!("expected two factors, as `12|3 ⊗ 2|13` or as two arguments"),
        })
    }
}

impl Command {
    pub(super) fn run(self, host: &mut Host) -> Result<()> {
        match self {
            Self::Permutahedron { letters, convention, filter, list } => {
                host.list(&list, signed(&filter.permutahedron(letters, convention)?))
            }
            Self::Associahedron { leaves, filter, list } => {
                host.list(&list, signed(&filter.associahedron(leaves)?))
            }
            Self::Multiplihedron { letters, convention, filter, list } => {
                let all = MultiplihedronTerms::new(letters)?.with_convention(convention.get());
                let terms = filter.apply(all, MultiplihedronTerms::with_dimensions)?;
                let forms = List::with_writers(&terms, PackedPair::write_text, PackedPair::write_json)
                    .latex(notation::latex::sequence)
                    .figure(|pairs| Pair::sheet(&pairs.iter().map(PackedPair::to_pair).collect::<Vec<_>>()));
                host.list(&list, forms)
            }
            Self::Count(Polytope { family, size }) => host.emit(Report::new(match family {
                Family::Permutahedron => Counts::permutahedron(size)?,
                Family::Associahedron => Counts::associahedron(size)?,
            })),
            Self::Info(args) => match args.read(host)? {
                AnyPair::Faces(pair) => host.emit(about(&pair, pair.info(args.convention.get()))),
                AnyPair::Trees(pair) => host.emit(about(&pair, pair.info())),
            },
            Self::Rank(args) => {
                let rank = match args.read(host)? {
                    AnyPair::Faces(pair) => pair.rank(args.convention.get())?,
                    AnyPair::Trees(pair) => pair.rank()?,
                };
                host.emit(Report::number("rank", &rank))
            }
            Self::Unrank { polytope: Polytope { family, size }, rank, convention } => {
                let rank = host.read_number(&rank)?;
                match family {
                    Family::Permutahedron => emit_term(host, &Term::unrank(size, convention.get(), &rank)?),
                    Family::Associahedron => {
                        emit_term(host, &AssociahedronTerms::new(size)?.unrank(&rank)?.to_term())
                    }
                }
            }
            Self::Sample { polytope: Polytope { family, size }, draws, convention, filter } => match family {
                Family::Permutahedron if size > MAX_LETTERS && filter.dimensions.is_none() => {
                    host.sample(&draws, |rng| Term::sample(size, convention.get(), rng), picture)
                }
                Family::Permutahedron => {
                    let terms = filter.permutahedron(size, convention)?;
                    host.sample(&draws, |rng| anyhow::Ok(terms.sample(rng).to_term()), picture)
                }
                Family::Associahedron => {
                    let terms = filter.associahedron(size)?;
                    host.sample(&draws, |rng| anyhow::Ok(terms.sample(rng).to_term()), picture)
                }
            },
            Self::Check { polytope: Polytope { family, size }, convention } => {
                let check = match family {
                    Family::Permutahedron => {
                        ChainMapCheck::permutahedron(size, convention.get(), &host.control())?
                    }
                    Family::Associahedron => ChainMapCheck::associahedron(size, &host.control())?,
                };
                if !check.holds {
                    host.fail_check();
                }
                host.emit(Report::new(&check).text(|| &check))
            }
        }
    }
}

fn signed<C: Factor + 'static, L: Listing<Item = PackedTerm<C>>>(terms: &L) -> List<'_, L> {
    let sum = |terms: &[PackedTerm<C>]| terms.iter().copied().collect::<Chain<_>>();
    List::with_writers(terms, PackedTerm::write_text, PackedTerm::write_json)
        .latex(move |terms| sum(terms).to_latex())
        .figure(move |terms| sum(terms).figure())
}

fn about<C: Factor>(pair: &Pair<C>, info: diagonal::Info) -> Report<'_> {
    Report::new(info).latex(|| pair.to_latex()).figure(|| pair.figure())
}

fn emit_term<C: Factor>(host: &mut Host, term: &Term<C>) -> Result<()> {
    host.emit(Report::value("term", term).figure(|| term.figure()))
}

fn picture<C: Factor>(terms: &[Term<C>]) -> Result<Figure, diagonal::Error> {
    terms.iter().cloned().collect::<Chain<_>>().figure()
}
