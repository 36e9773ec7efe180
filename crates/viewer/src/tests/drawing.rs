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
        (0..turns).take_while(|_| self.queue.run_here()).count();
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
    assert!(first.suits_gl_points() && first.dots() == 100_000);
    viewer.key("c");
    viewer.look(LookMessage::Ground(Ground::LIGHT));
    assert_eq!(viewer.stage.request(), first);
    viewer.view(ViewMessage::Zoom(2.0));
    assert!(!viewer.stage.request().suits_gl_points());
}

#[test]
fn smooth_shows_a_draft_and_then_rests_on_the_commands_picture() {
    for ink in [Ink::Green(0), Ink::ByMap] {
        let (mut viewer, mut canvas) = (viewer(), Canvas::default());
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

        let (compositor, mut ours) = (
            Compositor::new(ink.on(Ground::DARK), Ground::DARK),
            Vec::new(),
        );
        (0..300).for_each(|row| compositor.row::<4>(canvas.layer(), row, &mut ours));
        assert!(ours == viewer.export_scene().render().unwrap().to_rgba());
    }
}

#[test]
fn a_gesture_that_never_rests_still_gets_pictures() {
    let (mut viewer, mut canvas) = (viewer(), Canvas::default());
    let frames = (0..60).map(|_| {
        viewer.view(ViewMessage::Zoom(1.01));
        canvas.frame(&mut viewer, 0.016, 10)
    });
    assert!(frames.filter(|&fresh| fresh).count() > 5);
}

#[test]
fn an_empty_view_says_so_in_every_style() {
    let (mut viewer, mut canvas) = (viewer(), Canvas::default());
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
    let (mut viewer, mut canvas) = (viewer(), Canvas::default());
    viewer.key("g");
    assert!(canvas.frame(&mut viewer, 0.0, 0));
    let origin = viewer.camera().on_screen((0.0, 0.0).into());
    let lit = canvas
        .layer()
        .bytes
        .iter()
        .enumerate()
        .filter(|(_, ink)| **ink > 0);
    let distances: Vec<f64> = lit
        .map(|(at, _)| origin.distance(((at % 400) as f64, (299 - at / 400) as f64).into()))
        .collect();
    assert!(!distances.is_empty() && distances.iter().all(|&distance| distance < 7.0));

    let mut counts = Vec::new();
    for _ in 0..20 {
        viewer.key("c");
        (0..4).for_each(|_| _ = canvas.frame(&mut viewer, 0.25, usize::MAX));
        counts.push(canvas.display.picture().unwrap().request.dots());
    }
    assert!(
        counts.is_sorted() && counts[0] < 6 && counts[19] > 5_000_000,
        "{counts:?}"
    );
    viewer.key("p");
    assert_eq!(canvas.finish(&mut viewer), 1);
    assert!(
        !canvas.frame(&mut viewer, 0.25, usize::MAX)
            && !canvas.display.is_busy(&viewer.stage.request())
    );
}

#[test]
fn an_export_is_the_commands_file_and_its_progress_only_rises() {
    let (mut viewer, mut queue) = (viewer(), Queue::default());
    for _ in 0..3 {
        viewer.key("s");
        let (scene, mut bytes, mut progress) = (viewer.export_scene(), Vec::new(), Vec::new());
        let mut export = Export::new(scene.clone(), &mut queue);
        while !export.encode(&mut bytes, &mut || false).unwrap() {
            progress.push((export.progress() * 100.0) as u32);
            queue.run_here();
        }
        let mut expected = Vec::new();
        scene.render().unwrap().write_png(&mut expected).unwrap();
        assert!(bytes == expected && progress[0] < 5 && progress[progress.len() - 1] > 95);
        assert!(progress.is_sorted(), "{}", scene.style);
        assert_eq!(Scene::from_png(&bytes), Ok(Some(scene)));
    }
}
