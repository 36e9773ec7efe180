//! The part of the survey that notes data, with the name that it is stored under.

use super::survey::{StoredDatum, SurveyWalker};
use super::{
    datum::{Content, Datum},
    place::Place,
};
use crate::format::program::syntax::{Expr, ExprKind, Name, Program};

impl SurveyWalker<'_> {
    pub(super) fn note_data(&mut self, expression: &Expr, target: Option<&Expr>) {
        let datum = Datum::of_expression(&mut self.machine, expression);
        if matches!(datum.content, Content::Other) || target.is_none() && !datum.is_nest() {
            return;
        }
        // `a, b, c = 1, 2, 3` names its numbers.
        if let (
            Some(Expr {
                kind: ExprKind::List(names),
                ..
            }),
            ExprKind::List(values),
        ) = (target, &expression.kind)
            && names.len() == values.len()
        {
            for (name, value) in names.iter().zip(values.iter()) {
                self.note_data(&value.value, Some(&name.value));
            }
            return;
        }
        let mut path = target
            .map(|target| path_of(self.machine.program, target))
            .unwrap_or_default();
        let name = if path.is_empty() {
            Name::default()
        } else {
            path.remove(0)
        };
        let start = target.map_or(expression.tokens.start, |target| target.tokens.start);
        let place = Place {
            tokens: start..expression.tokens.end,
            ..self.here.clone()
        };
        let place = if name.is_empty() {
            place
        } else {
            Place {
                name: name.clone(),
                ..place
            }
        };
        self.survey.data.push(StoredDatum {
            datum: datum.named(&name),
            place,
            path,
        });
    }
}

/// The name of a target and its indices: `maps`, `2` and `a` for `self.maps[2].a`.
fn path_of(program: &Program, target: &Expr) -> Vec<Name> {
    match &target.kind {
        ExprKind::Name(name) => vec![name.clone()],
        ExprKind::Member(owner, name) => {
            let mut path = path_of(program, owner);
            // An object before the name, such as `self`, says nothing.
            if path.len() == 1 {
                path.clear();
            }
            path.push(name.clone());
            path
        }
        ExprKind::Index(list, subscripts) | ExprKind::Call(list, subscripts) => {
            let mut path = path_of(program, list);
            for subscript in subscripts.iter() {
                match &subscript.value.kind {
                    ExprKind::Number(_) => path.push(program.spelling(&subscript.value.tokens)),
                    ExprKind::Text(key) => path.push(key.clone()),
                    _ => {}
                }
            }
            path
        }
        _ => Vec::new(),
    }
}
