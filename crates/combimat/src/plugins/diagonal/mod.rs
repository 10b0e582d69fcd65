//! `combimat diagonal`.

mod algebras;
mod cells;
mod complexes;
mod matrices;
mod terms;

use diagonal::Convention;

use crate::{Host, Plugin, Result};

/// The commands of the crate `diagonal`.
#[derive(Clone, Copy, Debug)]
pub struct Diagonal;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    #[command(flatten)]
    Terms(terms::Command),
    #[command(flatten)]
    Cells(cells::Command),
    #[command(flatten)]
    Complexes(complexes::Command),
    #[command(flatten)]
    Matrices(matrices::Command),
    #[command(flatten)]
    Algebras(algebras::Command),
}

#[derive(Clone, Copy, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct ConventionArg {
    /// Take Laplante-Anfossi's diagonal instead of Saneblidze and Umble's; on associahedra they agree
    #[arg(long)]
    la: bool,
}

impl ConventionArg {
    fn get(self) -> Convention {
        if self.la { Convention::LaplanteAnfossi } else { Convention::SaneblidzeUmble }
    }
}

impl Plugin for Diagonal {
    const NAME: &'static str = "diagonal";
    const ABOUT: &'static str = "Signed diagonals on permutahedra and associahedra, and A∞-algebras";
    const EXAMPLES: &'static str = include_str!("../../../../../fixtures/diagonal/paper.toml");
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        match command {
            Command::Terms(command) => command.run(host),
            Command::Cells(command) => command.run(host),
            Command::Complexes(command) => command.run(host),
            Command::Matrices(command) => command.run(host),
            Command::Algebras(command) => command.run(host),
        }
    }
}
