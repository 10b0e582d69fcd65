use std::sync::Arc;

use jobs::Control;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use crate::permutation::check_degree;
use crate::{Elements, Error, Permutation, StabiliserChain};

/// A group of permutations of the points below its degree.
///
/// It is printed as GAP reads it, `Group([(1,2,3), (1,2)])`, and read from that or from the generators alone.
/// As in GAP, two groups are equal if they have the same elements, whatever their generators and degrees.
///
/// ```
/// # use groups::{Control, Group};
/// let group = Group::on_points(6, ["(1,2)".parse()?, "(2,3)(4,5)".parse()?], &Control::new())?;
/// assert_eq!(group.order(), 12u8.into());
/// assert_eq!(group.orbits(), [vec![0, 1, 2], vec![3, 4], vec![5]]);
/// # Ok::<(), groups::Error>(())
/// ```
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(try_from = "Stored")]
pub struct Group {
    degree: usize,
    generators: Vec<Permutation>,
    #[serde(skip)]
    chain: Arc<StabiliserChain>,
}

#[derive(Deserialize)]
struct Stored {
    degree: usize,
    generators: Vec<Permutation>,
}

impl TryFrom<Stored> for Group {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        Self::on_points(stored.degree, stored.generators, &Control::new())
    }
}

impl Group {
    /// The group that some permutations generate, on the points up to the last that one of them moves.
    ///
    /// The time is polynomial in the degree. A step of the budget is one product in building the chain.
    ///
    /// # Errors
    /// If the control stops the work, or the chain passes [`MAX_TABLE`](crate::limits::MAX_TABLE).
    pub fn new(generators: impl IntoIterator<Item = Permutation>, control: &Control) -> Result<Self, Error> {
        let generators = Vec::from_iter(generators);
        Self::on_points(generators.iter().map(Permutation::degree).max().unwrap_or(0), generators, control)
    }

    /// The same on `degree` points. Those that nothing moves count in the orbits and in the cycle index.
    ///
    /// # Errors
    /// As for [`Self::new`], and if a generator moves a point that is not below `degree`.
    pub fn on_points(
        degree: usize,
        generators: impl IntoIterator<Item = Permutation>,
        control: &Control,
    ) -> Result<Self, Error> {
        check_degree(degree)?;
        let (generators, mut chain) = (Vec::from_iter(generators), StabiliserChain::new());
        let mut meter = control.meter();
        for generator in &generators {
            if generator.degree() > degree {
                return Err(Error::NoSuchPoint { point: generator.degree() - 1, degree });
            }
            chain.insert(&generator.padded(degree), &mut meter)?;
        }
        Ok(Self { degree, generators, chain: Arc::new(chain) })
    }

    /// The number of points that it acts on.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The generators, as they were given.
    pub fn generators(&self) -> &[Permutation] {
        &self.generators
    }

    /// Its stabiliser chain.
    pub fn chain(&self) -> &StabiliserChain {
        &self.chain
    }

    /// The number of elements.
    #[doc(alias = "Size")]
    pub fn order(&self) -> BigUint {
        self.chain.order()
    }

    /// Whether `permutation` is an element. It takes one product for each level of the chain.
    pub fn contains(&self, permutation: &Permutation) -> bool {
        permutation.degree() <= self.degree && self.chain.contains(&permutation.padded(self.degree))
    }

    /// Whether each of its elements is in `other`.
    pub fn is_subgroup_of(&self, other: &Self) -> bool {
        self.generators.iter().all(|generator| other.contains(generator))
    }

    /// The points to which its elements take `point`, in increasing order.
    pub fn orbit(&self, point: usize) -> Vec<usize> {
        if point < self.degree { self.walk(point, &mut vec![false; self.degree]) } else { vec![point] }
    }

    /// The orbits of all its points, in the order of their least points.
    pub fn orbits(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.degree];
        let mut orbits = Vec::new();
        for point in 0..self.degree {
            if !seen[point] {
                orbits.push(self.walk(point, &mut seen));
            }
        }
        orbits
    }

    fn walk(&self, start: usize, seen: &mut [bool]) -> Vec<usize> {
        seen[start] = true;
        let (mut orbit, mut done) = (vec![start], 0);
        while let Some(&point) = orbit.get(done) {
            let images = self.generators.iter().map(|generator| generator.image(point));
            orbit.extend(images.filter(|&image| !std::mem::replace(&mut seen[image], true)));
            done += 1;
        }
        orbit.sort_unstable();
        orbit
    }

    /// Its elements in increasing order, as a listing.
    pub fn elements(&self) -> Elements {
        Elements::new(self.degree, Arc::clone(&self.chain))
    }
}

impl PartialEq for Group {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order() && self.is_subgroup_of(other)
    }
}

impl Eq for Group {}
