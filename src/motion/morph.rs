//! One system turning into another.

use kurbo::{Affine, Point, Rect, Vec2};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{
    Movement, blend::Parts, conjugated, converging, ease, pairing::pair, settled_rows, with_affine,
};
use crate::{
    sample::View,
    scene::{Framing, Palette, Row, Scene, Tint, blend},
    system::{MAX_MAPS, Map, stretches},
};

/// The attractor is measured at the ends of this many stretches, and the view glides through those.
const KEYS: usize = 24;
/// What it costs a pair to turn over, as the square of a distance in sizes of the attractor.
const TURNING_OVER: f64 = 0.05;
/// In mid-morph, no map stretches more than this.
const SAFE_STRETCH: f64 = 0.97;
/// Copies with more area than this together, in areas of the whole, overlap into a blur.
const CRISP_AREA: f64 = 1.2;

#[derive(Debug)]
pub(super) struct Morph {
    /// A map that has several partners is there several times, and shares its probability among them.
    pairs: Vec<[Row; 2]>,
    /// Of both attractors, once the second is moved to where the first is.
    centre: Point,
    /// Empty if the view is fixed.
    bounds: Vec<Rect>,
    /// When each key is reached, from 0 to 1. The morph slows down where the picture changes most.
    schedule: Vec<f64>,
    /// The area of all the copies together that is still as crisp as the ends are.
    crisp_area: f64,
    /// If the second has one of its own.
    palettes: Option<[Palette; 2]>,
    and_back: bool,
}

impl Morph {
    pub fn new(from: &Scene, to: &Scene, and_back: bool) -> Self {
        // Give the second attractor the place and size of the first.
        let [here, there] =
            [from, to].map(|scene| View::around(scene.system().attractor().bounds, 1.0));
        let (centre, size) = (here.centre(), here.height());
        let shift = Affine::translate(-there.centre().to_vec2()).then_scale(size / there.height());
        let ends = [
            settled_rows(from),
            conjugated(&settled_rows(to), shift.then_translate(centre.to_vec2())),
        ];

        let cost = |one: usize, other: usize| {
            let [p, q] = [ends[0][one], ends[1][other]].map(|row| row.map.affine());
            let (travel, turns_over) = (
                (p * centre - q * centre) / size,
                Parts::of(p).turns_over(Parts::of(q)),
            );
            let (q, extra) = if turns_over {
                (q * Affine::FLIP_X, TURNING_OVER)
            } else {
                (q, 0.0)
            };
            travel.hypot2() + Parts::of(p).distance(Parts::of(q)) / 6.0 + extra
        };
        // Several copies of a frond would bury each other, where leaflets can part.
        let fewer = &ends[usize::from(ends[1].len() <= ends[0].len())];
        let indices = pair([ends[0].len(), ends[1].len()], &cost, &|map| {
            area(&fewer[map..=map])
        });
        let shared = |pair: [usize; 2], end: usize| {
            // Each copy's share follows its partner's probability.
            let weight = |pair: &[usize; 2]| ends[1 - end][pair[1 - end]].map.p().unwrap_or(0.0);
            let total: f64 = indices
                .iter()
                .filter(|other| other[end] == pair[end])
                .map(weight)
                .sum();
            let row = ends[end][pair[end]];
            Row {
                map: Map::new(
                    row.map.coefficients(),
                    row.map.p().map(|p| p * weight(&pair) / total),
                ),
                ..row
            }
        };
        let pairs = indices
            .iter()
            .map(|&pair| [shared(pair, 0), shared(pair, 1)])
            .collect();

        let crisp_area = CRISP_AREA.max(area(&ends[0])).max(area(&ends[1]));
        let palettes = to
            .ink
            .uses_palette()
            .then(|| [from.palette.clone(), to.palette.clone()]);
        let mut morph = Self {
            pairs,
            centre,
            bounds: Vec::new(),
            schedule: Vec::new(),
            crisp_area,
            palettes,
            and_back,
        };
        let keys: Vec<Scene> = (0..=KEYS)
            .map(|key| {
                morph
                    .between(key as f64 / KEYS as f64)
                    .unwrap_or(from.clone())
            })
            .collect();
        morph.schedule = schedule(&keys);
        if from.framing == Framing::Fit {
            morph.bounds = keys
                .iter()
                .map(|scene| scene.system().attractor().bounds)
                .collect();
        }
        morph
    }

    /// How far the maps have come.
    fn share(&self, time: f64) -> f64 {
        let time = ease(if self.and_back {
            1.0 - (2.0 * time - 1.0).abs()
        } else {
            time
        });
        let key = self
            .schedule
            .partition_point(|&reached| reached <= time)
            .clamp(1, KEYS)
            - 1;
        let [start, end] = [key, key + 1].map(|key| self.schedule[key]);
        (key as f64 + (time - start) / (end - start)) / KEYS as f64
    }

    fn between(&self, share: f64) -> Option<Scene> {
        let mirror = Affine::translate((2.0 * self.centre.x, 0.0)) * Affine::FLIP_X;
        let mirrored = |row: &Row| with_affine(row, row.map.affine() * mirror);
        let (mut rows, mut fading_in) = (Vec::new(), Vec::new());
        for [from, to] in &self.pairs {
            if Parts::of(from.map.affine()).turns_over(Parts::of(to.map.affine())) {
                // To turn over, a map would have to be flat for a moment. So it fades out while its mirror image fades in.
                let [going, coming] = [
                    self.blended(from, &mirrored(to), share),
                    self.blended(&mirrored(from), to, share),
                ];
                rows.push(faded(&going, &coming, 1.0 - share));
                fading_in.push(faded(&coming, &going, share));
            } else {
                rows.push(self.blended(from, to, share));
            }
        }
        // A map that has several partners comes apart into full-sized copies. They shrink a little, to stay distinct.
        let shrink = libm::pow(
            (self.crisp_area / area(&rows)).min(1.0),
            0.4 * ease(3.0 * share.min(1.0 - share)),
        );
        let shrunk = |row: &Row| {
            with_affine(
                row,
                row.map.affine() * Affine::scale_about(shrink, self.centre),
            )
        };
        converging(
            rows.iter()
                .chain(&fading_in)
                .take(MAX_MAPS)
                .map(shrunk)
                .collect(),
            self.centre,
        )
    }

    fn blended(&self, from: &Row, to: &Row, share: f64) -> Row {
        let (start, end) = (from.map.affine(), to.map.affine());
        let linear = Parts::of(start).towards(Parts::of(end), share);
        // A map that stretches is harmless at its own end, but among other companions it might not be.
        let (safe, middle) = (
            (SAFE_STRETCH / stretches(linear).0).min(1.0),
            ease(6.0 * share.min(1.0 - share)),
        );
        let linear = Affine::scale(1.0 + (safe - 1.0) * middle) * linear;
        // The copy's centre travels in a straight line.
        let centre = (start * self.centre).lerp(end * self.centre, share);
        let mix = |from: Option<f64>, to: Option<f64>| Some(from? + share * (to? - from?));
        let tint = Tint {
            colour: from
                .tint
                .colour
                .zip(to.tint.colour)
                .map(|(from, to)| blend(from, to, share)),
            place: mix(from.tint.place, to.tint.place),
            speed: mix(from.tint.speed, to.tint.speed),
        };
        let affine = linear.with_translation(centre - linear * self.centre);
        Row {
            tint,
            ..Row::new(Map::from_affine(affine, mix(from.map.p(), to.map.p())))
        }
    }
}

/// A map that is only partly there. It grows from its twin's fixed point, since even the faintest copy shows.
fn faded(row: &Row, twin: &Row, presence: f64) -> Row {
    let (affine, size) = (row.map.affine(), ease(2.5 * presence));
    let affine = twin
        .map
        .attracting_point()
        .map_or(affine, |point| affine.then_scale_about(size, point));
    Row {
        map: Map::from_affine(affine, row.map.p().map(|p| p * ease(ease(presence)))),
        ..*row
    }
}

/// Times for the keys that suit how far the attractor's points move on the screen from one to the next.
fn schedule(keys: &[Scene]) -> Vec<f64> {
    // The same runs of maps lead to the same points of each attractor.
    let marks = |scene: &Scene| {
        let (view, rows) = (
            View::around(scene.system().attractor().bounds, 1.0),
            scene.rows(),
        );
        let (mut point, mut random) = (view.centre(), Xoshiro256PlusPlus::seed_from_u64(0));
        let mark = |_| {
            point = rows[random.random_range(0..rows.len() as u32) as usize]
                .map
                .affine()
                * point;
            (point - view.centre()) / view.height()
        };
        Vec::from_iter((0..256).map(mark))
    };
    let marks: Vec<_> = keys.iter().map(marks).collect();
    let moved = |pair: &[Vec<Vec2>]| {
        pair[0]
            .iter()
            .zip(&pair[1])
            .map(|(p, q)| (*p - *q).length().min(1.0))
            .sum::<f64>()
    };
    let moves: Vec<f64> = marks.windows(2).map(moved).collect();
    // Half of the time is shared evenly, so that colours and weights keep changing at a fair pace too.
    let (mean, mut times) = (moves.iter().sum::<f64>() / KEYS as f64 + 1e-9, vec![0.0]);
    moves
        .iter()
        .enumerate()
        .for_each(|(key, moved)| times.push(times[key] + moved + mean));
    times.iter().map(|time| time / times[KEYS]).collect()
}

fn area(rows: &[Row]) -> f64 {
    rows.iter()
        .map(|row| row.map.affine().determinant().abs())
        .sum()
}

impl Movement for Morph {
    fn palette(&self, time: f64) -> Option<Palette> {
        let [from, to] = self.palettes.as_ref().filter(|[from, to]| from != to)?;
        let stop = |stop: u8| f64::from(stop) / 127.0;
        Palette::new(
            (0..128)
                .map(stop)
                .map(|place| blend(from.at(place), to.at(place), self.share(time)))
                .collect(),
        )
    }

    fn maps(&self, time: f64) -> Option<Scene> {
        self.between(self.share(time))
    }

    /// A Catmull-Rom spline through the fitted views.
    fn view(&self, time: f64, aspect: f64) -> Option<View> {
        let place = self.share(time) * KEYS as f64;
        let key = |offset: usize| {
            self.bounds
                .get((place as usize + offset).saturating_sub(1).min(KEYS))
        };
        let keys = [key(0)?, key(1)?, key(2)?, key(3)?]
            .map(|&bounds| View::around(bounds, aspect).numbers());
        // Where the copies pass through each other, the attractor shrinks and grows again too fast for any spline.
        if keys[1][2].min(keys[2][2]) < View::around(self.bounds[0], aspect).height() / 4.0 {
            return Some(View::around(
                self.maps(time)?.system().attractor().bounds,
                aspect,
            ));
        }
        let [x, y, height] = std::array::from_fn(|number| {
            let ([p, q, r, s], t) = (keys.map(|key| key[number]), place.fract());
            q + t / 2.0
                * (r - p + t * (2.0 * p - 5.0 * q + 4.0 * r - s + t * (3.0 * (q - r) + s - p)))
        });
        View::new(x, y, height.max(keys[1][2].min(keys[2][2]) * 0.98))
    }
}
