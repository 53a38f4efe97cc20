//! Families of random integer lattices.

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};

use super::diagonal;
use super::hu::Algorithm1;
use super::source::Source;
use crate::RequestError;
use crate::certificate::{Limit, Matrix, Number};
use crate::linalg::{from_dashu, is_probable_prime};

/// The modulus q of a [`Family`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Modulus {
    /// This positive integer.
    Given(Number),
    /// For each lattice, a uniform prime of exactly this many bits. Past 64 bits it is a probable prime.
    Prime(usize),
}

/// A distribution of bases of n integer vectors.
///
/// ```
/// use latcert::{Family, Number};
///
/// let family = Family::Bounded(Number::parse_power("2^400")?);
/// assert_eq!(family.bases(40, 1)?.next().unwrap().rows(), 40);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// Hermite forms, exactly uniform among all with a determinant of at most this.
    Bounded(Number),
    /// The same forms by Algorithm 1 of Hu et al. (2021), which is only nearly uniform.
    Hu(Number),
    /// (I, H; 0, q·I) with this many rows at the bottom, and H uniform modulo q.
    QAry(usize, Modulus),
    /// The same with one row at the bottom, for a prime q (Goldstein and Mayer 2003).
    GoldsteinMayer(Modulus),
    /// The same with n/2 rows at the bottom and a circulant H, whose rows add up to zero modulo q.
    Ntru(Modulus),
    /// (x, I) with a column x of entries that are uniform under 2^bits.
    Knapsack(usize),
    /// A square matrix of entries that are uniform under 2^bits. It may be singular.
    Uniform(usize),
}

fn invalid<T>(reason: impl Into<String>) -> Result<T, RequestError> {
    Err(RequestError::Invalid(reason.into()))
}

fn positive(name: &str, value: &Number) -> Result<UBig, RequestError> {
    match UBig::try_from(value.0.numerator().clone()) {
        Ok(whole) if value.0.is_int() && !whole.is_zero() => Ok(whole),
        _ => invalid(format!("{name} must be a positive integer, not {}", value.brief())),
    }
}

fn matrix(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> UBig) -> Matrix {
    Matrix::from_parts(
        (0..rows).map(|i| (0..columns).map(|j| IBig::from(entry(i, j))).collect()).collect(),
        UBig::ONE,
    )
}

/// A uniform Hermite form with this diagonal.
fn form(source: &mut Source, diagonal: &[UBig]) -> Matrix {
    matrix(diagonal.len(), diagonal.len(), |i, j| match &diagonal[j] {
        pivot if i == j => pivot.clone(),
        pivot if i > j || pivot.is_one() => UBig::ZERO,
        pivot => source.below(pivot),
    })
}

/// (I, H; 0, q·I), with k rows at the bottom.
fn q_ary(n: usize, k: usize, q: &UBig, mut block: impl FnMut(usize, usize) -> UBig) -> Matrix {
    matrix(n, n, |i, j| match (i < n - k, j < n - k) {
        (true, false) => block(i, j - (n - k)),
        (false, _) if i == j => q.clone(),
        _ => (i == j).into(),
    })
}

type Draw<T> = Box<dyn FnMut(&mut Source) -> T + Send>;

impl Modulus {
    /// Its bits, and a way to draw it.
    fn prepared(&self) -> Result<(usize, Draw<UBig>), RequestError> {
        match *self {
            Self::Given(ref q) => positive("the modulus", q)
                .map(|q| (q.bit_len(), Box::new(move |_: &mut Source| q.clone()) as _)),
            Self::Prime(0 | 1) => invalid("a prime has at least 2 bits"),
            Self::Prime(bits) => {
                Limit::PrimeBits.check(bits as u64)?;
                Ok((bits, Box::new(move |source| source.prime(bits))))
            }
        }
    }
}

impl Family {
    /// Endless bases. A seed gives the same ones on every machine and in every release.
    ///
    /// # Errors
    /// If the parameters do not fit together, or a basis would be past a [`Limit`].
    pub fn bases(
        &self,
        n: usize,
        seed: u64,
    ) -> Result<impl Iterator<Item = Matrix> + Send + use<>, RequestError> {
        if n == 0 {
            return invalid("n must be at least 1");
        }
        Limit::Dimension.check((n as u64).saturating_add(u64::from(matches!(self, Self::Knapsack(_)))))?;
        // The bits of a long entry, and the number of those.
        let (bits, long, mut draw): (usize, usize, Draw<Matrix>) = match *self {
            Self::Bounded(ref bound) | Self::Hu(ref bound) => {
                let bound = positive("the largest determinant", bound)?;
                let mut algorithm = matches!(self, Self::Hu(_)).then(Algorithm1::default);
                (
                    bound.bit_len(),
                    n,
                    Box::new(move |source| {
                        let diagonal = match &mut algorithm {
                            Some(algorithm) => algorithm.diagonal(source, n, &bound),
                            None => diagonal::uniform(source, n, &bound),
                        };
                        form(source, &diagonal)
                    }),
                )
            }
            Self::GoldsteinMayer(ref modulus) => {
                if let Modulus::Given(q) = modulus {
                    let whole = from_dashu(positive("the modulus", q)?.as_ibig());
                    Limit::PrimeBits.check(q.0.numerator().bit_len() as u64)?;
                    if !is_probable_prime(whole.unsigned_abs_ref()) {
                        return invalid(format!(
                            "the modulus {} is not prime; the family q-ary takes any",
                            q.brief()
                        ));
                    }
                }
                return Self::QAry(1, modulus.clone()).bases(n, seed);
            }
            Self::QAry(k, _) if k > n => return invalid(format!("k = {k} must be at most n = {n}")),
            Self::QAry(k, ref modulus) => {
                let (bits, mut modulus) = modulus.prepared()?;
                (
                    bits,
                    k * (n - k + 1),
                    Box::new(move |source| {
                        let q = modulus(source);
                        q_ary(n, k, &q, |_, _| source.below(&q))
                    }),
                )
            }
            Self::Ntru(_) if n % 2 == 1 => {
                return invalid(format!("n = {n} must be even: it is twice the degree"));
            }
            Self::Ntru(ref modulus) => {
                let ((bits, mut modulus), k) = (modulus.prepared()?, n / 2);
                (
                    bits,
                    k * (k + 1),
                    Box::new(move |source| {
                        let q = modulus(source);
                        let mut h: Vec<UBig> = (1..k).map(|_| source.below(&q)).collect();
                        h.insert(0, (&q * k - h.iter().sum::<UBig>()) % &q);
                        q_ary(n, k, &q, |i, j| h[(j + k - i) % k].clone())
                    }),
                )
            }
            Self::Knapsack(bits) => (
                bits,
                n,
                Box::new(move |source| {
                    matrix(n, n + 1, |i, j| if j == 0 { source.bits(bits) } else { (j == i + 1).into() })
                }),
            ),
            Self::Uniform(bits) => {
                (bits, n * n, Box::new(move |source| matrix(n, n, |_, _| source.bits(bits))))
            }
        };
        Limit::RandomBits.check(bits as u64)?;
        Limit::RandomSize.check(bits as u64 * long as u64)?;
        Ok((0..).map(move |index| draw(&mut Source::new(seed, index))))
    }
}
