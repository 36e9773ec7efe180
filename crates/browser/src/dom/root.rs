//! The part of the page that belongs to one instance.

use web_sys::Element;

use super::{
    error::{Fallible, missing},
    widget::Widget,
};

/// The element that an instance is mounted on. All its widgets are found under it.
#[derive(Clone)]
pub struct Root {
    element: Widget,
}

impl Root {
    /// `element` holds the instance's markup.
    pub fn new(element: Element) -> Self {
        Self {
            element: Widget::new(element),
        }
    }

    /// The root itself, as a widget.
    pub fn element(&self) -> &Widget {
        &self.element
    }

    /// The widget with this id.
    pub fn find(&self, id: &str) -> Fallible<Widget> {
        match self.element.query_selector(&format!("#{id}"))? {
            Some(element) => Ok(Widget::new(element)),
            None => Err(missing(id)),
        }
    }

    /// The widget of this instance that has the focus.
    pub fn focused(&self) -> Option<Widget> {
        let focused = self.element.focused_in_tree();
        focused.filter(|widget| self.element.contains(Some(widget)))
    }
}
