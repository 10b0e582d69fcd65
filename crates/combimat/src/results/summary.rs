//! The text form of a result that has none of its own: its JSON as aligned lines.

use serde_json::Value;

pub(crate) fn render(value: &Value) -> String {
    let mut text = String::new();
    match value {
        Value::Object(_) => fields(value, 0, &mut text),
        _ => text = inline(value),
    }
    text
}

fn fields(object: &Value, indent: usize, text: &mut String) {
    let entries = || object.as_object().into_iter().flatten();
    let width = entries().map(|(key, _)| key.chars().count()).max().unwrap_or(0);
    for (key, value) in entries() {
        if value.as_object().is_some_and(|inner| !inner.is_empty()) {
            *text += &format!("{:indent$}{key}\n", "");
            fields(value, indent + 2, text);
        } else {
            *text += &format!("{:indent$}{key:width$}  {}\n", "", inline(value));
        }
    }
}

/// A value on one line. Lists stay JSON, which every reader takes back.
fn inline(value: &Value) -> String {
    match value {
        Value::String(text) if !text.contains(char::is_control) => text.clone(),
        _ => value.to_string(),
    }
}
