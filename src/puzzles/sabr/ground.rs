//! A model in the engine's terms: a variable for each cell, and a move for each way to match a transition.

use itertools::{Itertools, iproduct};

use super::matching::{matches, passes, scope};
use super::model::{ALWAYS, Kind, Model, Move, Test};
use super::moves::label;
use super::notation::ARROW;
use puzzlesat::Result;
use puzzlesat::moves::{self as engine, Fact, Moves};

/// Past either, the model keeps its patterns, in the encoding `stages`.
const MOST_TRIES: usize = 3_000_000;
const MOST_MOVES: usize = 50_000;
/// A move that only carries a symbol along gets a copy for each, if that makes at most so many.
/// The engine can then tell which of them take a piece nearer to its goal.
const MOST_COPIES: usize = 64;

pub(super) struct Grounded(engine::Model);

impl Moves for Grounded {
    fn model(&self) -> Result<engine::Model> {
        Ok(self.0.clone())
    }

    /// Without its arrow, a move whose two words are symbols would be read as a board.
    fn write(&self, _: &engine::Model, moves: &[String]) -> String {
        moves.iter().map(|label| format!("{ARROW} {label}")).join("\n")
    }
}

struct Grounder<'a> {
    model: &'a Model,
    effort: usize,
}

impl Grounded {
    /// None for a model with an open start, a range, a `TransSim`, no transition, or one on a place
    /// that has a cell twice.
    pub(super) fn new(model: &Model) -> Option<Self> {
        let has = |kind| model.transitions.iter().any(|transition| transition.kind == kind);
        let is_plain = |played: &Move| model.cells_of(played).iter().all_unique();
        let is_steady = model.stage_ranges().chain(model.transitions.iter().map(|it| &it.steps));
        if has(Kind::Simultaneous)
            || !{ is_steady }.all(|range| *range == ALWAYS)
            || model.moves.is_empty()
            || !model.moves.iter().all(is_plain)
        {
            return None;
        }
        let mut grounder = Grounder { model, effort: MOST_TRIES };
        let mut result = engine::Model::new().in_words("cell", ["stage", "cell", "symbol"]);
        for (cell, test) in model.start.as_ref()?.iter().enumerate() {
            let symbols = model.symbols_of(cell).iter().map(|&symbol| &model.symbols[symbol]);
            result.variable(
                &model.cells[cell].name,
                symbols,
                grounder.fact(cell, test.only_symbol()?).1,
            );
        }
        grounder.add_rules(&mut result)?;
        // Where a step must have a `TransLock`, it has no room for a `Trans`.
        let kind = if has(Kind::Locked) { Kind::Locked } else { Kind::Single };
        let mut count = 0;
        for played in model.moves.iter().filter(|it| model.transition_of(it).kind == kind) {
            let ways = grounder.ways(played)?;
            count = Some(count + ways.len()).filter(|&count| count <= MOST_MOVES)?;
            ways.into_iter().for_each(|way| result.add(way));
        }
        Some(Self(result))
    }
}

impl Grounder<'_> {
    fn fact(&self, cell: usize, symbol: usize) -> Fact {
        let value = self.model.symbols_of(cell).iter().position(|&it| it == symbol);
        (cell, value.expect("the reader has checked the symbols of patterns"))
    }

    fn add_rules(&mut self, result: &mut engine::Model) -> Option<()> {
        let model = self.model;
        let (board, mut unsolved) = (&model.objects[0][0].cells, Vec::new());
        for forbidden in
            model.end.as_ref().map_or(Some(Vec::new()), |end| self.failures(board, &[end]))?
        {
            match forbidden[..] {
                [(cell, value)] => {
                    result.goal(cell, (0..model.symbols_of(cell).len()).filter(|&it| it != value))
                }
                _ => unsolved.push(forbidden),
            }
        }
        if !unsolved.is_empty() {
            result.forbid_at_end("end", "The last stage matches the model's End.", unsolved);
        }
        for condition in &model.conditions {
            let patterns = condition.patterns.iter().map(|(_, pattern)| pattern).collect_vec();
            let places = model.objects[condition.object].iter();
            let forbidden: Option<Vec<_>> =
                places.map(|it| self.failures(&it.cells, &patterns)).collect();
            let meaning = format!(
                "At every stage, each place of its object matches {}.",
                condition.origin.words
            );
            result.forbid(&condition.origin.rule, &meaning, forbidden?.concat());
        }
        for distinction in &model.distinctions {
            let mut forbidden = Vec::new();
            for [&a, &b] in distinction.cells.iter().array_combinations() {
                self.effort = self.effort.checked_sub(model.symbols_of(a).len())?;
                let shared =
                    model.symbols_of(a).iter().filter(|it| model.symbols_of(b).contains(it));
                forbidden.extend(shared.map(|&it| vec![self.fact(a, it), self.fact(b, it)]));
            }
            let meaning =
                format!("The cells of {} hold different symbols.", distinction.origin.words);
            result.forbid(&distinction.origin.rule, &meaning, forbidden);
        }
        Some(())
    }

    /// The combinations of facts under which the cells match none of the patterns.
    fn failures(&mut self, cells: &[usize], patterns: &[&Vec<Test>]) -> Option<Vec<Vec<Fact>>> {
        let is_strict = |position: usize, test: &Test| {
            test.has_choices() || scope(test, position).any(|it| it != position)
        };
        let strict = patterns
            .iter()
            .map(|it| it.iter().enumerate().filter(|&(at, it)| is_strict(at, it)).collect_vec());
        // Each has alternatives, of which all the tests of one must pass.
        let demands: Vec<Vec<Vec<(usize, &Test)>>> = match strict.exactly_one() {
            Ok(tests) => tests.into_iter().map(|test| vec![vec![test]]).collect(),
            Err(several) => vec![several.collect()],
        };
        let (mut failures, mut symbols) = (Vec::new(), vec![0; cells.len()]);
        for alternatives in demands {
            let scope = alternatives
                .iter()
                .flatten()
                .flat_map(|&(at, test)| scope(test, at))
                .unique()
                .collect_vec();
            for chosen in
                scope.iter().map(|&it| self.model.symbols_of(cells[it])).multi_cartesian_product()
            {
                self.effort = self.effort.checked_sub(100)?;
                scope.iter().zip(chosen).for_each(|(&at, &symbol)| symbols[at] = symbol);
                if !alternatives
                    .iter()
                    .any(|tests| tests.iter().all(|&(at, it)| passes(it, at, &symbols)))
                {
                    failures
                        .push(scope.iter().map(|&at| self.fact(cells[at], symbols[at])).collect());
                }
            }
        }
        Some(failures)
    }

    fn ways(&mut self, played: &Move) -> Option<Vec<engine::Move>> {
        let (model, cells) = (self.model, self.model.cells_of(played));
        let (transition, size) = (model.transition_of(played), cells.len());
        let pattern = &transition.pattern;
        // A cell before the step is free if its symbol is at most copied to cells after it.
        let mut is_free = (0..2 * size).map(|position| position < size).collect_vec();
        for (position, test) in pattern.iter().enumerate() {
            if test.has_choices()
                || (position < size && test.variable.is_some_and(|it| it != position))
            {
                scope(test, position).for_each(|it| is_free[it] = false);
            }
        }
        let source = |is_free: &[bool], after: usize| {
            pattern[size + after].variable.filter(|&it| is_free[it])
        };
        let carried = (0..size)
            .filter_map(|to| source(&is_free, to).filter(|&from| from != to))
            .unique()
            .collect_vec();
        let copies = carried
            .iter()
            .map(|&it| model.symbols_of(cells[it]).len())
            .fold(1, usize::saturating_mul);
        if copies <= MOST_COPIES && is_free[..size].contains(&false) {
            carried.into_iter().for_each(|position| is_free[position] = false);
        }
        // One symbol stands for all in a free cell, and in its copies.
        let candidates = iproduct!(0..2, cells).zip(&is_free).map(|((_, &cell), &is_free)| {
            if is_free { &model.symbols_of(cell)[..1] } else { model.symbols_of(cell) }
        });
        let all = matches(pattern, &candidates.collect_vec(), &mut self.effort)?;
        let is_open =
            |at: usize| if at < size { is_free[at] } else { source(&is_free, at - size).is_some() };
        let meaning = format!(
            "Where {} takes place, its cells match its patterns before and after the step.",
            transition.origin.words
        );
        let way = |symbols: &Vec<usize>| {
            let shown = (0..2 * size).map(|at| (!is_open(at)).then(|| symbols[at])).collect_vec();
            let name =
                if all.len() == 1 { played.label.clone() } else { label(model, played, &shown) };
            let mut way = engine::Move::new(name).under(&transition.origin.rule, &meaning);
            for (at, &cell) in cells.iter().enumerate() {
                if let Some(symbol) = shown[at] {
                    way = way.needs(self.fact(cell, symbol));
                }
                way = match source(&is_free, at) {
                    Some(from) if from != at => way.copies(cell, cells[from]),
                    None if shown[size + at] != shown[at] => {
                        way.sets(self.fact(cell, symbols[size + at]))
                    }
                    _ => way,
                };
            }
            way
        };
        Some(all.iter().map(way).collect())
    }
}
