use crate::{Host, Plugin, Result};

/// The commands of the crate `partitions`.
#[derive(Clone, Copy, Debug)]
pub struct Partitions;

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Plugin for Partitions {
    const NAME: &'static str = "partitions";
    const ABOUT: &'static str = "";
    type Command = Command;

    fn run(&self, command: Command, _host: &mut Host) -> Result<()> {
        match command {}
    }
}
