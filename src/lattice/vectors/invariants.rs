//! The successive minima, and the invariants that come from the minima of a lattice and of its dual.

use dashu_int::UBig;
use malachite_nz::integer::Integer;

use super::prepared::Prepared;
use super::results::counted;
use super::{Detail, Enumeration, question};
use crate::certificate::{BasisWitness, Body, InvariantsClaim, InvariantsWitness, Matrix, Number, Whole};
use crate::lattice::Lattice;
use crate::lattice::lifting::solve;
use crate::linalg::{Digits, IntegerRows, from_matrix, longest, map_entries, to_matrix};
use crate::proof::{Proof, proved};
use crate::verify::vectors::{Goal, Question, Setting};
use crate::{RequestError, Verifier};

/// The invariants of a lattice, with their proof.
#[derive(Clone, Debug)]
pub struct Invariants {
    proof: Proof,
}

proved!(Invariants, Invariants(InvariantsClaim));

/// The form G + W·P, where P is the form of the projection away from the vectors. For a large W, a reduced basis of
/// it starts with one of their span, and is reduced for G on both sides of that.
fn with_gap(gram: &[Vec<Integer>], vectors: &[Vec<Integer>]) -> Matrix {
    let n = gram.len();
    let (vectors, form) = (Digits::from_integers(vectors, n), Digits::from_integers(gram, n));
    let mixed = vectors.times(&form);
    let inner = mixed.times(&vectors.transpose()).to_integers();
    let (solution, d) = solve(&inner, &mixed.to_integers());
    let along = mixed.transpose().times(&Digits::from_integers(&solution, n));
    // d·P is an integer form, so it is at least 1 outside the span. W is far above any basis of the span.
    let weight = longest(inner.iter().flatten()) + 2 * n as u64 + 16;
    let projected = Digits::from_integers(&map_entries(gram, |entry| entry * &d), n).minus(&along);
    to_matrix(
        &form.minus(&Digits::zeros(n, n).minus(&projected.scaled(weight as i64))).to_integers(),
        &UBig::ONE,
    )
}

impl Enumeration {
    /// A basis that starts with one of the span of the vectors, and a shortest vector outside that span. None is
    /// shorter than the minimum `before`.
    fn next_minimum(
        &self,
        verifier: &Verifier,
        gram: &Matrix,
        vectors: &[Vec<Integer>],
        before: &Number,
    ) -> Result<(BasisWitness, Vec<Integer>, Number), RequestError> {
        let gapped = with_gap(&from_matrix(gram), vectors);
        let mut prepared = Prepared::new(self, Question { gram: true, input: &gapped, target: None })?;
        if gram.rows() > 24 {
            self.lll().strengthen(&mut prepared.basis, 20, (2, 1))?;
        }
        let (witness, k) = (prepared.witness()?, vectors.len());
        let setting = Setting::new(verifier, Question { gram: true, input: gram, target: None }, &witness)?;
        let (norms, n) = (setting.gram(), gram.rows());
        if let Some(tie) = (k..n).find(|&j| norms.entry(j, j) == *before) {
            return Ok((
                witness,
                prepared.combination((0..n).map(|j| Integer::from(j == tie))),
                before.clone(),
            ));
        }
        let census = setting.census(
            Goal { outside: Some(k), nearest: true, listed: None },
            &norms.entry(k, k),
            &|_| (),
        )?;
        let vector = prepared.combination(census.kept[0].iter().map(|&x| Integer::from(x)));
        Ok((witness, vector, setting.unscaled(census.radius)))
    }

    /// The invariants of a nonzero lattice. It takes an enumeration for each minimum, and one in the dual. The
    /// target and the detail play no part.
    ///
    /// # Errors
    /// Those of [`nearest`](Self::nearest).
    pub fn invariants(&self, lattice: &Lattice) -> Result<Invariants, RequestError> {
        let settings = Self {
            observer: self.observer.clone(),
            ..Self::new().detail(Detail::Count).max_nodes(self.max_nodes)
        };
        let verifier = settings.verifier();
        let (basis, setting, census, shortest) = settings.settle(&verifier, question(lattice, None), true)?;
        let (gram, n) = (setting.gram(), setting.frame.rank());
        let mut vectors: IntegerRows = vec![census.kept[0].iter().map(|&x| x.into()).collect()];
        let (mut minima, mut flags) = (vec![shortest.norm], Vec::new());
        for k in 1..n {
            let (flag, vector, minimum) =
                settings.next_minimum(&verifier, &gram, &vectors, &minima[k - 1])?;
            flags.extend((minimum > minima[k - 1]).then_some(flag));
            vectors.push(vector);
            minima.push(minimum);
        }
        let dual = Lattice::from_gram(gram).dual()?;
        let (dual_basis, _, _, dual_shortest) = settings.settle(&verifier, question(&dual, None), false)?;
        let determinant = setting.determinant();
        let claim = InvariantsClaim {
            gram: lattice.is_gram(),
            input: lattice.matrix().clone(),
            kissing_number: Whole(setting.question.total(&census)),
            hermite_power: Number(minima[0].0.pow(n as isize) / &determinant.0),
            berge_martinet_squared: Number(&minima[0].0 * &dual_shortest.norm.0),
            gram_determinant: determinant,
            minima_squared: minima,
            dual_minimum_squared: dual_shortest.norm,
        };
        let witness = InvariantsWitness {
            basis,
            vectors: to_matrix(&vectors, &UBig::ONE),
            flags,
            dual_gram: dual.matrix().clone(),
            dual_basis,
        };
        Ok(Invariants {
            proof: Proof::checked_by(&verifier, Body::Invariants(Box::new(claim), Box::new(witness)))?,
        })
    }
}

impl Invariants {
    /// The determinant of the Gram matrix of a basis, which is the square of the covolume.
    pub fn gram_determinant(&self) -> &Number {
        &self.claim().gram_determinant
    }

    /// The squares of the successive minima. Their number is the rank n.
    pub fn minima_squared(&self) -> &[Number] {
        &self.claim().minima_squared
    }

    /// The number of shortest vectors, with both signs.
    pub fn kissing_number(&self) -> u64 {
        counted(&self.claim().kissing_number)
    }

    /// The squared minimum of the dual lattice.
    pub fn dual_minimum_squared(&self) -> &Number {
        &self.claim().dual_minimum_squared
    }

    /// γⁿ for the Hermite invariant γ, the squared minimum over the n-th root of the Gram determinant.
    pub fn hermite_power(&self) -> &Number {
        &self.claim().hermite_power
    }

    /// The square of the Bergé–Martinet invariant, which is the product of the minima of the lattice and its dual.
    pub fn berge_martinet_squared(&self) -> &Number {
        &self.claim().berge_martinet_squared
    }
}
