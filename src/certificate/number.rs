//! Exact rational numbers and their one written form.

use std::fmt;
use std::str::FromStr;

use dashu_base::{BitTest, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::{Limit, magnitude, shifted};

/// An exact rational number.
///
/// It is read from an integer, a fraction or a decimal, with no rounding, and prints as an
/// integer or as a fraction in lowest terms.
///
/// ```
/// let delta: latcert::Number = "0.99".parse()?;
/// assert_eq!(delta.to_string(), "99/100");
/// # Ok::<(), latcert::NumberError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Number(pub(crate) RBig);

/// Why a text is not a [`Number`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NumberError {
    /// The text is not an integer, a fraction or a decimal.
    #[error("expected an integer, a fraction or a decimal, such as -12, 99/100 or 1.5e-30")]
    Syntax,
    /// The text is a fraction over zero.
    #[error("the denominator is zero")]
    ZeroDenominator,
    /// The number is too large.
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// A number whose syntax and size have been checked, before any arithmetic is spent on it.
/// Its value is ±(`whole`.`decimals`)·10^`exponent` / `denominator`.
pub(super) struct Literal<'a> {
    sign: Sign,
    whole: &'a str,
    decimals: &'a str,
    exponent: i64,
    denominator: Option<&'a str>,
}

fn split_sign(text: &str) -> (Sign, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (Sign::Negative, rest),
        None => (Sign::Positive, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && split_digits(text).1.is_empty()
}

fn natural(digits: &str) -> UBig {
    let word = |digits: &str| digits.bytes().fold(0, |high, digit| 10 * high + u64::from(digit - b'0'));
    // A word holds 19 digits.
    match digits.len() {
        0..=19 => word(digits).into(),
        length @ 20..=38 => (u128::from(word(&digits[..length - 19])) * 10u128.pow(19)
            + u128::from(word(&digits[length - 19..])))
        .into(),
        _ => digits.parse().expect("a literal holds ASCII digits only"),
    }
}

impl<'a> Literal<'a> {
    pub fn scan(text: &'a str) -> Result<Self, NumberError> {
        Limit::NumberLength.check(text.len() as u64)?;
        let (sign, rest) = split_sign(text);
        let (whole, rest) = split_digits(rest);
        let (decimals, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
        let mut literal = Self { sign, whole, decimals, exponent: 0, denominator: None };
        if whole.is_empty() && decimals.is_empty() {
            return Err(NumberError::Syntax);
        }
        if let Some(denominator) = rest.strip_prefix('/') {
            if text.contains('.') || !is_digits(denominator) {
                return Err(NumberError::Syntax);
            }
            if denominator.bytes().all(|digit| digit == b'0') {
                return Err(NumberError::ZeroDenominator);
            }
            Limit::Denominator.check(denominator.len() as u64)?;
            literal.denominator = Some(denominator);
        } else if let Some(exponent) = rest.strip_prefix(['e', 'E']) {
            let (sign, digits) = split_sign(exponent);
            if !is_digits(digits) {
                return Err(NumberError::Syntax);
            }
            let size = digits.parse().unwrap_or(u64::MAX);
            Limit::Exponent.check(size)?;
            literal.exponent = if sign == Sign::Negative { -(size as i64) } else { size as i64 };
        } else if !rest.is_empty() {
            return Err(NumberError::Syntax);
        }
        literal.decimals = decimals.trim_end_matches('0');
        Limit::Denominator.check((1 - literal.power_of_ten()).max(0) as u64)?;
        Ok(literal)
    }

    fn power_of_ten(&self) -> i64 {
        self.exponent - self.decimals.len() as i64
    }

    /// The digits that the exponent adds to the written ones.
    pub fn expansion(&self) -> u64 {
        self.exponent.unsigned_abs()
    }

    pub fn is_plain_integer(&self) -> bool {
        self.decimals.is_empty() && self.exponent == 0 && self.denominator.is_none() && !self.whole.is_empty()
    }

    /// The value of a plain integer.
    pub fn integer(&self) -> IBig {
        IBig::from_parts(self.sign, natural(self.whole))
    }

    /// The numerator, the power of ten and the denominator, as they are written.
    pub fn parts(&self) -> (IBig, i64, UBig) {
        let digits = natural(&["0", self.whole, self.decimals].concat());
        (
            IBig::from_parts(self.sign, digits),
            self.power_of_ten(),
            self.denominator.map_or(UBig::ONE, natural),
        )
    }

    pub fn value(&self) -> RBig {
        let (numerator, exponent, denominator) = self.parts();
        let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
        if exponent < 0 {
            RBig::from_parts(numerator, power)
        } else {
            RBig::from_parts(numerator * power, denominator)
        }
    }
}

/// Whether the text is spelled as a number, whatever its size and even over zero.
pub(crate) fn is_number(text: &str) -> bool {
    !matches!(Literal::scan(text), Err(NumberError::Syntax))
}

/// The number of decimal digits of `value`, never overstated and nearly exact.
pub(super) fn decimal_digits(value: &UBig) -> u64 {
    value.bit_len() as u64 * 30_102 / 100_000
}

impl Number {
    /// The nearest double.
    pub fn to_f64(&self) -> f64 {
        self.0.to_f64().value()
    }

    /// The square.
    #[must_use]
    pub fn squared(&self) -> Self {
        Self(self.0.sqr())
    }

    /// The `steps + 1` evenly spaced numbers from this one to `last`.
    pub fn grid(&self, last: &Self, steps: std::num::NonZeroUsize) -> impl Iterator<Item = Self> + use<> {
        let (first, step) = (self.0.clone(), (&last.0 - &self.0) / IBig::from(steps.get()));
        (0..=steps.get()).map(move |k| Self(&first + &step * IBig::from(k)))
    }

    /// The number to about this many significant digits, rounded up or down.
    pub(crate) fn rounded(&self, digits: i64, up: bool) -> Self {
        if self.0.is_zero() {
            return Self(RBig::ZERO);
        }
        let exponent = magnitude(self.0.as_relaxed()) + 1 - digits;
        let scaled = shifted(self.0.clone().relax(), -exponent);
        Self(shifted(if up { scaled.ceil() } else { scaled.floor() }.into(), exponent).canonicalize())
    }

    /// No fewer characters than it prints as.
    pub(crate) fn written_length(&self) -> u64 {
        (self.0.numerator().bit_len() + self.0.denominator().bit_len()) as u64 * 30_103 / 100_000 + 5
    }

    /// The number for a reader: as a decimal if it has a short exact one, otherwise as a
    /// fraction, with the middle of a very long numerator or denominator left out.
    pub(crate) fn brief(&self) -> String {
        let (numerator, denominator) = (self.0.numerator(), self.0.denominator());
        if denominator.is_one() {
            return elide(numerator.to_string());
        }
        let ten_to = |places| UBig::from(10u8).pow(places);
        let Some(places) = (1..=30).find(|&places| (ten_to(places) % denominator).is_zero()) else {
            return format!("{}/{}", elide(numerator.to_string()), elide(denominator.to_string()));
        };
        let (sign, scaled) = (numerator * (ten_to(places) / denominator)).into_parts();
        let digits = format!("{scaled:0width$}", width = places + 1);
        let (whole, decimals) = digits.split_at(digits.len() - places);
        let sign = if sign == Sign::Negative { "-" } else { "" };
        format!("{sign}{}.{decimals}", elide(whole.to_owned()))
    }
}

fn elide(integer: String) -> String {
    let length = integer.len();
    if length <= 60 {
        return integer;
    }
    let digits = integer.trim_start_matches('-').len();
    format!("{}...{} ({digits} digits)", &integer[..20], &integer[length - 20..])
}

impl FromStr for Number {
    type Err = NumberError;

    fn from_str(text: &str) -> Result<Self, NumberError> {
        Ok(Self(Literal::scan(text)?.value()))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl From<i64> for Number {
    fn from(value: i64) -> Self {
        Self(value.into())
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
