//! A conjunction of linear constraints.

use super::expression::{Constraint, Linear, Var};
use super::int::Int;
use super::simplex::Tableau;
use crate::budget::{Budget, Outcome};

/// The values that every variable takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Domain {
    /// Integers from 0. That bound is never written down.
    Natural,
    Integer,
    Rational,
}

impl Domain {
    pub fn is_natural(self) -> bool {
        self == Self::Natural
    }
}

/// Over `Natural` and `Integer`, an operation may drop points that are not integral.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polyhedron {
    pub(super) domain: Domain,
    pub(super) constraints: Vec<Constraint>,
    /// Known to be empty; there are then no constraints. `false` promises nothing.
    contradictory: bool,
}

impl Polyhedron {
    pub fn top(domain: Domain) -> Self {
        Self {
            domain,
            constraints: Vec::new(),
            contradictory: false,
        }
    }

    pub fn bottom(domain: Domain) -> Self {
        Self {
            contradictory: true,
            ..Self::top(domain)
        }
    }

    pub fn new(
        domain: Domain,
        constraints: impl IntoIterator<Item = Constraint>,
        budget: &mut Budget,
    ) -> Outcome<Self> {
        let mut polyhedron = Self::top(domain);
        for constraint in constraints {
            polyhedron.add(constraint, budget)?;
        }
        Ok(polyhedron)
    }

    pub fn is_contradictory(&self) -> bool {
        self.contradictory
    }

    /// The number of constraints.
    pub fn size(&self) -> usize {
        self.constraints.len()
    }

    pub fn into_constraints(self) -> Vec<Constraint> {
        if self.contradictory {
            return vec![Constraint::contradiction()];
        }
        self.constraints
    }

    /// Each occurrence of a variable.
    pub fn vars(&self) -> impl Iterator<Item = Var> {
        self.constraints.iter().flat_map(|c| c.linear.vars())
    }

    pub fn width(&self) -> usize {
        let widths = self.constraints.iter().map(|c| c.linear.width());
        widths.max().unwrap_or(0)
    }

    /// Meets `self` with a constraint, using only the tests that need no simplex.
    pub fn add(&mut self, mut new: Constraint, budget: &mut Budget) -> Outcome<()> {
        budget.spend(new.linear.cost() + self.size() / 2)?;
        if self.contradictory {
            return Ok(());
        }
        match self.normalise(&mut new) {
            Some(true) => {}
            Some(false) => *self = Self::bottom(self.domain),
            None if new.is_equality => {
                if !self.constraints.contains(&new) {
                    self.constraints.push(new);
                }
            }
            None => {
                let orthant = self.domain.is_natural();
                let implies =
                    |a: &Constraint, b: &Constraint| a.linear.is_below(&b.linear, orthant);
                if !self.constraints.iter().any(|old| implies(old, &new)) {
                    self.constraints
                        .retain(|old| old.is_equality || !implies(&new, old));
                    self.constraints.push(new);
                }
            }
        }
        Ok(())
    }

    /// Divides out common factors. Returns the constraint's truth, if that is plain.
    fn normalise(&self, constraint: &mut Constraint) -> Option<bool> {
        let Constraint {
            is_equality,
            linear,
        } = constraint;
        let sign = linear.constant.sign();
        if linear.is_constant() {
            return Some(if *is_equality {
                sign.is_eq()
            } else {
                sign.is_ge()
            });
        }
        if self.domain.is_natural() {
            let all = |test: fn(&Int) -> bool| linear.terms().iter().all(|term| test(&term.1));
            if sign.is_lt() && all(Int::is_negative) {
                return Some(false);
            }
            if sign.is_ge() && all(Int::is_positive) && (sign.is_gt() || !*is_equality) {
                return Some(!*is_equality);
            }
        }
        let mut divisor = linear.content(&Int::ZERO);
        if !divisor.is_one() {
            let common = divisor.gcd(&linear.constant);
            if self.domain == Domain::Rational {
                divisor = common;
            } else if *is_equality && common != divisor {
                return Some(false);
            }
            // The variable part is a multiple of `divisor`, so the constant rounds down.
            linear.divide(&divisor);
        }
        None
    }

    /// Adds `var = value`, for a variable that `value` does not hold.
    pub fn define(&mut self, var: Var, value: &Linear, budget: &mut Budget) -> Outcome<()> {
        let equation = value.clone().with_term(var, Int::MINUS_ONE);
        self.add(Constraint::zero(equation), budget)
    }

    /// Adds that the tuple `arguments` is a point of `relation`.
    pub fn add_instance<'a>(
        &mut self,
        relation: impl IntoIterator<Item = &'a Constraint>,
        arguments: &[Linear],
        budget: &mut Budget,
    ) -> Outcome<()> {
        for constraint in relation {
            self.add(constraint.substitute(arguments), budget)?;
        }
        if self.domain.is_natural() {
            for argument in arguments.iter().filter(|a| !a.is_nonnegative()) {
                self.add(Constraint::nonnegative(argument.clone()), budget)?;
            }
        }
        Ok(())
    }

    /// A tableau for questions on the variables `0..width`; `None` if `self` is empty.
    pub fn tableau(&self, width: usize, budget: &mut Budget) -> Outcome<Option<Tableau>> {
        if self.contradictory {
            return Ok(None);
        }
        let (width, natural) = (width.max(self.width()), self.domain.is_natural());
        Tableau::new(width, |_| natural, &self.constraints, budget)
    }

    pub fn is_satisfiable(&self, budget: &mut Budget) -> Outcome<bool> {
        Ok(self.tableau(0, budget)?.is_some())
    }

    pub fn entails(&self, others: &[Constraint], budget: &mut Budget) -> Outcome<bool> {
        let width = others.iter().map(|c| c.linear.width()).max().unwrap_or(0);
        if let Some(mut tableau) = self.tableau(width, budget)? {
            for other in others {
                if !tableau.entails(other, budget)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Decides emptiness, and drops each constraint that the others entail.
    pub fn minimise(&mut self, budget: &mut Budget) -> Outcome<()> {
        if self.size() < 2 {
            return Ok(());
        }
        let Some(mut tableau) = self.tableau(0, budget)? else {
            *self = Self::bottom(self.domain);
            return Ok(());
        };
        let mut redundant = vec![false; self.size()];
        for (index, constraint) in self.constraints.iter().enumerate().rev() {
            redundant[index] = if constraint.is_equality {
                tableau.was_dependent(index)
            } else {
                tableau.drop_if_redundant(index, budget)?
            };
        }
        let mut redundant = redundant.into_iter();
        self.constraints.retain(|_| redundant.next() == Some(false));
        Ok(())
    }
}
