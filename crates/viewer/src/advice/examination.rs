//! The findings on the maps that are showing, and the other readings of what was opened.

use fern::{
    Check, Entry, Finding, Framing, Map, Scene, Style, System,
    internal::{CheckExt, EntryExt, Job, Row, SceneExt},
};

use crate::{gallery, navigation::Camera};

/// The most readings that are offered.
const MAX_READINGS: usize = 5;

/// One way to read what was opened.
#[derive(Debug)]
pub struct Reading {
    pub title: String,
    pub scene: Scene,
}

#[derive(Debug, Default)]
pub struct Advice {
    /// The maps that were last examined, and the verdict.
    examined: Vec<Row>,
    check: Check,
    /// The system that they were taken for.
    reference: Option<System>,
    readings: Vec<Reading>,
    /// Tells one set of readings from the next.
    serial: u32,
    dismissed: bool,
}

impl Advice {
    /// Examines the maps if they are new. Readings stay for as long as one of them is showing.
    pub(crate) fn follow(&mut self, scene: &Scene) {
        if self.examined == scene.rows() {
            return;
        }
        // A muted map is missing on purpose.
        let is_exempt =
            gallery::index_of(scene).is_some() || scene.rows().iter().any(|row| row.muted);
        self.check = if is_exempt {
            Check::default()
        } else {
            Check::of_system(scene.system())
        };
        let reference = self
            .check
            .reference_maps()
            .filter(|_| !self.check.findings().is_empty());
        self.reference = reference.and_then(|maps| System::new(maps.into()).ok());
        (self.examined, self.dismissed) = (scene.rows().into(), false);
        if self.chosen(scene).is_none() {
            self.readings.clear();
        }
    }

    /// Offers an entry's other readings. One that cannot be drawn as it is may also be offered mended.
    pub(crate) fn offer(&mut self, name: &str, entry: &Entry, is_drawn: bool) {
        let mut titled: Vec<(String, Vec<Map>)> = entry
            .alternatives()
            .iter()
            .map(|other| (other.title.clone(), other.maps.clone()))
            .collect();
        if is_drawn && !titled.is_empty() {
            titled.insert(0, ("As read".into(), entry.maps().into()));
        } else if !is_drawn && !entry.maps().is_empty() {
            let check = Check::new(entry.maps(), None);
            titled.extend(
                check
                    .fixed_maps()
                    .map(Vec::from)
                    .zip(check.findings().first())
                    .map(|(maps, finding)| (format!("Mended: {}", finding.message), maps)),
            );
        }
        let choice = |(title, maps): (String, Vec<Map>)| {
            let mut scene = Scene::new(System::new(maps).ok()?);
            scene.name = name.into();
            Some(Reading { title, scene })
        };
        self.readings = titled
            .into_iter()
            .filter_map(choice)
            .take(MAX_READINGS)
            .collect();
        (self.serial, self.dismissed) = (self.serial.wrapping_add(1), false);
    }

    pub(crate) fn dismiss(&mut self) {
        self.dismissed = true;
    }

    pub fn findings(&self) -> &[Finding] {
        if self.dismissed {
            &[]
        } else {
            self.check.findings()
        }
    }

    pub fn marks(&self, map: usize, column: usize) -> bool {
        self.findings()
            .iter()
            .any(|finding| finding.cells.contains(&(map, column)))
    }

    /// The maps with every finding mended, where there is one way to do that.
    pub fn fixed(&self) -> Option<&[Map]> {
        self.check.fixed_maps().filter(|_| !self.dismissed)
    }

    pub fn readings(&self) -> &[Reading] {
        if self.dismissed { &[] } else { &self.readings }
    }

    pub fn serial(&self) -> u32 {
        self.serial
    }

    pub fn chosen(&self, scene: &Scene) -> Option<usize> {
        self.readings
            .iter()
            .position(|choice| choice.scene.rows() == scene.rows())
    }

    /// The reference as `camera` would see it, to lay over the picture.
    pub(crate) fn ghost(&self, camera: Camera) -> Option<Job> {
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
