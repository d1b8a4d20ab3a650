//! `.slc` files: `<Level Id="title">` with an `<L>` for each row.

use itertools::Itertools;
use roxmltree::{Document, Node, ParsingOptions};

use super::{Titled, titled};
use crate::base::error::{Error, Result};

/// The parser recurses, so nesting is limited beforehand.
const DEEPEST: usize = 100;

pub(super) fn levels(text: &str) -> Result<Vec<Titled>> {
    let change = |tag: &str| match tag.split_once('>').map(|(tag, _)| tag) {
        Some(tag) if tag.starts_with('/') => -1,
        Some(tag) if tag.starts_with(['?', '!']) || tag.ends_with('/') => 0,
        _ => 1,
    };
    let mut depths = text.split('<').skip(1).scan(0usize, |depth, tag| {
        *depth = depth.saturating_add_signed(change(tag));
        Some(*depth)
    });
    if depths.any(|depth| depth > DEEPEST) {
        return Err(Error::too_large(format!(
            "the XML is nested deeper than the limit of {DEEPEST}"
        )));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options)
        .map_err(|cause| Error::input(format!("this is not well-formed XML: {cause}")))?;
    let line_ends = text.bytes().positions(|byte| byte == b'\n').collect_vec();
    let is = |node: &Node, name: &str| node.tag_name().name().eq_ignore_ascii_case(name);
    let level = |(index, node): (usize, Node)| {
        let line = |row: &Node| line_ends.partition_point(|&end| end < row.range().start) + 1;
        let rows = node
            .children()
            .filter(|row| is(row, "L"))
            .map(|row| (line(&row), row.text().unwrap_or_default()));
        titled(index, node.attribute("Id").map(str::to_owned), &rows.collect_vec())
    };
    Ok(document.descendants().filter(|node| is(node, "Level")).enumerate().map(level).collect())
}
