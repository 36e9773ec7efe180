//! The editor's state: the selected map, the aids, and a drag or typing under way.

use std::ops::Range;

use fern::{
    Map, Scene, SystemError,
    internal::{MapExt, SceneExt, corners},
};
use kurbo::{Affine, Line, Point, Rect, Size, Vec2};

use super::{
    columns::{self, COLUMNS},
    drag::{self, MapHandle},
    figure::{Figure, Handle},
    grid::{Grid, Lattice},
    list::ListEdit,
    message::AidChange,
    snap::Targets,
    typing::{self, Cell, Typing},
    workspace::Workspace,
};
use crate::{
    document::{Document, Group},
    navigation::Camera,
};

/// Maps shown at a time, in the table and over the picture.
const PAGE: usize = 64;

/// An edit that is refused comes back with a sentence for the user.
pub(crate) type Outcome = Result<(), String>;

/// Every move is worked out from where the drag began, so that rounding does not build up.
#[derive(Clone, Copy, Debug)]
struct Drag {
    held: MapHandle,
    start: Point,
    original: Map,
}

/// How near a handle must come to snap, in CSS pixels.
const SNAP_REACH: f64 = 7.0;

/// What stays as it is from one system to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Aids {
    /// Whether the table shows scale and angle in place of a to d.
    pub polar: bool,
    /// Whether the frame is the unit square, rather than the attractor's bounding box.
    pub unit_frame: bool,
    pub grid: Grid,
    pub snaps: bool,
    /// How many times Repeat goes round.
    pub repeats: u32,
}

impl Aids {
    pub(crate) const USUAL: Self = Self {
        polar: false,
        unit_frame: false,
        grid: Grid::Off,
        snaps: true,
        repeats: 3,
    };
}

#[derive(Debug)]
pub struct Editor {
    selected: usize,
    aids: Aids,
    workspace: Workspace,
    drag: Option<Drag>,
    typing: Option<Typing>,
}

impl Editor {
    pub(crate) fn new(scene: &Scene, aids: Aids) -> Self {
        // A flat map, such as a stem, is a poor first sight of the handles.
        let selected = scene
            .rows()
            .iter()
            .take(PAGE)
            .position(|row| row.map.affine().determinant() != 0.0)
            .unwrap_or(0);
        Self {
            selected,
            aids,
            workspace: Workspace::around(scene, aids.unit_frame),
            drag: None,
            typing: None,
        }
    }

    /// Turns to another system.
    pub(crate) fn begin(&mut self, scene: &Scene) {
        *self = Self::new(scene, self.aids);
    }

    pub(crate) fn refit(&mut self, scene: &Scene) {
        self.workspace = Workspace::around(scene, self.aids.unit_frame);
    }

    /// What a fitted view holds while editing.
    pub(crate) fn room(&self) -> Rect {
        self.workspace.room()
    }

    /// Ends an edit: takes back what faulty text did, and fits the view again if it no longer suits.
    pub(crate) fn finish(&mut self, document: &mut Document, size: Size) {
        if let Some(typing) = self.typing.as_ref().filter(|typing| typing.is_faulty()) {
            typing.withdraw_faults(document, self.aids.polar);
        }
        if !self.is_dragging() {
            self.typing.take_if(|typing| !typing.is_faulty());
            if !self.workspace.suits(document.scene(), size) {
                self.refit(document.scene());
            }
        }
    }

    /// Drops a drag or typing under way, because the maps have been changed some other way.
    pub(crate) fn abandon(&mut self) {
        (self.drag, self.typing) = (None, None);
    }

    // The list of maps.

    pub fn selected(&self) -> usize {
        self.selected
    }

    /// Selects a map, or the last if there are not so many.
    pub(crate) fn select(&mut self, scene: &Scene, map: usize) {
        self.selected = map.min(scene.rows().len() - 1);
    }

    /// The maps on the selected one's page, out of `count`.
    pub fn page(&self, count: usize) -> Range<usize> {
        let first = self.selected / PAGE * PAGE;
        first..count.min(first + PAGE)
    }

    pub fn place_on_page(&self) -> usize {
        self.selected % PAGE
    }

    pub(crate) fn turn_page(&mut self, pages: isize, count: usize) {
        self.selected = (self.selected / PAGE)
            .saturating_add_signed(pages)
            .min((count - 1) / PAGE)
            * PAGE;
    }

    /// Changes the list as one undo step, and selects any map that is new.
    pub(crate) fn edit_list(&mut self, document: &mut Document, edit: ListEdit) -> Outcome {
        let mut rows = document.scene().rows().to_vec();
        edit.apply(
            &mut rows,
            self.selected,
            self.workspace.reference(),
            self.aids.repeats,
        );
        document.set_maps(None, rows).map_err(|error| match error {
            SystemError::Empty => "At least one map must stay in play.".into(),
            error => format!("That change is not made: {error}."),
        })?;
        self.abandon();
        if matches!(edit, ListEdit::Add | ListEdit::Duplicate) {
            self.selected = document.scene().rows().len() - 1;
        }
        Ok(())
    }

    // The table.

    pub fn is_polar(&self) -> bool {
        self.aids.polar
    }

    pub fn aids(&self) -> Aids {
        self.aids
    }

    pub(crate) fn change_aid(&mut self, scene: &Scene, change: AidChange) {
        let unit_frame = self.aids.unit_frame;
        match change {
            AidChange::Polar(polar) => self.aids.polar = polar,
            AidChange::UnitFrame(unit_frame) => self.aids.unit_frame = unit_frame,
            AidChange::Grid(grid) => self.aids.grid = grid,
            AidChange::Snaps(snaps) => self.aids.snaps = snaps,
            AidChange::Repeats(repeats) => self.aids.repeats = repeats,
        }
        self.typing = None;
        if self.aids.unit_frame != unit_frame {
            self.refit(scene);
        }
    }

    /// The digits for each column of the page that is showing.
    pub fn digits(&self, scene: &Scene) -> [usize; COLUMNS] {
        columns::digits(
            &scene.rows()[self.page(scene.rows().len())],
            self.aids.polar,
        )
    }

    pub fn cells(
        &self,
        scene: &Scene,
        map: usize,
        digits: [usize; COLUMNS],
    ) -> [Cell<'_>; COLUMNS] {
        typing::cells(scene, map, digits, self.aids.polar, self.typing.as_ref())
    }

    pub(crate) fn has_faulty_text(&self) -> bool {
        self.typing.as_ref().is_some_and(Typing::is_faulty)
    }

    pub(crate) fn type_in(
        &mut self,
        document: &mut Document,
        map: usize,
        column: usize,
        text: &str,
    ) {
        if map < document.scene().rows().len() && column < COLUMNS {
            let typing = self.typing.get_or_insert_with(|| Typing::new(document));
            typing.enter(document, self.aids.polar, map, column, text);
            self.selected = map;
        }
    }

    // The handles.

    /// Where a map puts the reference frame on the screen, or the frame itself for `None`.
    pub(crate) fn figure(&self, scene: &Scene, camera: Camera, map: Option<usize>) -> Figure {
        let affine = map.map_or(Affine::IDENTITY, |map| scene.rows()[map].map.affine());
        Figure::new(affine, self.workspace.reference(), camera)
    }

    /// Where a map's fixed point is on the screen.
    pub fn fixed_point(&self, scene: &Scene, camera: Camera, map: usize) -> Option<Point> {
        scene.rows()[map]
            .map
            .fixed_point()
            .map(|point| camera.on_screen(point))
    }

    pub fn grid_lines(&self, camera: Camera) -> Vec<Line> {
        Lattice::new(self.aids.grid, self.workspace.reference(), camera)
            .map(|lattice| lattice.lines(camera))
            .unwrap_or_default()
    }

    /// The map that a press at this screen point takes hold of: the smallest there, so that all can be reached.
    pub(crate) fn map_under(
        &self,
        scene: &Scene,
        camera: Camera,
        at: Point,
        finger: bool,
    ) -> Option<MapHandle> {
        // A figure that dwarfs the screen is held only by its edge, which leaves room to pan.
        let holds = |figure: &Figure| {
            figure.edge_distance(at) < if finger { 14.0 } else { 7.0 }
                || (figure.contains(at) && figure.area() < 1.5 * camera.size.area())
        };
        let figures = self
            .page(scene.rows().len())
            .map(|map| (map, self.figure(scene, camera, Some(map))));
        let smallest = figures
            .filter(|(_, figure)| holds(figure))
            .min_by(|p, q| p.1.area().total_cmp(&q.1.area()));
        smallest.map(|(map, _)| MapHandle {
            map,
            handle: Handle::Move,
        })
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    pub(crate) fn begin_drag(&mut self, scene: &Scene, held: MapHandle, start: Point) {
        if let Some(row) = scene.rows().get(held.map) {
            self.drag = Some(Drag {
                held,
                start,
                original: row.map,
            });
            (self.selected, self.typing) = (held.map, None);
        }
    }

    /// A `free` drag does not snap.
    pub(crate) fn drag(
        &self,
        document: &mut Document,
        camera: Camera,
        to: Point,
        free: bool,
    ) -> Outcome {
        let Some(Drag {
            held,
            start,
            original,
        }) = self.drag
        else {
            return Ok(());
        };
        let (frame, rows) = (self.workspace.reference(), document.scene().rows());
        let others = self
            .page(rows.len())
            .filter(|&map| map != held.map)
            .map(|map| rows[map].map.affine());
        let outlines = [Affine::IDENTITY]
            .into_iter()
            .chain(others)
            .map(|affine| corners(frame).map(|corner| affine * corner))
            .collect();
        let targets = Targets {
            lattice: Lattice::new(self.aids.grid, frame, camera),
            frame,
            outlines,
            reach: SNAP_REACH / camera.scale(),
        };
        let snapped = (self.aids.snaps && !free)
            .then(|| drag::snapped(original, &targets, camera, held.handle, to - start))
            .flatten();
        set_map(
            document,
            held.map,
            snapped
                .unwrap_or_else(|| drag::pulled(original, frame, camera, held.handle, to - start)),
        )
    }

    pub(crate) fn end_drag(&mut self) {
        self.drag = None;
    }

    /// Moves a handle by some `steps` of the arrow keys.
    pub(crate) fn nudge(
        &mut self,
        document: &mut Document,
        camera: Camera,
        held: MapHandle,
        steps: Vec2,
    ) -> Outcome {
        let Some(row) = document.scene().rows().get(held.map).copied() else {
            return Ok(());
        };
        (self.selected, self.typing) = (held.map, None);
        let pull = drag::key_pull(
            row.map,
            self.workspace.reference(),
            camera,
            held.handle,
            steps,
        );
        set_map(
            document,
            held.map,
            drag::pulled(
                row.map,
                self.workspace.reference(),
                camera,
                held.handle,
                pull,
            ),
        )
    }
}

fn set_map(document: &mut Document, index: usize, map: Map) -> Outcome {
    let mut rows = document.scene().rows().to_vec();
    rows[index].map = map;
    document
        .set_maps(Some(Group::Handle), rows)
        .map_err(|error| format!("The map goes no further: {error}."))
}
