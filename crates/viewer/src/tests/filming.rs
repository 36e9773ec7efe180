//! Films, as they are chosen and played.

use fern::{Framing, Ink, Palette, Rgb, internal::SceneExt};

use super::user::{User, notice, viewer};
use crate::{
    editor::EditorMessage, message::Message, mode::Mode, navigation::ViewMessage, panel::Tab,
};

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
