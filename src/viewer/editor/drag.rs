//! Moving a map's handles, by pointer or by key.

use kurbo::{Affine, Point, Vec2};

use super::{Editor, Figure, Handle, figure};
use crate::{
    system::Map,
    viewer::{Run, Tab, Viewer},
};

/// One handle of one map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Grip {
    pub map: usize,
    pub handle: Handle,
}

/// Every move is worked out from where the drag began, so that rounding does not build up.
#[derive(Clone, Copy, Debug)]
pub(super) struct Drag {
    grip: Grip,
    start: Point,
    original: Map,
}

impl Editor {
    pub(crate) fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    pub(in crate::viewer) fn end_drag(&mut self) {
        self.drag = None;
    }
}

impl Viewer {
    /// Where a map puts the reference frame on the screen, or the frame itself for `None`.
    pub(crate) fn figure(&self, map: Option<usize>) -> Figure {
        let affine = map.map_or(Affine::IDENTITY, |map| self.scene.rows()[map].map.affine());
        Figure::new(affine, self.editor.reference, self.camera())
    }

    /// The map that a press at this screen point takes hold of: the smallest there, so that all can be reached.
    pub(crate) fn map_under(&self, at: Point, finger: bool) -> Option<Grip> {
        let page = self.editor.page(self.scene.rows().len()).filter(|_| self.shows(Tab::Edit));
        // A figure that dwarfs the screen is held only by its edge, which leaves room to pan.
        let holds = |figure: &Figure| {
            figure.edge_distance(at) < if finger { 14.0 } else { 7.0 }
                || (figure.contains(at) && figure.area() < 1.5 * self.screen.size.area())
        };
        let under = page.map(|map| (map, self.figure(Some(map)))).filter(|(_, figure)| holds(figure));
        under.min_by(|p, q| p.1.area().total_cmp(&q.1.area())).map(|(map, _)| Grip { map, handle: Handle::Move })
    }

    pub(in crate::viewer) fn begin_drag(&mut self, grip: Grip, start: Point) {
        if let Some(row) = self.scene.rows().get(grip.map) {
            self.editor.drag = Some(Drag { grip, start, original: row.map });
            (self.editor.selected, self.editor.typing) = (grip.map, None);
        }
    }

    pub(in crate::viewer) fn drag_map(&mut self, to: Point) {
        if let Some(Drag { grip, start, original }) = self.editor.drag {
            self.pull(grip, original, to - start);
        }
    }

    pub(in crate::viewer) fn cancel_drag(&mut self) {
        if self.editor.is_dragging() {
            self.travel(|history, scene| history.cancel(Run::Handle, scene));
        }
    }

    /// An arrow key on a handle: by 2 pixels, 1% or 1°, or ten times that with `far`. Up and right scale up, and
    /// right turns clockwise.
    pub(crate) fn nudge(&mut self, grip: Grip, direction: Vec2, far: bool) {
        let Some(row) = self.scene.rows().get(grip.map).copied() else { return };
        let arm = figure::lever(row.map.affine(), self.editor.reference, self.camera(), grip.handle);
        let times = if far { 10.0 } else { 1.0 };
        let amount = (direction.x - direction.y) * times;
        let pull = match grip.handle {
            Handle::Scale => arm * (0.01 * amount),
            Handle::Rotate => (Affine::rotate(amount.to_radians()) * arm.to_point()).to_vec2() - arm,
            Handle::Move | Handle::Side | Handle::Top => direction * (2.0 * times),
        };
        (self.editor.selected, self.editor.typing) = (grip.map, None);
        self.pull(grip, row.map, pull);
    }

    fn pull(&mut self, grip: Grip, original: Map, pull: Vec2) {
        let (frame, camera) = (self.editor.reference, self.camera());
        let exact = figure::pulled(original.affine(), frame, camera, grip.handle, pull);
        let short = figure::tidy_map(exact, None, frame, 0.3 / camera.scale()).coefficients();

        // Numbers that the pull leaves alone keep all their digits.
        let (before, after) = (original.coefficients(), Map::from_affine(exact, None).coefficients());
        let dust = [1e-15, 1e-15 * frame.size().max_side()];
        let numbers =
            std::array::from_fn(
                |at| if (after[at] - before[at]).abs() <= dust[at / 4] { before[at] } else { short[at] },
            );
        let mut rows = self.scene.rows().to_vec();
        rows[grip.map].map = Map::new(numbers, original.p());
        if let Err(error) = self.edit(Some(Run::Handle), rows) {
            self.announce(format!("The map goes no further: {error}."));
        }
    }
}
