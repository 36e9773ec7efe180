//! The order of the numbers in a row, and how a row becomes a map.

use std::{fmt, str::FromStr};

use super::{
    error::FormatError,
    message::quote,
    role::{NAMING_SCHEMES, Role, Synonyms, normal_name},
    rounding::without_noise,
};
use crate::system::Map;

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
    /// `a b c d e f`.
    pub(super) fn usual() -> Self {
        Self::in_order([0, 1, 2, 3, 4, 5])
    }

    /// `a b e c d f`: the 2×3 matrix, row by row.
    pub(super) fn row_major() -> Self {
        Self::in_order([0, 1, 4, 2, 3, 5])
    }

    /// `a c b d e f`: the 2×3 matrix, column by column.
    pub(super) fn column_major() -> Self {
        Self::in_order([0, 2, 1, 3, 4, 5])
    }

    /// `r s θ φ e f`: scales and angles in place of a to d.
    pub(super) fn polar() -> Self {
        let mut columns = Self::usual();
        columns.roles[..4].copy_from_slice(&[
            Role::ScaleX,
            Role::ScaleY,
            Role::AngleX,
            Role::AngleY,
        ]);
        columns
    }

    /// The coefficients in this order, where 0 is a and 5 is f.
    pub(super) fn in_order(order: [usize; 6]) -> Self {
        Self {
            roles: order.map(Role::Coefficient).to_vec(),
            radians: None,
            missing: None,
        }
    }

    /// The columns under these headings, by the naming scheme that fits them best. `letters` are what a formula in the
    /// text calls a to f.
    pub(super) fn named(headings: &[impl AsRef<str>], letters: Option<&[String; 6]>) -> Self {
        let names: Vec<String> = headings
            .iter()
            .map(|heading| normal_name(heading.as_ref()))
            .collect();
        let SchemeMatch {
            mut roles, missing, ..
        } = SchemeMatch::best(&names, letters);
        assign_probability(&mut roles, &names);
        let radians = says_radians(headings, &roles);
        Self {
            roles,
            radians,
            missing,
        }
    }

    /// The same, with one more column at this place.
    pub(super) fn with(mut self, place: usize, role: Role) -> Self {
        self.roles.insert(place, role);
        self
    }

    /// The place and the role of each column that is not ignored.
    pub(super) fn used(&self) -> impl Iterator<Item = (usize, Role)> {
        self.roles
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, role)| role != Role::Ignored)
    }

    /// What kind of probability the rows have, if any.
    pub(super) fn probability_role(&self) -> Option<Role> {
        self.roles
            .iter()
            .copied()
            .find(|role| role.is_probability())
    }

    /// The map that a row stands for. Only the cell for p may be empty.
    pub(super) fn map(&self, row: &[Option<f64>]) -> Map {
        let value = |wanted: &[Role]| {
            let place = self.roles.iter().position(|role| wanted.contains(role))?;
            *row.get(place)?
        };
        let mut coefficients =
            std::array::from_fn(|place| value(&[Role::Coefficient(place)]).unwrap_or(0.0));

        // A matrix's columns are the images of the axes. The x axis (1, 0), scaled by r and turned by θ, goes to
        // (a, c) = r (cos θ, sin θ). The y axis (0, 1), scaled by s and turned by φ, goes to (b, d) = s (-sin φ, cos
        // φ).
        if let Some(r) = value(&[Role::ScaleX, Role::Scale])
            && let Some(s) = value(&[Role::ScaleY, Role::Scale])
        {
            let theta = value(&[Role::AngleX, Role::Angle]).unwrap_or(0.0);
            let phi = value(&[Role::AngleY, Role::Angle]).unwrap_or(0.0);
            let (sin_theta, cos_theta) = libm::sincos(self.in_radians(theta));
            let (sin_phi, cos_phi) = libm::sincos(self.in_radians(phi));
            let a = r * without_noise(cos_theta);
            let b = s * without_noise(-sin_phi);
            let c = r * without_noise(sin_theta);
            let d = s * without_noise(cos_phi);
            coefficients[..4].copy_from_slice(&[a, b, c, d]);
        }
        Map::new(coefficients, value(&[Role::P, Role::Weight, Role::Total]))
    }

    /// Angles are in degrees unless they are known to be in radians.
    fn in_radians(&self, angle: f64) -> f64 {
        if self.radians == Some(true) {
            angle
        } else {
            angle.to_radians()
        }
    }
}

/// What some headings mean in one naming scheme.
struct SchemeMatch {
    /// One for each heading.
    roles: Vec<Role>,
    /// How many of the scheme's roles have a heading, and the first that has none.
    matched: usize,
    missing: Option<Role>,
}

impl SchemeMatch {
    /// Tries every scheme. Of those that fit equally well the first wins, and a formula's own `letters` come first.
    fn best(names: &[String], letters: Option<&[String; 6]>) -> Self {
        let mut best = Self::new(names, NAMING_SCHEMES[0]);
        for scheme in &NAMING_SCHEMES[1..] {
            let other = Self::new(names, scheme);
            if other.is_better_than(&best) {
                best = other;
            }
        }
        if let Some(letters) = letters {
            let scheme: [Synonyms; 6] =
                std::array::from_fn(|place| Synonyms::coefficient(place, &letters[place]));
            let by_letters = Self::new(names, &scheme);
            if !best.is_better_than(&by_letters) {
                best = by_letters;
            }
        }
        best
    }

    fn new(names: &[String], scheme: &[Synonyms]) -> Self {
        let place_of = |wanted: &str| names.iter().position(|name| name == wanted);
        let mut found = Self {
            roles: vec![Role::Ignored; names.len()],
            matched: 0,
            missing: None,
        };
        for synonyms in scheme {
            if let Some(place) = synonyms.names.split(' ').find_map(place_of) {
                found.roles[place] = synonyms.role;
                found.matched += 1;
            } else if found.missing.is_none() {
                found.missing = Some(synonyms.role);
            }
        }
        found
    }

    /// A complete scheme beats an incomplete one. Otherwise the one that explains more headings is better.
    fn is_better_than(&self, other: &Self) -> bool {
        let is_complete = self.missing.is_none();
        if is_complete == other.missing.is_none() {
            self.matched > other.matched
        } else {
            is_complete
        }
    }
}

/// Gives its role to one column of probabilities: the first, but a running total only if there is nothing else.
fn assign_probability(roles: &mut [Role], names: &[String]) {
    let mut first_total = None;
    for (place, name) in names.iter().enumerate() {
        if roles[place] != Role::Ignored {
            continue;
        }
        match Role::probability_named(name) {
            Some(Role::Total) => first_total = first_total.or(Some(place)),
            Some(role) => {
                roles[place] = role;
                return;
            }
            None => {}
        }
    }
    if let Some(place) = first_total {
        roles[place] = Role::Total;
    }
}

/// Whether the headings of the angles say radians or degrees. `None` if they say neither.
fn says_radians(headings: &[impl AsRef<str>], roles: &[Role]) -> Option<bool> {
    let mut radians = None;
    for (heading, role) in headings.iter().zip(roles) {
        if !role.is_angle() {
            continue;
        }
        let heading = heading.as_ref().to_lowercase();
        if heading.contains("rad") {
            return Some(true);
        }
        if heading.contains("deg") || heading.contains("°") {
            radians = Some(false);
        }
    }
    radians
}

impl FromStr for Columns {
    type Err = FormatError;

    fn from_str(text: &str) -> Result<Self, FormatError> {
        let mut names: Vec<&str> = text
            .split([',', ' '])
            .filter(|name| !name.is_empty())
            .collect();
        // In a single word, such as `abecdf`, each letter is a name.
        if let [word] = names[..] {
            names = word
                .char_indices()
                .map(|(at, letter)| &word[at..at + letter.len_utf8()])
                .collect();
        }
        let columns = Self::named(&names, None);

        let expected =
            "an order such as a,b,e,c,d,f,p or r,s,theta,phi,e,f, with - for a column to leave out";
        for (&name, &role) in names.iter().zip(&columns.roles) {
            if role == Role::Ignored && name != "-" {
                return Err(FormatError::syntax(
                    format!("the column {}", quote(name)),
                    expected,
                ));
            }
        }
        if let Some(role) = columns.missing {
            return Err(FormatError::syntax(
                format!("no column {}", role.name()),
                expected,
            ));
        }
        Ok(columns)
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut names = Vec::new();
        for role in &self.roles {
            let mut name = role.name().to_owned();
            if role.is_angle()
                && let Some(radians) = self.radians
            {
                name += if radians { "(rad)" } else { "(deg)" };
            }
            names.push(name);
        }
        formatter.pad(&names.join(","))
    }
}
