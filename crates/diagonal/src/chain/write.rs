//! Chains as text, LaTeX and serde data.

use std::fmt;
use std::marker::PhantomData;

use notation::ToLatex;
use serde::ser::SerializeTuple;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::chain::cell::sealed::Factor;
use crate::number::{Number, signed_sum};
use crate::{Cell, Chain, Error};

/// About how many letters or leaves fit on a line of a paper.
const LETTERS_IN_A_LINE: usize = 28;

/// The alternate form, `{:#}`, has each term on a line of its own.
impl<C: Cell> fmt::Display for Chain<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.iter().map(|(coefficient, cell)| (coefficient.into(), cell.to_string()));
        let (first, gap) = if f.alternate() { (["+ ", "- "], "\n") } else { (["", "-"], " ") };
        f.write_str(&signed_sum(terms, first, "*", gap))
    }
}

/// A long sum is broken into the lines of an `aligned` environment.
impl<C: Cell> ToLatex for Chain<C> {
    fn to_latex(&self) -> String {
        let width = self.iter().map(|(_, cell)| cell.factors()[0].size() * C::FACTORS).max().unwrap_or(1);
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

/// A coefficient and the factors of a cell, in one flat list.
struct Summand<C>(Number, C);

impl<C: Cell> Serialize for Summand<&C> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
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
        deserializer.deserialize_tuple(1 + C::FACTORS, SummandVisitor(PhantomData))
    }
}

struct SummandVisitor<C>(PhantomData<C>);

impl<'de, C: Cell> de::Visitor<'de> for SummandVisitor<C> {
    type Value = Summand<C>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if C::FACTORS == 1 { "[coefficient, cell]" } else { "[coefficient, left, right]" })
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, mut list: A) -> Result<Summand<C>, A::Error> {
        let missing = |place| de::Error::invalid_length(place, &self);
        let coefficient = list.next_element()?.ok_or_else(|| missing(0))?;
        let factors = (1..=C::FACTORS).map(|place| list.next_element()?.ok_or_else(|| missing(place)));
        Ok(Summand(
            coefficient,
            C::from_factors(factors.collect::<Result<_, A::Error>>()?).map_err(de::Error::custom::<Error>)?,
        ))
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
