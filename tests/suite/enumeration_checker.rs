//! The checker's enumeration against theta series, with every vector on the last shell a tie.

use std::sync::{Arc, Mutex};

use latcert::{Certificate, Condition, Verifier, VerifyError};
use serde_json::{Value, json};

use crate::oracle::{self, Q, Random, Rows, from_fn, identity, integer, product, q};
use crate::rules::{certificate, changed, check, matrix, strings, vector, with};

fn ball(gram: &Rows, radius: &Q, count: u64) -> Value {
    let claim = json!({"gram": true, "input": strings(gram), "radius_squared": radius.to_string(), "count": count.to_string()});
    certificate("ball", claim, json!({"transform": strings(&identity(gram.len()))}))
}

fn scaled(gram: &Rows, scale: &Q) -> Rows {
    from_fn(gram.len(), gram.len(), |i, j| &gram[i][j] * scale)
}

fn e8() -> Rows {
    let is_edge = |i: usize, j: usize| (i + 1 == j && j < 7) || (i, j) == (4, 7);
    from_fn(8, 8, |i, j| integer(if i == j { 2 } else { -i32::from(is_edge(i.min(j), i.max(j))) }))
}

/// With long entries, no integer lies between the last shell and what rounding could make of it.
#[test]
fn e8_has_its_shells_in_any_basis_and_at_any_scale() {
    for (mut random, scale) in
        Random::cases(4).zip(["1", "3", "1/3", "3"].into_iter().zip([1, 37, 5, 200]).cycle())
    {
        let (scale, transform) = (q(scale.0).pow(scale.1), random.unimodular(8, 1).0);
        let good = with(
            &ball(&scaled(&e8(), &scale), &(&scale * integer(4)), 240 + 2160),
            "witness/transform",
            strings(&transform),
        );
        changed(
            &good,
            "claim/radius_squared",
            (scale * q("3999999999/1000000000")).to_string(),
            Condition::Value,
        );
    }
}

#[test]
fn a_deep_hole_of_e8_has_sixteen_neighbours() {
    // Half of a vector of norm 4.
    let scale = integer(7).pow(50);
    let around =
        with(&ball(&scaled(&e8(), &scale), &scale, 16), "claim/target", vector("1/2 0 1/2 0 0 0 0 0"));
    changed(&around, "claim/count", "15", Condition::Value);
    check(&with(&around, "witness/origin", vector("1e7 -3 0 0 5 0 0 1e12"))).unwrap();
}

/// Jacobi: a number is a sum of four squares in 8 times as many ways as the sum of its divisors that 4 does not divide.
#[test]
fn a_tree_of_many_tasks_counts_the_sums_of_four_squares() {
    let count = (1..=350).flat_map(|m| (1..=m).filter(move |d| m % d == 0 && d % 4 != 0)).sum::<u64>() * 8;
    let claim = with(&ball(&identity(4), &integer(350), count), "claim/target", vector("0 0 0 0"));
    let (seen, read) = (Arc::new(Mutex::new((0, 0.0))), with(&claim, "claim/count", (count + 1).to_string()));
    let last = seen.clone();
    let verifier = Verifier::new().on_progress(move |nodes, expected| {
        let mut last = last.lock().unwrap();
        *last = (last.0.max(nodes), expected);
    });
    verifier.verify(&Certificate::from_json(read.to_string().as_bytes()).unwrap()).unwrap();
    let (nodes, expected) = *seen.lock().unwrap();
    assert!((0.9..1.1).contains(&(nodes as f64 / expected)) && nodes > count, "{nodes} {expected}");
}

#[test]
fn the_minimum_and_its_count_are_those_of_a_plain_enumeration() {
    for mut random in Random::cases(25) {
        let (n, bits) = (2 + random.below(4), random.pick(&[2, 3, 40]));
        let basis =
            from_fn(n, n, |i, j| if i == j { integer(1u64 << bits) } else { random.integer(bits - 1) });
        let Some((least, count)) = oracle::minimum(&oracle::gram(&basis)) else { continue };
        let gram = oracle::gram(&product(&random.unimodular(n, 1).0, &basis));
        changed(
            &ball(&gram, &least, count as u64),
            "claim/radius_squared",
            (least - integer(1)).to_string(),
            Condition::Value,
        );
    }
}

#[test]
fn coefficients_and_weights_past_the_reach_of_doubles_are_exact() {
    // These are bases of Z², of Z² with one side stretched, and of Z³.
    for (basis, radius, count) in [
        ("1 0; 3000000 1", 2, 8),
        ("1 0; 1000000000000000 1", 2, 8),
        ("1 0; 0 1000000", 10_000, 200),
        ("1000000 0; 0 1", 10_000, 200),
        ("1 0 0; 0 1 0; 0 5000000 1", 3, 26),
    ] {
        let rows: Rows = basis.split(';').map(|row| row.split_whitespace().map(q).collect()).collect();
        changed(&ball(&oracle::gram(&rows), &integer(radius), count), "claim/count", "6", Condition::Value);
    }
}

/// So far from the origin the walk gives up, and the exact tree takes the children of a node in its own order.
#[test]
fn a_lopsided_ball_far_from_the_origin_has_the_points_of_its_box() {
    for (mut random, far) in Random::cases(12).zip([0, 1 << 25, -1 << 25].into_iter().cycle()) {
        let centre = [(); 3].map(|()| random.below(10) as i64);
        let square = |k: usize, x: i64| (10 * x - centre[k]).pow(2) * (k as i64 + 1);
        let points = (-6..=6).flat_map(|x| (-6..=6).flat_map(move |y| (-6..=6).map(move |z| [x, y, z])));
        let count = points.filter(|&[x, y, z]| square(0, x) + square(1, y) + square(2, z) <= 1500).count();
        let gram = from_fn(3, 3, |i, j| integer(if i == j { i + 1 } else { 0 }));
        let target: Value = centre.iter().map(|tenths| format!("{}/10", tenths + 10 * far)).collect();
        changed(
            &with(&ball(&gram, &integer(15), count as u64), "claim/target", target),
            "claim/count",
            "0",
            Condition::Value,
        );
    }
}

#[test]
fn a_short_list_keeps_few_vectors() {
    let line = |radius: u64| {
        with(&ball(&identity(1), &integer(radius * radius), 2 * radius), "claim/vectors", matrix("1"))
    };
    let reasons =
        [10_001, 10_002].map(|radius| crate::rules::pair(&line(1), &line(radius), Condition::Value));
    assert!(reasons[0].ends_with("not 10001 x 1") && reasons[1].contains("over 10000 more"), "{reasons:?}");
}

#[test]
fn the_limit_on_nodes_holds_before_and_during_the_walk() {
    let refusal = |claim: &Value, max_nodes: f64| {
        let read = Certificate::from_json(claim.to_string().as_bytes()).unwrap();
        let Err(VerifyError::Undecided(reason)) = Verifier::new().max_nodes(max_nodes).verify(&read) else {
            panic!("{claim}")
        };
        reason
    };
    // Half of the volume of a ball of radius 10^10 in four dimensions is 2.47e40.
    let huge = ball(&identity(4), &integer(10).pow(20), 0);
    assert!(refusal(&huge, 1e11).contains("would take about 2e40 nodes"));
    // Seen from a target that is far off the span, only the rest of the radius counts.
    let claim = json!({"gram": false, "input": matrix("1e9 0"), "target": vector("0 4e30"), "radius_squared": "25e60", "count": "0"});
    assert!(
        refusal(&certificate("ball", claim, json!({"transform": [["1"]]})), 1e11)
            .contains("would take about 6e21 nodes")
    );
    // Long entries make each node count for more.
    let (short, long) = (integer(1), integer(2).pow(64_000));
    let line = |scale: &Q| ball(&scaled(&identity(1), scale), &(scale * integer(400)), 40);
    let read = Certificate::from_json(line(&short).to_string().as_bytes()).unwrap();
    Verifier::new().max_nodes(1e4).verify(&read).unwrap();
    assert!(refusal(&line(&long), 1e6).contains("has taken"));
    assert!(refusal(&ball(&e8(), &integer(4), 2400), 1e3).contains("has taken"));
}
