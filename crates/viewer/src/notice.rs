//! Messages over the picture.

/// Something to tell the user.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// Goes at the next change.
    Info(String),
    /// Stays until it is dismissed, or something is opened.
    Error(String),
    /// The latest work, by its name.
    Offer(String),
    /// Another tab has changed the same design, and this tab's version has this name. It stays until it is dismissed.
    Forked(String),
    /// The browser's store is full or blocked.
    Unsaved,
    /// Why the last visit's work cannot be offered.
    Lost(String),
}

/// There is room for one, so each takes the place of the last.
#[derive(Debug, Default)]
pub struct Notices {
    current: Option<Notice>,
}

impl Notices {
    pub fn current(&self) -> Option<&Notice> {
        self.current.as_ref()
    }

    pub(crate) fn show(&mut self, notice: Option<Notice>) {
        self.current = notice;
    }

    pub(crate) fn info(&mut self, text: impl Into<String>) {
        self.current = Some(Notice::Info(text.into()));
    }

    pub(crate) fn error(&mut self, text: impl Into<String>) {
        self.current = Some(Notice::Error(text.into()));
    }

    pub(crate) fn clear(&mut self) {
        self.current = None;
    }

    pub(crate) fn clear_info(&mut self) {
        if let Some(Notice::Info(_)) = self.current {
            self.clear();
        }
    }

    pub(crate) fn clear_error(&mut self) {
        if let Some(Notice::Error(_)) = self.current {
            self.clear();
        }
    }
}
