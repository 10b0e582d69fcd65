//! A matrix as a tuple of row numbers, and as one number (Yordzhev, Theorem 2.1).

use std::fmt;

use jobs::TooLarge;
use notation::text::Source;
use notation::{decimal, lists, quoted};
use num_bigint::BigUint;

use crate::limits::MAX_SIDE;
use crate::shape::Shape;
use crate::{BoolMat, Error};

/// Each row as a binary number, leftmost cell highest: the inverse of the paper's α.
///
/// ```
/// assert_eq!(tori::tuple(&"1011/0010/1110".parse()?), [11u8.into(), 2u8.into(), 14u8.into()]);
/// # Ok::<(), tori::Error>(())
/// ```
pub fn tuple(matrix: &BoolMat) -> Vec<BigUint> {
    let number = |row| {
        let bytes: Vec<u8> = matrix.row_words(row).iter().flat_map(|word| word.to_be_bytes()).collect();
        BigUint::from_bytes_be(&bytes) >> (8 * bytes.len() - matrix.columns())
    };
    (0..matrix.rows()).map(number).collect()
}

/// The matrix with these row numbers: the paper's α. Fails if a number has more than `columns` bits.
#[doc(alias = "alpha")]
pub fn from_tuple(tuple: &[BigUint], columns: usize) -> Result<BoolMat, Error> {
    Shape::new(tuple.len(), columns)?;
    tuple.iter().enumerate().try_for_each(|(row, number)| check_row(row, number, columns))?;
    Ok(BoolMat::from_fn(tuple.len(), columns, |row, column| tuple[row].bit((columns - 1 - column) as u64))?)
}

fn check_row(row: usize, number: &BigUint, columns: usize) -> Result<(), Error> {
    match number.bits() {
        bits if bits > columns as u64 => {
            Err(Error::TooManyBits { what: format!("row {}", row + 1), bits, room: columns })
        }
        _ => Ok(()),
    }
}

/// The rows one after another as a binary number, first row highest. Words are ordered as tuples are.
pub fn word(matrix: &BoolMat) -> BigUint {
    let mut word = BigUint::ZERO;
    let cells = (0..matrix.rows()).flat_map(|row| (0..matrix.columns()).map(move |column| (row, column)));
    for ((row, column), place) in cells.zip((0..(matrix.rows() * matrix.columns()) as u64).rev()) {
        if matrix[(row, column)] {
            word.set_bit(place, true);
        }
    }
    word
}

/// The matrix with this [`word`]. Fails if the word has more bits than the matrix has cells.
pub fn from_word(rows: usize, columns: usize, word: &BigUint) -> Result<BoolMat, Error> {
    let cells = Shape::new(rows, columns)?.cells();
    if word.bits() > cells as u64 {
        return Err(Error::TooManyBits { what: "the word".to_owned(), bits: word.bits(), room: cells });
    }
    Ok(BoolMat::from_fn(rows, columns, |row, column| word.bit((cells - 1 - row * columns - column) as u64))?)
}

/// A matrix in all its encodings. It is written as its tuple: `<11, 2, 14>`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct Encoding {
    /// The matrix.
    pub rows: BoolMat,
    /// Its [`tuple()`].
    #[serde(
        serialize_with = "decimal::list::serialize",
        deserialize_with = "super::bounded::decimals::<_, MAX_SIDE>"
    )]
    pub tuple: Vec<BigUint>,
    /// Its [`word`].
    #[serde(with = "notation::decimal")]
    pub word: BigUint,
}

impl Encoding {
    /// The encodings of a matrix of up to [`MAX_COUNT_BITS`](crate::limits::MAX_COUNT_BITS) cells.
    pub fn new(matrix: BoolMat) -> Result<Self, Error> {
        Shape::within(matrix.rows(), matrix.columns(), crate::limits::MAX_COUNT_BITS, "of a word")?;
        Ok(Self { tuple: tuple(&matrix), word: word(&matrix), rows: matrix })
    }

    /// Reads a tuple of row numbers, bare or in any brackets, as a matrix with this many columns.
    ///
    /// Of the JSON of an encoding it reads the key `tuple`.
    pub fn parse(text: &str, columns: usize) -> Result<Self, Error> {
        let source = Source::new(text);
        let field = || Some(lists::parse(&source).ok()?.get("tuple")?.text());
        let tuple =
            source.as_str().trim_start().starts_with('{').then(field).flatten().unwrap_or(source.as_str());
        let parts = tuple.split(|sign: char| sign.is_whitespace() || ",<>⟨⟩()[]\"$".contains(sign));
        let parts = parts.filter(|part| !["", r"\langle", r"\rangle"].contains(part));
        let rows = parts.clone().take(MAX_SIDE + 1).count();
        if rows > MAX_SIDE {
            return Err(TooLarge::new("the number of rows", format_args!("over {MAX_SIDE}"), MAX_SIDE).into());
        }
        Shape::within(rows, columns, crate::limits::MAX_COUNT_BITS, "of a word")?;
        let numbers = parts.enumerate().map(|(row, digits)| {
            let plain =
                digits.len() <= decimal::MAX_DIGITS && digits.bytes().all(|digit| digit.is_ascii_digit());
            let number = plain.then(|| digits.parse().ok()).flatten().ok_or_else(|| {
                source.error(digits, format!("{} is not the number of a row", quoted(digits)))
            })?;
            check_row(row, &number, columns).map(|()| number)
        });
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        Self::new(from_tuple(&numbers, columns)?)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.tuple.iter().map(BigUint::to_string).collect::<Vec<_>>().join(", "))
    }
}
