//! Self-contained pages.

use itertools::Itertools;
use serde::Serialize;
use serde_json::json;

use super::svg::{self, escaped};
use super::{Cell, Figure, Frame};
use crate::base::wording::digest;

const STYLE: &str = "body { font-family: sans-serif; margin: min(2em, 4vw); color: #111; background: #fff } \
    h1 { font-size: 1.3em; overflow-wrap: anywhere } svg { max-width: 100%; max-height: 70vh; width: auto; height: auto } \
    button { font-size: 1em; padding: 0.4em 0.9em }";

const PLAYER: &str = r#"<style>
svg { max-height: 55vh }
#controls { max-width: 40em }
#buttons { display: flex; gap: 0.3em }
#buttons button { flex: 1; padding: 0.6em 0 }
#slider { width: 100%; margin: 1em 0 }
#moves { position: relative; display: flex; flex-wrap: wrap; gap: 0.2em; max-height: 9em; overflow-y: auto }
#moves button { padding: 0.3em 0.6em; border: 1px solid #bbb; border-radius: 0.3em; background: none; color: inherit }
#moves [aria-current] { color: #fff; background: #111 }
</style>
<p id="caption" aria-live="polite"></p>
<div id="controls">
<div id="buttons"><button id="first">Start</button><button id="back">Back</button><button id="play">Play</button><button id="next">Next</button><button id="last">End</button></div>
<input id="slider" type="range" min="0" value="0" autocomplete="off" aria-label="Position">
<nav id="moves" aria-label="Moves"></nav>
</div>"#;

/// `body` must be safe already.
pub(crate) fn page(title: &str, body: &str) -> String {
    let title = escaped(title);
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title>\n<style>{STYLE}</style>\n<h1>{title}</h1>\n{body}\n"
    )
}

/// The script finds `data` as JSON in the element `#data`. Its modules are joined, since a page cannot
/// import from itself. Each imports only from `memory.js` and those before it, in imports of one line.
pub(crate) fn scripted_page(
    title: &str,
    body: &str,
    data: &impl Serialize,
    modules: &[&str],
) -> String {
    // Within a script element only `<` can end the data.
    let data = serde_json::to_string(data).expect("its keys are strings").replace('<', "\\u003c");
    let lines = [include_str!("memory.js")].iter().chain(modules).flat_map(|it| it.lines());
    let script = lines.filter(|line| !line.starts_with("import ")).join("\n");
    let digest = digest([body, &data].concat());
    format!(
        "{}<script type=\"application/json\" id=\"data\" data-digest=\"{digest}\">{data}</script>\n\
         <script type=\"module\">\n{script}\n</script>\n",
        page(title, body)
    )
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
    scripted_page(
        title,
        &(svg::single(title, &frames[0].figure) + PLAYER),
        &data,
        &[include_str!("player.js")],
    )
}
