//! Shows the button of each kind of video that this browser can encode.

use fern_browser::{
    dom::{Fallible, Root},
    events::{Events, State},
};
use js_sys::Reflect;

use super::{
    encoder,
    file::VideoFile,
    format::{VideoFormat, VideoKind},
};

/// The browser is asked about a film of this size.
const USUAL_WIDTH: u32 = 640;
const USUAL_HEIGHT: u32 = 480;

/// Asks the browser, the first time that it is called. That may load its encoders, so it waits until there is a film.
pub(crate) fn offer_videos(root: &Root, events: &Events<impl State>) -> Fallible {
    for kind in [VideoKind::Mp4, VideoKind::Webm] {
        let button = root.find(&format!("save-{}", kind.extension()))?;
        if button.has_attribute("data-asked") {
            continue;
        }
        button.toggle("data-asked", true)?;
        let format = VideoFormat {
            kind,
            width: USUAL_WIDTH,
            height: USUAL_HEIGHT,
            rate: VideoFile::FRAME_RATE,
        };
        // A browser without WebCodecs cannot even be asked.
        let Ok(answer) = encoder::ask_about(format) else {
            continue;
        };
        events.when_settled(&answer, move |_, answer| {
            let supported = answer.and_then(|answer| Reflect::get(&answer, &"supported".into()));
            button.show(supported.is_ok_and(|supported| supported.is_truthy()))
        })?;
    }
    Ok(())
}
