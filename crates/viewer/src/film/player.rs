//! The clock of a film or the lesson, and its present frame.

use fern::{
    Film, Framing, Palette, Rule, Scene, View,
    internal::{FilmExt, Pose, Row, SceneExt, Script},
};
use kurbo::Size;

use super::{
    pacing::{MovingFrame, Pacing},
    reel::Reel,
};
use crate::{dot::Dots, lesson::Narration};

/// A step through a film is this share of it.
const STEP: f64 = 1.0 / 48.0;

/// The parts of a scene that a reel is made from. While they stay the same, so does the reel.
#[derive(Debug, PartialEq)]
struct ReelInputs {
    script: Script,
    rows: Vec<Row>,
    rule: Rule,
    framing: Framing,
    palette: Palette,
}

/// A film or the lesson, playing or paused.
#[derive(Debug)]
pub struct Player {
    inputs: ReelInputs,
    reel: Reel,
    time: f64,
    playing: bool,
    /// The present frame: a film's pose, or a lesson's dots.
    pub(crate) pose: Pose,
    pub(crate) dots: Option<Dots>,
    pacing: Pacing,
}

impl Player {
    /// A player for the scene's film. It carries on from `earlier` if only the look has changed, or the view.
    pub(crate) fn follow(
        earlier: Option<Box<Self>>,
        scene: &Scene,
        autoplay: bool,
    ) -> Result<Option<Box<Self>>, String> {
        let Some(script) = scene.script() else {
            return Ok(None);
        };
        let inputs = ReelInputs {
            script: script.clone(),
            rows: scene.rows().to_vec(),
            rule: scene.system().rule().clone(),
            framing: scene.framing,
            palette: scene.palette.clone(),
        };
        if let Some(player) = &earlier
            && player.inputs == inputs
        {
            return Ok(earlier);
        }

        let mut player = Self {
            inputs,
            reel: Reel::new(scene, script)?,
            time: 0.0,
            playing: autoplay,
            pose: Pose::default(),
            dots: None,
            pacing: Pacing::new(),
        };
        if let Some(earlier) = earlier
            && is_same_film(&earlier.inputs.script, script)
        {
            player.time = earlier.time;
            player.playing = earlier.playing;
        }
        player.show(player.time);
        Ok(Some(Box::new(player)))
    }

    /// Whether the clock is running.
    pub fn is_playing(&self) -> bool {
        self.playing
    }

    /// From 0 to 1.
    pub fn time(&self) -> f64 {
        self.time
    }

    /// How long the whole takes.
    pub fn seconds(&self) -> f64 {
        match &self.reel {
            Reel::Film(film) => film.seconds(),
            Reel::Lesson(lesson) => lesson.seconds(),
        }
    }

    /// `None` for a lesson.
    pub fn film(&self) -> Option<&Film> {
        match &self.reel {
            Reel::Film(film) => Some(film),
            Reel::Lesson(_) => None,
        }
    }

    /// What the lesson says now. `None` for a film.
    pub fn narration(&self) -> Option<Narration> {
        match &self.reel {
            Reel::Film(_) => None,
            Reel::Lesson(lesson) => Some(lesson.narration(self.time)),
        }
    }

    /// `None` where the scene's own view stays.
    pub(crate) fn view(&self, screen: Size) -> Option<View> {
        let aspect = screen.aspect_ratio_width();
        match &self.reel {
            Reel::Film(film) => film.view(self.time, aspect),
            Reel::Lesson(lesson) => Some(lesson.view(screen)),
        }
    }

    /// `None` unless a film is playing.
    pub(crate) fn moving_frame(&self) -> Option<MovingFrame> {
        if self.playing && self.film().is_some() {
            Some(self.pacing.frame_at(self.time))
        } else {
            None
        }
    }

    /// Plays or pauses. At the end, it starts again.
    pub(crate) fn toggle(&mut self) {
        self.playing = !self.playing;
        if self.playing && self.time >= 1.0 {
            self.show(0.0);
        }
    }

    /// Pauses at a time.
    pub(crate) fn seek(&mut self, time: f64) {
        self.playing = false;
        self.show(time.clamp(0.0, 1.0));
    }

    pub(crate) fn step(&mut self, steps: isize) {
        let time = match &self.reel {
            Reel::Film(_) => self.time + STEP * steps as f64,
            Reel::Lesson(lesson) => lesson.step(self.time, steps),
        };
        self.seek(time);
    }

    /// Lets time pass, and suits the effort to how quickly pictures are being `shown`.
    pub(crate) fn advance(&mut self, seconds: f64, shown: Option<MovingFrame>) {
        if !self.playing {
            return;
        }
        self.pacing.observe(seconds, shown);
        let time = self.time + seconds / self.seconds();
        if self.film().is_some_and(Film::is_loop) {
            self.show(time.fract());
        } else {
            self.playing = time < 1.0;
            self.show(time.min(1.0));
        }
    }

    fn show(&mut self, time: f64) {
        self.time = time;
        match &mut self.reel {
            Reel::Film(film) => self.pose = film.pose(time),
            Reel::Lesson(lesson) => self.dots = Some(lesson.dots(time).into()),
        }
    }
}

/// The lesson is the same lesson whatever shape it copies.
fn is_same_film(before: &Script, now: &Script) -> bool {
    match (before, now) {
        (Script::Lesson(_), Script::Lesson(_)) => true,
        _ => before == now,
    }
}
