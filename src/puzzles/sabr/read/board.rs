//! Looks up what a model declares: symbols, cells, objects and their places.

use std::collections::HashMap;

use itertools::Itertools;

use super::syntax::{Item, Keyword, Statement};
use super::tokens::Token;
use crate::puzzles::sabr::model::{Cell, Model, Place};
use puzzlesat::wording::{counted, quoted, unknown_name};
use puzzlesat::{Error, Result};

/// A model under construction, with the numbers of its names.
#[derive(Default)]
pub(super) struct Names<'a> {
    pub(super) model: Model,
    pub(super) symbols: HashMap<&'a str, usize>,
    /// The list without a name has the empty one.
    lists: HashMap<&'a str, usize>,
    cells: HashMap<&'a str, usize>,
    objects: HashMap<&'a str, usize>,
    /// For each object, the length of each of its rows.
    shapes: Vec<Vec<usize>>,
    /// The names that SABR gives to statements that have none, by their place in the file.
    invented: HashMap<usize, String>,
    /// A cell that does not have the unnamed list, where its `Obj` names no other.
    pub(super) slip: Option<Error>,
}

pub(super) fn declare<'a>(statements: &[Statement<'a>]) -> Result<Names<'a>> {
    let all = |keyword: Keyword| statements.iter().filter(move |it| it.keyword == keyword);
    for keyword in [Keyword::Board, Keyword::Start, Keyword::End] {
        if let Some(second) = all(keyword).nth(1) {
            return Err(second.at.error(format_args!("a model has only one `{}`", keyword.name())));
        }
    }
    let mut names = Names { invented: invented_names(statements), ..Names::default() };
    all(Keyword::Sym).try_for_each(|list| names.add_list(list))?;
    let board = all(Keyword::Board).next();
    names.add_board(board.ok_or_else(|| statements[0].at.error("this model has no `Board`"))?)?;
    let mut declared = HashMap::new();
    for object in all(Keyword::Obj) {
        let name = object.subject.unwrap_or(object.at);
        if names.objects.contains_key(name.text) {
            return Err(name.error(format_args!("the object {} exists already", quoted(name.text))));
        }
        declared.insert(names.add_object(name.text, &object.body), &object.body);
    }
    let mut places = HashMap::new();
    for place in all(Keyword::DesObj) {
        let object = names.add_place(place)?;
        if let Some(name) = place.name
            && let Some(line) = places.insert((name.text, object), name.line)
        {
            return Err(name.error(format_args!("line {line} already has this `DesObj`")));
        }
        for (item, own) in
            place.body.iter().zip(declared.get(&object).copied().into_iter().flatten())
        {
            // As on the board, a cell that names no list has the one without a name.
            if (own.list.is_some() || names.lists.contains_key(""))
                && names.list(own)? != names.model.cells[names.cell(item.at)?].list
            {
                let error = item.at.error(format_args!(
                    "{} has another `Sym` list than {} in the `Obj` of line {}",
                    quoted(item.at.text),
                    quoted(own.at.text),
                    own.at.line
                ));
                if own.list.is_some() {
                    return Err(error);
                }
                names.slip.get_or_insert(error);
            }
        }
    }
    Ok(names)
}

fn invented_names(statements: &[Statement]) -> HashMap<usize, String> {
    let kind = |statement: &Statement| match statement.keyword {
        keyword @ (Keyword::DesObj | Keyword::Req) => Some(keyword.name()),
        keyword => keyword.is_transition().then_some("Trans"),
    };
    let unnamed = statements.iter().filter(|statement| statement.name.is_none());
    let kinds = unnamed.filter_map(|statement| Some((statement.at.offset, kind(statement)?)));
    kinds
        .enumerate()
        .map(|(number, (offset, kind))| (offset, format!("+{kind}{number}+")))
        .collect()
}

fn shape(items: &[Item]) -> Vec<usize> {
    items.chunk_by(|left, right| left.row == right.row).map(<[_]>::len).collect()
}

fn look_up(what: &str, name: Token, known: &HashMap<&str, usize>) -> Result<usize> {
    known.get(name.text).copied().ok_or_else(|| {
        let in_order = known.iter().sorted_by_key(|&(_, number)| number).map(|(name, _)| *name);
        name.error(unknown_name(what, name.text, in_order.filter(|name| !name.is_empty())))
    })
}

impl<'a> Names<'a> {
    pub(super) fn cell(&self, name: Token) -> Result<usize> {
        look_up("cell", name, &self.cells)
    }

    pub(super) fn object(&self, name: Token) -> Result<usize> {
        look_up("object", name, &self.objects)
    }

    pub(super) fn alias(&self, statement: &Statement) -> String {
        let own = || statement.name.map(|name| name.text.to_owned()).unwrap_or_default();
        self.invented.get(&statement.at.offset).cloned().unwrap_or_else(own)
    }

    /// Rows are only layout, but a row of the wrong length is nearly always a slip.
    pub(super) fn check_shape(&self, object: usize, items: &[Item]) -> Result<()> {
        let (wanted, found) = (&self.shapes[object], shape(items));
        let name =
            || self.objects.iter().find(|(_, number)| **number == object).map(|it| quoted(it.0));
        let misfit = |item: &Item, what: &str, found: usize, owner: &str, wanted: usize| {
            let (name, found) = (name().unwrap_or_default(), counted(found, "cell"));
            Err(item
                .at
                .error(format_args!("this {what} has {found}, but {owner}{name} has {wanted}")))
        };
        let rows = items.chunk_by(|left, right| left.row == right.row).zip(wanted);
        for (number, (row, &length)) in
            (1..).zip(rows).filter(|_| wanted.len().min(found.len()) > 1)
        {
            if row.len() != length {
                return misfit(&row[0], "row", row.len(), &format!("row {number} of "), length);
            }
        }
        match wanted.iter().sum() {
            total if total == items.len() => Ok(()),
            total => misfit(&items[0], "pattern", items.len(), "", total),
        }
    }

    fn list(&self, cell: &Item) -> Result<usize> {
        match cell.list {
            Some(name) => look_up("`Sym` list", name, &self.lists),
            None => self.lists.get("").copied().ok_or_else(|| {
                cell.at.error("there is no `Sym` list without a name, so write `cell:list`")
            }),
        }
    }

    fn add_list(&mut self, list: &Statement<'a>) -> Result<()> {
        let name = list.subject.map_or("", |name| name.text);
        if self.lists.insert(name, self.model.lists.len()).is_some() {
            return Err(list.at.error("two `Sym` lists need different names"));
        }
        if let Some(repeated) = list.body.iter().duplicates_by(|item| item.at.text).next() {
            let symbol = quoted(repeated.at.text);
            return Err(repeated.at.error(format_args!("{symbol} is in this list twice")));
        }
        let symbols = list.body.iter().map(|item| {
            *self.symbols.entry(item.at.text).or_insert_with(|| {
                self.model.symbols.push(item.at.text.to_owned());
                self.model.symbols.len() - 1
            })
        });
        let symbols = symbols.collect();
        self.model.lists.push(symbols);
        Ok(())
    }

    fn add_board(&mut self, board: &Statement<'a>) -> Result<()> {
        for item @ &Item { at, row, dots, .. } in &board.body {
            if self.cells.insert(at.text, self.model.cells.len()).is_some() {
                return Err(at.error(format_args!("{} is on the board twice", quoted(at.text))));
            }
            self.model.cells.push(Cell {
                name: at.text.to_owned(),
                list: self.list(item)?,
                row,
                dots,
            });
        }
        let (name, cells) = ("Board".to_owned(), (0..board.body.len()).collect());
        self.add_object("Board", &board.body);
        self.model.objects[0].push(Place { alias: name.clone(), name, cells });
        Ok(())
    }

    fn add_object(&mut self, name: &'a str, items: &[Item]) -> usize {
        self.objects.insert(name, self.shapes.len());
        self.shapes.push(shape(items));
        self.model.objects.push(Vec::new());
        self.shapes.len() - 1
    }

    /// An object that no `Obj` declares takes the shape of its first place.
    fn add_place(&mut self, place: &Statement<'a>) -> Result<usize> {
        let subject = place.subject.unwrap_or(place.at);
        let object = match self.objects.get(subject.text) {
            Some(0) => return Err(subject.error("`Board` is always the whole board")),
            Some(&object) => object,
            None => self.add_object(subject.text, &place.body),
        };
        self.check_shape(object, &place.body)?;
        let cells = place.body.iter().map(|item| self.cell(item.at)).try_collect()?;
        let by_cells = || place.body.iter().map(|item| item.at.text).join(",");
        let name = place.name.map_or_else(by_cells, |name| name.text.to_owned());
        let alias = self.alias(place);
        self.model.objects[object].push(Place { name, alias, cells });
        Ok(object)
    }
}
