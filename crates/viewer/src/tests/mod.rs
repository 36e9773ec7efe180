//! The page's state, driven as a user would drive it.

mod controls;
mod corners;
mod drawing;
mod editing;
mod embedding;
mod filming;
mod fitting;
mod guiding;
mod keeping;
mod navigating;
mod previewing;
mod rule_editing;
mod ruled;
mod sharing;
mod snapping;
mod starting;
mod surprising;
mod teaching;
mod user;
mod visiting;
