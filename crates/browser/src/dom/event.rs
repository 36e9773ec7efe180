//! Where in the page an event happened.

use wasm_bindgen::JsCast;
use web_sys::Event;

use super::widget::Widget;

/// A selector for the fields in which keys are text.
pub const TEXT_FIELDS: &str =
    "textarea, select, input:not([type=radio], [type=checkbox], [type=range], [type=color])";

/// The element that an event happened to, even inside a shadow root.
pub fn target(event: &Event) -> Option<Widget> {
    let innermost = event.composed_path().get(0);
    innermost.dyn_into().ok().map(Widget::new)
}

/// The event's target, or its nearest ancestor, that fits `selector`.
pub fn target_within(event: &Event, selector: &str) -> Option<Widget> {
    target(event)?.within(selector)
}

/// Whether an event happened to an element that fits `selector`, or inside one.
pub fn is_in(event: &Event, selector: &str) -> bool {
    target_within(event, selector).is_some()
}
