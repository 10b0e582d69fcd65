use bpm::jobs::random::seeded;
use bpm::{Bipartition, Bpm, Error, Partition, Sampler, reference, strategies};
use proptest::prelude::*;

use crate::free;

fn relabelled(matrix: &Bpm) -> Bpm {
    let side = |side: &Partition| {
        let set = Vec::from_iter(side.ground_set().iter().map(|element| element * element + 7));
        Partition::from_level_word(&set, side.level_word(), side.length()).unwrap()
    };
    let entry = |entry: &Bipartition| Bipartition::new(side(entry.inputs()), side(entry.outputs())).unwrap();
    Bpm::new(matrix.to_rows().iter().map(|row| row.iter().map(entry).collect()).collect()).unwrap()
}

proptest! {
    #![proptest_config(testkit::seeded_cases(400))]

    #[test]
    fn the_fast_dimension_is_that_of_definition_11(matrix in prop_oneof![strategies::matrix(3, 3, 3), strategies::matrix(2, 4, 3)]) {
        let slow = reference::dimensions(&matrix, &free().with_budget(200_000));
        prop_assume!(!matches!(slow, Err(Error::Stopped(_))));
        prop_assert_eq!(matrix.dimensions(&free())?, slow?);
    }

    #[test]
    fn the_working_adds_up_to_the_dimension(matrix in strategies::matrix(4, 7, 5)) {
        let dimensions = matrix.dimensions(&free())?;
        prop_assert_eq!(matrix.explain(&free())?.dimensions, dimensions);
        prop_assert_eq!(relabelled(&matrix).dimensions(&free())?, dimensions);
        let (without, with) = (dimensions.dimension, dimensions.dimension_with_pi);
        prop_assert!(without.row <= with.row && without.column <= with.column);
    }

    #[test]
    fn the_transpose_rotation_is_an_involution(matrix in strategies::matrix(3, 5, 4)) {
        let rotated = matrix.transpose_rotation();
        prop_assert_eq!(&Bpm::new(rotated.to_rows())?.transpose_rotation(), &matrix);
        prop_assert_eq!(rotated.dimension()?.entry, matrix.dimension()?.entry);
        let entry = matrix.get(0, 0).unwrap();
        prop_assert_eq!(rotated.get(0, 0), Some(entry.rotation()));
        prop_assert_eq!(entry.rotation().dimension().row, entry.dimension().column);
        prop_assert_eq!(entry.pi().dimension(), entry.dimension());
    }

    #[test]
    fn a_face_has_its_dimension_on_either_side(face in bpm::partitions::strategies::face(9)) {
        let empty = Partition::from_level_word(&[], &[], face.length())?;
        let (above, below) = (Bipartition::new(empty.clone(), face.to_partition())?, Bipartition::new(face.to_partition(), empty)?);
        let (above, below) = (Bpm::try_from(above)?.dimension()?, Bpm::try_from(below)?.dimension()?);
        prop_assert_eq!([above.column, above.total, below.row, below.total], [face.dimension() as u64; 4]);
    }
}

#[test]
fn a_long_chain_of_factors_needs_no_stack() {
    let sampler =
        Sampler::new(1, 2).unwrap().with_lengths(3000..=3000).unwrap().with_elements(3..=3).unwrap();
    let matrix = sampler.with_cuts(2999).unwrap().sample(&mut seeded(3));
    let factors = matrix.factorization(&free()).unwrap().into_factors();
    assert_eq!(factors.len(), 3000);
    assert_eq!(matrix.dimension().unwrap(), factors.iter().map(|factor| factor.dimension().unwrap()).sum());
    assert!(matches!(matrix.dimensions(&free().with_budget(100)), Err(Error::Stopped(_))));
}
