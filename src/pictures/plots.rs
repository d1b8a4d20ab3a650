//! Plots of running times, as SVG. They hold none of the user's text; legends go beside them.

use std::error::Error as StdError;
use std::ops::Range;

use plotters::coord::Shift;
use plotters::prelude::*;

use super::Colour;
use crate::base::error::{Error, Result};

/// Shorter times are noise, and are drawn as this.
const SHORTEST: f64 = 0.001;
const FONT: (&str, u32) = ("sans-serif", 16);

type Drawn = Result<(), Box<dyn StdError>>;

/// For each series of times, how many of them are within each time.
pub(crate) fn cactus(series: &[(Colour, Vec<f64>)]) -> Result<String> {
    let most = series.iter().map(|(_, times)| times.len()).max().unwrap_or(0);
    let times = span(series.iter().flat_map(|(_, times)| times).copied());
    svg([640, 400], |area| {
        let mut chart = frame(&area).build_cartesian_2d(times.log_scale(), 0..most + 1)?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(1).light_line_style(TRANSPARENT).label_style(FONT);
        mesh.x_label_formatter(&seconds);
        mesh.x_desc("seconds").y_desc("solved").draw()?;
        for (colour, times) in series {
            let mut times: Vec<f64> = times.iter().map(|time| time.max(SHORTEST)).collect();
            times.sort_by(f64::total_cmp);
            let style = ink(*colour).filled().stroke_width(2);
            chart.draw_series(LineSeries::new(times.into_iter().zip(1..), style).point_size(3))?;
        }
        Ok(())
    })
}

/// Pairs of times against the diagonal.
pub(crate) fn scatter(colour: Colour, pairs: &[[f64; 2]]) -> Result<String> {
    let times = span(pairs.iter().flatten().copied());
    svg([380, 360], |area| {
        let axis = || times.clone().log_scale();
        let mut chart = frame(&area).build_cartesian_2d(axis(), axis())?;
        let mut mesh = chart.configure_mesh();
        mesh.max_light_lines(1).light_line_style(TRANSPARENT).label_style(FONT);
        mesh.x_labels(6).y_labels(6);
        mesh.x_label_formatter(&seconds).y_label_formatter(&seconds);
        mesh.x_desc("seconds").y_desc("seconds").draw()?;
        chart.draw_series(LineSeries::new([times.start, times.end].map(|at| (at, at)), BLACK))?;
        let point = |[x, y]: &[f64; 2]| {
            Circle::new((x.max(SHORTEST), y.max(SHORTEST)), 4, ink(colour).filled())
        };
        chart.draw_series(pairs.iter().map(point))?;
        Ok(())
    })
}

fn svg(
    [width, height]: [u32; 2],
    draw: impl FnOnce(DrawingArea<SVGBackend, Shift>) -> Drawn,
) -> Result<String> {
    let mut text = String::new();
    draw(SVGBackend::with_string(&mut text, (width, height)).into_drawing_area())
        .map_err(|cause| Error::input(format!("cannot draw a plot: {cause}")))?;
    Ok(text)
}

fn frame<'a, 'b, 'c>(
    area: &'a DrawingArea<SVGBackend<'c>, Shift>,
) -> ChartBuilder<'a, 'b, SVGBackend<'c>> {
    let mut builder = ChartBuilder::on(area);
    builder.margin(16).x_label_area_size(42).y_label_area_size(60);
    builder
}

/// From one power of ten to another, with room for the label of the first.
fn span(times: impl Iterator<Item = f64> + Clone) -> Range<f64> {
    let exponents = times.map(|time| time.max(SHORTEST).log10());
    let lowest = exponents.clone().reduce(f64::min).unwrap_or(0.0).floor();
    0.9 * 10f64.powf(lowest)..10f64.powf(exponents.fold(lowest, f64::max).floor() + 1.0)
}

fn seconds(time: &f64) -> String {
    ((time / SHORTEST).round() / SHORTEST.recip()).to_string()
}

fn ink(Colour([red, green, blue]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}
