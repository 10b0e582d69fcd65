use std::iter::Product;
use std::ops::{Mul, MulAssign};

use jobs::TooLarge;
use num_bigint::BigUint;
use num_integer::Integer;

use crate::Error;
use crate::limits::MAX_DEGREE;

/// A permutation of the points 0, 1, 2, ..., of which it moves finitely many.
///
/// It is printed and read in cycle notation, where points count from 1, and that text is its serde form too.
/// Permutations are ordered lexicographically by their images, as in GAP.
///
/// ```
/// # use groups::Permutation;
/// let turn = Permutation::from_images([1, 2, 0, 4, 3])?;
/// assert_eq!(turn.to_string(), "(1,2,3)(4,5)");
/// assert_eq!((turn.image(2), turn.order()), (0, 6u8.into()));
/// assert_eq!(turn.pow(-2), "(1,2,3)".parse()?);
/// # Ok::<(), groups::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Permutation {
    /// Up to the last point that is moved, so that equal permutations have equal images.
    images: Vec<u16>,
}

pub(crate) fn check_degree(degree: usize) -> Result<(), TooLarge> {
    TooLarge::check("the number of points", degree, MAX_DEGREE)
}

/// Fails unless `images` holds each of its indices once.
pub(crate) fn check_images(images: &[u16]) -> Result<(), Error> {
    let mut seen = vec![false; images.len()];
    for point in images.iter().copied().map(usize::from) {
        let seen = seen.get_mut(point).ok_or(Error::NoSuchPoint { point, degree: images.len() })?;
        if std::mem::replace(seen, true) {
            return Err(Error::RepeatedPoint { point });
        }
    }
    Ok(())
}

/// The images of the identity on `degree` points.
pub(crate) fn points(degree: usize) -> impl Iterator<Item = u16> {
    (0..degree).map(|point| point as u16)
}

/// The images of `first` and then `second`, of one degree.
pub(crate) fn compose(first: &[u16], second: &[u16]) -> Box<[u16]> {
    first.iter().map(|&point| second[usize::from(point)]).collect()
}

pub(crate) fn invert(images: &[u16]) -> Box<[u16]> {
    let mut inverse = Box::<[u16]>::from(images);
    points(images.len()).zip(images).for_each(|(point, &image)| inverse[usize::from(image)] = point);
    inverse
}

impl Permutation {
    /// The permutation that moves nothing, `()`.
    pub fn identity() -> Self {
        Self::default()
    }

    /// The permutation that takes each point i to `images[i]`.
    ///
    /// # Errors
    /// Unless the n images are the points below n, and n is at most [`MAX_DEGREE`].
    #[doc(alias = "PermList")]
    pub fn from_images(images: impl IntoIterator<Item = usize>) -> Result<Self, Error> {
        let wide: Vec<_> = images.into_iter().take(MAX_DEGREE + 1).collect();
        let degree = wide.len();
        if degree > MAX_DEGREE {
            return Err(
                TooLarge::new("the number of points", format_args!("over {MAX_DEGREE}"), MAX_DEGREE).into()
            );
        }
        let narrow = |point| u16::try_from(point).map_err(|_| Error::NoSuchPoint { point, degree });
        let images = wide.into_iter().map(narrow).collect::<Result<Vec<_>, _>>()?;
        check_images(&images)?;
        Ok(Self::trimmed(images))
    }

    /// The product of disjoint cycles, whose points count from 0.
    ///
    /// # Errors
    /// If a point occurs twice, or is not below [`MAX_DEGREE`].
    pub fn from_cycles(cycles: impl IntoIterator<Item: AsRef<[usize]>>) -> Result<Self, Error> {
        let mut images: Vec<Option<u16>> = Vec::new();
        for cycle in cycles {
            let cycle = cycle.as_ref();
            let degree = cycle.iter().max().map_or(0, |last| last.saturating_add(1));
            check_degree(degree)?;
            images.resize(degree.max(images.len()), None);
            for (&point, &next) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                if images[point].replace(next as u16).is_some() {
                    return Err(Error::RepeatedPoint { point });
                }
            }
        }
        Ok(Self::trimmed(
            points(images.len()).zip(images).map(|(point, image)| image.unwrap_or(point)).collect(),
        ))
    }

    pub(crate) fn trimmed(mut images: Vec<u16>) -> Self {
        while images.last().is_some_and(|&last| usize::from(last) + 1 == images.len()) {
            images.pop();
        }
        Self { images }
    }

    /// The images of `degree` points, which are at least its own.
    pub(crate) fn padded(&self, degree: usize) -> Vec<u16> {
        self.images.iter().copied().chain(points(degree).skip(self.degree())).collect()
    }

    /// The least n such that it moves only points below n.
    #[doc(alias = "LargestMovedPoint")]
    pub fn degree(&self) -> usize {
        self.images.len()
    }

    /// Whether it moves nothing.
    pub fn is_identity(&self) -> bool {
        self.images.is_empty()
    }

    /// Where it takes `point`.
    #[inline]
    pub fn image(&self, point: usize) -> usize {
        self.images.get(point).map_or(point, |&image| image.into())
    }

    /// The permutation that undoes it.
    #[must_use]
    pub fn inverse(&self) -> Self {
        Self { images: invert(&self.images).into() }
    }

    /// A power with any exponent, in time linear in the degree.
    #[must_use]
    pub fn pow(&self, exponent: i64) -> Self {
        let mut images = self.images.clone();
        for cycle in self.cycles() {
            let steps = exponent.rem_euclid(cycle.len() as i64) as usize;
            for (&point, &image) in cycle.iter().zip(cycle.iter().cycle().skip(steps)) {
                images[point] = image as u16;
            }
        }
        Self::trimmed(images)
    }

    /// Its cycles of two or more points, each from its least point, in the order of those.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.degree()];
        let cycle = |start: usize| {
            let walk = std::iter::successors(Some(start), |&point| Some(self.image(point)));
            walk.take_while(|&point| !std::mem::replace(&mut seen[point], true)).collect::<Vec<_>>()
        };
        (0..self.degree())
            .filter(|&point| self.image(point) != point)
            .map(cycle)
            .filter(|cycle| !cycle.is_empty())
            .collect()
    }

    /// The least positive exponent that gives the identity.
    pub fn order(&self) -> BigUint {
        self.cycles().iter().fold(1u8.into(), |order: BigUint, cycle| order.lcm(&cycle.len().into()))
    }

    /// Whether it is a product of an even number of transpositions.
    pub fn is_even(&self) -> bool {
        self.cycles().iter().filter(|cycle| cycle.len() % 2 == 0).count() % 2 == 0
    }
}

/// The left factor is applied first.
impl Mul for &Permutation {
    type Output = Permutation;

    fn mul(self, second: Self) -> Permutation {
        let degree = self.degree().max(second.degree());
        Permutation::trimmed((0..degree).map(|point| second.image(self.image(point)) as u16).collect())
    }
}

impl Mul<&Self> for Permutation {
    type Output = Self;

    fn mul(self, second: &Self) -> Self {
        &self * second
    }
}

impl Mul<Permutation> for &Permutation {
    type Output = Permutation;

    fn mul(self, second: Permutation) -> Permutation {
        self * &second
    }
}

impl Mul for Permutation {
    type Output = Self;

    fn mul(self, second: Self) -> Self {
        &self * &second
    }
}

impl<P: std::borrow::Borrow<Self>> MulAssign<P> for Permutation {
    fn mul_assign(&mut self, second: P) {
        *self = &*self * second.borrow();
    }
}

impl<P: std::borrow::Borrow<Self>> Product<P> for Permutation {
    fn product<I: Iterator<Item = P>>(factors: I) -> Self {
        factors.fold(Self::identity(), |product, factor| product * factor.borrow())
    }
}
