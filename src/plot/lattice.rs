//! A lattice of rank 2, with its basis before and after reduction.

use dashu_int::IBig;

use super::canvas::{BLUE, Canvas, Frame, GREY, INK, ORANGE, Point};
use super::{Figure, double};
use crate::RequestError;
use crate::certificate::Matrix;
use crate::enclosure::Ball;
use crate::lattice::MinimalBasis;

const SIDE: f64 = 420.0;
/// A panel shows the lattice points if neighbours are at least this many pixels apart.
const APART: f64 = 3.0;
const PRECISION: usize = 64;

type Basis = [[Ball; 2]; 2];

fn norm([x, y]: &[Ball; 2]) -> Ball {
    (x.square() + y.square()).sqrt()
}

/// The minimal basis in the plane: as it is if it has two columns, and otherwise with u along the x axis.
fn in_plane(output: &Matrix, is_gram: bool) -> Basis {
    let rows = output.numerators();
    let ball = |value: &IBig| Ball::new(value.clone(), PRECISION);
    if !is_gram && output.columns() == 2 {
        return [0, 1].map(|i| [ball(&rows[i][0]), ball(&rows[i][1])]);
    }
    let inner = |i: usize, j: usize| {
        ball(&if is_gram {
            rows[i][j].clone()
        } else {
            rows[i].iter().zip(&rows[j]).map(|(a, b)| a * b).sum()
        })
    };
    let length = inner(0, 0).sqrt();
    let along = inner(0, 1) / &length;
    let across = (inner(1, 1) - along.square()).sqrt();
    [[length, Ball::new(0, PRECISION)], [along, across]]
}

fn arrow(canvas: &mut Canvas, from: Point, to: Point, colour: &str, name: &str) {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-9);
    let (dx, dy) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
    canvas.path([from, to], &format!("stroke=\"{colour}\" stroke-width=\"2\""));
    let barb = |side: f64| (to.0 - 11.0 * dx + side * dy, to.1 - 11.0 * dy - side * dx);
    canvas.path([to, barb(4.0), barb(-4.0)], &format!("fill=\"{colour}\""));
    // The names go to opposite sides, since the vectors of a skew basis nearly coincide.
    let side = if name == "u" { 13.0 } else { -13.0 };
    let place = (to.0 + 6.0 * dx - side * dy, to.1 + 6.0 * dy + side * dx + 4.0);
    canvas.text(
        place,
        name,
        &format!("fill=\"{colour}\" text-anchor=\"middle\" font-style=\"italic\" font-size=\"15\""),
    );
}

/// Draws `shown` among the points of the lattice, in a square that reaches `reach` from the origin.
fn panel(canvas: &mut Canvas, left: f64, caption: &str, (shown, minimal): (&Basis, &Basis), reach: &Ball) {
    let frame = Frame { corner: (left, 70.0), size: (SIDE, SIDE), x: -1.0..1.0, y: -1.0..1.0 };
    let scaled = |basis: &Basis| basis.each_ref().map(|[x, y]| (double(&(x / reach)), double(&(y / reach))));
    let ([u, v], [short, long]) = (scaled(shown), scaled(minimal));
    canvas.border(&frame);
    canvas.text((left + SIDE / 2.0, 60.0), caption, "text-anchor=\"middle\"");
    let cell = [(0.0, 0.0), u, (u.0 + v.0, u.1 + v.1), v].map(|corner| frame.at(corner));
    canvas.path(cell, &format!("fill=\"{BLUE}\" fill-opacity=\"0.12\""));
    let spacing = short.0.hypot(short.1) * SIDE / 2.0;
    if spacing >= APART {
        // The angle of a minimal basis is at least 60 degrees, so these multiples cover the square.
        let multiples = |(x, y): Point| {
            let most = (1.7 / x.hypot(y)) as i32;
            (-most..=most).map(move |k| (f64::from(k) * x, f64::from(k) * y))
        };
        let points =
            multiples(short).flat_map(|(x, y)| multiples(long).map(move |(dx, dy)| (x + dx, y + dy)));
        for point in points.filter(|(x, y)| x.abs().max(y.abs()) < 0.99) {
            canvas.circle(frame.at(point), (spacing / 7.0).clamp(0.6, 2.5), &format!("fill=\"{GREY}\""));
        }
    } else {
        canvas.text(
            (left + SIDE / 2.0, 90.0 + SIDE),
            "At this scale the lattice points are too close to draw.",
            "text-anchor=\"middle\"",
        );
    }
    let origin = frame.at((0.0, 0.0));
    arrow(canvas, origin, frame.at(u), BLUE, "u");
    arrow(canvas, origin, frame.at(v), ORANGE, "v");
    canvas.circle(origin, 3.0, &format!("fill=\"{INK}\""));
}

impl Figure {
    /// The lattice with the basis that was given, and beside it with the minimal one.
    ///
    /// # Errors
    /// If the lattice is not over Z, and so is not plane.
    pub fn lattice(reduced: &MinimalBasis) -> Result<Self, RequestError> {
        if !reduced.certificate().ring().is_integers() {
            return Err(RequestError::Invalid("only a lattice over Z can be drawn".into()));
        }
        let after = in_plane(reduced.output(), reduced.is_gram());
        // The input is the inverse of the transform times the output.
        let t = reduced.transform().numerators();
        let sign = &t[0][0] * &t[1][1] - &t[0][1] * &t[1][0];
        let inverse = [[&t[1][1] * &sign, -&t[0][1] * &sign], [-&t[1][0] * &sign, &t[0][0] * &sign]];
        let before: Basis = inverse.map(|[a, b]| [0, 1].map(|k| &after[0][k] * &a + &after[1][k] * &b));
        let reach = |[u, v]: &Basis| (norm(u) + norm(v)) * 11 / 10;
        let (wide, close) = (reach(&before), reach(&after) * 2);
        // One scale serves both unless the minimal basis would be too small to see.
        let zoomed = (&close * 2).is_below(&wide);
        let mut canvas = Canvas::new((2.0 * SIDE + 60.0, SIDE + 105.0), "A lattice and its basis");
        panel(&mut canvas, 20.0, "The given basis", (&before, &after), &wide);
        let caption = if zoomed { "A minimal basis, enlarged" } else { "A minimal basis" };
        panel(&mut canvas, SIDE + 40.0, caption, (&after, &after), if zoomed { &close } else { &wide });
        Ok(canvas.finish())
    }
}
