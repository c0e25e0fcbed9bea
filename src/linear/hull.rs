//! Convex hull and widening, on polyhedra known by both generators and constraints.

use super::cone::Cone;
use super::expression::{Constraint, Linear, Var};
use super::int::{Int, Ratio};
use super::polyhedron::{Domain, Polyhedron};
use crate::budget::{Budget, Outcome};

/// A polyhedron as a cone one dimension up. A ray with a positive constant is a vertex,
/// that constant being its denominator; the others are directions.
#[derive(Clone, Default)]
pub struct Generators {
    pub lines: Vec<Linear>,
    pub rays: Vec<Linear>,
}

impl Generators {
    /// The generators of some constraints on `vars`; none at all if they cannot hold.
    pub fn of(
        domain: Domain,
        vars: &[Var],
        constraints: &[Constraint],
        budget: &mut Budget,
    ) -> Outcome<Self> {
        budget.spend(8 * vars.len())?;
        let mut cone;
        if domain.is_natural() {
            cone = Cone::orthant(vars);
        } else {
            cone = Cone::new(vars);
            cone.cut(&Linear::constant(Int::ONE), false, budget)?;
        }
        for equalities in [true, false] {
            for constraint in constraints.iter().filter(|c| c.is_equality == equalities) {
                cone.cut(&constraint.linear, equalities, budget)?;
            }
        }
        if cone.rays.iter().all(|ray| ray.vector.constant.is_zero()) {
            return Ok(Self::default());
        }
        Ok(Self {
            lines: cone.lines,
            rays: cone.rays.into_iter().map(|ray| ray.vector).collect(),
        })
    }

    /// The tuples that `arguments` give as their variables range over the domain.
    pub fn image(domain: Domain, arguments: &[Linear]) -> Self {
        let mut vertex = Vec::with_capacity(arguments.len());
        let mut entries = Vec::new();
        for (position, argument) in arguments.iter().enumerate() {
            let position = Var::new(position);
            vertex.push((position, argument.constant.clone()));
            entries.extend(argument.terms().iter().map(|(var, k)| (*var, position, k)));
        }
        entries.sort_by_key(|entry| entry.0);
        let columns = entries.chunk_by(|a, b| a.0 == b.0).map(|column| {
            let terms = column.iter().map(|&(_, position, k)| (position, k.clone()));
            Linear::new(Int::ZERO, terms.collect())
        });
        let mut image = Self::default();
        if domain.is_natural() {
            image.rays.extend(columns);
        } else {
            image.lines.extend(columns);
        }
        image.rays.push(Linear::new(Int::ONE, vertex));
        image
    }

    pub fn len(&self) -> usize {
        self.lines.len() + self.rays.len()
    }

    fn satisfy(&self, inequality: &Linear) -> bool {
        self.lines.iter().all(|l| l.dot(inequality).is_zero())
            && self.rays.iter().all(|r| !r.dot(inequality).is_negative())
    }

    /// The face on which a valid inequality is 0, as a flag for each ray.
    fn face(&self, inequality: &Linear) -> Vec<bool> {
        let touches = |ray: &Linear| ray.dot(inequality).is_zero();
        self.rays.iter().map(touches).collect()
    }

    /// Whether a face is more than directions.
    fn has_vertex(&self, face: &[bool]) -> bool {
        let mut rays = self.rays.iter().zip(face);
        rays.any(|(ray, &touches)| touches && ray.constant.is_positive())
    }
}

impl Polyhedron {
    pub fn generators(&self, vars: &[Var], budget: &mut Budget) -> Outcome<Generators> {
        if self.is_contradictory() {
            return Ok(Generators::default());
        }
        Generators::of(self.domain, vars, &self.constraints, budget)
    }
}

/// A polyhedron that grows by taking in generators.
#[derive(Clone)]
pub struct Hull {
    domain: Domain,
    vars: Vec<Var>,
    /// Each lay outside when it came, but may be redundant by now.
    generators: Generators,
    /// The valid constraints: its lines are the equalities and its rays the facets.
    dual: Cone,
}

impl Hull {
    pub fn bottom(domain: Domain, vars: Vec<Var>) -> Self {
        Self {
            domain,
            dual: Cone::new(&vars),
            vars,
            generators: Generators::default(),
        }
    }

    pub fn is_bottom(&self) -> bool {
        self.generators.rays.is_empty()
    }

    pub fn arity(&self) -> usize {
        self.vars.len()
    }

    pub fn equalities(&self) -> usize {
        self.dual.lines.len()
    }

    pub fn facets(&self) -> usize {
        self.dual.rays.len()
    }

    pub fn generators(&self) -> &Generators {
        &self.generators
    }

    pub fn contains(&self, other: &Generators, budget: &mut Budget) -> Outcome<bool> {
        budget.spend(other.len() * (self.equalities() + self.facets()))?;
        let all = || other.lines.iter().chain(&other.rays);
        let holds = |equation| all().all(|vector| vector.dot(equation).is_zero());
        Ok(self.dual.lines.iter().all(holds)
            && self.dual.rays.iter().all(|f| other.satisfy(&f.vector)))
    }

    /// Grows to the closed convex hull of `self` and `other`.
    pub fn join(&mut self, other: &Generators, budget: &mut Budget) -> Outcome<()> {
        for line in &other.lines {
            if self.dual.cut(line, true, budget)? {
                self.generators.lines.push(line.clone());
            }
        }
        // Directions go first, since they often make vertices redundant.
        for directions in [true, false] {
            for ray in &other.rays {
                if ray.constant.is_zero() == directions && self.dual.cut(ray, false, budget)? {
                    self.generators.rays.push(ray.clone());
                }
            }
        }
        Ok(())
    }

    /// The polyhedron of `constraints`, in the same space as `self`.
    pub fn with(&self, constraints: &[Constraint], budget: &mut Budget) -> Outcome<Self> {
        let generators = Generators::of(self.domain, &self.vars, constraints, budget)?;
        let mut hull = Self::bottom(self.domain, self.vars.clone());
        hull.join(&generators, budget)?;
        Ok(hull)
    }

    /// Constraints of which none is redundant, or implied by the domain.
    pub fn constraints(&self, budget: &mut Budget) -> Outcome<Vec<Constraint>> {
        if self.is_bottom() {
            return Ok(vec![Constraint::contradiction()]);
        }
        let rays = &self.generators.rays;
        budget.spend(rays.len() * (2 * self.facets() + self.vars.len() / 2))?;
        let mut result: Vec<Constraint> = Vec::new();
        let mut pivots = Vec::new();
        for line in &self.dual.lines {
            let equation = reduce(line.clone(), &result, &pivots, budget)?;
            let terms = equation.terms().iter();
            let pivot = terms.min_by_key(|(_, k)| !k.is_unit());
            pivots.push(pivot.expect("the equalities are independent").0);
            result.push(Constraint::zero(equation));
        }
        for facet in &self.dual.rays {
            let face = self.generators.face(&facet.vector);
            let bounds = |&var: &Var| {
                let mut rays = rays.iter().zip(&face);
                rays.all(|(ray, &touches)| ray.coefficient(var).is_none() == touches)
            };
            let implicit = self.domain.is_natural() && self.vars.iter().any(bounds);
            if !implicit && self.generators.has_vertex(&face) {
                let linear = reduce(facet.vector.clone(), &result, &pivots, budget)?;
                result.push(Constraint::nonnegative(linear));
            }
        }
        Ok(result)
    }

    /// The standard widening (Halbwachs) of `self` by `larger`: the constraints of
    /// `larger` that could stand for one of `self`, and those of `self` that still hold.
    pub fn widen(&self, larger: &Self, budget: &mut Budget) -> Outcome<Vec<Constraint>> {
        if self.is_bottom() {
            return larger.constraints(budget);
        }
        let rays = self.generators.rays.len();
        budget.spend(4 * larger.generators.len() * (self.facets() + larger.facets()))?;
        let facets = self.dual.rays.iter().map(|facet| &facet.vector);
        let mut faces: Vec<_> = facets.map(|f| self.generators.face(f)).collect();
        faces.retain(|face| self.generators.has_vertex(face));
        faces.push(vec![true; rays]);
        let equalities = larger.dual.lines.iter().cloned().map(Constraint::zero);
        let mut kept: Vec<_> = equalities.collect();
        for facet in &larger.dual.rays {
            if faces.contains(&self.generators.face(&facet.vector)) {
                kept.push(Constraint::nonnegative(facet.vector.clone()));
            }
        }
        // In the same affine space, those of `self` that hold are among the above.
        if self.equalities() != larger.equalities() {
            let own = self.constraints(budget)?.into_iter();
            kept.extend(own.filter(|c| !c.is_equality && larger.generators.satisfy(&c.linear)));
        }
        Ok(kept)
    }

    /// The greatest lower bound of `x - y` (or of `x` alone), if there is one.
    pub fn least_difference(&self, x: Var, y: Option<Var>) -> Option<Ratio> {
        let difference = |vector: &Linear| {
            let at = |var| vector.coefficient(var).unwrap_or(&Int::ZERO);
            at(x) - y.map_or(&Int::ZERO, at)
        };
        if self
            .generators
            .lines
            .iter()
            .any(|l| !difference(l).is_zero())
        {
            return None;
        }
        let mut least: Option<Ratio> = None;
        for ray in &self.generators.rays {
            let value = Ratio::new(difference(ray), ray.constant.clone());
            if !ray.constant.is_zero() {
                if least.as_ref().is_none_or(|old| value.compare(old).is_lt()) {
                    least = Some(value);
                }
            } else if value.numerator.is_negative() {
                return None;
            }
        }
        least
    }
}

/// Removes each pivot from `linear`, by the equation in the same place.
fn reduce(
    mut linear: Linear,
    equations: &[Constraint],
    pivots: &[Var],
    budget: &mut Budget,
) -> Outcome<Linear> {
    budget.spend(linear.cost() + pivots.len() / 2)?;
    for (equation, &pivot) in equations.iter().zip(pivots) {
        if let Some(mine) = linear.coefficient(pivot)
            && let Some(theirs) = equation.linear.coefficient(pivot)
        {
            linear = linear.cancel(mine, &equation.linear, theirs).primitive();
            budget.spend(linear.cost())?;
        }
    }
    Ok(linear)
}
