//! A histogram of first minima over the certified density.

use rayon::prelude::*;

use super::Figure;
use super::canvas::{BLUE, Canvas, Frame, ORANGE, ticks};
use crate::simulate::BINS;
use crate::{MinimumCounts, RequestError};

/// Points of the curve to a bin.
const FINER: usize = 4;

impl Figure {
    /// The observed first minima, and the density that they have for random lattices.
    ///
    /// # Errors
    /// Only if the checker refuses a value, which would be a defect.
    pub fn first_minimum(observed: &MinimumCounts) -> Result<Self, RequestError> {
        let (counts, ring) = (observed.counts(), observed.measure.ring);
        let total = counts.iter().sum::<u64>();
        let heights: Vec<f64> =
            counts.iter().map(|&count| count as f64 * BINS as f64 / total as f64).collect();
        let point = |k: usize| {
            let density = observed.certified("first-minimum", (k, FINER * BINS), 3)?;
            Ok((k as f64 / (FINER * BINS) as f64, density.lower().0.to_f64().value()))
        };
        let curve = (0..=FINER * counts.len())
            .into_par_iter()
            .map(point)
            .collect::<Result<Vec<_>, RequestError>>()?;
        let top = curve.iter().map(|point| point.1).chain(heights.iter().copied()).fold(0.0, f64::max);
        let frame = Frame {
            corner: (76.0, 50.0),
            size: (620.0, 400.0),
            x: 0.0..counts.len() as f64 / BINS as f64 + 0.02,
            y: 0.0..1.06 * top,
        };

        let mut canvas = Canvas::new(
            (720.0, 510.0),
            &format!("The first minimum of lattices of rank 2 over the ring {ring}"),
        );
        let (bar, line) = (
            format!("fill=\"{BLUE}\" fill-opacity=\"0.35\""),
            format!("fill=\"none\" stroke=\"{ORANGE}\" stroke-width=\"1.8\""),
        );
        for (k, &height) in heights.iter().enumerate() {
            let (corner, end) =
                (frame.at((k as f64 / BINS as f64, height)), frame.at(((k + 1) as f64 / BINS as f64, 0.0)));
            canvas.rectangle(corner, (end.0 - corner.0 - 0.8, end.1 - corner.1), &bar);
        }
        canvas.path(curve.into_iter().map(|point| frame.at(point)), &line);
        canvas.axes(
            &frame,
            ("Length of a shortest vector", &ticks(&frame.x, 0.0)),
            ("Density", &ticks(&frame.y, 0.0)),
        );
        canvas.rectangle((96.0, 68.0), (18.0, 12.0), &bar);
        canvas.text((122.0, 78.0), &format!("{total} samples (an estimate)"), "");
        canvas.path([(96.0, 96.0), (114.0, 96.0)], &line);
        canvas.text((122.0, 100.0), "certified density", "");
        Ok(canvas.finish())
    }
}
