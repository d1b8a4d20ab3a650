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
use crate::cli::output::{Output, print_line, remark};
use crate::cli::profile::Profile;
use crate::cnf::Format;
use crate::pictures::html;
use crate::solver;

const MODULES: [&str; 11] = [
    include_str!("formula.js"),
    include_str!("propagation.js"),
    include_str!("state.js"),
    include_str!("elements.js"),
    include_str!("layout.js"),
    include_str!("board.js"),
    include_str!("details.js"),
    include_str!("search.js"),
    include_str!("rules.js"),
    include_str!("profile.js"),
    include_str!("main.js"),
];

fn save(survey: &Survey, data: &Data, path: &Path) -> Result<()> {
    let title = survey.path.file_name().unwrap_or_default().to_string_lossy();
    let context = serde_json::json!({"style": include_str!("page.css")});
    let page = html::page(&title, (include_str!("page.html"), &context), data, &MODULES);
    files::write(path, |out| out.write_all(page.as_bytes()))
}

/// A formula that is past the limits of a page leaves it to the profiles.
pub(in crate::cli) fn write_with_profiles(
    survey: &Survey,
    profiles: &[Profile],
    path: &Path,
) -> Result<()> {
    let mut filter = Filter::new(survey, &[], None, None)?;
    let excerpt = Excerpt::of(survey, &filter, None).or_else(|_| {
        filter = Filter::closed("the limit on the size of a page");
        Excerpt::of(survey, &filter, None)
    })?;
    save(survey, &Data::new(survey, &filter, &excerpt, None, profiles), path)
}

/// Returns false if the model violates a clause.
pub(super) fn write(
    survey: &Survey,
    filter: &Filter,
    model: Option<&Path>,
    path: &Path,
    output: Output,
) -> Result<bool> {
    let read = |model: &Path| {
        let (source, name) = input::open(model)?;
        solver::read_values(source, survey.variables, Format::Cnf).map_err(|error| error.at(name))
    };
    let values = model.map(read).transpose()?;
    let excerpt = Excerpt::of(survey, filter, values.as_deref())?;
    save(survey, &Data::new(survey, filter, &excerpt, values.as_deref(), &[]), path)?;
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
    if output.json {
        let fields = serde_json::json!({"page": path.to_string_lossy(), "shown": excerpt.shown, "clauses": excerpt.all});
        return print_line(fields).map(|_| violated == 0);
    }
    let (shown, all) = (excerpt.shown, counted(excerpt.all, "clause"));
    let size = if shown < excerpt.all { format!("{shown} of {all}") } else { all };
    print_line(format_args!("wrote {} ({size})", path.display())).map(|_| violated == 0)
}
