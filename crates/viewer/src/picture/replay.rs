//! Pictures whose dots come one by one: the beginning of Grow, which is one orbit from (0, 0), and the lesson.

use fern::{
    Ink, Palette, Rgb, Scene,
    internal::{Layer, Orbit, PaletteExt, SceneExt, SystemExt, Window},
};
use kurbo::Point;

use super::request::{Request, Source};
use crate::dot::Dot;

/// Beyond this many points the smooth style takes over.
const MOST_DOTS: u64 = 150_000;
/// The width of a dot that is alone, in CSS pixels.
const GROW_DOT: f64 = 7.0;
const LESSON_DOT: f64 = 14.0;
/// For a dot that no map has made.
const GREY: Rgb = Rgb([0x8f, 0xa3, 0x96]);
/// A palette is looked up in a table of this many colours.
const SHADES: usize = 256;

/// Draws such pictures, and keeps Grow's orbit from one to the next.
#[derive(Debug, Default)]
pub(super) struct Replay {
    trail: Option<Trail>,
}

/// An orbit, and its dots so far.
#[derive(Debug)]
struct Trail {
    /// Tells one run of Grow from the next.
    serial: u32,
    orbit: Orbit,
    dots: Vec<Dot>,
}

impl Replay {
    /// The picture for `request`, if that is of this kind.
    pub fn draw(&mut self, request: &Request) -> Option<Result<Layer, String>> {
        if let Source::Given(dots) = &request.source {
            return Some(layer(request, dots, LESSON_DOT));
        }
        let earlier = self.trail.take();
        let serial = request.replay()?;
        if request.dots() > MOST_DOTS {
            return None;
        }
        let mut trail = match earlier {
            Some(trail) if trail.serial == serial => trail,
            _ => Trail::new(serial, &request.scene),
        };
        trail.grow_to(request.dots() as usize);
        let layer = layer(request, &trail.dots, GROW_DOT);
        self.trail = Some(trail);
        Some(layer)
    }
}

impl Trail {
    fn new(serial: u32, scene: &Scene) -> Self {
        let point = Point::ZERO;
        Self {
            serial,
            orbit: scene.system().orbit_from(point, scene.seed),
            dots: vec![Dot { point, map: 0 }],
        }
    }

    fn grow_to(&mut self, count: usize) {
        let missing = count.saturating_sub(self.dots.len());
        for (point, map) in self.orbit.by_ref().take(missing) {
            self.dots.push(Dot { point, map });
        }
    }
}

/// Draws all the dots afresh, since they shrink as they multiply. One alone is `first_size` CSS pixels wide.
fn layer(request: &Request, dots: &[Dot], first_size: f64) -> Result<Layer, String> {
    let scene = &request.scene;
    let mut sprite = request.sprite();
    let size = first_size * request.pixel_ratio() / shrinking(dots.len(), first_size);
    sprite.size = sprite.size.max(size as f32);

    let frame = scene.frame(scene.width, scene.height);
    let window = Window::under(frame.picture(), frame.picture());
    let mut layer = Layer::new(scene.width, scene.height, scene.is_coloured())
        .map_err(|error| error.to_string())?;
    let colours = colours(scene, dots);
    // The oldest stay on top.
    for (index, dot) in dots.iter().enumerate().rev() {
        let pixel = frame.pixels_from_relative() * (dot.point - frame.centre()).to_point();
        let centre = [pixel.x as f32, pixel.y as f32];
        let colour = colours.get(index).copied();
        sprite.splat(centre, colour, window, &mut layer.bytes);
    }
    // The orbit may not have come by yet, so an empty picture says nothing about the view.
    layer.blank = false;
    Ok(layer)
}

/// How many times smaller each of `count` dots is than one alone: about the fifth root of the count, and a little more
/// for dots that start large. The exponent is tuned. A lower one keeps dots easy to see, but hides detail for longer.
fn shrinking(count: usize, first_size: f64) -> f64 {
    libm::pow(count as f64, 0.18 + first_size / 400.0)
}

/// One for each dot, or none if there is one ink.
fn colours(scene: &Scene, dots: &[Dot]) -> Vec<Rgb> {
    if !scene.is_coloured() {
        return Vec::new();
    }
    match scene.ink {
        Ink::ByMap => dots.iter().map(|dot| map_colour(scene, dot.map)).collect(),
        Ink::Structure => structural_colours(scene, dots),
        _ => colours_by_age(scene, dots.len()),
    }
}

fn map_colour(scene: &Scene, map: usize) -> Rgb {
    if map < scene.rows().len() {
        scene.colour_of(map)
    } else {
        GREY
    }
}

/// As in a fractal flame, each map moves a colour index some of the way to its own place in the palette.
fn structural_colours(scene: &Scene, dots: &[Dot]) -> Vec<Rgb> {
    let shades = scene.palette.resampled(SHADES);
    let maps = 0..scene.rows().len();
    let tints: Vec<[f64; 2]> = maps.map(|map| scene.place_and_speed(map)).collect();
    let mut colour_index = 0.5;
    let mut colours = Vec::with_capacity(dots.len());
    for dot in dots {
        let [place, speed] = tints[dot.map];
        colour_index += speed * (place - colour_index);
        colours.push(shade(&shades, colour_index));
    }
    colours
}

/// The oldest dot has the end of the palette, and the newest its start.
fn colours_by_age(scene: &Scene, count: usize) -> Vec<Rgb> {
    let shades = scene.palette.resampled(SHADES);
    (0..count)
        .map(|index| shade(&shades, 1.0 - index as f64 / count as f64))
        .collect()
}

fn shade(shades: &Palette, colour_index: f64) -> Rgb {
    shades.stops()[(colour_index * (SHADES - 1) as f64) as usize]
}
