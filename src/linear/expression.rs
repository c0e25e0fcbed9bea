//! Sparse affine expressions with integer coefficients, and constraints on them.

use super::int::Int;
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Var(u32);

impl Var {
    pub fn new(index: usize) -> Self {
        Self(u32::try_from(index).expect("the foreign layer bounds variables"))
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// The variables `0..count`.
    pub fn first(count: usize) -> Vec<Self> {
        (0..count).map(Self::new).collect()
    }
}

/// `constant + Σ coefficient * variable`, ordered by variable, with no zero coefficient.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Linear {
    terms: Vec<(Var, Int)>,
    pub constant: Int,
}

impl Linear {
    /// Takes terms in any order, and adds up those on one variable.
    pub fn new(constant: Int, mut terms: Vec<(Var, Int)>) -> Self {
        if !terms.is_sorted_by(|a, b| a.0 < b.0) {
            terms.sort_unstable_by_key(|term| term.0);
            terms.dedup_by(|next, kept| {
                let same = next.0 == kept.0;
                if same {
                    kept.1 = &kept.1 + &next.1;
                }
                same
            });
        }
        terms.retain(|term| !term.1.is_zero());
        Self { terms, constant }
    }

    pub fn constant(constant: Int) -> Self {
        let terms = Vec::new();
        Self { terms, constant }
    }

    pub fn variable(var: Var) -> Self {
        Self::new(Int::ZERO, vec![(var, Int::ONE)])
    }

    /// `larger - smaller - gap`.
    pub fn difference(larger: Var, smaller: Var, gap: i64) -> Self {
        let terms = vec![(larger, Int::ONE), (smaller, Int::MINUS_ONE)];
        Self::new(Int::from(-gap), terms)
    }

    /// The sum of the variables.
    pub fn sum(vars: impl IntoIterator<Item = Var>) -> Self {
        let terms = vars.into_iter().map(|var| (var, Int::ONE));
        Self::new(Int::ZERO, terms.collect())
    }

    pub fn terms(&self) -> &[(Var, Int)] {
        &self.terms
    }

    pub fn vars(&self) -> impl DoubleEndedIterator<Item = Var> {
        self.terms.iter().map(|term| term.0)
    }

    /// One more than the highest variable.
    pub fn width(&self) -> usize {
        self.terms.last().map_or(0, |term| term.0.index() + 1)
    }

    pub fn is_constant(&self) -> bool {
        self.terms.is_empty()
    }

    /// Whether the value is at least 0 wherever every variable is.
    pub fn is_nonnegative(&self) -> bool {
        !self.constant.is_negative() && self.terms.iter().all(|term| term.1.is_positive())
    }

    #[inline]
    pub fn coefficient(&self, var: Var) -> Option<&Int> {
        if self.terms.len() > 8 {
            let place = self.terms.binary_search_by_key(&var, |term| term.0);
            return place.ok().map(|place| &self.terms[place].1);
        }
        let term = self.terms.iter().find(|term| term.0 == var);
        term.map(|term| &term.1)
    }

    /// Roughly the steps that making this expression took.
    pub fn cost(&self) -> usize {
        let terms: usize = self.terms.iter().map(|term| term.1.cost()).sum();
        4 + self.constant.cost() + terms
    }

    /// Adds a term on a variable that does not occur yet.
    pub fn with_term(mut self, var: Var, coefficient: Int) -> Self {
        let place = self.terms.partition_point(|term| term.0 < var);
        self.terms.insert(place, (var, coefficient));
        self
    }

    pub fn without(mut self, var: Var) -> Self {
        self.terms.retain(|term| term.0 != var);
        self
    }

    pub fn negated(mut self) -> Self {
        self.map(|n| -n);
        self
    }

    fn map(&mut self, change: impl Fn(&Int) -> Int) {
        self.constant = change(&self.constant);
        for term in &mut self.terms {
            term.1 = change(&term.1);
        }
    }

    /// Renames the variables, and drops those that get no name.
    pub fn renamed(mut self, name: impl Fn(Var) -> Option<Var>) -> Self {
        let rename = |term: &mut (Var, Int)| name(term.0).map(|var| term.0 = var).is_some();
        self.terms.retain_mut(rename);
        Self::new(self.constant, self.terms)
    }

    /// `a * x + b * y`, for `a` and `b` other than 0.
    pub fn combine(a: &Int, x: &Self, b: &Int, y: &Self) -> Self {
        let mut terms = Vec::with_capacity(x.terms.len() + y.terms.len());
        let (mut xs, mut ys) = (x.terms.as_slice(), y.terms.as_slice());
        while let ([(u, p), more_xs @ ..], [(v, q), more_ys @ ..]) = (xs, ys) {
            match u.cmp(v) {
                Ordering::Less => {
                    terms.push((*u, a * p));
                    xs = more_xs;
                }
                Ordering::Greater => {
                    terms.push((*v, b * q));
                    ys = more_ys;
                }
                Ordering::Equal => {
                    let sum = Int::combine(a, p, b, q);
                    if !sum.is_zero() {
                        terms.push((*u, sum));
                    }
                    (xs, ys) = (more_xs, more_ys);
                }
            }
        }
        terms.extend(xs.iter().map(|(u, p)| (*u, a * p)));
        terms.extend(ys.iter().map(|(v, q)| (*v, b * q)));
        let constant = Int::combine(a, &x.constant, b, &y.constant);
        Self { terms, constant }
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::combine(&Int::ONE, self, &Int::MINUS_ONE, other)
    }

    /// A positive multiple of `self` plus a multiple of `other`, such that a quantity
    /// worth `mine` in the one and `theirs` in the other is worth 0.
    pub fn cancel(&self, mine: &Int, other: &Self, theirs: &Int) -> Self {
        if theirs.is_positive() {
            Self::combine(theirs, self, &-mine, other)
        } else {
            Self::combine(&-theirs, self, mine, other)
        }
    }

    /// Replaces each variable `i` by `arguments[i]`.
    pub fn substitute(&self, arguments: &[Self]) -> Self {
        let length = self.vars().map(|var| arguments[var.index()].terms.len());
        let mut terms = Vec::with_capacity(length.sum());
        let mut constant = self.constant.clone();
        for (var, factor) in &self.terms {
            let argument = &arguments[var.index()];
            constant = &constant + &(factor * &argument.constant);
            terms.extend(argument.terms.iter().map(|(v, k)| (*v, factor * k)));
        }
        Self::new(constant, terms)
    }

    /// The scalar product, with the constant as one more coordinate.
    pub fn dot(&self, other: &Self) -> Int {
        let mut sum = &self.constant * &other.constant;
        let (mut xs, mut ys) = (self.terms.as_slice(), other.terms.as_slice());
        while let ([(u, p), more_xs @ ..], [(v, q), more_ys @ ..]) = (xs, ys) {
            if u == v {
                sum = &sum + &(p * q);
            }
            if u <= v {
                xs = more_xs;
            }
            if v <= u {
                ys = more_ys;
            }
        }
        sum
    }

    /// Whether `other - self` is never negative: on all points, or if `orthant` is set,
    /// on those with no negative coordinate.
    pub fn is_below(&self, other: &Self, orthant: bool) -> bool {
        if self.constant > other.constant {
            return false;
        }
        if !orthant {
            return self.terms == other.terms;
        }
        let (mut xs, mut ys) = (self.terms.as_slice(), other.terms.as_slice());
        while let ([(u, p), more_xs @ ..], [(v, q), more_ys @ ..]) = (xs, ys) {
            match u.cmp(v) {
                Ordering::Less if p.is_negative() => xs = more_xs,
                Ordering::Greater if q.is_positive() => ys = more_ys,
                Ordering::Equal if p <= q => (xs, ys) = (more_xs, more_ys),
                _ => return false,
            }
        }
        xs.iter().all(|term| term.1.is_negative()) && ys.iter().all(|term| term.1.is_positive())
    }

    /// The greatest common divisor of `seed` and the coefficients.
    pub fn content(&self, seed: &Int) -> Int {
        let mut gcd = seed.abs();
        for (_, coefficient) in &self.terms {
            if gcd.is_one() {
                break;
            }
            gcd = gcd.gcd(coefficient);
        }
        gcd
    }

    /// Divides by a divisor of the coefficients, rounding the constant down.
    pub fn divide(&mut self, divisor: &Int) {
        if !divisor.is_one() && !divisor.is_zero() {
            self.map(|n| n.div_floor(divisor));
        }
    }

    /// The smallest positive multiple that has integer coordinates.
    pub fn primitive(mut self) -> Self {
        self.divide(&self.content(&self.constant));
        self
    }
}

/// `linear = 0` or `linear >= 0`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Constraint {
    pub is_equality: bool,
    pub linear: Linear,
}

impl Constraint {
    pub fn zero(linear: Linear) -> Self {
        Self {
            is_equality: true,
            linear,
        }
    }

    pub fn nonnegative(linear: Linear) -> Self {
        Self {
            is_equality: false,
            linear,
        }
    }

    /// The one way in which the empty polyhedron is written.
    pub fn contradiction() -> Self {
        Self::nonnegative(Linear::constant(Int::MINUS_ONE))
    }

    pub fn substitute(&self, arguments: &[Linear]) -> Self {
        Self {
            is_equality: self.is_equality,
            linear: self.linear.substitute(arguments),
        }
    }
}
