//! What `numpy.save` writes: a magic string, a version, a Python dictionary, and the entries.

use notation::quoted;

use super::Found;
use crate::{BoolMat, Error};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

fn bad(problem: impl Into<String>) -> Error {
    super::bad(".npy", problem)
}

/// Saving to an open file several times gives a run of arrays.
pub(super) fn read(mut bytes: &[u8]) -> Result<Vec<BoolMat>, Error> {
    let mut found = Found::default();
    while !bytes.is_empty() {
        bytes = bytes.strip_prefix(MAGIC).ok_or_else(|| bad("there are more bytes than the shape needs"))?;
        array(&mut bytes, &mut found)?;
    }
    Ok(found.matrices)
}

fn take<'a>(bytes: &mut &'a [u8], count: usize) -> Result<&'a [u8], Error> {
    bytes.split_off(..count).ok_or_else(|| bad("it ends too soon"))
}

fn little_endian(bytes: &[u8]) -> u64 {
    bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte))
}

fn array(bytes: &mut &[u8], found: &mut Found) -> Result<(), Error> {
    let width = match take(bytes, 2)?[0] {
        1 => 2,
        2 | 3 => 4,
        version => return Err(bad(format!("version {version} is not known"))),
    };
    let length = little_endian(take(bytes, width)?) as usize;
    let header = str::from_utf8(take(bytes, length)?).map_err(|_| bad("the header is not text"))?;
    let kind = Kind::named(field(header, "descr")?)?;
    let by_columns = match field(header, "fortran_order")? {
        order if order.starts_with("True") => true,
        order if order.starts_with("False") => false,
        _ => return Err(bad("`fortran_order` is neither True nor False")),
    };
    let (count, rows, columns) = match shape(field(header, "shape")?).as_deref() {
        Some(&[columns]) => (1, 1, columns),
        Some(&[rows, columns]) => (1, rows, columns),
        Some(&[count, rows, columns]) => (count, rows, columns),
        _ => return Err(bad("the shape must have 1, 2 or 3 dimensions")),
    };
    found.admit(count, rows, columns)?;
    let data = take(bytes, count.saturating_mul(rows * columns).saturating_mul(kind.size))?;
    let steps = if by_columns { [1, count, count * rows] } else { [rows * columns, columns, 1] };
    for index in 0..count {
        let mut matrix = BoolMat::zero(rows, columns)?;
        for row in 0..matrix.rows() {
            for column in 0..columns {
                let at = index * steps[0] + row * steps[1] + column * steps[2];
                let value = kind.value(&data[at * kind.size..][..kind.size]);
                if value == 1.0 {
                    matrix.set(row, column, true);
                } else if value != 0.0 {
                    let error = Error::NotBoolean { row, column, entry: value.to_string() };
                    return Err(if count == 1 {
                        error
                    } else {
                        bad(format!("matrix {}, {error}", index + 1))
                    });
                }
            }
        }
        found.matrices.push(matrix);
    }
    Ok(())
}

/// The header from the value of a key onwards.
fn field<'a>(header: &'a str, key: &str) -> Result<&'a str, Error> {
    let value = || header.split_once(key)?.1.strip_prefix(['\'', '"'])?.trim_start().strip_prefix(':');
    value().map(str::trim_start).ok_or_else(|| bad(format!("the header has no `{key}`")))
}

fn shape(text: &str) -> Option<Vec<usize>> {
    let sizes = text.strip_prefix('(')?.split_once(')')?.0.trim_end().split_terminator(',');
    // Python 2 wrote `3L`.
    sizes.take(4).map(|size| size.trim().trim_end_matches('L').parse().ok()).collect()
}

/// The type of the entries, as in `<f8`.
struct Kind {
    letter: u8,
    size: usize,
    big_endian: bool,
}

impl Kind {
    fn named(text: &str) -> Result<Self, Error> {
        let name = text.strip_prefix(['\'', '"']).and_then(|rest| rest.split(['\'', '"']).next());
        match *name.unwrap_or_default().as_bytes() {
            [order @ b'|', letter @ (b'b' | b'i' | b'u'), size @ b'1']
            | [order @ (b'<' | b'>'), letter @ (b'b' | b'i' | b'u'), size @ b'1']
            | [order @ (b'<' | b'>'), letter @ (b'i' | b'u' | b'f'), size @ (b'2' | b'4' | b'8')] => {
                Ok(Self { letter, size: usize::from(size - b'0'), big_endian: order == b'>' })
            }
            _ => Err(bad(format!(
                "entries of type {} are not read; save truth values, integers or floats of up to 64 bits",
                quoted(name.unwrap_or(text))
            ))),
        }
    }

    /// Exact for floats. No integer but 0 and 1 rounds to one of them.
    fn value(&self, bytes: &[u8]) -> f64 {
        let (bits, spare) = (little_endian(bytes), 64 - 8 * self.size);
        let bits = if self.big_endian { bits.swap_bytes() >> spare } else { bits };
        match (self.letter, self.size) {
            (b'b', _) => f64::from(bits != 0),
            (b'i', _) => ((bits << spare).cast_signed() >> spare) as f64,
            (b'u', _) => bits as f64,
            (_, 2) => half(bits as u16),
            (_, 4) => f32::from_bits(bits as u32).into(),
            _ => f64::from_bits(bits),
        }
    }
}

/// A float of 16 bits: a sign, five bits of exponent and ten of fraction.
fn half(bits: u16) -> f64 {
    let fraction = f64::from(bits & 0x3ff) / 1024.0;
    let size = match i32::from(bits >> 10 & 0x1f) {
        0 => fraction / 16384.0,
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        exponent => (1.0 + fraction) * 2f64.powi(exponent - 15),
    };
    if bits >> 15 == 1 { -size } else { size }
}
