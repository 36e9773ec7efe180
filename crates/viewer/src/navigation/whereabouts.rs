//! Where a zoomed view is: on a small map of the whole, in which copy, and which way the fractal lies if not here.

use fern::{
    System, View,
    internal::{Address, ViewExt, nearest, nearest_anywhere},
};
use kurbo::{Point, Rect, Size};

use super::camera::Camera;

/// Copies that come this near, in CSS pixels, pass through the same point.
const TOUCHING: f64 = 1.0;
/// A search for the nearest point begins this near, as a share of the view's height or of the small map's.
const VIEW_REACH: f64 = 1.0 / 32.0;
const CLICK_REACH: f64 = 1.0 / 64.0;
/// The way down to a deep view begins with this share of the small map, and each search is this many times finer.
const DESCENT_REACH: f64 = 1.0 / 256.0;
const DESCENT_STEP: f64 = 8.0;

/// What takes a search to find out about a view.
#[derive(Clone, Debug, PartialEq)]
pub enum Whereabouts {
    /// The copy that holds the fractal's point nearest to the middle, and is about as large as the view.
    In(Address),
    /// No point is in view. The nearest lies this many degrees clockwise from straight up.
    Beside(f64),
}

impl Whereabouts {
    /// `None` if the search finds nothing.
    pub fn of(system: &System, camera: Camera) -> Option<Self> {
        let point = nearest_to_middle(system, camera)?;
        let place = camera.on_screen(point);
        if camera.size.to_rect().contains(place) {
            let pixel = 1.0 / camera.scale();
            let size = camera.size.min_side() * pixel;
            return Address::of(system, point, TOUCHING * pixel, size).map(Self::In);
        }
        let way = place - camera.middle();
        let bearing = libm::atan2(way.x, -way.y).to_degrees();
        Some(Self::Beside(bearing.rem_euclid(360.0)))
    }
}

pub(crate) fn nearest_to_middle(system: &System, camera: Camera) -> Option<Point> {
    nearest_anywhere(
        system,
        camera.view.centre(),
        camera.view.height() * VIEW_REACH,
    )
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
        let reach = self.camera.view.height() * CLICK_REACH;
        let in_sight = height / 4.0;
        match nearest_anywhere(self.system, place, reach) {
            Some(point) if point.distance(place) > in_sight => self.descend(point, height),
            _ => place,
        }
    }

    /// A point near this one that is still in a full picture at this height. It is steered as a zoom would be.
    fn descend(&self, mut point: Point, height: f64) -> Point {
        let mut reach = self.camera.view.height() * DESCENT_REACH;
        while reach > height / DESCENT_STEP {
            point = nearest(self.system, point, reach).unwrap_or(point);
            reach /= DESCENT_STEP;
        }
        point
    }
}
