//! Morphs between all pairs of presets, judged for blank, diverging and jumping frames.

use anyhow::Result;
use fern::{Preset, Scene};
use rayon::prelude::*;

use crate::judges::morphs::fault;

/// Prints how many morphs have a fault, and then each fault.
pub fn survey() -> Result<()> {
    let mut scenes = Vec::new();
    for preset in Preset::all() {
        if preset.rule().is_empty() {
            scenes.push(preset.scene()?);
        }
    }

    let mut pairs = Vec::new();
    for (index, to) in scenes.iter().enumerate() {
        for from in &scenes[..index] {
            pairs.push((from, to));
        }
    }

    let faults: Vec<String> = pairs
        .par_iter()
        .filter_map(|(from, to)| describe_fault(from, to))
        .collect();
    println!(
        "morphs between presets with a blank, diverging or jumping frame: {} of {}",
        faults.len(),
        pairs.len()
    );
    for fault in faults {
        println!("  {fault}");
    }
    Ok(())
}

fn describe_fault(from: &Scene, to: &Scene) -> Option<String> {
    let fault = fault(from, to)?;
    Some(format!("{} to {}: {fault}", from.name, to.name))
}
