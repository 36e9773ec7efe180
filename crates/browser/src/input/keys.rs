//! From a key event to a message.

use fern_viewer::{Message, Stage, keys};
use web_sys::KeyboardEvent;

/// What a key asks for, wherever it is pressed. Chords with Alt are left to the browser.
pub fn message_of_key(event: &KeyboardEvent) -> Option<Message> {
    // AltGr, which some keyboards need for + and ?, passes for Ctrl and Alt together.
    let is_alt_gr = event.get_modifier_state("AltGraph");
    if event.alt_key() && !is_alt_gr {
        return None;
    }
    let command = !is_alt_gr && (event.ctrl_key() || event.meta_key());
    keys::message_of(
        keys::latin_key(&event.key(), &event.code()),
        command,
        event.shift_key(),
    )
}

/// What a key asks of the stage's film or lesson, if it has one. With Shift, the arrows still pan.
pub fn player_message_of_key(event: &KeyboardEvent, stage: &Stage) -> Option<Message> {
    let is_chord = event.alt_key() || event.ctrl_key() || event.meta_key() || event.shift_key();
    if is_chord || stage.mode.player().is_none() {
        return None;
    }
    keys::player_message_of(&event.key())
}
