//! Lists in serde forms, which are refused as soon as they are longer than any that this crate makes.

use std::fmt;

use notation::decimal::Decimal;
use num_bigint::BigUint;
use serde::de::{Deserialize, Deserializer, Error, SeqAccess, Visitor};

use crate::limits::{MAX_COUNT_BITS, MAX_SIDE, MAX_TUPLE_SIEVE_CELLS};

/// The sieve keeps fewer tuples than this in any shape that it takes.
const MAX_TUPLES: usize = 1 << 21;

/// Reads a list whose items weigh at most `most` together.
struct Weighed<T> {
    most: usize,
    weight: fn(&T) -> usize,
}

impl<'de, T: Deserialize<'de>> Visitor<'de> for Weighed<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Vec<T>, A::Error> {
        let (mut items, mut total) = (Vec::new(), 0);
        while let Some(item) = list.next_element()? {
            total += (self.weight)(&item);
            if total > self.most {
                return Err(A::Error::custom(format!(
                    "a list is longer than the limit of {} entries",
                    self.most
                )));
            }
            items.push(item);
        }
        items.shrink_to_fit();
        Ok(items)
    }
}

struct List<T, const MOST: usize>(Vec<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for List<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Weighed { most: MOST, weight: |_| 1 }).map(Self)
    }
}

pub(crate) fn threads<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<usize>, D::Error> {
    Ok(List::<_, MAX_SIDE>::deserialize(deserializer)?.0)
}

pub(crate) fn decimals<'de, D: Deserializer<'de>, const MOST: usize>(
    deserializer: D,
) -> Result<Vec<BigUint>, D::Error> {
    Ok(List::<Decimal<BigUint>, MOST>::deserialize(deserializer)?
        .0
        .into_iter()
        .map(|number| number.0)
        .collect())
}

pub(crate) fn tuples<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Vec<u32>>, D::Error> {
    let tuples = List::<List<u32, MAX_TUPLE_SIEVE_CELLS>, MAX_TUPLES>::deserialize(deserializer)?;
    Ok(tuples.0.into_iter().map(|tuple| tuple.0).collect())
}

pub(crate) fn table<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<Vec<Option<BigUint>>>, D::Error> {
    type Row = List<Option<Decimal<BigUint>>, MAX_COUNT_BITS>;
    let weight = |row: &Row| row.0.len().max(1);
    let rows = deserializer.deserialize_seq(Weighed { most: MAX_COUNT_BITS, weight })?;
    Ok(rows.into_iter().map(|row| row.0.into_iter().map(|value| Some(value?.0)).collect()).collect())
}
