//! Complex numbers as people type them, and as the ratio of two vectors in the plane.

use std::fmt;
use std::str::FromStr;

use dashu_base::Abs;
use dashu_ratio::RBig;

use crate::certificate::{Matrix, MatrixError, Number, NumberError};

/// A complex number with exact rational parts.
///
/// It is read from the likes of `0.3+0.4i`, `1/2 - i/3` and `(1+2j)`. `1/3i` is a third of i.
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

/// A term without its sign: a number, or the unit with a factor before or after it and perhaps a divisor.
/// Returns its coefficient and its unit.
fn term(text: &str, units: &[char]) -> Result<(RBig, Option<char>), NumberError> {
    let number = |text: &str| text.trim().parse::<Number>().map(|number| number.0);
    let Some(at) = text.find(units) else { return Ok((number(text)?, None)) };
    let mut rest = text[at..].chars();
    let (unit, before, after) = (rest.next(), text[..at].trim_end(), rest.as_str().trim());
    let factor =
        if before.is_empty() { RBig::ONE } else { number(before.strip_suffix('*').unwrap_or(before))? };
    let further = match after.split_at_checked(1) {
        _ if after.is_empty() => RBig::ONE,
        Some(("*", factor)) => number(factor)?,
        Some(("/", divisor)) => number(&format!("1/{}", divisor.trim()))?,
        _ => return Err(NumberError::Syntax),
    };
    Ok((factor * further, unit))
}

/// The coefficient and the unit of each term of a sum, which may stand in brackets. No unit may come twice.
pub(super) fn terms(text: &str, units: &[char]) -> Result<Vec<(RBig, Option<char>)>, NumberError> {
    let text = text.trim().replace('\u{2212}', "-");
    let mut rest = text.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(&text).trim();
    let mut terms: Vec<(RBig, Option<char>)> = Vec::new();
    while terms.is_empty() || !rest.is_empty() {
        let (sign, body) = rest.split_at(usize::from(rest.starts_with(['+', '-'])));
        // A sign after an e belongs to an exponent.
        let mut signs = body.match_indices(['+', '-']).map(|(at, _)| at);
        let end = signs.find(|&at| !body[..at].ends_with(['e', 'E'])).unwrap_or(body.len());
        let (size, unit) = term(body[..end].trim(), units)?;
        if terms.iter().any(|known| known.1 == unit) {
            return Err(NumberError::Syntax);
        }
        terms.push((if sign == "-" { -size } else { size }, unit));
        rest = &body[end..];
    }
    Ok(terms)
}

impl FromStr for Complex {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        let terms = terms(&text.replace(['I', 'j'], "i"), &['i'])?;
        let part =
            |unit| Number(terms.iter().find(|term| term.1 == unit).map_or(RBig::ZERO, |term| term.0.clone()));
        Ok(Self { re: part(None), im: part(Some('i')) })
    }
}

impl fmt::Display for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}i", self.re, if self.im.0 < RBig::ZERO { '-' } else { '+' }, self.im.0.clone().abs())
    }
}
