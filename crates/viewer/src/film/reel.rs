//! From a scene's script to something that can be played.

use fern::{
    Film, Ink, Scene,
    internal::{InkExt, SceneExt, Script, check_can_morph},
};

use crate::lesson::Lesson;

/// What a player plays.
#[derive(Debug)]
pub(super) enum Reel {
    Film(Box<Film>),
    Lesson(Box<Lesson>),
}

impl Reel {
    /// The error says why this scene can have no such film.
    pub fn new(scene: &Scene, script: &Script) -> Result<Self, String> {
        let film = match script {
            Script::Lesson(shape) => return Ok(Self::Lesson(Box::new(Lesson::new(scene, *shape)))),
            Script::Morph {
                rows,
                palette,
                and_back,
                ..
            } => {
                let mut to = Scene::from_rows(rows.clone()).map_err(|error| error.to_string())?;
                if let Some(palette) = palette {
                    to.ink = Ink::Structure;
                    to.palette = palette.clone();
                }
                Film::try_morph(scene, &to, *and_back).map_err(|error| error.to_string())?
            }
            Script::Dive => Film::dive(scene),
            Script::Loop(map) => {
                Film::endless_dive(scene, *map).map_err(|error| error.to_string())?
            }
            Script::Sway => Film::sway(scene),
        };
        Ok(Self::Film(Box::new(film)))
    }
}

/// The script of a morph into another scene's maps, and into its palette if it is coloured by one.
pub(crate) fn morph_into(to: Scene, and_back: bool) -> Result<Script, String> {
    check_can_morph(&to).map_err(|error| error.to_string())?;
    Ok(Script::Morph {
        rows: to.rows().into(),
        palette: to.ink.uses_palette().then_some(to.palette),
        name: to.name,
        and_back,
    })
}
