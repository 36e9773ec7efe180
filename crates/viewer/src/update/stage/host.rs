//! News from the browser.

use crate::{message::HostMessage, stage::Stage};

pub(crate) fn tell(stage: &mut Stage, message: HostMessage) {
    match message {
        HostMessage::Resized(screen) => stage.screen = screen,
        HostMessage::PrefersStillness(prefers) => stage.prefers_stillness = prefers,
        HostMessage::TimePassed { seconds, shown } => stage.mode.pass_time(seconds, shown),
        HostMessage::Notify(notice) => stage.notices.show(Some(notice)),
    }
}
