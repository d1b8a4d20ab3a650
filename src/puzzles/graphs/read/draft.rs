//! A graph while it is being read, with what its file says besides the edges.

use std::borrow::Cow;
use std::collections::HashMap;

use itertools::Itertools;
use unicode_normalization::{UnicodeNormalization, is_nfc};

use crate::puzzles::graphs::Graph;
use crate::puzzles::graphs::graph::check_order;
use puzzlesat::reading;
use puzzlesat::reading::{Entry, lines, words};
use puzzlesat::wording::{counted, quoted};
use puzzlesat::{Error, Result};

#[derive(Default)]
pub(super) struct Draft {
    /// How many vertices there are, if they are numbered from 1 and have no names.
    pub(super) order: usize,
    /// In the order of their first appearance.
    places: HashMap<String, usize>,
    pub(super) edges: Vec<[usize; 2]>,
    pub(super) has_weights: bool,
    pub(super) has_directions: bool,
    has_a_weight_of_zero: bool,
}

/// One name has one spelling: a data frame writes `7.0` for `7` in a column that has a gap.
fn spelling(name: &str) -> Cow<'_, str> {
    match name.strip_suffix(".0") {
        Some(digits) if digits.parse::<u64>().is_ok() => digits.into(),
        _ if name.is_ascii() || is_nfc(name) => name.into(),
        _ => name.nfc().collect(),
    }
}

impl Draft {
    pub(super) fn numbered(order: u128) -> Result<Self> {
        Ok(Self { order: check_order(order)?, ..Self::default() })
    }

    /// A vertex that is written from 1, counted from 0.
    pub(super) fn number(&self, word: &str) -> Result<usize> {
        let vertex = word.parse::<usize>().ok().filter(|vertex| (1..=self.order).contains(vertex));
        vertex.map(|vertex| vertex - 1).ok_or_else(|| {
            Error::input(format!(
                "expected a vertex from 1 to {}, found {}",
                self.order,
                quoted(word)
            ))
        })
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.places.contains_key(&*spelling(name))
    }

    /// A name must survive being written in an answer and in a sidecar.
    pub(super) fn vertex(&mut self, name: &str) -> Result<usize> {
        let name = spelling(name);
        if let Some(&place) = self.places.get(&*name) {
            return Ok(place);
        }
        let is_simple = name.bytes().all(|byte| byte.is_ascii_graphic());
        let fault = if name.is_empty() {
            return Err(Error::input("a vertex is missing"));
        } else if lines::is_spreadsheet_error(&name) {
            "is a spreadsheet's error"
        } else if !is_simple
            && (name.trim() != name || name.contains('\n') || reading::clean(&name) != name)
        {
            "has a line break, an unusual space, or a space at one end"
        } else {
            self.places.insert(name.into(), self.places.len());
            return Ok(self.places.len() - 1);
        };
        Err(Error::input(format!("the name {} {fault}", quoted(&name))))
    }

    /// A vertex in a list that should have each once.
    pub(super) fn declare(&mut self, name: &str) -> Result<usize> {
        if self.has(name) {
            return Err(Error::input(format!("the vertex {} is listed twice", quoted(name))));
        }
        self.vertex(name)
    }

    pub(super) fn edge(&mut self, from: &str, to: &str) -> Result<()> {
        let edge = [self.vertex(from)?, self.vertex(to)?];
        self.edges.push(edge);
        Ok(())
    }

    /// An edge between vertices that have been declared.
    pub(super) fn join(&mut self, from: &str, to: &str) -> Result<()> {
        match [from, to].into_iter().find(|name| !self.has(name)) {
            Some(name) => Err(Error::input(format!(
                "{} is not among the vertices that are listed",
                quoted(name)
            ))),
            None => self.edge(from, to),
        }
    }

    /// The one name that is no number, among several that are.
    pub(super) fn only_word(&self) -> Option<&str> {
        let words = self.places.keys().filter(|name| name.parse::<u64>().is_err());
        words.exactly_one().ok().filter(|_| self.places.len() > 2).map(|name| &**name)
    }

    /// Takes note of what stands beside an edge.
    pub(super) fn weigh(&mut self, data: &str) {
        self.has_weights |= !["", "{}"].contains(&data);
        self.has_a_weight_of_zero |= data.parse() == Ok(0.0) || data.eq_ignore_ascii_case("false");
    }

    /// Vertices that are numbers are put in order, and names keep theirs.
    pub(super) fn entry(self, line: usize) -> Result<Entry<Graph>> {
        if let Some(name) = self.only_word().filter(|it| words::is_missing(it)) {
            return Err(Error::input(format!(
                "{} stands for a missing vertex; remove its rows",
                quoted(name)
            )));
        }
        let mut names = self.places.into_iter().sorted_by_key(|&(_, place)| place).collect_vec();
        let mut warnings = Vec::new();
        if names.iter().all(|(name, _)| name.parse::<u64>().is_ok()) {
            names.sort_by_cached_key(|(name, _)| name.parse::<u64>().ok());
        } else if let Some((name, _)) = names.iter().duplicates_by(|it| it.0.to_lowercase()).next()
        {
            warnings.push(format!(
                "{} and a name that differs only in case are two vertices",
                quoted(name)
            ));
        }
        let mut vertex_at = (0..check_order(self.order.max(names.len()) as u128)?).collect_vec();
        names.iter().enumerate().for_each(|(vertex, &(_, place))| vertex_at[place] = vertex);
        let loops = self.edges.iter().filter(|[from, to]| from == to).count();
        let mut graph =
            Graph::new(vertex_at.len(), self.edges.iter().map(|edge| edge.map(|it| vertex_at[it])));
        graph.labels = names.into_iter().map(|(name, _)| name).collect();
        if self.has_a_weight_of_zero
            && graph.neighbours.iter().all(|it| it.len() + 1 == graph.order())
        {
            return Err(Error::input(
                "every pair of vertices is listed, so a weight of 0 may mean that there is no edge; list only the edges, without weights",
            ));
        }
        warnings.extend(self.has_weights.then(|| "weights and other data are ignored".into()));
        warnings
            .extend(self.has_directions.then(|| "the directions of the edges are ignored".into()));
        warnings.extend((loops > 0).then(|| format!("{} ignored", counted(loops, "self-loop"))));
        Ok(Entry { warnings, ..Entry::new(line, Ok(graph)) })
    }
}

/// Counts the vertices of a whole collection, since a few bytes may claim many.
#[derive(Default)]
pub(super) struct Census(usize);

impl Census {
    pub(super) fn admit(&mut self, order: u128) -> Result<Draft> {
        let draft = Draft::numbered(order)?;
        let all = check_order((self.0 + draft.order) as u128);
        self.0 = all.map_err(|error| error.at("with the graphs before it"))?;
        Ok(draft)
    }
}
