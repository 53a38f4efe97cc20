//! Reduction and `certify` against the oracle.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use latcert::{Condition, Lll, LllError, Matrix, Method, Reduction};
use num_traits::{One, Signed, Zero};

use crate::oracle::{self, Claim, Q, Random, Rows, from_fn, integer, number, product, q, to_matrix, to_rows};

const METHODS: [Method; 2] = [Method::Auto, Method::Exact];

/// Reduces, and has the oracle confirm the result.
#[track_caller]
pub fn confirmed(input: &Rows, gram: bool, (delta, eta): (&str, &str), method: Method) -> Reduction {
    let (delta, eta) = (q(delta), q(eta));
    let lll = Lll::new().delta(number(&delta)).eta(number(&eta)).method(method);
    let result = if gram { lll.reduce_gram(&to_matrix(input)) } else { lll.reduce(&to_matrix(input)) };
    let reduction = result.unwrap_or_else(|error| panic!("{error}: {input:?}"));
    let (output, transform) = (to_rows(reduction.output()), to_rows(reduction.transform()));
    let claim = Claim { input: input.clone(), output, transform, delta, eta, gram };
    assert!(claim.is_true(), "{claim:?}");
    reduction
}

/// Small generators of any shape and rank: with ties, fractions, or rows or columns of very different sizes.
fn generators(random: &mut Random) -> Rows {
    let (rows, columns, bits) = (random.below(7), random.below(6), random.pick(&[1, 2, 10, 70]));
    let mut matrix = random.matrix(rows, columns, bits);
    if random.below(3) == 0 {
        let rank = 1 + random.below(3);
        matrix = product(&random.matrix(rows, rank, bits), &random.matrix(rank, columns, bits));
    }
    let scales: Vec<Q> = (0..7).map(|_| integer(2).pow(random.pick(&[0, 0, 30, 200]))).collect();
    match random.below(5) {
        0 => from_fn(rows, columns, |i, j| &matrix[i][j] * &scales[i]),
        1 => from_fn(rows, columns, |i, j| &matrix[i][j] * &scales[j]),
        2 => from_fn(rows, columns, |i, j| &matrix[i][j] / integer(1 + random.below(12))),
        _ => matrix,
    }
}

const PARAMETERS: [(&str, &str); 5] =
    [("99/100", "51/100"), ("99/100", "1/2"), ("1", "1/2"), ("26/100", "1/2"), ("9/10", "9/10")];

#[test]
fn any_generators_are_reduced_to_what_was_asked() {
    for mut random in Random::cases(200) {
        let (input, parameters) = (generators(&mut random), random.pick(&PARAMETERS));
        let ranks = METHODS.map(|method| confirmed(&input, false, parameters, method).rank());
        let form = confirmed(&oracle::gram(&input), true, parameters, random.pick(&METHODS));
        assert_eq!(ranks, [form.rank(); 2]);
    }
}

#[test]
fn the_exact_method_is_the_textbook_algorithm() {
    for mut random in Random::cases(80) {
        let (n, bits) = (1 + random.below(5), random.pick(&[1, 2, 3, 40, 600]));
        let basis = random.matrix(n, n + 1, bits);
        if oracle::gram_schmidt(&oracle::gram(&basis)).is_some() {
            let (delta, eta) = random.pick(&PARAMETERS);
            let reduction = confirmed(&basis, false, (delta, eta), Method::Exact);
            assert_eq!(to_rows(reduction.output()), oracle::textbook_lll(basis, &q(delta), &q(eta)));
        }
    }
}

#[test]
fn a_reduced_basis_is_left_as_it_is() {
    for mut random in Random::cases(5) {
        let reduced = Lll::new().reduce(&to_matrix(&random.matrix(40, 40, 30))).unwrap();
        for method in METHODS {
            assert_eq!(
                Lll::new().method(method).reduce(reduced.output()).unwrap().output(),
                reduced.output()
            );
        }
    }
}

/// A symmetric matrix is semidefinite exactly if no principal minor is negative.
fn is_semidefinite(matrix: &Rows, order: usize) -> bool {
    (1..1usize << order).all(|subset| {
        let chosen: Vec<usize> = (0..order).filter(|i| subset >> i & 1 == 1).collect();
        let minor = from_fn(chosen.len(), chosen.len(), |i, j| matrix[chosen[i]][chosen[j]].clone());
        !oracle::determinant(&minor).is_negative()
    })
}

#[test]
fn exactly_the_forms_that_are_not_semidefinite_are_refused() {
    let mut refused = 0;
    for mut random in Random::cases(150) {
        let (n, rank, bits) = (1 + random.below(5), random.below(6), random.pick(&[1, 3, 150]));
        let mut form = oracle::gram(&random.matrix(n, rank, bits));
        let (i, j, change) = (random.below(n), random.below(n), random.integer(1));
        form[i][j] += change;
        form[j][i] = form[i][j].clone();
        for method in METHODS {
            match Lll::new().method(method).reduce_gram(&to_matrix(&form)) {
                Err(LllError::Indefinite { order, .. }) => {
                    assert!(!is_semidefinite(&form, order), "{form:?}");
                    refused += 1;
                }
                result => assert!(result.is_ok() && is_semidefinite(&form, n), "{form:?}"),
            }
        }
    }
    assert!(refused > 40, "{refused}");
}

/// The shapes that strain floating point, in dimensions where blocks, recursion and gaps all occur.
fn large_inputs() -> Vec<(&'static str, Rows, usize)> {
    let mut random = Random::cases(1).next().unwrap();
    let unit = |i: usize, j: usize| integer(u8::from(i == j));
    let power = |bits: usize| integer(2).pow(bits as i32);
    let modulus = power(60) - integer(93);
    let q_ary = |random: &mut Random, n: usize| {
        from_fn(n, n, |i, j| match (i < n / 2, j < n / 2) {
            (true, false) => random.integer(59),
            (true, true) => unit(i, j),
            (false, _) => &modulus * unit(i, j),
        })
    };
    vec![
        ("knapsack", from_fn(40, 41, |i, j| if j == 0 { random.integer(600) } else { unit(i + 1, j) }), 40),
        ("q-ary", q_ary(&mut random, 70), 70),
        ("blocks of blocks", random.matrix(140, 140, 8), 140),
        ("dependent", product(&random.matrix(40, 20, 50), &random.matrix(20, 40, 50)), 20),
        ("tall", random.matrix(120, 4, 60), 4),
        ("rising rows", from_fn(20, 20, |i, _| random.integer(150 * (i + 1))), 20),
        ("rising columns", from_fn(14, 14, |_, j| random.integer(400 * (j + 1))), 14),
        (
            "falling triangle",
            from_fn(16, 16, |i, j| {
                if j < i { random.integer(3000 - 170 * j) } else { power(3000 - 170 * j) * unit(i, j) }
            }),
            16,
        ),
        ("Kahan", from_fn(90, 90, |i, j| if j < i { -Q::one() } else { unit(i, j) }), 90),
        ("rank 2", from_fn(2, 2, |i, j| if j == 0 { random.integer(20_000) } else { unit(i, j) }), 2),
    ]
}

/// Here the checker, which has its own tests, stands in for the oracle.
#[test]
fn the_fast_path_needs_no_help_on_large_inputs() {
    for (name, input, rank) in large_inputs() {
        let handed_over = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&handed_over);
        let lll = Lll::new().on_progress(move |progress| {
            flag.fetch_or(progress.to_string().contains("exactly"), Ordering::Relaxed);
        });
        assert_eq!(lll.reduce(&to_matrix(&input)).unwrap().rank(), rank, "{name}");
        assert_eq!(lll.reduce_gram(&to_matrix(&oracle::gram(&input))).unwrap().rank(), rank, "{name}");
        assert!(!handed_over.load(Ordering::Relaxed), "{name}");
        lll.method(Method::Exact).reduce(&Matrix::from_rows([[1]]).unwrap()).unwrap();
        assert!(handed_over.load(Ordering::Relaxed), "the exact method no longer reports itself");
    }
}

#[test]
fn the_result_does_not_depend_on_the_number_of_threads() {
    for (name, input, _) in &large_inputs()[..4] {
        let [one, three] = [1, 3].map(|threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| Lll::new().reduce(&to_matrix(input)).unwrap())
        });
        assert!(one.certificate() == three.certificate(), "{name}");
    }
}

#[test]
fn the_exact_method_raises_its_precision() {
    let mut random = Random::cases(1).next().unwrap();
    let knapsack =
        from_fn(24, 25, |i, j| if j == 0 { random.integer(120) } else { integer(u8::from(i + 1 == j)) });
    confirmed(&knapsack, false, ("99/100", "1/2"), Method::Exact);
    let root_lattice = from_fn(40, 41, |i, j| integer(i8::from(j == 0) - i8::from(j == i + 1)));
    for method in METHODS {
        confirmed(&root_lattice, false, ("1", "1/2"), method);
    }
}

#[test]
fn certify_accepts_exactly_the_reduced_bases_of_the_lattice() {
    let condition = |result: Result<Reduction, LllError>| match result {
        Err(LllError::Rejected(rejection)) => rejection.condition(),
        other => panic!("{other:?}"),
    };
    let mut tested = 0;
    for mut random in Random::cases(100) {
        let input = generators(&mut random);
        let mut basis = to_rows(confirmed(&input, false, PARAMETERS[1], Method::Exact).output());
        basis.retain(|row| !row.iter().all(Q::is_zero));
        let certify = |basis: &[Vec<Q>]| Lll::new().certify(&to_matrix(&input), &to_matrix(basis));
        let transform = to_rows(certify(&basis).unwrap().transform());
        assert!(
            product(&transform, &input).ends_with(&basis) && oracle::determinant(&transform).abs().is_one()
        );
        let [.., _, last] = &basis[..] else { continue };
        let with_last = |factor: &str| {
            [&basis[..basis.len() - 1], &[last.iter().map(|entry| entry * q(factor)).collect()]].concat()
        };
        assert_eq!(condition(certify(&with_last("2"))), Condition::Independence);
        assert_eq!(condition(certify(&with_last("3/2"))), Condition::Membership);
        assert_eq!(condition(certify(&basis[1..])), Condition::Independence);
        oracle::subtract_row(&mut basis, 1, &integer(2), 0);
        assert_eq!(condition(certify(&basis)), Condition::SizeReduction);
        tested += 1;
    }
    assert!(tested > 30, "{tested}");
}

#[test]
fn a_near_tie_is_handed_over_and_that_is_reported() {
    let basis = latcert::read_matrix(b"[[2e30 0][1000000000000000000000000000001 3e30]]").unwrap().matrix;
    for (eta, expected) in [("0.51", 0), ("0.5", 1)] {
        let (sender, reasons) = std::sync::mpsc::channel();
        let lll = Lll::new().eta(eta.parse().unwrap());
        lll.on_progress(move |progress| sender.send(progress.hand_over()).unwrap()).reduce(&basis).unwrap();
        assert_eq!(reasons.try_iter().flatten().count(), expected, "{eta}");
    }
}
