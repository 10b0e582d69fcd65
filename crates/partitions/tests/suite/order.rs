use std::collections::BTreeSet;

use partitions::Face;

use crate::faces;

fn sorted(faces: impl Iterator<Item = Face>) -> Vec<Face> {
    let mut faces: Vec<_> = faces.collect();
    faces.sort();
    faces
}

/// Everything reached by merging neighbours that `may_merge`.
fn merges(face: &Face, may_merge: fn(&[u32], &[u32]) -> bool) -> BTreeSet<Face> {
    let blocks = face.blocks();
    let merged = (1..blocks.len()).filter(|&at| may_merge(&blocks[at - 1], &blocks[at])).flat_map(|at| {
        let joined = [&blocks[..at - 1], &[blocks[at - 1..=at].concat()], &blocks[at + 1..]].concat();
        merges(&Face::new(joined).unwrap(), may_merge)
    });
    merged.chain([face.clone()]).collect()
}

#[test]
fn both_orders_agree_with_merging_blocks() {
    for all in (1..=5).map(faces) {
        for face in &all {
            let those = |holds: &dyn Fn(&Face) -> bool| {
                Vec::from_iter(all.iter().filter(|other| holds(other)).cloned())
            };
            assert_eq!(sorted(face.fatter()), Vec::from_iter(merges(face, |_, _| true)));
            assert_eq!(
                sorted(face.strongly_fatter()),
                Vec::from_iter(merges(face, |a, b| a.last() < b.first()))
            );
            assert_eq!(sorted(face.fatter()), those(&|other| face.is_finer(other)));
            assert_eq!(sorted(face.finer()), those(&|other| other.is_finer(face)));
            assert_eq!(sorted(face.strongly_fatter()), those(&|other| face.is_strongly_finer(other)));
            assert_eq!(sorted(face.strongly_finer()), those(&|other| other.is_strongly_finer(face)));
            assert_eq!(
                sorted(face.facets()),
                sorted(face.finer().filter(|other| other.length() == face.length() + 1))
            );
            assert_eq!(
                sorted(face.cofacets()),
                sorted(face.fatter().filter(|other| other.length() + 1 == face.length()))
            );
            assert_eq!(face.facet_count(), face.facets().count().into());
        }
    }
    assert!(!crate::face("1|2").is_finer(&crate::face("123")));
}

#[test]
fn a_facet_of_a_facet_lies_in_two_facets() {
    for face in faces(5) {
        let ridges = sorted(face.facets().flat_map(|facet| facet.facets()));
        assert!(ridges.chunk_by(|a, b| a == b).all(|same| same.len() == 2));
    }
}

#[test]
#[cfg(feature = "petgraph")]
fn the_lattice_joins_each_facet_to_its_face() {
    let lattice = partitions::face_lattice(4).unwrap();
    assert!(lattice.node_weights().eq(&faces(4)));
    for node in lattice.node_indices() {
        assert_eq!(
            sorted(lattice.neighbors(node).map(|above| lattice[above].clone())),
            sorted(lattice[node].cofacets())
        );
    }
    assert!(partitions::face_lattice(9).is_err());
}
