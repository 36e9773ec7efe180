//! Routes what concerns films: choosing one, and keeping the player in step with the scene.

use super::{panel::Tab, player::Player, state::Viewer};
use crate::{
    scene::{Ink, Scene, Script, Shape},
    system::Preset,
};

/// What a control of the Film tab or of the player asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum FilmEdit {
    Stop,
    Morph,
    /// A preset by its index, or after those a design.
    MorphTo(usize),
    AndBack(bool),
    Dive,
    Loop(Option<usize>),
    Sway,
    Lesson(Shape),
    Seek(f64),
    Step(isize),
}

impl FilmEdit {
    /// From a control's name and value.
    pub(super) fn named(name: &str, value: &str) -> Option<Self> {
        Some(match (name, value) {
            ("film", "none") => Self::Stop,
            ("film", "morph") => Self::Morph,
            ("film", "dive") => Self::Dive,
            ("film", "loop") => Self::Loop(None),
            ("film", "sway") => Self::Sway,
            ("film", "lesson") => Self::Lesson(Shape::Face),
            ("target", _) => Self::MorphTo(value.parse().ok()?),
            ("and-back", _) => Self::AndBack(value == "true"),
            ("loop-map", _) => Self::Loop(
                value
                    .parse::<usize>()
                    .ok()
                    .and_then(|number| number.checked_sub(1)),
            ),
            ("shape", _) => Self::Lesson(Shape::named(value)?),
            ("time", _) => Self::Seek(
                value
                    .parse()
                    .ok()
                    .filter(|time| (0.0..=1.0).contains(time))?,
            ),
            ("step", _) => Self::Step(value.parse().ok()?),
            _ => return None,
        })
    }
}

pub(super) fn morph_into(to: Scene, and_back: bool) -> Script {
    Script::Morph {
        rows: to.rows().into(),
        palette: to.ink.uses_palette().then_some(to.palette),
        name: to.name,
        and_back,
    }
}

impl Viewer {
    pub(super) fn edit_film(&mut self, edit: FilmEdit) {
        let and_back = !matches!(
            self.scene().script,
            Some(Script::Morph {
                and_back: false,
                ..
            })
        );
        let morph = |to: Scene| morph_into(to, and_back);
        let script = match (edit, self.scene().script.clone()) {
            (FilmEdit::Seek(time), _) => {
                return self.player.iter_mut().for_each(|player| player.seek(time));
            }
            (FilmEdit::Step(steps), _) => {
                return self.player.iter_mut().for_each(|player| player.step(steps));
            }
            (FilmEdit::Stop, _) => None,
            (FilmEdit::Morph, _) => {
                let name = if self.shows_fern() { "maple" } else { "fern2" };
                Preset::all()
                    .iter()
                    .position(|preset| preset.name() == name)
                    .and_then(|index| self.target(index))
                    .map(morph)
            }
            (FilmEdit::MorphTo(index), before) => self.target(index).map(morph).or(before),
            (
                FilmEdit::AndBack(and_back),
                Some(Script::Morph {
                    name,
                    rows,
                    palette,
                    ..
                }),
            ) => Some(Script::Morph {
                name,
                rows,
                palette,
                and_back,
            }),
            (FilmEdit::AndBack(_), before) => before,
            (FilmEdit::Dive, _) => Some(Script::Dive),
            (FilmEdit::Loop(map), _) => Some(Script::Loop(map)),
            (FilmEdit::Sway, _) => Some(Script::Sway),
            (FilmEdit::Lesson(shape), _) => Some(Script::Lesson(shape)),
        };
        self.growth = None;
        self.notices.clear_error();
        self.document.change(None, |scene| scene.script = script);
    }

    fn target(&self, index: usize) -> Option<Scene> {
        match Preset::all().get(index) {
            Some(preset) if self.scene().ink == Ink::Structure => preset.best_scene().ok(),
            Some(_) => self.presets.scene(index),
            None => self
                .shelf
                .designs()
                .get(index - Preset::all().len())?
                .content
                .as_ref()
                .ok()?
                .scene()
                .ok(),
        }
    }

    /// No film plays while the maps are being edited, or Grow runs, and no lesson in Save, which could not save it.
    /// One that cannot be made says why, once.
    pub(super) fn follow_script(&mut self) {
        let (earlier, scene) = (self.player.take(), self.document.scene());
        let is_unsaved =
            self.panel.shows(Tab::Save) && matches!(scene.script, Some(Script::Lesson(_)));
        if self.panel.shows(Tab::Edit)
            || is_unsaved
            || self.growth.is_some()
            || self.unplayable.as_ref() == Some(scene)
        {
            return;
        }
        match Player::follow(earlier, scene, !self.prefers_stillness) {
            Ok(player) => (self.player, self.unplayable) = (player, None),
            Err(why) => {
                self.notices
                    .error(format!("This film cannot be made: {why}."));
                self.unplayable = Some(scene.clone());
            }
        }
    }
}
