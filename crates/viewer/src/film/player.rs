//! Plays the scene's film: the clock, the present frame, and how much work each frame may have.

use std::rc::Rc;

use fern::{
    Film, Framing, Ink, Palette, Scene, View,
    internal::{FilmExt, InkExt, Pose, Row, SceneExt, Script, ViewExt},
};
use kurbo::Point;

use crate::lesson::{Lesson, Narration};

/// Pictures should come at least this often, in seconds. Their pace is judged over this many.
const INTERVAL: f64 = 1.0 / 24.0;
const TRIAL: u32 = 6;
const MOST_EFFORT: u8 = 6;
/// A step through a film is this share of it.
const STEP: f64 = 1.0 / 48.0;

#[derive(Debug)]
enum Reel {
    Film(Box<Film>),
    Lesson(Box<Lesson>),
}

/// A frame that is on screen only for a moment, and may be rough.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MovingFrame {
    time: f64,
    effort: u8,
}

impl MovingFrame {
    pub(crate) fn samples(self) -> u64 {
        (100_000.0 * libm::pow(1.6, self.effort.into())) as u64
    }

    pub(crate) fn pixels(self) -> f64 {
        300_000.0 * libm::pow(1.4, self.effort.into())
    }
}

/// Dots that are worked out one by one, each with its map.
pub(crate) type Dots = Rc<[(Point, usize)]>;

#[derive(Debug)]
pub struct Player {
    /// What the reel was made from.
    source: (Script, Vec<Row>, Framing, Palette),
    reel: Reel,
    /// From 0 to 1.
    time: f64,
    playing: bool,
    /// The present frame: a film's pose, or a lesson's dots.
    pub(crate) pose: Pose,
    pub(crate) dots: Option<Dots>,
    effort: u8,
    /// The last picture that was seen, and the pictures and seconds since the effort was last judged.
    seen: Option<MovingFrame>,
    trial: (u32, f64),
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
        let source = (
            script.clone(),
            scene.rows().to_vec(),
            scene.framing,
            scene.palette.clone(),
        );
        if earlier
            .as_ref()
            .is_some_and(|player| player.source == source)
        {
            return Ok(earlier);
        }
        let reel = match script {
            Script::Morph {
                rows,
                palette,
                and_back,
                ..
            } => {
                let mut to = Scene::from_rows(rows.clone()).map_err(|error| error.to_string())?;
                palette
                    .iter()
                    .for_each(|palette| (to.ink, to.palette) = (Ink::Structure, palette.clone()));
                Reel::Film(Film::morph(scene, &to, *and_back).into())
            }
            Script::Dive => Reel::Film(Film::dive(scene).into()),
            Script::Loop(map) => Reel::Film(
                Film::endless_dive(scene, *map)
                    .map_err(|error| error.to_string())?
                    .into(),
            ),
            Script::Sway => Reel::Film(Film::sway(scene).into()),
            Script::Lesson(shape) => Reel::Lesson(Lesson::new(scene, *shape).into()),
        };
        let goes_on = |player: &Self| match (&player.source.0, script) {
            (Script::Lesson(_), Script::Lesson(_)) => true,
            (before, now) => before == now,
        };
        let (time, playing) = earlier
            .filter(|player| goes_on(player))
            .map_or((0.0, autoplay), |player| (player.time, player.playing));
        let mut player = Self {
            source,
            reel,
            time,
            playing,
            pose: Pose::default(),
            dots: None,
            effort: 3,
            seen: None,
            trial: (0, 0.0),
        };
        player.show(time);
        Ok(Some(Box::new(player)))
    }

    pub fn is_playing(&self) -> bool {
        self.playing
    }

    pub fn time(&self) -> f64 {
        self.time
    }

    pub fn seconds(&self) -> f64 {
        match &self.reel {
            Reel::Film(film) => film.seconds(),
            Reel::Lesson(lesson) => lesson.seconds(),
        }
    }

    /// `None` for a lesson.
    pub fn film(&self) -> Option<&Film> {
        if let Reel::Film(film) = &self.reel {
            Some(film)
        } else {
            None
        }
    }

    pub fn narration(&self) -> Option<Narration> {
        if let Reel::Lesson(lesson) = &self.reel {
            Some(lesson.narration(self.time))
        } else {
            None
        }
    }

    /// `None` where the scene's own view stays.
    pub(crate) fn view(&self, aspect: f64) -> Option<View> {
        match &self.reel {
            Reel::Film(film) => film.view(self.time, aspect),
            Reel::Lesson(lesson) => Some(View::around(lesson.bounds, aspect)),
        }
    }

    pub(crate) fn moving_frame(&self) -> Option<MovingFrame> {
        (self.playing && self.film().is_some()).then_some(MovingFrame {
            time: self.time,
            effort: self.effort,
        })
    }

    /// At the end, it starts again.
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
        self.seek(match &self.reel {
            Reel::Film(_) => self.time + STEP * steps as f64,
            Reel::Lesson(lesson) => lesson.step(self.time, steps),
        });
    }

    /// Lets time pass, and suits the effort to how quickly pictures are being `shown`.
    pub(crate) fn advance(&mut self, seconds: f64, shown: Option<MovingFrame>) {
        if !self.playing {
            return;
        }
        self.trial.0 += u32::from(std::mem::replace(&mut self.seen, shown) != shown);
        self.trial.1 += seconds;
        if self.trial.0 == TRIAL {
            match std::mem::take(&mut self.trial).1 / f64::from(TRIAL) / INTERVAL {
                1.1.. => self.effort = self.effort.saturating_sub(1),
                ..0.7 => self.effort = MOST_EFFORT.min(self.effort + 1),
                _ => {}
            }
        }
        let (time, is_loop) = (
            self.time + seconds / self.seconds(),
            self.film().is_some_and(Film::is_loop),
        );
        self.playing = is_loop || time < 1.0;
        self.show(if is_loop { time.fract() } else { time.min(1.0) });
    }

    fn show(&mut self, time: f64) {
        self.time = time;
        match &mut self.reel {
            Reel::Film(film) => self.pose = film.pose(time),
            Reel::Lesson(lesson) => self.dots = Some(lesson.dots(time).into()),
        }
    }
}

/// The script of a morph into another scene's maps, and into its palette if it is coloured by one.
pub(crate) fn morph_into(to: Scene, and_back: bool) -> Script {
    Script::Morph {
        rows: to.rows().into(),
        palette: to.ink.uses_palette().then_some(to.palette),
        name: to.name,
        and_back,
    }
}
