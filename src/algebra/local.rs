//! One step towards a maximal order, at a prime or at a product of large primes (Ivanyos and Rónyai 1993).

use malachite_base::num::basic::traits::Zero;
use malachite_base::num::logic::traits::BitIterable;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::order::Order;
use super::residues::{Factor, Module, combination, reduced};
use crate::linalg::{dot, from_dashu};
use crate::random::Source;

pub(super) enum Step {
    Enlarged,
    /// The order is maximal at the prime, with this local index.
    Maximal(usize),
    /// The next step needs a prime.
    Stuck,
}

/// A combination of the rows with coefficients that are uniform modulo a number.
fn random_element(rows: &[Vec<Integer>], modulus: &Integer, source: &mut Source) -> Vec<Integer> {
    let bound = crate::linalg::to_dashu(modulus).into_parts().1;
    combination(&rows.iter().map(|_| from_dashu(source.below(&bound).as_ibig())).collect::<Vec<_>>(), rows)
}

fn minus(left: Vec<Integer>, right: &[Integer]) -> Vec<Integer> {
    left.into_iter().zip(right).map(|(a, b)| a - b).collect()
}

impl Order {
    /// x^e modulo a number, for e >= 1.
    fn power(&self, x: &[Integer], exponent: &Integer, modulus: &Integer) -> Vec<Integer> {
        let by_x = self.table.left(x);
        exponent.unsigned_abs_ref().bits().rev().skip(1).enumerate().fold(x.to_vec(), |power, (done, bit)| {
            let square = if done == 0 { combination(x, &by_x) } else { self.table.times(&power, &power) };
            reduced(if bit { combination(&square, &by_x) } else { square }, modulus)
        })
    }

    /// The kernel of the trace form, and for a prime up to n then that of trd((x·y)^q)/q for its powers q.
    fn radical<'a>(&self, p: &'a Integer) -> Result<Module<'a>, Factor> {
        let (traces, mut ideal, mut q) = (self.traces(), Module::new(self.units(), p)?, p.clone());
        let mut function = traces.clone();
        loop {
            let form = self.table.form(&reduced(function, p));
            ideal = ideal.kernel(|x| combination(x, &form))?;
            if q > self.n {
                return Ok(ideal);
            }
            let value = |x: &Vec<Integer>| dot(&self.power(x, &q, &(p * &q)), &traces) / &q;
            let values: Vec<Integer> = ideal.rows.par_iter().map(value).collect();
            function = vec![Integer::ZERO; traces.len()];
            ideal.pivots.iter().zip(values).for_each(|(&j, value)| function[j] = value);
            q *= p;
        }
    }

    /// Goes over to the left order of an ideal, if that is larger. A few random elements generate the ideal; until they do,
    /// the lattice is too large to be a ring, or is a larger order still.
    fn widen(&mut self, ideal: &Module, source: &mut Source) -> Result<bool, Factor> {
        let (m, mut kernel) = (self.n * self.n, ideal.clone());
        let (basis, coefficients) = (ideal.basis(m), Integer::from(1 << 12));
        while !kernel.rows.is_empty() {
            let (right, before) =
                (self.table.right(&random_element(&basis, &coefficients, source)), kernel.rows.len());
            kernel = kernel.kernel(|y| ideal.coordinates(combination(y, &right)))?;
            if kernel.rows.len() == before && self.enlarge(&kernel.basis(m), ideal.modulus) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The centre of O/J.
    fn centre<'a>(&self, radical: &Module<'a>) -> Result<Module<'a>, Factor> {
        let mut centre =
            Module::new(self.units().into_iter().map(|x| radical.class(x)).collect(), radical.modulus)?;
        for j in (0..self.n * self.n).filter(|j| !radical.pivots.contains(j)) {
            let after = |z: &[Integer]| combination(z, self.table.0.iter().map(|matrix| &matrix[j]));
            centre = centre.kernel(|z| radical.class(minus(after(z), &combination(z, &self.table.0[j]))))?;
        }
        Ok(centre)
    }

    /// The modulus divides the discriminant. If it is composite, its prime factors are over n.
    pub fn step(&mut self, p: &Integer, is_prime: bool, source: &mut Source) -> Result<Step, Factor> {
        let radical = self.radical(p)?;
        if self.widen(&radical, source)? {
            return Ok(Step::Enlarged);
        } else if !is_prime {
            return Ok(Step::Stuck);
        }
        // The order is hereditary. It is maximal only if O/J is simple.
        let centre = self.centre(&radical)?;
        let fixed = centre.kernel(|z| radical.class(minus(self.power(z, p, p), z)))?;
        if fixed.rows.len() == 1 {
            return Ok(Step::Maximal(centre.rows.len()));
        }
        // z^((p + 1)/2) - z vanishes in the components where z is a square. Any zero divisor gives an ideal over J.
        for _ in 0..200 {
            let z = reduced(random_element(&fixed.rows, p, source), p);
            let w = if *p == 2 { z } else { minus(self.power(&z, &((p >> 1u32) + Integer::from(1)), p), &z) };
            let ideal = Module::new([radical.rows.clone(), self.table.left(&w)].concat(), p)?;
            if (radical.rows.len() + 1..w.len()).contains(&ideal.rows.len()) && self.widen(&ideal, source)? {
                return Ok(Step::Enlarged);
            }
        }
        Ok(Step::Stuck)
    }
}
