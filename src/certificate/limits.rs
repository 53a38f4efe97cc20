//! Bounds on the size of input. They hold for matrix files, requests and certificates alike.

use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering};

/// A documented bound on the size of input. Most of those that a certificate can meet can be [raised](Self::set).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// Rows of a matrix, and likewise its columns.
    Dimension,
    /// Characters in one number.
    NumberLength,
    /// The absolute value of one decimal exponent.
    Exponent,
    /// Digits that exponents and the common denominator add to one matrix.
    Expansion,
    /// Digits of the common denominator of one matrix.
    Denominator,
    /// Bytes in one file.
    FileSize,
    /// Digits of a constant that has a fast series.
    Digits,
    /// Digits of other zeta values and polylogarithms.
    ZetaDigits,
    /// Digits of an eigenvalue of G_s, or of a number that is derived from that operator.
    OperatorDigits,
    /// Eigenvalues in one claim.
    Eigenvalues,
    /// Terms to which G_s is expanded.
    Order,
    /// The s of G_s.
    Weight,
    /// Steps of the operator times digits.
    Iterations,
    /// The absolute value of a parameter that is an exponent, an order or a discriminant.
    Argument,
    /// Characters in a parameter, written as a fraction.
    Parameter,
    /// The size of the decimal exponent of a value, plus its digits.
    Magnitude,
    /// The N of a grid of step 1/N.
    Grid,
    /// Random inputs in one experiment.
    Samples,
    /// Digits of a volume.
    VolumeDigits,
    /// Digits of a number that takes a numerical integral.
    IntegralDigits,
    /// The N of SL_N.
    Rank,
    /// R^(βN(N-1)) in a count of matrices.
    Matrices,
    /// The norm of a random basis.
    Radius,
    /// Bits of an entry of a random integer basis.
    RandomBits,
    /// Bits of all entries of a random integer basis.
    RandomSize,
    /// Bits of a random prime.
    PrimeBits,
    /// n times the bits of the index, in a count of sublattices.
    CountBits,
    /// The part of an index that has no small prime factor.
    Cofactor,
    /// The work of a sum over all Hermite forms up to a determinant.
    CountWork,
    /// n times the largest determinant, in a law of Algorithm 1 of Hu et al.
    Sieve,
    /// Digits of a number that takes a long sum.
    SumDigits,
    /// Digits of a number that takes many zeta or gamma values.
    ProductDigits,
    /// The rank of a lattice whose vectors are enumerated.
    EnumerationRank,
    /// Vectors in a list.
    Listed,
    /// The block size of BKZ.
    BlockSize,
    /// The order of the matrices of a split group.
    GroupOrder,
    /// The order times the bits of a random form.
    FormBits,
    /// The order of a self-adjoint matrix.
    CovariantOrder,
    /// The precision of the eigenvalues of a self-adjoint matrix.
    CovariantBits,
    /// The dimension of an algebra.
    AlgebraDimension,
    /// n³ times the bits of a scrambled M_n(Q).
    ScrambleBits,
    /// Bits of a prime that is proved.
    ProvedPrimeBits,
    /// The numbers in a claim or a witness, times their largest exponent past 400. An inner object counts apart.
    Growth,
    /// The expected steps, of about a nanosecond, to enclose one constant or volume.
    Work,
}

/// The limits that can be set, each with its name and its largest value. Those values keep sizes and exponents far
/// within a word, and the checker's bounds in force.
const SETTABLE: [(Limit, &str, u64); 31] = [
    // A sum of this many products of residues is under 2^128.
    (Limit::Dimension, "dimension", 65_535),
    (Limit::NumberLength, "number-length", 1_000_000_000),
    (Limit::Exponent, "exponent", 100_000_000),
    (Limit::Expansion, "expansion", 1_000_000_000_000),
    (Limit::Denominator, "denominator", 100_000_000),
    (Limit::Growth, "growth", 1_000_000_000_000),
    (Limit::FileSize, "file-size", 1_000_000_000_000),
    (Limit::Work, "work", 1_000_000_000_000_000_000),
    (Limit::Digits, "digits", 50_000_000),
    (Limit::ZetaDigits, "zeta-digits", 100_000),
    (Limit::OperatorDigits, "operator-digits", 12_000),
    (Limit::VolumeDigits, "volume-digits", 100_000),
    (Limit::IntegralDigits, "integral-digits", 3_000),
    (Limit::SumDigits, "sum-digits", 3_000),
    (Limit::ProductDigits, "product-digits", 20_000),
    (Limit::Magnitude, "magnitude", 100_000_000),
    (Limit::Argument, "argument", 100_000_000),
    (Limit::Parameter, "parameter", 1_000_000),
    // The search tells eigenvalues apart in doubles, whose range ends soon after.
    (Limit::Eigenvalues, "eigenvalues", 600),
    (Limit::Order, "terms", 32_000),
    (Limit::Iterations, "iterations", 10_000_000),
    (Limit::Rank, "volume-rank", 256),
    (Limit::CountBits, "count-bits", 100_000_000),
    (Limit::CountWork, "count-work", 2_000_000_000_000),
    (Limit::Sieve, "sieve", 500_000_000),
    // The walk's margin for roundings covers this many levels.
    (Limit::EnumerationRank, "enumeration-rank", 500),
    (Limit::Listed, "listed", 100_000_000),
    (Limit::CovariantOrder, "covariant-order", 300),
    (Limit::CovariantBits, "covariant-bits", 30_000_000),
    // The bound on the minors that show an algebra to be central takes a dimension of at most 2^10.
    (Limit::AlgebraDimension, "algebra-dimension", 400),
    (Limit::ProvedPrimeBits, "prime-bits", 200_000),
];

/// The value that each limit has been given, or zero.
static SET: [AtomicU64; 64] = [const { AtomicU64::new(0) }; 64];

/// Why a [`Limit`] was not set.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct SettingError(String);

impl Limit {
    /// The largest value that is allowed by default.
    pub const fn value(self) -> u64 {
        self.default_and_unit().0
    }

    /// The largest value that is allowed now.
    pub fn current(self) -> u64 {
        match SET[self as usize].load(Ordering::Relaxed) {
            0 => self.value(),
            set => set,
        }
    }

    /// Raises a limit for the whole process. Its message has its name. `work` can be lowered too.
    ///
    /// ```
    /// latcert::Limit::set("dimension", 20_000)?;
    /// assert_eq!(latcert::Limit::Dimension.current(), 20_000);
    /// # Ok::<(), latcert::SettingError>(())
    /// ```
    ///
    /// # Errors
    /// If no limit that can be set has this name, or the value is outside its range.
    pub fn set(name: &str, value: u64) -> Result<(), SettingError> {
        let Some(&(limit, _, most)) = SETTABLE.iter().find(|known| known.1 == name) else {
            return Err(SettingError(format!("the names are {}", SETTABLE.map(|known| known.1).join(", "))));
        };
        let least = if limit == Self::Work { 1 } else { limit.value() };
        if !(least..=most).contains(&value) {
            return Err(SettingError(format!("{name} can be from {least} to {most}")));
        }
        SET[limit as usize].store(value, Ordering::Relaxed);
        Ok(())
    }

    pub(crate) fn check(self, amount: u64) -> Result<(), Self> {
        if amount <= self.current() { Ok(()) } else { Err(self) }
    }

    const fn default_and_unit(self) -> (u64, &'static str) {
        match self {
            Self::Dimension => (10_000, "rows or columns"),
            Self::NumberLength => (10_000_000, "characters in a number"),
            Self::Exponent => (1_000_000, "on the size of an exponent"),
            Self::Expansion => (1_000_000_000, "digits added to a matrix by exponents and denominators"),
            Self::Denominator => (1_000_000, "digits in the common denominator of a matrix"),
            Self::FileSize => (4_000_000_000, "bytes in a file"),
            Self::Digits => (500_000, "digits"),
            Self::ZetaDigits => (10_000, "digits of a number that has no fast series"),
            Self::OperatorDigits => (1_200, "digits of a number that comes from the operator"),
            Self::Eigenvalues => (400, "eigenvalues"),
            Self::Order => (3_200, "terms in the expansion of the operator"),
            Self::Weight => (100, "on the s of the operator"),
            Self::Iterations => (100_000, "on steps times digits"),
            Self::Argument => (1_000_000, "on the size of a parameter that sets the amount of work"),
            Self::Parameter => (10_000, "characters in a parameter, once it is written as a fraction"),
            Self::Magnitude => (1_000_000, "on the decimal exponent of the value, plus its digits"),
            Self::Grid => (100_000, "on the N of a grid"),
            Self::Samples => (1_000_000_000_000, "samples"),
            Self::VolumeDigits => (2_000, "digits of a volume"),
            Self::IntegralDigits => (300, "digits of an integral over the Hurwitz cell"),
            Self::Rank => (64, "on the n of SL_n"),
            Self::Matrices => {
                (10_000_000_000, "on the power of the radius that the count is proportional to")
            }
            Self::Radius => (1_000, "on the norm of a random basis"),
            Self::RandomBits => (4_000_000, "bits in an entry of a random basis"),
            Self::RandomSize => (8_000_000_000, "bits in a random basis"),
            Self::PrimeBits => (10_000, "bits in a random prime"),
            Self::CountBits => (1_000_000, "on n times the bits of the index"),
            Self::Cofactor => {
                (100_000_000_000_000, "on the part of the index that has no prime factor under 10^7")
            }
            Self::CountWork => (20_000_000_000, "on n^2 m^(1/2) (n + 10 m^(1/4)), for the largest index m"),
            Self::Sieve => (5_000_000, "on n times the largest determinant"),
            Self::SumDigits => (300, "digits of a number that takes a long sum"),
            Self::ProductDigits => (2_000, "digits of a number that takes many zeta or gamma values"),
            Self::EnumerationRank => (300, "on the rank of a lattice whose vectors are enumerated"),
            Self::Listed => (1_000_000, "vectors in a list, though more can be counted"),
            Self::BlockSize => (70, "on the block size"),
            Self::GroupOrder => (300, "on the order of the matrices of a group"),
            Self::FormBits => (400_000, "on the order times the bits of a random form"),
            Self::CovariantOrder => (64, "on the order of a self-adjoint matrix"),
            Self::CovariantBits => (300_000, "bits in an eigenvalue of a self-adjoint matrix"),
            Self::AlgebraDimension => (100, "on the dimension of an algebra"),
            Self::ScrambleBits => (50_000, "on n^3 times the bits of a random algebra"),
            Self::ProvedPrimeBits => (2_048, "bits in a prime that is to be proved"),
            Self::Growth => (3_000_000, "digits that exponents past 400 can add to a certificate"),
            Self::Work => (100_000_000_000, "on the expected steps for one number"),
        }
    }
}

/// Every limit's message starts with this, which lets it be recognized inside a serde error.
pub(super) const PAST_LIMIT: &str = "past the limit of";

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{PAST_LIMIT} {} {}", self.current(), self.default_and_unit().1)?;
        match SETTABLE.iter().find(|&&(limit, _, most)| limit == *self && self.current() < most) {
            Some((_, name, _)) => write!(f, " (--limit {name}=N raises it)"),
            None => f.write_str(" (no flag raises it)"),
        }
    }
}

impl std::error::Error for Limit {}
