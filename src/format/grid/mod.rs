//! Rows of numbers become maps. Tables and programs both end here, where the order of a map's numbers is settled.
//!
//! `order.rs` lists the orders that the rows may be in, `reading.rs` reads them by one order, and `doubt.rs` asks
//! whether another order would have made better sense. `number_grid.rs` takes those steps in turn.

mod doubt;
mod number_grid;
mod order;
mod reading;
mod row;

pub(super) use number_grid::NumberGrid;
pub(super) use order::ColumnOrder;
pub(super) use reading::SeparateWeights;
pub(super) use row::NumberRow;
