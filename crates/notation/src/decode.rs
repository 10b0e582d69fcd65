//! The bytes of a file as text.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// Bytes that are not text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// A workbook, an archive or another binary file.
    #[error(
        "this is not text in UTF-8, UTF-16 or Windows-1252; save a spreadsheet as CSV, and unpack an archive"
    )]
    Binary,
    /// The file starts in the named encoding and then breaks its rules.
    #[error("the file starts as {0} but is damaged or cut short; save it again as UTF-8")]
    Damaged(&'static str),
}

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. Lines then end in `\n`.
///
/// ```
/// # use combimat_notation::decode::decode;
/// assert_eq!(decode(b"\xff\xfe1\0\r\0\n\00\0")?, "1\n0");
/// assert_eq!(decode(b"caf\xe9\r")?, "café\n");
/// # Ok::<(), combimat_notation::decode::DecodeError>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let text = match Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes)) {
        Some((encoding, mark)) => encoding
            .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
            .ok_or(DecodeError::Damaged(encoding.name()))?,
        None => UTF_8
            .decode_without_bom_handling_and_without_replacement(bytes)
            .unwrap_or_else(|| WINDOWS_1252.decode_without_bom_handling(bytes).0),
    };
    if text.contains('\0') {
        return Err(DecodeError::Binary);
    }
    // Some editors add a second mark, and DOS tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}');
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// Mostly ASCII in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let pairs = || bytes.chunks_exact(2).take(512);
    let mostly_zero = |side: usize| 2 * pairs().filter(|pair| pair[side] == 0).count() > pairs().count();
    match (mostly_zero(0), mostly_zero(1)) {
        (false, true) => Some((UTF_16LE, 0)),
        (true, false) => Some((UTF_16BE, 0)),
        _ => None,
    }
}
