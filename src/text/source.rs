//! A text with its comments blanked out, which knows the place of every entry and reads it.

use std::borrow::Cow;
use std::ops::Range;

use super::{ReadError, element};
use crate::certificate::{Matrix, MatrixBuilder, MatrixError, NumberError, Ring, is_number};

pub(super) struct Source<'a> {
    original: &'a str,
    /// The original with spaces for comments and for unusual blanks. Offsets and lines are the same.
    pub text: String,
    pub ring: Ring,
}

/// Enough of the line to tell what it holds. Looking at all of it each time would take quadratic time.
fn start_of_line(rest: &str) -> &str {
    let end = rest.char_indices().enumerate().find(|&(count, (_, c))| c == '\n' || count == 100);
    end.map_or(rest, |(_, (at, _))| &rest[..at])
}

/// Whether this `#` starts what a spreadsheet writes in place of a number, in any language: `#N/A`,
/// `#WERT!`, or `###` for a number that does not fit. That is missing data and no comment.
fn is_cell_error(rest: &str) -> bool {
    let line = start_of_line(rest);
    let (cell, after) = line.split_at(line.find([',', ';', '\t', ' ']).unwrap_or(line.len()));
    let name = cell.trim_start_matches('#');
    if name.is_empty() {
        let numbers = after.contains(|c: char| c.is_ascii_digit()) && !after.contains(char::is_alphabetic);
        return cell.len() >= 3 && (numbers || after.starts_with([',', ';', '\t']));
    }
    let shouted = name.contains(char::is_uppercase) && !name.contains(char::is_lowercase);
    let unavailable = name.starts_with("N/") || name == "NV";
    shouted && (unavailable || name.ends_with(['!', '?']) || after.starts_with([',', ';', '\t']))
}

/// The length of the comment or the blank at the start of `rest`: zero if there is none, and nothing
/// if it never ends.
fn ignorable(rest: &str, previous: Option<char>) -> Option<usize> {
    let apart = previous.is_none_or(|c| c.is_whitespace() || "[]{}(),;".contains(c));
    let line = || rest.find('\n').unwrap_or(rest.len());
    let until = |end: &str| rest[2..].find(end).map(|at| at + 2 + end.len());
    match rest.as_bytes() {
        [b'/', b'*', ..] => until("*/"),
        [b'(', b'*', ..] => until("*)"),
        [b'\\', b'\\', ..] => Some(line()),
        // Mathematica's label, as in Out[3]//MatrixForm=, has data after it.
        [b'/', b'/', ..] if previous == Some(']') && start_of_line(rest).contains("Form=") => rest.find('='),
        [b'/', b'/', ..] if apart => Some(line()),
        [b'#', ..] if apart => Some(if is_cell_error(rest) { 0 } else { line() }),
        // A fence of Markdown.
        [b'`', b'`', b'`', ..] if previous.is_none_or(|c| c == '\n') => {
            Some(rest.len() - rest[3..].trim_start_matches(|c: char| c.is_ascii_alphabetic()).len())
        }
        // PARI numbers its results as %1.
        [b'%', next @ ..] if apart && !next.first().is_some_and(u8::is_ascii_digit) => Some(line()),
        // A terminal's colour code.
        [0x1b, b'[', codes @ ..] => {
            let length = codes.iter().take_while(|&&byte| byte.is_ascii_digit() || byte == b';').count();
            Some(if codes.get(length) == Some(&b'm') { length + 3 } else { 0 })
        }
        // The end-of-file mark of DOS.
        [0x1a] => Some(1),
        _ => {
            let mut characters = rest.chars();
            let first = characters.next()?;
            // Between digits, such a blank may well group thousands.
            let is_digit = |c: Option<char>| c.is_some_and(|c| c.is_ascii_digit());
            let grouping = is_digit(previous) && is_digit(characters.next());
            let invisible = matches!(first, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}');
            let blank = first.is_whitespace() || invisible;
            Some(if blank && !grouping { first.len_utf8() } else { 0 })
        }
    }
}

/// The start of a text, to be quoted in a message.
pub(super) fn excerpt(text: &str) -> String {
    let mut shown: String = text.chars().take(40).collect();
    if shown.len() < text.len() {
        shown += "...";
    }
    shown.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() }).collect()
}

/// An entry in the certificate's spelling of numbers.
pub(super) fn respelled(entry: &str) -> Cow<'_, str> {
    if entry
        .bytes()
        .all(|byte| matches!(byte, b'0'..=b'9' | b'-' | b'+' | b'.' | b'/' | b'a'..=b'z' | b'A'..=b'Z'))
    {
        return entry.into();
    }
    // Magma and Mathematica continue long numbers on the next line.
    let joined: String = entry.split("\\\n").map(str::trim_start).collect();
    let mut entry = joined.replace(['\u{2212}', '\u{2013}'], "-").replace("*^", "e").replace(" E", "e");
    // Mathematica's mark of precision, as in 1.5`20.
    if let Some((number, rest)) = entry.split_once('`') {
        entry = number.to_owned() + rest.trim_start_matches(|c: char| c.is_ascii_digit() || "`.".contains(c));
    }
    entry.into()
}

/// Whether the text starts with a mark that numpy, Julia, Mathematica or gp prints for what it leaves out.
pub(super) fn is_omission(text: &str) -> bool {
    let marks = ["...", "\u{2026}", "\u{22ef}", "\u{22ee}", "<<", "+++"];
    marks.iter().any(|mark| text.trim_start_matches('[').starts_with(mark))
}

impl<'a> Source<'a> {
    pub fn new(original: &'a str, ring: Ring) -> Result<Self, ReadError> {
        let mut source = Self { original, text: String::with_capacity(original.len()), ring };
        let is_special =
            |byte: &u8| matches!(byte, b'#' | b'%' | b'/' | b'(' | b'\\' | b'`' | 0x1a | 0x1b | 0x80..);
        let mut from = 0;
        while let Some(skipped) = original.as_bytes()[from..].iter().position(is_special) {
            let at = from + skipped;
            let length = ignorable(&original[at..], original[..at].chars().next_back())
                .ok_or_else(|| source.error(at, "this comment is never closed"))?;
            if length > 0 {
                source.text += &original[source.text.len()..at];
                source
                    .text
                    .extend(original[at..at + length].bytes().map(|b| if b == b'\n' { '\n' } else { ' ' }));
            }
            from = at + length.max(original[at..].chars().next().map_or(1, char::len_utf8));
        }
        source.text += &original[source.text.len()..];
        if !ring.is_integers() {
            source.text = element::glued(&source.text, ring);
        }
        Ok(source)
    }

    /// Whether a field is spelled as an entry.
    pub fn is_entry(&self, field: &str) -> bool {
        let field = respelled(field);
        is_number(&field) || (!self.ring.is_integers() && element::is_element(&field))
    }

    fn push_entry(&self, builder: &mut MatrixBuilder, entry: &str) -> Result<(), NumberError> {
        if self.ring.is_integers() {
            return builder.push_text(entry);
        }
        // Exponents are counted before they are evaluated.
        let size = |rest: &str| {
            rest.trim_start_matches(['+', '-'])
                .split(|c: char| !c.is_ascii_digit())
                .next()?
                .parse::<u64>()
                .ok()
        };
        entry.split(['e', 'E']).skip(1).filter_map(size).try_for_each(|digits| builder.expand(digits))?;
        Ok(element::read(entry, self.ring)?.into_iter().try_for_each(|value| builder.push_value(value))?)
    }

    /// The line and the column of an offset.
    pub fn position(&self, at: usize) -> (usize, usize) {
        let before = &self.original.as_bytes()[..at];
        let line_start = before.iter().rposition(|&byte| byte == b'\n').map_or(0, |end| end + 1);
        let is_character_start = |byte: &&u8| !(0x80..0xc0).contains(*byte);
        let lines = before.iter().filter(|&&byte| byte == b'\n').count();
        (lines + 1, before[line_start..].iter().filter(is_character_start).count() + 1)
    }

    pub fn error(&self, at: usize, message: impl Into<String>) -> ReadError {
        self.place(at, ReadError::new(message))
    }

    pub fn place(&self, at: usize, error: impl Into<ReadError>) -> ReadError {
        ReadError { position: Some(self.position(at)), ..error.into() }
    }

    /// The lines from an offset on, without their ends, less those that hold only blanks and separators.
    pub fn lines(&self, mut at: usize) -> impl Iterator<Item = Range<usize>> {
        let all = self.text[at..].split('\n').map(move |line| {
            let range = at..at + line.len();
            at = range.end + 1;
            range
        });
        all.filter(|line| {
            !self.text[line.clone()].bytes().all(|b| b.is_ascii_whitespace() || b",;\"".contains(&b))
        })
    }

    /// Appends `entry`, which stands at the offset `at`, to the current row.
    pub fn push(&self, builder: &mut MatrixBuilder, at: usize, entry: &str) -> Result<(), ReadError> {
        self.push_entry(builder, &respelled(entry)).map_err(|error| match error {
            NumberError::Limit(limit) => self.place(at, limit),
            _ if is_omission(entry) || entry.contains("...") => self.error(
                at,
                format!("`{}` marks entries that were left out; print the whole matrix", excerpt(entry)),
            ),
            NumberError::Syntax if !self.ring.is_integers() => {
                let (shown, form) = (excerpt(&element::unglued(entry)), element::example(self.ring));
                self.error(at, format!("`{shown}` is not written as a number of the field of the ring {}: {form}, with rational coefficients", self.ring))
            }
            NumberError::Syntax if element::is_element(entry) => {
                self.error(at, format!("`{}` is not a real number; such an entry needs a ring", excerpt(entry)))
            }
            _ => self.error(at, format!("cannot read `{}`: {error}", excerpt(entry))),
        })
    }

    /// Ends the row that starts at the offset `at`.
    pub fn end_row(&self, builder: &mut MatrixBuilder, at: usize) -> Result<(), ReadError> {
        builder.end_row().map_err(|error| match error {
            MatrixError::Limit(limit) => self.place(at, limit),
            MatrixError::Ragged { row, found, expected } => {
                let [found, expected] = [found, expected].map(|length| length / self.ring.degree());
                self.error(at, MatrixError::Ragged { row, found, expected }.to_string())
            }
        })
    }

    /// Arranges entries, given with their offsets, in a shape that is announced at the offset `at`.
    pub fn shaped(
        &self,
        at: usize,
        (rows, columns): (usize, usize),
        entries: &[(usize, &str)],
    ) -> Result<Matrix, ReadError> {
        if rows.checked_mul(columns) != Some(entries.len()) {
            let count = entries.len();
            return Err(
                self.error(at, format!("the shape is {rows} x {columns}, but {count} entries follow"))
            );
        }
        let mut builder = MatrixBuilder::default();
        for i in 0..rows {
            entries[i * columns..][..columns]
                .iter()
                .try_for_each(|&(at, entry)| self.push(&mut builder, at, entry))?;
            self.end_row(&mut builder, at)?;
        }
        Ok(builder.finish()?)
    }
}
