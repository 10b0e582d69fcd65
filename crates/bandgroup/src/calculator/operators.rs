//! Operators on integers and numpy matrices, and comparisons.

use jobs::TooLarge;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::Value;
use super::syntax::Operator::{self, *};
use crate::{Error, limits};

fn check_bits(bits: u64) -> Result<(), TooLarge> {
    TooLarge::check("the number of bits in this integer", bits, limits::MAX_INTEGER_BITS)
}

fn undefined(operator: Operator, left: &Value, right: &Value) -> Error {
    Error::invalid(match operator {
        Juxtaposition => format!("an operator is missing between {} and {}", left.kind(), right.kind()),
        _ => format!("`{operator}` is not defined for {} and {}", left.kind(), right.kind()),
    })
}

/// `+`, `-`, `*`, `//` or `%`.
pub(super) fn arithmetic(operator: Operator, left: &Value, right: &Value) -> Result<Value, Error> {
    let entry =
        |left: i64, right: i64| Value::Integer(integers(operator, &left.into(), &right.into())?).entry();
    let rows: Result<_, Error> = match (operator, left, right) {
        (Juxtaposition, ..) => Err(undefined(operator, left, right)),
        (_, Value::Integer(left), Value::Integer(right)) => {
            return integers(operator, left, right).map(Value::Integer);
        }
        (_, Value::Matrix(rows), Value::Integer(_)) | (Times, Value::Integer(_), Value::Matrix(rows)) => {
            let scalar = if let Value::Integer(_) = left { left } else { right }.entry()?;
            rows.iter().map(|row| row.iter().map(|&left| entry(left, scalar)).collect()).collect()
        }
        (Plus | Minus, Value::Matrix(a), Value::Matrix(b))
            if (a.len(), a[0].len()) == (b.len(), b[0].len()) =>
        {
            a.iter()
                .zip(b.iter())
                .map(|(a, b)| a.iter().zip(b).map(|(&a, &b)| entry(a, b)).collect())
                .collect()
        }
        (Times, Value::Matrix(a), Value::Matrix(b)) if a[0].len() == b.len() => {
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

fn integers(operator: Operator, left: &BigInt, right: &BigInt) -> Result<BigInt, Error> {
    let result = match operator {
        Plus => left + right,
        Minus => left - right,
        Times => left * right,
        FloorDivision | Remainder if right.is_zero() => return Err(Error::invalid("division by zero")),
        FloorDivision => left.div_floor(right),
        Remainder => left.mod_floor(right),
        _ => return Err(undefined(operator, &Value::Integer(left.clone()), &Value::Integer(right.clone()))),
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

pub(super) fn compare(operator: Operator, left: &Value, right: &Value) -> Result<bool, Error> {
    match (operator, left, right) {
        (Unequal, ..) => compare(Equal, left, right).map(|equal| !equal),
        (Equal, Value::Element(g), Value::Element(h)) => g.equals(h),
        (AtLeast, Value::Element(g), Value::Element(h)) | (AtMost, Value::Element(h), Value::Element(g)) => {
            g.covers(h)
        }
        (Greater, Value::Element(g), Value::Element(h)) | (Less, Value::Element(h), Value::Element(g)) => {
            g.strictly_covers(h)
        }
        (AtLeast, Value::Integer(a), Value::Integer(b)) | (AtMost, Value::Integer(b), Value::Integer(a)) => {
            Ok(a >= b)
        }
        (Greater, Value::Integer(a), Value::Integer(b)) | (Less, Value::Integer(b), Value::Integer(a)) => {
            Ok(a > b)
        }
        (Equal, Value::List(a), Value::List(b)) => a
            .iter()
            .zip(b.iter())
            .try_fold(a.len() == b.len(), |equal, (a, b)| Ok(equal && compare(Equal, a, b)?)),
        (Equal, Value::None, _) | (Equal, _, Value::None) => Ok(left == right),
        (Equal, ..) if std::mem::discriminant(left) == std::mem::discriminant(right) => Ok(left == right),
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
