//! Exact answers about Gram–Schmidt data, at the least cost that settles them: hardware intervals,
//! then balls of rising precision, and integer minors at a tie.

use malachite_base::num::arithmetic::traits::{Abs, DivRound, SubMulAssign};
use malachite_base::num::basic::traits::Zero;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::Floor;
use malachite_nz::integer::Integer;

use super::enclosure::{Ball, Enclosure};
use super::hardware::Hardware;
use super::table::{Enclosures, Minors, Rows, Table};
use crate::certificate::Number;
use crate::linalg::{IntegerRows, parts};

/// An enclosure this narrow that settles nothing is taken for a tie.
const TIE: f64 = 1e-9;
const HARDWARE_PRECISION: u64 = 53;

/// A rational to compare with.
pub(crate) struct Threshold {
    numerator: Integer,
    denominator: Integer,
    bounds: (f64, f64),
}

impl Threshold {
    pub fn new(value: &Number) -> Self {
        let (numerator, denominator) = parts(&value.0);
        let bounds = Ball::of(&numerator, 64).over(&Ball::of(&denominator, 64), 64).bounds();
        Self { numerator, denominator, bounds }
    }

    /// The comparison with a fraction whose denominator is positive.
    pub fn is_at_most(&self, numerator: &Integer, denominator: &Integer) -> bool {
        &self.numerator * denominator <= numerator * &self.denominator
    }
}

/// A Gram matrix under changes of basis. Questions about row k require the rows before it to be
/// independent with a positive definite Gram matrix.
pub(super) struct Ladder {
    gram: IntegerRows,
    enclosures: Box<dyn Enclosures>,
    precision: u64,
    minors: Minors,
    /// The row that has been widened by a subtraction since it was computed, if it is the last one changed.
    widened: Option<usize>,
    /// Subtractions since the whole table was computed.
    subtractions: usize,
}

fn enclosures(rows: usize, precision: u64) -> Box<dyn Enclosures> {
    if precision == HARDWARE_PRECISION {
        Box::new(Table::<Hardware>::new(rows, precision))
    } else {
        Box::new(Table::<Ball>::new(rows, precision))
    }
}

impl Ladder {
    pub fn new(gram: IntegerRows) -> Self {
        let (rows, precision) = (gram.len(), HARDWARE_PRECISION);
        let (enclosures, minors) = (enclosures(rows, precision), Minors::new(rows));
        Self { gram, enclosures, precision, minors, widened: None, subtractions: 0 }
    }

    pub fn gram(&self) -> &[Vec<Integer>] {
        &self.gram
    }

    fn tables(&mut self) -> [&mut dyn Rows; 2] {
        [self.enclosures.rows(), &mut self.minors]
    }

    /// Exchanges rows k - 1 and k.
    pub fn swap(&mut self, k: usize) {
        self.gram.swap(k - 1, k);
        self.gram.iter_mut().for_each(|row| row.swap(k - 1, k));
        self.tables().into_iter().for_each(|table| table.swap(k));
        self.widened = self.widened.map(|row| if row == k { k - 1 } else { row });
    }

    pub fn remove(&mut self, k: usize) {
        self.gram.remove(k);
        self.gram.iter_mut().for_each(|row| drop(row.remove(k)));
        self.tables().into_iter().for_each(|table| table.remove(k));
        self.widened = None;
    }

    /// b_k ← b_k - multiple·b_j, for j < k.
    fn subtract(&mut self, k: usize, multiple: &Integer, j: usize) {
        super::subtract_row(&mut self.gram, k, multiple, j);
        let (inner, rest) = self.gram[k].split_at_mut(k);
        rest[0].sub_mul_assign(multiple, &inner[j]);
        for i in (0..self.gram.len()).filter(|&i| i != k) {
            self.gram[i][k] = self.gram[k][i].clone();
        }
        self.enclosures.subtract(k, multiple, j);
        self.minors.forget(k);
        self.widened = Some(k);
        self.subtractions += 1;
    }

    /// Narrows the enclosures of row k, unless `bounds` are so narrow that only minors can help.
    fn sharpen(&mut self, k: usize, bounds: (f64, f64)) -> bool {
        if bounds.1 - bounds.0 < TIE {
            return false;
        }
        if self.widened.take() == Some(k) {
            self.enclosures.rows().forget(k);
            return true;
        }
        // Starting afresh at the same precision pays only if the table lasted a while.
        if self.subtractions <= 4 * k {
            self.precision = (2 * self.precision).next_multiple_of(64);
        }
        (self.enclosures, self.subtractions) = (enclosures(self.gram.len(), self.precision), 0);
        true
    }

    /// Whether r_k / r_(k-1) + μ_(k,k-1)² >= δ.
    pub fn meets_lovasz(&mut self, k: usize, delta: &Threshold) -> bool {
        loop {
            let (lower, upper) = self.enclosures.lovasz(&self.gram, k);
            if lower >= delta.bounds.1 || upper < delta.bounds.0 {
                return lower >= delta.bounds.1;
            }
            if !self.sharpen(k, (lower, upper)) {
                let (numerator, denominator) = self.minors.lovasz(&self.gram, k);
                return delta.is_at_most(&numerator, &denominator);
            }
        }
    }

    /// Whether |μ_kj| <= η for every j < k.
    pub fn is_size_reduced(&mut self, k: usize, eta: &Threshold) -> bool {
        let mut j = 0;
        while j < k {
            let (lower, upper) = self.enclosures.mu(&self.gram, k, j);
            if lower.max(-upper) > eta.bounds.1 {
                return false;
            }
            if upper.max(-lower) > eta.bounds.0 {
                if self.sharpen(k, (lower, upper)) {
                    continue;
                }
                let (numerator, denominator) = self.minors.mu(&self.gram, k, j);
                if numerator.abs() * &eta.denominator > denominator * &eta.numerator {
                    return false;
                }
            }
            j += 1;
        }
        true
    }

    /// Subtracts multiples of earlier rows from row k until every μ_kj is in [-1/2, 1/2), and returns
    /// them. They are unique, so they do not depend on the enclosures that found them.
    pub fn size_reduce(&mut self, k: usize) -> Vec<Integer> {
        let mut multiples = vec![Integer::ZERO; k];
        let is_inside = |(lower, upper): (f64, f64)| -0.5 <= lower && upper < 0.5;
        // The coefficients from `open` on are final.
        let mut open = k;
        while open > 0 {
            // A rough multiple of a μ that is surely over 1/2 in size makes it smaller. The highest
            // coefficient that changes is on a fixed grid, so these passes end.
            let mut largest = 0;
            for j in (0..open).rev() {
                let (lower, upper) = self.enclosures.mu(&self.gram, k, j);
                if lower.max(-upper) > 0.5
                    && let Some(multiple) = self.enclosures.rough_mu(&self.gram, k, j)
                {
                    self.subtract(k, &multiple, j);
                    largest = largest.max(multiple.significant_bits());
                    multiples[j] += multiple;
                }
            }
            if largest > 8 {
                self.enclosures.rows().forget(k);
                self.widened = None;
                continue;
            }
            while open > 0 && is_inside(self.enclosures.mu(&self.gram, k, open - 1)) {
                open -= 1;
            }
            let Some(j) = open.checked_sub(1) else { break };
            let bounds = self.enclosures.mu(&self.gram, k, j);
            if !self.sharpen(k, bounds) {
                let (numerator, denominator) = self.minors.mu(&self.gram, k, j);
                let multiple = ((numerator << 1u8) + &denominator).div_round(denominator << 1u8, Floor).0;
                if multiple != 0 {
                    self.subtract(k, &multiple, j);
                    multiples[j] += multiple;
                }
                open = j;
            }
        }
        multiples
    }
}
