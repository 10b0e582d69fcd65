use crate::{ListArgs, SampleArgs};

#[derive(Debug, clap::Subcommand)]
#[command(
    after_help = "A partition is written 12|0|3, {1,12}|0|{3} or [[1,2],[],[3]]; a face has no empty block \
    and the letters 1..n. Give either as text, a file, or - for standard input.\n\n\
    Example:\n  combimat partitions info '5|13|24'"
)]
pub enum Command {
    /// A face's dimension, rank, corollas, Tonks tree, facets and cofacets
    #[command(after_help = "Example:\n  combimat partitions info '5|13|24'")]
    Info { face: String },
    /// The length, set and block sizes of any partition, empty blocks allowed
    #[command(after_help = "Example:\n  combimat partitions blocks '12|0|0'")]
    Blocks { partition: String },
    /// The embedding partition of the set PART in the set WHOLE
    #[command(after_help = "Example:\n  combimat partitions embed 3589 123456789")]
    Embed { part: String, whole: String },
    /// Unite blocks across every divider but those kept
    #[command(after_help = "Example:\n  combimat partitions merge '5|6|7|8' 1,3")]
    Merge {
        partition: String,
        /// In increasing order; divider k lies after block k
        #[arg(value_delimiter = ',')]
        kept: Vec<usize>,
    },
    /// Unite the blocks in consecutive groups of the given sizes
    #[command(after_help = "Example:\n  combimat partitions fatten '5|6|7|8' 1,2,1")]
    Fatten {
        partition: String,
        #[arg(value_delimiter = ',', required = true)]
        groups: Vec<usize>,
    },
    /// The blocks in the opposite order
    #[command(after_help = "Example:\n  combimat partitions reverse '5|13|24'")]
    Reverse { partition: String },
    /// Exchange the least element with the greatest, and so on
    #[command(after_help = "Example:\n  combimat partitions complement '5|13|24'")]
    Complement { partition: String },
    /// Remove the empty blocks
    #[command(after_help = "Example:\n  combimat partitions reduce '0|12|0|3'")]
    Reduce { partition: String },
    /// Intersect each block with a set
    #[command(after_help = "Example:\n  combimat partitions intersect '5|13|24' 345")]
    Intersect { partition: String, set: String },
    /// The blocks of FIRST, then those of SECOND
    #[command(after_help = "Example:\n  combimat partitions concatenate '5|13' '0|24'")]
    Concatenate { first: String, second: String },
    /// Whether one face lies in another, and whether they have one Tonks tree
    #[command(after_help = "Example:\n  combimat partitions compare '5|13|24' '135|24'")]
    Compare { first: String, second: String },
    /// The faces below or above a face
    #[command(after_help = "Example:\n  combimat partitions related finer '5|13|24'")]
    Related {
        relation: Relation,
        face: String,
        /// Stop after N faces
        #[arg(long, value_name = "N")]
        limit: Option<usize>,
    },
    /// The face of a composition of corollas or of a tree with levels
    #[command(after_help = "Examples:\n  combimat partitions face '[[1,1,1,1,2],[2,2,1],[3]]'\n  \
        combimat partitions face '((xx)_2(xx)_2(xx)_1)_3'")]
    Face { tree: String },
    /// The Tonks projection of a face
    #[command(after_help = "Example:\n  combimat partitions tonks '5|13|24' -o tonks.svg")]
    Tonks { face: String },
    /// The number of faces
    #[command(after_help = "Example:\n  combimat partitions count 30 --dimension 10")]
    Count {
        #[command(flatten)]
        family: Family,
    },
    /// The number of faces in each dimension, from 0
    #[command(after_help = "Example:\n  combimat partitions f-vector 4")]
    FVector {
        /// Letters of the permutahedron, or leaves of the associahedron
        size: usize,
        /// Count the faces of the associahedron
        #[arg(long)]
        associahedron: bool,
    },
    /// The faces, by number of blocks and then by level word
    #[command(after_help = "Example:\n  combimat partitions list 4 --block-sizes 2,2")]
    List {
        #[command(flatten)]
        family: Family,
        #[command(flatten)]
        list: ListArgs,
    },
    /// The place of a face in the listing, from 0
    #[command(after_help = "Example:\n  combimat partitions rank '5|13|24'")]
    Rank {
        face: String,
        /// Among the faces of its dimension
        #[arg(long)]
        same_dimension: bool,
        /// Among the faces with its block sizes
        #[arg(long)]
        same_block_sizes: bool,
    },
    /// The face at a place in the listing, from 0
    #[command(after_help = "Example:\n  combimat partitions unrank 20 100000000000000000000")]
    Unrank {
        #[command(flatten)]
        family: Family,
        rank: String,
    },
    /// Uniformly random faces
    #[command(after_help = "Example:\n  combimat partitions sample 40 --seed 1 --count 3")]
    Sample {
        #[command(flatten)]
        family: Family,
        #[command(flatten)]
        draws: SampleArgs,
    },
    /// Draw a face as a tree with levels
    #[command(after_help = "Example:\n  combimat partitions draw '5|13|24' -o tree.svg")]
    Draw { face: String },
    /// Draw the permutahedron on up to 4 letters, with labelled faces
    #[command(after_help = "Example:\n  combimat partitions polytope 4 -o p4.svg")]
    Polytope { letters: usize },
    /// The Hasse diagram of the faces, as DOT or a picture
    #[command(after_help = "Example:\n  combimat partitions lattice 3 -o lattice.svg")]
    Lattice { letters: usize },
}

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct Family {
    /// n, for the permutahedron P_n
    pub(super) letters: usize,
    /// Only the faces of this dimension
    #[arg(long, value_name = "D")]
    pub(super) dimension: Option<usize>,
    /// Only the faces whose blocks have these sizes, in this order
    #[arg(long, value_name = "A,B,..", value_delimiter = ',')]
    pub(super) block_sizes: Option<Vec<usize>>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
pub enum Relation {
    Facets,
    Cofacets,
    Finer,
    Fatter,
    StronglyFiner,
    StronglyFatter,
}
