//! `Check` and `ifs check`: slips are named, and an artist's own system is left alone.

use crate::common::command::Folder;
use fern::{Check, Map, Preset};
use kurbo::Affine;

fn preset(name: &str) -> Vec<Map> {
    Preset::named(name).unwrap().maps()
}

/// The maps after an edit of their rows `a b c d e f p`, in reverse order.
fn edited(name: &str, edit: impl FnOnce(&mut Vec<[f64; 7]>)) -> Vec<Map> {
    let row = |map: &Map| {
        std::array::from_fn(|place| map.coefficients().get(place).copied().or(map.p()).unwrap())
    };
    let mut rows = preset(name).iter().map(row).collect();
    edit(&mut rows);
    rows.iter()
        .rev()
        .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p)))
        .collect()
}

fn kinds(check: &Check) -> Vec<&str> {
    check
        .findings()
        .iter()
        .map(|finding| finding.kind)
        .collect()
}

#[test]
fn every_preset_is_right_in_any_order_and_when_rounded() {
    for preset in Preset::all() {
        let maps = edited(preset.name(), |rows| {
            rows.iter_mut()
                .flatten()
                .for_each(|value| *value = (*value * 1e3).round() / 1e3)
        });
        for check in [
            Check::new(&maps, None),
            Check::new(&maps, Some(("it", &preset.maps()))),
        ] {
            assert!(
                check.findings().is_empty() && check.summary().starts_with("the same as"),
                "{}: {check:?}",
                preset.name()
            );
        }
    }
}

#[test]
fn each_kind_of_slip_is_named_with_or_without_a_reference() {
    type Edit = fn(&mut Vec<[f64; 7]>);
    let slips: [(Edit, &[&str]); 13] = [
        (
            |rows| (rows[1][5], rows[2][5]) = (rows[2][5], rows[1][5]),
            &["misplaced"],
        ),
        (|rows| rows[3][1] = 0.4, &["decimal"]),
        (|rows| rows[3][0] = 8.5, &["decimal"]),
        (|rows| rows[1][1] = 0.26, &["sign"]),
        (|rows| rows[1][2] = 0.32, &["swapped"]),
        (|rows| rows[2][1] = 0.8, &["dropped"]),
        (|rows| rows[3][5] = 1.9, &["digit"]),
        (
            |rows| rows.iter_mut().for_each(|row| row.swap(1, 2)),
            &["transposed"],
        ),
        (
            |rows| rows.iter_mut().for_each(|row| row.swap(4, 5)),
            &["exchanged"],
        ),
        (
            |rows| (rows[0][6], rows[3][6]) = (0.85, 0.01),
            &["shuffled"],
        ),
        (|rows| _ = rows.remove(1), &["missing"]),
        (|rows| rows.push(rows[2]), &["doubled"]),
        (|rows| rows[2] = rows[1], &["doubled", "missing"]),
    ];
    for (edit, expected) in slips {
        let maps = edited("fern2", edit);
        assert_eq!(kinds(&Check::new(&maps, None)), expected);
        assert_eq!(
            kinds(&Check::new(&maps, Some(("it", &preset("fern2"))))),
            expected
        );
    }
}

#[test]
fn any_one_wrong_number_in_a_fern_is_pointed_at() {
    for (map, place) in (0..4).flat_map(|map| (0..7).map(move |place| (map, place))) {
        let mut right = 0.0;
        let maps = edited("fern1", |rows| {
            right = rows[map][place];
            rows[map][place] += 0.13;
        });
        let check = Check::new(&maps, None);
        let found: Vec<_> = check
            .findings()
            .iter()
            .map(|finding| (&finding.cells[..], &finding.expected[..]))
            .collect();
        assert_eq!(found, [(&[(3 - map, place)][..], &[right][..])]);
    }
}

#[test]
fn a_copy_is_named_and_is_no_fault() {
    let changes = [
        (Affine::FLIP_X, "a mirrored copy"),
        (
            Affine::scale(60.0).then_translate((300.0, 9.0).into()),
            "a rescaled copy",
        ),
    ];
    for (change, words) in changes {
        let maps = edited("fern2", |rows| {
            for row in rows {
                let [a, b, c, d, e, f, p] = *row;
                let [a, c, b, d, e, f] =
                    (change * Affine::new([a, c, b, d, e, f]) * change.inverse()).as_coeffs();
                *row = [a, b, c, d, e, f, p];
            }
        });
        let check = Check::new(&maps, None);
        assert_eq!(
            (check.summary(), kinds(&check).len()),
            (format!("{words} of Barnsley's fern").as_str(), 0)
        );
    }
}

#[test]
fn ill_health_needs_no_reference_and_a_variation_is_healthy() {
    let system = |rows: &[[f64; 7]]| edited("dragon", |all| *all = rows.into());
    let (one, other) = (
        [0.6, 0.1, 0.0, 0.6, 0.0, 0.0, 0.5],
        [0.6, 0.0, -0.2, 0.6, 1.0, 1.0, 0.5],
    );
    let cases: [(Vec<Map>, &[&str]); 7] = [
        (
            system(&[one, [4.0, 0.0, 0.0, 4.0, 1.0, 0.0, 0.5]]),
            &["diverges"],
        ),
        (
            system(&[one, [0.6, 0.0, -0.2, 0.6, 0.0, 0.0, 0.5]]),
            &["collapses"],
        ),
        (
            system(&[
                [0.3, 0.0, 0.0, 0.3, 0.0, 0.0, 1.0],
                [0.3, 0.0, 0.0, 0.3, 1.0, 2.0, 1.0],
            ]),
            &["collapses"],
        ),
        (
            system(&[one, [0.6, 0.0, -0.2, 0.6, 1.0, 1.0, 0.001]]),
            &["starved"],
        ),
        (system(&[one, other]), &[]),
        (
            edited("sierpinski", |rows| (rows[2][4], rows[2][5]) = (0.0, 0.5)),
            &[],
        ),
        (
            edited("fern2", |rows| {
                rows[3] = [0.81, 0.13, -0.11, 0.83, 0.0, 1.4, 0.85]
            }),
            &[],
        ),
    ];
    for (maps, expected) in cases {
        assert_eq!(kinds(&Check::new(&maps, None)), expected, "{maps:?}");
    }
}

#[test]
fn the_command_marks_a_folder() {
    let folder = Folder::new();
    let right = "0 0 0 .16 0 0 .01\n.85 .04 -.04 .85 0 1.6 .85\n.2 -.26 .23 .22 0 1.6 .07\n-.15 .28 .26 .24 0 .44 .07";
    std::fs::create_dir(folder.path("class")).unwrap();
    for (name, text) in [
        ("1.txt", right),
        ("2.txt", &right.replace(".85 .04", ".85 .4")),
        ("3.txt", "none"),
    ] {
        folder.write(&format!("class/{name}"), text);
    }
    assert_eq!(
        folder.run("check class/1.txt"),
        (
            "class/1.txt: ok, the same as Barnsley's fern\n".into(),
            String::new()
        )
    );

    let output = folder.command("check class/2.txt").output().unwrap();
    let finding = "class/2.txt: map 2 has b = 0.4, where Barnsley's fern has 0.04: a slipped decimal point?\n";
    assert_eq!(
        (
            output.status.code(),
            String::from_utf8(output.stdout).unwrap().as_str()
        ),
        (Some(1), finding)
    );

    let output = folder
        .command("check class --against class/1.txt --json")
        .output()
        .unwrap();
    let marks: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        [0, 1, 2].map(|index| marks[index]["ok"].as_bool()),
        [true, false, false].map(Some)
    );
    assert!(
        marks[1]["findings"][0]["expected"][0] == 0.04
            && marks[1]["findings"][0]["cells"][0]["column"] == "b"
    );
    assert!(
        marks[2]["error"].as_str().unwrap().starts_with("line 1")
            && output.status.code() == Some(1)
    );
    folder.refuses("check class --against fren", &["ifs presets"]);
}

#[test]
fn right_numbers_in_a_wrong_program_or_order_are_findings() {
    let check = |text: &str| {
        Check::of_entry(
            &fern::Collection::read(text.as_bytes()).unwrap().entries()[0],
            None,
        )
    };
    let formulas = [
        "x = .5*x - .5*y\n y = .5*x + .5*y",
        "x = -.5*x - .5*y + 1\n y = .5*x - .5*y",
    ];
    assert_eq!(
        kinds(&check(&format!(
            "if r < .5:\n {}\nelse:\n {}",
            formulas[0], formulas[1]
        ))),
        ["program"]
    );
    // As mathematics, the same lines are right.
    assert!(check(&formulas.join("\n\n")).findings().is_empty());

    let row = |map: &Map| {
        let [a, b, c, d, e, f] = map.coefficients();
        format!("{a} {b} {e} {c} {d} {f} {}\n", map.p().unwrap())
    };
    assert_eq!(
        kinds(&check(&preset("fern2").iter().map(row).collect::<String>())),
        ["reading"]
    );
}
