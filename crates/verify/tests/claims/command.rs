//! The binary: exit status, files and formats.

use std::fs;
use std::path::Path;
use std::process::Command;

fn run(folder: &Path, arguments: &[&str]) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_basis-verify"));
    let output = command
        .args(arguments)
        .current_dir(folder)
        .output()
        .unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code().unwrap(), text)
}

#[test]
fn the_papers_errors_are_findings_and_not_failures() {
    let folder = tempfile::tempdir().unwrap();
    let written = run(
        folder.path(),
        &["published", "thesis-3.1.11-eq3", "-o", "audit.html"],
    );
    assert_eq!(written, (0, String::new()));
    let page = fs::read_to_string(folder.path().join("audit.html")).unwrap();
    assert!(page.starts_with("<!DOCTYPE html>") && page.contains("data-verdict=\"refuted\""));
    assert_eq!(run(folder.path(), &["published", "nothing"]).0, 2);
}

#[test]
fn the_status_of_an_audit_says_whether_the_claims_hold() {
    let folder = tempfile::tempdir().unwrap();
    let paper = folder.path().join("paper");
    fs::create_dir(&paper).unwrap();
    fs::write(paper.join("nodes.txt"), "0\n2\n").unwrap();
    for (function, status) in [("1 − t/2", 0), ("1 − t", 1), ("1 −", 2)] {
        let claims = format!(
            "\u{feff}[[claim]]\r\nbasis = 'lagrange --nodes @nodes.txt'\r\nfunctions = ['{function}']"
        );
        let utf16: Vec<u8> = claims.encode_utf16().flat_map(u16::to_le_bytes).collect();
        fs::write(paper.join("claims.toml"), utf16).unwrap();
        let (found, text) = run(folder.path(), &["audit", "paper/claims.toml"]);
        assert_eq!(found, status, "{text}");
    }
}
