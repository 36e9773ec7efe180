//! Well-known systems, built from their mathematics.

use std::f64::consts::TAU;

use kurbo::Affine;

use super::{
    corners::Corners,
    error::SystemError,
    ferns::{FERN_1, FERN_2},
    ifs::System,
    map::Map,
    rule::Rule,
};

const NO_RULE: &str = "none";

/// A built-in system.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    name: &'static str,
    title: &'static str,
    maps: fn() -> Vec<Map>,
    /// As text.
    rule: &'static str,
}

const fn preset(name: &'static str, title: &'static str, maps: fn() -> Vec<Map>) -> Preset {
    Preset {
        name,
        title,
        maps,
        rule: NO_RULE,
    }
}

const ALL: &[Preset] = &[
    preset("fern1", "Fern 1", || table(&FERN_1)),
    preset("fern2", "Fern 2", || table(&FERN_2)),
    preset("cyclosorus", "Cyclosorus fern", cyclosorus),
    preset("culcita", "Culcita fern", culcita),
    preset("fishbone", "Fishbone fern", fishbone),
    preset("sierpinski", "Sierpinski triangle", sierpinski),
    preset("carpet", "Sierpinski carpet", carpet),
    preset("pentagon", "Sierpinski pentagon", pentagon),
    preset("vicsek", "Vicsek cross", vicsek),
    preset("koch", "Koch curve", koch),
    preset("snowflake", "Koch snowflake", snowflake),
    preset("dragon", "Heighway dragon", heighway_dragon),
    preset("twindragon", "Twin dragon", twin_dragon),
    preset("levy", "Lévy dragon", levy_dragon),
    preset("tree", "Tree", tree),
    preset("maple", "Maple leaf", maple),
    preset("spiral", "Spiral", spiral),
    preset("fiddlehead", "Fiddlehead", fiddlehead),
    preset("lattice", "Lattice", || corner_game(4, 0.5, 0.0)).under("not-same"),
    preset("lace", "Lace", || corner_game(4, 0.5, 0.0)).under("not-neighbour-after-repeat"),
    preset("pentagram", "Pentagram", || corner_game(5, 0.5, 0.0)).under("not-neighbour"),
    preset("wreath", "Wreath", || corner_game(6, 0.5, 0.0)).under("not-same,not-opposite"),
    preset("pinwheel", "Pinwheel", || corner_game(6, 0.5, 0.0))
        .under("not-opposite,not-1-on,not-2-on"),
    preset("coral", "Coral", || corner_game(5, 0.48, 25.0)).under("not-opposite"),
];

impl Preset {
    /// Every preset. The first two are fern 1 and fern 2.
    pub fn all() -> &'static [Self] {
        ALL
    }

    /// The presets that their maps alone describe.
    pub(crate) fn without_rules() -> impl Iterator<Item = &'static Self> {
        ALL.iter().filter(|preset| preset.rule == NO_RULE)
    }

    const fn under(self, rule: &'static str) -> Self {
        Self { rule, ..self }
    }

    /// Finds a preset by its name or title, in any case.
    pub fn named(name: &str) -> Option<&'static Self> {
        ALL.iter().find(|preset| {
            preset.name.eq_ignore_ascii_case(name) || preset.title.eq_ignore_ascii_case(name)
        })
    }

    /// The short name that `ifs --preset` takes.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The name to show to people.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// The preset's maps. Some presets also need their [rule](Self::rule).
    pub fn maps(&self) -> Vec<Map> {
        (self.maps)()
    }

    /// The preset's rule on which map may follow which. For most it [is empty](Rule::is_empty).
    pub fn rule(&self) -> Rule {
        self.rule.parse().unwrap_or_default()
    }

    /// The preset as a system.
    ///
    /// # Errors
    /// As [`System::new`]; the tests show that no preset fails.
    pub fn system(&self) -> Result<System, SystemError> {
        System::with_rule(self.maps(), self.rule())
    }
}

/// Maps from rows of a, b, c, d, e, f and p.
pub(super) fn table(rows: &[[f64; 7]]) -> Vec<Map> {
    rows.iter()
        .map(|&[a, b, c, d, e, f, p]| Map::new([a, b, c, d, e, f], Some(p)))
        .collect()
}

/// Shrinks by `ratio`, turns anticlockwise by `degrees`, then shifts.
fn similarity(ratio: f64, degrees: f64, shift: [f64; 2], p: f64) -> Map {
    let (sin, cos) = libm::sincos(degrees.to_radians());
    let a = ratio * cos;
    let c = ratio * sin;
    // Where there is no turn, a plain minus sign would give -0, which shows when the map is written out.
    let b = 0.0 - c;
    let [e, f] = shift;
    Map::new([a, b, c, a, e, f], Some(p))
}

/// A jump towards each corner of a regular polygon, and then a turn of so many degrees about it.
fn corner_game(corners: usize, jump: f64, turn: f64) -> Vec<Map> {
    let game = Corners::regular(corners).and_then(|game| game.with_jump(jump)?.with_turn(turn));
    game.map(|game| game.maps()).unwrap_or_default()
}

/// This and the next two are David Nicholls's mutant ferns.
fn cyclosorus() -> Vec<Map> {
    table(&[
        [0.0, 0.0, 0.0, 0.25, 0.0, -0.4, 0.02],
        [0.035, -0.2, 0.16, 0.04, -0.09, 0.02, 0.07],
        [-0.04, 0.2, 0.16, 0.04, 0.083, 0.12, 0.07],
        [0.95, 0.005, -0.005, 0.93, -0.002, 0.5, 0.84],
    ])
}

fn culcita() -> Vec<Map> {
    table(&[
        [0.0, 0.0, 0.0, 0.25, 0.0, -0.14, 0.02],
        [0.09, -0.28, 0.3, 0.11, 0.0, 0.6, 0.07],
        [-0.09, 0.28, 0.3, 0.09, 0.0, 0.7, 0.07],
        [0.85, 0.02, -0.02, 0.83, 0.0, 1.0, 0.84],
    ])
}

fn fishbone() -> Vec<Map> {
    table(&[
        [0.0, 0.0, 0.0, 0.25, 0.0, -0.4, 0.02],
        [0.035, -0.11, 0.27, 0.01, -0.05, 0.005, 0.07],
        [-0.04, 0.11, 0.27, 0.01, 0.047, 0.06, 0.07],
        [0.95, 0.002, -0.002, 0.93, -0.002, 0.5, 0.84],
    ])
}

/// Three half-sized copies of an equilateral triangle, one in each corner.
fn sierpinski() -> Vec<Map> {
    let height = 3f64.sqrt() / 2.0;
    let copy = |shift| similarity(0.5, 0.0, shift, 1.0 / 3.0);
    vec![
        copy([0.0, 0.0]),
        copy([0.5, 0.0]),
        copy([0.25, height / 2.0]),
    ]
}

/// All the ninths but the middle one.
fn carpet() -> Vec<Map> {
    ninths(|column, row| column != 1 || row != 1)
}

/// The middle column and the middle row.
fn vicsek() -> Vec<Map> {
    ninths(|column, row| column == 1 || row == 1)
}

/// The unit square cut three by three, keeping some of the ninths.
fn ninths(keep: fn(u8, u8) -> bool) -> Vec<Map> {
    let mut shifts = Vec::new();
    for row in 0..3 {
        for column in 0..3 {
            if keep(column, row) {
                shifts.push([f64::from(column) / 3.0, f64::from(row) / 3.0]);
            }
        }
    }
    let p = 1.0 / shifts.len() as f64;
    let copy = |shift| similarity(1.0 / 3.0, 0.0, shift, p);
    shifts.into_iter().map(copy).collect()
}

/// Copies of a regular polygon with its corners on the unit circle, one tucked into each corner.
fn corner_copies(corners: u8, ratio: f64, p: f64) -> Vec<Map> {
    let mut maps = Vec::new();
    for corner in 0..corners {
        // The corners go clockwise from the top. This shift makes the corner the map's fixed point.
        let (sin, cos) = libm::sincos(TAU * f64::from(corner) / f64::from(corners));
        let shift = [(1.0 - ratio) * sin, (1.0 - ratio) * cos];
        maps.push(similarity(ratio, 0.0, shift, p));
    }
    maps
}

/// The copies just touch when the ratio is one over the golden ratio squared.
fn pentagon() -> Vec<Map> {
    corner_copies(5, (3.0 - 5f64.sqrt()) / 2.0, 0.2)
}

/// A line whose middle third is replaced by two sides of an equilateral triangle.
fn koch() -> Vec<Map> {
    let third = 1.0 / 3.0;
    let peak = [0.5, 3f64.sqrt() / 6.0];
    vec![
        similarity(third, 0.0, [0.0, 0.0], 0.25),
        similarity(third, 60.0, [third, 0.0], 0.25),
        similarity(third, -60.0, peak, 0.25),
        similarity(third, 0.0, [2.0 * third, 0.0], 0.25),
    ]
}

/// The filled snowflake is six small snowflakes round a larger, turned one.
fn snowflake() -> Vec<Map> {
    let mut maps = corner_copies(6, 1.0 / 3.0, 1.0 / 9.0);
    maps.push(similarity(1.0 / 3f64.sqrt(), 30.0, [0.0, 0.0], 1.0 / 3.0));
    maps
}

/// Each dragon is two copies of half the area, the first turned by 45°. Here the second is turned by 135°.
fn heighway_dragon() -> Vec<Map> {
    table(&[
        [0.5, -0.5, 0.5, 0.5, 0.0, 0.0, 0.5],
        [-0.5, -0.5, 0.5, -0.5, 1.0, 0.0, 0.5],
    ])
}

/// Both copies are turned by 45°.
fn twin_dragon() -> Vec<Map> {
    table(&[
        [0.5, -0.5, 0.5, 0.5, 0.0, 0.0, 0.5],
        [0.5, -0.5, 0.5, 0.5, 0.5, -0.5, 0.5],
    ])
}

/// The copies are turned by 45° in opposite ways.
fn levy_dragon() -> Vec<Map> {
    table(&[
        [0.5, -0.5, 0.5, 0.5, 0.0, 0.0, 0.5],
        [0.5, 0.5, -0.5, 0.5, 0.5, 0.5, 0.5],
    ])
}

/// A trunk, made of the whole tree squeezed thin both ways up, and three boughs.
fn tree() -> Vec<Map> {
    let mut maps = table(&[
        [0.03, 0.0, 0.0, 0.42, 0.0, 0.0, 0.05],
        [0.03, 0.0, 0.0, -0.42, 0.0, 0.9, 0.05],
    ]);
    maps.push(similarity(0.56, 42.0, [0.0, 0.72], 0.28));
    maps.push(similarity(0.53, -46.0, [0.0, 0.84], 0.26));
    maps.push(similarity(0.62, -6.0, [0.0, 0.92], 0.36));
    maps
}

/// A stalk and three lobes: one to each side, and one on top.
fn maple() -> Vec<Map> {
    table(&[
        [0.14, 0.01, 0.0, 0.51, -0.08, -1.31, 0.10],
        [0.43, 0.52, -0.45, 0.5, 1.49, -0.75, 0.35],
        [0.45, -0.49, 0.47, 0.47, -1.62, -0.74, 0.35],
        [0.49, 0.0, 0.0, 0.51, 0.02, 1.62, 0.20],
    ])
}

/// One map winds inwards; the others plant a small spiral at the start of each arm.
fn spiral() -> Vec<Map> {
    let arm = |x: f64| similarity(0.19, 0.0, [x, 0.0], 0.06);
    vec![
        similarity(0.92, 24.0, [0.0, 0.0], 0.88),
        arm(1.0),
        arm(-1.0),
    ]
}

/// Fern's own: a young frond, still curled, whose every leaflet is curled too.
fn fiddlehead() -> Vec<Map> {
    let mirrored = similarity(0.28, 35.0, [0.0, 0.85], 0.0).affine() * Affine::FLIP_X;
    vec![
        Map::new([0.0, 0.0, 0.0, 0.235, 0.0, 0.0], Some(0.02)),
        Map::from_affine(mirrored, Some(0.09)),
        similarity(0.17, -35.0, [0.0, 0.95], 0.04),
        similarity(0.89, -16.0, [0.0, 1.0], 0.85),
    ]
}
