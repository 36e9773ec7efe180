//! The keyboard: which key asks for what.

use kurbo::Vec2;

use crate::{
    gallery::GalleryMessage, grow::GrowMessage, look::LookMessage, message::Message,
    navigation::ViewMessage, panel::WindowMessage,
};

/// One press of `+` magnifies by this.
const ZOOM_STEP: f64 = 1.5;

/// The message of a key, as the browser names it. `command` is Ctrl or Cmd.
pub fn message_of(key: &str, command: bool, shift: bool) -> Option<Message> {
    let key = key.to_ascii_lowercase();
    if command {
        return match key.as_str() {
            "z" if shift => Some(Message::Redo),
            "z" => Some(Message::Undo),
            "y" => Some(Message::Redo),
            _ => None,
        };
    }
    let pan = |x: f64, y: f64| Message::View(ViewMessage::Pan(Vec2::new(x, y)));
    Some(match key.as_str() {
        "c" => Message::Look(LookMessage::NextGreen),
        "s" => Message::Look(LookMessage::NextStyle),
        "f" => Message::Gallery(GalleryMessage::Swap),
        "g" => Message::Grow(GrowMessage::Start),
        "p" => Message::Pause,
        "," => Message::Step(-1),
        "." => Message::Step(1),
        "e" => Message::Window(WindowMessage::TogglePanel),
        "q" => Message::Window(WindowMessage::Close),
        "?" => Message::Window(WindowMessage::ToggleHelp),
        "escape" => Message::Window(WindowMessage::Escape),
        "0" => Message::View(ViewMessage::Fit),
        "+" | "=" => Message::View(ViewMessage::Zoom(ZOOM_STEP)),
        "-" | "_" => Message::View(ViewMessage::Zoom(1.0 / ZOOM_STEP)),
        "arrowleft" => pan(-1.0, 0.0),
        "arrowright" => pan(1.0, 0.0),
        "arrowup" => pan(0.0, -1.0),
        "arrowdown" => pan(0.0, 1.0),
        _ => return None,
    })
}

/// What a key asks for while there is a film or a lesson, where that is not its usual message. A presenter's clicker
/// sends PageDown and PageUp, or two of the arrows.
pub fn player_message_of(key: &str) -> Option<Message> {
    match key {
        "ArrowRight" | "ArrowDown" | "PageDown" => Some(Message::Step(1)),
        "ArrowLeft" | "ArrowUp" | "PageUp" => Some(Message::Step(-1)),
        " " => Some(Message::Pause),
        _ => None,
    }
}

/// Whether holding its key down should send the message again and again.
pub fn repeats(message: &Message) -> bool {
    matches!(
        message,
        Message::View(ViewMessage::Zoom(_) | ViewMessage::Pan(_))
            | Message::Look(LookMessage::NextGreen)
            | Message::Step(_)
            | Message::Undo
            | Message::Redo
    )
}

/// The key to act on, from what a key types and from the `code` of its place. A key that types another alphabet
/// stands for what a US keyboard has there. Latin layouts go by what is typed, wherever they put it.
pub fn latin_key<'a>(key: &'a str, code: &'a str) -> &'a str {
    // Unicode's blocks up to the spacing modifiers, and Latin Extended Additional.
    let is_latin = |letter: char| matches!(letter, '\0'..='\u{2ff}' | '\u{1e00}'..='\u{1eff}');
    if !key.starts_with(|letter: char| letter.is_alphanumeric() && !is_latin(letter)) {
        return key;
    }
    match code {
        "Comma" => ",",
        "Period" => ".",
        "Minus" => "-",
        "Equal" => "=",
        _ => code
            .strip_prefix("Key")
            .or(code.strip_prefix("Digit"))
            .unwrap_or(key),
    }
}
