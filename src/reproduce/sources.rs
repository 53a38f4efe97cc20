//! The numbers that the table of claims asks for in square brackets, each from an accepted certificate.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use super::formula::PRECISION;
use crate::certificate::{Body, Certificate, Enclosure, Matrix, Number};
use crate::enclosure::Ball;
use crate::verify::elimination::inertia;
use crate::verify::exact::distance;
use crate::verify::value::Value;
use crate::{Detail, Enumeration, Lattice, Quantity, RequestError, Spectrum, Symmetric, read_matrix};

/// The longest number in the papers has 51 digits, and the longest eigenvalue 30.
const DIGITS: usize = 56;
const EIGENVALUE_DIGITS: usize = 34;
const EIGENVALUES: usize = 37;

/// The input of each example of Romano and Thorne, its rounded form, and the γ and the result that they print.
const EXAMPLES: [[&str; 4]; 2] = [
    [
        include_str!("../../examples/self-adjoint.txt"),
        include_str!("printed/so8-covariant.txt"),
        include_str!("printed/so8-gamma.txt"),
        include_str!("printed/so8-reduced.txt"),
    ],
    [
        include_str!("../../examples/g2.txt"),
        include_str!("../../examples/g2.txt"),
        include_str!("printed/g2-gamma.txt"),
        include_str!("printed/g2-reduced.txt"),
    ],
];

type Made = Result<Certificate, RequestError>;

#[derive(Default)]
pub(super) struct Sources {
    /// By the name of their file.
    pub certificates: BTreeMap<String, Certificate>,
    pub folder: &'static str,
    /// The files that have been asked for since this was last emptied.
    pub used: Vec<String>,
}

fn within(enclosure: &Enclosure) -> Value {
    let (lower, upper) = (enclosure.lower().0, enclosure.upper().0);
    if lower == upper {
        return Value::Exact(lower);
    }
    Value::Within(Ball::rational(&lower, PRECISION).widened(&Ball::rational(&(upper - &lower), PRECISION)))
}

fn exact(number: &Number) -> Value {
    Value::Exact(number.0.clone())
}

fn invalid(error: impl ToString) -> RequestError {
    RequestError::Invalid(error.to_string())
}

fn matrix(text: &str) -> Result<Matrix, RequestError> {
    read_matrix(text.as_bytes()).map(|file| file.matrix).map_err(invalid)
}

fn invariants(lattice: &Lattice) -> Made {
    Ok(Enumeration::new().invariants(lattice)?.certificate().clone())
}

impl Sources {
    /// The body of the certificate with this name, which is made if it is not there yet.
    fn proved(&mut self, name: &[&str], make: impl FnOnce() -> Made) -> Result<&Body, RequestError> {
        let file = format!("{}/{}.json", self.folder, name.join("-").replace('/', "_").replace('*', "-dual"));
        if !self.certificates.contains_key(&file) {
            self.certificates.insert(file.clone(), make()?);
        }
        if !self.used.contains(&file) {
            self.used.push(file.clone());
        }
        Ok(&self.certificates[&file].0)
    }

    /// Numbers are read from the claims, so they are those that a reader of the files will verify.
    pub fn value(&mut self, request: &str) -> Result<Value, RequestError> {
        let words: Vec<&str> = request.split(' ').collect();
        let found = match words[..] {
            ["eigenvalue", s, index] => {
                self.eigenvalues(s)?.into_iter().nth(index.parse::<usize>().map_err(invalid)? - 1)
            }
            ["alternating", s] => {
                let is_signed =
                    |(value, sign): &(Value, i32)| (super::formula::ball(value) * *sign).is_positive();
                let signed = self.eigenvalues(s)?.into_iter().zip([1, -1].into_iter().cycle());
                Some(Value::Exact(signed.take_while(is_signed).count().into()))
            }
            [
                what @ ("berge-martinet-squared" | "hermite-power" | "gram-determinant" | "minimum-squared"),
                name,
            ] => {
                let Body::Invariants(claim, _) =
                    self.proved(&[name], || invariants(&Lattice::named(name)?))?
                else {
                    return Err(invalid(request));
                };
                Some(exact(match what {
                    "berge-martinet-squared" => &claim.berge_martinet_squared,
                    "hermite-power" => &claim.hermite_power,
                    "gram-determinant" => &claim.gram_determinant,
                    _ => &claim.minima_squared[0],
                }))
            }
            ["least-of-rank", name, rank] => self.least_of_rank(name, &rank.parse().map_err(invalid)?)?,
            ["example", name, what] => self.example(name, what)?,
            _ => self.quantity(&words)?,
        };
        found.ok_or_else(|| RequestError::Undecided(format!("no certificate gives `{request}`")))
    }

    fn quantity(&mut self, words: &[&str]) -> Result<Option<Value>, RequestError> {
        let quantity = match words {
            ["density", name, arguments @ ..] => Quantity::density(name, arguments.iter().copied()),
            ["volume" | "leading-constant", ..] => Quantity::volume(words[0], words[1..].iter().copied()),
            _ => Quantity::constant(words[0], words[1..].iter().copied()),
        };
        Ok(match self.proved(words, || Ok(quantity?.enclose(DIGITS)?.certificate().clone()))? {
            Body::Constant(claim, _) | Body::Density(claim, _) | Body::Volume(claim, _) => {
                Some(within(&claim.value))
            }
            _ => None,
        })
    }

    fn eigenvalues(&mut self, s: &str) -> Result<Vec<Value>, RequestError> {
        let spectrum = Spectrum::new(s.parse().map_err(invalid)?).count(EIGENVALUES);
        Ok(
            match self
                .proved(&["spectrum", s], || Ok(spectrum.enclose(EIGENVALUE_DIGITS)?.certificate().clone()))?
            {
                Body::Spectrum(claim, _) => claim.values.iter().map(within).collect(),
                _ => Vec::new(),
            },
        )
    }

    /// The least squared norm up to 4 of a vector with this rank as a square matrix.
    fn least_of_rank(&mut self, name: &str, rank: &Number) -> Result<Option<Value>, RequestError> {
        let lattice = Lattice::named(name)?;
        let enumeration = Enumeration::new().detail(Detail::Ranks(lattice.matrix().columns().isqrt()));
        let body = self.proved(&[name, "ranks"], || {
            Ok(enumeration.within(&lattice, &4.into())?.certificate().clone())
        })?;
        let Body::Ball(claim, _) = body else { return Ok(None) };
        let Some(classes) = claim.ranks.as_ref().map(|ranks| &ranks.classes.0) else { return Ok(None) };
        Ok((0..classes.rows()).find(|&i| classes.entry(i, 1) == *rank).map(|i| exact(&classes.entry(i, 0))))
    }

    fn example(&mut self, name: &str, what: &str) -> Result<Option<Value>, RequestError> {
        let is_g2 = name == "g2";
        let [input, rounded, gamma, reduced] = EXAMPLES[usize::from(is_g2)].map(matrix);
        let input = input?;
        if what == "negative" {
            return Ok(inertia(rounded?.numerators().to_vec()).map(|(_, count)| Value::Exact(count.into())));
        } else if what == "volume" {
            let shifted = Lattice::from_generators(input.plus(-14, &Matrix::identity(input.rows())));
            let Body::Invariants(claim, _) = self.proved(&[name, "shifted"], || invariants(&shifted))? else {
                return Ok(None);
            };
            return Ok(Some(exact(&claim.gram_determinant)));
        }
        let group = if is_g2 { "g2" } else { "so" }.parse().map_err(invalid)?;
        let settings = Symmetric::new(group).delta(Number(RBig::from_parts(9.into(), 10u8.into())));
        let reduce = || {
            if is_g2 { settings.project(true).reduce(&input) } else { settings.reduce_self_adjoint(&input) }
        };
        let body = self.proved(&[name], || Ok(reduce()?.certificate().clone()))?;
        let (Body::Symmetric(claim, _) | Body::Covariant(claim, _)) = body else { return Ok(None) };
        Ok(match what {
            "entry" => Some(exact(&claim.input.entry(4, 2))),
            "gamma" => Some(exact(&distance(&claim.gamma, &gamma?).0)),
            "reduced" => Some(exact(&distance(&claim.output, &reduced?).0)),
            _ => None,
        })
    }
}
