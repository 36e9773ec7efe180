//! What the browser does unasked: to the window, the address and the WebGL context.

use fern_browser::dom::{self, Fallible};
use web_sys::Event;

use crate::{
    front::{self, PageApp},
    ui,
};

/// Milliseconds to wait for a lost context, which the browser need never restore.
const CONTEXT_WAIT: f64 = 3000.0;

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let events = &mut app.events;
    let canvas = app.root.find("canvas")?;
    events.listen(&canvas, "webglcontextlost", lose_context);
    events.listen(&canvas, "webglcontextrestored", restore_context);

    let window = dom::window()?;
    events.listen(&window, "popstate", follow_address);
    events.listen(&window, "beforeprint", prepare_to_print);
    events.listen(&window, "pagehide", leave);

    // The refresh that follows every event gives a scrolled grid its new cells.
    for id in ["entries", "designs"] {
        let grid = app.root.find(id)?;
        events.listen(&grid, "scroll", |_, _: &Event| Ok(()));
    }
    Ok(())
}

fn lose_context(app: &mut PageApp, event: &Event) -> Fallible {
    // This asks the browser to restore it.
    event.prevent_default();
    app.canvas.surface.lose();
    app.events
        .after("context", CONTEXT_WAIT, |app| app.canvas.recover(false))
}

fn restore_context(app: &mut PageApp, _: &Event) -> Fallible {
    app.canvas.recover(true)
}

fn follow_address(app: &mut PageApp, _: &Event) -> Fallible {
    app.front.follow_address()
}

fn prepare_to_print(app: &mut PageApp, _: &Event) -> Fallible {
    ui::print::fill(&app.root, &app.front.viewer)
}

fn leave(app: &mut PageApp, _: &Event) -> Fallible {
    front::persist(app, true)
}
