//! Lists whose items are copies of a `<template>`.

use wasm_bindgen::JsCast;
use web_sys::HtmlTemplateElement;

use super::{
    error::{Fallible, missing},
    global::document,
    widget::Widget,
};

impl Widget {
    /// Adds copies of a template's element, or removes children from the end, until there are `count`.
    pub fn fill(&self, template: &Self, count: usize) -> Fallible {
        for _ in self.child_count()..count {
            let copy = template.instantiate()?;
            self.append_child(&copy)?;
        }
        while self.child_count() > count {
            self.child(count)?.remove();
        }
        Ok(())
    }

    /// A copy of this template's element. A shape needs an `<svg>` round it there, which is left behind.
    fn instantiate(&self) -> Fallible<Self> {
        let content = self.cast::<HtmlTemplateElement>().content();
        let Some(original) = content.query_selector(":not(svg)")? else {
            return Err(missing("such template"));
        };
        let copy = document()?.import_node_with_deep(&original, true)?;
        Ok(Self::new(copy.unchecked_into()))
    }
}
