//! Says on the page why an instance has stopped.

use std::{cell::RefCell, panic, sync::Once};

use crate::dom::{self, Fallible, Root};

thread_local! {
    /// Whose work is under way. A panic in wasm cannot be caught, so its hook must know where to explain it.
    static RUNNING: RefCell<Option<Root>> = const { RefCell::new(None) };
}

/// Does some work for the instance in `root`. An error or a panic is shown there.
pub fn guard<T>(root: &Root, work: impl FnOnce() -> Fallible<T>) -> Option<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(hook_panics);

    let outer = RUNNING.replace(Some(root.clone()));
    let outcome = work();
    RUNNING.set(outer);
    outcome
        .inspect_err(|error| show(root, &dom::describe(error)))
        .ok()
}

fn hook_panics() {
    let earlier = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if let Some(root) = RUNNING.take() {
            show(&root, &format!("This is a fault in Fern itself: {panic}"));
        }
        earlier(panic);
    }));
}

fn show(root: &Root, reason: &str) {
    let explain = || {
        root.find("failure-reason")?.text(reason);
        root.find("failure")?.show(true)?;
        root.find("viewer")?.show(false).map(drop)
    };
    if explain().is_err() {
        // Without its markup there is no better place to say it.
        root.element().text(reason);
    }
}
