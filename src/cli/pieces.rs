//! Cuts a file that holds many matrices, or many certificates, into pieces while it is read.

use std::io::Read;
use std::path::{Path, PathBuf};

use latcert::{Limit, Matrix, Ring};

use super::failure::Failure;
use super::input::{self, Vectors};

/// The bytes that are asked for at a time.
const CHUNK: usize = 1 << 16;
/// Up to this line and column, a mistake in a piece is given by its place in the whole file.
const FAR: usize = 1 << 24;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Each is `[[1 2] [3 4]]` or `[1, 2; 3, 4]`.
    Matrices,
    /// Each is a JSON object on one line.
    Certificates,
}

pub enum Contents {
    One(Vec<u8>),
    Many(Pieces),
}

pub struct Piece {
    pub bytes: Vec<u8>,
    /// These count from 1.
    pub number: usize,
    pub line: usize,
    column: usize,
}

/// It ends after its first failure.
pub struct Pieces {
    path: PathBuf,
    kind: Kind,
    reader: Option<Box<dyn Read + Send>>,
    buffer: Vec<u8>,
    /// The offset in the buffer that has been reached, its place in the file, and the pieces before it.
    at: usize,
    place: (usize, usize),
    count: usize,
}

/// A file is taken for many only if it starts with two pieces, so that no file of one is misread.
pub fn open(path: &Path, kind: Kind) -> Result<Contents, Failure> {
    let reader = Some(input::open(path)?);
    let mut pieces =
        Pieces { path: path.into(), kind, reader, buffer: Vec::new(), at: 0, place: (1, 1), count: 0 };
    // Windows PowerShell turns what it redirects into UTF-16. Such a file is read whole. A zero would mark UTF-32.
    if pieces.byte(2)?.is_some_and(|third| third != 0) && pieces.buffer.starts_with(&[0xff, 0xfe]) {
        input::check_size(path)?;
        pieces.byte(usize::MAX)?;
        if let (units, []) = pieces.buffer.as_chunks()
            && let Ok(text) = char::decode_utf16(units.iter().copied().map(u16::from_le_bytes))
                .collect::<Result<String, _>>()
        {
            pieces.buffer = text.into_bytes();
        }
    }
    if pieces.starts_with_two()? {
        return Ok(Contents::Many(pieces));
    }
    input::check_size(path)?;
    pieces.byte(usize::MAX)?;
    Ok(Contents::One(pieces.buffer))
}

fn is_matrix(piece: &[u8]) -> bool {
    let inner = piece.strip_prefix(b"[");
    inner.is_some_and(|inner| inner.contains(&b'[') || inner.contains(&b';') || inner.trim_ascii() == b"]")
}

impl Pieces {
    /// The byte at an offset in the buffer, which grows as far as that.
    #[inline]
    fn byte(&mut self, at: usize) -> Result<Option<u8>, Failure> {
        while at >= self.buffer.len() && self.reader.is_some() {
            self.read()?;
        }
        Ok(self.buffer.get(at).copied())
    }

    #[cold]
    fn read(&mut self) -> Result<(), Failure> {
        let (Some(mut reader), known) = (self.reader.take(), self.buffer.len()) else { return Ok(()) };
        if (known - self.at) as u64 > Limit::FileSize.current() {
            return Err(input::too_long(&self.path));
        }
        self.buffer.resize(known + CHUNK, 0);
        let count = loop {
            match reader.read(&mut self.buffer[known..]) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                count => {
                    break count.map_err(|error| Failure::bad_input(error).of(input::name(&self.path)))?;
                }
            }
        };
        self.buffer.truncate(known + count);
        self.reader = (count > 0).then_some(reader);
        Ok(())
    }

    /// The first offset from `at` on whose byte is wanted, or the end of the file.
    fn find(&mut self, mut at: usize, wanted: impl Fn(u8) -> bool) -> Result<usize, Failure> {
        while self.byte(at)?.is_some() {
            match self.buffer[at..].iter().position(|&byte| wanted(byte)) {
                Some(skipped) => return Ok(at + skipped),
                None => at = self.buffer.len(),
            }
        }
        Ok(at)
    }

    /// Where the next piece starts, after blanks, comments and byte-order marks.
    fn start(&mut self, mut at: usize) -> Result<usize, Failure> {
        loop {
            at = self.find(at, |byte| !byte.is_ascii_whitespace())?;
            at = match self.byte(at)? {
                Some(b'#') if self.kind == Kind::Matrices => self.find(at, |byte| byte == b'\n')?,
                Some(0xef)
                    if self.byte(at + 2)?.is_some()
                        && self.buffer[at..].starts_with("\u{feff}".as_bytes()) =>
                {
                    at + 3
                }
                _ => return Ok(at),
            };
        }
    }

    /// Where the piece ends that starts here.
    fn end(&mut self, mut at: usize) -> Result<usize, Failure> {
        if self.kind == Kind::Certificates || self.byte(at)? != Some(b'[') {
            return self.find(at, |byte| byte == b'\n');
        }
        let mut depth = 0;
        loop {
            at = self.find(at, |byte| matches!(byte, b'[' | b']' | b'#'))?;
            match self.byte(at)? {
                Some(b'[') => depth += 1,
                Some(b']') => depth -= 1,
                Some(_) => at = self.find(at, |byte| byte == b'\n')? - 1,
                None => return Ok(at),
            }
            at += 1;
            // A third level is a mistake, most often a lost bracket. The reader will name it.
            if depth == 0 || depth == 3 {
                return Ok(at + usize::from(self.byte(at)? == Some(b';')));
            }
        }
    }

    fn starts_with_two(&mut self) -> Result<bool, Failure> {
        let opening = Some(if self.kind == Kind::Matrices { b'[' } else { b'{' });
        let start = self.start(self.at)?;
        if self.byte(start)? != opening {
            return Ok(false);
        }
        let end = self.end(start)?;
        let first = &self.buffer[start..end];
        if !if self.kind == Kind::Matrices {
            is_matrix(first)
        } else {
            first.trim_ascii_end().ends_with(b"}")
        } {
            return Ok(false);
        }
        let second = self.start(end)?;
        if self.byte(second)? != opening || self.kind == Kind::Certificates {
            return Ok(self.byte(second)? == opening);
        }
        let last = self.end(second)?;
        Ok(is_matrix(&self.buffer[second..last]))
    }

    fn advance(&mut self, to: usize) {
        let passed = &self.buffer[self.at..to];
        let lines = passed.iter().filter(|&&byte| byte == b'\n').count();
        let last = passed.rsplit(|&byte| byte == b'\n').next().unwrap_or_default();
        let characters = last.iter().filter(|byte| !(0x80..0xc0).contains(*byte)).count();
        (self.at, self.place) =
            (to, (self.place.0 + lines, characters + if lines == 0 { self.place.1 } else { 1 }));
    }

    fn cut(&mut self) -> Result<Option<Piece>, Failure> {
        if self.at >= CHUNK {
            self.buffer.drain(..std::mem::take(&mut self.at));
        }
        let start = self.start(self.at)?;
        let end = self.end(start)?;
        self.advance(start);
        let (line, column) = self.place;
        self.advance(end);
        self.count += 1;
        Ok((start < end).then(|| Piece {
            bytes: self.buffer[start..end].to_vec(),
            number: self.count,
            line,
            column,
        }))
    }
}

impl Iterator for Pieces {
    type Item = Result<Piece, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        self.cut().inspect_err(|_| self.buffer.truncate(self.at)).transpose()
    }
}

impl Piece {
    /// A failure of the work on this matrix.
    pub fn blame(&self, path: &Path, failure: Failure) -> Failure {
        failure.of(format_args!("{}: matrix {}, from line {}", input::name(path), self.number, self.line))
    }

    pub fn matrix(&self, path: &Path, vectors: Vectors, ring: Ring) -> Result<Matrix, Failure> {
        let is_cut_off = self.bytes.starts_with(b"[") && !self.bytes.contains(&b']');
        if !is_matrix(&self.bytes) && !is_cut_off {
            let expected = "expected a further matrix, as [[1 2] [3 4]] or [1, 2; 3, 4]";
            return Err(self.blame(path, Failure::bad_input(expected)));
        }
        let file = latcert::read_matrix_over(&self.bytes, ring).map_err(|error| {
            if self.line.max(self.column) > FAR {
                return self.blame(path, Failure::from(error).of("counted from there"));
            }
            let placed =
                [&b"\n".repeat(self.line - 1), &b" ".repeat(self.column - 1), &self.bytes[..]].concat();
            let error = latcert::read_matrix_over(&placed, ring).err().unwrap_or(error);
            Failure::from(error).of(format_args!("{}: matrix {}", input::name(path), self.number))
        })?;
        Ok(input::oriented(file, vectors, ring, (self.number == 1).then_some(path)))
    }
}
