//! Figures in SVG. Not trusted: coordinates are doubles.

mod canvas;
mod disc;
mod lattice;
mod minimum;
mod profile;
mod spectrum;

use std::fmt;

use crate::enclosure::Ball;

/// A figure. It prints as an SVG document.
///
/// ```
/// assert!(latcert::Figure::fundamental_discs(3)?.to_string().starts_with("<svg"));
/// # Ok::<(), latcert::RequestError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Figure(String);

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The centre of a ball of moderate size, to 40 bits after the point.
fn double(ball: &Ball) -> f64 {
    ball.to_fixed(40).to_f64().value() / (1u64 << 40) as f64
}
