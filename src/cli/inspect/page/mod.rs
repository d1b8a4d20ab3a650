//! `inspect --html`: one page on which to browse a formula and try assumptions.

mod data;
mod excerpt;

use std::path::Path;

use self::data::Data;
use self::excerpt::Excerpt;
use super::Survey;
use super::listing::Filter;
use crate::base::error::Result;
use crate::base::files;
use crate::base::wording::counted;
use crate::cli::input;
use crate::cli::output::{print_line, remark};
use crate::cnf::Format;
use crate::pictures::html;
use crate::solver;

const MODULES: [&str; 10] = [
    include_str!("formula.js"),
    include_str!("propagation.js"),
    include_str!("state.js"),
    include_str!("elements.js"),
    include_str!("layout.js"),
    include_str!("board.js"),
    include_str!("details.js"),
    include_str!("search.js"),
    include_str!("rules.js"),
    include_str!("main.js"),
];

/// Returns false if the model violates a clause.
pub(super) fn write(
    survey: &Survey,
    filter: &Filter,
    model: Option<&Path>,
    path: &Path,
) -> Result<bool> {
    let read = |model: &Path| {
        let (source, name) = input::open(model)?;
        solver::read_values(source, survey.variables, Format::Cnf).map_err(|error| error.at(name))
    };
    let values = model.map(read).transpose()?;
    let excerpt = Excerpt::of(survey, filter, values.as_deref())?;
    let data = Data::new(survey, filter, &excerpt, values.as_deref());
    let title = survey.path.file_name().unwrap_or_default().to_string_lossy();
    let context = serde_json::json!({"style": include_str!("page.css")});
    let page = html::page(&title, (include_str!("page.html"), &context), &data, &MODULES);
    files::write(path, |out| out.write_all(page.as_bytes()))?;
    let is_denied = |it: &&i32| {
        values.as_ref().is_some_and(|values| values[it.unsigned_abs() as usize - 1] != (**it > 0))
    };
    let violated = excerpt.violated + survey.assumptions.iter().filter(is_denied).count();
    if violated > 0 {
        remark("error", format_args!("the model violates {}", counted(violated, "clause")));
    }
    if files::is_special(path) {
        return Ok(violated == 0);
    }
    let (shown, all) = (excerpt.shown, counted(excerpt.all, "clause"));
    let size = if shown < excerpt.all { format!("{shown} of {all}") } else { all };
    print_line(format_args!("wrote {} ({size})", path.display())).map(|_| violated == 0)
}
