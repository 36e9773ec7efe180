//! The box round the picture, and the events that its host hears.

use fern::{Ground, Scene};
use fern_browser::{
    App, Front,
    canvas::Canvas,
    dom::{Fallible, Root},
    ui,
};
use fern_viewer::{Message, Notice, Stage, embed::Embed, labels};
use js_sys::Function;
use wasm_bindgen::JsValue;

pub(crate) type GuestApp = App<Guest>;

pub(crate) struct Guest {
    pub embed: Embed,
    pub on_screen: bool,
    /// Whether the host is still to hear that the picture is drawn.
    pub owes_picture: bool,
    /// Sends the host an event of the name that it is given.
    announce: Function,
    /// The scene that the host last heard of.
    announced: Option<Scene>,
}

impl Guest {
    pub(crate) fn new(embed: Embed, announce: Function) -> Self {
        Self {
            embed,
            on_screen: false,
            owes_picture: true,
            announce,
            announced: None,
        }
    }

    /// Sends `change` and `drawn`, each once for each scene. The first scene is no change.
    fn tell_host(&mut self, canvas: &Canvas) -> Fallible {
        let stage = &self.embed.stage;
        if self.announced.as_ref() != Some(stage.scene()) {
            if self.announced.is_some() {
                self.announce("change")?;
            }
            self.announced = Some(stage.scene().clone());
            self.owes_picture = true;
        }
        // A film is never finished, so any frame of it counts.
        let is_drawn = match canvas.picture() {
            Some(picture) if stage.mode.is_moving() => picture.request.is_in_motion(),
            _ => !canvas.is_busy(stage),
        };
        if is_drawn && self.owes_picture {
            self.announce("drawn")?;
        }
        self.owes_picture = !is_drawn;
        Ok(())
    }

    fn announce(&self, event: &str) -> Fallible {
        self.announce.call1(&JsValue::NULL, &event.into())?;
        Ok(())
    }
}

impl Front for Guest {
    fn stage(&self) -> &Stage {
        &self.embed.stage
    }

    fn update(&mut self, message: Message) {
        self.embed.update(message);
    }

    fn arrange(app: &mut GuestApp) -> Fallible {
        app.root
            .element()
            .toggle("data-lesson", app.front.stage().mode.is_lesson())?;
        Ok(())
    }

    fn refresh(app: &mut GuestApp) -> Fallible {
        app.lay_out()?;
        let root = &app.root;
        if let Some(Notice::Error(problem)) = app.front.stage().notices.current() {
            root.find("failure-reason")?.set_text(problem);
            root.find("failure")?.show(true)?;
            return Ok(());
        }
        root.find("failure")?.show(false)?;
        show(root, app.front.stage())?;
        if app.front.embed.is_declared() {
            app.front.tell_host(&app.canvas)?;
        }
        Ok(())
    }

    fn is_on_screen(&self) -> bool {
        self.on_screen
    }

    fn is_engaged(app: &GuestApp) -> bool {
        app.root.focused().is_some()
    }
}

fn show(root: &Root, stage: &Stage) -> Fallible {
    let ground = stage.scene().ground;
    let backdrop = match ground {
        Ground::Solid(colour) => colour.to_string(),
        _ => "none".into(),
    };
    let frame = root.element();
    frame.set_style("--backdrop", &backdrop)?;
    frame.toggle("data-light", ground.is_light())?;
    frame.toggle("data-clear", ground == Ground::Transparent)?;

    let mut alt = frame.get("data-alt");
    if alt.is_empty() {
        alt = labels::caption(stage.scene());
    }
    root.find("canvas")?.set("aria-label", &alt)?;
    root.find("fit")?.enable(stage.magnification().is_some())?;
    ui::player::show(root, stage)?;
    ui::lesson::show(root, stage)
}
