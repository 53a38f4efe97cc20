//! Whether a printed value agrees with ours.

use std::cmp::Ordering;

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::formula::{ball, combined, evaluate};
use crate::RequestError;
use crate::verify::value::Value;

/// Two sides of an identity count as equal if they are known to differ by less than 2^-BITS.
const BITS: i64 = 16;
/// The fewest decimals that are shown of a number that is not a short fraction.
const DECIMALS: usize = 10;

pub(super) struct Comparison {
    pub printed: String,
    pub ours: String,
    pub agrees: bool,
}

/// The sign, if it is certain.
fn sign(value: &Value) -> Option<Ordering> {
    match value {
        Value::Exact(value) => Some(value.cmp(&RBig::ZERO)),
        Value::Within(ball) if ball.is_positive() => Some(Ordering::Greater),
        Value::Within(ball) => (-ball.clone()).is_positive().then_some(Ordering::Less),
    }
}

/// The value, rounded to as many of these decimals as its radius allows.
fn shown(value: &Value, decimals: usize) -> String {
    let ball = match value {
        Value::Exact(value) if *value.denominator() < UBig::from(1000u16) => return value.to_string(),
        value => ball(value),
    };
    let known =
        if ball.radius().is_zero() { decimals } else { (-ball.radius().top()).max(4) as usize * 3 / 10 };
    let decimals = decimals.min(known);
    let rounded = ((ball * &IBig::from(10).pow(decimals)).to_fixed(1) + 1u8) >> 1;
    let (minus, size) = if rounded < IBig::ZERO { ("-", -rounded) } else { ("", rounded) };
    let digits = format!("{size:0width$}", width = decimals + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    format!("{minus}{whole}.{fraction}")
}

/// Printed digits agree if they are within a unit of their last place. A bound agrees if it holds.
pub(super) fn compare(printed: &str, ours: &Value) -> Result<Comparison, RequestError> {
    let undecided = || RequestError::Undecided(format!("the enclosures do not settle `{printed}`"));
    let (relation, formula) =
        printed.split_once(' ').filter(|_| printed.starts_with(['<', '>'])).unwrap_or(("", printed));
    let theirs = evaluate(formula, &mut |_| Err(undecided()))?;
    let excess = combined(ours, '-', &theirs);
    let is_number = formula.parse::<crate::Number>().is_ok();
    let places = formula.split_once('.').filter(|_| is_number).map(|(_, decimals)| decimals.len());
    let agrees = match (relation, places, sign(&excess)) {
        ("", Some(places), _) => {
            let unit = Value::Exact(RBig::from_parts(IBig::ONE, UBig::from(10u8).pow(places)));
            let [below, above] = ['-', '+'].map(|operator| sign(&combined(&excess, operator, &unit)));
            below.zip(above).map(|(below, above)| below.is_lt() && above.is_gt())
        }
        ("", None, None) => (ball(&excess).top() < -BITS).then_some(true),
        ("", None, Some(sign)) => Some(sign.is_eq()),
        (_, _, sign) => sign.map(|sign| relation.contains(['<', '=', '>'][(sign as i8 + 1) as usize])),
    };
    Ok(Comparison {
        printed: if is_number { printed.into() } else { format!("{printed} = {}", shown(&theirs, DECIMALS)) },
        ours: shown(ours, DECIMALS.max(places.unwrap_or(0) + 2)),
        agrees: agrees.ok_or_else(undecided)?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_claim_can_agree_and_differ() {
        let agrees = |printed: &str, ours: &str| {
            compare(printed, &evaluate(ours, &mut |_| unreachable!()).unwrap()).map(|found| found.agrees).ok()
        };
        for (ours, right, wrong) in [
            ("pi", "3.1415", "3.1414"),
            ("pi", "3.1416", "3.1417"),
            ("-sqrt(2)", "-1.41", "1.41"),
            ("1/3", "2/6", "333333333/10^9"),
            ("zeta(2)", "pi^2/6", "pi^2/6 + 10^-40"),
            ("1/2", "<= 0.5", "< 0.5"),
            ("1/2", ">= 0.5", "> 0.5"),
            ("log(2)", "> 0.69", "> 0.7"),
            ("ImLi2(0,1)", "C", "C + 10^-6"),
            ("A(1,1)", "< -0.57", "> -0.57"),
            ("round(2.5 + 1/pi)", "3", "2"),
            ("-2^2 - 6/2*3", "-13", "-5"),
        ] {
            assert_eq!((agrees(right, ours), agrees(wrong, ours)), (Some(true), Some(false)), "{ours}");
        }
        // The first has too wide an enclosure, and the second is a tie on balls.
        assert_eq!((agrees("log(2)^2/2 - pi^2/12", "A(1,1)"), agrees("< pi", "pi")), (None, None));
    }
}
