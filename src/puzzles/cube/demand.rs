//! What a goal asks of the pieces, in the terms that the encoder follows.

use itertools::Itertools;
use pathfinding::kuhn_munkres::kuhn_munkres;
use pathfinding::matrix::Matrix;

use super::features::Feature;
use super::position::pieces;
use super::sticker::Piece;
use super::{Face, Position, Size, Sticker};
use puzzlesat::{Error, Result};

/// Each of these places must hold one of these stickers. All are of one kind of piece.
#[derive(Clone, Debug)]
pub(super) struct Demand {
    pub(super) stickers: Vec<Sticker>,
    pub(super) places: Vec<Sticker>,
}

/// A colour for each facelet, or none where any will do.
pub(super) type Mask = [Option<Face>];

const KINDS: [fn(Piece) -> bool; 2] = [Piece::is_edge, Piece::is_corner];

impl Demand {
    /// That every piece of a kind be home.
    pub(super) fn all_home(size: Size, kind: fn(Piece) -> bool) -> Vec<Self> {
        let home = |piece: Piece| {
            let first = piece.stickers()[..1].to_vec();
            Self { stickers: first.clone(), places: first }
        };
        pieces(size, kind).into_iter().map(home).collect()
    }

    pub(super) fn all_solved(size: Size) -> Vec<Self> {
        KINDS.into_iter().flat_map(|kind| Self::all_home(size, kind)).collect()
    }

    /// That the stickers with a feature be where a solved cube has such stickers.
    pub(super) fn of_feature(size: Size, kind: fn(Piece) -> bool, feature: Feature) -> Self {
        let all = pieces(size, kind).into_iter().flat_map(Piece::stickers);
        let stickers = all.filter(|&sticker| feature.holds_for(sticker)).collect_vec();
        Self { places: stickers.clone(), stickers }
    }

    /// Slots that take the same stickers share a demand, and a slot that takes any has none.
    pub(super) fn of_mask(size: Size, mask: &Mask) -> Vec<Self> {
        let mut demands: Vec<Self> = Vec::new();
        for slot in KINDS.into_iter().flat_map(|kind| pieces(size, kind)) {
            let Some(coloured) = colours(size, mask, slot).iter().position(Option::is_some) else {
                continue;
            };
            let fillings = fillings(size, mask, slot);
            // A piece that is known is followed by its first sticker.
            let at = match &fillings[..] {
                [only] => only.iter().position(|&it| it == it.piece.stickers()[0]).unwrap_or(0),
                _ => coloured,
            };
            let stickers = fillings.iter().map(|filling| filling[at]).sorted().collect_vec();
            let place = slot.stickers()[at];
            match demands.iter_mut().find(|demand| demand.stickers == stickers) {
                Some(same) => same.places.push(place),
                None => demands.push(Self { stickers, places: vec![place] }),
            }
        }
        demands
    }

    pub(super) fn is_met_by(&self, position: &Position) -> bool {
        self.places.iter().all(|&place| self.stickers.contains(&position.at(place)))
    }
}

/// A cube that matches a mask, with as many pieces in their own slots as can be.
/// The error names a slot for which there is no piece.
pub(super) fn example(size: Size, mask: &Mask) -> Result<Position> {
    const FITS: i32 = 100;
    let mut position = Position::solved(size);
    for kind in KINDS {
        let slots = pieces(size, kind);
        let options = slots.iter().map(|&slot| fillings(size, mask, slot)).collect_vec();
        let filling = |slot: usize, piece: usize| {
            options[slot].iter().find(|filling| filling[0].piece == slots[piece])
        };
        let shown = |slot: usize| {
            let noun = if slots[slot].is_edge() { "edge" } else { "corner" };
            let colours = colours(size, mask, slots[slot]);
            format!("the {noun} at {} shows {}", slots[slot], spelt(&colours))
        };
        if let Some(slot) = options.iter().position(Vec::is_empty) {
            return Err(Error::input(format!("{}, a piece that does not exist", shown(slot))));
        }
        // Where pieces are too few, it is a slot with colours that goes without.
        let worth = Matrix::from_fn(slots.len(), slots.len(), |(slot, piece)| {
            let is_open = colours(size, mask, slots[slot]).iter().all(Option::is_none);
            filling(slot, piece)
                .map_or(0, |_| FITS * (1 + i32::from(is_open)) + i32::from(slot == piece))
        });
        let matched = if slots.is_empty() { Vec::new() } else { kuhn_munkres(&worth).1 };
        for (slot, &piece) in matched.iter().enumerate() {
            let Some(filling) = filling(slot, piece) else {
                let holders =
                    (0..slots.len()).filter(|&it| takes(&options[slot], slots[matched[it]]));
                return Err(Error::input(format!(
                    "{}, but every such piece is needed elsewhere, at {}",
                    shown(slot),
                    holders.map(|it| slots[it]).join(", ")
                )));
            };
            let first = filling[0].piece.stickers()[0];
            let twist = filling.iter().position(|&it| it == first).unwrap_or(0);
            position.place(slots[slot], slots[piece], twist);
        }
    }
    Ok(position)
}

fn takes(fillings: &[Vec<Sticker>], piece: Piece) -> bool {
    fillings.iter().any(|filling| filling[0].piece == piece)
}

pub(super) fn spelt(mask: &Mask) -> String {
    mask.iter().map(|colour| colour.map_or("?".to_owned(), |it| it.to_string())).collect()
}

/// What the mask shows on each place of a slot.
fn colours(size: Size, mask: &Mask, slot: Piece) -> Vec<Option<Face>> {
    let facelets = size.stickers();
    let colour = |place| facelets.iter().position(|&it| it == place).and_then(|at| mask[at]);
    slot.stickers().into_iter().map(colour).collect()
}

/// Each way to fill a slot as the mask wants, as the stickers on its places. Untwisted ones come first.
fn fillings(size: Size, mask: &Mask, slot: Piece) -> Vec<Vec<Sticker>> {
    let wanted = colours(size, mask, slot);
    let kind = KINDS[usize::from(slot.is_corner())];
    let turned = (0..wanted.len()).cartesian_product(pieces(size, kind)).map(|(twist, piece)| {
        let mut stickers = piece.stickers();
        stickers.rotate_right(twist);
        stickers
    });
    let fits = |stickers: &Vec<Sticker>| {
        stickers.iter().zip(&wanted).all(|(it, colour)| colour.is_none_or(|colour| colour == it.on))
    };
    turned.filter(fits).collect()
}
