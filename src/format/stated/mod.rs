//! What a text says about the order of its own numbers: a general formula in letters, a declaration of those
//! letters, or a line of column names.

mod declaration;
mod matrix;
mod order;
mod sums;

pub(super) use order::StatedOrder;
