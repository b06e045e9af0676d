//! A file of claims gives a report or an error.

#![no_main]

use basis_gen::Source;
use verify::{Audit, Format};

libfuzzer_sys::fuzz_target!(|text: &str| {
    if fuzz::names_file(text) || fuzz::is_heavy(text) {
        return;
    }
    if let Ok(audit) = Audit::of(&Source::new("claims.toml", text), &[]) {
        for format in [
            Format::Text,
            Format::Json,
            Format::Markdown,
            Format::Latex,
            Format::Html,
        ] {
            audit.render(format);
        }
    }
});
