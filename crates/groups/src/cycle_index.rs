use std::collections::BTreeMap;
use std::fmt;

use jobs::{Control, Listing, TooLarge};
use notation::ToLatex;
use num_bigint::BigUint;

use crate::limits::MAX_INDEXED_ORDER;
use crate::{Error, Group};

/// The cycle index of a group: the average over its elements of a1^c1 a2^c2 ..., where ck cycles have length k.
///
/// ```
/// # use groups::{Control, Group};
/// let index = "(1,2,3,4,5,6)".parse::<Group>()?.cycle_index(&Control::new())?;
/// assert_eq!(index.to_string(), "(a1^6 + a2^3 + 2*a3^2 + 2*a6)/6");
/// assert_eq!(index.colourings(2), 14u8.into());
/// # Ok::<(), groups::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct CycleIndex {
    terms: Vec<(Vec<(usize, usize)>, u64)>,
}

impl Group {
    /// The cycle index, from every element, on the control's threads. A step of the budget is one element.
    ///
    /// # Errors
    /// If the order is above [`MAX_INDEXED_ORDER`], or the control stops the work.
    #[doc(alias = "CycleIndex")]
    pub fn cycle_index(&self, control: &Control) -> Result<CycleIndex, Error> {
        TooLarge::check("the order of the group", self.order(), MAX_INDEXED_ORDER.into())?;
        let types = self.elements().histogram(control, |element| {
            let mut counts = BTreeMap::from([(1, self.degree())]);
            for cycle in element.cycles() {
                *counts.entry(cycle.len()).or_default() += 1;
                counts.entry(1).and_modify(|fixed| *fixed -= cycle.len());
            }
            counts.into_iter().filter(|&(_, count)| count > 0).collect::<Vec<_>>()
        })?;
        let mut terms = Vec::from_iter(types);
        terms.sort_by_cached_key(|(cycles, _)| {
            Vec::from_iter(cycles.iter().map(|&(length, count)| (length, std::cmp::Reverse(count))))
        });
        Ok(CycleIndex { terms })
    }
}

impl CycleIndex {
    /// Each cycle type, as pairs of a length and its number of cycles, with the number of elements that have it.
    ///
    /// The identity comes first, and then the types with the most short cycles.
    pub fn terms(&self) -> impl Iterator<Item = (&[(usize, usize)], u64)> {
        self.terms.iter().map(|(cycles, elements)| (cycles.as_slice(), *elements))
    }

    /// The order of the group.
    pub fn order(&self) -> u64 {
        self.terms().map(|(_, elements)| elements).sum()
    }

    /// The number of ways to give each point one of `colours` colours, up to the group, by Pólya's theorem.
    pub fn colourings(&self, colours: u64) -> BigUint {
        let fixed = self.terms().map(|(cycles, elements)| {
            BigUint::from(colours).pow(cycles.iter().map(|&(_, count)| count as u32).sum()) * elements
        });
        fixed.sum::<BigUint>() / self.order()
    }

    /// The sum over the elements, given how to write a variable and a power, and the sign for a product.
    fn sum(&self, variable: fn(usize) -> String, power: fn(usize) -> String, times: &str) -> String {
        let term = |(cycles, elements): (&[(usize, usize)], u64)| {
            let factor = |&(length, count): &(usize, usize)| {
                variable(length) + &if count > 1 { power(count) } else { String::new() }
            };
            let multiple = (elements > 1 || cycles.is_empty()).then(|| elements.to_string());
            Vec::from_iter(multiple.into_iter().chain(cycles.iter().map(factor))).join(times)
        };
        Vec::from_iter(self.terms().map(term)).join(" + ")
    }
}

impl fmt::Display for CycleIndex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sum = self.sum(|length| format!("a{length}"), |count| format!("^{count}"), "*");
        write!(f, "({sum})/{}", self.order())
    }
}

impl ToLatex for CycleIndex {
    fn to_latex(&self) -> String {
        let sum = self.sum(|length| format!("a_{{{length}}}"), |count| format!("^{{{count}}}"), " ");
        format!(r"\frac{{1}}{{{}}}\left({sum}\right)", self.order())
    }
}
