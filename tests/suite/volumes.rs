//! Volumes, the laws of random lattices, and counts.

use latcert::{InvariantMeasure, MinimumCounts, Norm, Quantity, Ring};
use num_traits::Signed;

use crate::oracle::integer;
use crate::run::Folder;
use crate::values::{decimal, ends, request};

const RINGS: [&str; 7] = ["integers", "gaussian", "sqrt-2", "eisenstein", "sqrt-7", "sqrt-11", "hurwitz"];

fn data(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.lines().filter(|line| !line.starts_with('#')).map(|line| line.rsplit_once(' ').unwrap())
}

fn value(words: &str) -> f64 {
    request(words, 12).unwrap().values()[0].lower().to_f64()
}

/// Checks each line against a value that is exact or rounded, and returns their number.
pub fn check_rounded(text: &str) -> usize {
    let enclosed = |&(words, text): &(&str, &str)| {
        let ((lower, upper), value) = (ends(&request(words, 42).unwrap()), decimal(text));
        // The reference is rounded to 40 digits.
        let slack = &value * decimal(if text.contains('.') || lower != upper { "5e-40" } else { "0" });
        assert!((lower - &value).abs() <= slack && (upper - &value).abs() <= slack, "{words}");
        true
    };
    data(text).filter(enclosed).count()
}

#[test]
fn every_reference_value_is_enclosed() {
    assert_eq!(check_rounded(include_str!("../data/volumes.txt")), 163);
}

#[test]
fn every_count_is_equal() {
    let equal = |&(words, count): &(&str, &str)| {
        let [ring, n, bound] = words.split(' ').collect::<Vec<_>>()[..] else { panic!("{words}") };
        let counted = ring.parse::<Ring>().unwrap().count_matrices(
            n.parse().unwrap(),
            Norm::Frobenius,
            &bound.parse().unwrap(),
        );
        assert_eq!(counted.unwrap().to_string(), count, "{words}");
        true
    };
    assert_eq!(data(include_str!("../data/counts.txt")).filter(equal).count(), 37);
    // The operator norm of (1, 1; 0, 1) is the golden ratio, whose square is 2.618.
    let by_operator =
        |bound: &str| Ring::Integers.count_matrices(2, Norm::Operator, &bound.parse().unwrap()).unwrap();
    assert_eq!(["0.99", "1", "2.618", "2.6181"].map(by_operator), [0, 4, 4, 20]);
}

#[test]
fn integration_and_siegels_theorem_give_the_same_mass() {
    for ring in RINGS {
        let [(a, b), (c, d)] = ["siegel", "integral"].map(|method| {
            ends(&request(&format!("constant reduced-domain-mass {ring} {method}"), 40).unwrap())
        });
        assert!(a <= d && c <= b, "{ring}");
    }
    let ((a, b), (c, d)) = (
        ends(&request("constant reduced-domain-mass hurwitz integral", 50).unwrap()),
        ends(&request("constant zeta 3", 50).unwrap()),
    );
    assert!(a * integer(80) <= d * integer(7) && c * integer(7) <= b * integer(80));
}

/// These are the laws without a reference value. The midpoint rule is applied on the unit interval or square.
#[test]
fn densities_have_mass_one() {
    let midpoints = |count: u32| (0..count).map(move |k| (f64::from(k) + 0.5) / f64::from(count));
    let second: f64 = midpoints(400)
        .map(|x| value(&format!("density second-minimum integers {:.6}", 1.0 / x)) / (x * x * 400.0))
        .sum();
    let line: f64 =
        midpoints(400).map(|x| value(&format!("density angle integers {}", x / 2.0)) / 400.0).sum();
    let points = midpoints(40).flat_map(|x| midpoints(40).map(move |y| (1.5 * x - 0.75, 0.75 * y)));
    let plane: f64 = points
        .map(|(x, y)| {
            value(&format!("density angle eisenstein {x:.6} {y:.6}")) * 2.25 / 1600.0 * 0.75f64.sqrt()
        })
        .sum();
    assert!([second, line, plane].iter().all(|mass| (mass - 1.0).abs() < 0.005), "{second} {line} {plane}");
    // In dimension 3 the coefficient is 2π/ζ(3).
    assert!(
        (value("constant small-length-coefficient integers 3")
            - std::f64::consts::TAU / 1.202_056_903_159_594)
            .abs()
            < 1e-9
    );
}

#[test]
fn densities_are_continuous_at_their_breaks() {
    let beside = |words: &str, at: f64| {
        [-1e-11, 1e-11].map(|step| value(&format!("density {words} {:.14}", at + step)))
    };
    for (ring, levels) in RINGS.into_iter().zip([
        &[0.25][..],
        &[0.25, 0.5],
        &[0.25, 0.5, 0.75],
        &[0.25, 1.0 / 3.0],
        &[0.25, 0.5, 4.0 / 7.0],
        &[0.25, 0.75, 9.0 / 11.0],
        &[0.25, 1.0 / 3.0, 0.375, 0.5],
    ]) {
        for (level, name) in levels.iter().chain(&[0.0]).flat_map(|level| {
            ["first-minimum", "first-minimum-cdf", "second-minimum"].map(|name| (level, name))
        }) {
            if (ring, name) != ("hurwitz", "second-minimum") {
                let [below, above] = beside(&format!("{name} {ring}"), f64::powf(1.0 - level, -0.25));
                assert!((below - above).abs() < 1e-4, "{name} {ring} {level}");
            }
        }
    }
    // These breaks are rational, and so can be hit.
    for (words, at) in
        [("first-minimum gaussian", 1.0), ("first-minimum-cdf hurwitz", 1.0), ("angle-modulus gaussian", 0.5)]
    {
        assert!((value(&format!("density {words} {at}")) - beside(words, at)[1]).abs() < 1e-8, "{words}");
    }
}

#[test]
fn samples_follow_the_certified_law() {
    for ring in RINGS.map(|ring| ring.parse().unwrap()) {
        for measure in [
            InvariantMeasure::reduced(ring),
            InvariantMeasure::bounded(ring, Norm::Operator, &200.into()).unwrap(),
        ] {
            let rows = MinimumCounts::sampled(measure, 20_000, 1).unwrap().distribution().unwrap();
            // Chance passes 0.014 once in a thousand runs.
            assert!(
                rows.iter().all(|(_, share, law)| (share - law.lower().to_f64()).abs() < 0.014),
                "{measure:?}"
            );
        }
    }
}

#[test]
fn a_random_basis_has_determinant_one_and_is_within_its_radius() {
    for basis in
        InvariantMeasure::bounded(Ring::Gaussian, Norm::Frobenius, &3.into()).unwrap().bases(1).take(100)
    {
        let [a, b, c, d, e, f, g, h] = std::array::from_fn(|k| basis.entry(k / 4, k % 4).to_f64());
        assert!((a * g - b * h - c * e + d * f - 1.0).hypot(a * h + b * g - c * f - d * e) < 1e-10);
        assert!([a, b, c, d, e, f, g, h].iter().map(|x| x * x).sum::<f64>() <= 9.0);
    }
}

#[test]
#[ignore = "needs gp"]
fn pari_reads_our_result_in_closed_form() {
    let volumes = [
        "real 3 operator 5/2",
        "quaternion 4 operator 11/10",
        "complex 2 frobenius 3/2",
        "real 4 operator 2",
    ];
    let volumes = volumes.map(|words| Quantity::volume("volume", words.split(' ')));
    let names = ["covolume", "reduced-domain-mass", "counting-constant", "small-length-coefficient"];
    let by_ring = RINGS.into_iter().flat_map(|ring| {
        names
            .map(|name| Quantity::constant(name, [ring]))
            .into_iter()
            .chain([Quantity::constant("lattice-sum", [ring, "9/2"])])
    });
    for quantity in
        volumes.into_iter().chain(by_ring).chain([Quantity::constant("mean", [])]).map(Result::unwrap)
    {
        let (form, digits) =
            (quantity.closed_form().unwrap(), quantity.enclose(30).unwrap().values()[0].digits(30).unwrap());
        let script =
            format!("default(realprecision, 120); f() = {form};\nprint(abs(f() / {digits} - 1) < 1e-28)");
        assert_eq!(Folder::with(&[]).run("gp", "-q -f", &script).out, "1\n", "{quantity}");
    }
}

#[test]
fn commands() {
    insta::assert_snapshot!(Folder::with(&[]).transcript(&[
        "volume --field complex --n 2 --norm operator --radius 2 --digits 10 --json",
        "volume --field quaternion --n 4 --norm frobenius --radius 2",
        "volume --n 4 --norm frobenius --radius 2.000000000001 --digits 5 -q",
        "volume --n 3 --leading --digits 5",
        "volume --n 1 --radius 2",
        "volume --n 65 --radius 2",
        "volume --radius -1",
        "constant covolume hurwitz 3",
        "constant lattice-sum -7 2",
        "constant covolume octonions",
        "density first-minimum gaussian --grid 0 1.2 4 --digits 8",
        "density second-minimum hurwitz 2",
        "density angle eisenstein 0",
        "density angle gaussian --grid -1/4 1/4 2 --digits 5",
        "count --ring gaussian --radius 10",
        "count --ring gaussian --radius 1000",
        "random --ring eisenstein --radius 10 --seed 1",
        "random --ring hurwitz --radius 1",
    ]));
    let run = |arguments: &str| Folder::with(&[]).latcert(arguments, "").out;
    let [one, three] = [1, 3].map(|threads| {
        run(&format!("simulate minimum --ring sqrt-2 --samples 2e4 --seed 1 --threads {threads}"))
    });
    assert!(one == three && one.contains("The largest distance is 0.00"), "{one}");
    assert!(
        run("plot minimum --ring gaussian --samples 1000 --seed 1").contains("1000 samples (an estimate)")
    );
}
