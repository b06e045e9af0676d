use std::path::Path;

use super::{assert_refused, from_file};
use crate::Error;
use crate::input::{MAX_BYTES, read_saved, read_text};

const TEXT: &str = "Año 𝜋\n−0.5\n1\n";

fn text(bytes: impl AsRef<[u8]>) -> Result<String, Error> {
    from_file(bytes, read_text).map(|source| source.text().to_owned())
}

#[test]
fn every_form_of_unicode_gives_the_same_text() {
    for original in [TEXT.to_owned(), format!("\u{FEFF}{TEXT}")] {
        let units = || original.encode_utf16();
        assert_eq!(text(&original).unwrap(), TEXT);
        assert_eq!(
            text(units().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap(),
            TEXT
        );
        assert_eq!(
            text(units().flat_map(u16::to_be_bytes).collect::<Vec<_>>()).unwrap(),
            TEXT
        );
    }
    for bytes in [u32::to_le_bytes, u32::to_be_bytes] {
        let marked = "\u{FEFF}".chars().chain(TEXT.chars());
        assert_eq!(
            text(marked.flat_map(|c| bytes(c.into())).collect::<Vec<_>>()).unwrap(),
            TEXT
        );
    }
}

#[test]
fn every_line_end_becomes_a_line_feed() {
    assert_eq!(text("0\r\n1\r2\n3\r\r\n4\x1A").unwrap(), "0\n1\n2\n3\n4");
}

#[cfg(feature = "spreadsheets")]
#[test]
fn legacy_code_pages_are_recognised() {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
    for (encoding, original) in [
        (
            WINDOWS_1252,
            "Puntos del año pasado, según la medición\n0\n",
        ),
        (WINDOWS_1252, "0\n–1\n1\u{A0}500\n"),
        (WINDOWS_1251, "Координаты точек поверхности\n0\n"),
        (
            SHIFT_JIS,
            "これは曲面の点の座標です。単位はミリメートルです。\n1\n",
        ),
    ] {
        assert_eq!(text(encoding.encode(original).0).unwrap(), original);
    }
}

#[test]
fn an_edited_text_is_saved_as_the_original_was() {
    for original in [
        &b"7\n1"[..],
        b"\xEF\xBB\xBF7\r\n1\n2\r3\r\n",
        b"\xFF\xFE7\0\r\0\n\0",
        b"\x007\0\n",
        #[cfg(feature = "spreadsheets")]
        b"A\xF1o 7\r\n",
    ] {
        let (source, saved) = from_file(original, read_saved).unwrap();
        let edited: Vec<_> = original
            .iter()
            .map(|&b| if b == b'7' { b'8' } else { b })
            .collect();
        assert_eq!(saved.encode(&source.text().replace('7', "8")), edited);
    }
}

#[test]
fn what_is_not_text_is_refused() {
    assert_refused(
        text(b"0\n1\n\0\0\0\0\0"),
        "zeros",
        "line 3 holds a zero byte",
    );
    assert_refused(text(b"\xFF\xFE0\0\n"), "half a pair", "cut short");
    assert_refused(text(b"PK\x03\x04"), "an archive", "not text");
}

#[test]
fn a_missing_file_is_named() {
    let error = read_text(Path::new("no/such.txt")).err().unwrap();
    assert!(error.to_string().contains("cannot read no/such.txt"));
}

#[test]
fn size_is_limited() {
    assert_refused(text(vec![b' '; MAX_BYTES + 1]), "spaces", "limit of 32 MiB");
}

#[cfg(unix)]
#[test]
fn an_endless_stream_meets_the_limit() {
    let outcome = read_text(Path::new("/dev/zero")).map(|_| String::new());
    assert_refused(outcome, "/dev/zero", "limit of 32 MiB");
}
