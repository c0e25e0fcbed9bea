//! The edges of a component, and the loops that cover its cycles.

use super::monotonicity::Monotonicity;
use crate::linear::Constraint;

/// A step, abstracted to monotonicity constraints.
pub struct Edge<const W: usize> {
    pub from: usize,
    pub to: usize,
    pub tag: i64,
    pub relation: Monotonicity<W>,
}

/// `predicate(x) :- constraints, predicate(y)`, and the tags of one path that gives it.
pub struct Loop {
    pub predicate: usize,
    pub constraints: Vec<Constraint>,
    pub tags: Vec<i64>,
}
