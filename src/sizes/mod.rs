//! Size relations and the steps between calls, for one strongly connected component.

mod body;
mod clause;
mod fixpoint;
mod orderings;
mod relation;
mod steps;

pub use clause::{Clause, Goal, Step};
pub use fixpoint::size_relations;
pub use steps::size_steps;
