//! Bytes to text: byte-order marks, UTF-16, UTF-32, legacy code pages and line ends.

/// Why bytes could not be read as text. The message follows the file's name.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum NotText {
    #[error("is a workbook or an archive, not text; save the part that you need as text")]
    Archive,
    #[error("is not text: line {0} holds a zero byte")]
    Binary(usize),
    #[error("starts as {0}, but is cut short or damaged; save it again, as UTF-8")]
    Damaged(&'static str),
    #[cfg(not(feature = "spreadsheets"))]
    #[error("is not Unicode; save it as UTF-8, or turn on basis-gen's `spreadsheets` feature")]
    Legacy,
}

/// Whether these are the bytes of a ZIP archive (xlsx, xlsb, ods) or a compound file (xls).
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// The text that `bytes` spell, with `\n` for every line end.
pub(super) fn text(bytes: Vec<u8>) -> Result<String, NotText> {
    if is_workbook(&bytes) {
        return Err(NotText::Archive);
    }
    let mut text = match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes)?,
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        all if has_high_bytes_at(all, 1) => utf16(all, u16::from_le_bytes)?,
        all if has_high_bytes_at(all, 0) => utf16(all, u16::from_be_bytes)?,
        _ => String::from_utf8(bytes).or_else(|error| legacy(error.as_bytes()))?,
    };
    if text.contains('\r') {
        // `\r\r\n` is what Python's `csv` module writes to a file in text mode on Windows.
        for line_end in ["\r\r\n", "\r\n", "\r"] {
            text = text.replace(line_end, "\n");
        }
    }
    if let Some(at) = text.find('\0') {
        return Err(NotText::Binary(1 + text[..at].matches('\n').count()));
    }
    // Files that were joined have a mark at each seam, and DOS ends a file with Ctrl-Z.
    if text.contains('\u{FEFF}') {
        text.retain(|c| c != '\u{FEFF}');
    }
    text.truncate(text.trim_end_matches('\x1A').len());
    Ok(text)
}

/// Whether this looks like UTF-16 with the high byte of each pair at `side`: in the digits,
/// separators and Latin letters that fill our files, that byte is zero.
fn has_high_bytes_at(bytes: &[u8], side: usize) -> bool {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let sample = &pairs[..pairs.len().min(4096)];
    let zeros = |side: usize| sample.iter().filter(|pair| pair[side] == 0).count();
    odd.is_empty() && 4 * zeros(side) > sample.len() && zeros(side) > 4 * zeros(1 - side)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, NotText> {
    let (pairs, odd) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok()
        .filter(|_| odd.is_empty())
        .ok_or(NotText::Damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, NotText> {
    let (units, odd) = bytes.as_chunks();
    let text: Option<String> = units.iter().map(|&u| char::from_u32(unit(u))).collect();
    text.filter(|_| odd.is_empty())
        .ok_or(NotText::Damaged("UTF-32"))
}

/// Digits, signs and separators are ASCII in every code page, so a wrong guess can garble a title
/// or a label but never turns one number into another.
#[cfg(feature = "spreadsheets")]
fn legacy(bytes: &[u8]) -> Result<String, NotText> {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    if let Some(rest) = bytes.strip_prefix(b"\xEF\xBB\xBF") {
        return Ok(String::from_utf8_lossy(rest).into_owned());
    }
    // The detector is slow, and sure of itself long before this.
    const SAMPLE: usize = 64 << 10;
    let first = bytes.iter().position(|b| !b.is_ascii()).unwrap_or(0);
    let sample = &bytes[first.saturating_sub(64)..bytes.len().min(first + SAMPLE)];
    // Alone, Windows' dash and no-break space are too little for the detector to go by.
    let encoding = if sample.iter().all(|b| matches!(b, ..0x80 | 0x96 | 0xA0)) {
        encoding_rs::WINDOWS_1252
    } else {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(sample, bytes.len() <= first + SAMPLE);
        detector.guess(None, Utf8Detection::Deny)
    };
    Ok(encoding.decode_without_bom_handling(bytes).0.into_owned())
}

#[cfg(not(feature = "spreadsheets"))]
fn legacy(_: &[u8]) -> Result<String, NotText> {
    Err(NotText::Legacy)
}
