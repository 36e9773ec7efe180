//! What all the makers of files have in common.

use fern::internal::Queue;
use fern_browser::dom::Fallible;

/// Makes a file, a little in each animation frame.
pub(crate) trait Producer {
    /// Works while there is time, and appends the bytes that are ready. Returns whether the file is finished.
    fn work(
        &mut self,
        queue: &mut Queue,
        out: &mut Vec<u8>,
        time_left: &mut dyn FnMut() -> bool,
    ) -> Fallible<bool>;

    /// From 0 to 1.
    fn progress(&self) -> f64;

    /// The kind of file, as a blob names it.
    fn media_type(&self) -> &'static str;
}
