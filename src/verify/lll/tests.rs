use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;
use crate::verify::elimination::inverse;
use crate::verify::expansion;
use crate::verify::minors::Minors;

/// A multiple of the inverse of μ, whose columns are those of λ over their diagonal entries.
fn orthogonalizer(gram: &[Vec<IBig>]) -> Vec<Vec<IBig>> {
    let (n, mut minors) = (gram.len(), Minors::new(gram));
    let mut entry = |i: usize, j: usize| match i.cmp(&j) {
        std::cmp::Ordering::Less => IBig::ZERO,
        std::cmp::Ordering::Equal => minors.leading(i + 1).unwrap(),
        std::cmp::Ordering::Greater => minors.lambda(i, j).unwrap(),
    };
    inverse((0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect()).unwrap().0
}

#[test]
fn enclosures_from_a_good_hint_are_at_the_exact_values_on_every_ring() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for ring in Ring::ALL {
        let rows =
            [(); 3].map(|()| (0..3 * ring.degree()).map(|_| rng.random_range(-9..=9)).collect::<Vec<i64>>());
        let gram =
            expansion::gram(ring, expansion::rows(ring, &Matrix::from_rows(rows).unwrap()).numerators());
        let mut data = Orthogonalization::new(ring, &gram, Some(&orthogonalizer(&gram))).unwrap();
        for quantity in data.quantities() {
            let (enclosure, exact) =
                (data.enclosure(quantity), data.exact(quantity).unwrap().to_f64().value());
            assert!(enclosure.lower() <= exact && exact <= enclosure.upper(), "{ring}");
            assert!(enclosure.upper() - enclosure.lower() < 1e-9, "{ring}");
        }
    }
}

#[test]
fn a_volume_is_under_twice_a_product_only_if_it_is() {
    // Of long numbers only the leading bits are compared, rounded to the safe side.
    for (side, margin) in [(IBig::from(5), IBig::ONE), ((IBig::from(3).pow(200)), IBig::from(3).pow(170))] {
        for hint in [IBig::ONE, IBig::from(7).pow(90)] {
            let is_under = |length: IBig| {
                let (gram, x) = ([vec![&length * &length]], [vec![hint.clone()]]);
                Orthogonalization::new(Ring::Integers, &gram, Some(&x))
                    .unwrap()
                    .volume_is_under_twice(&[&side])
            };
            assert!(is_under(&side * 2u8 - &margin) && !is_under(&side * 2u8), "{side} {hint}");
        }
    }
    let (side, one) = (IBig::ONE << 100, [vec![IBig::ONE]]);
    let is_under = |square: IBig, factor: &IBig| {
        Orthogonalization::new(Ring::Integers, &[vec![square]], Some(&one))
            .unwrap()
            .volume_is_under_twice(&[factor])
    };
    // Rounding up makes this one no less than the bound.
    assert!(!is_under((IBig::ONE << 202) - 1u8, &side));
}
