//! Spells rows on several threads and writes them in order, in bounded memory.
//!
//! A worker takes a free buffer and the next batch of rows, fills the one with the other, and
//! leaves it in a queue. Whoever finds the batch that is due there writes it and frees its buffer.
//! The buffers are few, so a slow reader holds the workers up. The batch that is due always belongs
//! to a running worker, so they never all wait.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::ops::Range;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// About this much is written at a time: enough to hide the lock and the system call.
const BATCH_BYTES: usize = 1 << 17;
/// A table below this takes about as long as starting threads does.
const PARALLEL_BYTES: usize = 1 << 19;
/// All buffers together, however many cores there are; but two workers are always allowed.
const BUFFERED_BYTES: usize = 32 << 20;
const BUFFERS_PER_WORKER: usize = 2;

/// Writes `rows` rows of about `row_bytes` each. `spell` appends the text of one.
pub(super) fn write_rows(
    rows: usize,
    row_bytes: usize,
    spell: &(dyn Fn(usize, &mut Vec<u8>) + Sync),
    out: &mut (dyn Write + Send),
    on_row: &(dyn Fn() + Sync),
) -> io::Result<()> {
    let row_bytes = row_bytes.max(1);
    let batch_rows = BATCH_BYTES.div_ceil(row_bytes);
    let workers = if rows.saturating_mul(row_bytes) < PARALLEL_BYTES {
        1
    } else {
        let affordable = BUFFERED_BYTES / (BUFFERS_PER_WORKER * batch_rows * row_bytes);
        rayon::current_num_threads().min(affordable.max(2))
    };
    let stream = Stream {
        rows,
        batch_rows,
        queue: Mutex::new(Queue {
            free: vec![Vec::new(); workers * BUFFERS_PER_WORKER],
            spelled: BTreeMap::new(),
            claimed: 0,
            written: 0,
            out: Some(out),
            failure: None,
        }),
        freed: Condvar::new(),
    };
    let work = || stream.work(spell, on_row);
    if workers == 1 {
        work();
    } else {
        rayon::in_place_scope(|scope| {
            (1..workers).for_each(|_| scope.spawn(|_| work()));
            work();
        });
    }
    stream.lock().failure.take().map_or(Ok(()), Err)
}

struct Stream<'a> {
    rows: usize,
    batch_rows: usize,
    queue: Mutex<Queue<'a>>,
    freed: Condvar,
}

struct Queue<'a> {
    free: Vec<Vec<u8>>,
    /// Finished batches, by their first row.
    spelled: BTreeMap<usize, Vec<u8>>,
    /// The number of rows that workers have taken, and the number written.
    claimed: usize,
    written: usize,
    /// Absent while a worker is writing, and after a failure.
    out: Option<&'a mut (dyn Write + Send)>,
    failure: Option<io::Error>,
}

impl<'a> Stream<'a> {
    fn work(&self, spell: &dyn Fn(usize, &mut Vec<u8>), on_row: &dyn Fn()) {
        let _leaving = Leaving(self);
        while let Some((first, mut text)) = self.claim() {
            text.clear();
            self.batch(first).for_each(|row| spell(row, &mut text));
            self.deliver(first, text, on_row);
        }
    }

    fn claim(&self) -> Option<(usize, Vec<u8>)> {
        let must_wait = |queue: &mut Queue| queue.free.is_empty() && queue.claimed < self.rows;
        let queue = self.freed.wait_while(self.lock(), must_wait);
        let mut queue = queue.unwrap_or_else(PoisonError::into_inner);
        let first = Some(queue.claimed).filter(|&first| first < self.rows)?;
        queue.claimed = self.batch(first).end;
        Some((first, queue.free.pop()?))
    }

    fn deliver(&self, first: usize, text: Vec<u8>, on_row: &dyn Fn()) {
        let mut queue = self.lock();
        queue.spelled.insert(first, text);
        let Some(out) = queue.out.take() else { return };
        loop {
            let due = self.batch(queue.written);
            let Some(text) = queue.spelled.remove(&due.start) else {
                break;
            };
            drop(queue);
            if let Err(error) = out.write_all(&text) {
                let mut queue = self.lock();
                (queue.failure, queue.claimed) = (Some(error), self.rows);
                return;
            }
            due.clone().for_each(|_| on_row());
            queue = self.lock();
            queue.written = due.end;
            queue.free.push(text);
            self.freed.notify_one();
        }
        queue.out = Some(out);
    }

    fn batch(&self, first: usize) -> Range<usize> {
        first..self.rows.min(first + self.batch_rows)
    }

    fn lock(&self) -> MutexGuard<'_, Queue<'a>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A worker leaves when no row is left, a write failed or it panicked. None must wait after that.
struct Leaving<'s, 'a>(&'s Stream<'a>);

impl Drop for Leaving<'_, '_> {
    fn drop(&mut self) {
        self.0.lock().claimed = self.0.rows;
        self.0.freed.notify_all();
    }
}
