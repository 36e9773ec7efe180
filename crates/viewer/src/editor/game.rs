//! Editing the maps as a game of corners. The game is not stored: it is found in the maps, changed, and made into maps again.

use fern::{
    Corners, CornersError, Map, Scene,
    internal::{Row, SceneExt},
};
use kurbo::{Point, Vec2};

use crate::{field, labels::rounded, navigation::Camera};

/// Shortening a dragged corner's numbers may move it by this many CSS pixels.
const TIDYING_PIXELS: f64 = 0.3;

/// A new value for one of a game's settings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum GameEdit {
    /// A regular polygon with so many corners.
    Polygon(usize),
    Jump(f64),
    /// In degrees.
    Turn(f64),
    Middles(bool),
    Centre(bool),
}

impl GameEdit {
    pub(super) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "corners" => Self::Polygon(field::number_in(Corners::FEWEST..=Corners::MOST, value)?),
            "jump" => Self::Jump(field::number_in(0.01..=0.99, value)?),
            "turn" => Self::Turn(field::number_in(-360.0..=360.0, value)?),
            "middles" => Self::Middles(field::is_checked(value)),
            "centre" => Self::Centre(field::is_checked(value)),
            _ => return None,
        })
    }

    pub(super) fn apply(self, game: Corners) -> Result<Corners, CornersError> {
        match self {
            Self::Polygon(count) => with_settings_of(&game, Corners::regular(count)?),
            Self::Jump(jump) => game.with_jump(jump),
            Self::Turn(degrees) => game.with_turn(degrees),
            Self::Middles(has_middles) => Ok(game.with_middles(has_middles)),
            Self::Centre(has_centre) => Ok(game.with_centre(has_centre)),
        }
    }
}

/// The game that a scene's maps play, if they play one.
pub fn game_of(scene: &Scene) -> Option<Corners> {
    Corners::of(scene.system().maps())
}

/// Whether the corners are those of [`Corners::regular`].
pub fn is_regular(game: &Corners) -> bool {
    let Ok(regular) = Corners::regular(game.corners().len()) else {
        return false;
    };
    let mut pairs = game.corners().iter().zip(regular.corners());
    pairs.all(|(&corner, &expected)| point(corner).distance(point(expected)) < 1e-9)
}

/// Where the game's targets are in the plane.
pub fn targets(game: &Corners) -> Vec<Point> {
    game.targets().into_iter().map(point).collect()
}

/// What one of a game's targets is. A middle has the index of the corner before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Corner(usize),
    Middle(usize),
    Centre,
}

/// The role of each target, in the order of the maps.
pub fn roles(game: &Corners) -> Vec<Role> {
    let mut roles = Vec::new();
    for corner in 0..game.corners().len() {
        roles.push(Role::Corner(corner));
        if game.has_middles() {
            roles.push(Role::Middle(corner));
        }
    }
    if game.has_centre() {
        roles.push(Role::Centre);
    }
    roles
}

/// For each target of the game `after` a change, the index that it had `before`, unless it is new.
pub(super) fn sources(before: &Corners, after: &Corners) -> Vec<Option<usize>> {
    let old_roles = roles(before);
    let old_index = |role: Role| old_roles.iter().position(|&old| old == role);
    roles(after).into_iter().map(old_index).collect()
}

fn point([x, y]: [f64; 2]) -> Point {
    Point::new(x, y)
}

/// The game after one of its targets is pulled this far on the screen. Middles and the centre follow from the corners,
/// so a middle takes its side along, and the centre takes the whole polygon.
pub(super) fn pulled(
    game: &Corners,
    target: usize,
    pull: Vec2,
    camera: Camera,
) -> Result<Corners, CornersError> {
    let count = game.corners().len();
    let role = roles(game).get(target).copied();
    let is_held = |corner: usize| match role {
        Some(Role::Corner(held)) => corner == held,
        Some(Role::Middle(side)) => corner == side || corner == (side + 1) % count,
        Some(Role::Centre) => true,
        None => false,
    };

    let step = TIDYING_PIXELS / camera.scale();
    let shift = camera.in_plane(pull);
    let mut corners = game.corners().to_vec();
    for (index, [x, y]) in corners.iter_mut().enumerate() {
        if is_held(index) {
            *x += rounded(shift.x, step);
            *y += rounded(shift.y, step);
        }
    }
    with_settings_of(game, Corners::new(corners)?)
}

/// `game`, played on the corners of `polygon`.
fn with_settings_of(game: &Corners, polygon: Corners) -> Result<Corners, CornersError> {
    polygon
        .with_middles(game.has_middles())
        .with_centre(game.has_centre())
        .with_jump(game.jump())?
        .with_turn(game.turn())
}

/// The rows of a changed game. While there are as many as before, each keeps its weight, its colours and its muting.
pub(super) fn rows_of(game: &Corners, before: &Scene) -> Vec<Row> {
    let mut rows: Vec<Row> = game.maps().into_iter().map(Row::new).collect();
    if rows.len() == before.rows().len() {
        for (row, &old_row) in rows.iter_mut().zip(before.rows()) {
            let map = Map::new(row.map.coefficients(), old_row.map.p());
            *row = Row { map, ..old_row };
        }
    }
    rows
}
