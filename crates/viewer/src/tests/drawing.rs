//! The pictures that the canvas gets, and a saved PNG.

use fern::{
    Ground, Ink, Scene, Style,
    internal::{Compositor, InkExt, Layer, Queue},
};

use super::user::{User, viewer};
use crate::{
    look::LookMessage, navigation::ViewMessage, picture::Display, save::Export, viewer::Viewer,
};

/// A canvas that is drawn on without workers.
#[derive(Default)]
pub(super) struct Canvas {
    pub display: Display,
    queue: Queue,
}

impl Canvas {
    /// One animation frame with time for `turns` of work. Returns whether it brought a new picture.
    fn frame(&mut self, viewer: &mut Viewer, seconds: f64, turns: usize) -> bool {
        for _ in 0..turns {
            if !self.queue.run_here() {
                break;
            }
        }
        viewer.pass_time(seconds, self.display.picture());
        self.display
            .update(&viewer.stage.request(), &mut self.queue, seconds)
            .unwrap()
    }

    /// Works until there is no more to do, and returns how many pictures were shown.
    pub(super) fn finish(&mut self, viewer: &mut Viewer) -> usize {
        let mut pictures = 0;
        while self.display.is_busy(&viewer.stage.request()) {
            pictures += usize::from(self.frame(viewer, 0.0, 10));
        }
        pictures
    }

    pub(super) fn layer(&self) -> &Layer {
        self.display.picture().unwrap().layer.as_ref().unwrap()
    }
}

#[test]
fn the_first_screen_suits_gl_points_and_its_colours_need_no_new_picture() {
    let mut viewer = viewer();
    let first = viewer.stage.request();
    assert!(first.suits_gl_points());
    assert_eq!(first.dots(), 100_000);
    viewer.key("c");
    viewer.look(LookMessage::Ground(Ground::LIGHT));
    assert_eq!(viewer.stage.request(), first);
    viewer.view(ViewMessage::Zoom(2.0));
    assert!(!viewer.stage.request().suits_gl_points());
}

#[test]
fn smooth_shows_a_draft_and_then_rests_on_the_commands_picture() {
    for ink in [Ink::Green(0), Ink::ByMap] {
        let mut viewer = viewer();
        let mut canvas = Canvas::default();
        viewer.look(LookMessage::Style(Style::Smooth));
        viewer.look(LookMessage::Ink(ink));
        viewer.view(ViewMessage::Zoom(3.0));
        assert_eq!(canvas.finish(&mut viewer), 2);
        viewer.look(LookMessage::Exposure(1.5));
        assert_eq!(
            canvas.finish(&mut viewer),
            1,
            "the last picture serves as the draft"
        );

        let compositor = Compositor::new(ink.on(Ground::DARK), Ground::DARK);
        let mut ours = Vec::new();
        for row in 0..300 {
            compositor.row::<4>(canvas.layer(), row, &mut ours);
        }
        assert!(ours == viewer.export_scene().render().unwrap().to_rgba());
    }
}

#[test]
fn a_gesture_that_never_rests_still_gets_pictures() {
    let mut viewer = viewer();
    let mut canvas = Canvas::default();
    let mut pictures = 0;
    for _ in 0..60 {
        viewer.view(ViewMessage::Zoom(1.01));
        if canvas.frame(&mut viewer, 0.016, 10) {
            pictures += 1;
        }
    }
    assert!(pictures > 5, "{pictures}");
}

#[test]
fn an_empty_view_says_so_in_every_style() {
    let mut viewer = viewer();
    let mut canvas = Canvas::default();
    viewer.zoom((5.0, 5.0).into(), 100.0);
    for _ in 0..3 {
        viewer.key("s");
        canvas.finish(&mut viewer);
        assert!(
            viewer
                .remark(canvas.display.picture())
                .unwrap()
                .starts_with("Nothing lies in this view")
        );
    }
}

#[test]
fn grow_starts_at_the_origin_speeds_up_pauses_and_outlives_a_new_green() {
    let mut viewer = viewer();
    let mut canvas = Canvas::default();
    viewer.key("g");
    assert!(canvas.frame(&mut viewer, 0.0, 0));
    let origin = viewer.camera().on_screen((0.0, 0.0).into());
    let mut distances = Vec::new();
    for (index, &ink) in canvas.layer().bytes.iter().enumerate() {
        // The layer's rows go from the bottom up.
        let pixel = ((index % 400) as f64, (299 - index / 400) as f64);
        if ink > 0 {
            distances.push(origin.distance(pixel.into()));
        }
    }
    assert!(!distances.is_empty());
    assert!(distances.iter().all(|&distance| distance < 7.0));

    let mut counts = Vec::new();
    for _ in 0..20 {
        viewer.key("c");
        for _ in 0..4 {
            canvas.frame(&mut viewer, 0.25, usize::MAX);
        }
        counts.push(canvas.display.picture().unwrap().request.dots());
    }
    assert!(counts.is_sorted(), "{counts:?}");
    assert!(counts[0] < 6, "{counts:?}");
    assert!(counts[19] > 5_000_000, "{counts:?}");
    viewer.key("p");
    assert_eq!(canvas.finish(&mut viewer), 1);
    assert!(!canvas.frame(&mut viewer, 0.25, usize::MAX));
    assert!(!canvas.display.is_busy(&viewer.stage.request()));
}

#[test]
fn an_export_is_the_commands_file_and_its_progress_only_rises() {
    let mut viewer = viewer();
    let mut queue = Queue::default();
    for _ in 0..3 {
        viewer.key("s");
        let scene = viewer.export_scene();
        let mut bytes = Vec::new();
        let mut progress = Vec::new();
        let mut export = Export::new(scene.clone(), &mut queue);
        while !export.encode(&mut bytes, &mut || false).unwrap() {
            progress.push((export.progress() * 100.0) as u32);
            queue.run_here();
        }
        let mut expected = Vec::new();
        scene.render().unwrap().write_png(&mut expected).unwrap();
        assert!(bytes == expected);
        assert!(progress[0] < 5);
        assert!(progress[progress.len() - 1] > 95);
        assert!(progress.is_sorted(), "{}", scene.style);
        assert_eq!(Scene::from_png(&bytes), Ok(Some(scene)));
    }
}
