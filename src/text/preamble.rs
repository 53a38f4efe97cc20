//! What stands before the matrix: titles, a header, the name of a variable.

use std::ops::Range;

use super::source::{Source, excerpt, respelled};
use super::{ReadError, brackets};
use crate::certificate::{Matrix, is_number};

/// Words that stand for an entry, and so do not make a title.
const PLACEHOLDERS: [&str; 9] = ["nan", "inf", "infinity", "na", "n/a", "null", "none", "true", "false"];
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
    /// Fields that start like a number but are none.
    broken: usize,
}

impl Census {
    fn of(line: &str) -> Self {
        let mut census = Self::default();
        let fields = line.split(|c: char| c.is_ascii_whitespace() || ",;\"'".contains(c));
        for field in fields.filter(|field| !field.is_empty()).take(1000) {
            if is_number(&respelled(field)) {
                census.numbers += 1;
            } else if PLACEHOLDERS
                .iter()
                .any(|word| word.eq_ignore_ascii_case(field.trim_start_matches(['+', '-', '#'])))
            {
                census.placeholders += 1;
            } else if field
                .trim_start_matches(['+', '-', '.'])
                .starts_with(|c: char| c.is_ascii_digit() || c == '.')
                || field == "..."
            {
                census.broken += 1;
            } else if field.contains(|c: char| c.is_alphabetic() || c == char::REPLACEMENT_CHARACTER) {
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

/// The length of an assignment or a prompt, such as `B :=`, `%3 =` or `Out[3]:`, at the start of a line.
fn assignment(line: &str) -> Option<usize> {
    let end = line.find(|c: char| !(c.is_alphanumeric() || " _%[].".contains(c)))?;
    let sign = [":=", "=", ":"].into_iter().find(|sign| line[end..].starts_with(sign))?;
    let name = line[..end].trim();
    (name.starts_with(|c: char| c.is_alphabetic() || c == '%') && !name.contains(' '))
        .then_some(end + sign.len())
}

pub(super) fn find(source: &Source) -> Result<Preamble, ReadError> {
    let mut preamble = Preamble { titles: Vec::new(), start: 0, bracket: None, is_pari: false };
    for range in source.lines(0).take(MAX_TITLES) {
        let line = &source.text[range.clone()];
        preamble.start = range.start;
        let value = range.start + assignment(line).unwrap_or(0);
        if brackets::starts(&source.text[value..]) {
            preamble.bracket = Some(value);
            preamble.is_pari = line.trim_start().starts_with('%');
            return Ok(preamble);
        }
        if !Census::of(line).is_title() {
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
    /// A note on each title. One that could as well be a mistyped row of the matrix is an error.
    pub fn account(&self, source: &Source, matrix: &Matrix) -> Result<Vec<String>, ReadError> {
        let note = |range: &Range<usize>| {
            let line = source.text[range.clone()].trim();
            let (census, shown) = (Census::of(line), excerpt(line));
            let entries = census.numbers + census.placeholders + census.broken;
            let could_be_row = entries >= census.words && entries + census.words == matrix.columns();
            if self.bracket.is_none() && could_be_row {
                let remedy = "if it is a title, put # before it";
                return Err(source.error(range.start, format!("`{shown}` is not a row of numbers; {remedy}")));
            }
            Ok(format!("line {} was skipped as a title: `{shown}`", source.position(range.start).0))
        };
        self.titles.iter().map(note).collect()
    }
}
