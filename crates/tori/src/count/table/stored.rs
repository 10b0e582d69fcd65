//! The serde forms of tables and sequences.

use notation::decimal::Decimal;
use num_bigint::BigUint;
use serde::{Deserialize, Serializer};

use super::{Along, Sequence, Table};
use crate::io::bounded;
use crate::{Family, Group, Selection, limits};

pub(super) fn serialize_entries<S: Serializer>(
    values: &[Vec<Option<BigUint>>],
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let rows =
        values.iter().map(|row| row.iter().map(|value| value.as_ref().map(Decimal)).collect::<Vec<_>>());
    serializer.collect_seq(rows)
}

/// A table or a sequence as it is read. The selection is spelt out, since `flatten` would hold all unknown keys
/// in memory.
#[derive(Deserialize)]
pub(super) struct Stored<V> {
    colours: Option<u64>,
    ones: Option<usize>,
    #[serde(default)]
    symmetry: Group,
    #[serde(default)]
    only: Family,
    along: Option<Along>,
    values: V,
}

#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct Entries(#[serde(deserialize_with = "bounded::table")] Vec<Vec<Option<BigUint>>>);

#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct Terms(
    #[serde(deserialize_with = "bounded::decimals::<_, { limits::MAX_COUNT_BITS }>")] Vec<BigUint>,
);

impl<V> Stored<V> {
    fn selection(&self) -> Selection {
        let colours = self.colours.unwrap_or(Selection::new().colours);
        Selection { colours, ones: self.ones, symmetry: self.symmetry, family: self.only }
    }
}

impl From<Stored<Entries>> for Table {
    fn from(stored: Stored<Entries>) -> Self {
        Self { selection: stored.selection(), values: stored.values.0 }
    }
}

impl TryFrom<Stored<Terms>> for Sequence {
    type Error = &'static str;

    fn try_from(stored: Stored<Terms>) -> Result<Self, Self::Error> {
        let along = stored.along.ok_or("missing field `along`")?;
        Ok(Self { selection: stored.selection(), along, values: stored.values.0 })
    }
}
