//! The serde form of an algebra.

use std::fmt;

use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::builder::{no_such_name, places};
use super::table::Row;
use super::{Algebra, AlgebraBuilder, Grading, Ring, default_names};
use crate::Error;
use crate::number::Number;

/// `{"degrees": [1, 2], "m": {"3": [[[0, 0, 0], 1, 1]]}}`, where a constant is `[inputs, output, coefficient]`.
///
/// The keys `names`, `ring`, `grading` and `max_arity` are written when they differ from their defaults. With
/// `max_arity`, `m` has a key for each arity up to it. On reading, an element may be given by its name.
impl Serialize for Algebra {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let names = self.is_named().then_some(&self.names);
        let ring = (self.ring != Ring::INTEGERS).then_some(self.ring);
        let grading = (self.grading != Grading::default()).then_some(self.grading);
        // A format without keys cannot leave a field out.
        let all = !serializer.is_human_readable();
        let present = [names.is_some(), ring.is_some(), grading.is_some(), self.max_arity.is_some()]
            .map(|is| is || all);
        let mut fields =
            serializer.serialize_struct("Algebra", 2 + present.iter().filter(|&&is| is).count())?;
        fields.serialize_field("degrees", &self.degrees)?;
        present[0].then(|| fields.serialize_field("names", &names)).transpose()?;
        present[1].then(|| fields.serialize_field("ring", &ring)).transpose()?;
        present[2].then(|| fields.serialize_field("grading", &grading)).transpose()?;
        present[3].then(|| fields.serialize_field("max_arity", &self.max_arity)).transpose()?;
        fields.serialize_field("m", &Operations(self))?;
        fields.end()
    }
}

struct Operations<'a>(&'a Algebra);

impl Serialize for Operations<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(algebra) = self;
        let arities: Vec<_> =
            algebra.max_arity.map_or_else(|| algebra.arities().collect(), |most| (1..=most).collect());
        serializer.collect_map(arities.into_iter().map(|arity| (arity.to_string(), algebra.operation(arity))))
    }
}

impl Serialize for Row {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        (self.inputs.as_slice(), self.output, &self.coefficient).serialize(serializer)
    }
}

#[derive(Deserialize)]
#[serde(
    rename = "Algebra",
    deny_unknown_fields,
    expecting = "an algebra: an object with the keys `degrees` and `m`"
)]
pub(super) struct Written {
    degrees: Vec<i64>,
    names: Option<Vec<String>>,
    ring: Option<Ring>,
    grading: Option<Grading>,
    max_arity: Option<usize>,
    m: WrittenOperations,
}

impl Written {
    pub(super) fn validate(self) -> Result<Algebra, Error> {
        let Self { degrees, names, ring, grading, max_arity, m } = self;
        let names = names.unwrap_or_else(|| default_names(degrees.len()).collect());
        let places = places(&names);
        let place = |element: &Element| match element {
            Element::Place(place) => Ok(*place),
            Element::Name(name) => places.get(&**name).copied().ok_or_else(|| no_such_name(name)),
        };
        let mut builder = AlgebraBuilder::new(degrees).grading(grading.unwrap_or_default());
        for (inputs, output, coefficient) in m.0 {
            builder.constants.push((
                inputs.iter().map(place).collect::<Result<_, _>>()?,
                place(&output)?,
                coefficient,
            ));
        }
        (builder.names, builder.ring, builder.max_arity) = (Some(names), ring, max_arity);
        builder.build()
    }
}

impl<'de> Deserialize<'de> for Algebra {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Written::deserialize(deserializer)?.validate().map_err(de::Error::custom)
    }
}

type WrittenConstant = (Vec<Element>, Element, Number);

/// All constants of all keys, so that a key that comes twice loses none.
struct WrittenOperations(Vec<WrittenConstant>);

impl<'de> Deserialize<'de> for WrittenOperations {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

impl<'de> de::Visitor<'de> for WrittenOperations {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from arities to lists of [inputs, output, coefficient]")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, constants)) = map.next_entry::<String, Vec<WrittenConstant>>()? {
            let shown = notation::quoted(&key);
            let arity: usize = key
                .parse()
                .map_err(|_| de::Error::custom(format!("the key {shown} of `m` is not an arity")))?;
            if let Some(place) = constants.iter().position(|(inputs, ..)| inputs.len() != arity) {
                let (number, inputs) = (place + 1, constants[place].0.len());
                return Err(de::Error::custom(format!(
                    "constant {number} of m{arity} has {inputs} inputs, not {arity}"
                )));
            }
            self.0.extend(constants);
        }
        Ok(self)
    }
}

enum Element {
    Place(usize),
    Name(Box<str>),
}

impl<'de> Deserialize<'de> for Element {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(ElementVisitor)
        } else {
            deserializer.deserialize_u16(ElementVisitor)
        }
    }
}

struct ElementVisitor;

impl de::Visitor<'_> for ElementVisitor {
    type Value = Element;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an element of the basis: its place, counted from 0, or its name")
    }

    fn visit_u64<E: de::Error>(self, place: u64) -> Result<Element, E> {
        place
            .try_into()
            .map(Element::Place)
            .map_err(|_| E::invalid_value(de::Unexpected::Unsigned(place), &self))
    }

    fn visit_i64<E: de::Error>(self, place: i64) -> Result<Element, E> {
        place
            .try_into()
            .map(Element::Place)
            .map_err(|_| E::invalid_value(de::Unexpected::Signed(place), &self))
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Element, E> {
        Ok(Element::Name(name.into()))
    }
}
