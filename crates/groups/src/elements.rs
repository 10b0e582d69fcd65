//! The elements of a group in order. The group of a level fixes all points before its base point, so the elements
//! are sorted by the image of the first base point, then by that of the second, and so on.

use std::sync::Arc;

use jobs::rand::Rng;
use jobs::{Control, Cursor, Listing, Ranked, Sampled, Shard};
use num_bigint::BigUint;
use num_integer::Integer;

use crate::permutation::{compose, points};
use crate::{Error, Level, Permutation, StabiliserChain};

/// The elements of a [`Group`](crate::Group), in the lexicographic order of their images.
///
/// An element's key in a digest starts at 0 and becomes (key + image + 1) · 0x9E3779B97F4A7C15, modulo 2^64, for
/// the image of each point up to the last that it moves.
///
/// ```
/// # use groups::{Group, Listing, Ranked};
/// let elements = "(1,2,3), (1,2)".parse::<Group>()?.elements();
/// let names: Vec<_> = elements.iter().map(|element| element.to_string()).collect();
/// assert_eq!(names, ["()", "(2,3)", "(1,2)", "(1,2,3)", "(1,3,2)", "(1,3)"]);
/// assert_eq!(elements.position(&"(1,3)".parse()?)?, 5u8.into());
/// # Ok::<(), groups::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Elements {
    degree: usize,
    chain: Arc<StabiliserChain>,
}

/// A place in [`Elements`].
#[derive(Clone, Debug)]
pub struct ElementCursor {
    elements: Elements,
    /// One for each level.
    choices: Vec<Choice>,
    left: BigUint,
}

/// A member of one level's transversal, given those of the levels before it.
#[derive(Clone, Debug)]
struct Choice {
    /// The members, by where they and the earlier choices take the base point.
    order: Vec<usize>,
    place: usize,
    /// This member followed by the earlier choices.
    product: Box<[u16]>,
}

fn sorted_members(level: &Level, after: &[u16]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..level.transversal().len());
    order.sort_unstable_by_key(|&member| after[usize::from(level.transversal()[member][level.base()])]);
    order
}

impl Elements {
    pub(crate) fn new(degree: usize, chain: Arc<StabiliserChain>) -> Self {
        Self { degree, chain }
    }

    fn product(&self, choices: &[Choice]) -> Box<[u16]> {
        choices.last().map_or_else(|| points(self.degree).collect(), |last| last.product.clone())
    }

    /// Adds the choice for the next level.
    fn choose(&self, choices: &mut Vec<Choice>, place: usize) {
        let (level, after) = (&self.chain.levels()[choices.len()], self.product(choices));
        let order = sorted_members(level, &after);
        choices.push(Choice { product: compose(&level.transversal()[order[place]], &after), order, place });
    }

    /// The choices at a position below the order.
    fn choices(&self, mut position: BigUint) -> Vec<Choice> {
        let digit = |level: &Level| {
            let place;
            (position, place) = position.div_rem(&level.transversal().len().into());
            usize::try_from(place).expect("a remainder is below its divisor")
        };
        let places: Vec<_> = self.chain.levels().iter().rev().map(digit).collect();
        let mut choices = Vec::new();
        places.into_iter().rev().for_each(|place| self.choose(&mut choices, place));
        choices
    }
}

impl ElementCursor {
    fn step(&mut self) {
        let Self { elements, choices, .. } = self;
        let Some(depth) = choices.iter().rposition(|choice| choice.place + 1 < choice.order.len()) else {
            return;
        };
        choices.truncate(depth + 1);
        let (levels, after) = (elements.chain.levels(), elements.product(&choices[..depth]));
        let choice = &mut choices[depth];
        choice.place += 1;
        choice.product = compose(&levels[depth].transversal()[choice.order[choice.place]], &after);
        (depth + 1..levels.len()).for_each(|_| elements.choose(choices, 0));
    }
}

impl Cursor for ElementCursor {
    type Item = Permutation;

    fn advance(&mut self, mut visit: impl FnMut(Permutation)) -> bool {
        let run = u32::try_from(&self.left).unwrap_or(u32::MAX).min(256);
        for _ in 0..run {
            visit(Permutation::trimmed(self.elements.product(&self.choices).into()));
            self.step();
        }
        self.left -= run;
        self.left != BigUint::ZERO
    }
}

impl Listing for Elements {
    type Item = Permutation;
    type Cursor = ElementCursor;

    fn total(&self) -> Option<BigUint> {
        Some(self.chain.order())
    }

    fn cursor(&self, shard: Shard) -> ElementCursor {
        let range = shard.big_range(&self.chain.order());
        let left = range.end - &range.start;
        ElementCursor { elements: self.clone(), choices: self.choices(range.start), left }
    }

    fn key(&self, element: &Permutation) -> u64 {
        let mix = |key: u64, image| key.wrapping_add(image as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (0..element.degree()).map(|point| element.image(point)).fold(0, mix)
    }
}

impl Ranked for Elements {
    type Error = Error;

    fn position(&self, element: &Permutation) -> Result<BigUint, Error> {
        let (mut choices, mut position) = (Vec::new(), BigUint::ZERO);
        for level in self.chain.levels() {
            let after = self.product(&choices);
            let images = level.transversal().iter().map(|member| after[usize::from(member[level.base()])]);
            let place = images.filter(|&image| usize::from(image) < element.image(level.base())).count();
            if place == level.transversal().len() {
                return Err(Error::NotAMember);
            }
            position = position * level.transversal().len() + place;
            self.choose(&mut choices, place);
        }
        let is_member = Permutation::trimmed(self.product(&choices).into()) == *element;
        is_member.then_some(position).ok_or(Error::NotAMember)
    }

    fn item_at(&self, position: &BigUint, _: &Control) -> Result<Permutation, Error> {
        let order = self.chain.order();
        if *position >= order {
            return Err(Error::Position { order });
        }
        Ok(Permutation::trimmed(self.product(&self.choices(position.clone())).into()))
    }
}

impl Sampled for Elements {
    type Error = Error;

    fn draw<R: Rng + ?Sized>(&self, rng: &mut R) -> Result<Permutation, Error> {
        self.item_at(&jobs::random::below(rng, &self.chain.order()).unwrap_or_default(), &Control::new())
    }
}
