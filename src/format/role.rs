//! What one number in a row can be, and the names that people give it.

use std::sync::LazyLock;

use super::{lines::before, typography::plain};

use Role::{Angle, AngleX, AngleY, Coefficient, Ignored, P, Scale, ScaleX, ScaleY, Total, Weight};

/// A heading of more bytes than this is a sentence, and names nothing.
const MAX_HEADING: usize = 64;

/// What one column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// One of a to f, by its place among them.
    Coefficient(usize),
    /// How much the x axis is scaled. Scales and angles stand in place of a to d.
    ScaleX,
    ScaleY,
    /// How much both axes are scaled.
    Scale,
    /// How far the x axis is turned.
    AngleX,
    AngleY,
    /// How far both axes are turned.
    Angle,
    /// A probability, which people sometimes give as a running total.
    P,
    /// A weight, which is never a running total.
    Weight,
    /// A running total of the probabilities.
    Total,
    Ignored,
}

impl Role {
    /// Whether it says, in any way, how often the map is chosen.
    pub fn is_probability(self) -> bool {
        matches!(self, P | Weight | Total)
    }

    pub fn is_angle(self) -> bool {
        matches!(self, Angle | AngleX | AngleY)
    }

    /// What messages and `--columns` call it.
    pub fn name(self) -> &'static str {
        match self {
            Coefficient(place) => ["a", "b", "c", "d", "e", "f"][place],
            ScaleX => "r",
            ScaleY => "s",
            Scale => "scale",
            AngleX => "theta",
            AngleY => "phi",
            Angle => "angle",
            P => "p",
            Weight => "weight",
            Total => "total",
            Ignored => "-",
        }
    }

    /// The kind of probability that a normal name means, if any.
    pub fn probability_named(name: &str) -> Option<Self> {
        let starts_with_any = |starts: &[&str]| starts.iter().any(|start| name.starts_with(start));
        match name {
            "weight" | "weights" => Some(Weight),
            "total" => Some(Total),
            // The second is the Cyrillic letter that looks like p.
            "p" | "\u{440}" | "pi" | "pr" | "ps" | "percent" | "percentage" | "odds" => Some(P),
            "problem" => None,
            _ if starts_with_any(&["cum", "thresh"]) => Some(Total),
            _ if starts_with_any(&["prob", "chance", "wahrscheinlich", "вероят"]) => Some(P),
            _ => None,
        }
    }
}

/// The names for one role.
#[derive(Clone, Copy)]
pub(super) struct Synonyms<'a> {
    pub role: Role,
    /// Normal names with spaces between them, the likeliest first.
    pub names: &'a str,
}

impl<'a> Synonyms<'a> {
    const fn new(role: Role, names: &'a str) -> Self {
        Self { role, names }
    }

    pub const fn coefficient(place: usize, names: &'a str) -> Self {
        Self::new(Coefficient(place), names)
    }
}

/// The second e is Cyrillic, and looks the same.
const X_SHIFT: Synonyms = Synonyms::coefficient(
    4,
    "e \u{435} tx dx h shiftx xshift translatex translationx transx offsetx xoffset b1 t1 v1 c1 x0",
);
const Y_SHIFT: Synonyms = Synonyms::coefficient(
    5,
    "f ty dy k shifty yshift translatey translationy transy offsety yoffset b2 t2 v2 c2 y0",
);

/// The conventions for naming a map's numbers. A name can be understood only among the others: `a11` is a where indices
/// start at 1, and d where they start at 0.
pub(super) const NAMING_SCHEMES: [&[Synonyms]; 7] = [
    // Letters. The second a and c are Cyrillic, and look the same. ñ is the Cyrillic c in the wrong code page.
    &[
        Synonyms::coefficient(0, "a \u{430}"),
        Synonyms::coefficient(1, "b"),
        Synonyms::coefficient(2, "c \u{441} ñ"),
        Synonyms::coefficient(3, "d"),
        X_SHIFT,
        Y_SHIFT,
    ],
    // A 2×2 matrix and a shift.
    &[
        Synonyms::coefficient(0, "a11 m11"),
        Synonyms::coefficient(1, "a12 m12"),
        Synonyms::coefficient(2, "a21 m21"),
        Synonyms::coefficient(3, "a22 m22"),
        X_SHIFT,
        Y_SHIFT,
    ],
    // A 2×3 matrix.
    &[
        Synonyms::coefficient(0, "a11 m11"),
        Synonyms::coefficient(1, "a12 m12"),
        Synonyms::coefficient(2, "a21 m21"),
        Synonyms::coefficient(3, "a22 m22"),
        Synonyms::coefficient(4, "a13 m13"),
        Synonyms::coefficient(5, "a23 m23"),
    ],
    // Either of those, with indices from 0.
    &[
        Synonyms::coefficient(0, "a00 m00"),
        Synonyms::coefficient(1, "a01 m01"),
        Synonyms::coefficient(2, "a10 m10"),
        Synonyms::coefficient(3, "a11 m11"),
        Synonyms::coefficient(4, "a02 m02 b0 t0 tx e"),
        Synonyms::coefficient(5, "a12 m12 b1 t1 ty f"),
    ],
    // By axes: xy is how much of y goes into x.
    &[
        Synonyms::coefficient(0, "xx"),
        Synonyms::coefficient(1, "xy"),
        Synonyms::coefficient(2, "yx"),
        Synonyms::coefficient(3, "yy"),
        X_SHIFT,
        Y_SHIFT,
    ],
    // A scale and an angle for each axis.
    &[
        Synonyms::new(ScaleX, "r sx scalex xscale"),
        Synonyms::new(ScaleY, "s sy scaley yscale"),
        Synonyms::new(AngleX, "θ ϑ theta"),
        Synonyms::new(AngleY, "φ ϕ phi ψ psi"),
        X_SHIFT,
        Y_SHIFT,
    ],
    // A similarity.
    &[
        Synonyms::new(Scale, "scale ratio r s"),
        Synonyms::new(Angle, "angle rotation θ theta"),
        X_SHIFT,
        Y_SHIFT,
    ],
];

/// The form in which headings are compared: only letters and digits, in lower case, and without HTML tags, a subscript
/// i or a unit. `**Angle (deg)**` becomes `angle`.
pub(super) fn normal_name(heading: &str) -> String {
    let mut name = String::new();
    if heading.len() > MAX_HEADING {
        return name;
    }
    let heading = before(heading, "<sub>i");
    let heading = before(before(heading, "("), "[");
    let heading = heading
        .trim_end_matches(['$', '*', 'ᵢ'])
        .trim_end_matches("_i");
    let mut in_tag = false;
    for c in heading.chars().map(plain) {
        match c {
            '<' => in_tag = true,
            '>' => in_tag = false,
            _ if !in_tag && c.is_alphanumeric() => name.extend(c.to_lowercase()),
            _ => {}
        }
    }
    name
}

/// Whether a normal name is that of any of a map's numbers, in any scheme.
pub(super) fn is_name(name: &str) -> bool {
    static ALL_NAMES: LazyLock<Vec<&str>> = LazyLock::new(|| {
        let all_synonyms = NAMING_SCHEMES.into_iter().flatten();
        all_synonyms
            .flat_map(|synonyms| synonyms.names.split(' '))
            .collect()
    });
    Role::probability_named(name).is_some() || ALL_NAMES.contains(&name)
}
