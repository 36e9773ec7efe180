//! Messages over the picture.

#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// Goes at the next change.
    Info(String),
    /// Stays until it is dismissed, or something is opened.
    Error(String),
    /// The latest work, by its name.
    Offer(String),
    /// The browser's store is full or blocked.
    Unsaved,
    /// Why the last visit's work cannot be offered.
    Lost(String),
}

/// There is room for one, so each takes the place of the last.
#[derive(Debug, Default)]
pub struct Notices(Option<Notice>);

impl Notices {
    pub fn current(&self) -> Option<&Notice> {
        self.0.as_ref()
    }

    pub(crate) fn show(&mut self, notice: Option<Notice>) {
        self.0 = notice;
    }

    pub fn info(&mut self, text: impl Into<String>) {
        self.0 = Some(Notice::Info(text.into()));
    }

    pub fn error(&mut self, text: impl Into<String>) {
        self.0 = Some(Notice::Error(text.into()));
    }

    pub(crate) fn clear(&mut self) {
        self.0 = None;
    }

    pub(crate) fn clear_info(&mut self) {
        self.0.take_if(|notice| matches!(notice, Notice::Info(_)));
    }

    pub(crate) fn clear_error(&mut self) {
        self.0.take_if(|notice| matches!(notice, Notice::Error(_)));
    }
}
