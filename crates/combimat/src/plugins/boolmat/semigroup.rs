use std::fmt::Display;

use boolmat::semigroup::{Family, Items, Method, Side, Structure, gap};
use boolmat::{BoolMat, Reading, Semigroup};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use notation::ToLatex;
use notation::latex::sequence;

use serde::Serialize;

use crate::matrices::FromMatrices;
use crate::{Format, Host, Input, List, ListArgs, Report, Result, bail};

/// The file of GAP's `ReadGenerators`.
pub(super) const GAP: Format = Format::new("gap", &["pickle"]);
/// The same, gzipped whatever the name of the file.
pub(super) const GAP_GZIP: Format = Format::new("gap-gzip", &[]);

const HELP: &str =
    "Generators, elements and D-classes count from 0. With no question, the answer is the size and \
the numbers of classes, or as a picture all egg-boxes in their order.

Example:
  combimat boolmat semigroup 01/10 10/11 10/00
  combimat boolmat semigroup hall_4 --contains 1100/0110/0011/1001
  combimat boolmat semigroup gossip_4 --list rules --limit 5
  combimat boolmat semigroup full_3 -o egg-boxes.svg
  combimat boolmat semigroup full_4 --generators -o for-gap.gz";

/// The semigroup that some matrices generate: size, Green's classes, words, rules and pictures
#[derive(Debug, clap::Args)]
#[command(after_help = HELP)]
#[command(group = only_with_list())]
pub struct Args {
    /// Matrices, files of them (GAP's too), `-`, or a monoid such as hall_4: full, hall, regular_generated,
    /// reflexive, unitriangular, triangular or gossip, and a dimension
    #[arg(required = true, value_name = "GENERATORS")]
    sources: Vec<String>,
    /// Which entry of a GAP file to read, counted from 1 as in GAP
    #[arg(long, value_name = "N")]
    entry: Option<usize>,
    /// Find the classes by this method, not the better one
    #[arg(long, value_parser = choice::<Method>(["orbit", "froidure-pin"]))]
    method: Option<Method>,
    #[command(flatten)]
    question: Question,
    #[command(flatten)]
    listing: ListArgs,
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None, next_help_heading = "Questions (one at most)")]
#[group(multiple = false)]
struct Question {
    /// Only the number of elements
    #[arg(long, conflicts_with = "method")]
    size: bool,
    /// Whether a matrix is an element, and its D-class
    #[arg(long, value_name = "A")]
    contains: Option<String>,
    /// Green's relations between two elements, inside the semigroup
    #[arg(long, num_args = 2, value_names = ["A", "B"], action = clap::ArgAction::Set)]
    compare: Option<Vec<String>>,
    /// The shortest word of an element
    #[arg(long, value_name = "A", conflicts_with = "method")]
    word: Option<String>,
    /// The inverses of an element, inside the semigroup
    #[arg(long, value_name = "A", conflicts_with = "method")]
    inverses: Option<String>,
    /// The egg-box of one D-class
    #[arg(long, value_name = "D")]
    egg_box: Option<usize>,
    /// The order of the D-classes
    #[arg(long)]
    order: bool,
    /// A Cayley graph
    #[arg(long, value_name = "SIDE", value_parser = choice::<Side>(["left", "right"]), conflicts_with = "method")]
    cayley: Option<Side>,
    /// A listing, one item a line
    #[arg(long, value_name = "WHAT")]
    list: Option<Listed>,
    /// The generators themselves; --format gap, or -o FILE.gz, .xz or .bz2, writes them for GAP
    #[arg(long, conflicts_with = "method")]
    generators: bool,
}

/// The options of a listing. Clap waives a required argument if a rival of it is given, so the rivals are named.
fn only_with_list() -> clap::ArgGroup {
    let rivals =
        ["size", "contains", "compare", "word", "inverses", "egg_box", "order", "cayley", "generators"];
    let options = clap::ArgGroup::new("part").args(["limit", "shard", "digest"]).multiple(true);
    options.requires("list").conflicts_with_all(rivals)
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Listed {
    Elements,
    Words,
    Rules,
    Idempotents,
    Classes,
}

/// Reads an enum of the library by its names in serde.
fn choice<T>(names: [&'static str; 2]) -> impl TypedValueParser<Value = T>
where
    T: serde::de::DeserializeOwned + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names).try_map(|name| serde_json::from_value::<T>(name.into()))
}

pub(super) fn run(args: Args, host: &mut Host) -> Result<()> {
    let (semigroup, control) = (read(&args, host)?, host.control());
    host.show_input(&semigroup);
    let structure = || -> Result<Structure, boolmat::Error> {
        args.method
            .map_or_else(|| semigroup.structure(&control), |method| semigroup.structure_by(method, &control))
    };
    let question = &args.question;
    if question.generators {
        let compressed = host.output.is_compressed();
        match host.format.unwrap_or(if compressed { GAP } else { Format::TEXT }) {
            GAP_GZIP if !compressed => host.write(gap::write_gzipped([&semigroup])),
            GAP | GAP_GZIP => host.write(gap::write([&semigroup])),
            _ => host.emit(
                Report::new(&semigroup).text(|| format!("{semigroup:#}")).latex(|| semigroup.to_latex()),
            ),
        }
    } else if [GAP, GAP_GZIP].contains(&host.format()) {
        bail!("a GAP file holds generators only; add --generators")
    } else if question.size {
        let size = semigroup.size(&control)?;
        host.emit(Report::number("size", &size))
    } else if let Some(a) = &question.contains {
        let a = matrix(a, &semigroup, host)?;
        host.emit(Report::new(structure()?.membership(&a)))
    } else if let Some([a, b]) = question.compare.as_deref() {
        let (a, b) = (matrix(a, &semigroup, host)?, matrix(b, &semigroup, host)?);
        host.emit(Report::new(structure()?.relations(&a, &b, &control)?))
    } else if let Some(a) = &question.word {
        let word = semigroup.shortest_word(&matrix(a, &semigroup, host)?, &control)?;
        host.emit(Report::new(&word).text(|| &word).latex(|| word.to_latex()))
    } else if let Some(a) = &question.inverses {
        let a = matrix(a, &semigroup, host)?;
        let inverses = semigroup.enumerate(&control)?.inverses(&a)?;
        host.emit(
            Report::keyed("inverses", &inverses).text(|| lines(&inverses)).latex(|| sequence(&inverses)),
        )
    } else if let Some(index) = question.egg_box {
        let egg_box = structure()?.egg_box(index, &control)?;
        host.emit(
            Report::new(&egg_box).text(|| &egg_box).latex(|| egg_box.to_latex()).graph(|| egg_box.diagram()),
        )
    } else if question.order {
        let structure = structure()?;
        let order = structure.d_order(&control)?;
        host.emit(Report::new(order).text(|| order).graph(|| anyhow::Ok(order.diagram())))
    } else if let Some(side) = question.cayley {
        let elements = semigroup.enumerate(&control)?;
        let graph = elements.cayley_graph(side, &control)?;
        host.emit(Report::keyed("targets", graph).text(|| graph).graph(|| graph.diagram()))
    } else if let Some(listed) = question.list {
        match listed {
            Listed::Elements => list(semigroup.enumerate(&control)?.elements(), &args, host),
            Listed::Words => list(semigroup.enumerate(&control)?.words(), &args, host),
            Listed::Rules => list(semigroup.enumerate(&control)?.rules(), &args, host),
            Listed::Idempotents => list(structure()?.idempotents(), &args, host),
            Listed::Classes => list(structure()?.d_classes(), &args, host),
        }
    } else {
        let structure = structure()?;
        host.emit(
            Report::new(structure.info())
                .graph(|| structure.diagram(&control))
                .figure(|| structure.figure(&control)),
        )
    }
}

fn list<T: Display + Serialize + ToLatex + 'static>(
    items: Items<T>,
    args: &Args,
    host: &mut Host,
) -> Result<()> {
    host.list(&args.listing, List::new(&items).latex(sequence))
}

fn lines(items: &[impl ToString]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n")
}

/// A matrix to look for. One of another shape is a slip, and is refused before the work starts.
fn matrix(argument: &str, semigroup: &Semigroup, host: &mut Host) -> Result<BoolMat> {
    let (matrix, n) = (host.read_matrix(argument)?, semigroup.dimension());
    if matrix.shape() != (n, n) {
        bail!("the matrix is {} x {}, but the generators are {n} x {n}", matrix.rows(), matrix.columns());
    }
    Ok(matrix)
}

/// The generators of all the arguments, in order.
fn read(args: &Args, host: &mut Host) -> Result<Semigroup> {
    let (mut generators, mut saw_gap_file) = (Vec::new(), false);
    for source in &args.sources {
        let input = host.input(source)?;
        let part = if gap::is_file(input.bytes()) {
            saw_gap_file = true;
            entry(&input, args.entry).map_err(|error| input.locate(error))?
        } else if let Some((name, dimension)) = monoid_name(source).filter(|_| input.path().is_none()) {
            named(name, dimension, host)?
        } else {
            host.read_matrices(source, &input)?
        };
        generators.extend_from_slice(part.generators());
    }
    if args.entry.is_some() && !saw_gap_file {
        bail!("--entry picks a list from a GAP file, and there is none here");
    }
    Ok(Semigroup::new(generators)?)
}

/// The two parts of `hall_4`. The second is empty for a bare family.
fn monoid_name(text: &str) -> Option<(&str, &str)> {
    let (name, digits) = text.split_at(text.trim_end_matches(|sign: char| sign.is_ascii_digit()).len());
    let is_word =
        name.len() > 1 && name.chars().all(|sign| sign.is_ascii_alphabetic() || "_-".contains(sign));
    let is_name = name.parse::<Family>().is_ok() || (is_word && name.ends_with(['_', '-']));
    is_name.then(|| (name.trim_end_matches(['_', '-']), digits))
}

fn named(name: &str, digits: &str, host: &Host) -> Result<Semigroup> {
    let family: Family = name.parse()?;
    if digits.is_empty() {
        bail!("give the dimension too, such as {family}_4");
    }
    let too_large =
        |_| jobs::TooLarge::new("the dimension", notation::quoted(digits), family.max_dimension());
    Ok(Semigroup::named(family, digits.parse().map_err(too_large)?, &host.control())?)
}

fn entry(input: &Input, number: Option<usize>) -> Result<Semigroup> {
    let (bytes, count) = (input.bytes(), gap::count_entries(input.bytes()));
    let choose =
        |count| format!("choose one of the file's lists of generators with --entry, from 1 to {count}");
    match (number, count) {
        (Some(number), Ok(count)) if !(1..=count).contains(&number) => bail!(choose(count)),
        (Some(number), _) => Ok(gap::read_entry(bytes, number)?),
        (None, count) => match (gap::read(bytes), count) {
            (Ok(mut lists), _) if lists.len() == 1 => Ok(lists.swap_remove(0)),
            (Ok(lists), _) => bail!(choose(lists.len())),
            (Err(error), Ok(count @ 2..)) => bail!("{error}; {}", choose(count)),
            (Err(error), _) => Err(error.into()),
        },
    }
}

impl FromMatrices for Semigroup {
    const MANY: bool = true;

    fn from_text(text: &str) -> Result<Reading<Self>> {
        Ok(Self::read(text)?)
    }

    fn from_matrices(matrices: Vec<BoolMat>) -> Result<Self> {
        Ok(Self::new(matrices)?)
    }
}
