//! Intervals of two doubles: inari's where it compiles, and otherwise a stand-in with its interface.

pub(crate) use implementation::{Hardware, between};

#[cfg(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
))]
mod implementation {
    pub type Hardware = inari::Interval;

    pub fn between(lower: f64, upper: f64) -> Hardware {
        Hardware::try_from((lower, upper)).unwrap_or(Hardware::ENTIRE)
    }
}

#[cfg(not(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
)))]
mod implementation {
    use std::ops::{Div, Mul, Sub};

    /// The lower and the upper end.
    #[derive(Clone, Copy)]
    pub struct Hardware(f64, f64);

    pub fn between(lower: f64, upper: f64) -> Hardware {
        Hardware(lower, upper)
    }

    impl Hardware {
        pub fn inf(self) -> f64 {
            self.0
        }

        pub fn sup(self) -> f64 {
            self.1
        }

        /// `operation` is monotone in each argument, so its extremes are at the corners. Each is
        /// rounded to a double next to it, so the neighbours of the results lie outside.
        #[inline]
        fn combine(self, other: Self, operation: fn(f64, f64) -> f64) -> Self {
            let corners = [(self.0, other.0), (self.0, other.1), (self.1, other.0), (self.1, other.1)];
            let [a, b, c, d] = corners.map(|(x, y)| operation(x, y));
            if (a + b + c + d).is_nan() {
                return Self(f64::NEG_INFINITY, f64::INFINITY);
            }
            Self(a.min(b).min(c.min(d)).next_down(), a.max(b).max(c.max(d)).next_up())
        }
    }

    impl Sub for Hardware {
        type Output = Self;

        fn sub(self, other: Self) -> Self {
            self.combine(other, f64::sub)
        }
    }

    impl Mul for Hardware {
        type Output = Self;

        fn mul(self, other: Self) -> Self {
            self.combine(other, f64::mul)
        }
    }

    impl Div for Hardware {
        type Output = Self;

        /// The divisor must be positive.
        fn div(self, other: Self) -> Self {
            self.combine(other, f64::div)
        }
    }
}
