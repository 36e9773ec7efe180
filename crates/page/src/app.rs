//! One instance: a viewer and its canvas, and how they share out the time of each animation frame.

use web_sys::MediaQueryList;

use super::{
    canvas::Canvas,
    dom::{self, Fallible, Root},
    events::{Events, State},
    executor::Executor,
    surface::room,
};
use crate::viewer::Viewer;

/// The most work in one frame, in milliseconds.
const SLICE: f64 = 10.0;
/// After a longer gap than this, in seconds, Grow or a film carries on from where it was.
const LONGEST_GAP: f64 = 0.25;
/// Milliseconds for the first picture to reach the screen, before anything else is prepared.
pub(super) const PREPARE_DELAY: f64 = 100.0;
/// There is at most one frame on order, and none while there is nothing to do or the tab is hidden.
const FRAME: &str = "frame";

/// What lies round the picture: the whole page, or the box of a `<fern-view>`.
pub(super) trait Front: Sized + 'static {
    /// Whether a click on a fern swaps it.
    const SWAPS_ON_CLICK: bool;

    /// Opens and shuts whatever decides how much room the picture has.
    fn arrange(app: &mut App<Self>) -> Fallible;

    /// Lays the app out, and makes the DOM say what the viewer holds.
    fn refresh(app: &mut App<Self>) -> Fallible;

    /// Its own share of a frame.
    fn work(_app: &mut App<Self>, _time_left: &mut dyn FnMut() -> bool) -> Fallible {
        Ok(())
    }

    fn is_busy(_app: &App<Self>) -> bool {
        false
    }

    /// Films wait while it is not.
    fn is_on_screen(&self) -> bool {
        true
    }

    /// Whether the wheel and a finger move the picture, and do not scroll what it is in.
    fn is_engaged(_app: &App<Self>) -> bool {
        true
    }
}

pub(super) struct App<F> {
    pub root: Root,
    pub events: Events<Self>,
    pub viewer: Viewer,
    pub canvas: Canvas,
    pub front: F,
    last_frame: f64,
    stillness: Option<MediaQueryList>,
    /// It is dropped last, so that it can cancel what the others have ordered.
    pub executor: Executor,
}

/// A viewer of the first screen, for the room that there is.
pub(super) fn new_viewer(root: &Root, seed: u32) -> Fallible<Viewer> {
    let mut viewer = Viewer::new(room(root)?, seed.into()).ok_or("Fern 1 cannot be drawn.")?;
    viewer.prefers_stillness = stillness()?.as_ref().is_some_and(MediaQueryList::matches);
    Ok(viewer)
}

fn stillness() -> Fallible<Option<MediaQueryList>> {
    dom::window()?.match_media("(prefers-reduced-motion: reduce)")
}

impl<F: Front> App<F> {
    pub(super) fn new(root: &Root, viewer: Viewer, canvas: Canvas, front: F) -> Fallible<Self> {
        let (events, executor) = (Events::new(root), Executor::shared());
        Ok(Self {
            root: root.clone(),
            events,
            viewer,
            canvas,
            front,
            last_frame: 0.0,
            stillness: stillness()?,
            executor,
        })
    }

    /// Does a frame's work without waiting for the frame, so that GL can begin sooner.
    pub(super) fn work_now(&mut self) -> Fallible {
        self.lay_out()?;
        if self.events.is_pending(FRAME) {
            Ok(())
        } else {
            self.work()
        }
    }

    fn work(&mut self) -> Fallible {
        // Firefox gives a hidden tab fewer frames, not none.
        if self.viewer.closed || dom::document()?.hidden() {
            return Ok(());
        }
        let start = dom::now();
        let seconds =
            ((start - std::mem::replace(&mut self.last_frame, start)) / 1000.0).min(LONGEST_GAP);
        let time_left = &mut || dom::now() < start + SLICE;
        self.executor.collect(time_left);

        if self.front.is_on_screen() {
            self.viewer.pass_time(seconds, self.canvas.picture());
        }
        self.canvas
            .update(&mut self.viewer, &mut self.executor.queue(), seconds)?;
        F::work(self, time_left)
    }

    fn is_busy(&self) -> bool {
        (self.viewer.is_moving() && self.front.is_on_screen())
            || self.canvas.is_busy(&self.viewer)
            || F::is_busy(self)
    }

    pub(super) fn lay_out(&mut self) -> Fallible {
        self.viewer.prefers_stillness =
            self.stillness.as_ref().is_some_and(MediaQueryList::matches);
        F::arrange(self)?;
        if !self.viewer.closed {
            self.viewer.screen = room(&self.root)?.limited_to(self.canvas.surface.max_side);
        }
        Ok(())
    }
}

impl<F: Front> State for App<F> {
    fn events(&mut self) -> &mut Events<Self> {
        &mut self.events
    }

    /// Brings the page up to date with the viewer, and orders a frame if there is work to do.
    fn refresh(&mut self) -> Fallible {
        self.executor.dispatch()?;
        F::refresh(self)?;
        if self.viewer.closed {
            return Ok(());
        }
        self.canvas.follow(&self.viewer)?;
        if self.is_busy() && !self.events.is_pending(FRAME) && !dom::document()?.hidden() {
            self.events.next_frame(FRAME, Self::work)?;
        }
        Ok(())
    }
}
