//! XML, with the lines of its elements.

use itertools::Itertools;
use roxmltree::{Document, Node, ParsingOptions};

use super::{Line, lines};
use crate::base::error::{Error, Result};

/// The parser recurses, so nesting is limited beforehand.
const DEEPEST: usize = 100;

/// Whether the lines begin with XML that has this element among its first.
pub fn opens_with(lines: &[Line], element: &str) -> bool {
    let tag = format!("<{}", element.to_lowercase());
    lines
        .iter()
        .find(|line| !line.is_blank())
        .is_some_and(|line| line.text.trim_start().starts_with('<'))
        && lines.iter().take(50).any(|line| line.text.to_lowercase().contains(&tag))
}

/// Whether the node has this tag, in any case.
pub fn is_element(node: &Node, name: &str) -> bool {
    node.tag_name().name().eq_ignore_ascii_case(name)
}

/// Parses the lines, and gives `read` the document and a way to find a node's line.
pub fn parse<T>(
    lines: &[Line],
    read: impl FnOnce(&Document, &dyn Fn(&Node) -> usize) -> Result<T>,
) -> Result<T> {
    let first = lines.iter().find(|line| !line.is_blank()).map_or(1, |line| line.number);
    let text = lines::joined(lines);
    let text = text.trim_start();
    refuse_deep_nesting(text)?;
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|cause| {
        let line = first + cause.pos().row as usize - 1;
        Error::input(format!("this is not well-formed XML: {cause}")).at_line(line)
    })?;
    let line_ends = text.bytes().positions(|byte| byte == b'\n').collect_vec();
    read(&document, &|node| first + line_ends.partition_point(|&end| end < node.range().start))
}

fn refuse_deep_nesting(text: &str) -> Result<()> {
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
        let cause = format!("the XML is nested deeper than the limit of {DEEPEST}");
        return Err(Error::too_large(cause));
    }
    Ok(())
}
