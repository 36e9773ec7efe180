//! Random systems with rules, for the survey of zooms.

use std::f64::consts::TAU;

use fern::{Corners, Map, Relation, Rule, System};
use kurbo::Affine;
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::{chaos_game::chaos_game, places::CENTRE_STEPS, survey::Place};

/// One place in each of `count` systems. Games of corners and free maps take turns, under every kind of rule.
pub fn ruled_places(count: usize, seed: u64) -> Vec<Place> {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut places = Vec::new();
    while places.len() < count {
        let maps = if places.len() % 2 == 0 {
            game_of_corners(&mut random)
        } else {
            free_maps(&mut random)
        };
        let rule = random_rule(maps.len(), &mut random);
        // Some rules have dead ends or separate parts, and some leave no choice and so only a few points.
        let Ok(system) = System::with_rule(maps, rule) else {
            continue;
        };
        if system.rule().is_empty() || system.dimension().value() < 0.5 {
            continue;
        }
        let step = random.random_range(CENTRE_STEPS);
        places.push(Place {
            name: format!(
                "system {} of seed {seed}, under {}",
                places.len() + 1,
                system.rule()
            ),
            centre: chaos_game(&system).nth(step).unwrap(),
            system,
        });
    }
    places
}

fn game_of_corners(random: &mut impl RngExt) -> Vec<Map> {
    let polygon = Corners::regular(random.random_range(3..=8)).unwrap();
    polygon
        .with_jump(random.random_range(0.45..0.7))
        .unwrap()
        .maps()
}

/// Maps that turn, squash and perhaps mirror, with weights of their own.
fn free_maps(random: &mut impl RngExt) -> Vec<Map> {
    let mut maps = Vec::new();
    for _ in 0..random.random_range(3..=6) {
        let length: f64 = random.random_range(0.3..0.8);
        let mirror = if random.random_bool(0.2) { -1.0 } else { 1.0 };
        let width = length * random.random_range(0.5..1.0);
        let linear = Affine::rotate(TAU * random.random::<f64>())
            * Affine::scale_non_uniform(length, mirror * width);
        let [a, c, b, d, ..] = linear.as_coeffs();
        let weight = length * width * random.random_range(0.5..2.0);
        maps.push(Map::new(
            [a, b, c, d, random.random(), random.random()],
            Some(weight),
        ));
    }
    maps
}

fn random_rule(maps: usize, random: &mut impl RngExt) -> Rule {
    let places_on = Relation::PlacesOn(random.random_range(1..maps as i32));
    let relations = [
        Relation::Same,
        Relation::Neighbour,
        Relation::Opposite,
        places_on,
    ];
    let relation = relations[random.random_range(0..relations.len())];
    match random.random_range(0..5) {
        0 => Rule::default().barring(relation),
        1 => Rule::default().barring_after_repeat(relation),
        2 => random_table(maps, maps, &[0.0, 1.0, 1.0], random),
        3 => random_table(maps, maps, &[0.0, 0.1, 1.0, 5.0], random),
        _ => random_table(maps * maps, maps, &[0.0, 1.0, 1.0, 1.0], random),
    }
}

fn random_table(rows: usize, columns: usize, weights: &[f64], random: &mut impl RngExt) -> Rule {
    let mut table = vec![vec![0.0; columns]; rows];
    for cell in table.iter_mut().flatten() {
        *cell = weights[random.random_range(0..weights.len())];
    }
    Rule::from_table(&table).unwrap()
}
