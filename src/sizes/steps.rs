//! How sizes change from the head of a clause to a call in its body.

use super::body::{self, Context, FULL_DETAIL};
use super::clause::{Clause, Goal, Step, each_leaf};
use super::orderings;
use crate::budget::{Budget, Outcome, Status};
use crate::linear::{Constraint, Domain, Polyhedron, Var};

/// Steps granted for each step that reading a clause takes.
const ALLOWANCE: usize = 100;

struct Collector<'a> {
    clause: &'a Clause,
    steps: Vec<Step>,
}

impl Context for Collector<'_> {
    fn relation(&self, _: usize) -> &[Constraint] {
        unreachable!("the foreign layer admits no call here")
    }

    fn wants_steps(&self) -> bool {
        true
    }

    fn step(&mut self, before: &Polyhedron, goal: &Goal, budget: &mut Budget) -> Outcome<()> {
        let Goal::Step(to, arguments, tag) = goal else {
            return Ok(());
        };
        let arity = self.clause.head.len();
        budget.spend(6 * before.size())?;
        let mut polyhedron = before.clone();
        for (position, argument) in arguments.iter().enumerate() {
            polyhedron.define(Var::new(arity + position), argument, budget)?;
        }
        polyhedron.project(|var| var.index() < arity + arguments.len(), budget)?;
        polyhedron.minimise(budget)?;
        if !polyhedron.is_contradictory() {
            let step = Step {
                from: self.clause.predicate,
                to: *to,
                tag: *tag,
                constraints: polyhedron.into_constraints(),
            };
            let mut siblings = self.steps.iter().rev().take_while(|s| s.tag == *tag);
            if !siblings.any(|sibling| *sibling == step) {
                self.steps.push(step);
            }
        }
        Ok(())
    }
}

/// The steps of every clause. A clause that costs too much falls back alone.
pub fn size_steps(
    domain: Domain,
    clauses: Vec<Clause>,
    budget: &mut Budget,
) -> Outcome<(Vec<Step>, Status)> {
    let allowance = if budget.left() > 0 { ALLOWANCE } else { 0 };
    let mut all = Vec::new();
    let mut status = Status::Exact;
    for mut clause in clauses {
        // What follows the last step has no bearing on any.
        while clause.body.last().is_some_and(|goal| !holds_step(goal)) {
            clause.body.pop();
        }
        if clause.body.is_empty() {
            continue;
        }
        let mut widest = 0;
        each_leaf(&clause.body, &mut |goal| {
            if let Goal::Step(_, arguments, _) = goal {
                widest = widest.max(arguments.len());
            }
        });
        clause.renumber(clause.head.len() + widest);
        let granted = allowance * clause.cost();
        budget.grant(granted);
        let share = budget.left() / 2 + granted as u64 / 2;
        if let Some(steps) = budget.attempt(share, |b| exact_steps(domain, &clause, b))? {
            all.extend(steps);
            continue;
        }
        status = Status::Exhausted;
        budget.grant(2 * granted);
        let steps = budget.attempt(u64::MAX, |b| orderings::steps(domain, &clause, b))?;
        all.extend(steps.unwrap_or_else(|| unconstrained_steps(&clause)));
    }
    Ok((all, status))
}

fn holds_step(goal: &Goal) -> bool {
    match goal {
        Goal::Or(branches) => branches.iter().flatten().any(holds_step),
        other => matches!(other, Goal::Step(..)),
    }
}

fn exact_steps(domain: Domain, clause: &Clause, budget: &mut Budget) -> Outcome<Vec<Step>> {
    let steps = Vec::new();
    let mut collector = Collector { clause, steps };
    body::run(domain, clause, FULL_DETAIL, &mut collector, budget)?;
    Ok(collector.steps)
}

fn unconstrained_steps(clause: &Clause) -> Vec<Step> {
    let mut steps = Vec::new();
    each_leaf(&clause.body, &mut |goal| {
        if let Goal::Step(to, _, tag) = *goal {
            steps.push(Step {
                from: clause.predicate,
                to,
                tag,
                constraints: Vec::new(),
            });
        }
    });
    steps
}
