//! The page's state and what each action does to it. No browser types.

use crate::picture::{Layer, Stipple};

/// Something ready for the canvas.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Picture {
    Dots(Stipple),
    Layer(Layer),
}

/// Something the user can ask for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    Swap,
    NextGreen,
    Close,
    Reopen,
}

/// Which fern is showing, and how.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Viewer {
    pub fern: usize,
    pub shade: u8,
    pub closed: bool,
}

impl Viewer {
    pub(crate) fn apply(&mut self, action: Action) {
        match action {
            Action::Reopen => self.closed = false,
            _ if self.closed => {}
            Action::Swap => self.fern = 1 - self.fern,
            Action::NextGreen => self.shade = (self.shade + 1) % crate::picture::GREENS.len() as u8,
            Action::Close => self.closed = true,
        }
    }
}
