//! Keeps the viewer's shelf in step with the database, and so with other tabs.

use fern_browser::{
    App, Front,
    dom::{self, Fallible},
};
use fern_viewer::{Message, Viewer, shelf::StoreMessage};
use js_sys::{Date, Math, Promise};
use wasm_bindgen::JsValue;
use web_sys::{BroadcastChannel, Event, IdbDatabase};

use super::{
    database::{self, ReadRequest},
    notes,
    old_work::OldWork,
    persistence,
};

/// Tabs tell each other on this channel when they have saved.
const CHANNEL: &str = "fern";
/// This note holds the key of the record that is no longer to be offered.
const DECLINED_KEY: &str = "fern.declined";

/// A database cannot be opened while it is being cleared. So each try at a new connection waits this many milliseconds,
/// and there are only so many.
const RECONNECTION_DELAY: f64 = 250.0;
const MOST_RECONNECTIONS: u32 = 12;

/// The front that a store belongs to.
pub(crate) trait StoreOwner: Front {
    fn store_and_viewer(&mut self) -> (&mut Store, &mut Viewer);
}

#[derive(Default)]
enum Connection {
    #[default]
    Opening,
    Open(IdbDatabase),
    /// The browser has none to give, or forbids it.
    Unavailable,
}

#[derive(Default)]
pub(crate) struct Store {
    connection: Connection,
    channel: Option<BroadcastChannel>,
    /// Whether the latest work is to be offered after the next reading.
    owes_offer: bool,
    /// The tries at a new connection since the database was last read. If there are any, it may have been emptied.
    reconnections: u32,
    /// Whether the last write could not even begin.
    has_failed_to_begin: bool,
    old_work: OldWork,
    asked_to_persist: bool,
}

impl Store {
    /// Whether there are changes to save, and it is known where they go.
    pub(crate) fn is_due(&self, viewer: &Viewer) -> bool {
        !matches!(self.connection, Connection::Opening) && viewer.shelf.journal.is_due()
    }

    /// The latest work, and any old work that cannot be read, are not to be spoken of again.
    pub(crate) fn decline(&mut self, viewer: &Viewer) {
        self.old_work.finish_moving(viewer);
        if let Some(index) = viewer.shelf.latest() {
            notes::write(DECLINED_KEY, &viewer.shelf.designs()[index].key);
        }
    }
}

impl Drop for Store {
    fn drop(&mut self) {
        if let Connection::Open(database) = &self.connection {
            database.close();
        }
        if let Some(channel) = &self.channel {
            channel.close();
        }
    }
}

/// Starts the keys of this tab's records, and differs from any other tab's even where `random` is not random.
pub(crate) fn key_prefix(random: u32) -> String {
    let milliseconds = Date::now() as u64;
    let random = random ^ (Math::random() * f64::from(u32::MAX)) as u32;
    format!("{milliseconds:x}{random:08x}")
}

/// Opens the database and reads the shelf. The latest work is then offered if the address `is_bare`.
pub(crate) fn open<F: StoreOwner>(app: &mut App<F>, is_bare: bool) -> Fallible {
    let (store, _) = app.front.store_and_viewer();
    store.owes_offer = is_bare;
    store.channel = BroadcastChannel::new(CHANNEL).ok();

    let events = &mut app.events;
    if let Some(channel) = &store.channel {
        events.listen(channel, "message", |app, _: &Event| load(app));
    }
    // Not every browser lets pages from files talk to each other.
    let window = dom::window()?;
    events.listen(&window, "focus", |app, _: &Event| load(app));
    persistence::find_out(app)?;
    connect(app)
}

/// The browser may close the database unasked: when site data is cleared, or on iOS while the page is in the background.
fn reconnect<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let (store, _) = app.front.store_and_viewer();
    if store.reconnections == MOST_RECONNECTIONS {
        return finish_opening(app, None);
    }
    store.reconnections += 1;
    // Clearing the site's data takes back the promise to keep it.
    store.asked_to_persist = false;
    store.connection = Connection::Opening;
    app.events.after("reconnect", RECONNECTION_DELAY, connect)
}

fn connect<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let Ok(request) = database::request_opening() else {
        return finish_opening(app, None);
    };
    let events = &mut app.events;
    events.listen(&request, "upgradeneeded", |_, event: &Event| {
        database::create_store(&database::of_event(event)?)
    });
    events.listen(&request, "success", |app, event: &Event| {
        finish_opening(app, database::of_event(event).ok())
    });
    events.listen(&request, "error", |app, event: &Event| {
        event.prevent_default();
        let (store, _) = app.front.store_and_viewer();
        if store.reconnections > 0 {
            reconnect(app)
        } else {
            finish_opening(app, None)
        }
    });
    Ok(())
}

fn finish_opening<F: StoreOwner>(app: &mut App<F>, database: Option<IdbDatabase>) -> Fallible {
    let (store, _) = app.front.store_and_viewer();
    if let Some(database) = database {
        // A newer Fern cannot upgrade the database while it is open here.
        let to_close = database.clone();
        let close = move |app: &mut App<F>, _: &Event| {
            to_close.close();
            let (store, _) = app.front.store_and_viewer();
            store.connection = Connection::Unavailable;
            Ok(())
        };
        app.events.listen(&database, "versionchange", close);
        app.events
            .listen(&database, "close", |app, _: &Event| reconnect(app));
        store.connection = Connection::Open(database);
    } else {
        store.connection = Connection::Unavailable;
    }
    load(app)
}

/// Reads all the records, and gives them to the viewer.
fn load<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let (store, _) = app.front.store_and_viewer();
    let request = match &store.connection {
        Connection::Opening => return Ok(()),
        Connection::Open(database) => ReadRequest::new(database),
        Connection::Unavailable => {
            finish_loading(&mut app.front);
            return Ok(());
        }
    };
    let Ok(request) = request else {
        return reconnect(app);
    };
    let end = request.end.clone();
    app.events.when_settled(&end, move |app, outcome| {
        if outcome.is_ok() {
            let (store, _) = app.front.store_and_viewer();
            let news = if store.reconnections > 0 {
                StoreMessage::Reconnected(request.records()?)
            } else {
                StoreMessage::Loaded(request.records()?)
            };
            store.reconnections = 0;
            app.send(Message::Store(news));
        }
        finish_loading(&mut app.front);
        Ok(())
    })
}

/// What follows a reading, even one that failed.
fn finish_loading(owner: &mut impl StoreOwner) {
    let (store, viewer) = owner.store_and_viewer();
    store.old_work.start_moving(viewer, store.owes_offer);
    if store.owes_offer {
        store.owes_offer = false;
        let declined = notes::read(DECLINED_KEY);
        fern_viewer::update(
            viewer,
            Message::Store(StoreMessage::OfferLatest { declined }),
        );
    }
}

/// Writes all that has changed, in one transaction.
pub(crate) fn save<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let (store, viewer) = app.front.store_and_viewer();
    if !store.is_due(viewer) {
        return Ok(());
    }
    let changes = viewer.shelf.journal.waiting();
    let end = if let Connection::Open(database) = &store.connection {
        match database::write(database, &changes.add, &changes.delete) {
            Ok(end) => {
                store.has_failed_to_begin = false;
                end
            }
            // A new connection has not helped, so the browser is refusing to write.
            Err(error) if store.has_failed_to_begin => Promise::reject(&error),
            // The changes go on waiting, for a new connection.
            Err(_) => {
                store.has_failed_to_begin = true;
                return reconnect(app);
            }
        }
    } else {
        Promise::reject(&JsValue::NULL)
    };
    viewer.shelf.journal.take();
    if !store.asked_to_persist {
        store.asked_to_persist = true;
        persistence::request(app)?;
    }
    app.events.when_settled(&end, |app, outcome| {
        finish_saving(&mut app.front, outcome.is_ok());
        Ok(())
    })
}

fn finish_saving(owner: &mut impl StoreOwner, is_saved: bool) {
    let (store, viewer) = owner.store_and_viewer();
    let news = if is_saved {
        StoreMessage::Saved
    } else {
        StoreMessage::Refused
    };
    fern_viewer::update(viewer, Message::Store(news));
    store.old_work.finish_moving(viewer);
    if is_saved && let Some(channel) = &store.channel {
        channel.post_message(&JsValue::NULL).ok();
    }
}
