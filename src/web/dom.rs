//! Short ways to do the usual things to the page. Text only ever enters it as text, never as markup.
//!
//! Setters leave equal values alone, which saves layout and keeps screen readers from saying things twice.

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Document, Element, HtmlElement, HtmlInputElement, HtmlTemplateElement, Window};

use super::Fallible;

pub(super) fn window() -> Fallible<Window> {
    web_sys::window().ok_or_else(|| "Fern needs a browser window.".into())
}

pub(super) fn document() -> Fallible<Document> {
    window()?.document().ok_or_else(|| "Fern needs a document.".into())
}

/// Milliseconds since the page was opened.
pub(super) fn now() -> f64 {
    web_sys::window().and_then(|window| window.performance()).map_or(0.0, |clock| clock.now())
}

fn mismatch(what: &str) -> JsValue {
    format!("fern.html has no {what}. It and fern.js must come from the same build.").into()
}

/// An element of the page.
#[derive(Clone, PartialEq)]
pub(super) struct Part(pub Element);

pub(super) fn id(id: &str) -> Fallible<Part> {
    document()?.get_element_by_id(id).map(Part).ok_or_else(|| mismatch(id))
}

pub(super) fn root() -> Fallible<Part> {
    document()?.document_element().map(Part).ok_or_else(|| mismatch("root"))
}

pub(super) fn focused() -> Option<Part> {
    document().ok()?.active_element().map(Part)
}

impl Part {
    pub(super) fn cast<T: JsCast>(&self) -> &T {
        self.0.unchecked_ref()
    }

    pub(super) fn child(&self, index: usize) -> Fallible<Self> {
        self.0.children().item(index as u32).map(Self).ok_or_else(|| mismatch("such part"))
    }

    /// The element itself or its nearest ancestor that fits `selector`.
    pub(super) fn within(&self, selector: &str) -> Option<Self> {
        self.0.closest(selector).ok()?.map(Self)
    }

    /// Empty if the attribute is missing.
    pub(super) fn get(&self, name: &str) -> String {
        self.0.get_attribute(name).unwrap_or_default()
    }

    pub(super) fn set(&self, name: &str, value: &str) -> Fallible<&Self> {
        if self.get(name) != value {
            self.0.set_attribute(name, value)?;
        }
        Ok(self)
    }

    /// For attributes that are there or not.
    pub(super) fn mark(&self, name: &str, on: bool) -> Fallible<&Self> {
        self.0.toggle_attribute_with_force(name, on).map(|_| self)
    }

    /// For ARIA's attributes, which say true or false.
    pub(super) fn state(&self, name: &str, on: bool) -> Fallible<&Self> {
        self.set(name, if on { "true" } else { "false" })
    }

    pub(super) fn show(&self, visible: bool) -> Fallible<&Self> {
        self.mark("hidden", !visible)
    }

    /// A button that is switched off this way keeps the keyboard's focus.
    pub(super) fn enable(&self, enabled: bool) -> Fallible<&Self> {
        self.state("aria-disabled", !enabled)
    }

    /// Sets one property of the element's own style.
    pub(super) fn paint(&self, property: &str, value: &str) -> Fallible {
        self.cast::<HtmlElement>().style().set_property(property, value)
    }

    pub(super) fn text(&self, text: &str) -> &Self {
        if self.0.text_content().as_deref() != Some(text) {
            self.0.set_text_content(Some(text));
        }
        self
    }

    /// The value of an input, a text area or a list: JavaScript reads them all alike.
    pub(super) fn value(&self) -> String {
        self.cast::<HtmlInputElement>().value()
    }

    pub(super) fn set_value(&self, value: &str) -> &Self {
        if self.value() != value {
            self.cast::<HtmlInputElement>().set_value(value);
        }
        self
    }

    /// Sets a field's value, unless someone is typing in it.
    pub(super) fn offer_value(&self, value: &str) -> &Self {
        if focused().as_ref() == Some(self) { self } else { self.set_value(value) }
    }

    /// Whether this control was last told something else. A radio button, a checkbox or a list changes a moment
    /// before it reports that, and telling it the old value again in between would undo the user's choice.
    pub(super) fn is_news(&self, value: &str) -> Fallible<bool> {
        let news = self.get("data-told") != value;
        self.set("data-told", value).map(|_| news)
    }

    /// The control has reported a change, which the viewer may have refused. So whatever it is told next is news.
    pub(super) fn has_reported(&self) -> Fallible {
        self.within("[data-told]").map_or(Ok(()), |control| control.0.remove_attribute("data-told"))
    }

    /// Checks the radio button with this value, among those in this element's labels.
    pub(super) fn choose(&self, value: &str) -> Fallible {
        for index in 0..if self.is_news(value)? { self.0.child_element_count() } else { 0 } {
            let radio = self.child(index as usize)?.child(0)?;
            radio.cast::<HtmlInputElement>().set_checked(radio.value() == value);
        }
        Ok(())
    }

    pub(super) fn focus(&self) -> Fallible {
        self.cast::<HtmlElement>().focus()
    }

    /// Adds copies of a template's element, or removes children from the end, until there are `count`.
    pub(super) fn fill(&self, template: &str, count: usize) -> Fallible<&Self> {
        for _ in self.0.child_element_count() as usize..count {
            self.0.append_child(&copy_of(template)?.0)?;
        }
        while self.0.child_element_count() as usize > count {
            self.child(count)?.0.remove();
        }
        Ok(self)
    }
}

/// A shape needs an `<svg>` round it in its template, which is left behind.
pub(super) fn copy_of(template: &str) -> Fallible<Part> {
    let content = id(template)?.cast::<HtmlTemplateElement>().content();
    let original = content.query_selector(":not(svg)")?.ok_or_else(|| mismatch(template))?;
    Ok(Part(document()?.import_node_with_deep(&original, true)?.unchecked_into()))
}

/// What went wrong, in words, whatever was thrown.
pub(super) fn describe(error: &JsValue) -> String {
    let message = || error.dyn_ref::<js_sys::Error>().map(|error| error.message().into());
    error.as_string().or_else(message).unwrap_or_else(|| "The browser gave no reason.".into())
}
