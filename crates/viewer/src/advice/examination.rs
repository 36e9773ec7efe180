//! The findings on the maps that are showing, and the other readings of what was opened.

use fern::{
    Check, Entry, Finding, Framing, Map, Rule, Scene, Style, System,
    internal::{CheckExt, EntryExt, Job, Row, SceneExt},
};

use super::{
    readings::{Reading, readings_of},
    refusal::Refusal,
};
use crate::{gallery, navigation::Camera, surprise};

/// The most pixels along a side of the reference's picture.
const GHOST_SIDE: f64 = 800.0;

/// The findings on the maps that are showing, and the readings on offer.
#[derive(Debug, Default)]
pub struct Advice {
    /// The maps and the rule that were last examined, and the verdict.
    examined: Vec<Row>,
    examined_rule: Rule,
    check: Check,
    /// The system that they were taken for.
    reference: Option<System>,
    /// While this is set, the findings are about what could not be opened, and not about what is showing.
    refusal: Option<Refusal>,
    /// The last entry that was recovered from printed points. Its maps are judged with their margins.
    measured: Option<Entry>,
    readings: Vec<Reading>,
    /// Tells one set of readings from the next.
    serial: u32,
    dismissed: bool,
}

impl Advice {
    /// The first scene is examined at once. Otherwise its maps would later count as new, and that would clear the
    /// readings of a file that could not be drawn in their place.
    pub(crate) fn new(scene: &Scene) -> Self {
        let mut advice = Self::default();
        advice.follow(scene);
        advice
    }

    /// Examines the maps if they are new. Readings stay for as long as one of them is showing.
    pub(crate) fn follow(&mut self, scene: &Scene) {
        if self.examined == scene.rows() && self.examined_rule == *scene.system().rule() {
            return;
        }
        // A muted map is missing on purpose.
        let is_exempt =
            gallery::index_of(scene).is_some() || scene.rows().iter().any(|row| row.muted);
        self.check = if is_exempt {
            Check::default()
        } else if let Some(entry) = &self.measured
            && scene.has_maps(entry.maps(), entry.rule())
        {
            Check::of_entry(entry, None)
        } else if surprise::is_relative(scene) {
            // It differs from its parent on purpose.
            Check::default()
        } else {
            Check::of_system(scene.system())
        };
        self.reference = None;
        if !self.check.findings().is_empty()
            && let Some(maps) = self.check.reference_maps()
        {
            self.reference = System::new(maps.into()).ok();
        }
        self.examined = scene.rows().into();
        self.examined_rule = scene.system().rule().clone();
        self.refusal = None;
        self.dismissed = false;
        if self.chosen(scene).is_none() {
            self.readings.clear();
        }
    }

    /// Keeps an entry that is about to be shown, if its maps were measured and so must be judged by their margins.
    pub(crate) fn prepare_for(&mut self, entry: &Entry) {
        if entry.is_measured() {
            self.measured = Some(entry.clone());
        }
    }

    /// Offers the readings of an entry that has just been opened, and a fix if it could not be drawn.
    pub(crate) fn offer(&mut self, name: &str, entry: &Entry, is_drawn: bool) {
        self.readings = readings_of(name, entry, is_drawn);
        self.refusal = if is_drawn {
            None
        } else {
            Refusal::of(name, entry)
        };
        self.serial = self.serial.wrapping_add(1);
        self.dismissed = false;
    }

    pub(crate) fn dismiss(&mut self) {
        self.dismissed = true;
    }

    /// What may be wrong with the maps, unless the advice has been dismissed.
    pub fn findings(&self) -> &[Finding] {
        if self.dismissed {
            &[]
        } else {
            self.current_check().findings()
        }
    }

    fn current_check(&self) -> &Check {
        match &self.refusal {
            Some(refusal) => &refusal.check,
            None => &self.check,
        }
    }

    /// Whether a finding names this field of the table.
    pub fn marks(&self, map: usize, column: usize) -> bool {
        let names_it = |finding: &Finding| finding.cells.contains(&(map, column));
        self.refusal.is_none() && self.findings().iter().any(names_it)
    }

    /// The maps with every finding mended, where there is one way to do that.
    pub fn fixed(&self) -> Option<&[Map]> {
        if self.dismissed {
            None
        } else {
            self.current_check().fixed_maps()
        }
    }

    /// The mended scene of an entry that could not be opened, if the findings are about one. It is given only once.
    pub(crate) fn take_mended(&mut self) -> Option<Scene> {
        Some(self.refusal.take()?.mended)
    }

    /// The readings on offer, unless the advice has been dismissed.
    pub fn readings(&self) -> &[Reading] {
        if self.dismissed { &[] } else { &self.readings }
    }

    /// Tells one set of readings from the next.
    pub fn serial(&self) -> u32 {
        self.serial
    }

    /// The index of the reading that `scene` shows.
    pub fn chosen(&self, scene: &Scene) -> Option<usize> {
        self.readings
            .iter()
            .position(|reading| reading.scene.has_system_of(scene))
    }

    /// The reference as `camera` would see it, to lay over the picture.
    pub(crate) fn ghost(&self, camera: Camera) -> Option<Job> {
        if self.dismissed || self.refusal.is_some() {
            return None;
        }
        let pixels = camera.size * (GHOST_SIDE / camera.size.max_side()).min(1.0);
        let mut scene = Scene::new(self.reference.clone()?);
        scene.width = pixels.width.max(1.0) as u32;
        scene.height = pixels.height.max(1.0) as u32;
        scene.style = Style::Smooth;
        scene.framing = Framing::View(camera.view);

        let mut job = Job::new(scene);
        job.draft = true;
        job.check().ok()?;
        Some(job)
    }
}
