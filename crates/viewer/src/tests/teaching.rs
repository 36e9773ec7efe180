//! The lesson: what it says and shows, and what ends it.

use std::collections::HashSet;

use fern::{
    Corners, Preset, Scene, System,
    internal::{MapExt, SceneExt},
};

use super::user::{User, stroke, viewer};
use crate::{lesson::Narration, message::Message, viewer::Viewer};

/// The end of each beat of the lesson on what is showing, as a clicker goes through them.
fn clicked_through(viewer: &mut Viewer) -> Vec<Narration> {
    viewer.control("film", "lesson");
    let mut beats = Vec::new();
    loop {
        let player = viewer.stage.mode.player().unwrap();
        beats.push(player.narration().unwrap());
        if player.time() == 1.0 {
            return beats;
        }
        viewer.send(Message::Step(1));
    }
}

fn lesson_on(system: System) -> Vec<Narration> {
    let mut viewer = viewer();
    viewer.open_link(&Scene::new(system).to_link());
    clicked_through(&mut viewer)
}

/// Numbers as the lesson writes them.
fn numbers(text: &str) -> Vec<f64> {
    let text = text.replace("− ", "-").replace('−', "-");
    text.split([' ', '(', ')', ','])
        .filter_map(|word| word.trim_end_matches('.').parse().ok())
        .collect()
}

#[test]
fn the_lessons_rolls_sums_and_arrows_agree_for_every_preset() {
    for index in 0..Preset::all().len() {
        let mut viewer = viewer();
        viewer.show_preset(index);
        viewer.control("film", "lesson");
        let size = viewer.camera().view.height();
        let mut jumps = 0;
        while viewer.stage.mode.player().unwrap().time() < 1.0 {
            viewer.send(Message::Step(1));
            let narration = viewer.stage.mode.player().unwrap().narration().unwrap();
            let Some(map) = narration.map else { continue };
            let row = narration.table.iter().find(|(index, _)| *index == map);
            let (_, [rolls, ..]) = row.unwrap();
            let rolls = numbers(rolls);
            if !narration.caption.ends_with("Leave a dot.") {
                // What a rule bars is told first, and maps are numbered from 1.
                let told = numbers(&narration.caption);
                let roll = told.iter().find(|&&number| number < 1.0).unwrap();
                assert!(
                    (rolls[0]..=rolls[1]).contains(roll),
                    "{}",
                    narration.caption
                );
            }
            for line in narration.arithmetic.iter().filter(|line| !line.is_empty()) {
                let (a, x, b, y, shift, sum) = match numbers(line)[..] {
                    [a, x, b, y, shift, sum] => (a, x, b, y, shift, sum),
                    [rest, x, jump, corner, sum] => (rest, x, jump, corner, 0.0, sum),
                    _ => panic!("{line}"),
                };
                let [from, to] = narration.arrow.unwrap();
                assert!((a * x + b * y + shift - sum).abs() < size / 200.0, "{line}");
                assert!((viewer.scene().rows()[map].map.affine() * from).distance(to) < 1e-9);
                jumps += 1;
            }
        }
        assert_eq!(jumps, 28);
    }
}

#[test]
fn only_escape_ends_a_lesson() {
    let mut viewer = viewer();
    viewer.control("film", "lesson");
    let lesson = viewer.scene().clone();
    viewer.zoom((100.0, 100.0).into(), 2.0);
    stroke(&mut viewer, &[(100.0, 100.0), (130.0, 100.0)]);
    for key in ["ArrowRight", "+", "-", "0", "f"] {
        viewer.key(key);
    }
    viewer.send(Message::Undo);
    assert_eq!(*viewer.scene(), lesson);
    assert!(viewer.stage.mode.is_lesson());
    viewer.key("Escape");
    assert!(!viewer.stage.mode.is_lesson());
}

#[test]
fn the_rounds_take_few_clicks_and_no_sentence_comes_twice() {
    for preset in Preset::all() {
        let beats = lesson_on(preset.system().unwrap());
        let remarks: Vec<&str> = beats
            .iter()
            .filter(|beat| beat.caption.starts_with("Round"))
            .map(|beat| beat.caption.split_once(':').unwrap().1)
            .collect();
        assert!((5..=6).contains(&remarks.len()), "{remarks:?}");
        assert_eq!(HashSet::<&&str>::from_iter(&remarks).len(), remarks.len());
    }
}

#[test]
fn a_game_of_corners_jumps_as_it_says_to_the_corner_that_it_marks() {
    let square = Corners::regular(4).unwrap();
    let carpet = square.clone().with_middles(true).with_jump(2.0 / 3.0);
    let cross = square.with_centre(true).with_jump(0.618);
    for (game, words) in [
        (Corners::regular(3), "halfway to corner "),
        (carpet, "two thirds of the way to middle "),
        (cross, "61.8% of the way to the centre"),
    ] {
        let game = game.unwrap();
        let beats = lesson_on(game.system().unwrap());
        assert!(beats.iter().any(|beat| beat.caption.contains(words)));
        for beat in beats {
            assert!(!beat.caption.contains("map"), "{}", beat.caption);
            assert_eq!(beat.corners.len(), game.targets().len());
            if let (Some(map), Some([from, to])) = (beat.map, beat.arrow)
                && from != to
            {
                let expected = from.lerp(beat.corners[map].point, game.jump());
                assert!(to.distance(expected) < 1e-9, "{}", beat.caption);
                let names_it = beat.caption.contains("centre.")
                    || beat.caption.contains(&format!(" {}.", map + 1));
                assert!(names_it, "{}", beat.caption);
            }
        }
    }
}

#[test]
fn under_a_rule_it_shows_just_what_is_barred_and_never_jumps_there() {
    type Bar = fn(&[usize], usize) -> bool;
    let not_same: Bar = |past, next| past.last() == Some(&next);
    let after_repeat: Bar = |past, next| match *past {
        [.., before, last] => before == last && (last + next) % 2 == 1,
        _ => false,
    };
    let not_opposite: Bar = |past, next| past.last().is_some_and(|last| (last + 2) % 4 == next);
    for (rule, bars, words) in [
        ("not-same", not_same, ", the rule bars corner "),
        ("not-opposite", not_opposite, ", the rule bars corner "),
        (
            "not-neighbour-after-repeat",
            after_repeat,
            " twice, the rule bars ",
        ),
    ] {
        let maps = Corners::regular(4).unwrap().maps();
        let beats = lesson_on(System::with_rule(maps, rule.parse().unwrap()).unwrap());
        assert!(beats[..10].iter().any(|beat| beat.caption.contains(words)));

        let mut past = Vec::new();
        for beat in beats.iter().filter(|beat| beat.arrow.is_some()) {
            let expected: Vec<usize> = (0..4).filter(|&next| bars(&past, next)).collect();
            assert_eq!(beat.barred, expected, "{rule}: {}", beat.caption);
            for (map, [rolls, ..]) in &beat.table {
                assert_eq!(rolls == "barred", expected.contains(map));
            }
            if !beat.arithmetic[0].is_empty() {
                assert!(!bars(&past, beat.map.unwrap()));
                past.extend(beat.map);
            }
        }
        assert_eq!(past.len(), 14);
    }
}
