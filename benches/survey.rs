//! Zoomed views of real systems: how many are faulty, and what they cost.
//!
//! `survey FOLDER [ENTRIES] [SEED]` reads every file under the folder.

#[path = "../tests/integration/common/mod.rs"]
mod common;

use common::survey;

use std::{env, path::Path, time::Instant};

use common::survey::{Fault, MAGNIFICATIONS, Place};
use fern::{Framing, Scene, Style};

/// The samples of both sides, where they are equal. Every this many entries one is timed.
const SAMPLES: u64 = 50_000_000;
const TIMED: usize = 5;

fn seconds(scene: &Scene) -> f64 {
    let start = Instant::now();
    scene
        .render()
        .map_or(f64::NAN, |_| start.elapsed().as_secs_f64())
}

/// The time of each zoomed frame over that of the unzoomed one.
fn cost_ratios(place: &Place, samples: Option<u64>) -> [f64; 3] {
    let zoomed = |magnification| {
        let mut scene = place.scene(Style::Smooth, 1000, place.height(magnification));
        scene.points = samples;
        scene
    };
    let mut whole = zoomed(1.0);
    whole.framing = Framing::Fit;
    let unzoomed = seconds(&whole);
    MAGNIFICATIONS.map(|magnification| seconds(&zoomed(magnification)) / unzoomed)
}

fn main() {
    let words: Vec<String> = env::args()
        .skip(1)
        .filter(|word| word != "--bench")
        .collect();
    let number = |at: usize, default: u64| {
        words
            .get(at)
            .map_or(default, |word| word.parse().expect("a number"))
    };
    let places: Vec<Place> = survey::places(Path::new(&words[0]), number(2, 1))
        .take(number(1, 300) as usize)
        .collect();

    let (mut refused, mut faulty) = (0, 0);
    for place in &places {
        for height in MAGNIFICATIONS.map(|magnification| place.height(magnification)) {
            let Err(fault) = place.judge(height) else {
                continue;
            };
            *if matches!(fault, Fault::Refused(_)) {
                &mut refused
            } else {
                &mut faulty
            } += 1;
            println!(
                "  {} at {},{},{height:e}: {fault:.2?}",
                place.name, place.centre.x, place.centre.y
            );
        }
    }
    let views = places.len() * MAGNIFICATIONS.len();
    println!(
        "of {views} zoomed views of {} entries: {refused} refused; {faulty} blank, wrong or unsteady",
        places.len()
    );

    for (samples, words) in [(Some(SAMPLES), "equal samples"), (None, "default samples")] {
        let timed = places
            .iter()
            .step_by(TIMED)
            .flat_map(|place| cost_ratios(place, samples));
        let mut ratios: Vec<f64> = timed.filter(|ratio| ratio.is_finite()).collect();
        ratios.sort_by(f64::total_cmp);
        let [median, high] =
            [0.5, 0.95].map(|share| ratios[(ratios.len() as f64 * share) as usize]);
        println!(
            "a zoomed smooth frame over the unzoomed, {words}: median {median:.2}×, 95th percentile {high:.2}×"
        );
    }
}
