//! The terms on an associahedron as synchronized intervals of the Tamari order.
//!
//! A term F ⊗ G is fixed by the binary trees max F and min G. Number their nodes from 0 in infix order; the
//! *end* of a node is the last node of its subtree. The ends are chosen for the last node first.

use crate::run::{Decoder, OWN_SIGN, TURN, Table, Word, Words, low_bits, nibble};

/// The most nodes that a table fills in.
pub(super) const TABULATED: usize = 4;
/// In a table's parities, whether the sign depends on the dimension reached so far.
const BY_DIMENSION: u32 = 1 << 16;

/// The ends of one node.
#[derive(Clone, Copy, Debug)]
pub(super) enum Choice {
    /// The node is its own end in both trees.
    Itself,
    /// Earlier ends, by their places on the stack; `left <= right`.
    Ends { left: usize, right: usize },
}

/// All that the number of completions depends on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pattern {
    /// How many nodes have no ends yet.
    pub(super) open: u8,
    /// The places on the stack that the right tree can use too. The bottom one always can.
    shared: u16,
    /// How much the dimension of the left factor must still grow, if that is prescribed.
    rise: Option<u8>,
}

impl Pattern {
    /// Tells the pattern from all others with as many of the `nodes` nodes open. It is below [`Self::slots`].
    #[inline]
    pub(super) fn slot(self, nodes: u8) -> usize {
        (usize::from(self.rise.unwrap_or(0)) << (nodes - self.open)) | usize::from(self.shared)
    }

    /// The stack is no higher than the number of closed nodes, and each open node adds at most 1 to the dimension.
    pub(super) fn slots(nodes: u8, open: u8, is_filtered: bool) -> usize {
        (if is_filtered { usize::from(open) + 1 } else { 1 }) << (nodes - open)
    }

    /// Whether the open nodes may yet be filled in with `choice`.
    fn allows(self, choice: Choice) -> bool {
        self.rise != Some(if matches!(choice, Choice::Itself) { self.open } else { 0 })
    }

    /// The choices for the next node, in the order of the listing. None is a dead end.
    #[inline]
    pub(super) fn choices(self) -> impl Iterator<Item = Choice> {
        let mut itself = self.allows(Choice::Itself);
        let mut rights = if self.allows(Choice::Ends { left: 0, right: 0 }) { self.shared } else { 0 };
        let mut next_left = 0;
        std::iter::from_fn(move || {
            if std::mem::take(&mut itself) {
                return Some(Choice::Itself);
            }
            let (left, right) = (next_left, (rights != 0).then(|| rights.trailing_zeros() as usize)?);
            (next_left, rights) = if left == right { (0, rights & (rights - 1)) } else { (left + 1, rights) };
            Some(Choice::Ends { left, right })
        })
    }

    #[inline]
    pub(super) fn after(self, choice: Choice) -> Self {
        let (shared, rise) = match choice {
            Choice::Itself => ((self.shared << 1) | 1, self.rise),
            Choice::Ends { left, right } => {
                ((self.shared >> right) << (right - left), self.rise.map(|rise| rise - 1))
            }
        };
        Self { open: self.open - 1, shared, rise }
    }

    /// The completions, for any state with this pattern. At most [`TABULATED`] nodes are open.
    pub(super) fn tabulate(self) -> Table {
        let open = usize::from(self.open);
        // With this stack an end is its own place in `Completion::ends`.
        let stack = IDENTITY >> (4 * open);
        let mut rows = Vec::new();
        State { pattern: self, stack, odd: 0, odd_dimension: false, words: Words::default() }
            .complete(&mut |words| rows.push(table_row(words, open)));
        Table::new(rows)
    }
}

/// The word with nibble i equal to i.
pub(super) const IDENTITY: u64 = 0xFEDC_BA98_7654_3210;

fn table_row(words: Words, open: usize) -> (u64, u32) {
    // Each byte is the place of a node's end: the left tree's four, then the right tree's.
    let entry = std::array::from_fn(|byte| nibble([words.left, words.right][byte / 4], byte % 4) as u8);
    // A choice counts the odd vertices above its end, among those that the choices before it left on the stack.
    let (mut parities, mut removed) = (u32::from(words.negative) * OWN_SIGN, 0);
    for (node, end) in (0..open).rev().map(|node| (node, nibble(words.left, node))) {
        removed |= low_bits(end.saturating_sub(open));
        let above = low_bits(16) & !removed & !low_bits((end + 1).saturating_sub(open));
        parities ^= if end == node { BY_DIMENSION } else { above };
    }
    (u64::from_le_bytes(entry), parities)
}

/// A term with the ends of its last nodes chosen.
#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub(super) pattern: Pattern,
    /// The ends that the left tree can still use, the least in the lowest nibble.
    stack: u64,
    /// The places on the stack whose vertex of the left factor has odd dimension so far.
    odd: u16,
    odd_dimension: bool,
    pub(super) words: Words,
}

impl State {
    /// The last of `nodes` nodes is its own end.
    pub(super) fn start(nodes: usize, left_dimension: Option<usize>) -> Self {
        let last = nodes as u64 - 1;
        let pattern = Pattern { open: last as u8, shared: 1, rise: left_dimension.map(|rise| rise as u8) };
        let words = Words { left: last << (4 * last), right: last << (4 * last), negative: false };
        Self { pattern, stack: last, odd: 0, odd_dimension: false, words }
    }

    /// The sign follows the inversions among the outer leaves of the middle children.
    #[inline]
    pub(super) fn after(&self, choice: Choice) -> Self {
        let pattern = self.pattern.after(choice);
        let node = u64::from(pattern.open);
        let (stack, odd, right_end, turn) = match choice {
            Choice::Itself => ((self.stack << 4) | node, self.odd << 1, node, self.odd_dimension),
            Choice::Ends { left, right } => {
                let odd_number = |places: u16| places.count_ones() % 2 == 1;
                let closed = self.pattern.shared & low_bits(right) as u16;
                let turn =
                    odd_number((self.odd >> left) >> 1) ^ (odd_number(closed) & !odd_number(pattern.shared));
                (self.stack >> (4 * left), (self.odd >> left) ^ 1, nibble(self.stack, right) as u64, turn)
            }
        };
        let words = Words {
            left: self.words.left | ((stack & 15) << (4 * node)),
            right: self.words.right | (right_end << (4 * node)),
            negative: self.words.negative ^ turn,
        };
        let odd_dimension = self.odd_dimension ^ matches!(choice, Choice::Ends { .. });
        Self { pattern, stack, odd, odd_dimension, words }
    }

    /// Visits every completion, one choice at a time.
    pub(super) fn complete(&self, visit: &mut impl FnMut(Words)) {
        match self.pattern.open {
            0 => visit(self.words),
            _ => self.pattern.choices().for_each(|choice| self.after(choice).complete(visit)),
        }
    }

    /// How to read the table of this state's pattern, and the mask for its parities.
    #[inline]
    pub(super) fn completion(&self) -> (Completion, u32) {
        let open_bits = 4 * usize::from(self.pattern.open);
        let ends = (self.stack << open_bits) | (IDENTITY & u64::from(low_bits(open_bits)));
        let turns = (u32::from(self.odd_dimension) * BY_DIMENSION) | (u32::from(self.words.negative) * TURN);
        (
            Completion { ends, left: self.words.left, right: self.words.right },
            u32::from(self.odd) | turns | OWN_SIGN,
        )
    }
}

/// Fills in the open nodes of a state from a row of a table.
#[derive(Clone, Copy)]
pub(super) struct Completion {
    /// The open nodes, then the stack. It starts with node 0, which a row gives to each node that is not open.
    ends: u64,
    left: u64,
    right: u64,
}

impl Decoder for Completion {
    #[inline(always)]
    fn decode<W: Word>(&self, entry: W) -> (W, W) {
        let ends = entry.pick_nibbles(self.ends);
        (
            entry.constant(self.left) | (ends & entry.constant(u32::MAX.into())),
            entry.constant(self.right) | (ends >> 32),
        )
    }
}
