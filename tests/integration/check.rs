//! `Check` and `ifs check`: slips are named, and an artist's own system is left alone.

use crate::common::command::Folder;
use fern::{Check, Collection, Map, Preset};
use kurbo::Affine;

/// The numbers a, b, c, d, e, f and p of one map.
type MapNumbers = [f64; 7];

const A: usize = 0;
const B: usize = 1;
const C: usize = 2;
const E: usize = 4;
const F: usize = 5;
const P: usize = 6;

fn preset(name: &str) -> Vec<Map> {
    Preset::named(name).unwrap().maps()
}

fn numbers_of(map: &Map) -> MapNumbers {
    let [a, b, c, d, e, f] = map.coefficients();
    [a, b, c, d, e, f, map.p().unwrap()]
}

/// The maps of these rows in reverse order, since no verdict may depend on the order.
fn reversed_maps(rows: &[MapNumbers]) -> Vec<Map> {
    let map = |&[a, b, c, d, e, f, p]: &MapNumbers| Map::new([a, b, c, d, e, f], Some(p));
    rows.iter().rev().map(map).collect()
}

/// A preset's maps after an edit of their rows, in reverse order.
fn edited(name: &str, edit: impl FnOnce(&mut Vec<MapNumbers>)) -> Vec<Map> {
    let mut rows = preset(name).iter().map(numbers_of).collect();
    edit(&mut rows);
    reversed_maps(&rows)
}

fn kinds(check: &Check) -> Vec<&str> {
    let findings = check.findings().iter();
    findings.map(|finding| finding.kind).collect()
}

#[test]
fn every_preset_is_right_in_any_order_and_when_rounded() {
    for preset in Preset::all()
        .iter()
        .filter(|preset| preset.rule().is_empty())
    {
        let name = preset.name();
        let maps = edited(name, |rows| {
            for value in rows.as_flattened_mut() {
                *value = (*value * 1e3).round() / 1e3;
            }
        });
        let unaided = Check::new(&maps, None);
        let against_itself = Check::new(&maps, Some(("it", &preset.maps())));
        for check in [unaided, against_itself] {
            assert_eq!(check.findings(), [], "{name}");
            let summary = check.summary();
            assert!(summary.starts_with("the same as"), "{name}: {summary}");
        }
    }
}

/// Checks the kinds of finding for an edit of Barnsley's fern, both with and without that as the reference.
#[track_caller]
fn assert_slip(expected: &[&str], edit: impl FnOnce(&mut Vec<MapNumbers>)) {
    let maps = edited("fern2", edit);
    let unaided = Check::new(&maps, None);
    assert_eq!(kinds(&unaided), expected, "without a reference");
    let against_fern = Check::new(&maps, Some(("it", &preset("fern2"))));
    assert_eq!(kinds(&against_fern), expected, "with a reference");
}

fn swap_columns(rows: &mut [MapNumbers], one: usize, other: usize) {
    for row in rows {
        row.swap(one, other);
    }
}

fn swap_between_maps(rows: &mut [MapNumbers], column: usize, one: usize, other: usize) {
    let [one, other] = rows.get_disjoint_mut([one, other]).unwrap();
    std::mem::swap(&mut one[column], &mut other[column]);
}

#[test]
fn each_kind_of_slip_is_named_with_or_without_a_reference() {
    assert_slip(&["decimal"], |rows| rows[3][B] = 0.4);
    assert_slip(&["decimal"], |rows| rows[3][A] = 8.5);
    assert_slip(&["sign"], |rows| rows[1][B] = 0.26);
    assert_slip(&["swapped"], |rows| rows[1][C] = 0.32);
    assert_slip(&["dropped"], |rows| rows[2][B] = 0.8);
    assert_slip(&["digit"], |rows| rows[3][F] = 1.9);
    assert_slip(&["value"], |rows| rows[3][E] = 0.3);
    assert_slip(&["transposed"], |rows| swap_columns(rows, B, C));
    assert_slip(&["exchanged"], |rows| swap_columns(rows, E, F));
    assert_slip(&["misplaced"], |rows| swap_between_maps(rows, F, 1, 2));
    assert_slip(&["shuffled"], |rows| swap_between_maps(rows, P, 0, 3));
    assert_slip(&["missing"], |rows| {
        rows.remove(1);
    });
    assert_slip(&["doubled"], |rows| rows.push(rows[2]));
    assert_slip(&["doubled", "missing"], |rows| rows[2] = rows[1]);
}

#[test]
fn another_map_or_other_probabilities_are_faults_only_against_a_reference() {
    let with_another_map = edited("fern2", |rows| {
        rows.push([0.3, 0.1, -0.1, 0.3, 1.0, 3.0, 0.07]);
    });
    let with_other_probabilities = edited("fern2", |rows| {
        rows[0][P] = 0.06;
        rows[3][P] = 0.8;
    });
    for (maps, kind) in [
        (with_another_map, "extra"),
        (with_other_probabilities, "probabilities"),
    ] {
        assert_eq!(Check::new(&maps, None).findings(), [], "{kind}");
        let against_fern = Check::new(&maps, Some(("it", &preset("fern2"))));
        assert_eq!(kinds(&against_fern), [kind]);
    }
}

#[test]
fn any_one_wrong_number_in_a_fern_is_pointed_at() {
    let fern = preset("fern1");
    for (index, map) in fern.iter().enumerate() {
        for (column, right) in numbers_of(map).into_iter().enumerate() {
            let maps = edited("fern1", |rows| rows[index][column] += 0.13);
            let check = Check::new(&maps, None);
            let [finding] = check.findings() else {
                panic!("map {index}, column {column}: {check:?}");
            };
            let reversed_index = fern.len() - 1 - index;
            assert_eq!(finding.cells, [(reversed_index, column)]);
            assert_eq!(finding.expected, [right]);
        }
    }
}

#[test]
fn a_copy_is_named_and_is_no_fault() {
    let to_pixels = Affine::scale(60.0).then_translate((300.0, 9.0).into());
    let changes = [
        (Affine::FLIP_X, "a mirrored copy"),
        (to_pixels, "a rescaled copy"),
        (Affine::scale(-1.0), "a turned copy"),
        (Affine::translate((3.0, 1.0)), "a moved copy"),
    ];
    for (change, words) in changes {
        let maps = edited("fern2", |rows| {
            for row in rows {
                // kurbo lists the numbers of a matrix column by column.
                let [a, b, c, d, e, f, p] = *row;
                let conjugate = change * Affine::new([a, c, b, d, e, f]) * change.inverse();
                let [a, c, b, d, e, f] = conjugate.as_coeffs();
                *row = [a, b, c, d, e, f, p];
            }
        });
        let check = Check::new(&maps, None);
        assert_eq!(check.summary(), format!("{words} of Barnsley's fern"));
        assert_eq!(check.findings(), []);
    }
}

#[test]
fn ill_health_needs_no_reference() {
    let sound = [0.6, 0.1, 0.0, 0.6, 0.0, 0.0, 0.5];
    let growing = [4.0, 0.0, 0.0, 4.0, 1.0, 0.0, 0.5];
    let with_the_same_fixed_point = [0.6, 0.0, -0.2, 0.6, 0.0, 0.0, 0.5];
    let hardly_chosen = [0.6, 0.0, -0.2, 0.6, 1.0, 1.0, 0.001];
    let on_a_line = [
        [0.3, 0.0, 0.0, 0.3, 0.0, 0.0, 1.0],
        [0.3, 0.0, 0.0, 0.3, 1.0, 2.0, 1.0],
    ];
    for (rows, kind) in [
        ([sound, growing], "diverges"),
        ([sound, with_the_same_fixed_point], "collapses"),
        (on_a_line, "collapses"),
        ([sound, hardly_chosen], "starved"),
    ] {
        let check = Check::new(&reversed_maps(&rows), None);
        assert_eq!(kinds(&check), [kind], "{rows:?}");
    }
}

#[test]
fn an_artists_own_system_or_variation_is_no_fault() {
    let original = reversed_maps(&[
        [0.6, 0.1, 0.0, 0.6, 0.0, 0.0, 0.5],
        [0.6, 0.0, -0.2, 0.6, 1.0, 1.0, 0.5],
    ]);
    let right_angled = edited("sierpinski", |rows| {
        rows[2][E] = 0.0;
        rows[2][F] = 0.5;
    });
    let curlier = edited("fern2", |rows| {
        rows[3] = [0.81, 0.13, -0.11, 0.83, 0.0, 1.4, 0.85];
    });
    for maps in [original, right_angled, curlier] {
        assert_eq!(Check::new(&maps, None).findings(), [], "{maps:?}");
    }
}

#[test]
fn the_command_marks_a_folder() {
    let right = "0 0 0 .16 0 0 .01\n.85 .04 -.04 .85 0 1.6 .85\n.2 -.26 .23 .22 0 1.6 .07\n-.15 .28 .26 .24 0 .44 .07";
    let folder = Folder::new();
    std::fs::create_dir(folder.path("class")).unwrap();
    folder.write("class/1.txt", right);
    folder.write("class/2.txt", right.replace(".85 .04", ".85 .4"));
    folder.write("class/3.txt", "none");

    let (stdout, stderr) = folder.run("check class/1.txt");
    assert_eq!(stdout, "class/1.txt: ok, the same as Barnsley's fern\n");
    assert_eq!(stderr, "");

    let output = folder.command("check class/2.txt").output().unwrap();
    let finding = "class/2.txt: map 2 has b = 0.4, where Barnsley's fern has 0.04: a slipped decimal point?\n";
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(String::from_utf8(output.stdout).unwrap(), finding);

    let line = "check class --against class/1.txt --json";
    let output = folder.command(line).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    let marks: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(marks[0]["ok"], true);
    assert_eq!(marks[1]["ok"], false);
    assert_eq!(marks[1]["findings"][0]["expected"][0], 0.04);
    assert_eq!(marks[1]["findings"][0]["cells"][0]["column"], "b");
    assert_eq!(marks[2]["ok"], false);
    let error = marks[2]["error"].as_str().unwrap();
    assert!(error.starts_with("line 1"), "{error}");

    folder.refuses("check class --against fren", &["ifs presets"]);
}

fn check_text(text: &str) -> Check {
    let file = Collection::read(text.as_bytes()).unwrap();
    Check::of_entry(&file.entries()[0], None)
}

#[test]
fn a_program_that_changes_x_too_early_is_a_finding() {
    let first = "x = .5*x - .5*y\n y = .5*x + .5*y";
    let second = "x = -.5*x - .5*y + 1\n y = .5*x - .5*y";
    let program = format!("if r < .5:\n {first}\nelse:\n {second}");
    assert_eq!(kinds(&check_text(&program)), ["program"]);

    // As mathematics, the same lines are right.
    let formulas = format!("{first}\n\n{second}");
    assert_eq!(check_text(&formulas).findings(), []);
}

#[test]
fn right_numbers_in_another_order_are_a_finding() {
    let mut table = String::new();
    for map in preset("fern2") {
        let [a, b, c, d, e, f, p] = numbers_of(&map);
        table += &format!("{a} {b} {e} {c} {d} {f} {p}\n");
    }
    assert_eq!(kinds(&check_text(&table)), ["reading"]);
}

#[test]
fn a_slipped_point_is_suggested_where_it_alone_makes_the_points_run_away() {
    let sound = Map::new([0.6, 0.1, 0.0, 0.6, 0.0, 0.0], Some(0.5));
    let check_of = |a, d| {
        Check::new(
            &[sound, Map::new([a, 0.1, -0.2, d, 1.0, 0.0], Some(0.5))],
            None,
        )
    };
    for (a, expected) in [(8.5, 0.85), (-57.0, -0.57)] {
        let check = check_of(a, 0.6);
        assert_eq!(kinds(&check), ["diverges"]);
        assert_eq!(check.findings()[0].cells, [(1, 0)]);
        assert_eq!(check.findings()[0].expected, [expected]);
    }
    let two_wrong = check_of(8.5, 8.0);
    assert_eq!(kinds(&two_wrong), ["diverges"]);
    assert!(two_wrong.findings()[0].expected.is_empty());
}
