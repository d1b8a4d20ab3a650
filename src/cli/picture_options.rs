//! The flags that draw an answer, and the choice of colour for a terminal.

use std::env;
use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::builder::{PathBufValueParser, TypedValueParser};

use super::output::Output;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::wording::printable;
use crate::pictures::{Frame, html, svg, terminal};
use crate::puzzles::{Answer, Instance, Nature};
use crate::search::Report;

#[derive(clap::Args)]
#[command(next_help_heading = "Pictures")]
pub(super) struct PictureOptions {
    /// Show each position of a puzzle of moves
    #[arg(long, conflicts_with = "json")]
    steps: bool,
    /// Draw the answer into an SVG file
    #[arg(long, value_name = "FILE", value_parser = svg_path())]
    svg: Option<PathBuf>,
    /// Write a page that steps through the answer
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

/// A viewer would not open SVG under another kind of picture's ending.
pub(super) fn svg_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().try_map(|path| {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        match ending.to_str() {
            Some(other @ ("png" | "jpg" | "jpeg" | "gif" | "webp" | "pdf" | "eps")) => Err(
                Error::usage(format!("the picture is SVG, so end its name in .svg, not .{other}")),
            ),
            _ => Ok(path),
        }
    })
}

fn is_colour_wanted() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    !is_set("NO_COLOR")
        && (is_set("CLICOLOR_FORCE")
            || (io::stdout().is_terminal() && env::var("TERM").is_ok_and(|name| name != "dumb")))
}

impl PictureOptions {
    pub(super) fn are_wanted(&self) -> bool {
        self.steps || self.svg.is_some() || self.html.is_some()
    }

    /// Call it once all input is open.
    pub(super) fn check_for(&self, instances: usize) -> Result<()> {
        if instances > 1 && (self.svg.is_some() || self.html.is_some()) {
            return Err(Error::usage(format!(
                "--svg and --html draw one instance, and there are {instances}; pick one with --select"
            )));
        }
        if self.svg.is_some() && self.svg == self.html {
            return Err(Error::usage("--svg and --html name the same file"));
        }
        self.svg.iter().chain(&self.html).try_for_each(|path| files::may_write(path))
    }

    /// Prints the report, and only then writes the files, so that their failure loses no answer.
    pub(super) fn show(
        &self,
        instance: Option<&Instance>,
        report: &Report,
        is_one_of_many: bool,
        output: Output,
    ) -> Result<bool> {
        let solved = instance.zip(report.answer.as_ref());
        let is_listing = report.listing.as_ref().is_some_and(|listing| listing.is_shown);
        let picture = solved
            .filter(|_| !output.json && !is_listing)
            .and_then(|(instance, answer)| self.for_terminal(instance, answer));
        let is_read = output.report(report, is_one_of_many, picture)?;
        let Some((instance, answer)) = solved else { return Ok(is_read) };
        let title = instance.title.as_deref().unwrap_or(instance.puzzle.name);
        for (path, render) in
            [(&self.svg, svg::sheet as fn(&str, &[Frame]) -> String), (&self.html, html::player)]
        {
            if let Some(path) = path {
                let text = render(title, &instance.frames(answer)?);
                files::write(path, |out| out.write_all(text.as_bytes()))?;
            }
        }
        Ok(is_read)
    }

    /// None where the answer's own text is as good.
    fn for_terminal(&self, instance: &Instance, answer: &Answer) -> Option<String> {
        let (in_colour, has_moves) = (is_colour_wanted(), instance.puzzle.nature == Nature::Moves);
        let frames =
            (in_colour || (self.steps && has_moves)).then(|| instance.frames(answer).ok())??;
        let drawn = |frame: &Frame| terminal::draw(&frame.figure, in_colour);
        let positions = || {
            let captioned =
                |frame: &Frame| Some(format!("{}\n{}", printable(&frame.caption), drawn(frame)?));
            Some(frames.iter().map(captioned).collect::<Option<Vec<_>>>()?.join("\n\n"))
        };
        match self.steps {
            _ if frames.len() == 1 && instance.nature() != Nature::Moves => drawn(&frames[0]),
            // An answer of several lines shows its positions itself.
            _ if answer.text().contains('\n') => positions().filter(|_| in_colour),
            false => Some(format!("{}\n{}", drawn(&frames[0])?, printable(answer.text()))),
            true => Some(format!("{}\n\n{}", printable(answer.text()), positions()?)),
        }
    }
}
