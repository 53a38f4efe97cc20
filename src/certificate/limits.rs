//! Bounds on the size of input. They hold for matrix files, requests and certificates alike.

use std::fmt;

/// A documented bound on the size of input.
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
}

impl Limit {
    /// The largest value that is allowed.
    pub const fn value(self) -> u64 {
        match self {
            Self::Dimension | Self::ZetaDigits | Self::Parameter => 10_000,
            Self::NumberLength => 10_000_000,
            Self::Exponent | Self::Denominator | Self::Argument | Self::Magnitude => 1_000_000,
            Self::Expansion => 1_000_000_000,
            Self::FileSize => 4_000_000_000,
            Self::Digits => 500_000,
            Self::OperatorDigits => 1_200,
            Self::Eigenvalues => 400,
            Self::Order => 3_200,
            Self::Weight => 100,
            Self::VolumeDigits => 2_000,
            Self::IntegralDigits => 300,
            Self::Rank => 64,
            Self::Matrices => 10_000_000_000,
            Self::Radius => 1_000,
            Self::RandomBits => 4_000_000,
            Self::RandomSize => 8_000_000_000,
            Self::PrimeBits => 10_000,
            Self::CountBits => 1_000_000,
            Self::Cofactor => 100_000_000_000_000,
            Self::CountWork => 20_000_000_000,
            Self::Sieve => 5_000_000,
            Self::SumDigits => 300,
            Self::ProductDigits => 2_000,
            Self::EnumerationRank => 300,
            Self::Listed => 1_000_000,
            Self::BlockSize => 70,
            Self::GroupOrder => 300,
            Self::FormBits => 400_000,
            Self::CovariantOrder => 64,
            Self::CovariantBits => 300_000,
            Self::AlgebraDimension => 100,
            Self::ScrambleBits => 50_000,
            Self::ProvedPrimeBits => 2_048,
            Self::Samples => 1_000_000_000_000,
            Self::Iterations | Self::Grid => 100_000,
        }
    }

    pub(crate) fn check(self, amount: u64) -> Result<(), Self> {
        if amount <= self.value() { Ok(()) } else { Err(self) }
    }
}

/// Every limit's message starts with this, which lets it be recognized inside a serde error.
pub(super) const PAST_LIMIT: &str = "past the limit of";

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = match self {
            Self::Dimension => "rows or columns",
            Self::NumberLength => "characters in a number",
            Self::Exponent => "on the size of an exponent",
            Self::Expansion => "digits added to a matrix by exponents and denominators",
            Self::Denominator => "digits in the common denominator of a matrix",
            Self::FileSize => "bytes in a file",
            Self::Digits => "digits",
            Self::ZetaDigits => "digits of a number that has no fast series",
            Self::OperatorDigits => "digits of a number that comes from the operator",
            Self::Eigenvalues => "eigenvalues",
            Self::Order => "terms in the expansion of the operator",
            Self::Weight => "on the s of the operator",
            Self::Iterations => "on steps times digits",
            Self::Argument => "on the size of a parameter that sets the amount of work",
            Self::Parameter => "characters in a parameter, once it is written as a fraction",
            Self::Magnitude => "on the decimal exponent of the value, plus its digits",
            Self::Grid => "on the N of a grid",
            Self::Samples => "samples",
            Self::VolumeDigits => "digits of a volume",
            Self::IntegralDigits => "digits of an integral over the Hurwitz cell",
            Self::Rank => "on the n of SL_n",
            Self::Matrices => "on the power of the radius that the count is proportional to",
            Self::Radius => "on the norm of a random basis",
            Self::RandomBits => "bits in an entry of a random basis",
            Self::RandomSize => "bits in a random basis",
            Self::PrimeBits => "bits in a random prime",
            Self::CountBits => "on n times the bits of the index",
            Self::Cofactor => "on the part of the index that has no prime factor under 10^7",
            Self::CountWork => "on n^2 m^(1/2) (n + 10 m^(1/4)), for the largest index m",
            Self::Sieve => "on n times the largest determinant",
            Self::SumDigits => "digits of a number that takes a long sum",
            Self::ProductDigits => "digits of a number that takes many zeta or gamma values",
            Self::EnumerationRank => "on the rank of a lattice whose vectors are enumerated",
            Self::Listed => "vectors in a list; more can be counted",
            Self::BlockSize => "on the block size",
            Self::GroupOrder => "on the order of the matrices of a group",
            Self::FormBits => "on the order times the bits of a random form",
            Self::CovariantOrder => "on the order of a self-adjoint matrix",
            Self::CovariantBits => "bits in an eigenvalue of a self-adjoint matrix",
            Self::AlgebraDimension => "on the dimension of an algebra",
            Self::ScrambleBits => "on n^3 times the bits of a random algebra",
            Self::ProvedPrimeBits => "bits in a prime that is to be proved",
        };
        write!(f, "{PAST_LIMIT} {} {unit}", self.value())
    }
}

impl std::error::Error for Limit {}
