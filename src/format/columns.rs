//! What each number in a row is, and the names that people give the numbers.

use std::{fmt, str::FromStr, sync::LazyLock};

use super::{
    FormatError, error::quote, expression::without_noise, lines::before, typography::plain,
};
use crate::system::Map;

/// What one column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// One of a to f, by its place among them.
    Coefficient(usize),
    /// In place of a to d: how much each axis is scaled and turned, or both alike.
    ScaleX,
    ScaleY,
    Scale,
    AngleX,
    AngleY,
    Angle,
    /// A probability, which people sometimes give as a running total; a weight, which is never one; and a running total.
    P,
    Weight,
    Total,
    Ignored,
}

use Role::{Angle, AngleX, AngleY, Coefficient, Ignored, P, Scale, ScaleX, ScaleY, Total, Weight};

impl Role {
    pub fn is_chance(self) -> bool {
        matches!(self, P | Weight | Total)
    }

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

    /// The kind of chance that a name means, if any.
    pub fn of_chance(name: &str) -> Option<Self> {
        match name {
            "weight" | "weights" => Some(Weight),
            _ if name == "total" || name.starts_with("cum") || name.starts_with("thresh") => {
                Some(Total)
            }
            "p" | "\u{440}" | "pi" | "pr" | "ps" | "percent" | "percentage" | "odds" => Some(P),
            "problem" => None,
            _ => ["prob", "chance", "wahrscheinlich", "вероят"]
                .iter()
                .any(|start| name.starts_with(start))
                .then_some(P),
        }
    }
}

/// Ways to name a map's numbers: each role with its names, the likeliest first.
type Scheme = &'static [(Role, &'static str)];

const E: (Role, &str) = (
    Coefficient(4),
    "e \u{435} tx dx h shiftx xshift translatex translationx transx offsetx xoffset b1 t1 v1 c1 x0",
);
const F: (Role, &str) = (
    Coefficient(5),
    "f ty dy k shifty yshift translatey translationy transy offsety yoffset b2 t2 v2 c2 y0",
);
const fn linear(place: usize, names: &'static str) -> (Role, &'static str) {
    (Coefficient(place), names)
}
const SCHEMES: [Scheme; 7] = [
    // The second a and c are Cyrillic, and look the same. ñ is the Cyrillic c in the wrong code page.
    &[
        linear(0, "a \u{430}"),
        linear(1, "b"),
        linear(2, "c \u{441} ñ"),
        linear(3, "d"),
        E,
        F,
    ],
    &[
        linear(0, "a11 m11"),
        linear(1, "a12 m12"),
        linear(2, "a21 m21"),
        linear(3, "a22 m22"),
        E,
        F,
    ],
    &[
        linear(0, "a11 m11"),
        linear(1, "a12 m12"),
        linear(2, "a21 m21"),
        linear(3, "a22 m22"),
        linear(4, "a13 m13"),
        linear(5, "a23 m23"),
    ],
    &[
        linear(0, "a00 m00"),
        linear(1, "a01 m01"),
        linear(2, "a10 m10"),
        linear(3, "a11 m11"),
        linear(4, "a02 m02 b0 t0 tx e"),
        linear(5, "a12 m12 b1 t1 ty f"),
    ],
    &[
        linear(0, "xx"),
        linear(1, "xy"),
        linear(2, "yx"),
        linear(3, "yy"),
        E,
        F,
    ],
    &[
        (ScaleX, "r sx scalex xscale"),
        (ScaleY, "s sy scaley yscale"),
        (AngleX, "θ ϑ theta"),
        (AngleY, "φ ϕ phi ψ psi"),
        E,
        F,
    ],
    &[
        (Scale, "scale ratio r s"),
        (Angle, "angle rotation θ theta"),
        E,
        F,
    ],
];

/// A heading in lower case, without emphasis, HTML tags, a subscript i or a unit.
pub(super) fn normal_name(heading: &str) -> String {
    if heading.len() > 64 {
        return String::new();
    }
    let heading = before(before(before(heading, "<sub>i"), "("), "[");
    let heading = heading
        .trim_end_matches(['$', '*', 'ᵢ'])
        .trim_end_matches("_i");
    let mut in_tag = false;
    let is_shown = |c: &char| {
        in_tag = *c == '<' || (in_tag && *c != '>');
        !in_tag && c.is_alphanumeric()
    };
    heading
        .chars()
        .map(plain)
        .filter(is_shown)
        .flat_map(char::to_lowercase)
        .collect()
}

/// Whether a normal name is that of any of a map's numbers.
pub(super) fn is_name(name: &str) -> bool {
    static LISTED: LazyLock<Vec<&str>> = LazyLock::new(|| {
        SCHEMES
            .iter()
            .copied()
            .flatten()
            .flat_map(|(_, names)| names.split(' '))
            .collect()
    });
    Role::of_chance(name).is_some() || LISTED.contains(&name)
}

/// The meaning of the numbers in a row, from left to right.
///
/// It is parsed from their names: `a,b,e,c,d,f,p`, or `r,s,theta,phi,e,f` for scales and angles, with `total` for
/// running totals of p and `-` for a column to leave out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    pub(super) roles: Vec<Role>,
    /// Whether angles are in radians, if the headings say.
    pub(super) radians: Option<bool>,
    /// The first role that a map needs and no column has.
    pub(super) missing: Option<Role>,
}

impl Columns {
    /// The coefficients in this order, where 0 is a and 5 is f.
    pub(super) fn in_order(order: [usize; 6]) -> Self {
        Self {
            roles: order.map(Coefficient).to_vec(),
            radians: None,
            missing: None,
        }
    }

    pub(super) fn usual() -> Self {
        Self::in_order([0, 1, 2, 3, 4, 5])
    }

    /// By the scheme that the headings fit best. `letters` are what a stated formula calls a to f.
    pub(super) fn named(headings: &[impl AsRef<str>], letters: Option<&[String; 6]>) -> Self {
        let names: Vec<String> = headings
            .iter()
            .map(|heading| normal_name(heading.as_ref()))
            .collect();
        let stated = letters.map(|letters| {
            (0..)
                .map(Coefficient)
                .zip(letters.iter().map(String::as_str))
                .collect()
        });
        let fit = |scheme: Vec<(Role, &str)>| {
            let (mut roles, mut missing) = (vec![Ignored; names.len()], Vec::new());
            for &(role, known) in &scheme {
                match known
                    .split(' ')
                    .find_map(|known| names.iter().position(|name| name == known))
                {
                    Some(place) => roles[place] = role,
                    None => missing.push(role),
                }
            }
            // A complete scheme beats any other, and then the one that explains more.
            (
                (missing.is_empty(), scheme.len() - missing.len()),
                roles,
                missing.first().copied(),
            )
        };
        let fits = stated
            .into_iter()
            .chain(SCHEMES.map(<[_]>::to_vec))
            .map(fit);
        let (_, mut roles, missing) = fits
            .reduce(|best, fit| if fit.0 > best.0 { fit } else { best })
            .unwrap_or_default();

        // Where there are both, the probability goes before its running total.
        let chances = names
            .iter()
            .enumerate()
            .filter_map(|(place, name)| Some((place, Role::of_chance(name)?)));
        if let Some((place, role)) = chances
            .filter(|&(place, _)| roles[place] == Ignored)
            .min_by_key(|(_, role)| *role == Total)
        {
            roles[place] = role;
        }
        let angles = || {
            headings
                .iter()
                .zip(&roles)
                .filter(|(_, role)| matches!(role, Angle | AngleX | AngleY))
        };
        let says = |unit: &str| {
            angles().any(|(heading, _)| heading.as_ref().to_lowercase().contains(unit))
        };
        let radians = says("rad")
            .then_some(true)
            .or((says("deg") || says("°")).then_some(false));
        Self {
            roles,
            radians,
            missing,
        }
    }

    pub(super) fn with(mut self, place: usize, role: Role) -> Self {
        self.roles.insert(place, role);
        self
    }

    /// The columns that are not ignored.
    pub(super) fn used(&self) -> impl Iterator<Item = (usize, Role)> {
        self.roles
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, role)| role != Ignored)
    }

    pub(super) fn chance(&self) -> Option<Role> {
        self.roles.iter().copied().find(|role| role.is_chance())
    }

    /// The values in the columns of angles.
    pub(super) fn angles(&self, row: &[Option<f64>]) -> impl Iterator<Item = f64> {
        self.roles
            .iter()
            .zip(row)
            .filter(|(role, _)| matches!(role, Angle | AngleX | AngleY))
            .filter_map(|(_, &angle)| angle)
    }

    /// Only the cell for p may be empty.
    pub(super) fn map(&self, row: &[Option<f64>]) -> Map {
        let find = |wanted: &[Role]| {
            self.roles
                .iter()
                .zip(row)
                .find(|(role, _)| wanted.contains(role))
                .and_then(|(_, &value)| value)
        };
        let mut coefficients =
            std::array::from_fn(|place| find(&[Coefficient(place)]).unwrap_or(0.0));
        if let (Some(r), Some(s)) = (find(&[ScaleX, Scale]), find(&[ScaleY, Scale])) {
            let turn = |angle: Option<f64>| {
                let angle = angle.unwrap_or(0.0);
                libm::sincos(if self.radians == Some(true) {
                    angle
                } else {
                    angle.to_radians()
                })
            };
            let ((x_sin, x_cos), (y_sin, y_cos)) =
                (turn(find(&[AngleX, Angle])), turn(find(&[AngleY, Angle])));
            let units = [x_cos, -y_sin, x_sin, y_cos].map(without_noise);
            coefficients[..4].copy_from_slice(&[
                r * units[0],
                s * units[1],
                r * units[2],
                s * units[3],
            ]);
        }
        Map::new(coefficients, find(&[P, Weight, Total]))
    }
}

impl FromStr for Columns {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        let mut names: Vec<&str> = text
            .split([',', ' '])
            .filter(|name| !name.is_empty())
            .collect();
        if let [letters] = names[..] {
            names = letters.split_inclusive(|_| true).collect();
        }
        let columns = Self::named(&names, None);
        let expected =
            "an order such as a,b,e,c,d,f,p or r,s,theta,phi,e,f, with - for a column to leave out";
        let unknown = names
            .iter()
            .zip(&columns.roles)
            .find(|&(&name, &role)| role == Ignored && name != "-");
        match (unknown, columns.missing) {
            (Some((name, _)), _) => Err(FormatError::found(
                format!("the column {}", quote(name)),
                expected,
            )),
            (_, Some(role)) => Err(FormatError::found(
                format!("no column {}", role.name()),
                expected,
            )),
            _ => Ok(columns),
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |role: &Role| match (role, self.radians) {
            (Angle | AngleX | AngleY, Some(radians)) => {
                format!("{}({})", role.name(), if radians { "rad" } else { "deg" })
            }
            _ => role.name().into(),
        };
        out.pad(&self.roles.iter().map(name).collect::<Vec<_>>().join(","))
    }
}
