//! The Tonks projection from permutahedra to associahedra, with its signs.

use partitions::{Corollas, Face, PlanarTree};
use serde::{Deserialize, Serialize};

use crate::{Chain, Error, Pair, Sign};

/// A face as a tree with levels, and its image under the Tonks projection.
///
/// ```
/// # use diagonal::{Projection, Sign};
/// let projection = Projection::new(&"23|14".parse()?)?;
/// assert_eq!((projection.sign, projection.shape.to_string()), (Some(Sign::Minus), "(x(xxx)x)".into()));
/// assert_eq!(Projection::new(&"13|2".parse()?)?.sign, None);
/// # Ok::<(), diagonal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Projection {
    /// The face.
    pub face: Face,
    /// The tree with its levels forgotten.
    pub shape: PlanarTree,
    /// The level of each vertex in preorder, from 1.
    pub levels: Vec<u32>,
    /// The face as a composition of corollas.
    pub corollas: Corollas,
    /// The face goes to this sign times `shape`; `None` if a level has two vertices, when it goes to 0.
    pub sign: Option<Sign>,
}

impl Projection {
    /// For a face of up to [`MAX_COUNTED`](crate::limits::MAX_COUNTED) letters. [`Chain::tonks`] takes any.
    pub fn new(face: &Face) -> Result<Self, Error> {
        crate::counts::check_letters(face.letters(), crate::limits::MAX_COUNTED)?;
        let tree = face.level_tree();
        let (shape, levels) = (tree.shape().clone(), tree.levels().to_vec());
        Ok(Self {
            face: face.clone(),
            shape,
            levels,
            corollas: face.corollas(),
            sign: project(face).map(|(sign, _)| sign),
        })
    }
}

impl std::fmt::Display for Projection {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let Self { face, shape, corollas, .. } = self;
        write!(
            f,
            "face      {face}\ntree      {}\ncorollas  {corollas}\nshape     {shape}\ntonks     ",
            face.level_tree()
        )?;
        match self.sign {
            Some(sign) => write!(f, "{sign} {shape}"),
            None => f.write_str("0"),
        }
    }
}

/// The sign is that of the permutation that takes the blocks of odd dimension from their own order to preorder.
pub(crate) fn project(face: &Face) -> Option<(Sign, PlanarTree)> {
    let tree = face.level_tree();
    if tree.levels().len() > face.length() {
        return None;
    }
    let mut odd_blocks = 0..;
    let places: Vec<_> =
        face.block_sizes().iter().map(|size| if size % 2 == 0 { odd_blocks.next() } else { None }).collect();
    let permutation = tree.levels().iter().filter_map(|&level| places[level as usize - 1]).collect();
    Some((Sign::of_permutation(permutation), tree.shape().clone()))
}

/// A face that projects to this sign times the tree: the vertices in reverse preorder.
pub(crate) fn lift(tree: &PlanarTree) -> (Sign, Face) {
    let odd_vertices = tree.arities().iter().filter(|&&arity| arity % 2 == 1).count();
    (Sign::power(odd_vertices / 2), tree.to_face())
}

impl Chain<Face> {
    /// The Tonks projection θ, a chain map: a face goes to ± its tree, or to 0 if that has a lower dimension.
    pub fn tonks(&self) -> Chain<PlanarTree> {
        self.map_cells(project)
    }
}

impl Chain<Pair<Face>> {
    /// θ ⊗ θ, which takes the diagonal of a face to the diagonal of its projection.
    pub fn tonks(&self) -> Chain<Pair<PlanarTree>> {
        self.map_cells(|pair| {
            let ((left_sign, left), (right_sign, right)) = (project(pair.left())?, project(pair.right())?);
            Some((left_sign * right_sign, Pair([left, right])))
        })
    }
}
