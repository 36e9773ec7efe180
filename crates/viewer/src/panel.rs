//! The panel beside the picture.

/// A part of the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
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
    pub(crate) const ALL: [(Self, &str); 8] = [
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
    pub(crate) fn beside(self, step: isize) -> Self {
        Self::ALL[(self as isize + step).rem_euclid(Self::ALL.len() as isize) as usize].0
    }
}

/// Whether the panel is open, and at which tab. It remembers the tab while it is shut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Panel {
    open: bool,
    tab: Tab,
}

impl Panel {
    pub(super) const SHUT: Self = Self {
        open: false,
        tab: Tab::Gallery,
    };

    pub(super) fn at(tab: Tab) -> Self {
        Self { open: true, tab }
    }

    pub(super) fn toggled(self) -> Self {
        Self {
            open: !self.open,
            ..self
        }
    }

    pub(crate) fn is_open(self) -> bool {
        self.open
    }

    pub(crate) fn tab(self) -> Tab {
        self.tab
    }

    pub(crate) fn shows(self, tab: Tab) -> bool {
        self == Self::at(tab)
    }
}
