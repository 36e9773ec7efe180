//! Films: their frames, and their files as ffmpeg decodes them.

use std::process::Command;

use crate::common::command::Folder;
use crate::common::morphs::{cells, change, fault, small};
use fern::{Collection, Film, Framing, Preset, Scene, View};

fn preset(name: &str) -> Scene {
    Preset::named(name).unwrap().scene().unwrap()
}

/// The scene of some rows in Fractint's notation.
fn read(rows: &str) -> Scene {
    let text = format!("x {{\n{rows}\n}}");
    let file = Collection::read(text.as_bytes()).unwrap();
    file.entries()[0].scene().unwrap()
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
    const STEPS: u32 = 10;
    let destination = View::new(0.0, 0.8, 1e-9).unwrap();
    let mut scene = small(preset("fern2"));
    scene.framing = Framing::View(destination);
    let whole = View::fit(scene.system(), 1, 1);
    let film = Film::dive(&scene);
    let view = |index| match film.frame(index, STEPS + 1).framing {
        Framing::View(view) => view,
        other => panic!("{other:?}"),
    };

    for (found, expected) in view(0).numbers().into_iter().zip(whole.numbers()) {
        assert!((found - expected).abs() < 1e-9, "{found} for {expected}");
    }
    assert_eq!(view(STEPS), destination);

    let steady_zoom = (whole.height() / destination.height()).powf(1.0 / f64::from(STEPS));
    let [goal_x, goal_y, _] = destination.numbers();
    for index in 1..=STEPS {
        let [x, y, height] = view(index).numbers();
        let zoom = view(index - 1).height() / height;
        assert!(
            (zoom / steady_zoom - 1.0).abs() < 1e-9,
            "frame {index}: {zoom}"
        );
        // The destination is always in sight.
        assert!((x - goal_x).abs() < height / 2.0, "frame {index}: x = {x}");
        assert!((y - goal_y).abs() < height / 2.0, "frame {index}: y = {y}");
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
        let start = cells(&film.at(0.0));
        let movement = change(&start, &cells(&film.at(0.3)));
        let seam = change(&start, &cells(&film.at(1.0)));
        assert!(movement > 0.05, "film {index} moves by {movement}");
        assert!(seam < 0.02, "film {index} has a seam of {seam}");
    }
}

/// The red, green and blue of every pixel of every frame.
fn decoded(folder: &Folder, name: &str) -> Vec<u8> {
    let output = Command::new("ffmpeg")
        .args(["-v", "error"])
        .arg("-i")
        .arg(folder.path(name))
        .args(["-fps_mode", "passthrough"])
        .args(["-f", "rawvideo", "-pix_fmt", "rgb24", "-"])
        .output()
        .expect("these tests need ffmpeg, which `make test` installs");
    assert_eq!(String::from_utf8_lossy(&output.stderr), "", "{name}");
    assert!(output.status.success(), "{name}: {}", output.status);
    output.stdout
}

/// The mean difference between two films' samples, in levels of 255.
fn mean_error(one: &[u8], other: &[u8]) -> f64 {
    let pairs = one.iter().zip(other);
    let total: f64 = pairs.map(|(&p, &q)| f64::from(p.abs_diff(q))).sum();
    total / one.len() as f64
}

#[test]
fn every_kind_of_file_holds_the_same_frames() {
    const FRAME_BYTES: usize = 121 * 91 * 3;
    // A GIF's 256 colours hold one ink exactly, but not a palette's blends.
    for (look, gif_tolerance) in [("-best", 0.6), ("-color lime", 0.0)] {
        let folder = Folder::new();
        let line = format!("animate -preset fern1 -to maple -frames 5 -size 121x91 {look}");
        for name in ["f-%02d.png", "a.apng", "a.gif"] {
            folder.run(&format!("{line} -output {name}"));
        }
        let piped = folder.command(&format!("{line} -output -")).output();
        folder.write("a.y4m", piped.unwrap().stdout);

        let exact = decoded(&folder, "f-%02d.png");
        assert_eq!(exact.len(), 5 * FRAME_BYTES, "{look}");
        let frames: Vec<&[u8]> = exact.chunks(FRAME_BYTES).collect();
        assert!(frames[0] != frames[4], "{look}: nothing moves");

        for (name, tolerance) in [("a.apng", 0.0), ("a.gif", gif_tolerance), ("a.y4m", 4.0)] {
            let other = decoded(&folder, name);
            assert_eq!(other.len(), exact.len(), "{name} {look}");
            let error = mean_error(&exact, &other);
            assert!(error <= tolerance, "{name} {look}: {error}");
        }
    }
}

#[test]
fn a_range_of_frames_is_the_same_alone_and_on_any_number_of_threads() {
    for motion in ["-to dragon.txt", "-sway", "-dive", "-loop any"] {
        // Each film has a folder of its own, so that it cannot pass on another's files.
        let folder = Folder::new();
        let line = format!("animate -preset fern2 {motion} -frames 6 -size 60 -palette ember");
        folder.run(&format!("{line} -threads 3 -output all-%d.png"));
        folder.run(&format!("{line} -threads 1 -range 4-5 -output part-%d.png"));
        for frame in [4, 5] {
            let in_film = folder.read(&format!("all-{frame}.png"));
            let alone = folder.read(&format!("part-{frame}.png"));
            assert!(in_film == alone, "{motion}: frame {frame} differs");
        }
        assert!(!folder.path("part-3.png").exists(), "{motion}");
        assert!(!folder.path("part-6.png").exists(), "{motion}");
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
    for name in ["a.gif", "a.mp4", "a.y4m"] {
        assert!(!folder.path(name).exists(), "{name}");
    }
    assert!(!folder.has_litter());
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
    // The new film is being written once its hidden file is there.
    while !folder.has_litter() {
        let status = child.try_wait().unwrap();
        assert_eq!(status, None, "it ended before it could be interrupted");
        std::thread::yield_now();
    }
    let ctrl_c = format!("kill -2 {}", child.id());
    Command::new("sh").args(["-c", &ctrl_c]).status().unwrap();

    let status = child.wait().unwrap();
    assert!(!status.success(), "{status}");
    assert_eq!(folder.read("old.gif"), b"old");
    assert!(!folder.has_litter());
}
