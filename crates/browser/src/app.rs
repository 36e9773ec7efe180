//! One instance: its state and its canvas, and how they share out the time of each animation frame.

use std::{cell::RefCell, rc::Rc};

use fern_viewer::{HostMessage, Message, Stage, editor::MapHandle};
use kurbo::Point;
use web_sys::{Event, MediaQueryList};

use crate::{
    canvas::Canvas,
    dom::{self, Fallible, Root},
    events::{self, Events, State},
    screen,
    surface::Surface,
    workers::Painters,
};

/// The most work in one frame, in milliseconds. A frame lasts about 16, and the browser needs the rest.
const SLICE: f64 = 10.0;
/// After a longer gap than this, in seconds, Grow or a film carries on from where it was.
const LONGEST_GAP: f64 = 0.25;
/// Milliseconds for the first picture to reach the screen, before the workers are started.
const WORKER_DELAY: f64 = 100.0;
/// There is at most one frame on order, and none while there is nothing to do or the tab is hidden.
const FRAME: &str = "frame";

/// What lies round the picture, with the state behind it: the whole page, or the box of a `<fern-view>`.
pub trait Front: Sized + 'static {
    fn stage(&self) -> &Stage;

    fn update(&mut self, message: Message);

    /// Opens and shuts whatever decides how much room the picture has.
    fn arrange(app: &mut App<Self>) -> Fallible;

    /// Lays the app out, and makes the DOM say what the state holds.
    fn refresh(app: &mut App<Self>) -> Fallible;

    /// Its own share of a frame.
    fn work(_app: &mut App<Self>, _time_left: &mut dyn FnMut() -> bool) -> Fallible {
        Ok(())
    }

    /// Whether it has work of its own for another frame.
    fn is_busy(&self) -> bool {
        false
    }

    /// Nothing is measured or drawn while it is.
    fn is_closed(&self) -> bool {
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

    /// The editor's handle that an event happened to.
    fn handle_of(&self, _event: &Event) -> Option<MapHandle> {
        None
    }

    /// The CSS cursor for a point of the picture, where a press would do something other than pan.
    fn cursor(&self, _at: Point) -> Option<&'static str> {
        None
    }
}

pub struct App<F> {
    pub root: Root,
    pub events: Events<Self>,
    pub canvas: Canvas,
    pub front: F,
    /// When the last frame's work began, in milliseconds.
    last_frame: f64,
    stillness: Option<MediaQueryList>,
    /// It is dropped last, so that it can cancel what the others have ordered.
    pub painters: Painters,
}

impl<F: Front> App<F> {
    /// It is shared with its own listeners, which hold it only weakly.
    pub fn new(root: &Root, surface: Surface, mut front: F) -> Fallible<Rc<RefCell<Self>>> {
        let stillness = dom::window()?.match_media("(prefers-reduced-motion: reduce)")?;
        front.update(stillness_message(stillness.as_ref()));
        Ok(events::connect(Self {
            root: root.clone(),
            events: Events::new(root),
            canvas: Canvas::on(surface),
            front,
            last_frame: 0.0,
            stillness,
            painters: Painters::shared(),
        }))
    }

    pub fn send(&mut self, message: Message) {
        self.front.update(message);
    }

    /// Until they are ready, and wherever they are forbidden, pictures are drawn on this thread.
    pub fn start_workers_soon(&mut self, worker_script: String) -> Fallible {
        self.events.after("workers", WORKER_DELAY, move |app| {
            app.painters.start(&worker_script);
            Ok(())
        })
    }

    /// Does a frame's work without waiting for the frame, so that GL can begin sooner.
    pub fn work_now(&mut self) -> Fallible {
        self.lay_out()?;
        if self.events.is_pending(FRAME) {
            Ok(())
        } else {
            self.work()
        }
    }

    /// Arranges the front, and measures the room that this leaves for the picture.
    pub fn lay_out(&mut self) -> Fallible {
        self.send(stillness_message(self.stillness.as_ref()));
        F::arrange(self)?;
        if self.front.is_closed() {
            Ok(())
        } else {
            self.measure()
        }
    }

    pub fn measure(&mut self) -> Fallible {
        let room = screen::measure(&self.root)?.limited_to(self.canvas.surface.max_side);
        self.send(Message::Host(HostMessage::Resized(room)));
        Ok(())
    }

    /// Brings the canvas a step nearer to what the stage wants. `seconds` have passed since the last step.
    pub fn paint(&mut self, seconds: f64) -> Fallible {
        let outcome =
            self.canvas
                .update(self.front.stage(), &mut self.painters.queue(), seconds)?;
        if let Err(problem) = outcome {
            self.send(Message::error(format!(
                "The picture cannot be drawn: {problem}."
            )));
        }
        self.canvas.follow(self.front.stage())
    }

    fn work(&mut self) -> Fallible {
        // Firefox gives a hidden tab fewer frames, not none.
        if self.front.is_closed() || dom::document()?.hidden() {
            return Ok(());
        }
        let start = dom::now();
        let seconds = ((start - self.last_frame) / 1000.0).min(LONGEST_GAP);
        self.last_frame = start;
        let time_left = &mut || dom::now() < start + SLICE;

        self.painters.collect(time_left);
        if self.front.is_on_screen() {
            let shown = self
                .canvas
                .picture()
                .map(|picture| picture.request.pace())
                .unwrap_or_default();
            self.send(Message::Host(HostMessage::TimePassed { seconds, shown }));
        }
        self.paint(seconds)?;
        F::work(self, time_left)
    }

    fn is_busy(&self) -> bool {
        let stage = self.front.stage();
        let is_moving = stage.mode.is_moving() && self.front.is_on_screen();
        is_moving || self.canvas.is_busy(stage) || self.front.is_busy()
    }
}

impl<F: Front> State for App<F> {
    fn events(&mut self) -> &mut Events<Self> {
        &mut self.events
    }

    /// Brings the DOM and the canvas up to date, and orders a frame if there is work to do.
    fn refresh(&mut self) -> Fallible {
        self.painters.dispatch()?;
        F::refresh(self)?;
        if self.front.is_closed() {
            return Ok(());
        }
        self.canvas.follow(self.front.stage())?;
        if self.is_busy() && !self.events.is_pending(FRAME) && !dom::document()?.hidden() {
            self.events.next_frame(FRAME, Self::work)?;
        }
        Ok(())
    }
}

fn stillness_message(query: Option<&MediaQueryList>) -> Message {
    Message::Host(HostMessage::PrefersStillness(
        query.is_some_and(MediaQueryList::matches),
    ))
}
