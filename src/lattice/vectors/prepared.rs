//! A basis that is reduced until enumerating on it is cheap, and the best vector that turns up on the way.

use dashu_int::UBig;
use malachite_base::num::basic::traits::Zero;
use malachite_nz::integer::Integer;

use super::Enumeration;
use crate::RequestError;
use crate::certificate::{BasisWitness, Limit, Matrix, Number, Row};
use crate::lattice::bkz::pruned::{Search, gaussian_heuristic};
use crate::lattice::bkz::sizes;
use crate::lattice::fast::{Segment, guard_bits};
use crate::lattice::generators::Generators;
use crate::lattice::progress::Progress;
use crate::linalg::{
    Approximation, Coordinates, Digits, from_dashu, from_matrix, log2, to_dashu, to_matrix,
    unimodular_inverse,
};
use crate::verify::vectors::cost::{self, check_nodes, expected_nodes};
use crate::verify::vectors::{Question, in_order};

/// No enumeration of fewer nodes is worth a stronger basis.
const CHEAP: f64 = 3e5;
/// The fall of log2 r_i from row to row that the block sizes used here can reach.
const BEST_SLOPE: f64 = 0.07;
/// Work is refused only after blocks of this size, which can uncover an unusually short vector.
const TRIED: usize = 16;

/// A lattice vector by its coefficients on the generators.
#[derive(Clone)]
pub(super) struct Candidate {
    pub coefficients: Vec<Integer>,
    pub norm: Number,
}

pub(super) struct Prepared<'a> {
    settings: &'a Enumeration,
    question: Question<'a>,
    pub basis: Generators,
    /// There is none in the zero lattice without a target.
    pub best: Option<Candidate>,
}

pub(super) fn row(entries: &[Integer]) -> Row {
    Row(to_matrix(&[entries.to_vec()], &UBig::ONE))
}

fn logarithm(value: &Number) -> f64 {
    cost::log2(value.0.numerator()) - cost::log2(value.0.denominator().as_ibig())
}

impl<'a> Prepared<'a> {
    /// Reduces by LLL.
    pub fn new(settings: &'a Enumeration, question: Question<'a>) -> Result<Self, RequestError> {
        question.check_shape().map_err(|rejection| RequestError::Invalid(rejection.to_string()))?;
        let basis = settings.lll().basis(question.input, question.gram)?;
        let mut prepared = Self { settings, question, basis, best: None };
        prepared.consider_basis();
        Ok(prepared)
    }

    pub fn nonzero(self) -> Result<Self, RequestError> {
        if self.basis.count() == 0 {
            return Err(RequestError::Invalid("the lattice is zero: there is nothing to search".into()));
        }
        Ok(self)
    }

    /// The coefficients on the generators of a combination of the basis.
    pub fn combination(&self, x: impl IntoIterator<Item = Integer>) -> Vec<Integer> {
        let x = Digits::from_integers(&[x.into_iter().collect()], self.basis.count());
        x.times(self.basis.basis_transform()).to_integers().remove(0)
    }

    pub fn vector(&self, coefficients: &[Integer]) -> Matrix {
        self.question.vectors(&[coefficients.iter().map(to_dashu).collect()])
    }

    fn consider(&mut self, coefficients: Vec<Integer>) {
        let vector = self.vector(&coefficients);
        let norm = Number(self.question.norms(&vector).remove(0));
        if self.best.as_ref().is_none_or(|best| norm < best.norm) {
            (self.settings.candidates)(&in_order(&self.question, &vector), &norm);
            self.best = Some(Candidate { coefficients, norm });
        }
    }

    /// The basis, and the target as it is seen from a lattice vector, in fixed point. The second result is the
    /// logarithm of the factor in their squares.
    fn coordinates(&self, origin: &[Integer]) -> (Coordinates, f64) {
        let (question, n) = (&self.question, self.basis.count());
        let rows: Vec<Vec<_>> = self
            .basis
            .basis_transform()
            .to_integers()
            .iter()
            .map(Vec::as_slice)
            .chain([origin])
            .map(|row| row.iter().map(to_dashu).collect())
            .collect();
        let (gram, scale) = question.form_with_target(&question.vectors(&rows));
        let gram: Vec<Vec<Integer>> = gram.iter().map(|row| row.iter().map(from_dashu).collect()).collect();
        let length = |i: usize| if gram[i][i] == 0 { 0 } else { log2(&gram[i][i]) as i64 / 2 };
        let lengths = (0..n).map(length).min().unwrap_or(0)..(0..=n).map(length).max().unwrap_or(0) + 1;
        let inner: Vec<_> = gram.iter().map(|row| row[..n].to_vec()).collect();
        let bits = (lengths.end - 2 * lengths.start + 2 * guard_bits(n)).max(0);
        (Coordinates::new(&inner, bits, &Integer::ZERO), 2.0 * bits as f64 + cost::log2(scale.as_ibig()))
    }

    /// Tries the shortest basis vector, or the vector of the nearest plane.
    fn consider_basis(&mut self) {
        let n = self.basis.count();
        if self.question.target.is_some() {
            let mut x =
                self.coordinates(&vec![Integer::ZERO; self.question.input.rows()]).0.nearest_plane(n, 0);
            x.resize(n, Integer::ZERO);
            return self.consider(self.combination(x));
        }
        let gram = Approximation::of(&self.basis.gram());
        let size = |i: usize| gram.exponent(i, i) as f64 + gram.scaled(i, i, gram.exponent(i, i)).log2();
        if let Some(least) = (0..n).min_by(|&i, &j| size(i).total_cmp(&size(j))) {
            self.consider(self.combination((0..n).map(|i| Integer::from(i == least))));
        }
    }

    /// log2 r_i.
    fn norms(&self) -> Option<Vec<f64>> {
        let unit = cost::log2(self.question.input.denominator().as_ibig())
            * if self.question.gram { 1.0 } else { 2.0 };
        Some(self.basis.segments()?.iter().flat_map(Segment::norms).map(|norm| norm - unit).collect())
    }

    /// The logarithm of the part of a squared distance that lies within the span.
    fn within_span(&self, radius: &Number) -> f64 {
        let (Some(_), Some(best)) = (self.question.target, &self.best) else { return logarithm(radius) };
        let (coordinates, unit) = self.coordinates(&best.coefficients);
        let near: Integer = coordinates.row(self.basis.count()).iter().map(|y| y * y).sum();
        let near = if near == 0 { f64::NEG_INFINITY } else { log2(&near) - unit };
        if *radius <= best.norm { near } else { near.max(logarithm(&Number(&radius.0 - &best.norm.0))) + 0.5 }
    }

    /// A pruned search for a vector that is better than the best.
    fn search(&mut self, max_nodes: u64) -> u64 {
        let (Some(segments), Some(best)) = (self.basis.segments(), self.best.clone()) else { return 0 };
        let (Segment { mu, r, scale }, n) = (&segments[0], self.basis.count());
        let (target, radius, origin) = match self.question.target {
            Some(_) if segments.len() > 1 => return 0,
            Some(_) => {
                let target = self.coordinates(&best.coefficients).0.coefficients(n);
                let radius = target.iter().zip(r).map(|(y, r)| y * y * r).sum();
                (Some(target).filter(|target| target.len() == n), radius, best.coefficients)
            }
            None => {
                let unit = self.norms().map_or(0.0, |norms| norms[0] - r[0].log2() - 2.0 * *scale as f64);
                (
                    None,
                    (logarithm(&best.norm) - unit - 2.0 * *scale as f64).exp2(),
                    vec![Integer::ZERO; best.coefficients.len()],
                )
            }
        };
        let radius = f64::min(
            radius * (1.0 - 1e-9),
            1.25 * gaussian_heuristic(&r.iter().map(|r| r.log2()).collect::<Vec<_>>()).exp2(),
        );
        let (found, nodes) = Search { mu, r, target: target.as_deref(), slack: 0.05, max_nodes }.run(radius);
        if let Some(x) = found.filter(|_| target.is_some() == self.question.target.is_some()) {
            let step = self.combination((0..n).map(|i| Integer::from(x.get(i).map_or(0, |&x| x as i64))));
            self.consider(step.into_iter().zip(origin).map(|(step, origin)| step + origin).collect());
        }
        nodes
    }

    /// Reduces further until that costs about as much as it can save an enumeration within `radius`, or for the
    /// nearest vector. With `announced`, the cost is first reported, and refused if it is past the limit.
    pub fn strengthen(&mut self, radius: Option<&Number>, announced: bool) -> Result<(), RequestError> {
        let (n, lll, mut work) = (self.basis.count(), self.settings.lll(), 0);
        Limit::EnumerationRank.check(n as u64)?;
        let signs = if self.question.target.is_some() { 1.0 } else { 2.0 };
        for size in sizes(n.min(60)) {
            let (Some(norms), Some(best)) = (self.norms(), &self.best) else { break };
            let reach = self.within_span(radius.unwrap_or(&best.norm));
            let likely = if radius.is_some() { reach } else { reach.min(gaussian_heuristic(&norms) + 0.1) };
            let mean = norms.iter().sum::<f64>() / n as f64;
            let flattest: Vec<f64> =
                (0..n).map(|i| mean + BEST_SLOPE * ((n - 1) as f64 / 2.0 - i as f64)).collect();
            let [now, later] =
                [&norms, &flattest].map(|norms| expected_nodes(norms, likely, radius.is_none()) / signs);
            if announced && work == 0 {
                lll.report(Progress::estimate(now.min(later)));
            }
            if size > TRIED && now.min(later) > self.settings.max_nodes && radius.is_some() {
                // Around a target the estimate can be far too high. The checker tries before it refuses.
                break;
            } else if size > TRIED {
                check_nodes(now.min(later), self.settings.max_nodes, "would take")?;
            }
            if now < CHEAP || now < 6.0 * work as f64 {
                break;
            }
            work += lll.strengthen(&mut self.basis, size, (2, 1))?.max(1);
            self.consider_basis();
        }
        if work > 0 {
            lll.improve(&mut self.basis)?;
            self.consider_basis();
        }
        if let (None, Some(norms), Some(best)) = (radius, self.norms(), &self.best) {
            let nodes =
                expected_nodes(&norms, self.within_span(&best.norm), true).min(self.settings.max_nodes);
            lll.report(Progress::SEARCHING);
            self.search((nodes / 8.0) as u64);
        }
        Ok(())
    }

    /// The witness for the basis, with the best vector as the origin if there is a target.
    pub fn witness(&self) -> Result<BasisWitness, RequestError> {
        let transform = to_matrix(&self.basis.transform(), &UBig::ONE);
        transform.check_written_size()?;
        let inverse = (transform.rows() > 60).then(|| {
            unimodular_inverse(&Digits::from_integers(&from_matrix(&transform), transform.rows()), 128)
        });
        Ok(BasisWitness {
            inverse: inverse.flatten().map(|inverse| to_matrix(&inverse.to_integers(), &UBig::ONE)),
            transform,
            origin: self.question.target.and(self.best.as_ref()).map(|best| row(&best.coefficients)),
            coefficients: None,
        })
    }
}
