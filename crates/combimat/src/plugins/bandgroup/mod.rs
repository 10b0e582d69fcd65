use crate::{Host, Plugin, Result};

/// The commands of the crate `bandgroup`.
#[derive(Clone, Copy, Debug)]
pub struct Bandgroup;

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Plugin for Bandgroup {
    const NAME: &'static str = "bandgroup";
    const ABOUT: &'static str = "";
    type Command = Command;

    fn run(&self, command: Command, _host: &mut Host) -> Result<()> {
        match command {}
    }
}
