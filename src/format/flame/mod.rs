//! The XML of flam3 and Apophysis. Each `<flame>` is an entry, usable if all that it does is affine.
//!
//! A flame is an iterated function system whose maps, called xforms, may each be followed by a weighted sum of
//! nonlinear functions, called variations. Only the variation `linear`, which is the identity, leaves a map affine.

mod builder;
mod palette;
mod reader;
mod xform;

pub(super) use reader::{is_flame, read};
