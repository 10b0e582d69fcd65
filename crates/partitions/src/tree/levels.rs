use std::cmp::{Ordering, Reverse};
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::partition::expect;
use crate::{Error, Face, PlanarTree};

/// A down-rooted planar tree with levels (DPTL): another form of a [`Face`].
///
/// Levels count from 1 at the top, as in Freeman and Umble, and the root has the last. Letter l lies at the
/// vertex where leaves l and l + 1 meet, and the letters on level t form block t. The text form has each
/// vertex's level after its bracket; the JSON form has the keys `shape` and `levels`.
///
/// ```
/// # use partitions::Face;
/// let tree = "5|13|24".parse::<Face>()?.level_tree();
/// assert_eq!(tree.levels(), [3, 2, 2, 1]);
/// assert_eq!(tree.to_string(), "((xx)_2(xx)_2(xx)_1)_3");
/// assert_eq!(tree.to_face().to_string(), "5|13|24");
/// # Ok::<(), partitions::Error>(())
/// ```
///
/// Trees with levels are ordered as their faces are.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Written")]
#[doc(alias = "DPTL")]
pub struct LevelTree {
    shape: PlanarTree,
    levels: Vec<u32>,
}

#[derive(Deserialize)]
struct Written {
    shape: PlanarTree,
    levels: Vec<u32>,
}

impl TryFrom<Written> for LevelTree {
    type Error = Error;

    fn try_from(written: Written) -> Result<Self, Error> {
        Self::new(written.shape, written.levels)
    }
}

impl LevelTree {
    /// Gives the vertices of `shape`, in preorder, their `levels`.
    ///
    /// Fails unless each vertex has a smaller level than its parent and no level from 1 on is empty.
    pub fn new(shape: PlanarTree, levels: impl Into<Vec<u32>>) -> Result<Self, Error> {
        let tree = Self { shape, levels: levels.into() };
        expect("the number of levels given, one for each vertex,", tree.shape.vertices(), tree.levels.len())?;
        let mut used = tree.levels.clone();
        used.sort_unstable();
        used.dedup();
        if !used.into_iter().eq(1..=tree.levels[0]) {
            return Err(Error::Tree { rule: "the levels run from 1 to that of the root, and none is empty" });
        }
        let levels = tree.node_levels();
        let too_low = |(parent, &level): (Option<usize>, &u32)| parent.is_some_and(|at| levels[at] <= level);
        if tree.shape.parents().into_iter().zip(&levels).any(too_low) {
            return Err(Error::Tree { rule: "a vertex has a smaller level than its parent" });
        }
        Ok(tree)
    }

    /// The tree with its levels forgotten.
    pub fn shape(&self) -> &PlanarTree {
        &self.shape
    }

    /// The level of each vertex in preorder, from 1.
    pub fn levels(&self) -> &[u32] {
        &self.levels
    }

    /// The level of each node in preorder, 0 for a leaf.
    pub(crate) fn node_levels(&self) -> Vec<u32> {
        let mut levels = self.levels.iter().copied();
        self.shape
            .arities
            .iter()
            .map(|&arity| if arity == 0 { 0 } else { levels.next().unwrap_or(0) })
            .collect()
    }

    /// The face of the permutahedron. Linear.
    pub fn to_face(&self) -> Face {
        self.shape.face_with(self.levels.iter().map(|level| level - 1), self.levels[0])
    }
}

impl Face {
    /// The face as a tree with levels and n + 1 leaves.
    pub fn level_tree(&self) -> LevelTree {
        struct Vertex {
            first_leaf: usize,
            level: u32,
            arity: u32,
        }
        // `open` is the path from the root to the present leaf.
        let (mut vertices, mut open) = (Vec::<Vertex>::with_capacity(self.letters()), Vec::<usize>::new());
        for (leaf, level) in self.word.iter().map(|level| level + 1).enumerate() {
            let mut first_leaf = leaf;
            while let Some(higher) = open.pop_if(|vertex| vertices[*vertex].level < level) {
                first_leaf = vertices[higher].first_leaf;
            }
            match open.last() {
                Some(&vertex) if vertices[vertex].level == level => vertices[vertex].arity += 1,
                _ => {
                    open.push(vertices.len());
                    vertices.push(Vertex { first_leaf, level, arity: 2 });
                }
            }
        }
        vertices.sort_unstable_by_key(|vertex| (vertex.first_leaf, Reverse(vertex.level)));
        let mut arities = vec![0; vertices.len() + self.letters() + 1];
        vertices
            .iter()
            .enumerate()
            .for_each(|(earlier, vertex)| arities[earlier + vertex.first_leaf] = vertex.arity);
        LevelTree {
            shape: PlanarTree { arities },
            levels: vertices.iter().map(|vertex| vertex.level).collect(),
        }
    }

    /// The Tonks projection `P_n -> K_(n+1)`: the tree with its levels forgotten.
    ///
    /// Two faces are equivalent when they have the same projection.
    pub fn tonks(&self) -> PlanarTree {
        self.level_tree().shape
    }

    /// Whether the Tonks projection lowers the dimension, that is, some level has two vertices.
    pub fn is_degenerate(&self) -> bool {
        self.level_tree().levels.len() > self.length()
    }
}

impl Ord for LevelTree {
    fn cmp(&self, other: &Self) -> Ordering {
        self.to_face().cmp(&other.to_face())
    }
}

impl PartialOrd for LevelTree {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for LevelTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shape.write(f, |f, vertex| write!(f, ")_{}", self.levels[vertex]))
    }
}
