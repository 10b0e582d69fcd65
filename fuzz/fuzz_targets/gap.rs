#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = boolmat::semigroup::gap::read(bytes);
    _ = String::from_utf8_lossy(bytes).parse::<boolmat::Semigroup>();
});
