//! Films: their frames, and their files as ffmpeg decodes them.

use std::process::Command;

use crate::common::command::Folder;
use crate::common::morphs::{cells, change, fault, small};
use fern::{Collection, Film, Framing, Preset, Scene, View};

fn preset(name: &str) -> Scene {
    Preset::named(name).unwrap().scene().unwrap()
}

fn read(rows: &str) -> Scene {
    Collection::read(format!("x {{\n{rows}\n}}").as_bytes())
        .unwrap()
        .entries()[0]
        .scene()
        .unwrap()
}

#[test]
fn nothing_collapses_explodes_or_jumps_in_a_morph() {
    let mirrored = read(".5 .5 .5 -.5 0 0 .5\n.5 -.5 -.5 -.5 .5 .5 .5");
    let half_turned = read("-.5 0 0 -.5 0 0 1\n-.5 0 0 -.5 5000 0 1\n-.5 0 0 -.5 0 5000 1");
    let stretching = read("1.05 -.3 .3 .6 0 0 .6\n.4 0 0 .4 1 0 .4");
    let pairs = [
        (preset("fern1"), preset("fern2")),
        (preset("dragon"), preset("carpet")),
        (preset("snowflake"), preset("fiddlehead")),
        (preset("levy"), mirrored),
        (preset("sierpinski"), half_turned),
        (stretching, preset("maple")),
    ];
    for (index, (from, to)) in pairs.iter().enumerate() {
        assert_eq!(fault(from, to), None, "pair {index}");
    }
}

#[test]
fn a_dive_goes_from_the_whole_to_its_view_at_a_steady_rate() {
    let (mut scene, target) = (small(preset("fern2")), View::new(0.0, 0.8, 1e-9).unwrap());
    let whole = View::fit(scene.system(), 1, 1).numbers();
    scene.framing = Framing::View(target);
    let view = |index| match Film::dive(&scene).frame(index, 11).framing {
        Framing::View(view) => view.numbers(),
        other => panic!("{other:?}"),
    };
    assert!(
        view(0)
            .iter()
            .zip(whole)
            .all(|(found, expected)| (found - expected).abs() < 1e-9)
    );
    assert_eq!(view(10), target.numbers());
    for index in 1..=10 {
        let [x, y, height] = view(index);
        assert!((view(index - 1)[2] / height / (whole[2] / 1e-9).powf(0.1) - 1.0).abs() < 1e-9);
        assert!(x.abs().max((y - 0.8).abs()) < height / 2.0);
    }
}

#[test]
fn loops_move_and_have_no_seam() {
    let endless = |name, map| Film::endless_dive(&small(preset(name)), map).unwrap();
    let sway = |name| Film::sway(&small(preset(name)));
    // Fern 1's frond is no similarity, and its right leaflet is mirrored.
    let films = [
        endless("fern1", None),
        endless("fern2", Some(2)),
        endless("spiral", None),
        endless("koch", Some(1)),
        sway("fern2"),
        sway("tree"),
    ];
    for (index, film) in films.iter().enumerate() {
        // A loop may pass its first picture several times: fern 1's does at every fifth.
        let [start, later, end] = [0.0, 0.3, 1.0].map(|time| cells(&film.at(time)));
        assert!(
            change(&start, &end) < 0.02 && change(&start, &later) > 0.05,
            "{index}: {} {}",
            change(&start, &end),
            change(&start, &later)
        );
    }
}

/// Red, green and blue of every frame.
fn decoded(folder: &Folder, name: &str) -> Vec<u8> {
    let flags = [
        "-fps_mode",
        "passthrough",
        "-f",
        "rawvideo",
        "-pix_fmt",
        "rgb24",
        "-",
    ];
    let output = Command::new("ffmpeg")
        .args(["-v", "error", "-i"])
        .arg(folder.path(name))
        .args(flags)
        .output();
    let output = output.expect("these tests need ffmpeg, which `make test` installs");
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    output.stdout
}

#[test]
fn every_kind_of_file_holds_the_same_frames() {
    for look in ["-best", "-color lime"] {
        let (folder, line) = (
            Folder::new(),
            format!("animate -preset fern1 -to maple -frames 5 -size 121x91 {look}"),
        );
        for name in ["f-%02d.png", "a.apng", "a.gif"] {
            folder.run(&format!("{line} -output {name}"));
        }
        folder.write(
            "a.y4m",
            folder
                .command(&format!("{line} -output -"))
                .output()
                .unwrap()
                .stdout,
        );
        let exact = decoded(&folder, "f-%02d.png");
        assert!(
            exact.len() == 5 * 121 * 91 * 3 && exact[..121 * 91 * 3] != exact[4 * 121 * 91 * 3..]
        );
        for (name, slack) in [
            ("a.apng", 0.0),
            ("a.gif", if look == "-best" { 0.6 } else { 0.0 }),
            ("a.y4m", 4.0),
        ] {
            let other = decoded(&folder, name);
            let error = other
                .iter()
                .zip(&exact)
                .map(|(p, q)| f64::from(p.abs_diff(*q)))
                .sum::<f64>()
                / exact.len() as f64;
            assert!(
                other.len() == exact.len() && error <= slack,
                "{name} {look}: {error}"
            );
        }
    }
}

#[test]
fn a_range_of_frames_is_the_same_alone_and_on_any_number_of_threads() {
    let folder = Folder::new();
    for motion in ["-to dragon.txt", "-sway", "-dive", "-loop any"] {
        let line = format!("animate -preset fern2 {motion} -frames 6 -size 60 -palette ember");
        folder.run(&format!("{line} -threads 3 -output all-%d.png"));
        folder.run(&format!("{line} -threads 1 -range 4-5 -output part-%d.png"));
        assert!(
            [4, 5]
                .iter()
                .all(|frame| folder.read(&format!("all-{frame}.png"))
                    == folder.read(&format!("part-{frame}.png")))
        );
        assert!(!folder.path("part-3.png").exists() && !folder.path("part-6.png").exists());
    }
}

#[test]
fn what_cannot_be_filmed_is_refused_before_any_drawing() {
    let folder = Folder::new();
    folder.write("bad.map", "0 0 0\n1 2");
    for (flags, cause) in [
        ("-sway -fps 60 -output a.gif", "50 frames a second"),
        ("-sway -size 20000 -output a.gif", "16384"),
        ("-sway -frames 9 -range 5-10 -output a.gif", "has 9 frames"),
        ("-sway -output a.mp4", ".y4m"),
        ("-sway -background transparent -output a.y4m", "transparent"),
        ("-loop 1 -output a.gif", "flattens"),
        ("-loop 9 -output a.gif", "no such map"),
        ("-to fren -output a.gif", "ifs presets"),
        ("-sway -dive -output a.gif", "cannot be used with"),
        ("-sway -palette bad.map -output a.gif", "line 2"),
        ("-sway -palette mauvish -output a.gif", "meadow"),
        ("-sway -places 0,1,2 -output a.gif", "0 to 1"),
        (
            "-sway -map-colors red,red,red,red,red -output a.gif",
            "5 values for 4 maps",
        ),
    ] {
        folder.refuses(&format!("animate -preset fern2 {flags}"), &[cause]);
    }
    assert!(!folder.path("a.gif").exists() && !folder.has_litter());
}

#[cfg(unix)]
#[test]
fn an_interrupted_film_leaves_the_old_file() {
    let folder = Folder::new();
    folder.write("old.gif", "old");
    let mut child = folder
        .command("animate -preset fern2 -sway -frames 100000 -output old.gif")
        .spawn()
        .unwrap();
    while !folder.has_litter() && child.try_wait().unwrap().is_none() {
        std::thread::yield_now();
    }
    Command::new("sh")
        .args(["-c", &format!("kill -2 {}", child.id())])
        .status()
        .unwrap();
    assert!(
        !child.wait().unwrap().success()
            && folder.read("old.gif") == b"old"
            && !folder.has_litter()
    );
}
