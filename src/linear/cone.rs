//! The double description method: the lines and extreme rays of a cone, as half-spaces
//! cut it. By duality the same steps find the facets of what some rays generate.
//!
//! A vector is a `Linear`, whose constant is one more coordinate.

use super::expression::{Linear, Var};
use super::int::Int;
use crate::budget::{Budget, Outcome, Stop};
use smallvec::{SmallVec, smallvec};

/// No cone has more rays than this, which bounds its memory.
const MOST_RAYS: usize = 1 << 17;

type Bits = SmallVec<[u64; 2]>;

#[derive(Clone)]
pub struct Ray {
    pub vector: Linear,
    /// The cuts on whose boundary the ray lies.
    touches: Bits,
}

#[derive(Clone)]
pub struct Cone {
    pub lines: Vec<Linear>,
    pub rays: Vec<Ray>,
    dimension: usize,
    half_spaces: usize,
    hyperplanes: usize,
}

impl Cone {
    /// The whole space.
    pub fn new(vars: &[Var]) -> Self {
        let mut lines = vec![Linear::constant(Int::ONE)];
        lines.extend(vars.iter().map(|&var| Linear::variable(var)));
        Self {
            dimension: lines.len(),
            lines,
            rays: Vec::new(),
            half_spaces: 0,
            hyperplanes: 0,
        }
    }

    /// The vectors with no negative coordinate.
    pub fn orthant(vars: &[Var]) -> Self {
        let mut cone = Self::new(vars);
        cone.half_spaces = cone.dimension;
        for (index, vector) in std::mem::take(&mut cone.lines).into_iter().enumerate() {
            let mut touches = cone.all_cuts();
            touches[index / 64] ^= 1 << (index % 64);
            cone.rays.push(Ray { vector, touches });
        }
        cone
    }

    /// Has room for the next cut too.
    fn all_cuts(&self) -> Bits {
        let mut bits: Bits = smallvec![u64::MAX; self.half_spaces / 64];
        bits.push((1 << (self.half_spaces % 64)) - 1);
        bits
    }

    /// Keeps the vectors whose product with `normal` is at least 0, or if `exactly`, is 0.
    /// Returns whether that removed any.
    pub fn cut(&mut self, normal: &Linear, exactly: bool, budget: &mut Budget) -> Outcome<bool> {
        budget.spend((self.lines.len() + self.rays.len() + 2) * (normal.cost() / 4))?;
        let crossing = self.lines.iter().position(|l| !l.dot(normal).is_zero());
        if let Some(place) = crossing {
            self.cut_line(place, normal, exactly, budget)?;
        } else if !self.cut_rays(normal, exactly, budget)? {
            return Ok(false);
        }
        if exactly {
            self.hyperplanes += 1;
        } else {
            self.half_spaces += 1;
            if self.half_spaces.is_multiple_of(64) {
                self.rays.iter_mut().for_each(|ray| ray.touches.push(0));
            }
        }
        Ok(true)
    }

    /// Slides everything else along one line until it lies on the boundary.
    fn cut_line(
        &mut self,
        place: usize,
        normal: &Linear,
        exactly: bool,
        budget: &mut Budget,
    ) -> Outcome<()> {
        let line = self.lines.remove(place);
        let height = line.dot(normal);
        let rays = self.rays.iter_mut().map(|ray| &mut ray.vector);
        for vector in self.lines[place..].iter_mut().chain(rays) {
            let own = vector.dot(normal);
            if !own.is_zero() {
                *vector = vector.cancel(&own, &line, &height).primitive();
                budget.spend(vector.cost())?;
            }
        }
        if !exactly {
            for ray in &mut self.rays {
                ray.touch(self.half_spaces);
            }
            self.rays.push(Ray {
                vector: if height.is_positive() {
                    line
                } else {
                    line.negated()
                },
                touches: self.all_cuts(),
            });
        }
        Ok(())
    }

    fn cut_rays(&mut self, normal: &Linear, exactly: bool, budget: &mut Budget) -> Outcome<bool> {
        let stays = |height: &Int| height.is_zero() || (!exactly && height.is_positive());
        let heights: SmallVec<[Int; 16]> = self.rays.iter().map(|r| r.vector.dot(normal)).collect();
        if heights.iter().all(stays) {
            return Ok(false);
        }
        let mut made = Vec::new();
        let on_side = |test: fn(&Int) -> bool| -> SmallVec<[usize; 16]> {
            (0..heights.len()).filter(|&i| test(&heights[i])).collect()
        };
        let (inside, outside) = (on_side(Int::is_positive), on_side(Int::is_negative));
        for &out in &outside {
            budget.spend(inside.len() / 2)?;
            for &within in &inside {
                if let Some(touches) = self.common_edge(within, out, budget)? {
                    let (a, b) = (&self.rays[within].vector, &self.rays[out].vector);
                    let vector = a.cancel(&heights[within], b, &heights[out]).primitive();
                    budget.spend(2 * vector.cost())?;
                    made.push(Ray { vector, touches });
                }
            }
            if self.rays.len() + made.len() > MOST_RAYS {
                return Err(Stop::Exhausted);
            }
        }
        if !exactly {
            let on_boundary = self.rays.iter_mut().zip(&heights).filter(|r| r.1.is_zero());
            for ray in on_boundary.map(|r| r.0).chain(&mut made) {
                ray.touch(self.half_spaces);
            }
        }
        let mut heights = heights.iter();
        self.rays.retain(|_| heights.next().is_some_and(stays));
        self.rays.append(&mut made);
        Ok(true)
    }

    /// The cuts that two rays share, if they are adjacent: no third ray touches them all.
    fn common_edge(&self, a: usize, b: usize, budget: &mut Budget) -> Outcome<Option<Bits>> {
        let pairs = || self.rays[a].touches.iter().zip(&self.rays[b].touches);
        let shared: u32 = pairs().map(|(a, b)| (a & b).count_ones()).sum();
        // A face of two rays is cut out by at least this many independent boundaries.
        if shared as usize + self.hyperplanes + self.lines.len() + 2 < self.dimension {
            return Ok(None);
        }
        budget.spend(1 + self.rays.len() / 4)?;
        let common: Bits = pairs().map(|(a, b)| a & b).collect();
        let covers = |ray: &Ray| common.iter().zip(&ray.touches).all(|(c, t)| c & !t == 0);
        let mut rays = self.rays.iter().enumerate();
        let blocked = rays.any(|(index, ray)| covers(ray) && index != a && index != b);
        Ok((!blocked).then_some(common))
    }
}

impl Ray {
    fn touch(&mut self, cut: usize) {
        self.touches[cut / 64] |= 1 << (cut % 64);
    }
}
