//! Changes of the room that the picture has, and of whether it can be seen at all.

use web_sys::Event;

use crate::{
    app::{App, Front},
    dom::{self, Fallible},
};

/// Every callback ends with a refresh, which measures and orders frames, so these need do nothing.
pub fn listen_to_room<F: Front>(app: &mut App<F>) -> Fallible {
    app.events.listen(
        dom::document()?.as_ref(),
        "visibilitychange",
        |_, _: &Event| Ok(()),
    );
    app.events
        .listen(dom::window()?.as_ref(), "resize", |_, _: &Event| Ok(()));
    let stage = app.root.find("stage")?;
    app.events.observe_size(&stage)?;
    watch_pixel_ratio(app)
}

/// Moving the window to another screen changes the ratio and nothing else, so only a media query notices.
fn watch_pixel_ratio<F: Front>(app: &mut App<F>) -> Fallible {
    let window = dom::window()?;
    let present_ratio = format!("(resolution: {}dppx)", window.device_pixel_ratio());
    if let Some(query) = window.match_media(&present_ratio)? {
        app.events
            .once("pixel ratio", &query, "change", watch_pixel_ratio);
    }
    Ok(())
}
