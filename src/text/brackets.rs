//! Matrices written with brackets: nested lists, rows one after another, PARI's semicolons, and any
//! of these inside a call such as `Mat(...)`.

use super::cursor::Cursor;
use super::source::{Source, excerpt, is_omission};
use super::{Format, ReadError};
use crate::certificate::{Limit, Matrix, MatrixBuilder};

const CALLS: [(&str, Format); 8] = [
    ("Mat", Format::Pari),
    ("matrix", Format::Sage),
    ("Matrix", Format::Magma),
    ("array", Format::Numpy),
    ("np.array", Format::Numpy),
    ("numpy.array", Format::Numpy),
    ("fmpz_mat", Format::Flint),
    ("fmpq_mat", Format::Flint),
];
const RINGS: [&str; 6] = ["ZZ", "QQ", "Integers()", "IntegerRing()", "Rationals()", "RationalField()"];

/// The name of the function that the text calls, and the format that has it.
fn call(text: &str) -> Option<(&'static str, Format)> {
    CALLS.into_iter().find(|(name, _)| text.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')))
}

/// Whether a matrix with brackets starts here.
pub(super) fn starts(text: &str) -> bool {
    let text = text.trim_ascii_start();
    text.starts_with(['[', '{', '(']) || call(text).is_some()
}

pub(super) fn read(source: &Source, start: usize) -> Result<(Matrix, Format), ReadError> {
    let mut parser = Parser { source, at: start, commas: None, semicolons: false, wrapped: None };
    let key = parser.rest().strip_prefix('{').and_then(|rest| rest.trim_ascii_start().strip_prefix('"'));
    if key
        .and_then(|key| key.split_once('"'))
        .is_some_and(|(_, rest)| rest.trim_ascii_start().starts_with(':'))
    {
        return Err(source.error(parser.at, "this is a JSON object; a matrix is the list of rows alone"));
    }
    let (matrix, format) = match call(parser.rest()) {
        Some((name, format)) => (parser.call(name)?, format),
        None => parser.bare()?,
    };
    parser.eat(";");
    if !parser.rest().is_empty() {
        return Err(parser.unexpected("the end of the file after the matrix"));
    }
    Ok((matrix, format))
}

/// An opening bracket.
#[derive(Clone, Copy)]
struct Open {
    at: usize,
    close: &'static str,
}

struct Parser<'a> {
    source: &'a Source<'a>,
    at: usize,
    /// Whether entries are separated by commas, once two have been seen.
    commas: Option<bool>,
    /// Whether a semicolon has separated two rows.
    semicolons: bool,
    /// The offset of an entry that continues a row on a further line.
    wrapped: Option<usize>,
}

impl<'a> Cursor<'a> for Parser<'a> {
    fn place(&mut self) -> (&'a Source<'a>, &mut usize) {
        (self.source, &mut self.at)
    }
}

impl<'a> Parser<'a> {
    fn unexpected(&mut self, expected: &str) -> ReadError {
        let message = match self.rest().lines().next().map(excerpt) {
            None => {
                let end = self.source.text.trim_ascii_end().len();
                return self.source.error(end, format!("the file is cut off: expected {expected}"));
            }
            Some(found) if is_omission(&found) => {
                let mark = found.split_whitespace().next().unwrap_or_default();
                format!("`{mark}` marks a part that was left out; print the whole matrix")
            }
            Some(found) => format!("expected {expected}, but found `{found}`"),
        };
        self.source.error(self.at, message)
    }

    fn open(&mut self) -> Option<Open> {
        let (_, close) = [("[", "]"), ("{", "}"), ("(", ")")].into_iter().find(|(open, _)| self.eat(open))?;
        Some(Open { at: self.at - 1, close })
    }

    /// The error for something that neither continues nor closes a bracket.
    fn unclosed(&mut self, what: &str, open: Open) -> ReadError {
        let (line, column) = self.source.position(open.at);
        self.unexpected(&format!("{what} or the `{}` for line {line}, column {column}", open.close))
    }

    /// The text of an entry with its offset, without any quotes.
    fn entry(&mut self) -> Option<(usize, &'a str)> {
        let rest = self.rest();
        let at = self.at;
        if let Some(quote) = rest.chars().next().filter(|&c| c == '"' || c == '\'') {
            let (entry, _) = rest[1..].split_once(quote)?;
            self.at += entry.len() + 2;
            return Some((at, entry.trim()));
        }
        // numpy prints the scalars in a list as np.int64(1).
        if rest.starts_with("np.") {
            let (entry, after) = rest.split_once('(')?.1.split_once(')')?;
            let kind = &rest[3..rest.len() - after.len() - entry.len() - 2];
            kind.bytes().all(|byte| byte.is_ascii_alphanumeric()).then_some(())?;
            self.at += rest.len() - after.len();
            return Some((at, entry));
        }
        let mut length = 0;
        loop {
            let ends = |byte: &u8| {
                !byte.is_ascii_digit() && (byte.is_ascii_whitespace() || b",;|[]{}()".contains(byte))
            };
            length += rest.as_bytes()[length..].iter().position(ends).unwrap_or(rest.len() - length);
            let (entry, after) = rest.split_at(length);
            if entry.ends_with('\\') && after.starts_with('\n') {
                length = rest.len() - after.trim_ascii_start().len();
            } else if after.starts_with(" E") && entry.contains('.') && !entry.contains(' ') {
                // PARI writes 1.5 E-30.
                length += 1;
            } else {
                self.at += length;
                return (length > 0).then_some((at, entry));
            }
        }
    }

    /// Hands over the entries of a row, up to a closing bracket or a semicolon.
    fn entries(
        &mut self,
        open: Open,
        mut take: impl FnMut(usize, &'a str) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let (mut separator, mut end) = (None, None);
        while !self.rest().starts_with(open.close) && !self.rest().starts_with(';') {
            if self.rest().starts_with(['[', '{']) {
                return Err(self.unclosed("a number (a matrix has two levels of brackets)", open));
            }
            let Some((at, entry)) = self.entry() else { return Err(self.unclosed("a number", open)) };
            take(at, entry)?;
            if end.replace(self.at).is_some_and(|end| self.source.text[end..at].contains('\n')) {
                self.wrapped.get_or_insert(at);
            }
            if let Some(comma) = separator
                && *self.commas.get_or_insert(comma) != comma
            {
                let message = "some entries are separated by commas and others by spaces; \
                               write numbers with a decimal point and without thousands separators";
                return Err(self.source.error(at, message));
            }
            separator = Some(self.eat(","));
            // Sage draws the blocks of a matrix.
            self.eat("|");
        }
        Ok(())
    }

    /// A row whose bracket is open. With `semicolons`, it may be several.
    fn row(&mut self, builder: &mut MatrixBuilder, open: Open, semicolons: bool) -> Result<(), ReadError> {
        let source = self.source;
        // Sage draws a rule between the blocks of a matrix.
        let rule = self.rest().bytes().take_while(|byte| b"-+".contains(byte)).count();
        if self.rest()[..rule].contains('-') && rule > 1 && self.rest()[rule..].starts_with(open.close) {
            self.at += rule + 1;
            return Ok(());
        }
        let mut start = open.at;
        loop {
            self.entries(open, |at, entry| source.push(builder, at, entry))?;
            source.end_row(builder, start)?;
            let continues = semicolons && self.eat(";");
            self.semicolons |= continues;
            if self.eat(open.close) {
                return Ok(());
            }
            if !continues {
                return Err(self.unclosed("a number", open));
            }
            start = self.at;
        }
    }

    /// Rows in brackets, for as long as they come.
    fn rows(&mut self, builder: &mut MatrixBuilder) -> Result<(), ReadError> {
        while let Some(open) = self.open() {
            self.row(builder, open, false)?;
            self.eat(",");
        }
        Ok(())
    }

    /// A matrix that starts with a bracket.
    fn bare(&mut self) -> Result<(Matrix, Format), ReadError> {
        let Some(open) = self.open() else { return Err(self.unexpected("a matrix in brackets")) };
        let mut builder = MatrixBuilder::default();
        let format = if self.rest().starts_with(['[', '{', '(']) {
            self.rows(&mut builder)?;
            if !self.eat(open.close) {
                return Err(self.unclosed("a row", open));
            }
            match (open.close, self.commas) {
                ("}", _) => Format::Mathematica,
                (_, Some(true)) => Format::Json,
                _ => Format::Fplll,
            }
        } else if self.eat(";]") {
            Format::Pari
        } else if self.eat(open.close) {
            Format::Fplll
        } else {
            self.row(&mut builder, open, true)?;
            // PARI prints an empty line between rows.
            let spaced = self.source.text[self.at..].starts_with("\n\n[");
            if self.eat("~") {
                return Ok((self.source.ring.transpose(&builder.finish()?), Format::Pari));
            }
            if !self.semicolons {
                // MATLAB and Julia end a row at the end of a line, where other programs only wrap it.
                if let Some(at) = self.wrapped.filter(|_| !self.rest().starts_with(['[', '('])) {
                    let message = "this line could continue the row or start another; \
                                   end each row with `;` or write [[...], [...]]";
                    return Err(self.source.error(at, message));
                }
                if !self.source.ring.is_integers() && open.close == ")" && self.commas == Some(true) {
                    return Err(self.source.error(
                        open.at,
                        "this could be a row, or a pair for one complex number; write a + bi",
                    ));
                }
                self.rows(&mut builder)?;
            }
            if self.semicolons || spaced { Format::Pari } else { Format::Rows }
        };
        Ok((builder.finish()?, format))
    }

    /// A count that is followed by a comma or the end of a call.
    fn count(&mut self) -> Option<usize> {
        let rest = self.rest();
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let count = rest[..rest.len() - after.len()].parse().ok()?;
        self.at += rest.len() - after.len();
        self.eat(",");
        Some(count)
    }

    fn call(&mut self, name: &str) -> Result<Matrix, ReadError> {
        let open = Open { at: self.at + name.len(), close: ")" };
        self.at = open.at + 1;
        if RINGS.iter().any(|ring| self.eat(ring)) {
            self.eat(",");
        }
        let matrix = if starts(self.rest()) {
            self.bare()?.0
        } else if name == "Mat" {
            let Some(entry) = self.entry() else { return Err(self.unclosed("a number", open)) };
            self.source.shaped(open.at, (1, 1), &[entry])?
        } else if let Some(rows) = self.count() {
            // A single count is that of the rows in Sage and of the columns in Magma, so only a square is sure.
            let columns = self.count().unwrap_or(rows);
            self.with_shape(open, (rows, columns))?
        } else {
            return Err(self.unexpected("a list of rows over the integers or the rationals"));
        };
        // numpy adds the shape of an empty array and the type of the entries.
        while self.eat(",") || self.rest().starts_with(['s', 'd']) {
            if self.eat("shape=(") {
                while self.count().is_some() {}
                self.eat(")");
            } else if !self.eat("dtype=") || self.entry().is_none() {
                return Err(self.unexpected("`)`"));
            }
        }
        if self.eat(")") { Ok(matrix) } else { Err(self.unexpected("`)`")) }
    }

    /// The entries after a shape, in one list or in rows.
    fn with_shape(&mut self, call: Open, shape: (usize, usize)) -> Result<Matrix, ReadError> {
        Limit::Dimension
            .check(shape.0.max(shape.1) as u64)
            .map_err(|limit| self.source.place(call.at, limit))?;
        let mut entries = Vec::new();
        // Magma's list of integers is \[1, 2].
        self.eat("\\");
        if let Some(open) = self.open() {
            if self.rest().starts_with(['[', '(']) {
                self.at = open.at;
                let matrix = self.bare()?.0;
                let fits =
                    (matrix.rows(), matrix.columns()) == (shape.0, shape.1 * self.source.ring.degree());
                return fits
                    .then_some(matrix)
                    .ok_or_else(|| self.source.error(open.at, "the rows have another shape"));
            }
            self.entries(open, |at, entry| {
                entries.push((at, entry));
                Ok(())
            })?;
            if !self.eat(open.close) {
                return Err(self.unclosed("a number", open));
            }
        }
        self.source.shaped(call.at, shape, &entries)
    }
}
