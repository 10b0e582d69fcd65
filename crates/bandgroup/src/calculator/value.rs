//! The values of the calculator, and the two ways in which Python shows each.

use std::fmt;
use std::sync::Arc;

use jobs::TooLarge;
use num_bigint::{BigInt, BigUint};
use serde::{Serialize, Serializer};

use crate::{Block, Diagonal, Element, Error, limits};

/// The value of an expression. `Display` shows it as Python's prompt does, and that text is its serde form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Value {
    /// No value, as from `trall(3)`.
    None,
    /// The result of a comparison.
    Boolean(bool),
    /// An integer.
    Integer(BigInt),
    /// A string, as from `lincomb`.
    Text(String),
    /// An element. Variables that hold one and the same value share it.
    Element(Arc<Element>),
    /// A list or a tuple.
    List(Arc<[Value]>),
    /// The rows of a numpy matrix of integers.
    Matrix(Arc<[Vec<i64>]>),
}

impl Value {
    pub(super) fn from_bits(rows: &[impl AsRef<[bool]>]) -> Self {
        Self::Matrix(rows.iter().map(|row| row.as_ref().iter().map(|&bit| bit.into()).collect()).collect())
    }

    pub(super) fn from_numbers<N: Into<BigInt>>(numbers: impl IntoIterator<Item = N>) -> Self {
        Self::List(numbers.into_iter().map(|number| Self::Integer(number.into())).collect())
    }

    /// Lists share their parts, so without this check a short script could build one that never finishes printing.
    pub(super) fn list(items: Vec<Self>) -> Result<Self, Error> {
        let (mut level, mut entries, mut depth) = (items.iter().collect::<Vec<_>>(), items.len(), 1);
        loop {
            let lists: Vec<_> = level.iter().filter_map(|item| item.items().ok()).collect();
            if lists.is_empty() {
                limits::check_held(items.iter().map(Self::bytes).sum())?;
                return Ok(Self::List(items.into()));
            }
            (entries, depth) = (entries + lists.iter().map(|list| list.len()).sum::<usize>(), depth + 1);
            TooLarge::check("the number of entries in the list", entries, limits::MAX_ENTRIES)?;
            TooLarge::check("the depth of the list", depth, limits::MAX_NESTING)?;
            level = lists.into_iter().flatten().collect();
        }
    }

    /// Roughly the memory that the value would take if it shared no part.
    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>()
            + match self {
                Self::None | Self::Boolean(_) => 0,
                Self::Integer(number) => (number.bits() / 8) as usize,
                Self::Text(text) => text.len(),
                Self::Element(element) => element.bytes(),
                Self::List(items) => items.iter().map(Self::bytes).sum(),
                Self::Matrix(rows) => {
                    rows.len() * rows.first().map_or(0, |row| size_of_val(&row[..]) + size_of_val(row))
                }
            }
    }

    /// The bytes that this copy adds: none if a variable holds the same value.
    pub(super) fn own_bytes(&self) -> usize {
        match self {
            Self::Element(element) if Arc::strong_count(element) > 1 => 0,
            Self::List(items) if Arc::strong_count(items) > 1 => 0,
            Self::Matrix(rows) if Arc::strong_count(rows) > 1 => 0,
            _ => self.bytes(),
        }
    }

    pub(super) fn kind(&self) -> String {
        match self {
            Self::None => "None".into(),
            Self::Boolean(_) => "a truth value".into(),
            Self::Integer(_) => "an integer".into(),
            Self::Text(_) => "a string".into(),
            Self::Element(_) => "an element".into(),
            Self::List(items) => format!("a list of length {}", items.len()),
            Self::Matrix(rows) => format!("a {} x {} matrix", rows.len(), rows.first().map_or(0, Vec::len)),
        }
    }

    pub(super) fn mismatch(&self, wanted: &str) -> Error {
        Error::invalid(format!("expected {wanted}, but this is {}", self.kind()))
    }

    pub(super) fn items(&self) -> Result<&[Self], &Self> {
        if let Self::List(items) = self { Ok(items) } else { Err(self) }
    }

    pub(super) fn boolean(&self) -> Result<bool, Error> {
        if let Self::Boolean(truth) = self { Ok(*truth) } else { Err(self.mismatch("True or False")) }
    }

    pub(super) fn integer(&self) -> Result<&BigInt, Error> {
        if let Self::Integer(number) = self { Ok(number) } else { Err(self.mismatch("an integer")) }
    }

    pub(super) fn natural(&self) -> Result<BigUint, Error> {
        self.integer()?.to_biguint().ok_or_else(|| Error::invalid("this number must not be negative"))
    }

    /// A natural number of at most 32 bits.
    pub(super) fn small(&self) -> Result<u32, Error> {
        Ok(limits::check("this number", &self.natural()?, u32::MAX as usize)? as u32)
    }

    pub(super) fn entry(&self) -> Result<i64, Error> {
        self.integer()?.try_into().map_err(|_| Error::invalid("an entry of a matrix must fit in 64 bits"))
    }

    /// A matrix, or a list of rows of one length.
    pub(super) fn matrix(&self) -> Result<Arc<[Vec<i64>]>, Error> {
        if let Self::Matrix(rows) = self {
            return Ok(rows.clone());
        }
        let row = |row: &Self| {
            row.items()
                .map_err(|_| self.mismatch("a matrix or a list of rows"))?
                .iter()
                .map(Self::entry)
                .collect()
        };
        let rows = self
            .items()
            .map_err(|_| self.mismatch("a matrix"))?
            .iter()
            .map(row)
            .collect::<Result<Arc<[Vec<i64>]>, Error>>()?;
        rectangular(rows)
    }

    /// A matrix of three rows, modulo 2.
    fn bits<const COLUMNS: usize>(&self) -> Result<[[bool; COLUMNS]; 3], Error> {
        let rows = self.matrix()?;
        if rows.len() != 3 || rows[0].len() != COLUMNS {
            return Err(Self::Matrix(rows).mismatch(&format!("a 3 x {COLUMNS} matrix")));
        }
        Ok([0, 1, 2].map(|row| std::array::from_fn(|column| rows[row][column] % 2 != 0)))
    }

    /// A number or a 3 x 3 matrix.
    pub(super) fn block(&self) -> Result<Block, Error> {
        let Self::Integer(number) = self else { return self.bits().map(Block::from_rows) };
        let sign = if *number < BigInt::ZERO { "-" } else { "" };
        Block::new(
            number
                .try_into()
                .map_err(|_| Block::out_of_range(format!("{sign}{}", limits::roughly(number.magnitude()))))?,
        )
    }

    /// A triple of numbers or a 3 x 9 matrix.
    pub(super) fn diagonal(&self) -> Result<Diagonal, Error> {
        match self.items() {
            Ok([a @ Self::Integer(_), b, c]) => {
                Ok(Diagonal::from_blocks([a.block()?, b.block()?, c.block()?]))
            }
            Ok([Self::List(_), _, _]) | Err(Self::Matrix(_)) => self.bits().map(Diagonal::from_rows),
            _ => Err(self.mismatch("a diagonal: three numbers, or a 3 x 9 matrix")),
        }
    }

    /// The text of Python's `print`: strings are bare, and diagonals are 3 x 9 matrices.
    pub fn printed(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Element(element) => element.to_matrix_form(),
            Self::Matrix(rows) => matrix_text(rows, ["[", " ", "\n ", "]"]),
            _ => self.to_string(),
        }
    }
}

impl Element {
    /// Roughly the memory that the element takes.
    pub(super) fn bytes(&self) -> usize {
        let offset = self.zero_diagonals().map_or(0, |zeros| zeros.bits() / 4);
        size_of::<Diagonal>() * self.diagonals().len() + offset as usize
    }

    /// What Bianchi's `print g` shows: the print form with each diagonal as a 3 x 9 matrix. It reads back.
    pub fn to_matrix_form(&self) -> String {
        let mut text = String::new();
        self.write(&mut text, |diagonal| Value::from_bits(&diagonal.rows()))
            .expect("a string takes any text");
        text
    }
}

pub(super) fn rectangular(rows: Arc<[Vec<i64>]>) -> Result<Arc<[Vec<i64>]>, Error> {
    let columns = rows.first().map_or(0, Vec::len);
    match rows.iter().position(|row| row.len() != columns) {
        Some(index) => Err(Error::invalid(format!(
            "row {} has {} entries, but row 1 has {columns}",
            index + 1,
            rows[index].len()
        ))),
        None if columns == 0 => Err(Error::invalid("a matrix has at least one row and one column")),
        None => Ok(rows),
    }
}

/// The rows as numpy lays them out, with all entries of one width.
fn matrix_text(rows: &[Vec<i64>], [open, between_entries, between_rows, close]: [&str; 4]) -> String {
    let width = rows.iter().flatten().map(|entry| entry.to_string().len()).max().unwrap_or(0);
    let line = |row: &Vec<i64>| {
        format!(
            "[{}]",
            row.iter().map(|entry| format!("{entry:>width$}")).collect::<Vec<_>>().join(between_entries)
        )
    };
    format!("{open}{}{close}", rows.iter().map(line).collect::<Vec<_>>().join(between_rows))
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => f.write_str("None"),
            Self::Boolean(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Self::Integer(number) => write!(f, "{number}"),
            Self::Text(text) if text.contains('\'') => write!(f, "\"{text}\""),
            Self::Text(text) => write!(f, "'{text}'"),
            Self::Element(element) => element.fmt(f),
            Self::Matrix(rows) => f.write_str(&matrix_text(rows, ["matrix([", ", ", ",\n        ", "])"])),
            Self::List(items) => {
                f.write_str("[")?;
                for (index, item) in items.iter().enumerate() {
                    write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
                }
                f.write_str("]")
            }
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl From<Element> for Value {
    fn from(element: Element) -> Self {
        Self::Element(Arc::new(element))
    }
}
