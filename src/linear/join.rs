//! Upper bounds of several polyhedra that are known by their constraints.

use super::expression::{Constraint, Var};
use super::hull::{Generators, Hull};
use super::polyhedron::{Domain, Polyhedron};
use crate::budget::{Budget, Outcome};
use std::collections::BTreeSet;

impl Polyhedron {
    /// The closed convex hull. A block of variables that every part constrains alike,
    /// and ties to no other, is a factor of the result and is left out of the work.
    pub fn hull(domain: Domain, parts: &[Self], budget: &mut Budget) -> Outcome<Self> {
        let parts: Vec<&Self> = parts.iter().filter(|p| !p.is_contradictory()).collect();
        let Some(first) = parts.first() else {
            return Ok(Self::bottom(domain));
        };
        let varying = varying_variables(&parts, budget)?;
        let varies = |c: &&Constraint| c.linear.vars().any(|var| varying.contains(&var));
        let vars: Vec<Var> = varying.iter().copied().collect();
        let mut hull = Hull::bottom(domain, vars.clone());
        for part in &parts {
            let own: Vec<Constraint> = part.constraints.iter().filter(varies).cloned().collect();
            hull.join(&Generators::of(domain, &vars, &own, budget)?, budget)?;
        }
        let shared = first.constraints.iter().filter(|c| !varies(c)).cloned();
        let mut result = Self::new(domain, shared, budget)?;
        if !result.is_satisfiable(budget)? {
            return Ok(Self::bottom(domain));
        }
        for constraint in hull.constraints(budget)? {
            result.add(constraint, budget)?;
        }
        Ok(result)
    }

    /// The constraints of any part that every part entails: coarser than the hull, but
    /// polynomial.
    pub fn weak_join(domain: Domain, parts: &[Self], budget: &mut Budget) -> Outcome<Self> {
        let mut candidates = BTreeSet::new();
        for constraint in parts.iter().flat_map(|part| &part.constraints) {
            candidates.insert(constraint.linear.clone());
            if constraint.is_equality {
                candidates.insert(constraint.linear.clone().negated());
            }
        }
        let width = parts.iter().map(Self::width).max().unwrap_or(0);
        for part in parts {
            if let Some(mut tableau) = part.tableau(width, budget)? {
                for candidate in std::mem::take(&mut candidates) {
                    if tableau.entails_nonnegative(&candidate, budget)? {
                        candidates.insert(candidate);
                    }
                }
            }
        }
        let mut result = Self::top(domain);
        while let Some(linear) = candidates.pop_first() {
            let is_equality = candidates.remove(&linear.clone().negated());
            result.add(
                Constraint {
                    is_equality,
                    linear,
                },
                budget,
            )?;
        }
        result.minimise(budget)?;
        Ok(result)
    }
}

/// The variables of the constraints that some part lacks, and all those tied to them.
fn varying_variables(parts: &[&Polyhedron], budget: &mut Budget) -> Outcome<BTreeSet<Var>> {
    let mut varying = BTreeSet::new();
    let mut shared = Vec::new();
    for (index, part) in parts.iter().enumerate() {
        for constraint in &part.constraints {
            budget.spend(parts.len() * (1 + part.size() / 4))?;
            if !parts.iter().all(|p| p.constraints.contains(constraint)) {
                varying.extend(constraint.linear.vars());
            } else if index == 0 {
                shared.push(&constraint.linear);
            }
        }
    }
    loop {
        budget.spend(4 * shared.len())?;
        let before = shared.len();
        shared.retain(|linear| {
            let tied = linear.vars().any(|var| varying.contains(&var));
            if tied {
                varying.extend(linear.vars());
            }
            !tied
        });
        if shared.len() == before {
            return Ok(varying);
        }
    }
}
