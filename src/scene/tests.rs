//! Scenes survive being stored, and damage to them never passes unnoticed.

use miniz_oxide::deflate::compress_to_vec_zlib;
use proptest::{prelude::*, test_runner::RngSeed};

use super::*;

/// What the files in tests/fixtures hold. Every field differs from its default.
fn fixture() -> Scene {
    let maps = [
        ([0.5, 0.0, 0.0, 0.5, 0.0, 0.0], Some(0.25), false),
        ([0.5, 0.0, 0.0, 1.0 / 3.0, 0.5, 0.0], None, false),
        ([0.5, -0.1, 0.1, 0.5, 0.25, 0.5], Some(0.75), false),
        ([2.0, 0.0, 0.0, 2.0, 0.0, 0.0], Some(1.0), true),
    ];
    let rows = maps.map(|(numbers, p, muted)| Row {
        muted,
        ..Row::new(Map::new(numbers, p))
    });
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

#[test]
fn version_1_opens_whole() {
    assert_eq!(
        link::decode(include_str!("../../tests/fixtures/scene-1.link").trim()),
        Ok(fixture())
    );
    assert_eq!(
        Scene::from_png(include_bytes!("../../tests/fixtures/scene-1.png")),
        Ok(Some(fixture()))
    );
}

/// The same, with all that version 2 added.
fn later_fixture() -> Scene {
    let mut scene = Scene {
        ink: Ink::Structure,
        translucent: Some([1.5, 0.3]),
        ..fixture()
    };
    scene.palette = "#102030,#ff8800,#ffffff".parse().unwrap();
    scene.set_map_colours(&[Rgb([1, 2, 3])]).unwrap();
    scene
        .set_places(&[(0.25, None), (1.0, Some(0.125))])
        .unwrap();
    let palette = "#000000,#00ff00".parse().ok();
    scene.script = Some(Script::Morph {
        name: "Other".into(),
        rows: scene.rows[1..].into(),
        palette,
        and_back: true,
    });
    scene
}

#[test]
fn version_2_opens_whole() {
    assert_eq!(
        link::decode(include_str!("../../tests/fixtures/scene-2.link").trim()),
        Ok(later_fixture())
    );
    assert_eq!(
        Scene::from_png(include_bytes!("../../tests/fixtures/scene-2.png")),
        Ok(Some(later_fixture()))
    );
    assert!(link::encode(&fixture()).starts_with("scene=1."));
    for script in [
        Script::Dive,
        Script::Loop(None),
        Script::Loop(Some(2)),
        Script::Sway,
        Script::Lesson(Shape::Letter),
    ] {
        let scene = Scene {
            script: Some(script),
            ..fixture()
        };
        assert_eq!(link::decode(&link::encode(&scene)), Ok(scene));
    }
}

#[test]
fn a_link_survives_mail_and_prose() {
    let fragment = link::encode(&fixture());
    let pasted = format!(
        "\u{feff}See <https://example.org/fern.html#{}\r\n{}>.",
        &fragment[..40],
        &fragment[40..]
    );
    assert_eq!(
        link::fragment_of(&pasted).map(link::decode),
        Some(Ok(fixture()))
    );
}

#[test]
fn the_documented_example_opens() {
    let manual = include_str!("../../docs/scene.md");
    let json = manual
        .split("```json")
        .nth(1)
        .and_then(|rest| rest.split("```").next())
        .unwrap();
    assert_eq!(Scene::from_json(json.as_bytes()).unwrap().rows().len(), 3);
}

#[test]
fn errors_name_the_cause() {
    let json = fixture().to_json();
    for (from, to, cause) in [
        ("\"fern\":1", "\"fern\":3", "newer"),
        ("\"fern\":1,", "", "no version"),
        ("\"muted\":[4]", "\"muted\":[1,2,3]", "diverges"),
        ("[48,32]", "[48,20000]", "height 20000"),
        ("\"smooth\"", "\"oil\"", "\"style\""),
        ("1.25", "0", "gamma 0"),
    ] {
        let error = Scene::from_json(json.replace(from, to).as_bytes())
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_link_that_unpacks_without_end_is_refused() {
    use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
    let bomb = URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&vec![b' '; 1 << 22], 6));
    assert!(
        link::decode(&format!("scene=1.{bomb}"))
            .unwrap_err()
            .to_string()
            .contains("too large")
    );
}

#[test]
fn a_changed_or_cut_link_or_png_never_opens_as_another_scene() {
    let (fragment, png) = (
        link::encode(&fixture()),
        include_bytes!("../../tests/fixtures/scene-1.png"),
    );
    for at in 0..fragment.len() {
        assert!(link::decode(&fragment[..at]).is_err());
        let changed = format!("{}A{}", &fragment[..at], &fragment[at + 1..]);
        assert!(
            link::decode(&changed)
                .ok()
                .is_none_or(|scene| scene == fixture())
        );
    }
    for at in 0..png.len() {
        let mut changed = png.to_vec();
        changed[at] ^= 4;
        for bytes in [&changed, &png[..at]] {
            assert!(
                Scene::from_png(bytes)
                    .ok()
                    .flatten()
                    .is_none_or(|scene| scene == fixture())
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn links_keep_every_bit(
        linear in prop::array::uniform4(-0.45..0.45),
        [e, f, x, y] in prop::array::uniform4(-1e6..1e6),
        height in 1e-13..1e-9,
        name in "\\PC{0,30}",
        seed: u64,
    ) {
        let ([a, b, c, d], framing) = (linear, Framing::View(View::new(x, y, height).unwrap()));
        let system = System::new(vec![Map::new([a, b, c, d, e, f], Some(height))]).unwrap();
        let scene = Scene { name, seed, framing, ..Scene::new(system) };
        prop_assert_eq!(link::decode(&link::encode(&scene)), Ok(scene));
    }

    #[test]
    fn damaged_json_is_refused_or_usable(at in 0..300usize, gone in 0..6usize, new in "[-0-9e.,\\[\\]\"nul]{0,5}") {
        let mut json = fixture().to_json().into_bytes();
        json.splice(at..at + gone, new.bytes());
        prop_assert!(Scene::from_json(&json).ok().is_none_or(|scene| scene.check().is_ok()));
    }
}
