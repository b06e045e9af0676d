//! The command line: files, standard input and exit statuses.

use std::io::Write;
use std::process::{Command, Stdio};

/// The status, standard output and standard error of `basis-verify table`.
fn run(arguments: &[&str], input: &[u8]) -> (i32, String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_basis-verify"))
        .arg("table")
        .args(arguments)
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/table/pasted"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // A refused argument ends the program before it reads.
    child.stdin.take().unwrap().write_all(input).ok();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

#[test]
fn the_status_tells_the_verdict() {
    assert_eq!(run(&["catmull-rom.glsl"], b"").0, 0);
    assert_eq!(run(&["numpy-print.txt"], b"").0, 0);
    assert_eq!(run(&["bspline-flat.frag"], b"").0, 1);
    assert_eq!(run(&["-"], b"[3 1 4; 1 5 9; 2 6 5]").0, 1);
    assert_eq!(run(&["absent.c"], b"").0, 2);
    assert_eq!(
        run(&["-", "--as", "hermit --nodes 0,1"], b"[1 2; 3 4]").0,
        2
    );
    assert_eq!(run(&["-", "--language", "cobol"], b"[1 2; 3 4]").0, 2);
}

#[test]
fn an_unbalanced_bracket_is_shown_in_its_line() {
    let (status, output, error) = run(&["-"], b"x = 1\nm = [1, (2, 3, 4]\n");
    assert_eq!((status, output.as_str()), (2, ""));
    assert!(
        error.contains("m = [1, (2, 3, 4]") && error.contains(":2:9"),
        "{error}"
    );
}

#[test]
fn the_language_flag_decides_integer_division() {
    let stencil = b"{-1/12, 4/3, -5/2, 4/3, -1/12}";
    assert_eq!(run(&["-"], stencil).0, 0);
    let (status, output, _) = run(&["-", "--language", "cpp", "--format", "json"], stencil);
    assert_eq!((status, output.matches("integer division").count()), (1, 5));
}

#[test]
fn fix_prints_the_text_alone() {
    let (status, output, error) = run(&["-", "--fix"], b"# AB3\r\nb = [23, 16, 5] / 12\r\n");
    assert_eq!(
        (status, output.as_str()),
        (1, "# AB3\r\nb = [23, -16, 5] / 12\r\n")
    );
    assert!(error.contains("1 table corrected"), "{error}");
}

#[test]
fn utf16_reads_as_utf8_does() {
    let text = "\u{feff}−1/12\t4/3\t−5/2\t4/3\t−1/12\r\n";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(run(&["-"], &bytes), run(&["-"], text.as_bytes()));
    assert_eq!(run(&["-"], &bytes).0, 0);
}
