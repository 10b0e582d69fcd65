mod command;

use jobs::TooLarge;
use notation::decimal::Decimal;
use notation::latex::sequence;
use notation::{Figure, ToLatex};
use partitions::{Corollas, Face, Faces, LevelTree, Partition};

use self::command::{Command, Family, Relation};
use crate::{Format, Host, List, Plugin, Report, Result, bail};

/// The most letters, over all faces, that one result holds in memory.
const MAX_GATHERED_LETTERS: usize = 10_000_000;

/// The commands of the crate `partitions`.
#[derive(Clone, Copy, Debug)]
pub struct Partitions;

impl Plugin for Partitions {
    const NAME: &'static str = "partitions";
    const ABOUT: &'static str = "Ordered set partitions and the faces of the permutahedron";
    const EXAMPLES: &'static str = include_str!("../../../../../fixtures/partitions/paper.toml");
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        match command {
            Command::Info { face } => info(&host.read(&face)?, host),
            Command::Blocks { partition } => {
                let partition: Partition = host.read(&partition)?;
                host.emit(Report::new(partition.info()).latex(|| partition.to_latex()))
            }
            Command::Embed { part, whole } => {
                let embedding = Partition::embedding(&read_set(&part, host)?, &read_set(&whole, host)?)?;
                host.emit(Report::value("embedding_partition", &embedding))
            }
            Command::Merge { partition, kept } => change(&partition, host, |given| given.merge(&kept)),
            Command::Fatten { partition, groups } => change(&partition, host, |given| given.fatten(&groups)),
            Command::Reverse { partition } => change(&partition, host, |given| Ok(given.reversed())),
            Command::Complement { partition } => change(&partition, host, |given| Ok(given.complement())),
            Command::Reduce { partition } => {
                change(&partition, host, |given| Ok(given.without_empty_blocks()))
            }
            Command::Intersect { partition, set } => {
                let set = read_set(&set, host)?;
                change(&partition, host, |given| Ok(given.intersection(&set)))
            }
            Command::Concatenate { first, second } => {
                let second = host.read(&second)?;
                change(&first, host, |first| first.concatenate(&second))
            }
            Command::Compare { first, second } => {
                let comparison = host.read::<Face>(&first)?.compare(&host.read(&second)?);
                host.emit(Report::new(comparison))
            }
            Command::Related { relation, face, limit } => {
                let faces = related(&host.read(&face)?, relation, limit)?;
                host.emit(
                    Report::keyed("faces", &faces)
                        .text(|| lines(&faces))
                        .latex(|| sequence(&faces))
                        .figure(|| sheet(&faces)),
                )
            }
            Command::Face { tree } => {
                let face =
                    host.read_with(&tree, |text| match text.contains('x') || text.contains("shape") {
                        true => text.parse().map(|tree: LevelTree| tree.to_face()),
                        false => text.parse().map(|corollas: Corollas| corollas.to_face()),
                    })?;
                host.emit(face_report(&face))
            }
            Command::Tonks { face } => {
                let face: Face = host.read(&face)?;
                let tree = face.tonks();
                host.emit(
                    Report::value("tonks", &tree)
                        .figure(|| face.tonks_figure())
                        .graph(|| anyhow::Ok(tree.diagram())),
                )
            }
            Command::Count { family } => {
                let count = family.faces()?.count();
                host.emit(Report::number("count", &count))
            }
            Command::FVector { size, associahedron } => {
                let counts = if associahedron {
                    partitions::associahedron_f_vector(size)
                } else {
                    partitions::f_vector(size)
                }?;
                let counts: Vec<_> = counts.iter().map(ToString::to_string).collect();
                let report = Report::keyed("f_vector", &counts).text(|| counts.join(" "));
                host.emit(report.latex(|| format!("({})", counts.join(", "))))
            }
            Command::List { family, list } => {
                host.list(&list, List::new(&family.faces()?).latex(sequence).figure(sheet))
            }
            Command::Rank { face, same_dimension, same_block_sizes } => {
                let face: Face = host.read(&face)?;
                let (dimension, block_sizes) =
                    (same_dimension.then(|| face.dimension()), same_block_sizes.then(|| face.block_sizes()));
                let rank = Family { letters: face.letters(), dimension, block_sizes }.faces()?.rank(&face)?;
                host.emit(Report::number("rank", &rank))
            }
            Command::Unrank { family, rank } => {
                let face = family.faces()?.unrank(&host.read_number(&rank)?)?;
                host.emit(face_report(&face))
            }
            Command::Sample { family, draws } => {
                let faces = family.faces()?;
                host.sample(&draws, |rng| anyhow::Ok(faces.sample(rng)), sheet)
            }
            Command::Draw { face } => {
                let face = host.read(&face)?;
                host.emit(face_report(&face).by_default(Format::SVG))
            }
            Command::Polytope { letters } => {
                let figure = partitions::permutahedron_figure(letters)?;
                let counts: Vec<_> = partitions::f_vector(letters)?.into_iter().map(Decimal).collect();
                host.emit(
                    Report::keyed("f_vector", &counts).figure(|| anyhow::Ok(figure)).by_default(Format::SVG),
                )
            }
            Command::Lattice { letters } => {
                let diagram = partitions::face_lattice_diagram(letters)?;
                let count = Faces::new(letters)?.count();
                host.emit(
                    Report::number("count", &count).graph(|| anyhow::Ok(diagram)).by_default(Format::DOT),
                )
            }
        }
    }
}

impl Family {
    fn faces(&self) -> Result<Faces> {
        let faces = self.dimension.into_iter().try_fold(Faces::new(self.letters)?, Faces::with_dimension)?;
        Ok(self.block_sizes.iter().try_fold(faces, |faces, sizes| faces.with_block_sizes(sizes))?)
    }
}

fn info(face: &Face, host: &mut Host) -> Result<()> {
    let info = face.info()?;
    let names = |faces: &[Face]| {
        if faces.is_empty() { "none".into() } else { lines(faces).trim_end().replace('\n', " ") }
    };
    let text = || {
        let fields = [
            ("face", face.to_string()),
            ("dimension", info.dimension.to_string()),
            ("rank", info.rank.to_string()),
            ("corollas", format!("{} = {}", info.corollas, info.corollas.partial_compositions())),
            ("level tree", info.level_tree.to_string()),
            ("tonks", format!("{}, of dimension {}", info.tonks, info.tonks_dimension)),
            ("inversions", info.block_inversions.to_string()),
            ("facets", info.facets.as_deref().map_or_else(|| format!("{} of them", info.facet_count), names)),
            ("cofacets", names(&info.cofacets)),
        ];
        fields.map(|(name, value)| format!("{name:12}{value}\n")).concat()
    };
    let latex = || format!(r"{} \leftrightarrow {}", face.to_latex(), info.corollas.to_latex());
    host.emit(Report::new(&info).text(text).latex(latex).figure(|| face.tonks_figure()))
}

fn face_report(face: &Face) -> Report<'_> {
    Report::value("face", face).figure(|| face.figure()).graph(|| anyhow::Ok(face.level_tree().diagram()))
}

fn change(
    partition: &str,
    host: &mut Host,
    change: impl FnOnce(Partition) -> Result<Partition, partitions::Error>,
) -> Result<()> {
    let changed = change(host.read(partition)?)?;
    host.emit(Report::value("partition", &changed))
}

/// A set is written as a single block, or as a list of numbers.
fn read_set(argument: &str, host: &mut Host) -> Result<Vec<u32>> {
    let set: Partition = host.read_with(argument, |text| match text.trim().strip_prefix('[') {
        Some(rest) if !rest.contains('[') => format!("[{text}\n]").parse(),
        _ => text.parse(),
    })?;
    if set.length() > 1 {
        bail!("expected a set, such as 358 or {{3,5,18}}, found {} blocks", set.length());
    }
    host.show_input(&set);
    Ok(set.ground_set().to_vec())
}

fn related(face: &Face, relation: Relation, limit: Option<usize>) -> Result<Vec<Face>> {
    let faces: Box<dyn Iterator<Item = Face>> = match relation {
        Relation::Facets => Box::new(face.facets()),
        Relation::Cofacets => Box::new(face.cofacets()),
        Relation::Finer => Box::new(face.finer()),
        Relation::Fatter => Box::new(face.fatter()),
        Relation::StronglyFiner => Box::new(face.strongly_finer()),
        Relation::StronglyFatter => Box::new(face.strongly_fatter()),
    };
    let most = MAX_GATHERED_LETTERS / face.letters();
    let faces: Vec<_> = faces.take(limit.unwrap_or(usize::MAX).min(most + 1)).collect();
    if faces.len() > most {
        bail!(
            TooLarge::new("the number of faces", format!("over {most}"), most)
                .with_help("ask for fewer with --limit")
        );
    }
    Ok(faces)
}

fn lines(faces: &[Face]) -> String {
    faces.iter().map(|face| format!("{face}\n")).collect()
}

fn sheet(faces: &[Face]) -> Result<Figure> {
    let figures = faces.iter().map(Face::figure).collect::<Result<Vec<_>, _>>()?;
    Ok(Figure::sheet(figures, (2 * faces.len()).isqrt().max(7), 14.0))
}
