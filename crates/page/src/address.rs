//! Keeps the address bar and the Back button in step with the viewer. Times are in milliseconds.

use fern::Scene;
use fern_browser::dom::{self, Fallible};
use fern_viewer::{
    Message, Viewer,
    save::RateLimit,
    visits::{Arrival, HistoryEntry, HistoryMove},
};
use web_sys::MediaQueryList;

use crate::history::BrowserHistory;

/// The retries outlast Safari's 30 seconds. They do end, since a sandboxed frame refuses for ever.
const RETRY_DELAY: f64 = 2000.0;
const RETRIES: u32 = 20;
/// Where people expect Back to shut the panel.
const PHONE: &str = "(pointer: coarse), (max-width: 560px)";

/// Browsers limit how often a page may change its address, so writes are spaced out, and a refused one is tried again.
pub(crate) struct AddressBar {
    /// The scene and the entry that were last written. The browser may have refused them.
    written: Scene,
    written_entry: HistoryEntry,
    retries_left: u32,
    retry_at: f64,
    limit: RateLimit,
    history: BrowserHistory,
    /// Whether the page has asked to go back, off the panel's entry, and the browser has yet to do so.
    is_going_back: bool,
    phone: Option<MediaQueryList>,
}

impl AddressBar {
    /// The address is taken to stand for `scene` already.
    pub(crate) fn new(scene: &Scene) -> Self {
        let window = web_sys::window();
        Self {
            written: scene.clone(),
            written_entry: HistoryEntry::default(),
            retries_left: 0,
            retry_at: 0.0,
            limit: RateLimit::default(),
            history: BrowserHistory::new(),
            is_going_back: false,
            phone: window.and_then(|window| window.match_media(PHONE).ok()?),
        }
    }

    fn is_phone(&self) -> bool {
        self.phone.as_ref().is_some_and(MediaQueryList::matches)
    }

    fn is_written(&self, viewer: &Viewer) -> bool {
        self.written_entry == viewer.history_entry(self.is_phone())
            && self.written == *viewer.scene()
    }

    /// How long until the next write is due, or `None` if the address is up to date.
    pub(crate) fn wait(&self, viewer: &Viewer) -> Option<f64> {
        let due = if self.is_going_back {
            // A write would land on the entry that is being left.
            self.retry_at
        } else if !self.is_written(viewer) {
            // A finished change is urgent, so that reloading at once keeps it.
            // So is each keystroke in a number, since any may be the last. A reload takes the address as it finds it,
            // before the page hears that it is being left.
            let history = viewer.history();
            let is_urgent = !history.is_in_group() || history.is_typing();
            self.limit.next_at(is_urgent)
        } else if self.retries_left > 0 {
            self.retry_at
        } else {
            return None;
        };
        Some((due - dom::now()).max(0.0))
    }

    pub(crate) fn write(&mut self, viewer: &Viewer) -> Fallible {
        let wanted = viewer.history_entry(self.is_phone());
        if self.is_going_back {
            // The browser has not obeyed in all this time, so the panel's entry becomes a plain one.
            self.is_going_back = false;
            self.history.present.has_panel = false;
        }

        let address = with_fragment(viewer.address_fragment().as_deref())?;
        let mut is_allowed = true;
        for step in self.history.present.moves_to(wanted) {
            self.limit.record(dom::now());
            self.is_going_back = step == HistoryMove::Back;
            is_allowed = self.history.make(step, &address)?;
            if !is_allowed {
                break;
            }
        }

        self.retries_left = if is_allowed {
            0
        } else if self.is_written(viewer) {
            self.retries_left.saturating_sub(1)
        } else {
            RETRIES
        };
        self.written = viewer.scene().clone();
        self.written_entry = wanted;
        self.retry_at = dom::now() + RETRY_DELAY;
        Ok(())
    }

    /// A page that is being left only puts its scene in the entry that it is at. Any other move would upset the leaving.
    pub(crate) fn write_before_leaving(&mut self, viewer: &Viewer) -> Fallible {
        if self.wait(viewer).is_some() {
            let address = with_fragment(viewer.address_fragment().as_deref())?;
            let step = HistoryMove::Replace(self.history.present);
            self.history.make(step, &address)?;
        }
        Ok(())
    }

    /// The browser has gone to another entry. The viewer follows, unless the page itself asked for that.
    pub(crate) fn follow_browser(&mut self, viewer: &mut Viewer) -> Fallible {
        let entry = self.history.read();
        let is_phone = self.is_phone();
        if self.is_going_back {
            self.is_going_back = false;
        } else {
            let arrival = Arrival {
                entry,
                fragment: fragment()?,
                is_phone,
            };
            fern_viewer::update(viewer, Message::Arrive(arrival));
        }

        self.written = viewer.scene().clone();
        self.written_entry = viewer.history_entry(is_phone);
        self.history.present = entry.unwrap_or(self.written_entry);
        // An entry of the page's own may hold an older state of the scene, and is written afresh.
        // Any other stays as it was given, even if it cannot be opened.
        self.retries_left = if entry.is_some() { RETRIES } else { 0 };
        self.retry_at = self.limit.next_at(true);
        Ok(())
    }
}

/// What follows the `#` in the page's address.
pub(crate) fn fragment() -> Fallible<String> {
    let hash = dom::window()?.location().hash()?;
    Ok(hash.trim_start_matches('#').into())
}

/// The page's own address, with this fragment from its `#` on, or none.
pub(crate) fn with_fragment(fragment: Option<&str>) -> Fallible<String> {
    let address = dom::window()?.location().href()?;
    let bare = address.split('#').next().unwrap_or_default();
    Ok(format!("{bare}{}", fragment.unwrap_or_default()))
}
