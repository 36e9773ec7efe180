//! Hands a finished file to the browser, by clicking a link to it.

use fern_browser::{
    dom::{Fallible, Widget},
    events::{Events, State},
    object_url::{ObjectUrl, blob},
};
use js_sys::Array;
use web_sys::{Blob, HtmlElement};

/// How long a download's bytes stay within the browser's reach, in milliseconds.
const DOWNLOAD_LIFE: f64 = 60_000.0;

pub(crate) fn download_text(events: &mut Events<impl State>, text: &str, name: &str) -> Fallible {
    // Called text, it would get .txt added to its name by some browsers.
    let file = blob(&Array::of1(&text.into()), "application/octet-stream")?;
    download(events, &file, name)
}

pub(crate) fn download(events: &mut Events<impl State>, file: &Blob, name: &str) -> Fallible {
    let url = ObjectUrl::new(file)?;
    let address = url.address().to_owned();
    let link = Widget::create("a")?;
    link.set("href", &address)?;
    link.set("download", name)?;
    link.cast::<HtmlElement>().click();

    // The timer is named after the address, so that one download does not cancel another's.
    events.after(&address, DOWNLOAD_LIFE, move |_| {
        drop(url);
        Ok(())
    })
}
