//! Systems as people write them: in programs, formulas, markup and handouts.

mod writers;

use std::{fs, path::Path};

use fern::{Collection, Columns, Entry, Map, Preset, ReadOptions};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use writers::{DATA, ENDING, FORMULAS, HANDOUT, with_gaps};

const FIXTURES: &str = "tests/fixtures/notations";

fn entries(text: &str) -> Vec<Entry> {
    let file = Collection::read(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}"));
    file.entries().into()
}

/// The maps of the first entry, when a person chooses these columns.
fn with_columns(bytes: &[u8], columns: &str) -> Vec<Map> {
    let mut options = ReadOptions::default();
    options.columns = Some(columns.parse().unwrap());
    let file = Collection::read_with(bytes, &options).unwrap();
    file.entries()[0].maps().into()
}

/// Asserts that two lists of maps differ by no more than rounding. `source` says where ours came from.
#[track_caller]
fn assert_close(ours: &[Map], expected: &[Map], source: &str) {
    let is_close = |one: f64, other: f64| (one - other).abs() < 1e-9;
    let message = format!("{source}\ngave {ours:?}\nnot {expected:?}");
    assert_eq!(ours.len(), expected.len(), "{message}");
    for (ours, expected) in ours.iter().zip(expected) {
        for (one, other) in ours.coefficients().into_iter().zip(expected.coefficients()) {
            assert!(is_close(one, other), "{message}");
        }
        match (ours.p(), expected.p()) {
            (Some(one), Some(other)) => assert!(is_close(one, other), "{message}"),
            (one, other) => assert_eq!(one, other, "{message}"),
        }
    }
}

/// The entry of a text that must have just one.
#[track_caller]
fn only_entry(text: &str) -> Entry {
    let mut entries = entries(text);
    assert_eq!(entries.len(), 1, "{text}\n{entries:?}");
    entries.remove(0)
}

fn maps_of(rows: &[[f64; 7]]) -> Vec<Map> {
    rows.iter()
        .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p)))
        .collect()
}

fn says(entry: &Entry, words: &str) -> bool {
    entry.warnings().iter().any(|note| note.contains(words))
}

/// The systems that a fixture must give. Each map is `a b c d e f p` in the JSON, and p may be null.
fn expected_systems(case: &serde_json::Value) -> Vec<Vec<Map>> {
    let systems: Vec<Vec<[Option<f64>; 7]>> =
        serde_json::from_value(case["systems"].clone()).unwrap();
    let to_map = |&[a, b, c, d, e, f, p]: &[Option<f64>; 7]| {
        Map::new([a, b, c, d, e, f].map(Option::unwrap), p)
    };
    systems
        .iter()
        .map(|rows| rows.iter().map(to_map).collect())
        .collect()
}

/// The order of the columns that a note of doubt suggests.
fn suggested_order(note: &str) -> &str {
    let (_, suggestion) = note.split_once("but as ").unwrap();
    suggestion.split(' ').next().unwrap()
}

#[test]
fn every_fixture_is_read_rightly_or_asks_or_is_refused_by_name() {
    let folder = Path::new(FIXTURES);
    let json = fs::read(folder.join("expected.json")).unwrap();
    let cases: serde_json::Value = serde_json::from_slice(&json).unwrap();
    for (name, case) in cases.as_object().unwrap() {
        let bytes = fs::read(folder.join(name)).unwrap();
        if name == "aifs.aifs" {
            let error = Collection::read(&bytes).unwrap_err();
            assert!(error.to_string().contains("IFStile"), "{error}");
            continue;
        }

        let file = Collection::read(&bytes).unwrap();
        let systems = expected_systems(case);
        assert_eq!(file.entries().len(), systems.len(), "{name}");
        for (entry, maps) in file.entries().iter().zip(&systems) {
            if case["must be"] == "right or asked" {
                let note = &entry.warnings()[0];
                assert!(note.contains("in doubt"), "{name}: {note}");
                assert!(note.contains("--columns"), "{name}: {note}");
                // Numbers in a program's brackets are read in the likelier order at once.
                if entry.unsure().is_some() {
                    assert_close(entry.maps(), maps, name);
                    continue;
                }
                // The suggested order is the right one. Where p comes first in these files, it is a running total.
                let order = suggested_order(note).replace("p,a", "total,a");
                assert_close(
                    &with_columns(&bytes, &order),
                    maps,
                    &format!("{name} as {order}"),
                );
            } else {
                assert_close(entry.maps(), maps, name);
                assert!(!says(entry, "in doubt"), "{name}: {entry:?}");
            }
        }
    }
}

/// Two to eight maps that shrink and turn, with probabilities in whole per cents.
fn any_system() -> impl Strategy<Value = Vec<[f64; 7]>> {
    let small = || prop_oneof![-45..-1, 2..45].prop_map(|n: i32| f64::from(n) / 100.0);
    let shift = || (-30..30).prop_map(|n: i32| f64::from(n) / 10.0);
    let any_map = (
        (small(), small(), small(), small()),
        shift(),
        shift(),
        1..12,
    );
    vec(any_map, 2..9).prop_map(|maps| {
        // The first map takes what the others leave of 100%.
        let others: i32 = maps[1..].iter().map(|&(.., percent)| percent).sum();
        let mut rows = Vec::new();
        for ((a, b, c, d), e, f, percent) in maps {
            let percent = if rows.is_empty() {
                100 - others
            } else {
                percent
            };
            rows.push([a, b, c, d, e, f, f64::from(percent) / 100.0]);
        }
        rows
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_system_in_any_notation_reads_back(rows in any_system(), gaps in vec(0..3usize, 7)) {
        for write in DATA.iter().chain(&FORMULAS) {
            let text = with_gaps(&write(&rows), &gaps);
            let entry = only_entry(&text);
            assert_close(entry.maps(), &maps_of(&rows), &text);
            prop_assert!(entry.warnings().is_empty(), "{text}\n{entry:?}");
        }
    }

    #[test]
    fn a_table_in_a_handout_is_all_that_it_gives(rows in any_system(), which in 0..3usize) {
        let table = with_gaps(&DATA[which](&rows), &[1]);
        let text = format!("{HANDOUT}\n{table}\n{ENDING}");
        assert_close(only_entry(&text).maps(), &maps_of(&rows), &text);
    }

    #[test]
    fn one_number_fewer_never_reads_as_another_system_without_a_word(
        mut rows in any_system(),
        row in 0..8usize,
        place in 0..7usize,
    ) {
        let row = row % rows.len();
        rows[row][place] = 0.123_456;
        for write in DATA {
            let whole = with_gaps(&write(&rows), &[1]);
            prop_assert!(whole.contains("0.123456"), "{whole}");
            // Its suffix or its comma may go with it.
            for gone in ["0.123456f", "0.123456,", ", 0.123456", ",0.123456", "0.123456"] {
                if !whole.contains(gone) {
                    continue;
                }
                let text = whole.replace(gone, "");
                let Ok(file) = Collection::read(text.as_bytes()) else {
                    continue;
                };
                for entry in file.entries() {
                    let is_refused = entry.maps().is_empty();
                    let has_note = !entry.warnings().is_empty();
                    prop_assert!(is_refused || has_note, "{text}\n{entry:?}");
                }
            }
        }
    }
}

#[test]
fn a_stated_formula_a_header_or_the_options_decide_the_order() {
    let rows = "[[.5, .1, 3, .2, .4, 4], [.25, .3, 5, -.35, .45, -6]]";
    let maps = [
        [0.5, 0.1, 0.2, 0.4, 3.0, 4.0],
        [0.25, 0.3, -0.35, 0.45, 5.0, -6.0],
    ]
    .map(|row| Map::new(row, None));
    for statement in [
        "nx = m[0]*x + m[1]*y + m[2]\nny = x*m[3] + y*m[4] + m[5]",
        "# a b e c d f",
        "x' = ax + by + c\ny' = dx + ey + f",
    ] {
        assert_eq!(
            entries(&format!("{statement}\nw = {rows}"))[0].maps(),
            maps,
            "{statement}"
        );
    }
    assert_eq!(with_columns(rows.as_bytes(), "abecdf"), maps);
    assert_eq!(
        with_columns(
            b"k l m n o q\n.5 .1 3 .2 .4 4\n.25 .3 5 -.35 .45 -6",
            "a b e c d f"
        ),
        maps
    );
    let unknown_names = only_entry("k l m n o q\n.5 .1 .3 .2 .4 4\n.25 .3 .5 -.35 .45 -6");
    assert!(says(&unknown_names, "in doubt"), "{unknown_names:?}");
    let error = "a,b,c,d,e".parse::<Columns>().unwrap_err();
    assert!(error.to_string().contains("no column f"), "{error}");
}

#[test]
fn expressions_scales_and_angles_make_the_koch_curve() {
    let koch: Vec<Map> = Preset::named("koch")
        .unwrap()
        .maps()
        .iter()
        .map(|map| Map::new(map.coefficients(), None))
        .collect();
    for text in [
        "1/3 0 0 1/3 0 0\ncos(60°)/3 -sqrt(3)/6 sqrt(3) / 6 1/6 1/3 0\n1/6 √3/6 -(sqrt(3)/6) 1/6 0.5 sqrt(3)/6\n1/3 0 0 1/3 2/3 0",
        "scale,angle,e,f\n⅓,0,0,0\n1/3,60°,1/3,0\n1/3,-60,½,sqrt(3)/6\n1/3,0,⅔,0",
        "r s θ φ h k\n1/3 1/3 0 0 0 0\n1/3 1/3 pi/3 pi/3 1/3 0\n1/3 1/3 -pi/3 -pi/3 1/2 sqrt(3)/6\n1/3 1/3 0 0 2/3 0",
        "s = sqrt(3)/6\nmaps = [lambda x, y: (x/3, y/3), lambda x, y: (x/6 - s*y + 1/3, s*x + y/6),\n\
         lambda x, y: (x/6 + s*y + .5, y/6 - s*(x - 1)), lambda x, y: ((x + 2)/3, y/3)]",
        "f_1 = \\frac13 \\begin{pmatrix} 1 & 0 \\\\ 0 & 1 \\end{pmatrix} v\n\
         f_2 = \\frac{1}{3} \\begin{pmatrix} \\cos 60^\\circ & -\\sin 60^\\circ \\\\ \\frac{\\sqrt{3}}{2} & 1/2 \\end{pmatrix} v + \\binom{1/3}{0}\n\
         f_3 = \\left( \\begin{array}{cc} 1/6 & \\sqrt 3/6 \\\\ -\\sqrt{3}/6 & 1/6 \\end{array} \\right) v + \\binom{1/2}{\\sqrt{3}/6}\n\
         f_4 = \\begin{pmatrix} 1/3 & 0 \\\\ 0 & 1/3 \\end{pmatrix} v + \\begin{pmatrix} 2/3 \\\\ 0 \\end{pmatrix}",
    ] {
        assert_close(entries(text)[0].maps(), &koch, text);
    }
}

#[test]
fn what_is_left_out_or_guessed_is_said() {
    for (text, note) in [
        (
            ".5 0 0 .5 0 0\n# .5 0 0 .5 1 0\n.5 0 0 .5 0 1",
            "line 2 is a comment",
        ),
        (
            "a,b,c,d,e,f,g\n.5,0,0,.5,0,0,.3\n.5,0,0,.5,1,1,.7",
            "the column \"g\"",
        ),
        (
            "if r < .5:\n x = .5*x - .5*y\n y = .5*x + .5*y\nelse:\n x = x/2 + 1\n y = y/2",
            "line 2 changes x",
        ),
        (
            "if (r < .5) { u = x/2; v = y/2; }\nif (r < 1) { u = x/2 + 1; v = y/2; }",
            "line 2 has no else",
        ),
        (
            "if (r < .5) { u = x/2; v = y/2; }\nelse if (r < .3) { u = x/2 + 1; v = y/2; }\nelse { u = x/2; v = y/2 + 1; }",
            "line 2 is never reached",
        ),
        (
            "x' = .5x, y' = .5y\nx' = sin(.3x), y' = .2x*y\nx' = .5x + 1, y' = .5y",
            "\".3\" on line 2",
        ),
        (
            "x {\n.5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 0 1 0\n}",
            "Fractint gives map 3",
        ),
        (
            "x {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n.5 0 0 .5 0 1 .008\n}",
            "Fractint never reaches map 3",
        ),
    ] {
        assert!(says(&entries(text)[0], note), "{text}: {:?}", entries(text));
    }
}

#[test]
fn a_matrix_is_read_as_the_program_applies_it() {
    let matrices = "A1 = np.array([[.5, .1], [.2, .4]]); b1 = np.array([3, 4])\nA2 = np.array([[.25, .3], [0, .45]])";
    let plain = [0.25, 0.3, 0.0, 0.45, 0.0, 0.0];
    let transposed = [0.25, 0.0, 0.3, 0.45, 0.0, 0.0];
    for (rest, first, second) in [
        (
            "x = np.array([.5, .5])\nx = A1 @ x + b1",
            [0.5, 0.1, 0.2, 0.4, 3.0, 4.0],
            plain,
        ),
        ("size = (600, 800)", [0.5, 0.1, 0.2, 0.4, 3.0, 4.0], plain),
        (
            "v = A1.dot(v) - b1",
            [0.5, 0.1, 0.2, 0.4, -3.0, -4.0],
            plain,
        ),
        ("v = A @ (v + b)", [0.5, 0.1, 0.2, 0.4, 1.9, 2.2], plain),
        ("v = v @ A.T + b", [0.5, 0.1, 0.2, 0.4, 3.0, 4.0], plain),
        ("v = A @ (v - b) + b", [0.5, 0.1, 0.2, 0.4, 1.1, 1.8], plain),
        (
            "u = x*A[0][0] + y*A[0, 1]",
            [0.5, 0.1, 0.2, 0.4, 3.0, 4.0],
            plain,
        ),
        (
            "v = v @ A[k] + b[k]",
            [0.5, 0.2, 0.1, 0.4, 3.0, 4.0],
            transposed,
        ),
        (
            "v = np.dot(v, A) + b",
            [0.5, 0.2, 0.1, 0.4, 3.0, 4.0],
            transposed,
        ),
        (
            "v = v.dot(A) + b",
            [0.5, 0.2, 0.1, 0.4, 3.0, 4.0],
            transposed,
        ),
    ] {
        let entry = &entries(&format!("{matrices}\n{rest}"))[0];
        let expected = [Map::new(first, None), Map::new(second, None)];
        assert_close(entry.maps(), &expected, rest);
    }

    let halves = [[0.0, 0.0], [0.5, 0.0]].map(|[e, f]| Map::new([0.5, 0.0, 0.0, 0.5, e, f], None));
    for text in [
        "A = [.5 0; 0 .5];\nb1 = [0; 0]; b2 = [.5; 0];",
        "M <- matrix(c(.5,.5, 0,0, 0,0, .5,.5, 0,.5, 0,0), nrow=2)",
    ] {
        assert_eq!(entries(text)[0].maps(), halves, "{text}");
    }
}

#[test]
fn one_system_told_twice_is_one_and_two_are_two() {
    let formulas = "x1 = 0,5x + 0,1y\ny1 = 0,5y\n\nx2 = 0,5x + 1\ny2 = 0,25y + 1\n";
    let table = "a;b;c;d;e;f;p\n0,5;0,1;0;0,5;0;0;60 %\n0,5;0;0;0,25;1;1;40 %\n";
    let maps = maps_of(&[
        [0.5, 0.1, 0.0, 0.5, 0.0, 0.0, 0.6],
        [0.5, 0.0, 0.0, 0.25, 1.0, 1.0, 0.4],
    ]);
    let once = only_entry(&format!("{formulas}\nAs a table:\n{table}"));
    assert_eq!(once.maps(), maps);

    let two = entries(
        "{\"leaf\": [[.5,0,0,.5,0,0],[.5,0,0,.5,1,0]], \"dust\": [[.3,0,0,.3,0,0],[.3,0,0,.3,1,1]]}",
    );
    let map_counts: Vec<usize> = two.iter().map(|entry| entry.maps().len()).collect();
    assert_eq!(map_counts, [2, 2]);
    assert_eq!(two[1].name(), "dust");
}

#[test]
fn a_column_tables_labels_need_not_come_first() {
    let rows = "1,a,.5,.25\n2,b,.1,.3\n3,c,.2,-.35\n4,d,.4,.45\n5,e,3,5\n6,f,4,-6";
    for text in [
        rows.into(),
        rows.replace('\n', "\n,row ").replacen('1', ",row 1", 1),
    ] {
        assert_eq!(
            entries(&text)[0].maps()[1].coefficients(),
            [0.25, 0.3, -0.35, 0.45, 5.0, -6.0],
            "{text}"
        );
    }
}

/// The message for a text that gives no system.
fn error(text: &str) -> String {
    match Collection::read(text.as_bytes()) {
        Ok(file) => file.select(None).unwrap_err().to_string(),
        Err(error) => error.to_string(),
    }
}

#[test]
fn limits_are_refused_by_name() {
    let too_deep = error(&format!(
        "w = {}.5, 1{}",
        "[".repeat(100_000),
        "]".repeat(100_000)
    ));
    assert!(too_deep.contains("nested more than 32"), "{too_deep}");
    let too_long = error(&format!("w = [{}", "x,".repeat(600_000)));
    assert!(too_long.contains("very long text"), "{too_long}");
}

#[test]
fn an_error_in_markup_has_the_line_of_the_original() {
    let page = "<table>\n<tr><td>.5<td>0<td>0\n<td>.5<td>0<td>0</tr>\n\n<tr><td>.5<td>0<td>0<td>.5<td>1</tr></table>";
    let error = error(page);
    assert!(error.starts_with("line 5: found 5 numbers"), "{error}");
}

#[test]
fn a_web_pages_table_may_have_a_corner_cell_and_fields() {
    let head: String = ["", "a", "b", "c", "d", "e", "f", "name"]
        .map(|name| format!("<th>{name}</th>"))
        .concat();
    let fields: String = [0.5, 0.0, 0.0, 0.25, 1.0, 2.0]
        .map(|value| format!("<td><input value=\"{value}\"></td>"))
        .concat();
    let style = "<style>\np { margin: 0; }\ntd {\n  padding: 0 0 2px 0;\n}\n</style>";
    let page = format!(
        "<html>{style}<table><tr>{head}</tr><tr><td>f1</td>{fields}<td>stem</td></tr></table></html>"
    );
    assert_eq!(
        only_entry(&page).maps(),
        [Map::new([0.5, 0.0, 0.0, 0.25, 1.0, 2.0], None)]
    );
}
