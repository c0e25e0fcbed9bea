//! The cheapest cover of a component's cycles: it follows only the arguments that keep
//! their place on every step, and composes nothing.

use super::abstraction::Abstraction;
use super::edge::{Edge, Loop};
use crate::graph::cyclic_components;
use crate::linear::{Constraint, Int, Linear};

/// A node that every call has.
#[derive(Clone, Copy)]
enum Place {
    Argument(usize),
    /// The sum of the arguments, which is the last node.
    Last,
}

impl Place {
    fn among(self, nodes: usize) -> Option<usize> {
        match self {
            Self::Argument(position) => (position + 1 < nodes).then_some(position),
            Self::Last => nodes.checked_sub(1),
        }
    }

    /// `Some(strict)` if the step does not raise this node.
    fn falls<const W: usize>(self, edge: &Edge<W>) -> Option<bool> {
        let (sources, nodes) = (edge.relation.sources(), edge.relation.nodes());
        let (before, after) = (self.among(sources)?, self.among(nodes - sources)?);
        edge.relation.edge(before, sources + after)
    }
}

/// If no step raises a node, a cycle either lowers it or takes only the steps that do
/// not. The first kind gives a loop; the second is searched again.
pub fn loops<const W: usize>(arities: &[usize], edges: &[Edge<W>]) -> Vec<Loop> {
    let ends = |edge: &&Edge<W>| (edge.from, edge.to);
    let mut components = cyclic_components(edges.iter().collect(), ends);
    let mut loops = Vec::new();
    while let Some(edges) = components.pop() {
        let places = (0..edges[0].relation.sources()).map(Place::Argument);
        let mut descents: Vec<(Place, Vec<Vec<&Edge<W>>>)> = Vec::new();
        for place in places.chain([Place::Last]) {
            let level = edges.iter().filter(|edge| place.falls(edge) == Some(false));
            let level: Vec<&Edge<W>> = level.copied().collect();
            if level.len() < edges.len() && edges.iter().all(|e| place.falls(e).is_some()) {
                descents.push((place, cyclic_components(level, ends)));
            }
        }
        if descents.iter().any(|(_, rest)| rest.is_empty()) {
            descents.retain(|(_, rest)| rest.is_empty());
        } else {
            descents.truncate(1);
        }
        // The edges are in order of where they start.
        for predicate in edges
            .chunk_by(|a, b| a.from == b.from)
            .map(|all| all[0].from)
        {
            let arity = arities[predicate];
            let [before, after] = [0, arity].map(|v| Abstraction::SizeChange.nodes::<W>(v, arity));
            let falls = |(place, _): &(Place, _)| {
                let node = place.among(before.len())?;
                let gap = before[node].minus(&after[node]);
                Some(Constraint::nonnegative(
                    gap.minus(&Linear::constant(Int::ONE)),
                ))
            };
            loops.push(Loop {
                predicate,
                constraints: descents.iter().filter_map(falls).collect(),
                tags: Vec::new(),
            });
        }
        components.extend(descents.into_iter().flat_map(|(_, rest)| rest));
    }
    loops
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::loops::monotonicity::Monotonicity;

    /// A step between predicates of arity 2, from the arguments that do not rise on it.
    fn edge(from: usize, to: usize, falls: &[(usize, bool)]) -> Edge<1> {
        let mut relation = Monotonicity::top(3, 3);
        for &(position, strict) in falls {
            relation.insert(position, 3 + position, strict);
        }
        Edge {
            from,
            to,
            tag: 0,
            relation,
        }
    }

    /// For each loop, its predicate and the arguments that it says decrease.
    fn decreasing(edges: &[Edge<1>]) -> Vec<(usize, Vec<usize>)> {
        let first = |c: &Constraint| c.linear.terms()[0].0.index();
        let summary = |found: Loop| {
            (
                found.predicate,
                found.constraints.iter().map(first).collect(),
            )
        };
        loops(&[2, 2], edges).into_iter().map(summary).collect()
    }

    #[test]
    fn a_cycle_that_keeps_one_argument_needs_the_next() {
        let edges = [
            edge(0, 1, &[(0, true)]),
            edge(1, 0, &[(0, false)]),
            edge(1, 1, &[(0, false), (1, true)]),
        ];
        assert_eq!(
            decreasing(&edges),
            [(0, vec![0]), (1, vec![0]), (1, vec![1])]
        );
    }

    #[test]
    fn a_cycle_that_lowers_nothing_gets_a_bare_loop() {
        let edges = [edge(0, 0, &[(0, true)]), edge(0, 0, &[(0, false)])];
        assert_eq!(decreasing(&edges), [(0, vec![0]), (0, vec![])]);
    }

    #[test]
    fn an_argument_that_some_step_may_raise_is_of_no_use() {
        let edges = [edge(0, 0, &[(0, true)]), edge(0, 0, &[(1, true)])];
        assert_eq!(decreasing(&edges), [(0, vec![])]);
    }
}
