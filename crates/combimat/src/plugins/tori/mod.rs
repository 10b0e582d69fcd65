use crate::{Host, Plugin, Result};

/// The commands of the crate `tori`.
#[derive(Clone, Copy, Debug)]
pub struct Tori;

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Plugin for Tori {
    const NAME: &'static str = "tori";
    const ABOUT: &'static str = "";
    type Command = Command;

    fn run(&self, command: Command, _host: &mut Host) -> Result<()> {
        match command {}
    }
}
