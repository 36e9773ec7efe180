//! Real files, from the directory that `IFS_CORPUS` names.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::common::{Picture, corpus};
use fern::{Collection, Entry, Format, Map, Scene, Style};

/// Every file in a folder, at any depth.
fn files(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for child in fs::read_dir(folder).unwrap() {
        let path = child.unwrap().path();
        if path.is_file() {
            found.push(path);
        } else {
            found.extend(files(&path));
        }
    }
    found
}

/// The files in formats that are supported.
fn readable_files(root: &Path) -> impl Iterator<Item = PathBuf> {
    ["course", "fractint", "table", "princeton", "flame"]
        .iter()
        .flat_map(|kind| files(&root.join(kind)))
}

fn read(path: &Path) -> Collection {
    Collection::read(&fs::read(path).unwrap())
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

/// Whether an entry has good reason to fail.
fn is_excused(entry: &Entry, format: Format, error: &str) -> bool {
    match entry.name() {
        "_README" => error.contains("expected a finite number"),
        // Its maps only shift and mirror, so its points wander off.
        "Mandala" => error.contains("diverges"),
        "sq2DNA" | "sq3DNA" | "sq4DNA" | "Baobab" | "Cypress" | "Forest1" | "Tree1"
        | "Tree_Real!" => error.contains("no maps"),
        _ => {
            error.contains("the 3D entry")
                || (format == Format::Flame && error.contains("expected an affine flame"))
        }
    }
}

/// Writes an entry in each format that can hold it, and asserts that its maps read back.
fn assert_converts(entry: &Entry) {
    // Only a table can leave p out.
    let mut formats = vec![Format::Table];
    if entry.maps().iter().all(|map| map.p().is_some()) {
        formats.extend([Format::Course, Format::Fractint]);
    }
    for format in formats {
        let text = format.write(&[(entry.name(), entry.maps())]).unwrap();
        let file = Collection::read(text.as_bytes()).unwrap();
        assert_eq!(file.entries()[0].maps(), entry.maps(), "{text}");
    }
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn every_well_formed_entry_loads_and_converts() {
    let root = corpus().unwrap();
    let mut usable = 0;
    for path in readable_files(&root) {
        let file = read(&path);
        for entry in file.entries() {
            if let Err(error) = entry.system() {
                assert!(
                    is_excused(entry, file.format(), &error.to_string()),
                    "{}: {error}",
                    path.display()
                );
                continue;
            }
            usable += 1;
            assert_converts(entry);
        }
    }
    assert!(usable > 3700, "{usable}");
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn every_usable_entry_is_drawn_in_its_frame() {
    let root = corpus().unwrap();
    let mut drawn = 0;
    for path in readable_files(&root) {
        let file = read(&path);
        for entry in file.entries() {
            let Ok(system) = entry.system() else {
                continue;
            };
            let mut scene = Scene::new(system);
            scene.width = 48;
            scene.height = 48;
            scene.points = Some(2000);
            // All are drawn in dots, and one in fifty in the slower styles too.
            let mut styles = vec![Style::Dots];
            if drawn % 50 == 0 {
                styles.extend([Style::Smooth, Style::Steps]);
            }
            for style in styles {
                scene.style = style;
                scene.iters = if style == Style::Steps { Some(2) } else { None };
                assert!(
                    Picture::of(&scene).inked() > 0,
                    "{}: {} in {style}",
                    path.display(),
                    entry.name()
                );
            }
            drawn += 1;
        }
    }
    assert!(drawn > 3700, "{drawn}");
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn every_entrys_bounds_hold_the_points_of_a_chaos_game() {
    const POINTS: usize = 20_000;
    for path in readable_files(&corpus().unwrap()) {
        for entry in read(&path).entries() {
            let Ok(system) = entry.system() else {
                continue;
            };
            let [x0, y0, x1, y1] = system.bounds();
            let slack = 0.002 * (x1 - x0).max(y1 - y0) + 1e-9;
            let is_inside = |&[x, y]: &[f64; 2]| {
                (x0 - slack..=x1 + slack).contains(&x) && (y0 - slack..=y1 + slack).contains(&y)
            };
            let inside = system.points(7).take(POINTS).filter(is_inside).count();
            let name = format!("{}: {}", path.display(), entry.name());
            if system.maps().iter().all(|map| map.contraction() < 1.0) {
                assert_eq!(inside, POINTS, "{name}");
            } else {
                assert!(inside > POINTS * 95 / 100, "{name}: {inside}");
            }
        }
    }
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn oddities_give_the_right_values() {
    let root = corpus().unwrap();
    let all = files(&root.join("fractint"));
    // The entry that a line of a file belongs to.
    let at = |name: &str, line: usize| {
        let path = all.iter().find(|path| path.ends_with(name)).unwrap();
        let file = read(path);
        let entry = file.entries().iter().rfind(|entry| entry.line() <= line);
        entry.unwrap().clone()
    };
    assert_eq!(
        at("fractint-13-bare/fern.ifs", 1).maps()[1].coefficients()[2],
        -0.04
    );
    assert_eq!(
        at("moreifs1.ifs", 61).maps().last().and_then(Map::p),
        Some(0.111872)
    );
    assert_eq!(at("bmc001.ifs", 3027).maps()[0].coefficients()[1], -0.75);
    assert_eq!(
        at("harts/Default.ifs", 42).maps()[1].coefficients()[0],
        -0.37633
    );
    assert_eq!(at("harts/Edgar.ifs", 20).maps()[0].p(), None);
    assert_eq!(at("harts/Edgar.ifs", 28).name(), "Sierpinski Triangle 1");
    assert_eq!(at("96_msg_1.ifs", 7).name(), "Forest1");
    assert_eq!(at("sqs02.ifs", 5).system().unwrap_err().line(), Some(5));
    assert_eq!(at("sqs02.ifs", 1025).maps()[0].coefficients()[0], -0.38);
    assert_eq!(at("ADH_misc.ifs", 76).maps()[2].coefficients()[3], 0.35);
    assert_eq!(
        at("ADH_misc.ifs", 991).maps().last().and_then(Map::p),
        Some(0.750375)
    );
    assert_eq!(at("tds01.ifs", 1031).line(), 1031);
    let solid = at("harts/fractint.ifs", 38).system().unwrap_err();
    assert!(solid.to_string().contains("3D"), "{solid}");

    for (name, line, words) in [
        ("hanmer.ifs", 16, "negative"),
        ("ADH_misc.ifs", 8, "sum to 1.143"),
        ("ADH_misc.ifs", 74, "sum to 0.9296"),
        ("gallet.ifs", 2, "does not shrink"),
    ] {
        let notes = at(name, line).warnings().join("; ");
        assert!(notes.contains(words), "{name}:{line}: {notes}");
    }
}

#[test]
#[ignore = "needs IFS_CORPUS; make test-more runs it"]
fn unrelated_formats_are_refused_with_a_line() {
    let root = corpus().unwrap();
    // That folder also has formulas, which are read.
    let (formulas, others): (Vec<_>, Vec<_>) = files(&root.join("unsupported"))
        .into_iter()
        .partition(|path| path.parent().unwrap().ends_with("pyfractal"));
    let fern_path = formulas.iter().find(|path| path.ends_with("farn.ifs"));
    let fern = read(fern_path.unwrap());
    assert_eq!(
        fern.entries()[0].maps()[2],
        Map::new([-0.15, 0.283, 0.26, 0.237, 0.0, 0.44], Some(0.07))
    );
    assert!(!others.is_empty());
    for path in others {
        let error = match Collection::read(&fs::read(&path).unwrap()) {
            Ok(file) => file.select(None).unwrap_err(),
            Err(error) => error,
        };
        assert!(
            error.to_string().starts_with("line 1: found "),
            "{}: {error}",
            path.display()
        );
    }
}
