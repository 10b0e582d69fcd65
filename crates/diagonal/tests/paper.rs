//! Vejdemo-Johansson, "Enumerating the Saneblidze-Umble diagonal in Haskell", from top to bottom.

use std::collections::BTreeSet;

use diagonal::{AssociahedronTerms, Counts, Error, Listing, StepMatrix, reference};
use testkit::pin_example;

const PRINTED_TABLE: [(usize, usize); 4] = [(5, 46), (6, 124), (7, 335), (8, 911)];

#[test]
fn the_staircase_matrix_and_its_permutation() -> Result<(), Error> {
    let printed: StepMatrix = ".14\n25.\n3..".parse()?;
    assert_eq!(printed.permutation(), [3, 2, 5, 1, 4]);
    pin_example("diagonal", "staircase-to-permutation", format!("{:?}", printed.permutation()));

    let built: StepMatrix = "(32514)".parse()?;
    assert_eq!(built.matrix().to_rows(), [[0, 1, 4], [2, 5, 0], [3, 0, 0]]);
    pin_example("diagonal", "permutation-to-staircase", &built);
    Ok(())
}

/// The post describes the moves without working them on its example; these four are ours.
#[test]
fn the_matrices_derived_from_it() -> Result<(), Error> {
    let step: StepMatrix = "32514".parse()?;
    let (start, right) = (step.matrix(), step.matrix().shift_right(&[5])?);
    let derived: Vec<_> = step.derived().iter().collect();
    assert_eq!(derived, [start.clone(), start.shift_down(&[5])?, right.clone(), right.shift_down(&[5])?]);
    let lines: Vec<_> = derived.iter().map(|matrix| format!("{matrix:#}   {}", matrix.term())).collect();
    pin_example("diagonal", "derived-matrices", lines.join("\n"));
    Ok(())
}

/// The table's n is the number of letters, so its rows are about K_(n+1).
#[test]
fn the_table_of_counts_is_an_erratum() -> Result<(), Error> {
    for ((letters, printed), right) in PRINTED_TABLE.into_iter().zip([91, 408, 1938, 9614]) {
        assert_eq!(
            AssociahedronTerms::new(letters + 1)?.iter().collect::<std::collections::HashSet<_>>().len(),
            right
        );
        assert_eq!(Counts::associahedron(letters + 1)?.total, right.into());
        pin_example("diagonal", &format!("table-n-{letters}"), format!("{right} terms; printed {printed}"));
    }
    Ok(())
}

/// The ways in which the post's program departs from the definition.
#[derive(Clone, Copy)]
struct Defects {
    /// A moved set is compared with the block that it leaves, so only that block's largest letter can move.
    only_the_largest_moves: bool,
    /// All letters so far must form an interval, which rejects every tree that branches.
    no_branching: bool,
    /// Blocks are shifted in any order, and may become empty.
    any_order: bool,
}

/// A block as a set of bits.
type Block = u32;

impl Defects {
    const fn new([only_the_largest_moves, no_branching, any_order]: [bool; 3]) -> Self {
        Self { only_the_largest_moves, no_branching, any_order }
    }

    fn derived(self, start: Vec<Block>) -> BTreeSet<Vec<Block>> {
        let (mut found, mut waiting) = (BTreeSet::new(), vec![(start, 0)]);
        while let Some((blocks, first)) = waiting.pop() {
            if !found.insert(blocks.clone()) {
                continue;
            }
            for (at, pair) in blocks.windows(2).enumerate().skip(first) {
                let larger = pair[0] & !((pair[1] + 1).next_power_of_two() - 1);
                let mut movable = if self.any_order { larger } else { larger & (pair[0] - 1) };
                if self.only_the_largest_moves && movable != 0 {
                    movable &= 1 << pair[0].ilog2();
                }
                for moved in std::iter::successors(Some(movable), |set| Some(set.wrapping_sub(1) & movable))
                    .take_while(|&set| set != 0)
                {
                    let mut next = blocks.clone();
                    (next[at], next[at + 1]) = (pair[0] ^ moved, pair[1] | moved);
                    waiting.push((next, if self.any_order { 0 } else { at + 1 }));
                }
            }
        }
        found
    }

    fn is_tree(self, blocks: impl Iterator<Item = Block>) -> bool {
        let mut seen = 0;
        blocks.filter(|&block| block != 0).all(|block| {
            seen |= block;
            let tested = if self.no_branching { seen } else { block };
            let span = (2 << tested.ilog2()) - (1 << tested.trailing_zeros());
            span & !seen == 0
        })
    }

    fn count(self, letters: usize) -> usize {
        let block = |run: &[u32]| run.iter().map(|letter| 1 << letter).sum::<Block>();
        let terms = |word: &Vec<u32>| {
            let columns = self.derived(word.chunk_by(|a, b| a > b).map(block).collect());
            let lefts = columns.into_iter().filter(|blocks| self.is_tree(blocks.iter().copied())).count();
            let rows = self.derived(word.chunk_by(|a, b| a < b).rev().map(block).collect());
            lefts * rows.into_iter().filter(|blocks| self.is_tree(blocks.iter().rev().copied())).count()
        };
        reference::permutations(letters).unwrap().iter().map(terms).sum()
    }
}

#[test]
fn three_defects_reproduce_the_printed_table() {
    for (letters, printed) in [(1, 1), (2, 2), (3, 6), (4, 17)].into_iter().chain(PRINTED_TABLE) {
        assert_eq!(Defects::new([true; 3]).count(letters), printed, "n = {letters}");
    }
}

#[test]
fn no_fewer_defects_do() {
    let counts = |defects| [4, 5, 6].map(|letters| Defects::new(defects).count(letters));
    assert_eq!(counts([false, false, false]), [22, 91, 408]);
    assert_eq!(counts([true, false, false]), [19, 58, 175]);
    assert_eq!(counts([false, true, false]), [20, 70, 252]);
    assert_eq!(counts([false, false, true]), [22, 93, 439]);
    for two in [[false, true, true], [true, false, true], [true, true, false]] {
        let defects = Defects::new(two);
        assert!(
            PRINTED_TABLE.into_iter().any(|(letters, printed)| defects.count(letters) != printed),
            "{two:?}"
        );
    }
}
