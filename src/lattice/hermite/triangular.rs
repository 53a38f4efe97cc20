//! Hermite forms as sparse rows, and the sublattices that one congruence cuts out of them.

use malachite_base::num::arithmetic::traits::{DivExact, DivMod, Mod, ModInverse, SubMulAssign};
use malachite_base::num::basic::traits::{One, Zero};
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use crate::linalg::{IntegerRows, gcd};

/// The nonzero entries of a row, with their columns in order. The first is the pivot.
type Row = Vec<(usize, Integer)>;

/// The nonzero rows of a matrix in Hermite normal form.
pub(crate) struct Triangular(Vec<Row>);

fn sparse(row: Vec<Integer>) -> Row {
    row.into_iter().enumerate().filter(|(_, entry)| *entry != 0).collect()
}

fn subtract(target: &mut [Integer], multiple: &Integer, row: &Row) {
    if *multiple != 0 {
        row.iter().for_each(|(j, entry)| target[*j].sub_mul_assign(multiple, entry));
    }
}

impl Triangular {
    pub fn identity(order: usize) -> Self {
        Self((0..order).map(|i| vec![(i, Integer::ONE)]).collect())
    }

    pub fn new(form: &[Vec<Integer>]) -> Self {
        Self(form.iter().cloned().map(sparse).collect())
    }

    pub fn pivots(&self) -> impl Iterator<Item = &Integer> {
        self.0.iter().map(|row| &row[0].1)
    }

    pub fn dense(&self, columns: usize) -> IntegerRows {
        let filled = |row: &Row| {
            let mut dense = vec![Integer::ZERO; columns];
            row.iter().for_each(|(j, entry)| dense[*j] = entry.clone());
            dense
        };
        self.0.iter().map(filled).collect()
    }

    /// Brings a vector under the pivots of the rows from `first` on, and returns the multiples taken.
    fn reduce(&self, vector: &mut [Integer], first: usize) -> Vec<Integer> {
        let multiple = |row: &Row| {
            let (j, pivot) = &row[0];
            if vector[*j] >= 0 && vector[*j] < *pivot {
                return Integer::ZERO;
            }
            let (multiple, _) = (&vector[*j]).div_mod(pivot);
            subtract(vector, &multiple, row);
            multiple
        };
        self.0[first..].iter().map(multiple).collect()
    }

    /// The coefficients of a vector on the rows, if it is in their lattice.
    pub fn coordinates(&self, vector: &[Integer]) -> Option<Vec<Integer>> {
        let mut rest = vector.to_vec();
        let multiples = self.reduce(&mut rest, 0);
        rest.iter().all(|entry| *entry == 0).then_some(multiples)
    }

    /// Keeps the vectors x of this square form with x·column ≡ 0 modulo d (Pauderis and Storjohann 2013).
    pub fn restrict(&mut self, column: &[Integer], d: &Integer) {
        let n = self.0.len();
        let value = |row: &Row| row.iter().map(|(j, entry)| entry * &column[*j]).sum::<Integer>().mod_op(d);
        let values: Vec<Integer> = self.0.iter().map(value).collect();
        // The rows from j on reach the multiples of g_j = gcd(values[j], g_(j+1)), with g_n = d. So row j is
        // needed t_j = g_(j+1) / g_j times. Each step holds j, g_j, t_j and the inverse of values[j] / g_j modulo t_j.
        let (mut steps, mut reached) = (Vec::new(), d.clone());
        for j in (0..n).rev() {
            let finer = gcd(&values[j], &reached);
            if finer != reached {
                let times = reached.div_exact(&finer);
                let unit = (&values[j]).div_exact(&finer).mod_op(&times);
                let inverse = unit.unsigned_abs_ref().mod_inverse(times.unsigned_abs_ref());
                steps.insert(0, (j, finer.clone(), times, Integer::from(inverse.expect("they are coprime"))));
                reached = finer;
            }
        }
        let Some(&(last, ..)) = steps.last() else { return };
        let combined = |i: usize| {
            let later = &steps[steps.partition_point(|step| step.0 < i)..];
            let own = later.first().filter(|step| step.0 == i).map_or(Integer::ONE, |step| step.2.clone());
            let (mut row, mut rest) = (vec![Integer::ZERO; n], &own * &values[i]);
            subtract(&mut row, &-own, &self.0[i]);
            for (j, reached, times, inverse) in later.iter().filter(|step| step.0 > i) {
                let multiple = ((&rest).div_exact(reached).mod_op(times) * inverse).mod_op(times);
                rest.sub_mul_assign(&multiple, &values[*j]);
                subtract(&mut row, &multiple, &self.0[*j]);
            }
            row
        };
        let rows: IntegerRows = (0..last + 1).into_par_iter().with_min_len(16).map(combined).collect();
        for (i, mut row) in rows.into_iter().enumerate().rev() {
            self.reduce(&mut row, i + 1);
            self.0[i] = sparse(row);
        }
    }
}
