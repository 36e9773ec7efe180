//! Random systems that are worth looking at, and near relatives of a given one.
//!
//! Six random numbers a map nearly always give dust or a smear. So a system is drawn from one of the families in
//! `plants.rs` and `ornaments.rs`, which fix its plan and leave its proportions to chance. `measure.rs` then looks at
//! the attractor, and `invent.rs` tries again until one passes. `vary.rs` holds relatives to the same measure.

mod dice;
mod invent;
mod measure;
mod ornaments;
mod part;
mod plants;
#[cfg(test)]
mod tests;
mod vary;
