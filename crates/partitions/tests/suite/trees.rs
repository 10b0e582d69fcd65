use std::collections::BTreeSet;

use partitions::{Corollas, Face, LevelTree, PlanarTree, associahedron_f_vector};

use crate::faces;

/// The latest block cuts the letters into the root's children.
fn tree_by_definition(word: &[u32]) -> String {
    let Some(root) = word.iter().max() else { return "x".into() };
    format!(
        "({})_{}",
        word.split(|level| level == root).map(tree_by_definition).collect::<String>(),
        root + 1
    )
}

fn grafted(corollas: &Corollas) -> String {
    let leaves = vec!["x".to_owned(); corollas.to_face().letters() + 1];
    let graft = |above: Vec<String>, arities: Vec<u32>| {
        let mut above = above.into_iter();
        let mut take = |arity| above.by_ref().take(arity as usize).collect::<String>();
        arities
            .into_iter()
            .map(|arity| if arity == 1 { take(1) } else { format!("({})", take(arity)) })
            .collect()
    };
    corollas.levels().fold(leaves, graft).concat()
}

#[test]
fn faces_trees_and_corollas_correspond() {
    for (letters, keep_dimension) in (1..=6).zip([1, 3, 12, 60, 360, 2520]) {
        let all = faces(letters);
        for face in &all {
            let (tree, corollas) = (face.level_tree(), face.corollas());
            assert_eq!(tree.to_string(), tree_by_definition(face.level_word()));
            assert_eq!(&LevelTree::new(face.tonks(), tree.levels()).unwrap().to_face(), face);
            assert_eq!(&Corollas::new(corollas.levels()).unwrap().to_face(), face);
            assert_eq!(grafted(&corollas), face.tonks().to_string());
            assert_eq!(face.is_degenerate(), face.tonks().dimension() < face.dimension());
        }
        assert_eq!(all.iter().filter(|face| !face.is_degenerate()).count(), keep_dimension);
        let trees: BTreeSet<_> = all.iter().map(Face::tonks).collect();
        let count = |dimension| trees.iter().filter(|tree| tree.dimension() == dimension).count().into();
        assert_eq!(associahedron_f_vector(letters + 1), Ok((0..letters).map(count).collect()));
        assert!(trees.iter().all(|tree| tree.to_face().tonks() == *tree && !tree.to_face().is_degenerate()));
    }
}

#[test]
fn the_tonks_projection_keeps_the_order() {
    let brackets = |face: &Face| {
        let (mut leaves, mut open, mut spans) = (0, Vec::new(), BTreeSet::new());
        for sign in face.tonks().to_string().chars() {
            match sign {
                '(' => open.push(leaves),
                ')' => _ = spans.insert((open.pop(), leaves)),
                _ => leaves += 1,
            }
        }
        spans
    };
    assert!(
        faces(5).iter().all(|face| face.facets().all(|facet| brackets(&facet).is_superset(&brackets(face))))
    );
}

#[test]
fn what_is_no_tree_is_refused() {
    for arities in [&[][..], &[0], &[1, 0], &[2, 0], &[2, 0, 0, 0], &[u32::MAX, 0]] {
        assert!(PlanarTree::from_arities(arities).is_err(), "{arities:?}");
    }
    for text in ["((xx)_1x)_1", "((xx)_2x)_1", "((xx)_1x)_3", "(xx)_0", "((xx)x)_1"] {
        assert!(text.parse::<LevelTree>().is_err(), "{text}");
    }
    for text in [
        "[]",
        "[[1]]",
        "[[2,2]]",
        "[[2,0],[2]]",
        "[[2,1],[3]]",
        "[[4294967295]]",
        "θ^2 ∘_3 θ^2",
        "(θ^2 ∘_1 θ^2) ∘_1 θ^2",
    ] {
        assert!(text.parse::<Corollas>().is_err(), "{text}");
    }
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let comb = Face::from_level_word(&Vec::from_iter(0..200_000)).unwrap();
    assert_eq!(comb.level_tree().to_string().parse::<LevelTree>().unwrap().to_face(), comb);
    let largest = Face::from_level_word(&comb.level_word()[..partitions::limits::MAX_INFO_LETTERS]).unwrap();
    assert!(serde_json::to_string(&largest.info().unwrap()).unwrap().contains(&"[".repeat(1000)));
}

#[test]
#[cfg(feature = "petgraph")]
fn graphs_give_their_trees_back() {
    for tree in faces(5).iter().map(Face::level_tree) {
        assert_eq!(PlanarTree::from_graph(&tree.shape().to_graph()).as_ref(), Ok(tree.shape()));
        assert_eq!(LevelTree::from_graph(&tree.to_graph()), Ok(tree));
    }
    let damages: [fn(&mut partitions::TreeGraph); 4] = [
        |graph| _ = graph.add_node(0),
        |graph| _ = graph.add_edge(1.into(), 0.into(), 2),
        |graph| graph.edge_weights_mut().for_each(|position| *position = 0),
        |graph| graph.node_weights_mut().for_each(|level| *level += 1),
    ];
    for damage in damages {
        let mut graph = crate::face("1|2").level_tree().to_graph();
        damage(&mut graph);
        assert!(LevelTree::from_graph(&graph).is_err());
    }
}
