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

const USUAL_FILM_HEIGHT: u32 = 480;
/// A film is at most this many times as wide as it is high, or as high as it is wide.
const MOST_FILM_ASPECT: f64 = 2.0;
/// The limits on the side of a saved dot, in pixels.
const LARGEST_SOLID_DOT: u32 = 64;
const SMALLEST_TRANSLUCENT_DOT: f32 = 0.25;
const LARGEST_TRANSLUCENT_DOT: f32 = 128.0;

/// What the Save tab's fields hold.
#[derive(Debug)]
pub struct ExportSettings {
    /// The picture's sides, where they have been chosen.
    width: Option<u32>,
    height: Option<u32>,
    /// Whether those sides came with an opened PNG.
    has_size_of_png: bool,
    format: Format,
    /// The rows of a saved film.
    pub film_height: u32,
}

impl ExportSettings {
    pub(crate) fn new() -> Self {
        Self {
            width: None,
            height: None,
            has_size_of_png: false,
            format: Format::Fractint,
            film_height: USUAL_FILM_HEIGHT,
        }
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn set_format(&mut self, format: Format) {
        self.format = format;
    }

    pub(crate) fn set_width(&mut self, width: u32) {
        self.width = Some(width);
        self.has_size_of_png = false;
    }

    pub(crate) fn set_height(&mut self, height: u32) {
        self.height = Some(height);
        self.has_size_of_png = false;
    }

    /// The width over the height, where both have been chosen.
    pub fn aspect(&self) -> Option<f64> {
        Some(f64::from(self.width?) / f64::from(self.height?))
    }

    /// Whether neither side has been chosen.
    pub fn follows_screen(&self) -> bool {
        self.width.is_none() && self.height.is_none()
    }

    pub(crate) fn follow_screen(&mut self) {
        self.width = None;
        self.height = None;
        self.has_size_of_png = false;
    }

    /// Takes the size of a PNG that has been opened, unless it is too large for the page.
    pub(crate) fn take_size(&mut self, scene: &Scene) {
        if scene.width.max(scene.height) <= MAX_EXPORT_SIDE {
            self.set_width(scene.width);
            self.set_height(scene.height);
            self.has_size_of_png = true;
        } else {
            self.follow_screen();
        }
    }

    /// A side that has not been chosen follows the screen's shape.
    pub(crate) fn size(&self, scene: &Scene, screen: Screen) -> (u32, u32) {
        let aspect = screen.size.aspect_ratio_width();
        let side = |length: f64| (length.round() as u32).clamp(1, MAX_EXPORT_SIDE);
        match (self.width, self.height) {
            (Some(width), Some(height)) => (width, height),
            (Some(width), None) => (width, side(f64::from(width) / aspect)),
            (None, Some(height)) => (side(f64::from(height) * aspect), height),
            (None, None) => screen.pixels_for(scene.style),
        }
    }

    /// The scene as it is to be saved. Dots grow with the picture, so that it looks as it does on the screen.
    pub(crate) fn apply(&self, shown: &Scene, screen: Screen) -> Scene {
        let (width, height) = self.size(shown, screen);
        let mut scene = shown.clone();
        scene.width = width;
        scene.height = height;
        if scene.style == Style::Dots {
            let count = scene.points.unwrap_or(DEFAULT_DOTS);
            scene.points = Some(count);
            // A PNG that is opened and saved at its own size keeps its own dots.
            let has_own_size =
                self.has_size_of_png && (width, height) == (shown.width, shown.height);
            if !has_own_size {
                enlarge_dots(&mut scene, count, screen);
            }
        }
        if let Framing::View(_) = scene.framing {
            scene.framing = Framing::View(navigation::view(shown, screen));
        }
        scene
    }

    /// The scene at a film's size, which has the screen's shape. Video needs even sides.
    pub(crate) fn for_film(&self, shown: &Scene, screen: Screen) -> Scene {
        let aspect = screen.size.aspect_ratio_width();
        let aspect = aspect.clamp(1.0 / MOST_FILM_ASPECT, MOST_FILM_ASPECT);
        let half_width = (f64::from(self.film_height) * aspect / 2.0).round() as u32;
        let mut settings = Self::new();
        settings.set_width(2 * half_width);
        settings.set_height(self.film_height);
        settings.apply(shown, screen)
    }

    /// The system in the chosen format, and a name for its file.
    pub fn text(&self, scene: &Scene) -> (String, String) {
        let name = scene.name.replace(['(', ')'], "");
        let written = self.format.write(&[(&name, scene.system().maps())]);
        let text = written.unwrap_or_else(|error| error.to_string());
        let extension = match self.format {
            Format::Fractint => "ifs",
            Format::Table => "csv",
            _ => "txt",
        };
        (text, file_name(scene, extension))
    }
}

/// Gives `count` dots the size that they have on the screen, in proportion to the scene's height.
fn enlarge_dots(scene: &mut Scene, count: u64, screen: Screen) {
    let enlargement = f64::from(scene.height) / screen.size.height;
    let sprite = Sprite::suited_to(count, screen.size.height, enlargement);
    if scene.framing == Framing::Course {
        // The course's dots are solid.
        scene.dot_size = (sprite.size.round() as u32).clamp(1, LARGEST_SOLID_DOT);
        scene.translucent = None;
    } else {
        let side = sprite
            .size
            .clamp(SMALLEST_TRANSLUCENT_DOT, LARGEST_TRANSLUCENT_DOT);
        scene.translucent = Some([side, sprite.opacity]);
    }
}
