//! What the browser does unasked: to the window, the address and the WebGL context.

use fern_browser::dom::{self, Fallible};
use fern_viewer::{Message, open::OpenMessage};
use web_sys::Event;

use crate::{
    address,
    front::{self, PageApp},
    ui,
};

/// Milliseconds to wait for a lost context, which the browser need never restore.
const CONTEXT_WAIT: f64 = 3000.0;

pub(super) fn listen(app: &mut PageApp) -> Fallible {
    let (window, canvas) = (dom::window()?, app.root.find("canvas")?.0);
    app.events
        .listen(&canvas, "webglcontextlost", |app, event: &Event| {
            // This asks the browser to restore it.
            event.prevent_default();
            app.canvas.surface.lose();
            app.events
                .after("context", CONTEXT_WAIT, |app| app.canvas.recover(false))
        });
    app.events
        .listen(&canvas, "webglcontextrestored", |app, _: &Event| {
            app.canvas.recover(true)
        });

    app.events.listen(&window, "hashchange", |app, _: &Event| {
        app.send(Message::Open(OpenMessage::Link(address::fragment()?)));
        Ok(())
    });
    app.events.listen(&window, "beforeprint", |app, _: &Event| {
        ui::print::fill(&app.root, &app.front.viewer)
    });
    app.events.listen(&window, "pagehide", |app, _: &Event| {
        front::persist(app, true)
    });
    for list in ["entries", "designs"] {
        app.events
            .listen(&app.root.find(list)?.0, "scroll", |_, _: &Event| Ok(()));
    }
    Ok(())
}
