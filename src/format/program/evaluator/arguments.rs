//! The arguments of a call.

use super::value::Value;
use crate::format::program::syntax::Name;

#[derive(Clone, Default)]
pub(super) struct Arguments {
    pub values: Vec<Value>,
    pub named: Vec<(Name, Value)>,
}

impl Arguments {
    /// Sorts arguments into those with a name and those without.
    pub fn new(items: Vec<(Option<Name>, Value)>) -> Self {
        let mut arguments = Self::default();
        for (key, value) in items {
            match key {
                Some(key) => arguments.named.push((key, value)),
                None => arguments.values.push(value),
            }
        }
        arguments
    }

    /// The argument with one of these names, between spaces.
    pub fn by_name(&self, names: &str) -> Option<&Value> {
        let is_wanted = |key: &str| names.split(' ').any(|name| name == key);
        self.named
            .iter()
            .find(|(key, _)| is_wanted(key))
            .map(|(_, value)| value)
    }

    /// The argument with one of these names, or else the one at this place.
    pub fn get(&self, place: usize, names: &str) -> Option<&Value> {
        self.by_name(names).or(self.values.get(place))
    }

    /// All the arguments, those with names last.
    pub fn all(&self) -> Vec<Value> {
        let named = self.named.iter().map(|(_, value)| value);
        self.values.iter().chain(named).cloned().collect()
    }
}
