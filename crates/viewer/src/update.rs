//! Routes each input to the parts that it concerns.

use kurbo::{Point, Vec2};

use super::{
    action::Action,
    camera::Motion,
    colouring,
    display::Picture,
    document::Change,
    editor::{ListEdit, MapHandle, Outcome},
    growth::Growth,
    history::{Group, History, Step},
    library::Library,
    navigation,
    notice::Notice,
    open::{self, Contents},
    panel::{Panel, Tab},
    player::Player,
    screening::FilmEdit,
    search::beside,
    setting::Setting,
    shelf::ShelfEdit,
    state::Viewer,
    whereabouts::{Minimap, nearest_to_middle},
};
use crate::{
    format::Entry,
    sample::View,
    scene::{Framing, Palette, Row, Scene, Style, link},
    system::Preset,
};

impl Viewer {
    // Buttons, keys and fields.

    pub(crate) fn act(&mut self, action: Action) {
        match action {
            Action::Reopen => self.closed = false,
            _ if self.closed => {}
            Action::Escape => self.escape(),
            Action::Close => self.close(),
            Action::Help => self.help = !self.help,
            _ if self.help || self.editor.is_dragging() => {}

            Action::Swap => self.show_preset(
                usize::from(self.preset() == Some(0)),
                self.best_looks && self.scene().is_coloured(),
            ),
            Action::Preset(index) => self.show_preset(index, self.best_looks),
            Action::Undo if self.undoes_shelf() => self.edit_shelf(ShelfEdit::Undo),
            Action::Undo => self.rewind(History::undo),
            Action::Redo => self.rewind(History::redo),
            Action::Panel => self.set_panel(self.panel.toggled()),
            Action::Show(tab) => self.set_panel(Panel::at(tab)),

            Action::Fit => {
                self.document
                    .change(None, |scene| scene.framing = Framing::Fit);
                self.editor.refit(self.document.scene());
            }
            Action::Zoom(factor) => {
                let camera = self.camera();
                let motion =
                    self.guide
                        .steer_to_middle(self.document.scene().system(), camera, factor);
                self.move_view(motion);
            }
            Action::ToNearest => {
                nearest_to_middle(self.scene().system(), self.camera())
                    .into_iter()
                    .for_each(|point| self.go_to(point));
            }
            Action::Pan(direction) => {
                let to = self.camera().middle();
                self.move_view(Motion {
                    from: to + direction * self.screen.size.min_side() / 10.0,
                    to,
                    zoom: 1.0,
                });
            }

            Action::NextGreen => self.document.next_green(),
            Action::NextStyle => self.document.next_style(),
            Action::Colour(edit) => edit.apply(&mut self.document),
            Action::Film(edit) => self.edit_film(edit),
            Action::Rounds(more) if self.player.is_some() => {
                self.edit_film(FilmEdit::Step(more as isize))
            }
            Action::Rounds(more) => self.document.add_rounds(more),
            Action::Grow => {
                self.growth = Some(
                    self.growth
                        .unwrap_or(Growth::new(self.scene().style))
                        .again(),
                );
                self.document.set_style(Style::Smooth);
            }
            Action::Pause => {
                self.growth.iter_mut().for_each(Growth::toggle_pause);
                self.player.iter_mut().for_each(Player::toggle);
            }
            Action::StopGrowing => {
                self.growth
                    .take()
                    .into_iter()
                    .for_each(|growth| self.document.set_style(growth.back_to()));
            }

            Action::Select(map) => self.editor.select(self.document.scene(), map),
            Action::EditList(edit) => self.edit_list(edit),
            Action::MapPage(pages) => self.editor.turn_page(pages, self.scene().rows().len()),
            Action::Entry(index) => self.open_entry(index),
            Action::EntryBeside(step) => {
                let index = self
                    .library
                    .as_ref()
                    .and_then(|library| beside(library.found(), library.chosen(), step));
                index.into_iter().for_each(|index| self.open_entry(index));
            }
            Action::Design(index) => self.open_design(Some(index)),
            Action::DesignBeside(step) => {
                self.open_design(beside(&self.shelf.listed(), self.shelf.chosen(), step))
            }
            Action::EditShelf(edit) => self.edit_shelf(edit),
            Action::Keep => {
                self.document.keep();
                self.notices
                    .info("It is in Mine, where every change to it is saved.");
            }

            Action::Fix => {
                // The maps keep their colours, unless one comes or goes.
                let before = self.document.scene().rows();
                let rows = self
                    .advice
                    .fixed()
                    .map(|maps| match maps.len() == before.len() {
                        true => maps
                            .iter()
                            .zip(before)
                            .map(|(&map, &row)| Row { map, ..row })
                            .collect(),
                        false => maps.iter().copied().map(Row::new).collect(),
                    });
                self.editor.abandon();
                let outcome = rows.map_or(Ok(()), |rows| self.document.set_maps(None, rows));
                self.report(outcome.map_err(|error| format!("That change is not made: {error}.")));
            }
            Action::Reading(index) => {
                let scene = self
                    .advice
                    .choices()
                    .get(index)
                    .map(|choice| choice.scene.clone());
                scene.into_iter().for_each(|scene| self.show_system(scene));
                self.notices.clear();
            }
            Action::DismissAdvice => self.advice.dismiss(),

            Action::Restore => self.open_design(self.shelf.latest()),
            Action::Dismiss => self.notices.clear(),
            Action::ScreenSize => self.export.follow_screen(),
        }
        self.follow_document();
    }

    pub(crate) fn set(&mut self, setting: Setting) {
        let (document, group) = (&mut self.document, Some(Group::Setting));
        match setting {
            Setting::Style(style) => document.set_style(style),
            Setting::Dots(count) => document.change(group, |scene| scene.points = Some(count)),
            Setting::Iters(iters) => document.change(group, |scene| scene.iters = iters),
            Setting::Exposure(stops) => document.change(group, |scene| scene.exposure = stops),
            Setting::Gamma(gamma) => document.change(group, |scene| scene.gamma = gamma),
            Setting::Ink(ink) => document.change(None, |scene| scene.ink = ink),
            Setting::Ground(ground) => document.change(None, |scene| scene.ground = ground),
            Setting::AutomaticWeights(automatic) => {
                self.edit_list(ListEdit::AutomaticWeights(automatic))
            }
            Setting::Polar(polar) => self
                .editor
                .change_aids(document.scene(), |aids| aids.polar = polar),
            Setting::UnitFrame(unit) => self
                .editor
                .change_aids(document.scene(), |aids| aids.unit_frame = unit),
            Setting::Grid(grid) => self
                .editor
                .change_aids(document.scene(), |aids| aids.grid = grid),
            Setting::Snaps(snaps) => self
                .editor
                .change_aids(document.scene(), |aids| aids.snaps = snaps),
            Setting::Repeats(count) => self
                .editor
                .change_aids(document.scene(), |aids| aids.repeats = count),
            Setting::ExportWidth(width) => self.export.set_width(width),
            Setting::ExportHeight(height) => self.export.set_height(height),
            Setting::TextFormat(format) => self.export.set_format(format),
            Setting::Colour(edit) => edit.apply(document),
            Setting::Film(edit) => self.edit_film(edit),
            Setting::FilmHeight(height) => self.export.film_height = height,
            Setting::BestLooks(best) => {
                self.best_looks = best;
                self.preset()
                    .filter(|_| best && !self.is_design())
                    .into_iter()
                    .for_each(|index| self.show_preset(index, true));
            }
        }
        self.follow_document();
    }

    /// A field of the editor's table now holds `text`.
    pub(crate) fn type_in(&mut self, map: usize, column: usize, text: &str) {
        self.editor.type_in(&mut self.document, map, column, text);
        self.follow_document();
    }

    /// An arrow key on a handle. With `far` it goes ten times as far.
    pub(crate) fn nudge(&mut self, handle: MapHandle, direction: Vec2, far: bool) {
        let (camera, steps) = (self.camera(), direction * if far { 10.0 } else { 1.0 });
        let outcome = self.editor.nudge(&mut self.document, camera, handle, steps);
        self.report(outcome);
    }

    /// Ends a drag, a slide or a spell of typing, so that the next change is an undo step of its own.
    pub(crate) fn end_group(&mut self) {
        self.editor.finish(&mut self.document, self.screen.size);
        self.document.end_group();
        self.follow_document();
    }

    fn edit_list(&mut self, edit: ListEdit) {
        let outcome = self.editor.edit_list(&mut self.document, edit);
        self.report(outcome);
        self.end_group();
    }

    pub(super) fn set_panel(&mut self, panel: Panel) {
        if !self.panel.shows(Tab::Edit) {
            self.editor.refit(self.document.scene());
        }
        self.editor.abandon();
        self.notices.clear_info();
        self.panel = panel;
        self.follow_script();
    }

    fn escape(&mut self) {
        if self.help {
            self.help = false;
        } else if self.editor.is_dragging() {
            self.cancel(Group::Handle);
            self.gesture.release_all();
        } else if self.editor.has_faulty_text() {
            self.cancel(Group::Typing);
        } else if self.panel.is_open() {
            self.set_panel(self.panel.toggled());
        } else if self.notices.current().is_some() {
            self.notices.clear();
        } else if self.player.is_some() {
            self.edit_film(FilmEdit::Stop);
        } else {
            self.close();
        }
    }

    fn close(&mut self) {
        self.editor.end_drag();
        self.gesture.release_all();
        (self.closed, self.help, self.fitting.run) = (true, false, None);
    }

    /// Lets time pass for Grow and for a film, which keep pace with the picture that is `shown`.
    pub(crate) fn pass_time(&mut self, seconds: f64, shown: Option<&Picture>) {
        self.player.iter_mut().for_each(|player| {
            player.advance(seconds, shown.and_then(|shown| shown.request.fleeting))
        });
        self.growth.iter_mut().for_each(|growth| {
            growth.advance(seconds, shown.map_or(0, |shown| shown.request.dots()))
        });
    }

    // Pointers.

    /// A pointer goes down, perhaps on one of the editor's handles.
    pub(crate) fn press(&mut self, id: i32, at: Point, finger: bool, handle: Option<MapHandle>) {
        // A second finger turns whatever the first began into a pinch.
        if self.editor.is_dragging() {
            self.cancel(Group::Handle);
        }
        self.end_group();
        let handle = handle.or_else(|| self.map_under(at, finger));
        let wobble = match (finger, handle) {
            (true, _) => 12.0,
            (false, Some(_)) => 2.0,
            (false, None) => 6.0,
        };
        self.gesture.press(id, at, wobble);
        if let Some(handle) = handle.filter(|_| self.gesture.pointers() == 1) {
            self.editor.begin_drag(self.document.scene(), handle, at);
        }
    }

    /// A `free` drag of a handle does not snap.
    pub(crate) fn drag(&mut self, id: i32, to: Point, free: bool) {
        match self.gesture.drag(id, to) {
            Some(motion) if self.editor.is_dragging() => {
                let camera = self.camera();
                let outcome = self
                    .editor
                    .drag(&mut self.document, camera, motion.to, free);
                self.report(outcome);
            }
            Some(motion) => self.steer(motion),
            None => {}
        }
    }

    pub(crate) fn release(&mut self, id: i32) {
        let was_pressed = self.gesture.is_pressed();
        self.gesture.release(id);
        if was_pressed && !self.gesture.is_pressed() {
            self.editor.end_drag();
            self.end_group();
        }
    }

    pub(crate) fn click(&mut self) {
        match self.gesture.take_click() {
            true if self.click_swaps() => self.act(Action::Swap),
            true if self.player.is_some() => self.act(Action::Pause),
            _ => {}
        }
    }

    /// A finger that rests on the picture right clicks too, and has then not clicked.
    pub(crate) fn right_click(&mut self) {
        self.gesture.suppress_click();
        self.act(Action::NextGreen);
    }

    /// Magnifies about a screen point, or about the fractal's own if one is near.
    pub(crate) fn zoom(&mut self, about: Point, zoom: f64) {
        if !self.editor.is_dragging() {
            self.steer(Motion {
                from: about,
                to: about,
                zoom,
            });
        }
    }

    /// A click on the small map, in shares of its side.
    pub(crate) fn click_minimap(&mut self, at: Point) {
        self.go_to(
            Minimap::new(self.scene().system()).destination(at, self.camera().view.height()),
        );
    }

    fn steer(&mut self, motion: Motion) {
        let camera = self.camera();
        let motion = self
            .guide
            .steer(self.document.scene().system(), camera, motion);
        self.move_view(motion);
    }

    /// A jump, which is a step of its own to undo.
    fn go_to(&mut self, centre: Point) {
        if let Some(view) = View::new(centre.x, centre.y, self.camera().view.height()) {
            self.document
                .change(None, |scene| scene.framing = Framing::View(view));
            self.follow_document();
        }
    }

    fn move_view(&mut self, motion: Motion) {
        if let Some(view) = navigation::moved(self.scene(), self.camera(), motion) {
            let is_playing = self.player.is_some();
            self.document.change(Some(Group::View), |scene| {
                scene.framing = Framing::View(view);
                // Taking the camera from a film that moves it ends the film.
                scene
                    .script
                    .take_if(|script| is_playing && !script.takes_any_view());
            });
            self.follow_document();
        }
    }

    // Opening. What cannot be opened changes nothing, and a notice says why.

    pub(crate) fn open_file(&mut self, label: &str, bytes: &[u8]) {
        self.closed = false;
        if self.import_shelf(label, bytes) {
            return;
        }
        if label.to_ascii_lowercase().ends_with(".map") {
            match Palette::from_map_file(bytes) {
                Ok(palette) => colouring::load(&mut self.document, palette),
                Err(error) => self.notices.error(format!("{label}: {error}")),
            }
            return self.follow_document();
        }
        match open::read(bytes) {
            Ok(Contents::Png(scene)) => {
                self.export.take_size(&scene);
                self.show_scene(*scene, None);
            }
            Ok(Contents::Text(file, place)) => {
                let is_collection = file.entries().len() > 1;
                if self.show_entry(label, &file.entries()[place]) && is_collection {
                    self.set_panel(Panel::at(Tab::Open));
                    self.notices.show(notes_on(label, &file.entries()[place]));
                    self.library = Some(Library::new(label, file, place, self.library.as_ref()));
                }
            }
            Err(error) => self.notices.error(format!("{label}: {error}")),
        }
    }

    /// Opens pasted or dropped text, which may be a link.
    pub(crate) fn open_text(&mut self, text: &str) {
        match link::fragment_of(text) {
            Some(fragment) => self.open_link(fragment),
            None => self.open_file("Pasted text", text.as_bytes()),
        }
    }

    /// Opens the fragment of an address. None at all stands for the first screen.
    pub(crate) fn open_link(&mut self, fragment: &str) {
        self.closed = false;
        let first_screen = self
            .presets
            .first_screen(self.scene().seed)
            .filter(|_| fragment.is_empty());
        match first_screen.map_or_else(|| link::decode(fragment), Ok) {
            Ok(scene) => self.show_scene(scene, None),
            Err(error) => self
                .notices
                .error(format!("This link cannot be opened: {error}")),
        }
    }

    /// Opens the link that the page was loaded with. There is nothing before it to undo.
    pub(crate) fn open_first_link(&mut self, fragment: &str) {
        self.open_link(fragment);
        self.document.clear_history();
    }

    fn open_entry(&mut self, index: usize) {
        let found = self.library.as_ref().and_then(|library| {
            Some((
                library.label().to_owned(),
                library.entries().get(index)?.clone(),
            ))
        });
        if let Some((label, entry)) = found {
            self.show_entry(&label, &entry);
            self.library
                .iter_mut()
                .for_each(|library| library.choose(index));
        }
    }

    /// Returns whether it can be drawn. `label` names the file, and the entry too if that has no name.
    fn show_entry(&mut self, label: &str, entry: &Entry) -> bool {
        let (name, scene) = (
            if entry.name().is_empty() {
                label
            } else {
                entry.name()
            },
            entry.scene(),
        );
        let is_drawn = scene.is_ok();
        match scene {
            Ok(mut scene) => {
                scene.name = name.into();
                self.show_system(scene);
                self.notices.show(notes_on(label, entry));
            }
            Err(error) => self.notices.error(format!("{label}: {error}")),
        }
        self.advice.offer(name, entry, is_drawn);
        is_drawn
    }

    fn show_preset(&mut self, index: usize, at_its_best: bool) {
        let best = Preset::all()
            .get(index)
            .filter(|_| at_its_best)
            .and_then(|preset| preset.best_scene().ok());
        if let Some(scene) = best.or_else(|| self.presets.scene(index)) {
            self.show_system(scene);
            self.notices.clear_error();
        }
    }

    fn show_system(&mut self, scene: Scene) {
        self.document.set_system(scene);
        self.editor.begin(self.document.scene());
        self.follow_document();
    }

    /// Shows a whole scene, with its own view and look.
    pub(super) fn show_scene(&mut self, mut scene: Scene, design: Option<u64>) {
        let problem = open::cut_down(&mut scene);
        self.document.go_to(None, Step { scene, design });
        self.shelf.recognise(&mut self.document);
        self.editor.begin(self.document.scene());
        self.growth = None;
        self.notices.show(problem.map(Notice::Error));
        self.follow_document();
    }

    // Keeping the parts in step.

    fn cancel(&mut self, group: Group) {
        self.rewind(|history, scene| history.cancel(group, scene));
    }

    fn rewind(&mut self, step: impl FnOnce(&mut History, &mut Step)) {
        self.editor.abandon();
        if self.document.rewind(step) {
            self.editor.begin(self.document.scene());
        }
        self.end_group();
    }

    fn report(&mut self, outcome: Outcome) {
        self.follow_document();
        if let Err(refusal) = outcome {
            self.notices.info(refusal);
        }
    }

    /// Brings the other parts into line with the scene, if it has changed. Every input that can change it ends here.
    pub(super) fn follow_document(&mut self) {
        self.shelf.follow(&self.document);
        self.follow_script();
        if !self.editor.is_dragging() {
            self.advice.follow(self.document.scene());
        }
        let Some(change) = self.document.take_change() else {
            return;
        };
        let (scene, new_maps) = (self.document.scene(), change == Change::Maps);
        self.notices.clear_info();
        self.editor.select(scene, self.editor.selected());
        if new_maps {
            if self.fitting.run.take().is_some() {
                self.notices
                    .info("The fit has stopped, as the maps changed. The photo is still in Fit.");
            }
            self.guide.let_go();
            self.library
                .iter_mut()
                .for_each(|library| library.point_at(scene));
        }
        if scene.style != Style::Smooth || (new_maps && self.panel.shows(Tab::Edit)) {
            self.growth = None;
        } else if new_maps {
            self.growth = self.growth.map(Growth::again);
        }
    }
}

fn notes_on(label: &str, entry: &Entry) -> Option<Notice> {
    let name = if entry.name().is_empty() {
        String::new()
    } else {
        format!(", {}", entry.name())
    };
    (!entry.warnings().is_empty())
        .then(|| Notice::Info(format!("{label}{name}: {}", entry.warnings().join("; "))))
}
