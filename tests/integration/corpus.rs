//! Real files, from the directory that `IFS_CORPUS` names.

use std::{
    fs,
    path::{Path, PathBuf},
};

use crate::common::{Picture, corpus};
use fern::{Collection, Entry, Format, Map, Scene, Style};

fn files(path: &Path) -> Vec<PathBuf> {
    if path.is_file() {
        return vec![path.into()];
    }
    fs::read_dir(path)
        .unwrap()
        .flat_map(|child| files(&child.unwrap().path()))
        .collect()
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

#[test]
fn every_well_formed_entry_loads_and_converts() {
    let Some(root) = corpus() else { return };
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
            let weighted = entry.maps().iter().all(|map| map.p().is_some());
            for format in [Format::Table, Format::Course, Format::Fractint]
                .into_iter()
                .take(if weighted { 3 } else { 1 })
            {
                let text = format.write(&[(entry.name(), entry.maps())]).unwrap();
                assert_eq!(
                    Collection::read(text.as_bytes()).unwrap().entries()[0].maps(),
                    entry.maps(),
                    "{text}"
                );
            }
        }
    }
    assert!(usable > 3700, "{usable}");
}

#[test]
fn every_usable_entry_is_drawn_in_its_frame() {
    let Some(root) = corpus() else { return };
    let mut drawn = 0;
    for path in readable_files(&root) {
        for (entry, system) in read(&path)
            .entries()
            .iter()
            .filter_map(|entry| Some((entry, entry.system().ok()?)))
        {
            let mut scene = Scene::new(system);
            (scene.width, scene.height, scene.points) = (48, 48, Some(2000));
            // All are drawn in dots, and a spread of them in the slower styles.
            let styles = [Style::Dots, Style::Smooth, Style::Steps];
            for &style in &styles[..if drawn % 50 == 0 { 3 } else { 1 }] {
                (scene.style, scene.iters) = (style, (style == Style::Steps).then_some(2));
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
fn oddities_give_the_right_values() {
    let Some(root) = corpus() else { return };
    let all = files(&root.join("fractint"));
    let at = |name: &str, line: usize| {
        let file = read(all.iter().find(|path| path.ends_with(name)).unwrap());
        file.entries()
            .iter()
            .rfind(|entry| entry.line() <= line)
            .unwrap()
            .clone()
    };
    let noted = |entry: Entry, text: &str| entry.warnings().iter().any(|note| note.contains(text));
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
    assert!(
        at("harts/fractint.ifs", 38)
            .system()
            .unwrap_err()
            .to_string()
            .contains("3D")
    );
    assert!(noted(at("hanmer.ifs", 16), "negative"));
    assert!(
        noted(at("ADH_misc.ifs", 8), "sum to 1.143")
            && noted(at("ADH_misc.ifs", 74), "sum to 0.9296")
    );
    assert!(noted(at("gallet.ifs", 2), "does not contract"));
}

#[test]
fn unrelated_formats_are_refused_with_a_line() {
    let Some(root) = corpus() else { return };
    // That folder also has formulas, which are read.
    let (formulas, others): (Vec<_>, Vec<_>) = files(&root.join("unsupported"))
        .into_iter()
        .partition(|path| path.parent().unwrap().ends_with("pyfractal"));
    let fern = read(
        formulas
            .iter()
            .find(|path| path.ends_with("farn.ifs"))
            .unwrap(),
    );
    assert_eq!(
        fern.entries()[0].maps()[2],
        Map::new([-0.15, 0.283, 0.26, 0.237, 0.0, 0.44], Some(0.07))
    );
    for path in others {
        let error = Collection::read(&fs::read(&path).unwrap())
            .and_then(|file| file.select(None).map(drop));
        assert!(
            error.unwrap_err().to_string().starts_with("line 1: found "),
            "{}",
            path.display()
        );
    }
}
