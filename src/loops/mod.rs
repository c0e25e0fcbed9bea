//! Binary clauses: the steps of a component, closed under composition.

mod abstraction;
mod bits;
mod closure;
mod edge;
mod in_place;
mod monotonicity;

pub use closure::binary_clauses;
pub use edge::Loop;
