//! Self-contained pages.

use itertools::Itertools;
use serde::Serialize;
use serde_json::{Value, json};

use super::svg::{self, escaped};
use super::{Cell, Figure, Frame};
use crate::base::template::Language;
use crate::base::wording::digest;

const HTML: Language =
    Language { delimiters: [["{%", "%}"], ["{{", "}}"], ["{#", "#}"]], escape: escaped };

/// A page whose body is a template, filled in from `context`.
///
/// The script finds `data` as JSON in the element `#data`. Its modules are joined, since a page cannot
/// import from itself. Each imports only from `memory.js` and those before it, in imports of one line.
///
/// # Panics
/// If the template, which is in MiniJinja's language, is malformed.
pub fn page(
    title: &str,
    (template, context): (&str, &Value),
    data: &impl Serialize,
    modules: &[&str],
) -> String {
    // Within a script element only `<` can end the data.
    let data = serde_json::to_string(data).expect("its keys are strings").replace('<', "\\u003c");
    let lines = [include_str!("memory.js")].iter().chain(modules).flat_map(|it| it.lines());
    let script = lines.filter(|line| !line.starts_with("import ")).join("\n");
    let body = HTML.render(template, context);
    let digest = digest([&*body, &data].concat());
    let parts =
        json!({"title": title, "body": body, "digest": digest, "data": data, "script": script});
    HTML.render(include_str!("frame.html"), &parts)
}

/// Shows the first frame, and steps through the others by the cells that each one changes.
pub(crate) fn player(title: &str, frames: &[Frame]) -> String {
    fn cells(frame: &Frame) -> &[Cell] {
        if let Figure::Grid(grid) = &frame.figure { &grid.cells } else { &[] }
    }
    let look = |cell: &Cell| {
        let [fill, ink] = svg::colours(cell);
        json!({"label": cell.label, "fill": fill, "ink": ink})
    };
    let steps = frames.iter().tuple_windows().map(|(before, after)| {
        let changed =
            cells(before).iter().zip(cells(after)).enumerate().filter(|(_, (old, new))| old != new);
        changed
            .map(
                |(cell, (old, new))| json!({"cell": cell, "before": look(old), "after": look(new)}),
            )
            .collect_vec()
    });
    let data = json!({"captions": frames.iter().map(|frame| &frame.caption).collect_vec(), "steps": steps.collect_vec()});
    let context = json!({"picture": svg::single(title, &frames[0].figure)});
    page(title, (include_str!("player.html"), &context), &data, &[include_str!("player.js")])
}
