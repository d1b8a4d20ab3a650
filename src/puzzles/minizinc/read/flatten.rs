//! Has MiniZinc flatten a model, so that the modeller's words survive.
//!
//! It gets a copy in which every constraint has a name, since `--keep-paths` triples its time, and a
//! second file that passes each of the model's variables to a predicate of our library.

use std::collections::{HashMap, HashSet};
use std::path::{Component, Path, PathBuf};

use itertools::Itertools;
use serde::Deserialize;
use serde_json::{Map, Value};

use super::items::Source;
use super::listing::Type;
use puzzlesat::reading::read_file;
use puzzlesat::{Error, Result, Translator};

const LIBRARY: &str = include_str!("../library.mzn");
/// MiniZinc finds a library only through a solver, and a solver must name an executable.
const SOLVER: &str = r#"{"id": "puzzlesat", "name": "puzzlesat", "version": "1", "executable": "never-run", "mznlib": "library"}"#;
/// The copies keep the paths of the user's files under this folder, so that `include` finds what it would have.
const COPIES: &str = "files";
const LONGEST_MEANING: usize = 200;

pub(in super::super) struct Request<'a> {
    pub(in super::super) file: Option<&'a Path>,
    pub(in super::super) data: Vec<&'a Path>,
    /// Assignments in MiniZinc's syntax.
    pub(in super::super) parameters: String,
    /// For MiniZinc's random numbers, and for a parameter `seed` that has no value.
    pub(in super::super) seed: Option<u32>,
}

pub(super) struct Flattened {
    pub(super) text: String,
    /// The name and the source of each constraint, in the model's order.
    pub(super) rules: Vec<[String; 2]>,
    pub(super) about: String,
}

pub(super) fn flatten(text: &str, request: &Request) -> Result<Flattened> {
    let minizinc = Translator::named("minizinc")?;
    minizinc.write("puzzlesat.msc", SOLVER)?;
    for (name, part) in LIBRARY.split("\n%%% ").skip(1).filter_map(|it| it.split_once('\n')) {
        minizinc.write(&format!("library/{name}"), part)?;
    }
    let file = request.file.filter(|file| file.is_file()).unwrap_or(Path::new("model"));
    let file = std::path::absolute(file)?;
    let folder = file.parent().unwrap_or(&file).canonicalize()?;
    let file = folder.join(format!("{}.mzn", super::stem(&file)));
    let mut copies = Copies {
        minizinc: &minizinc,
        done: HashSet::new(),
        rules: Vec::new(),
        for_output_only: HashSet::new(),
    };
    copies.add(&file, text, "")?;

    let mut arguments =
        ["--solver", "./puzzlesat.msc", "--output-mode", "json"].map(str::to_owned).to_vec();
    // Otherwise a model that calls `uniform` would be another each time.
    arguments.extend(["--random-seed".to_owned(), request.seed.unwrap_or(1).to_string()]);
    arguments.push(copy_of(&file));
    for (number, path) in request.data.iter().enumerate() {
        let is_json = path.to_string_lossy().to_lowercase().contains(".json");
        let name =
            format!("data/{number}/{}.{}", super::stem(path), if is_json { "json" } else { "dzn" });
        minizinc.write(&name, &read_file(path)?)?;
        arguments.push(name);
    }
    minizinc.write("parameters.dzn", &request.parameters)?;
    arguments.push("parameters.dzn".to_owned());
    let run = |more: &[&str]| {
        let done = minizinc.run(arguments.iter().map(String::as_str).chain(more.iter().copied()));
        done.map_err(|it| {
            Error::new(it.kind(), it.to_string().replace(&format!("{}/", copy_of(&folder)), ""))
        })
    };

    let described = run(&["--model-interface-only", "--model-types-only"])?;
    let described: Map<String, Value> = serde_json::Deserializer::from_str(&described)
        .into_iter::<Map<String, Value>>()
        .flatten_ok()
        .try_collect()
        .map_err(|cause| {
            Error::input(format!("minizinc's list of variables cannot be read: {cause}"))
        })?;
    let described = Value::Object(described);
    let mut listing = String::new();
    if let Some(seed) = request.seed.filter(|_| described["input"].get("seed").is_some()) {
        listing += &format!("seed = {seed};\n");
    }
    let variables = described["var_types"]["vars"].as_object().into_iter().flatten();
    for (number, (name, kind)) in
        variables.enumerate().filter(|(_, it)| !copies.for_output_only.contains(it.0))
    {
        let is_output = described["output"].get(name).is_some();
        listing
            .extend(Type::deserialize(kind).ok().and_then(|it| it.listed(number, name, is_output)));
    }
    minizinc.write("variables.mzn", &listing)?;
    run(&["variables.mzn", "--compile", "--no-output-ozn", "--fzn", "flat.fzn"])?;
    Ok(Flattened {
        text: minizinc.read("flat.fzn")?,
        rules: copies.rules,
        about: opening_remark(text),
    })
}

fn copy_of(path: &Path) -> String {
    format!("{COPIES}{}", path.display()).trim_end_matches('/').to_owned()
}

struct Copies<'a> {
    minizinc: &'a Translator,
    done: HashSet<PathBuf>,
    rules: Vec<[String; 2]>,
    /// No constraint may mention these.
    for_output_only: HashSet<String>,
}

impl Copies<'_> {
    /// Writes a file and those of the user's that it includes. Its rules begin with `prefix`.
    fn add(&mut self, file: &Path, text: &str, prefix: &str) -> Result<()> {
        self.done.insert(file.to_owned());
        let (source, mut named, mut copied) = (Source::new(text), String::new(), 0);
        let mut on_line: HashMap<usize, usize> = HashMap::new();
        for item in source.items() {
            match source.first_word(&item.span) {
                ("constraint", rest) => {
                    let (name, body) = match source.code[rest.clone()].strip_prefix("::") {
                        Some(after) => {
                            let name = source.trimmed(source.offset_of(after)..rest.end);
                            let body = after
                                .splitn(3, '"')
                                .nth(2)
                                .map_or(rest.end, |it| source.offset_of(it));
                            (source.string(name).unwrap_or_default(), body..rest.end)
                        }
                        None => {
                            let name = match on_line
                                .entry(item.line)
                                .and_modify(|it| *it += 1)
                                .or_insert(1)
                            {
                                1 => format!("{prefix}line-{}", item.line),
                                nth => format!("{prefix}line-{}-{nth}", item.line),
                            };
                            named += &format!("{} :: \"{name}\" ", &text[copied..rest.start]);
                            copied = rest.start;
                            (name, rest)
                        }
                    };
                    self.rules.push([name, shortened(&source.plain(body))]);
                }
                ("include", rest) => {
                    let name = PathBuf::from(source.string(rest).unwrap_or_default());
                    let path = without_dots(&file.with_file_name(&name));
                    if name.is_relative() && path.is_file() && !self.done.contains(&path) {
                        let stem =
                            super::stem(&path).replace(|it: char| !it.is_alphanumeric(), "-");
                        self.add(&path, &read_file(&path)?, &format!("{stem}-"))?;
                    }
                }
                _ => {
                    let head = &source.code[source.split(item.span, "=").remove(0)];
                    let mut parts = head.split("::");
                    let name = parts.next().and_then(|it| it.rsplit(':').next());
                    let name = name.filter(|_| parts.any(|it| it.trim() == "output_only"));
                    self.for_output_only.extend(name.map(|it| it.trim().to_owned()));
                }
            }
        }
        self.minizinc.write(&copy_of(file), &(named + &text[copied..]))
    }
}

fn without_dots(path: &Path) -> PathBuf {
    path.components().fold(PathBuf::new(), |mut path, part| {
        if part != Component::ParentDir || !path.pop() {
            path.push(part)
        }
        path
    })
}

fn shortened(text: &str) -> String {
    text.char_indices()
        .nth(LONGEST_MEANING)
        .map_or(text.to_owned(), |(at, _)| format!("{} ...", &text[..at]))
}

/// The first paragraph of the comment with which a model begins.
fn opening_remark(text: &str) -> String {
    let lines = text.trim_start().lines().map_while(|line| line.trim().strip_prefix('%'));
    let is_worded = |line: &&str| line.contains(char::is_alphanumeric);
    let lines = lines.skip_while(|line| !is_worded(line)).take_while(is_worded);
    lines.map(|line| line.trim_matches(['%', ' ', '\t'])).join(" ")
}
