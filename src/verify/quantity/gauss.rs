//! The catalogue's constants and densities of the Gauss algorithm, and its special functions.

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::domain::Domain::*;
use super::entry::{ClosedForm, Entry, Method, Parameter, formula};
use super::{Kind, Table, Witnessed};
use crate::certificate::{Limit, OperatorWitness};
use crate::enclosure::{self, Ball, catalan, gamma_of_half, hurwitz, pi, polylog, zeta};
use crate::verify::VerifyError;
use crate::verify::operator::centred_mean;
use crate::verify::operator::statistics::{self, Function};

/// An exact value is given as such up to this many bits.
const EXACT_BITS: usize = 200_000;

const fn operator(
    (kind, name): (Kind, &'static str),
    parameters: &'static [Parameter],
    about: &'static str,
    witnessed: Witnessed,
    enclose: fn(&[RBig], &OperatorWitness, usize) -> Result<Ball, VerifyError>,
) -> Entry {
    Entry {
        kind,
        name,
        parameters,
        about,
        closed_form: ClosedForm::Built(|_| None),
        method: Method::Operator(witnessed, enclose),
    }
}

fn integer(value: &RBig) -> i64 {
    value.numerator().try_into().expect("it is within the limit on arguments")
}

fn dirichlet_l(s: &RBig, d: &RBig, precision: usize) -> Ball {
    enclosure::dirichlet_l(s, enclosure::discriminant(integer(d)).expect("it names a field"), precision)
}

/// Formula (33) of Daudé, Flajolet and Vallée (1996).
fn mean(precision: usize) -> Ball {
    let (log, square) = (Ball::new(2, precision).log(), pi(precision).square());
    let sum = polylog(4, &(RBig::ONE / IBig::from(2)), precision) * 24
        + zeta(&3.into(), precision) * &log * 21
        + log.pow(4);
    (log.square() - sum / &square) * 60 / square + 17
}

const X: Parameter = ("x", Any, None);
const POSITIVE: Parameter = ("x", Positive, None);
const S: Parameter = ("s", OverOne, None);
const D: Parameter = ("d", Field, None);
const K: Parameter = ("k", From(0), None);
const WEIGHT: Parameter = ("s", Weight, Some("4"));
const ABSCISSA: Parameter = ("x", UnitInterval, None);
const ORDINATE: Parameter = ("y", Ordinate, Some("0"));

#[rustfmt::skip]
static CATALOGUE: &[Entry] = &[
    formula("mean", &[], "E[L], the mean number of steps of the standard Gauss algorithm",
        "17 + 60/Pi^2*log(2)^2 - 60/Pi^4*(24*polylog(4, 1/2) + 21*zeta(3)*log(2) + log(2)^4)",
        |_, bits| mean(bits)),
    operator((Kind::Constant, "variance"), &[], "Var[L], the variance of that number",
        Witnessed::Solutions, |_, witness, _| statistics::variance(witness)),
    operator((Kind::Constant, "probability"), &[K], "Pr[L > k], the probability of more than k steps",
        Witnessed::Iterate, |a, witness, bits| statistics::probability(integer(&a[0]) as u64, witness, bits)),
    operator((Kind::Constant, "tail-constant"), &[], "The limit of Pr[L > k] / lambda^k, with the dominant eigenvalue of G_4",
        Witnessed::Eigenvector, |_, witness, _| statistics::tail_constant(witness)),
    operator((Kind::Constant, "gamma"), &[], "The exponent |log lambda| / (2 log phi)",
        Witnessed::Eigenvalue, |_, witness, _| statistics::gamma(witness)),
    operator((Kind::Constant, "trace"), &[("k", From(1), None), WEIGHT], "The trace of the k-th power of G_s",
        Witnessed::Trace, |a, witness, bits| statistics::trace(integer(&a[0]) as u64, &a[1], witness, bits)),
    operator((Kind::Constant, "centred-mean"), &[], "The mean number of steps of the centred algorithm",
        Witnessed::Polynomial, |_, witness, _| centred_mean(witness)),
    operator((Kind::Constant, "density-normalisation"), &[], "The factor alpha of the limit density, 3/4 of its value at 0",
        Witnessed::Eigenvector, |_, witness, _| Ok(Function::dominant(witness)?.density()(&RBig::ZERO, &RBig::ZERO) * 3 / 4)),
    operator((Kind::Constant, "gauss-kuzmin-wirsing"), &[], "The modulus of the second eigenvalue of G_2",
        Witnessed::Wirsing, |_, witness, _| statistics::wirsing(witness)),

    formula("pi", &[], "The number pi", "Pi", |_, bits| pi(bits)),
    formula("catalan", &[], "Catalan's constant", "Catalan", |_, bits| catalan(bits)),
    formula("zeta", &[S], "Riemann's zeta function", "zeta({s})", |a, bits| zeta(&a[0], bits)),
    formula("hurwitz-zeta", &[S, ("a", Positive, None)], "Hurwitz's zeta function", "zetahurwitz({s}, {a})",
        |a, bits| hurwitz(&a[0], &a[1], 1, bits).remove(0)),
    formula("dirichlet-l", &[("s", AtLeastOne, None), D], "L(s, chi) for the character of the field Q(sqrt d), d < 0",
        "lfun(quaddisc({d}), {s})", |a, bits| dirichlet_l(&a[0], &a[1], bits)),
    formula("dedekind-zeta", &[S, D], "Dedekind's zeta function of that field", "zeta({s})*lfun(quaddisc({d}), {s})",
        |a, bits| zeta(&a[0], bits) * dirichlet_l(&a[0], &a[1], bits)),
    formula("polylog", &[("n", From(1), None), ("x", Polylog, None)], "Li_n(x), for x from -1 to 1", "polylog({n}, {x})",
        |a, bits| polylog(integer(&a[0]) as usize, &a[1], bits)),
    formula("log", &[POSITIVE], "The natural logarithm", "log({x})", |a, bits| Ball::rational(&a[0], bits).log()),
    formula("exp", &[("x", Moderate, None)], "The exponential function", "exp({x})",
        |a, bits| Ball::rational(&a[0], bits).exp()),
    formula("arctan", &[X], "The inverse tangent", "atan({x})", |a, bits| Ball::rational(&a[0], bits).arctan()),
    formula("root", &[POSITIVE, ("n", From(1), Some("2"))], "The n-th root of x", "sqrtn({x}*1., {n})",
        |a, bits| Ball::rational(&a[0], bits).power(&(RBig::ONE / &a[1]))),
    formula("power", &[POSITIVE, ("y", Moderate, None)], "x to the power y", "({x}*1.)^({y})",
        |a, bits| Ball::rational(&a[0], bits).power(&a[1])),
    formula("gamma-function", &[("x", HalfInteger, None)], "Euler's gamma function at an integer or a half-integer",
        "gamma({x})", |a, bits| gamma_of_half(integer(&(&a[0] * IBig::from(2))), bits)),

    operator((Kind::Density, "eigenfunction"), &[ABSCISSA, WEIGHT], "The dominant eigenfunction f of G_s, with f(0) = 1",
        Witnessed::Eigenvector, |a, witness, _| statistics::eigenfunction(&a[0], &a[1], witness)),
    operator((Kind::Density, "dynamic"), &[K, ABSCISSA, ORDINATE], "F_k(x + iy), the density after k steps of what is still in the disc",
        Witnessed::Iterate, |a, witness, bits| statistics::dynamic_density(integer(&a[0]) as u64, (&a[1], &a[2]), witness, bits)),
    operator((Kind::Density, "limit"), &[ABSCISSA, ORDINATE], "The limit of F_k(x + iy)",
        Witnessed::Eigenvector, |a, witness, _| Ok(Function::dominant(witness)?.density()(&a[0], &a[1]))),
];

pub(super) static TABLE: Table = Table { entries: CATALOGUE, admit: |_, _| Ok(()), exact, digit_limit };

fn exact(name: &str, arguments: &[RBig]) -> Option<RBig> {
    match (name, arguments) {
        ("log", [x]) if x.is_one() => Some(RBig::ZERO),
        ("arctan" | "polylog", [.., x]) if x.is_zero() => Some(RBig::ZERO),
        ("exp" | "probability" | "eigenfunction", [x, ..]) if x.is_zero() => Some(RBig::ONE),
        // The dominant eigenfunction of G_2 is Gauss's density.
        ("eigenfunction", [x, s]) if *s == 2.into() => Some(RBig::ONE / (RBig::ONE + x)),
        ("root", [x, n]) => enclosure::exact_power(x, &(RBig::ONE / n), EXACT_BITS),
        ("power", [x, y]) => enclosure::exact_power(x, y, EXACT_BITS),
        ("gamma-function", [x]) if x.is_int() && integer(x) <= 10_000 => {
            Some((1..integer(x)).map(IBig::from).product::<IBig>().into())
        }
        _ => None,
    }
}

/// The limit on the digits of a formula, by the method that it takes.
fn digit_limit(name: &str, arguments: &[RBig]) -> Limit {
    match (name, arguments) {
        ("zeta", [s]) if enclosure::has_fast_zeta(s) => Limit::Digits,
        ("polylog", [_, x]) if enclosure::has_fast_polylog(x) => Limit::Digits,
        ("zeta" | "polylog" | "hurwitz-zeta" | "dirichlet-l" | "dedekind-zeta", _) => Limit::ZetaDigits,
        _ => Limit::Digits,
    }
}
