//! Folding a listing on several threads.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use crate::parallel::{Plan, REPORT_EVERY};
use crate::{Control, Cursor, Listing, Shard, Stopped, map_tasks};

/// The most pieces. It does not depend on the threads, so neither does the way in which a fold is bracketed.
const MAX_PIECES: u64 = 1024;
/// A user's step may be slow, so even a short listing is cut into so many pieces.
const MIN_PIECES: u64 = 64;

/// The pieces into which a fold cuts a shard.
pub(crate) fn pieces(listing: &(impl Listing + ?Sized), shard: Shard) -> u64 {
    (listing.grain() / shard.count()).clamp(MIN_PIECES, MAX_PIECES).min(shard.max_pieces())
}

/// The results of the pieces, merged from the left as soon as those before them are there.
struct Merged<A> {
    value: Option<A>,
    next: u64,
    early: BTreeMap<u64, A>,
}

impl<A> Merged<A> {
    fn add(&mut self, piece: u64, value: A, merge: impl Fn(&mut A, A)) {
        self.early.insert(piece, value);
        while let Some(value) = self.early.remove(&self.next) {
            match &mut self.value {
                Some(whole) => merge(whole, value),
                None => self.value = Some(value),
            }
            self.next += 1;
        }
    }
}

pub(crate) fn try_fold<L: Listing + ?Sized, A: Send, E: Send + From<Stopped>>(
    listing: &L,
    shard: Shard,
    control: &Control,
    start: impl Fn() -> A + Sync,
    step: impl Fn(&mut A, L::Item) -> Result<(), E> + Sync,
    merge: impl Fn(&mut A, A) + Sync,
) -> Result<A, E> {
    let plan = Plan::with_pieces(listing, shard, pieces(listing, shard), control);
    let merged = Mutex::new(Merged { value: None, next: 0, early: BTreeMap::new() });
    let spent = AtomicU64::new(0);
    let spend = |items: u64| match control.budget() {
        Some(steps) if spent.fetch_add(items, Relaxed) + items > steps => Err(Stopped::OutOfBudget { steps }),
        _ => control.check(),
    };
    map_tasks(plan.pieces, control, |piece| {
        let (mut cursor, mut value, mut unreported) = (listing.cursor(plan.piece(piece)), start(), 0);
        let mut more = true;
        while more {
            let (mut outcome, mut items) = (Ok(()), 0);
            more = cursor.advance(|item| {
                if outcome.is_ok() {
                    (outcome, items) = (step(&mut value, item), items + 1);
                }
            });
            outcome?;
            spend(items)?;
            unreported += items;
            if !more || unreported >= REPORT_EVERY {
                plan.report(std::mem::take(&mut unreported), !more);
            }
        }
        merged.lock().unwrap_or_else(PoisonError::into_inner).add(piece, value, &merge);
        Ok::<_, E>(())
    })?;
    Ok(merged.into_inner().unwrap_or_else(PoisonError::into_inner).value.unwrap_or_else(start))
}
