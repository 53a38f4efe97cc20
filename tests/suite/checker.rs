//! Each rule of the checker, with an accepted and a rejected case that differ in one place.

use latcert::{Certificate, Condition, FormatError, VerifyError, verify};
use num_traits::{One, Signed};
use serde_json::{Value, json};

use crate::oracle::{self, Claim, Q, Random, Rows, from_fn, identity, integer, product, q};
use crate::rules::strings;

fn certificate(claim: &Claim, witness: &Value) -> Value {
    json!({"format": "latcert", "version": 1, "kind": "lll", "witness": witness, "claim": {
        "delta": claim.delta.to_string(), "eta": claim.eta.to_string(), "gram": claim.gram,
        "input": strings(&claim.input), "output": strings(&claim.output), "transform": strings(&claim.transform),
    }})
}

fn check(claim: &Claim, witness: &Value) -> Result<String, VerifyError> {
    let certificate = Certificate::from_json(certificate(claim, witness).to_string().as_bytes()).unwrap();
    verify(&certificate).map(|statement| statement.to_string())
}

fn rows(text: &str) -> Rows {
    text.split(';').map(|row| row.split_whitespace().map(q).collect()).collect()
}

/// The claim that a matrix is reduced as it stands, for δ = 3/4 and η = 1/2.
fn as_it_stands(text: &str, gram: bool) -> Claim {
    let input = rows(text);
    Claim {
        output: input.clone(),
        transform: identity(input.len()),
        input,
        delta: q("3/4"),
        eta: q("1/2"),
        gram,
    }
}

/// Checks both claims, and returns the text of the rejection.
#[track_caller]
fn pair(accepted: &Claim, rejected: &Claim, condition: Condition, row: Option<usize>) -> String {
    check(accepted, &json!({})).unwrap();
    let Err(VerifyError::Rejected(rejection)) = check(rejected, &json!({})) else {
        panic!("not rejected: {rejected:?}")
    };
    assert_eq!((rejection.condition(), rejection.row()), (condition, row), "{rejection}");
    rejection.to_string()
}

#[test]
fn each_rule_rejects_with_its_condition_row_and_values() {
    use Condition::*;
    let (basis, form) = (|text| as_it_stands(text, false), |text| as_it_stands(text, true));
    let unit = basis("1 0; 0 1");
    let with = |delta, eta| Claim { delta: q(delta), eta: q(eta), ..unit.clone() };
    let moved =
        |transform| Claim { transform: rows(transform), input: rows("1 0; 7 2"), ..basis("1 0; 0 2") };
    let scaled = |corner| Claim { input: unit.input.clone(), transform: rows(corner), ..basis(corner) };
    let relation = |transform| Claim { input: rows("2; 4"), transform: rows(transform), ..basis("0; 2") };
    let changed_form =
        |output| Claim { input: rows("2 3; 3 6"), transform: rows("1 0; -1 1"), ..form(output) };
    let messages = [
        pair(&with("1", "1/2"), &with("101/100", "1/2"), Parameters, None),
        pair(&with("26/100", "1/2"), &with("1/4", "1/2"), Parameters, None),
        pair(&with("3/4", "1/2"), &with("3/4", "49/100"), Parameters, None),
        pair(&with("9/16", "74/100"), &with("9/16", "3/4"), Parameters, None),
        pair(&unit, &Claim { output: rows("1 0 0; 0 1 0"), ..unit.clone() }, Shape, None),
        pair(&unit, &Claim { transform: rows("1 0"), ..unit.clone() }, Shape, None),
        pair(&basis("1 0"), &form("1 0"), Shape, None),
        pair(&form("4 1; 1 4"), &form("4 1; 2 4"), Symmetry, Some(2)),
        pair(&moved("1 0; -7 1"), &moved("1 0; -6 1"), Product, Some(2)),
        pair(&changed_form("2 1; 1 2"), &changed_form("2 1; 1 3"), Product, Some(2)),
        pair(&scaled("1 0; 0 -1"), &scaled("1 0; 0 -2"), Unimodular, None),
        pair(&scaled("1 0; 0 1"), &scaled("1 0; 0 3/2"), Unimodular, None),
        pair(&relation("2 -1; 1 0"), &relation("4 -2; 1 0"), Unimodular, None),
        pair(&basis("0 0; 1 0"), &basis("1 0; 0 0"), Independence, Some(2)),
        pair(&basis("2 0; 1 2"), &basis("2 0; 1 0"), Independence, Some(2)),
        pair(&form("1 0; 0 1"), &form("1 0; 0 -1"), Independence, Some(2)),
        pair(
            &basis("100 0 0; 0 100 0; -50 0 100"),
            &basis("100 0 0; 0 100 0; -51 0 100"),
            SizeReduction,
            Some(3),
        ),
        pair(&form("4 0; 0 3"), &form("4 0; 0 2999/1000"), Lovasz, Some(2)),
        pair(&form("0 0 0; 0 4 2; 0 2 3"), &form("0 0 0; 0 4 2; 0 2 2"), Lovasz, Some(3)),
    ];
    insta::assert_snapshot!(messages.join("\n"));
}

/// The exact inverse of μ, rounded to `bits` bits after the point.
fn orthogonalizer(gram: &Rows, bits: usize) -> Rows {
    let (mu, _) = oracle::gram_schmidt(gram).unwrap();
    let mut x = identity(gram.len());
    for (i, row) in mu.iter().enumerate() {
        (0..i).for_each(|j| oracle::subtract_row(&mut x, i, &row[j], j));
    }
    from_fn(x.len(), x.len(), |i, j| (&x[i][j] * integer(2).pow(bits as i32)).round())
}

#[test]
fn the_verdict_at_the_boundary_is_exact_whatever_the_witness() {
    let mut tested = 0;
    for mut random in Random::cases(40) {
        let (n, bits) = (2 + random.below(5), random.pick(&[4, 30, 90]));
        let mut basis = random.matrix(n, n + 2, bits);
        let stretch = integer(2).pow(random.pick(&[0, 0, 40, 1100]));
        basis[n - 1].iter_mut().for_each(|entry| *entry *= &stretch);
        let output = oracle::textbook_lll(basis, &q("7/10"), &q("7/10"));
        let gram = oracle::gram(&output);
        let (delta, eta) = oracle::quality(&gram).unwrap();
        let (transform, inverse) = random.unimodular(n, 3);
        let input = product(&inverse, &output);
        let tight = Claim {
            input,
            output,
            transform,
            delta: delta.clone().min(Q::one()),
            eta: eta.clone().max(q("1/2")),
            gram: false,
        };
        let junk =
            from_fn(n, n, |i, j| if i == j { integer(7) } else { random.integer(if j < i { 3 } else { 0 }) });
        let hints = [1, 4, 8, 60].map(|bits| orthogonalizer(&gram, bits));
        for hint in hints.iter().chain([&junk]) {
            let witness = json!({"orthogonalizer": strings(hint), "inverse": strings(&random.pick(&[inverse.clone(), junk.clone()]))});
            assert!(check(&tight, &witness).is_ok(), "{tight:?}");
            for excess in [q("1/1000"), q("1/1000000000"), q("1/2").pow(200)] {
                let over = Claim { delta: &delta + &excess, ..tight.clone() };
                let under = Claim { eta: &eta - &excess, ..tight.clone() };
                assert!(check(&over, &witness).is_err() && check(&under, &witness).is_err(), "{tight:?}");
                tested += usize::from(over.delta <= Q::one()) + usize::from(under.eta >= q("1/2"));
            }
        }
    }
    assert!(tested > 500, "only {tested} false claims had parameters in range");
}

#[test]
fn the_verdict_on_an_altered_claim_is_that_of_the_oracle() {
    let mut verdicts = [0, 0];
    for mut random in Random::cases(150) {
        let (n, gram) = (random.pick(&[1, 2, 3, 4, 10]), random.pick(&[false, true]));
        let output = from_fn(n, n, |i, j| if i == j { integer(9) } else { random.integer(1) });
        let output = if gram { oracle::gram(&output) } else { output };
        let (transform, inverse) = random.unimodular(n, 2);
        let mut input = product(&inverse, &output);
        if gram {
            input = product(&input, &oracle::transpose(&inverse));
        }
        let mut claim = Claim { input, output, transform, delta: q("3/4"), eta: q("1/2"), gram };
        let (i, j) = (random.below(n), random.below(n));
        match random.below(5) {
            0 => claim.input[i][j] += Q::one(),
            1 => claim.output[i][j] += Q::one(),
            2 => claim.transform[i][j] += Q::one(),
            3 if !gram => {
                let factor = integer(random.pick(&[-1, 0, 2]));
                claim.transform[n - 1]
                    .iter_mut()
                    .chain(&mut claim.output[n - 1])
                    .for_each(|entry| *entry *= &factor);
            }
            _ => {}
        }
        let witness = random.pick(&[json!({}), json!({"inverse": strings(&inverse)})]);
        assert_eq!(check(&claim, &witness).is_ok(), claim.is_true(), "{claim:?}");
        verdicts[usize::from(claim.is_true())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 30), "{verdicts:?}");
}

#[test]
fn volumes_do_not_pass_a_sublattice_of_a_triangular_input() {
    for size in [integer(1), integer(2).pow(70) - Q::one(), q("1/3")] {
        for factor in [1, -1, 2, -2, 3].map(integer) {
            let input = from_fn(3, 3, |i, j| &size * integer(u8::from(i == j)));
            let transform =
                from_fn(
                    3,
                    3,
                    |i, j| if (i, j) == (2, 2) { factor.clone() } else { integer(u8::from(i == j)) },
                );
            let claim =
                Claim { output: product(&transform, &input), input, transform, ..as_it_stands("1", false) };
            let verdict = check(&claim, &json!({"orthogonalizer": strings(&identity(3))}));
            assert_eq!(verdict.is_ok(), factor.abs().is_one(), "{claim:?}");
        }
    }
    // The determinant of a Gram matrix is the square of a volume already, and a zero row leaves less volume.
    let form =
        Claim { input: rows("4 0; 0 4"), transform: rows("1 0; 0 2"), ..as_it_stands("4 0; 0 16", true) };
    assert!(check(&form, &json!({"orthogonalizer": strings(&identity(2))})).is_err());
    let flat = Claim { input: identity(2), transform: rows("0 0; 1 0"), ..as_it_stands("0 0; 1 0", false) };
    assert!(check(&flat, &json!({"orthogonalizer": strings(&identity(1))})).is_err());
    // Doubling a row clears the denominator, and leaves the numerators as they were.
    let halved =
        Claim { input: rows("1/2 0; 0 1/2"), transform: rows("2 0; 0 2"), ..as_it_stands("1 0; 0 1", false) };
    assert!(check(&halved, &json!({"orthogonalizer": strings(&identity(2))})).is_err());
}

#[test]
fn a_rejection_rounds_toward_the_bound_and_counts_zero_rows() {
    let after_zero =
        |inner: &str, last: &str| as_it_stands(&format!("0 0 0; 0 1 {inner}; 0 {inner} {last}"), true);
    let (good, hint) = (after_zero("1/2", "1"), json!({"orthogonalizer": strings(&identity(2))}));
    let (tiny, far) = ("5000000001/10000000000", format!("5{}1/1{}", "0".repeat(39), "0".repeat(41)));
    let mut messages = vec![check(&good, &json!({})).unwrap()];
    for claim in [
        after_zero(tiny, "1"),
        after_zero(&far, "1"),
        after_zero("51/100", "2"),
        after_zero("0", "7499999999/10000000000"),
    ] {
        messages.push(check(&claim, &json!({})).unwrap_err().to_string());
        assert_eq!(check(&claim, &hint).unwrap_err().to_string(), messages[messages.len() - 1]);
    }
    let inexact = Claim { eta: q("5100001/10000000"), ..after_zero("5100002/10000000", "1") };
    messages.push(check(&inexact, &json!({})).unwrap_err().to_string());
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn a_witness_of_the_wrong_form_is_refused() {
    let claim = as_it_stands("1 0; 0 1", false);
    check(
        &claim,
        &json!({"orthogonalizer": strings(&rows("1 0; 5 1")), "inverse": strings(&rows("1 0; 5 1"))}),
    )
    .unwrap();
    for (field, hint) in [
        ("orthogonalizer", "1 1; 5 1"),
        ("orthogonalizer", "1 0; 5 0"),
        ("orthogonalizer", "1 0; 5 -1"),
        ("orthogonalizer", "1 0; 5/2 1"),
        ("orthogonalizer", "1"),
        ("inverse", "1 0; 5/2 1"),
        ("inverse", "1 0"),
    ] {
        let verdict = check(&claim, &json!({field: strings(&rows(hint))}));
        assert!(matches!(verdict, Err(VerifyError::Witness(_))), "{field} {hint}");
    }
}

#[test]
fn what_does_not_follow_the_format_is_refused_with_its_place() {
    let good = certificate(&as_it_stands("5", false), &json!({})).to_string();
    Certificate::from_json(good.as_bytes()).unwrap();
    let wide = format!("[[{}]]", vec!["\"1\""; 10_001].join(","));
    let changes = [
        ("\"latcert\"", "\"other\""),
        ("\"version\":1", "\"version\":2"),
        ("\"lll\"", "\"bkz\""),
        ("\"kind\"", "\"note\":1,\"kind\""),
        ("\"gram\"", "\"rank\":\"1\",\"gram\""),
        ("\"witness\":{}", "\"witness\":{\"hint\":[]}"),
        ("\"witness\":{}", "\"witness\":{\"inverse\":null}"),
        ("\"witness\":{}", "\"witness\":[]"),
        ("\"gram\":false", "\"gram\":false,\"gram\":true"),
        ("\"gram\":false,", ""),
        ("\"3/4\"", "0.75"),
        ("[[\"5\"]]", "[[5]]"),
        ("[[\"5\"]]", "[[\"5\"],[]]"),
        ("[[\"5\"]]", "[[[\"5\"]]]"),
        ("[[\"5\"]]", "[[\"1/0\"]]"),
        ("{}}", "{}} junk"),
        ("{}}", "{"),
        ("[[\"5\"]]", "[[\"1e1000001\"]]"),
        ("[[\"5\"]]", &wide),
    ];
    let refusals =
        changes.map(|(old, new)| match Certificate::from_json(good.replacen(old, new, 1).as_bytes()) {
            Err(FormatError::Limit(message)) => format!("limit: {message}"),
            other => format!("malformed: {}", other.unwrap_err()),
        });
    insta::assert_snapshot!(refusals.join("\n"));
}

#[test]
fn the_example_in_the_manual_verifies() {
    let page = include_str!("../../docs/certificates.md");
    let json = page.split_once("```json\n").unwrap().1.split_once("```").unwrap().0;
    let certificate = Certificate::from_json(json.as_bytes()).unwrap();
    assert!(page.contains(&verify(&certificate).unwrap().to_string()));
    let mut written = Vec::new();
    certificate.write_json(&mut written).unwrap();
    assert_eq!(String::from_utf8(written).unwrap(), json);
}
