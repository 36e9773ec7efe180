//! Keeps the shelf in IndexedDB, and in step with other tabs.

use js_sys::{Array, JSON, Promise};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{
    BroadcastChannel, Event, IdbDatabase, IdbObjectStore, IdbRequest, IdbTransactionMode,
};

use super::{
    dom::{self, Fallible},
    events::{Events, State},
};
use crate::viewer::Viewer;

/// The database and the channel, and the store of records in the former.
const NAME: &str = "fern";
const DESIGNS: &str = "designs";
/// In localStorage: the one scene that the first release keeps, and that same text once it is on the shelf.
const OLD_WORK: &str = "fern.work";
const OLD_WORK_MOVED: &str = "fern.work.moved";
/// The key of the record that is no longer to be offered.
const DECLINED: &str = "fern.declined";

/// The state that a store belongs to.
pub(super) trait Owner: State {
    fn parts(&mut self) -> (&mut Store, &mut Viewer, &mut Events<Self>);
}

#[derive(Default)]
pub(super) struct Store {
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
pub(super) fn open<O: Owner>(owner: &mut O, bare: bool) -> Fallible {
    let (store, viewer, events) = owner.parts();
    let random = dom::random_seed()? ^ (js_sys::Math::random() * f64::from(u32::MAX)) as u32;
    viewer
        .shelf
        .journal
        .set_prefix(format!("{:x}{random:08x}", js_sys::Date::now() as u64));
    (store.first_load, store.channel) = (Some(bare), BroadcastChannel::new(NAME).ok());
    if let Some(channel) = &store.channel {
        events.listen(channel, "message", |owner, _: &Event| load(owner));
    }
    // Not every browser lets pages from files talk to each other.
    events.listen(dom::window()?.as_ref(), "focus", |owner, _: &Event| {
        load(owner)
    });

    // Without a version, it opens whichever is there.
    let request = match dom::window()?
        .indexed_db()
        .and_then(|factory| factory.ok_or(JsValue::NULL)?.open(NAME))
    {
        Ok(request) => request,
        Err(error) => return opened(owner, Err(error)),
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
    events.listen(&request, "success", move |owner, event: &Event| {
        opened(owner, database(event))
    });
    events.listen(&request, "error", |owner, event: &Event| {
        event.prevent_default();
        opened(owner, Err(JsValue::NULL))
    });
    Ok(())
}

fn opened<O: Owner>(owner: &mut O, database: Fallible<IdbDatabase>) -> Fallible {
    let (store, _, events) = owner.parts();
    // A newer Fern cannot upgrade the database while it is open here.
    if let Ok(database) = database.clone() {
        events.listen(&database.clone(), "versionchange", move |_, _: &Event| {
            database.close();
            Ok(())
        });
    }
    store.database = Some(database);
    load(owner)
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

fn load<O: Owner>(owner: &mut O) -> Fallible {
    let (store, _, events) = owner.parts();
    let Some(database) = &store.database else {
        return Ok(());
    };
    let asked = begin(database, IdbTransactionMode::Readonly)
        .and_then(|(designs, end)| Ok((designs.get_all_keys()?, designs.get_all()?, end)));
    let Ok((keys, values, end)) = asked else {
        return loaded(owner);
    };
    events.when_settled(&end, move |owner, outcome| {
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
            owner.parts().1.load_shelf(records.collect());
        }
        loaded(owner)
    })
}

/// Moves in what the first release has stored since last time. The text stays there, for that release.
fn loaded<O: Owner>(owner: &mut O) -> Fallible {
    let (store, viewer, _) = owner.parts();
    let first = store.first_load.take();
    if let Some(text) = read(OLD_WORK)
        .filter(|text| ![read(OLD_WORK_MOVED), store.moving.clone()].contains(&Some(text.clone())))
    {
        viewer.move_in(&text, first == Some(true));
        store.moving = Some(text);
        store.finish_moving(viewer);
    }
    if first == Some(true) {
        viewer.offer_latest(read(DECLINED).as_deref());
    }
    Ok(())
}

impl Store {
    pub(super) fn is_due(&self, viewer: &Viewer) -> bool {
        self.database.is_some() && viewer.shelf.journal.is_due()
    }

    /// The latest work, and any old work that cannot be read, are not to be spoken of again.
    pub(super) fn decline(&mut self, viewer: &Viewer) {
        self.finish_moving(viewer);
        viewer
            .shelf
            .latest()
            .into_iter()
            .for_each(|index| write(DECLINED, &viewer.shelf.designs()[index].key));
    }

    fn finish_moving(&mut self, viewer: &Viewer) {
        self.moving
            .take_if(|_| viewer.shelf.journal.is_settled() && !viewer.has_lost_work())
            .into_iter()
            .for_each(|text| write(OLD_WORK_MOVED, &text));
    }
}

/// Writes all that has changed, in one transaction.
pub(super) fn save<O: Owner>(owner: &mut O) -> Fallible {
    let (store, viewer, events) = owner.parts();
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
        |owner, outcome| {
            let (store, viewer, _) = owner.parts();
            viewer.settle_save(outcome.is_ok());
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
