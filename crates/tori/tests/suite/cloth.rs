use proptest::prelude::*;
use testkit::{read, seeded_cases};
use tori::strategies::{symmetry, tiling};
use tori::{BoolMat, Classes, Family, Listing, Shift};

use crate::{cases, matrix};

/// Which threads lie over which, through any chain of crossings. Picks come before ends.
fn over(matrix: &BoolMat) -> Vec<Vec<bool>> {
    let (rows, size) = (matrix.rows(), matrix.rows() + matrix.columns());
    let crossing = |a: usize, b: usize| match (a.checked_sub(rows), b.checked_sub(rows)) {
        (Some(end), None) => matrix[(b, end)],
        (None, Some(end)) => !matrix[(a, end)],
        _ => false,
    };
    let mut over: Vec<Vec<_>> = (0..size).map(|a| (0..size).map(|b| crossing(a, b)).collect()).collect();
    for (via, a, b) in (0..size.pow(3)).map(|index| (index / size / size, index / size % size, index % size))
    {
        over[a][b] |= over[a][via] && over[via][b];
    }
    over
}

#[track_caller]
fn assert_layers(matrix: &BoolMat) {
    let over = over(matrix);
    let mut depth = vec![None; over.len()];
    for (index, layer) in tori::layers(matrix).unwrap().iter().enumerate() {
        assert!(!layer.is_empty());
        let threads = layer.picks.iter().copied().chain(layer.ends.iter().map(|end| matrix.rows() + end));
        threads.for_each(|thread| assert_eq!(depth[thread].replace(index), None));
    }
    for (a, b) in (0..over.len()).flat_map(|a| (0..over.len()).map(move |b| (a, b))) {
        assert_eq!(depth[a].unwrap() < depth[b].unwrap(), over[a][b] && !over[b][a], "{matrix}");
    }
    assert_eq!(tori::hangs_together(matrix), Ok(over.iter().flatten().all(|&over| over)));
}

fn longest_run(matrix: &BoolMat, entry: bool) -> Option<usize> {
    let columns = matrix.columns();
    let run = |cell: usize| {
        (0..columns).position(|step| matrix[(cell / columns, (cell + step) % columns)] != entry)
    };
    (0..matrix.rows() * columns).try_fold(0, |longest, cell| Some(run(cell)?.max(longest)))
}

#[test]
fn layers_are_the_strong_components_in_order() {
    for (rows, columns) in [(1, 1), (1, 4), (4, 1), (3, 4), (4, 4)] {
        Classes::new(rows, columns).unwrap().iter().for_each(|class| assert_layers(&class.into()));
    }
}

#[test]
fn orbits_add_up_to_the_numbers_of_matrices() {
    for case in &cases("weave_counts")[..3] {
        for (key, family) in [("weave_matrices", Family::Weaves), ("fabric_matrices", Family::Fabrics)] {
            let classes =
                Classes::new(read(&case["n"]), read(&case["n"])).unwrap().with_family(family).unwrap();
            let sizes = classes.iter().map(|class| tori::info(&class.into()).unwrap().orbit_size);
            assert_eq!(sizes.sum::<u64>().to_string(), case[key]);
        }
    }
}

#[test]
fn threads_are_printed_from_one() {
    assert_eq!(tori::layers(&matrix("0111101/0111101")).unwrap()[0].to_string(), "ends 2-5, 7");
    assert_eq!(tori::layers(&matrix("00/10")).unwrap()[0].to_string(), "pick 1");
}

#[cfg(feature = "petgraph")]
#[test]
fn the_graph_is_strongly_connected_for_fabrics() {
    let components = |text| tori::petgraph::algo::tarjan_scc(&tori::to_graph(&matrix(text)).unwrap()).len();
    assert_eq!([components("1100/0110/0011/1001"), components("1011/1000/1110/0010")], [1, 2]);
    assert!(tori::to_graph(&matrix("1")).unwrap().contains_edge(1.into(), 0.into()));
}

proptest! {
    #![proptest_config(seeded_cases(200))]

    #[test]
    fn hanging_together_ignores_symmetries_and_tiling(matrix in tiling(7, 7), symmetry in symmetry()) {
        assert_layers(&matrix);
        let (rows, columns) = matrix.shape();
        let tiled = BoolMat::from_fn(2 * rows, 11 * columns, |row, column| matrix[(row % rows, column % columns)])?;
        prop_assert_eq!(tori::hangs_together(&Shift::new(1, 3).apply(&symmetry.apply(&tiled))), tori::hangs_together(&matrix));
        prop_assert_eq!(tori::smallest_repeat(&tiled), tori::smallest_repeat(&matrix));
    }

    #[test]
    fn floats_and_repeats_follow_their_definitions(matrix in prop_oneof![tiling(8, 8), tiling(3, 140)]) {
        let (floats, columns) = (tori::floats(&matrix)?, matrix.transpose());
        prop_assert_eq!([floats.weft_face, floats.weft_back], [false, true].map(|entry| longest_run(&matrix, entry)));
        prop_assert_eq!([floats.warp_back, floats.warp_face], [false, true].map(|entry| longest_run(&columns, entry)));
        let period = |shift: fn(usize) -> Shift| (1..).find(|&steps| shift(steps).apply(&matrix) == matrix).unwrap();
        let repeat = (period(|down| Shift::new(down, 0)), period(|right| Shift::new(0, right)));
        prop_assert_eq!(tori::info(&matrix)?.repeat, repeat);
        prop_assert_eq!(tori::smallest_repeat(&matrix)?, BoolMat::from_fn(repeat.0, repeat.1, |row, column| matrix[(row, column)])?);
    }
}
