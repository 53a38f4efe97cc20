//! Tables of structure constants, as JSON, as nested lists, or as PARI's matrices.

use super::cursor::Cursor;
use super::source::{Source, excerpt};
use super::{ReadError, decode};
use crate::certificate::{Algebra, Limit, Matrix, MatrixBuilder, Ring, Stack};

const KEY: &str = "structure_constants";

struct Reader<'a> {
    source: &'a Source<'a>,
    at: usize,
    builder: MatrixBuilder,
    is_pari: bool,
}

impl<'a> Cursor<'a> for Reader<'a> {
    fn place(&mut self) -> (&'a Source<'a>, &mut usize) {
        (self.source, &mut self.at)
    }
}

impl<'a> Reader<'a> {
    fn unexpected(&mut self, wanted: &str) -> ReadError {
        let found = match self.rest().lines().next() {
            None => "the end of the file".into(),
            Some(line) if line.starts_with(';') && !self.is_pari => {
                "`;`; PARI's matrices need --from pari".into()
            }
            Some(line) => format!("`{}`", excerpt(line)),
        };
        self.source.error(self.at, format!("expected {wanted}, but found {found}"))
    }

    fn expect(&mut self, word: &str, wanted: &str) -> Result<(), ReadError> {
        if self.eat(word) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    /// A word in either kind of quotes, or in none, with its offset.
    fn word(&mut self, wanted: &str) -> Result<(usize, &'a str), ReadError> {
        let quote = ["\"", "'"].into_iter().find(|quote| self.eat(quote));
        let (rest, start) = (self.rest(), self.at);
        let length =
            rest.find(|c: char| c.is_ascii_whitespace() || "[]{}(),;:=\"'".contains(c)).unwrap_or(rest.len());
        if length == 0 {
            return Err(self.unexpected(wanted));
        }
        self.at += length;
        quote.map_or(Ok(()), |quote| self.expect(quote, "a closing quote")).map(|()| (start, &rest[..length]))
    }

    /// Items with commas between them, and perhaps after the last. Returns their number.
    fn items(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<usize, ReadError> {
        for count in 0.. {
            if self.rest().starts_with(']') || (count > 0 && !self.eat(",")) || self.rest().starts_with(']') {
                return Ok(count);
            }
            item(self)?;
        }
        unreachable!("the text ends")
    }

    fn list(
        &mut self,
        what: &str,
        item: impl FnMut(&mut Self) -> Result<(), ReadError>,
    ) -> Result<usize, ReadError> {
        self.expect("[", what)?;
        let count = self.items(item)?;
        self.expect("]", "`,` or `]`").map(|()| count)
    }

    fn entry(&mut self) -> Result<(), ReadError> {
        let (at, entry) = self.word("a number")?;
        self.source.push(&mut self.builder, at, entry)
    }

    /// Reads one of the m matrices, and returns its number of rows.
    fn matrix(&mut self) -> Result<usize, ReadError> {
        let (source, start) = (self.source, self.at);
        if self.is_pari && self.eat("matid(") {
            let (at, word) = self.word("an order")?;
            let order = word.parse().map_err(|_| source.error(at, "expected a whole number"))?;
            Limit::AlgebraDimension.check(order).map_err(|limit| source.place(at, limit))?;
            for i in 0..order {
                (0..order)
                    .try_for_each(|j| source.push(&mut self.builder, at, if i == j { "1" } else { "0" }))?;
                source.end_row(&mut self.builder, at)?;
            }
            return self.expect(")", "`)`").map(|()| order as usize);
        }
        if self.is_pari && self.eat("Mat(") {
            self.entry()?;
            source.end_row(&mut self.builder, start)?;
            return self.expect(")", "`)`").map(|()| 1);
        }
        let is_call = ["matid(", "Mat("].iter().any(|call| self.rest().starts_with(call));
        self.expect(
            "[",
            if is_call { "a list of m rows (PARI's matrices need --from pari)" } else { "a list of m rows" },
        )?;
        let mut rows = 0;
        if self.is_pari && !self.rest().starts_with('[') {
            while rows == 0 || self.eat(";") {
                let start = self.at;
                self.items(Self::entry)?;
                source.end_row(&mut self.builder, start)?;
                rows += 1;
            }
        } else {
            let pari_hint = "a list of m numbers (PARI's matrices need --from pari)";
            rows = self.items(|reader| {
                let start = reader.at;
                reader.list(pari_hint, Self::entry)?;
                source.end_row(&mut reader.builder, start)
            })?;
        }
        self.expect("]", "`,` or `]`").map(|()| rows)
    }

    fn table(mut self) -> Result<Algebra, ReadError> {
        let is_object = self.eat("{");
        // The key of the object, or the name in an assignment.
        if is_object || self.rest().starts_with(|c: char| c.is_ascii_alphabetic() || c == '%') {
            let (at, name) = self.word(&format!("\"{KEY}\""))?;
            if is_object && name != KEY {
                return Err(self.source.error(at, format!("expected \"{KEY}\" and no other field")));
            }
            self.expect(
                if is_object { ":" } else { "=" },
                if is_object { "`:`" } else { "`=` after a name" },
            )?;
        }
        let (source, mut sizes) = (self.source, Vec::new());
        let count = self.list("a list of m matrices", |reader| {
            let start = reader.at;
            Limit::AlgebraDimension
                .check(sizes.len() as u64 + 1)
                .map_err(|limit| source.place(start, limit))?;
            sizes.push(reader.matrix()?);
            Stack::check_sizes(&sizes).map_err(|reason| source.error(start, reason))
        })?;
        self.eat(if is_object { "," } else { ";" });
        if is_object {
            self.expect("}", &format!("`}}` and no field but \"{KEY}\""))?;
        }
        if !self.rest().is_empty() {
            return Err(self.unexpected("nothing after the table"));
        }
        let algebra = Algebra::of(Stack { count, all: self.builder.finish()? }).map_err(ReadError::new)?;
        if !self.is_pari {
            return Ok(algebra);
        }
        let all = &algebra.0.all;
        let row = |k: usize| {
            (0..count).map(|l| all.numerators()[k / count * count + l][k % count].clone()).collect()
        };
        let all = Matrix::from_parts((0..count * count).map(row).collect(), all.denominator().clone());
        Ok(Algebra(Stack { count, all }))
    }
}

fn read(bytes: &[u8], is_pari: bool) -> Result<Algebra, ReadError> {
    Limit::FileSize.check(bytes.len() as u64)?;
    let text = decode::decode(bytes)?;
    Reader {
        source: &Source::new(&text, Ring::Integers)?,
        at: 0,
        builder: MatrixBuilder::for_list(),
        is_pari,
    }
    .table()
}

impl Algebra {
    /// Reads `{"structure_constants": c}` or the bare nested list c, where `c[i][j][k]` is the coefficient of e_k in e_i·e_j.
    ///
    /// ```
    /// assert_eq!(latcert::Algebra::read(b"[[[1/2]]]")?.dimension(), 1);
    /// # Ok::<(), latcert::ReadError>(())
    /// ```
    ///
    /// # Errors
    /// If the bytes are not such a table, or are past a [`Limit`].
    pub fn read(bytes: &[u8]) -> Result<Self, ReadError> {
        read(bytes, false)
    }

    /// Reads a list of matrices in PARI's form, where column j of matrix i is e_i·e_j.
    ///
    /// # Errors
    /// As [`read`](Self::read).
    pub fn read_pari(bytes: &[u8]) -> Result<Self, ReadError> {
        read(bytes, true)
    }
}
