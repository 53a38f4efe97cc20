//! The Hermite form, and counts of sublattices.

use latcert::{Hermite, Matrix};
use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use crate::oracle::{self, Q, Random, Rows, from_fn, integer, product, to_matrix, to_rows};
use crate::run::Folder;
use crate::values::{ends, request};
use crate::volumes::check_rounded;

/// Euclid's algorithm on each column in turn.
pub fn textbook_hnf(mut rows: Rows) -> Rows {
    let mut done = 0;
    for j in 0..rows.first().map_or(0, Vec::len) {
        while let Some(least) =
            (done..rows.len()).filter(|&i| !rows[i][j].is_zero()).min_by_key(|&i| rows[i][j].abs())
        {
            rows.swap(done, least);
            rows[done] = rows[done].iter().map(|entry| entry * rows[done][j].signum()).collect();
            for i in (0..rows.len()).filter(|&i| i != done) {
                let multiple = (&rows[i][j] / &rows[done][j]).floor();
                oracle::subtract_row(&mut rows, i, &multiple, done);
            }
            if rows[done + 1..].iter().all(|row| row[j].is_zero()) {
                done += 1;
                break;
            }
        }
    }
    rows
}

#[track_caller]
fn check(input: &Rows) {
    let form = Hermite::new(&to_matrix(input)).unwrap_or_else(|error| panic!("{error}: {input:?}"));
    assert_eq!(to_rows(form.output()), textbook_hnf(input.clone()), "{input:?}");
}

#[test]
fn any_shape_and_rank_gives_the_textbook_form() {
    for mut random in Random::cases(120) {
        let (rows, rank, columns) = (1 + random.below(24), 1 + random.below(5), 1 + random.below(6));
        let (rows, bits) = (if random.below(2) == 0 { rank } else { rows }, random.pick(&[1, 3, 3, 70]));
        let mut input = product(&random.matrix(rows, rank, 2), &random.matrix(rank, columns, bits));
        for j in 0..columns {
            let factor = integer(random.pick(&[0, 1, 1, 1, 6, 8]));
            input.iter_mut().for_each(|row| row[j] *= &factor);
        }
        check(&input);
    }
    check(&vec![]);
    check(&vec![vec![]; 3]);
    check(&from_fn(60, 1, |i, _| integer(2).pow(60 - i as i32)));
}

/// The search works modulo 2^62 - 57 first.
#[test]
fn an_unlucky_prime_changes_nothing() {
    let p = integer((1u64 << 62) - 57);
    let (zero, one) = (Q::zero(), Q::one());
    check(&vec![vec![p.clone(), one.clone()]]);
    check(&vec![vec![p.clone(), one.clone()], vec![zero.clone(), one.clone()]]);
    check(&vec![vec![&p + &one, zero.clone()], vec![integer(5), one.clone()]]);
    check(&vec![vec![p.clone(), zero.clone()], vec![zero, p.clone()], vec![p.clone(), p]]);
}

#[test]
fn a_scrambled_form_is_found_again_and_relations_stay_short() {
    let mut random = Random::cases(1).next().unwrap();
    let pivot = |j: usize| integer([1, 12, 1, 1, 101][j % 5]);
    let form = from_fn(30, 30, |i, j| {
        if i == j { pivot(j) } else { integer(u8::from(i < j)) * (random.integer(9).abs() % pivot(j)) }
    });
    let input = product(&random.unimodular(30, 40).0, &form);
    assert_eq!(to_rows(Hermite::new(&to_matrix(&input)).unwrap().output()), form);
    let tall = Hermite::new(&to_matrix(&random.matrix(150, 20, 10))).unwrap();
    assert_eq!(tall.output().entry(19, 19), 1.into());
    assert!(to_rows(tall.transform()).iter().flatten().all(|entry| entry.numer().bits() < 30));
}

#[test]
fn every_reference_value_is_reproduced() {
    assert_eq!(check_rounded(include_str!("../data/sublattices.txt")), 62);
}

fn exactly(words: String) -> Q {
    let (lower, upper) = ends(&request(&format!("constant {words}"), 5).unwrap());
    assert_eq!(lower, upper);
    lower
}

/// The distinct forms of determinant at most `bound` among the triangular matrices with small entries,
/// which are not reduced beforehand.
pub fn all_forms(n: usize, bound: usize) -> std::collections::BTreeSet<Rows> {
    let mut matrices = vec![from_fn(n, n, |_, _| Q::zero())];
    for (i, j) in (0..n).map(|i| (i, i)).chain((0..n).flat_map(|j| (0..j).map(move |i| (i, j)))) {
        let extended = |matrix: &Rows| {
            let most = if i == j {
                integer(bound) / (0..i).map(|k| &matrix[k][k]).product::<Q>()
            } else {
                matrix[j][j].clone()
            };
            let values = (1..=bound).map(integer).take_while(|value| *value <= most);
            values
                .map(|value| {
                    from_fn(n, n, |k, l| if (k, l) == (i, j) { value.clone() } else { matrix[k][l].clone() })
                })
                .collect::<Vec<_>>()
        };
        matrices = matrices.iter().flat_map(extended).collect();
    }
    matrices.into_iter().map(textbook_hnf).collect()
}

#[test]
fn counts_and_laws_equal_brute_force() {
    for (n, bound) in [(1, 7), (2, 17), (3, 8), (4, 4)] {
        let forms = all_forms(n, bound);
        let count =
            |chosen: &dyn Fn(&Rows) -> bool| integer(forms.iter().filter(|form| chosen(form)).count());
        for m in 1..=bound {
            assert_eq!(
                exactly(format!("sublattices {n} {m}")),
                count(&|form| oracle::determinant(form) == integer(m))
            );
            assert_eq!(
                exactly(format!("sublattices-up-to {n} {m}")),
                count(&|form| oracle::determinant(form) <= integer(m))
            );
        }
        for (i, b) in (0..n).flat_map(|i| [1, 2, bound + 1].map(|b| (i, b))) {
            let share = count(&|form| form[i][i] == integer(b)) / integer(forms.len());
            assert_eq!(exactly(format!("diagonal-probability {n} {bound} {} {b}", i + 1)), share);
        }
    }
    // The divisors of 2^400 add up to 2^401 - 1.
    assert_eq!(exactly("sublattices 2 2^400".into()), integer((BigInt::one() << 401) - 1));
}

#[test]
fn commands() {
    let folder = Folder::with(&[
        ("basis", "[[2 7 1][4 4 0]]"),
        ("tall", "[[2 7][4 4][6 1]]"),
        ("fraction", "[[1 2 1/2][3 4 5]]"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "hnf basis -u transform -c form.json",
        "verify form.json --input basis",
        "hnf basis --json",
        "hnf tall",
        "hnf basis --columns --to pari",
        "hnf fraction",
        "hnf fraction --columns",
        "count --n 3 --index 360 -c count.json",
        "verify count.json",
        "count --n 50 --max-det 1e2",
        "count --index 1/2",
        "count --index 1000000007^2",
        "count --max-index 2^400",
        "count --index 2^99999999999",
        "constant hu-distance 3 100",
        "constant diagonal-limit 3 3 1",
    ]));
    assert_eq!(
        latcert::read_matrix(&std::fs::read(folder.path("transform")).unwrap()).unwrap().matrix,
        Matrix::from_rows([[1, 0], [2, -1]]).unwrap()
    );
}
