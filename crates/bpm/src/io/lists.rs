//! The serde forms: nested lists, with the inputs of a bipartition first.

use std::fmt;

use partitions::Partition;
use serde::de::{self, Deserializer};
use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};

use crate::limits::MAX_SIZE;
use crate::{Bipartition, Bpm, Dividers, Entry, Error, GeneralizedBpm};

type Blocks = List<List<u32>>;

/// A list that is refused as soon as it holds more than any matrix can.
struct List<T> {
    items: Vec<T>,
    weight: usize,
}

/// The numbers and the empty lists in a value. A matrix has at most twice its size of them.
trait Weight {
    fn weight(&self) -> usize {
        1
    }
}

impl Weight for u32 {}

impl Weight for usize {}

impl<T> Weight for List<T> {
    fn weight(&self) -> usize {
        self.weight.max(1)
    }
}

impl Weight for (Blocks, Blocks) {
    fn weight(&self) -> usize {
        self.0.weight() + self.1.weight()
    }
}

impl Weight for Written {
    fn weight(&self) -> usize {
        match self {
            Self::Bipartition(sides) => sides.weight(),
            // Each factor is a matrix, with a limit of its own.
            Self::Product(_) => 2,
        }
    }
}

impl<'de, T: Deserialize<'de> + Weight> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let (mut items, mut weight) = (Vec::new(), 0);
        notation::bounded::for_each(deserializer, |item: T| {
            weight += item.weight();
            if weight > 2 * MAX_SIZE {
                return Err(format!("the size of a matrix is above the limit of {MAX_SIZE}"));
            }
            // Most lists have a single item, and room for four would be most of the memory.
            items.reserve_exact(usize::from(items.is_empty()));
            items.push(item);
            Ok(())
        })?;
        Ok(Self { items, weight })
    }
}

impl<T> List<List<T>> {
    fn into_rows(self) -> Vec<Vec<T>> {
        self.items.into_iter().map(|row| row.items).collect()
    }
}

fn bipartition((inputs, outputs): (Blocks, Blocks)) -> Result<Bipartition, Error> {
    Bipartition::new(Partition::new(inputs.into_rows())?, Partition::new(outputs.into_rows())?)
}

/// Converts each entry, and says in an error which one it was.
pub(crate) fn each_entry<T, U>(
    rows: Vec<Vec<T>>,
    convert: impl Fn(T) -> Result<U, Error>,
) -> Result<Vec<Vec<U>>, Error> {
    let convert_row = |(row, entries): (usize, Vec<T>)| {
        entries
            .into_iter()
            .enumerate()
            .map(|(column, entry)| convert(entry).map_err(|error| error.at(row, column)))
            .collect()
    };
    rows.into_iter().enumerate().map(convert_row).collect()
}

impl Serialize for Bipartition {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (&self.inputs, &self.outputs).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Bipartition {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        bipartition(Deserialize::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl Serialize for Bpm {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let row = |row| (0..self.columns()).map(|column| self.entry(row, column)).collect::<Vec<_>>();
        serializer.collect_seq((0..self.rows()).map(row))
    }
}

impl<'de> Deserialize<'de> for Bpm {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        each_entry(List::<List<_>>::deserialize(deserializer)?.into_rows(), bipartition)
            .and_then(Self::new)
            .map_err(de::Error::custom)
    }
}

impl Serialize for Entry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bipartition(bipartition) => bipartition.serialize(serializer),
            Self::Product(factors) => {
                let mut object = serializer.serialize_map(Some(1))?;
                object.serialize_entry("product", factors)?;
                object.end()
            }
        }
    }
}

impl Serialize for GeneralizedBpm {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_rows().serialize(serializer)
    }
}

/// An entry that is not checked yet, so that an error can name its row and column.
enum Written {
    Bipartition((Blocks, Blocks)),
    Product(Vec<List<List<Written>>>),
}

impl Written {
    fn entry(self) -> Result<Entry, Error> {
        match self {
            Self::Bipartition(sides) => bipartition(sides).map(Entry::Bipartition),
            Self::Product(factors) => {
                factors.into_iter().map(Self::matrix).collect::<Result<_, _>>().map(Entry::Product)
            }
        }
    }

    fn matrix(rows: List<List<Self>>) -> Result<GeneralizedBpm, Error> {
        GeneralizedBpm::new(each_entry(rows.into_rows(), Self::entry)?)
    }
}

impl<'de> Deserialize<'de> for Written {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(EntryVisitor)
    }
}

struct EntryVisitor;

impl<'de> de::Visitor<'de> for EntryVisitor {
    type Value = Written;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"[inputs, outputs] or {"product": [matrices]}"#)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, sides: A) -> Result<Written, A::Error> {
        Deserialize::deserialize(de::value::SeqAccessDeserializer::new(sides)).map(Written::Bipartition)
    }

    fn visit_map<A: de::MapAccess<'de>>(self, object: A) -> Result<Written, A::Error> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Object {
            product: Vec<List<List<Written>>>,
        }
        Object::deserialize(de::value::MapAccessDeserializer::new(object))
            .map(|object| Written::Product(object.product))
    }
}

impl<'de> Deserialize<'de> for Entry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Written::deserialize(deserializer)?.entry().map_err(de::Error::custom)
    }
}

impl<'de> Deserialize<'de> for GeneralizedBpm {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Written::matrix(Deserialize::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Dividers {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let rows = List::<List<List<usize>>>::deserialize(deserializer)?;
        Self::new(rows.items.into_iter().map(List::into_rows).collect()).map_err(de::Error::custom)
    }
}
