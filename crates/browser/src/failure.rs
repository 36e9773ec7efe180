//! Says on the page why an instance has stopped.

use std::{cell::RefCell, panic, sync::Once};

use crate::dom::{self, Fallible, Root};

thread_local! {
    /// Whose work is under way. A panic in wasm cannot be caught, so its hook must know where to explain it.
    static RUNNING: RefCell<Option<Root>> = const { RefCell::new(None) };
}

/// Does some work for the instance in `root`. An error or a panic is shown there, and gives `None`.
pub fn guard<T>(root: &Root, work: impl FnOnce() -> Fallible<T>) -> Option<T> {
    static HOOK: Once = Once::new();
    HOOK.call_once(hook_panics);

    // One instance's work can set off another's events, so the outer one is put back afterwards.
    let outer = RUNNING.replace(Some(root.clone()));
    let outcome = work();
    RUNNING.set(outer);

    if let Err(error) = &outcome {
        show(root, &dom::describe(error));
    }
    outcome.ok()
}

fn hook_panics() {
    let earlier_hook = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        if let Some(root) = RUNNING.take() {
            show(&root, &format!("This is a fault in Fern itself: {panic}"));
        }
        earlier_hook(panic);
    }));
}

fn show(root: &Root, reason: &str) {
    if show_in_place_of_viewer(root, reason).is_err() {
        // Without its markup there is no better place to say it.
        root.element().set_text(reason);
    }
}

fn show_in_place_of_viewer(root: &Root, reason: &str) -> Fallible {
    root.find("failure-reason")?.set_text(reason);
    root.find("failure")?.show(true)?;
    root.find("viewer")?.show(false)
}
