//! Intervals with exact ends, and their digits.

use std::fmt;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::json::Fields;
use super::number::Literal;
use super::{Number, NumberError};

/// The number `numerator · 10^exponent / denominator`. Unlike a [`Number`], a long decimal is not
/// brought to lowest terms, which would take longer than computing it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct End {
    pub numerator: IBig,
    /// Zero unless the denominator is one.
    pub exponent: i64,
    pub denominator: UBig,
}

/// `value · 10^exponent`.
pub(crate) fn shifted(value: Relaxed, exponent: i64) -> Relaxed {
    let (numerator, denominator) = value.into_parts();
    let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
    if exponent < 0 {
        Relaxed::from_parts(numerator, denominator * power)
    } else {
        Relaxed::from_parts(numerator * power, denominator)
    }
}

/// An integer from log10 |value| - 2 to log10 |value|, for a value within the limits that is not zero.
pub(crate) fn magnitude(value: &Relaxed) -> i64 {
    let bits = value.numerator().unsigned_abs().bit_len() as i64 - value.denominator().bit_len() as i64 - 1;
    (i128::from(bits) * 301_029_995_664 - 100_000_000_000).div_euclid(1_000_000_000_000) as i64
}

/// The digits times 10^exponent, with an exponent where they would otherwise need many zeros.
fn spelled(sign: Sign, digits: &str, exponent: i64) -> String {
    let sign = if sign == Sign::Negative { "-" } else { "" };
    let whole = digits.len() as i64 + exponent;
    match whole {
        _ if exponent == 0 => format!("{sign}{digits}"),
        -5..=0 => format!("{sign}0.{}{digits}", "0".repeat(-whole as usize)),
        1.. if exponent < 0 => format!("{sign}{}.{}", &digits[..whole as usize], &digits[whole as usize..]),
        _ if digits.len() == 1 => format!("{sign}{digits}e{}", whole - 1),
        _ => format!("{sign}{}.{}e{}", &digits[..1], &digits[1..], whole - 1),
    }
}

impl End {
    /// It has no zeros at the end, as when it is read.
    pub fn decimal(mut numerator: IBig, mut exponent: i64) -> Self {
        while !numerator.is_zero() && (&numerator % 10i8) == 0 {
            (numerator, exponent) = (numerator / 10u8, exponent + 1);
        }
        Self { numerator, exponent, denominator: UBig::ONE }
    }

    #[cfg(feature = "search")]
    pub fn fraction(value: &dashu_ratio::RBig) -> Self {
        Self { numerator: value.numerator().clone(), exponent: 0, denominator: value.denominator().clone() }
    }

    pub fn value(&self) -> Relaxed {
        shifted(self.significand(), self.exponent)
    }

    fn significand(&self) -> Relaxed {
        Relaxed::from_parts(self.numerator.clone(), self.denominator.clone())
    }

    /// The bits that it is written with.
    pub fn bits(&self) -> usize {
        self.numerator.bit_len().max(self.denominator.bit_len())
    }

    fn parse(text: &str) -> Result<Self, NumberError> {
        let (numerator, exponent, denominator) = Literal::scan(text)?.parts();
        Ok(Self { numerator, exponent, denominator })
    }
}

impl fmt::Display for End {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.denominator.is_one() {
            return write!(f, "{}/{}", self.numerator, self.denominator);
        }
        f.write_str(&spelled(
            self.numerator.sign(),
            &(&self.numerator).unsigned_abs().to_string(),
            self.exponent,
        ))
    }
}

/// A closed interval with exact rational ends. It prints as `[lower, upper]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    pub(crate) lower: End,
    pub(crate) upper: End,
}

impl Enclosure {
    /// The least member.
    pub fn lower(&self) -> Number {
        Number(self.lower.value().canonicalize())
    }

    /// The greatest member.
    pub fn upper(&self) -> Number {
        Number(self.upper.value().canonicalize())
    }

    /// The sign, and the size times 10^-exponent rounded down, if the ends agree on both.
    fn truncated(&self, exponent: i64) -> Option<(Sign, UBig)> {
        let cut = |end: &End| {
            (end.numerator.sign(), shifted(end.significand(), end.exponent - exponent).trunc().unsigned_abs())
        };
        Some(cut(&self.lower)).filter(|lower| *lower == cut(&self.upper))
    }

    /// The first `count` significant digits as a number, and the exponent of the last, if all members share them.
    pub(crate) fn leading(&self, count: usize) -> Option<(Sign, UBig, i64)> {
        if self.lower.numerator.is_zero() || self.upper.numerator.is_zero() {
            return (self.lower.numerator == self.upper.numerator).then_some((Sign::Positive, UBig::ZERO, 0));
        }
        // At one of these exponents the lower end has exactly `count` digits.
        let least = magnitude(&self.lower.significand()) + self.lower.exponent + 1 - count as i64;
        let past = UBig::from(10u8).pow(count);
        (least..least + 3).find_map(|exponent| {
            let (sign, digits) = self.truncated(exponent).filter(|(_, digits)| *digits < past)?;
            (&digits * 10u8 >= past).then_some((sign, digits, exponent))
        })
    }

    /// The first `count` significant digits that all members share, cut off and not rounded. An exact
    /// value with fewer digits is not padded with zeros. Returns nothing if the ends differ within them.
    pub fn digits(&self, count: usize) -> Option<String> {
        let (sign, digits, exponent) = self.leading(count.max(1))?;
        let is_whole = self.lower == self.upper
            && shifted(IBig::from_parts(sign, digits.clone()).into(), exponent) == self.lower.value();
        let digits = digits.to_string();
        let zeros = digits.len() - digits.trim_end_matches('0').len();
        let dropped = if is_whole { zeros.min((-exponent).max(0) as usize) } else { 0 };
        Some(spelled(sign, &digits[..digits.len() - dropped], exponent + dropped as i64))
    }
}

impl fmt::Display for Enclosure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.lower, self.upper)
    }
}

impl Serialize for Enclosure {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (lower, upper) = rayon::join(|| self.lower.to_string(), || self.upper.to_string());
        serializer.collect_map([("lower", lower), ("upper", upper)])
    }
}

impl<'de> Deserialize<'de> for Enclosure {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let fields = Fields::deserialize(deserializer)?;
        let end = |name| {
            End::parse(fields.get(name).ok_or(de::Error::missing_field(name))?).map_err(de::Error::custom)
        };
        match fields.0.iter().find(|(name, _)| name != "lower" && name != "upper") {
            Some((name, _)) => Err(de::Error::unknown_field(name, &["lower", "upper"])),
            None => Ok(Self { lower: end("lower")?, upper: end("upper")? }),
        }
    }
}
