//! Numbers typed into the table. The picture follows while they make sense, and waits while they do not.

use fern::{
    Scene,
    internal::{Row, SceneExt, number_text, parse_number},
};

use super::columns::{self, COLUMNS, WEIGHT};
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
        self.drafts
            .retain(|draft| (draft.map, draft.column) != (map, column));
        let mut draft = Draft {
            map,
            column,
            text: text.into(),
            problem: None,
        };
        draft.problem = draft.value().err().map(String::from);

        let is_number = draft.problem.is_none();
        self.drafts.push(draft);
        if is_number {
            // All the numbers go in together, since one may diverge without another.
            let problem = document
                .set_maps(Some(Group::Typing), self.rows(polar, |_| true))
                .err();
            let problem = problem.map(|error| format!("Not drawn: {error}."));
            let numbers = self.drafts.iter_mut().filter(|draft| draft.value().is_ok());
            numbers.for_each(|draft| draft.problem.clone_from(&problem));
        }
    }

    /// On the way to 1.9, which diverges, the picture took the 1. Once the field is left, this takes that back.
    pub(super) fn withdraw_faults(&self, document: &mut Document, polar: bool) {
        let (group, sound) = (
            Some(Group::Typing),
            self.rows(polar, |draft| draft.problem.is_none()),
        );
        let all_withdrawn =
            sound == self.base.scene.rows() || document.set_maps(group, sound).is_err();
        if all_withdrawn {
            let mut scene = document.scene().clone();
            scene.take_system(self.base.scene.clone());
            document.go_to(
                group,
                Step {
                    scene,
                    design: self.base.design,
                },
            );
        }
    }

    pub(super) fn is_faulty(&self) -> bool {
        self.drafts.iter().any(|draft| draft.problem.is_some())
    }

    /// The maps with the drafts that `wanted` accepts.
    fn rows(&self, polar: bool, wanted: fn(&Draft) -> bool) -> Vec<Row> {
        let mut rows = self.base.scene.rows().to_vec();
        for (index, row) in rows.iter_mut().enumerate() {
            let (mut numbers, mut p, mut reshaped) =
                (columns::numbers(row.map, polar), row.map.p(), false);
            for draft in self
                .drafts
                .iter()
                .filter(|draft| draft.map == index && wanted(draft))
            {
                match draft.value() {
                    Ok(weight) if draft.column == WEIGHT => p = weight,
                    Ok(Some(number)) => {
                        (numbers[draft.column], reshaped) = (number, reshaped || draft.column < 4)
                    }
                    _ => {}
                }
            }
            // The way to polar columns and back would blur the last digits of a to d.
            if !reshaped {
                numbers[..4].copy_from_slice(&row.map.coefficients()[..4]);
            }
            row.map = columns::map(numbers, p, polar && reshaped);
        }
        rows
    }
}

impl Draft {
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

/// What one field of the table shows.
#[derive(Debug, PartialEq)]
pub struct Cell<'a> {
    pub text: String,
    /// The number with every digit.
    pub exact: String,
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
    let numbers = columns::numbers(map, polar);
    std::array::from_fn(|column| {
        let mut drafts = typing.into_iter().flat_map(|typing| &typing.drafts);
        let draft = drafts.find(|draft| (draft.map, draft.column) == (index, column));
        let number = numbers.get(column).copied().or(map.p());
        Cell {
            text: draft
                .map(|draft| draft.text.clone())
                .or_else(|| number.map(|number| columns::shown(number, digits[column])))
                .unwrap_or_default(),
            exact: number.map(number_text).unwrap_or_default(),
            problem: draft.and_then(|draft| draft.problem.as_deref()),
        }
    })
}
