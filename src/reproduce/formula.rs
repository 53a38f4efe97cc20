//! The formulas of the table of claims, evaluated exactly where they are rational and otherwise on balls.
//!
//! They have numbers, `+ - * / ^`, the names of [`named`], and `[words]` for a number that comes from elsewhere.

use dashu_ratio::RBig;

use super::series;
use crate::RequestError;
use crate::certificate::Number;
use crate::enclosure::{Ball, catalan, exact_power, gamma_of_half, pi, polylog, zeta};
use crate::verify::value::Value;

pub(super) const PRECISION: usize = 256;

type Outcome = Result<Value, RequestError>;

pub(super) fn ball(value: &Value) -> Ball {
    match value {
        Value::Exact(value) => Ball::rational(value, PRECISION),
        Value::Within(ball) => ball.clone(),
    }
}

pub(super) fn combined(left: &Value, operator: char, right: &Value) -> Value {
    let (a, b) = (ball(left), ball(right));
    match (left, operator, right) {
        (Value::Exact(a), '+', Value::Exact(b)) => Value::Exact(a + b),
        (Value::Exact(a), '-', Value::Exact(b)) => Value::Exact(a - b),
        (Value::Exact(a), '*', Value::Exact(b)) => Value::Exact(a * b),
        (Value::Exact(a), '/', Value::Exact(b)) if !b.is_zero() => Value::Exact(a / b),
        (_, '+', _) => Value::Within(a + b),
        (_, '-', _) => Value::Within(a - b),
        (_, '*', _) => Value::Within(a * b),
        _ => Value::Within(a / b),
    }
}

/// The power of a positive number.
fn power(base: &Value, exponent: &RBig) -> Value {
    let exact = match base {
        Value::Exact(base) if *base > RBig::ZERO => exact_power(base, exponent, 4 * PRECISION),
        _ => None,
    };
    exact.map_or_else(|| Value::Within(ball(base).power(exponent)), Value::Exact)
}

fn named(name: &str, arguments: &[Value]) -> Option<Value> {
    let whole = |value: &RBig| usize::try_from(value.numerator()).ok().filter(|_| value.is_int());
    Some(Value::Within(match (name, arguments) {
        ("pi", []) => pi(PRECISION),
        ("C", []) => catalan(PRECISION),
        ("sqrt", [x]) => return Some(power(x, &RBig::from_parts(1.into(), 2u8.into()))),
        ("log", [x]) => ball(x).log(),
        ("round", [x]) => {
            let [low, high] = [ball(x).lower(), ball(x).upper()].map(|end| (end.to_fixed(1) + 1u8) >> 1);
            return (low == high && !ball(x).is_unknown()).then(|| Value::Exact(low.into()));
        }
        ("zeta", [Value::Exact(s)]) if *s > RBig::ONE => zeta(s, PRECISION),
        ("Gamma", [Value::Exact(x)]) => gamma_of_half(whole(&(x + x))? as i64, PRECISION),
        ("Li", [Value::Exact(n), Value::Exact(x)]) => polylog(whole(n)?, x, PRECISION),
        ("ImLi2", [re, im]) => series::dilogarithm(ball(re), ball(im)),
        ("A", [Value::Exact(r), Value::Exact(s)]) => series::alternating_harmonic(whole(r)?, whole(s)?),
        ("series_13", []) => series::of_theorem_13(),
        ("series_15", []) => series::of_theorem_15(),
        _ => return None,
    }))
}

struct Reader<'a> {
    rest: &'a str,
    source: &'a mut dyn FnMut(&str) -> Outcome,
}

/// `source` gives the value of the words between square brackets.
pub(super) fn evaluate(text: &str, source: &mut dyn FnMut(&str) -> Outcome) -> Outcome {
    let mut reader = Reader { rest: text, source };
    let value = reader.chain(0)?;
    if reader.rest.is_empty() { Ok(value) } else { Err(reader.mistake()) }
}

impl<'a> Reader<'a> {
    fn mistake(&self) -> RequestError {
        RequestError::Undecided(format!("a formula in the table of claims fails before `{}`", self.rest))
    }

    fn eat(&mut self, symbols: &str) -> Option<char> {
        self.rest = self.rest.trim_start();
        let symbol = self.rest.chars().next().filter(|&symbol| symbols.contains(symbol))?;
        self.rest = &self.rest[1..];
        Some(symbol)
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let word;
        (word, self.rest) = self.rest.split_at(self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len()));
        word
    }

    /// A sum at level 0, and a product at level 1.
    fn chain(&mut self, level: usize) -> Outcome {
        let Some(operators) = ["+-", "*/"].get(level) else { return self.factor() };
        let mut value = self.chain(level + 1)?;
        while let Some(operator) = self.eat(operators) {
            value = combined(&value, operator, &self.chain(level + 1)?);
        }
        Ok(value)
    }

    fn factor(&mut self) -> Outcome {
        if self.eat("-").is_some() {
            return Ok(combined(&Value::Exact(RBig::ZERO), '-', &self.factor()?));
        }
        let base = self.atom()?;
        match self.eat("^").map(|_| self.factor()).transpose()? {
            None => Ok(base),
            Some(Value::Exact(exponent)) => Ok(power(&base, &exponent)),
            Some(Value::Within(_)) => Err(self.mistake()),
        }
    }

    fn atom(&mut self) -> Outcome {
        if self.eat("[").is_some() {
            let words = self.take(|c| c != ']');
            self.eat("]").ok_or_else(|| self.mistake())?;
            return (self.source)(words);
        }
        let word = self.take(|c| c.is_ascii_alphanumeric() || c == '.' || c == '_');
        let mut arguments = Vec::new();
        if self.eat("(").is_some() {
            while arguments.is_empty() || self.eat(",").is_some() {
                arguments.push(self.chain(0)?);
            }
            self.eat(")").ok_or_else(|| self.mistake())?;
        }
        let value = match (word.parse::<Number>(), &arguments[..]) {
            (Ok(number), []) => Some(Value::Exact(number.0)),
            (_, [inner]) if word.is_empty() => Some(inner.clone()),
            _ => named(word, &arguments),
        };
        value.ok_or_else(|| self.mistake())
    }
}
