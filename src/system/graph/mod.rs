//! A system as a graph, whose edges are maps with their probabilities. Without a rule it has just one state.
//!
//! The chaos game goes forwards in time: a state is what the rule remembers, and its edges are the maps that may come
//! next. The tree of copies goes backwards, since a copy's address begins with the last map that a point took. There a
//! state is what the later maps tell of the earlier ones, and its edges are the maps that may have come before. So each
//! backward state has a set of its own within the attractor, which is the union of some maps' images of such sets.
//!
//! | file | its job |
//! |---|---|
//! | `states` | [`Graph`] itself: the edges of each state, both ways |
//! | `chain` | a rule becomes a Markov chain, or is refused |
//! | `stationary` | how much of its time the chain spends in each state |
//! | `reversal` | the same chain, backwards |
//! | `cycles` | exact points of the attractor, from runs of maps that may repeat for ever |
//! | `ensemble` | the chaos game for every backward state at once |

mod chain;
pub(super) mod cycles;
mod ensemble;
mod reversal;
mod states;
mod stationary;

pub(crate) use ensemble::Ensemble;
pub(crate) use states::{Graph, WHOLE};
