//! The kernel's values to Prolog terms.

use super::term::{Result, Term, names};
use crate::budget::Status;
use crate::linear::{Constraint, Int, Linear};
use crate::loops::Loop;
use crate::ranking::Ranking;
use crate::sizes::Step;
use swipl_fli::functor_t;

/// Unifies `output` with the term that `put` builds.
pub fn unify(output: Term, put: impl FnOnce(Term) -> Result<()>) -> Result<bool> {
    let [term] = Term::fresh()?;
    put(term)?;
    Ok(output.unify(term))
}

/// A compound term whose arguments `put` fills in.
pub fn compound<const N: usize>(
    term: Term,
    functor: functor_t,
    put: impl FnOnce([Term; N]) -> Result<()>,
) -> Result<()> {
    Term::scoped(|arguments| {
        put(arguments)?;
        term.put_compound(functor, arguments)
    })
}

pub fn index(term: Term, index: usize) -> Result<()> {
    term.put_integer(&Int::from(index as i64))
}

pub fn boolean(term: Term, value: bool) -> Result<()> {
    term.put_atom(if value {
        names().truth
    } else {
        names().falsity
    })
}

pub fn status(term: Term, status: Status) -> Result<()> {
    term.put_atom(match status {
        Status::Exact => names().exact,
        Status::Exhausted => names().exhausted,
    })
}

pub fn tag(term: Term, tag: &i64) -> Result<()> {
    term.put_integer(&Int::from(*tag))
}

fn linear(term: Term, linear: &Linear) -> Result<()> {
    compound(term, names().e, |[constant, terms]| {
        constant.put_integer(&linear.constant)?;
        terms.put_list(linear.terms(), |monomial, (var, coefficient)| {
            if coefficient.is_one() {
                return index(monomial, var.index());
            }
            compound(monomial, names().times, |[factor, variable]| {
                factor.put_integer(coefficient)?;
                index(variable, var.index())
            })
        })
    })
}

pub fn constraints(term: Term, constraints: &[Constraint]) -> Result<()> {
    term.put_list(constraints, |term, constraint| {
        let functor = if constraint.is_equality {
            names().eq
        } else {
            names().ge
        };
        compound(term, functor, |[inner]| linear(inner, &constraint.linear))
    })
}

/// A list of measures, each as `[Position-Coefficient, ...]`.
pub fn measures(term: Term, measures: &[Linear]) -> Result<()> {
    term.put_list(measures, |term, measure| {
        term.put_list(measure.terms(), |term, (var, coefficient)| {
            compound(term, names().pair, |[position, factor]| {
                index(position, var.index())?;
                factor.put_integer(coefficient)
            })
        })
    })
}

pub fn step(term: Term, step: &Step) -> Result<()> {
    compound(term, names().step, |[from, to, label, relation]| {
        index(from, step.from)?;
        index(to, step.to)?;
        tag(label, &step.tag)?;
        constraints(relation, &step.constraints)
    })
}

pub fn cycle(term: Term, found: &Loop) -> Result<()> {
    compound(term, names().cycle, |[predicate, relation, tags]| {
        index(predicate, found.predicate)?;
        constraints(relation, &found.constraints)?;
        tags.put_list(&found.tags, tag)
    })
}

pub fn ranking(term: Term, ranking: &Ranking) -> Result<()> {
    compound(term, names().ranking, |[functions, tags]| {
        functions.put_list(&ranking.functions, |term, (&predicate, function)| {
            compound(term, names().pair, |[name, expression]| {
                index(name, predicate)?;
                linear(expression, function)
            })
        })?;
        tags.put_list(&ranking.tags, tag)
    })
}
