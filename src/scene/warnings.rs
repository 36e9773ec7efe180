//! What a person may want to know about a scene that did not come from a text.

use super::settings::Scene;
use crate::format::on_partial_weights;

impl Scene {
    /// Notes on numbers that are not used as they stand, such as the p of one map where the others have none.
    pub fn warnings(&self) -> Vec<String> {
        on_partial_weights(self.system().maps())
            .into_iter()
            .collect()
    }
}
