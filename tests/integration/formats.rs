//! The readers and writers, through the public API.

use std::{collections::HashSet, fs};

use fern::{
    Collection, Columns, Format, FormatError, FormatErrorKind, MAX_FILE_BYTES, MAX_MAPS, Map,
    ReadOptions,
};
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

/// Puts the two maps in place of `@` and `~`.
fn expand(text: &str) -> String {
    text.replace('@', ".5 -.1 .2 .4 3 4 .85")
        .replace('~', ".25 .3 -.35 .45 5 -6 .15")
}

fn read(text: &str) -> Collection {
    Collection::read(expand(text).as_bytes()).unwrap()
}

/// Why a text gives no system, whether the file or its entry is at fault.
#[track_caller]
fn error(text: &str) -> FormatError {
    match Collection::read(expand(text).as_bytes()) {
        Ok(file) => file.select(None).unwrap_err(),
        Err(error) => error,
    }
}

#[track_caller]
fn assert_contains(text: impl ToString, part: &str) {
    let text = text.to_string();
    assert!(text.contains(part), "{part:?} is not in {text:?}");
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
            assert_eq!(file.format(), format, "{text}");
            assert_eq!(file.entries().len(), 1, "{text}");
            assert_eq!(file.entries()[0].maps(), MAPS, "{text}");
        }
    }
}

#[test]
fn bytes_that_are_not_unicode_are_windows_1252() {
    let file = Collection::read(b"caf\xe9 {\n.5 \x96.1 .2 .4 3 4 .85\n}").unwrap();
    let entry = &file.entries()[0];
    assert_eq!(entry.name(), "café");
    assert_eq!(entry.maps(), &MAPS[..1]);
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
            "<flame><xform linear='1' coefs='1 0 0 1 0 0' chaos='-1'/></flame>",
            "line 1: in the chaos table, found the weight -1",
        ),
        (
            "<flame>\n<finalxform linear='1' coefs='1 0 0 0 0 0'/></flame>",
            "line 2: found a final transform that flat",
        ),
        (
            "<flame>\n\n<xform linear='1e200' coefs='1e200 0 0 1 0 0'/></flame>",
            "line 3: found an xform that overflows",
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
        let error = error(text).to_string();
        assert!(error.starts_with(message), "{text}: {error}");
    }
}

#[test]
fn huge_inputs_are_refused_with_a_reason() {
    assert_contains(error(&" ".repeat(MAX_FILE_BYTES + 1)), "16 MiB");
    assert_contains(error(&".5 0 0 .5 0 0\n".repeat(1025)), "1025 maps");
    assert_contains(
        error(&format!("<flame>{}", "<a>".repeat(100_000))),
        "cut short",
    );
    let one_line = error(&"1 ".repeat(MAX_FILE_BYTES / 2)).to_string();
    assert!(one_line.starts_with("line 1: found"), "{one_line}");
}

/// Asserts that each text gives no system, with an error of this kind.
#[track_caller]
fn assert_kind(kind: FormatErrorKind, texts: &[&str]) {
    for (index, text) in texts.iter().enumerate() {
        let error = error(text);
        assert_eq!(error.kind(), kind, "text {index}: {error}");
    }
}

#[test]
fn input_over_a_limit_is_too_large() {
    let too_many_rows = "@\n".repeat(MAX_MAPS + 1);
    assert_kind(
        FormatErrorKind::TooLarge,
        &[
            &" ".repeat(MAX_FILE_BYTES + 1),
            &too_many_rows,
            &format!("x {{\n{too_many_rows}}}"),
            &format!("{}\n1", MAX_MAPS + 1),
            &format!("w = {}.5, 1{}", "[".repeat(100), "]".repeat(100)),
        ],
    );
}

#[test]
fn what_is_no_text_or_no_system_is_unrecognised() {
    assert_kind(
        FormatErrorKind::Unrecognised,
        &[
            "",
            "\0\u{1}\u{2}x",
            "Dear all,",
            "PK\u{3}\u{4} and no archive",
        ],
    );
}

#[test]
fn a_mistake_in_a_known_notation_is_one_of_syntax() {
    assert_kind(
        FormatErrorKind::Syntax,
        &[
            "2\n1\n.5 0 0\n0 .5 0\n0 0 1",
            "x {\n@",
            "@\n.25 .3",
            "<flame><xform linear='1'/></flame>",
        ],
    );
    let columns = "a,b,c".parse::<Columns>().unwrap_err();
    assert_eq!(columns.kind(), FormatErrorKind::Syntax);
}

#[test]
fn what_fern_does_not_read_is_unsupported() {
    assert_kind(
        FormatErrorKind::Unsupported,
        &[
            "x(3D) {\n@\n}",
            ".5 0 0 0 .5 0 0 0 .5 1 2 3 1",
            "<flame><xform julia='1'/></flame>",
            "$dim=2",
        ],
    );
}

#[test]
fn maps_that_are_read_but_draw_nothing_are_an_invalid_system() {
    assert_kind(FormatErrorKind::InvalidSystem, &["x {\n}", "2 0 0 2 1 1 1"]);
}

#[test]
fn an_unknown_name_or_position_is_no_such_entry() {
    let file = read("leaf { @ ~ }");
    for wanted in ["fern", "#0", "#2"] {
        let error = file.select(Some(wanted)).unwrap_err();
        assert_eq!(error.kind(), FormatErrorKind::NoSuchEntry, "{error}");
    }
}

#[test]
fn what_a_format_cannot_hold_is_unwritable() {
    let one = ("one", &MAPS[..]);
    let not_finite = [Map::new([f64::NAN; 6], None)];
    for result in [
        Format::Princeton.write(&[one]),
        Format::Flame.write(&[one]),
        Format::Program.write(&[one]),
        Format::Course.write(&[one, one]),
        Format::Table.write(&[]),
        Format::Table.write(&[("no maps", &[])]),
        Format::Fractint.write(&[("not finite", &not_finite)]),
    ] {
        let error = result.unwrap_err();
        assert_eq!(error.kind(), FormatErrorKind::Unwritable, "{error}");
    }
}

#[test]
fn odd_weights_get_a_note() {
    for (rows, note) in [
        (".5 0 0 .5 0 0", "no probabilities"),
        (".5 0 0 .5 0 0 0", "all zero"),
        ("@\n@", "sum to 1.7"),
        ("@\n~\n.5 0 0 .5 0 0 -1", "map 3 is negative"),
        ("@\n1.1 0 0 .5 0 0 .15", "map 2 does not shrink"),
    ] {
        let file = read(&format!("x {{\n{rows}\n}}"));
        let (entry, _) = file.select(None).unwrap();
        assert_contains(&entry.warnings()[0], note);
    }
}

#[test]
fn entries_are_found_by_name_or_position() {
    let file = read("bad {\nLeaf { @ }\nleaf { ~ }");
    let line = |wanted| file.select(wanted).map(|(entry, _)| entry.line());
    assert_eq!(line(None), Ok(2));
    assert_eq!(line(Some("LEAF")), Ok(2));
    assert_eq!(line(Some("#3")), Ok(3));
    assert_contains(line(Some("laef")).unwrap_err(), "did you mean \"Leaf\"");
    assert_contains(line(Some("#0")).unwrap_err(), "no entry \"#0\"");
    assert_contains(line(Some("#4")).unwrap_err(), "no entry \"#4\"");
    // This one is found, but cannot be used.
    assert_contains(line(Some("bad")).unwrap_err(), "} to close \"bad\"");
}

#[test]
fn written_files_suit_their_other_readers() {
    let maps = [3.0, 1.0].map(|p| Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0], Some(p)));

    // Fractint needs a name without braces, and weights that add up to 1.
    let fractint = Format::Fractint.write(&[("a }", &maps)]).unwrap();
    assert!(fractint.starts_with("a__ {"), "{fractint}");
    assert_contains(&fractint, " 0 0 0.75\n");

    // A spreadsheet must not run a name as a formula.
    let two = [("=1+1", &maps[..]), ("b", &maps[..])];
    assert_contains(Format::Table.write(&two).unwrap(), "\"'=1+1\",");
    for format in [Format::Course, Format::Princeton, Format::Flame] {
        assert!(format.write(&two).is_err(), "{format}");
    }

    // The course's programs need a probability for every map.
    let unweighted = [Map::new(maps[0].coefficients(), None); 2];
    let course = Format::Course.write(&[("", &unweighted)]).unwrap();
    assert!(course.starts_with("2\n0.5\n"), "{course}");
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
    let last_share = theirs.entries()[0].maps()[2].p().unwrap();
    assert!((last_share - 0.008 / 1.008).abs() < 1e-9, "{last_share}");
    let ours = Collection::read(text.as_bytes()).unwrap();
    assert_eq!(ours.entries()[0].maps(), maps);

    // Fractint tells names apart by their first 18 characters, in any case.
    let starts: HashSet<String> = theirs
        .entries()
        .iter()
        .map(|entry| entry.name()[..18].to_lowercase())
        .collect();
    assert_eq!(starts.len(), 3, "{starts:?}");

    // It gives the last map what the others leave.
    let gasket = b"x {\n.5 0 0 .5 0 0 .33\n.5 0 0 .5 1 0 .33\n.5 0 0 .5 0 1 0\n}";
    let gasket = Collection::read_with(gasket, &options).unwrap();
    assert_eq!(gasket.entries()[0].maps()[2].p(), Some(0.34));
}

/// Two xforms whose attractor is the segment from (0, 0) to (2, 0).
const SEGMENT: &str = "<xform weight='1' var1='0' coefs='.5 0 0 .5 0 0'/><xform weight='1' var='1 0 0' coefs='.5 0 0 .5 1 0'/>";

#[test]
fn a_flames_final_transform_camera_and_symmetry_move_its_picture() {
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
        let file = read(&format!("<flame {camera}>{SEGMENT}{more}</flame>"));
        let (_, system) = file.select(None).unwrap();
        let ours = system.bounds();
        for (edge, expected) in ours.into_iter().zip(bounds) {
            assert!((edge - expected).abs() < 0.15, "{camera}{more}: {ours:?}");
        }
    }
}

#[test]
fn a_flames_missing_weight_and_solo_xform_get_notes() {
    let file = read(&format!(
        "<flame soloxform='1'>{SEGMENT}<xform linear='1' coefs='.5 0 0 .5 0 1'/></flame>"
    ));
    let entry = &file.entries()[0];
    assert_eq!(entry.maps()[2].p(), Some(0.0));
    let notes = entry.warnings().join("; ");
    assert_contains(&notes, "no weight");
    assert_contains(&notes, "only the part that map 2");
}

#[test]
fn the_examples_load() {
    let mut loaded = 0;
    for child in fs::read_dir("examples").unwrap() {
        let path = child.unwrap().path();
        let extension = path.extension().and_then(|extension| extension.to_str());
        if matches!(extension, Some("txt" | "ifs" | "csv" | "flame")) {
            let file = Collection::read(&fs::read(&path).unwrap()).unwrap();
            if let Err(error) = file.select(None) {
                panic!("{}: {error}", path.display());
            }
            loaded += 1;
        }
    }
    assert_ne!(loaded, 0);
}

#[test]
fn the_courses_examples_lie_in_the_unit_square() {
    for path in ["examples/fern.txt", "examples/sierpinski_triangle.txt"] {
        let file = Collection::read(&fs::read(path).unwrap()).unwrap();
        let (_, system) = file.select(None).unwrap();
        for edge in system.bounds() {
            assert!((-1e-9..=1.0 + 1e-9).contains(&edge), "{path}: {edge}");
        }
    }
}

/// One to seven maps, whose numbers are small, whole, or of any size that a double can have.
fn any_maps() -> impl Strategy<Value = Vec<Map>> {
    let number = || {
        prop_oneof![
            -2.0..2.0,
            prop::num::f64::NORMAL,
            (0..4).prop_map(f64::from)
        ]
    };
    let map = (prop::array::uniform6(number()), number())
        .prop_map(|(values, p)| Map::new(values, Some(p)));
    vec(map, 1..8)
}

fn as_princeton(maps: &[Map]) -> String {
    let mut probabilities = String::new();
    let mut x_rows = String::new();
    let mut y_rows = String::new();
    for map in maps {
        let [a, b, c, d, e, f] = map.coefficients();
        probabilities += &format!("{:e} ", map.p().unwrap());
        x_rows += &format!("{a:e} {b:e} {e:e}\n");
        y_rows += &format!("{c:e} {d:e} {f:e}\n");
    }
    let count = maps.len();
    format!("{count}\n{probabilities}\n{count} 3\n{x_rows}{count} 3\n{y_rows}")
}

fn as_flame(maps: &[Map]) -> String {
    let mut xforms = String::new();
    for map in maps {
        let [a, b, c, d, e, f] = map.coefficients();
        let p = map.p().unwrap();
        // flam3's y points down, which negates b, c and f.
        let coefs = format!("{a} {} {} {d} {e} {}", -c, -b, -f);
        xforms += &format!("<xform weight='{p}' linear='1' coefs='{coefs}'/>");
    }
    format!("<flame>{xforms}</flame>")
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn what_is_written_reads_back(systems in vec(("[ -~é]{0,12}", any_maps()), 1..4)) {
        let all: Vec<(&str, &[Map])> = systems
            .iter()
            .map(|(name, maps)| (name.as_str(), maps.as_slice()))
            .collect();
        for format in [Format::Course, Format::Fractint, Format::Table] {
            let written = if format == Format::Course { &all[..1] } else { &all[..] };
            let text = format.write(written).unwrap();
            let file = Collection::read(text.as_bytes()).unwrap();
            prop_assert_eq!(file.format(), format);
            prop_assert_eq!(file.entries().len(), written.len());

            // Only a table of several systems keeps any name as it is.
            let keeps_names = format == Format::Table && written.len() > 1;
            for (entry, &(name, maps)) in file.entries().iter().zip(written) {
                prop_assert_eq!(entry.maps(), maps);
                if keeps_names {
                    prop_assert_eq!(entry.name(), name.trim());
                }
            }
        }
    }

    #[test]
    fn read_only_formats_lose_no_digit(maps in any_maps()) {
        for text in [as_princeton(&maps), as_flame(&maps)] {
            let file = read(&text);
            prop_assert_eq!(file.entries()[0].maps(), &maps[..]);
        }
    }

    #[test]
    fn damage_never_panics_or_puts_control_characters_in_a_message(
        sample in 0..SAMPLES.len(),
        edits in vec((any::<usize>(), 0..9usize, any::<u8>()), 1..6),
    ) {
        let (_, text) = SAMPLES[sample];
        let mut bytes = expand(text).into_bytes();
        // Each edit puts one byte in place of up to eight.
        for (place, length, byte) in edits {
            let start = place % bytes.len();
            let end = bytes.len().min(start + length);
            bytes.splice(start..end, [byte]);
        }
        let error = match Collection::read(&bytes) {
            Ok(file) => file.select(None).err(),
            Err(error) => Some(error),
        };
        if let Some(error) = error {
            prop_assert!(!error.to_string().contains(char::is_control), "{error:?}");
        }
    }
}

#[test]
fn a_system_that_cannot_be_drawn_is_blamed_on_the_line_of_the_wrong_number() {
    for (text, line) in [
        (".5 0 0 .5 0 0 .5\n.5 0 0 X 1 0 .5", 2),
        ("a,b,c,d,e,f,p\n.5,0,0,.5,0,0,.5\n.5,0,0,X,1,0,.5", 3),
        ("a .5 .5\nb 0 0\nc 0 0\nd .5 X\ne 0 1\nf 0 0\np .5 .5", 4),
        (
            "leaf {\n.5 0 0 .5 0 0 .5\n; the top\n.5 0 0\nX 1 0 .5\n}",
            5,
        ),
        ("2\n.5\n.5 0 0\n0 .5 0\n0 0 1\n.5\n.5 0 1\n0 X 0\n0 0 1", 8),
        (
            "My homework\n2\n.5\n.5 0 0\n0 .5 0\n0 0 1\n.5\n.5 0 1\n0 X 0\n0 0 1",
            9,
        ),
        ("2\n.5 .5\n2 3\n.5 0 0\n.5 0 1\n2 3\n0 .5 0\n0 X 0", 8),
        (
            "<flame>\n<xform weight='1' linear='1' coefs='.5 0 0 .5 0 0'/>\n\
             <xform weight='1' linear='1' coefs='.5 0 0 X 1 0'/>\n</flame>",
            3,
        ),
    ] {
        for wrong in ["8.5", "1e40"] {
            let error = read(&text.replace('X', wrong)).select(None).unwrap_err();
            assert_eq!(error.line(), Some(line), "{text}: {error}");
            assert_contains(error, "map 2");
        }
    }
}

#[test]
fn a_p_that_is_not_used_as_written_gets_a_note() {
    let note = "map 1 has p = 0.9 but is chosen 50.0% of the time";
    let file = read("a,b,c,d,e,f,p\n.5,0,0,.5,0,0,.9\n.5,0,0,.5,1,0,");
    let entry = &file.entries()[0];
    assert_contains(entry.warnings().join("; "), note);

    let stored = fern::Scene::from_json(entry.scene().unwrap().to_json()).unwrap();
    assert_contains(stored.warnings().join("; "), note);
}
