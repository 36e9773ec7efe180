//! Zooms that stay on the fractal, and finding the way from where they end.

use fern::{
    Framing, Preset, Style, View,
    internal::{Address, MapExt, Orbit, SystemExt, ViewExt, nearest},
};
use kurbo::{Affine, Point, Vec2};
use rand::{RngExt, SeedableRng, rngs::Xoshiro256PlusPlus};

use super::user::{User, viewer};
use crate::{
    labels,
    message::Message,
    navigation::{Minimap, Screen, ViewMessage, Whereabouts},
    viewer::Viewer,
};

fn showing(preset: &str) -> Viewer {
    let mut viewer = viewer();
    viewer.stage.screen = Screen::new(900.0, 640.0, 1.0);
    let index = Preset::all()
        .iter()
        .position(|other| other.name() == preset);
    viewer.show_preset(index.unwrap());
    viewer
}

fn look_at(viewer: &mut Viewer, centre: Point, height: f64) {
    viewer.stage.document.change(None, |scene| {
        scene.framing = Framing::View(View::new(centre.x, centre.y, height).unwrap())
    });
}

/// The share of a coarse picture that is lit. A bare line lights under 2%.
fn fullness(viewer: &Viewer) -> f64 {
    let mut scene = viewer.scene().clone();
    scene.width = 90;
    scene.height = 64;
    scene.style = Style::Smooth;
    scene.points = Some(200_000);
    let pixels = scene.render().unwrap().to_rgba();
    pixels.chunks(4).filter(|pixel| pixel[1] > 40).count() as f64 / (90.0 * 64.0)
}

#[test]
fn sixty_careless_turns_end_on_a_full_picture() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    for (preset, leaflet) in [
        ("fern1", (-1.3, 3.4)),
        ("fern2", (1.5, 4.9)),
        ("sierpinski", (0.3, 0.2)),
        ("maple", (0.8, 0.3)),
    ] {
        for _ in 0..4 {
            let mut viewer = showing(preset);
            let mut pointer = viewer.camera().on_screen(leaflet.into());
            for _ in 0..60 {
                pointer += Vec2::new(
                    random.random_range(-8.0..8.0),
                    random.random_range(-8.0..8.0),
                );
                viewer.zoom(pointer, 1.46);
            }
            assert!(
                viewer.stage.magnification().unwrap() > 7e9,
                "{preset}: {}",
                fullness(&viewer)
            );
            assert!(fullness(&viewer) > 0.1, "{preset}: {}", fullness(&viewer));
        }
    }
}

#[test]
fn the_keyboard_alone_goes_deep_on_every_preset() {
    for preset in Preset::all() {
        let mut viewer = showing(preset.name());
        for _ in 0..60 {
            viewer.view(ViewMessage::Zoom(1.5));
        }
        assert!(
            fullness(&viewer) > 0.04,
            "{}: {}",
            preset.name(),
            fullness(&viewer)
        );
    }
}

#[test]
fn a_zoom_aimed_elsewhere_is_left_alone_and_zooming_out_retraces_the_way_in() {
    let mut viewer = showing("carpet");
    let hole = Point::new(0.5, 0.5);
    let pointer = viewer.camera().middle();
    for _ in 0..10 {
        viewer.zoom(pointer, 1.5);
    }
    assert!(viewer.camera().on_screen(hole).distance(pointer) < 1e-6);

    let mut viewer = showing("fern1");
    let before = viewer.camera();
    let pointer = viewer.camera().on_screen((-1.9, 3.0).into());
    for zoom in [1.25, 0.8] {
        viewer.zoom(pointer, zoom);
    }
    assert!(
        viewer
            .camera()
            .on_screen(hole)
            .distance(before.on_screen(hole))
            < 1e-6
    );
}

#[test]
fn the_nearest_point_is_as_near_as_any_of_the_chaos_games() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    for name in ["sierpinski", "dragon", "koch", "carpet"] {
        let system = Preset::named(name).unwrap().system().unwrap();
        let points: Vec<Point> = Orbit::new(system.choices(), system.starting_point(), 1)
            .map(|(point, _)| point)
            .take(200_000)
            .collect();
        for _ in 0..20 {
            let target = Point::new(
                random.random_range(-0.5..1.5),
                random.random_range(-0.5..1.0),
            );
            let truth = points
                .iter()
                .map(|point| point.distance(target))
                .fold(f64::MAX, f64::min);
            let found = nearest(&system, target, 0.3).map(|point| point.distance(target));
            assert!(
                found.map_or(truth > 0.29, |found| (found - truth).abs() < 0.01),
                "{name}: {found:?}, {truth}"
            );
        }
    }
}

#[test]
fn a_view_of_a_copy_is_told_that_copys_address() {
    let mut viewer = showing("fern2");
    let maps = [[3; 12].as_slice(), &[1], &[3; 3], &[2]].concat();
    let system = viewer.scene().system().clone();
    let copy = maps.iter().fold(Affine::IDENTITY, |run, &map| {
        run * system.maps()[map].affine()
    });
    let size = copy
        .transform_rect_bbox(system.bounding_box())
        .size()
        .max_side();
    // The middle of the view is the tip of the copy.
    look_at(
        &mut viewer,
        copy * Point::new(0.064 / 0.0241, 0.24 / 0.0241),
        0.9 * size,
    );
    let Some(Whereabouts::In(address)) = Whereabouts::of(&system, viewer.camera()) else {
        panic!("the view has other whereabouts")
    };
    assert_eq!(labels::chain(&address.maps), "4¹² 2 4³ 3");

    // In Cantor's set, a point's address is its digits in base 3.
    viewer.open_text("1/3 0 0 1/3 0 0\n1/3 0 0 1/3 2/3 0");
    look_at(&mut viewer, Point::new(2.0 / 3.0 + 2.0 / 81.0, 0.0), 0.004);
    let cantor = Address {
        maps: vec![1, 0, 0, 1, 0],
        overlapped: false,
    };
    assert_eq!(
        Whereabouts::of(viewer.scene().system(), viewer.camera()),
        Some(Whereabouts::In(cantor))
    );

    viewer.open_text(".7 0 0 .7 0 0\n.7 0 0 .7 .3 0\n.7 0 0 .7 .15 .3");
    look_at(&mut viewer, Point::new(0.5, 0.4), 1e-9);
    let Some(Whereabouts::In(address)) = Whereabouts::of(viewer.scene().system(), viewer.camera())
    else {
        panic!("the view has other whereabouts")
    };
    assert!(address.overlapped, "{address:?}");
    assert_eq!(address.maps.len(), 58, "{address:?}");
}

#[test]
fn an_empty_view_points_to_the_nearest_part_and_goes_there() {
    let mut viewer = showing("carpet");
    for (centre, way) in [
        ((0.6, 0.5), "to the right"),
        ((0.5, 0.35), "below"),
        ((-3.0, -3.0), "up and to the right"),
    ] {
        look_at(&mut viewer, centre.into(), 1e-10);
        let Some(Whereabouts::Beside(degrees)) =
            Whereabouts::of(viewer.scene().system(), viewer.camera())
        else {
            panic!("the view has other whereabouts")
        };
        assert_eq!(labels::way(degrees), format!(" The nearest part is {way}."));
        viewer.view(ViewMessage::ToNearest);
        assert!(fullness(&viewer) > 0.1);
        assert_eq!(viewer.camera().view.height(), 1e-10);
    }
}

#[test]
fn a_click_on_the_small_map_moves_the_marker_there_and_lands_on_the_fractal() {
    let mut viewer = showing("fern2");
    assert!(!viewer.shows_minimap());
    look_at(&mut viewer, Point::new(0.0, 0.8), 1e-9);
    let click = Point::new(0.62, 0.55);
    viewer.view(ViewMessage::ClickMinimap(click));
    let marker = Minimap::new(viewer.scene().system()).marker(viewer.camera());
    assert!(viewer.shows_minimap());
    assert!(marker.center().distance(click) < 0.03);
    assert!(fullness(&viewer) > 0.02);
    viewer.send(Message::Undo);
    assert_eq!(viewer.camera().view.centre(), Point::new(0.0, 0.8));
}
