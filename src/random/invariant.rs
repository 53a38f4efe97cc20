//! Bases of rank 2 and determinant 1 from the invariant measure, in doubles.
//!
//! Only arithmetic and square roots are used, which IEEE 754 fixes, so a seed gives the same bases everywhere.

use dashu_int::UBig;
use dashu_ratio::RBig;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

use crate::RequestError;
use crate::certificate::{Limit, Matrix, Number, Ring};
use crate::lattice::ring::{Algebra, Element, Norm, zero};

/// Coordinates are rounded to multiples of one over this.
const UNIT: u64 = 1_000_000_000_000;

pub(crate) type Basis = [[Element<f64>; 2]; 2];

/// The invariant measure on the bases of rank 2 and determinant 1 over a ring, on a set of finite mass.
///
/// ```
/// let measure = latcert::InvariantMeasure::reduced(latcert::Ring::Gaussian);
/// assert_eq!(measure.bases(1).next().unwrap().columns(), 4);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct InvariantMeasure {
    pub(crate) ring: Ring,
    /// cosh r for the largest singular values e^(±r/2), unless the bases are the reduced ones.
    pub(crate) largest: Option<f64>,
}

/// One stream of a generator.
pub(crate) struct Sampler {
    measure: InvariantMeasure,
    pub algebra: Algebra,
    rng: ChaCha8Rng,
}

impl InvariantMeasure {
    /// The reduced bases. They make a fundamental domain, so their lattices are exactly random.
    pub fn reduced(ring: Ring) -> Self {
        Self { ring, largest: None }
    }

    /// The bases whose matrix has a norm of at most `radius`. Their lattices become random as that grows.
    ///
    /// # Errors
    /// If the ball has no interior, or the radius is past [`Limit::Radius`].
    pub fn bounded(ring: Ring, norm: Norm, radius: &Number) -> Result<Self, RequestError> {
        let least = if norm == Norm::Operator { 1 } else { 2 };
        if radius.0 <= RBig::ZERO || radius.0.sqr() <= least.into() {
            return Err(RequestError::Invalid(format!(
                "the radius must be positive, with a square over {least}"
            )));
        }
        Limit::Radius.check(radius.0.ceil().try_into().unwrap_or(u64::MAX))?;
        let square = radius.0.sqr().to_f64().value();
        Ok(Self {
            ring,
            largest: Some(
                ((square + if norm == Norm::Operator { 1.0 / square } else { 0.0 }) / 2.0).max(1.0),
            ),
        })
    }

    /// Endless bases, each as two rows in [the coordinates of the ring](Ring), rounded to 12 decimals.
    pub fn bases(self, seed: u64) -> impl Iterator<Item = Matrix> {
        let (mut sampler, degree) = (self.sampler(seed, 0), self.ring.degree());
        let row = move |row: [Element<f64>; 2]| {
            row.iter()
                .flat_map(|entry| &entry[..degree])
                .map(|x| ((x * UNIT as f64).round() as i64).into())
                .collect()
        };
        std::iter::repeat_with(move || Matrix::from_parts(sampler.draw().map(row).to_vec(), UBig::from(UNIT)))
    }

    pub(crate) fn sampler(self, seed: u64, stream: u64) -> Sampler {
        let mut rng = ChaCha8Rng::seed_from_u64(seed);
        rng.set_stream(stream);
        Sampler { measure: self, algebra: Algebra::new(self.ring), rng }
    }
}

fn scaled(x: Element<f64>, factor: f64) -> Element<f64> {
    x.map(|x| x * factor)
}

impl Sampler {
    /// In the open interval from 0 to 1.
    fn uniform(&mut self) -> f64 {
        ((self.rng.next_u64() >> 12) as f64 + 0.5) / (1u64 << 52) as f64
    }

    /// A uniform number of modulus 1, by rejection from a cube.
    fn unit(&mut self) -> Element<f64> {
        let (ring, degree) = (self.measure.ring, self.algebra.degree);
        loop {
            let mut x: Element<f64> =
                std::array::from_fn(|a| if a < degree { 2.0 * self.uniform() - 1.0 } else { 0.0 });
            // From orthonormal coordinates to those of the ring.
            x[degree - 1] *= 2.0 / f64::from(ring.weight()).sqrt();
            (0..degree - 1).filter(|_| ring.is_skew()).for_each(|a| x[a] -= x[degree - 1] / 2.0);
            let norm = self.algebra.norm(&x);
            if norm <= 1.0 {
                return scaled(x, 1.0 / norm.sqrt());
            }
        }
    }

    /// The columns of a uniform unitary matrix, of determinant 1 where there is a determinant.
    fn unitary(&mut self) -> Basis {
        // The moduli (c, s) of a uniform unit vector have the density (cs)^(β-1) on the circle.
        let (c, s) = loop {
            let (x, y) = (self.uniform(), self.uniform());
            let norm = x * x + y * y;
            if norm <= 1.0 && (1..self.algebra.degree).all(|_| self.uniform() * norm < 2.0 * x * y) {
                break (x / norm.sqrt(), y / norm.sqrt());
            }
        };
        let (p, q, free) = (self.unit(), self.unit(), self.unit());
        let algebra = &self.algebra;
        let turn = if algebra.degree == 4 { free } else { algebra.conjugate(&algebra.product(&p, &q)) };
        [
            [scaled(p, c), scaled(q, s)],
            [scaled(algebra.product(&p, &turn), -s), scaled(algebra.product(&q, &turn), c)],
        ]
    }

    /// A basis before its last rotation.
    fn shape(&mut self) -> Basis {
        let (degree, one) = (self.algebra.degree, self.algebra.basis(0));
        loop {
            if let Some(largest) = self.measure.largest {
                // r has the density sinh(r)^β, so cosh r has the density sinh(r)^(β-1).
                let cosh = 1.0 + (largest - 1.0) * self.uniform();
                let [sinh, most] = [cosh, largest].map(|cosh| (cosh * cosh - 1.0).sqrt());
                if (1..degree).all(|_| self.uniform() * most <= sinh) {
                    let stretch = (cosh + sinh).sqrt();
                    return self.unitary().map(|[x, y]| [scaled(x, stretch), scaled(y, 1.0 / stretch)]);
                }
            } else {
                let point: Element<f64> =
                    std::array::from_fn(|a| if a < degree { self.uniform() } else { 0.0 });
                let nearest = self.algebra.nearest(&point, &1.0);
                let x = std::array::from_fn(|a| point[a] - nearest[a]);
                // t^2β is uniform, up to the largest t.
                let t = (0..=degree.ilog2()).fold(self.uniform(), |power, _| power.sqrt())
                    * self.measure.longest();
                if (1.0 - self.algebra.norm(&x)) * (t * t) * (t * t) <= 1.0 {
                    return [[scaled(one, t), zero()], [scaled(x, t), scaled(one, 1.0 / t)]];
                }
            }
        }
    }

    pub fn draw(&mut self) -> Basis {
        let (shape, [first, second]) = (self.shape(), self.unitary());
        let rotated = |[x, y]: [Element<f64>; 2]| {
            [0, 1].map(|i| {
                let mut entry = self.algebra.product(&first[i], &x);
                self.algebra.add_product(&mut entry, 1, &second[i], &y);
                entry
            })
        };
        shape.map(rotated)
    }
}

impl InvariantMeasure {
    /// The largest first minimum.
    pub(crate) fn longest(self) -> f64 {
        1.0 / (1.0 - self.ring.covering().to_f64().value()).sqrt().sqrt()
    }
}
