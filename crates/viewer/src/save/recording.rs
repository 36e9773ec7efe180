//! A film on its way to a file: its frames are drawn by the queue, a few at a time, and handed on in order.

use std::collections::VecDeque;

use fern::{
    Film, Image, Scene,
    internal::{FilmExt, ImageExt, Job, Queue, Render},
};

/// So many frames are ordered at a time. More would keep more workers busy, and take more memory.
const FRAMES_AHEAD: u32 = 3;

/// A film that is being saved.
pub struct Recording {
    film: Film,
    /// A frame's width and height.
    pub size: (u32, u32),
    /// Frames a second.
    pub rate: u32,
    /// Frames in all.
    pub count: u32,
    taken: u32,
    ordered: VecDeque<OrderedFrame>,
}

struct OrderedFrame {
    scene: Scene,
    render: Render,
}

impl Recording {
    /// `scene` gives the film its size and look.
    pub(crate) fn new(film: &Film, scene: Scene, rate: u32) -> Self {
        Self {
            size: (scene.width, scene.height),
            film: film.restyled(scene),
            rate,
            count: (film.seconds() * f64::from(rate)).round() as u32,
            taken: 0,
            ordered: VecDeque::new(),
        }
    }

    /// The next frame with its index, if it is ready.
    pub fn take(&mut self, queue: &mut Queue) -> Result<Option<(u32, Image)>, String> {
        self.order_ahead(queue);
        let Some(frame) = self.ordered.front() else {
            return Ok(None);
        };
        let Some(rendering) = frame.render.take() else {
            return Ok(None);
        };
        let image = Image::from_rendering(frame.scene.clone(), rendering?);
        let index = self.taken;
        self.ordered.pop_front();
        self.taken += 1;
        Ok(Some((index, image)))
    }

    fn order_ahead(&mut self, queue: &mut Queue) {
        let first = self.taken + self.ordered.len() as u32;
        let end = self.count.min(self.taken + FRAMES_AHEAD);
        for index in first..end {
            let scene = self.film.frame(index, self.count);
            let render = queue.submit(Job::new(scene.clone()));
            self.ordered.push_back(OrderedFrame { scene, render });
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from(self.taken) / f64::from(self.count)
    }
}
