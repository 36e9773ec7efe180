//! What a user does, as the messages that the browser would send.

use kurbo::{Point, Vec2};

use crate::{
    editor::{AidChange, EditorMessage, ListEdit, MapHandle},
    embed::Embed,
    fit::{FitMessage, Photo},
    gallery::GalleryMessage,
    keys,
    look::LookMessage,
    message::{HostMessage, Message, PointerMessage},
    navigation::{Screen, ViewMessage},
    notice::Notice,
    open::OpenMessage,
    panel::{Tab, WindowMessage},
    picture::Picture,
    shelf::{ShelfEdit, ShelfMessage, StoreMessage},
    viewer::Viewer,
    visits::Arrival,
};

pub(super) fn viewer() -> Viewer {
    Viewer::new(Screen::new(400.0, 300.0, 1.0), 7).unwrap()
}

/// With the Edit tab open, on a larger screen.
pub(super) fn editor() -> Viewer {
    let mut viewer = Viewer::new(Screen::new(800.0, 800.0, 1.0), 7).unwrap();
    viewer.show_tab(Tab::Edit);
    viewer
}

/// The text of the notice that is showing.
pub(super) fn notice(viewer: &Viewer) -> &str {
    match viewer.stage.notices.current() {
        Some(Notice::Info(text) | Notice::Error(text)) => text,
        _ => "",
    }
}

/// A press, moves through `path`, a release, and the click that the browser then reports.
pub(super) fn stroke(viewer: &mut Viewer, path: &[(f64, f64)]) {
    viewer.press(1, path[0].into(), false, None);
    for &at in path {
        viewer.drag(1, at.into(), true);
    }
    viewer.release(1);
    viewer.click();
}

pub(super) trait User {
    fn send(&mut self, message: Message);

    fn key(&mut self, key: &str) {
        self.send(keys::message_of(key, false, false).unwrap());
    }

    /// Presses a button or sets a field, by its name in `fern.html`.
    fn control(&mut self, name: &str, value: &str) {
        self.send(Message::of_control(name, value).unwrap());
    }

    fn show_tab(&mut self, tab: Tab) {
        self.send(Message::Window(WindowMessage::ShowTab(tab)));
    }

    fn look(&mut self, message: LookMessage) {
        self.send(Message::Look(message));
    }

    fn view(&mut self, message: ViewMessage) {
        self.send(Message::View(message));
    }

    fn show_preset(&mut self, index: usize) {
        self.send(Message::Gallery(GalleryMessage::Show(index)));
    }

    fn edit_list(&mut self, edit: ListEdit) {
        self.send(Message::Editor(EditorMessage::List(edit)));
    }

    fn change_aid(&mut self, change: AidChange) {
        self.send(Message::Editor(EditorMessage::Aid(change)));
    }

    fn edit_shelf(&mut self, edit: ShelfEdit) {
        self.send(Message::Shelf(ShelfMessage::Edit(edit)));
    }

    fn type_in(&mut self, map: usize, column: usize, text: &str) {
        let text = text.into();
        self.send(Message::Editor(EditorMessage::Type { map, column, text }));
    }

    fn nudge(&mut self, handle: MapHandle, direction: Vec2, far: bool) {
        self.send(Message::Editor(EditorMessage::Nudge {
            handle,
            direction,
            far,
        }));
    }

    fn press(&mut self, id: i32, at: Point, finger: bool, handle: Option<MapHandle>) {
        self.send(Message::Pointer(PointerMessage::Press {
            id,
            at,
            finger,
            handle,
        }));
    }

    fn drag(&mut self, id: i32, to: Point, free: bool) {
        self.send(Message::Pointer(PointerMessage::Move { id, to, free }));
    }

    fn release(&mut self, id: i32) {
        self.send(Message::Pointer(PointerMessage::Release { id }));
    }

    fn click(&mut self) {
        self.send(Message::Pointer(PointerMessage::Click));
    }

    fn zoom(&mut self, about: Point, factor: f64) {
        self.view(ViewMessage::ZoomAbout(about, factor));
    }

    fn open_text(&mut self, text: &str) {
        self.send(Message::Open(OpenMessage::Text(text.into())));
    }

    fn open_link(&mut self, fragment: &str) {
        self.send(Message::Arrive(Arrival {
            entry: None,
            fragment: fragment.into(),
            is_phone: false,
        }));
    }

    fn open_file(&mut self, name: &str, bytes: &[u8]) {
        self.send(Message::Open(OpenMessage::File {
            name: name.into(),
            bytes: bytes.into(),
        }));
    }

    fn open_photo(&mut self, photo: Photo) {
        self.send(Message::Fit(FitMessage::OpenPhoto(Box::new(photo))));
    }

    fn load_shelf(&mut self, records: Vec<(String, String)>) {
        self.send(Message::Store(StoreMessage::Loaded(records)));
    }

    /// The picture that is `shown` sets the pace.
    fn pass_time(&mut self, seconds: f64, shown: Option<&Picture>) {
        let shown = shown
            .map(|picture| picture.request.pace())
            .unwrap_or_default();
        self.send(Message::Host(HostMessage::TimePassed { seconds, shown }));
    }
}

impl User for Viewer {
    fn send(&mut self, message: Message) {
        crate::update(self, message);
    }
}

impl User for Embed {
    fn send(&mut self, message: Message) {
        self.update(message);
    }
}
