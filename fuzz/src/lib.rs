//! Which inputs the targets pass over, and a file to hold the others.

use std::path::Path;

/// Whether a request in `text` might name a file. A target reads only the file that it wrote.
pub fn names_file(text: &str) -> bool {
    let bare = text.replace(['"', '\'', '\\', '\n'], "");
    let marks = ["@", "chord", "centripetal", "scattered ", "--points"];
    marks.iter().any(|mark| bare.contains(mark))
}

/// Whether `text` might ask for a table that is within the limits but rightly takes long. Small
/// counts must be quick, and huge ones quickly refused.
pub fn is_heavy(text: &str) -> bool {
    let bare = text.replace(['"', '\'', '\\', ' ', '=', '+'], "");
    let starts = [":", "degree", "derivatives"]
        .into_iter()
        .flat_map(|word| bare.split(word).skip(1));
    starts
        .flat_map(|rest| {
            rest.split(|c: char| !c.is_ascii_digit() && c != ',')
                .take(1)
        })
        .flat_map(|counts| counts.split(','))
        .any(|count| matches!(count.parse(), Ok(10..=10_000_u64)))
}

/// Calls `read` on a file with these bytes.
pub fn with_file(bytes: &[u8], read: impl FnOnce(&Path)) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, bytes).unwrap();
    read(file.path());
}
