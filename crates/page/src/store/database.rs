//! The IndexedDB database: one object store, in which each design is a text under its key.

use fern_browser::dom::{self, Fallible};
use js_sys::{Array, JSON, Promise};
use wasm_bindgen::{JsCast, JsValue, prelude::wasm_bindgen};
use web_sys::{
    Event, IdbDatabase, IdbObjectStore, IdbOpenDbRequest, IdbRequest, IdbTransactionMode,
};

const DATABASE: &str = "fern";
const DESIGNS: &str = "designs";

// A transaction's `commit` is in the standard, but web-sys marks its own binding as deprecated.
#[wasm_bindgen]
extern "C" {
    type Committable;
    #[wasm_bindgen(method, catch)]
    fn commit(this: &Committable) -> Result<(), JsValue>;
}

/// Asks for the database. It names no version, so it gets whichever is there.
pub(super) fn request_opening() -> Fallible<IdbOpenDbRequest> {
    let factory = dom::window()?.indexed_db()?;
    factory.ok_or(JsValue::NULL)?.open(DATABASE)
}

/// The database that an event of the opening request has brought.
pub(super) fn of_event(event: &Event) -> Fallible<IdbDatabase> {
    let request: IdbRequest = event.target().ok_or(JsValue::NULL)?.unchecked_into();
    Ok(request.result()?.unchecked_into())
}

/// Sets up a database that has just been made.
pub(super) fn create_store(database: &IdbDatabase) -> Fallible {
    database.create_object_store(DESIGNS)?;
    Ok(())
}

/// A request for all the records.
pub(super) struct ReadRequest {
    keys: IdbRequest,
    values: IdbRequest,
    /// It is kept when the records can be taken.
    pub end: Promise,
}

impl ReadRequest {
    pub(super) fn new(database: &IdbDatabase) -> Fallible<Self> {
        let Transaction { designs, end } =
            Transaction::new(database, IdbTransactionMode::Readonly)?;
        Ok(Self {
            keys: designs.get_all_keys()?,
            values: designs.get_all()?,
            end,
        })
    }

    /// Each key with its text.
    pub(super) fn records(&self) -> Fallible<Vec<(String, String)>> {
        let keys: Array = self.keys.result()?.unchecked_into();
        let values: Array = self.values.result()?.unchecked_into();
        let mut records = Vec::new();
        for (key, value) in keys.iter().zip(values.iter()) {
            if let Some(key) = key.as_string() {
                records.push((key, text_of(&value).unwrap_or_default()));
            }
        }
        Ok(records)
    }
}

/// Fern stores only text. Any other value is read as its JSON.
fn text_of(value: &JsValue) -> Option<String> {
    match value.as_string() {
        Some(text) => Some(text),
        None => JSON::stringify(value).ok()?.as_string(),
    }
}

/// Adds texts under their keys and deletes other keys, all or none. The promise says which.
///
/// It fails at once if the transaction cannot begin. Not every browser says when it closes a connection, so that may be
/// the only sign of it.
pub(super) fn write(
    database: &IdbDatabase,
    add: &[(String, String)],
    delete: &[String],
) -> Fallible<Promise> {
    let Transaction { designs, end } = Transaction::new(database, IdbTransactionMode::Readwrite)?;
    if request_changes(&designs, add, delete).is_err() {
        designs.transaction().abort().ok();
    } else {
        // Otherwise the browser waits to hear from the page that no more requests are coming, and a page that is
        // being left never tells it. Where there is no such method, the transaction still ends by itself.
        designs
            .transaction()
            .unchecked_ref::<Committable>()
            .commit()
            .ok();
    }
    Ok(end)
}

/// Additions come first, so that a record goes only once its successor is there.
fn request_changes(
    designs: &IdbObjectStore,
    add: &[(String, String)],
    delete: &[String],
) -> Fallible {
    for (key, text) in add {
        designs.add_with_key(&text.into(), &key.into())?;
    }
    for key in delete {
        designs.delete(&key.into())?;
    }
    Ok(())
}

struct Transaction {
    designs: IdbObjectStore,
    /// It is kept when the transaction completes, and broken if it aborts.
    end: Promise,
}

impl Transaction {
    fn new(database: &IdbDatabase, mode: IdbTransactionMode) -> Fallible<Self> {
        let transaction = database.transaction_with_str_and_mode(DESIGNS, mode)?;
        let end = Promise::new(&mut |resolve, reject| {
            transaction.set_oncomplete(Some(resolve.unchecked_ref()));
            transaction.set_onabort(Some(reject.unchecked_ref()));
        });
        let designs = transaction.object_store(DESIGNS)?;
        Ok(Self { designs, end })
    }
}
