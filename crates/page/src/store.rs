//! Keeps the shelf in IndexedDB, and in step with other tabs.

use fern_browser::{
    App, Front,
    dom::{self, Fallible},
    events::Events,
};
use fern_viewer::{Message, Notice, Viewer, shelf::StoreMessage};
use js_sys::{Array, JSON, Promise};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    BroadcastChannel, Event, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode,
};

/// The database and the channel, and the store of records in the former.
const NAME: &str = "fern";
const DESIGNS: &str = "designs";
/// In localStorage: the one scene that the first release keeps, and that same text once it is on the shelf.
const OLD_WORK: &str = "fern.work";
const OLD_WORK_MOVED: &str = "fern.work.moved";
/// The key of the record that is no longer to be offered.
const DECLINED: &str = "fern.declined";

/// The front that a store belongs to.
pub(crate) trait StoreOwner: Front {
    fn store_and_viewer(&mut self) -> (&mut Store, &mut Viewer);
}

fn parts<F: StoreOwner>(app: &mut App<F>) -> (&mut Store, &mut Viewer, &mut Events<App<F>>) {
    let (store, viewer) = app.front.store_and_viewer();
    (store, viewer, &mut app.events)
}

/// Starts the keys of this tab's records, and differs from any other tab's even where `random` is not random.
pub(crate) fn key_prefix(random: u32) -> String {
    let random = random ^ (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
    format!("{:x}{random:08x}", js_sys::Date::now() as u64)
}

#[derive(Default)]
pub(crate) struct Store {
    /// `None` while it is being opened.
    database: Option<Fallible<IdbDatabase>>,
    channel: Option<BroadcastChannel>,
    /// Whether the first reading is still to come, and may offer the latest work.
    first_load: Option<bool>,
    /// Old work that is on its way to the shelf.
    moving: Option<String>,
    asked_to_persist: bool,
}

impl Drop for Store {
    fn drop(&mut self) {
        self.database.iter().flatten().for_each(IdbDatabase::close);
        self.channel.iter().for_each(BroadcastChannel::close);
    }
}

/// The latest work is offered if the address is `bare`.
pub(crate) fn open<F: StoreOwner>(app: &mut App<F>, bare: bool) -> Fallible {
    let (store, _, events) = parts(app);
    (store.first_load, store.channel) = (Some(bare), BroadcastChannel::new(NAME).ok());
    if let Some(channel) = &store.channel {
        events.listen(channel, "message", |app, _: &Event| load(app));
    }
    // Not every browser lets pages from files talk to each other.
    events.listen(dom::window()?.as_ref(), "focus", |app, _: &Event| load(app));

    // Without a version, it opens whichever is there.
    let request = match dom::window()?
        .indexed_db()
        .and_then(|factory| factory.ok_or(JsValue::NULL)?.open(NAME))
    {
        Ok(request) => request,
        Err(error) => return opened(app, Err(error)),
    };
    let database = |event: &Event| {
        event
            .target()
            .ok_or(JsValue::NULL)?
            .unchecked_into::<IdbRequest>()
            .result()
            .map(IdbDatabase::unchecked_from_js)
    };
    events.listen(&request, "upgradeneeded", move |_, event: &Event| {
        database(event)?.create_object_store(DESIGNS).map(drop)
    });
    events.listen(&request, "success", move |app, event: &Event| {
        opened(app, database(event))
    });
    events.listen(&request, "error", |app, event: &Event| {
        event.prevent_default();
        opened(app, Err(JsValue::NULL))
    });
    Ok(())
}

fn opened<F: StoreOwner>(app: &mut App<F>, database: Fallible<IdbDatabase>) -> Fallible {
    let (store, _, events) = parts(app);
    // A newer Fern cannot upgrade the database while it is open here.
    if let Ok(database) = database.clone() {
        events.listen(&database.clone(), "versionchange", move |_, _: &Event| {
            database.close();
            Ok(())
        });
    }
    store.database = Some(database);
    load(app)
}

/// The store of records in a new transaction, and a promise of that transaction's end.
fn begin(
    database: &Fallible<IdbDatabase>,
    mode: IdbTransactionMode,
) -> Fallible<(IdbObjectStore, Promise)> {
    let transaction = database
        .clone()?
        .transaction_with_str_and_mode(DESIGNS, mode)?;
    let end = Promise::new(&mut |resolve, reject| {
        transaction.set_oncomplete(Some(resolve.unchecked_ref()));
        transaction.set_onabort(Some(reject.unchecked_ref()));
    });
    Ok((transaction.object_store(DESIGNS)?, end))
}

fn load<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let (store, _, events) = parts(app);
    let Some(database) = &store.database else {
        return Ok(());
    };
    let asked = begin(database, IdbTransactionMode::Readonly)
        .and_then(|(designs, end)| Ok((designs.get_all_keys()?, designs.get_all()?, end)));
    let Ok((keys, values, end)) = asked else {
        return loaded(app);
    };
    events.when_settled(&end, move |app, outcome| {
        if outcome.is_ok() {
            let [keys, values] =
                [keys.result()?, values.result()?].map(Array::<JsValue>::unchecked_from_js);
            let text = |value: JsValue| {
                value
                    .as_string()
                    .or_else(|| JSON::stringify(&value).ok()?.as_string())
                    .unwrap_or_default()
            };
            let records = keys
                .iter()
                .zip(values.iter())
                .filter_map(|(key, value)| Some((key.as_string()?, text(value))));
            app.send(Message::Store(StoreMessage::Loaded(records.collect())));
        }
        loaded(app)
    })
}

/// Moves in what the first release has stored since last time. The text stays there, for that release.
fn loaded<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let (store, viewer, _) = parts(app);
    let first = store.first_load.take();
    if let Some(text) = read(OLD_WORK)
        .filter(|text| ![read(OLD_WORK_MOVED), store.moving.clone()].contains(&Some(text.clone())))
    {
        let old_work = StoreMessage::OldWork {
            link: text.clone(),
            tell: first == Some(true),
        };
        fern_viewer::update(viewer, Message::Store(old_work));
        store.moving = Some(text);
        store.finish_moving(viewer);
    }
    if first == Some(true) {
        fern_viewer::update(
            viewer,
            Message::Store(StoreMessage::OfferLatest {
                declined: read(DECLINED),
            }),
        );
    }
    Ok(())
}

impl Store {
    pub(crate) fn is_due(&self, viewer: &Viewer) -> bool {
        self.database.is_some() && viewer.shelf.journal.is_due()
    }

    /// The latest work, and any old work that cannot be read, are not to be spoken of again.
    pub(crate) fn decline(&mut self, viewer: &Viewer) {
        self.finish_moving(viewer);
        viewer
            .shelf
            .latest()
            .into_iter()
            .for_each(|index| write(DECLINED, &viewer.shelf.designs()[index].key));
    }

    fn finish_moving(&mut self, viewer: &Viewer) {
        self.moving
            .take_if(|_| {
                viewer.shelf.journal.is_settled()
                    && !matches!(viewer.stage.notices.current(), Some(Notice::Lost(_)))
            })
            .into_iter()
            .for_each(|text| write(OLD_WORK_MOVED, &text));
    }
}

/// Writes all that has changed, in one transaction.
pub(crate) fn save<F: StoreOwner>(app: &mut App<F>) -> Fallible {
    let (store, viewer, events) = parts(app);
    let Some(database) = store
        .database
        .as_ref()
        .filter(|_| viewer.shelf.journal.is_due())
    else {
        return Ok(());
    };
    let changes = viewer.shelf.journal.take();
    let end = begin(database, IdbTransactionMode::Readwrite).map(|(designs, end)| {
        let added = changes
            .add
            .iter()
            .try_for_each(|(key, text)| designs.add_with_key(&text.into(), &key.into()).map(drop));
        // A record goes only once its successor is there.
        if added
            .and_then(|()| {
                changes
                    .delete
                    .iter()
                    .try_for_each(|key| designs.delete(&key.into()).map(drop))
            })
            .is_err()
        {
            designs.transaction().abort().ok();
        }
        end
    });
    if !std::mem::replace(&mut store.asked_to_persist, true) {
        // Otherwise a browser that is short of room may clear the store. Plain HTTP has no way to ask.
        let manager = dom::window()?.navigator().storage();
        let answer = (!manager.is_undefined())
            .then(|| manager.persist().ok())
            .flatten();
        answer.map_or(Ok(()), |answer| events.when_settled(&answer, |_, _| Ok(())))?;
    }
    events.when_settled(
        &end.unwrap_or_else(|error| Promise::reject(&error)),
        |app, outcome| {
            let (store, viewer, _) = parts(app);
            let news = if outcome.is_ok() {
                StoreMessage::Saved
            } else {
                StoreMessage::Refused
            };
            fern_viewer::update(viewer, Message::Store(news));
            store.finish_moving(viewer);
            store
                .channel
                .iter()
                .filter(|_| outcome.is_ok())
                .for_each(|channel| _ = channel.post_message(&JsValue::NULL));
            Ok(())
        },
    )
}

fn read(key: &str) -> Option<String> {
    dom::window()
        .ok()?
        .local_storage()
        .ok()??
        .get_item(key)
        .ok()?
}

/// These notes only save a question or a step, so it does not matter if they cannot be kept.
fn write(key: &str, text: &str) {
    dom::window()
        .and_then(|window| window.local_storage())
        .into_iter()
        .flatten()
        .for_each(|storage| _ = storage.set_item(key, text));
}
