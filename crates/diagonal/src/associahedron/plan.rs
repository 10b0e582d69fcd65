//! The number of completions of every partial term, which gives each term its place.

use std::cmp::Reverse;
use std::iter::repeat_with;
use std::ops::Range;
use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::state::{Pattern, State, TABULATED};
use crate::run::{Table, Words, nibble};
use crate::stream::{Sink, Window};

/// The rows of all tables for two or more open nodes together, which keeps memory flat as n grows.
const TABLE_ROWS: u64 = 1 << 18;
/// A table that is read less often than this does not repay its making.
const FEWEST_READS: u64 = 4;

#[derive(Debug, Default)]
struct Completions {
    /// 0 until the pattern is explored.
    count: u64,
    /// For the patterns that are read from a table, which is made when first needed.
    table: Option<OnceLock<Box<Table>>>,
}

#[derive(Debug)]
pub(super) struct Plan {
    start: State,
    /// By the number of open nodes, then by slot: a walk looks one up for each run, and a hash map's misses show.
    patterns: Vec<Vec<Completions>>,
}

impl Plan {
    pub(super) fn new(nodes: usize, left_dimension: Option<usize>) -> Self {
        let level = |open: usize| {
            // A finished term is looked up only if it is the start.
            let slots = Pattern::slots(nodes as u8, open as u8, left_dimension.is_some());
            let slots = if open == 0 && nodes > 1 { 0 } else { slots };
            repeat_with(Completions::default).take(slots).collect()
        };
        let mut plan =
            Self { start: State::start(nodes, left_dimension), patterns: (0..nodes).map(level).collect() };
        plan.explore(plan.start.pattern);
        plan.choose_tables();
        plan
    }

    fn slot(&self, pattern: Pattern) -> usize {
        pattern.slot(self.patterns.len() as u8)
    }

    #[inline]
    fn completions(&self, pattern: Pattern) -> &Completions {
        &self.patterns[usize::from(pattern.open)][self.slot(pattern)]
    }

    fn completions_mut(&mut self, pattern: Pattern) -> &mut Completions {
        let slot = self.slot(pattern);
        &mut self.patterns[usize::from(pattern.open)][slot]
    }

    /// Gives tables to the patterns that a whole walk meets most often. Each number of open nodes has an equal share
    /// of the rows that are left.
    fn choose_tables(&mut self) {
        let (mut level, mut rows) = (vec![(self.start.pattern, 1u64)], TABLE_ROWS);
        for open in (2..=u64::from(self.start.pattern.open)).rev() {
            level.sort_unstable_by_key(|&(pattern, visits)| (Reverse(visits), self.slot(pattern)));
            let mut share = if open <= TABULATED as u64 { rows / (open - 1) } else { 0 };
            let mut next = FxHashMap::default();
            for (pattern, visits) in level {
                let completions = self.completions_mut(pattern);
                if visits >= FEWEST_READS && completions.count <= share {
                    (share, rows) = (share - completions.count, rows - completions.count);
                    completions.table = Some(OnceLock::new());
                } else if open > 2 {
                    for after in pattern.choices().map(|choice| pattern.after(choice)) {
                        next.entry(self.slot(after)).or_insert((after, 0)).1 += visits;
                    }
                }
            }
            level = next.into_values().collect();
        }
    }

    fn explore(&mut self, pattern: Pattern) -> u64 {
        if let known @ 1.. = self.completions(pattern).count {
            return known;
        }
        let count = match pattern.open {
            0 => 1,
            1 => pattern.choices().count() as u64,
            _ => pattern.choices().map(|choice| self.explore(pattern.after(choice))).sum(),
        };
        *self.completions_mut(pattern) =
            Completions { count, table: (pattern.open <= 1).then(OnceLock::new) };
        count
    }

    fn count(&self, pattern: Pattern) -> u64 {
        if pattern.open == 0 { 1 } else { self.completions(pattern).count }
    }

    pub(super) fn total(&self) -> u64 {
        self.count(self.start.pattern)
    }

    /// Gives `sink` the terms at the places `range`.
    pub(super) fn walk(&self, range: Range<u64>, sink: &mut impl Sink) {
        if !range.is_empty() {
            self.walk_from(&self.start, self.completions(self.start.pattern), range, sink);
        }
    }

    #[inline(always)]
    fn walk_from(&self, state: &State, completions: &Completions, range: Range<u64>, sink: &mut impl Sink) {
        if let Some(table) = &completions.table {
            let (decoder, mask) = state.completion();
            let table = table.get_or_init(|| Box::new(state.pattern.tabulate()));
            sink.take(&table.run(range, decoder, mask));
        } else {
            self.branch(state, range, sink);
        }
    }

    fn branch(&self, state: &State, range: Range<u64>, sink: &mut impl Sink) {
        let mut window = Window(range);
        for choice in state.pattern.choices() {
            let completions = self.completions(state.pattern.after(choice));
            if let Some(range) = window.pass(completions.count) {
                self.walk_from(&state.after(choice), completions, range, sink);
            }
            if window.is_past() {
                return;
            }
        }
    }

    /// The place of a term, if the plan has it.
    pub(super) fn place(&self, term: Words) -> Option<u64> {
        let (mut state, mut place) = (self.start, 0);
        for node in (0..usize::from(state.pattern.open)).rev() {
            let ends = |words: Words| (nibble(words.left, node), nibble(words.right, node));
            let mut next = state.pattern.choices().map(|choice| state.after(choice));
            let found = next.find(|next| {
                let found = ends(next.words) == ends(term);
                place += if found { 0 } else { self.count(next.pattern) };
                found
            })?;
            drop(next);
            state = found;
        }
        (state.words == term).then_some(place)
    }
}
