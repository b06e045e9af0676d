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

#[derive(Clone, Copy, Debug)]
enum Encoding {
    Utf8,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
    #[cfg(feature = "spreadsheets")]
    Legacy(&'static encoding_rs::Encoding),
}

/// How a text was saved: its encoding, its byte-order mark and its line ends.
#[derive(Clone, Debug)]
pub struct Saved {
    encoding: Encoding,
    has_mark: bool,
    line_ends: Vec<&'static str>,
}

impl Saved {
    /// The bytes of `text`, saved in the same way. Its lines end as the original's did, in turn.
    pub fn encode(&self, text: &str) -> Vec<u8> {
        let last = self.line_ends.last().unwrap_or(&"\n");
        let mut line_ends = self.line_ends.iter();
        let mut whole = String::from(if self.has_mark { "\u{FEFF}" } else { "" });
        for line in text.split_inclusive('\n') {
            match line.strip_suffix('\n') {
                Some(line) => whole.extend([line, line_ends.next().unwrap_or(last)]),
                None => whole.push_str(line),
            }
        }
        match self.encoding {
            Encoding::Utf8 => whole.into_bytes(),
            Encoding::Utf16Le => whole.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Encoding::Utf16Be => whole.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Encoding::Utf32Le => whole
                .chars()
                .flat_map(|c| u32::from(c).to_le_bytes())
                .collect(),
            Encoding::Utf32Be => whole
                .chars()
                .flat_map(|c| u32::from(c).to_be_bytes())
                .collect(),
            #[cfg(feature = "spreadsheets")]
            Encoding::Legacy(encoding) => encoding.encode(&whole).0.into_owned(),
        }
    }
}

/// The text that `bytes` spell, with `\n` for every line end, and how it was saved.
pub(super) fn text(bytes: Vec<u8>) -> Result<(String, Saved), NotText> {
    if is_workbook(&bytes) {
        return Err(NotText::Archive);
    }
    let (raw, encoding) = match bytes.as_slice() {
        all @ [0xFF, 0xFE, 0, 0, ..] => (utf32(all, u32::from_le_bytes)?, Encoding::Utf32Le),
        all @ [0, 0, 0xFE, 0xFF, ..] => (utf32(all, u32::from_be_bytes)?, Encoding::Utf32Be),
        all if is_utf16(all, 1) => (utf16(all, u16::from_le_bytes)?, Encoding::Utf16Le),
        all if is_utf16(all, 0) => (utf16(all, u16::from_be_bytes)?, Encoding::Utf16Be),
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, Encoding::Utf8),
            Err(error) => legacy(error.as_bytes())?,
        },
    };
    let has_mark = raw.starts_with('\u{FEFF}');
    let (mut text, line_ends) = with_line_feeds(raw);
    if let Some(at) = text.find('\0') {
        return Err(NotText::Binary(1 + text[..at].matches('\n').count()));
    }
    // Files that were joined have a mark at each seam, and DOS ends a file with Ctrl-Z.
    if text.contains('\u{FEFF}') {
        text.retain(|c| c != '\u{FEFF}');
    }
    text.truncate(text.trim_end_matches('\x1A').len());
    Ok((
        text,
        Saved {
            encoding,
            has_mark,
            line_ends,
        },
    ))
}

/// The text with `\n` for every line end, and what the first of those were.
fn with_line_feeds(raw: String) -> (String, Vec<&'static str>) {
    // `\r\r\n` is what Python's `csv` module writes to a file in text mode on Windows.
    const ENDS: [&str; 4] = ["\r\r\n", "\r\n", "\r", "\n"];
    if !raw.contains('\r') {
        return (raw, Vec::new());
    }
    let (mut text, mut line_ends) = (String::with_capacity(raw.len()), Vec::new());
    let mut rest = raw.as_str();
    while let Some(at) = rest.find(['\r', '\n']) {
        let end = ENDS
            .into_iter()
            .find(|end| rest[at..].starts_with(end))
            .unwrap_or("\n");
        text.extend([&rest[..at], "\n"]);
        rest = &rest[at + end.len()..];
        if line_ends.len() < super::MAX_CELLS {
            line_ends.push(end);
        }
    }
    (text + rest, line_ends)
}

/// Whether this looks like UTF-16 with the high byte of each pair at `side`: in the digits,
/// separators and Latin letters that fill our files, that byte is zero.
fn is_utf16(bytes: &[u8], side: usize) -> bool {
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] = bytes {
        return bytes[side] == 0xFE;
    }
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
fn legacy(bytes: &[u8]) -> Result<(String, Encoding), NotText> {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    if bytes.starts_with(b"\xEF\xBB\xBF") {
        return Ok((String::from_utf8_lossy(bytes).into_owned(), Encoding::Utf8));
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
    let text = encoding.decode_without_bom_handling(bytes).0;
    Ok((text.into_owned(), Encoding::Legacy(encoding)))
}

#[cfg(not(feature = "spreadsheets"))]
fn legacy(_: &[u8]) -> Result<(String, Encoding), NotText> {
    Err(NotText::Legacy)
}
