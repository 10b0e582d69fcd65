mod command;

use bpm::{Dividers, EqualizerKind, Equalizers, Error, Factorization, GeneralizedBpm, Sampler};
use notation::latex::sequence;
use notation::{Figure, ToLatex};
use serde_json::json;

use self::command::{Command, Family, Kind};
use crate::{Format, Host, List, Plugin, Report, Result, anyhow};

/// The default budget of `count`: some seconds.
const COUNT_BUDGET: u64 = 1_000_000_000;

/// The commands of the crate `bpm`.
#[derive(Clone, Copy, Debug)]
pub struct Bpm;

impl Plugin for Bpm {
    const NAME: &'static str = "bpm";
    const ABOUT: &'static str = "Bipartition matrices: equalizers, factorization and dimension";
    const EXAMPLES: &'static str = include_str!("../../../../../fixtures/bpm/paper.toml");
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        let control = host.control();
        match command {
            Command::Info { matrix } => info(&host.read(&matrix)?, host),
            Command::Check { matrix } => check(&matrix, host),
            Command::Dim { matrix, explain: true } => {
                let working = host.read::<GeneralizedBpm>(&matrix)?.explain(&control)?;
                host.emit(Report::new(&working).text(|| &working))
            }
            Command::Dim { matrix, explain: false } => {
                let dimensions = host.read::<GeneralizedBpm>(&matrix)?.dimensions(&control)?;
                host.emit(Report::new(dimensions).text(|| dimensions).latex(|| dimensions.to_latex()))
            }
            Command::Factor { matrix, full, at } => {
                let matrix: GeneralizedBpm = host.read(&matrix)?;
                let product = match at {
                    Some(cut) => Factorization::new(Vec::from(<[_; 2]>::from(
                        matrix.transverse_decomposition(&host.read(&cut)?)?,
                    ))),
                    None if full => matrix.full_factorization(&control),
                    None => matrix.factorization(&control),
                }?;
                let lines =
                    || product.factors().iter().map(|factor| format!("{factor}\n")).collect::<String>();
                host.emit(
                    Report::value("factorization", &product)
                        .text(lines)
                        .figure(|| product.equation_figure(&matrix)),
                )
            }
            Command::Compose { factors } => {
                let matrix = read_factors(&factors, host)?.compose(&control)?;
                host.emit(matrix_report("matrix", &matrix.into()))
            }
            Command::Recover { factors } => {
                let bipartition = read_factors(&factors, host)?.recover()?;
                host.emit(Report::value("bipartition", &bipartition))
            }
            Command::Equalizer { matrix } => {
                let maximal = host.read::<GeneralizedBpm>(&matrix)?.skeleton().maximal_equalizer();
                host.emit(Report::value("maximal_equalizer", &maximal))
            }
            Command::Equalizers { family, list } => {
                let equalizers = family.equalizers(host)?;
                host.list(&list, List::new(&equalizers).latex(sequence))
            }
            Command::Count { family } => {
                let count = family.equalizers(host)?.count(&host.control_with_budget(COUNT_BUDGET))?;
                host.emit(Report::number("count", &count))
            }
            Command::Equalize { matrix, dividers } => {
                let merged = host.read::<bpm::Bpm>(&matrix)?.equalize(&host.read(&dividers)?)?;
                let verdict = match (merged.is_row_equalizer, merged.is_column_equalizer) {
                    (true, true) => "an equalizer",
                    (true, false) => "a row equalizer only",
                    (false, true) => "a column equalizer only",
                    (false, false) => "neither a row nor a column equalizer",
                };
                let report = Report::new(&merged).text(|| format!("{}\n# {verdict}", merged.equalization));
                host.emit(report.latex(|| merged.equalization.to_latex()))
            }
            Command::Maximal { equalizers } => {
                let mut given = Vec::new();
                for argument in &equalizers {
                    given.extend(
                        host.read_with(argument, maximal_listed)?.inspect(|best| host.show_input(best)),
                    );
                }
                let maximal =
                    Dividers::maximal(given).ok_or_else(|| anyhow!("give at least one equalizer"))?;
                host.emit(Report::value("maximal_equalizer", &maximal))
            }
            Command::Pi { matrix } => {
                let reduced = host.read::<GeneralizedBpm>(&matrix)?.pi();
                host.emit(matrix_report("pi", &reduced))
            }
            Command::Rotate { matrix } => {
                let rotated = host.read::<GeneralizedBpm>(&matrix)?.transpose_rotation();
                host.emit(matrix_report("transpose_rotation", &rotated))
            }
            Command::Sample { rows, columns, lengths, elements, cuts, draws } => {
                let sampler = Sampler::new(rows, columns)?.with_elements(elements)?;
                let sampler =
                    lengths.into_iter().try_fold(sampler, Sampler::with_lengths)?.with_cuts(cuts)?;
                let sheet = |drawn: &[bpm::Bpm]| {
                    let figures = drawn.iter().map(bpm::Bpm::figure).collect::<Result<Vec<_>, _>>();
                    figures.map(|figures| Figure::sheet(figures, drawn.len().isqrt(), 14.0))
                };
                host.sample(&draws, |rng| anyhow::Ok(sampler.sample(rng)), sheet)
            }
            Command::Draw { matrix } => {
                let matrix = host.read(&matrix)?;
                host.emit(matrix_report("matrix", &matrix).by_default(Format::SVG))
            }
        }
    }
}

impl Family {
    fn equalizers(&self, host: &mut Host) -> Result<Equalizers> {
        let kind = match self.kind {
            Kind::Row => EqualizerKind::Row,
            Kind::Column => EqualizerKind::Column,
            Kind::TwoSided => EqualizerKind::TwoSided,
        };
        Ok(Equalizers::new(host.read::<GeneralizedBpm>(&self.matrix)?.skeleton()).with_kind(kind))
    }
}

/// The maximal one of the equalizers in a text, which are not all held at once.
fn maximal_listed(text: &str) -> Result<Option<Dividers>, Error> {
    Dividers::parse_many(text)
        .try_fold(None, |best: Option<_>, next| Ok(Dividers::maximal(best.into_iter().chain([next?]))))
}

fn matrix_report<'a>(key: &'a str, matrix: &'a GeneralizedBpm) -> Report<'a> {
    Report::value(key, matrix).figure(|| matrix.figure())
}

fn read_factors(arguments: &[String], host: &mut Host) -> Result<Factorization> {
    let products = arguments.iter().map(|text| host.read(text)).collect::<Result<Vec<Factorization>>>()?;
    Ok(Factorization::new(products.into_iter().flat_map(Factorization::into_factors).collect())?)
}

fn info(matrix: &GeneralizedBpm, host: &mut Host) -> Result<()> {
    let info = matrix.info(&host.control_with_budget(bpm::limits::SUGGESTED_BUDGET))?;
    let known = |value: Option<String>| value.unwrap_or_else(|| "out of budget".into());
    let shape = |(rows, columns): &(usize, usize)| format!("{rows}x{columns}");
    let set = |set: &[u32]| format!("{{{}}}", set.iter().map(u32::to_string).collect::<Vec<_>>().join(","));
    let count = |count: &Option<bpm::BigUint>| Some(known(count.as_ref().map(ToString::to_string)));
    let text = || {
        let (without, with) = (info.dimensions.dimension, info.dimensions.dimension_with_pi);
        let fields = [
            ("matrix", Some(matrix.to_string())),
            ("skeleton", info.skeleton.as_ref().map(ToString::to_string)),
            ("shape", Some(shape(&info.shape))),
            ("inputs", Some(set(&info.input_set))),
            ("outputs", Some(set(&info.output_set))),
            ("maximal equalizer", Some(info.maximal_equalizer.to_string())),
            (
                "factors",
                Some(known(
                    info.factor_shapes
                        .as_ref()
                        .map(|all| all.iter().map(shape).collect::<Vec<_>>().join(" ")),
                )),
            ),
            ("factors in full", Some(known(info.full_factor_count.map(|count| count.to_string())))),
            ("dimension", Some(without.to_string())),
            ("with pi", (with != without).then(|| with.to_string())),
            ("equalizers", count(&info.equalizer_count)),
            ("row equalizers", count(&info.row_equalizer_count)),
            ("column equalizers", count(&info.column_equalizer_count)),
        ];
        fields
            .into_iter()
            .filter_map(|(name, value)| Some(format!("{name:19}{}\n", value?)))
            .collect::<String>()
    };
    host.emit(Report::new(&info).text(text).latex(|| matrix.to_latex()))
}

fn check(argument: &str, host: &mut Host) -> Result<()> {
    let violation = host.read_with(argument, |text| match text.parse::<GeneralizedBpm>() {
        Err(Error::Invalid(violation)) => Ok(Some(violation)),
        other => other.map(|_| None),
    })?;
    if violation.is_some() {
        host.fail_check();
    }
    let report = Report::new(json!({ "valid": violation.is_none(), "violation": violation }));
    host.emit(report.text(|| violation.map_or_else(|| "valid".into(), |violation| violation.to_string())))
}
