//! Owns the page's state, and shares out the time of each animation frame.

use super::{
    Fallible,
    canvas::Canvas,
    controls, dom, events, files,
    memory::Memory,
    pointer,
    show::{self, Shown},
};
use crate::viewer::Viewer;

/// The most work in one frame, in milliseconds.
const SLICE: f64 = 10.0;
/// After a longer gap than this, in seconds, Grow carries on from where it was.
const LONGEST_GAP: f64 = 0.25;

/// Milliseconds for the first fern to reach the screen, before the second is prepared.
const PREPARE_DELAY: i32 = 100;

pub(super) struct App {
    pub viewer: Viewer,
    pub canvas: Canvas,
    pub memory: Memory,
    pub saving: Option<files::Saving>,
    pub shown: Shown,
    /// There is at most one frame on order, and none while there is nothing to do or the tab is hidden.
    on_frame: js_sys::Function,
    frame_ordered: bool,
    last_frame: f64,
}

pub(super) fn launch() -> Fallible {
    let seed = getrandom::u32().map_err(|_| "The browser gave no random numbers.")?;
    let mut viewer = Viewer::new(Canvas::measure()?, seed.into()).map_err(|error| error.to_string())?;
    let memory = Memory::recall(&mut viewer)?;
    let canvas = Canvas::new(&viewer)?;
    let on_frame = events::callback(|app, _| {
        app.frame_ordered = false;
        app.work()
    });
    let shown = Shown::default();
    events::install(App {
        viewer,
        canvas,
        memory,
        saving: None,
        shown,
        on_frame,
        frame_ordered: false,
        last_frame: 0.0,
    });

    // The fern comes before all else.
    events::with_app(App::work_now);
    events::with_app(|app| app.memory.offer(&mut app.viewer));
    events::after(PREPARE_DELAY, |app, _| {
        app.viewer.prepare_swap();
        Ok(())
    })?;
    events::listen(dom::document()?.as_ref(), "visibilitychange", |_, _: web_sys::Event| Ok(()))?;
    pointer::listen()?;
    controls::listen()?;
    files::listen()
}

impl App {
    /// Brings the page up to date with the viewer, and orders a frame if there is work to do.
    pub(super) fn refresh(&mut self) -> Fallible {
        self.memory.write(&mut self.viewer)?;
        let focused = dom::focused();
        self.lay_out()?;
        if self.viewer.closed {
            return Ok(());
        }
        self.shown.update(&self.viewer, &self.canvas, self.saving.as_ref())?;
        show::rescue_focus(focused, &self.viewer)?;
        self.canvas.follow(&self.viewer)?;
        let busy =
            self.canvas.is_busy(&self.viewer) || self.saving.is_some() || self.shown.gallery.is_busy(&self.viewer);
        if busy && !self.frame_ordered && !dom::document()?.hidden() {
            dom::window()?.request_animation_frame(&self.on_frame)?;
            self.frame_ordered = true;
        }
        Ok(())
    }

    /// Does a frame's work without waiting for the frame, so that GL can begin sooner.
    pub(super) fn work_now(&mut self) -> Fallible {
        self.lay_out()?;
        if self.frame_ordered { Ok(()) } else { self.work() }
    }

    fn lay_out(&mut self) -> Fallible {
        self.shown.arrange(&self.viewer)?;
        if !self.viewer.closed {
            self.viewer.screen = Canvas::measure()?;
        }
        Ok(())
    }

    /// The picture has first call on the slice, and then whatever is being saved, and then the gallery.
    fn work(&mut self) -> Fallible {
        // Firefox gives a hidden tab fewer frames, not none.
        if self.viewer.closed || dom::document()?.hidden() {
            return Ok(());
        }
        let start = dom::now();
        let seconds = ((start - std::mem::replace(&mut self.last_frame, start)) / 1000.0).min(LONGEST_GAP);
        // Grow never ends, so it must leave time for the others.
        let others_wait = self.saving.is_some() || self.shown.gallery.is_busy(&self.viewer);
        let share = if others_wait { SLICE / 2.0 } else { SLICE };
        self.canvas.work(&mut self.viewer, seconds, &mut || dom::now() < start + share)?;

        let time_left = &mut || dom::now() < start + SLICE;
        files::continue_saving(self, time_left)?;
        self.shown.gallery.work(&self.viewer, time_left)
    }
}
