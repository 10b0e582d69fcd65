use crate::{Host, Plugin, Result};

/// The commands of the crate `diagonal`.
#[derive(Clone, Copy, Debug)]
pub struct Diagonal;

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Plugin for Diagonal {
    const NAME: &'static str = "diagonal";
    const ABOUT: &'static str = "";
    type Command = Command;

    fn run(&self, command: Command, _host: &mut Host) -> Result<()> {
        match command {}
    }
}
