//! The cheap domain: which arguments are at least, or more than, which others.
//!
//! It eliminates nothing and runs no simplex. An ordering holds when a short search
//! finds facts of the clause that add up to it.

use super::clause::{Clause, Goal, Step};
use crate::budget::{Budget, Outcome};
use crate::linear::{Constraint, Domain, Int, Linear, Var};
use std::collections::VecDeque;
use std::ops::Range;

/// The subgoals that one proof may try, on top of one for each variable of its goal.
const TRIES: usize = 24;

/// `arguments[larger] >= arguments[smaller] + gap`, with a gap of 0 or 1.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Ordering {
    larger: usize,
    smaller: usize,
    gap: i64,
}

impl Ordering {
    fn on(self, arguments: &[Linear]) -> Linear {
        let mut linear = arguments[self.larger].minus(&arguments[self.smaller]);
        linear.constant = &linear.constant - &Int::from(self.gap);
        linear
    }

    fn constraint(self) -> Constraint {
        let (larger, smaller) = (Var::new(self.larger), Var::new(self.smaller));
        Constraint::nonnegative(Linear::difference(larger, smaller, self.gap))
    }
}

/// Expressions known to be at least 0, indexed by variable and sign.
struct Facts {
    domain: Domain,
    all: Vec<Linear>,
    index: Vec<[Vec<usize>; 2]>,
}

impl Facts {
    fn new(domain: Domain) -> Self {
        Self {
            domain,
            all: Vec::new(),
            index: Vec::new(),
        }
    }

    fn add(&mut self, fact: Linear, budget: &mut Budget) -> Outcome<()> {
        budget.spend(2 * fact.cost())?;
        if self.index.len() < fact.width() {
            self.index.resize_with(fact.width(), Default::default);
        }
        for (var, k) in fact.terms() {
            self.index[var.index()][usize::from(k.is_positive())].push(self.all.len());
        }
        self.all.push(fact);
        Ok(())
    }

    fn assume(&mut self, constraint: Constraint, budget: &mut Budget) -> Outcome<()> {
        if constraint.is_equality {
            self.add(constraint.linear.clone().negated(), budget)?;
        }
        self.add(constraint.linear, budget)
    }

    /// Forgets all but the first `count` facts.
    fn truncate(&mut self, count: usize) {
        for fact in self.all.drain(count..) {
            for (var, k) in fact.terms() {
                self.index[var.index()][usize::from(k.is_positive())].pop();
            }
        }
    }

    fn prove(&self, goal: Linear, budget: &mut Budget) -> Outcome<bool> {
        if self.is_plain(&goal) {
            return Ok(true);
        }
        // Breadth first, so that a direct proof is found however many facts there are.
        let most = TRIES + goal.terms().len();
        let mut goals = vec![goal];
        let mut tried = 0;
        while let Some(goal) = goals.get(tried).cloned() {
            tried += 1;
            let Some((var, mine)) = obstacle(&goal) else {
                continue;
            };
            let signs = self.index.get(var.index());
            for &place in signs.map_or(&[][..], |signs| &signs[usize::from(mine.is_positive())]) {
                let fact = &self.all[place];
                let theirs = fact.coefficient(var).expect("indexed under it");
                // A positive multiple of the goal, less a positive multiple of the fact.
                let rest = goal.cancel(mine, fact, theirs);
                budget.spend(rest.cost())?;
                if self.is_plain(&rest) {
                    return Ok(true);
                }
                if goals.len() < most && !goals.contains(&rest) {
                    goals.push(rest);
                }
            }
        }
        Ok(false)
    }

    fn is_plain(&self, goal: &Linear) -> bool {
        goal.is_nonnegative() && (self.domain.is_natural() || goal.is_constant())
    }

    /// Each candidate that holds of `arguments`, with the larger gap that can be proved.
    fn filter(
        &self,
        candidates: impl Iterator<Item = Ordering>,
        arguments: &[Linear],
        budget: &mut Budget,
    ) -> Outcome<Vec<Ordering>> {
        let mut kept = Vec::new();
        for strong in candidates {
            budget.spend(10)?;
            let weak = Ordering { gap: 0, ..strong };
            if self.prove(weak.on(arguments), budget)? {
                let strict = strong.gap > 0 && self.prove(strong.on(arguments), budget)?;
                kept.push(if strict { strong } else { weak });
            }
        }
        Ok(kept)
    }
}

/// A term that a proof has to cancel.
fn obstacle(goal: &Linear) -> Option<(Var, &Int)> {
    let negative = goal.terms().iter().find(|term| term.1.is_negative());
    negative.or(goal.terms().first()).map(|(var, k)| (*var, k))
}

fn pairs(larger: Range<usize>, smaller: Range<usize>) -> impl Iterator<Item = Ordering> {
    let row = move |larger| {
        let others = smaller.clone().filter(move |&smaller| smaller != larger);
        others.map(move |smaller| Ordering {
            larger,
            smaller,
            gap: 1,
        })
    };
    larger.flat_map(row)
}

/// `None` for a predicate that has no success yet.
type Relations = [Option<Vec<Ordering>>];

/// Assumes each goal in turn. What a branch of a disjunction knows is forgotten after it.
/// Returns false if the goals cannot succeed.
fn walk(
    goals: &[Goal],
    facts: &mut Facts,
    relations: &Relations,
    at_step: &mut impl FnMut(&Facts, &Goal, &mut Budget) -> Outcome<()>,
    budget: &mut Budget,
) -> Outcome<bool> {
    for goal in goals {
        match goal {
            Goal::Constraint(constraint) => facts.assume(constraint.clone(), budget)?,
            Goal::In(relation, arguments) => {
                for constraint in relation {
                    facts.assume(constraint.substitute(arguments), budget)?;
                }
            }
            Goal::Call(callee, arguments) => {
                let Some(orderings) = &relations[*callee] else {
                    return Ok(false);
                };
                for ordering in orderings {
                    facts.add(ordering.on(arguments), budget)?;
                }
            }
            Goal::Step(..) => at_step(facts, goal, budget)?,
            Goal::Or(branches) => {
                let known = facts.all.len();
                for branch in branches {
                    walk(branch, facts, relations, at_step, budget)?;
                    facts.truncate(known);
                }
            }
        }
    }
    Ok(true)
}

/// The least fixpoint of the clauses in this domain, which is finite.
pub fn relations(
    domain: Domain,
    arities: &[usize],
    clauses: &[Clause],
    budget: &mut Budget,
) -> Outcome<Vec<Vec<Constraint>>> {
    let mut relations: Vec<Option<Vec<Ordering>>> = vec![None; arities.len()];
    let mut callers = vec![Vec::new(); arities.len()];
    for (index, clause) in clauses.iter().enumerate() {
        for callee in clause.callees() {
            callers[callee].push(index);
        }
    }
    let mut queue: VecDeque<usize> = (0..clauses.len()).collect();
    let mut queued = vec![true; clauses.len()];
    while let Some(index) = queue.pop_front() {
        queued[index] = false;
        let Clause {
            predicate,
            head,
            body,
        } = &clauses[index];
        let mut facts = Facts::new(domain);
        budget.spend(10)?;
        if !walk(body, &mut facts, &relations, &mut |_, _, _| Ok(()), budget)? {
            continue;
        }
        let kept = Some(match &relations[*predicate] {
            Some(old) => facts.filter(old.iter().copied(), head, budget)?,
            None => facts.filter(pairs(0..head.len(), 0..head.len()), head, budget)?,
        });
        if relations[*predicate] != kept {
            relations[*predicate] = kept;
            for &caller in &callers[*predicate] {
                if !std::mem::replace(&mut queued[caller], true) {
                    queue.push_back(caller);
                }
            }
        }
    }
    let constraints = |relation: Option<Vec<Ordering>>| match relation {
        Some(orderings) => orderings.into_iter().map(Ordering::constraint).collect(),
        None => vec![Constraint::contradiction()],
    };
    Ok(relations.into_iter().map(constraints).collect())
}

/// The clause's steps, knowing only which arguments of the call are below which of the
/// head's.
pub fn steps(domain: Domain, clause: &Clause, budget: &mut Budget) -> Outcome<Vec<Step>> {
    let mut steps = Vec::new();
    let mut at_step = |facts: &Facts, goal: &Goal, budget: &mut Budget| {
        if let Goal::Step(to, arguments, tag) = goal {
            let both = [clause.head.as_slice(), arguments].concat();
            let candidates = pairs(0..clause.head.len(), clause.head.len()..both.len());
            let orderings = facts.filter(candidates, &both, budget)?;
            steps.push(Step {
                from: clause.predicate,
                to: *to,
                tag: *tag,
                constraints: orderings.into_iter().map(Ordering::constraint).collect(),
            });
        }
        Ok(())
    };
    walk(
        &clause.body,
        &mut Facts::new(domain),
        &[],
        &mut at_step,
        budget,
    )?;
    Ok(steps)
}
