//! The true attractor of some maps on a grid, and how to bring it nearer to the shape.
//!
//! A good collage can have a poor attractor, since every error is copied too. So the grid is flooded from the maps' fixed
//! points, one point a cell, each remembering the point and the map that it came from. Following that chain back tells
//! how the point would move with every map's numbers.

use kurbo::{Affine, Point, Vec2};

use super::{
    least_squares::LeastSquares,
    step::{damping, slopes, stepped},
    target::{Level, Target},
};

const NONE: u32 = u32::MAX;
/// About the most misses that one step looks at.
const MISSES: usize = 700;

struct Link {
    point: Point,
    cell: u32,
    parent: u32,
    map: u32,
}

pub(super) struct Attractor<'a> {
    level: &'a Level,
    maps: &'a [Affine],
    links: Vec<Link>,
    /// For each cell, its link.
    owners: Vec<u32>,
    parts: usize,
}

impl<'a> Attractor<'a> {
    /// One point a cell misses cells that the attractor barely touches. `parts` by `parts` points a cell miss fewer.
    pub fn new(level: &'a Level, maps: &'a [Affine], parts: usize) -> Self {
        let (grid, mut links) = (
            level.grid.finer(parts),
            Vec::with_capacity(2 * level.cells.len()),
        );
        let (mut seen, mut owners) = (vec![false; grid.len()], vec![NONE; level.grid.len()]);
        let mut add = |links: &mut Vec<Link>, point: Point, parent: usize, map: usize| {
            let cell = level.grid.cell(point);
            owners[cell] = owners[cell].min(links.len() as u32);
            links.push(Link {
                point,
                cell: cell as u32,
                parent: parent as u32,
                map: map as u32,
            });
        };
        for (index, map) in maps.iter().enumerate() {
            let [a, c, b, d, e, f] = map.as_coeffs();
            add(
                &mut links,
                Affine::new([1.0 - a, -c, -b, 1.0 - d, 0.0, 0.0]).inverse() * Point::new(e, f),
                index,
                index,
            );
        }
        let mut parent = 0;
        while let Some(&Link { point: from, .. }) = links.get(parent) {
            for (index, &map) in maps.iter().enumerate() {
                if !std::mem::replace(&mut seen[grid.cell(map * from)], true) {
                    add(&mut links, map * from, parent, index);
                }
            }
            parent += 1;
        }
        Self {
            level,
            maps,
            links,
            owners,
            parts,
        }
    }

    /// One link for each cell that is hit but not lit.
    fn strays(&self) -> impl Iterator<Item = (u32, &Link)> {
        (0..).zip(&self.links).filter(|(index, link)| {
            !self.level.lit[link.cell as usize] && self.owners[link.cell as usize] == *index
        })
    }

    /// Intersection over union.
    pub fn overlap(&self) -> f64 {
        let shared = self
            .level
            .cells
            .iter()
            .filter(|&&cell| self.owners[cell as usize] != NONE)
            .count();

        shared as f64 / (self.level.cells.len() + self.strays().count()) as f64
    }

    /// The maps after one step of Gauss and Newton. Stray points are pulled to the shape, and each cell that is missed
    /// pulls its nearest point. `caution` shortens the step.
    pub fn improved(&self, target: &Target, limit: f64, caution: f64) -> Vec<Affine> {
        let (level, cell) = (self.level, 1.0 / self.level.grid.scale);

        let mut misses: Vec<(u32, Vec2)> = self
            .strays()
            .map(|(index, link)| (index, level.nearest(link.point) - link.point))
            .collect();

        for (missed, index) in self.nearest_to_missed() {
            let offset = level.grid.middle(missed) - self.links[index as usize].point;
            let inside = |at: f64| at - at.clamp(-0.5 * cell, 0.5 * cell);
            misses.push((index, Vec2::new(inside(offset.x), inside(offset.y))));
        }

        let (mut problem, mut total, mut factors) =
            (LeastSquares::new(6 * self.maps.len()), 1e-9, Vec::new());
        for &(index, miss) in misses.iter().step_by(misses.len() / MISSES + 1) {
            let distance = miss.hypot2().sqrt().max(1e-9) / cell;
            // Far misses count for little, and each is aimed slightly beyond the edge of its cell.
            let weight = 1.0 / ((distance + 1.0) * (1.0 + distance / 6.0));
            self.chain_slopes(index, miss / (distance * cell), &mut factors);
            problem.add(
                &factors,
                (distance + 0.3 / (self.parts * self.parts) as f64) * cell,
                weight,
            );
            total += weight;
        }
        for index in 0..self.maps.len() {
            let firmness = problem.firmness(6 * index + 4)
                + problem.firmness(6 * index + 5)
                + 0.05 * total / self.maps.len() as f64;
            problem.damp(index, damping(target.ellipse, caution * firmness));
        }
        let changes = problem.solve();
        self.maps
            .iter()
            .zip(changes.chunks(6))
            .map(|(&map, change)| stepped(map, change, limit))
            .collect()
    }

    /// How far a link's point moves along `direction`, for a change in each number of the maps in its chain.
    fn chain_slopes(
        &self,
        mut index: u32,
        mut direction: Vec2,
        factors: &mut Vec<(usize, [f64; 6])>,
    ) {
        factors.clear();
        while direction.hypot2() > 0.002 {
            let Link { parent, map, .. } = self.links[index as usize];
            let (map, more) = (
                map as usize,
                slopes(self.links[parent as usize].point, direction),
            );
            match factors.iter_mut().find(|factors| factors.0 == map) {
                Some((_, sums)) => sums
                    .iter_mut()
                    .zip(more)
                    .for_each(|(sum, slope)| *sum += slope),
                None => factors.push((map, more)),
            }
            let [a, c, b, d, ..] = self.maps[map].as_coeffs();
            (index, direction) = (
                parent,
                Vec2::new(
                    a * direction.x + c * direction.y,
                    b * direction.x + d * direction.y,
                ),
            );
        }
    }

    /// The shape's cells that the attractor misses, each with a link that is about nearest. A front spreads from the
    /// attractor through the missed cells, so those that lie apart from it are left to some new map.
    fn nearest_to_missed(&self) -> Vec<(usize, u32)> {
        let (level, mut owners, mut found) = (self.level, self.owners.clone(), Vec::new());
        let around = |cell: usize| {
            [
                1,
                level.grid.width - 1,
                level.grid.width,
                level.grid.width + 1,
            ]
            .map(|step| [cell - step, cell + step])
        };
        let nearest = |cell: usize, owners: &[u32]| {
            let (middle, near) = (level.grid.middle(cell), around(cell));
            let links = near
                .as_flattened()
                .iter()
                .map(|&other| owners[other])
                .filter(|&owner| owner != NONE);
            let distance = |index: u32| self.links[index as usize].point.distance_squared(middle);
            links.min_by(|&p, &q| distance(p).total_cmp(&distance(q)))
        };
        let mut front: Vec<usize> = level
            .cells
            .iter()
            .map(|&cell| cell as usize)
            .filter(|&cell| owners[cell] == NONE)
            .collect();
        while !front.is_empty() {
            let start = found.len();
            for cell in std::mem::take(&mut front) {
                let known = if start == 0 { &self.owners } else { &owners };
                if let Some(index) = nearest(cell, known).filter(|_| owners[cell] == NONE) {
                    owners[cell] = index;
                    found.push((cell, index));
                }
            }
            let next = found[start..]
                .iter()
                .flat_map(|&(cell, _)| around(cell).into_iter().flatten());
            front.extend(next.filter(|&cell| level.lit[cell] && owners[cell] == NONE));
        }
        found
    }
}

/// The best maps that some steps reach on a level, with their overlap there.
pub(super) fn descend(
    target: &Target,
    (level, parts): (usize, usize),
    start: &[Affine],
    limit: f64,
    steps: usize,
) -> (Vec<Affine>, f64) {
    let (mut maps, mut best) = (start.to_vec(), (start.to_vec(), 0.0));
    for step in 0..=steps {
        let attractor = Attractor::new(&target.levels[level], &maps, parts);
        if attractor.overlap() > best.1 {
            best = (maps.clone(), attractor.overlap());
        }
        if step < steps {
            maps = attractor.improved(
                target,
                limit,
                0.001 * (1.0 + 10.0 * (step * step) as f64 / (steps * steps) as f64),
            );
        }
    }
    best
}
