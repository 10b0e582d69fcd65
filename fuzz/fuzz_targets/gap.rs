#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    _ = boolmat::semigroup::gap::read(bytes);
    _ = boolmat::semigroup::gap::read_entry(bytes, 2);
    _ = String::from_utf8_lossy(bytes).parse::<boolmat::Semigroup>();
});
