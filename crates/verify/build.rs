//! Lists every claims file under `published/`, so that adding one needs no change to the code.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=published");
    let folder = |variable| PathBuf::from(env::var_os(variable).expect("set by cargo"));
    let root = folder("CARGO_MANIFEST_DIR");
    let mut files = Vec::new();
    collect(&root, "published", &mut files)?;
    // A paper with a folder of its own comes first, and §3.1.9 comes before §3.1.10.
    files.sort_by_key(|name| (name.matches('/').count() == 1, with_padded_numbers(name)));
    let entry = |name: &String| format!("({name:?}, include_str!({:?})),\n", root.join(name));
    let list = format!("&[\n{}]", files.iter().map(entry).collect::<String>());
    fs::write(folder("OUT_DIR").join("published.rs"), list)
}

fn collect(root: &Path, folder: &str, files: &mut Vec<String>) -> io::Result<()> {
    for entry in fs::read_dir(root.join(folder))? {
        let entry = entry?;
        let name = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if entry.file_type()?.is_dir() {
            collect(root, &name, files)?;
        } else if name.ends_with(".toml") {
            files.push(name);
        }
    }
    Ok(())
}

fn with_padded_numbers(name: &str) -> String {
    let runs = name
        .as_bytes()
        .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
    let padded = |run: &[u8]| match run[0].is_ascii_digit() {
        true => format!("{:0>8}", String::from_utf8_lossy(run)),
        false => String::from_utf8_lossy(run).into_owned(),
    };
    runs.map(padded).collect()
}
