use crate::{Host, Plugin, Result};

/// The commands of the crate `bpm`.
#[derive(Clone, Copy, Debug)]
pub struct Bpm;

#[derive(Debug, clap::Subcommand)]
pub enum Command {}

impl Plugin for Bpm {
    const NAME: &'static str = "bpm";
    const ABOUT: &'static str = "";
    type Command = Command;

    fn run(&self, command: Command, _host: &mut Host) -> Result<()> {
        match command {}
    }
}
