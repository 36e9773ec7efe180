//! A film on its way to a file: its frames are drawn by the queue, a few at a time, and handed on in order.

use std::collections::VecDeque;

use fern::{
    Film, Image, Scene,
    internal::{FilmExt, ImageExt, Job, Queue, Render},
};

pub struct Recording {
    film: Film,
    pub size: (u32, u32),
    /// Frames a second, and in all.
    pub rate: u32,
    pub count: u32,
    taken: u32,
    ordered: VecDeque<(Scene, Render)>,
}

impl Recording {
    /// `scene` gives the film its size and look.
    pub(crate) fn new(film: &Film, scene: Scene, rate: u32) -> Self {
        let (size, count) = (
            (scene.width, scene.height),
            (film.seconds() * f64::from(rate)).round() as u32,
        );
        Self {
            film: film.restyled(scene),
            size,
            rate,
            count,
            taken: 0,
            ordered: VecDeque::new(),
        }
    }

    /// The next frame with its index, if it is ready.
    pub fn take(&mut self, queue: &mut Queue) -> Result<Option<(u32, Image)>, String> {
        while self.ordered.len() < 3
            && let index = self.taken + self.ordered.len() as u32
            && index < self.count
        {
            let scene = self.film.frame(index, self.count);
            self.ordered
                .push_back((scene.clone(), queue.submit(Job::new(scene))));
        }
        let Some(rendering) = self
            .ordered
            .front()
            .and_then(|(_, render)| render.take())
            .transpose()?
        else {
            return Ok(None);
        };
        self.taken += 1;
        Ok(self
            .ordered
            .pop_front()
            .map(|(scene, _)| (self.taken - 1, Image::from_rendering(scene, rendering))))
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        f64::from(self.taken) / f64::from(self.count)
    }
}
