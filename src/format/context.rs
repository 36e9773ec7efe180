//! What a reader knows besides the rows that it is reading.

use super::{options::ReadOptions, stated::StatedOrder};

/// What has been said about the order of the numbers, by a person or elsewhere in the text.
pub(super) struct ReadContext<'a> {
    pub options: &'a ReadOptions,
    pub stated: StatedOrder,
}

impl<'a> ReadContext<'a> {
    /// The context of a text that says nothing about its own order.
    pub fn new(options: &'a ReadOptions) -> Self {
        Self {
            options,
            stated: StatedOrder::default(),
        }
    }
}
