//! Each position of a solution as an unfolded net, in the usual colours, each with its face's letter.

use itertools::iproduct;

use super::{Face, Played, Position, geometry};
use puzzlesat::picture::{Cell, Colour, Frame};

/// For U, R, F, D, L and B.
const COLOURS: [[u8; 3]; 6] =
    [[255, 255, 255], [215, 40, 40], [40, 170, 70], [250, 220, 40], [255, 140, 30], [40, 90, 210]];
const NET: [[Option<Face>; 4]; 3] = {
    use Face::*;
    [[None, Some(U), None, None], [Some(L), Some(F), Some(R), Some(B)], [None, Some(D), None, None]]
};

pub(super) fn frames(start: &Position, moves: &[Played]) -> Vec<Frame> {
    let side = start.size.side();
    let frame = |(made, caption): (usize, String)| {
        let made: Vec<_> = moves[..made].iter().map(|played| played.0).collect();
        let colours = geometry::play(start.size, start.colours(), &made);
        let cells = iproduct!(0..3 * side, 0..4 * side).map(|(row, column)| {
            let colour = NET[row / side][column / side]
                .map(|face| colours[(face as usize * side + row % side) * side + column % side]);
            colour.map_or_else(Cell::default, |colour| {
                Cell::written(colour, Colour(COLOURS[colour as usize]))
            })
        });
        Frame::grid(caption, 4 * side, cells).with_blocks([side, side])
    };
    let names = moves.iter().copied().map(String::from);
    Frame::captions(names).into_iter().enumerate().map(frame).collect()
}
