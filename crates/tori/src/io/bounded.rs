//! Lists in serde forms, which are refused as soon as they are longer than any that this crate makes.

use notation::decimal::Decimal;
use num_bigint::BigUint;
use serde::{Deserialize, Deserializer};

use crate::limits::{MAX_COUNT_BITS, MAX_SIDE, MAX_TUPLE_SIEVE_CELLS};

/// The sieve keeps fewer tuples than this in any shape that it takes.
const MAX_TUPLES: usize = 1 << 21;

/// Reads a list whose items weigh at most `most` together.
fn weighed<'de, T: Deserialize<'de>, D: Deserializer<'de>>(
    deserializer: D,
    most: usize,
    weight: impl Fn(&T) -> usize,
) -> Result<Vec<T>, D::Error> {
    let (mut items, mut total) = (Vec::new(), 0);
    notation::bounded::for_each(deserializer, |item: T| {
        total += weight(&item);
        if total > most {
            return Err(format!("a list is longer than the limit of {most} entries"));
        }
        items.push(item);
        Ok(())
    })?;
    items.shrink_to_fit();
    Ok(items)
}

struct List<T, const MOST: usize>(Vec<T>);

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for List<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        weighed(deserializer, MOST, |_| 1).map(Self)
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
    let rows = weighed(deserializer, MAX_COUNT_BITS, weight)?;
    Ok(rows.into_iter().map(|row| row.0.into_iter().map(|value| Some(value?.0)).collect()).collect())
}
