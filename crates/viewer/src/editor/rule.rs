//! Editing the rule on which map may follow which.
//!
//! A rule's text is a list of clauses. Each common clause has a button, and all the others are listed in one field. The
//! grid shows what they come to together, for each pair of maps.

use fern::{
    Corners, Rule, RuleError, Scene,
    internal::{RuleExt, SceneExt},
};

use super::game::{self, game_of};

/// The most maps that the grid is shown for: twelve corners, their middles and the centre.
pub const MAX_GRID_MAPS: usize = 25;
/// The farthest step round the ring that has a button.
const MAX_PLACES_ON: usize = 11;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum RuleEdit {
    /// Adds a common clause, or takes it away.
    SwitchClause(String),
    /// Bars a cell of the grid, or allows it.
    SwitchCell {
        last: usize,
        next: usize,
    },
    Clear,
}

impl RuleEdit {
    /// A cell's value is the indices of its two maps, as in `0 2`.
    pub(super) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "clause" => Self::SwitchClause(value.into()),
            "rule-cell" => {
                let (last, next) = value.split_once(' ')?;
                Self::SwitchCell {
                    last: last.parse().ok()?,
                    next: next.parse().ok()?,
                }
            }
            "no-rule" => Self::Clear,
            _ => return None,
        })
    }

    /// The scene's rule after the edit.
    pub(super) fn apply(self, scene: &Scene) -> Result<Rule, RuleError> {
        match self {
            Self::Clear => Ok(Rule::default()),
            Self::SwitchCell { last, next } => {
                let rule = scene
                    .system()
                    .rule()
                    .toggled(scene.rows().len(), last, next);
                rule_of(&clauses_of(&rule), scene)
            }
            Self::SwitchClause(switched) => {
                let mut clauses = stated_clauses(scene);
                if clauses.contains(&switched) {
                    clauses.retain(|clause| *clause != switched);
                } else {
                    clauses.push(switched);
                }
                // Cells that were allowed again were exceptions to the common clauses as those stood before.
                clauses.retain(|clause| !clause.ends_with("=1"));
                rule_of(&clauses, scene)
            }
        }
    }
}

/// When a common clause holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Occasion {
    Always,
    /// Only after the same map twice running.
    AfterRepeat,
}

/// A clause that has a button.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CommonClause {
    /// As a rule's text has it.
    pub text: String,
    /// What it bars, as its button says it.
    pub label: String,
    /// Whether the scene's rule has it.
    pub is_on: bool,
}

/// The clauses on offer for a scene.
pub fn common_clauses(scene: &Scene, occasion: Occasion) -> Vec<CommonClause> {
    let mut relations = vec![
        ("same".to_owned(), "the same".to_owned()),
        ("neighbour".to_owned(), "a neighbour".to_owned()),
        ("opposite".to_owned(), "opposite".to_owned()),
    ];
    let ring = scene.rows().len() - usize::from(has_centre(scene));
    for places in (1..ring).take(MAX_PLACES_ON) {
        relations.push((format!("{places}-on"), format!("+{places}")));
    }

    let stated = clauses_of(scene.system().rule());
    let mut clauses = Vec::new();
    for (relation, label) in relations {
        let text = match occasion {
            Occasion::Always => format!("not-{relation}"),
            Occasion::AfterRepeat => format!("not-{relation}-after-repeat"),
        };
        let is_on = stated.contains(&text);
        clauses.push(CommonClause { text, label, is_on });
    }
    clauses
}

/// What the field of forbidden pairs and triples shows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RuleList {
    pub text: String,
    /// Why the text makes no rule, if it makes none.
    pub problem: Option<String>,
    /// The rest of the rule, as it was before any typing. So a clause that is typed on the way to another does not stick.
    with_buttons: Vec<String>,
}

impl RuleList {
    /// The clauses that have no button. A forbidden run is just its numbers, as in `1-3`.
    pub(super) fn of(scene: &Scene) -> Self {
        let mut common = common_clauses(scene, Occasion::Always);
        common.extend(common_clauses(scene, Occasion::AfterRepeat));

        let mut with_buttons = Vec::new();
        let mut items = Vec::new();
        for clause in stated_clauses(scene) {
            if common.iter().any(|button| button.text == clause) {
                with_buttons.push(clause);
            } else {
                let run = clause.strip_prefix("not-").filter(|rest| is_run(rest));
                items.push(run.unwrap_or(&clause).to_owned());
            }
        }
        Self {
            text: items.join(", "),
            problem: None,
            with_buttons,
        }
    }

    /// The whole rule that the text and the buttons state for the scene's maps.
    pub(super) fn rule(&self, scene: &Scene) -> Result<Rule, String> {
        let mut clauses = self.with_buttons.clone();
        for item in self.text.split([',', ';']).map(str::trim) {
            if is_run(item) {
                let numbers = numbers_in(item, scene.rows().len());
                if !(2..=3).contains(&numbers.len()) {
                    return Err(format!(
                        "found {item:?}, expected two or three numbers such as 1-3 or 2-2-4, and then a comma"
                    ));
                }
                clauses.push(format!("not-{}", numbers.join("-")));
            } else {
                clauses.push(item.into());
            }
        }
        rule_of(&clauses, scene).map_err(|error| error.to_string())
    }
}

/// Whether some text is only numbers, with hyphens or spaces between them.
fn is_run(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit())
        && text
            .chars()
            .all(|letter| matches!(letter, '0'..='9' | '-' | ' '))
}

/// Where no map has two digits, a run may be written as textbooks write an address: `13` is 1 and then 3.
fn numbers_in(run: &str, maps: usize) -> Vec<String> {
    if maps < 10 {
        run.chars()
            .filter(char::is_ascii_digit)
            .map(String::from)
            .collect()
    } else {
        let words = run.split(['-', ' ']).filter(|word| !word.is_empty());
        words.map(String::from).collect()
    }
}

/// The maps that the game leaves behind for good, although they have a weight and are not muted.
pub fn abandoned_maps(scene: &Scene) -> Vec<usize> {
    let unruled = fern::internal::probabilities(scene.system().maps());
    let ruled = scene.system().probabilities();
    let is_abandoned = |&map: &usize| unruled[map] > 0.0 && ruled[map] == 0.0;
    (0..ruled.len()).filter(is_abandoned).collect()
}

fn clauses_of(rule: &Rule) -> Vec<String> {
    if rule.is_empty() {
        return Vec::new();
    }
    rule.to_string().split(',').map(String::from).collect()
}

/// The scene's clauses, but for the one that leaves a game's centre out of the ring, which goes without saying.
fn stated_clauses(scene: &Scene) -> Vec<String> {
    let mut clauses = clauses_of(scene.system().rule());
    if has_centre(scene) {
        let implied = format!("ring={}", scene.rows().len() - 1);
        clauses.retain(|clause| *clause != implied);
    }
    clauses
}

/// The rule that some clauses state for the scene's maps.
fn rule_of(clauses: &[String], scene: &Scene) -> Result<Rule, RuleError> {
    let rule: Rule = clauses.join(",").parse()?;
    Ok(match game_of(scene) {
        _ if rule.is_empty() => Rule::default(),
        Some(game) => game.rule_on_corners(rule),
        None => rule,
    })
}

/// The scene's rule for a changed `game`. What it says of a corner stays with that corner, or goes with it.
pub(super) fn carried_to(game: &Corners, scene: &Scene) -> Rule {
    let rule = scene.system().rule();
    let Some(before) = game_of(scene) else {
        return rule.clone();
    };
    if game::roles(&before) == game::roles(game) {
        return rule.clone();
    }
    let mut clauses = clauses_of(rule);
    clauses.retain(|clause| !clause.starts_with("ring="));
    let without_ring: Rule = clauses.join(",").parse().unwrap_or_default();
    game.rule_on_corners(without_ring.renumbered(&game::sources(&before, game)))
}

fn has_centre(scene: &Scene) -> bool {
    game_of(scene).is_some_and(|game| game.has_centre())
}
