//! What a long computation reports about itself.

use std::fmt;

/// How far a computation has come. It prints as a short phrase, whose wording may change.
#[derive(Clone, Copy, Debug)]
pub struct Progress(Stage);

#[derive(Clone, Copy, Debug)]
enum Stage {
    Bits(i64),
    Pass(usize),
    Exact { row: usize, rows: usize },
    Checking,
}

pub(super) type Observer<'a> = &'a (dyn Fn(Progress) + Sync);

impl Progress {
    pub(super) const CHECKING: Self = Self(Stage::Checking);

    pub(super) fn bits(bits: i64) -> Self {
        Self(Stage::Bits(bits))
    }

    pub(super) fn pass(pass: usize) -> Self {
        Self(Stage::Pass(pass))
    }

    pub(super) fn exact(row: usize, rows: usize) -> Self {
        Self(Stage::Exact { row, rows })
    }
}

impl fmt::Display for Progress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Stage::Bits(bits) => write!(f, "reducing: {bits} leading bits done"),
            Stage::Pass(pass) => write!(f, "reducing: pass {pass}"),
            Stage::Exact { row, rows } => write!(f, "reducing exactly: row {row} of {rows}"),
            Stage::Checking => f.write_str("checking the certificate"),
        }
    }
}
