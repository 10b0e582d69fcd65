use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::mpsc::sync_channel;
use std::thread;

use num_traits::ToPrimitive;

use crate::{Control, Cursor, Digest, Listing, Shard, Stopped};

/// Enough pieces for each thread to even out pieces of unlike size.
const PIECES_PER_THREAD: u64 = 512;
/// Items between two reports of progress, which keeps the threads off one cache line.
pub(crate) const REPORT_EVERY: u64 = 1 << 16;
const CHUNK_BYTES: usize = 1 << 16;
/// How far a thread may run ahead of the reader: 4 MiB.
const CHUNKS_AHEAD: usize = 64;

/// Runs `task(0)`, ..., `task(tasks - 1)` on the control's threads, and returns the results in that order.
///
/// After an error no further task is started.
pub fn map_tasks<T: Send, E: Send + From<Stopped>>(
    tasks: u64,
    control: &Control,
    task: impl Fn(u64) -> Result<T, E> + Sync,
) -> Result<Vec<T>, E> {
    let next = AtomicU64::new(0);
    let work = || {
        let indices =
            std::iter::repeat_with(|| next.fetch_add(1, Relaxed)).take_while(|&index| index < tasks);
        let results = indices.map(|index| {
            control.check()?;
            Ok((index, task(index)?))
        });
        results.collect::<Result<Vec<_>, E>>().inspect_err(|_| next.store(tasks, Relaxed))
    };
    let mut results = thread::scope(|scope| {
        let threads = tasks.min(control.threads() as u64);
        // A thread that the system refuses only leaves more tasks to the others.
        let others: Vec<_> =
            (1..threads).flat_map(|_| thread::Builder::new().spawn_scoped(scope, work)).collect();
        let mut results = work()?;
        for other in others {
            results.extend(other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok::<_, E>(results)
    })?;
    results.sort_unstable_by_key(|&(index, _)| index);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}

/// A shard cut into pieces, with the progress of listing them.
pub(crate) struct Plan<'a> {
    shard: Shard,
    pub(crate) pieces: u64,
    counts_items: bool,
    control: &'a Control,
}

impl<'a> Plan<'a> {
    fn new(listing: &(impl Listing + ?Sized), shard: Shard, most: u64, control: &'a Control) -> Self {
        let pieces = (listing.grain() / shard.count()).clamp(1, most.min(shard.max_pieces()));
        Self::with_pieces(listing, shard, pieces, control)
    }

    pub(crate) fn with_pieces(
        listing: &(impl Listing + ?Sized),
        shard: Shard,
        pieces: u64,
        control: &'a Control,
    ) -> Self {
        let items = listing.total().map(|total| (total / shard.count()).to_u64());
        match items {
            Some(items) => control.begin("items", items),
            None => control.begin("parts", Some(pieces)),
        }
        Self { shard, pieces, counts_items: items.is_some(), control }
    }

    pub(crate) fn piece(&self, index: u64) -> Shard {
        self.shard.piece(index, self.pieces)
    }

    pub(crate) fn report(&self, items: u64, ends_piece: bool) {
        self.control.advance(if self.counts_items { items } else { ends_piece.into() });
    }
}

pub(crate) fn digest<L: Listing + ?Sized>(
    listing: &L,
    shard: Shard,
    control: &Control,
) -> Result<Digest, Stopped> {
    let plan = Plan::new(listing, shard, PIECES_PER_THREAD * control.threads() as u64, control);
    let digests = map_tasks(plan.pieces, control, |piece| {
        let mut cursor = listing.cursor(plan.piece(piece));
        let (mut digest, mut reported) = (Digest::default(), 0);
        loop {
            let more = listing.advance_digest(&mut cursor, &mut digest);
            let fresh = (digest.count() - reported) as u64;
            if !more || fresh >= REPORT_EVERY {
                plan.report(fresh, !more);
                reported = digest.count();
            }
            if !more {
                return Ok(digest);
            }
            control.check()?;
        }
    })?;
    Ok(digests.into_iter().sum())
}

/// Renders a shard on the control's threads, and hands the bytes to `write` in the listing's order.
///
/// `render` appends one item to a buffer; no item is split between two calls of `write`, which can end the
/// stream by returning `Break`. Memory is a few MiB for each thread.
pub fn stream<L: Listing + ?Sized, B>(
    listing: &L,
    shard: Shard,
    control: &Control,
    render: impl Fn(&L::Item, &mut Vec<u8>) + Sync,
    mut write: impl FnMut(&[u8]) -> ControlFlow<B>,
) -> Result<ControlFlow<B>, Stopped> {
    let plan = Plan::new(listing, shard, u64::MAX, control);
    let abandoned = AtomicBool::new(false);
    // Gives `send` each chunk of a piece, and whether more follow, for as long as it returns true.
    let render_piece = |piece: u64, send: &mut dyn FnMut(Vec<u8>, bool) -> bool| {
        let mut cursor = listing.cursor(plan.piece(piece));
        let (mut chunk, mut items) = (Vec::new(), 0);
        while control.check().is_ok() && !abandoned.load(Relaxed) {
            let more = cursor.advance(|item| {
                items += 1;
                render(&item, &mut chunk);
            });
            if !more || chunk.len() >= CHUNK_BYTES {
                plan.report(std::mem::take(&mut items), !more);
                let next = Vec::with_capacity(if more { 2 * CHUNK_BYTES } else { 0 });
                if !send(std::mem::replace(&mut chunk, next), more) {
                    return false;
                }
            }
            if !more {
                return true;
            }
        }
        false
    };
    let workers = plan.pieces.min(control.threads() as u64);
    let mut flow = ControlFlow::Continue(());
    let mut deliver = |chunk: Vec<u8>| {
        flow = write(&chunk);
        flow.is_continue()
    };
    thread::scope(|scope| {
        // Worker w renders pieces w, w + workers, ..., so reading the workers in turn restores the order.
        let spawn = |worker: u64| {
            let (sender, receiver) = sync_channel(CHUNKS_AHEAD);
            let mut pieces = (worker..plan.pieces).step_by(workers as usize);
            let mut send = move |chunk, more| sender.send((chunk, more)).is_ok();
            let work = move || pieces.all(|piece| render_piece(piece, &mut send));
            thread::Builder::new().spawn_scoped(scope, work).ok().map(|_| receiver)
        };
        match (workers > 1).then(|| (0..workers).map(spawn).collect::<Option<Vec<_>>>()).flatten() {
            Some(receivers) => {
                let mut piece = 0;
                while piece < plan.pieces
                    && let Ok((chunk, more)) = receivers[(piece % workers) as usize].recv()
                    && deliver(chunk)
                {
                    piece += u64::from(!more);
                }
            }
            None => _ = (0..plan.pieces).all(|piece| render_piece(piece, &mut |chunk, _| deliver(chunk))),
        }
        abandoned.store(true, Relaxed);
    });
    if flow.is_continue() {
        control.check()?;
    }
    Ok(flow)
}
