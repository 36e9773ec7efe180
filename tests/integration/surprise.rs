//! Random systems and their relatives, from the library and from `ifs random`.

use std::{collections::HashSet, f64::consts::TAU};

use fern::{Collection, Map, Preset, Scene, System};

use crate::common::command::Folder;

/// The cells of a grid about the origin that the plain chaos game reaches, once its points have been `moved`.
fn cells(system: &System, size: f64, moved: impl Fn([f64; 2]) -> [f64; 2]) -> HashSet<[i32; 2]> {
    let cell = |point| moved(point).map(|value: f64| (value / size).floor() as i32);
    system.points(1).take(60_000).map(cell).collect()
}

fn longer_side(system: &System) -> f64 {
    let [left, bottom, right, top] = system.bounds();
    (right - left).max(top - bottom)
}

/// The share of the attractor's cells that it has in common with its image.
fn likeness(system: &System, moved: impl Fn([f64; 2]) -> [f64; 2]) -> f64 {
    let size = longer_side(system) / 40.0;
    let own = cells(system, size, |point| point);
    let image = cells(system, size, moved);
    own.intersection(&image).count() as f64 / own.union(&image).count() as f64
}

/// The largest change in a, b, c or d.
fn difference(first: &Scene, second: &Scene) -> f64 {
    let mut largest: f64 = 0.0;
    for (one, other) in first.system().maps().iter().zip(second.system().maps()) {
        for index in 0..4 {
            largest = largest.max((one.coefficients()[index] - other.coefficients()[index]).abs());
        }
    }
    largest
}

#[test]
fn surprises_are_fractals_of_many_kinds() {
    let mut families = HashSet::new();
    for seed in 0..60 {
        let scene = Scene::surprise(seed);
        let system = scene.system();
        let count = |cells_across: f64| {
            let size = longer_side(system) / cells_across;
            cells(system, size, |point| point).len() as f64
        };
        let dimension = (count(128.0) / count(32.0)).log2() / 2.0;
        assert!((1.25..1.95).contains(&dimension), "{seed}: {dimension}");
        assert!(system.zooms_deeply(), "{seed}");
        assert_eq!(Scene::from_json(scene.to_json()).as_ref(), Ok(&scene));
        families.insert(scene.name.split(' ').next_back().unwrap().to_owned());
    }
    assert!(families.len() >= 8, "{families:?}");
}

#[test]
fn relatives_of_a_rosette_keep_its_symmetry() {
    let rosettes = (0..).map(Scene::surprise);
    for rosette in rosettes.filter(|it| it.name.ends_with("rosette")).take(4) {
        let is_petal = |map: &&Map| map.apply([0.0, 0.0]) != [0.0, 0.0];
        let petals = rosette.system().maps().iter().filter(is_petal).count();
        let (sin, cos) = (TAU / petals as f64).sin_cos();
        let turned = |[x, y]: [f64; 2]| [x * cos - y * sin, x * sin + y * cos];
        for seed in 0..4 {
            let relative = rosette.vary(0.6, seed).unwrap();
            assert!(difference(&rosette, &relative) > 0.005);
            let likeness = likeness(relative.system(), turned);
            assert!(likeness > 0.93, "{petals} petals: {likeness}");
        }
    }
}

#[test]
fn relatives_stray_as_far_as_they_are_asked_and_keep_the_look() {
    for preset in Preset::all() {
        let parent = preset.best_scene().unwrap();
        let strayed = |distance| -> f64 {
            let relatives = (0..3).map(|seed| parent.vary(distance, seed).unwrap());
            relatives.map(|it| difference(&parent, &it)).sum()
        };
        assert_eq!(strayed(0.0), 0.0);
        assert!(strayed(0.1) > 0.0, "{}", parent.name);
        assert!(strayed(1.0) > 2.0 * strayed(0.1), "{}", parent.name);

        let mut relative = parent.vary(0.5, 1).unwrap();
        relative.set_system(parent.system().clone());
        assert_eq!(relative, parent);
    }
}

#[test]
fn the_command_writes_one_collection_on_any_number_of_threads() {
    let folder = Folder::new();
    let flames = folder.draw("random -count 9 -seed 5 -threads 1", "one.flame");
    let (printed, _) = folder.run("random -count 9 -seed 5 -threads 4");
    assert_eq!(printed.as_bytes(), flames);
    assert_ne!(folder.draw("random -count 9 -seed 6", "b.flame"), flames);

    // A flame holds the same maps as a Fractint file, and the colours as well.
    let plain = Collection::read(&folder.draw("random -count 9 -seed 5", "one.ifs")).unwrap();
    let coloured = Collection::read(&flames).unwrap();
    assert_eq!(coloured.entries().len(), 9);
    for (flame, entry) in coloured.entries().iter().zip(plain.entries()) {
        assert_eq!(flame.maps(), entry.maps());
        assert_eq!(flame.scene().unwrap().ink, fern::Ink::Structure);
    }
}

#[test]
fn the_command_refuses_what_it_cannot_write() {
    let folder = Folder::new();
    folder.refuses("random -output a.png", &[".flame", "ifs sheet"]);
    folder.refuses("random -count 2 -output a.txt", &["just one"]);
    folder.refuses("random -count 0", &["--count"]);
}
