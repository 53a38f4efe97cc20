//! Random integer lattices.

use std::collections::BTreeMap;

use latcert::{Family, Lll, Matrix, Modulus, Number};
use num_traits::{ToPrimitive, Zero};

use crate::hermite::{all_forms, textbook_hnf};
use crate::oracle::{Q, Rows, determinant, integer, to_matrix, to_rows};
use crate::run::Folder;

/// Pearson's statistic over all forms, in standard deviations above its mean.
fn chi_square(family: Family, (n, bound): (usize, usize), probability: impl Fn(&Rows) -> f64) -> f64 {
    const SAMPLES: usize = 20_000;
    let key = |matrix: &Matrix| (0..n * n).map(|k| matrix.entry(k / n, k % n)).collect::<Vec<Number>>();
    let mut cells: BTreeMap<_, _> =
        all_forms(n, bound).iter().map(|form| (key(&to_matrix(form)), (probability(form), 0.0))).collect();
    family.bases(n, 1).unwrap().take(SAMPLES).for_each(|basis| cells.get_mut(&key(&basis)).unwrap().1 += 1.0);
    let scale = SAMPLES as f64 / cells.values().map(|cell| cell.0).sum::<f64>();
    let statistic: f64 =
        cells.values().map(|(weight, seen)| (seen - weight * scale).powi(2) / (weight * scale)).sum();
    let freedom = (cells.len() - 1) as f64;
    (statistic - freedom) / (2.0 * freedom).sqrt()
}

#[test]
fn the_exact_sampler_is_uniform_and_algorithm_1_is_not() {
    for (n, bound) in [(2, 10), (3, 6), (4, 4), (5, 3)] {
        let most = Number::from(bound as i64);
        let exact = chi_square(Family::Bounded(most.clone()), (n, bound), |_| 1.0);
        let biased = chi_square(Family::Hu(most), (n, bound), |_| 1.0);
        assert!(exact.abs() < 3.0 && biased > 8.0, "{n} {bound}: {exact} {biased}");
    }
    assert!(chi_square(Family::Bounded(50.into()), (1, 50), |_| 1.0).abs() < 3.0);
}

#[test]
fn algorithm_1_follows_the_law_of_the_paper() {
    let law = |form: &Rows| {
        let last = form[2][2].to_f64().unwrap();
        let leading = determinant(form).to_f64().unwrap() / last;
        (last.powi(3) - (last - 1.0).powi(3)) / (leading * (8.0 / leading).floor()).powi(3) / last.powi(2)
    };
    assert!(chi_square(Family::Hu(8.into()), (3, 8), law).abs() < 3.0);
}

#[test]
fn each_family_has_its_shape() {
    let first = |family: Family, n| to_rows(&family.bases(n, 7).unwrap().next().unwrap());
    let large = Number::parse_power("2^400").unwrap();
    for form in [Family::Bounded(large.clone()), Family::Hu(large)].map(|family| first(family, 12)) {
        assert!((integer(2).pow(398)..=integer(2).pow(400)).contains(&determinant(&form)));
        assert_eq!(textbook_hnf(form.clone()), form);
    }
    let prime = determinant(&first(Family::GoldsteinMayer(Modulus::Prime(100)), 5)).to_integer();
    assert!(prime.bits() == 100 && num_bigint::BigInt::from(101).modpow(&prime, &prime) == 101.into());
    assert_eq!(determinant(&first(Family::QAry(3, Modulus::Given(10.into())), 7)), integer(1000));
    let ntru = first(Family::Ntru(Modulus::Given(257.into())), 8);
    assert!((ntru[0][4..].iter().sum::<Q>() % integer(257)).is_zero() && ntru[1][5..] == ntru[0][4..7]);
}

#[test]
fn the_root_hermite_factor_of_a_known_basis() {
    let reduction = Lll::new().reduce(&Matrix::from_rows([[2, 0], [64, 32], [2, 0]]).unwrap()).unwrap();
    assert!((reduction.root_hermite_factor().unwrap() - 0.5).abs() < 1e-9);
    // The rank is found modulo this prime first.
    let unlucky = Lll::new().reduce(&Matrix::from_rows([[1, 0], [0, (1 << 62) - 57]]).unwrap()).unwrap();
    assert!((unlucky.root_hermite_factor().unwrap().log2() + 15.5).abs() < 1e-9);
    let bases = Family::Bounded(Number::parse_power("2^400").unwrap()).bases(40, 1).unwrap().take(8);
    // Nguyen and Stehlé (2006) measured about 1.02, and a little less in low dimensions.
    assert!(
        (1.013..1.021)
            .contains(&(Lll::new().root_hermite_factors(bases).unwrap().iter().flatten().sum::<f64>() / 8.0))
    );
}

/// These outputs are promised for all releases. The snapshot must never change.
#[test]
fn seeds() {
    insta::assert_snapshot!(Folder::with(&[]).transcript(&[
        "random --n 4 --max-det 2^100 --seed 1 --count 3",
        "random --n 4 --max-det 1e30 --seed 1 --count 3 --method hu",
        "random --n 3 --family goldstein-mayer --bits 80 --seed 1",
        "random --n 4 --family q-ary --bits 10 --seed 1",
        "random --n 6 --family ntru --modulus 2^11 --seed 1",
        "random --n 2 --family knapsack --bits 70 --seed 1",
        "random --n 2 --family uniform --bits 8 --seed 18446744073709551615",
    ]));
}

#[test]
fn commands() {
    let folder = Folder::with(&[("zero", "[[0 0]]"), ("basis", "[[1 0 900][0 1 417][0 2 834][0 0 1009]]")]);
    insta::assert_snapshot!(folder.transcript(&[
        "random --n 3",
        "random --n 0 --max-det 5",
        "random --n 3 --max-det 2.5",
        "random --n 1e5 --max-det 5",
        "random --n 3 --family ntru --bits 5",
        "random --n 3 --family q-ary --k 4 --bits 5",
        "random --n 3 --family goldstein-mayer --modulus 91",
        "random --n 3 --family knapsack --modulus 91",
        "random --n 9999 --family uniform --bits 1000",
        "simulate lll --n 2 --max-det 1e9 --samples 5 --seed 1 --each -d 1 -e 0.5",
        "plot profile zero",
    ]));
    let fresh = folder.latcert("random --n 3 --max-det 1e20", "");
    let seed = fresh.err.trim().strip_prefix("seed: ").unwrap();
    assert_eq!(folder.latcert(&format!("random --n 3 --max-det 1e20 --seed {seed}"), "").out, fresh.out);
    assert_eq!(folder.latcert("random --n 3 --max-det 5 --ring gaussian", "").status, 2);
    assert_eq!(folder.latcert("plot profile basis", "").out.matches("<circle").count(), 6);
    let large = folder.latcert("random --n 100 --max-det 2^1000 --seed 1", "").out;
    assert!(folder.latcert("lll", &large).err.contains("rank-100"));
}
