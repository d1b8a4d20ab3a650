//! Where a graph's vertices go, so that a clique or a colouring can be seen.

use std::f64::consts::{PI, TAU};

use itertools::{Itertools, iproduct};

type Point = [f64; 2];

/// No two vertices are nearer than this.
const SPACING: f64 = 42.0;
/// The length at which an edge's pull balances the push between its ends.
const EDGE: f64 = 75.0;
const MARGIN: f64 = 24.0;
/// The springs' work grows with the square of the vertices, so a larger graph gets none.
const MOST_SPRUNG: usize = 1000;
const MOST_WORK: usize = 30_000_000;

/// Where the vertices of a [graph](super::Frame::graph) stand.
pub struct Layout {
    pub(super) places: Vec<Point>,
    /// The centre and radius of a circle around each group.
    pub(super) fences: Vec<(Point, f64)>,
    pub(super) size: [usize; 2],
}

impl Layout {
    /// Edges pull and vertices push each other, after Fruchterman and Reingold, *Graph drawing by
    /// force-directed placement*. The `core` stands in the middle as a polygon, and the rest outside it.
    pub fn around(core: &[usize], order: usize, edges: &[[usize; 2]]) -> Self {
        let radius = ring_radius(core.len(), 1.5 * SPACING);
        let clearing = if core.is_empty() { 0.0 } else { radius + 1.5 * SPACING };
        let others = (0..order).filter(|vertex| !core.contains(vertex)).collect_vec();
        let mut places = vec![[0.0; 2]; order];
        core.iter()
            .enumerate()
            .for_each(|(nth, &it)| places[it] = on_ring(radius, nth as f64 / core.len() as f64));
        others.iter().zip(sunflower(clearing)).for_each(|(&vertex, place)| places[vertex] = place);
        if order <= MOST_SPRUNG {
            relax(&mut places, &others, edges);
            spread(&mut places, &others, clearing);
        }
        Self::framed(places, Vec::new())
    }

    /// Draws each group as a cluster of its own.
    pub fn in_groups(groups: &[Vec<usize>], order: usize) -> Self {
        let patch = |group: &Vec<usize>| {
            let mut free = honeycomb(group.len(), 0.0);
            free.truncate(group.len());
            let centre =
                [0, 1].map(|i| free.iter().map(|it| it[i]).sum::<f64>() / group.len() as f64);
            let offsets = free.into_iter().map(|it| minus(it, centre)).collect_vec();
            (offsets.iter().map(|&it| length(it)).fold(0.0, f64::max) + 0.75 * SPACING, offsets)
        };
        let patches = groups.iter().map(patch).collect_vec();
        let widest = patches.iter().map(|it| it.0).fold(0.0, f64::max);
        let (mut places, mut fences) = (vec![[0.0; 2]; order], Vec::new());
        // A few clusters stand in a ring, where no edge has to cross one; many stand in rows.
        let (pitch, columns) = (2.0 * widest + SPACING, groups.len().isqrt() + 1);
        for (nth, (group, (radius, offsets))) in groups.iter().zip(patches).enumerate() {
            let centre = match groups.len() {
                count @ ..=12 => on_ring(ring_radius(count, pitch), nth as f64 / count as f64),
                _ => [
                    (nth % columns) as f64 + (nth / columns % 2) as f64 / 2.0,
                    (nth / columns) as f64,
                ]
                .map(|it| it * pitch),
            };
            group
                .iter()
                .zip(offsets)
                .for_each(|(&it, [x, y])| places[it] = [centre[0] + x, centre[1] + y]);
            fences.push((centre, radius));
        }
        Self::framed(places, fences)
    }

    /// Shifts the layout so that its top left corner is the picture's.
    fn framed(places: Vec<Point>, fences: Vec<(Point, f64)>) -> Self {
        let discs = || {
            places
                .iter()
                .map(|&it| (it, MARGIN))
                .chain(fences.iter().map(|&(it, radius)| (it, radius + 2.0)))
        };
        let least = [0, 1].map(|i| discs().map(|(it, radius)| it[i] - radius).fold(0.0, f64::min));
        let most = [0, 1].map(|i| discs().map(|(it, radius)| it[i] + radius).fold(0.0, f64::max));
        Self {
            size: minus(most, least).map(|it| it.ceil() as usize),
            places: places.iter().map(|&it| minus(it, least)).collect(),
            fences: fences.iter().map(|&(it, radius)| (minus(it, least), radius)).collect(),
        }
    }
}

fn relax(places: &mut [Point], loose: &[usize], edges: &[[usize; 2]]) {
    let order = places.len();
    let rounds = (MOST_WORK / (order * order + edges.len() + 1)).min(400);
    // A dense graph would otherwise pull itself into a point.
    let stiffness = (1.5 * order as f64 / edges.len().max(1) as f64).min(1.0);
    for round in 0..rounds {
        // A weak pull to the middle keeps the parts of a graph together.
        let mut forces = places.iter().map(|place| place.map(|it| -0.5 * it)).collect_vec();
        let mut push = |[first, second]: [usize; 2], strength: &dyn Fn(f64) -> f64| {
            let apart = minus(places[first], places[second]);
            let force = apart.map(|it| it * strength(length(apart).max(1.0)));
            forces[first] = minus(forces[first], force.map(|it| -it));
            forces[second] = minus(forces[second], force);
        };
        (0..order)
            .array_combinations()
            .for_each(|pair| push(pair, &|distance| (EDGE / distance).powi(2)));
        edges.iter().for_each(|&ends| push(ends, &|distance| -stiffness * distance / EDGE));
        let step = 2.0 * EDGE * (1.0 - round as f64 / rounds as f64).powi(2);
        for &vertex in loose {
            let scale = (step / length(forces[vertex]).max(1e-9)).min(0.25);
            places[vertex] = minus(places[vertex], forces[vertex].map(|it| -it * scale));
        }
    }
}

/// Moves each vertex that is too near another, or within `clearing`, to the nearest free place.
fn spread(places: &mut [Point], loose: &[usize], clearing: f64) {
    let spares = honeycomb(8 * loose.len(), clearing);
    let mut taken: Vec<Point> = Vec::new();
    for &vertex in
        loose.iter().sorted_by(|&&a, &&b| length(places[a]).total_cmp(&length(places[b])))
    {
        let wanted = places[vertex];
        let has_room = |&place: &Point| {
            length(place) >= clearing
                && taken.iter().all(|&it| length(minus(it, place)) > SPACING - 0.5)
        };
        let nearest_first =
            || spares.iter().copied().sorted_by_key(|&it| length(minus(it, wanted)) as u64);
        places[vertex] = Some(wanted)
            .filter(has_room)
            .or_else(|| nearest_first().find(has_room))
            .unwrap_or(wanted);
        taken.push(places[vertex]);
    }
}

/// At least `count` points of a hexagonal grid outside the radius `clearing`, nearest first.
fn honeycomb(count: usize, clearing: f64) -> Vec<Point> {
    let reach = (clearing / SPACING * 1.2) as i32 + count.isqrt() as i32 + 2;
    let points = iproduct!(-reach..=reach, -reach..=reach).map(|(row, column)| {
        [f64::from(column) + f64::from(row.rem_euclid(2)) / 2.0, f64::from(row) * 0.75_f64.sqrt()]
            .map(|it| it * SPACING)
    });
    // A little off the middle, so that few points are equally far and a cluster grows round.
    let outside = points.filter(|&it| length(it) >= clearing);
    outside
        .sorted_by_key(|&it| (100.0 * length(minus(it, [9.0, 5.0]))) as u64)
        .take(count)
        .collect()
}

/// Evenly spread points on a spiral, outside the radius `clearing`.
fn sunflower(clearing: f64) -> impl Iterator<Item = Point> {
    const GOLDEN: f64 = 0.381_966_011;
    (1..).map(f64::from).map(move |nth| {
        on_ring((clearing.powi(2) + nth * (0.7 * SPACING).powi(2)).sqrt(), nth * GOLDEN)
    })
}

/// The radius of a regular polygon with these corners and this length of side.
fn ring_radius(corners: usize, side: f64) -> f64 {
    if corners < 2 { 0.0 } else { side / 2.0 / (PI / corners as f64).sin() }
}

fn on_ring(radius: f64, turns: f64) -> Point {
    let (sine, cosine) = (TAU * turns).sin_cos();
    [radius * sine, -radius * cosine]
}

fn minus(from: Point, taken: Point) -> Point {
    [from[0] - taken[0], from[1] - taken[1]]
}

fn length([x, y]: Point) -> f64 {
    (x * x + y * y).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_vertices_overlap_and_all_are_in_the_picture() {
        for (order, step) in [(1, 1), (7, 1), (30, 2), (90, 17), (1100, 5000)] {
            let edges = (0..order).array_combinations().step_by(step).collect_vec();
            let groups =
                (0..order).into_group_map_by(|vertex| vertex % 17).into_values().collect_vec();
            let core = (0..order.min(6)).collect_vec();
            for layout in [
                Layout::around(&[], order, &edges),
                Layout::around(&core, order, &edges),
                Layout::in_groups(&groups, order),
            ] {
                assert!(
                    layout
                        .places
                        .iter()
                        .array_combinations()
                        .all(|[&a, &b]| length(minus(a, b)) > 32.0),
                    "{order}"
                );
                assert!(layout.places.iter().all(|it| {
                    (0..2).all(|i| (15.0..layout.size[i] as f64 - 15.0).contains(&it[i]))
                }));
            }
        }
    }
}
