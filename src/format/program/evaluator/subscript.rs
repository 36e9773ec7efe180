//! Reading and writing `list[i]`, `matrix[i, j]` and slices. A random index forks the path.

use super::{
    machine::{MAX_ITEMS, Machine},
    matrix::flipped,
    memory::TableKind,
    value::{TableId, Value},
};
use crate::format::program::syntax::{ExprKind, Item, Language, Name, RangeExpr};

/// What one index selects. Places are counted from 0, whatever the language.
#[derive(Clone)]
enum Selection {
    One(i64),
    Several(Vec<i64>),
    /// All, however many there are.
    All,
    Key(Name),
    Unknown {
        index: Value,
        spelling: Name,
    },
}

impl Machine<'_> {
    pub(super) fn indexed(&mut self, list: &Value, subscripts: &[Item]) -> Value {
        let selections = self.selections(list, subscripts);
        let value = self.selected(list, &selections);
        // MATLAB keeps a column upright.
        if self.language() == Language::Matlab
            && matches!(
                selections[..],
                [Selection::All | Selection::Several(_), Selection::One(_)]
            )
        {
            return self.transposed(&value);
        }
        value
    }

    pub(super) fn set_indexed(&mut self, list: &Value, subscripts: &[Item], value: Value) {
        let selections = self.selections(list, subscripts);
        // A plain array that gains a second row becomes the first row of a matrix.
        if let (Some(id), [Selection::One(1), _]) = (list.table(), &selections[..])
            && self
                .table(id)
                .items
                .first()
                .is_some_and(|first| first.number().is_some())
            && self.language() == Language::Matlab
        {
            let row = self.copied(list);
            self.table_mut(id).items = vec![row];
        }
        self.set_selected(list, &selections, value);
    }

    /// An element by an index that is a value already.
    pub(super) fn element(&mut self, list: &Value, index: &Value) -> Value {
        let selection = self.selection_by_value(index, self.length(list), "?".into());
        self.selected(list, &[selection])
    }

    pub(super) fn set_element(&mut self, list: &Value, index: &Value, value: Value) {
        let selection = self.selection_by_value(index, self.length(list), "?".into());
        self.set_selected(list, &[selection], value);
    }

    fn length(&self, list: &Value) -> usize {
        match list {
            Value::Table(id) => self.table(*id).size(),
            Value::Span(span) => span.count().min(MAX_ITEMS),
            _ => 0,
        }
    }

    fn selections(&mut self, list: &Value, subscripts: &[Item]) -> Vec<Selection> {
        let is_array = self.kind_of(list) == Some(TableKind::Array);
        let has_matrices = is_array
            && matches!(
                self.language(),
                Language::Matlab | Language::R | Language::Julia
            );
        let mut lengths = [self.length(list), self.width(list)];
        if has_matrices && subscripts.len() == 1 {
            lengths[0] *= lengths[1].max(1);
        } else if has_matrices && !self.is_matrix(list) && self.length(list) > 0 {
            lengths = [1, lengths[0]];
        }

        let mut selections = Vec::new();
        for (dimension, subscript) in subscripts.iter().enumerate() {
            let length = lengths[dimension.min(1)];
            self.last_index = length as f64;
            selections.push(match &subscript.value.kind {
                ExprKind::Range(range) => self.slice(range, length),
                _ => {
                    let index = self.evaluate(&subscript.value);
                    self.selection_by_value(
                        &index,
                        length,
                        self.program.spelling(&subscript.value.tokens),
                    )
                }
            });
        }

        let height = self.length(list) as i64;
        let is_frame = self.language() == Language::R
            && list
                .table()
                .is_some_and(|id| self.table(id).items.is_empty() && height > 0);
        match &selections[..] {
            // A stack of matrices is kept as a list of them, and a data frame as a record of its columns.
            [Selection::All, Selection::All, page] if self.language().first_index() == 1 => {
                vec![page.clone()]
            }
            [row, column] if is_frame => vec![column.clone(), row.clone()],
            // In these languages one index runs down the columns of a matrix, and a plain array is its first row.
            [Selection::One(place)] if has_matrices && self.width(list) == 1 => {
                vec![Selection::One(*place), Selection::One(0)]
            }
            [Selection::One(place)] if has_matrices && self.is_matrix(list) => {
                vec![
                    Selection::One(place % height),
                    Selection::One(place / height),
                ]
            }
            [Selection::One(0) | Selection::All, column]
                if lengths[0] == 1 && !self.is_matrix(list) && has_matrices =>
            {
                vec![column.clone()]
            }
            _ => selections,
        }
    }

    fn selection_by_value(&mut self, index: &Value, length: usize, spelling: Name) -> Selection {
        let indices = match index {
            Value::Text(key) => return Selection::Key(key.clone()),
            Value::Number(_) => vec![index.clone()],
            _ => self.flattened(index),
        };
        let mut places = Vec::new();
        for one in indices {
            let one = self.picked(one);
            // BASIC rounds an index down by itself.
            let whole = one.number().map(|number| {
                if self.range_of(number).is_some() {
                    self.rounded_down(number)
                } else {
                    number.clone()
                }
            });
            let Some(place) = whole.and_then(|number| self.settled(&number)) else {
                return Selection::Unknown {
                    index: one,
                    spelling,
                };
            };
            places.push(self.place(place, length));
        }
        match places[..] {
            [place] => Selection::One(place),
            _ => Selection::Several(places),
        }
    }

    fn place(&self, index: f64, length: usize) -> i64 {
        let index = index.clamp(-1e9, 1e9) as i64;
        if index < 0 {
            index + length as i64
        } else {
            index - self.language().first_index()
        }
    }

    fn slice(&mut self, range: &RangeExpr, length: usize) -> Selection {
        let mut ends = [0, length as i64];
        for (side, end) in [&range.from, &range.to].into_iter().enumerate() {
            let Some(end) = end else { continue };
            let index = self.evaluate(end);
            let Some(known) = index
                .number()
                .and_then(|number| self.settled(number))
                .filter(|_| range.step.is_none())
            else {
                return Selection::Unknown {
                    index,
                    spelling: ":".into(),
                };
            };
            ends[side] = self.place(known, length) + i64::from(side == 1 && range.includes_end);
        }
        match (&range.from, &range.to, &range.step) {
            (None, None, None) => Selection::All,
            (_, _, Some(_)) => Selection::Unknown {
                index: self.unknown(),
                spelling: "::".into(),
            },
            _ => Selection::Several((ends[0].max(0)..ends[1].min(length as i64)).collect()),
        }
    }

    fn selected(&mut self, list: &Value, selections: &[Selection]) -> Value {
        let Some((first, rest)) = selections.split_first() else {
            return list.clone();
        };
        let places = match first {
            Selection::All => (0..self.length(list) as i64).collect(),
            Selection::Several(places) => places.clone(),
            _ => {
                let part = self.one_selected(list, first);
                return self.deeper(|machine| machine.selected(&part, rest));
            }
        };
        if list.number().is_some() {
            return self.part_of_unknown(list, "[:]");
        }
        let mut parts = Vec::new();
        for place in places {
            // A slice leaves its random choices open.
            let item = list
                .table()
                .filter(|_| rest.is_empty())
                .and_then(|id| self.item(id, place));
            let part = item.unwrap_or_else(|| self.one_selected(list, &Selection::One(place)));
            parts.push(self.deeper(|machine| machine.selected(&part, rest)));
        }
        self.new_table(self.kind_of(list).unwrap_or(TableKind::Array), parts)
    }

    fn one_selected(&mut self, list: &Value, selection: &Selection) -> Value {
        let found = match (list, selection) {
            (Value::Table(id), Selection::One(place)) => self.item(*id, *place),
            (Value::Span(span), Selection::One(place)) => {
                Some(Value::known(span.nth(*place as usize)))
            }
            (Value::Table(_), Selection::Key(key)) => self.member(list, key),
            // A number is its own first element.
            (Value::Number(_), Selection::One(0)) if list.outside_name().is_none() => {
                Some(list.clone())
            }
            (Value::Number(_), _) if list.outside_name().is_some() => {
                Some(self.part_of_unknown(list, &self.suffix(selection)))
            }
            (_, Selection::Unknown { index, .. }) => {
                Some(self.lost_from(std::slice::from_ref(index)))
            }
            _ => None,
        };
        let found = found.unwrap_or_else(|| self.unknown());
        self.picked(found)
    }

    fn item(&mut self, id: TableId, place: i64) -> Option<Value> {
        let table = self.table(id);
        let item = usize::try_from(place)
            .ok()
            .and_then(|place| table.items.get(place));
        if let Some(item) = item.or_else(|| table.field(&self.key_of_place(place))) {
            return Some(item.clone());
        }
        let elements = self.elements(&Value::Table(id))?;
        elements.get(usize::try_from(place).ok()?).cloned()
    }

    /// An index as the key of a record.
    fn key_of_place(&self, place: i64) -> Name {
        (place + self.language().first_index()).to_string().into()
    }

    fn suffix(&self, selection: &Selection) -> String {
        match selection {
            Selection::One(place) => format!("[{place}]"),
            Selection::Key(key) => format!(".{key}"),
            Selection::Unknown { spelling, .. } => format!("[{spelling}]"),
            Selection::All | Selection::Several(_) => "[:]".into(),
        }
    }

    fn set_selected(&mut self, list: &Value, selections: &[Selection], value: Value) {
        self.spend(1);
        let Some((first, rest)) = selections.split_first().filter(|_| !self.has_halted()) else {
            return;
        };
        if !matches!(first, Selection::All | Selection::Several(_)) {
            self.set_one_selected(list, first, rest, value);
            return;
        }
        let mut grid = self.grid(&value);
        if grid.len() == 1 {
            grid = flipped(&grid);
        }
        let places = match first {
            Selection::Several(places) => places.clone(),
            _ => (0..self.length(list).max(grid.len()) as i64).collect(),
        };
        for (place, row) in places.into_iter().zip(grid.iter().cycle()) {
            let part = self.simplest(vec![row.clone()]);
            self.set_one_selected(list, &Selection::One(place), rest, part);
        }
    }

    fn set_one_selected(
        &mut self,
        list: &Value,
        selection: &Selection,
        rest: &[Selection],
        mut value: Value,
    ) {
        if !rest.is_empty() {
            let mut inner = self.one_selected(list, selection);
            // A matrix grows by a row when one is written to.
            if inner.table().is_none() && list.table().is_some() {
                let row = self.new_table(TableKind::Array, Vec::new());
                self.set_one_selected(list, selection, &[], row);
                inner = self.one_selected(list, selection);
            }
            self.deeper(|machine| {
                machine.set_selected(&inner, rest, value);
                Value::Nothing
            });
            return;
        }
        let Some(id) = list.table() else {
            self.set_part_of_unknown(list, &self.suffix(selection), value);
            return;
        };
        // An array takes a row's numbers, and not the row itself.
        if self.table(id).kind == TableKind::Array {
            value = self.copied(&value);
        }
        match selection {
            Selection::One(place) if (0..MAX_ITEMS as i64).contains(place) => {
                let place = *place as usize;
                let unknown = self.unknown();
                self.spend(place.saturating_sub(self.table(id).items.len()));
                let items = &mut self.table_mut(id).items;
                items.resize(items.len().max(place + 1), unknown);
                items[place] = value;
            }
            Selection::One(place) => {
                let key = self.key_of_place(*place);
                self.table_mut(id).set_field(&key, value);
            }
            Selection::Key(key) => self.set_member(list, key, value),
            _ => {}
        }
    }
}
