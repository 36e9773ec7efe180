//! Reaches the verdict on some maps: the same as a reference, a copy of it or a slip from it, or else healthy or not.

use super::{
    compare::Comparison,
    copy,
    finding::Finding,
    health::{self, Ailment},
    measured,
    reference::Reference,
    rule,
};
use crate::{
    format::{Entry, Evidence},
    system::{Map, Preset, Rule, System},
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
    /// The name and the maps of the system that it was taken for.
    pub(crate) reference: Option<(String, Vec<Map>)>,
    /// The maps with every finding mended.
    pub(crate) fixed: Option<Vec<Map>>,
}

impl Check {
    /// Compares `maps`, in any order, with a named reference. Without one, a built-in system is the reference only if a
    /// slip or two explain the whole difference: an artist's own system is not a wrong fern.
    pub fn new(maps: &[Map], against: Option<(&str, &[Map])>) -> Self {
        match against {
            Some((name, reference)) => Self::against(maps, &Reference::given(name, reference)),
            None => Self::unaided(maps, health::examine),
        }
    }

    /// The same for an entry of a file. Its text can be at fault too, though its numbers are right. If the entry is
    /// [unsure](Entry::unsure), its health is not judged, and a likely slip is only put as a question.
    pub fn of_entry(entry: &Entry, against: Option<(&str, &[Map])>) -> Self {
        let no_rule = Rule::default();
        Self::of_entry_with_rule(entry, against.map(|(name, maps)| (name, maps, &no_rule)))
    }

    /// As [`Self::new`], where the maps or the reference may have a rule. The two rules must then agree.
    pub fn with_rule(maps: &[Map], rule: &Rule, against: Option<(&str, &[Map], &Rule)>) -> Self {
        let check = Self::new(maps, against.map(|(name, maps, _)| (name, maps)));
        check.under_rule(maps, rule, against)
    }

    /// As [`Self::of_entry`], against a reference that may have a rule.
    pub fn of_entry_with_rule(entry: &Entry, against: Option<(&str, &[Map], &Rule)>) -> Self {
        let check = Self::of_entry_maps(entry, against.map(|(name, maps, _)| (name, maps)));
        let check = check.under_rule(entry.maps(), entry.rule(), against);
        if entry.unsure().is_some() {
            check.into_questions()
        } else {
            check
        }
    }

    /// The verdict on an entry, as if it had no rule.
    fn of_entry_maps(entry: &Entry, against: Option<(&str, &[Map])>) -> Self {
        if let Some(evidence) = entry.evidence() {
            return Self::of_measured(entry.maps(), evidence, against);
        }
        let mut check = Self::new(entry.intended_maps(), against);

        let mut findings = Vec::new();
        for bug in entry.bugs() {
            findings.push(Finding::new("program", bug.clone()));
        }
        if check.matched_name().is_none()
            && let Some(finding) = better_reading(entry, against)
        {
            findings.push(finding);
        }
        if check.findings.is_empty() && !findings.is_empty() {
            check.summary = "wrongly written".into();
        }

        // What is wrong with the text comes first.
        findings.append(&mut check.findings);
        check.findings = findings;
        check
    }

    /// What findings call a preset.
    pub fn name_of(preset: &Preset) -> &'static str {
        Reference::name_of(preset)
    }

    /// Empty if all is well.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// A few words, such as "healthy" or "a mirrored copy of Fern 1".
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Like [`Self::new`] without a reference, for maps that are already known to converge.
    pub(crate) fn of_system(system: &System) -> Self {
        if !system.rule().is_empty() {
            return Self::healthy_under_rule();
        }
        Self::unaided(system.maps(), health::examine_converging)
    }

    /// Turns the verdict on some maps alone into that on the maps under their rule.
    fn under_rule(
        mut self,
        maps: &[Map],
        rule: &Rule,
        against: Option<(&str, &[Map], &Rule)>,
    ) -> Self {
        if let Some(reference @ (name, reference_maps, _)) = against {
            if maps.len() == reference_maps.len()
                && let Some(finding) = rule::difference(maps, rule, reference)
            {
                self.findings.push(finding);
                self.summary = format!("differs from {name}");
            }
            return self;
        }
        if rule.is_empty() {
            return self;
        }

        // What the maps would draw without the rule says nothing of the picture. Only faults of the text still stand.
        let mut check = match System::with_rule(maps.to_vec(), rule.clone()) {
            Ok(_) => Self::healthy_under_rule(),
            Err(error) => Self::unhealthy(health::refusal_under_rule(&error)),
        };
        self.findings.retain(|finding| finding.kind == "program");
        if !self.findings.is_empty() {
            check.summary = "wrongly written".into();
            check.findings.splice(..0, self.findings);
        }
        check
    }

    fn healthy_under_rule() -> Self {
        Self {
            summary: "healthy under its rule".into(),
            ..Self::default()
        }
    }

    /// The verdict on maps that were recovered from printed points.
    fn of_measured(maps: &[Map], evidence: &Evidence, against: Option<(&str, &[Map])>) -> Self {
        let given = against.map(|(name, maps)| Reference::given(name, maps));
        let mut check = Self {
            summary: "healthy".into(),
            ..Self::default()
        };
        if let Some(judgement) = measured::judge(maps, evidence, given.as_ref()) {
            check.findings = judgement.findings;
            check.summary = judgement.summary;
            check.reference = Some(judgement.reference);
            check.fixed = judgement.fixed;
        }
        if given.is_none()
            && check.findings.is_empty()
            && let Some(ailment) = health::examine(maps)
        {
            return Self::unhealthy(ailment);
        }
        check
    }

    fn unhealthy(ailment: Ailment) -> Self {
        Self {
            findings: vec![ailment.finding],
            summary: "unhealthy".into(),
            reference: None,
            fixed: ailment.cure,
        }
    }

    /// The verdict against a given reference. What matches that is right, however unhealthy it may be.
    fn against(maps: &[Map], reference: &Reference) -> Self {
        let comparison = Comparison::new(maps, reference);
        // One slip may happen to make a copy of a simple system. Against a given reference, it is still a slip.
        if !comparison.findings.is_empty()
            && comparison.distance > 1
            && let Some(check) = Self::as_copy(maps, reference)
        {
            return check;
        }
        Self::from_comparison(comparison)
    }

    /// The verdict without a reference. `examine` judges the maps' health, unless a slip from a preset explains them.
    fn unaided(maps: &[Map], examine: fn(&[Map]) -> Option<Ailment>) -> Self {
        let likeness = Self::against_presets(maps);
        if !likeness.findings.is_empty() {
            return likeness;
        }
        match examine(maps) {
            Some(ailment) => Self::unhealthy(ailment),
            None => likeness,
        }
    }

    /// The verdict against the nearest preset. Maps that are near none have nothing wrong with them so far.
    fn against_presets(maps: &[Map]) -> Self {
        let presets = Reference::presets_like(maps);
        let nearest = presets
            .iter()
            .map(|preset| Comparison::new(maps, preset))
            .filter(Comparison::is_near)
            .min_by_key(|comparison| comparison.distance);

        // A copy in other coordinates is a likelier explanation than any slip.
        let is_match = nearest
            .as_ref()
            .is_some_and(|comparison| comparison.findings.is_empty());
        if !is_match {
            for preset in &presets {
                if let Some(check) = Self::as_copy(maps, preset) {
                    return check;
                }
            }
        }
        match nearest {
            Some(comparison) => Self::from_comparison(comparison),
            None => Self {
                summary: "healthy".into(),
                ..Self::default()
            },
        }
    }

    fn as_copy(maps: &[Map], reference: &Reference) -> Option<Self> {
        let kind = copy::describe(maps, &reference.maps)?;
        let summary = format!("{kind} copy of {}", reference.name);
        Some(Self::taken_for(reference, summary))
    }

    fn from_comparison(comparison: Comparison) -> Self {
        let reference = comparison.reference;
        let name = &reference.name;
        if !comparison.findings.is_empty() {
            let mut check = Self::taken_for(reference, format!("differs from {name}"));
            check.findings = comparison.findings;
            check.fixed = Some(comparison.fixed);
            check
        } else if comparison.distance > 0 {
            Self::taken_for(reference, format!("{name}, with other probabilities"))
        } else {
            Self::taken_for(reference, format!("the same as {name}"))
        }
    }

    /// A verdict without findings.
    fn taken_for(reference: &Reference, summary: String) -> Self {
        Self {
            findings: Vec::new(),
            summary,
            reference: Some((reference.name.clone(), reference.maps.clone())),
            fixed: None,
        }
    }

    /// What is still worth saying of maps that may have been misread. A misreading seldom comes within a slip or two of
    /// the reference, but it can cause any other fault.
    fn into_questions(mut self) -> Self {
        /// More differences than these are rather Fern's misreading than the author's slips.
        const MAX_SLIPS: usize = 2;

        let is_in_text = |finding: &Finding| matches!(finding.kind, "program" | "reading");
        let slips: Vec<&Finding> = self
            .findings
            .iter()
            .filter(|finding| !is_in_text(finding))
            .collect();
        let are_likely =
            slips.len() <= MAX_SLIPS && slips.iter().all(|slip| !slip.cells.is_empty());
        if self.reference.is_some() && are_likely {
            self.summary = format!("unsure, but as read {}", self.summary);
        } else {
            self.findings.retain(is_in_text);
            self = Self {
                findings: self.findings,
                summary: "unsure".into(),
                ..Self::default()
            };
        }
        for finding in &mut self.findings {
            finding.message = format!(
                "is this a slip? As far as Fern could read, {}",
                finding.message
            );
        }
        self
    }

    /// The reference's name, if there is one and the maps match it without a fault.
    fn matched_name(&self) -> Option<&str> {
        let (name, _) = self.reference.as_ref()?;
        self.findings.is_empty().then_some(name)
    }
}

/// A finding, if another way to read an entry's numbers makes them match a reference.
fn better_reading(entry: &Entry, against: Option<(&str, &[Map])>) -> Option<Finding> {
    for reading in entry.alternatives() {
        if let Some(name) = Check::new(&reading.maps, against).matched_name() {
            let title = &reading.title;
            let message = format!("read another way ({title}), the numbers are {name}");
            return Some(Finding::new("reading", message));
        }
    }
    None
}
