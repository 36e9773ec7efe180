//! The page's state and what each action does to it. No browser types.

mod action;
mod camera;
mod easel;
pub(crate) mod editor;
mod export;
mod gesture;
mod history;
mod keep;
mod library;
mod look;
mod navigate;
mod open;
mod share;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;
pub(crate) mod words;

pub(crate) use action::Action;
pub(crate) use camera::{Camera, Screen};
pub(crate) use easel::{Easel, Picture, Renderer};
pub(crate) use export::{Export, Thumbnail};
pub(crate) use look::{DOT_COUNTS, Setting};
pub(crate) use share::MAX_PRINT_SIDE;

use std::cell::OnceCell;

use easel::Growth;
use editor::Editor;
use gesture::Gesture;
use history::{History, Run};
use keep::LastVisit;
use library::Library;

use crate::{
    format::Format,
    scene::{Framing, Row, Scene, Style},
    system::{Preset, SystemError},
};

/// A part of the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tab {
    Gallery,
    Edit,
    Look,
    Open,
    Save,
}

impl Tab {
    pub(crate) const ALL: [(Self, &str); 5] = [
        (Self::Gallery, "gallery"),
        (Self::Edit, "edit"),
        (Self::Look, "look"),
        (Self::Open, "open"),
        (Self::Save, "save"),
    ];

    /// The tab `step` places to the right, going round.
    pub(crate) fn beside(self, step: isize) -> Self {
        Self::ALL[(self as isize + step).rem_euclid(Self::ALL.len() as isize) as usize].0
    }
}

/// A message over the picture.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Notice {
    /// Goes at the next change.
    News(String),
    /// Stays until it is dismissed, or something is opened.
    Problem(String),
    /// Work from the last visit.
    Offer,
    /// Why the last visit's work cannot be offered.
    Lost(String),
}

/// Everything that the page shows, apart from the pixels.
#[derive(Debug)]
pub(crate) struct Viewer {
    /// Always a scene that can be drawn. It changes only through [`Self::change`] and the history.
    scene: Scene,
    /// Each preset's scene, built once: finding a hull can take many times as long as making the points.
    presets: Vec<OnceCell<Option<Scene>>>,
    history: History,
    gesture: Gesture,
    /// The counts that each style last had, since they mean something different in each.
    counts: Vec<(Style, Option<u64>, Option<u32>)>,
    /// The maps that came in links and PNGs, where they are safe.
    received: Vec<Vec<Row>>,
    pub last_visit: Option<LastVisit>,
    pub screen: Screen,
    pub closed: bool,
    pub help: bool,
    pub panel: bool,
    pub tab: Tab,
    pub editor: Editor,
    pub growth: Option<Growth>,
    pub library: Option<Library>,
    pub notice: Option<Notice>,
    /// The width and height that have been chosen for a saved picture.
    pub print_sides: [Option<u32>; 2],
    pub text_format: Format,
}

impl Viewer {
    /// The first screen: fern 1.
    pub(crate) fn new(screen: Screen, seed: u64) -> Result<Self, SystemError> {
        let mut scene = Preset::all()[0].scene()?;
        let mut presets = vec![OnceCell::new(); Preset::all().len()];
        presets[0] = Some(scene.clone()).into();
        scene.seed = seed;
        Ok(Self {
            editor: Editor::new(&scene),
            scene,
            presets,
            history: History::default(),
            gesture: Gesture::default(),
            counts: Vec::new(),
            received: Vec::new(),
            last_visit: None,
            screen,
            closed: false,
            help: false,
            panel: false,
            tab: Tab::Gallery,
            growth: None,
            library: None,
            notice: None,
            print_sides: [None; 2],
            text_format: Format::Fractint,
        })
    }

    pub(crate) fn scene(&self) -> &Scene {
        &self.scene
    }

    pub(crate) fn history(&self) -> &History {
        &self.history
    }

    pub(crate) fn shows(&self, tab: Tab) -> bool {
        self.panel && self.tab == tab
    }

    /// The place in the gallery of the system that is showing, if it is there unedited. The ferns are 0 and 1.
    pub(crate) fn preset(&self) -> Option<usize> {
        place_among(Preset::all(), &self.scene)
    }

    pub(crate) fn shows_fern(&self) -> bool {
        is_fern(&self.scene)
    }

    /// A click on the picture swaps only where that can cost nobody their work.
    pub(crate) fn click_swaps(&self) -> bool {
        self.shows_fern() && !self.shows(Tab::Edit)
    }

    /// Ends a drag, a slide or a spell of typing, so that the next change is an undo step of its own.
    pub(crate) fn end_run(&mut self) {
        self.withdraw_faulty_text();
        self.history.end_run(&self.scene);
        self.editor.settle(&self.scene, self.screen);
    }

    /// Makes a change that can be undone. Changes of one `run` are undone together.
    fn change(&mut self, run: Option<Run>, edit: impl FnOnce(&mut Scene)) {
        let before = self.scene.clone();
        edit(&mut self.scene);
        if self.scene != before {
            self.follow(&before);
            self.history.record(before, run);
        }
    }

    fn travel(&mut self, step: impl FnOnce(&mut History, &mut Scene)) {
        let before = self.scene.clone();
        step(&mut self.history, &mut self.scene);
        self.editor.abandon();
        if editor::origin(&self.scene) != editor::origin(&before) {
            self.editor.begin(&self.scene);
        }
        self.follow(&before);
        self.end_run();
    }

    /// Brings the rest of the state into line with a changed scene.
    fn follow(&mut self, before: &Scene) {
        self.notice.take_if(|notice| matches!(notice, Notice::News(_)));
        self.editor.selected = self.editor.selected.min(self.scene.rows().len() - 1);
        let new_maps = self.scene.rows() != before.rows();
        if let Some(library) = self.library.as_mut().filter(|_| new_maps) {
            library.point_at(&self.scene);
        }
        if self.scene.style != Style::Smooth || (new_maps && self.shows(Tab::Edit)) {
            self.growth = None;
        } else if new_maps {
            self.growth = self.growth.map(Growth::again);
        }
    }

    /// Shows another system whole, in the present style and colours.
    fn show_system(&mut self, other: Scene) {
        self.change(None, |scene| {
            scene.take_system(other);
            scene.framing = Framing::Fit;
            // Dots that stop short of the attractor would hide what was asked for.
            scene.iters.take_if(|_| scene.style == Style::Dots);
        });
        self.editor.begin(&self.scene);
    }

    fn preset_scene(&self, index: usize) -> Option<Scene> {
        self.presets.get(index)?.get_or_init(|| Preset::all()[index].scene().ok()).clone()
    }

    /// Builds fern 2 ahead of the click.
    pub(crate) fn prepare_swap(&self) {
        self.preset_scene(1);
    }

    fn show_preset(&mut self, index: usize) {
        if let Some(scene) = self.preset_scene(index) {
            self.show_system(scene);
            self.notice.take_if(|notice| matches!(notice, Notice::Problem(_)));
        }
    }

    pub(crate) fn complain(&mut self, problem: impl Into<String>) {
        self.notice = Some(Notice::Problem(problem.into()));
    }

    pub(crate) fn announce(&mut self, news: impl Into<String>) {
        self.notice = Some(Notice::News(news.into()));
    }
}

/// Which of `presets` a scene shows, unedited.
fn place_among(presets: &[Preset], scene: &Scene) -> Option<usize> {
    presets.iter().position(|preset| scene.has_maps(&preset.maps()))
}

fn is_fern(scene: &Scene) -> bool {
    place_among(&Preset::all()[..2], scene).is_some()
}
