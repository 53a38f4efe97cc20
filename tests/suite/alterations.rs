//! Each field of a certificate of each kind, altered in turn.

use std::collections::{BTreeMap, BTreeSet};

use latcert::{Certificate, Verifier};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use serde_json::{Value, json};

use crate::rules::{committed, with};

/// A file under `certificates`, and a change that makes its claim false.
const CASES: [(&str, &str, &str); 20] = [
    ("lll/dependent-rows", "claim/output/8/0", "1000"),
    ("lll/uniform", "claim/delta", "1"),
    ("lll/gaussian", "claim/output/0/0", "1000"),
    ("gauss/plane", "claim/minima_squared/0", "1/7"),
    ("hnf/generators", "claim/output/0/0", "1000"),
    ("vectors/shortest", "claim/norm_squared", "1"),
    ("vectors/closest", "claim/count", "7"),
    ("vectors/a2-tensor", "claim/radius_squared", "1"),
    ("vectors/logarithms", "claim/bound_squared", "1e60"),
    ("invariants/A2", "claim/kissing_number", "4"),
    ("symmetric/B3", "claim/gamma/0/0", "1/2"),
    ("symmetric/period", "claim/output/0/1", "1/100"),
    ("symmetric/so8", "claim/delta", "0.99"),
    ("algebra/m2", "claim/images/0/0/0", "1000"),
    ("algebra/hamilton", "claim/ramification/index", "3"),
    ("algebra/large-prime", "claim/ramification/0/place", "3"),
    ("spectrum/s4-3", "claim/values/0/lower", "0.2"),
    ("volumes/real-3-operator", "claim/parameters/radius", "3"),
    ("volumes/second-minimum", "claim/value/upper", "0"),
    ("constants/centred-mean", "claim/value/lower", "1.1"),
];

fn is_accepted(certificate: &Value) -> bool {
    let read = Certificate::from_json(certificate.to_string().as_bytes());
    read.is_ok_and(|certificate| Verifier::new().max_nodes(1e5).verify(&certificate).is_ok())
}

/// Gathers every value under its field, which is its path without the places in lists.
fn gather<'a>(
    value: &'a Value,
    path: String,
    field: String,
    all: &mut BTreeMap<String, Vec<(String, &'a Value)>>,
) {
    for (key, inner) in value.as_object().into_iter().flatten() {
        gather(inner, format!("{path}/{key}"), format!("{field}/{key}"), all);
    }
    for (index, inner) in value.as_array().into_iter().flatten().enumerate() {
        gather(inner, format!("{path}/{index}"), format!("{field}/*"), all);
    }
    all.entry(field).or_default().push((path, value));
}

fn altered(value: &Value) -> Vec<(String, Value)> {
    let named = |all: Vec<(&str, Value)>| all.into_iter().map(|(how, value)| (how.into(), value)).collect();
    match value {
        Value::Bool(truth) => named(vec![("flipped", json!(!truth))]),
        Value::String(text) => named(vec![
            ("zero", json!("0")),
            ("negated", json!(text.strip_prefix('-').map_or(format!("-{text}"), String::from))),
            ("a digit more", json!(format!("{text}1"))),
            ("a third", json!("1/3")),
            ("huge", json!(format!("1{}", "0".repeat(40)))),
        ]),
        Value::Array(items) => named(vec![
            ("emptied", json!([])),
            ("shortened", json!(items[..items.len().saturating_sub(1)])),
            ("lengthened", items.iter().chain(items.last()).cloned().collect()),
            ("reversed", items.iter().rev().cloned().collect()),
        ]),
        Value::Object(fields) => {
            let without = |key: &String| {
                fields.iter().filter(|field| field.0 != key).map(|(k, v)| (k.clone(), v.clone())).collect()
            };
            fields.keys().map(|key| (format!("without {key}"), Value::Object(without(key)))).collect()
        }
        _ => Vec::new(),
    }
}

/// Certificates that differ in one place of the claim or of the witness, each with the field and the change.
fn alterations(certificate: &Value, part: &str) -> Vec<(String, Value)> {
    let (mut rng, mut fields, mut all) = (ChaCha8Rng::seed_from_u64(1), BTreeMap::new(), Vec::new());
    gather(&certificate[part], part.into(), part.into(), &mut fields);
    for (field, places) in &fields {
        for (path, value) in (0..places.len().min(2)).map(|_| &places[rng.random_range(0..places.len())]) {
            let changes = altered(value).into_iter().filter(|(_, new)| new != *value && *new != "-0");
            all.extend(changes.map(|(how, new)| (format!("{field}: {how}"), with(certificate, path, new))));
        }
    }
    all
}

#[test]
fn no_witness_saves_a_false_claim() {
    let mut kinds = BTreeSet::new();
    for (name, path, value) in CASES {
        let (true_one, false_one) = (committed(name), with(&committed(name), path, value));
        assert!(is_accepted(&true_one) && !is_accepted(&false_one), "{name}");
        for (change, certificate) in alterations(&false_one, "witness") {
            assert!(!is_accepted(&certificate), "{name}, {change}");
        }
        // Any verdict will do for a true claim with a spoiled witness, but there has to be one.
        alterations(&true_one, "witness").iter().for_each(|(_, certificate)| _ = is_accepted(certificate));
        kinds.insert(true_one["kind"].to_string());
    }
    assert_eq!(kinds.len(), 17);
}

/// Each change in the snapshot leaves the claim true: it weakens it, or touches what it does not depend on.
#[test]
fn an_altered_claim_is_accepted_only_if_it_is_still_true() {
    let mut accepted = BTreeSet::new();
    for (name, ..) in CASES {
        let changes = alterations(&committed(name), "claim")
            .into_iter()
            .filter(|(_, certificate)| is_accepted(certificate));
        accepted.extend(changes.map(|(change, _)| format!("{name}, {change}\n")));
    }
    insta::assert_snapshot!(String::from_iter(accepted));
}

#[test]
fn a_list_of_values_does_not_pass_for_an_object() {
    for (name, path, keys) in [
        ("algebra/hamilton", "claim/ramification", "place index"),
        ("algebra/large-prime", "claim/ramification/0", "place index"),
        ("algebra/large-prime", "witness/curves/0", "n a x y q"),
        ("symmetric/g2", "claim/projection", "original distance"),
        ("vectors/a2-tensor", "claim/ranks", "columns classes"),
        ("invariants/A2", "witness/basis", "transform"),
    ] {
        let certificate = committed(name);
        let list: Value = keys
            .split(' ')
            .map(|key| certificate.pointer(&format!("/{path}/{key}")).unwrap().clone())
            .collect();
        let error =
            Certificate::from_json(with(&certificate, path, list).to_string().as_bytes()).unwrap_err();
        assert!(error.to_string().contains("expected an object"), "{path}: {error}");
    }
}
