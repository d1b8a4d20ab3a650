//! For each contender, how many of its runs were solved within each time.

use itertools::Itertools;

use super::axes::{Axes, Scale, name};
use super::style::Style;

/// The most marks on one line. More would hide it.
const MOST_MARKS: usize = 20;

pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) style: Style,
    /// The times of the solved runs, in any order.
    pub(crate) times: Vec<f64>,
}

/// `names` are those of the axes.
pub(crate) fn cactus(title: &str, names: [&str; 2], series: &[Series], limits: &[f64]) -> String {
    let most = series.iter().map(|it| it.times.len()).max().unwrap_or(0);
    let times = || series.iter().flat_map(|it| &it.times).chain(limits).copied();
    let axes =
        Axes { scales: [Scale::of_times(times()), Scale::of_count(most)], size: [440.0, 300.0] };
    let [end, _] = axes.place([times().fold(0.0, f64::max), 0.0]);
    let drawn = series.iter().enumerate().map(|(index, series)| {
        let name = format!("{} ({})", series.name, series.times.len());
        staircase(&axes, series, end) + &series.style.key(axes.legend_line(index), &name)
    });
    let content: String = limits.iter().map(|&limit| axes.limit(limit)).chain(drawn).collect();
    axes.document(title, [&name(names[0], 44), &name(names[1], 44)], series.len(), &content)
}

fn staircase(axes: &Axes, Series { style, times, .. }: &Series, end: f64) -> String {
    let counted = times.iter().copied().sorted_by(f64::total_cmp).zip(1..);
    let corners = counted.map(|(time, count)| axes.place([time, f64::from(count)])).collect_vec();
    let (Some([start, _]), [_, floor]) = (corners.first(), axes.place([0.0, 0.0])) else {
        return String::new();
    };
    let steps = corners.iter().map(|[x, y]| format!("H{x:.1}V{y:.1}")).join("");
    let marked = corners.iter().rev().step_by(corners.len().div_ceil(MOST_MARKS));
    style.line(&format!("M{start:.1} {floor}{steps}H{end:.1}"))
        + &marked.map(|&corner| style.mark(corner)).join("")
}
