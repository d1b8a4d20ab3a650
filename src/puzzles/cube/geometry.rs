//! Plays moves by rotating stickers in space. It shares no logic with the encoders.

use std::sync::OnceLock;

use itertools::{Itertools, iproduct};

use super::notation::{Layers, Move};
use super::{Face, Size};

type Vector = [i32; 3];

/// A face's outward, rightward and downward directions, with x to the right, y up and z forwards.
fn frame(face: Face) -> [Vector; 3] {
    match face {
        Face::U => [[0, 1, 0], [1, 0, 0], [0, 0, 1]],
        Face::R => [[1, 0, 0], [0, 0, -1], [0, -1, 0]],
        Face::F => [[0, 0, 1], [1, 0, 0], [0, -1, 0]],
        Face::D => [[0, -1, 0], [1, 0, 0], [0, 0, -1]],
        Face::L => [[-1, 0, 0], [0, 0, 1], [0, -1, 0]],
        Face::B => [[0, 0, -1], [-1, 0, 0], [0, -1, 0]],
    }
}

/// The centre of each facelet, on a cube whose pieces are two units wide.
fn centres(size: Size) -> Vec<Vector> {
    let side = size.side() as i32;
    let offsets = || (1 - side..side).step_by(2);
    let centre = |(face, down, across): (Face, i32, i32)| {
        let [outward, rightward, downward] = frame(face);
        [0, 1, 2].map(|i| side * outward[i] + across * rightward[i] + down * downward[i])
    };
    iproduct!(Face::ALL, offsets(), offsets()).map(centre).collect()
}

/// For each facelet, the one on which its sticker belongs. None if some piece does not exist.
pub(super) fn homes(size: Size, colours: &[Face]) -> Option<Vec<usize>> {
    let (places, reach) = (centres(size), size.side() as i32 - 1);
    let piece = |facelet: usize| places[facelet].map(|along| along.clamp(-reach, reach));
    let home = |facelet: usize| {
        let mates = (0..places.len()).filter(|&other| piece(other) == piece(facelet));
        let outwards = mates.map(|mate| frame(colours[mate])[0]).collect_vec();
        let own = frame(colours[facelet])[0];
        let place =
            [0, 1, 2].map(|i| own[i] + reach * outwards.iter().map(|it| it[i]).sum::<i32>());
        places.iter().position(|&other| other == place)
    };
    (0..places.len()).map(home).collect::<Option<Vec<_>>>().filter(|all| all.iter().all_unique())
}

/// What is on the facelets after the moves.
pub(super) fn play<T>(size: Size, colours: Vec<T>, moves: &[Move]) -> Vec<T> {
    let places = centres(size);
    let mut stickers = places.iter().copied().zip(colours).collect_vec();
    let side = size.side() as i32;
    for &Move { face, layers, quarters } in moves {
        let axis = frame(face)[0];
        let heights = match layers {
            Layers::Outer => side - 1..=side,
            Layers::Wide => side - 3..=side,
            Layers::Slice => 0..=0,
            Layers::All => -side..=side,
        };
        for (point, _) in &mut stickers {
            let height: i32 = (0..3).map(|i| axis[i] * point[i]).sum();
            for _ in (0..quarters).filter(|_| heights.contains(&height)) {
                let across = |i: usize| {
                    point[(i + 1) % 3] * axis[(i + 2) % 3] - point[(i + 2) % 3] * axis[(i + 1) % 3]
                };
                *point = [0, 1, 2].map(|i| height * axis[i] + across(i));
            }
        }
    }
    stickers.sort_by_key(|(point, _)| places.iter().position(|place| place == point));
    stickers.into_iter().map(|(_, colour)| colour).collect()
}

/// The 24 ways to hold the cube, each as the facelet that comes to every facelet.
pub(super) fn rotations(size: Size) -> &'static [Vec<usize>] {
    static BY_SIZE: [OnceLock<Vec<Vec<usize>>>; 2] = [const { OnceLock::new() }; 2];
    let rotated = |facelets: &Vec<usize>| {
        let about = |face| Move { face, layers: Layers::All, quarters: 1 };
        [Face::U, Face::R].map(|face| play(size, facelets.clone(), &[about(face)]))
    };
    let all = || pathfinding::prelude::bfs_reach((0..size.facelets()).collect(), rotated).collect();
    BY_SIZE[size as usize].get_or_init(all)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzles::cube::{Position, Turn, notation};

    fn scrambled(size: Size, moves: &str) -> Vec<Face> {
        play(size, Position::solved(size).colours(), &notation::parse(moves, size).unwrap())
    }

    #[test]
    fn vectors_and_rings_agree_on_every_pair_of_turns() {
        for size in [Size::Two, Size::Three] {
            for (first, second) in
                iproduct!(Turn::all_of(&Face::ALL), Turn::all_of(&Face::ALL).collect_vec())
            {
                let by_rings = Position::solved(size).after(&[first, second]).colours();
                assert_eq!(scrambled(size, &Turn::spell(&[first, second])), by_rings);
            }
        }
    }

    #[test]
    fn wide_turns_slices_and_rotations_are_what_they_should_be() {
        for (left, right) in [
            ("Rw", "x L"),
            ("r", "R M'"),
            ("y", "U E' D'"),
            ("z2", "F2 S2 B2"),
            ("U3 R- F’ D2' B1", "U'R'F'D2B"),
        ] {
            assert_eq!(scrambled(Size::Three, left), scrambled(Size::Three, right), "{left}");
        }
        assert_eq!(scrambled(Size::Two, "Rw"), scrambled(Size::Two, "R L'"));
    }

    #[test]
    fn chens_superflips_flip_every_edge_and_nothing_else() {
        for moves in
            ["BF'L'U2F2LD'U'F'R'LF2U2R2B2UR2D'B2U'R2", "BFU2R'D'UL2B2R2B'U2R'L'U'L2U'B2D'L2U'"]
        {
            for (place, colour) in
                Size::Three.stickers().into_iter().zip(scrambled(Size::Three, moves))
            {
                assert!(
                    place.piece.touches(colour) && (colour != place.on) == place.piece.is_edge()
                );
            }
        }
    }

    #[test]
    fn chens_seven_solutions_solve_the_same_cube() {
        let solutions = [
            "F2U2B'U'B2D'U2F'U2LDR2B2U2F'U2F'U2B2L2",
            "F2RDF'R'D2UL'DFL2UR2D2L2U'L2B2F2R2",
            "R'FRBU'B'D'LU'F'U'R2B2U'B2L2U2L2D2F2",
            "F'L'F'U2BU'F'DF2LB2R2D2F2R2FD2B'F2U2",
            "UF'RL'B2F2LBD'B'RB2LB2LD2B2L'B2U2",
            "UF'D2U2R'L2FU'F'RF2R'L2D2LF2D2R'B2U2",
            "UFR2LB2F2L'B'U'B'RD2B2D2B2U2L2B2R'L'",
        ];
        assert!(solutions.map(|moves| scrambled(Size::Three, moves)).iter().all_equal());
    }
}
