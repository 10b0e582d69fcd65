//! Operators on integers and numpy matrices, and comparisons.

use jobs::TooLarge;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Value;
use crate::{Error, limits};

fn check_bits(bits: u64) -> Result<(), TooLarge> {
    TooLarge::check("the number of bits in this integer", bits, limits::MAX_INTEGER_BITS)
}

fn undefined(operator: &str, left: &Value, right: &Value) -> Error {
    Error::invalid(match operator {
        "" => format!("an operator is missing between {} and {}", left.kind(), right.kind()),
        _ => format!("`{operator}` is not defined for {} and {}", left.kind(), right.kind()),
    })
}

/// `+`, `-`, `*`, `//` or `%`.
pub(super) fn arithmetic(operator: &str, left: &Value, right: &Value) -> Result<Value, Error> {
    let entry =
        |left: i64, right: i64| Value::Integer(integers(operator, &left.into(), &right.into())?).entry();
    let rows: Result<_, Error> = match (operator, left, right) {
        ("", ..) => Err(undefined(operator, left, right)),
        (_, Value::Integer(left), Value::Integer(right)) => {
            return integers(operator, left, right).map(Value::Integer);
        }
        (_, Value::Matrix(rows), Value::Integer(_)) | ("*", Value::Integer(_), Value::Matrix(rows)) => {
            let scalar = if let Value::Integer(_) = left { left } else { right }.entry()?;
            rows.iter().map(|row| row.iter().map(|&left| entry(left, scalar)).collect()).collect()
        }
        ("+" | "-", Value::Matrix(a), Value::Matrix(b)) if (a.len(), a[0].len()) == (b.len(), b[0].len()) => {
            a.iter()
                .zip(b.iter())
                .map(|(a, b)| a.iter().zip(b).map(|(&a, &b)| entry(a, b)).collect())
                .collect()
        }
        ("*", Value::Matrix(a), Value::Matrix(b)) if a[0].len() == b.len() => {
            TooLarge::check(
                "the longest side of the matrices",
                a.len().max(b.len()).max(b[0].len()),
                limits::MAX_MATRIX_ROWS,
            )?;
            let dot = |row: &[i64], column: usize| {
                let sum = row
                    .iter()
                    .zip(b.iter())
                    .try_fold(0i64, |sum, (a, b)| sum.checked_add(a.checked_mul(b[column])?));
                sum.ok_or_else(|| Error::invalid("an entry of a matrix must fit in 64 bits"))
            };
            a.iter().map(|row| (0..b[0].len()).map(|column| dot(row, column)).collect()).collect()
        }
        _ => Err(undefined(operator, left, right)),
    };
    rows.map(Value::Matrix)
}

fn integers(operator: &str, left: &BigInt, right: &BigInt) -> Result<BigInt, Error> {
    let result = match operator {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        _ if right.is_zero() => return Err(Error::invalid("division by zero")),
        "//" => left.div_floor(right),
        _ => left.mod_floor(right),
    };
    check_bits(result.bits())?;
    Ok(result)
}

pub(super) fn integer_power(base: &BigInt, exponent: &BigInt) -> Result<BigInt, Error> {
    if base.bits() == 1 || base.is_zero() && exponent.is_positive() {
        return Ok(if exponent.is_odd() { base.clone() } else { base.abs() });
    }
    if exponent.is_negative() {
        return Err(Error::invalid("a negative power of this integer is not an integer"));
    }
    let least_bits = exponent.magnitude() * base.bits().saturating_sub(1);
    limits::check("the number of bits in this integer", &least_bits, limits::MAX_INTEGER_BITS as usize)?;
    let power = base.pow(exponent.to_u32().unwrap_or(0));
    check_bits(power.bits())?;
    Ok(power)
}

pub(super) fn compare(operator: &str, left: &Value, right: &Value) -> Result<bool, Error> {
    match (operator, left, right) {
        ("!=", ..) => compare("==", left, right).map(|equal| !equal),
        ("==", Value::Element(g), Value::Element(h)) => g.equals(h),
        (">=", Value::Element(g), Value::Element(h)) | ("<=", Value::Element(h), Value::Element(g)) => {
            g.covers(h)
        }
        (">", Value::Element(g), Value::Element(h)) | ("<", Value::Element(h), Value::Element(g)) => {
            g.strictly_covers(h)
        }
        (">=", Value::Integer(a), Value::Integer(b)) | ("<=", Value::Integer(b), Value::Integer(a)) => {
            Ok(a >= b)
        }
        (">", Value::Integer(a), Value::Integer(b)) | ("<", Value::Integer(b), Value::Integer(a)) => {
            Ok(a > b)
        }
        ("==", Value::List(a), Value::List(b)) => a
            .iter()
            .zip(b.iter())
            .try_fold(a.len() == b.len(), |equal, (a, b)| Ok(equal && compare("==", a, b)?)),
        ("==", Value::None, _) | ("==", _, Value::None) => Ok(left == right),
        ("==", ..) if std::mem::discriminant(left) == std::mem::discriminant(right) => Ok(left == right),
        _ => Err(undefined(operator, left, right)),
    }
}

/// `value[index]`, counting from 0, or from the end if negative.
pub(super) fn index(value: &Value, index: &BigInt) -> Result<Value, Error> {
    let items = value.items().map_err(|other| other.mismatch("a list"))?;
    let place = if index.is_negative() { index + items.len() } else { index.clone() };
    let item = place.to_usize().and_then(|place| items.get(place));
    item.cloned().ok_or_else(|| Error::invalid(format!("this index is outside {}", value.kind())))
}
