//! Notices when passes of the fast path have stopped helping.

use super::Stall;
use super::gram_schmidt::GramSchmidt;

/// Passes in a row that may end without a lower potential.
const PATIENCE: usize = 8;

/// Follows the potential of LLL, which every true swap lowers.
#[derive(Default)]
pub(super) struct Watch {
    lowest: Option<f64>,
    idle: usize,
    passes: usize,
}

impl Watch {
    /// Counts a pass that starts from these data, and returns its number.
    pub fn pass(&mut self, data: &GramSchmidt) -> Result<usize, Stall> {
        let potential: f64 =
            data.profile().iter().rev().zip(1..).map(|(height, k)| height * f64::from(k)).sum();
        self.idle += 1;
        self.passes += 1;
        if self.lowest.is_none_or(|lowest| potential < lowest - 1e-3) {
            (self.lowest, self.idle) = (Some(potential), 0);
        }
        if self.idle <= PATIENCE { Ok(self.passes) } else { Err(Stall::Idle) }
    }
}
