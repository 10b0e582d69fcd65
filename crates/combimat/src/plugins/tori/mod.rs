//! `combimat tori`.

mod commands;
mod options;

use notation::{ToLatex, latex};
use tori::{
    Along, BoolMat, Classes, Draft, Encoding, Loom, Orbit, Sampler, Sequence, Shed, Shift, Table, reference,
};

use self::commands::{Command, Repairs};
use crate::{Error, Format, Host, List, Plugin, Report, Result};

const WIF: Format = Format::new("wif", &["wif"]);
const B_FILE: Format = Format::new("bfile", &[]);

/// The commands of the crate `tori`.
#[derive(Clone, Copy, Debug)]
pub struct Tori;

impl Plugin for Tori {
    const NAME: &'static str = "tori";
    const ABOUT: &'static str = "Binary matrices up to cyclic shifts of rows and columns, and weaving drafts";
    const EXAMPLES: &'static str = include_str!("../../../../../fixtures/tori/paper.toml");
    const FORMATS: &'static [Format] = &[WIF, B_FILE];
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        let control = host.control();
        match command {
            Command::Count { size, counted } => host.emit(Report::number(
                "count",
                &tori::count(size.rows, size.columns, &counted.selection(), &control)?,
            )),
            Command::Table { size, counted } => {
                let table = Table::new(size.rows, size.columns, &counted.selection(), &control)?;
                let report = Report::new(&table).text(|| &table).latex(|| table.to_latex());
                host.emit(report.form(Format::CSV, || Ok::<_, Error>(table.to_csv())))
            }
            Command::Sequence { terms, rows, columns, antidiagonals, counted } => {
                let whole = if antidiagonals { Along::Antidiagonals } else { Along::Squares };
                let along = rows.map(Along::Rows).or(columns.map(Along::Columns)).unwrap_or(whole);
                let sequence = Sequence::new(along, terms, &counted.selection(), &control)?;
                let report = Report::new(&sequence).text(|| &sequence).latex(|| sequence.to_latex());
                let report = report.form(B_FILE, || Ok::<_, Error>(sequence.to_string()));
                host.emit(report.form(Format::CSV, || Ok::<_, Error>(sequence.to_csv())))
            }
            Command::List { size, filters, listing } => {
                let classes = Classes::of(size.rows, size.columns, &filters.selection())?;
                let list = List::with_writers(
                    &classes,
                    tori::Representative::write_text,
                    tori::Representative::write_json,
                );
                host.list(&listing, list.latex(latex::sequence).figure(sheet))
            }
            Command::Rank(source) => {
                let pattern = source.read(host)?;
                let matrix = pattern.matrix();
                host.emit(Report::number(
                    "rank",
                    &Classes::new(matrix.rows(), matrix.columns())?.rank(matrix)?,
                ))
            }
            Command::Unrank { size, rank } => {
                let classes = Classes::new(size.rows, size.columns)?;
                let rank = host.read_number(&rank)?;
                host.emit(matrix(&classes.unrank(&rank, &control)?.into()))
            }
            Command::Sample { size, kind, draws } => {
                let sampler = Sampler::new(size.rows, size.columns, &kind.selection())?;
                host.sample(&draws, |rng| sampler.sample(rng), sheet)
            }
            Command::Info(source) => {
                let pattern = source.read(host)?;
                let info = pattern.info()?;
                host.emit(
                    Report::new(&info)
                        .text(|| &info)
                        .latex(|| info.canonical.to_latex())
                        .figure(|| pattern.figure()),
                )
            }
            Command::Canonical { source, under } => {
                let form = tori::canonical(source.read(host)?.matrix(), under.group())?;
                host.emit(pictured(Report::new(&form).text(|| &form), &form.canonical))
            }
            Command::Compare { a, b, trim, under } => {
                let (a, b) = (options::read(host, &a, trim)?, options::read(host, &b, trim)?);
                let comparison = tori::compare(a.matrix(), b.matrix(), under.group())?;
                host.emit(Report::new(&comparison).text(|| &comparison))
            }
            Command::Orbit { source, listing } => {
                let orbit = Orbit::new(source.read(host)?.matrix())?;
                host.list(&listing, List::new(&orbit).latex(latex::sequence).figure(sheet))
            }
            Command::Shift { source, down, right, symmetry } => {
                let image = symmetry.apply(source.read(host)?.matrix());
                host.emit(matrix(&Shift::wrapping(&image, down, right).apply(&image)))
            }
            Command::Encode(source) => {
                let encoding = Encoding::new(source.read(host)?.matrix().clone())?;
                host.emit(Report::new(&encoding).text(|| &encoding).latex(|| encoding.to_latex()))
            }
            Command::Decode { columns, tuple } => {
                let encoding = match tuple.as_slice() {
                    // A number is always a row, even if a file has that name.
                    [one] if !one.bytes().all(|sign| sign.is_ascii_digit()) => {
                        host.read_with(one, |text| Encoding::parse(text, columns))?
                    }
                    _ => Encoding::parse(&tuple.join(" "), columns)?,
                };
                host.emit(matrix(&encoding.rows))
            }
            Command::Sieve { size, repairs } => {
                let repairs = match repairs {
                    Repairs::None => reference::Repairs::None,
                    Repairs::Step5 => reference::Repairs::Step5,
                    Repairs::Both => reference::Repairs::Both,
                };
                let sieved = reference::tuple_sieve(size.rows, size.columns, repairs, &control)?;
                host.emit(Report::new(&sieved).text(|| &sieved))
            }
            Command::Drawdown(source) => {
                let drawdown = source.read(host)?.drawdown()?;
                host.emit(pictured(Report::new(&drawdown).text(|| &drawdown), &drawdown.drawdown))
            }
            Command::Repeat(source) => {
                let repeat = tori::smallest_repeat(source.read(host)?.matrix())?;
                host.emit(matrix(&repeat))
            }
            Command::Wif { source, liftplan, sinking, title } => {
                let pattern = source.read_to_redraft(host)?;
                let loom = if liftplan { Loom::Liftplan } else { Loom::TieUp };
                let draft =
                    Draft::new(pattern.matrix(), loom, if sinking { Shed::Sinking } else { Shed::Rising })?;
                let draft = draft
                    .with_title(title.as_deref().or_else(|| pattern.draft()?.title()).unwrap_or_default());
                if title.is_some_and(|title| title.trim().contains(char::is_control)) {
                    host.warn("a title is one line, so its line ends and tabs become spaces");
                }
                let is_plain = draft.title().is_none_or(|title| title.is_ascii() && !title.contains('%'));
                if !is_plain && [Format::TEXT, WIF].contains(&host.format()) {
                    host.warn("the title is kept, in UTF-8; some weaving programs misread `%` and signs outside ASCII");
                }
                let report =
                    Report::new(&draft).text(|| &draft).latex(|| draft.to_latex()).figure(|| draft.figure());
                host.emit(report.form(WIF, || Ok::<_, Error>(draft.to_wif())))
            }
            Command::Draw(source) => {
                let pattern = source.read(host)?;
                host.emit(
                    Report::value("rows", pattern.matrix())
                        .figure(|| pattern.figure())
                        .by_default(Format::SVG),
                )
            }
        }
    }
}

fn matrix(matrix: &BoolMat) -> Report<'_> {
    pictured(Report::value("rows", matrix), matrix)
}

/// Adds the forms of a result that is a matrix.
fn pictured<'a>(report: Report<'a>, matrix: &'a BoolMat) -> Report<'a> {
    let wif = || Draft::new(matrix, Loom::TieUp, Shed::Rising).map(|draft| draft.to_wif());
    report.latex(|| matrix.to_latex()).figure(|| tori::figure(matrix)).form(WIF, wif)
}

fn sheet<T: Clone + Into<BoolMat>>(items: &[T]) -> Result<notation::Figure, tori::Error> {
    tori::sheet(items.iter().cloned())
}
