//! An entry that cannot be drawn as it is, but could be once a slip is mended.

use fern::{Check, Entry, Scene, System, internal::CheckExt};

#[derive(Debug)]
pub(super) struct Refusal {
    pub check: Check,
    /// What Fix opens.
    pub mended: Scene,
}

impl Refusal {
    /// `None` unless there is one way to mend it.
    pub fn of(name: &str, entry: &Entry) -> Option<Self> {
        if entry.maps().is_empty() {
            return None;
        }
        let check = Check::with_rule(entry.maps(), entry.rule(), None);
        let mut mended = Scene::new(System::new(check.fixed_maps()?.into()).ok()?);
        mended.name = name.into();
        Some(Self { check, mended })
    }
}
