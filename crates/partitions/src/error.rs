use jobs::{ShardError, Stopped, TooLarge};
use notation::SyntaxError;

/// Why a value or a request was refused. Blocks, dividers and levels are numbered from 1, as in print.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum Error {
    #[error(transparent)]
    Syntax(#[from] SyntaxError),
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    #[error("a partition has at least one block")]
    NoBlocks,
    #[error("0 is not an element: elements are positive")]
    ZeroElement,
    #[error("the element {element} occurs twice")]
    RepeatedElement { element: u32 },
    #[error("the element {element} of the part is not in the whole set")]
    NotASubset { element: u32 },
    #[error("there is no block {block} in a partition of length {length}")]
    NoSuchBlock { block: usize, length: usize },
    #[error(
        "divider {divider} cannot be kept: dividers are given in increasing order, from 1 and below the \
         length {length}"
    )]
    Divider { divider: usize, length: usize },
    #[error("{what} must be {expected}, not {found}")]
    Mismatch { what: &'static str, expected: usize, found: usize },
    #[error("a permutahedron has at least 1 letter, and an associahedron at least 2 leaves")]
    NoLetters,
    #[error("block {block} is empty, and a face has no empty block")]
    EmptyBlock { block: usize },
    #[error("the letter {letter} is missing: a face holds each letter from 1 to its largest")]
    MissingLetter { letter: u32 },
    #[error("P_{letters} has no face of dimension {dimension}: the dimension is below the number of letters")]
    Dimension { dimension: usize, letters: usize },
    #[error("the rank is too large: ranks count from 0, and the listing has {count} faces")]
    Rank { count: num_bigint::BigUint },
    #[error("the face is not in this listing: it has other letters, another dimension or other block sizes")]
    NotListed,
    #[error("not a tree: {rule}")]
    Tree { rule: &'static str },
    #[error("level {level} of the composition: {rule}")]
    Corollas { level: usize, rule: &'static str },
    #[error(transparent)]
    Stopped(#[from] Stopped),
    #[error(transparent)]
    Shard(#[from] ShardError),
}
