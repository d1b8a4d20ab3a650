//! How a series is drawn. Its mark and its dashes tell it apart where its colour cannot.

use super::axes::name;

/// From the palette of Okabe and Ito, which was chosen for readers without full colour vision.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
const DASHES: [&str; 5] = ["none", "7 3", "2 3", "9 3 2 3", "12 5"];
/// A circle, a triangle, a square, a diamond, a cross, a plus and a triangle on its tip.
const MARKS: [&str; 7] = [
    "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
    "M0-5L5 4H-5z",
    "M-3.5-3.5h7v7h-7z",
    "M0-5L5 0L0 5L-5 0z",
    "M-4-4L4 4M4-4L-4 4",
    "M-5 0H5M0-5V5",
    "M0 5L5-4H-5z",
];

#[derive(Clone, Copy)]
pub(crate) struct Style {
    colour: &'static str,
    dashes: &'static str,
    mark: &'static str,
}

impl Style {
    /// For a line that is not a contender, such as the virtual best.
    pub(crate) const NEUTRAL: Self = Self { colour: "#000", dashes: "1 2", mark: "M0-4V4" };

    /// The first 35 differ even in black and white.
    pub(crate) fn nth(index: usize) -> Self {
        Self {
            colour: COLOURS[index % COLOURS.len()],
            dashes: DASHES[index % DASHES.len()],
            mark: MARKS[index % MARKS.len()],
        }
    }

    pub(super) fn line(self, path: &str) -> String {
        let Self { colour, dashes, .. } = self;
        format!(
            "<path d=\"{path}\" fill=\"none\" stroke=\"{colour}\" stroke-width=\"1.6\" stroke-dasharray=\"{dashes}\"/>\n"
        )
    }

    pub(super) fn mark(self, [x, y]: [f64; 2]) -> String {
        let Self { colour, mark, .. } = self;
        format!(
            "<path transform=\"translate({x:.1} {y:.1})\" d=\"{mark}\" fill=\"{colour}\" fill-opacity=\"0.25\" stroke=\"{colour}\" stroke-width=\"1.4\"/>"
        )
    }

    /// A line of a legend: a stretch of the line, the mark and the name.
    pub(super) fn key(self, [x, y]: [f64; 2], text: &str) -> String {
        let (line, mark) = (self.line(&format!("M{x} {y}h40")), self.mark([x + 20.0, y]));
        let (x, y) = (x + 48.0, y + 4.5);
        format!("{line}{mark}<text x=\"{x}\" y=\"{y}\">{}</text>\n", name(text, 58))
    }
}
