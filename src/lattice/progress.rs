//! What a long computation reports about itself.

use std::fmt;

/// How far a computation has come. It prints as a short phrase, whose wording may change.
#[derive(Clone, Copy, Debug)]
pub struct Progress(Stage);

#[derive(Clone, Copy, Debug)]
enum Stage {
    Bits(i64),
    Pass(usize),
    HandOver(&'static str),
    Exact { row: usize, rows: usize },
    Block { size: usize, round: usize },
    Estimate(f64),
    Searching,
    Nodes { done: u64, expected: f64 },
    Checking,
}

pub(super) type Observer<'a> = &'a (dyn Fn(Progress) + Sync);

impl Progress {
    pub(super) const CHECKING: Self = Self(Stage::Checking);

    pub(super) const SEARCHING: Self = Self(Stage::Searching);

    /// The nodes that an enumeration is expected to take. This is reported once, before the work on it starts.
    pub fn expected_nodes(&self) -> Option<f64> {
        if let Stage::Estimate(nodes) = self.0 { Some(nodes) } else { None }
    }

    /// Why floating point leaves the rest of a reduction to the exact method, if it has just done so. The wording
    /// may change.
    pub fn hand_over(&self) -> Option<&'static str> {
        if let Stage::HandOver(reason) = self.0 { Some(reason) } else { None }
    }

    pub(super) fn handing_over(reason: &'static str) -> Self {
        Self(Stage::HandOver(reason))
    }

    pub(super) fn block(size: usize, round: usize) -> Self {
        Self(Stage::Block { size, round })
    }

    pub(super) fn estimate(nodes: f64) -> Self {
        Self(Stage::Estimate(nodes))
    }

    pub(super) fn nodes(done: u64, expected: f64) -> Self {
        Self(Stage::Nodes { done, expected })
    }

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
            Stage::HandOver(reason) => write!(f, "reducing exactly: {reason}"),
            Stage::Exact { row, rows } => write!(f, "reducing exactly: row {row} of {rows}"),
            Stage::Block { size, round } => write!(f, "BKZ: block size {size}, round {round}"),
            Stage::Estimate(nodes) => write!(f, "the enumeration will take about {nodes:.0e} nodes"),
            Stage::Searching => f.write_str("searching for a good vector"),
            Stage::Nodes { done, expected } => {
                write!(f, "enumerating: {:.1e} of about {expected:.1e} nodes", done as f64)
            }
            Stage::Checking => f.write_str("checking the certificate"),
        }
    }
}
