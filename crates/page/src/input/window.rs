//! What the browser does unasked: to the window, the address and the WebGL context.

use web_sys::Event;

use crate::web::{
    address,
    app::{App, Front},
    dom::{self, Fallible},
    page::PageApp,
    ui::print,
};

/// Milliseconds to wait for a lost context, which the browser need never restore.
const CONTEXT_WAIT: f64 = 3000.0;

pub(super) fn listen_to_page(app: &mut PageApp) -> Fallible {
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
        app.viewer.open_link(&address::fragment()?);
        Ok(())
    });
    app.events.listen(&window, "beforeprint", |app, _: &Event| {
        print::fill(&app.root, &app.viewer)
    });
    app.events
        .listen(&window, "pagehide", |app, _: &Event| app.persist(true));
    for list in ["entries", "designs"] {
        app.events
            .listen(&app.root.find(list)?.0, "scroll", |_, _: &Event| Ok(()));
    }
    Ok(())
}

/// Every callback ends with a refresh, which measures and orders frames, so these need do nothing.
pub(super) fn listen_to_room<F: Front>(app: &mut App<F>) -> Fallible {
    app.events.listen(
        dom::document()?.as_ref(),
        "visibilitychange",
        |_, _: &Event| Ok(()),
    );
    app.events
        .listen(dom::window()?.as_ref(), "resize", |_, _: &Event| Ok(()));
    app.events.observe_size(&app.root.find("stage")?.0)?;
    watch_pixel_ratio(app)
}

/// Moving the window to another screen changes the ratio and nothing else, so only a media query notices.
fn watch_pixel_ratio<F: Front>(app: &mut App<F>) -> Fallible {
    let window = dom::window()?;
    if let Some(query) = window.match_media(&format!(
        "(resolution: {}dppx)",
        window.device_pixel_ratio()
    ))? {
        app.events
            .once("pixel ratio", &query, "change", watch_pixel_ratio);
    }
    Ok(())
}
