//! Short ways to do the usual things to the page. Text only ever enters it as text, never as markup.
//!
//! Setters leave equal values alone, which saves layout and keeps screen readers from saying things twice.

use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    Document, Element, Event, HtmlElement, HtmlInputElement, HtmlTemplateElement, Window,
};

/// Whatever the browser threw, or a sentence of ours.
pub type Fallible<T = ()> = Result<T, JsValue>;

pub fn window() -> Fallible<Window> {
    web_sys::window().ok_or_else(|| "Fern needs a browser window.".into())
}

pub fn document() -> Fallible<Document> {
    window()?
        .document()
        .ok_or_else(|| "Fern needs a document.".into())
}

/// Milliseconds since the page was opened.
pub fn now() -> f64 {
    web_sys::window()
        .and_then(|window| window.performance())
        .map_or(0.0, |clock| clock.now())
}

fn mismatch(what: &str) -> JsValue {
    format!("fern.html has no {what}. It and fern.js must come from the same build.").into()
}

/// An element of the page.
#[derive(Clone, PartialEq)]
pub struct Widget(pub Element);

/// The element that an instance is mounted on. All its widgets are found under it.
#[derive(Clone)]
pub struct Root(Widget);

impl Root {
    pub fn new(element: Element) -> Self {
        Self(Widget(element))
    }

    pub fn element(&self) -> &Widget {
        &self.0
    }

    pub fn find(&self, id: &str) -> Fallible<Widget> {
        self.0
            .0
            .query_selector(&format!("#{id}"))?
            .map(Widget)
            .ok_or_else(|| mismatch(id))
    }

    /// The widget of this instance that has the focus.
    pub fn focused(&self) -> Option<Widget> {
        self.0
            .focused_in_tree()
            .filter(|widget| self.0.0.contains(Some(&widget.0)))
    }
}

/// The element that an event happened to, even inside a shadow root.
pub fn target(event: &Event) -> Option<Widget> {
    event.composed_path().get(0).dyn_into().ok().map(Widget)
}

/// Whether an event happened to an element that fits `selector`, or inside one.
pub fn is_in(event: &Event, selector: &str) -> bool {
    target(event)
        .and_then(|widget| widget.within(selector))
        .is_some()
}

/// Fields in which keys are text.
pub const TEXT_FIELDS: &str =
    "textarea, select, input:not([type=radio], [type=checkbox], [type=range], [type=color])";

impl Widget {
    pub fn cast<T: JsCast>(&self) -> &T {
        self.0.unchecked_ref()
    }

    pub fn child(&self, index: usize) -> Fallible<Self> {
        self.0
            .children()
            .item(index as u32)
            .map(Self)
            .ok_or_else(|| mismatch("such part"))
    }

    /// The element itself or its nearest ancestor that fits `selector`.
    pub fn within(&self, selector: &str) -> Option<Self> {
        self.0.closest(selector).ok()?.map(Self)
    }

    /// Empty if the attribute is missing.
    pub fn get(&self, name: &str) -> String {
        self.0.get_attribute(name).unwrap_or_default()
    }

    pub fn set(&self, name: &str, value: &str) -> Fallible<&Self> {
        if self.get(name) != value {
            self.0.set_attribute(name, value)?;
        }
        Ok(self)
    }

    /// For attributes that are there or not.
    pub fn toggle(&self, name: &str, on: bool) -> Fallible<&Self> {
        self.0.toggle_attribute_with_force(name, on).map(|_| self)
    }

    /// For ARIA's attributes, which say true or false.
    pub fn set_aria(&self, name: &str, on: bool) -> Fallible<&Self> {
        self.set(name, if on { "true" } else { "false" })
    }

    pub fn show(&self, visible: bool) -> Fallible<&Self> {
        self.toggle("hidden", !visible)
    }

    /// A button that is switched off this way keeps the keyboard's focus.
    pub fn enable(&self, enabled: bool) -> Fallible<&Self> {
        self.set_aria("aria-disabled", !enabled)
    }

    /// Sets one property of the element's own style.
    pub fn set_style(&self, property: &str, value: &str) -> Fallible {
        self.cast::<HtmlElement>()
            .style()
            .set_property(property, value)
    }

    pub fn text(&self, text: &str) -> &Self {
        if self.0.text_content().as_deref() != Some(text) {
            self.0.set_text_content(Some(text));
        }
        self
    }

    /// The value of an input, a text area or a list: JavaScript reads them all alike.
    pub fn value(&self) -> String {
        self.cast::<HtmlInputElement>().value()
    }

    pub fn set_value(&self, value: &str) -> &Self {
        if self.value() != value {
            self.cast::<HtmlInputElement>().set_value(value);
        }
        self
    }

    /// Sets a field's value, unless someone is typing in it.
    pub fn set_value_unless_focused(&self, value: &str) -> &Self {
        if self.focused_in_tree().as_ref() == Some(self) {
            self
        } else {
            self.set_value(value)
        }
    }

    /// Whether this control was last told something else. A radio button, a checkbox or a list changes a moment
    /// before it reports that, and telling it the old value again in between would undo the user's choice.
    pub fn needs_update(&self, value: &str) -> Fallible<bool> {
        let changed = self.get("data-told") != value;
        self.set("data-told", value).map(|_| changed)
    }

    /// The control has reported a change, which the viewer may have refused. So it must be told the value again.
    pub fn has_reported(&self) -> Fallible {
        self.within("[data-told]")
            .map_or(Ok(()), |control| control.0.remove_attribute("data-told"))
    }

    pub fn set_checked(&self, checked: bool) -> Fallible {
        if self.needs_update(&checked.to_string())? {
            self.cast::<HtmlInputElement>().set_checked(checked);
        }
        Ok(())
    }

    /// Checks the radio button with this value, among those in this element's labels.
    pub fn choose(&self, value: &str) -> Fallible {
        for index in 0..if self.needs_update(value)? {
            self.0.child_element_count()
        } else {
            0
        } {
            let radio = self.child(index as usize)?.child(0)?;
            radio
                .cast::<HtmlInputElement>()
                .set_checked(radio.value() == value);
        }
        Ok(())
    }

    /// What has the focus in this element's document or shadow root: JavaScript reads both alike.
    fn focused_in_tree(&self) -> Option<Self> {
        self.0
            .get_root_node()
            .unchecked_ref::<Document>()
            .active_element()
            .map(Self)
    }

    pub fn focus(&self) -> Fallible {
        self.cast::<HtmlElement>().focus()
    }

    /// Adds copies of a template's element, or removes children from the end, until there are `count`.
    pub fn fill(&self, template: &Self, count: usize) -> Fallible<&Self> {
        for _ in self.0.child_element_count() as usize..count {
            self.0.append_child(&template.instantiate()?.0)?;
        }
        while self.0.child_element_count() as usize > count {
            self.child(count)?.0.remove();
        }
        Ok(self)
    }

    /// A copy of this template's element. A shape needs an `<svg>` round it there, which is left behind.
    pub fn instantiate(&self) -> Fallible<Self> {
        let content = self.cast::<HtmlTemplateElement>().content();
        let original = content
            .query_selector(":not(svg)")?
            .ok_or_else(|| mismatch("such template"))?;
        Ok(Self(
            document()?
                .import_node_with_deep(&original, true)?
                .unchecked_into(),
        ))
    }
}

/// An error of ours, in the form in which the browser's come.
pub fn thrown(error: impl std::fmt::Display) -> JsValue {
    error.to_string().into()
}

/// What went wrong, in words, whatever was thrown.
pub fn describe(error: &JsValue) -> String {
    let message = || {
        error
            .dyn_ref::<js_sys::Error>()
            .map(|error| error.message().into())
    };
    error
        .as_string()
        .or_else(message)
        .unwrap_or_else(|| "The browser gave no reason.".into())
}
