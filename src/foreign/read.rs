//! Prolog terms to the kernel's values. Every index is checked here, and only here.

use super::term::{Error, Result, Term, names};
use crate::budget::Budget;
use crate::linear::{Constraint, Domain, Int, Linear, Var};
use crate::loops::Loop;
use crate::pos::Formula;
use crate::ranking::Procedure;
use crate::sizes::{Clause, Goal, Step};

/// Variables are below this.
pub const MOST_VARIABLES: usize = 1 << 24;
const MOST_ARGUMENTS: usize = 1 << 16;
/// Nested terms are read, run and dropped by recursion on the C stack.
const DEEPEST_GOAL: usize = 2_500;
const DEEPEST_FORMULA: usize = 10_000;

/// An integer in `0..limit`.
pub fn index(term: Term, limit: usize, what: &'static std::ffi::CStr) -> Result<usize> {
    let index = match term.integer()? {
        Int::Small(small) => usize::try_from(small).ok(),
        Int::Big(_) => None,
    };
    index
        .filter(|&index| index < limit)
        .ok_or(Error::Domain(what, term))
}

/// A natural number; one beyond a machine word is as good as the largest within it.
pub fn count(term: Term) -> Result<usize> {
    match term.integer()? {
        number if number.is_negative() => Err(Error::Type(c"nonneg", term)),
        Int::Small(small) => Ok(usize::try_from(small).unwrap_or(usize::MAX)),
        Int::Big(_) => Ok(usize::MAX),
    }
}

pub fn budget(term: Term) -> Result<Budget> {
    Ok(Budget::new(count(term)? as u64, super::term::interrupted))
}

pub fn variable(term: Term, width: usize) -> Result<Var> {
    index(term, width, c"kernel_variable").map(Var::new)
}

pub fn arity(term: Term) -> Result<usize> {
    index(term, MOST_ARGUMENTS, c"kernel_arity")
}

fn predicate(term: Term, arities: &[usize]) -> Result<usize> {
    index(term, arities.len(), c"kernel_predicate")
}

fn tag(term: Term) -> Result<i64> {
    match term.integer()? {
        Int::Small(tag) => Ok(tag),
        Int::Big(_) => Err(Error::Domain(c"kernel_tag", term)),
    }
}

pub fn domain(term: Term) -> Result<Domain> {
    match term.atom() {
        Some(atom) if atom == names().natural => Ok(Domain::Natural),
        Some(atom) if atom == names().integer => Ok(Domain::Integer),
        Some(_) => Err(Error::Domain(c"kernel_domain", term)),
        None => Err(Error::Type(c"atom", term)),
    }
}

pub fn procedure(term: Term) -> Result<Procedure> {
    match term.atom() {
        Some(atom) if atom == names().simple => Ok(Procedure::Simple),
        Some(atom) if atom == names().svg => Ok(Procedure::Svg),
        Some(_) => Err(Error::Domain(c"kernel_procedure", term)),
        None => Err(Error::Type(c"atom", term)),
    }
}

fn linear(term: Term, width: usize) -> Result<Linear> {
    if term.functor() != Some(names().e) {
        return Err(Error::Type(c"kernel_expression", term));
    }
    let monomial = |term: Term| {
        if term.is_integer() {
            Ok((variable(term, width)?, Int::ONE))
        } else if term.functor() == Some(names().times) {
            term.unpack(|[factor, var]| Ok((variable(var, width)?, factor.integer()?)))
        } else {
            Err(Error::Type(c"kernel_monomial", term))
        }
    };
    term.unpack(|[constant, terms]| Ok(Linear::new(constant.integer()?, terms.list(monomial)?)))
}

fn constraint(term: Term, width: usize) -> Result<Constraint> {
    let make = match term.functor() {
        Some(functor) if functor == names().eq => Constraint::zero,
        Some(functor) if functor == names().ge => Constraint::nonnegative,
        _ => return Err(Error::Type(c"kernel_constraint", term)),
    };
    term.unpack(|[expression]| linear(expression, width))
        .map(make)
}

/// Constraints on the variables `0..width`.
pub fn constraints(term: Term, width: usize) -> Result<Vec<Constraint>> {
    term.list(|term| constraint(term, width))
}

fn expressions(term: Term) -> Result<Vec<Linear>> {
    term.list(|term| linear(term, MOST_VARIABLES))
}

/// A predicate, and as many expressions as it has arguments.
fn atom(name: Term, arguments: Term, arities: &[usize]) -> Result<(usize, Vec<Linear>)> {
    let (predicate, all) = (predicate(name, arities)?, expressions(arguments)?);
    if all.len() != arities[predicate] {
        return Err(Error::Domain(c"kernel_arguments", arguments));
    }
    Ok((predicate, all))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Calls {
    Allowed,
    Forbidden,
}

pub fn clauses(term: Term, arities: &[usize], calls: Calls) -> Result<Vec<Clause>> {
    term.list(|term| {
        if term.functor() != Some(names().clause) {
            return Err(Error::Type(c"kernel_clause", term));
        }
        term.unpack(|[name, arguments, body]| {
            let (predicate, head) = atom(name, arguments, arities)?;
            let body = goals(body, arities, calls, DEEPEST_GOAL)?;
            Ok(Clause {
                predicate,
                head,
                body,
            })
        })
    })
}

fn goals(term: Term, arities: &[usize], calls: Calls, depth: usize) -> Result<Vec<Goal>> {
    let depth = depth
        .checked_sub(1)
        .ok_or(Error::Resource(c"kernel_nesting"))?;
    term.list(|term| {
        if term.functor() != Some(names().either) {
            return leaf(term, arities, calls);
        }
        term.unpack(|[left, right]| {
            let mut branches = Vec::new();
            for side in [left, right] {
                let mut goals = goals(side, arities, calls, depth)?;
                match goals.as_mut_slice() {
                    [Goal::Or(inner)] => branches.append(inner),
                    _ => branches.push(goals),
                }
            }
            Ok(Goal::Or(branches))
        })
    })
}

#[inline(never)] // Keeps the frames of the recursion small.
fn leaf(term: Term, arities: &[usize], calls: Calls) -> Result<Goal> {
    let names = names();
    match term.functor() {
        Some(f) if f == names.eq || f == names.ge => {
            constraint(term, MOST_VARIABLES).map(Goal::Constraint)
        }
        Some(f) if f == names.within => term.unpack(|[relation, arguments]| {
            let arguments = expressions(arguments)?;
            Ok(Goal::In(constraints(relation, arguments.len())?, arguments))
        }),
        Some(f) if f == names.rel && calls == Calls::Allowed => term.unpack(|[name, arguments]| {
            atom(name, arguments, arities).map(|(callee, all)| Goal::Call(callee, all))
        }),
        Some(f) if f == names.step_goal => term.unpack(|[name, arguments, label]| {
            let (callee, all) = atom(name, arguments, arities)?;
            Ok(Goal::Step(callee, all, tag(label)?))
        }),
        _ => Err(Error::Type(c"kernel_goal", term)),
    }
}

pub fn steps(term: Term, arities: &[usize]) -> Result<Vec<Step>> {
    term.list(|term| {
        if term.functor() != Some(names().step) {
            return Err(Error::Type(c"kernel_step", term));
        }
        term.unpack(|[from, to, label, relation]| {
            let (from, to) = (predicate(from, arities)?, predicate(to, arities)?);
            Ok(Step {
                from,
                to,
                tag: tag(label)?,
                constraints: constraints(relation, arities[from] + arities[to])?,
            })
        })
    })
}

pub fn loops(term: Term, arities: &[usize]) -> Result<Vec<Loop>> {
    term.list(|term| {
        if term.functor() != Some(names().cycle) {
            return Err(Error::Type(c"kernel_loop", term));
        }
        term.unpack(|[name, relation, tags]| {
            let predicate = predicate(name, arities)?;
            Ok(Loop {
                predicate,
                constraints: constraints(relation, 2 * arities[predicate])?,
                tags: tags.list(tag)?,
            })
        })
    })
}

pub fn boolean_variable(term: Term) -> Result<usize> {
    variable(term, MOST_VARIABLES).map(Var::index)
}

pub fn formula(term: Term) -> Result<Formula<'static>> {
    nested_formula(term, DEEPEST_FORMULA)
}

fn nested_formula(term: Term, depth: usize) -> Result<Formula<'static>> {
    let depth = depth.checked_sub(1).ok_or(Error::Resource(c"bdd_nodes"))?;
    let inner = |term| nested_formula(term, depth);
    let names = names();
    match term.functor() {
        Some(f) if f == names.and || f == names.or => {
            let all = term.unpack(|[operands]| operands.list(inner))?;
            Ok(if f == names.and {
                Formula::And(all)
            } else {
                Formula::Or(all)
            })
        }
        Some(f) if f == names.implies || f == names.iff => {
            let both = term.unpack(|[left, right]| Ok(Box::new([inner(left)?, inner(right)?])))?;
            Ok(if f == names.iff {
                Formula::Iff(both)
            } else {
                Formula::Implies(both)
            })
        }
        Some(f) if f == names.apply => application(term),
        _ => simple_formula(term),
    }
}

#[inline(never)]
fn simple_formula(term: Term) -> Result<Formula<'static>> {
    match term.atom() {
        None if term.is_integer() => boolean_variable(term).map(Formula::Variable),
        Some(atom) if atom == names().truth => Ok(Formula::And(Vec::new())),
        Some(atom) if atom == names().falsity => Ok(Formula::Or(Vec::new())),
        _ => term
            .diagram()
            .map(Formula::Diagram)
            .ok_or(Error::Type(c"pos_formula", term)),
    }
}

#[inline(never)]
fn application(term: Term) -> Result<Formula<'static>> {
    term.unpack(|[function, arguments]| {
        let conjunction = |term: Term| {
            let mut vars = smallvec::SmallVec::new();
            term.each(|var| boolean_variable(var).map(|var| vars.push(var)))?;
            Ok(vars)
        };
        let all = arguments.list(conjunction)?;
        let Some(diagram) = function.diagram() else {
            let is_constant = function.atom().is_some();
            return if is_constant {
                simple_formula(function)
            } else {
                Err(Error::Type(c"pos", function))
            };
        };
        if diagram.nodes().any(|node| node.var >= all.len()) {
            return Err(Error::Domain(c"kernel_arguments", arguments));
        }
        Ok(Formula::Apply(diagram, all))
    })
}
