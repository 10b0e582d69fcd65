use std::fmt::{self, Write};

use serde::{Serialize, Serializer};

use crate::face::check_letters;
use crate::{Error, Face};

/// A face of the associahedron: a planar tree with at least 2 leaves whose vertices have 2 or more children.
///
/// In text and in JSON `x` is a leaf and brackets hold a vertex's children. Nested lists with `[]` for a leaf
/// are read too.
///
/// ```
/// # use partitions::PlanarTree;
/// let tree: PlanarTree = "(x(xxx)x)".parse()?;
/// assert_eq!(tree.arities(), [3, 0, 3, 0, 0, 0, 0]);
/// assert_eq!((tree.leaves(), tree.vertices(), tree.dimension()), (5, 2, 2));
/// assert_eq!(tree.to_face().to_string(), "23|14");
/// # Ok::<(), partitions::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PlanarTree {
    pub(crate) arities: Vec<u32>,
}

impl PlanarTree {
    /// The tree whose nodes in preorder have these numbers of children, 0 for a leaf.
    pub fn from_arities(arities: impl Into<Vec<u32>>) -> Result<Self, Error> {
        let tree = Self { arities: arities.into() };
        let mut missing = 1u64;
        for &arity in &tree.arities {
            if arity == 1 {
                return Err(Error::Tree { rule: "a vertex has at least 2 children" });
            }
            let rest = missing.checked_sub(1).ok_or(Error::Tree { rule: "more follows its last leaf" })?;
            missing = rest.saturating_add(arity.into());
        }
        if missing > 0 {
            return Err(Error::Tree { rule: "a vertex lacks some of its children" });
        }
        check_letters(tree.leaves() - 1)?;
        Ok(tree)
    }

    /// The tree with one vertex: the whole associahedron.
    pub fn corolla(leaves: usize) -> Result<Self, Error> {
        Ok(Face::top(leaves.saturating_sub(1))?.tonks())
    }

    /// The number of children of each node in preorder (a vertex, then its subtrees from the left), 0 for a
    /// leaf.
    pub fn arities(&self) -> &[u32] {
        &self.arities
    }

    /// The number of leaves.
    pub fn leaves(&self) -> usize {
        self.arities.iter().filter(|&&arity| arity == 0).count()
    }

    /// The number of vertices, leaves not counted.
    pub fn vertices(&self) -> usize {
        self.arities.len() - self.leaves()
    }

    /// The dimension of the face: the sum of children - 2 over the vertices.
    pub fn dimension(&self) -> usize {
        self.leaves() - 1 - self.vertices()
    }

    /// For each node in preorder, the place of its parent in preorder; `None` for the root.
    pub fn parents(&self) -> Vec<Option<usize>> {
        let mut waiting = Vec::new();
        let parent = |(node, &arity): (usize, &u32)| {
            let parent = waiting.pop();
            waiting.extend(std::iter::repeat_n(node, arity as usize));
            parent
        };
        self.arities.iter().enumerate().map(parent).collect()
    }

    /// A face of the same dimension that projects to this tree: its blocks are the vertices in reverse
    /// preorder.
    pub fn to_face(&self) -> Face {
        let length = self.vertices() as u32;
        self.face_with((0..length).rev(), length)
    }

    /// The face whose vertices in preorder lie in the blocks `levels`, counted from 0.
    pub(crate) fn face_with(&self, mut levels: impl Iterator<Item = u32>, length: u32) -> Face {
        // Each vertex leaves one letter for each gap between its children; a leaf reaches the next gap.
        let (mut gaps, mut word) = (Vec::new(), crate::face::Word::new());
        for &arity in &self.arities {
            match arity {
                0 => word.extend(gaps.pop()),
                _ => gaps.extend(std::iter::repeat_n(levels.next().unwrap_or(0), arity as usize - 1)),
            }
        }
        Face { length, word }
    }

    /// Writes the brackets and leaves; `close` gets the place in preorder among the vertices.
    pub(crate) fn write<W: Write>(
        &self,
        out: &mut W,
        mut close: impl FnMut(&mut W, usize) -> fmt::Result,
    ) -> fmt::Result {
        let (mut open, mut vertices) = (Vec::new(), 0);
        for &arity in &self.arities {
            if arity > 0 {
                out.write_char('(')?;
                open.push((vertices, arity));
                vertices += 1;
                continue;
            }
            out.write_char('x')?;
            while let Some((vertex, children)) = open.pop() {
                if children > 1 {
                    open.push((vertex, children - 1));
                    break;
                }
                close(out, vertex)?;
            }
        }
        Ok(())
    }
}

impl fmt::Display for PlanarTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, |f, _| f.write_char(')'))
    }
}

impl fmt::Debug for PlanarTree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "PlanarTree({self})")
    }
}

impl Serialize for PlanarTree {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
