//! Why is my fern wrong? A system is compared with a reference, or with the nearest built-in one, and its health judged.

mod compare;
mod copy;
mod health;
mod slip;

use compare::Comparison;

use crate::{
    format::Entry,
    system::{Map, Preset, System},
};

/// The verdict on some maps.
///
/// ```
/// let mut maps = fern::Preset::named("fern2").unwrap().maps();
/// maps[3] = fern::Map::new([0.85, 0.4, -0.04, 0.85, 0.0, 1.6], Some(0.85));
/// let check = fern::Check::new(&maps, None);
/// assert_eq!(check.findings()[0].message, "map 4 has b = 0.4, where Barnsley's fern has 0.04: a slipped decimal point?");
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Check {
    findings: Vec<Finding>,
    summary: String,
    /// The system that it was taken for, by name, and the maps with every finding mended.
    pub(crate) reference: Option<(String, Vec<Map>)>,
    pub(crate) fixed: Option<Vec<Map>>,
}

/// One thing that is wrong.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Finding {
    /// One word, such as `sign` or `diverges`. The command's manual lists them.
    pub kind: &'static str,
    /// In plain words.
    pub message: String,
    /// The numbers at fault: each one's map, counted from 0, and its place among a, b, c, d, e, f and p.
    pub cells: Vec<(usize, usize)>,
    /// What each of those should be, where that is known.
    pub expected: Vec<f64>,
}

impl Finding {
    fn new(kind: &'static str, message: String) -> Self {
        Self {
            kind,
            message,
            cells: Vec::new(),
            expected: Vec::new(),
        }
    }

    fn at(mut self, map: usize, column: usize, expected: Option<f64>) -> Self {
        self.cells.push((map, column));
        self.expected.extend(expected);
        self
    }
}

impl Check {
    /// Compares `maps`, in any order, with a named reference. Without one, a built-in system is the reference only if a
    /// slip or two explain the whole difference: an artist's own system is not a wrong fern.
    pub fn new(maps: &[Map], against: Option<(&str, &[Map])>) -> Self {
        Self::judge(maps, against, || {
            health::failure(maps)
                .map(|finding| (finding, None))
                .or_else(|| health::flaw(maps))
        })
    }

    /// The same for an entry of a file. Its text can be at fault too, though its numbers are right.
    pub fn of_entry(entry: &Entry, against: Option<(&str, &[Map])>) -> Self {
        let mut check = Self::new(entry.maps(), against);
        let is_right = |check: &Self| check.findings.is_empty() && check.reference.is_some();
        let reread = entry
            .alternatives()
            .iter()
            .filter(|_| !is_right(&check))
            .find_map(|other| {
                let (name, _) = Some(Self::new(&other.maps, against))
                    .filter(is_right)?
                    .reference?;
                Some(Finding::new(
                    "reading",
                    format!("read another way ({}), the numbers are {name}", other.title),
                ))
            });
        let of_text: Vec<Finding> = entry
            .bugs()
            .iter()
            .map(|bug| Finding::new("program", bug.clone()))
            .chain(reread)
            .collect();
        if check.findings.is_empty() && !of_text.is_empty() {
            check.summary = "wrongly written".into();
        }
        check.findings.splice(..0, of_text);
        check
    }

    /// The same without a reference, for maps that are known to converge.
    pub(crate) fn of_system(system: &System) -> Self {
        Self::judge(system.maps(), None, || health::flaw(system.maps()))
    }

    fn judge(
        maps: &[Map],
        against: Option<(&str, &[Map])>,
        examine: impl FnOnce() -> Option<health::Flaw>,
    ) -> Self {
        let references: Vec<(String, Vec<Map>)> = match against {
            Some((name, reference)) => vec![(name.into(), reference.into())],
            None => {
                let presets = Preset::all()
                    .iter()
                    .map(|preset| (Self::name_of(preset).into(), preset.maps()));
                presets
                    .filter(|(_, known): &(_, Vec<Map>)| known.len().abs_diff(maps.len()) <= 1)
                    .collect()
            }
        };
        let comparisons = references.iter().map(|reference| {
            (
                Comparison::new(maps, reference, against.is_some()),
                reference,
            )
        });
        let nearest = comparisons
            .filter(|(found, _)| against.is_some() || found.is_near())
            .min_by_key(|(found, _)| found.distance);
        let copy = || {
            references
                .iter()
                .find_map(|reference| Some((copy::describe(maps, &reference.1)?, reference)))
        };

        // One slip may happen to make a copy of a simple system. Against a given reference, it is still a slip.
        let copy = nearest
            .as_ref()
            .is_none_or(|(found, _)| {
                (found.distance > 1 || against.is_none()) && !found.findings.is_empty()
            })
            .then(copy)
            .flatten();
        let (summary, reference) = match (copy, nearest) {
            (Some((kind, reference)), _) => {
                (format!("{kind} copy of {}", reference.0), Some(reference))
            }
            (_, Some((found, reference))) if !found.findings.is_empty() => {
                let summary = format!("differs from {}", reference.0);
                return Self {
                    findings: found.findings,
                    summary,
                    reference: Some(reference.clone()),
                    fixed: Some(found.fixed),
                };
            }
            (_, Some((found, reference))) if found.distance > 0 => (
                format!("{}, with other probabilities", reference.0),
                Some(reference),
            ),
            (_, Some((_, reference))) => (format!("the same as {}", reference.0), Some(reference)),
            (None, None) => ("healthy".into(), None),
        };
        // What matches the given reference is right, whatever that is like.
        match against.is_none().then(examine).flatten() {
            Some((finding, fixed)) => Self {
                findings: vec![finding],
                summary: "unhealthy".into(),
                reference: None,
                fixed,
            },
            None => Self {
                summary,
                reference: reference.cloned(),
                ..Self::default()
            },
        }
    }

    /// What findings call a preset.
    pub fn name_of(preset: &Preset) -> &'static str {
        if preset.name() == "fern2" {
            "Barnsley's fern"
        } else {
            preset.title()
        }
    }

    /// Empty if all is well.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// A few words, such as "healthy" or "a mirrored copy of Fern 1".
    pub fn summary(&self) -> &str {
        &self.summary
    }
}
