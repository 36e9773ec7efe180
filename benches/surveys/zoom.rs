//! Zoomed views of real systems: how many are right, how many could not be judged, and what they cost.

use std::time::Instant;

use anyhow::{Result, ensure};
use fern::{Framing, Scene, Style};

use crate::judges::{
    inputs::corpus,
    places::choose_places,
    ruled::ruled_places,
    survey::{MAGNIFICATIONS, Place},
    verdict::{Verdict, VerdictCounts},
};

/// Timing takes full-sized pictures, so only one place in this many is timed.
const TIMING_STRIDE: usize = 5;
const TIMED_SIDE: usize = 1000;
/// The samples of both the zoomed and the unzoomed picture, where they have the same number.
const EQUAL_SAMPLES: u64 = 50_000_000;

/// Looks at one place in each of so many entries of the corpus.
pub fn survey(entries: usize, seed: u64) -> Result<()> {
    let root = match corpus() {
        Ok(root) => root,
        Err(why) => {
            println!("skipped the survey of zooms: {why}");
            return Ok(());
        }
    };
    let places = choose_places(&root, entries, seed);
    ensure!(!places.is_empty(), "{} has no usable entry", root.display());

    print_verdicts(&places);
    print_costs(&places, Some(EQUAL_SAMPLES), "equal samples");
    print_costs(&places, None, "default samples");
    Ok(())
}

/// Looks at one place in each of so many random systems with rules.
pub fn survey_rules(systems: usize, seed: u64) -> Result<()> {
    print_verdicts(&ruled_places(systems, seed));
    Ok(())
}

/// Prints each view that has a fault or is unjudged, in the form that `-view` takes, and then the counts.
fn print_verdicts(places: &[Place]) {
    println!("one place in each of {} entries", places.len());
    let mut counts = VerdictCounts::default();
    for place in places {
        for magnification in MAGNIFICATIONS {
            let height = place.height(magnification);
            let verdict = place.judge(height);
            counts.add(&verdict);
            if verdict.is_fault() || verdict == Verdict::Unjudged {
                let view = format!("{},{},{height:e}", place.centre.x, place.centre.y);
                println!("  {} at {view}: {verdict:.2?}", place.name);
            }
        }
    }
    println!("{counts}");
}

/// Prints the spread of the zoomed pictures' times, each over that of its whole attractor.
fn print_costs(places: &[Place], samples: Option<u64>, label: &str) {
    let mut ratios = Vec::new();
    for place in places.iter().step_by(TIMING_STRIDE) {
        ratios.extend(cost_ratios(place, samples));
    }
    ratios.sort_by(f64::total_cmp);
    println!(
        "a zoomed smooth frame over the unzoomed, {label}, in {} views: median {:.2}×, 95th percentile {:.2}×",
        ratios.len(),
        quantile(&ratios, 0.5),
        quantile(&ratios, 0.95)
    );
}

/// The time of each of the place's zoomed pictures over that of the unzoomed one. Refused views are left out.
fn cost_ratios(place: &Place, samples: Option<u64>) -> Vec<f64> {
    let mut whole = timed_scene(place, 1.0, samples);
    whole.framing = Framing::Fit;
    let Some(unzoomed) = seconds_to_render(&whole) else {
        return Vec::new();
    };

    let mut ratios = Vec::new();
    for magnification in MAGNIFICATIONS {
        if let Some(zoomed) = seconds_to_render(&timed_scene(place, magnification, samples)) {
            ratios.push(zoomed / unzoomed);
        }
    }
    ratios
}

fn timed_scene(place: &Place, magnification: f64, samples: Option<u64>) -> Scene {
    let mut scene = place.scene(Style::Smooth, TIMED_SIDE, place.height(magnification));
    scene.points = samples;
    scene
}

/// `None` if the scene is refused.
fn seconds_to_render(scene: &Scene) -> Option<f64> {
    let start = Instant::now();
    scene.render().ok()?;
    Some(start.elapsed().as_secs_f64())
}

/// The value that has this share of the sorted values below it.
fn quantile(sorted: &[f64], share: f64) -> f64 {
    sorted[(sorted.len() as f64 * share) as usize]
}
