//! Closure under composition.
//!
//! The cycles through one predicate are closed, then that predicate is removed and the
//! rest is searched again. An infinite path is covered: from some point on it stays
//! among the predicates left when the first of those it keeps visiting was removed.
//! In a small component nothing is removed, and each predicate gets all its loops.

use super::abstraction::Abstraction;
use super::bits::Bits;
use super::edge::{Edge, Loop};
use super::in_place;
use super::monotonicity::Monotonicity;
use crate::budget::{Budget, Outcome, Status};
use crate::graph::cyclic_components;
use crate::sizes::Step;
use std::collections::{BTreeMap, VecDeque};

/// In a component of at most this many predicates, each gets all its loops.
const SMALL_COMPONENT: usize = 3;
/// Steps granted to an attempt for each pair of arguments of each step.
const ALLOWANCE: usize = 40;

const SPARE_PATHS: usize = 3;

/// What is tried, in order: an abstraction, and how many paths to one predicate are kept
/// before the most alike are joined.
const ATTEMPTS: [(Abstraction, &[usize]); 2] = [
    (Abstraction::Monotonicity, &[usize::MAX]),
    (Abstraction::SizeChange, &[48, 6, 1]),
];

/// Loops such that every infinite path, from some point on, is a sequence of cycles
/// through one predicate, any run of which satisfies one of that predicate's loops.
pub fn binary_clauses(
    arities: &[usize],
    steps: &[Step],
    budget: &mut Budget,
) -> Outcome<(Vec<Loop>, Status)> {
    let mut loops = Vec::new();
    let mut status = Status::Exact;
    for steps in cyclic_components(steps.iter().collect(), |s| (s.from, s.to)) {
        let widest = steps.iter().map(|s| arities[s.from]).max().unwrap_or(0);
        let close = match widest {
            n if n < Bits::<1>::CAPACITY => component::<1>,
            n if n < Bits::<4>::CAPACITY => component::<4>,
            _ => component::<16>,
        };
        if close(arities, &steps, &mut loops, budget)? == Status::Exhausted {
            status = Status::Exhausted;
        }
    }
    loops.sort_by_key(|found| found.predicate);
    Ok((loops, status))
}

fn component<const W: usize>(
    arities: &[usize],
    steps: &[&Step],
    loops: &mut Vec<Loop>,
    budget: &mut Budget,
) -> Outcome<Status> {
    let pairs = |s: &&Step| (arities[s.from].min(256) + 2) * (arities[s.to].min(256) + 2);
    let input: usize = steps.iter().map(pairs).sum();
    let allowance = if budget.left() > 0 {
        ALLOWANCE * input
    } else {
        0
    };
    let share = |budget: &mut Budget| {
        let steps = budget.left() / 2 + allowance as u64;
        budget.grant(allowance);
        steps
    };
    for (abstraction, limits) in ATTEMPTS {
        let steps_left = share(budget);
        let work = |budget: &mut Budget| edges::<W>(abstraction, arities, steps, budget);
        let Some(edges) = budget.attempt(steps_left, work)? else {
            continue;
        };
        for &most_paths in limits {
            let closure = Closure {
                abstraction,
                arities,
                most_paths,
            };
            let steps_left = share(budget);
            if let Some(mut found) = budget.attempt(steps_left, |b| closure.close(&edges, b))? {
                loops.append(&mut found);
                return Ok(if closure.is_exact() {
                    Status::Exact
                } else {
                    Status::Exhausted
                });
            }
        }
        if abstraction == Abstraction::SizeChange {
            loops.append(&mut in_place::loops(arities, &edges));
            return Ok(Status::Exhausted);
        }
    }
    let mut predicates: Vec<usize> = steps.iter().map(|step| step.from).collect();
    predicates.sort_unstable();
    predicates.dedup();
    loops.extend(predicates.into_iter().map(|predicate| Loop {
        predicate,
        constraints: Vec::new(),
        tags: Vec::new(),
    }));
    Ok(Status::Exhausted)
}

/// A path from the predicate being closed.
struct Path<const W: usize> {
    to: usize,
    /// `None` once a weaker path has replaced it.
    relation: Option<Monotonicity<W>>,
    prefix: Option<usize>,
    tag: i64,
}

/// All paths found, and for each predicate those to it of which none entails another.
struct Paths<const W: usize> {
    all: Vec<Path<W>>,
    weakest: BTreeMap<usize, Vec<usize>>,
    unextended: VecDeque<usize>,
    most_paths: usize,
}

/// The steps that can be taken, ordered by their ends, none entailing a parallel one.
fn edges<const W: usize>(
    abstraction: Abstraction,
    arities: &[usize],
    steps: &[&Step],
    budget: &mut Budget,
) -> Outcome<Vec<Edge<W>>> {
    let mut parallel: BTreeMap<(usize, usize), Vec<Edge<W>>> = BTreeMap::new();
    for step in steps {
        let Some(relation) = abstraction.abstract_step(arities, step, budget)? else {
            continue;
        };

        let Step { from, to, tag, .. } = **step;
        let others = parallel.entry((from, to)).or_default();
        budget.spend(others.len() + relation.nodes() * relation.nodes() / 8)?;
        if !others.iter().any(|other| relation.entails(&other.relation)) {
            others.retain(|other| !other.relation.entails(&relation));
            others.push(Edge {
                from,
                to,
                tag,
                relation,
            });
        }
    }
    Ok(parallel.into_values().flatten().collect())
}

struct Closure<'a> {
    abstraction: Abstraction,
    arities: &'a [usize],
    most_paths: usize,
}

impl Closure<'_> {
    fn is_exact(&self) -> bool {
        self.abstraction == Abstraction::Monotonicity
    }

    fn close<const W: usize>(&self, edges: &[Edge<W>], budget: &mut Budget) -> Outcome<Vec<Loop>> {
        let ends = |edge: &&Edge<W>| (edge.from, edge.to);
        let mut components = cyclic_components(edges.iter().collect(), ends);
        let mut loops = Vec::new();
        let mut whole = self.is_exact();
        while let Some(mut edges) = components.pop() {
            budget.spend(20 * edges.len())?;
            let degrees = degrees(&edges);
            if whole && degrees.len() <= SMALL_COMPONENT {
                for &predicate in degrees.keys() {
                    loops.append(&mut self.loops(predicate, &edges, budget)?);
                }
                continue;
            }
            whole = false;
            let busiest = degrees
                .iter()
                .rev()
                .max_by_key(|(_, (ins, outs))| ins * outs);
            let predicate = *busiest.expect("a component has an edge").0;
            loops.append(&mut self.loops(predicate, &edges, budget)?);
            edges.retain(|edge| edge.from != predicate);
            components.append(&mut cyclic_components(edges, ends));
        }
        Ok(loops)
    }

    /// The weakest compositions of `edges` that lead from `predicate` back to it.
    fn loops<const W: usize>(
        &self,
        predicate: usize,
        edges: &[&Edge<W>],
        budget: &mut Budget,
    ) -> Outcome<Vec<Loop>> {
        let leaving = |from: usize| {
            let first = edges.partition_point(|edge| edge.from < from);
            edges[first..].iter().take_while(move |e| e.from == from)
        };
        let mut paths = Paths {
            all: Vec::new(),
            weakest: BTreeMap::new(),
            unextended: VecDeque::new(),
            most_paths: self.most_paths,
        };
        for edge in leaving(predicate) {
            paths.add(None, edge, edge.relation.clone(), budget)?;
        }
        while let Some(prefix) = paths.unextended.pop_front() {
            for edge in leaving(paths.all[prefix].to) {
                let Some(relation) = &paths.all[prefix].relation else {
                    break;
                };
                let nodes = edge.relation.nodes();
                budget.spend(6 + nodes * W + nodes * nodes / 16)?;
                if let Some(longer) = relation.then(&edge.relation) {
                    paths.add(Some(prefix), edge, longer, budget)?;
                }
            }
        }
        let arity = self.arities[predicate];
        let nodes = [0, arity]
            .map(|first| self.abstraction.nodes::<W>(first, arity))
            .concat();
        let mut loops = Vec::new();
        for &path in paths.weakest.get(&predicate).into_iter().flatten() {
            let tags = paths.tags(path);
            budget.spend(tags.len() + 8 * nodes.len() + nodes.len() * nodes.len() / 4)?;
            loops.push(Loop {
                predicate,
                constraints: relation(&paths.all, path).constraints(&nodes),
                tags,
            });
        }
        Ok(loops)
    }
}

/// How many edges enter and leave each predicate.
fn degrees<const W: usize>(edges: &[&Edge<W>]) -> BTreeMap<usize, (usize, usize)> {
    let mut degrees: BTreeMap<usize, (usize, usize)> = BTreeMap::new();
    for edge in edges {
        degrees.entry(edge.to).or_default().0 += 1;
        degrees.entry(edge.from).or_default().1 += 1;
    }
    degrees
}

fn relation<const W: usize>(paths: &[Path<W>], path: usize) -> &Monotonicity<W> {
    let relation = paths[path].relation.as_ref();
    relation.expect("a weakest path keeps its relation")
}

impl<const W: usize> Paths<W> {
    /// Composition is monotone, so whatever extends a path that entails another is
    /// covered by the same extension of that other.
    fn add(
        &mut self,
        prefix: Option<usize>,
        edge: &Edge<W>,
        mut new: Monotonicity<W>,
        budget: &mut Budget,
    ) -> Outcome<()> {
        let rivals = self.weakest.entry(edge.to).or_default();
        budget.spend(2 + rivals.len() * W / 2)?;
        if rivals
            .iter()
            .any(|&old| new.entails(relation(&self.all, old)))
        {
            return Ok(());
        }
        let stronger = |&old: &usize| relation(&self.all, old).entails(&new);
        if rivals.len() >= self.most_paths && !rivals.iter().any(stronger) {
            budget.spend(rivals.len() * (4 + new.nodes() * W))?;
            let olds = rivals.iter().map(|&old| relation(&self.all, old));
            let joins = olds.map(|old| {
                let join = new.join(old);
                let harmless = join.has_descent() || !(old.has_descent() || new.has_descent());
                (harmless, join)
            });
            let best = joins.max_by_key(|(harmless, join)| (*harmless, join.edges()));
            // A join that would lose all descent is put off, while there is spare room.
            if let Some((harmless, join)) = best
                && (harmless || rivals.len() >= self.most_paths + SPARE_PATHS)
            {
                new = join;
            }
        }
        budget.spend(10 + rivals.len() * W / 2)?;
        rivals.retain(|&old| {
            self.all[old]
                .relation
                .take_if(|r| r.entails(&new))
                .is_none()
        });
        rivals.push(self.all.len());
        self.unextended.push_back(self.all.len());
        self.all.push(Path {
            to: edge.to,
            relation: Some(new),
            prefix,
            tag: edge.tag,
        });
        Ok(())
    }

    fn tags(&self, path: usize) -> Vec<i64> {
        let backwards = std::iter::successors(Some(path), |&path| self.all[path].prefix);
        let mut tags: Vec<i64> = backwards.map(|path| self.all[path].tag).collect();
        tags.reverse();
        tags
    }
}
