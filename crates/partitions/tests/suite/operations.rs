use partitions::{Error, Face, Partition, strategies};
use proptest::prelude::*;

use crate::{face, faces, partition};

#[test]
fn operations_give_the_known_values() {
    let p = partition("25|0|1|7");
    assert_eq!(p.merge(&[1, 3]), Ok(partition("25|1|7")));
    assert_eq!(p.fatten(&[3, 1]), Ok(partition("125|7")));
    assert_eq!(p.union(1..4), [1, 7]);
    assert_eq!(p.intersection(&[7, 5, 3]), partition("5|0|0|7"));
    assert_eq!(p.reversed(), partition("7|1|0|25"));
    assert_eq!(p.complement(), partition("25|0|7|1"));
    assert_eq!(p.without_empty_blocks(), partition("25|1|7"));
    assert_eq!(partition("0|0").without_empty_blocks(), partition("0"));
    assert_eq!(p.concatenate(&partition("0|3")), Ok(partition("25|0|1|7|0|3")));
    assert_eq!(Partition::from_block_sizes(&[9, 1, 4, 7], &[2, 1, 1]), Ok(partition("14|7|9")));
    assert_eq!(Face::standardize(&p), Ok(face("23|1|4")));
    assert_eq!(face("23|1|4").relabel(&[7, 5, 2, 1]), Ok(partition("25|1|7")));
    assert_eq!(Face::from_permutation(&[3, 1, 2]), Ok(face("3|1|2")));
    assert_eq!(Partition::embedding(&[], &[2, 1]), Ok(partition("0|0|0")));
    assert_eq!(Partition::embedding(&[], &[]), Ok(partition("0")));
}

#[test]
fn each_broken_rule_is_named() {
    let p = partition("1|2|3");
    assert_eq!(Partition::new([[0]]), Err(Error::ZeroElement));
    assert_eq!(Partition::new([[1], [1]]), Err(Error::RepeatedElement { element: 1 }));
    assert_eq!(Partition::new([[1]; 0]), Err(Error::NoBlocks));
    assert_eq!(Partition::embedding(&[3], &[1, 2]), Err(Error::NotASubset { element: 3 }));
    assert_eq!(Partition::from_level_word(&[1], &[2], 2), Err(Error::NoSuchBlock { block: 3, length: 2 }));
    assert_eq!(p.concatenate(&p), Err(Error::RepeatedElement { element: 1 }));
    assert!(
        [&[0][..], &[3], &[2, 1], &[1, 1]]
            .iter()
            .all(|kept| matches!(p.merge(kept), Err(Error::Divider { .. })))
    );
    assert!(p.fatten(&[1, 1]).is_err());
    assert_eq!("1|0|2".parse::<Face>(), Err(Error::EmptyBlock { block: 2 }));
    assert_eq!("1|3".parse::<Face>(), Err(Error::MissingLetter { letter: 2 }));
    assert_eq!(Face::from_level_word(&[0, u32::MAX]), Err(Error::EmptyBlock { block: 2 }));
}

#[test]
fn face_operations_follow_their_definitions() {
    for face in faces(5) {
        let (blocks, plain) = (face.blocks(), face.to_partition());
        let above = |at: usize| {
            blocks[..at].iter().flatten().filter(|&&letter| letter > blocks[at][0]).count() as u64
        };
        assert_eq!(face.block_inversions(), (0..blocks.len()).map(above).sum::<u64>());
        assert_eq!(face.to_string(), plain.to_string());
        assert_eq!(
            (face.reversed().into(), face.complement().into()),
            (plain.reversed(), plain.complement())
        );
    }
}

proptest! {
    #![proptest_config(testkit::seeded_cases(300))]

    #[test]
    fn an_embedding_follows_its_definition(two in strategies::partition(12, 2)) {
        let part = two.union(0..1);
        let runs = two.ground_set().split(|element| !part.contains(element));
        prop_assert_eq!(Partition::embedding(&part, two.ground_set()), Partition::new(runs));
    }
}
