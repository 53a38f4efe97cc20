//! Complex numbers as people type them, and as the ratio of two vectors in the plane.

use std::fmt;
use std::str::FromStr;

use dashu_base::Abs;
use dashu_ratio::RBig;

use crate::certificate::{Matrix, MatrixError, Number, NumberError};

/// A complex number with exact rational parts.
///
/// It is read from the likes of `0.3+0.4i`, `1/2 - i` and `(1+2j)`. `1/3i` is a third of i.
///
/// ```
/// let z: latcert::Complex = "0.5 - 0.25i".parse()?;
/// assert_eq!(z.to_string(), "1/2-1/4i");
/// # Ok::<(), latcert::NumberError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Complex {
    /// The real part.
    pub re: Number,
    /// The imaginary part.
    pub im: Number,
}

impl Complex {
    /// The basis (1, z), as two rows.
    ///
    /// # Errors
    /// If the parts together are past a [`Limit`](crate::Limit).
    pub fn basis(&self) -> Result<Matrix, MatrixError> {
        Matrix::from_rows([[1.into(), 0.into()], [self.re.clone(), self.im.clone()]])
    }

    /// v/u for the rows u and v of a 2 × 2 matrix, if u is not zero.
    pub fn ratio(basis: &Matrix) -> Option<Self> {
        let [u, v] = basis.numerators() else { return None };
        let ([a, b], [c, d]) = (&u[..], &v[..]) else { return None };
        let norm = Some(a.sqr() + b.sqr()).filter(|norm| !norm.is_zero())?;
        let part = |numerator| Number(RBig::from_parts(numerator, norm.clone()));
        Some(Self { re: part(a * c + b * d), im: part(a * d - b * c) })
    }
}

impl FromStr for Complex {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let text = text.trim().replace('\u{2212}', "-");
        let text = text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(&text);
        let Some(text) = text.strip_suffix(['i', 'I', 'j']) else {
            return Ok(Self { re: text.parse()?, im: 0.into() });
        };
        // The last sign that does not belong to an exponent starts the imaginary part.
        let starts = |&(at, _): &(usize, &str)| !text[..at].ends_with(['e', 'E']);
        let (re, im) = text.split_at(text.rmatch_indices(['+', '-']).find(starts).map_or(0, |(at, _)| at));
        let (sign, size) = im.split_at(usize::from(im.starts_with(['+', '-'])));
        let size = match size.trim() {
            "" => "1",
            size => size.strip_suffix('*').unwrap_or(size).trim_end(),
        };
        Ok(Self {
            re: if re.is_empty() { 0.into() } else { re.trim().parse()? },
            im: format!("{sign}{size}").parse()?,
        })
    }
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}i", self.re, if self.im.0 < RBig::ZERO { '-' } else { '+' }, self.im.0.clone().abs())
    }
}
