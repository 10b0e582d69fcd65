#![no_main]

use bandgroup::{Calculator, Control};

libfuzzer_sys::fuzz_target!(|text: &str| {
    // A short text can ask for long work, which only the calculator can be told to give up.
    let control = Control::new().with_budget(20_000);
    if let Ok(bandgroup::Value::Element(element)) = Calculator::new().evaluate(text, &control) {
        combimat_fuzz::read_typeset::<bandgroup::Element>(&element.to_string());
    }
    _ = serde_json::from_str::<bandgroup::Element>(text);
    _ = serde_json::from_str::<bandgroup::Word>(text);
});
