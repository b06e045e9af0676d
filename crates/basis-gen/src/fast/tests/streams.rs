use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};

use crate::fast::stream::write_rows;

const ROWS: usize = 500;
/// Enough to make each row a batch of its own, and to start threads.
const ROW_BYTES: usize = 1 << 20;
const THREADS: usize = 4;

fn stream(
    spell: impl Fn(usize, &mut Vec<u8>) + Sync,
    out: &mut (dyn Write + Send),
    on_row: impl Fn() + Sync,
) -> io::Result<()> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(THREADS)
        .build()
        .unwrap();
    pool.install(|| write_rows(ROWS, ROW_BYTES, &spell, out, &on_row))
}

#[test]
fn rows_come_in_order_and_few_are_held() {
    let (written, mut text) = (AtomicUsize::new(0), Vec::new());
    let spell = |row, text: &mut Vec<u8>| {
        assert!(row < written.load(SeqCst) + 2 * THREADS);
        if row % 7 == 0 {
            std::thread::yield_now();
        }
        writeln!(text, "{row}").unwrap();
    };
    stream(spell, &mut text, || _ = written.fetch_add(1, SeqCst)).unwrap();
    let expected: String = (0..ROWS).map(|row| format!("{row}\n")).collect();
    assert_eq!(text, expected.as_bytes());
    assert_eq!(written.into_inner(), ROWS);
}

#[test]
fn a_failed_write_stops_the_work() {
    let (spelled, mut room) = (AtomicUsize::new(0), [0; 10]);
    let spell = |_, text: &mut Vec<u8>| {
        spelled.fetch_add(1, SeqCst);
        text.push(b'x');
    };
    let error = stream(spell, &mut room.as_mut_slice(), || {}).unwrap_err();
    assert_eq!(error.kind(), io::ErrorKind::WriteZero);
    assert!(spelled.into_inner() <= room.len() + 2 * THREADS);
}

#[test]
fn a_panic_leaves_no_worker_waiting() {
    let spell = |row, _: &mut Vec<u8>| assert_ne!(row, 20);
    assert!(catch_unwind(AssertUnwindSafe(|| stream(spell, &mut io::sink(), || {}))).is_err());
}
