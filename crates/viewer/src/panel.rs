//! The panel beside the picture.

use crate::field;

/// A part of the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Gallery,
    Mine,
    Edit,
    Look,
    Film,
    Fit,
    Open,
    Save,
}

impl Tab {
    /// In order, each with its name in the markup.
    pub const ALL: [(Self, &str); 8] = [
        (Self::Gallery, "gallery"),
        (Self::Mine, "mine"),
        (Self::Edit, "edit"),
        (Self::Look, "look"),
        (Self::Film, "film"),
        (Self::Fit, "fit"),
        (Self::Open, "open"),
        (Self::Save, "save"),
    ];

    /// The tab `step` places to the right, going round.
    pub fn beside(self, step: isize) -> Self {
        let index = (self as isize + step).rem_euclid(Self::ALL.len() as isize);
        let (tab, _) = Self::ALL[index as usize];
        tab
    }
}

/// Whether the panel is open, and at which tab. It remembers the tab while it is shut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Panel {
    open: bool,
    tab: Tab,
}

impl Panel {
    pub(crate) const SHUT: Self = Self {
        open: false,
        tab: Tab::Gallery,
    };

    pub(crate) fn at(tab: Tab) -> Self {
        Self { open: true, tab }
    }

    pub(crate) fn toggled(self) -> Self {
        Self {
            open: !self.open,
            ..self
        }
    }

    pub fn is_open(self) -> bool {
        self.open
    }

    pub fn tab(self) -> Tab {
        self.tab
    }

    pub fn shows(self, tab: Tab) -> bool {
        self == Self::at(tab)
    }
}

/// Opens and shuts the panel, the help, a notice and the viewer itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WindowMessage {
    TogglePanel,
    ShowTab(Tab),
    ToggleHelp,
    /// The browser can close the help by itself.
    HelpClosed,
    DismissNotice,
    /// Closes whatever is uppermost, and the viewer last of all.
    Escape,
    Close,
    Reopen,
}

impl WindowMessage {
    pub(crate) fn of_control(name: &str, value: &str) -> Option<Self> {
        Some(match name {
            "panel" => Self::TogglePanel,
            "tab" => Self::ShowTab(field::choice(&Tab::ALL, value)?),
            "help" => Self::ToggleHelp,
            "dismiss" => Self::DismissNotice,
            "close" => Self::Close,
            "reopen" => Self::Reopen,
            _ => return None,
        })
    }
}
