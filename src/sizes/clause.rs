//! Clauses, and the steps between calls, abstracted to linear constraints on sizes.

use crate::linear::{Constraint, Int, Linear, Var};
use std::collections::HashSet;

/// An edge of the call graph. The constraints are over the arguments of `from`, and
/// after them those of `to`.
#[derive(Clone, PartialEq, Eq)]
pub struct Step {
    pub from: usize,
    pub to: usize,
    pub tag: i64,
    pub constraints: Vec<Constraint>,
}

pub enum Goal {
    Constraint(Constraint),
    /// The arguments are a point of a known relation.
    In(Vec<Constraint>, Vec<Linear>),
    /// The arguments are a success of a predicate of this component.
    Call(usize, Vec<Linear>),
    Or(Vec<Vec<Goal>>),
    /// Marks a call to a predicate of this component, and constrains nothing.
    Step(usize, Vec<Linear>, i64),
}

pub struct Clause {
    pub predicate: usize,
    pub head: Vec<Linear>,
    pub body: Vec<Goal>,
}

/// With fewer variables than this, looking for twins costs more than it saves.
const MANY_VARIABLES: usize = 24;

impl Goal {
    /// The goal's own expressions, without those of goals inside it.
    pub fn expressions(&self) -> &[Linear] {
        match self {
            Self::Constraint(constraint) => std::slice::from_ref(&constraint.linear),
            Self::In(_, all) | Self::Call(_, all) | Self::Step(_, all, _) => all,
            Self::Or(_) => &[],
        }
    }
}

/// Visits each goal but the disjunctions themselves, left to right.
pub fn each_leaf<'a>(goals: &'a [Goal], visit: &mut impl FnMut(&'a Goal)) {
    for goal in goals {
        match goal {
            Goal::Or(branches) => branches.iter().for_each(|b| each_leaf(b, visit)),
            leaf => visit(leaf),
        }
    }
}

fn each_expression_mut(goals: &mut [Goal], visit: &mut impl FnMut(&mut Linear)) {
    for goal in goals {
        match goal {
            Goal::Constraint(constraint) => visit(&mut constraint.linear),
            Goal::In(_, all) | Goal::Call(_, all) | Goal::Step(_, all, _) => {
                all.iter_mut().for_each(&mut *visit);
            }
            Goal::Or(branches) => {
                for branch in branches {
                    each_expression_mut(branch, visit);
                }
            }
        }
    }
}

impl Clause {
    fn each_expression<'a>(&'a self, mut visit: impl FnMut(&'a Linear)) {
        self.head.iter().for_each(&mut visit);
        each_leaf(&self.body, &mut |goal| {
            goal.expressions().iter().for_each(&mut visit);
        });
    }

    /// The steps that reading the clause once takes.
    pub fn cost(&self) -> usize {
        let mut cost = 4;
        self.each_expression(|linear| cost += linear.cost());
        cost
    }

    /// The predicates of this component whose success the clause needs.
    pub fn callees(&self) -> Vec<usize> {
        let mut callees = Vec::new();
        each_leaf(&self.body, &mut |goal| {
            if let Goal::Call(callee, _) = goal {
                callees.push(*callee);
            }
        });
        callees.sort_unstable();
        callees.dedup();
        callees
    }

    /// Numbers the variables from `first`, which leaves the lower ones for arguments.
    pub fn renumber(&mut self, first: usize) {
        let mut width = 0;
        self.each_expression(|linear| width = width.max(linear.width()));
        let distinct = (width > MANY_VARIABLES).then(|| self.distinct_variables());
        let name = |var: Var| match &distinct {
            Some(vars) => vars.binary_search(&var).ok(),
            None => Some(var.index()),
        };
        let mut rename = |linear: &mut Linear| {
            let old = std::mem::replace(linear, Linear::constant(Int::ZERO));
            *linear = old.renamed(|var| name(var).map(|index| Var::new(first + index)));
        };
        self.head.iter_mut().for_each(&mut rename);
        each_expression_mut(&mut self.body, &mut rename);
    }

    /// One variable out of each set that has the same coefficients everywhere, as the
    /// elements of a long list do. Only their sum matters, and it has the same range.
    fn distinct_variables(&self) -> Vec<Var> {
        let mut occurrences: Vec<(Var, usize, &Int)> = Vec::new();
        let mut place = 0;
        self.each_expression(|linear| {
            occurrences.extend(linear.terms().iter().map(|(var, k)| (*var, place, k)));
            place += 1;
        });
        occurrences.sort_by_key(|occurrence| occurrence.0);
        let mut seen: HashSet<Vec<(usize, &Int)>> = HashSet::new();
        let columns = occurrences.chunk_by(|a, b| a.0 == b.0);
        columns
            .filter(|column| seen.insert(column.iter().map(|o| (o.1, o.2)).collect()))
            .map(|column| column[0].0)
            .collect()
    }
}
