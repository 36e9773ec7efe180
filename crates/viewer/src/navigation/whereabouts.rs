//! Where a zoomed view is: on a small map of the whole, in which copy, and which way the fractal lies if not here.

use fern::{
    System, View,
    internal::{Address, ViewExt, nearest, nearest_anywhere},
};
use kurbo::{Point, Rect, Size};

use super::camera::Camera;

/// Copies that come this near, in CSS pixels, pass through the same point.
const TOUCHING: f64 = 1.0;

/// What takes a search to find out about a view.
#[derive(Clone, Debug, PartialEq)]
pub enum Whereabouts {
    /// The copy that holds the fractal's point nearest to the middle, and is about as large as the view.
    In(Address),
    /// No point is in view. The nearest lies this many degrees clockwise from straight up.
    Beside(f64),
}

impl Whereabouts {
    pub fn of(system: &System, camera: Camera) -> Option<Self> {
        let (point, pixel) = (nearest_to_middle(system, camera)?, 1.0 / camera.scale());
        let place = camera.on_screen(point);
        if camera.size.to_rect().contains(place) {
            return Address::of(
                system,
                point,
                TOUCHING * pixel,
                camera.size.min_side() * pixel,
            )
            .map(Self::In);
        }
        let way = place - camera.middle();
        Some(Self::Beside(
            libm::atan2(way.x, -way.y).to_degrees().rem_euclid(360.0),
        ))
    }
}

pub(crate) fn nearest_to_middle(system: &System, camera: Camera) -> Option<Point> {
    nearest_anywhere(system, camera.view.centre(), camera.view.height() / 32.0)
}

/// The small map. Its points are shares of its side, from the top left.
pub struct Minimap<'a> {
    system: &'a System,
    camera: Camera,
}

impl<'a> Minimap<'a> {
    pub fn new(system: &'a System) -> Self {
        Self {
            system,
            camera: Camera {
                view: View::fit(system, 1, 1),
                size: Size::new(1.0, 1.0),
            },
        }
    }

    /// What `shown` has in view. A view that is off the map is marked at its edge.
    pub fn marker(&self, shown: Camera) -> Rect {
        let Point { x, y } = self.camera.on_screen(shown.view.centre());
        Rect::from_center_size(
            (x.clamp(0.0, 1.0), y.clamp(0.0, 1.0)),
            shown.size * (self.camera.scale() / shown.scale()),
        )
    }

    /// Where a click leads a view of this height: to the very place if the fractal is in sight from there, and
    /// otherwise to the fractal's nearest point.
    pub(crate) fn destination(&self, click: Point, height: f64) -> Point {
        let place = self.camera.at(click);
        let found = nearest_anywhere(self.system, place, self.camera.view.height() / 64.0);
        found
            .filter(|point| point.distance(place) > height / 4.0)
            .map_or(place, |point| self.descend(point, height))
    }

    /// A point near this one that is still in a full picture at this height. It is steered as a zoom would be.
    fn descend(&self, point: Point, height: f64) -> Point {
        let reaches = std::iter::successors(Some(self.camera.view.height() / 256.0), |reach| {
            Some(reach / 8.0)
        });
        let reaches = reaches.take_while(|&reach| reach > height / 8.0);
        reaches.fold(point, |point, reach| {
            nearest(self.system, point, reach).unwrap_or(point)
        })
    }
}
