use std::sync::Arc;
use std::sync::Mutex;
use std::sync::PoisonError;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// A meter reads the clock once in so many steps, as that takes longer than a short step.
const STEPS_PER_CLOCK: u64 = 64;

/// Why work ended without an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// [`Control::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// The work needs more steps than [`Control::with_budget`] allowed.
    #[error("undecided within the budget of {steps} steps; a larger budget may settle it")]
    OutOfBudget {
        /// The budget that was spent.
        steps: u64,
    },
    /// The time of [`Control::with_deadline`] has passed.
    #[error("undecided when the time ran out; more time may settle it")]
    OutOfTime,
}

/// The one way to limit, watch and stop long work.
///
/// Clones share the cancel flag and the progress, so keep a clone on another thread to watch or stop a
/// call. The default has one thread and no budget.
///
/// ```
/// # use combimat_jobs::{Control, Stopped};
/// let mut meter = Control::new().with_budget(10).meter();
/// assert_eq!(meter.spend(10), Ok(()));
/// assert_eq!(meter.tick(), Err(Stopped::OutOfBudget { steps: 10 }));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Control {
    shared: Arc<Shared>,
    budget: Option<u64>,
    deadline: Option<Instant>,
    extra_threads: usize,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    done: AtomicU64,
    stage: Mutex<(&'static str, Option<u64>)>,
}

/// How far the present stage of the work has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being counted, such as `"items"`; empty before the first stage.
    pub stage: &'static str,
    /// How many are done.
    pub done: u64,
    /// About how many there will be, if that is known.
    pub total: Option<u64>,
}

impl Control {
    /// The most threads that one call uses.
    pub const MAX_THREADS: usize = 1024;

    /// One thread, no budget.
    pub fn new() -> Self {
        Self::default()
    }

    /// Allows each question `steps` steps. Every function that takes a budget says what its step is.
    #[must_use]
    pub fn with_budget(self, steps: u64) -> Self {
        Self { budget: Some(steps), ..self }
    }

    /// Stops all work with [`Stopped::OutOfTime`] soon after `deadline`. Unlike a budget, it is not reproducible.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Sets the deadline to `time` from now.
    ///
    /// ```
    /// # use combimat_jobs::{Control, Stopped};
    /// let control = Control::new().with_timeout(std::time::Duration::ZERO);
    /// assert_eq!(control.check(), Err(Stopped::OutOfTime));
    /// ```
    #[must_use]
    pub fn with_timeout(self, time: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(time), ..self }
    }

    /// The time at which work stops, if there is one.
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// Allows `threads` threads, at most [`Self::MAX_THREADS`]; 0 means one for each core.
    #[must_use]
    pub fn with_threads(self, threads: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = if threads == 0 { cores() } else { threads };
        Self { extra_threads: threads.min(Self::MAX_THREADS) - 1, ..self }
    }

    /// The steps allowed to each question, if they are limited.
    pub fn budget(&self) -> Option<u64> {
        self.budget
    }

    /// The threads allowed, at least 1.
    pub fn threads(&self) -> usize {
        self.extra_threads + 1
    }

    /// Stops all work under this control and its clones, for good.
    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    /// Fails once the work is cancelled or out of time. Without a deadline it is one relaxed load.
    #[inline]
    pub fn check(&self) -> Result<(), Stopped> {
        self.check_cancelled()?;
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stopped::OutOfTime)
        } else {
            Ok(())
        }
    }

    #[inline]
    fn check_cancelled(&self) -> Result<(), Stopped> {
        if self.shared.cancelled.load(Relaxed) { Err(Stopped::Cancelled) } else { Ok(()) }
    }

    /// A step counter for one question, holding the whole budget.
    pub fn meter(&self) -> Meter {
        Meter { control: self.clone(), left: self.budget.unwrap_or(u64::MAX), until_clock: 0 }
    }

    /// Starts a stage of `total` units, named by a plural noun.
    pub fn begin(&self, stage: &'static str, total: Option<u64>) {
        *self.shared.stage.lock().unwrap_or_else(PoisonError::into_inner) = (stage, total);
        self.shared.done.store(0, Relaxed);
    }

    /// Reports `units` more of the present stage as done.
    pub fn advance(&self, units: u64) {
        self.shared.done.fetch_add(units, Relaxed);
    }

    /// The progress reported so far.
    pub fn progress(&self) -> Progress {
        let (stage, total) = *self.shared.stage.lock().unwrap_or_else(PoisonError::into_inner);
        Progress { stage, done: self.shared.done.load(Relaxed), total }
    }
}

/// Counts the steps of one question against the budget of a [`Control`].
#[derive(Debug)]
pub struct Meter {
    control: Control,
    left: u64,
    until_clock: u64,
}

impl Meter {
    /// Spends one step.
    #[inline]
    pub fn tick(&mut self) -> Result<(), Stopped> {
        self.spend(1)
    }

    /// Spends `steps` steps; fails if the budget lacks them, or the work is cancelled or out of time.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Stopped> {
        if let Some(budget) = self.control.budget {
            self.left = self.left.checked_sub(steps).ok_or(Stopped::OutOfBudget { steps: budget })?;
        }
        if self.control.deadline.is_some() {
            self.until_clock = self.until_clock.saturating_sub(steps.max(1));
            if self.until_clock == 0 {
                return self.control.check().map(|()| self.until_clock = STEPS_PER_CLOCK);
            }
        }
        self.control.check_cancelled()
    }
}
