//! An isomorphism of A⊗R with M_n(R), in fixed point. An error here costs time and nothing else.

use malachite_base::num::arithmetic::traits::UnsignedAbs;
use malachite_base::num::basic::traits::One;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_nz::integer::Integer;
use rayon::prelude::*;

use super::order::Order;
use super::residues::combination;
use crate::linalg::{IntegerRows, dot, from_dashu, longest, roots, to_dashu};
use crate::random::Source;

fn random(length: usize, bits: usize, source: &mut Source) -> Vec<Integer> {
    (0..length).map(|_| from_dashu(source.bits(bits + 1).as_ibig()) - (Integer::ONE << bits)).collect()
}

/// A real root of a polynomial with simple roots that are not zero, times 2^bits.
fn real_root(polynomial: &[Integer], bits: usize) -> Option<Integer> {
    let f: Vec<_> = polynomial.iter().map(to_dashu).collect();
    let derivative: Vec<_> = f.iter().zip((1..f.len()).rev()).map(|(c, k)| c * k).collect();
    (!f[f.len() - 1].is_zero() && roots::is_squarefree(&f, &derivative)).then_some(())?;
    let size = longest(polynomial) as usize;
    let mut points = roots::first_guess(&f);
    roots::refine(&f, &derivative, &mut points, size + 64);
    let at = points.iter().position(|z| z.im.top() < z.re.top() - 40)?;
    roots::refine(&f, &derivative, &mut points, size + bits + 64);
    Some(from_dashu(&points[at].re.to_fixed(bits as i64)))
}

impl Order {
    /// x·(f(t)/(t - θ))(x) times 2^bits, for the reduced characteristic polynomial f of x and a real root θ. It has rank one.
    fn eigenprojection(&self, x: &[Integer], traces: &[Integer], bits: usize) -> Option<Vec<Integer>> {
        let by_x = self.table.left(x);
        let powers: IntegerRows =
            std::iter::successors(Some(x.to_vec()), |y| Some(combination(y, &by_x))).take(self.n).collect();
        let (sums, mut f): (Vec<Integer>, _) =
            (powers.iter().map(|y| dot(y, traces)).collect(), vec![Integer::ONE]);
        for k in 1..=self.n {
            // Newton's identities.
            f.push(-f.iter().rev().zip(&sums).map(|(a, b)| a * b).sum::<Integer>() / Integer::from(k));
        }
        let theta = real_root(&f, bits)?;
        let quotient = f[..self.n].iter().scan(Integer::from(0), |sum, c| {
            *sum = ((&*sum * &theta) >> bits) + (c << bits);
            Some(sum.clone())
        });
        Some(combination(&quotient.collect::<Vec<_>>(), powers.iter().rev()))
    }

    /// An element of rank one over R. In a skewed basis all short combinations lie along one element, which may have no real
    /// eigenvalue; commutators and longer coefficients lead away from it.
    fn real_rank_one(&self, traces: &[Integer], bits: usize, source: &mut Source) -> Option<Vec<Integer>> {
        (0..120).find_map(|attempt| {
            let mut x = random(traces.len(), 1 + attempt / 8, source);
            for _ in 0..attempt % 4 {
                let y = random(traces.len(), 1 + attempt / 8, source);
                let commutator = self.table.times(&x, &y).into_iter().zip(self.table.times(&y, &x));
                x = commutator.zip(y).map(|((a, b), y)| a - b + y).collect();
            }
            self.eigenprojection(&x, traces, bits)
        })
    }

    /// The ρ(b_i), each as one row, times 2^bits; or nothing if the precision has given out.
    ///
    /// For v of rank one, M(y) = (trd(w_j·v·u_k·y)) is P·ρ₀(y)·Q with fixed P and Q. So M(1)⁻¹·M(y) is a representation.
    pub fn embedding(&self, bits: usize, source: &mut Source) -> Option<IntegerRows> {
        let (n, traces, working) = (self.n, self.traces(), 2 * bits);
        let (v, form) = (self.real_rank_one(&traces, working, source)?, self.table.form(&traces));
        let [ws, us]: [IntegerRows; 2] = [(); 2].map(|()| (0..n).map(|_| random(n * n, 3, source)).collect());
        let starts: IntegerRows = ws.iter().map(|w| self.table.times(w, &v)).collect();
        // Row k of (M(1), M(b_1), M(b_2), …).
        let row = |u: &Vec<Integer>| {
            let by_u = self.table.right(u);
            let zs: IntegerRows = starts.iter().map(|start| combination(start, &by_u)).collect();
            let values: IntegerRows = zs.iter().map(|z| combination(z, &form)).collect();
            let others = (0..n * n).flat_map(|i| values.iter().map(move |value| value[i].clone()));
            zs.iter().map(|z| dot(z, &traces)).chain(others).collect()
        };
        let mut rows: IntegerRows = us.par_iter().map(row).collect();
        for j in 0..n {
            let at = (j..n).max_by_key(|&k| (&rows[k][j]).unsigned_abs()).filter(|&k| rows[k][j] != 0)?;
            let old = rows.remove(at);
            let pivot: Vec<Integer> = old.par_iter().map(|entry| (entry << working) / &old[j]).collect();
            rows.par_iter_mut().for_each(|row| {
                let factor = row[j].clone();
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(entry, source)| *entry -= (&factor * source) >> working);
            });
            rows.insert(j, pivot);
        }
        let image = |i: usize| {
            rows.iter().flat_map(|row| &row[n * (i + 1)..][..n]).map(|entry| entry >> bits).collect()
        };
        let images: IntegerRows = (0..n * n).map(image).collect();
        let has_its_trace = |(image, trace): (&Vec<Integer>, &Integer)| {
            (image.iter().step_by(n + 1).sum::<Integer>() - (trace << bits)).significant_bits() < 8
        };
        images.iter().zip(&traces).all(has_its_trace).then_some(images)
    }
}
