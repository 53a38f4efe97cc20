//! Algebras from their tables or their definitions.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::RequestError;
use crate::certificate::{Algebra, Limit, Matrix, MatrixBuilder, MatrixError, Number, Stack};
use crate::random::Source;

impl Algebra {
    /// The algebra in which row j of matrix i holds the coordinates of e_i·e_j.
    ///
    /// # Errors
    /// Unless there are m matrices of order m, within the [`Limit`]s.
    pub fn from_products(products: &[Matrix]) -> Result<Self, RequestError> {
        Limit::AlgebraDimension.check(products.len() as u64)?;
        let sizes: Vec<usize> = products.iter().map(Matrix::rows).collect();
        (1..=sizes.len())
            .try_for_each(|count| Stack::check_sizes(&sizes[..count]))
            .map_err(RequestError::Invalid)?;
        let stacked = || {
            let mut builder = MatrixBuilder::for_list();
            for (matrix, j) in products.iter().flat_map(|matrix| (0..matrix.rows()).map(move |j| (matrix, j)))
            {
                (0..matrix.columns()).try_for_each(|k| builder.push_value(matrix.entry(j, k).0))?;
                builder.end_row()?;
            }
            Ok(builder.finish()?)
        };
        let all = stacked().map_err(|error| match error {
            MatrixError::Limit(limit) => limit.into(),
            error => RequestError::Invalid(error.to_string()),
        })?;
        Self::of(Stack { count: products.len(), all }).map_err(RequestError::Invalid)
    }

    /// The algebra with the basis 1, i, j, i·j, where i² = a, j² = b and i·j = -j·i.
    ///
    /// # Errors
    /// If the numbers are past a [`Limit`].
    pub fn quaternion(a: &Number, b: &Number) -> Result<Self, RequestError> {
        // Bit 0 of an index is the exponent of i, and bit 1 that of j.
        let entry = |x: usize, y: usize, k: usize| {
            let sign = IBig::from(k == x ^ y) * if x & 2 != 0 && y & 1 != 0 { -1 } else { 1 };
            let squares = [(1, a), (2, b)].into_iter().filter(|(bit, _)| x & y & bit != 0);
            Number(squares.fold(RBig::from(sign), |product, (_, square)| product * &square.0))
        };
        let all = Matrix::from_rows((0..16).map(|row| (0..4).map(move |k| entry(row / 4, row % 4, k))));
        Ok(Self(Stack { count: 4, all: all.map_err(|_| Limit::Denominator)? }))
    }

    /// M_n(Q) in a random basis, of a lattice that is no order. The entries of its matrices have about this many bits. A seed gives
    /// the same table on every machine and in every release.
    ///
    /// # Errors
    /// If n is zero, or n or the bits are past a [`Limit`].
    pub fn scrambled(n: usize, bits: usize, seed: u64) -> Result<Self, RequestError> {
        Limit::AlgebraDimension.check((n as u64).saturating_mul(n as u64))?;
        Limit::ScrambleBits.check(((n * n * n) as u64).saturating_mul(bits as u64))?;
        let m = Some(n * n)
            .filter(|&m| m > 0)
            .ok_or(RequestError::Invalid("the degree must be at least 1".into()))?;
        let (mut source, mut rows) = (Source::new(seed, 0), Matrix::identity(m).numerators().to_vec());
        let mut below = |bound: usize| (source.word() % bound as u64) as usize;
        let mut index = 1u32;
        // A sweep adds another row to each, and about one bit. Between the sweeps, n rows are multiplied by small primes.
        for sweep in 0..bits.max(2) {
            for _ in 0..if sweep == bits / 2 { n } else { 0 } {
                let (i, p) = (below(m), [2u32, 3, 5, 7][below(4)]);
                rows[i].iter_mut().for_each(|entry| *entry *= p);
                index = p;
            }
            for i in (0..m).filter(|_| m > 1) {
                let (other, sign) = (rows[(i + 1 + below(m - 1)) % m].clone(), [1, -1][below(2)]);
                rows[i].iter_mut().zip(other).for_each(|(entry, other)| *entry += other * sign);
            }
        }
        let all = Matrix::from_parts(
            rows.iter().flat_map(|row| row.chunks(n)).map(<[_]>::to_vec).collect(),
            index.into(),
        );
        let beside =
            (0..n).map(|k| rows.iter().flat_map(|row| row[k * n..][..n].to_vec()).collect()).collect();
        // Block (i, j) of this is the product of matrices i and j.
        let blocks = all.times(&Matrix::from_parts(beside, index.into()));
        let product = |k: usize| {
            (0..m).map(|l| blocks.numerators()[k / m * n + l / n][k % m * n + l % n].clone()).collect()
        };
        let products = Matrix::from_parts((0..m * m).map(product).collect(), blocks.denominator().clone());
        let inverse = Matrix::from_parts(rows, UBig::from(index)).inverse();
        Ok(Self(Stack { count: m, all: products.times(&inverse) }))
    }
}
