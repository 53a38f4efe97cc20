//! From bytes to text with `\n` at the end of each line.

use std::borrow::Cow;

use super::ReadError;

/// Numbers are the same in every code page, so bytes that are not UTF-8 can only be in comments and
/// titles, or else in an entry that is then refused.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, ReadError> {
    let text = match bytes {
        [b'P', b'K', 3, 4, ..] => {
            return Err(ReadError::new(
                "this is a zip archive, such as .xlsx or .npz; save it as CSV or .npy",
            ));
        }
        [0x1f, 0x8b, ..] => return Err(ReadError::new("this is a gzip file; decompress it")),
        [0xef, 0xbb, 0xbf, rest @ ..] => String::from_utf8_lossy(rest),
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes).into(),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, u32::from_be_bytes).into(),
        [0xff, 0xfe, rest @ ..] | rest @ [1..=255, 0, ..] => utf16(rest, u16::from_le_bytes).into(),
        [0xfe, 0xff, rest @ ..] | rest @ [0, 1..=255, ..] => utf16(rest, u16::from_be_bytes).into(),
        _ => str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed),
    };
    // Its first line would pass for a comment, and its shape for a row.
    if text.starts_with("%%MatrixMarket") {
        return Err(ReadError::new("this is a Matrix Market file; save the matrix as CSV or .npy"));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text })
}

/// The mark of a file that ends within a character.
fn cut_off(rest: &[u8]) -> Option<char> {
    (!rest.is_empty()).then_some(char::REPLACEMENT_CHARACTER)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = char::decode_utf16(units.iter().copied().map(unit));
    characters
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(cut_off(rest))
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let (units, rest) = bytes.as_chunks();
    let characters = units.iter().map(|&bytes| char::from_u32(unit(bytes)));
    characters
        .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
        .chain(cut_off(rest))
        .collect()
}
