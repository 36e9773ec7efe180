//! Pictures whose dots come one by one: the beginning of Grow, which is one orbit from (0, 0), and the lesson.

use fern::{
    Ink, Rgb, Scene,
    internal::{InkExt, Layer, Orbit, PaletteExt, SceneExt, SystemExt, Window},
};
use kurbo::Point;

use super::request::{Request, Source};

/// Beyond this many points the smooth style takes over.
const MOST_DOTS: u64 = 150_000;
/// For a dot that no map has made.
const GREY: Rgb = Rgb([0x8f, 0xa3, 0x96]);

#[derive(Debug)]
pub(crate) struct Replay {
    serial: u32,
    orbit: Orbit,
    /// Each with the map that made it.
    points: Vec<(Point, usize)>,
}

impl Replay {
    /// The picture for `request`, if that is of this kind. `kept` holds Grow's orbit between calls.
    pub(crate) fn draw(
        kept: &mut Option<Self>,
        request: &Request,
    ) -> Option<Result<Layer, String>> {
        if let Source::Given(dots) = &request.source {
            return Some(layer(request, dots, 14.0));
        }
        let serial = request.replay().filter(|_| request.dots() <= MOST_DOTS);
        kept.take_if(|replay| Some(replay.serial) != serial);
        let (serial, scene) = (serial?, &request.scene);
        let Self { orbit, points, .. } = kept.get_or_insert_with(|| Self {
            serial,
            orbit: Orbit::new(scene.system().choices(), Point::ZERO, scene.seed),
            points: vec![(Point::ZERO, 0)],
        });
        let more = (request.dots() as usize).saturating_sub(points.len());
        points.extend(orbit.take(more));
        Some(layer(request, points, 7.0))
    }
}

/// Draws all the dots afresh, since they shrink as they multiply. One alone is `first_size` CSS pixels wide.
fn layer(request: &Request, dots: &[(Point, usize)], first_size: f64) -> Result<Layer, String> {
    let scene = &request.scene;
    let (mut sprite, ratio) = (request.sprite(), request.pixel_ratio());
    sprite.size = sprite
        .size
        .max((first_size * ratio / libm::pow(dots.len() as f64, 0.18 + first_size / 400.0)) as f32);
    let frame = scene.frame(scene.width, scene.height);
    let (mut layer, window) = (
        Layer::new(scene.width, scene.height, scene.is_coloured())
            .map_err(|error| error.to_string())?,
        Window::under(frame.picture(), frame.picture()),
    );
    let colours = colours(scene, dots);
    // The oldest stay on top.
    for (index, &(point, _)) in dots.iter().enumerate().rev() {
        let Point { x, y } = frame.pixels_from_relative() * (point - frame.centre()).to_point();
        sprite.splat(
            [x as f32, y as f32],
            colours.get(index).copied(),
            window,
            &mut layer.bytes,
        );
    }
    // The orbit may not have come by yet, so an empty picture says nothing about the view.
    Ok(Layer {
        blank: false,
        ..layer
    })
}

/// One for each dot, or none if there is one ink.
fn colours(scene: &Scene, dots: &[(Point, usize)]) -> Vec<Rgb> {
    let palette = if scene.ink.uses_palette() {
        scene.palette.resampled(256)
    } else {
        scene.palette.clone()
    };
    let (maps, mut place) = (0..scene.rows().len(), 0.5);
    let pulls: Vec<[f64; 2]> = maps.clone().map(|map| scene.place_and_speed(map)).collect();
    let colour = |(index, &(_, map)): (usize, &(Point, usize))| {
        place = match scene.ink {
            Ink::ByMap => {
                return if maps.contains(&map) {
                    scene.colour_of(map)
                } else {
                    GREY
                };
            }
            Ink::Structure => place + pulls[map][1] * (pulls[map][0] - place),
            _ => 1.0 - index as f64 / dots.len() as f64,
        };
        palette.stops()[(place * 255.0) as usize]
    };
    if scene.is_coloured() {
        dots.iter().enumerate().map(colour).collect()
    } else {
        Vec::new()
    }
}
