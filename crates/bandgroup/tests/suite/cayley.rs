//! Cayley graphs against products of elements, petgraph and the reference spectra.

use std::ops::Range;

use bandgroup::{CayleyGraph, Control, strategies};
use proptest::prelude::*;
use testkit::{json, read};

use crate::element;
use crate::vectors::{cases, generators};

fn check_vectors(sizes: Range<usize>) {
    let control = &Control::new();
    for case in cases("cayley").iter().filter(|case| sizes.contains(&read(&case["vertices"]))) {
        let graph = CayleyGraph::new(read(&case["k"]), &generators(case), control).unwrap();
        let info = json(graph.info(control).unwrap());
        ["vertices", "degree", "diameter"].iter().for_each(|key| assert_eq!(info[key], case[key], "{case}"));
        let lanczos =
            if graph.vertices() <= 256 { json(graph.lanczos(control).unwrap()) } else { info.clone() };
        for (found, key) in
            [&info, &lanczos].into_iter().flat_map(|found| [(found, "lambda2"), (found, "lambda_min")])
        {
            assert!(
                (read::<f64>(&found[key]) - read::<f64>(&case[key])).abs() < 2e-8,
                "{found} against {case}"
            );
        }
    }
}

#[test]
fn reference_spectra() {
    check_vectors(0..100_000);
}

#[test]
#[ignore = "long"]
fn reference_spectra_up_to_two_million_vertices() {
    check_vectors(100_000..usize::MAX);
}

#[test]
fn a_single_vertex_has_no_second_eigenvalue() {
    let control = &Control::new();
    let graph = CayleyGraph::new(3, [&element("Id")], control).unwrap();
    assert_eq!((graph.spectrum(control), graph.diameter(control)), (Ok(None), Ok(0)));
    assert_eq!((graph.neighbours(0), graph.neighbours(1), graph.element(1)), (Some(vec![0, 0]), None, None));
    assert_eq!(graph.vertex(&element("x0")), Ok(None));
}

#[test]
fn a_long_cycle_has_its_known_spectrum() {
    let control = &Control::new();
    let info = CayleyGraph::new(600, [&element("x0")], control).unwrap().info(control).unwrap();
    assert_eq!((info.vertices, info.diameter, info.lambda_min), (1024, 512, Some(-2.0)));
    assert!((info.lambda2.unwrap() - 2.0 * (std::f64::consts::TAU / 1024.0).cos()).abs() < 1e-8);
}

proptest! {
    #![proptest_config(testkit::seeded_cases(100))]

    #[test]
    fn edges_are_products(generators in prop::collection::vec(strategies::exact(2), 1..4), level in 1..6usize) {
        let control = &Control::new();
        let graph = CayleyGraph::new(level, &generators, control);
        prop_assume!(graph.as_ref().is_ok_and(|graph| graph.vertices() <= 512));
        let graph = graph?;
        for vertex in 0..graph.vertices() {
            let g = graph.element(vertex).unwrap();
            let steps = graph.generators().iter().flat_map(|step| [&g * step, &g * step.inverse().unwrap()]);
            prop_assert_eq!(graph.neighbours(vertex), steps.map(|next| graph.vertex(&next).unwrap()).collect());
            prop_assert_eq!(graph.vertex(&g)?, Some(vertex));
        }
        #[cfg(feature = "petgraph")]
        {
            let distances = bandgroup::petgraph::algo::dijkstra(&graph.to_graph()?, 0.into(), None, |_| 1);
            prop_assert_eq!((distances.len(), distances.into_values().max()), (graph.vertices(), Some(graph.diameter(control)?)));
        }
        #[cfg(feature = "nalgebra")]
        if let Some(found) = graph.lanczos(control)?.filter(|_| graph.vertices() <= 128) {
            let values = graph.eigenvalues()?;
            prop_assert!((found.lambda2 - values[1]).abs() + (found.lambda_min - values[values.len() - 1]).abs() < 1e-8);
        }
    }
}
