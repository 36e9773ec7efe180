//! How safe the designs are in this browser, in words.

/// The kinds of store that lose designs in ways of their own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Home {
    #[default]
    Usual,
    /// Firefox gives each `file:` path a store of its own.
    FirefoxFile,
    /// Safari, and the other browsers on iOS, clear the store of a site that is not visited.
    WebKit,
}

impl Home {
    /// From the browser's user agent string, and the page's address.
    pub fn of(user_agent: &str, address: &str) -> Self {
        // Chrome and its kin name WebKit too.
        let is_webkit = user_agent.contains("AppleWebKit/") && !user_agent.contains("Chrome/");
        if is_webkit {
            Self::WebKit
        } else if user_agent.contains("Firefox/") && address.starts_with("file:") {
            Self::FirefoxFile
        } else {
            Self::Usual
        }
    }
}

/// What is known of the browser's store.
#[derive(Debug, Default)]
pub struct Safety {
    pub(crate) home: Home,
    /// Whether the browser has promised not to clear it unasked.
    pub(crate) is_promised: bool,
    /// Whether the last save was refused.
    pub(crate) is_refused: bool,
}

impl Safety {
    /// Whether designs can be lost without the user's meaning it.
    pub fn calls_for_export(&self) -> bool {
        self.is_refused || !self.is_promised || self.home == Home::FirefoxFile
    }

    /// What to say of the designs. An empty shelf needs a word only if it may be empty for a reason.
    pub fn words(&self, has_designs: bool) -> Option<&'static str> {
        if !has_designs {
            return match self.home {
                Home::FirefoxFile => Some(
                    "Missing your designs? Firefox keeps them for each place that this page’s file has been. \
                     Put it back under its old name, and export them there.",
                ),
                _ => None,
            };
        }
        if self.is_refused {
            return Some(
                "This browser is not saving your changes, so they will go when this tab does. Export them now.",
            );
        }
        Some(match (self.home, self.is_promised) {
            (Home::FirefoxFile, true) => {
                "Firefox keeps these only while this page’s file has the same folder and name. \
                 Export them before you move it."
            }
            (Home::FirefoxFile, false) => {
                "Firefox keeps these only while this page’s file has the same folder and name, \
                 and may clear them if the disk fills up. Export a copy to be safe."
            }
            (Home::WebKit, false) => {
                "This browser may clear these after seven days without a visit. Export a copy to be safe."
            }
            (Home::Usual, false) => {
                "This browser may clear these if the disk fills up, or when a private window closes. \
                 Export a copy to be safe."
            }
            (Home::Usual | Home::WebKit, true) => {
                "This browser has promised to keep these until you clear its site data."
            }
        })
    }
}
