//! Rules on the next map, as people state them. `../graph/` turns one into the states that the engine works with.
//!
//! | file | its job |
//! |---|---|
//! | `relation` | how one map stands to another: the same, a neighbour, opposite |
//! | `clauses` | [`Rule`] itself, and the weight that it gives a map after others |
//! | `table` | a rule from a table of weights |
//! | `text` | a rule as text, for a flag, an attribute and a stored scene |

mod clauses;
mod error;
mod relation;
mod table;
mod text;

pub use clauses::Rule;
pub use error::RuleError;
pub use relation::Relation;
