mod count;
mod listings;
mod matrix;
mod paper;
mod semigroup;

use crate::{Format, Host, Plugin, Result};

/// The commands of the crate `boolmat`.
#[derive(Clone, Copy, Debug)]
pub struct Boolmat;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    #[command(flatten)]
    Matrix(matrix::Command),
    #[command(flatten)]
    Listing(listings::Command),
    Count(count::Args),
    Semigroup(Box<semigroup::Args>),
    /// The steps of Konieczny's paper on reduced idempotents, with indices from 1
    #[command(subcommand, after_help = "Example:\n  combimat boolmat paper reduce 0111/1111/0100/1110")]
    Paper(paper::Command),
}

impl Plugin for Boolmat {
    const NAME: &'static str = "boolmat";
    const ABOUT: &'static str = "Boolean matrices: Green's relations, idempotents, posets and semigroups";
    const EXAMPLES: &'static str = include_str!("../../../../../fixtures/boolmat/paper.toml");
    const FORMATS: &'static [Format] = &[semigroup::GAP, semigroup::GAP_GZIP];
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        match command {
            Command::Matrix(command) => matrix::run(command, host),
            Command::Listing(command) => listings::run(command, host),
            Command::Count(args) => count::run(args, host),
            Command::Semigroup(args) => semigroup::run(*args, host),
            Command::Paper(command) => paper::run(command, host),
        }
    }
}
