//! The scene on its way out: as a link, a file's text or a command line.

use super::Viewer;
use crate::{
    format::{Format, number_text},
    picture::Pen,
    scene::{Framing, Scene, Style, link},
    system::{Map, Preset},
};

/// The most pixels along the side of a picture that the page saves.
pub(crate) const MAX_PRINT_SIDE: u32 = 8192;
/// Windows takes command lines of 8,191 characters.
const MAX_MAPS_TEXT: usize = 7800;

impl Viewer {
    /// What a bare address shows.
    pub(super) fn first_screen(&self) -> Scene {
        let mut scene = self.preset_scene(0).unwrap_or_else(|| self.scene.clone());
        scene.seed = self.scene.seed;
        scene
    }

    pub(crate) fn fragment(&self) -> String {
        link::encode(&self.scene)
    }

    /// The fragment for the address bar, which stays bare on the first screen.
    pub(crate) fn address_fragment(&self) -> Option<String> {
        (self.scene != self.first_screen()).then(|| self.fragment())
    }

    /// A side that has not been chosen follows the screen's shape.
    pub(crate) fn print_size(&self) -> (u32, u32) {
        let aspect = self.screen.size.aspect_ratio_width();
        let side = |length: f64| (length.round() as u32).clamp(1, MAX_PRINT_SIDE);
        match self.print_sides {
            [Some(width), Some(height)] => (width, height),
            [Some(width), None] => (width, side(f64::from(width) / aspect)),
            [None, Some(height)] => (side(f64::from(height) * aspect), height),
            [None, None] => self.pixels(),
        }
    }

    /// The scene as it is to be saved. Dots grow with the picture, so that it looks as it does on the screen.
    pub(crate) fn print(&self) -> Scene {
        let mut scene = self.scene.clone();
        (scene.width, scene.height) = self.print_size();
        if scene.style == Style::Dots {
            let count = *scene.points.get_or_insert(Scene::DEFAULT_DOTS);
            if self.print_sides != [self.scene.width, self.scene.height].map(Some) {
                let enlargement = f64::from(scene.height) / self.screen.size.height;
                let pen = Pen::suited_to(count, self.screen.size.height, enlargement);
                scene.dot_size = ((pen.size * pen.opacity.sqrt()).round() as u32).clamp(1, 64);
            }
        }
        if let Framing::View(_) = scene.framing {
            scene.framing = Framing::View(self.camera().view);
        }
        scene
    }

    /// A name that is safe in any file system and any shell.
    pub(crate) fn file_name(&self, extension: &str) -> String {
        let words = self.scene.name.split(|letter: char| !letter.is_ascii_alphanumeric());
        let mut stem = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-").to_ascii_lowercase();
        stem.truncate(48);
        format!("{}.{extension}", if stem.is_empty() { "fractal" } else { &stem })
    }

    /// The system in the chosen format, and a name for its file.
    pub(crate) fn text(&self) -> (String, String) {
        let text = self.text_format.write(&[(&self.scene.name.replace(['(', ')'], ""), self.scene.system().maps())]);
        let extension = match self.text_format {
            Format::Fractint => "ifs",
            Format::Table => "csv",
            _ => "txt",
        };
        (text.unwrap_or_else(|error| error.to_string()), self.file_name(extension))
    }

    /// The command that draws what Save PNG saves, or `None` if the maps do not fit in one line.
    /// It holds only numbers and our own words, and reads the same in sh, cmd and PowerShell.
    pub(crate) fn command_line(&self) -> Option<String> {
        let scene = self.print();
        let list = |numbers: &mut dyn Iterator<Item = f64>| numbers.map(number_text).collect::<Vec<_>>().join(",");
        let mut line = match self.preset() {
            Some(index) => format!("ifs --preset {}", Preset::all()[index].name()),
            None => {
                let row = |map: &Map| list(&mut map.coefficients().into_iter().chain(map.p()));
                let maps = scene.system().maps().iter().map(row).collect::<Vec<_>>().join(";");
                (maps.len() <= MAX_MAPS_TEXT).then(|| format!("ifs --maps \"{maps}\""))?
            }
        };

        let (dots, smooth) = (scene.style == Style::Dots, scene.style == Style::Smooth);
        let view = if let Framing::View(view) = scene.framing { Some(view.numbers()) } else { None };
        let flags = [
            ("size", Some(format!("{}x{}", scene.width, scene.height))),
            ("style", Some(scene.style.to_string())),
            ("frame", (scene.framing == Framing::Course).then(|| "course".into())),
            ("view", view.map(|numbers| format!("\"{}\"", list(&mut numbers.into_iter())))),
            ("points", scene.points.filter(|_| dots || smooth).map(|count| count.to_string())),
            ("iters", scene.iters.filter(|_| !smooth).map(|iters| iters.to_string())),
            ("dot-size", (dots && scene.dot_size != 1).then(|| scene.dot_size.to_string())),
            ("exposure", (smooth && scene.exposure != 0.0).then(|| number_text(scene.exposure))),
            ("gamma", (smooth && scene.gamma != 1.0).then(|| number_text(scene.gamma))),
            // A shell would take # for the start of a comment.
            ("color", Some(scene.ink.to_string().replace('#', ""))),
            ("background", Some(scene.ground.to_string().replace('#', ""))),
            ("seed", Some(scene.seed.to_string())),
            ("output", Some(self.file_name("png"))),
        ];
        line.extend(flags.into_iter().filter_map(|(flag, value)| Some(format!(" --{flag} {}", value?))));
        Some(line)
    }
}
