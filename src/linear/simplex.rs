//! The simplex method on sparse integer rows. A tableau stays feasible between
//! questions, so each starts from where the last one ended.

use super::expression::{Constraint, Linear, Var};
use super::int::{Int, Ratio};
use crate::budget::{Budget, Outcome};

/// `scale * basic = value`, with `scale` positive and `value` over non-basic variables.
#[derive(Clone)]
struct Row {
    basic: Var,
    scale: Int,
    value: Linear,
}

#[derive(Clone, Copy)]
struct Variable {
    row: Option<u32>,
    nonnegative: bool,
}

/// The current point has every non-basic variable at 0. The problem's variables come
/// first, then one slack for each constraint, in order.
#[derive(Clone)]
pub struct Tableau {
    rows: Vec<Row>,
    variables: Vec<Variable>,
    width: usize,
    /// The slacks of the equalities that followed from earlier ones.
    dependent: Vec<Var>,
}

/// A direction from the current point: one non-basic variable goes up or down.
#[derive(Clone, Copy)]
pub struct Edge {
    column: Var,
    upwards: bool,
}

pub enum Minimum {
    At(Ratio),
    /// The objective falls for ever along this edge.
    Unbounded(Edge),
}

/// After this many pivots that go nowhere, Bland's rule takes over: it cannot cycle.
const STALLS_BEFORE_BLAND: usize = 40;

impl Tableau {
    /// A feasible tableau over the variables `0..width`, if there is one.
    pub fn new(
        width: usize,
        nonnegative: impl Fn(Var) -> bool,
        constraints: &[Constraint],
        budget: &mut Budget,
    ) -> Outcome<Option<Self>> {
        budget.spend(width / 4 + 10)?;
        let mut variables = Vec::with_capacity(width + constraints.len() + 1);
        variables.extend((0..width).map(|index| Variable {
            row: None,
            nonnegative: nonnegative(Var::new(index)),
        }));
        let rows = Vec::with_capacity(constraints.len() + 1);
        let mut tableau = Self {
            rows,
            variables,
            width,
            dependent: Vec::new(),
        };
        for constraint in constraints {
            budget.spend(constraint.linear.cost())?;
            tableau.push_row(Int::ONE, constraint.linear.clone());
        }
        for (index, constraint) in constraints.iter().enumerate() {
            if constraint.is_equality && !tableau.solve_equality(Var::new(width + index), budget)? {
                return Ok(None);
            }
        }
        for (index, constraint) in constraints.iter().enumerate() {
            tableau.variables[width + index].nonnegative = !constraint.is_equality;
        }
        Ok(tableau.find_feasible_point(budget)?.then_some(tableau))
    }

    fn push_row(&mut self, scale: Int, value: Linear) -> Var {
        let basic = Var::new(self.variables.len());
        self.variables.push(Variable {
            row: Some(self.rows.len() as u32),
            nonnegative: false,
        });
        self.rows.push(Row {
            basic,
            scale,
            value,
        });
        basic
    }

    fn place(&self, var: Var) -> Option<usize> {
        self.variables[var.index()].row.map(|row| row as usize)
    }

    fn is_bounded(&self, var: Var) -> bool {
        self.variables[var.index()].nonnegative
    }

    fn remove_row(&mut self, place: usize) -> Row {
        let row = self.rows.swap_remove(place);
        self.variables[row.basic.index()].row = None;
        if let Some(moved) = self.rows.get(place) {
            self.variables[moved.basic.index()].row = Some(place as u32);
        }
        row
    }

    /// Makes the basic `slack` 0 for good, by Gaussian elimination.
    fn solve_equality(&mut self, slack: Var, budget: &mut Budget) -> Outcome<bool> {
        let place = self.place(slack).expect("an unsolved equality is basic");
        let equation = self.remove_row(place).value;
        let pivots = equation.terms().iter().rev();
        let pivot = pivots.min_by_key(|(var, k)| (self.is_bounded(*var), !k.is_unit()));
        let Some(&(column, _)) = pivot else {
            self.dependent.push(slack);
            return Ok(equation.constant.is_zero());
        };
        let row = self.solve_for(column, &equation, budget)?;
        self.variables[column.index()].row = Some(self.rows.len() as u32);
        self.rows.push(row);
        Ok(true)
    }

    /// Removes `column` from every row by `equation = 0`, and returns its definition.
    fn solve_for(&mut self, column: Var, equation: &Linear, budget: &mut Budget) -> Outcome<Row> {
        let pivot = equation.coefficient(column).expect("a pivot is not 0");
        let scale = pivot.abs();
        budget.spend(self.rows.len() / 2 + equation.cost())?;
        for row in &mut self.rows {
            if let Some(coefficient) = row.value.coefficient(column) {
                row.value = row.value.cancel(coefficient, equation, pivot);
                row.scale = &row.scale * &scale;
                row.reduce();
                budget.spend(row.value.cost())?;
            }
        }
        let rest = equation.clone().without(column);
        Ok(Row {
            basic: column,
            scale,
            value: if pivot.is_positive() {
                rest.negated()
            } else {
                rest
            },
        })
    }

    fn pivot(&mut self, place: usize, column: Var, budget: &mut Budget) -> Outcome<()> {
        let row = &mut self.rows[place];
        let value = std::mem::replace(&mut row.value, Linear::constant(Int::ZERO));
        let leaving = row.basic;
        let equation = value.with_term(leaving, -&row.scale);
        self.rows[place] = self.solve_for(column, &equation, budget)?;
        self.variables[leaving.index()].row = None;
        self.variables[column.index()].row = Some(place as u32);
        Ok(())
    }

    /// Sets the violated bounds aside, and brings them back one at a time.
    fn find_feasible_point(&mut self, budget: &mut Budget) -> Outcome<bool> {
        let violated = |row: &&Row| self.is_bounded(row.basic) && row.value.constant.is_negative();
        let violated: Vec<Var> = self.rows.iter().filter(violated).map(|r| r.basic).collect();
        for var in &violated {
            self.variables[var.index()].nonnegative = false;
        }
        for var in violated {
            if !self.restore(var, budget)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Raises `var` to 0 or more, if the other bounds allow it, and bounds it.
    fn restore(&mut self, var: Var, budget: &mut Budget) -> Outcome<bool> {
        let mut stalls = 0;
        while let Some(place) = self.place(var)
            && self.rows[place].value.constant.is_negative()
        {
            let Some(edge) = self.improving_edge(place, true, stalls) else {
                return Ok(false);
            };
            let own = self.rows[place].distance(edge.column);
            let blocker = self.blocker(edge, budget)?;
            let nearer = blocker.filter(|(_, distance)| distance.compare(&own).is_lt());
            stalls += 1;
            self.pivot(nearer.map_or(place, |found| found.0), edge.column, budget)?;
        }
        self.variables[var.index()].nonnegative = true;
        Ok(true)
    }

    /// An edge along which the row's variable goes up (or down).
    fn improving_edge(&self, place: usize, upwards: bool, stalls: usize) -> Option<Edge> {
        let terms = self.rows[place].value.terms().iter();
        let mut usable =
            terms.filter(|(var, k)| k.is_positive() == upwards || !self.is_bounded(*var));
        let (column, coefficient) = if stalls < STALLS_BEFORE_BLAND {
            usable.rev().max_by_key(|(_, k)| k.bits())?
        } else {
            usable.next()?
        };
        Some(Edge {
            column: *column,
            upwards: coefficient.is_positive() == upwards,
        })
    }

    /// The row whose bound is met first along `edge`, and how far away that is.
    fn blocker(&self, edge: Edge, budget: &mut Budget) -> Outcome<Option<(usize, Ratio)>> {
        budget.spend(self.rows.len() / 2 + 2)?;
        let mut nearest: Option<(usize, Ratio)> = None;
        for (place, row) in self.rows.iter().enumerate() {
            if self.is_bounded(row.basic)
                && let Some(coefficient) = row.value.coefficient(edge.column)
                && coefficient.is_negative() == edge.upwards
            {
                let distance = row.distance(edge.column);
                if nearest.as_ref().is_none_or(|(other, least)| {
                    let tie = row.basic.cmp(&self.rows[*other].basic);
                    distance.compare(least).then(tie).is_lt()
                }) {
                    nearest = Some((place, distance));
                }
            }
        }
        Ok(nearest)
    }

    /// Lowers the unbounded basic `var`, to its minimum or, if `to_negative`, until it
    /// is below 0.
    fn lower(&mut self, var: Var, to_negative: bool, budget: &mut Budget) -> Outcome<Minimum> {
        let place = self.place(var).expect("an objective is basic");
        let mut stalls = 0;
        while !(to_negative && self.rows[place].value.constant.is_negative())
            && let Some(edge) = self.improving_edge(place, false, stalls)
        {
            let Some((blocker, distance)) = self.blocker(edge, budget)? else {
                return Ok(Minimum::Unbounded(edge));
            };
            stalls = if distance.numerator.is_zero() {
                stalls + 1
            } else {
                0
            };
            self.pivot(blocker, edge.column, budget)?;
        }
        Ok(Minimum::At(self.value(var)))
    }

    /// A positive scale, and that multiple of `linear` over the non-basic variables.
    fn express(&self, linear: &Linear) -> (Int, Linear) {
        let row = |var| self.place(var).map(|place| &self.rows[place]);
        let rows = linear.vars().filter_map(row);
        let scale = rows.fold(Int::ONE, |scale, row| scale.lcm(&row.scale));
        let mut constant = &linear.constant * &scale;
        let mut terms = Vec::with_capacity(4 * linear.terms().len());
        for (var, coefficient) in linear.terms() {
            let Some(row) = row(*var) else {
                terms.push((*var, coefficient * &scale));
                continue;
            };
            let factor = coefficient * &scale.div_floor(&row.scale);
            constant = &constant + &(&factor * &row.value.constant);
            terms.extend(row.value.terms().iter().map(|(v, k)| (*v, &factor * k)));
        }
        (scale, Linear::new(constant, terms))
    }

    fn optimise(&mut self, goal: &Linear, early: bool, budget: &mut Budget) -> Outcome<Minimum> {
        let (scale, value) = self.express(goal);
        budget.spend(goal.cost() + value.cost())?;
        let objective = self.push_row(scale, value);
        let minimum = self.lower(objective, early, budget)?;
        self.rows.pop();
        self.variables.pop();
        Ok(minimum)
    }

    /// Moves to a point where `objective` is least.
    pub fn minimise(&mut self, objective: &Linear, budget: &mut Budget) -> Outcome<Minimum> {
        self.optimise(objective, false, budget)
    }

    pub fn entails_nonnegative(&mut self, linear: &Linear, budget: &mut Budget) -> Outcome<bool> {
        Ok(self.optimise(linear, true, budget)?.is_nonnegative())
    }

    pub fn entails(&mut self, constraint: &Constraint, budget: &mut Budget) -> Outcome<bool> {
        let linear = &constraint.linear;
        Ok(self.entails_nonnegative(linear, budget)?
            && (!constraint.is_equality
                || self.entails_nonnegative(&linear.clone().negated(), budget)?))
    }

    /// Whether the equality that was given at `index` follows from those before it.
    pub fn was_dependent(&self, index: usize) -> bool {
        self.dependent.contains(&Var::new(self.width + index))
    }

    /// Drops the inequality that was given at `index` if the others entail it.
    pub fn drop_if_redundant(&mut self, index: usize, budget: &mut Budget) -> Outcome<bool> {
        let slack = Var::new(self.width + index);
        if self.place(slack).is_none() {
            let downwards = Edge {
                column: slack,
                upwards: false,
            };
            match self.blocker(downwards, budget)? {
                Some((place, distance)) if distance.numerator.is_zero() => {
                    self.pivot(place, slack, budget)?;
                }
                _ => return Ok(false),
            }
        }
        self.variables[slack.index()].nonnegative = false;
        if self.lower(slack, true, budget)?.is_nonnegative() {
            self.remove_row(self.place(slack).expect("an unbounded row stays basic"));
            return Ok(true);
        }
        let restored = self.restore(slack, budget)?;
        assert!(restored, "the constraints were satisfiable");
        Ok(false)
    }

    /// The value of `var` at the current point.
    pub fn value(&self, var: Var) -> Ratio {
        self.place(var).map_or(Ratio::ZERO, |place| {
            let row = &self.rows[place];
            Ratio::new(row.value.constant.clone(), row.scale.clone())
        })
    }

    /// How fast `var` grows along `edge`.
    pub fn slope(&self, var: Var, edge: Edge) -> Ratio {
        let (rate, scale) = match self.place(var).map(|place| &self.rows[place]) {
            Some(row) => match row.value.coefficient(edge.column) {
                Some(rate) => (rate.clone(), row.scale.clone()),
                None => return Ratio::ZERO,
            },
            None if var == edge.column => (Int::ONE, Int::ONE),
            None => return Ratio::ZERO,
        };
        Ratio::new(if edge.upwards { rate } else { -&rate }, scale)
    }
}

impl Minimum {
    fn is_nonnegative(&self) -> bool {
        matches!(self, Self::At(value) if !value.numerator.is_negative())
    }
}

impl Row {
    fn reduce(&mut self) {
        if !self.scale.is_one() {
            let divisor = self.value.content(&self.scale.gcd(&self.value.constant));
            self.value.divide(&divisor);
            self.scale = self.scale.div_floor(&divisor);
        }
    }

    /// How far `column` moves before this row is 0.
    fn distance(&self, column: Var) -> Ratio {
        let rate = self.value.coefficient(column).expect("the row moves");
        Ratio::new(self.value.constant.abs(), rate.abs())
    }
}
