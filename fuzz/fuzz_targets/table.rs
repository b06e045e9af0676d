//! A pasted text gives an audit and a corrected text, or an error. Its length picks the language.

#![no_main]

use verify::table::{Language, Options, audit};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let options = match Language::ALL.get(text.len() % (Language::ALL.len() + 1)) {
        Some(&language) => Options::default().language(language),
        None => Options::default(),
    };
    if let Ok(audit) = audit(text, &options) {
        audit.fixed();
    }
});
