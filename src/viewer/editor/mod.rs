//! Changing the maps: by their handles, in the table, and by the list's buttons.

mod columns;
mod drag;
mod figure;
mod typing;

use std::ops::Range;

use kurbo::{Affine, Rect, Size};

pub(crate) use columns::headings;
pub(crate) use drag::Grip;
pub(crate) use figure::{Figure, Handle};

use super::{Camera, Run, Screen, Viewer, place_among, words::rounded};
use crate::{
    sample::View,
    scene::{Row, Scene},
    system::{Map, Preset, SystemError, hull},
};

/// Maps shown at a time, in the table and over the picture.
const PAGE: usize = 64;
const EDITED: &str = " (edited)";

pub(super) fn is_edited(scene: &Scene) -> bool {
    scene.name.ends_with(EDITED)
}

/// The name of the system that a scene is, or was made from.
pub(super) fn origin(scene: &Scene) -> &str {
    scene.name.trim_end_matches(EDITED)
}

#[derive(Debug)]
pub(crate) struct Editor {
    pub selected: usize,
    /// Whether the table shows scale and angle in place of a to d.
    pub polar: bool,
    /// Each map is shown as its image of this frame. It stays put while the attractor changes.
    reference: Rect,
    /// What a fitted view holds while editing: the attractor, the frame and its images, as they last were.
    room: Rect,
    drag: Option<drag::Drag>,
    typing: Option<typing::Typing>,
}

impl Editor {
    pub(super) fn new(scene: &Scene) -> Self {
        let reference = reference_of(scene);
        // A flat map, such as a stem, is a poor first sight of the handles.
        let selected =
            scene.rows().iter().take(PAGE).position(|row| row.map.affine().determinant() != 0.0).unwrap_or(0);
        Self { selected, polar: false, reference, room: room_of(scene, reference), drag: None, typing: None }
    }

    /// Turns to another system.
    pub(super) fn begin(&mut self, scene: &Scene) {
        *self = Self { polar: self.polar, ..Self::new(scene) };
    }

    pub(super) fn refit(&mut self, scene: &Scene) {
        self.reference = reference_of(scene);
        self.room = room_of(scene, self.reference);
    }

    pub(super) fn view(&self, screen: Screen) -> View {
        View::around(self.room, screen.size.aspect_ratio_width())
    }

    /// After an edit, fits the view again, but only if something has left it or the attractor has grown small in it.
    pub(super) fn settle(&mut self, scene: &Scene, screen: Screen) {
        if self.is_dragging() {
            return;
        }
        self.typing.take_if(|typing| !typing.is_faulty());
        let view = self.view(screen);
        let visible = Rect::from_center_size(view.centre(), screen.size / Camera { view, size: screen.size }.scale());
        let shrunk = reference_of(scene).size().max_side() < 0.4 * self.reference.size().max_side();
        if shrunk || !visible.contains_rect(room_of(scene, self.reference)) {
            self.refit(scene);
        }
    }

    /// Drops a drag or typing under way, because the maps have been changed some other way.
    pub(super) fn abandon(&mut self) {
        (self.drag, self.typing) = (None, None);
    }

    pub(super) fn set_polar(&mut self, polar: bool) {
        (self.polar, self.typing) = (polar, None);
    }

    /// The maps on the selected one's page, out of `count`.
    pub(crate) fn page(&self, count: usize) -> Range<usize> {
        let first = self.selected / PAGE * PAGE;
        first..count.min(first + PAGE)
    }

    pub(crate) fn place_on_page(&self) -> usize {
        self.selected % PAGE
    }

    pub(super) fn turn_page(&mut self, pages: isize, count: usize) {
        self.selected = (self.selected / PAGE).saturating_add_signed(pages).min((count - 1) / PAGE) * PAGE;
    }
}

/// The attractor's bounding box, widened if it is so thin that its images would be hard to hold.
fn reference_of(scene: &Scene) -> Rect {
    let bounds = scene.system().survey().bounds;
    let least = View::around(bounds, 1.0).height() / 4.0;
    Rect::from_center_size(bounds.center(), bounds.size().max(Size::new(least, least)))
}

fn room_of(scene: &Scene, reference: Rect) -> Rect {
    // A muted or rare map may lead far away, and is not worth shrinking the picture for.
    let near = reference.inflate(reference.size().max_side(), reference.size().max_side());
    let images = scene.rows().iter().flat_map(|row| hull::corners(reference).map(|corner| row.map.affine() * corner));
    let corners = images.filter(|&corner| near.contains(corner)).chain(hull::corners(reference));
    hull::bounding_box(corners).union(scene.system().survey().bounds)
}

impl Viewer {
    /// Replaces the maps, if the new ones have an attractor.
    fn edit(&mut self, run: Option<Run>, rows: Vec<Row>) -> Result<(), SystemError> {
        if rows == self.scene.rows() {
            return Ok(());
        }
        let mut edited = Scene::from_rows(rows)?;
        edited.name = match place_among(Preset::all(), &edited) {
            Some(index) => Preset::all()[index].title().into(),
            None => super::words::name(origin(&self.scene)) + EDITED,
        };
        self.change(run, |scene| scene.take_system(edited));
        Ok(())
    }

    /// Changes the list of maps as one undo step, or says why not. Returns whether it did.
    fn edit_list(&mut self, edit: impl FnOnce(&mut Vec<Row>)) -> bool {
        let mut rows = self.scene.rows().to_vec();
        edit(&mut rows);
        let outcome = self.edit(None, rows);
        match &outcome {
            Err(SystemError::Empty) => self.announce("At least one map must stay in play."),
            Err(error) => self.announce(format!("That change is not made: {error}.")),
            Ok(()) => self.editor.abandon(),
        }
        self.end_run();
        outcome.is_ok()
    }

    /// Adds a small copy of the whole, towards one of the frame's corners, with a typical weight.
    pub(super) fn add_map(&mut self) {
        let (rows, frame) = (self.scene.rows(), self.editor.reference);
        let corner = hull::corners(frame)[rows.len() % 4];
        let affine = Affine::scale_about(0.35, frame.center().lerp(corner, 0.8));
        let total = rows.iter().filter_map(|row| row.map.p()).map(|p| p.max(0.0)).reduce(|sum, p| sum + p);
        let p = total.filter(|&total| total > 0.0).map(|total| rounded(total / 8.0, total / 100.0));
        self.append_map(figure::tidy_map(affine, p, frame, frame.height() / 100.0));
    }

    /// Adds a copy of the selected map, a little to one side so that both can be seen.
    pub(super) fn duplicate_map(&mut self) {
        let (map, frame) = (self.scene.rows()[self.editor.selected].map, self.editor.reference);
        let [a, b, c, d, e, f] = map.coefficients();
        let shift = frame.size().max_side() / 16.0;
        let copy = Map::new([a, b, c, d, rounded(e + shift, shift / 10.0), f], map.p());
        self.append_map(copy);
    }

    /// New maps go last, so that the others keep their numbers and colours.
    fn append_map(&mut self, map: Map) {
        if self.edit_list(|rows| rows.push(Row { map, muted: false })) {
            self.editor.selected = self.scene.rows().len() - 1;
        }
    }

    pub(super) fn remove_map(&mut self) {
        let selected = self.editor.selected;
        self.edit_list(|rows| _ = rows.remove(selected));
    }

    pub(super) fn mute_map(&mut self) {
        let selected = self.editor.selected;
        self.edit_list(|rows| rows[selected].muted ^= true);
    }

    pub(crate) fn weighs_automatically(&self) -> bool {
        self.scene.rows().iter().all(|row| row.map.p().is_none())
    }

    /// Lets every probability follow its map's area, or fixes them as they are.
    pub(super) fn weigh_automatically(&mut self, automatic: bool) {
        let maps: Vec<Map> = self.scene.rows().iter().map(|row| row.map).collect();
        let shares = crate::system::weights::probabilities(&maps);
        self.edit_list(|rows| {
            for (row, share) in rows.iter_mut().zip(shares) {
                row.map = Map::new(row.map.coefficients(), (!automatic).then(|| rounded(share, share / 100.0)));
            }
        });
    }
}
