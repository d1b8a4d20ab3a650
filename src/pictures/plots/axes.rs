//! The frame of a plot: its scales, its grid and the names of its axes.

use itertools::Itertools;

use crate::pictures::svg::escaped;

/// Shorter times are noise, and are drawn as this.
const SHORTEST: f64 = 0.001;
pub(super) const LEFT: f64 = 68.0;
pub(super) const TOP: f64 = 20.0;
const RIGHT_MARGIN: f64 = 24.0;
/// For the ticks and the name of the horizontal axis.
const BOTTOM_MARGIN: f64 = 64.0;
const LEGEND_LINE: f64 = 19.0;

#[derive(Clone, Copy)]
pub(super) enum Scale {
    /// Logarithmic, between these powers of ten.
    Seconds(i32, i32),
    /// From zero, with a tick at every step.
    Count { step: usize, steps: usize },
}

impl Scale {
    pub(super) fn of_times(times: impl Iterator<Item = f64>) -> Self {
        let exponents = times.map(|time| time.max(SHORTEST).log10().floor() as i32);
        let (lowest, highest) = exponents.minmax().into_option().unwrap_or_default();
        Self::Seconds(lowest, highest + 1)
    }

    pub(super) fn of_count(most: usize) -> Self {
        let round = (0..).flat_map(|exponent| [1, 2, 5].map(|digit| digit * 10usize.pow(exponent)));
        let step = round.into_iter().find(|step| most / step < 8).expect("steps keep growing");
        Self::Count { step, steps: most / step + 1 }
    }

    /// From 0 at the start of the axis to 1 at its end.
    fn share(self, value: f64) -> f64 {
        match self {
            Self::Seconds(lowest, highest) => {
                (value.max(SHORTEST).log10() - f64::from(lowest)) / f64::from(highest - lowest)
            }
            Self::Count { step, steps } => value / (step * steps) as f64,
        }
    }

    fn ticks(self) -> Vec<f64> {
        match self {
            Self::Seconds(lowest, highest) => {
                (lowest..=highest).map(|exponent| 10f64.powi(exponent)).collect()
            }
            Self::Count { step, steps } => (0..=steps).map(|tick| (tick * step) as f64).collect(),
        }
    }
}

pub(super) struct Axes {
    /// Horizontal, then vertical.
    pub(super) scales: [Scale; 2],
    /// The width and height of the area within the axes.
    pub(super) size: [f64; 2],
}

impl Axes {
    pub(super) fn place(&self, [across, up]: [f64; 2]) -> [f64; 2] {
        let [width, height] = self.size;
        [
            LEFT + width * self.scales[0].share(across),
            TOP + height * (1.0 - self.scales[1].share(up)),
        ]
    }

    pub(super) fn legend_line(&self, index: usize) -> [f64; 2] {
        [LEFT, TOP + self.size[1] + BOTTOM_MARGIN + LEGEND_LINE * index as f64]
    }

    /// A line up the plot at a time limit, with its name.
    pub(super) fn limit(&self, seconds: f64) -> String {
        let [x, _] = self.place([seconds, 0.0]);
        let label = format!(
            "<text x=\"{x:.1}\" y=\"{}\" text-anchor=\"middle\" font-size=\"11\">limit</text>\n",
            TOP - 6.0
        );
        guide(&format!("M{x:.1} {TOP}v{}", self.size[1])) + &label
    }

    /// `names` and `content` must be safe already. The names get the classes `across` and `up`.
    pub(super) fn document(
        &self,
        title: &str,
        [across, up]: [&str; 2],
        legend_lines: usize,
        content: &str,
    ) -> String {
        let [width, height] = self.size;
        let (all_across, all_down) =
            (LEFT + width + RIGHT_MARGIN, self.legend_line(legend_lines)[1]);
        let (centre, middle, below) = (LEFT + width / 2.0, TOP + height / 2.0, TOP + height + 40.0);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{all_across}\" height=\"{all_down}\" viewBox=\"0 0 {all_across} {all_down}\" \
             role=\"img\" font-family=\"sans-serif\" font-size=\"13\">\n<title>{}</title>\n\
             <rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{}\
             <rect x=\"{LEFT}\" y=\"{TOP}\" width=\"{width}\" height=\"{height}\" fill=\"none\" stroke=\"#000\"/>\n\
             <text class=\"across\" x=\"{centre}\" y=\"{below}\" text-anchor=\"middle\">{across}</text>\n\
             <text class=\"up\" transform=\"translate(16 {middle}) rotate(-90)\" text-anchor=\"middle\">{up}</text>\n\
             {content}</svg>\n",
            escaped(title),
            self.grid()
        )
    }

    fn grid(&self) -> String {
        let [width, height] = self.size;
        let tick = |path: String, [x, y]: [f64; 2], anchor: &str, value: f64| {
            format!(
                "<path d=\"{path}\" stroke=\"#ddd\"/><text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\">{value}</text>\n"
            )
        };
        let across = self.scales[0].ticks().into_iter().map(|value| {
            let [x, _] = self.place([value, 0.0]);
            tick(format!("M{x:.1} {TOP}v{height}"), [x, TOP + height + 18.0], "middle", value)
        });
        let up = self.scales[1].ticks().into_iter().map(|value| {
            let [_, y] = self.place([0.0, value]);
            tick(format!("M{LEFT} {y:.1}h{width}"), [LEFT - 6.0, y + 4.5], "end", value)
        });
        across.chain(up).collect()
    }
}

pub(super) fn guide(path: &str) -> String {
    format!("<path d=\"{path}\" stroke=\"#666\" stroke-dasharray=\"4 3\"/>\n")
}

/// Text that is escaped, and cut to `room` characters.
pub(super) fn name(text: &str, room: usize) -> String {
    escaped(&shortened(text, room))
}

/// Drops the middle, since paths and arguments differ most at their ends.
pub(super) fn shortened(text: &str, room: usize) -> String {
    let marks = text.chars().collect_vec();
    if marks.len() <= room {
        return text.to_owned();
    }
    let (head, tail) = (&marks[..room / 4], &marks[marks.len() - (room - room / 4 - 1)..]);
    head.iter().chain(&['…']).chain(tail).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scales_hold_every_value_and_have_round_ticks() {
        let times = Scale::of_times([0.0, 0.05, 120.0].into_iter());
        let ticks = times.ticks().iter().join(" ");
        assert_eq!(ticks, "0.001 0.01 0.1 1 10 100 1000");
        assert_eq!([0.0, 1.0, 1000.0].map(|time| times.share(time)), [0.0, 0.5, 1.0]);
        for most in 0..1000 {
            let count = Scale::of_count(most);
            assert!(count.share(most as f64) < 1.0 && (2..=9).contains(&count.ticks().len()));
        }
    }
}
