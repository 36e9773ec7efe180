//! The state of `<fern-view>`: a stage alone, with no panel, editor, shelf or fit.
//!
//! `attributes.rs` reads the element's attributes as a scene, and `state.rs` shows that and takes the user's messages.

mod attributes;
mod state;

pub use attributes::Attributes;
pub use state::Embed;
