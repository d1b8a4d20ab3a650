//! Reads the orders of squares.

use crate::base::error::Result;
use crate::puzzles::numbers;

const HIGHEST_ORDER: usize = 60;

fn orders(text: &str) -> Vec<(Option<String>, Result<usize>)> {
    let (mut orders, mut title) = (Vec::new(), None);
    for (number, line) in (1..).zip(text.lines().map(numbers::content)) {
        if numbers::is_title(line) {
            orders.extend(
                numbers::retitle(&mut title, line, "order").map(|error| (None, Err(error))),
            );
            continue;
        }
        for word in numbers::words(line) {
            let order = numbers::order(word, HIGHEST_ORDER).map_err(|error| error.at_line(number));
            orders.push((title.take().map(str::to_owned), order));
        }
    }
    orders.extend(title.map(|title| (None, Err(numbers::stray_title(title, "order")))));
    orders
}

pub(super) const READER: crate::reading::Reader<usize, ()> = crate::reading::Reader {
    noun: "order",
    remarks: crate::reading::Remarks::NONE,
    is_title: |_| false,
    formats: &[crate::reading::Format {
        name: "text",
        about: "any of the puzzle's forms",
        endings: &[],
        recognise: |lines, _| crate::reading::Fit::Likely.claims(lines.len()),
        read: |lines, _context, _| {
            let line = lines[0].number;
            let text =
                &lines.iter().fold("\n".repeat(line - 1), |text, line| text + line.text + "\n");
            let found =
                orders(text).into_iter().map(|(title, content)| (title, content, Vec::new()));
            found
                .into_iter()
                .map(|(title, content, warnings)| crate::reading::Entry {
                    title,
                    warnings,
                    ..crate::reading::Entry::new(line, content)
                })
                .collect()
        },
    }],
    is_same: |_, _| true,
    describe: |_| String::new(),
};
