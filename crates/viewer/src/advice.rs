//! What the page has to say about the maps that are showing: what may be wrong with them, and other ways to read them.

use super::{camera::Camera, presets};
use crate::{
    check::{Check, Finding},
    format::Entry,
    render::Job,
    scene::{Framing, Row, Scene, Style},
    system::{Map, System},
};

/// The most readings that are offered.
const MAX_CHOICES: usize = 5;

/// One way to read what was opened.
#[derive(Debug)]
pub(crate) struct Choice {
    pub title: String,
    pub scene: Scene,
}

#[derive(Debug, Default)]
pub(crate) struct Advice {
    /// The maps that were last examined, and the verdict.
    examined: Vec<Row>,
    check: Check,
    /// The system that they were taken for.
    reference: Option<System>,
    choices: Vec<Choice>,
    /// Tells one set of choices from the next.
    serial: u32,
    dismissed: bool,
}

impl Advice {
    /// Examines the maps if they are new. Choices stay for as long as one of them is showing.
    pub(super) fn follow(&mut self, scene: &Scene) {
        if self.examined == scene.rows() {
            return;
        }
        // A muted map is missing on purpose.
        let is_exempt =
            presets::index_of(scene).is_some() || scene.rows().iter().any(|row| row.muted);
        self.check = if is_exempt {
            Check::default()
        } else {
            Check::of_system(scene.system())
        };
        let reference = self
            .check
            .reference
            .clone()
            .filter(|_| !self.check.findings().is_empty());
        self.reference = reference.and_then(|(_, maps)| System::new(maps).ok());
        (self.examined, self.dismissed) = (scene.rows().into(), false);
        if self.chosen(scene).is_none() {
            self.choices.clear();
        }
    }

    /// Offers an entry's other readings. One that cannot be drawn as it is may also be offered mended.
    pub(super) fn offer(&mut self, name: &str, entry: &Entry, is_drawn: bool) {
        let mut readings: Vec<(String, Vec<Map>)> = entry
            .alternatives()
            .iter()
            .map(|other| (other.title.clone(), other.maps.clone()))
            .collect();
        if is_drawn && !readings.is_empty() {
            readings.insert(0, ("As read".into(), entry.maps().into()));
        } else if !is_drawn && !entry.maps().is_empty() {
            let check = Check::new(entry.maps(), None);
            readings.extend(
                check
                    .fixed
                    .clone()
                    .zip(check.findings().first())
                    .map(|(maps, finding)| (format!("Mended: {}", finding.message), maps)),
            );
        }
        let choice = |(title, maps): (String, Vec<Map>)| {
            let mut scene = Scene::new(System::new(maps).ok()?);
            scene.name = name.into();
            Some(Choice { title, scene })
        };
        self.choices = readings
            .into_iter()
            .filter_map(choice)
            .take(MAX_CHOICES)
            .collect();
        (self.serial, self.dismissed) = (self.serial.wrapping_add(1), false);
    }

    pub(super) fn dismiss(&mut self) {
        self.dismissed = true;
    }

    pub(crate) fn findings(&self) -> &[Finding] {
        if self.dismissed {
            &[]
        } else {
            self.check.findings()
        }
    }

    pub(crate) fn marks(&self, map: usize, column: usize) -> bool {
        self.findings()
            .iter()
            .any(|finding| finding.cells.contains(&(map, column)))
    }

    /// The maps with every finding mended, where there is one way to do that.
    pub(crate) fn fixed(&self) -> Option<&[Map]> {
        self.check.fixed.as_deref().filter(|_| !self.dismissed)
    }

    pub(crate) fn choices(&self) -> &[Choice] {
        if self.dismissed { &[] } else { &self.choices }
    }

    pub(crate) fn serial(&self) -> u32 {
        self.serial
    }

    pub(crate) fn chosen(&self, scene: &Scene) -> Option<usize> {
        self.choices
            .iter()
            .position(|choice| choice.scene.rows() == scene.rows())
    }

    /// The reference as `camera` would see it, to lay over the picture.
    pub(super) fn ghost(&self, camera: Camera) -> Option<Job> {
        let mut scene = Scene::new(self.reference.clone().filter(|_| !self.dismissed)?);
        let pixels = camera.size * (800.0 / camera.size.max_side()).min(1.0);
        (scene.width, scene.height) = (pixels.width.max(1.0) as u32, pixels.height.max(1.0) as u32);
        (scene.style, scene.framing) = (Style::Smooth, Framing::View(camera.view));
        Some(Job {
            draft: true,
            ..Job::new(scene)
        })
        .filter(|job| job.check().is_ok())
    }
}
