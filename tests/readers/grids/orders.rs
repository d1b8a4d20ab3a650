//! The orders of Graeco-Latin squares.

use puzzlesat::Options;

use super::{assert_all_read_as, assert_all_refused, read};
use crate::support::assert_damage_is_contained;

#[test]
fn orders_stand_on_any_lines() {
    assert_eq!(read("graeco-latin", "3 10"), ["3", "10"].map(|it| Ok(it.to_owned())));
    let texts =
        ["[3, 10]", "Small\n3\nEuler's, of 1782\n10.0", "3x3\n\nn = 10 // hard", "3,\n,\n10,"];
    assert_all_read_as("graeco-latin", "3 10", texts);
}

#[test]
fn what_may_be_an_order_is_no_title() {
    assert_all_refused("graeco-latin", [("1O", "found `1O`"), ("61", "past the limit of 60")]);
    for (text, message) in [
        ("eight\n5", "line 1: write `eight` in digits"),
        ("Order 3\nOrder 4\n5", "line 1: no order follows `Order 3`"),
        ("Order three\nThe next\n5", "line 1: no order follows"),
    ] {
        let found = read("graeco-latin", text);
        assert!(matches!(&found[..], [Err(it), Ok(_)] if it.contains(message)), "{found:?}");
    }
}

/// A space or a comma is left out of the marks, since it rightly makes two orders of one.
#[test]
fn damage_stays_in_its_order() {
    for collection in ["18\n10\n12", "Small\n14\nLarge\n22"] {
        assert_damage_is_contained("graeco-latin", collection, &Options::new(), "7O-x");
    }
}
