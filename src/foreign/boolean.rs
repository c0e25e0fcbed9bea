//! The predicates on Pos; kernel.pl documents them.

use super::read;
use super::term::{Error, Result, Term, interrupted, names};
use super::write::{self, unify};
use crate::pos::{self, Diagram, Formula, Made, Manager, with_manager};
use std::convert::identity;

fn encode(formula: &Formula) -> Result<Vec<u8>> {
    let build = |m: &_| Ok(Diagram::encode(m, formula.build(m, &identity)?));
    Ok(with_manager(interrupted, build)?)
}

/// Passes the diagram of a formula to `work`, building it only if it is not one already.
fn with_diagram<T>(term: Term, work: impl FnOnce(Diagram) -> Result<T>) -> Result<T> {
    match term.diagram() {
        Some(diagram) => work(diagram),
        None => work(Diagram::new(&encode(&read::formula(term)?)?)),
    }
}

pub fn pos([formula, result]: [Term; 2]) -> Result<bool> {
    Ok(result.unify_diagram(&encode(&read::formula(formula)?)?))
}

fn distinct_variables(term: Term) -> Result<Vec<usize>> {
    let vars = term.list(read::boolean_variable)?;
    if !vars.is_sorted_by(|a, b| a < b) {
        let mut sorted = vars.clone();
        sorted.sort_unstable();
        if !sorted.is_sorted_by(|a, b| a < b) {
            return Err(Error::Domain(c"distinct_variables", term));
        }
    }
    Ok(vars)
}

pub fn exists([formula, keep, result]: [Term; 3]) -> Result<bool> {
    let (formula, keep) = (read::formula(formula)?, distinct_variables(keep)?);
    let project = |m: &_| Ok(Diagram::encode(m, pos::exists(m, &formula, &keep)?));
    Ok(result.unify_diagram(&with_manager(interrupted, project)?))
}

pub fn forall([formula, keep, result]: [Term; 3]) -> Result<bool> {
    let (formula, keep) = (read::formula(formula)?, distinct_variables(keep)?);
    let project = |m: &_| Ok(Diagram::encode(m, pos::forall(m, &formula, &keep)?));
    Ok(result.unify_diagram(&with_manager(interrupted, project)?))
}

pub fn entails([strong, weak]: [Term; 2]) -> Result<bool> {
    let (strong, weak) = (read::formula(strong)?, read::formula(weak)?);
    Ok(with_manager(interrupted, |m| {
        Ok(m.entails(strong.build(m, &identity)?, weak.build(m, &identity)?))
    })?)
}

pub fn consequences([formula, vars]: [Term; 2]) -> Result<bool> {
    match with_diagram(formula, |diagram| Ok(pos::consequences(diagram)))? {
        Some(entailed) => unify(vars, |term| term.put_list(entailed, write::index)),
        None => Ok(false),
    }
}

/// Unifies `result` with the function that `make` derives from that of `formula`.
fn derive(
    formula: Term,
    result: Term,
    make: impl for<'m> Fn(&'m Manager, Diagram) -> Made<'m>,
) -> Result<bool> {
    with_diagram(formula, |diagram| {
        let encoded = |m: &_| Ok(Diagram::encode(m, make(m, diagram)?));
        Ok(result.unify_diagram(&with_manager(interrupted, encoded)?))
    })
}

pub fn monotone([formula, result]: [Term; 2]) -> Result<bool> {
    derive(formula, result, pos::monotone)
}

pub fn weakened([formula, limit, result]: [Term; 3]) -> Result<bool> {
    let limit = read::count(limit)?;
    derive(formula, result, |m, f| pos::weakened(m, f, limit))
}

pub fn strengthened([formula, limit, result]: [Term; 3]) -> Result<bool> {
    let limit = read::count(limit)?;
    derive(formula, result, |m, f| pos::strengthened(m, f, limit))
}

pub fn minimal_models([formula, limit, models, complete]: [Term; 4]) -> Result<bool> {
    let limit = read::count(limit)?;
    let (found, all) = with_diagram(formula, |diagram| {
        Ok(with_manager(interrupted, |m| {
            pos::minimal_models(m, diagram, limit)
        })?)
    })?;
    let put = |term: Term| term.put_list(found, |t, model| t.put_list(model, write::index));
    Ok(unify(models, put)? && unify(complete, |term| write::boolean(term, all))?)
}

pub fn size([formula, size]: [Term; 2]) -> Result<bool> {
    let count = with_diagram(formula, |diagram| Ok(diagram.nodes().len()))?;
    unify(size, |term| write::index(term, count))
}

pub fn nodes([formula, root, nodes]: [Term; 3]) -> Result<bool> {
    let reference = |term: Term, number: usize| match number {
        0 | 1 => write::boolean(term, number == 1),
        _ => write::index(term, number - 2),
    };
    with_diagram(formula, |diagram| {
        let all: Vec<_> = diagram.nodes().enumerate().collect();
        let put = |term: Term| {
            term.put_list(all, |term, (number, node)| {
                write::compound(term, names().node, |[id, var, low, high]| {
                    write::index(id, number)?;
                    write::index(var, node.var)?;
                    reference(low, node.low)?;
                    reference(high, node.high)
                })
            })
        };
        Ok(unify(root, |term| reference(term, diagram.root()))? && unify(nodes, put)?)
    })
}
