//! A table of edges under a row of headings, which say where the two ends are.

use itertools::Itertools;

use super::draft::Draft;
use super::matrix;
use super::rows::is_remark;
use crate::puzzles::graphs::Graph;
use puzzlesat::Error;
use puzzlesat::reading::table::{Table, key};
use puzzlesat::reading::words::{is_missing, is_number};
use puzzlesat::reading::{Entries, Format, Line, Notes, Role};
use puzzlesat::wording::quoted;

pub(super) const FORMAT: Format<Graph> = Format {
    name: "csv",
    about: "a table with columns such as `source` and `target`",
    endings: &[],
    role: Role::Signed(|lines| {
        Table::find(lines, is_headed).is_some() && !matrix::is_labelled(lines)
    }),
    read,
};

/// Names of the two ends, which may have the same words before or after them, as in `source_id`.
const ENDS: &str = "source-target from-to src-dst src-dest src-target source-destination source-dest \
    origin-destination origin-dest start-end tail-head parent-child node-neighbor node-neighbour name-friend";
/// Those that name the ends with `1` and `2`, or `a` and `b`, after them.
const STEMS: [&str; 9] =
    ["node", "vertex", "id", "user", "person", "character", "name", "protein", "gene"];
/// The columns that are known to hold no vertex.
const OTHERS: &str =
    " unnamed0 index id edge weight w cost distance length value score count type label";

fn named_ends(table: &Table) -> Option<[usize; 2]> {
    let pairs = || ENDS.split(' ').filter_map(|pair| pair.split_once('-'));
    let exactly =
        pairs().find_map(|(from, to)| Some([table.column(&[from])?, table.column(&[to])?]));
    let first = table.glance(table.below()).next().unwrap_or_default();
    let partnered = |(at, own): (usize, &String)| {
        let is_above_a_number = first.get(at).is_some_and(|it| is_number(it));
        let affixed = pairs().flat_map(|(from, to)| {
            [
                own.strip_prefix(from).map(|it| format!("{to}{it}")),
                own.strip_suffix(from).map(|it| format!("{it}{to}")),
            ]
        });
        let numbered = [('1', '2'), ('a', 'b')].map(|(one, two)| {
            let stem = own.strip_suffix(one).filter(|it| it.starts_with(char::is_alphabetic))?;
            let has_a_third = table.column(&[&format!("{stem}3")]).is_some();
            (!has_a_third && (STEMS.contains(&stem) || is_above_a_number))
                .then(|| format!("{stem}{two}"))
        });
        let letter = (own == "u" && is_above_a_number).then(|| "v".to_owned());
        affixed
            .chain(numbered)
            .chain([letter])
            .flatten()
            .find_map(|other| Some([at, table.column(&[&other])?]))
    };
    exactly.or_else(|| table.keys.iter().take(100).enumerate().find_map(partnered))
}

/// The headings name the ends, the row under them has those columns, and no line above them has.
fn is_headed(table: &Table) -> bool {
    named_ends(table).is_some_and(|ends| {
        let is_edge = |cells: &Vec<String>| {
            ends.iter().all(|&end| cells.get(end).is_some_and(|it| !it.is_empty()))
        };
        let is_title = |line: &Line| {
            table
                .glance(std::slice::from_ref(line))
                .all(|it| !is_edge(&it) || it.len() != table.keys.len())
        };
        let width = if table.is_spaced() { table.keys.len() } else { 2 };
        table.glance(table.below()).next().is_none_or(|first| first.len() >= width)
            && (!is_remark(table.head()) || table.head().text.contains(','))
            && table.above.iter().all(|line| is_remark(line) || is_title(line))
    })
}

fn read(lines: &[Line], _: &(), notes: &mut Notes) -> Entries<Graph> {
    let table = Table::find(lines, is_headed)
        .or_else(|| Table::find(lines, |it| it.keys.len() > 1 && !is_remark(it.head())));
    let table = table.ok_or_else(|| lines[0].fault("expected a row of headings"))?;
    let head = table.head();
    let others =
        || table.keys.iter().positions(|key| !OTHERS.split(' ').contains(&**key)).collect_array();
    let ends: [usize; 2] = named_ends(&table).or_else(others).ok_or_else(|| {
        head.fault("the headings do not say which two columns hold an edge's ends; call them `source` and `target`")
    })?;
    // In the order of the columns, as names keep the order of their appearance.
    let (from, to) = (ends[0].min(ends[1]), ends[0].max(ends[1]));
    let (mut draft, weight) = (Draft::default(), table.column(&["weight", "value"]));
    draft.has_weights = table.keys.iter().filter(|key| !key.is_empty()).count() > 2;
    // `start,end` and `node1,node2` could be edges too.
    let stem = |name: &str| key(name).trim_end_matches(char::is_numeric).to_owned();
    let stems = [from, to].map(|end| stem(&table.keys[end]));
    let may_be_an_edge = table.column(&["source", "from", "src"]).is_none();
    for (line, cells) in table.rows(notes) {
        if table.repeats_headings(&cells) {
            return Err(
                Error::input("the headings come again; give one table to a file").at_line(line)
            );
        }
        let cells = cells?;
        if may_be_an_edge && [from, to].iter().any(|&end| stems.contains(&stem(&cells[end]))) {
            notes.doubt(
                head.number,
                "these may be headings, or an edge for --input-format edge-list",
                FORMAT.name,
            )?;
        }
        draft.edge(&cells[from], &cells[to]).map_err(|error| error.at_line(line))?;
        weight.iter().for_each(|&column| draft.weigh(&cells[column]));
    }
    if let Some(name) = draft.only_word().filter(|it| !is_missing(it)) {
        notes.doubt(
            head.number,
            &format!("of the vertices under these headings, only {} is no number", quoted(name)),
            FORMAT.name,
        )?;
    }
    if draft.edges.is_empty() {
        return Err(head.fault("there is no edge under these headings"));
    }
    Ok(vec![draft.entry(head.number)?])
}
