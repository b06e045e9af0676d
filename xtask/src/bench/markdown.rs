//! Results as Markdown tables, printed a row at a time.

use std::time::Duration;

pub(super) const NOT_FOUND: &str = "not found";

/// Starts a table whose first column is text and the rest figures.
pub(super) fn table(title: &str, columns: &[&str]) {
    println!("\n### {title}\n\n| {} |", columns.join(" | "));
    println!("|---|{}", "---:|".repeat(columns.len() - 1));
}

pub(super) fn row(name: &str, figures: &[String]) {
    println!("| {name} | {} |", figures.join(" | "));
}

pub(super) fn time(time: Duration) -> String {
    match time.as_secs_f64() {
        seconds @ 1.0.. => format!("{} s", short(seconds)),
        seconds => format!("{} ms", short(seconds * 1e3)),
    }
}

pub(super) fn ratio(ratio: f64) -> String {
    format!("{}×", short(ratio))
}

pub(super) fn megabytes(bytes: u64) -> String {
    format!("{} MB", short(bytes as f64 / 1e6))
}

pub(super) fn memory(kilobytes: Option<u64>) -> String {
    kilobytes.map_or("needs GNU time".into(), |kilobytes| {
        megabytes(kilobytes * 1024)
    })
}

/// At least two significant digits; a third would mostly be noise.
pub(super) fn short(value: f64) -> String {
    let decimals = usize::from(value < 20.0) + usize::from(value < 2.0);
    format!("{value:.decimals$}")
}
