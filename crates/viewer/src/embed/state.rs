//! What `<fern-view>` shows, and the few messages that it obeys.

use fern::{Preset, Scene, internal::SceneExt};

use super::attributes::{self, Attributes};
use crate::{
    document::Step,
    film::FilmMessage,
    message::{Message, PointerMessage},
    navigation::{Gesture, Screen},
    stage::Stage,
    update,
};

#[derive(Debug)]
pub struct Embed {
    pub stage: Stage,
    /// The scene that the attributes last gave.
    declared: Option<Scene>,
}

impl Embed {
    /// It shows fern 1 until something is declared.
    pub fn new(screen: Screen) -> Option<Self> {
        let scene = Preset::all()[0].scene().ok()?;
        Some(Self {
            stage: Stage::new(scene, screen),
            declared: None,
        })
    }

    /// Whether the attributes have given a scene yet.
    pub fn is_declared(&self) -> bool {
        self.declared.is_some()
    }

    /// Shows what the attributes ask for, or a notice of what is wrong with them. `file` is what `src` led to.
    pub fn declare(&mut self, attributes: Attributes, file: Option<&[u8]>) {
        let mut scene = match attributes::declared_scene(attributes, file) {
            Ok(scene) => scene,
            Err(problem) => return self.stage.notices.error(problem),
        };
        // Where the user has moved the view, it stays, unless the declared maps, view or film are other than before.
        let before = self.declared.replace(scene.clone());
        if before.is_some_and(|before| differ_only_in_look(&before, &scene)) {
            scene.framing = self.stage.scene().framing;
            scene.set_script(self.stage.scene().script().cloned());
        }
        self.stage.unplayable = None;
        self.stage.notices.clear();
        self.stage.document.go_to(
            None,
            Step {
                scene,
                design: None,
            },
        );
        self.stage.document.clear_history();
        self.settle();
    }

    /// Whether a key's message concerns only the picture, and so means something without the page's panel.
    pub fn obeys(message: &Message) -> bool {
        matches!(
            message,
            Message::View(_) | Message::Look(_) | Message::Pause | Message::Step(_)
        )
    }

    pub fn update(&mut self, message: Message) {
        let stage = &mut self.stage;
        match message {
            Message::Host(message) => return update::stage::tell(stage, message),
            Message::Look(message) => update::stage::change_look(stage, message),
            Message::View(message) => update::stage::change_view(stage, message),
            Message::Film(FilmMessage::Seek(time)) => update::stage::seek(stage, time),
            Message::Pause => stage.mode.toggle_pause(),
            Message::Step(steps) => update::stage::step(stage, steps),
            Message::Pointer(PointerMessage::Press { id, at, finger, .. }) => {
                stage.gesture.press(id, at, Gesture::wobble(finger, false));
            }
            Message::Pointer(PointerMessage::Move { id, to, .. }) => {
                if let Some(motion) = stage.gesture.drag(id, to) {
                    update::stage::steer(stage, motion);
                }
            }
            Message::Pointer(PointerMessage::Release { id }) => stage.gesture.release(id),
            _ => return,
        }
        self.settle();
    }

    fn settle(&mut self) {
        update::stage::follow_change(&mut self.stage);
        update::stage::follow_script(&mut self.stage);
    }
}

fn differ_only_in_look(one: &Scene, other: &Scene) -> bool {
    one.has_system_of(other) && one.framing == other.framing && one.script() == other.script()
}
