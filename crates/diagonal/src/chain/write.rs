//! Chains as text, LaTeX and serde data.

use std::fmt;
use std::marker::PhantomData;

use notation::ToLatex;
use serde::ser::{SerializeSeq, SerializeTuple};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::number::{Number, signed_sum};
use crate::{Boundary, Cell, Chain, Error};

/// About how many letters or leaves fit on a line of a paper.
const LETTERS_IN_A_LINE: usize = 28;

/// The alternate form, `{:#}`, has each term on a line of its own.
impl<C: Ord + fmt::Display> fmt::Display for Chain<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.iter().map(|(coefficient, cell)| (coefficient.into(), cell.to_string()));
        let (first, gap) = if f.alternate() { (["+ ", "- "], "\n") } else { (["", "-"], " ") };
        f.write_str(&signed_sum(terms, first, "*", gap))
    }
}

/// A long sum is broken into the lines of an `aligned` environment.
impl<C: Boundary + ToLatex> ToLatex for Chain<C> {
    fn to_latex(&self) -> String {
        let width = self.cells().map(C::weight).fold(1, usize::max);
        let terms: Vec<_> =
            self.iter().map(|(coefficient, cell)| (coefficient.into(), cell.to_latex())).collect();
        let line =
            |terms: &[(Number, String)], first| signed_sum(terms.iter().cloned(), first, r" \cdot ", " ");
        let lines = terms.chunks((LETTERS_IN_A_LINE / width).max(1));
        if lines.len() <= 1 {
            return line(&terms, ["", "-"]);
        }
        let lines: Vec<_> = lines.map(|terms| line(terms, ["& + ", "& - "])).collect();
        format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", lines.join(" \\\\\n"))
    }
}

/// A coefficient and the factors of a cell, in one flat list. It is a tuple if its length is fixed.
struct Summand<C>(Number, C);

impl<C: Cell> Serialize for Summand<&C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if C::MOST_FACTORS > C::FACTORS {
            let mut list = serializer.serialize_seq(Some(1 + self.1.factors().len()))?;
            list.serialize_element(&self.0)?;
            self.1.factors().iter().try_for_each(|factor| list.serialize_element(factor))?;
            return list.end();
        }
        let mut list = serializer.serialize_tuple(1 + C::FACTORS)?;
        list.serialize_element(&self.0)?;
        self.1.factors().iter().try_for_each(|factor| list.serialize_element(factor))?;
        list.end()
    }
}

impl<C: Cell> Serialize for Chain<C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|(coefficient, cell)| Summand(coefficient.into(), cell)))
    }
}

impl<'de, C: Cell> Deserialize<'de> for Summand<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if C::MOST_FACTORS > C::FACTORS {
            return deserializer.deserialize_seq(SummandVisitor(PhantomData));
        }
        deserializer.deserialize_tuple(1 + C::FACTORS, SummandVisitor(PhantomData))
    }
}

struct SummandVisitor<C>(PhantomData<C>);

impl<'de, C: Cell> de::Visitor<'de> for SummandVisitor<C> {
    type Value = Summand<C>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match C::MOST_FACTORS {
            1 => "[coefficient, cell]",
            2 => "[coefficient, left, right]",
            _ => "[coefficient, factor, ...]",
        })
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<Summand<C>, A::Error> {
        let missing = |place| de::Error::invalid_length(place, &self);
        let coefficient = list.next_element()?.ok_or_else(|| missing(0))?;
        let factors = (1..=C::FACTORS).map(|place| list.next_element()?.ok_or_else(|| missing(place)));
        let mut factors = factors.collect::<Result<Vec<_>, A::Error>>()?;
        // One more than the most is enough for `from_factors` to refuse them.
        while C::MOST_FACTORS > C::FACTORS
            && factors.len() <= C::MOST_FACTORS
            && let Some(factor) = list.next_element()?
        {
            factors.push(factor);
        }
        Ok(Summand(coefficient, C::from_factors(factors).map_err(de::Error::custom::<Error>)?))
    }
}

impl<'de, C: Cell> Deserialize<'de> for Chain<C> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut chain = Self::new();
        let add = |Summand(number, cell)| {
            chain.add_cell(number.to_integer()?, cell);
            Ok::<_, String>(())
        };
        notation::bounded::for_each(deserializer, add)?;
        Ok(chain)
    }
}
