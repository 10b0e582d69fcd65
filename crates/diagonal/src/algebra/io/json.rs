//! The serde form of an algebra.

use std::fmt;

use jobs::TooLarge;
use rustc_hash::FxHashMap;
use serde::ser::SerializeStruct;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::Error;
use crate::algebra::builder::{no_such_name, places};
use crate::algebra::table::{Row, check_size};
use crate::algebra::{Algebra, AlgebraBuilder, Grading, Ring, default_names};
use crate::limits::{MAX_ARITY, MAX_BASIS};
use crate::number::Number;
use crate::sequence::{Capped, Each};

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
    degrees: Capped<i64, MAX_BASIS>,
    names: Option<Capped<String, MAX_BASIS>>,
    ring: Option<Ring>,
    grading: Option<Grading>,
    max_arity: Option<usize>,
    m: WrittenOperations,
}

impl Written {
    pub(super) fn validate(self) -> Result<Algebra, Error> {
        let Self { degrees, names, ring, grading, max_arity, m } = self;
        let degrees = degrees.whole("the size of the basis")?;
        let names = names.map(|names| names.whole("the number of names")).transpose()?;
        let names = names.unwrap_or_else(|| default_names(degrees.len()).collect());
        let mut builder = AlgebraBuilder::new(degrees).grading(grading.unwrap_or_default());
        m.add_to(&mut builder, &names)?;
        (builder.names, builder.ring, builder.max_arity) = (Some(names), ring, max_arity);
        builder.build()
    }
}

impl<'de> Deserialize<'de> for Algebra {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Written::deserialize(deserializer)?.validate().map_err(de::Error::custom)
    }
}

type WrittenConstant = (Capped<Element, MAX_ARITY>, Element, Number);

/// All constants of all keys, so that a key that comes twice loses none. The basis may come after them.
#[derive(Default)]
struct WrittenOperations {
    /// A code for each different element that is written.
    codes: FxHashMap<Element, u32>,
    /// The codes of the inputs and the output of one constant after another.
    elements: Vec<u32>,
    /// The arity and the coefficient of each.
    constants: Vec<(usize, Number)>,
    /// The first limit that was passed. Nothing is kept from there on.
    too_large: Option<TooLarge>,
}

impl WrittenOperations {
    fn push(&mut self, inputs: Vec<Element>, output: Element, coefficient: Number) -> Result<(), TooLarge> {
        check_size(self.constants.len() + 1, 1)?;
        self.constants.push((inputs.len(), coefficient));
        for element in inputs.into_iter().chain([output]) {
            let next = self.codes.len() as u32;
            self.elements.push(*self.codes.entry(element).or_insert(next));
        }
        TooLarge::check("the number of different places and names", self.codes.len(), 2 * MAX_BASIS)
    }

    fn add_to(self, builder: &mut AlgebraBuilder, names: &[String]) -> Result<(), Error> {
        self.too_large.map_or(Ok(()), Err)?;
        let (places, mut written) = (places(names), Vec::from_iter(self.codes));
        written.sort_unstable_by_key(|&(_, code)| code);
        let place = |(element, _): &(Element, u32)| match element {
            Element::Place(place) => Ok(*place),
            Element::Name(name) => places.get(&**name).copied().ok_or_else(|| no_such_name(name)),
        };
        let decoded = written.iter().map(place).collect::<Result<Vec<_>, _>>()?;
        let mut rest = &self.elements[..];
        for (arity, coefficient) in self.constants {
            let inputs = rest[..arity].iter().map(|&code| decoded[code as usize]);
            builder.add(inputs, decoded[rest[arity] as usize], coefficient);
            rest = &rest[arity + 1..];
        }
        Ok(())
    }
}

impl<'de> Deserialize<'de> for WrittenOperations {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> de::Visitor<'de> for WrittenOperations {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from arities to lists of [inputs, output, coefficient]")
    }

    fn visit_map<A: de::MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<String>()? {
            let shown = notation::quoted(&key);
            let arity: usize = key
                .parse()
                .map_err(|_| de::Error::custom(format!("the key {shown} of `m` is not an arity")))?;
            let mut number = 0;
            map.next_value_seed(Each::new(|(inputs, output, coefficient): WrittenConstant| {
                number += 1;
                match inputs.whole("the arity") {
                    _ if self.too_large.is_some() => {}
                    Ok(inputs) if inputs.len() != arity => {
                        let inputs = inputs.len();
                        return Err(format!(
                            "constant {number} of m{arity} has {inputs} inputs, not {arity}"
                        ));
                    }
                    inputs => {
                        self.too_large =
                            inputs.and_then(|inputs| self.push(inputs, output, coefficient)).err();
                    }
                }
                Ok(())
            }))?;
        }
        Ok(self)
    }
}

#[derive(PartialEq, Eq, Hash)]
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
