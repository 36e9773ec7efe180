//! The real `ifs`: its flags, its files and its refusals.

use std::{
    fs::File,
    io::Read,
    process::{Output, Stdio},
};

use crate::common::Picture;
use crate::common::command::Folder;
use serde_json::{Value, json};

const MIXED: &str = "solid (3D) { .5 0 0 0 .5 0 0 0 .5 0 0 0 1 }
dust { .3 0 0 .3 0 0 30\n .3 0 0 .3 .7 .7 10 }
wild { 2 0 0 2 1 0 1 }
gasket { .5 0 0 .5 0 0 1\n .5 0 0 .5 .5 0 1\n .5 0 0 .5 0 .5 1 }";

#[test]
fn every_long_flag_takes_one_dash_or_two() {
    let folder = Folder::new();
    let lines = [
        "_input curves.ifs _entry #2 _points 2e3 _iters 9 _size 40x30 _frame fit _dot-size 2 _threads 2",
        "_preset fern2 _style smooth _view -1,-2,30 _exposure -1 _gamma 2 _color #f80 _background dark",
        "_maps -.5,0,0,.5,0,0;.5,0,0,.5,-1,1 _size=20 _colour=maps",
    ];
    for line in lines {
        let [one, two] = ["-", "--"]
            .map(|dash| folder.draw(&format!("{line} _seed 5").replace('_', dash), "out.png"));
        assert!(one == two, "{line}");
    }
    for dash in ["-", "--"] {
        assert!(folder.run(&format!("{dash}help")).0.contains("Examples:"));
        assert_eq!(
            folder.run(&format!("{dash}version")).0,
            format!("ifs {}\n", env!("CARGO_PKG_VERSION"))
        );
        assert!(
            folder
                .run(&format!("info {dash}json fern.txt"))
                .0
                .starts_with('[')
        );
    }
}

#[test]
fn png_and_tga_hold_the_same_pixels() {
    let folder = Folder::new();
    let line = "-preset maple -style smooth -color maps -background 10,20,200 -size 70x50 -seed 1";
    let png = Picture::from_png(&folder.draw(line, "out.PNG"));
    assert!(png == Picture::from_tga(&folder.draw(line, "out.tga")));
    assert_eq!(
        (png.width, png.pixels.len(), png.pixels[0]),
        (70, 3500, [10, 20, 200, 255])
    );
}

#[test]
fn stdin_is_read_like_a_file() {
    let folder = Folder::new();
    let stdin = File::open(folder.path("fern.txt")).unwrap();
    assert!(
        folder
            .command("-input - -seed 1 -output piped.tga")
            .stdin(stdin)
            .status()
            .unwrap()
            .success()
    );
    assert!(folder.read("piped.tga") == folder.draw("-input fern.txt -seed 1", "out.tga"));
}

#[test]
fn an_entry_is_chosen_by_name_or_number_and_else_the_first_usable() {
    let folder = Folder::new();
    folder.write("mixed.ifs", MIXED);
    let draw = |entry: &str| folder.draw(&format!("-input mixed.ifs -seed 1 {entry}"), "out.tga");
    assert!(draw("") == draw("-entry #2") && draw("") == draw("-entry DUST"));
    assert!(draw("-entry gasket") == draw("-entry #4") && draw("") != draw("-entry #4"));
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
            assert!(
                draw(&format!("-seed 7 -threads {threads}")) == alone,
                "{line} on {threads} threads"
            );
        }
    }
    // This one is too large for a single band, even on one thread.
    let poster = |threads| {
        format!(
            "-preset carpet -style smooth -color maps -size 700 -points 1e7 -seed 7 -threads {threads}"
        )
    };
    assert!(folder.draw(&poster(1), "out.tga") == folder.draw(&poster(3), "out.tga"));

    let draw = |flags: &str| folder.draw(&format!("-input fern.txt {flags}"), "out.tga");
    assert!(draw("-seed 1") != draw("-seed 2") && draw("") != draw(""));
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
        assert!(
            folder.draw(line, "first.png") == folder.draw("-input first.png", "second.png"),
            "{line}"
        );
    }
    assert_eq!(
        Picture::from_png(&folder.draw("-input first.png -size 33", "second.png")).width,
        33
    );
}

#[test]
fn info_lists_every_entry() {
    let folder = Folder::new();
    folder.write("mixed.ifs", MIXED);
    let entries: Vec<Value> = serde_json::from_str(&folder.run("info mixed.ifs --json").0).unwrap();
    let [solid, dust, wild, gasket] = &entries[..] else {
        panic!("{entries:?}")
    };
    assert!(
        solid["error"].as_str().unwrap().contains("3D")
            && wild["error"].as_str().unwrap().contains("diverges")
    );
    assert_eq!((&dust["name"], dust.get("error")), (&json!("dust"), None));
    assert_eq!(
        dust["maps"],
        json!([
            [0.3, 0.0, 0.0, 0.3, 0.0, 0.0, 30.0],
            [0.3, 0.0, 0.0, 0.3, 0.7, 0.7, 10.0]
        ])
    );
    assert!(dust["warnings"][0].as_str().unwrap().contains("sum to 40"));
    assert_eq!(gasket["bounds"], json!([0.0, 0.0, 1.0, 1.0]));

    let text = folder.run("info mixed.ifs").0;
    for words in [
        "#2 dust: 2 maps",
        "contraction",
        "bounds: x from 0 to 1",
        "note: ",
        "error: ",
        "overlap",
    ] {
        assert!(text.contains(words), "{words} in {text}");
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
        assert!(
            folder
                .run(&format!("info -preset {preset}"))
                .0
                .contains(words),
            "{preset}"
        );
    }
}

#[test]
fn every_listed_preset_is_drawn() {
    let folder = Folder::new();
    let list = folder.run("presets").0;
    assert!(list.lines().count() >= 16);
    for name in list.lines().filter_map(|line| line.split(' ').next()) {
        assert!(
            Picture::from_tga(&folder.draw(&format!("-preset {name}"), "out.tga"))
                .dark_dots()
                .len()
                > 100
        );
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
    let maps = |file| {
        serde_json::from_str::<Value>(&folder.run(&format!("info -json {file}")).0).unwrap()[0]["maps"].take()
    };
    assert_eq!(
        maps("c.dat"),
        json!([[
            0.30000000000000004,
            1e-300,
            0.0,
            1.0 / 3.0,
            -12345.678901234567,
            0.0,
            0.1
        ]])
    );
    assert_eq!(
        folder.run("convert b.ifs - -to course").0.as_bytes(),
        folder.read("a.txt")
    );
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
    assert!(folder.read("old.png") == b"old" && !folder.has_litter());
}

#[test]
fn what_is_beyond_the_limits_is_refused_before_any_work() {
    let folder = Folder::new();
    File::create(folder.path("long.txt"))
        .unwrap()
        .set_len(17 << 20)
        .unwrap();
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
            ".png",
        ),
        ("-preset fern1 -output nowhere/out.png", "cannot write"),
    ] {
        folder.refuses(
            &format!("-points 1e15 -output out.png {flags}"),
            &[expected],
        );
    }
    assert!(!folder.path("out.png").exists() && !folder.has_litter());
}

#[test]
fn notes_explain_a_picture_that_may_surprise() {
    let folder = Folder::new();
    let notes = |line: &str| folder.run(&format!("{line} -output out.png")).1;
    assert_eq!(notes("-input fern.txt"), "");
    assert!(notes("-preset fern1 -view 50,50,1").contains("blank"));
    assert!(
        notes("-maps .6,-.799999,.799999,.6,0,0,1;.1,0,0,.1,1,0,.01 -view 0,0,1e-9")
            .contains("ran out of budget")
    );
    assert!(notes("-preset fern1 -gamma 2").contains("no effect"));
    assert!(notes("-preset fern1 -iters 9 -view 0,5,1").contains("sampled plainly"));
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
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let Output { status, stderr, .. } = child.wait_with_output().unwrap();
        assert!(status.success() && stderr.is_empty(), "{line}: {status}");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_write_leaves_the_old_file_and_no_other() {
    use std::{os::unix::process::ExitStatusExt, process::Command, thread, time::Duration};

    let folder = Folder::new();
    folder.write("old.png", "old");
    for signal in [2, 15] {
        // The trial of whether the file can be written is over before the note, and a poster is slow to write.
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
        assert!(folder.read("old.png") == b"old" && !folder.has_litter());
    }
}

#[cfg(target_os = "linux")]
#[test]
fn memory_does_not_grow_with_points() {
    // Kept as coordinates, these points would need 400 MB.
    let folder = Folder::new();
    for style in ["dots", "smooth"] {
        let script = format!(
            "ulimit -d 65536; \"$0\" -preset carpet -style {style} -points 5e7 -size 1000 -threads 1 -output \"$1\""
        );
        let mut shell = std::process::Command::new("sh");
        shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_ifs")])
            .arg(folder.path("out.tga"));
        assert!(shell.status().unwrap().success(), "{style}");
    }
}

#[cfg(unix)]
#[test]
fn streams_are_added_to_and_links_are_written_through() {
    let folder = Folder::new();
    folder.write("log.txt", "before\n");
    for name in ["/dev/stdout", "/dev/fd/1", "-"] {
        let log = std::fs::File::options()
            .append(true)
            .open(folder.path("log.txt"))
            .unwrap();
        assert!(
            folder
                .command(&format!("convert dragon.txt {name} -to csv"))
                .stdout(log)
                .status()
                .unwrap()
                .success()
        );
    }
    let log = String::from_utf8(folder.read("log.txt")).unwrap();
    assert!(
        log.starts_with("before\na,b,c") && log.matches("a,b,c").count() == 3,
        "{log}"
    );

    std::os::unix::fs::symlink("not-yet.png", folder.path("link.png")).unwrap();
    let piped = folder
        .command("-preset koch -seed 1 -output -")
        .output()
        .unwrap()
        .stdout;
    assert!(
        folder.draw("-preset koch -seed 1", "link.png") == piped
            && folder.read("not-yet.png") == piped
    );
    assert!(folder.path("link.png").is_symlink());
}
