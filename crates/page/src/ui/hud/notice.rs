//! The message over the picture, with the buttons that answer it.

use fern_browser::dom::{Fallible, Root};
use fern_viewer::{Notice, Viewer, labels};

pub(crate) fn show(root: &Root, viewer: &Viewer) -> Fallible {
    let notice = viewer.stage.notices.current();
    let is_problem = matches!(notice, Some(Notice::Error(_) | Notice::Unsaved));
    let frame = root.find("notice")?;
    frame.show(notice.is_some())?;
    frame.toggle("data-problem", is_problem)?;
    let text = notice.map(text_of).unwrap_or_default();
    root.find("notice-text")?.set_text(&text);

    let is_offer = matches!(notice, Some(Notice::Offer(_)));
    let is_unsaved = matches!(notice, Some(Notice::Unsaved));
    let is_about_last_time = matches!(notice, Some(Notice::Offer(_) | Notice::Lost(_)));
    root.find("restore")?.show(is_offer)?;
    root.find("rescue")?.show(is_unsaved)?;
    root.find("discard")?.show(is_about_last_time)?;
    root.find("dismiss")?.show(!is_about_last_time)
}

fn text_of(notice: &Notice) -> String {
    match notice {
        Notice::Info(text) | Notice::Error(text) => text.clone(),
        Notice::Offer(name) => format!("From last time: {}", labels::name(name)),
        Notice::Forked(name) => format!(
            "Another tab has changed this design too. Both versions are in Mine, and this one is “{}”.",
            labels::name(name)
        ),
        Notice::Unsaved => {
            "This browser’s storage is blocked or full, so your designs are not being saved.".into()
        }
        Notice::Lost(why) => format!("Your work from last time cannot be restored: {why}"),
    }
}
