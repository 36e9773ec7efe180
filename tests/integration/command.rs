//! The real `ifs`: its flags, its files and its refusals.

use std::{fs::File, io::Read, process::Stdio};

use serde_json::{Value, json};

use crate::common::Picture;
use crate::common::command::Folder;

/// A collection whose first entry is in three dimensions, and whose third diverges. The other two can be drawn.
const MIXED: &str = "solid (3D) { .5 0 0 0 .5 0 0 0 .5 0 0 0 1 }
dust { .3 0 0 .3 0 0 30\n .3 0 0 .3 .7 .7 10 }
wild { 2 0 0 2 1 0 1 }
gasket { .5 0 0 .5 0 0 1\n .5 0 0 .5 .5 0 1\n .5 0 0 .5 0 .5 1 }";

#[track_caller]
fn assert_contains(text: &str, words: &str) {
    assert!(text.contains(words), "found no {words:?} in {text:?}");
}

/// Unlike `assert_eq!`, this does not print two whole files when it fails.
#[track_caller]
fn assert_same_bytes(one: &[u8], other: &[u8], what: &str) {
    assert!(one == other, "{what}: the files differ");
}

/// Checks that `old.png` still holds the word "old", and that no temporary file is left beside it.
#[track_caller]
fn assert_old_file_is_untouched(folder: &Folder) {
    assert_same_bytes(&folder.read("old.png"), b"old", "old.png");
    assert!(!folder.has_litter(), "a temporary file is left");
}

#[test]
fn one_dash_and_two_give_the_same_result() {
    let folder = Folder::new();
    // An underscore stands for the dashes. Some values begin with a minus sign, which must be left alone.
    let lines = [
        "_input curves.ifs _entry #2 _points 2e3 _iters 9 _size 40x30 _frame fit _dot-size 2 _threads 2",
        "_preset fern2 _style smooth _view -1,-2,30 _exposure -1 _gamma 2 _color #f80 _background dark",
        "_maps -.5,0,0,.5,0,0;.5,0,0,.5,-1,1 _size=20 _colour=maps",
    ];
    for line in lines {
        let line = format!("{line} _seed 5");
        let one_dash = folder.draw(&line.replace('_', "-"), "out.png");
        let two_dashes = folder.draw(&line.replace('_', "--"), "out.png");
        assert_same_bytes(&one_dash, &two_dashes, &line);
    }
    for dashes in ["-", "--"] {
        let (help, _) = folder.run(&format!("{dashes}help"));
        assert_contains(&help, "Examples:");
        let (version, _) = folder.run(&format!("{dashes}version"));
        assert_eq!(version, format!("ifs {}\n", env!("CARGO_PKG_VERSION")));
        let (info, _) = folder.run(&format!("info {dashes}json fern.txt"));
        assert!(info.starts_with('['), "{info}");
    }
}

#[test]
fn every_long_flag_takes_one_dash_or_two() {
    let folder = Folder::new();
    for subcommand in ["", "info", "convert", "check", "sheet", "animate", "fit"] {
        let (help, _) = folder.run(&format!("{subcommand} --help"));
        let flags: Vec<&str> = help
            .lines()
            .filter_map(|line| line.split_whitespace().next()?.strip_prefix("--"))
            .collect();
        assert!(flags.len() >= 4, "{subcommand} has only {flags:?}");

        // A flag alone is no complete command line, but both spellings must get the same complaint.
        for flag in flags {
            let run = |dashes: &str| {
                let line = format!("{subcommand} {dashes}{flag}");
                folder.command(&line).output().unwrap()
            };
            assert_eq!(run("-"), run("--"), "{subcommand} -{flag}");
        }
    }
}

#[test]
fn png_and_tga_hold_the_same_pixels() {
    let folder = Folder::new();
    let line = "-preset maple -style smooth -color maps -background 10,20,200 -size 70x50 -seed 1";
    let png = Picture::from_png(&folder.draw(line, "out.PNG"));
    let tga = Picture::from_tga(&folder.draw(line, "out.tga"));
    assert!(png == tga, "the pictures differ");
    assert_eq!(png.width, 70);
    assert_eq!(png.pixels.len(), 70 * 50);
    assert_eq!(png.pixels[0], [10, 20, 200, 255]);
}

#[test]
fn stdin_is_read_like_a_file() {
    let folder = Folder::new();
    let mut command = folder.command("-input - -seed 1 -output piped.tga");
    command.stdin(File::open(folder.path("fern.txt")).unwrap());
    let status = command.status().unwrap();
    assert!(status.success(), "{status}");

    let from_file = folder.draw("-input fern.txt -seed 1", "out.tga");
    assert_same_bytes(&folder.read("piped.tga"), &from_file, "stdin");
}

#[test]
fn an_entry_is_chosen_by_name_or_number_and_else_the_first_usable() {
    let folder = Folder::new();
    folder.write("mixed.ifs", MIXED);
    let draw = |entry: &str| folder.draw(&format!("-input mixed.ifs -seed 1 {entry}"), "out.tga");
    let dust = draw("-entry #2");
    let gasket = draw("-entry #4");
    assert!(dust != gasket, "two entries give one picture");
    assert_same_bytes(&draw(""), &dust, "the first usable");
    assert_same_bytes(&draw("-entry DUST"), &dust, "DUST");
    assert_same_bytes(&draw("-entry gasket"), &gasket, "gasket");

    folder.refuses(
        "-input mixed.ifs -entry gaskit -output out.png",
        &["mixed.ifs", "did you mean \"gasket\""],
    );
    folder.refuses(
        "-input mixed.ifs -entry solid -output out.png",
        &["3D", "solid"],
    );
    folder.refuses(
        "-input mixed.ifs -entry wild -output out.png",
        &["diverges", "map 1"],
    );
}

#[test]
fn a_seed_gives_the_same_bytes_on_any_number_of_threads() {
    let folder = Folder::new();
    let lines = [
        "-input fern.txt -points 4e5 -iters 30",
        "-preset fern1 -points 6e5 -color maps -dot-size 2",
        "-preset fern2 -style smooth",
        "-preset snowflake -style smooth -color maps -background transparent",
        "-preset fern2 -style smooth -view 0,0.8,1e-9",
        "-maps .7,0,0,.7,0,0;.7,0,0,.7,.3,0;.7,0,0,.7,.15,.3 -style smooth -points 3e5 -view .4,.3,1e-6",
        "-maps .3,0,0,.3,1,0,.7;0,-1.3,1.3,0,0,0,.3 -style smooth -points 1e6",
        "-preset koch -style steps -color maps",
    ];
    for line in lines {
        let draw = |flags: &str| folder.draw(&format!("{line} -size 150x120 {flags}"), "out.png");
        let alone = draw("-seed 7 -threads 1");
        for threads in [0, 2, 7, 1000] {
            let shared = draw(&format!("-seed 7 -threads {threads}"));
            assert_same_bytes(&shared, &alone, &format!("{line} on {threads} threads"));
        }
    }

    // This one is too large for a single band, even on one thread.
    let poster = "-preset carpet -style smooth -color maps -size 700 -points 1e7 -seed 7";
    let alone = folder.draw(&format!("{poster} -threads 1"), "out.tga");
    let shared = folder.draw(&format!("{poster} -threads 3"), "out.tga");
    assert_same_bytes(&shared, &alone, poster);
}

#[test]
fn another_seed_or_none_gives_another_picture() {
    let folder = Folder::new();
    let draw = |flags: &str| folder.draw(&format!("-input fern.txt {flags}"), "out.tga");
    assert!(draw("-seed 1") != draw("-seed 2"), "the seed is ignored");
    assert!(draw("") != draw(""), "the default seed is not random");
}

#[test]
fn a_png_redraws_itself() {
    let folder = Folder::new();
    let lines = [
        "-input fern.txt",
        "-input curves.ifs -style steps -iters 3 -color maps -size 90x40",
        "-preset fern2 -style smooth -view 1e-13,0.8000000000001,1e-11 -exposure 1.3 -gamma 0.7 -color jade",
        "-input twindragon.flame -points 777 -dot-size 3 -background transparent",
    ];
    for line in lines {
        let first = folder.draw(line, "first.png");
        let second = folder.draw("-input first.png", "second.png");
        assert_same_bytes(&first, &second, line);
    }

    // A flag still overrides what the PNG holds.
    let resized = folder.draw("-input first.png -size 33", "second.png");
    assert_eq!(Picture::from_png(&resized).width, 33);
}

#[test]
fn info_lists_every_entry() {
    let folder = Folder::new();
    folder.write("mixed.ifs", MIXED);
    let (json, _) = folder.run("info mixed.ifs --json");
    let entries: Vec<Value> = serde_json::from_str(&json).unwrap();
    let [solid, dust, wild, gasket] = &entries[..] else {
        panic!("{entries:?}")
    };
    assert_contains(solid["error"].as_str().unwrap(), "3D");
    assert_contains(wild["error"].as_str().unwrap(), "diverges");
    assert_eq!(dust["name"], "dust");
    assert_eq!(dust.get("error"), None);
    assert_eq!(
        dust["maps"],
        json!([
            [0.3, 0.0, 0.0, 0.3, 0.0, 0.0, 30.0],
            [0.3, 0.0, 0.0, 0.3, 0.7, 0.7, 10.0]
        ])
    );
    assert_contains(dust["warnings"][0].as_str().unwrap(), "sum to 40");
    assert_eq!(gasket["bounds"], json!([0.0, 0.0, 1.0, 1.0]));

    let (text, _) = folder.run("info mixed.ifs");
    for words in [
        "#2 dust: 2 maps",
        "contraction",
        "bounds: x from 0 to 1",
        "note: ",
        "error: ",
        "overlap",
    ] {
        assert_contains(&text, words);
    }
}

#[test]
fn info_gives_the_dimension_and_its_kind() {
    let folder = Folder::new();
    let expected = [
        ("sierpinski", "1.585 (simil"),
        ("koch", "1.262 (simil"),
        ("carpet", "1.893 (simil"),
        ("fern2", "(box-"),
    ];
    for (preset, words) in expected {
        let (text, _) = folder.run(&format!("info -preset {preset}"));
        assert_contains(&text, words);
    }
}

#[test]
fn every_listed_preset_is_drawn() {
    let folder = Folder::new();
    let (list, _) = folder.run("presets");
    assert!(list.lines().count() >= 16, "{list}");
    for line in list.lines() {
        let name = line.split(' ').next().unwrap();
        let tga = folder.draw(&format!("-preset {name}"), "out.tga");
        let dots = Picture::from_tga(&tga).dark_dots().len();
        assert!(dots > 100, "{name} has {dots} dots");
    }
}

#[test]
fn convert_loses_no_digit_through_every_format() {
    let folder = Folder::new();
    folder.write(
        "first.csv",
        "a,b,c,d,e,f,p\n0.30000000000000004,1e-300,0,1/3,-12345.678901234567,0,0.1\n",
    );
    for step in ["first.csv a.txt", "a.txt b.ifs", "b.ifs c.dat -to csv"] {
        folder.run(&format!("convert {step}"));
    }

    let (json, _) = folder.run("info -json c.dat");
    let entries: Value = serde_json::from_str(&json).unwrap();
    let map = [
        0.30000000000000004,
        1e-300,
        0.0,
        1.0 / 3.0,
        -12345.678901234567,
        0.0,
        0.1,
    ];
    assert_eq!(entries[0]["maps"], json!([map]));

    let (course, _) = folder.run("convert b.ifs - -to course");
    assert_eq!(course.as_bytes(), folder.read("a.txt"));
    folder.refuses("convert a.txt out.dat", &["--to"]);
}

#[test]
fn a_bad_file_is_named_with_its_line_and_leaves_the_output_alone() {
    let folder = Folder::new();
    folder.write("old.png", "old");
    let files: [(&[u8], &[&str]); 6] = [
        (
            b"2\n.5\n.5 0 0\n0 .5 0\n0 0 1\n.5\n.5 0",
            &["line ", "found", "expected"],
        ),
        (
            b"1\n1\n.5 0 0\n0 NaN 0\n0 0 1\n",
            &["line 4", "NaN", "expected"],
        ),
        (b"1\n1\n.5 0 0\n0 .5 0\n0 1 1\n", &["line 5", "0 0 1"]),
        (
            b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0",
            &["binary"],
        ),
        (b"\x89PNG\r\n\x1a\n", &["no Fern scene"]),
        (b"", &["expected"]),
    ];
    for (bytes, expected) in files {
        folder.write("bad.txt", bytes);
        for line in [
            "-input bad.txt -output old.png",
            "info bad.txt",
            "convert bad.txt old.png -to csv",
        ] {
            folder.refuses(line, &[expected, &["bad.txt"]].concat());
        }
    }
    folder.refuses(
        "-input missing.txt -output old.png",
        &["cannot read missing.txt"],
    );
    assert_old_file_is_untouched(&folder);
}

#[test]
fn what_is_beyond_the_limits_is_refused_before_any_work() {
    let folder = Folder::new();
    let long_file = File::create(folder.path("long.txt")).unwrap();
    long_file.set_len(17 * 1024 * 1024).unwrap();
    folder.write(
        "many.ifs",
        format!("many {{\n{}}}", ".5 0 0 .5 0 0 1\n".repeat(1025)),
    );
    // With this many points, a run that began would never end.
    for (flags, expected) in [
        ("-input long.txt", "16 MiB"),
        ("-input many.ifs", "1024"),
        ("-preset fern1 -size 16385", "16384"),
        ("-preset fern1 -size 5x0", "16384"),
        ("-preset fern1 -points 1e16", "1e15"),
        ("-preset fern1 -points 2.5", "whole number"),
        ("-preset fern1 -iters 1000001", "1000000"),
        ("-preset fern1 -iters -1", "whole number"),
        ("-preset fern1 -threads 1e9", "1e4"),
        ("-preset fern1 -view 0,0,0", "height above 0"),
        ("-preset fern1 -view 0,0,1e-20", "limit of precision"),
        ("-preset fern1 -style smooth -gamma nan", "0.1 to 10"),
        ("-preset fern1 -color mauvish", "expected a colour"),
        ("-preset fren", "fern1, fern2"),
        ("-preset fern1 -output out.gif", ".png, .tga"),
        ("-preset fern1 -output out.svg", "at most 200000 dots"),
        (
            "-preset fern1 -output out.tga -background transparent",
            "needs a .png",
        ),
        ("-preset fern1 -output nowhere/out.png", "cannot write"),
    ] {
        folder.refuses(
            &format!("-points 1e15 -output out.png {flags}"),
            &[expected],
        );
    }
    assert!(!folder.path("out.png").exists(), "an output was written");
    assert!(!folder.has_litter(), "a temporary file is left");
}

#[test]
fn notes_explain_a_picture_that_may_surprise() {
    let folder = Folder::new();
    let (_, notes) = folder.run("-input fern.txt -output out.png");
    assert_eq!(notes, "");

    for (line, expected) in [
        ("-preset fern1 -view 50,50,1", "blank"),
        (
            "-maps .6,-.799999,.799999,.6,0,0,1;.1,0,0,.1,1,0,.01 -view 0,0,1e-9",
            "ran out of budget",
        ),
        ("-preset fern1 -gamma 2", "no effect"),
        ("-preset fern1 -iters 9 -view 0,5,1", "sampled plainly"),
    ] {
        let (_, notes) = folder.run(&format!("{line} -output out.png"));
        assert_contains(&notes, expected);
    }
}

#[test]
fn a_reader_that_leaves_early_is_no_error() {
    let folder = Folder::new();
    folder.write(
        "long.ifs",
        "dust { .3 0 0 .3 0 0 .5\n.3 0 0 .3 .7 .7 .5 }\n".repeat(20_000),
    );
    for line in ["info long.ifs", "convert long.ifs - -to csv"] {
        let mut child = folder
            .command(line)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();

        // Read one byte, and close the pipe.
        let mut pipe = child.stdout.take().unwrap();
        pipe.read_exact(&mut [0]).unwrap();
        drop(pipe);

        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{line}: {}", output.status);
        assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{line}");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_write_leaves_the_old_file_and_no_other() {
    use std::{os::unix::process::ExitStatusExt, process::Command, thread, time::Duration};

    use signal_hook::consts::{SIGINT, SIGTERM};

    let folder = Folder::new();
    folder.write("old.png", "old");
    for signal in [SIGINT, SIGTERM] {
        // The command makes two temporary files: a trial before it draws, and then the real one. This view is blank,
        // and the note that says so comes between the two. A picture this large is slow to write.
        let mut command = folder.command("-preset fern1 -view 50,50,1 -size 16384 -output old.png");
        let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
        child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        while !folder.has_litter() {
            assert!(
                child.try_wait().unwrap().is_none(),
                "it finished before it could be interrupted"
            );
            thread::sleep(Duration::from_millis(1));
        }
        Command::new("sh")
            .args(["-c", &format!("kill -{signal} {}", child.id())])
            .status()
            .unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_old_file_is_untouched(&folder);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_points() {
    // The shell allows 64 MiB of data. Kept as coordinates, these points would need 400 MB.
    let folder = Folder::new();
    for style in ["dots", "smooth"] {
        let script = format!(
            "ulimit -d 65536 && \"$0\" -preset carpet -style {style} -points 5e7 -size 1000 -threads 1 -output \"$1\""
        );
        let mut shell = std::process::Command::new("sh");
        shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_ifs")])
            .arg(folder.path("out.tga"));
        let status = shell.status().unwrap();
        assert!(status.success(), "{style}: {status}");
    }
}

#[cfg(unix)]
#[test]
fn stdout_is_added_to_under_each_of_its_names() {
    let folder = Folder::new();
    folder.write("log.txt", "before\n");
    let log_path = folder.path("log.txt");
    for name in ["/dev/stdout", "/dev/fd/1", "-"] {
        let mut command = folder.command(&format!("convert dragon.txt {name} -to csv"));
        command.stdout(File::options().append(true).open(&log_path).unwrap());
        let status = command.status().unwrap();
        assert!(status.success(), "{name}: {status}");
    }
    let log = String::from_utf8(folder.read("log.txt")).unwrap();
    assert!(log.starts_with("before\na,b,c"), "{log}");
    assert_eq!(log.matches("a,b,c").count(), 3, "{log}");
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let folder = Folder::new();
    let mut command = folder.command("-preset koch -seed 1 -output -");
    let expected = command.output().unwrap().stdout;

    std::os::unix::fs::symlink("not-yet.png", folder.path("link.png")).unwrap();
    let through_link = folder.draw("-preset koch -seed 1", "link.png");
    assert_same_bytes(&through_link, &expected, "link.png");
    assert_same_bytes(&folder.read("not-yet.png"), &expected, "not-yet.png");
    assert!(folder.path("link.png").is_symlink(), "the link is replaced");
}

#[test]
fn info_gives_a_dimension_that_can_be_true_and_says_that_parts_overlap() {
    let folder = Folder::new();
    folder.write("line.txt", ".5 0 0 .5 0 0\n.5 0 0 .5 1 0\n.5 0 0 .5 2 0");
    let (text, _) = folder.run("info line.txt");
    assert_contains(&text, "dimension: 1 (upper limit: the parts overlap");

    let (json, _) = folder.run("info line.txt --json");
    let listing: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(listing[0]["dimension"], 1.0);
    assert_eq!(listing[0]["dimension_kind"], "similarity");
    assert_eq!(listing[0]["parts_overlap"], true);
    let similarity = listing[0]["similarity_dimension"].as_f64().unwrap();
    assert!((similarity - 3f64.log2()).abs() < 1e-9, "{similarity}");
}

#[test]
fn no_command_takes_an_entry_of_a_png() {
    let folder = Folder::new();
    folder.draw("-preset koch", "koch.png");
    for line in [
        "info koch.png",
        "convert koch.png out.csv",
        "-input koch.png -output out.png",
    ] {
        folder.refuses(
            &format!("{line} --entry leaf"),
            &["koch.png", "holds one scene"],
        );
    }
}

#[test]
fn a_css_colour_keeps_its_own_commas_in_a_list() {
    let folder = Folder::new();
    let draw = |colours: &str| folder.draw(&format!("-preset fern2 -seed 1 {colours}"), "out.png");
    for flag in ["-palette", "-map-colors"] {
        let css = draw(&format!("{flag} gold,rgb(1,2,3),hsl(120,100%,50%)"));
        let hexadecimal = draw(&format!("{flag} #ffd700,#010203,#00ff00"));
        assert_same_bytes(&css, &hexadecimal, flag);
    }
    let repeated = draw("-map-colors gold -map-colors red,blue");
    assert_same_bytes(&repeated, &draw("-map-colors gold,red,blue"), "two flags");
}

#[test]
fn on_white_the_densest_parts_are_the_darkest_unless_a_palette_is_chosen() {
    let folder = Folder::new();
    let palette_of = |line: &str| {
        let png = folder.draw(line, "out.png");
        fern::Scene::from_png(&png).unwrap().unwrap().palette
    };
    let meadow = fern::Palette::default();
    let line = "-preset fern2 -style smooth -color density";
    assert_eq!(palette_of(line).stops().last(), meadow.stops().first());
    assert_eq!(palette_of(&format!("{line} -background dark")), meadow);
    assert_eq!(palette_of(&format!("{line} -palette meadow")), meadow);
    // A stored scene keeps its palette.
    assert_eq!(palette_of("-input out.png"), meadow);
}
