//! Short and close vectors, bounds, invariants and BKZ.

use latcert::{Certificate, Detail, Enumeration, Family, Lattice, Lll, Matrix, Modulus, read_matrix, verify};
use num_traits::{One, Signed, Zero};

use crate::oracle::{self, Q, Random, Rows, integer, number, product, q, to_matrix, to_rows};
use crate::run::Folder;
use crate::values::{decimal, ends, request};

fn exact(value: &latcert::Number) -> Q {
    q(&value.to_string())
}

/// Checks a certificate afresh, after it has been written and read.
#[track_caller]
pub fn reverify(certificate: &Certificate) {
    let mut json = Vec::new();
    certificate.write_json(&mut json).unwrap();
    verify(&Certificate::from_json(&json).unwrap()).unwrap();
}

/// Every vector with coefficients up to 4 in size, by its squared distance from the target.
fn boxed(basis: &Rows, target: &[Q]) -> Vec<(Q, Vec<Q>)> {
    let digits = |index: usize| {
        (0..basis.len() as u32).map(|i| integer((index / 9usize.pow(i) % 9) as i32 - 4)).collect()
    };
    let vectors = product(&(0..9usize.pow(basis.len() as u32)).map(digits).collect::<Rows>(), basis);
    let mut all: Vec<(Q, Vec<Q>)> = vectors
        .into_iter()
        .map(|v| (v.iter().zip(target).map(|(a, b)| (a - b) * (a - b)).sum(), v))
        .collect();
    all.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
    all
}

#[test]
fn small_cases_equal_brute_force() {
    for mut random in Random::cases(30) {
        // A dominant diagonal keeps all that matters inside the box.
        let (n, scale) = (1 + random.below(3), q(random.pick(&["1", "1/3", "100000000000000000000"])));
        let basis = oracle::from_fn(n, n + 1, |i, j| {
            (random.integer(1) + integer(if i == j { 6 } else { 0 })) * &scale
        });
        let extra = random.matrix(2, n, 3);
        let generators = product(&[random.unimodular(n, 20).0, extra].concat(), &basis);
        let lattice = Lattice::from_generators(to_matrix(&generators));
        for aimed in [false, true] {
            let target: Vec<Q> =
                (0..=n).map(|_| random.integer(if aimed { 4 } else { 0 }) / integer(2) * &scale).collect();
            let mut all = boxed(&basis, &target);
            all.retain(|(_, v)| aimed || v.iter().find(|entry| !entry.is_zero()).is_some_and(Q::is_positive));
            let within = |bound: &Q| {
                all.iter().take_while(|(norm, _)| norm <= bound).map(|(_, v)| v.clone()).collect::<Rows>()
            };
            let search = Enumeration::new().detail(Detail::List);
            let search = if aimed { search.target(target.iter().map(number)) } else { search };

            let nearest = search.nearest(&lattice).unwrap();
            assert_eq!(to_rows(nearest.vectors().unwrap()), within(&all[0].0), "{generators:?} {target:?}");
            assert!(within(&all[0].0).contains(&to_rows(nearest.vector())[0]));
            let radius = &all[2].0;
            let ball = search.within(&lattice, &number(radius)).unwrap();
            assert_eq!(to_rows(ball.vectors().unwrap()), within(radius));
            assert_eq!(ball.count() as usize, within(radius).len() * if aimed { 1 } else { 2 });
            let bound = search.lower_bound(&lattice, 2).unwrap();
            assert!((&all[0].0 / integer(4)..=all[0].0.clone()).contains(&exact(bound.squared())));
            [nearest.certificate(), ball.certificate(), bound.certificate()].into_iter().for_each(reverify);
        }

        let mut independent: Rows = Vec::new();
        for (_, v) in boxed(&basis, &vec![Q::zero(); n + 1]).into_iter().take(40) {
            if !oracle::determinant(&oracle::gram(&[independent.clone(), vec![v.clone()]].concat())).is_zero()
            {
                independent.push(v);
            }
        }
        let invariants = Enumeration::new().invariants(&Lattice::from_gram(lattice.gram_matrix())).unwrap();
        let minima: Vec<Q> = (0..n).map(|i| oracle::gram(&independent)[i][i].clone()).collect();
        assert_eq!(invariants.minima_squared().iter().map(exact).collect::<Vec<_>>(), minima);
        assert_eq!(exact(invariants.gram_determinant()), oracle::determinant(&oracle::gram(&basis)));
        reverify(invariants.certificate());
    }
}

#[test]
fn wide_gaps_and_far_targets_take_no_time() {
    let large = integer(2).pow(600);
    let lattice = Lattice::from_generators(to_matrix(&[
        vec![q("1"), q("0"), q("0")],
        vec![q("1/3"), large.clone(), q("0")],
    ]));
    let target = [&large + q("1/6"), &large * q("7/2"), large.pow(3)];
    let closest =
        Enumeration::new().target(target.iter().map(number)).detail(Detail::Count).nearest(&lattice).unwrap();
    assert_eq!(exact(closest.distance_squared()), large.pow(6) + large.pow(2) / integer(4) + q("1/36"));
    assert_eq!(closest.count(), Some(2));
    let search = Enumeration::new().target(target.iter().map(number));
    assert_eq!(search.within(&lattice, closest.distance_squared()).unwrap().count(), 2);
    assert_eq!(
        exact(&Enumeration::new().invariants(&lattice).unwrap().minima_squared()[1]),
        large.pow(2) + q("1/9")
    );
}

/// The margin for rounding errors in the long levels is far wider than the short ones.
#[test]
fn a_close_target_over_short_vectors_takes_one_path() {
    for (long, offset) in [("10000000000000", "1/100"), ("100000000000", "1/10")] {
        let gram = oracle::from_fn(12, 12, |i, j| {
            q(if i != j {
                "0"
            } else if i < 4 {
                "1"
            } else {
                long
            })
        });
        let search = Enumeration::new()
            .target((0..12).map(|i| number(&q(if i == 11 { offset } else { "0" }))))
            .max_nodes(1e8);
        assert_eq!(
            search.nearest(&Lattice::from_gram(to_matrix(&gram))).unwrap().distance_squared().to_string(),
            "1000000000"
        );
    }
}

#[test]
fn the_hard_inputs_have_their_minima() {
    let wide = "19775372985887632711264172718581081454149632703387154133468135819781591089527403880910909864445086638343909248138132887368278502379415083541632647751105381370211764671966318100005581025985690014016284390746988259129904122861492889082361650246211522573457331264801148337056314955156945357418223354518989245472379188787415194162960400030541395509657702484134762899718925827";
    for (name, minimum, count) in [
        ("dependent-zero-duplicate-rows", integer(29), 2),
        ("2x2-beyond-double-range", integer(25), 2),
        ("shuffled-triangular-wide-scales", q(wide), 2),
        ("mu-just-over-half", integer(2).pow(162), 2),
        ("svp-near-tie", integer(2).pow(200), 2),
        ("gram-e8-huge-entries", integer(2), 240),
        ("gram-semidefinite", integer(2), 20),
    ] {
        let matrix = read_matrix(
            &std::fs::read(format!("{}/tests/data/hard/{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap(),
        )
        .unwrap()
        .matrix;
        let lattice = if name.starts_with("gram") {
            Lattice::from_gram(matrix)
        } else {
            Lattice::from_generators(matrix)
        };
        let shortest = Enumeration::new().detail(Detail::Count).nearest(&lattice).unwrap();
        assert_eq!((exact(shortest.distance_squared()), shortest.count()), (minimum, Some(count)), "{name}");
    }
}

#[test]
fn the_named_lattices_attain_the_values_of_the_tables() {
    for (name, kissing, hermite, berge_martinet) in [
        ("Z", 2, "1", "1"),
        ("A2", 6, "4/3", "4/3"),
        ("D3", 12, "2", "3/2"),
        ("D4", 24, "4", "2"),
        ("D5", 40, "8", "2"),
        ("E6", 72, "64/3", "8/3"),
        ("E7", 126, "64", "3"),
        ("E8", 240, "256", "4"),
        ("Leech", 196_560, "281474976710656", "16"),
        ("A3*", 8, "27/16", "3/2"),
    ] {
        let found = Enumeration::new().invariants(&Lattice::named(name).unwrap()).unwrap();
        let values =
            (found.kissing_number(), exact(found.hermite_power()), exact(found.berge_martinet_squared()));
        assert_eq!(values, (kissing, q(hermite), q(berge_martinet)), "{name}");
        // The factor r/γ² uses the same values.
        if let r @ 1..=8 = found.minima_squared().len() as i32
            && name != "A3*"
        {
            let factor = ends(&request(&format!("constant rank-factor {r} {r}"), 20).unwrap()).0;
            assert!(
                ((integer(r) / factor).pow(r) / q(hermite).pow(2) - Q::one()).abs() < decimal("1e-18"),
                "{name}"
            );
        }
    }
    // Jacobi: Z^4 has 8 times the sum of the divisors of m that 4 does not divide, at the squared norm m.
    let jacobi: u64 =
        (1..=600).flat_map(|m| (1..=m).filter(move |d| m % d == 0 && d % 4 != 0)).sum::<u64>() * 8;
    assert_eq!(
        Enumeration::new().within(&Lattice::named("Z4").unwrap(), &600.into()).unwrap().count(),
        jacobi
    );
}

#[test]
fn the_constants_of_the_paper() {
    let value = |words: String| ends(&request(&format!("constant {words}"), 12).unwrap()).0;
    assert_eq!([290, 291, 292].map(|n| value(format!("conway-thompson {n}"))), [17, 18, 18].map(integer));
    assert_eq!(value("conway-thompson-threshold".into()), integer(291));
    assert!(value("rank-factor 2 19".into()) == q("3/2") && value("rank-factor 2 20".into()) < q("3/2"));
    assert!(
        value("blichfeldt 43".into()).pow(2) < integer(43)
            && value("blichfeldt 44".into()).pow(2) > integer(44)
    );
}

#[test]
fn the_diophantine_example_is_as_documented() {
    let matrix = read_matrix(include_bytes!("../../examples/logarithms.txt")).unwrap().matrix;
    for (i, prime) in [2, 3, 5, 7].into_iter().enumerate() {
        let (lower, upper) = ends(&request(&format!("constant log {prime}"), 95).unwrap());
        assert_eq!(
            [lower, upper].map(|end| (end * decimal("1e88")).floor()),
            [(); 2].map(|()| exact(&matrix.entry(i, 3)))
        );
    }
    assert!(
        exact(Enumeration::new().lower_bound(&Lattice::from_generators(matrix), 2).unwrap().squared())
            > decimal("8e43")
    );
}

#[test]
fn bkz_beats_lll_and_in_full_finds_the_shortest_vector() {
    let basis =
        |n: usize| Family::GoldsteinMayer(Modulus::Prime(10 * n)).bases(n, 1).unwrap().next().unwrap();
    let factor =
        |size| Lll::new().block_size(size).reduce(&basis(60)).unwrap().root_hermite_factor().unwrap();
    assert!(factor(20) < 1.0135 && factor(2) > 1.015);
    let first = |matrix: &Matrix| oracle::gram(&to_rows(matrix)[..1])[0][0].clone();
    let shortest = Enumeration::new().nearest(&Lattice::from_generators(basis(24))).unwrap();
    assert!(
        first(Lll::new().block_size(24).reduce(&basis(24)).unwrap().output()) * q("99/100")
            <= first(shortest.vector())
    );
}

#[test]
fn threads_change_nothing_and_a_timeout_leaves_the_best_vector() {
    let folder = Folder::with(&[]);
    folder.latcert("random --n 40 --max-det 2^400 --seed 1 -o small", "");
    let target = (0..40).map(|i| format!("{}/7", i * i * 1000)).collect::<Vec<_>>().join(",");
    for command in ["svp small".into(), format!("cvp small -t {target}"), "svp --lattice D12".into()] {
        let [one, three] =
            [1, 3].map(|threads| folder.latcert(&format!("{command} --json --threads {threads}"), "").out);
        assert!(one == three && folder.latcert("verify", &one).status == 0, "{command}");
    }
    folder.latcert("random --n 90 --max-det 2^200 --seed 1 -o large", "");
    for (flags, reason) in [("--timeout 3", "gave up"), ("", "--max-nodes raises it")] {
        let outcome = folder.latcert(&format!("svp large {flags}"), "");
        assert!(outcome.status == 3 && outcome.out.is_empty(), "{outcome}");
        assert!(
            ["note: the enumeration will take", "unproved: the best vector", reason]
                .iter()
                .all(|part| outcome.err.contains(part)),
            "{outcome}"
        );
    }
}

#[test]
fn commands() {
    let folder = Folder::with(&[
        ("basis", "[[2 0][3 3]]"),
        ("zero", "[[0 0]]"),
        ("target", "[9 10]"),
        ("indefinite", "[[1 2][2 1]]"),
    ]);
    insta::assert_snapshot!(folder.transcript(&[
        "svp basis -c shortest.json",
        "verify shortest.json --input basis",
        "svp basis --radius 4 --to csv",
        "svp --lattice A2 --gram --all",
        "svp --lattice A2xA2* --radius 2 --ranks 3",
        "cvp basis --target target",
        "cvp basis -t -1,1/2 --all",
        "cvp basis -t 0.5,0 --radius-squared 10 --count",
        "bound basis",
        "bound basis -t 1/7,1e-9",
        "invariants basis --digits 5",
        "lattice D3* --gram",
        "lattice basis A1 --dual",
        "svp zero",
        "cvp zero -t 1,1",
        "cvp basis -t 1,2,3",
        "cvp basis -t 1,x",
        "svp indefinite --gram",
        "svp --lattice E9",
        "svp --lattice Z301",
        "svp --lattice Z2 --radius 1000",
        "svp basis --radius -1",
        "bkz basis -b 1",
        "bkz --lattice Z80 -b 71",
    ]));
}
