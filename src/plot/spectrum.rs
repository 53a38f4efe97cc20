//! The moduli of the eigenvalues of G_s, within their bands.

use super::canvas::{BLUE, Canvas, Frame, GREY, ORANGE, Point, ticks};
use super::{Figure, double};
use crate::enclosure::Ball;
use crate::verify::operator::Bands;
use crate::{Number, RequestError, Spectrum};

fn marker(canvas: &mut Canvas, place: Point, radius: f64, positive: bool) {
    let style = if positive {
        format!("fill=\"{BLUE}\"")
    } else {
        format!("fill=\"white\" stroke=\"{ORANGE}\" stroke-width=\"1.6\"")
    };
    canvas.circle(place, radius, &style);
}

impl Figure {
    /// The `count` eigenvalues of largest modulus of G_s, on a logarithmic scale, once they are proved.
    ///
    /// # Errors
    /// Those of [`Spectrum::enclose`].
    pub fn spectrum(s: &Number, count: usize) -> Result<Self, RequestError> {
        let enclosed = Spectrum::new(s.clone()).count(count).enclose(4)?;
        let values: Vec<Ball> =
            enclosed.values().iter().map(|value| Ball::rational(&value.lower().0, 64)).collect();
        let height = |ball: &Ball| double(&ball.abs().log()) / std::f64::consts::LN_10;
        let bands = Bands::new(&s.0);
        // The bands are straight lines on this scale. They are drawn half a step past the ends.
        let slope = height(&bands.lower(1)) - height(&bands.lower(0));
        let (low, high) = (height(&bands.lower(0)), height(&bands.upper(0)));
        let edge = |first: f64, k: f64| (k, first + slope * (k - 1.0));
        let (first, last) = (0.5, count as f64 + 0.5);
        let frame = Frame {
            corner: (84.0, 50.0),
            size: (620.0, 400.0),
            x: first..last,
            y: edge(low, last).1 - 0.3..edge(high, first).1 + 0.3,
        };

        let mut canvas = Canvas::new(
            (730.0, 510.0),
            &format!("The eigenvalues of the transfer operator for s = {:.30}", s.brief()),
        );
        let band = format!("fill=\"{GREY}\" fill-opacity=\"0.25\"");
        canvas.path(
            [edge(low, first), edge(low, last), edge(high, last), edge(high, first)]
                .map(|corner| frame.at(corner)),
            &band,
        );
        let powers: Vec<_> =
            ticks(&frame.y, 1.0).into_iter().map(|(at, label)| (at, format!("1e{label}"))).collect();
        canvas.axes(&frame, ("Rank by modulus", &ticks(&frame.x, 1.0)), ("Modulus", &powers));
        for (k, value) in (1..).map(f64::from).zip(&values) {
            marker(
                &mut canvas,
                frame.at((k, height(value))),
                (200.0 / count as f64).clamp(1.5, 4.5),
                value.is_positive(),
            );
        }
        marker(&mut canvas, (560.0, 74.0), 4.5, true);
        marker(&mut canvas, (560.0, 96.0), 4.5, false);
        canvas.rectangle((553.0, 112.0), (14.0, 12.0), &band);
        for (y, label) in [(78.0, "positive"), (100.0, "negative"), (122.0, "proved band")] {
            canvas.text((576.0, y), label, "");
        }
        Ok(canvas.finish())
    }
}
