//! `<fern-view>`: an instance as a guest on someone else's page. `element.js` is the custom element that drives this.
//!
//! It draws on a 2D canvas, since a browser gives a page only about sixteen WebGL contexts.

use std::{cell::RefCell, rc::Rc};

use js_sys::Function;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

use super::{
    app::{App, Front, PREPARE_DELAY, new_viewer},
    canvas::Canvas,
    dom::{self, Fallible, Root},
    events, failure, input,
    surface::Surface,
    ui::{lesson, player},
};
use crate::{
    scene::{Ground, Scene},
    viewer::{Action, Notice, declared_scene, labels},
};

type GuestApp = App<Guest>;

struct Guest {
    /// Sends the host an event of the name that it is given.
    announce: Function,
    on_screen: bool,
    /// The scene that the attributes last gave, and the one that the host last heard of.
    declared: Option<Scene>,
    announced: Option<Scene>,
    /// Whether the host is still to hear that the picture is drawn.
    owes_picture: bool,
}

impl Guest {
    fn announce(&self, event: &str) -> Fallible {
        self.announce.call1(&JsValue::NULL, &event.into()).map(drop)
    }
}

impl Front for Guest {
    const SWAPS_ON_CLICK: bool = false;

    fn arrange(app: &mut GuestApp) -> Fallible {
        let is_lesson = app
            .viewer
            .player
            .as_ref()
            .is_some_and(|player| player.film().is_none());
        app.root
            .element()
            .toggle("data-lesson", is_lesson)
            .map(drop)
    }

    fn refresh(app: &mut GuestApp) -> Fallible {
        app.lay_out()?;
        let (root, viewer, guest) = (&app.root, &app.viewer, &mut app.front);
        if let Some(Notice::Error(problem)) = viewer.notices.current() {
            root.find("failure-reason")?.text(problem);
            return root.find("failure")?.show(true).map(drop);
        }
        root.find("failure")?.show(false)?;
        let (ground, alt) = (viewer.scene().ground, root.element().get("data-alt"));
        let backdrop = if let Ground::Solid(colour) = ground {
            colour.to_string()
        } else {
            "none".into()
        };
        root.element()
            .toggle("data-light", ground.is_light())?
            .set_style("--backdrop", &backdrop)?;
        root.element()
            .toggle("data-clear", ground == Ground::Transparent)?;
        root.find("canvas")?.set(
            "aria-label",
            &if alt.is_empty() {
                labels::caption(viewer.scene())
            } else {
                alt
            },
        )?;
        root.find("fit")?.enable(viewer.magnification().is_some())?;
        player::show(root, viewer)?;
        lesson::show(root, viewer)?;

        if guest.declared.is_none() {
            return Ok(());
        }
        if guest.announced.as_ref() != Some(viewer.scene()) {
            guest
                .announced
                .replace(viewer.scene().clone())
                .map_or(Ok(()), |_| guest.announce("change"))?;
            guest.owes_picture = true;
        }
        // A film is never finished, so any frame of it counts.
        let is_drawn = match app.canvas.picture() {
            Some(picture) if viewer.is_moving() => picture.request.is_in_motion(),
            _ => !app.canvas.is_busy(viewer),
        };
        match std::mem::replace(&mut guest.owes_picture, !is_drawn) {
            true if is_drawn => guest.announce("drawn"),
            _ => Ok(()),
        }
    }

    fn is_on_screen(&self) -> bool {
        self.on_screen
    }

    fn is_engaged(app: &GuestApp) -> bool {
        app.root.focused().is_some()
    }
}

/// One running element. Dropping it frees all that it holds.
#[wasm_bindgen]
pub struct Embedded(Rc<RefCell<GuestApp>>);

/// `root` holds the markup of `element.js`. If Fern cannot start, it says why there and returns `None`.
#[wasm_bindgen]
pub fn embed(root: Element, worker_script: String, announce: Function) -> Option<Embedded> {
    let root = Root::new(root);
    let guest = Guest {
        announce,
        on_screen: false,
        declared: None,
        announced: None,
        owes_picture: true,
    };
    let app = || {
        App::new(
            &root,
            new_viewer(&root, 0)?,
            Canvas::on(Surface::flat(root.find("canvas")?)?),
            guest,
        )
    };
    let embedded = Embedded(events::connect(failure::guard(&root, app)?));
    embedded.run(|app| {
        app.events.after("prepare", PREPARE_DELAY, move |app| {
            app.executor.start_workers(&worker_script);
            Ok(())
        })?;
        listen(app)
    });
    Some(embedded)
}

#[wasm_bindgen]
impl Embedded {
    /// Shows what the attributes of `host` ask for. `file` is what its `src` led to.
    pub fn show(&self, host: &Element, file: Option<Vec<u8>>) {
        let attribute = |name: &str| {
            host.get_attribute(name)
                .filter(|value| !value.trim().is_empty())
        };
        self.run(|app| {
            match declared_scene(&attribute, file.as_deref()) {
                Ok(scene) => app
                    .viewer
                    .declare(scene.clone(), app.front.declared.replace(scene).as_ref()),
                Err(problem) => app.viewer.notices.error(problem),
            }
            app.front.owes_picture = true;
            Ok(())
        });
    }

    pub fn fail(&self, problem: &str) {
        self.run(|app| {
            app.viewer.notices.error(problem);
            Ok(())
        });
    }

    pub fn set_paused(&self, paused: bool) {
        self.run(|app| {
            if app.viewer.is_moving() == paused {
                app.viewer.act(Action::Pause);
            }
            Ok(())
        });
    }

    pub fn set_on_screen(&self, on_screen: bool) {
        self.run(|app| {
            app.front.on_screen = on_screen;
            Ok(())
        });
    }

    /// The fragment of a link to what is showing.
    pub fn link(&self) -> Option<String> {
        self.0
            .try_borrow()
            .ok()
            .map(|app| format!("#{}", app.viewer.fragment()))
    }

    fn run(&self, handler: impl FnOnce(&mut GuestApp) -> Fallible) {
        if let Ok(dispatcher) = self.0.try_borrow().map(|app| app.events.dispatcher()) {
            dispatcher.run(handler);
        }
    }
}

/// Without `controls`, the style lets no pointer reach the picture, and nothing can take the focus.
fn listen(app: &mut GuestApp) -> Fallible {
    let root = app.root.element().0.clone();
    for kind in ["click", "input"] {
        app.events.listen(&root, kind, move |app, event: &Event| {
            let control = dom::target(event)
                .and_then(|widget| widget.within(if kind == "click" { "button" } else { "input" }));
            let action = control
                .and_then(|control| Action::named(&control.get("data-do"), &control.value()));
            action.into_iter().for_each(|action| app.viewer.act(action));
            Ok(())
        });
    }
    app.events
        .listen(&root, "keydown", |app, event: &KeyboardEvent| {
            match (input::action_of(event), app.root.focused()) {
                (Some(Action::Escape), Some(focused)) => {
                    return focused.cast::<HtmlElement>().blur();
                }
                (Some(Action::Pan(_)), _) if dom::is_in(event, "input") => {}
                (Some(action), _) if action.suits_element() => {
                    app.viewer.act(action);
                    // A slide show round it must not turn its page as well.
                    event.prevent_default();
                    event.stop_propagation();
                }
                _ => {}
            }
            Ok(())
        });
    input::listen_to_picture(app)
}
