//! Scenes survive being stored, and damage to them never passes unnoticed.

use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use miniz_oxide::deflate::compress_to_vec_zlib;
use proptest::{prelude::*, test_runner::RngSeed};

use super::*;
use crate::{
    sample::View,
    system::{Map, System},
};

const LINK_1: &str = include_str!("../../tests/fixtures/scene-1.link");
const LINK_2: &str = include_str!("../../tests/fixtures/scene-2.link");
const PNG_1: &[u8] = include_bytes!("../../tests/fixtures/scene-1.png");
const PNG_2: &[u8] = include_bytes!("../../tests/fixtures/scene-2.png");

/// What the files of version 1 hold. Every field differs from its default.
fn fixture() -> Scene {
    let maps = [
        Map::new([0.5, 0.0, 0.0, 0.5, 0.0, 0.0], Some(0.25)),
        Map::new([0.5, 0.0, 0.0, 1.0 / 3.0, 0.5, 0.0], None),
        Map::new([0.5, -0.1, 0.1, 0.5, 0.25, 0.5], Some(0.75)),
        Map::new([2.0, 0.0, 0.0, 2.0, 0.0, 0.0], Some(1.0)),
    ];
    let mut rows = maps.map(Row::new);
    rows[3].muted = true;
    Scene {
        name: "Größe \"1\" <b>".into(),
        width: 48,
        height: 32,
        framing: Framing::View(View::new(3.0000000000000004e-13, 1e-13, 1e-12).unwrap()),
        style: Style::Smooth,
        points: Some(50_000),
        iters: Some(3),
        dot_size: 2,
        ink: Ink::Solid(Rgb([0x10, 0x80, 0xf0])),
        ground: Ground::Transparent,
        exposure: -0.5,
        gamma: 1.25,
        seed: u64::MAX - 1,
        ..Scene::from_rows(rows.to_vec()).unwrap()
    }
}

/// The same, with all that version 2 added.
fn later_fixture() -> Scene {
    let mut scene = fixture();
    scene.ink = Ink::Structure;
    scene.translucent = Some([1.5, 0.3]);
    scene.palette = "#102030,#ff8800,#ffffff".parse().unwrap();
    scene.set_map_colours(&[Rgb([1, 2, 3])]).unwrap();
    let places = [(0.25, None), (1.0, Some(0.125))];
    scene.set_places(&places).unwrap();
    scene.script = Some(Script::Morph {
        name: "Other".into(),
        rows: scene.rows[1..].into(),
        palette: Some("#000000,#00ff00".parse().unwrap()),
        and_back: true,
    });
    scene
}

#[test]
fn version_1_opens_whole() {
    assert_eq!(Scene::from_link(LINK_1), Ok(fixture()));
    assert_eq!(Scene::from_png(PNG_1), Ok(Some(fixture())));
}

#[test]
fn version_2_opens_whole() {
    assert_eq!(Scene::from_link(LINK_2), Ok(later_fixture()));
    assert_eq!(Scene::from_png(PNG_2), Ok(Some(later_fixture())));
}

#[test]
fn a_scene_is_stored_in_the_oldest_version_that_holds_it() {
    let link = fixture().to_link();
    assert!(link.starts_with("#scene=1."), "{link}");
    let link = later_fixture().to_link();
    assert!(link.starts_with("#scene=2."), "{link}");
}

#[test]
fn every_film_survives_a_link() {
    for script in [
        Script::Dive,
        Script::Loop(None),
        Script::Loop(Some(2)),
        Script::Sway,
        Script::Lesson(Shape::Square),
        Script::Lesson(Shape::Face),
        Script::Lesson(Shape::Letter),
        later_fixture().script.unwrap(),
    ] {
        let mut scene = fixture();
        scene.script = Some(script);
        assert_eq!(Scene::from_link(&scene.to_link()), Ok(scene));
    }
}

#[test]
fn a_link_survives_mail_and_prose() {
    let link = fixture().to_link();
    let (first_line, second_line) = link.split_at(41);
    let pasted =
        format!("\u{feff}See <https://example.org/fern.html{first_line}\r\n{second_line}>.");
    assert!(link::fragment_of(&pasted).is_some());
    assert_eq!(Scene::from_link(&pasted), Ok(fixture()));
}

#[test]
fn the_documented_example_opens() {
    let manual = include_str!("../../docs/scene.md");
    let (_, from_example) = manual.split_once("```json").unwrap();
    let (json, _) = from_example.split_once("```").unwrap();
    assert_eq!(Scene::from_json(json).unwrap().rows().len(), 3);
}

#[test]
fn muting_the_only_weighted_map_leaves_the_others_to_their_areas() {
    let half = [0.5, 0.0, 0.0, 0.5, 0.0, 0.0];
    let mut rows = [1.0, 0.0, 0.0].map(|p| Row::new(Map::new(half, Some(p))));
    rows[0].muted = true;
    let scene = Scene::from_rows(rows.to_vec()).unwrap();
    assert_eq!(scene.system().probabilities(), [0.0, 0.5, 0.5]);
}

#[test]
fn a_thumbnail_is_a_small_still_of_the_same_view_in_the_same_colours() {
    let json = SceneJson::of_scene(&later_fixture()).thumbnail(10);
    let expected = Scene {
        name: String::new(),
        script: None,
        width: 10,
        height: 10,
        points: Some(6400),
        iters: None,
        dot_size: 1,
        translucent: None,
        exposure: 0.7,
        seed: 0,
        ..later_fixture()
    };
    assert_eq!(Scene::from_json(json), Ok(expected));
}

#[test]
fn errors_name_the_cause() {
    let json = fixture().to_json();
    for (from, to, cause) in [
        (r#""fern":1"#, r#""fern":4"#, "newer"),
        (r#""fern":1,"#, "", "no version"),
        (r#""muted":[4]"#, r#""muted":[1,2,3]"#, "diverges"),
        ("[48,32]", "[48,20000]", "height 20000"),
        ("smooth", "oil", r#""style""#),
        ("1.25", "0", "gamma 0"),
    ] {
        let error = Scene::from_json(json.replace(from, to)).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_link_that_unpacks_to_megabytes_is_refused() {
    let spaces = vec![b' '; 4 << 20];
    let body = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&spaces, 6));
    let error = Scene::from_link(&format!("scene=1.{body}")).unwrap_err();
    assert!(error.to_string().contains("too large"), "{error}");
}

#[test]
fn a_changed_or_cut_link_never_opens_as_another_scene() {
    let link = fixture().to_link();
    for at in 0..link.len() {
        assert!(Scene::from_link(&link[..at]).is_err(), "cut at {at}");

        let mut changed = link.clone();
        changed.replace_range(at..=at, "A");
        if let Ok(scene) = Scene::from_link(&changed) {
            assert_eq!(scene, fixture(), "changed at {at}");
        }
    }
}

#[test]
fn a_changed_or_cut_png_never_opens_as_another_scene() {
    for at in 0..PNG_1.len() {
        if let Ok(Some(scene)) = Scene::from_png(&PNG_1[..at]) {
            assert_eq!(scene, fixture(), "cut at {at}");
        }

        let mut changed = PNG_1.to_vec();
        changed[at] ^= 4;
        if let Ok(Some(scene)) = Scene::from_png(&changed) {
            assert_eq!(scene, fixture(), "changed at {at}");
        }
    }
}

/// The same cases on every run, and no files left behind.
fn repeatable() -> ProptestConfig {
    ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    }
}

proptest! {
    #![proptest_config(repeatable())]

    #[test]
    fn links_keep_every_bit(
        [a, b, c, d] in prop::array::uniform4(-0.45..0.45),
        [e, f, x, y] in prop::array::uniform4(-1e6..1e6),
        height in 1e-13..1e-9,
        name in "\\PC{0,30}",
        seed: u64,
    ) {
        let map = Map::new([a, b, c, d, e, f], Some(height));
        let mut scene = Scene::new(System::new(vec![map]).unwrap());
        scene.name = name;
        scene.seed = seed;
        scene.framing = Framing::View(View::new(x, y, height).unwrap());
        prop_assert_eq!(Scene::from_link(&scene.to_link()), Ok(scene));
    }

    #[test]
    fn damaged_json_is_refused_or_can_be_stored_again(
        at in 0..300usize,
        removed in 0..6usize,
        inserted in "[-0-9e.,\\[\\]\"nul]{0,5}",
    ) {
        let mut json = fixture().to_json().into_bytes();
        json.splice(at..at + removed, inserted.bytes());
        if let Ok(scene) = Scene::from_json(&json) {
            prop_assert_eq!(scene.check(), Ok(()));
            prop_assert_eq!(Scene::from_json(scene.to_json()), Ok(scene));
        }
    }
}
