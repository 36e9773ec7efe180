//! The values of form controls, which the user can change as well as the program.

use web_sys::HtmlInputElement;

use super::{error::Fallible, widget::Widget};

/// The position of a radio button in its label.
const RADIO: usize = 0;

impl Widget {
    /// The value of an input, a text area or a list: JavaScript reads them all alike.
    pub fn value(&self) -> String {
        self.cast::<HtmlInputElement>().value()
    }

    /// Sets a field's value.
    pub fn set_value(&self, value: &str) {
        if self.value() != value {
            self.cast::<HtmlInputElement>().set_value(value);
        }
    }

    /// Sets a field's value, unless someone is typing in it.
    pub fn set_value_unless_focused(&self, value: &str) {
        if self.focused_in_tree().as_ref() != Some(self) {
            self.set_value(value);
        }
    }

    /// Notes that this control is being told `value`, and returns whether it was last told something else.
    ///
    /// A radio button, a checkbox or a list changes a moment before it reports that, and telling it the old value again
    /// in between would undo the user's choice.
    pub fn needs_update(&self, value: &str) -> Fallible<bool> {
        let changed = self.get("data-told") != value;
        self.set("data-told", value)?;
        Ok(changed)
    }

    /// The control has reported a change, which the viewer may have refused. So it must be told the value again.
    pub fn forget_last_update(&self) -> Fallible {
        if let Some(control) = self.within("[data-told]") {
            control.remove_attribute("data-told")?;
        }
        Ok(())
    }

    /// Ticks or clears a checkbox.
    pub fn set_checked(&self, checked: bool) -> Fallible {
        if self.needs_update(&checked.to_string())? {
            self.cast::<HtmlInputElement>().set_checked(checked);
        }
        Ok(())
    }

    /// Checks the radio button with this value, among those in this element's labels.
    pub fn choose(&self, value: &str) -> Fallible {
        if !self.needs_update(value)? {
            return Ok(());
        }
        for index in 0..self.child_count() {
            let radio = self.child(index)?.child(RADIO)?;
            let is_chosen = radio.value() == value;
            radio.cast::<HtmlInputElement>().set_checked(is_chosen);
        }
        Ok(())
    }
}
