//! Balls against exact fractions, and the error bounds at precisions so low that they matter.
//! The values of the functions are compared with PARI's in the test suite.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::*;

fn ends(ball: &Ball) -> Option<[RBig; 2]> {
    let (lower, upper, exponent) = ball.ends()?;
    let (up, down) = (exponent.max(0) as usize, (-exponent).max(0) as usize);
    Some([lower, upper].map(|end| RBig::from_parts(end << up, UBig::ONE << down)))
}

fn holds(ball: &Ball, value: &RBig) -> bool {
    ends(ball).is_none_or(|[lower, upper]| lower <= *value && *value <= upper)
}

fn includes(ball: &Ball, other: &Ball) -> bool {
    ends(other).unwrap().iter().all(|end| holds(ball, end))
}

fn fraction(numerator: i64, denominator: u64) -> RBig {
    RBig::from_parts(numerator.into(), denominator.into())
}

fn random(rng: &mut ChaCha8Rng, shift: usize) -> RBig {
    let numerator = IBig::from(rng.random::<i128>() >> rng.random_range(0..128));
    let denominator = UBig::from(rng.random::<u64>() >> rng.random_range(0..64) | 1);
    let denominator = if rng.random() { denominator } else { UBig::ONE };
    RBig::from_parts(numerator << rng.random_range(0..=shift), denominator << rng.random_range(0..=shift))
}

/// A ball that may be exact, narrow or wide, and one of its ends, where a bound is most likely to fail.
fn ball_and_end(rng: &mut ChaCha8Rng) -> (Ball, RBig) {
    let shift = [0, 3, 200][rng.random_range(0..3)];
    let mut ball = Ball::rational(&random(rng, shift), [4, 33, 64, 200][rng.random_range(0..4)]);
    if rng.random() {
        ball = ball.widened(&ball.clone().times_power_of_two(rng.random_range(-70..2)));
    }
    match ends(&ball) {
        Some(ends) => (ball, ends[rng.random_range(0..2)].clone()),
        None => ball_and_end(rng),
    }
}

#[test]
fn each_operation_holds_the_exact_result() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for _ in 0..10_000 {
        let ((x, a), (y, b)) = (ball_and_end(&mut rng), ball_and_end(&mut rng));
        let size = |value: &RBig| if *value < RBig::ZERO { -value } else { value.clone() };
        let cases = [
            (&x + &y, &a + &b),
            (&x - &y, &a - &b),
            (&x * &y, &a * &b),
            (Ball::dot([(&x, &x), (&x, &y), (&y, &y)]), &a * &a + &a * &b + &b * &b),
            (x.pow(5), a.pow(5)),
            (x.abs(), size(&a)),
            (x.widened(&y), &a - &b),
            (x.with_precision(7), a.clone()),
            (x.clone().coarsened(x.top() - rng.random_range(-3..40)), a.clone()),
        ];
        for (case, (ball, value)) in cases.iter().enumerate() {
            assert!(!ball.is_unknown() && holds(ball, value), "case {case}: {x:?} {y:?}");
        }
        assert!(
            if b.is_zero() { (&x / &y).is_unknown() } else { holds(&(&x / &y), &(&a / &b)) },
            "{x:?} {y:?}"
        );
        assert!(!x.is_below(&y) || a < b, "{x:?} {y:?}");
        if let Some([lower, upper]) = ends(&x.sqrt()) {
            assert!(
                a >= RBig::ZERO && (lower <= RBig::ZERO || lower.sqr() <= a) && a <= upper.sqr(),
                "{x:?}"
            );
        }
    }
}

#[test]
fn results_lose_only_a_few_bits() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    for _ in 0..200 {
        let [x, y] =
            [(); 2].map(|()| Ball::rational(&(random(&mut rng, 100).sqr() + fraction(1, 1 << 60)), 300));
        for (case, ball) in
            [&x + &y, &x * &y, &x / &y, x.sqrt(), x.arctan(), x.power(&fraction(2, 7))].iter().enumerate()
        {
            assert!(ball.accuracy() >= 290, "case {case}: {x:?} {y:?}");
        }
    }
}

#[test]
fn nothing_is_known_outside_a_domain() {
    let around_zero = Ball::new(1, 64).widened(&Ball::new(1, 64));
    let unknown = Ball::new(1, 64) / &around_zero;
    let results =
        [around_zero.log(), Ball::new(-1, 64).sqrt(), Ball::new(1i64 << 60, 64).exp(), gamma_of_half(-4, 64)];
    let spread = [
        &unknown * Ball::new(0, 64),
        unknown.exp(),
        unknown.arctan(),
        unknown.upper(),
        Ball::new(1, 64).widened(&unknown),
    ];
    assert!(results.iter().chain(&spread).all(|ball| ball.is_unknown() && !ball.is_positive()));
}

#[test]
fn a_function_of_a_wide_ball_holds_its_values_at_the_ends() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    let mut known = 0;
    for _ in 0..300 {
        let x = Ball::rational(&fraction(rng.random_range(-4000..4000), rng.random_range(1..400)), 40);
        let x = x.widened(&x.clone().times_power_of_two(-rng.random_range(6..40)));
        for function in [Ball::exp, Ball::log, Ball::arctan] {
            let wide = function(&x);
            known += usize::from(!wide.is_unknown());
            for end in [x.lower(), x.upper()].iter().filter(|_| !wide.is_unknown()) {
                assert!(includes(&wide, &function(&end.with_precision(200))), "{x:?}");
            }
        }
    }
    assert!(known > 600, "{known}");
}

/// With too few terms, only the bound on the rest can keep the true value inside.
#[test]
fn a_series_that_is_cut_short_still_holds_its_sum() {
    for terms in 1..12 {
        let geometric =
            series::Series { a: |_| IBig::ONE, ratio: |_| (9.into(), 10.into()), terms, tail: 10 };
        assert!(holds(&geometric.sum(100), &10.into()), "{terms}");
    }
    let functions: [&dyn Fn(usize) -> Ball; 7] = [
        &pi,
        &catalan,
        &|bits| zeta(&3.into(), bits),
        &|bits| zeta(&fraction(11, 10), bits),
        &|bits| hurwitz(&fraction(5, 2), &fraction(9, 4), 60, bits).remove(59),
        &|bits| polylog(2, &fraction(9, 10), bits),
        &|bits| polylog(3, &fraction(-91, 100), bits),
    ];
    for (case, function) in functions.iter().enumerate() {
        let fine = function(400);
        for bits in (16..120).step_by(7) {
            let coarse = function(bits);
            assert!(includes(&coarse, &fine) && coarse.accuracy() + 12 >= bits, "case {case} at {bits} bits");
        }
    }
}

#[test]
fn a_table_of_hurwitz_values_meets_their_recurrence() {
    let (s, a) = (fraction(3, 2), fraction(9, 4));
    let (here, next) = (hurwitz(&s, &a, 300, 500), hurwitz(&s, &(&a + RBig::ONE), 300, 500));
    for (k, (here, next)) in here.iter().zip(&next).enumerate() {
        // (9/4)^(-3/2) is 8/27.
        let difference = here - next;
        assert!(
            holds(&difference, &(fraction(8, 27) / a.pow(k as isize))) && difference.accuracy() >= 500,
            "{k}"
        );
    }
}

#[test]
fn complex_products_and_inverses() {
    let z = ComplexBall { re: Ball::rational(&fraction(1, 3), 80), im: Ball::rational(&fraction(-2, 7), 80) };
    // (1/3 - 2i/7)² = 13/441 - 4i/21, and 1 / (1/3 - 2i/7) = 147/85 + 126i/85.
    let cases = [
        (z.times(&z), fraction(13, 441), fraction(-4, 21)),
        (z.inverse(), fraction(147, 85), fraction(126, 85)),
    ];
    for (ball, re, im) in cases {
        assert!(
            holds(&ball.re, &re) && holds(&ball.im, &im) && ball.re.accuracy().min(ball.im.accuracy()) > 70
        );
    }
}
