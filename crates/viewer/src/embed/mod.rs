//! The state of `<fern-view>`: a stage alone, with no panel, editor, shelf or fit.

mod attributes;
mod state;

pub use attributes::Attributes;
pub use state::Embed;
