//! The readers and writers, through the public API.

use fern::{Collection, Format, MAX_FILE_BYTES, Map, ReadOptions};
use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

/// What every sample holds. All numbers differ, so that a mix-up shows.
const MAPS: [Map; 2] = [
    Map::new([0.5, -0.1, 0.2, 0.4, 3.0, 4.0], Some(0.85)),
    Map::new([0.25, 0.3, -0.35, 0.45, 5.0, -6.0], Some(0.15)),
];

/// `@` and `~` stand for the two maps as plain rows.
const SAMPLES: &[(Format, &str)] = &[
    (
        Format::Course,
        "2\n.85\n.5 -.1 3\n.2 .4 4\n0 0 1\n.15\n.25 .3 5\n-.35 .45 -6\n0 0 1\n",
    ),
    (
        Format::Course,
        "2 .85 .5 -.1 3 .2 .4 4 0 0 1 .15 .25 .3 5 -.35 .45 -6 0 0 1",
    ),
    (
        Format::Princeton,
        "2\n.85 .15\n2 3\n.5 -.1 3\n.25 .3 5\n2 3\n.2 .4 4\n-.35 .45 -6",
    ),
    (
        Format::Fractint,
        "Dear all,\ncomment {\n1 2\n}\nBob's leaf {by Bob 1/2/99\n@ ; one\n~ }\n}\n\u{1a}",
    ),
    (Format::Fractint, "x { @ ~ }"),
    (Format::Fractint, "x { 1995\n@\n~\n}"),
    (
        Format::Fractint,
        "x { 12 25 1995, from 3 of 4 in 1 2 3\n@\n~\n}",
    ),
    (
        Format::Fractint,
        "x\n{\n.5,\u{2212}.1,.2,.4,3,4,.85\n.25, .3, -.35, .45,\n5, -6, .15\n}",
    ),
    (Format::Table, "@\r~\r"),
    (
        Format::Table,
        "A title\n\n1 @ stem\n\n2 ~ leaf\nTotal .75 .2 -.15 .85 8 -2 1",
    ),
    (
        Format::Table,
        "p;a;b;e;c;d;f\n85 %;1/2;-0,1;3;0,2;0,4;4\n;;;;;;\n15%;1/4;0,3;5;-0,35;0,45;-6",
    ),
    (
        Format::Table,
        "w a b c d e f p Part drawn\nf1 @ stem\nf2 ~ the left leaf",
    ),
    (
        Format::Table,
        "|*w*|a|b|c|d|e|f|p|\n|:-|-|\n|ƒ<sub>1</sub>|.5|-.1|.2|.4|3|4|.85|\n|g|.25|.3|-.35|.45|5|-6|.15|",
    ),
    (
        Format::Table,
        "set 1 set 2\na .5 .25\nb -.1 .3\nc .2 -.35\nd .4 .45\ne 3 5\nf 4 -6\nprobability .85 .15",
    ),
    (
        Format::Table,
        "-\t1\t2\nA\t.5\t.25\nB\t-.1\t.3\n\u{421}\t.2\t-.35\nD\t.4\t.45\nE\t3\t5\nF\t4\t-6\nP\t85%\t15%",
    ),
    (
        Format::Flame,
        "<test><!-- <flame> --><flame><xform weight='.85' linear='2' swirl='0' coefs='.25 -.1 .05 .2 1.5 -2'/>\n\
         <xform weight='.15' linear3D='1' chaos='1 1' coefs='.25 .35 -.3 .45 1 1' post='1 0 0 1 4 5'/></flame></test>",
    ),
];

fn expand(text: &str) -> String {
    text.replace('@', ".5 -.1 .2 .4 3 4 .85")
        .replace('~', ".25 .3 -.35 .45 5 -6 .15")
}

fn read(text: &str) -> Collection {
    Collection::read(expand(text).as_bytes()).unwrap()
}

fn error(bytes: &[u8]) -> String {
    Collection::read(bytes)
        .and_then(|file| file.select(None).map(drop))
        .unwrap_err()
        .to_string()
}

#[test]
fn every_sample_gives_the_same_maps_in_every_encoding() {
    for &(format, text) in SAMPLES {
        let text = expand(text);
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let little = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
        for bytes in [text.clone().into_bytes(), windows.into_bytes(), little, big] {
            let file = Collection::read(&bytes).unwrap();
            assert_eq!(
                (
                    file.format(),
                    file.entries().len(),
                    file.entries()[0].maps()
                ),
                (format, 1, &MAPS[..]),
                "{text}"
            );
        }
    }
    let legacy = Collection::read(b"caf\xe9 {\n.5 \x96.1 .2 .4 3 4 .85\n}").unwrap();
    assert_eq!(
        (legacy.entries()[0].name(), legacy.entries()[0].maps()),
        ("café", &MAPS[..1])
    );
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, message) in [
        ("", "found an empty file"),
        ("\0\u{1}\u{2}x", "found binary data"),
        (
            "2\n1\n.5 0 0\n0 .5 0\n0 0 1",
            "line 5: found the end of the file",
        ),
        (
            "1\n1\n.5 0 0\n0 .5 0\n0 0 1\n1",
            "line 6: found \"1\", expected the end",
        ),
        (
            "1\n1\n.5 0 0\n0 .5 0\n0 1 1",
            "line 5: found 0 1 1, expected 0 0 1",
        ),
        ("1\n1\nNaN 0 0\n0 .5 0\n0 0 1", "line 3: found \"NaN\""),
        (
            "99999999999\n1",
            "line 1: found \"99999999999\", expected the number of maps",
        ),
        ("x {\n@", "line 2: found the end of the file, expected }"),
        ("x {\n@\n1 2 3\n}", "line 3: found 3 numbers"),
        ("x {\n@\nsome prose\n}", "line 3: found \"some\""),
        ("x(3D) {\n@\n}", "line 1: found the 3D entry \"x\""),
        ("x {\n}", "line 1: found no maps"),
        ("2 0 0 2 1 1 1", "line 1: the system diverges: map 1"),
        ("#DIV/0!,0,0,.5,0,0,1\n@", "line 1: found \"#DIV/0!\""),
        ("@\n.25 .3", "line 2: found 2 numbers"),
        (
            "a b c e f g p\n@",
            "line 1: found a header without the column d",
        ),
        ("0.5;0;0;0.5;1,234;0", "line 1: found \"1,234\""),
        (
            "<flame><xform julia='1'/></flame>",
            "line 1: found the variation \"julia\"",
        ),
        (
            "<flame><xform linear='1' chaos='1 0'/></flame>",
            "line 1: found a chaos table",
        ),
        (
            "<flame>\n<finalxform linear='1' coefs='1 0 0 0 0 0'/></flame>",
            "line 2: found a final transform that flat",
        ),
        (
            "<flame><xform var1='3'/></flame>",
            "line 1: found variation number 3",
        ),
        (
            "<flame><symmetry kind='0'/></flame>",
            "line 1: found a symmetry of no usable kind",
        ),
    ] {
        let error = error(expand(text).as_bytes());
        assert!(error.starts_with(message), "{text}: {error}");
    }
    assert!(error(&vec![b' '; MAX_FILE_BYTES + 1]).contains("16 MiB"));
    assert!(error(".5 0 0 .5 0 0\n".repeat(1025).as_bytes()).contains("1025 maps"));
    assert!(error("1 ".repeat(MAX_FILE_BYTES / 2).as_bytes()).starts_with("line 1: found"));
    assert!(error(format!("<flame>{}", "<a>".repeat(100_000)).as_bytes()).contains("cut short"));
}

#[test]
fn odd_weights_get_a_note() {
    for (rows, note) in [
        (".5 0 0 .5 0 0", "no probabilities"),
        (".5 0 0 .5 0 0 0", "all zero"),
        ("@\n@", "sum to 1.7"),
        ("@\n~\n.5 0 0 .5 0 0 -1", "map 3 is negative"),
        ("@\n1.1 0 0 .5 0 0 .15", "map 2 does not contract"),
    ] {
        let file = read(&format!("x {{\n{rows}\n}}"));
        assert!(
            file.select(None).unwrap().0.warnings()[0].contains(note),
            "{rows}"
        );
    }
}

#[test]
fn entries_are_found_by_name_or_position() {
    let file = read("bad {\nLeaf { @ }\nleaf { ~ }");
    let line = |wanted| file.select(wanted).map(|(entry, _)| entry.line());
    assert_eq!(
        [None, Some("LEAF"), Some("#3")].map(line),
        [Ok(2), Ok(2), Ok(3)]
    );
    assert!(
        line(Some("laef"))
            .unwrap_err()
            .to_string()
            .contains("did you mean \"Leaf\"")
    );
    assert!(
        ["#0", "#4", "bad"]
            .iter()
            .all(|&wanted| line(Some(wanted)).is_err())
    );
}

#[test]
fn written_files_suit_their_other_readers() {
    let maps = [3.0, 1.0].map(|p| Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0], Some(p)));
    let text = Format::Fractint.write(&[("a }", &maps)]).unwrap();
    assert!(
        text.starts_with("a__ {") && text.contains(" 0 0 0.75\n"),
        "{text}"
    );
    let two = [("=1+1", &maps[..]), ("b", &maps[..])];
    assert!(Format::Table.write(&two).unwrap().contains("\"'=1+1\","));
    assert!(
        [Format::Course, Format::Princeton, Format::Flame]
            .iter()
            .all(|format| format.write(&two).is_err())
    );
    let unweighted = [Map::new(maps[0].coefficients(), None); 2];
    assert!(
        Format::Course
            .write(&[("", &unweighted)])
            .unwrap()
            .starts_with("2\n0.5\n")
    );
}

#[test]
fn fractint_draws_what_we_write_as_we_do_and_we_can_draw_as_it_does() {
    let maps = [0.5, 0.5, 0.008].map(|p| Map::new([0.5, 0.0, 0.0, 0.5, p, 0.0], Some(p)));
    let names = [
        "a_rather_long_name_1",
        "A_RATHER_LONG_NAME_2",
        "a_rather_long_na~2",
    ];
    let text = Format::Fractint
        .write(&names.map(|name| (name, &maps[..])))
        .unwrap();
    let mut options = ReadOptions::default();
    options.fractint_weights = true;
    let theirs = Collection::read_with(text.as_bytes(), &options).unwrap();
    assert!((theirs.entries()[0].maps()[2].p().unwrap() - 0.008 / 1.008).abs() < 1e-9);
    assert_eq!(read(&text).entries()[0].maps(), maps);
    let starts = theirs
        .entries()
        .iter()
        .map(|entry| entry.name()[..18].to_lowercase());
    assert_eq!(starts.collect::<std::collections::HashSet<_>>().len(), 3);

    let gasket = b"x {\n.5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 0 1 0\n}";
    assert_eq!(
        Collection::read_with(gasket, &options).unwrap().entries()[0].maps()[2].p(),
        Some(0.34)
    );
}

#[test]
fn a_flames_final_transform_camera_and_symmetry_move_its_picture() {
    // The segment from (0, 0) to (2, 0).
    let line = "<xform weight='1' var1='0' coefs='.5 0 0 .5 0 0'/><xform weight='1' var='1 0 0' coefs='.5 0 0 .5 1 0'/>";
    for (camera, more, bounds) in [
        ("", "", [0.0, 0.0, 2.0, 0.0]),
        (
            "",
            "<finalxform linear='1' coefs='3 0 0 3 1 5'/>",
            [1.0, -5.0, 7.0, -5.0],
        ),
        // flam3 turns the picture clockwise.
        ("rotate='90'", "", [0.0, -2.0, 0.0, 0.0]),
        ("", "<symmetry kind='-1'/>", [-2.0, 0.0, 2.0, 0.0]),
    ] {
        let system = read(&format!("<flame {camera}>{line}{more}</flame>"))
            .select(None)
            .unwrap()
            .1;
        assert!(
            system
                .bounds()
                .iter()
                .zip(bounds)
                .all(|(ours, edge)| (ours - edge).abs() < 0.15),
            "{camera}{more}: {:?}",
            system.bounds()
        );
    }
    let file = read(&format!(
        "<flame soloxform='1'>{line}<xform linear='1' coefs='.5 0 0 .5 0 1'/></flame>"
    ));
    let notes = file.entries()[0].warnings().join("; ");
    assert!(
        file.entries()[0].maps()[2].p() == Some(0.0)
            && notes.contains("no weight")
            && notes.contains("only the part that map 2")
    );
}

#[test]
fn the_examples_load() {
    for path in std::fs::read_dir("examples")
        .unwrap()
        .map(|child| child.unwrap().path())
    {
        if path.extension().is_some_and(|ending| {
            ["txt", "ifs", "csv", "flame"]
                .iter()
                .any(|known| ending == *known)
        }) {
            let file = Collection::read(&std::fs::read(&path).unwrap()).unwrap();
            let bounds = file.select(None).unwrap().1.bounds();
            let in_square = bounds
                .iter()
                .all(|edge| (-1e-9..=1.0 + 1e-9).contains(edge));
            assert!(
                in_square
                    || !(path.ends_with("fern.txt") || path.ends_with("sierpinski_triangle.txt"))
            );
        }
    }
}

fn any_maps() -> impl Strategy<Value = Vec<Map>> {
    let number = || {
        prop_oneof![
            -2.0..2.0,
            prop::num::f64::NORMAL,
            (0..4).prop_map(f64::from)
        ]
    };
    vec(
        (prop::array::uniform6(number()), number())
            .prop_map(|(values, p)| Map::new(values, Some(p))),
        1..8,
    )
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn what_is_written_reads_back(systems in vec(("[ -~é]{0,12}", any_maps()), 1..4)) {
        let all: Vec<(&str, &[Map])> = systems.iter().map(|(name, maps)| (name.as_str(), &maps[..])).collect();
        for (format, entries) in [(Format::Course, &all[..1]), (Format::Fractint, &all[..]), (Format::Table, &all[..])] {
            let file = Collection::read(format.write(entries).unwrap().as_bytes()).unwrap();
            prop_assert_eq!((file.format(), file.entries().len()), (format, entries.len()));
            for (entry, (name, maps)) in file.entries().iter().zip(entries) {
                prop_assert_eq!(entry.maps(), *maps);
                prop_assert!(format != Format::Table || entries.len() == 1 || entry.name() == name.trim());
            }
        }
    }

    #[test]
    fn read_only_formats_lose_no_digit(maps in any_maps()) {
        let each = |write: fn([f64; 6], f64) -> String| -> String {
            maps.iter().map(|map| write(map.coefficients(), map.p().unwrap())).collect()
        };
        let (n, ps) = (maps.len(), each(|_, p| format!("{p:e} ")));
        let xs = each(|[a, b, _, _, e, _], _| format!("{a:e} {b:e} {e:e}\n"));
        let ys = each(|[_, _, c, d, _, f], _| format!("{c:e} {d:e} {f:e}\n"));
        let xforms = each(|[a, b, c, d, e, f], p| {
            format!("<xform weight='{p}' linear='1' coefs='{a} {} {} {d} {e} {}'/>", -c, -b, -f)
        });
        for text in [format!("{n}\n{ps}\n{n} 3\n{xs}{n} 3\n{ys}"), format!("<flame>{xforms}</flame>")] {
            prop_assert_eq!(read(&text).entries()[0].maps().to_vec(), maps.clone());
        }
    }

    #[test]
    fn damage_never_panics(sample in 0..SAMPLES.len(), edits in vec((any::<usize>(), 0..9usize, any::<u8>()), 1..6)) {
        let mut bytes = expand(SAMPLES[sample].1).into_bytes();
        for (place, length, byte) in edits {
            let start = place % bytes.len();
            bytes.splice(start..bytes.len().min(start + length), [byte]);
        }
        if let Err(error) = Collection::read(&bytes).and_then(|file| file.select(None).map(drop)) {
            prop_assert!(!error.to_string().contains(char::is_control));
        }
    }
}
