//! Reading files and standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use latcert::{Format, Limit, Matrix, MatrixFile, Ring};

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

pub fn open(path: &Path) -> Result<Box<dyn Read + Send>, Failure> {
    if !is_standard(path) {
        return Ok(Box::new(File::open(path).map_err(|error| Failure::bad_input(error).of(name(path)))?));
    }
    if io::stdin().is_terminal() {
        terminal::say("note", "reading standard input");
    }
    Ok(Box::new(io::stdin()))
}

pub fn too_long(path: &Path) -> Failure {
    Failure::new(Status::Undecided, Limit::FileSize).of(name(path))
}

/// Refuses a file that is known to be too long, before it is read.
pub fn check_size(path: &Path) -> Result<(), Failure> {
    let is_long =
        !is_standard(path) && path.metadata().is_ok_and(|file| file.len() > Limit::FileSize.current());
    if is_long { Err(too_long(path)) } else { Ok(()) }
}

#[cfg(feature = "search")]
pub fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    check_size(path)?;
    let (limit, mut bytes) = (Limit::FileSize.current(), Vec::new());
    match open(path)?.take(limit + 1).read_to_end(&mut bytes) {
        Ok(size) if size as u64 <= limit => Ok(bytes),
        Ok(_) => Err(too_long(path)),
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

    #[cfg(feature = "search")]
    pub fn of(gram: bool, columns: bool) -> Self {
        if gram { Self::Gram } else { Self::new(columns) }
    }
}

/// The matrix in a file, with vectors as rows.
#[cfg(feature = "search")]
pub fn matrix(path: &Path, vectors: Vectors, ring: Ring) -> Result<Matrix, Failure> {
    Ok(oriented(parse(path, &bytes(path)?, ring)?, vectors, ring, Some(path)))
}

pub fn parse(path: &Path, bytes: &[u8], ring: Ring) -> Result<MatrixFile, Failure> {
    latcert::read_matrix_over(bytes, ring).map_err(|error| Failure::from(error).of(name(path)))
}

/// The matrix with vectors as rows. If the path is given, the notes on the file are shown.
pub fn oriented(file: MatrixFile, vectors: Vectors, ring: Ring, path: Option<&Path>) -> Matrix {
    if let Some(path) = path {
        let is_doubtful = file.format == Format::Pari && vectors == Vectors::Rows;
        let hint = is_doubtful.then_some("rows are the vectors here; for PARI's columns, add --columns");
        for note in file.notes.iter().map(String::as_str).chain(hint) {
            terminal::say("note", &format!("{}: {note}", name(path)));
        }
    }
    if vectors == Vectors::Columns { ring.transpose(&file.matrix) } else { file.matrix }
}
