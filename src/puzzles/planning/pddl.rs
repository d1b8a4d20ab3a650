//! Has PDDL turned into SAS+.

use puzzlesat::reading::{Line, lines};
use puzzlesat::{Error, Result, Translator};

/// The text in lower case, without remarks or spaces.
fn squeezed<'a>(lines: &'a [Line]) -> impl Iterator<Item = char> + 'a {
    let code = lines.iter().flat_map(|line| line.text.chars().take_while(|&mark| mark != ';'));
    code.filter(|mark| !mark.is_whitespace()).map(|mark| mark.to_ascii_lowercase())
}

fn starts_with(lines: &[Line], start: &str) -> bool {
    squeezed(lines).take(start.len()).eq(start.chars())
}

pub(super) fn begins(lines: &[Line]) -> bool {
    starts_with(lines, "(define")
}

pub(super) fn translate(problem: &[Line], domain: Option<&str>) -> Result<String> {
    if starts_with(problem, "(define(domain") {
        return Err(Error::input("this is a domain; give a problem, and name this with --domain"));
    }
    let domain = domain.ok_or_else(|| Error::input("a problem in PDDL needs --domain FILE"))?;
    let translator = Translator::named("fast-downward")?;
    translator.write("domain.pddl", domain)?;
    translator.write("problem.pddl", &lines::joined(problem))?;
    // Without these it drops the actions that do not help, which a plan for `verify` may have.
    let whole = ["--keep-unimportant-variables", "--keep-no-ops"];
    translator.run(["domain.pddl", "problem.pddl"].into_iter().chain(whole))?;
    translator.read("output.sas")
}
