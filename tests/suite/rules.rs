//! Pairs of certificates that differ in one place, of which the checker accepts only the first.

use latcert::{Certificate, Condition, VerifyError, verify};
use serde_json::{Value, json};

use crate::oracle::{Q, Rows};

/// A matrix from rows that are separated by semicolons.
pub fn matrix(text: &str) -> Value {
    text.split(';').map(vector).collect()
}

pub fn vector(text: &str) -> Value {
    text.split_whitespace().collect()
}

pub fn strings(rows: &Rows) -> Value {
    rows.iter().map(|row| row.iter().map(Q::to_string).collect::<Value>()).collect()
}

pub fn certificate(kind: &str, claim: Value, witness: Value) -> Value {
    json!({"format": "latcert", "version": 1, "kind": kind, "claim": claim, "witness": witness})
}

pub fn check(certificate: &Value) -> Result<String, VerifyError> {
    verify(&Certificate::from_json(certificate.to_string().as_bytes()).unwrap())
        .map(|statement| statement.to_string())
}

/// The certificate with another value at a path such as `claim/output/1/0`.
pub fn with(certificate: &Value, path: &str, value: impl Into<Value>) -> Value {
    let mut changed = certificate.clone();
    *path.split('/').fold(&mut changed, |place, key| match key.parse::<usize>() {
        Ok(index) => &mut place[index],
        Err(_) => &mut place[key],
    }) = value.into();
    changed
}

/// Checks both, and returns the text of the rejection.
#[track_caller]
pub fn pair(accepted: &Value, rejected: &Value, condition: Condition) -> String {
    check(accepted).unwrap();
    let Err(VerifyError::Rejected(rejection)) = check(rejected) else {
        panic!("{:?}: {rejected}", check(rejected))
    };
    assert_eq!(rejection.condition(), condition, "{rejection}");
    rejection.to_string()
}

/// The same for a change at one path.
#[track_caller]
pub fn changed(accepted: &Value, path: &str, value: impl Into<Value>, condition: Condition) -> String {
    pair(accepted, &with(accepted, path, value), condition)
}

/// A file under `certificates`.
pub fn committed(name: &str) -> Value {
    let path = format!("{}/certificates/{name}.json", env!("CARGO_MANIFEST_DIR"));
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// The claim that a number lies between two ends. The words are a kind, a name and parameters in order, as in the
/// data files. The checker itself says which parameter it misses next.
pub fn named(words: &str, lower: &str, upper: &str) -> Value {
    let mut words = words.split(' ');
    let (kind, name) = (words.next().unwrap(), words.next().unwrap());
    let (claim, value) =
        (json!({"name": name, "parameters": {}, "closed_form": ""}), json!({"lower": lower, "upper": upper}));
    let mut probe =
        with(&certificate(kind, claim, json!({})), "claim/value", json!({"lower": "0", "upper": "0"}));
    while let Err(VerifyError::Malformed(reason)) = check(&probe) {
        let parameter = reason.split_once("needs the parameter ").unwrap_or_else(|| panic!("{reason}")).1;
        let default = match parameter {
            "n" => "2",
            "s" => "4",
            "norm" => "frobenius",
            "method" => "siegel",
            _ => "0",
        };
        probe["claim"]["parameters"][parameter] = words.next().unwrap_or(default).into();
    }
    probe["claim"].as_object_mut().unwrap().remove("closed_form");
    with(&probe, "claim/value", value)
}
