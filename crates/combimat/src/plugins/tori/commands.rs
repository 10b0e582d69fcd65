//! The command line of `combimat tori`.

use tori::Symmetry;

use super::options::{Counted, Filters, Kind, Size, Source, Under};
use crate::{ListArgs, SampleArgs};

#[derive(Debug, clap::Subcommand)]
#[command(after_help = "Examples:\n  combimat tori count 6 6\n  combimat tori info 1100/0110/0011/1001")]
pub enum Command {
    /// The exact number of classes of M x N matrices
    #[command(
        after_help = "Examples:\n  combimat tori count 7 7\n  combimat tori count 6 4 --only weaves --symmetry flip_rows,flip_cols"
    )]
    Count {
        #[command(flatten)]
        size: Size,
        #[command(flatten)]
        counted: Counted,
    },
    /// The counts for all shapes up to M x N, as text, CSV or LaTeX
    #[command(after_help = "Example:\n  combimat tori table 6 6 --only fabrics --format csv")]
    Table {
        #[command(flatten)]
        size: Size,
        #[command(flatten)]
        counted: Counted,
    },
    /// The counts for n x n, n = 1, 2, ..., as an OEIS b-file
    #[command(
        after_help = "Examples:\n  combimat tori sequence 12 -o b179043.txt\n  combimat tori sequence 21 --antidiagonals --colours 3"
    )]
    Sequence {
        /// The number of terms
        terms: usize,
        /// Count M x n instead
        #[arg(long, value_name = "M", group = "along")]
        rows: Option<usize>,
        /// Count n x N instead
        #[arg(long, value_name = "N", group = "along")]
        columns: Option<usize>,
        /// Read the whole table by antidiagonals: 1 x 1, 1 x 2, 2 x 1, ...
        #[arg(long, group = "along")]
        antidiagonals: bool,
        #[command(flatten)]
        counted: Counted,
    },
    /// The least matrix of each class, in increasing order; as a picture, a contact sheet
    #[command(
        after_help = "Examples:\n  combimat tori list 3 3 -o sheet.svg\n  combimat tori list 7 7 --only fabrics --shard 5/1000000 --limit 3"
    )]
    List {
        #[command(flatten)]
        size: Size,
        #[command(flatten)]
        filters: Filters,
        #[command(flatten)]
        listing: ListArgs,
    },
    /// The place of a matrix's class in the listing, from 0
    #[command(after_help = "Example:\n  combimat tori rank 111/100/001")]
    Rank(Source),
    /// The class at a place in the listing, from 0
    #[command(after_help = "Example:\n  combimat tori unrank 7 7 10000000000000")]
    Unrank {
        #[command(flatten)]
        size: Size,
        /// The rank
        #[arg(value_name = "R")]
        rank: String,
    },
    /// Classes drawn uniformly at random
    #[command(after_help = "Example:\n  combimat tori sample 8 8 --only fabrics --seed 1 --count 3")]
    Sample {
        #[command(flatten)]
        size: Size,
        #[command(flatten)]
        kind: Kind,
        #[command(flatten)]
        draws: SampleArgs,
    },
    /// The class of a matrix or a draft, and its cloth: whether it hangs together, floats, shafts and treadles
    #[command(after_help = "Example:\n  combimat tori info 1011/1000/1110/0010")]
    Info(Source),
    /// The least matrix of a class, and the shift that gives it
    #[command(after_help = "Example:\n  combimat tori canonical 1011/0010/1110 --symmetry half_turn")]
    Canonical {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        under: Under,
    },
    /// Whether A and B are equivalent, and the least shift that takes A to B
    #[command(after_help = "Example:\n  combimat tori compare 100/110 101/001")]
    Compare {
        /// A matrix or a WIF draft
        a: String,
        /// Another
        b: String,
        /// Leave out the threads that a draft does not use
        #[arg(long)]
        trim: bool,
        #[command(flatten)]
        under: Under,
    },
    /// The distinct shifts of a matrix
    #[command(after_help = "Example:\n  combimat tori orbit 1100/0110/0011/1001")]
    Orbit {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        listing: ListArgs,
    },
    /// A matrix shifted cyclically down and to the right
    #[command(
        allow_negative_numbers = true,
        after_help = "Example:\n  combimat tori shift 1011/0010/1110 1 -1"
    )]
    Shift {
        #[command(flatten)]
        source: Source,
        /// Rows down; up if negative
        down: i64,
        /// Columns to the right; to the left if negative
        right: i64,
        /// One symmetry to apply first, such as quarter_turn+complement
        #[arg(long, default_value = "identity")]
        symmetry: Symmetry,
    },
    /// A matrix as the paper's tuple of row numbers, and as one word
    #[command(after_help = "Example:\n  combimat tori encode 1011/0010/1110")]
    Encode(Source),
    /// The matrix with N columns and these row numbers
    #[command(after_help = "Example:\n  combimat tori decode 4 11 2 14")]
    Decode {
        /// The number of columns
        #[arg(value_name = "N")]
        columns: usize,
        /// A number for each row, or the tuple as `encode` prints it: its text, a file, or -
        #[arg(required = true)]
        tuple: Vec<String>,
    },
    /// The paper's Algorithm 2.3, for small shapes
    #[command(after_help = "Example:\n  combimat tori sieve 2 2 --repairs none")]
    Sieve {
        #[command(flatten)]
        size: Size,
        /// Which of its two misprints to repair
        #[arg(long, value_enum, default_value = "both")]
        repairs: Repairs,
    },
    /// The matrix that a draft weaves: 1 where the end is on top
    #[command(after_help = "Example:\n  combimat tori wif 110/011/101 | combimat tori drawdown -")]
    Drawdown(Source),
    /// The smallest rectangle that repeats to the whole cloth
    #[command(after_help = "Example:\n  combimat tori repeat 101010/010101/101010/010101")]
    Repeat(Source),
    /// A WIF draft that weaves the matrix on the fewest shafts and treadles
    #[command(after_help = "Example:\n  combimat tori wif 1100/0110/0011/1001 --title Twill -o twill.wif")]
    Wif {
        #[command(flatten)]
        source: Source,
        /// Write a liftplan instead of a tie-up and a treadling
        #[arg(long)]
        liftplan: bool,
        /// Write for a sinking shed
        #[arg(long)]
        sinking: bool,
        /// The title [default: that of the draft read]
        #[arg(long)]
        title: Option<String>,
    },
    /// A picture of the draft, with the threads that lift off marked
    #[command(after_help = "Example:\n  combimat tori draw 1011/1000/1110/0010 -o draft.svg")]
    Draw(Source),
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Repairs {
    /// As printed
    None,
    /// Step 5 only
    Step5,
    /// Also steps 9 and 11
    Both,
}
