//! Holding a result against what a fixture expects.

use serde::Serialize;
use serde_json::Value;

/// Eigenvalues are the only floats, and papers print few digits.
const TOLERANCE: f64 = 1e-6;

/// A place where the result is not what was expected.
#[derive(Debug, Serialize)]
pub(super) struct Difference {
    pub(super) path: String,
    pub(super) expected: Value,
    pub(super) found: Value,
}

/// Compares the keys that `expected` gives; lists must agree in length and order.
pub(super) fn differences(expected: &Value, found: &Value) -> Vec<Difference> {
    let mut differences = Vec::new();
    compare("", expected, Some(found), &mut differences);
    differences
}

fn compare(path: &str, expected: &Value, found: Option<&Value>, differences: &mut Vec<Difference>) {
    let mut differ =
        |path: String, expected: Value, found: Value| differences.push(Difference { path, expected, found });
    match (expected, found) {
        (_, None) => differ(path.into(), expected.clone(), "no such key".into()),
        (Value::Object(wanted), Some(Value::Object(given))) if !wanted.is_empty() => {
            for (key, value) in wanted {
                compare(
                    &format!("{path}{}{key}", if path.is_empty() { "" } else { "." }),
                    value,
                    given.get(key),
                    differences,
                );
            }
        }
        (Value::Array(wanted), Some(Value::Array(given))) if wanted.len() != given.len() => {
            differ(format!("the length of {path}"), wanted.len().into(), given.len().into());
        }
        (Value::Array(wanted), Some(Value::Array(given))) => {
            for (index, (wanted, given)) in wanted.iter().zip(given).enumerate() {
                compare(&format!("{path}[{index}]"), wanted, Some(given), differences);
            }
        }
        (Value::String(part), Some(Value::String(message))) if path == "error" && message.contains(part) => {}
        (_, Some(found)) if same(expected, found) => {}
        (_, Some(found)) => differ(path.into(), expected.clone(), found.clone()),
    }
}

/// TOML has no null and no big integer, so a number or null equals the string that spells it.
fn same(expected: &Value, found: &Value) -> bool {
    match (expected, found) {
        (Value::Number(a), Value::Number(b)) if b.is_f64() => {
            a.as_f64().zip(b.as_f64()).is_some_and(|(a, b)| (a - b).abs() <= TOLERANCE * a.abs().max(1.0))
        }
        (Value::String(text), other @ (Value::Number(_) | Value::Null))
        | (other @ Value::Number(_), Value::String(text)) => text.as_str() == other.to_string().as_str(),
        _ => expected == found,
    }
}
