//! The commands about finite quotients.

use bandgroup::{Calculator, CayleyGraph, Element, Quotient, QuotientInfo, SeriesKind, limits};
use clap::{Args, Subcommand};
use jobs::TooLarge;
use notation::{Figure, ToLatex};
use serde::Serialize;
use serde_json::json;

use super::{read_element, without_summary};
use crate::{Error, Format, Host, Report, Result, SampleArgs};

#[derive(Debug, Subcommand)]
pub enum Command {
    /// The order and the widths of a group modulo the diagonals past K
    #[command(
        after_help = "Examples:\n  combimat bandgroup quotient 30\n  combimat bandgroup quotient 12 'x0**2' x1"
    )]
    Quotient {
        #[command(flatten)]
        group: Group,
        /// Also give a basis of the leading diagonals at each depth
        #[arg(long)]
        leading: bool,
    },
    /// Whether an element lies in a group modulo the diagonals past K
    #[command(after_help = "Example:\n  combimat bandgroup member 'x4*x6' 10 x0 x1")]
    Member {
        /// An expression, a file, or - for standard input
        element: String,
        #[command(flatten)]
        group: Group,
    },
    /// The order of an element modulo the diagonals past K
    #[command(after_help = "Example:\n  combimat bandgroup order 'x0.comm(x1)' 30")]
    Order {
        /// An expression, a file, or - for standard input
        element: String,
        /// The number of diagonals to keep
        k: usize,
    },
    /// The normal closure of elements in a group
    #[command(after_help = "Example:\n  combimat bandgroup closure 'x0**2, x1**2' 6 x0 x1")]
    Closure {
        /// Expressions between commas, a file, or - for standard input
        elements: String,
        #[command(flatten)]
        group: Group,
    },
    /// Whether some w in a group has w**-1*A*w = B
    #[command(after_help = "Example:\n  combimat bandgroup conjugate x0 'x2.conj(x0)' 9 x0 x1")]
    Conjugate {
        /// An expression, a file, or - for standard input
        a: String,
        /// The same
        b: String,
        #[command(flatten)]
        group: Group,
    },
    /// The indices of the lower central series of a group
    #[command(after_help = "Example:\n  combimat bandgroup series 31 x0 x1 --exponent-2")]
    Series {
        #[command(flatten)]
        group: Group,
        /// The lower exponent-2 series instead
        #[arg(long = "exponent-2")]
        exponent_two: bool,
    },
    /// Whether two elements give a mixed Beauville structure on a group
    #[command(after_help = "Example:\n  combimat bandgroup beauville 7")]
    Beauville {
        #[command(flatten)]
        group: Group,
        /// Two elements that generate a subgroup of index 2
        #[arg(long, num_args = 2, value_names = ["A", "C"], default_values = ["x0", "x1"], action = clap::ArgAction::Set)]
        pair: Vec<String>,
    },
    /// The diameter and the extreme eigenvalues of a Cayley graph, or the graph as DOT or a picture
    #[command(
        after_help = "Examples:\n  combimat bandgroup cayley 5 x0 x1\n  combimat bandgroup cayley 2 x0 x1 -o graph.dot"
    )]
    Cayley(Group),
    /// Uniformly random elements of a group
    #[command(after_help = "Example:\n  combimat bandgroup sample 4 x0 x1 --seed 1 --count 3")]
    Sample {
        #[command(flatten)]
        group: Group,
        #[command(flatten)]
        sample: SampleArgs,
    },
}

#[derive(Debug, Args)]
pub struct Group {
    /// The number of diagonals to keep
    k: usize,
    /// Expressions, files with one on each line, or - for standard input [default: x0 to x6]
    generators: Vec<String>,
}

impl Group {
    fn generators(&self, host: &mut Host) -> Result<Vec<Element>> {
        TooLarge::check("the number of diagonals k of a quotient", self.k, limits::MAX_LEVEL)?;
        if self.generators.is_empty() {
            return Ok(Element::generators().into());
        }
        let lists = self.generators.iter().map(|argument| read_elements(argument, self.k, host));
        Ok(lists.collect::<Result<Vec<_>>>()?.concat())
    }

    fn quotient(&self, host: &mut Host) -> Result<Quotient> {
        Ok(Quotient::new(self.k, &self.generators(host)?, &host.control())?)
    }
}

fn read_elements(argument: &str, k: usize, host: &mut Host) -> Result<Vec<Element>> {
    let control = host.control();
    host.read_with(argument, |text| Calculator::new().truncated_elements(&without_summary(text), k, &control))
}

/// The size of a group, and one more key.
#[derive(Serialize)]
struct Extended {
    #[serde(flatten)]
    info: QuotientInfo,
    #[serde(flatten)]
    more: serde_json::Value,
}

fn emit_group(group: &Quotient, more: serde_json::Value, host: &mut Host) -> Result<()> {
    host.emit(Report::new(&Extended { info: group.info(), more }).latex(|| group.to_latex()))
}

pub(super) fn run(command: Command, host: &mut Host) -> Result<()> {
    let control = &host.control();
    match command {
        Command::Quotient { group, leading } => {
            let group = group.quotient(host)?;
            let more =
                if leading { json!({ "leading_diagonals": group.leading_diagonals() }) } else { json!({}) };
            emit_group(&group, more, host)
        }
        Command::Member { element, group } => {
            let element = read_element(&element, Some(group.k), host)?;
            let membership = group.quotient(host)?.membership(&element)?;
            host.emit(Report::new(&membership))
        }
        Command::Order { element, k } => {
            let order = read_element(&element, Some(k), host)?.order_modulo(k, control)?;
            host.emit(Report::new(json!({ "k": k, "order": order })))
        }
        Command::Closure { elements, group } => {
            let elements = read_elements(&elements, group.k, host)?;
            let closure = group.quotient(host)?.normal_closure(&elements, control)?;
            emit_group(&closure, json!({ "generators": closure.generators() }), host)
        }
        Command::Conjugate { a, b, group } => {
            let (a, b) = (read_element(&a, Some(group.k), host)?, read_element(&b, Some(group.k), host)?);
            let conjugacy = group.quotient(host)?.conjugacy(&a, &b, control)?;
            host.emit(Report::new(&conjugacy))
        }
        Command::Series { group, exponent_two } => {
            let kind = if exponent_two { SeriesKind::ExponentTwo } else { SeriesKind::LowerCentral };
            let series = group.quotient(host)?.series(kind, control)?;
            host.emit(Report::new(&series))
        }
        Command::Beauville { group, pair } => {
            let (a, c) =
                (read_element(&pair[0], Some(group.k), host)?, read_element(&pair[1], Some(group.k), host)?);
            let beauville = group.quotient(host)?.beauville(&a, &c, control)?;
            host.emit(Report::new(&beauville))
        }
        Command::Cayley(group) => {
            let graph = CayleyGraph::new(group.k, &group.generators(host)?, control)?;
            // The graph itself needs no spectrum, which is the slow part.
            let info = [Format::TEXT, Format::JSON]
                .contains(&host.format())
                .then(|| graph.info(control))
                .transpose()?;
            host.emit(Report::new(&info).graph(|| graph.diagram()).figure(|| graph.figure()))
        }
        Command::Sample { group, sample } => {
            let group = group.quotient(host)?;
            let figure = |drawn: &[Element]| {
                drawn
                    .iter()
                    .map(Element::figure)
                    .collect::<Result<Vec<_>, _>>()
                    .map(|bands| Figure::column(bands, 12.0))
            };
            host.sample(&sample, |rng| Ok::<_, Error>(group.sample(rng)), figure)
        }
    }
}
