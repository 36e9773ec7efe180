//! Whole programs, read by following their data, and what is said of those that cannot be followed.

use std::{fs, path::Path};

use fern::{Check, Collection, Entry, FormatErrorKind, Map, Preset};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::Value;

use crate::common::command::Folder;

const FIXTURES: &str = "tests/fixtures/programs";

const SHRUB: [[f64; 7]; 3] = [
    [0.6, 0.1, -0.1, 0.6, 0.0, 1.0, 0.5],
    [0.3, -0.4, 0.2, 0.3, 1.0, 0.0, 0.3],
    [-0.2, 0.3, 0.3, 0.2, 0.0, 0.5, 0.2],
];

/// Barnsley's fern, as a student might write it.
const FERN: &str = "import random
x, y = 0, 0
for i in range(9000):
    r = random.random()
    if r < 0.01:
        u = 0
        v = 0.16*y
    elif r < 0.86:
        u = 0.85*x + 0.04*y
        v = -0.04*x + 0.85*y + 1.6
    elif r < 0.93:
        u = 0.2*x - 0.26*y
        v = 0.23*x + 0.22*y + 1.6
    else:
        u = -0.15*x + 0.28*y
        v = 0.26*x + 0.24*y + 0.44
    x, y = u, v
    plot(300 + x / 10, 600 - y / 10)
";

#[track_caller]
fn only_entry(text: &str) -> Entry {
    let file = Collection::read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(file.entries().len(), 1, "{text}\n{:?}", file.entries());
    file.entries()[0].clone()
}

fn to_map(&[a, b, c, d, e, f, p]: &[f64; 7]) -> Map {
    Map::new([a, b, c, d, e, f], Some(p))
}

/// Whether two lists have the same maps in any order. Probabilities count up to a common factor, where `expected` has them.
fn is_same_system(ours: &[Map], expected: &[Map]) -> bool {
    let share =
        |map: &Map, all: &[Map]| Some(map.p()? / all.iter().filter_map(Map::p).sum::<f64>());
    let is_close = |one: f64, other: f64| (one - other).abs() < 1e-5;
    let is_same = |one: &Map, wanted: &Map| {
        let mut pairs = one.coefficients().into_iter().zip(wanted.coefficients());
        let shares_agree = share(wanted, expected)
            .is_none_or(|wanted| share(one, ours).is_some_and(|p| is_close(p, wanted)));
        shares_agree && pairs.all(|(one, other)| is_close(one, other))
    };
    ours.len() == expected.len()
        && expected
            .iter()
            .all(|wanted| ours.iter().any(|one| is_same(one, wanted)))
}

/// The title and the text of each program in a file of them.
fn programs_in(name: &str) -> Vec<(String, String)> {
    let all = fs::read_to_string(Path::new(FIXTURES).join(name)).unwrap();
    let programs = all
        .split("\n=== ")
        .skip(1)
        .map(|program| program.split_once('\n').unwrap());
    programs
        .map(|(title, text)| (title.into(), text.into()))
        .collect()
}

fn messages(entry: &Entry) -> Vec<String> {
    let check = Check::of_entry(entry, None);
    check
        .findings()
        .iter()
        .map(|finding| finding.message.clone())
        .collect()
}

#[test]
fn a_game_is_followed_however_it_is_written() {
    for (title, text) in programs_in("shrubs.txt") {
        let entry = only_entry(&text);
        assert!(
            is_same_system(entry.maps(), &SHRUB.each_ref().map(to_map)),
            "{title}: {entry:?}"
        );
        assert_eq!(entry.unsure(), None, "{title}");
        assert_eq!(messages(&entry), [""; 0], "{title}");
    }
}

#[test]
fn a_game_of_corners_is_its_maps() {
    let halfway = [[0.0, 0.0], [400.0, 0.0], [200.0, 300.0]]
        .map(|[x, y]| Map::new([0.5, 0.0, 0.0, 0.5, x / 2.0, y / 2.0], None));
    for (title, text) in programs_in("triangles.txt") {
        let entry = only_entry(&text);
        assert!(is_same_system(entry.maps(), &halfway), "{title}: {entry:?}");
        assert_eq!(entry.unsure(), None, "{title}");
        for p in entry.maps().iter().filter_map(Map::p) {
            assert!((p - 1.0 / 3.0).abs() < 1e-9, "{title}: {p}");
        }
    }
}

/// The files are modelled on public programs, and their labels are model-labelled.
#[test]
fn each_kind_of_public_file_is_read_rightly() {
    let folder = Path::new(FIXTURES).join("kinds");
    let cases: Value =
        serde_json::from_slice(&fs::read(folder.join("expected.json")).unwrap()).unwrap();
    for (name, case) in cases.as_object().unwrap() {
        let file = Collection::read(&fs::read(folder.join(name)).unwrap()).unwrap();
        let systems: Vec<Vec<[Option<f64>; 7]>> =
            serde_json::from_value(case["systems"].clone()).unwrap();
        assert_eq!(file.entries().len(), systems.len(), "{name}");
        for (entry, rows) in file.entries().iter().zip(systems) {
            let maps: Vec<Map> = rows
                .iter()
                .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f].map(Option::unwrap), p))
                .collect();
            assert!(is_same_system(entry.maps(), &maps), "{name}: {entry:?}");
            if case["check"] == "quiet" {
                assert_eq!(messages(entry), [""; 0], "{name}");
                assert!(
                    !entry.warnings().concat().contains("in doubt"),
                    "{name}: {entry:?}"
                );
            }
        }
    }
}

#[test]
fn a_probability_may_follow_its_formulas_after_a_semicolon() {
    let entry = only_entry(
        "0.6*x+0.1*y, -0.1*x+0.6*y+1;0.5
0.3*x-0.4*y+1, 0.2*x+0.3*y;0.3
-0.2*x+0.3*y, 0.3*x+0.2*y+0.5;0.2",
    );
    assert_eq!(entry.maps(), SHRUB.each_ref().map(to_map));
    assert!(entry.unsure().is_none(), "{entry:?}");
}

#[test]
fn a_map_whose_factors_are_written_as_zeros_is_kept() {
    let entry = only_entry(
        "0.6*x+0.1*y, -0.1*x+0.6*y+1;0.5
0.3*x-0.4*y+1, 0.2*x+0.3*y;0.3
0*x+0*y+2, 0*x+0*y+1;0.2",
    );
    assert_eq!(
        entry.maps().last(),
        Some(&to_map(&[0.0, 0.0, 0.0, 0.0, 2.0, 1.0, 0.2]))
    );
}

#[test]
fn the_range_of_a_random_number_gives_the_probabilities() {
    for (import, roll, stem) in [
        ("import random", "random.randint(0, 100) / 100", 1.0 / 101.0),
        (
            "import numpy as np",
            "np.random.randint(0, 100) / 100",
            0.01,
        ),
        ("import random", "random.uniform(0, 2)", 0.005),
    ] {
        let entry = only_entry(
            &FERN
                .replace("import random", import)
                .replace("random.random()", roll),
        );
        let p = entry.maps()[0].p().unwrap();
        assert!((p - stem).abs() < 1e-9, "{roll}: {p}");
    }
}

#[test]
fn a_programs_own_faults_are_named() {
    let overwriting = FERN
        .replace("    x, y = u, v\n", "")
        .replace("u = ", "x = ")
        .replace("v = ", "y = ");
    let without_else = FERN.replace("elif r < 0.86", "if r < 0.86");
    for (text, words) in [
        (overwriting, "line 9 changes x before"),
        (without_else, "the if on line 8 has no else"),
        (
            FERN.replace("r < 0.93", "r < 0.07"),
            "the branch on line 11 is never reached",
        ),
        (
            FERN.replace("r < 0.01", "r < 0.1"),
            "a slipped decimal point in a threshold?",
        ),
        (FERN.replace("- 0.26", "+ 0.26"), "a lost minus sign?"),
    ] {
        let entry = only_entry(&text);
        assert_eq!(entry.unsure(), None, "{text}");
        assert!(
            messages(&entry)[0].contains(words),
            "{text}\n{:?}",
            messages(&entry)
        );
    }
}

#[test]
fn an_overwritten_x_gives_the_maps_that_the_program_really_has() {
    let text = FERN.replace(
        "u = 0.85*x + 0.04*y\n        v = -0.04*x",
        "u = 0.85*x + 0.04*y\n        v = -0.04*u",
    );
    let entry = only_entry(&text);
    // -0.04 (0.85 x + 0.04 y) + 0.85 y.
    assert_eq!(
        entry.maps()[1].coefficients(),
        [0.85, 0.04, -0.034, 0.8484, 0.0, 1.6]
    );
    assert_eq!(messages(&entry).len(), 1, "{:?}", messages(&entry));
}

#[test]
fn what_cannot_be_followed_is_unsure_and_names_its_line() {
    let fern = Preset::named("fern2").unwrap().maps();
    let shapes: Vec<Map> = fern
        .iter()
        .map(|map| Map::new(map.coefficients(), None))
        .collect();
    for (old, new, line, reason) in [
        (
            "random.random()",
            "noise(i)",
            3,
            "not clear how the maps are chosen",
        ),
        (
            "x, y = u, v",
            "x, y = bend(u), bend(v)",
            17,
            "not seem to be an affine function",
        ),
        ("x, y = u, v", "x, y = u + wind, v", 17, "depend on wind"),
    ] {
        let entry = only_entry(&FERN.replace(old, new));
        assert!(is_same_system(entry.maps(), &shapes), "{new}: {entry:?}");
        let unsure = entry.unsure().unwrap();
        assert_eq!(unsure.line(), line, "{new}");
        assert!(unsure.reason().contains(reason), "{new}: {unsure}");
    }
}

#[test]
fn an_unsure_reading_is_never_called_healthy_or_sick() {
    let unfollowed = FERN.replace("random.random()", "noise(i)");
    let own_design = unfollowed.replace("0.85", "0.6").replace("0.2", "0.4");
    let collapsing = own_design.replace(" + 1.6", "").replace(" + 0.44", "");
    let folder = Folder::new();
    for text in [own_design, collapsing] {
        folder.write("fern.py", &text);
        let (said, _) = folder.run("check fern.py");
        assert!(
            said.starts_with("fern.py: unsure. Fern could not follow the program at line 3"),
            "{said}"
        );
        assert!(
            said.contains("no fault of the program's") && said.contains("print its points"),
            "{said}"
        );

        let json: Value = serde_json::from_str(&folder.run("check --json fern.py").0).unwrap();
        assert_eq!(json[0]["sure"], false);
        assert_eq!(json[0]["unsure"]["line"], 3);
        assert_eq!(json[0]["findings"], serde_json::json!([]));
        let json: Value = serde_json::from_str(&folder.run("info --json fern.py").0).unwrap();
        assert_eq!(json[0]["sure"], false);
    }

    let slip = messages(&only_entry(&unfollowed.replace("- 0.26", "+ 0.26")));
    assert!(slip[0].starts_with("is this a slip?"), "{slip:?}");
}

#[test]
fn what_is_no_planar_system_is_refused_by_name() {
    let corners = "import random\ncorners = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)]\nx = y = z = 0\nwhile True:\n    \
                   a, b, c = random.choice(corners)\n    x, y, z = (x + a) / 2, (y + b) / 2, (z + c) / 2\n";
    let flat = corners.replace("(0, 0, 1)", "(1, 1, 0)");
    assert_eq!(only_entry(&flat).maps().len(), 4);
    for (text, words) in [
        (corners.into(), "in three dimensions"),
        (
            flat.replace("(1, 1, 0)", "(1, height, 0)"),
            "the maps depend on height",
        ),
    ] {
        let error = only_entry(&text).system().unwrap_err();
        assert_eq!(error.kind(), FormatErrorKind::Unsupported);
        assert!(error.to_string().contains(words), "{text}\n{error}");
    }
}

/// A game on a square's corners, where these statements set `k` from `last` and `before`.
fn square_game(choice: &str) -> String {
    let start = "import random\ncorners = [(0, 0), (8, 0), (8, 8), (0, 8)]\nx = y = 0\nlast = before = third = 0\nwhile True:\n";
    let step = "    third, before, last = before, last, k\n    x = (x + corners[k][0]) / 2\n    y = (y + corners[k][1]) / 2\n";
    format!("{start}    {}\n{step}", choice.replace('\n', "\n    "))
}

#[test]
fn a_rule_on_the_next_map_is_worked_out() {
    for (choice, rule) in [
        ("k = random.randrange(4)", "none"),
        (
            "k = random.choice([k for k in range(4) if k != last])",
            "not-same",
        ),
        ("k = (last + random.randint(1, 3)) % 4", "not-same"),
        (
            "k = random.randrange(4)\nwhile abs(k - last) == 2:\n    k = random.randrange(4)",
            "not-opposite",
        ),
        (
            "k = random.randrange(4)\nif k == (last + 1) % 4:\n    continue",
            "not-1-on",
        ),
        (
            "k = random.randrange(4)\nwhile last == before and (k - last) % 2 == 1:\n    k = random.randrange(4)",
            "not-neighbour-after-repeat",
        ),
    ] {
        let entry = only_entry(&square_game(choice));
        let shifts: Vec<[f64; 2]> = entry
            .maps()
            .iter()
            .map(|map| map.apply([0.0, 0.0]))
            .collect();
        assert_eq!(
            shifts,
            [[0.0, 0.0], [4.0, 0.0], [4.0, 4.0], [0.0, 4.0]],
            "{choice}: {entry:?}"
        );
        assert_eq!(
            entry.rule(),
            &rule.parse().unwrap(),
            "{choice}: {}",
            entry.rule()
        );
        assert_eq!(entry.unsure(), None, "{choice}");
    }

    let long_memory =
        square_game("k = random.choice([k for k in range(4) if k != last and k != third])");
    let error = only_entry(&long_memory).system().unwrap_err();
    assert!(
        error.to_string().contains("a rule on the last map or two"),
        "{error}"
    );
}

#[test]
fn numbers_beside_a_game_make_no_second_system() {
    let junk = "tilts = [[0.3, 1.1, 2.5, 0.7, 0.2], [0.9, 0.4, 1.5, 2.2, 0.6]]\n\
                curve(0.5, 10, 20.5, 30, 1.5, 2)\ncurve(0.5, 12, 22.5, 30, 1.5, 3)\n\
                '''\n0.5 0 0 0.5 0 0\n0.5 0 0 0.5 1 0\n'''\n";
    let entry = only_entry(&FERN.replace("x, y = 0, 0\n", &format!("{junk}x, y = 0, 0\n")));
    assert_eq!(
        Check::of_entry(&entry, None).summary(),
        "the same as Barnsley's fern"
    );
}

#[test]
fn each_choice_of_a_menu_is_a_system() {
    let text = "import random\nif input() == 'dust':\n    w = [(0.3, 0.1, 0.2), (0.3, 0.7, 0.2)]\nelse:\n    w = [(0.4, 0.1, 0.5), (0.6, 0.9, 0.3)]\n\
                x = y = 0\nwhile True:\n    s, e, f = random.choice(w)\n    x, y = s*x + e, s*y + f\n";
    let file = Collection::read(text.as_bytes()).unwrap();
    let scales: Vec<f64> = file
        .entries()
        .iter()
        .map(|entry| entry.maps()[1].coefficients()[0])
        .collect();
    assert_eq!(scales, [0.3, 0.6]);
}

#[test]
fn a_notebooks_lines_are_those_of_its_file() {
    let source: Vec<String> = FERN
        .replace("r < 0.93", "r < 0.07")
        .lines()
        .map(|line| format!("{line}\n"))
        .collect();
    let notebook = serde_json::json!({ "cells": [
        { "cell_type": "markdown", "source": ["# A fern in 0.5 s"] },
        { "cell_type": "code", "source": source, "outputs": [{ "text": ["0.5 0 0 0.5 0 0\n", "0.5 0 0 0.5 1 0\n"] }] },
    ]});
    let text = serde_json::to_string_pretty(&notebook).unwrap();
    let line = 1 + text
        .lines()
        .position(|line| line.contains("r < 0.07"))
        .unwrap();
    let found = messages(&only_entry(&text));
    assert!(
        found[0].contains(&format!("line {line} is never reached")),
        "{found:?}"
    );
}

#[test]
fn no_program_keeps_the_evaluator_busy() {
    for text in [
        "def f(n):\n    return f(n + 1) + f(n + 2) + f(n + 3)\nwhile True:\n    f(random())\n",
        "import random\na = [0.5]\nwhile True:\n    while True:\n        a = a + a + [a]\n        if random.random() < 0.5: a.append(a)\n",
        "10 X = RND\n20 Y = 1\n30 Z = 1\n40 Z = 2\n50 GOTO 70\n60 GOTO 10\n70 GOTO 50\n",
    ] {
        let has_maps =
            Collection::read(text.as_bytes()).is_ok_and(|file| file.select(None).is_ok());
        assert!(!has_maps, "{text}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 50,
        ..ProptestConfig::default()
    })]

    /// A program that is cut short is read as far as it goes, or refused with a message.
    #[test]
    fn a_broken_program_gets_an_answer(which in any::<prop::sample::Index>(), cut in any::<prop::sample::Index>(), length in 1..40usize) {
        let programs = programs_in("shrubs.txt");
        let (_, text) = which.get(&programs);
        let start = cut.index(text.len());
        let broken = [&text[..start], &text[(start + length).min(text.len())..]].concat();
        match Collection::read(broken.as_bytes()) {
            Ok(file) => prop_assert!(!file.entries().is_empty()),
            Err(error) => prop_assert!(error.to_string().contains("expected"), "{error}"),
        }
    }
}
