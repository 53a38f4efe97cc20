//! Pairs of certificates that differ in one place, of which the checker accepts only the first.

use latcert::{Certificate, Condition, VerifyError, verify};
use serde_json::{Value, json};

/// A matrix from rows that are separated by semicolons.
pub fn matrix(text: &str) -> Value {
    text.split(';').map(vector).collect()
}

pub fn vector(text: &str) -> Value {
    text.split_whitespace().collect()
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
