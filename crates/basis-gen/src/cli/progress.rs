//! A progress bar, for a run that outlasts a second while standard error is a terminal.

use std::io::IsTerminal;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

const PATIENCE: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `work`, which calls its argument after each of `rows` rows. With no count of rows, only
/// the time is shown.
pub(super) fn showing<T>(rows: Option<usize>, work: impl FnOnce(&(dyn Fn() + Sync)) -> T) -> T {
    if !std::io::stderr().is_terminal() {
        return work(&|| {});
    }
    let template = if rows.is_some() {
        "{wide_bar} {pos}/{len} rows, {eta} left"
    } else {
        "{spinner} deriving, {elapsed}"
    };
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar =
        ProgressBar::with_draw_target(rows.map(|rows| rows as u64), ProgressDrawTarget::hidden())
            .with_style(style);
    let (finished, waiting) = channel::<()>();
    std::thread::scope(|threads| {
        let bar = &bar;
        threads.spawn(move || {
            if waiting.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                bar.set_draw_target(ProgressDrawTarget::stderr());
                while waiting.recv_timeout(REFRESH) == Err(RecvTimeoutError::Timeout)
                    && bar.length() != Some(bar.position())
                {
                    bar.tick();
                }
                bar.finish_and_clear();
            }
        });
        let result = work(&|| bar.inc(1));
        drop(finished);
        result
    })
}
