//! `--budget` for a listing. A step is an item, or a stretch of the search that finds none.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use jobs::{Control, Cursor, Digest, Listing, Shard, Stopped};
use num_bigint::BigUint;

/// A listing that cancels its control once all its cursors together have spent the budget.
pub(crate) struct Budgeted<'a, L> {
    listing: &'a L,
    account: Option<Arc<Account>>,
}

pub(crate) struct BudgetedCursor<C> {
    cursor: C,
    account: Option<Arc<Account>>,
}

struct Account {
    budget: u64,
    spent: AtomicU64,
    control: Control,
}

impl<'a, L: Listing> Budgeted<'a, L> {
    pub(crate) fn new(listing: &'a L, control: &Control) -> Self {
        let account =
            |budget| Arc::new(Account { budget, spent: AtomicU64::new(0), control: control.clone() });
        Self { listing, account: control.budget().map(account) }
    }

    /// The outcome of going through the listing, unless that overspent the budget.
    pub(crate) fn settle<T>(&self, outcome: Result<T, Stopped>) -> Result<T, Stopped> {
        match &self.account {
            Some(account) if account.spent.load(Relaxed) > account.budget => {
                Err(Stopped::OutOfBudget { steps: account.budget })
            }
            _ => outcome,
        }
    }
}

impl<C> BudgetedCursor<C> {
    fn charge(&self, items: u64, more: bool) {
        let Some(account) = &self.account else { return };
        let steps = items.max(more.into());
        if account.spent.fetch_add(steps, Relaxed).saturating_add(steps) > account.budget {
            account.control.cancel();
        }
    }
}

impl<C: Cursor> Cursor for BudgetedCursor<C> {
    type Item = C::Item;

    #[inline]
    fn advance(&mut self, mut visit: impl FnMut(C::Item)) -> bool {
        let mut items = 0;
        let more = self.cursor.advance(|item| {
            items += 1;
            visit(item);
        });
        self.charge(items, more);
        more
    }
}

impl<L: Listing> Listing for Budgeted<'_, L> {
    type Item = L::Item;
    type Cursor = BudgetedCursor<L::Cursor>;

    fn total(&self) -> Option<BigUint> {
        self.listing.total()
    }

    fn cursor(&self, shard: Shard) -> Self::Cursor {
        BudgetedCursor { cursor: self.listing.cursor(shard), account: self.account.clone() }
    }

    fn key(&self, item: &L::Item) -> u64 {
        self.listing.key(item)
    }

    fn grain(&self) -> u64 {
        self.listing.grain()
    }

    fn advance_digest(&self, cursor: &mut Self::Cursor, digest: &mut Digest) -> bool {
        let before = digest.count();
        let more = self.listing.advance_digest(&mut cursor.cursor, digest);
        cursor.charge((digest.count() - before) as u64, more);
        more
    }
}
