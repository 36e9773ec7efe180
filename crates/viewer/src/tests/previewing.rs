//! What opens looks like its thumbnail.

use fern::{Ground, Ink, Preset, Scene, Style, internal::SceneJson};

use super::user::{User, viewer};
use crate::viewer::Viewer;

const SIDE: u32 = 24;

fn pixels(scene: &SceneJson) -> Vec<u8> {
    let small = Scene::from_json(scene.thumbnail(SIDE)).unwrap();
    small.render().unwrap().to_rgba()
}

/// Opens an entry, and checks it against the thumbnail that it had before.
fn open_entry(viewer: &mut Viewer, index: usize) {
    let library = viewer.library.as_ref().unwrap();
    let promised = library.picture(index, viewer.scene()).unwrap();
    viewer.control("entries", &index.to_string());
    assert_eq!(viewer.scene().style, Style::Smooth);
    assert!(pixels(&promised) == pixels(&SceneJson::of_scene(viewer.scene())));
}

#[test]
fn an_entry_opens_as_its_thumbnail_showed_it_whatever_the_look() {
    let mut viewer = viewer();
    let file = include_bytes!("../../../../examples/curves.ifs");
    viewer.open_file("curves.ifs", file);
    assert_eq!(viewer.scene().style, Style::Smooth);
    let changes = [("style", "dots"), ("ink", "maps"), ("style", "steps")];
    for (turn, (control, value)) in changes.into_iter().enumerate() {
        viewer.control(control, value);
        viewer.key("+");
        open_entry(&mut viewer, (turn + 1) % 2);
    }
    assert_eq!(viewer.scene().ink, Ink::ByMap);
}

#[test]
fn a_flames_thumbnail_has_the_flames_colours() {
    let flame = |rgb: &str| {
        format!(
            r#"<flame><xform weight="1" color="0" linear="1" coefs=".5 0 0 .5 0 0"/>
            <xform weight="1" color="0" linear="1" coefs=".5 0 0 .5 1 1"/>
            <palette count="2" format="RGB">{rgb}{rgb}</palette></flame>"#
        )
    };
    let mut viewer = viewer();
    let file = format!("<flames>{}{}</flames>", flame("FF0000"), flame("0000FF"));
    viewer.open_file("two.flame", file.as_bytes());
    open_entry(&mut viewer, 1);
    assert_eq!(viewer.scene().palette.stops()[0].to_string(), "#0000ff");
}

#[test]
fn a_single_system_keeps_the_style() {
    let mut viewer = viewer();
    viewer.open_text(".5 0 0 .5 0 0\n.5 0 0 .5 1 1");
    assert_eq!(viewer.scene().style, Style::Dots);
}

#[test]
fn the_gallery_first_shows_each_preset_at_its_best() {
    let mut viewer = viewer();
    let best = Preset::all()[5].best_scene().unwrap();
    let thumbnail = viewer.gallery.thumbnail(5, viewer.scene(), SIDE).unwrap();
    viewer.show_preset(5);
    for scene in [&thumbnail, viewer.scene()] {
        assert_eq!(scene.style, Style::Smooth);
        assert_eq!(scene.ink, Ink::Structure);
        assert_eq!(scene.palette, best.palette);
    }
}

#[test]
fn keep_my_look_gives_the_thumbnails_that_look() {
    let mut viewer = viewer();
    viewer.control("looks", "same");
    viewer.control("style", "steps");
    viewer.control("ink", "maps");
    viewer.control("ground", "light");
    let thumbnail = viewer.gallery.thumbnail(5, viewer.scene(), SIDE).unwrap();
    viewer.show_preset(5);
    for scene in [&thumbnail, viewer.scene()] {
        assert_eq!(scene.style, Style::Steps);
        assert_eq!(scene.ink, Ink::ByMap);
        assert_eq!(scene.ground, Ground::LIGHT);
    }
}

#[test]
fn a_swap_keeps_the_users_colours_but_not_another_presets() {
    let mut viewer = viewer();
    viewer.control("ink", "maps");
    viewer.key("f");
    assert_eq!(viewer.scene().ink, Ink::ByMap);

    viewer.show_preset(5);
    viewer.key("f");
    let best = Preset::all()[0].best_scene().unwrap();
    assert_eq!(viewer.scene().palette, best.palette);
}
