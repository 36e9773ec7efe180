//! What every kind of film provides.

use std::fmt::Debug;

use crate::{
    sample::View,
    scene::{Palette, Scene},
};

/// What changes during a film. Time runs from 0 to 1, and `None` leaves that part of the scene as it is.
pub(super) trait Movement: Debug + Send + Sync {
    /// The maps, as a scene with no look of its own.
    fn maps(&self, time: f64) -> Option<Scene>;

    /// The view, in a picture whose width over its height is `aspect`.
    fn view(&self, time: f64, aspect: f64) -> Option<View>;

    fn palette(&self, _time: f64) -> Option<Palette> {
        None
    }
}
