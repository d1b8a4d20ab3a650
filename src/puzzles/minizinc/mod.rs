//! Any constraint model over Booleans, integers and sets. MiniZinc flattens it, and each of its
//! constraints becomes a rule.

mod domain;
mod encode;
mod evaluate;
mod instance;
mod model;
mod names;
mod read;
mod solution;
mod tidy;

use std::path::Path;

use super::papers;
use encode::Style;
use instance::Instance;
use model::Model;
use puzzlesat::reading::{Collection, read_file};
use puzzlesat::{
    Dial, Dice, Encoding, Error, OptionSpec, Options, Problem, PuzzleDefinition, Result, Scope,
    Text,
};
use read::{Found, Request};

const PARTITION: &str = include_str!("../../../instances/minizinc/partition.mzn");

pub(super) fn definition() -> PuzzleDefinition {
    let narrowed = "Bounds propagation narrows the domains. Each integer then gets the direct encoding, the order encoding or both, as its constraints ask, or binary digits if those would take too many clauses.";
    let plain =
        "The same without bounds propagation, so that each constraint stays within its own rule.";
    let binary = "Every integer is binary, and sums and products are circuits of full adders.";
    PuzzleDefinition::with_formats("minizinc", "Any constraint model in MiniZinc or FlatZinc", &read::READER, read)
        .aliases(&["flatzinc"])
        .background("A constraint model, written in MiniZinc and flattened by its compiler.", &[&papers::NETHERCOTE])
        .example("'var 1..9: x; solve maximize x * (9 - x);'", Some(18))
        .encodings([
            Encoding::new("mixed", narrowed).citing(&[&papers::TAMURA]).or_without_preprocessing("mixed"),
            Encoding::new("plain", plain).citing(&[&papers::TAMURA]).by(|it: &Instance, formula, bound| it.encode_as(Style::Plain, formula, bound), Instance::decode).without_shortcuts(),
            Encoding::new("binary", binary).by(|it: &Instance, formula, bound| it.encode_as(Style::Binary, formula, bound), Instance::decode),
        ])
        .explained_by("plain")
        .options([
            OptionSpec::new(Scope::Instance, "data", "FILE...", "A .dzn or .json file with the model's parameters"),
            OptionSpec::new(Scope::Instance, "parameters", "TEXT", "Values for parameters, as in \"n = 8; k = 3\""),
            OptionSpec::new(Scope::Generator, "model", "FILE", "The .mzn to flatten; by default, a partition of 12 numbers. Its parameter `seed`, if it has one without a value, gets a random number"),
            OptionSpec::new(Scope::Generator, "dial", "NAME", "The integer parameter that --size sets, and that a hunt turns"),
            OptionSpec::new(Scope::Generator, "size", "N", "The value of that parameter"),
        ])
        .generator(generate)
        .dial(Dial::new("size", "", u32::MAX))
}

fn request<'a>(file: Option<&'a Path>, options: &'a Options) -> Request<'a> {
    let data =
        options.get("data").into_iter().flat_map(|names| names.split(',')).map(Path::new).collect();
    Request {
        file,
        data,
        parameters: options.get("parameters").unwrap_or_default().to_owned(),
        seed: None,
    }
}

fn named_after(file: Option<&Path>, model: Model) -> Result<Instance> {
    let name =
        if model.name.is_empty() { file.map(read::stem).filter(|it| it != "-") } else { None };
    Instance::new(Model { name: name.unwrap_or(model.name), ..model })
}

fn read(text: Text<Found>, options: &Options) -> Result<Collection<Instance>> {
    let (file, request) = (text.file(), request(text.file(), options));
    text.read(&(), |found| match found {
        Found::Source(source) => named_after(file, read::flattened(&source, &request)?),
        // A generated model is read with the options that have gone into it.
        Found::Flat(_)
            if file.is_some() && !(request.data.is_empty() && request.parameters.is_empty()) =>
        {
            Err(Error::usage("FlatZinc has no parameters, so it takes no --data or --parameters"))
        }
        Found::Flat(model) => named_after(file, *model),
    })
}

fn generate(options: &Options, dice: &mut Dice) -> Result<String> {
    let file = options.get("model").map(Path::new);
    let mut request = Request { seed: Some(dice.below(1 << 30) as u32), ..request(file, options) };
    let (dial, size) = (options.get("dial"), options.number("size", u32::MAX)?);
    let setting = match (file, dial, size) {
        (None, None, _) => format!("n = {}; ", size.unwrap_or(12)),
        (Some(_), Some(name), Some(size)) => format!("{name} = {size}; "),
        (Some(_), None, None) => String::new(),
        _ => {
            return Err(Error::usage(
                "--dial names a parameter of the --model and --size gives its value, so they go together",
            ));
        }
    };
    request.parameters.insert_str(0, &setting);
    let (source, file) =
        (file.map_or(Ok(PARTITION.to_owned()), read_file)?, file.unwrap_or(Path::new("partition")));
    let instance = read::flattened(&source, &request).and_then(|it| named_after(Some(file), it));
    Ok(instance.map_err(|error| error.at(file.display()))?.tidy_text().unwrap_or_default())
}
