//! `.slc` files: `<Level Id="title">` with an `<L>` for each row.

use itertools::Itertools;
use roxmltree::Node;

use super::cells;
use crate::puzzles::sokoban::Level;
use puzzlesat::reading::xml::{self, is_element};
use puzzlesat::reading::{Entry, Format, Line, Notes, Role};

pub(super) const FORMAT: Format<Level> = Format {
    name: "slc",
    about: "XML, with a Level of L rows for each level",
    endings: &["slc"],
    role: Role::Signed(|lines| {
        ["?xml", "!", "SokobanLevels", "Level"].iter().any(|it| xml::opens_with(lines, it))
    }),
    read: |lines, _, notes| {
        xml::parse(lines, |document, line_of| Ok(levels(document.root(), line_of, notes)))
    },
};

fn levels(root: Node, line_of: &dyn Fn(&Node) -> usize, notes: &mut Notes) -> Vec<Entry<Level>> {
    let mut entries = Vec::new();
    for node in root.descendants().filter(|node| node.is_element() && !is_element(node, "L")) {
        let rows = node.children().filter(|child| is_element(child, "L"));
        let rows = rows.map(|row| (line_of(&row), own_text(&row))).collect_vec();
        if is_element(&node, "Level") || !rows.is_empty() {
            let rows = rows.iter().map(|(number, text)| Line { number: *number, text });
            let title = node.attribute("Id").map(str::to_owned);
            entries.push(cells::entry(entries.len(), line_of(&node), title, &rows.collect_vec()));
        }
        let text = own_text(&node).split_whitespace().join(" ");
        if !text.is_empty() {
            let taken_for = format!("the text of <{}>", node.tag_name().name());
            notes.pass_over(&Line { number: line_of(&node), text: &text }, taken_for);
        }
    }
    entries
}

/// All of it, though a comment may interrupt it.
fn own_text(node: &Node) -> String {
    node.children().filter(Node::is_text).filter_map(|child| child.text()).collect()
}
