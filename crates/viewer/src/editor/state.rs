//! The editor's state: the selected map, the aids, and a drag or typing under way.

use std::{fmt::Display, ops::Range};

use fern::{
    Corners, CornersError, Map, Rule, Scene, SystemError,
    internal::{MapExt, RuleExt, SceneExt, corners},
};
use kurbo::{Affine, Line, Point, Rect, Size, Vec2};

use super::{
    aids::Aids,
    columns::{self, COLUMNS},
    drag::{HeldMap, KEY_PIXELS, MapHandle},
    figure::{Figure, Handle},
    game::{self, GameEdit, game_of},
    grid::Lattice,
    list::ListEdit,
    message::AidChange,
    part::Part,
    rule::{self, RuleEdit, RuleList},
    snap::SnapTargets,
    typing::{self, Cell, Typing},
    workspace::Workspace,
};
use crate::{
    document::{Document, Group},
    navigation::Camera,
};

/// Maps shown at a time, in the table and over the picture.
const PAGE: usize = 64;
/// How near a handle must come to snap, in CSS pixels.
const SNAP_REACH: f64 = 7.0;
/// How near a mouse or a finger must come to an outline to take hold of it, in CSS pixels.
const MOUSE_REACH: f64 = 7.0;
const FINGER_REACH: f64 = 14.0;
/// A figure with this many times the screen's area is held only by its edge, which leaves room to pan.
const HUGE_FIGURE: f64 = 1.5;

/// An edit that is refused comes back with a sentence for the user.
pub(crate) type Outcome = Result<(), String>;

/// Every move is worked out from where the drag began, so that rounding does not build up.
#[derive(Clone, Debug)]
struct Drag {
    held: MapHandle,
    start: Point,
    original: Map,
    /// The game as it was, if it is a corner that is held.
    game: Option<Corners>,
}

/// What the editor keeps beside the document, whose maps it changes.
#[derive(Debug)]
pub struct Editor {
    part: Part,
    selected: usize,
    aids: Aids,
    workspace: Workspace,
    drag: Option<Drag>,
    typing: Option<Typing>,
    /// What has been typed in the rule's list, until that is over and free of faults.
    typed_list: Option<RuleList>,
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
            part: Part::suiting(scene),
            selected,
            aids,
            workspace: Workspace::around(scene, aids.unit_frame),
            drag: None,
            typing: None,
            typed_list: None,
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
        if let Some(typing) = &self.typing
            && typing.is_faulty()
        {
            typing.withdraw_faults(document, self.aids.polar);
        }
        if self.is_dragging() {
            return;
        }
        // Faulty text stays in its field, to be mended.
        if !self.has_faulty_text() {
            self.typing = None;
        }
        if self
            .typed_list
            .as_ref()
            .is_some_and(|list| list.problem.is_none())
        {
            self.typed_list = None;
        }
        if !self.workspace.suits(document.scene(), size) {
            self.refit(document.scene());
        }
    }

    /// Drops a drag or typing under way, because the maps have been changed some other way.
    pub(crate) fn abandon(&mut self) {
        self.drag = None;
        self.typing = None;
        self.typed_list = None;
    }

    pub fn part(&self) -> Part {
        self.part
    }

    pub(crate) fn show_part(&mut self, part: Part) {
        self.part = part;
        self.abandon();
    }

    // The corners.

    /// The game whose corners lie over the picture, in place of the maps' outlines.
    pub fn game(&self, scene: &Scene) -> Option<Corners> {
        if self.part == Part::Maps {
            None
        } else {
            game_of(scene)
        }
    }

    /// Changes one of the game's settings. A slide is one undo step, and the view holds the whole game throughout.
    pub(crate) fn edit_game(&mut self, document: &mut Document, edit: GameEdit) -> Outcome {
        let Some(game) = game_of(document.scene()) else {
            return Ok(());
        };
        self.abandon();
        set_game(document, Group::Game, edit.apply(game))?;
        self.refit(document.scene());
        Ok(())
    }

    // The rule.

    /// Changes the rule as one undo step.
    pub(crate) fn edit_rule(&mut self, document: &mut Document, edit: RuleEdit) -> Outcome {
        self.abandon();
        let rule = edit.apply(document.scene()).map_err(not_made)?;
        set_rule(document, None, rule).map_err(not_made)
    }

    pub fn rule_list(&self, scene: &Scene) -> RuleList {
        self.typed_list
            .clone()
            .unwrap_or_else(|| RuleList::of(scene))
    }

    /// The picture follows the list as it is typed, and keeps the last rule that worked.
    pub(crate) fn type_rule_list(&mut self, document: &mut Document, text: String) {
        let mut list = self.rule_list(document.scene());
        list.text = text;
        let outcome = list.rule(document.scene()).and_then(|rule| {
            set_rule(document, Some(Group::Typing), rule).map_err(|error| error.to_string())
        });
        list.problem = outcome.err();
        self.typed_list = Some(list);
    }

    // The list of maps.

    /// The index of the selected map.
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

    /// The selected map's row in the table.
    pub fn place_on_page(&self) -> usize {
        self.selected % PAGE
    }

    pub(crate) fn turn_page(&mut self, pages: isize, count: usize) {
        let last_page = (count - 1) / PAGE;
        let page = (self.selected / PAGE).saturating_add_signed(pages);
        self.selected = page.min(last_page) * PAGE;
    }

    /// Changes the list as one undo step, and selects any map that is new.
    pub(crate) fn edit_list(&mut self, document: &mut Document, edit: ListEdit) -> Outcome {
        let mut rows = document.scene().rows().to_vec();
        edit.apply(
            &mut rows,
            self.selected,
            self.workspace.reference(),
            self.aids,
        );
        let sources = edit.sources(document.scene().rows().len(), rows.len(), self.selected);
        let rule = document.scene().system().rule().renumbered(&sources);
        document
            .set_maps_and_rule(None, rows, rule)
            .map_err(|error| match error {
                SystemError::Empty => "At least one map must be left that is not muted.".into(),
                error => not_made(error),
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
            AidChange::TurnsRepeats(turns) => self.aids.turns_repeats = turns,
        }
        self.typing = None;
        if self.aids.unit_frame != unit_frame {
            self.refit(scene);
        }
    }

    /// The digits for each column of the page that is showing.
    pub fn digits(&self, scene: &Scene) -> [usize; COLUMNS] {
        let rows = scene.rows();
        columns::digits(&rows[self.page(rows.len())], self.aids.polar)
    }

    /// A map's fields in the table, each to its column's `digits`.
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
        let affine = match map {
            Some(map) => scene.rows()[map].map.affine(),
            None => Affine::IDENTITY,
        };
        Figure::new(affine, self.workspace.reference(), camera)
    }

    /// Where a map's fixed point is on the screen.
    pub fn fixed_point(&self, scene: &Scene, camera: Camera, map: usize) -> Option<Point> {
        let point = scene.rows()[map].map.fixed_point()?;
        Some(camera.on_screen(point))
    }

    /// The grid's lines on the screen, if it is showing.
    pub fn grid_lines(&self, camera: Camera) -> Vec<Line> {
        match Lattice::new(self.aids.grid, self.workspace.reference(), camera) {
            Some(lattice) => lattice.lines(camera),
            None => Vec::new(),
        }
    }

    /// The map that a press at this screen point takes hold of: the smallest there, so that all can be reached.
    pub(crate) fn map_under(
        &self,
        scene: &Scene,
        camera: Camera,
        at: Point,
        finger: bool,
    ) -> Option<MapHandle> {
        // A corner is held only by its disc.
        if self.game(scene).is_some() {
            return None;
        }
        let reach = if finger { FINGER_REACH } else { MOUSE_REACH };
        let mut smallest = None;
        let mut least_area = f64::INFINITY;
        for map in self.page(scene.rows().len()) {
            let figure = self.figure(scene, camera, Some(map));
            let area = figure.area();
            let is_on_edge = figure.edge_distance(at) < reach;
            let is_inside = figure.contains(at) && area < HUGE_FIGURE * camera.size.area();
            if (is_on_edge || is_inside) && area < least_area {
                smallest = Some(map);
                least_area = area;
            }
        }
        Some(MapHandle {
            map: smallest?,
            handle: Handle::Move,
        })
    }

    /// Whether a handle is being held.
    pub fn is_dragging(&self) -> bool {
        self.drag.is_some()
    }

    pub(crate) fn begin_drag(&mut self, scene: &Scene, held: MapHandle, start: Point) {
        if let Some(row) = scene.rows().get(held.map) {
            self.drag = Some(Drag {
                held,
                start,
                original: row.map,
                game: self.game(scene),
            });
            self.selected = held.map;
            self.typing = None;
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
        let Some(drag) = &self.drag else {
            return Ok(());
        };
        let pull = to - drag.start;
        if let Some(game) = &drag.game {
            let pulled = game::pulled(game, drag.held.map, pull, camera);
            return set_game(document, Group::Handle, pulled);
        }
        let held_map = self.hold(drag.original, drag.held.handle, camera);
        if self.aids.snaps && !free {
            let targets = self.snap_targets(document.scene(), camera, drag.held.map);
            if let Some(map) = held_map.snapped(pull, &targets) {
                return set_map(document, drag.held.map, map);
            }
        }
        set_map(document, drag.held.map, held_map.pulled(pull))
    }

    fn hold(&self, map: Map, handle: Handle, camera: Camera) -> HeldMap {
        HeldMap {
            map,
            handle,
            frame: self.workspace.reference(),
            camera,
        }
    }

    /// The grid, the frame, and the outlines of the page's maps apart from the `dragged` one.
    fn snap_targets(&self, scene: &Scene, camera: Camera, dragged: usize) -> SnapTargets {
        let frame = self.workspace.reference();
        let mut outlines = vec![corners(frame)];
        for map in self.page(scene.rows().len()) {
            if map != dragged {
                let affine = scene.rows()[map].map.affine();
                outlines.push(corners(frame).map(|corner| affine * corner));
            }
        }
        SnapTargets {
            lattice: Lattice::new(self.aids.grid, frame, camera),
            frame,
            outlines,
            reach: SNAP_REACH / camera.scale(),
        }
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
        let Some(row) = document.scene().rows().get(held.map) else {
            return Ok(());
        };
        self.selected = held.map;
        self.typing = None;
        if let Some(game) = self.game(document.scene()) {
            let pulled = game::pulled(&game, held.map, steps * KEY_PIXELS, camera);
            return set_game(document, Group::Handle, pulled);
        }
        let held_map = self.hold(row.map, held.handle, camera);
        let pull = held_map.key_pull(steps);
        set_map(document, held.map, held_map.pulled(pull))
    }
}

fn set_map(document: &mut Document, index: usize, map: Map) -> Outcome {
    let mut rows = document.scene().rows().to_vec();
    rows[index].map = map;
    document
        .set_maps(Some(Group::Handle), rows)
        .map_err(|error| format!("The map goes no further: {error}."))
}

fn set_game(document: &mut Document, group: Group, game: Result<Corners, CornersError>) -> Outcome {
    let game = game.map_err(not_made)?;
    let rows = game::rows_of(&game, document.scene());
    let rule = rule::carried_to(&game, document.scene());
    document
        .set_maps_and_rule(Some(group), rows, rule)
        .map_err(not_made)
}

fn set_rule(document: &mut Document, group: Option<Group>, rule: Rule) -> Result<(), SystemError> {
    let rows = document.scene().rows().to_vec();
    document.set_maps_and_rule(group, rows, rule)
}

fn not_made(error: impl Display) -> String {
    format!("That change is not made: {error}.")
}
