//! Projection: Gaussian elimination while an equality allows it, then Fourier–Motzkin.

use super::expression::{Constraint, Linear, Var};
use super::int::Int;
use super::polyhedron::Polyhedron;
use crate::budget::{Budget, Outcome, Stop};

/// Simplex looks for redundant constraints once there are this many more than at its
/// last visit.
const GROWTH_BEFORE_SIMPLEX: usize = 8;
/// One elimination makes no more constraints than this, which bounds its memory.
const MOST_COMBINATIONS: usize = 1 << 18;

impl Polyhedron {
    /// Replaces `self` by its shadow on the variables to `keep`.
    pub fn project(&mut self, keep: impl Fn(Var) -> bool, budget: &mut Budget) -> Outcome<()> {
        while let Some((place, var)) = self.best_equality(&keep) {
            budget.spend(2 * self.size())?;
            self.substitute(place, var, budget)?;
        }
        let mut least = self.size();
        while let Some((var, growth)) = self.best_variable(&keep, budget)? {
            if growth > 0
                && self.size() + growth > least + GROWTH_BEFORE_SIMPLEX
                && self.size() > least
            {
                self.minimise(budget)?;
                least = self.size();
                continue;
            }
            self.eliminate(var, budget)?;
            least = least.min(self.size());
        }
        Ok(())
    }

    /// The shortest equality that holds an unwanted variable, and that variable.
    fn best_equality(&self, keep: impl Fn(Var) -> bool) -> Option<(usize, Var)> {
        let (place, equation) = (self.constraints.iter().enumerate())
            .filter(|(_, c)| c.is_equality && c.linear.vars().any(|var| !keep(var)))
            .min_by_key(|(_, c)| c.linear.terms().len())?;
        let terms = equation.linear.terms();
        let positive = terms.iter().filter(|term| term.1.is_positive()).count();
        // A variable that is alone on its side equals a sum, whose sign needs no constraint.
        let company = |k: &Int| {
            if k.is_positive() {
                positive
            } else {
                terms.len() - positive
            }
        };
        let unwanted = terms.iter().filter(|term| !keep(term.0));
        let (var, _) = unwanted.min_by_key(|(_, k)| (!k.is_unit(), company(k)))?;
        Some((place, *var))
    }

    fn take_constraints_on(&mut self, var: Var) -> Vec<Constraint> {
        let holds_var = |c: &mut Constraint| c.linear.coefficient(var).is_some();
        self.constraints.extract_if(.., holds_var).collect()
    }

    fn substitute(&mut self, place: usize, var: Var, budget: &mut Budget) -> Outcome<()> {
        let equation = self.constraints.remove(place).linear;
        let pivot = coefficient(&equation, var).clone();
        for mut constraint in self.take_constraints_on(var) {
            let linear = &constraint.linear;
            constraint.linear = linear.cancel(coefficient(linear, var), &equation, &pivot);
            self.add(constraint, budget)?;
        }
        if self.domain.is_natural() {
            let rest = equation.without(var);
            let value = if pivot.is_positive() {
                rest.negated()
            } else {
                rest
            };
            self.add(Constraint::nonnegative(value), budget)?;
        }
        Ok(())
    }

    /// The unwanted variable whose elimination adds the fewest constraints, and how many.
    fn best_variable(
        &self,
        keep: impl Fn(Var) -> bool,
        budget: &mut Budget,
    ) -> Outcome<Option<(Var, usize)>> {
        let terms = self.constraints.iter().flat_map(|c| c.linear.terms());
        let unwanted = terms.filter(|term| !keep(term.0));
        let mut bounds: Vec<(Var, bool)> = unwanted.map(|(v, k)| (*v, k.is_positive())).collect();
        budget.spend(self.size() + bounds.len())?;
        bounds.sort_unstable();
        let implicit = usize::from(self.domain.is_natural());
        let growths = bounds.chunk_by(|a, b| a.0 == b.0).map(|bounds| {
            let upper = bounds.partition_point(|bound| !bound.1);
            let made = (bounds.len() - upper + implicit) * upper;
            (bounds[0].0, made as i64 - bounds.len() as i64)
        });
        let best = growths.min_by_key(|(_, growth)| *growth);
        Ok(best.map(|(var, growth)| (var, usize::try_from(growth).unwrap_or(0))))
    }

    /// One Fourier–Motzkin step: each lower bound on `var` is at most each upper bound.
    fn eliminate(&mut self, var: Var, budget: &mut Budget) -> Outcome<()> {
        let bounds = self.take_constraints_on(var).into_iter().map(|c| c.linear);
        let (lower, upper): (Vec<_>, Vec<_>) =
            bounds.partition(|linear| coefficient(linear, var).is_positive());
        if lower.len() * upper.len() > MOST_COMBINATIONS {
            return Err(Stop::Exhausted);
        }
        for above in upper {
            for below in &lower {
                let sum = above.cancel(coefficient(&above, var), below, coefficient(below, var));
                self.add(Constraint::nonnegative(sum), budget)?;
            }
            if self.domain.is_natural() {
                self.add(Constraint::nonnegative(above.without(var)), budget)?;
            }
        }
        Ok(())
    }
}

fn coefficient(linear: &Linear, var: Var) -> &Int {
    linear.coefficient(var).expect("chosen for holding it")
}
