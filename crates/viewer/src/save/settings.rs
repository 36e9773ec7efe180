//! The size of a saved picture, and the format of saved text.

use fern::{
    Format, Framing, Scene, Style,
    internal::{DEFAULT_DOTS, Sprite},
};

use crate::{
    labels::file_name,
    navigation::{self, Screen},
};

/// The most pixels along the side of a picture that the page saves.
pub const MAX_EXPORT_SIDE: u32 = 8192;

#[derive(Debug)]
pub struct ExportSettings {
    /// The width and height, where they have been chosen.
    sides: [Option<u32>; 2],
    format: Format,
    pub film_height: u32,
}

impl ExportSettings {
    pub(crate) fn new() -> Self {
        Self {
            sides: [None; 2],
            format: Format::Fractint,
            film_height: 480,
        }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn set_format(&mut self, format: Format) {
        self.format = format;
    }

    pub(crate) fn set_width(&mut self, width: u32) {
        self.sides[0] = Some(width);
    }

    pub(crate) fn set_height(&mut self, height: u32) {
        self.sides[1] = Some(height);
    }

    /// The width over the height, where both have been chosen.
    pub fn aspect(&self) -> Option<f64> {
        Some(f64::from(self.sides[0]?) / f64::from(self.sides[1]?))
    }

    pub fn follows_screen(&self) -> bool {
        self.sides == [None; 2]
    }

    pub(crate) fn follow_screen(&mut self) {
        self.sides = [None; 2];
    }

    /// Takes the size of a PNG that has been opened, unless it is too large for the page.
    pub(crate) fn take_size(&mut self, scene: &Scene) {
        let fits = scene.width.max(scene.height) <= MAX_EXPORT_SIDE;
        self.sides = [scene.width, scene.height].map(|side| fits.then_some(side));
    }

    /// A side that has not been chosen follows the screen's shape.
    pub(crate) fn size(&self, scene: &Scene, screen: Screen) -> (u32, u32) {
        let aspect = screen.size.aspect_ratio_width();
        let side = |length: f64| (length.round() as u32).clamp(1, MAX_EXPORT_SIDE);
        match self.sides {
            [Some(width), Some(height)] => (width, height),
            [Some(width), None] => (width, side(f64::from(width) / aspect)),
            [None, Some(height)] => (side(f64::from(height) * aspect), height),
            [None, None] => screen.pixels_for(scene.style),
        }
    }

    /// The scene as it is to be saved. Dots grow with the picture, so that it looks as it does on the screen.
    pub(crate) fn apply(&self, shown: &Scene, screen: Screen) -> Scene {
        let mut scene = shown.clone();
        (scene.width, scene.height) = self.size(shown, screen);
        if scene.style == Style::Dots {
            let count = *scene.points.get_or_insert(DEFAULT_DOTS);
            if self.sides != [shown.width, shown.height].map(Some) {
                let enlargement = f64::from(scene.height) / screen.size.height;
                let sprite = Sprite::suited_to(count, screen.size.height, enlargement);
                // The course's dots are solid.
                match scene.framing {
                    Framing::Course => {
                        (scene.dot_size, scene.translucent) =
                            ((sprite.size.round() as u32).clamp(1, 64), None)
                    }
                    _ => scene.translucent = Some([sprite.size.clamp(0.25, 128.0), sprite.opacity]),
                }
            }
        }
        if let Framing::View(_) = scene.framing {
            scene.framing = Framing::View(navigation::view(shown, screen));
        }
        scene
    }

    /// The scene at a film's size, which has the screen's shape. Video needs even sides.
    pub(crate) fn for_film(&self, shown: &Scene, screen: Screen) -> Scene {
        let width = (f64::from(self.film_height) * screen.size.aspect_ratio_width().clamp(0.5, 2.0)
            / 2.0)
            .round() as u32
            * 2;
        Self {
            sides: [Some(width), Some(self.film_height)],
            ..*self
        }
        .apply(shown, screen)
    }

    /// The system in the chosen format, and a name for its file.
    pub fn text(&self, scene: &Scene) -> (String, String) {
        let text = self
            .format
            .write(&[(&scene.name.replace(['(', ')'], ""), scene.system().maps())]);
        let extension = match self.format {
            Format::Fractint => "ifs",
            Format::Table => "csv",
            _ => "txt",
        };
        (
            text.unwrap_or_else(|error| error.to_string()),
            file_name(scene, extension),
        )
    }
}
