//! Removing temporary files when a signal ends the process.

use std::ffi::c_int;
use std::sync::Once;

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::{leftovers, remove};

/// From now on, a signal that would have ended the process still does, but tidies up first.
pub(super) fn watch() {
    static STARTED: Once = Once::new();
    STARTED.call_once(|| {
        let (sender, receiver) = std::sync::mpsc::channel::<()>();
        // The thread comes first: signals that were caught with no one to act would be lost.
        let thread = std::thread::Builder::new().spawn(move || {
            let Ok(mut signals) = Signals::new(unclaimed()) else {
                return;
            };
            drop(sender);
            // Once SIGXFSZ is caught, the write that raised it fails with an ordinary error.
            if let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) {
                let leftovers = leftovers();
                leftovers.iter().rev().for_each(|path| remove(path));
                emulate_default_handler(signal).ok();
            }
        });
        if thread.is_ok() {
            receiver.recv().ok();
        }
    });
}

/// The fatal signals that are neither ignored, as under `nohup`, nor handled by a program that
/// uses this library. Only Linux says which those are; elsewhere SIGHUP is left to `nohup`.
fn unclaimed() -> Vec<c_int> {
    let Ok(status) = std::fs::read_to_string("/proc/self/status") else {
        return vec![SIGINT, SIGTERM, SIGXFSZ];
    };
    let masks = status.lines().filter_map(|line| {
        let mask = line
            .strip_prefix("SigIgn:")
            .or(line.strip_prefix("SigCgt:"))?;
        u128::from_str_radix(mask.trim(), 16).ok()
    });
    let claimed = masks.fold(0, |all, mask| all | mask);
    let fatal = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXFSZ];
    fatal
        .into_iter()
        .filter(|signal| claimed >> (signal - 1) & 1 == 0)
        .collect()
}
