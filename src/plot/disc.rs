//! The disc of diameter [0, 1]: its fundamental discs, and the limit density.

use dashu_ratio::RBig;
use rayon::prelude::*;

use super::canvas::{Canvas, Frame, INK, shade, ticks};
use super::{Figure, double};
use crate::RequestError;
use crate::spectrum::for_eigenvector;
use crate::verify::operator::statistics::Function;

const SIDE: f64 = 520.0;
/// Cells of the density across the disc.
const CELLS: usize = 64;
/// Discs with a smaller radius, in pixels, are left out.
const VISIBLE: f64 = 0.25;

fn start(title: &str) -> (Canvas, Frame) {
    let frame = Frame { corner: (76.0, 50.0), size: (SIDE, SIDE), x: -0.02..1.02, y: -0.52..0.52 };
    let mut canvas = Canvas::new((SIDE + 190.0, SIDE + 110.0), title);
    canvas.axes(&frame, ("Re z", &ticks(&frame.x, 0.0)), ("Im z", &ticks(&frame.y, 0.0)));
    (canvas, frame)
}

/// The radius in pixels of the disc on a diameter.
fn radius(frame: &Frame, from: f64, to: f64) -> f64 {
    (frame.at((to, 0.0)).0 - frame.at((from, 0.0)).0).abs() / 2.0
}

impl Figure {
    /// The discs whose points take more than k steps of the standard Gauss algorithm, for k up to `depth`.
    /// Those that would be too small to see are left out.
    ///
    /// # Errors
    /// If `depth` is zero.
    pub fn fundamental_discs(depth: usize) -> Result<Self, RequestError> {
        if depth == 0 {
            return Err(RequestError::Invalid("the depth must be at least 1".into()));
        }
        let (mut canvas, frame) = start("The fundamental discs of the Gauss algorithm");
        // A disc is the image of the first under z -> (p + p'z) / (q + q'z), written [p, p', q, q'].
        let ends = |[p, earlier_p, q, earlier_q]: [f64; 4]| (p / q, (p + earlier_p) / (q + earlier_q));
        let size = |map: [f64; 4]| radius(&frame, ends(map).0, ends(map).1);
        let children = |&[p, earlier_p, q, earlier_q]: &[f64; 4]| {
            (1..)
                .map(f64::from)
                .map(move |m| [m * p + earlier_p, p, m * q + earlier_q, q])
                .take_while(|&map| size(map) >= VISIBLE)
        };
        let next = |level: &Vec<[f64; 4]>| {
            Some(level.iter().flat_map(children).collect::<Vec<_>>()).filter(|next| !next.is_empty())
        };
        let levels: Vec<_> = std::iter::successors(Some(vec![[0.0, 1.0, 1.0, 0.0]]), next)
            .take(depth.saturating_add(1))
            .collect();
        for (k, level) in levels.iter().enumerate() {
            let style = format!(
                "fill=\"{}\" stroke=\"{INK}\" stroke-width=\"0.4\"",
                shade(k as f64 / (levels.len() - 1) as f64)
            );
            for &map in level {
                canvas.circle(frame.at(((ends(map).0 + ends(map).1) / 2.0, 0.0)), size(map), &style);
            }
            let y = 62.0 + 24.0 * k as f64;
            canvas.circle((SIDE + 100.0, y), 7.0, &style);
            canvas.text((SIDE + 114.0, y + 4.0), &format!("L > {k}"), "");
        }
        Ok(canvas.finish())
    }

    /// The limit density of the standard Gauss algorithm, from the checker's enclosures.
    ///
    /// # Errors
    /// Only if the checker refuses the eigenvector, which would be a defect.
    pub fn limit_density() -> Result<Self, RequestError> {
        let function = Function::dominant(&for_eigenvector(&4.into(), 1, 20)?)?;
        let density = function.density();
        // A cell at the rim takes the value at the nearest point within the disc.
        let cell = |(i, j): (usize, usize)| {
            let (x, y) = ((i as f64 + 0.5) / CELLS as f64 - 0.5, (j as f64 + 0.5) / CELLS as f64);
            let shrink = (0.4999 / x.hypot(y)).min(1.0);
            let exact = |value: f64| RBig::try_from(value).expect("it is finite");
            (x.hypot(y) < 0.5 + 1.0 / CELLS as f64)
                .then(|| (i, j, double(&density(&exact(0.5 + x * shrink), &exact(y * shrink)))))
        };
        let places: Vec<_> = (0..CELLS).flat_map(|i| (0..CELLS / 2).map(move |j| (i, j))).collect();
        let cells: Vec<_> = places.into_par_iter().filter_map(cell).collect();
        let scale = Frame { corner: (SIDE + 100.0, 50.0), size: (18.0, SIDE), x: 0.0..1.0, y: 0.4..3.25 };
        let fill = |value: f64| {
            format!("fill=\"{}\"", shade((value - scale.y.start) / (scale.y.end - scale.y.start)))
        };

        let (mut canvas, frame) = start("The limit density of the Gauss algorithm");
        let (centre, rim) = (frame.at((0.5, 0.0)), radius(&frame, 0.0, 1.0));
        canvas.raw("<clipPath id=\"disc\">");
        canvas.circle(centre, rim, "");
        canvas.raw("</clipPath>\n<g clip-path=\"url(#disc)\" shape-rendering=\"crispEdges\">");
        let side = 2.0 * rim / CELLS as f64;
        for (i, j, value) in cells {
            for top in [j as f64 + 1.0, -(j as f64)] {
                canvas.rectangle(
                    frame.at((i as f64 / CELLS as f64, top / CELLS as f64)),
                    (side + 0.5, side + 0.5),
                    &fill(value),
                );
            }
        }
        canvas.raw("</g>");
        canvas.circle(centre, rim, &format!("fill=\"none\" stroke=\"{INK}\""));
        for step in 0..CELLS {
            let value = scale.y.end - (scale.y.end - scale.y.start) * step as f64 / CELLS as f64;
            let height = SIDE / CELLS as f64 + if step + 1 < CELLS { 1.0 } else { 0.0 };
            canvas.rectangle(scale.at((0.0, value)), (scale.size.0, height), &fill(value));
        }
        canvas.border(&scale);
        for (value, label) in ticks(&scale.y, 0.0) {
            let (x, y) = scale.at((1.0, value));
            canvas.text((x + 6.0, y + 4.0), &label, "");
        }
        Ok(canvas.finish())
    }
}
