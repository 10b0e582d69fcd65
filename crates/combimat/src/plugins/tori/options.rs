//! Options that several commands share.

use boolmat::{BoolMat, Reading};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use tori::{Draft, Family, Group, Pattern, Selection};

use crate::matrices::FromMatrices;
use crate::{Host, Result};

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Size {
    /// The number of rows
    #[arg(value_name = "M")]
    pub(super) rows: usize,
    /// The number of columns
    #[arg(value_name = "N")]
    pub(super) columns: usize,
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Under {
    /// Generators to add to the shifts: flip_rows, flip_cols, half_turn, transpose, quarter_turn, complement.
    /// `a,b` is two generators, and `a+b` one that does both
    #[arg(long, value_name = "GENERATORS")]
    symmetry: Vec<Group>,
}

impl Under {
    pub(super) fn group(&self) -> Group {
        Group::new(self.symmetry.iter().flat_map(|group| group.symmetries()))
    }
}

fn family() -> impl TypedValueParser<Value = Family> {
    let plain = ["all", "aperiodic", "weaves", "fabrics", "permutations"].map(PossibleValue::new);
    let joined = [("self-mirrored", "self_mirrored"), ("rotation-stable", "rotation_stable")];
    let joined = joined.map(|(name, alias)| PossibleValue::new(name).alias(alias));
    PossibleValuesParser::new(plain.into_iter().chain(joined)).try_map(|name| name.parse::<Family>())
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Kind {
    #[command(flatten)]
    under: Under,
    /// Only this family. Weaves have no constant line, and fabrics hang together
    #[arg(long, value_name = "FAMILY", default_value = "all", value_parser = family())]
    only: Family,
}

impl Kind {
    pub(super) fn selection(&self) -> Selection {
        Selection::new().with_symmetry(self.under.group()).with_family(self.only)
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Filters {
    /// Only matrices with W ones
    #[arg(long, value_name = "W")]
    ones: Option<usize>,
    #[command(flatten)]
    kind: Kind,
}

impl Filters {
    pub(super) fn selection(&self) -> Selection {
        self.ones.into_iter().fold(self.kind.selection(), Selection::with_ones)
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Counted {
    /// The number of values that a cell can take
    #[arg(long, alias = "colors", value_name = "K", default_value_t = 2)]
    colours: u64,
    #[command(flatten)]
    filters: Filters,
}

impl Counted {
    pub(super) fn selection(&self) -> Selection {
        self.filters.selection().with_colours(self.colours)
    }
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Source {
    /// A matrix or a WIF draft: its text, a file, or - for standard input
    #[arg(value_name = "A")]
    pattern: String,
    /// Leave out the threads that a draft does not use
    #[arg(long)]
    trim: bool,
}

impl Source {
    pub(super) fn read(&self, host: &mut Host) -> Result<Pattern> {
        let pattern = read(host, &self.pattern, self.trim)?;
        if host.format() == super::WIF {
            let title = pattern.draft().and_then(Draft::title).map(|_| "the title");
            warn_of_loss(host, &pattern, title);
        }
        Ok(pattern)
    }

    /// The same for a command that writes a draft in every format, and keeps the title.
    pub(super) fn read_to_redraft(&self, host: &mut Host) -> Result<Pattern> {
        let pattern = read(host, &self.pattern, self.trim)?;
        warn_of_loss(host, &pattern, None);
        Ok(pattern)
    }
}

fn warn_of_loss(host: &mut Host, pattern: &Pattern, more: Option<&str>) {
    let lost: Vec<_> = more.into_iter().chain(pattern.extras().iter().map(String::as_str)).collect();
    if !lost.is_empty() {
        host.warn(format_args!(
            "the new draft has the cloth in black and white, and leaves out {}",
            lost.join(", ")
        ));
    }
}

impl FromMatrices for Pattern {
    const DRAFTS: bool = true;

    fn from_text(text: &str) -> Result<Reading<Self>> {
        Ok(Self::read(text)?)
    }

    fn from_matrices(matrices: Vec<BoolMat>) -> Result<Self> {
        Ok(BoolMat::only(matrices)?.try_into()?)
    }
}

/// Reads a matrix or a draft, and passes on its warnings.
pub(super) fn read(host: &mut Host, argument: &str, trim: bool) -> Result<Pattern> {
    let input = host.input(argument)?;
    let pattern: Pattern = host.read_matrices(argument, &input)?;
    pattern.warnings().iter().for_each(|warning| host.warn(warning));
    let pattern = if trim { pattern.trimmed()? } else { pattern };
    let unused = pattern.unused();
    if !unused.is_empty() {
        host.warn(format_args!("the draft does not use {unused}; --trim leaves them out"));
    }
    host.show_input(pattern.matrix());
    Ok(pattern)
}
