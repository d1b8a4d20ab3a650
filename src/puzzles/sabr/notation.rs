//! Answers as text, in the board's layout, and as JSON.

use std::collections::HashMap;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::model::{Course, Model, Stage};
use super::replay;
use puzzlesat::wording::{counted, quoted, unknown_name};
use puzzlesat::{Error, Result};

pub(super) const ARROW: &str = "=>";
/// No move is called so, since their labels have two words.
pub(super) const IDLE: &str = "nothing";
/// All that SABR's `result.txt` then holds.
const NO_ANSWER: &str = "UNSATISFIABLE";

/// A course by name, which is also its JSON.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Named {
    pub(super) stages: Vec<Vec<String>>,
    pub(super) steps: Vec<Vec<String>>,
    /// SABR's own output leaves out the steps in which nothing happens.
    #[serde(skip)]
    omits_pauses: bool,
}

impl Named {
    pub(super) fn of(model: &Model, course: &Course) -> Self {
        let symbols = |stage: &Stage| stage.iter().map(|&it| model.symbols[it].clone()).collect();
        let labels =
            |step: &Vec<usize>| step.iter().map(|&it| model.moves[it].label.clone()).collect();
        Self {
            stages: course.stages.iter().map(symbols).collect(),
            steps: course.steps.iter().map(labels).collect(),
            omits_pauses: false,
        }
    }

    /// Reads our text, our JSON, or SABR's own `result.txt`.
    pub(super) fn read(model: &Model, text: &str) -> Result<Self> {
        if text.trim_start().starts_with('{') {
            return serde_json::from_str(text).map_err(|cause| Error::input(cause.to_string()));
        }
        if text.trim() == NO_ANSWER && !model.symbols.iter().any(|symbol| symbol == NO_ANSWER) {
            return Err(Error::input(
                "this says that there is no answer, which only `solve` can check",
            ));
        }
        let mut named = Self { omits_pauses: true, ..Self::default() };
        let (mut stage, mut step) = (Vec::new(), Vec::new());
        for (number, line) in (1..).zip(text.lines()) {
            let line = line.split('#').next().unwrap_or_default().trim();
            let words = || line.split([' ', '\t', '.', ';']).filter(|word| !word.is_empty());
            let is_symbol = |word: &str| model.symbols.iter().any(|symbol| symbol == word);
            let is_between_stages = stage.is_empty() && !named.stages.is_empty();
            named.omits_pauses &= !line.starts_with(ARROW);
            let label = line.strip_prefix(ARROW).or_else(|| {
                let is_bare_label = words().count() == 2 && !words().all(is_symbol);
                (is_between_stages && is_bare_label).then_some(line)
            });
            match label.map(|label| label.split_whitespace().join(" ")) {
                Some(_) if !is_between_stages => {
                    return Err(unfinished(model, stage.len()).at_line(number));
                }
                Some(label) => step.extend((label != IDLE).then_some(label)),
                None => stage.extend(words().map(str::to_owned)),
            }
            if stage.len() > model.cells.len() {
                return Err(unfinished(model, stage.len()).at_line(number));
            }
            if stage.len() == model.cells.len() {
                named.steps.extend((!named.stages.is_empty()).then(|| std::mem::take(&mut step)));
                named.stages.push(std::mem::take(&mut stage));
            }
        }
        if !stage.is_empty() || !step.is_empty() {
            return Err(unfinished(model, stage.len()).at("at the end"));
        }
        Ok(named)
    }

    pub(super) fn look_up(&self, model: &Model) -> Result<Course> {
        self.look_up_with_steps(model, model.fewest_steps())
    }

    /// SABR's own output gets back enough empty steps to have at least so many.
    pub(super) fn look_up_with_steps(&self, model: &Model, fewest: usize) -> Result<Course> {
        if self.stages.len() != self.steps.len() + 1 {
            let (stages, steps) = (self.stages.len(), self.steps.len());
            let (stages, steps) = (counted(stages, "stage"), counted(steps, "step"));
            return Err(Error::input(format!("{stages} cannot have {steps} between them")));
        }
        let symbols: HashMap<&str, usize> =
            model.symbols.iter().map(String::as_str).zip(0..).collect();
        let labels = || model.moves.iter().map(|played| played.label.as_str());
        let aliases = model.moves.iter().map(|played| played.alias.as_str()).zip(0..);
        let moves: HashMap<&str, usize> = aliases.chain(labels().zip(0..)).collect();
        let mut course = Course::default();
        for (number, stage) in self.stages.iter().enumerate() {
            let place = |error: Error| error.at(format_args!("stage {number}"));
            if stage.len() != model.cells.len() {
                return Err(place(unfinished(model, stage.len())));
            }
            let symbol = |name: &String| {
                let unknown = || place(Error::input(format!("{} is no symbol", quoted(name))));
                symbols.get(name.as_str()).copied().ok_or_else(unknown)
            };
            course.stages.push(stage.iter().map(symbol).try_collect()?);
        }
        for (number, step) in (1..).zip(&self.steps) {
            let played = |label: &String| {
                moves.get(label.as_str()).copied().ok_or_else(|| {
                    let cause = unknown_name("transition", label, labels());
                    Error::input(format!("step {number}: {cause}"))
                })
            };
            course.steps.push(step.iter().map(played).try_collect()?);
        }
        Ok(if self.omits_pauses { replay::with_pauses(model, &course, fewest) } else { course })
    }

    pub(super) fn write(&self, model: &Model) -> String {
        let has_rows = model.cells.last().is_some_and(|cell| cell.row > 0);
        let boards = self.stages.iter().map(|stage| laid_out(model, stage));
        let steps = self.steps.iter().map(|step| match &step[..] {
            [] => format!("{ARROW} {IDLE}"),
            labels => labels.iter().map(|label| format!("{ARROW} {label}")).join("\n"),
        });
        boards.interleave(steps).join(if has_rows { "\n\n" } else { "\n" })
    }
}

fn unfinished(model: &Model, found: usize) -> Error {
    Error::input(format!(
        "expected a stage of {}, found {found}",
        counted(model.cells.len(), "symbol")
    ))
}

/// Each symbol is as wide as the widest of its column, so that rows and stages line up.
fn laid_out(model: &Model, stage: &[String]) -> String {
    let length = |&symbol: &usize| model.symbols[symbol].chars().count();
    let rows = model.cells.chunk_by(|left, right| left.row == right.row);
    // Dots shift cells against each other, so that all must be alike.
    let has_dots = model.cells.iter().any(|cell| cell.dots > 0);
    let columns =
        rows.flat_map(|row| 0..row.len()).map(|it| if has_dots { 0 } else { it }).collect_vec();
    let widest =
        model.lists.iter().map(|it| it.iter().map(length).max().unwrap_or(0)).collect_vec();
    let widths =
        columns.iter().zip(&model.cells).map(|(&column, cell)| (column, widest[cell.list]));
    let widths = widths.into_grouping_map().max();
    // Dots were counted as if each cell took the shortest symbol and a space.
    let pitch = 1 + model.lists.iter().flatten().map(length).min().unwrap_or(1);
    let rows = itertools::izip!(&model.cells, stage, &columns).chunk_by(|(cell, ..)| cell.row);
    let mut lines = rows.into_iter().map(|(_, row)| {
        let mut words = row.map(|(cell, symbol, column)| match (cell.dots, widths[column]) {
            (0, width) => format!("{symbol:width$}"),
            (dots, width) => {
                format!("{} {symbol:width$}", ".".repeat((dots + 1) * (width + 1) / pitch - 1))
            }
        });
        words.join(" ").trim_end().to_owned()
    });
    lines.join("\n")
}
