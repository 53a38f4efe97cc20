//! The file that claims are to be about, for `latcert verify --input`.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use latcert::{Algebra, Certificate, Matrix, Ring};

use super::failure::{Failure, Status};
use super::input::{self, Vectors};
use super::pieces::Piece;

/// How it is read depends on the kind of a claim and on its ring.
pub struct Expected<'a> {
    pub path: &'a Path,
    vectors: Vectors,
    /// Empty for a stream, whose matrices come one to a claim.
    bytes: Vec<u8>,
    is_noted: AtomicBool,
}

impl<'a> Expected<'a> {
    pub fn new(path: &'a Path, vectors: Vectors, bytes: Vec<u8>) -> Self {
        Self { path, vectors, bytes, is_noted: AtomicBool::new(false) }
    }

    /// The file, or one piece of it, as messages call it.
    pub fn name(&self, piece: Option<&Piece>) -> String {
        let name = input::name(self.path);
        piece.map_or(name.clone(), |piece| format!("{name} from line {}", piece.line))
    }

    /// Fails unless the claim is about the file, or about this piece of it.
    pub fn confirm(&self, certificate: &Certificate, piece: Option<&Piece>) -> Result<(), Failure> {
        let other = |what: &str, reason: &str| {
            let message = format!("the claim is not about the {what} in {}{reason}", self.name(piece));
            Err(Failure::new(Status::Rejected, message))
        };
        if let Some(claimed) = certificate.algebra() {
            let bytes = piece.map_or(&self.bytes, |piece| &piece.bytes);
            let given = Algebra::read(bytes).or_else(|error| Algebra::read_pari(bytes).or(Err(error)));
            let given = given.map_err(|error| Failure::from(error).of(self.name(piece)))?;
            return if given == *claimed { Ok(()) } else { other("algebra", "") };
        }
        let (ring, Some(claimed)) = (certificate.ring(), certificate.input()) else {
            return other("matrix", ": it has no input matrix");
        };
        let given = match piece {
            Some(piece) => piece.matrix(self.path, self.vectors, ring)?,
            None => {
                let file = input::parse(self.path, &self.bytes, ring)?;
                let noted = (!self.is_noted.swap(true, Ordering::Relaxed)).then_some(self.path);
                input::oriented(file, self.vectors, ring, noted)
            }
        };
        if given == *claimed {
            Ok(())
        } else {
            other("matrix", &format!(": {}", difference(ring, claimed, &given)))
        }
    }
}

fn difference(ring: Ring, claimed: &Matrix, given: &Matrix) -> String {
    let shape = |matrix: &Matrix| format!("{} x {}", matrix.rows(), matrix.columns() / ring.degree());
    let mut positions = (0..given.rows()).flat_map(|i| (0..given.columns()).map(move |j| (i, j)));
    if !claimed.columns().is_multiple_of(ring.degree()) {
        "its input has no whole entries".into()
    } else if ring.transpose(claimed) == *given {
        "it is about the transpose (see --columns)".into()
    } else if shape(claimed) == shape(given)
        && let Some((i, j)) = positions.find(|&(i, j)| claimed.entry(i, j) != given.entry(i, j))
    {
        format!("they differ in row {}, column {}", i + 1, j / ring.degree() + 1)
    } else {
        format!("its input is {}, not {}", shape(claimed), shape(given))
    }
}
