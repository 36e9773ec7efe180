//! Numbers typed into the table. The picture follows while they make sense, and waits while they do not.

use fern::{
    Map, Scene,
    internal::{Row, SceneExt, number_text, parse_number},
};

use super::columns::{self, COLUMNS, LINEAR_COLUMNS, WEIGHT};
use crate::document::{Document, Group, Step};

/// Text in the table that is not yet part of the past.
#[derive(Debug)]
pub(super) struct Typing {
    /// The document before any of it. Starting from there each time, a scale that passes through 0 keeps its angle.
    base: Step,
    drafts: Vec<Draft>,
}

#[derive(Debug)]
struct Draft {
    map: usize,
    column: usize,
    text: String,
    problem: Option<String>,
}

impl Typing {
    pub(super) fn new(document: &Document) -> Self {
        Self {
            base: document.present().clone(),
            drafts: Vec::new(),
        }
    }

    /// A field of the table now holds `text`.
    pub(super) fn enter(
        &mut self,
        document: &mut Document,
        polar: bool,
        map: usize,
        column: usize,
        text: &str,
    ) {
        self.drafts.retain(|draft| !draft.is_at(map, column));
        let mut draft = Draft {
            map,
            column,
            text: text.into(),
            problem: None,
        };
        if let Err(problem) = draft.value() {
            draft.problem = Some(problem.into());
            self.drafts.push(draft);
            return;
        }
        self.drafts.push(draft);

        // All the numbers go in together, since one may diverge without another.
        let rows = self.rows(polar, |draft| draft.value().is_ok());
        let outcome = document.set_maps(Some(Group::Typing), rows);
        let problem = outcome.err().map(|error| format!("Not drawn: {error}."));
        for draft in &mut self.drafts {
            if draft.value().is_ok() {
                draft.problem.clone_from(&problem);
            }
        }
    }

    /// On the way to 1.9, which diverges, the picture took the 1. Once the field is left, this takes that back.
    pub(super) fn withdraw_faults(&self, document: &mut Document, polar: bool) {
        let group = Some(Group::Typing);
        let sound = self.rows(polar, |draft| draft.problem.is_none());
        if sound != self.base.scene.rows() && document.set_maps(group, sound).is_ok() {
            return;
        }
        // Nothing that was typed can stay, so the system gets its old name and design back too.
        let mut scene = document.scene().clone();
        scene.take_system(self.base.scene.clone());
        let design = self.base.design;
        document.go_to(group, Step { scene, design });
    }

    pub(super) fn is_faulty(&self) -> bool {
        self.drafts.iter().any(|draft| draft.problem.is_some())
    }

    /// The maps with the drafts that `wanted` accepts.
    fn rows(&self, polar: bool, wanted: fn(&Draft) -> bool) -> Vec<Row> {
        let mut rows = self.base.scene.rows().to_vec();
        for (index, row) in rows.iter_mut().enumerate() {
            let drafts = self
                .drafts
                .iter()
                .filter(|draft| draft.map == index && wanted(draft));
            row.map = with_drafts(row.map, drafts, polar);
        }
        rows
    }

    fn draft_at(&self, map: usize, column: usize) -> Option<&Draft> {
        self.drafts.iter().find(|draft| draft.is_at(map, column))
    }
}

impl Draft {
    fn is_at(&self, map: usize, column: usize) -> bool {
        self.map == map && self.column == column
    }

    /// The number, or `None` for a weight that is left empty.
    fn value(&self) -> Result<Option<f64>, &'static str> {
        match parse_number(&self.text) {
            None if self.column == WEIGHT && self.text.trim().is_empty() => Ok(None),
            None => Err("Not a number. Try 0.85, 0,85, 85%, 1/3 or sqrt(3)/4."),
            Some(weight) if self.column == WEIGHT && weight < 0.0 => {
                Err("A probability cannot be negative.")
            }
            number => Ok(number),
        }
    }
}

fn with_drafts<'a>(map: Map, drafts: impl Iterator<Item = &'a Draft>, polar: bool) -> Map {
    let mut numbers = columns::numbers(map, polar);
    let mut weight = map.p();
    let mut is_reshaped = false;
    for draft in drafts {
        match draft.value() {
            Ok(value) if draft.column == WEIGHT => weight = value,
            Ok(Some(number)) => {
                numbers[draft.column] = number;
                is_reshaped |= draft.column < LINEAR_COLUMNS;
            }
            _ => {}
        }
    }
    if is_reshaped {
        return columns::map(numbers, weight, polar);
    }
    // The way to polar columns and back would blur the last digits of a to d.
    let [a, b, c, d, ..] = map.coefficients();
    let [.., e, f] = numbers;
    Map::new([a, b, c, d, e, f], weight)
}

/// What one field of the table shows.
#[derive(Debug, Default, PartialEq)]
pub struct Cell<'a> {
    /// What is being typed, or else the number, shortened.
    pub text: String,
    /// The number with every digit.
    pub exact: String,
    /// Why the typed text is not in the picture.
    pub problem: Option<&'a str>,
}

/// The fields for the map at `index`, each to its `digits`: what is being typed, or else its numbers.
pub(super) fn cells<'a>(
    scene: &Scene,
    index: usize,
    digits: [usize; COLUMNS],
    polar: bool,
    typing: Option<&'a Typing>,
) -> [Cell<'a>; COLUMNS] {
    let map = scene.rows()[index].map;
    std::array::from_fn(|column| {
        let mut cell = Cell::default();
        if let Some(number) = columns::number(map, polar, column) {
            cell.text = columns::shown(number, digits[column]);
            cell.exact = number_text(number);
        }
        if let Some(draft) = typing.and_then(|typing| typing.draft_at(index, column)) {
            cell.text.clone_from(&draft.text);
            cell.problem = draft.problem.as_deref();
        }
        cell
    })
}
