//! Constants, densities and eigenvalues against values from Arb and PARI.

use latcert::{
    Certificate, Enclosed, Limit, Number, Quantity, RequestError, Spectrum, SpectrumMethod, verify,
};
use num_traits::Signed;

use crate::oracle::{Q, integer, q};

fn exact(number: &Number) -> Q {
    q(&number.to_string())
}

pub fn decimal(text: &str) -> Q {
    exact(&text.parse().unwrap())
}

/// A request in the words of the data files: a kind, a name and parameters.
pub fn request(words: &str, digits: usize) -> Result<Enclosed, RequestError> {
    match words.split(' ').collect::<Vec<_>>()[..] {
        ["spectrum", _, s, count] => {
            Spectrum::new(s.parse().unwrap()).count(count.parse().unwrap()).enclose(digits)
        }
        ["constant", name, ref arguments @ ..] => {
            Quantity::constant(name, arguments.iter().copied())?.enclose(digits)
        }
        ["density", name, ref arguments @ ..] => {
            Quantity::density(name, arguments.iter().copied())?.enclose(digits)
        }
        ["volume", name, ref arguments @ ..] => {
            Quantity::volume(name, arguments.iter().copied())?.enclose(digits)
        }
        _ => panic!("{words}"),
    }
}

/// The ends of the last enclosure, once the certificate has been written, read and verified.
#[track_caller]
pub fn ends(enclosed: &Enclosed) -> (Q, Q) {
    let mut json = Vec::new();
    enclosed.certificate().write_json(&mut json).unwrap();
    assert_eq!(verify(&Certificate::from_json(&json).unwrap()).unwrap(), *enclosed.statement());
    let last = enclosed.values().last().unwrap();
    (exact(&last.lower()), exact(&last.upper()))
}

#[track_caller]
fn digits(words: &str, count: usize) -> String {
    request(words, count).unwrap().values().last().unwrap().digits(count).unwrap()
}

fn check_file(data: &str) -> usize {
    let lines = data.lines().filter(|line| !line.starts_with('#'));
    let check = |line: &&str| {
        let (words, text) = line.rsplit_once(' ').unwrap();
        let known =
            text.split('e').next().unwrap().trim_start_matches(['-', '0', '.']).replace('.', "").len();
        let value = decimal(text);
        // Every digit of the reference is reproduced, from an enclosure that is as narrow as promised.
        let enclosed = request(words, known).unwrap_or_else(|error| panic!("{words}: {error}"));
        let (lower, upper) = ends(&enclosed);
        assert_eq!(decimal(&enclosed.values().last().unwrap().digits(known).unwrap()), value, "{words}");
        assert!((upper - lower) * integer(10).pow(known as i32 + 3) < value.abs(), "{words}");
        // A coarse enclosure holds the reference itself, or the next number of its length.
        let (lower, upper) = ends(&request(words, 3).unwrap());
        let slack = value.abs() / integer(10).pow(known as i32 - 1);
        assert!(lower - &slack <= value && value <= upper + slack, "{words}");
        true
    };
    lines.filter(check).count()
}

#[test]
fn every_reference_value_of_the_operator_is_enclosed() {
    assert_eq!(check_file(include_str!("../data/operator.txt")), 46);
}

#[test]
fn every_function_agrees_with_pari() {
    assert!(check_file(include_str!("../data/functions.txt")) > 50);
}

#[test]
fn the_mean_leaves_the_printed_one_at_the_31st_decimal() {
    let printed = "1.35113157449165900179386800525646466844047897085087";
    let certified = digits("constant mean", 51);
    assert_eq!(printed.chars().zip(certified.chars()).position(|(a, b)| a != b), Some("1.".len() + 30));
}

#[test]
fn the_probabilities_add_up_to_the_closed_form_of_the_mean() {
    let sum: Q = (0..24).map(|k| decimal(&digits(&format!("constant probability {k}"), 16))).sum();
    assert!((decimal(&digits("constant mean", 20)) - sum).abs() < decimal("1e-15"));
}

/// To 10 digits k = 70 is past the iteration, and to 40 digits it is not.
#[test]
fn iteration_and_the_dominant_term_give_the_same_digits() {
    for words in ["constant probability 70", "density dynamic 70 1/2 1/3"] {
        let has_vectors =
            |digits| format!("{:?}", request(words, digits).unwrap().certificate()).contains("vectors: Some");
        assert!(has_vectors(10) && !has_vectors(40));
        assert_eq!(digits(words, 10)[..11], digits(words, 40)[..11]);
    }
    assert!(digits("constant probability 1000000", 5).ends_with("e-700147"));
}

#[test]
fn the_two_routes_to_the_dominant_eigenvalue_overlap() {
    for s in ["4", "3/2", "1.001", "25/2", "100"] {
        let [(a, b), (c, d)] = [SpectrumMethod::Laguerre, SpectrumMethod::CollatzWielandt]
            .map(|method| ends(&Spectrum::new(s.parse().unwrap()).method(method).enclose(25).unwrap()));
        assert!(a <= d && c <= b, "{s}");
    }
}

#[test]
fn exact_values_end_at_once_and_are_not_padded() {
    for (words, expected) in [
        ("constant log 1", "0"),
        ("constant arctan 0", "0"),
        ("constant polylog 3 0", "0"),
        ("constant exp 0", "1"),
        ("constant probability 0", "1"),
        ("constant root 1/8 3", "0.5"),
        ("constant power 4/9 -3/2", "3.375"),
        ("constant power 27 -1/3", "0.33333333"),
        ("constant power 1e-20 1/2", "1e-10"),
        ("constant gamma-function 6", "120"),
        ("constant gamma-function 21", "2.4329020e18"),
        ("density eigenfunction 1 2", "0.5"),
        ("spectrum eigenvalue 2 1", "1"),
    ] {
        let (lower, upper) = ends(&request(words, 8).unwrap());
        assert_eq!((digits(words, 8).as_str(), lower), (expected, upper), "{words}");
    }
}

#[test]
fn digits_beside_a_short_decimal_are_right_or_withheld() {
    assert_eq!(digits("constant exp -1e-40", 5), "0.99999");
    assert_eq!(digits("constant exp 1e-40", 5), "1.0000");
    let too_close = request("constant zeta 5000", 5).unwrap();
    let (lower, upper) = ends(&too_close);
    assert!(too_close.values()[0].digits(5).is_none() && lower < integer(1) && integer(1) < upper);
}

#[test]
fn bad_requests_are_refused_with_the_reason() {
    let reason = |words: &str| match request(words, 5) {
        Err(RequestError::Invalid(reason)) => format!("{words}: {reason}\n"),
        other => panic!("{words}: {other:?}"),
    };
    let requests = [
        "spectrum eigenvalue 1 1",
        "spectrum eigenvalue 2 0",
        "constant zeta 1",
        "constant zeta",
        "constant zeta 2 3",
        "constant zeta t=2",
        "constant zeta 2 s=2",
        "constant zeta two",
        "constant log 0",
        "constant hurwitz-zeta 2 -1",
        "constant polylog 1 1",
        "constant polylog 2 1.5",
        "constant polylog 0 1/2",
        "constant gamma-function -2",
        "constant gamma-function 1/3",
        "constant dirichlet-l 2 -12",
        "constant dirichlet-l 2 5",
        "constant dirichlet-l 1/2 -4",
        "constant probability 1/2",
        "constant trace 1 1",
        "density eigenfunction 2",
        "density limit 1/2 0.51",
        "density pi",
    ];
    insta::assert_snapshot!(requests.map(reason).concat());
    assert!(matches!(request("constant pi", 0), Err(RequestError::Invalid(_))));
}

#[test]
fn each_limit_is_enforced_before_the_work() {
    for (words, digits, limit) in [
        ("constant pi", 500_001, Limit::Digits),
        ("constant zeta 5", 10_001, Limit::ZetaDigits),
        ("constant polylog 2 0.95", 10_001, Limit::ZetaDigits),
        ("constant variance", 1201, Limit::OperatorDigits),
        ("spectrum eigenvalue 4 401", 1, Limit::Eigenvalues),
        ("spectrum eigenvalue 4 400", 1200, Limit::Order),
        ("spectrum eigenvalue 100.5 1", 1, Limit::Weight),
        ("constant probability 500", 1000, Limit::Iterations),
        ("constant exp -1000001", 1, Limit::Argument),
        ("constant log 1e10000", 1, Limit::Parameter),
        ("constant power 11 1000000", 1, Limit::Magnitude),
    ] {
        assert_eq!(request(words, digits).unwrap_err(), RequestError::Limit(limit), "{words}");
    }
}
