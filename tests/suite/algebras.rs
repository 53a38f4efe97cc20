//! Splitting and maximal orders, against definitions and Hilbert symbols.

use latcert::{Algebra, Number, RequestError, Splitter};
use num_traits::{Signed, Zero};

use crate::oracle::{Q, Random, Rows, determinant, from_fn, integer, product, to_matrix, to_rows};
use crate::run::Folder;
use crate::vectors::reverify;

/// Row j of matrix i is e_i·e_j.
type Table = Vec<Rows>;

fn table(algebra: &Algebra) -> Table {
    (0..algebra.dimension()).map(|i| to_rows(&algebra.products(i))).collect()
}

fn quaternions(a: i64, b: i64) -> Table {
    table(&Algebra::quaternion(&a.into(), &b.into()).unwrap())
}

fn combination(x: &[Q], matrices: &[Rows]) -> Rows {
    let n = matrices[0].len();
    from_fn(n, n, |j, k| x.iter().zip(matrices).map(|(x, matrix)| x * &matrix[j][k]).sum())
}

fn tensor(a: &Table, b: &Table) -> Table {
    let (m, l) = (a.len() * b.len(), b.len());
    (0..m).map(|i| from_fn(m, m, |j, k| &a[i / l][j / l][k / l] * &b[i % l][j % l][k % l])).collect()
}

/// The table of the θ^a·u^b, where θ = 2·cos(2π/7), u·θ = (θ² - 2)·u, and u³ is given.
fn cyclic(cube: i64) -> Table {
    let times = |x: [i64; 3], y: [i64; 3]| {
        x.iter().rev().fold([0; 3], |[a, b, c], x| [c + x * y[0], a + 2 * c + x * y[1], b - c + x * y[2]])
    };
    let conjugates = [[0, 1, 0], [-2, 0, 1], [1, -1, -1]];
    let entry = |i: usize, j: usize, k: usize| {
        let factors = [vec![conjugates[0]; i % 3], vec![conjugates[i / 3]; j % 3]].concat();
        let scale = i64::from((i / 3 + j / 3) % 3 == k / 3) * if i / 3 + j / 3 > 2 { cube } else { 1 };
        integer(factors.into_iter().fold([scale, 0, 0], times)[k % 3])
    };
    (0..9).map(|i| from_fn(9, 9, |j, k| entry(i, j, k))).collect()
}

fn scrambled(table: &Table, random: &mut Random) -> Algebra {
    let ((mut change, mut inverse), scale) =
        (random.unimodular(table.len(), 1), integer(random.pick(&[2, 3, 10])));
    change[0].iter_mut().for_each(|entry| *entry /= &scale);
    inverse.iter_mut().for_each(|row| row[0] *= &scale);
    let products = |x: &Vec<Q>| to_matrix(&product(&product(&change, &combination(x, table)), &inverse));
    Algebra::from_products(&change.iter().map(products).collect::<Vec<_>>()).unwrap()
}

/// The discriminant and the places of a maximal order, after `split` is seen to agree.
fn invariants(algebra: &Algebra) -> (String, Vec<(String, usize)>) {
    let (order, verdict) =
        (Splitter::new().maximal_order(algebra).unwrap(), Splitter::new().split(algebra).unwrap());
    reverify(order.certificate());
    reverify(verdict.certificate());
    let places = order.ramification();
    assert!(verdict.ramification().map_or(places.is_empty(), |place| places.contains(place)));
    let name = |prime: Option<Number>| prime.map_or("real".into(), |p| p.to_string());
    (
        order.discriminant().to_string(),
        places.iter().map(|place| (name(place.prime()), place.index())).collect(),
    )
}

#[test]
fn scrambled_matrices_split() {
    for (n, seeds) in [(1, 2), (2, 20), (3, 6), (4, 2), (5, 1), (6, 1)] {
        for seed in 0..seeds {
            let algebra = Algebra::scrambled(n, 3 + seed as usize, seed).unwrap();
            let verdict = Splitter::new().split(&algebra).unwrap();
            reverify(verdict.certificate());
            let images: Vec<Rows> = verdict.images().unwrap().iter().map(to_rows).collect();
            let (first, m) = (to_rows(&algebra.products(0)), n * n);
            assert!((0..m).all(|j| product(&images[0], &images[j]) == combination(&first[j], &images)));
            let w = combination(&to_rows(verdict.rank_one().unwrap())[0], &images);
            let (i, j) = (0..m).map(|k| (k / n, k % n)).find(|&(i, j)| !w[i][j].is_zero()).unwrap();
            assert_eq!(w, from_fn(n, n, |k, l| &w[k][j] * &w[i][l] / &w[i][j]));
            assert!(
                n > 4 || !determinant(&images.iter().map(|image| image.concat()).collect::<Rows>()).is_zero()
            );
        }
    }
}

#[test]
fn known_algebras_have_their_invariants() {
    let (hamilton, matrices) = (quaternions(-1, -1), quaternions(1, 1));
    let cases = [
        (hamilton.clone(), -4, vec![("real", 2), ("2", 2)]),
        (tensor(&matrices, &hamilton), 256, vec![("real", 2), ("2", 2)]),
        (tensor(&matrices, &quaternions(-1, 3)), 6i64.pow(8), vec![("2", 2), ("3", 2)]),
        (tensor(&hamilton, &hamilton), 1, vec![]),
        (cyclic(2), -(14i64.pow(6)), vec![("2", 3), ("7", 3)]),
        (cyclic(13), -1, vec![]),
    ];
    for mut random in Random::cases(1) {
        for (table, discriminant, places) in &cases {
            let places = places.iter().map(|(name, index)| (name.to_string(), *index)).collect();
            assert_eq!(invariants(&scrambled(table, &mut random)), (discriminant.to_string(), places));
        }
    }
}

/// Whether the Hilbert symbol at a prime is -1, by the formulas in Serre's Course in Arithmetic.
fn ramifies(a: i64, b: i64, p: i64) -> bool {
    let parts = |x: i64| (0..).map(|k| (i64::from(k), x / p.pow(k))).find(|(_, unit)| unit % p != 0).unwrap();
    let ((alpha, u), (beta, v)) = (parts(a), parts(b));
    let non_square = |x: i64| i64::from((0..p).all(|y| (y * y - x) % p != 0));
    let exponent = match p {
        2 => (u - 1) / 2 * ((v - 1) / 2) + alpha * (v * v - 1) / 8 + beta * (u * u - 1) / 8,
        _ => alpha * beta * (p - 1) / 2 + beta * non_square(u) + alpha * non_square(v),
    };
    exponent % 2 != 0
}

#[test]
fn quaternions_ramify_where_the_hilbert_symbol_is_minus_one() {
    for mut random in Random::cases(150) {
        let [a, b] = [(); 2].map(|()| (1 + random.below(200) as i64) * random.pick(&[-1, 1, 1, 4, -9]));
        let primes = (2..=200).filter(|&p| (2..p).all(|d| p % d != 0) && ramifies(a, b, p));
        let real = (a < 0 && b < 0).then(|| "real".to_string());
        let places: Vec<_> =
            real.into_iter().chain(primes.clone().map(|p| p.to_string())).map(|name| (name, 2)).collect();
        let discriminant = -primes.product::<i64>().pow(2);
        assert_eq!(
            invariants(&scrambled(&quaternions(a, b), &mut random)),
            (discriminant.to_string(), places),
            "{a} {b}"
        );
    }
}

#[test]
fn a_maximal_order_is_a_ring_with_its_discriminant() {
    let algebra = Algebra::read(include_bytes!("../data/algebra/m3.json")).unwrap();
    let (basis, table) = (to_rows(Splitter::new().maximal_order(&algebra).unwrap().basis()), table(&algebra));
    let left: Vec<Rows> = basis.iter().map(|x| combination(x, &table)).collect();
    let trace = |matrix: Rows| (0..9).map(|i| &matrix[i][i]).sum::<Q>() / integer(3);
    let form = from_fn(9, 9, |i, j| trace(product(&left[i], &left[j])));
    assert!(form.iter().flatten().all(Q::is_integer));
    assert_eq!(determinant(&form).abs(), integer(1));
}

#[test]
fn large_primes_are_proved_and_hints_split_a_cofactor() {
    let algebra = |b: &str| Algebra::quaternion(&(-1).into(), &b.parse().unwrap()).unwrap();
    // PARI's first primes over 10^50 that are 3 and 1 modulo 4.
    let (inert, split) = (format!("1{:050}", 151), format!("1{:050}", 577));
    assert_eq!(invariants(&algebra(&inert)).1, [("2".into(), 2), (inert, 2)]);
    assert_eq!(invariants(&algebra(&split)), ("-1".into(), vec![]));
    assert_eq!(
        invariants(&algebra(&(1_000_000_000_039u128 * 1_000_000_000_000_000_003).to_string())).1.len(),
        2
    );

    let p = format!("1{:040}", 121);
    let hard = algebra(&(crate::oracle::q(&p) * crate::oracle::q(&format!("1{:050}", 577))).to_string());
    assert!(matches!(Splitter::new().split(&hard), Err(RequestError::Undecided(_))));
    let hints: [Number; 2] = ["15".parse().unwrap(), p.parse().unwrap()];
    assert!(Splitter::new().primes(hints).split(&hard).unwrap().images().is_some());
}

#[test]
fn commands() {
    let folder = Folder::with(&[
        ("m2", include_str!("../../examples/m2.json")),
        ("hamilton", include_str!("../../examples/hamilton.json")),
        ("one", "[[[\"1/2\"]]]"),
        (
            "pari",
            "mt = [matid(4), [0,-1,0,0;1,0,0,0;0,0,0,-1;0,0,1,0], [0,0,3,0;0,0,0,-3;1,0,0,0;0,-1,0,0],\n[0,0,0,3;0,0,3,0;0,1,0,0;1,0,0,0]];",
        ),
        ("crooked", &include_str!("../../examples/hamilton.json").replacen("\"2\"", "\"3\"", 1)),
        ("zero", "[[[0]]]"),
        ("complex", "[[[1,0],[0,1]],[[0,1],[-1,0]]]"),
        ("ragged", "[[[1,0],[0,1]],\n[[0,1],[-1]]]"),
        ("flat", "[[[1,0],[0,1]]]"),
        ("key", "{\"table\": [[[1]]]}"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "split hamilton -c c.json",
        "verify c.json --input hamilton",
        "verify c.json --input m2",
        "split m2 -o result",
        "split one",
        "split --quaternion -1 -1 --maximal-order",
        "split --quaternion -1 3 --json",
        "split pari --from pari",
        "split pari",
        "split crooked",
        "split zero",
        "split --quaternion 0 1",
        "split complex",
        "split ragged",
        "split flat",
        "split key",
        "random --algebra 2 --seed 1",
        "random --algebra 11 --seed 1",
    ]));
}

#[test]
fn awkward_discriminants() {
    // Six primes that every curve finds at once, and two that no discriminant of class number 1 or 2 serves.
    for b in ["339700300121267193349", "4127921574383", "2264757035327"] {
        let outcome = Folder::with(&[]).latcert(&format!("split --quaternion -1 {b} --maximal-order"), "");
        let prime = if b.len() > 13 { "4703" } else { b };
        assert!(outcome.status == 0 && outcome.out.contains(&format!("ramified at {prime} ")), "{outcome}");
    }
}
