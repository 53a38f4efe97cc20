//! The Gram–Schmidt profile of a basis, before and after reduction.

use super::Figure;
use super::canvas::{BLUE, Canvas, Frame, ORANGE, ticks};
use crate::lattice::profile;
use crate::{Reduction, RequestError, Ring};

/// One profile in a frame of its own, since the two can differ in height by any factor.
fn panel(canvas: &mut Canvas, left: f64, (title, colour): (&str, &str), heights: &[f64]) {
    let values = || heights.iter().copied();
    let (low, high) = (values().fold(f64::INFINITY, f64::min), values().fold(f64::NEG_INFINITY, f64::max));
    let (margin, count) = (((high - low) / 15.0).max(0.1), heights.len() as f64);
    let frame = Frame {
        corner: (left, 76.0),
        size: (370.0, 300.0),
        x: 0.0..count + 1.0,
        y: low - margin..high + margin,
    };
    canvas.text((left + 185.0, 64.0), title, "text-anchor=\"middle\"");
    canvas.axes(
        &frame,
        ("Vector i", &ticks(&(0.5..count + 0.5), 1.0)),
        ("log\u{2082} |b*\u{1d62}|", &ticks(&frame.y, 0.0)),
    );
    let points = || (1..).map(f64::from).zip(values()).map(|point| frame.at(point));
    canvas.path(points(), &format!("fill=\"none\" stroke=\"{colour}\""));
    points().for_each(|point| {
        canvas.circle(point, (120.0 / count).clamp(1.0, 3.5), &format!("fill=\"{colour}\""))
    });
}

impl Figure {
    /// The lengths of the Gram–Schmidt vectors of the input and of the output. Rows that depend on those
    /// before them are left out.
    ///
    /// # Errors
    /// If the lattice is zero, or is over another ring than Z.
    pub fn profile(reduction: &Reduction) -> Result<Self, RequestError> {
        let certificate = reduction.certificate();
        let (Some(input), Ring::Integers, Some(factor)) =
            (certificate.input(), certificate.ring(), reduction.root_hermite_factor())
        else {
            return Err(RequestError::Invalid("a profile needs a nonzero lattice over the integers".into()));
        };
        let mut canvas = Canvas::new(
            (960.0, 440.0),
            &format!("The Gram\u{2013}Schmidt profile of a lattice of rank {}", reduction.rank()),
        );
        panel(&mut canvas, 90.0, ("Before", ORANGE), &profile(input, reduction.is_gram(), reduction.rank()));
        let title = format!("After LLL: root Hermite factor {factor:.4}");
        panel(
            &mut canvas,
            565.0,
            (&title, BLUE),
            &profile(reduction.output(), reduction.is_gram(), reduction.rank()),
        );
        Ok(canvas.finish())
    }
}
