#![no_main]

use combimat_fuzz::read;

libfuzzer_sys::fuzz_target!(|text: &str| {
    read::<tori::Draft>(text);
    read::<tori::Group>(text);
    read::<tori::Shift>(text);
    _ = tori::Encoding::parse(text, 5);
    _ = text.parse::<tori::Pattern>();
});
