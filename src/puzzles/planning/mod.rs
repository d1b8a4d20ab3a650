//! Classical planning: tasks in SAS+, or in PDDL through Fast Downward's translator.

mod generate;
mod pddl;
mod plan;
mod sas;

use puzzlesat::moves::{Model, Moves, Planner};
use puzzlesat::reading::{Collection, Entry, Format, Line, Reader, Role, lines};
use puzzlesat::{Dial, OptionSpec, Options, Paper, PuzzleDefinition, Result, Scope, Text};

pub(super) fn definition() -> PuzzleDefinition {
    let background = "Each instance is a task of classical planning: variables with finite domains, \
        a start, a goal, and actions with preconditions, effects and costs. It is stated in SAS+, \
        as the translator of the planner Fast Downward writes it.";
    let domain = OptionSpec::new(Scope::Input, "domain", "FILE", "The domain of a problem in PDDL");
    let size = "The blocks in a task of the blocks world; 6 by default";
    let size = OptionSpec::new(Scope::Generator, "size", "SIZE", size);
    PuzzleDefinition::with_formats("planning", "A planning task, in SAS+ or PDDL", &READER, read)
        .background(background, &[&HELMERT])
        .of_moves()
        .countable()
        .comment("; ")
        .example("task.sas", Some(13))
        .encodings(Planner::<Task>::encodings())
        .options([domain, size])
        .dial(Dial::new("size", "6", generate::MOST_BLOCKS))
        .generator(generate::generate)
}

const HELMERT: Paper = Paper {
    authors: &["M. Helmert"],
    title: "Concise finite-domain representations for PDDL planning tasks",
    place: "Artificial Intelligence, vol. 173",
    year: 2009,
};

/// The context is the text of the domain.
const READER: Reader<Task, Option<String>> = Reader::new(
    "task",
    &[
        Format {
            name: "sas",
            about: "SAS+, as Fast Downward's translator writes it",
            endings: &["sas"],
            role: Role::Plain(|_| true),
            read: |lines, _, _| {
                Ok(sas::split(lines).map(|it| Entry::new(it[0].number, Task::read(it))).collect())
            },
        },
        Format {
            name: "pddl",
            about: "a problem in PDDL, whose domain --domain names",
            endings: &["pddl"],
            role: Role::Signed(pddl::begins),
            read: |problem, domain, _| {
                let task = pddl::translate(problem, domain.as_deref())
                    .and_then(|it| Task::read(&lines::of(&it)));
                Ok(vec![Entry::new(1, task)])
            },
        },
    ],
    |lines, _| Task::read(lines),
);

struct Task {
    text: String,
    content: sas::Content,
}

impl Task {
    fn read(lines: &[Line]) -> Result<Self> {
        let text = lines.iter().filter(|line| !line.is_blank()).map(|line| line.text.trim());
        Ok(Self { content: sas::read(lines)?, text: text.collect::<Vec<_>>().join("\n") })
    }
}

fn read(text: Text<Task, Option<String>>, options: &Options) -> Result<Collection<Planner<Task>>> {
    let domain = options.parsed("domain", |path| puzzlesat::reading::read_file(path.as_ref()))?;
    text.read(&domain, Planner::new)
}

impl Moves for Task {
    fn model(&self) -> Result<Model> {
        Ok(self.content.model.clone())
    }

    fn write(&self, model: &Model, actions: &[String]) -> String {
        plan::write(actions, model.replay(actions).ok(), self.content.has_costs)
    }

    fn read(&self, text: &str) -> Result<Vec<String>> {
        plan::read(text, &self.content.actions)
    }

    fn tidy_text(&self) -> Option<String> {
        Some(self.text.clone())
    }

    fn tidy_options(&self) -> Option<Options> {
        Some(Options::new())
    }
}
