//! One element: its relatives, its attributes and its text.
//!
//! Setters leave equal values alone, which saves layout and keeps screen readers from saying things twice.

use std::ops::Deref;

use wasm_bindgen::JsCast;
use web_sys::{Document, Element, HtmlElement};

use super::{
    error::{Fallible, missing},
    global::document,
};

/// An element of the page. It has all the methods of an [`Element`] too.
#[derive(Clone, PartialEq)]
pub struct Widget {
    element: Element,
}

impl Deref for Widget {
    type Target = Element;

    fn deref(&self) -> &Element {
        &self.element
    }
}

impl Widget {
    /// Wraps an element.
    pub(crate) fn new(element: Element) -> Self {
        Self { element }
    }

    /// A new element, which is not in the page.
    pub fn create(tag: &str) -> Fallible<Self> {
        Ok(Self::new(document()?.create_element(tag)?))
    }

    /// The element as the type that the caller knows it to have. Nothing checks this.
    pub fn cast<T: JsCast>(&self) -> &T {
        self.element.unchecked_ref()
    }

    /// The child element at this position, counted from 0.
    pub fn child(&self, index: usize) -> Fallible<Self> {
        match self.children().item(index as u32) {
            Some(element) => Ok(Self::new(element)),
            None => Err(missing("such part")),
        }
    }

    /// How many child elements it has.
    pub fn child_count(&self) -> usize {
        self.child_element_count() as usize
    }

    /// The element itself or its nearest ancestor that fits `selector`.
    pub fn within(&self, selector: &str) -> Option<Self> {
        self.closest(selector).ok()?.map(Self::new)
    }

    /// An attribute's value, which is empty if the attribute is missing.
    pub fn get(&self, name: &str) -> String {
        self.get_attribute(name).unwrap_or_default()
    }

    /// Sets an attribute's value.
    pub fn set(&self, name: &str, value: &str) -> Fallible {
        if self.get(name) != value {
            self.set_attribute(name, value)?;
        }
        Ok(())
    }

    /// For attributes that are there or not.
    pub fn toggle(&self, name: &str, on: bool) -> Fallible {
        self.toggle_attribute_with_force(name, on)?;
        Ok(())
    }

    /// For ARIA's attributes, which say true or false.
    pub fn set_aria(&self, name: &str, on: bool) -> Fallible {
        self.set(name, if on { "true" } else { "false" })
    }

    /// Shows or hides it.
    pub fn show(&self, visible: bool) -> Fallible {
        self.toggle("hidden", !visible)
    }

    /// A button that is switched off this way keeps the keyboard's focus.
    pub fn enable(&self, enabled: bool) -> Fallible {
        self.set_aria("aria-disabled", !enabled)
    }

    /// Sets one property of the element's own style.
    pub fn set_style(&self, property: &str, value: &str) -> Fallible {
        let style = self.cast::<HtmlElement>().style();
        style.set_property(property, value)
    }

    /// Makes `text` all that the element holds.
    pub fn set_text(&self, text: &str) {
        if self.text_content().as_deref() != Some(text) {
            self.set_text_content(Some(text));
        }
    }

    /// Gives it the keyboard's focus.
    pub fn focus(&self) -> Fallible {
        self.cast::<HtmlElement>().focus()
    }

    /// What has the focus in this element's document or shadow root: JavaScript reads both alike.
    pub(super) fn focused_in_tree(&self) -> Option<Self> {
        let tree: Document = self.get_root_node().unchecked_into();
        tree.active_element().map(Self::new)
    }
}
