//! One contender's times against another's.

use itertools::Itertools;

use super::axes::{Axes, LEFT, Scale, TOP, guide, shortened};
use super::style::Style;
use crate::pictures::svg::escaped;

const SIDE: f64 = 340.0;
/// Points within a square of this side hide each other, so their number stands beside them.
const HEAP: f64 = 3.0;
/// More numbers would hide the points.
const MOST_HEAPS: usize = 12;

/// Axes that hold the times of all the contenders, so that a page can swap one for another.
pub(crate) struct Scatter<'a> {
    axes: Axes,
    unit: String,
    limits: &'a [f64],
    /// What the marks stand for.
    kinds: Vec<(&'a str, Style)>,
}

/// It becomes a `g` of class `point`, which is hidden unless it has both times.
pub(crate) struct Point<'a> {
    pub(crate) name: &'a str,
    pub(crate) style: Style,
    /// Horizontal, then vertical.
    pub(crate) times: [Option<f64>; 2],
}

impl<'a> Scatter<'a> {
    pub(crate) fn new(
        times: impl Iterator<Item = f64>,
        unit: String,
        limits: &'a [f64],
        kinds: Vec<(&'a str, Style)>,
    ) -> Self {
        let scale = Scale::of_times(times.chain(limits.iter().copied()));
        Self { axes: Axes { scales: [scale; 2], size: [SIDE; 2] }, unit, limits, kinds }
    }

    /// Where a time lies on the horizontal axis, and where on the vertical one.
    pub(crate) fn place(&self, time: f64) -> [f64; 2] {
        self.axes.place([time; 2]).map(|at| (at * 10.0).round() / 10.0)
    }

    pub(crate) fn axis_name(&self, contender: &str) -> String {
        format!("{}: {}", shortened(contender, 36), shortened(&self.unit, 16))
    }

    pub(crate) fn draw(&self, title: &str, contenders: [String; 2], points: &[Point]) -> String {
        let mut content =
            format!("<path d=\"M{LEFT} {}l{SIDE}-{SIDE}\" stroke=\"#000\"/>\n", TOP + SIDE);
        for &limit in self.limits {
            content += &self.axes.limit(limit);
            content += &guide(&format!("M{LEFT} {}h{SIDE}", self.place(limit)[1]));
        }
        for Point { name, style, times } in points {
            let position = match *times {
                [Some(across), Some(up)] => {
                    format!(
                        "transform=\"translate({} {})\"",
                        self.place(across)[0],
                        self.place(up)[1]
                    )
                }
                _ => "display=\"none\"".to_owned(),
            };
            let (name, mark) = (escaped(name), style.mark([0.0; 2]));
            content += &format!("<g class=\"point\" {position}><title>{name}</title>{mark}</g>\n");
        }
        let places =
            points.iter().filter_map(|it| Some(self.axes.place([it.times[0]?, it.times[1]?])));
        let heaps = places.map(|place| place.map(|at| (at / HEAP).round() as i32)).counts();
        content += "<g class=\"heaps\" font-size=\"10\">";
        for (place, count) in heaps
            .into_iter()
            .filter(|&(_, count)| count > 1)
            .k_largest_by_key(MOST_HEAPS, |&(place, count)| (count, place))
        {
            let [x, y] = place.map(|at| f64::from(at) * HEAP);
            content += &format!("<text x=\"{}\" y=\"{}\">{count}</text>", x + 5.0, y - 4.0);
        }
        content += "</g>\n";
        for (index, (kind, style)) in self.kinds.iter().enumerate() {
            let [x, y] = self.axes.legend_line(index);
            content += &style.mark([x + 6.0, y]);
            content +=
                &format!("<text x=\"{}\" y=\"{}\">{}</text>\n", x + 20.0, y + 4.5, escaped(kind));
        }
        let [across, up] = contenders.map(|contender| escaped(&self.axis_name(&contender)));
        self.axes.document(title, [&across, &up], self.kinds.len(), &content)
    }
}
