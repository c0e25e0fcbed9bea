//! The predicates on sizes, loops, rankings and polyhedra; kernel.pl documents them.

use super::read::{self, Calls, MOST_VARIABLES};
use super::term::{Error, Result, Term, interrupted};
use super::write::{self, unify};
use crate::budget::{Budget, Status};
use crate::linear::{Domain, Hull, Polyhedron, Var};
use crate::{loops, ranking as rank, sizes};

fn unify_status(output: Term, status: Status) -> Result<bool> {
    unify(output, |term| write::status(term, status))
}

fn unlimited() -> Budget {
    Budget::new(u64::MAX, interrupted)
}

pub fn size_relations(
    [domain, arities, clauses, widening, budget, polys, status]: [Term; 7],
) -> Result<bool> {
    let (domain, arities) = (read::domain(domain)?, arities.list(read::arity)?);
    let clauses = read::clauses(clauses, &arities, Calls::Allowed)?;
    let period = read::count(widening)?;
    if period == 0 {
        return Err(Error::Type(c"positive_integer", widening));
    }
    let budget = &mut read::budget(budget)?;
    let (relations, outcome) = sizes::size_relations(domain, &arities, clauses, period, budget)?;
    let put = |term: Term| term.put_list(&relations, |t, one| write::constraints(t, one));
    Ok(unify(polys, put)? && unify_status(status, outcome)?)
}

pub fn size_steps([domain, arities, clauses, budget, steps, status]: [Term; 6]) -> Result<bool> {
    let (domain, arities) = (read::domain(domain)?, arities.list(read::arity)?);
    let clauses = read::clauses(clauses, &arities, Calls::Forbidden)?;
    let (found, outcome) = sizes::size_steps(domain, clauses, &mut read::budget(budget)?)?;
    Ok(unify(steps, |term| term.put_list(&found, write::step))? && unify_status(status, outcome)?)
}

pub fn binary_clauses([arities, steps, budget, loops, status]: [Term; 5]) -> Result<bool> {
    let arities = arities.list(read::arity)?;
    let steps = read::steps(steps, &arities)?;
    let (found, outcome) = loops::binary_clauses(&arities, &steps, &mut read::budget(budget)?)?;
    Ok(unify(loops, |term| term.put_list(&found, write::cycle))? && unify_status(status, outcome)?)
}

pub fn decreasing_sets([inf, arities, loops, budget, sets, status]: [Term; 6]) -> Result<bool> {
    let (inf, arities) = (read::procedure(inf)?, arities.list(read::arity)?);
    let loops = read::loops(loops, &arities)?;
    let (found, outcome) =
        rank::decreasing_sets(inf, &arities, &loops, &mut read::budget(budget)?)?;
    let put = |term: Term| term.put_list(&found, |t, one| write::measures(t, one));
    Ok(unify(sets, put)? && unify_status(status, outcome)?)
}

pub fn decreasing([chk, arity, poly, positions]: [Term; 4]) -> Result<bool> {
    let (chk, arity) = (read::procedure(chk)?, read::arity(arity)?);
    let constraints = read::constraints(poly, 2 * arity)?;
    let positions = positions.list(|term| read::variable(term, arity))?;
    Ok(rank::is_decreasing(
        chk,
        arity,
        &constraints,
        &positions,
        &mut unlimited(),
    )?)
}

pub fn ranking([domain, arities, steps, budget, rankings, remaining]: [Term; 6]) -> Result<bool> {
    let (domain, arities) = (read::domain(domain)?, arities.list(read::arity)?);
    let steps = read::steps(steps, &arities)?;
    let (found, tags) = rank::ranking(domain, &arities, &steps, &mut read::budget(budget)?)?;
    Ok(
        unify(rankings, |term| term.put_list(&found, write::ranking))?
            && unify(remaining, |term| term.put_list(&tags, write::tag))?,
    )
}

fn polyhedron(term: Term) -> Result<Polyhedron> {
    let constraints = read::constraints(term, MOST_VARIABLES)?;
    Ok(Polyhedron::new(
        Domain::Rational,
        constraints,
        &mut unlimited(),
    )?)
}

fn unify_polyhedron(output: Term, polyhedron: Polyhedron) -> Result<bool> {
    unify(output, |term| {
        write::constraints(term, &polyhedron.into_constraints())
    })
}

pub fn satisfiable([poly]: [Term; 1]) -> Result<bool> {
    Ok(polyhedron(poly)?.is_satisfiable(&mut unlimited())?)
}

pub fn entails([strong, weak]: [Term; 2]) -> Result<bool> {
    let (strong, weak) = (
        polyhedron(strong)?,
        read::constraints(weak, MOST_VARIABLES)?,
    );
    Ok(strong.entails(&weak, &mut unlimited())?)
}

pub fn project([poly, keep, shadow]: [Term; 3]) -> Result<bool> {
    let mut result = polyhedron(poly)?;
    let mut keep = keep.list(|term| read::variable(term, MOST_VARIABLES))?;
    keep.sort_unstable();
    result.project(|var| keep.binary_search(&var).is_ok(), &mut unlimited())?;
    result.minimise(&mut unlimited())?;
    unify_polyhedron(shadow, result)
}

pub fn hull([a, b, hull]: [Term; 3]) -> Result<bool> {
    let parts = [polyhedron(a)?, polyhedron(b)?];
    unify_polyhedron(
        hull,
        Polyhedron::hull(Domain::Rational, &parts, &mut unlimited())?,
    )
}

pub fn widen([a, b, widened]: [Term; 3]) -> Result<bool> {
    let (a, b, budget) = (polyhedron(a)?, polyhedron(b)?, &mut unlimited());
    let mut vars: Vec<Var> = a.vars().chain(b.vars()).collect();
    vars.sort_unstable();
    vars.dedup();
    let mut smaller = Hull::bottom(Domain::Rational, vars.clone());
    smaller.join(&a.generators(&vars, budget)?, budget)?;
    let mut larger = smaller.clone();
    larger.join(&b.generators(&vars, budget)?, budget)?;
    let mut result = Polyhedron::new(Domain::Rational, smaller.widen(&larger, budget)?, budget)?;
    result.minimise(budget)?;
    unify_polyhedron(widened, result)
}
