//! The values that a parameter may take.

use dashu_base::Abs;
use dashu_int::IBig;
use dashu_ratio::RBig;

use crate::certificate::Limit;
use crate::enclosure::discriminant;

#[derive(Clone, Copy)]
pub(super) enum Domain {
    Any,
    Positive,
    /// A positive integer.
    Index,
    /// Any number up to the limit on arguments. So are all that follow.
    Moderate,
    OverOne,
    AtLeastOne,
    /// The s of the operator G_s.
    Weight,
    /// An integer from this one on.
    From(u8),
    HalfInteger,
    /// It names an imaginary quadratic field.
    Field,
    /// The argument of a polylogarithm whose order is the parameter before.
    Polylog,
    UnitInterval,
    /// The y of a point of the disc, whose x is the parameter before.
    Ordinate,
    /// The N of SL_N.
    Rank,
    /// One of some words. Its value is its position.
    Word(&'static [&'static str]),
}

impl Domain {
    pub fn limit(self) -> Option<Limit> {
        match self {
            Self::Any
            | Self::Positive
            | Self::Index
            | Self::Polylog
            | Self::UnitInterval
            | Self::Ordinate => None,
            Self::Rank => Some(Limit::Rank),
            Self::Weight => Some(Limit::Weight),
            _ => Some(Limit::Argument),
        }
    }

    /// The words for what the value must be, if it is not. `before` is the parameter before it.
    pub fn refusal(self, value: &RBig, before: &RBig) -> Option<String> {
        let twice = value * IBig::from(2);
        let (holds, words) = match self {
            Self::Any | Self::Moderate | Self::Word(_) => return None,
            Self::Index => return Self::From(1).refusal(value, before),
            Self::Rank => return Self::From(2).refusal(value, before),
            Self::Positive => (*value > RBig::ZERO, "positive"),
            Self::OverOne | Self::Weight => (*value > RBig::ONE, "over 1"),
            Self::AtLeastOne => (*value >= RBig::ONE, "at least 1"),
            Self::From(least) => {
                return (!value.is_int() || *value < least.into())
                    .then(|| format!("an integer, at least {least}"));
            }
            Self::HalfInteger => (
                twice.is_int() && (*value > RBig::ZERO || !value.is_int()),
                "a positive integer or half an odd integer",
            ),
            Self::Field => (
                value.is_int() && i64::try_from(value.numerator()).ok().and_then(discriminant).is_some(),
                "negative, and squarefree or a fundamental discriminant",
            ),
            Self::Polylog => (
                value.clone().abs() <= RBig::ONE && !(value.is_one() && before.is_one()),
                "from -1 to 1, and under 1 for n = 1",
            ),
            Self::UnitInterval => ((RBig::ZERO..=RBig::ONE).contains(value), "from 0 to 1"),
            Self::Ordinate => {
                (before.sqr() + value.sqr() <= *before, "such that x + iy is in the disc of diameter [0, 1]")
            }
        };
        (!holds).then(|| words.into())
    }
}
