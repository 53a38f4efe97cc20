//! Elliptic curves with a known number of points, by complex multiplication.

use malachite_base::num::arithmetic::traits::{
    CheckedSqrt, FloorSqrt, KroneckerSymbol, Mod, ModSqrt, Pow, Square,
};
use malachite_base::num::logic::traits::BitIterable;
use malachite_nz::integer::Integer;

use super::residues::inverse;
use crate::certificate::{Curve, Whole};
use crate::linalg::to_dashu;

/// Each fundamental discriminant -d of class number up to 3, with the coefficients of its Hilbert class polynomial
/// after the leading 1, as PARI's `polclass` gives them.
#[rustfmt::skip]
pub(super) const CLASS_POLYNOMIALS: [(u32, &str); 43] = [
    (3, "0"), (4, "-1728"), (7, "3375"), (8, "-8000"), (11, "32768"), (19, "884736"), (43, "884736000"),
    (67, "147197952000"), (163, "262537412640768000"), (15, "191025 -121287375"), (20, "-1264000 -681472000"),
    (24, "-4834944 14670139392"), (35, "117964800 -134217728000"), (40, "-425692800 9103145472000"),
    (51, "5541101568 6262062317568"), (52, "-6896880000 -567663552000000"),
    (88, "-6294842640000 15798135578688000000"), (91, "10359073013760 -3845689020776448"),
    (115, "427864611225600 130231327260672000"), (123, "1354146840576000 148809594175488000000"),
    (148, "-39660183801072000 -7898242515936467904000000"),
    (187, "4545336381788160000 -3845689020776448000000"),
    (232, "-604729957849891344000 14871070713157137145512000000000"),
    (235, "823177419449425920000 11946621170462723407872000"),
    (267, "19683091854079488000000 531429662672621376897024000000"),
    (403, "2452811389229331391979520000 -108844203402491055833088000000"),
    (427, "15611455512523783919812608000 155041756222618916546936832000000"),
    (23, "3491750 -5151296875 12771880859375"), (31, "39491307 -58682638134 1566028350940383"),
    (59, "30197678080 -140811576541184 374643194001883136"),
    (83, "2691907584000 -41490055168000000 549755813888000000000"),
    (107, "129783279616000 -6764523159552000000 337618789203968000000000"),
    (139, "12183160834031616 -53041786755137667072 67408489017571610198016"),
    (211, "65873587288630099968 277390576406111100862464 5310823021408898698117644288"),
    (283, "89611323386832801792000 90839236535446929408000000 201371843156955365376000000000"),
    (307, "805016812009981390848000 -5083646425734146162688000000 8987619631060626702336000000000"),
    (331, "6647404730173793386463232 368729929041040103875232661504 56176242840389398230218488594563072"),
    (379, "364395404104624239018246144 -121567791009880876719538528321536 15443600047689011948024601807415148544"),
    (499, "3005101108071026200706725969920 -6063717825494266394722392560011051008 4671133182399954782798673154437441310949376"),
    (547, "81297395539631654721637478400000 -139712328431787827943469744128000000 83303937570678403968635240448000000000"),
    (643, "39545575162726134099492467011584000 -6300378505047247876499651797450752000000 308052554652302847380880841299197952000000000"),
    (883, "34903934341011819039224295011933392896000 -151960111125245282033875619529124478976000000 167990285381627318187575520800123387904000000000"),
    (907, "123072080721198402394477590506838687744000 39181594208014819617565811575376314368000000 149161274746524841328545894969274007552000000000"),
];

fn square_root(value: &Integer, n: &Integer) -> Option<Integer> {
    let value = value.mod_op(n);
    (value == 0 || (&value).kronecker_symbol(n) == 1).then_some(())?;
    value.unsigned_abs_ref().mod_sqrt(n.unsigned_abs_ref()).map(Integer::from)
}

/// The traces of Frobenius, up to sign, from 4n = t² + d·v² by Cornacchia's method.
pub(super) fn traces(d: u32, n: &Integer) -> Option<Vec<Integer>> {
    let (size, four_n) = (Integer::from(d), n << 2u32);
    let root = square_root(&-&size, n)?;
    let is_same_parity = (&root - &size) % Integer::from(2) == 0;
    let (mut before, mut t, bound) =
        (n << 1u32, if is_same_parity { root } else { n - root }, (&four_n).floor_sqrt());
    while t > bound {
        (before, t) = (t.clone(), before % t);
    }
    let rest = four_n - (&t).square();
    let v = (&rest % &size == 0).then(|| (rest / size).checked_sqrt())??;
    let triple = &v * Integer::from(3);
    Some(match d {
        3 => vec![(&t + &triple) >> 1u32, (&t - triple) >> 1u32, t],
        4 => vec![t, v << 1u32],
        _ => vec![t],
    })
}

type Point = (Integer, Integer);

/// k·P, or nothing if the point at infinity turns up.
fn multiple(k: &Integer, point: &Point, a: &Integer, n: &Integer) -> Option<Point> {
    let add = |(x1, y1): &Point, (x2, y2): &Point| {
        let (rise, run) =
            if x1 == x2 { (x1.square() * Integer::from(3) + a, y1 + y2) } else { (y2 - y1, x2 - x1) };
        let slope = rise * inverse(&run, n)? % n;
        let x = ((&slope).square() - x1 - x2).mod_op(n);
        Some((x.clone(), (slope * (x1 - x) - y1).mod_op(n)))
    };
    k.unsigned_abs_ref().bits().rev().skip(1).try_fold(point.clone(), |sum, bit| {
        let twice = add(&sum, &sum)?;
        if bit { add(&twice, point) } else { Some(twice) }
    })
}

/// A root of x³ + a·x² + b·x + c, which has three. The power g = (x + s)^((n-1)/2) is ±1 at each. Unless it is
/// constant, g ∓ 1 has two of them for its roots, and all three add up to -a.
fn cubic_root([a, b, c]: [&Integer; 3], n: &Integer) -> Option<Integer> {
    let times = |left: &[Integer; 3], right: &[Integer; 3]| {
        left.iter().fold([0, 0, 0].map(Integer::from), |[high, middle, low], term| {
            let shifted = [middle - &high * a, low - &high * b, -high * c];
            std::array::from_fn(|k| (&shifted[k] + term * &right[k]).mod_op(n))
        })
    };
    let half = n.unsigned_abs_ref() >> 1u32;
    (0..64).find_map(|s| {
        let base = [0, 1, s].map(Integer::from);
        let [second, first, _] = half.bits().rev().skip(1).fold(base.clone(), |power, bit| {
            let square = times(&power, &power);
            if bit { times(&square, &base) } else { square }
        });
        Some(first * inverse(&second, n)? - a)
    })
}

/// A point of order q on the twist that has `count` points, of a curve whose invariant is a root of the polynomial.
pub(super) fn curve(polynomial: &str, count: &Integer, q: &Integer, n: &Integer) -> Option<Curve> {
    let j = match &polynomial.split(' ').map(|word| word.parse().ok()).collect::<Option<Vec<Integer>>>()?[..]
    {
        [a, b, c] => cubic_root([a, b, c], n)?,
        [a, b] => (square_root(&(a.square() - (b << 2u32)), n)? - a) * inverse(&2.into(), n)?,
        linear => -&linear[0],
    };
    (1..200).map(Integer::from).find_map(|x| {
        let (a, b) = match polynomial {
            "0" => (0.into(), &x + Integer::from(1)),
            "-1728" => (x.clone(), 0.into()),
            _ => inverse(&(Integer::from(1728) - &j), n)
                .map(|unit| unit * &j)
                .map(|k| (&k * Integer::from(3), k << 1u32))?,
        };
        // The twist by f = x³ + a·x + b has the point (x·f, f²).
        let f = ((&x).pow(3) + &a * &x + b).mod_op(n);
        let (a, start) = ((a * (&f).square()).mod_op(n), (x * &f % n, f.square() % n));
        let (x, y) = multiple(&(count / q), &start, &a, n)?;
        let before = multiple(&(q - Integer::from(1)), &(x.clone(), y.clone()), &a, n)?;
        let [n, a, x, y, q] = (before == (x.clone(), n - &y))
            .then_some([n, &a, &x, &y, q])?
            .map(|value| Whole(to_dashu(value)));
        Some(Curve { n, a, x, y, q })
    })
}
