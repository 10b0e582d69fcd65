use jobs::TooLarge;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize, Serializer};

use crate::limits::{MAX_INFO_FACETS, MAX_INFO_LETTERS};
use crate::{Corollas, Error, Face, Faces, LevelTree, Partition, PlanarTree};

/// What there is to say of a [`Face`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Info {
    /// The face itself.
    pub face: Face,
    /// The number of letters.
    pub letters: usize,
    /// Letters minus blocks.
    pub dimension: usize,
    /// Its place among all faces of `P_n`, from 0.
    #[serde(with = "notation::decimal")]
    pub rank: BigUint,
    /// The size of each block.
    pub block_sizes: Vec<usize>,
    /// See [`Face::block_inversions`].
    pub block_inversions: u64,
    /// The composition of corollas.
    pub corollas: Corollas,
    /// The tree with levels.
    pub level_tree: LevelTree,
    /// The Tonks projection; in JSON nested lists, with `[]` for a leaf.
    #[serde(serialize_with = "nested_lists")]
    pub tonks: PlanarTree,
    /// The dimension of the Tonks projection.
    pub tonks_dimension: usize,
    /// The number of facets.
    #[serde(with = "notation::decimal")]
    pub facet_count: BigUint,
    /// The facets, sorted by their lists of blocks, unless there are more than [`MAX_INFO_FACETS`].
    pub facets: Option<Vec<Face>>,
    /// The cofacets, sorted by their lists of blocks.
    pub cofacets: Vec<Face>,
}

/// What there is to say of a [`Partition`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PartitionInfo {
    /// The partition itself.
    pub partition: Partition,
    /// Its text form.
    pub text: String,
    /// The number of blocks.
    pub length: usize,
    /// The set that is partitioned.
    pub ground_set: Vec<u32>,
    /// The size of each block.
    pub block_sizes: Vec<usize>,
}

impl Partition {
    /// A summary.
    pub fn info(&self) -> PartitionInfo {
        PartitionInfo {
            partition: self.clone(),
            text: self.to_string(),
            length: self.length(),
            ground_set: self.ground_set().to_vec(),
            block_sizes: self.block_sizes(),
        }
    }
}

impl Face {
    /// A summary, for up to [`MAX_INFO_LETTERS`] letters.
    pub fn info(&self) -> Result<Info, Error> {
        TooLarge::check("the number of letters", self.letters(), MAX_INFO_LETTERS)?;
        let (tonks, facet_count) = (self.tonks(), self.facet_count());
        Ok(Info {
            face: self.clone(),
            letters: self.letters(),
            dimension: self.dimension(),
            rank: Faces::new(self.letters())?.rank(self)?,
            block_sizes: self.block_sizes(),
            block_inversions: self.block_inversions(),
            corollas: self.corollas(),
            level_tree: self.level_tree(),
            tonks_dimension: tonks.dimension(),
            tonks,
            facets: (facet_count <= MAX_INFO_FACETS.into()).then(|| sorted(self.facets())),
            facet_count,
            cofacets: sorted(self.cofacets()),
        })
    }
}

fn sorted(faces: impl Iterator<Item = Face>) -> Vec<Face> {
    let mut faces: Vec<_> = faces.collect();
    faces.sort_by_cached_key(Face::blocks);
    faces
}

fn nested_lists<S: Serializer>(tree: &PlanarTree, serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Nested(Vec<Nested>);

    // Serde walks the lists recursively, so a tree too deep for that keeps its text form.
    if !serializer.is_human_readable() || tree.vertices() > MAX_INFO_LETTERS {
        return tree.serialize(serializer);
    }
    let mut subtrees = Vec::new();
    for &arity in tree.arities().iter().rev() {
        let children = subtrees.drain(subtrees.len() - arity as usize..).rev().collect();
        subtrees.push(Nested(children));
    }
    subtrees[0].serialize(serializer)
}
