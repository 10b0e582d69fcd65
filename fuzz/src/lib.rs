//! What every fuzz target asks of a reader: no panic, and whatever it accepts reads back from what we print.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use notation::ToLatex;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// Reads `text` as a `T`, as text and through serde, and holds each value against its text and its JSON.
pub fn read<T>(text: &str) -> Vec<T>
where
    T: FromStr<Err: Display> + Display + Serialize + DeserializeOwned + PartialEq + Debug,
{
    let parsed = text.parse::<T>().map_err(|error| error.to_string());
    let values: Vec<T> = parsed.into_iter().chain(serde_json::from_str(text)).collect();
    for value in &values {
        let json = serde_json::to_string(value).expect("every value has a JSON form");
        assert_eq!(
            &serde_json::from_str::<T>(&json).unwrap_or_else(|error| panic!("{json}: {error}")),
            value
        );
        assert_reads(&json, value);
        assert_reads(&value.to_string(), value);
    }
    values
}

/// The same, and against its LaTeX.
pub fn read_typeset<T>(text: &str)
where
    T: FromStr<Err: Display> + Display + Serialize + DeserializeOwned + PartialEq + Debug + ToLatex,
{
    read::<T>(text).iter().for_each(|value| assert_reads(&value.to_latex(), value));
}

fn assert_reads<T: FromStr<Err: Display> + PartialEq + Debug>(text: &str, value: &T) {
    assert_eq!(&text.parse::<T>().unwrap_or_else(|error| panic!("{text}: {error}")), value, "from {text}");
}
