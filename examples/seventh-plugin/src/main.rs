//! A command with one subject of its own. Formats, shards, threads, progress and `verify` come with the host.

mod compositions;

use std::num::NonZeroU32;

use combimat::notation::{Figure, figure::Ink};
use combimat::{App, Host, List, ListArgs, Plugin, Report, Result, clap};
use compositions::Compositions;

struct Subject;

#[derive(clap::Subcommand)]
enum Command {
    /// Count the compositions of N
    #[command(after_help = "Example:\n  seventh-plugin compositions count 10")]
    Count { n: NonZeroU32 },
    /// List the compositions of N
    #[command(after_help = "Example:\n  seventh-plugin compositions list 4 -o sheet.svg")]
    List {
        n: NonZeroU32,
        #[command(flatten)]
        options: ListArgs,
    },
}

impl Plugin for Subject {
    const NAME: &'static str = "compositions";
    const ABOUT: &'static str = "Integers as ordered sums";
    const EXAMPLES: &'static str = include_str!("../examples.toml");
    type Command = Command;

    fn run(&self, command: Command, host: &mut Host) -> Result<()> {
        match command {
            Command::Count { n } => {
                let count = Compositions::new(n)?.count().to_string();
                host.emit(Report::keyed("count", &count).text(|| &count))
            }
            Command::List { n, options } => {
                let listing = Compositions::new(n)?;
                let text = |parts: &Vec<u32>, line: &mut Vec<u8>| line.extend(joined(parts, "+").bytes());
                let json = |parts: &Vec<u32>, line: &mut Vec<u8>| {
                    line.extend(format!("[{}]", joined(parts, ",")).bytes())
                };
                let sheet = |items: &[Vec<u32>]| {
                    Figure::sheet(items.iter().map(|parts| bars(parts)), 4, 12.0).readable()
                };
                host.list(&options, List::with_writers(&listing, text, json).figure(sheet))
            }
        }
    }
}

fn joined(parts: &[u32], sign: &str) -> String {
    parts.iter().map(u32::to_string).collect::<Vec<_>>().join(sign)
}

fn bars(parts: &[u32]) -> Figure {
    let bar = |&part: &u32| Figure::squares(1, part as usize, 8.0, |_, _| Some(Ink::LightBlue));
    Figure::row(parts.iter().map(bar), 3.0).captioned(joined(parts, "+"))
}

fn main() -> std::process::ExitCode {
    App::new().with_name("seventh-plugin").with(Subject).main()
}
