//! Dragging, pinching and zooming, and their limits.

use kurbo::Point;

use super::user::{User, stroke, viewer};
use crate::{
    labels::times,
    navigation::{Screen, ViewMessage},
};

#[test]
fn zoom_keeps_the_point_under_the_pointer_down_to_the_limit() {
    let mut viewer = viewer();
    // A corner of the gasket.
    viewer.open_text(".5 0 0 .5 .5 .5\n.5 0 0 .5 1 .5\n.5 0 0 .5 .5 1");
    let target = Point::new(1.0, 1.0);
    let pointer = viewer.camera().on_screen(target);
    for _ in 0..40 {
        viewer.zoom(viewer.camera().on_screen(target), 2.0);
        assert!(viewer.camera().on_screen(target).distance(pointer) < 0.05);
    }
    assert!((viewer.stage.magnification().unwrap() / 2f64.powi(40) - 1.0).abs() < 1e-9);
    assert_eq!(viewer.remark(None), None);

    for _ in 0..40 {
        viewer.zoom(pointer, 2.0);
    }
    assert!(viewer.remark(None).unwrap().contains("run out of digits"));
    let at_limit = viewer.camera();
    viewer.zoom(pointer, 2.0);
    assert_eq!(viewer.camera(), at_limit);
    assert!(viewer.export_scene().render().is_ok());
}

#[test]
fn a_drag_carries_the_picture_and_is_no_click() {
    let mut viewer = viewer();
    let before = viewer.camera();
    let point = Point::new(1.0, 5.0);
    stroke(
        &mut viewer,
        &[(100.0, 100.0), (102.0, 100.0), (160.0, 80.0)],
    );
    assert!(
        (viewer.camera().on_screen(point) - before.on_screen(point) - (60.0, -20.0).into())
            .length()
            < 1e-9
    );
    // Even one that ends where it began.
    stroke(
        &mut viewer,
        &[(100.0, 100.0), (140.0, 100.0), (100.0, 100.0)],
    );
    assert_eq!(viewer.preset(), Some(0));
}

#[test]
fn away_from_the_fractal_a_pinch_keeps_both_fingers_on_their_points() {
    let mut viewer = viewer();
    let before = viewer.camera();
    let points = [Point::new(-7.0, 3.0), Point::new(-5.0, 3.0)];
    let [left, right] = points.map(|point| before.on_screen(point));
    let ends = [left + (-30.0, 10.0), right + (70.0, 10.0)];
    viewer.press(1, left, true, None);
    viewer.press(2, right, true, None);
    viewer.drag(1, ends[0], true);
    viewer.drag(2, left + (40.0, 10.0) + (right - left), true);
    viewer.drag(2, ends[1], true);
    for finger in [1, 2] {
        viewer.release(finger);
    }
    viewer.click();
    assert_eq!(viewer.preset(), Some(0));
    for (point, end) in points.into_iter().zip(ends) {
        let place = viewer.camera().on_screen(point);
        assert!(place.distance(end) < 3.0, "{place} and {end}");
        // The old picture, moved as the page moves it, lines up with the new view.
        assert!((viewer.camera().placing(before) * before.on_screen(point)).distance(place) < 1e-9);
    }
}

#[test]
fn zooming_out_stops_and_fit_comes_back() {
    let mut viewer = viewer();
    let fitted = viewer.camera();
    for _ in 0..100 {
        viewer.view(ViewMessage::Zoom(0.5));
    }
    assert_eq!(viewer.stage.magnification(), Some(1.0 / 64.0));
    viewer.key("0");
    assert_eq!(viewer.camera(), fitted);
    assert_eq!(viewer.stage.magnification(), None);
}

#[test]
fn a_system_that_contracts_only_on_average_zooms_as_far_as_any() {
    let mut viewer = viewer();
    viewer.open_text("1.1 0 0 1.1 0 0 .3\n.3 0 0 .3 1 1 .7");
    for _ in 0..40 {
        viewer.view(ViewMessage::Zoom(2.0));
    }
    assert!(viewer.stage.magnification().unwrap() > 1e12);
    assert!(viewer.remark(None).is_none());
}

#[test]
fn magnifications_read_well() {
    assert_eq!(
        [0.016, 1.0, 2.54, 1234.4, 9.99e11].map(times),
        ["0.016×", "1×", "2.5×", "1,234×", "1.0 × 10¹²"]
    );
}

#[test]
fn the_canvas_keeps_its_shape_within_the_drivers_limit() {
    let mut viewer = viewer();
    viewer.stage.screen = Screen::new(1920.0, 1080.0, 2.0).limited_to(2048);
    assert_eq!(viewer.stage.pixels(), (2048, 1152));
}
