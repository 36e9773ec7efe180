//! What `js/element.js` calls.

use std::{cell::RefCell, rc::Rc};

use fern_browser::{App, Front, dom::Root, events, failure, screen, surface::Surface};
use fern_viewer::{Message, embed::Embed};
use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::Element;

use crate::{
    guest::{Guest, GuestApp},
    input,
};

/// One running element. Dropping it frees all that it holds.
#[wasm_bindgen]
pub struct Embedded(Rc<RefCell<GuestApp>>);

/// `root` holds the markup of `js/markup.js`. If Fern cannot start, it says why there and returns `None`.
#[wasm_bindgen]
pub fn embed(root: Element, worker_script: String, announce: Function) -> Option<Embedded> {
    let root = Root::new(root);
    let app = failure::guard(&root, || {
        let state = Embed::new(screen::measure(&root)?).ok_or("Fern 1 cannot be drawn.")?;
        App::new(
            &root,
            Surface::flat(root.find("canvas")?)?,
            Guest::new(state, announce),
        )
    })?;
    events::run(&app, |app| {
        app.start_workers_soon(worker_script)?;
        input::listen(app)
    });
    Some(Embedded(app))
}

#[wasm_bindgen]
impl Embedded {
    /// Shows what the attributes of `host` ask for. `file` is what its `src` led to.
    pub fn show(&self, host: &Element, file: Option<Vec<u8>>) {
        let attribute = |name: &str| host.get_attribute(name);
        self.change(|guest| {
            guest.embed.declare(&attribute, file.as_deref());
            guest.owes_picture = true;
        });
    }

    pub fn fail(&self, problem: &str) {
        self.change(|guest| guest.update(Message::error(problem)));
    }

    pub fn set_paused(&self, paused: bool) {
        self.change(|guest| {
            if guest.stage().mode.is_moving() == paused {
                guest.update(Message::Pause);
            }
        });
    }

    pub fn set_on_screen(&self, on_screen: bool) {
        self.change(|guest| guest.on_screen = on_screen);
    }

    /// The fragment of a link to what is showing.
    pub fn link(&self) -> Option<String> {
        let app = self.0.try_borrow().ok()?;
        Some(app.front.stage().scene().to_link())
    }

    fn change(&self, change: impl FnOnce(&mut Guest)) {
        events::run(&self.0, |app| {
            change(&mut app.front);
            Ok(())
        });
    }
}
