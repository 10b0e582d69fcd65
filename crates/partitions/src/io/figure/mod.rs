//! Pictures of trees, of small permutahedra and of their face lattices.

mod polytope;
mod tree;

use jobs::{Listing, TooLarge};
use notation::Graph;

pub use polytope::permutahedron_figure;

use crate::limits::MAX_LATTICE_LETTERS;
use crate::{Error, Face, Faces};

/// The ranks of a facet and of its face.
type Cover = (usize, usize);

/// The faces of `P_n` in order of rank, and each facet with its face.
pub(crate) fn covers(letters: usize) -> Result<(Vec<Face>, Vec<Cover>), Error> {
    TooLarge::check("the number of letters of a face lattice", letters, MAX_LATTICE_LETTERS)?;
    let faces: Vec<_> = Faces::new(letters)?.iter().collect();
    let rank = |face: Face| faces.partition_point(|other| *other < face);
    let covers = faces
        .iter()
        .enumerate()
        .flat_map(|(facet, face)| face.cofacets().map(move |above| (facet, rank(above))));
    let covers = covers.collect();
    Ok((faces, covers))
}

/// The Hasse diagram of the non-empty faces of `P_n`, for DOT or a picture.
pub fn face_lattice_diagram(letters: usize) -> Result<Graph, Error> {
    let ((faces, covers), mut diagram) = (covers(letters)?, Graph::hasse());
    faces.iter().for_each(|face| _ = diagram.node(face.to_string()));
    covers.into_iter().for_each(|(facet, face)| diagram.edge(facet, face));
    Ok(diagram)
}
