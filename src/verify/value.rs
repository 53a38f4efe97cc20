//! What the checker knows of a real number, and how that compares with a claimed enclosure.

use dashu_int::{IBig, UBig};
use dashu_ratio::{RBig, Relaxed};

use super::{Condition, Rejection, VerifyError};
use crate::certificate::{Enclosure, End, Limit, magnitude, shifted};
use crate::enclosure::Ball;

/// Significant digits of a number in a message.
const SHOWN: usize = 30;

#[derive(Clone)]
pub(crate) enum Value {
    Exact(RBig),
    Within(Ball),
}

/// Bits that make this many decimal digits.
pub(crate) fn bits_for(digits: usize) -> usize {
    digits * 3322 / 1000 + 1
}

/// The decimal that is next to `value` on one side and has the given exponent.
fn rounded(value: &Relaxed, exponent: i64, up: bool) -> End {
    let scaled = shifted(value.clone(), -exponent);
    End::decimal(if up { scaled.ceil() } else { scaled.floor() }, exponent)
}

/// An interval around the given one, with short ends.
fn brief(lower: &Relaxed, upper: &Relaxed) -> Enclosure {
    let end = |value: &Relaxed, up: bool| {
        if value.is_zero() {
            End::decimal(IBig::ZERO, 0)
        } else {
            rounded(value, magnitude(value) + 2 - SHOWN as i64, up)
        }
    };
    Enclosure { lower: end(lower, false), upper: end(upper, true) }
}

/// The words that say where a number is claimed to lie.
pub(super) fn location(claimed: &Enclosure) -> String {
    if claimed.lower.bits().max(claimed.upper.bits()) <= bits_for(2 * SHOWN) {
        return if claimed.lower == claimed.upper {
            format!("is {}", claimed.lower)
        } else {
            format!("lies in {claimed}")
        };
    }
    let (lower, upper) = (claimed.lower.value(), claimed.upper.value());
    let width = &upper - &lower;
    if width.is_zero() {
        return format!("is exactly the claimed number, which lies in {}", brief(&lower, &upper));
    }
    let size = magnitude(&width) + 2;
    format!(
        "lies in the claimed interval, which has width under 1e{size} and is part of {}",
        brief(&lower, &upper)
    )
}

impl Value {
    /// Refuses a number whose decimal exponent, with this many bits after it, could not be written.
    pub fn check_size(&self, precision: usize) -> Result<(), Limit> {
        match self {
            Self::Within(ball) if !ball.is_unknown() => Limit::Magnitude
                .check((ball.top().unsigned_abs() + precision as u64).saturating_mul(30_103) / 100_000 + 10),
            _ => Ok(()),
        }
    }

    fn ends(&self) -> Option<(Relaxed, Relaxed)> {
        match self {
            Self::Exact(value) => Some((value.clone().relax(), value.clone().relax())),
            Self::Within(ball) => {
                let (lower, upper, exponent) = ball.ends()?;
                let (up, down) = (exponent.max(0) as usize, (-exponent).max(0) as usize);
                let end = |value: IBig| Relaxed::from_parts(value << up, UBig::ONE << down);
                Some((end(lower), end(upper)))
            }
        }
    }

    /// An enclosure with ends of at least `digits` digits that differ in the last one only, or nearly.
    /// Each end is a unit farther out than it need be, which leaves room for another checker's roundings.
    #[cfg(feature = "search")]
    pub fn enclosure(&self, digits: usize) -> Option<Enclosure> {
        let ball = match self {
            Self::Exact(value) => {
                return Some(Enclosure { lower: End::fraction(value), upper: End::fraction(value) });
            }
            Self::Within(ball) => ball,
        };
        let (head, _) = Self::Within(ball.with_precision(64)).ends().filter(|_| ball.abs().is_positive())?;
        let exponent = magnitude(&head) + 1 - digits as i64;
        let power = Ball::new(UBig::from(10u8).pow(exponent.unsigned_abs() as usize), ball.precision());
        let scaled = if exponent < 0 { ball * power } else { ball / power };
        let (lower, upper) = (scaled.lower().to_fixed(0) - 1u8, scaled.upper().to_fixed(0) + 2u8);
        let is_narrow = !scaled.is_unknown() && &upper - &lower < 8.into();
        is_narrow
            .then(|| Enclosure { lower: End::decimal(lower, exponent), upper: End::decimal(upper, exponent) })
    }

    /// Succeeds if the number is sure to lie in `claimed`. `name` is what a message calls it.
    pub(super) fn check_within(&self, claimed: &Enclosure, name: &str) -> Result<(), VerifyError> {
        let Some((lower, upper)) = self.ends() else {
            return Err(Rejection::new(Condition::Evidence, format!("it gives no bound on {name}")).into());
        };
        let (least, greatest) = (claimed.lower.value(), claimed.upper.value());
        if least <= lower && upper <= greatest {
            return Ok(());
        }
        let (condition, gap, side) = if upper < least {
            (Condition::Value, least - &upper, "under the claimed lower end by at least")
        } else if greatest < lower {
            (Condition::Value, &lower - greatest, "over the claimed upper end by at least")
        } else {
            (Condition::Evidence, &upper - &lower, "known only to a width of at least")
        };
        let (known, gap) = (brief(&lower, &upper), magnitude(&gap));
        Err(Rejection::new(condition, format!("{name} is in {known}, {side} 1e{gap}")).into())
    }
}
