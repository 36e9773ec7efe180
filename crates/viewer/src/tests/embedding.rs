//! The state of `<fern-view>`.

use fern::{Framing, Palette, Style};

use super::user::User;
use crate::{embed::Embed, navigation::Screen, notice::Notice};

fn declare(embed: &mut Embed, attributes: &[(&str, &str)]) {
    let attribute = |name: &str| {
        let (_, value) = attributes.iter().find(|(other, _)| *other == name)?;
        Some(value.to_string())
    };
    embed.declare(&attribute, None);
}

fn declared(attributes: &[(&str, &str)]) -> Embed {
    let mut embed = Embed::new(Screen::new(300.0, 300.0, 1.0)).unwrap();
    declare(&mut embed, attributes);
    embed
}

#[test]
fn the_users_view_outlives_a_new_look_but_not_new_maps() {
    let mut embed = declared(&[("preset", "dragon")]);
    embed.key("+");
    let zoomed = embed.stage.scene().framing;
    assert_ne!(zoomed, Framing::Fit);

    declare(&mut embed, &[("preset", "dragon"), ("look", "smooth")]);
    assert_eq!(embed.stage.scene().framing, zoomed);
    assert_eq!(embed.stage.scene().style, Style::Smooth);

    declare(&mut embed, &[("preset", "maple"), ("look", "smooth")]);
    assert_eq!(embed.stage.scene().framing, Framing::Fit);
}

#[test]
fn on_white_the_densest_parts_are_the_darkest_unless_a_palette_is_given() {
    let meadow = Palette::default();
    let mut attributes = vec![("color", "density"), ("background", "white")];
    let embed = declared(&attributes);
    assert_eq!(embed.stage.scene().palette.at(1.0), meadow.at(0.0));

    attributes.push(("palette", "meadow"));
    assert_eq!(declared(&attributes).stage.scene().palette, meadow);
}

#[test]
fn a_wrong_attribute_is_named_until_it_is_mended() {
    let mut embed = declared(&[("look", "oil")]);
    assert!(
        matches!(embed.stage.notices.current(), Some(Notice::Error(text)) if text.starts_with("look: "))
    );
    declare(&mut embed, &[("look", "steps")]);
    assert_eq!(embed.stage.notices.current(), None);
}

#[test]
fn a_film_plays_and_pauses_and_the_pages_own_keys_do_nothing() {
    let mut embed = declared(&[("film", "sway")]);
    let before = embed.stage.scene().clone();
    for key in ["f", "g", "e", "q"] {
        embed.key(key);
    }
    assert_eq!(*embed.stage.scene(), before);
    assert!(embed.stage.mode.is_moving());
    embed.key("p");
    assert!(!embed.stage.mode.is_moving());
}

#[test]
fn no_count_can_take_the_workers_for_ever() {
    for (look, most) in [("dots", 5_000_000), ("smooth", 1_000_000_000)] {
        let embed = declared(&[("look", look), ("points", "1e15")]);
        assert_eq!(embed.stage.scene().points, Some(most), "{look}");
    }
}

#[test]
fn corners_are_declared_as_on_the_command_line() {
    let embed = declared(&[
        ("corners", "4"),
        ("middles", ""),
        ("jump", "touch"),
        ("preset", " "),
    ]);
    let dimension = embed.stage.scene().system().dimension().value();
    assert!(
        (dimension - 8f64.ln() / 3f64.ln()).abs() < 1e-6,
        "{dimension}"
    );

    for (attributes, start) in [
        ([("corners", "13"), ("jump", "0.5")], "corners: "),
        ([("corners", "5"), ("jump", "1")], "jump: "),
        ([("corners", "5"), ("turn", "left")], "turn: "),
        ([("preset", "koch"), ("centre", "")], "found centre"),
        (
            [("preset", "koch"), ("corners", "5")],
            "found preset and corners",
        ),
    ] {
        let embed = declared(&attributes);
        let notice = embed.stage.notices.current();
        assert!(
            matches!(notice, Some(Notice::Error(text)) if text.starts_with(start)),
            "{notice:?}"
        );
    }
}
