//! What there is to open.

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OpenMessage {
    File {
        name: String,
        bytes: Vec<u8>,
    },
    /// Pasted or dropped text, which may be a link.
    Text(String),
    /// The fragment of the address that the page was loaded with, without its `#`. There is nothing before it to undo.
    FirstLink(String),
    /// An entry of the collection, by its index.
    Entry(usize),
    /// The entry that is listed this many places from the chosen one.
    EntryBeside(isize),
    /// Lists only the entries that this text finds.
    Search(String),
}

impl OpenMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "entries" => Self::Entry(value.parse().ok()?),
            "search" => Self::Search(value.into()),
            _ => return None,
        })
    }
}
