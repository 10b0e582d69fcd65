//! The listings.

use std::io::Write;

use boolmat::{BoolMat, DClass8, DClasses, Idempotents, Listing, Poset, Posets, ReducedIdempotents};
use notation::latex::sequence;

use crate::{Host, List, ListArgs, Result};

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// List the reduced idempotents of B_N in Konieczny's order, or all idempotents
    #[command(
        after_help = "Examples:\n  combimat boolmat idempotents 3 --rank 2\n  combimat boolmat idempotents 5 --all --digest"
    )]
    Idempotents {
        /// The size
        n: usize,
        /// Only those of this rank
        #[arg(long, value_name = "R")]
        rank: Option<usize>,
        /// All idempotents, reduced or not
        #[arg(long)]
        all: bool,
        /// Sort the rows of each, which gives the paper's lists L_r in place of E_r
        #[arg(long, conflicts_with = "all")]
        sorted: bool,
        #[command(flatten)]
        list: ListArgs,
    },
    /// List the partial orders on N labelled points, as matrices or as a sheet of Hasse diagrams
    #[command(
        after_help = "Examples:\n  combimat boolmat posets 3 -o posets.svg\n  combimat boolmat posets 9 --shard 7/1000000 --digest"
    )]
    Posets {
        /// The number of points
        n: usize,
        #[command(flatten)]
        list: ListArgs,
    },
    /// List the D-classes of B_N with their sizes
    #[command(after_help = "Example:\n  combimat boolmat classes 3")]
    Classes {
        /// The size
        n: usize,
        #[command(flatten)]
        list: ListArgs,
    },
}

pub(super) fn run(command: Command, host: &mut Host) -> Result<()> {
    match command {
        Command::Idempotents { n, rank, all: true, list, .. } => {
            let listing = rank.into_iter().try_fold(Idempotents::new(n)?, Idempotents::with_rank)?;
            host.list(&list, matrices(&listing))
        }
        Command::Idempotents { n, rank, sorted, list, .. } => {
            let listing =
                rank.into_iter().try_fold(ReducedIdempotents::new(n)?, ReducedIdempotents::with_rank)?;
            host.list(&list, matrices(&if sorted { listing.with_sorted_rows() } else { listing }))
        }
        Command::Posets { n, list } => {
            let sheet = |orders: &[BoolMat]| {
                Poset::sheet(&orders.iter().cloned().map(Poset::new).collect::<Result<Vec<_>, _>>()?)
            };
            host.list(&list, matrices(&Posets::new(n)?).figure(sheet))
        }
        Command::Classes { n, list } => {
            let listing = DClasses::new(n)?;
            let json = |class: &DClass8, line: &mut Vec<u8>| _ = serde_json::to_writer(line, class);
            let latex =
                |classes: &[DClass8]| sequence(&Vec::from_iter(classes.iter().map(|class| class.canonical)));
            if n == boolmat::limits::MAX_WORD_SIDE {
                host.warn(
                    "B_8 has billions of D-classes; --limit N stops early, and --shard I/N splits the work",
                );
            }
            host.list(&list, List::with_writers(&listing, class_line, json).latex(latex))
        }
    }
}

fn matrices<L: Listing<Item = BoolMat>>(listing: &L) -> List<'_, L> {
    List::new(listing).latex(sequence)
}

fn class_line(class: &DClass8, line: &mut Vec<u8>) {
    let DClass8 {
        canonical,
        row_rank,
        column_rank,
        row_space_size,
        h_class_size,
        l_classes,
        r_classes,
        size,
        ..
    } = class;
    let regular = if class.regular { " regular" } else { "" };
    _ = write!(
        line,
        "{canonical}  # ranks {row_rank},{column_rank} space {row_space_size} H {h_class_size} L {l_classes} R {r_classes} size {size}{regular}"
    );
}
