//! Films and the lesson, as they are chosen and played.

use fern::{
    Framing, Ink, Palette, Preset, Rgb,
    internal::{MapExt, SceneExt},
};

use super::user::{User, notice, stroke, viewer};
use crate::{
    editor::EditorMessage, message::Message, mode::Mode, navigation::ViewMessage, panel::Tab,
};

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
        while viewer.stage.mode.player().unwrap().time() < 0.6 {
            viewer.send(Message::Step(1));
            let narration = viewer.stage.mode.player().unwrap().narration().unwrap();
            let Some(map) = narration.map else { continue };
            let row = narration.table.iter().find(|(index, _)| *index == map);
            let (_, [rolls, ..]) = row.unwrap();
            let rolls = numbers(rolls);
            if !narration.caption.starts_with("Map") {
                assert!(
                    (rolls[0]..=rolls[1]).contains(&numbers(&narration.caption)[0]),
                    "{}",
                    narration.caption
                );
            }
            for line in narration.arithmetic.iter().filter(|line| !line.is_empty()) {
                let [a, x, b, y, shift, sum] = numbers(line).try_into().unwrap();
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
fn a_film_plays_pauses_and_rests_while_the_maps_are_edited() {
    let mut viewer = viewer();
    let before = viewer.stage.still();
    viewer.control("film", "morph");
    viewer.pass_time(2.0, None);
    assert!(viewer.stage.mode.is_moving());
    assert_ne!(viewer.stage.still().rows(), before.rows());
    assert_eq!(viewer.scene().rows(), before.rows());
    viewer.click();
    assert!(!viewer.stage.mode.is_moving());
    assert_eq!(viewer.export_scene().rows(), viewer.stage.still().rows());
    viewer.show_tab(Tab::Edit);
    assert_eq!(viewer.stage.still(), before);
}

#[test]
fn taking_the_camera_ends_a_dive_where_it_has_come_to() {
    let mut viewer = viewer();
    viewer.control("film", "dive");
    viewer.control("time", "0.5");
    let height = viewer.camera().view.height();
    viewer.view(ViewMessage::Pan((1.0, 0.0).into()));
    assert!(viewer.stage.mode.player().is_none());
    assert!(matches!(viewer.scene().framing, Framing::View(view) if view.height() == height));
}

#[test]
fn only_escape_ends_a_lesson() {
    let mut viewer = viewer();
    viewer.control("film", "lesson");
    let lesson = viewer.scene().clone();
    viewer.zoom((100.0, 100.0).into(), 2.0);
    stroke(&mut viewer, &[(100.0, 100.0), (130.0, 100.0)]);
    for key in ["ArrowRight", "+", "-", "0", "f", "g"] {
        viewer.key(key);
    }
    viewer.send(Message::Undo);
    assert_eq!(*viewer.scene(), lesson);
    assert!(viewer.stage.mode.is_lesson());
    viewer.key("Escape");
    assert!(!viewer.stage.mode.is_lesson());
}

#[test]
fn a_loop_that_cannot_be_says_why() {
    let mut viewer = viewer();
    viewer.control("loop-map", "1");
    assert!(viewer.stage.mode.player().is_none());
    assert!(notice(&viewer).contains("flattens"));
    viewer.control("loop-map", "4");
    assert!(viewer.stage.mode.player().is_some());
    assert!(notice(&viewer).is_empty());
}

#[test]
fn a_slow_machine_gets_fewer_samples_and_a_quick_one_more() {
    let samples_at = |seconds: f64| {
        let mut viewer = viewer();
        viewer.control("film", "sway");
        let player = match &mut viewer.stage.mode {
            Mode::Play(player) => player,
            _ => unreachable!(),
        };
        for _ in 0..60 {
            player.advance(seconds, player.moving_frame());
        }
        player.moving_frame().unwrap().samples()
    };
    assert!(samples_at(0.1) * 8 < samples_at(0.016));
}

#[test]
fn a_maps_colour_stays_with_it_and_a_palette_file_is_shown_at_once() {
    let mut viewer = viewer();
    viewer.control("map-colour:2", "#010203");
    viewer.send(Message::Editor(EditorMessage::Select(0)));
    viewer.control("remove", "");
    assert_eq!(viewer.scene().colour_of(1), Rgb([1, 2, 3]));
    viewer.open_file("FIRE.MAP", b"0 0 0\n255 0 0");
    assert_eq!(viewer.scene().ink, Ink::Structure);
    assert_eq!(viewer.scene().palette.at(1.0), Rgb([255, 0, 0]));
}

#[test]
fn on_white_the_densest_parts_are_the_darkest_unless_a_palette_is_chosen() {
    let meadow = Palette::default();
    let darkest = meadow.at(0.0);
    let mut viewer = viewer();
    viewer.control("ink", "density");
    assert_eq!(viewer.scene().palette, meadow);
    assert_eq!(viewer.print_scene().palette.at(1.0), darkest);

    viewer.control("ground", "light");
    assert_eq!(viewer.scene().palette.at(1.0), darkest);
    viewer.control("ink", "structure");
    assert_eq!(viewer.scene().palette, meadow);

    viewer.control("palette", "ember");
    viewer.control("ink", "density");
    assert_eq!(viewer.scene().palette.name(), Some("ember"));
}
