//! What stands before the matrix: titles, a header, the name of a variable.

use std::ops::Range;

use super::source::{Source, excerpt, is_omission};
use super::{ReadError, brackets};
use crate::certificate::Matrix;

/// Words that stand for an entry, and so do not make a title.
const PLACEHOLDERS: [&str; 11] =
    ["nan", "inf", "infinity", "na", "n/a", "null", "none", "true", "false", "pi", "\u{3c0}"];
const FUNCTIONS: [&str; 4] = ["sqrt", "exp", "log", "ln"];
const MAX_TITLES: usize = 100;

pub(super) struct Preamble {
    /// The lines before the matrix.
    pub titles: Vec<Range<usize>>,
    /// The offset of the first line of the matrix.
    pub start: usize,
    /// Where the matrix begins, if it is written with brackets.
    pub bracket: Option<usize>,
    /// Whether it is a result that PARI has numbered.
    pub is_pari: bool,
}

/// The fields of a line, counted by what they hold.
#[derive(Default)]
struct Census {
    numbers: usize,
    words: usize,
    placeholders: usize,
    /// Fields that look like a number but are none.
    broken: usize,
}

impl Census {
    fn of(source: &Source, line: &str) -> Self {
        let mut census = Self::default();
        let fields = line.split(|c: char| c.is_ascii_whitespace() || ",;\"'".contains(c));
        for field in fields.filter(|field| !field.is_empty()).take(1000) {
            let bare = field.trim_start_matches(['+', '-']);
            let is_one_of =
                |words: &[&str], text: &str| words.iter().any(|word| word.eq_ignore_ascii_case(text));
            let is_call = bare.split_once(['(', '[']).is_some_and(|(name, _)| is_one_of(&FUNCTIONS, name));
            let has_letter = field.contains(|c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER);
            if source.is_entry(field) {
                census.numbers += 1;
            } else if is_one_of(&PLACEHOLDERS, bare) || is_call || field.starts_with('#') {
                census.placeholders += 1;
            } else if bare.trim_start_matches('.').starts_with(|c: char| c.is_ascii_digit())
                || (!has_letter && field.contains(char::is_numeric))
                || is_omission(field)
            {
                census.broken += 1;
            } else if has_letter {
                census.words += 1;
            }
        }
        census
    }

    fn is_title(&self) -> bool {
        let entries = self.numbers + self.placeholders + self.broken;
        // A line with neither is a rule, such as a row of dashes.
        self.words + entries == 0 || (self.words > 0 && self.words >= self.numbers + self.placeholders)
    }
}

/// Where a matrix with brackets starts in a line: at once, or after a prompt, a name or a caption, such
/// as `sage: B =`, `%3 =` or `Reduced basis:`. `rest` is the text from that line on.
fn bracket_in(line: &str, rest: &str) -> Option<usize> {
    if brackets::starts(rest) {
        return Some(0);
    }
    if !line.trim_start().starts_with(|c: char| c.is_alphabetic() || "%?>_".contains(c)) {
        return None;
    }
    let holds_entries = |text: &str| {
        let inside = text.trim_start_matches(|c: char| c.is_ascii_whitespace() || "[{(".contains(c));
        brackets::starts(text)
            && (brackets::starts(inside)
                || !inside.starts_with(char::is_alphabetic)
                || inside.starts_with("np."))
    };
    let signs = line.match_indices([':', '=']).map(|(at, _)| at + 1).take(MAX_TITLES);
    signs.into_iter().find(|&end| holds_entries(&rest[end..]))
}

/// How many numbers a line ends with.
fn trailing_numbers(source: &Source, line: &str) -> usize {
    let fields = line.rsplit(|c: char| c.is_ascii_whitespace() || ",;[]{}()".contains(c));
    fields.filter(|field| !field.is_empty()).take_while(|field| source.is_entry(field)).count()
}

pub(super) fn find(source: &Source) -> Result<Preamble, ReadError> {
    let mut preamble = Preamble { titles: Vec::new(), start: 0, bracket: None, is_pari: false };
    for range in source.lines(0).take(MAX_TITLES) {
        let line = &source.text[range.clone()];
        preamble.start = range.start;
        if let Some(offset) = bracket_in(line, &source.text[range.start..]) {
            preamble.bracket = Some(range.start + offset);
            preamble.is_pari = line.trim_start().starts_with('%');
            return Ok(preamble);
        }
        if !Census::of(source, line).is_title() {
            return Ok(preamble);
        }
        preamble.titles.push(range);
    }
    Err(match preamble.titles.first() {
        Some(first) => {
            let line = excerpt(source.text[first.clone()].trim());
            source.error(first.start, format!("expected a matrix, but found `{line}`"))
        }
        None => source.error(0, "there is no matrix; one without rows is written []"),
    })
}

impl Preamble {
    /// A note on each title. One that could as well be or hold a row of the matrix is an error.
    pub fn account(&self, source: &Source, matrix: &Matrix) -> Result<Vec<String>, ReadError> {
        let columns = matrix.columns() / source.ring.degree();
        let note = |range: &Range<usize>| {
            let line = source.text[range.clone()].trim();
            let (census, shown) = (Census::of(source, line), excerpt(line));
            let entries = census.numbers + census.placeholders + census.broken;
            let could_be_row = entries >= census.words && entries + census.words == columns;
            let ends_in_row =
                trailing_numbers(source, line) >= columns.max(if line.ends_with(']') { 1 } else { 2 });
            if (self.bracket.is_none() && could_be_row) || ends_in_row {
                let remedy = "if it is a title, put # before it";
                return Err(source.error(range.start, format!("`{shown}` is not a row of numbers; {remedy}")));
            }
            // pandas and R print a header that is one field short over a column of row numbers.
            let numbered =
                |first: usize| (0..matrix.rows()).all(|i| matrix.entry(i, 0) == ((first + i) as i64).into());
            let is_short_header = self.bracket.is_none()
                && Some(range) == self.titles.last()
                && entries == 0
                && census.words > 0
                && census.words + 1 == columns;
            if is_short_header && (numbered(0) || numbered(1)) {
                let remedy = "write the matrix without labels, or put # before a title";
                let message =
                    format!("`{shown}` could be a header, and the first column row labels; {remedy}");
                return Err(source.error(range.start, message));
            }
            Ok(format!("line {} was skipped as a title: `{shown}`", source.position(range.start).0))
        };
        self.titles.iter().map(note).collect()
    }
}
