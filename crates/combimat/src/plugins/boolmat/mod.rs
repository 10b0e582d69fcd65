use crate::{Host, Plugin, Result};

/// The commands of the crate `boolmat`.
#[derive(Clone, Copy, Debug)]
pub struct Boolmat;

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Plugin for Boolmat {
    const NAME: &'static str = "boolmat";
    const ABOUT: &'static str = "";
    type Command = Command;

    fn run(&self, command: Command, _host: &mut Host) -> Result<()> {
        match command {}
    }
}
