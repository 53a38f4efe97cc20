//! SVG elements, and frames with axes.

use std::ops::Range;

use super::Figure;

pub(super) const INK: &str = "#1f2933";
pub(super) const GREY: &str = "#8a949e";
pub(super) const BLUE: &str = "#1f63b5";
pub(super) const ORANGE: &str = "#d2600f";

pub(super) type Point = (f64, f64);

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// A colour from light to dark, for a share from 0 to 1.
pub(super) fn shade(share: f64) -> String {
    let stops = [[255.0, 247.0, 205.0], [150.0, 212.0, 180.0], [40.0, 145.0, 190.0], [14.0, 36.0, 104.0]];
    let place = share.clamp(0.0, 1.0) * 3.0;
    let from = (place as usize).min(2);
    let channel =
        |k: usize| (stops[from][k] + (stops[from + 1][k] - stops[from][k]) * (place - from as f64)) as u8;
    format!("#{:02x}{:02x}{:02x}", channel(0), channel(1), channel(2))
}

/// A rectangle of the page, in pixels, and the coordinates that it shows.
pub(super) struct Frame {
    pub corner: Point,
    pub size: Point,
    pub x: Range<f64>,
    pub y: Range<f64>,
}

impl Frame {
    pub fn at(&self, (x, y): Point) -> Point {
        (
            self.corner.0 + self.size.0 * (x - self.x.start) / (self.x.end - self.x.start),
            self.corner.1 + self.size.1 * (self.y.end - y) / (self.y.end - self.y.start),
        )
    }
}

/// Round numbers within a range, at least `least` apart.
pub(super) fn ticks(range: &Range<f64>, least: f64) -> Vec<(f64, String)> {
    let wanted = ((range.end - range.start) / 7.0).max(least);
    let power = 10f64.powf(wanted.log10().floor());
    let step = [1.0, 2.0, 5.0, 10.0]
        .map(|times| times * power)
        .into_iter()
        .find(|&step| step >= wanted)
        .unwrap_or(wanted);
    let places = (-step.log10().floor()).max(0.0) as usize;
    let tick = |k: i64| (k as f64 * step, format!("{:.places$}", k as f64 * step).replace('-', "\u{2212}"));
    ((range.start / step).ceil() as i64..=(range.end / step).floor() as i64).map(tick).collect()
}

pub(super) struct Canvas(String);

impl Canvas {
    pub fn new((width, height): Point, title: &str) -> Self {
        let mut canvas = Self(format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"sans-serif\" font-size=\"13\" fill=\"{INK}\">\n<title>{}</title>\n",
            escaped(title)
        ));
        canvas.rectangle((0.0, 0.0), (width, height), "fill=\"white\"");
        canvas.text((width / 2.0, 28.0), title, "text-anchor=\"middle\" font-size=\"16\"");
        canvas
    }

    /// Adds markup, which must hold no text from elsewhere.
    pub fn raw(&mut self, markup: &str) {
        self.0 += markup;
        self.0.push('\n');
    }

    pub fn text(&mut self, (x, y): Point, text: &str, style: &str) {
        self.raw(&format!("<text x=\"{x:.1}\" y=\"{y:.1}\" {style}>{}</text>", escaped(text)));
    }

    pub fn rectangle(&mut self, (x, y): Point, (width, height): Point, style: &str) {
        self.raw(&format!(
            "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" {style}/>"
        ));
    }

    pub fn circle(&mut self, (x, y): Point, radius: f64, style: &str) {
        self.raw(&format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\" {style}/>"));
    }

    /// A line through the points, or the area within it.
    pub fn path(&mut self, points: impl IntoIterator<Item = Point>, style: &str) {
        let points: Vec<String> = points.into_iter().map(|(x, y)| format!("{x:.2},{y:.2}")).collect();
        self.raw(&format!("<polyline points=\"{}\" {style}/>", points.join(" ")));
    }

    pub fn border(&mut self, frame: &Frame) {
        self.rectangle(frame.corner, frame.size, &format!("fill=\"none\" stroke=\"{GREY}\""));
    }

    /// The border, with the ticks and the name of each axis.
    pub fn axes(&mut self, frame: &Frame, across: (&str, &[(f64, String)]), up: (&str, &[(f64, String)])) {
        self.border(frame);
        let stroke = format!("stroke=\"{GREY}\"");
        let (left, bottom) = frame.at((frame.x.start, frame.y.start));
        for (value, label) in across.1 {
            let (x, _) = frame.at((*value, 0.0));
            self.path([(x, bottom), (x, bottom + 5.0)], &stroke);
            self.text((x, bottom + 20.0), label, "text-anchor=\"middle\"");
        }
        for (value, label) in up.1 {
            let (_, y) = frame.at((0.0, *value));
            self.path([(left - 5.0, y), (left, y)], &stroke);
            self.text((left - 8.0, y + 4.0), label, "text-anchor=\"end\"");
        }
        self.text((left + frame.size.0 / 2.0, bottom + 42.0), across.0, "text-anchor=\"middle\"");
        let middle = bottom - frame.size.1 / 2.0;
        self.text((-middle, left - 52.0), up.0, "text-anchor=\"middle\" transform=\"rotate(-90)\"");
    }

    pub fn finish(self) -> Figure {
        Figure(self.0 + "</svg>\n")
    }
}
