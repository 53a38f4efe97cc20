//! Reading files and standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use latcert::{Format, Limit, Matrix, Ring};

use super::failure::{Failure, Status};
use super::terminal;

pub fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

/// The file as messages call it.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "standard input".into() } else { path.display().to_string() }
}

/// Standard input can be read only once.
pub fn check_distinct<'a>(paths: impl IntoIterator<Item = &'a Path>) -> Result<(), Failure> {
    match paths.into_iter().filter(|path| is_standard(path)).count() {
        0 | 1 => Ok(()),
        _ => Err(Failure::bad_input("only one file can be standard input")),
    }
}

pub fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let limit = Limit::FileSize.value();
    let mut bytes = Vec::new();
    let mut read = || -> io::Result<u64> {
        if is_standard(path) {
            if io::stdin().is_terminal() {
                terminal::say("note", "reading standard input");
            }
            return Ok(io::stdin().take(limit + 1).read_to_end(&mut bytes)? as u64);
        }
        let file = File::open(path)?;
        match file.metadata()?.len() {
            size if size > limit => Ok(size),
            _ => Ok(file.take(limit + 1).read_to_end(&mut bytes)? as u64),
        }
    };
    match read() {
        Ok(size) if size <= limit => Ok(bytes),
        Ok(_) => Err(Failure::new(Status::Undecided, Limit::FileSize).of(name(path))),
        Err(error) => Err(Failure::bad_input(error).of(name(path))),
    }
}

/// How a matrix in a file stands for a lattice.
#[derive(Clone, Copy, PartialEq)]
pub enum Vectors {
    Rows,
    Columns,
    /// It is a Gram matrix, so that rows and columns are the same.
    #[cfg(feature = "search")]
    Gram,
}

impl Vectors {
    pub fn new(columns: bool) -> Self {
        if columns { Self::Columns } else { Self::Rows }
    }
}

/// The matrix in a file, with vectors as rows.
#[cfg(feature = "search")]
pub fn matrix(path: &Path, vectors: Vectors, ring: Ring) -> Result<Matrix, Failure> {
    parse(path, &bytes(path)?, vectors, ring)
}

pub fn parse(path: &Path, bytes: &[u8], vectors: Vectors, ring: Ring) -> Result<Matrix, Failure> {
    let file = latcert::read_matrix_over(bytes, ring).map_err(|error| Failure::from(error).of(name(path)))?;
    for note in &file.notes {
        terminal::say("note", &format!("{}: {note}", name(path)));
    }
    if file.format == Format::Pari && vectors == Vectors::Rows {
        terminal::say(
            "note",
            &format!("{}: rows are the vectors here; for PARI's columns, add --columns", name(path)),
        );
    }
    Ok(if vectors == Vectors::Columns { ring.transpose(&file.matrix) } else { file.matrix })
}
