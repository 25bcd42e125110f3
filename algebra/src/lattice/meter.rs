//! Budgets, cancellation, and the division of a search into units.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use crate::{Error, Result};

/// What the caller asked of a search, other than its subject.
#[derive(Clone, Copy)]
pub(super) struct Options<'a> {
    pub(super) threads: usize,
    /// The index, and the number of shards.
    pub(super) shard: (u64, u64),
    pub(super) budget: u64,
    pub(super) cancel: Option<&'a AtomicBool>,
    pub(super) progress: Option<&'a (dyn Fn(f64) + Sync)>,
}

/// What the threads of one search share.
pub(super) struct Control<'a> {
    pub(super) options: Options<'a>,
    spent: AtomicU64,
    /// Tells the other threads that their work is no longer wanted.
    pub(super) stop: AtomicBool,
}

impl<'a> Control<'a> {
    pub(super) fn new(options: Options<'a>) -> Self {
        Control { options, spent: AtomicU64::new(0), stop: AtomicBool::new(false) }
    }

    pub(super) fn meter(&self) -> Meter<'_> {
        Meter { control: self, pending: Cell::new(0), allowance: Cell::new(0) }
    }
}

/// Counts the steps of one thread, and reports them in batches.
pub(super) struct Meter<'a> {
    control: &'a Control<'a>,
    pending: Cell<u64>,
    allowance: Cell<u64>,
}

impl Meter<'_> {
    #[inline(always)]
    pub(super) fn spend(&self, steps: u64) -> Result<()> {
        self.pending.set(self.pending.get() + steps);
        if self.pending.get() > self.allowance.get() { self.settle() } else { Ok(()) }
    }

    #[cold]
    fn settle(&self) -> Result<()> {
        let (Options { budget, cancel, .. }, steps) = (self.control.options, self.pending.take());
        if self.control.stop.load(Relaxed) || cancel.is_some_and(|cancel| cancel.load(Relaxed)) {
            return Err(Error::Cancelled);
        }
        let left = budget.checked_sub(self.control.spent.fetch_add(steps, Relaxed) + steps);
        self.allowance.set(left.ok_or(Error::BudgetExhausted { budget })?.min(1 << 14));
        Ok(())
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.control.spent.fetch_add(self.pending.get(), Relaxed);
    }
}

/// Called as a search reaches each of its units, with a rough fraction of the work that lies
/// behind it. Says whether this thread is to do the unit.
pub(super) type Claim<'a> = &'a dyn Fn(&dyn Fn() -> f64) -> Result<bool>;
