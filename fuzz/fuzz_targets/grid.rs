#![no_main]

use combimat_fuzz::{read, read_typeset};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = notation::decode::decode(bytes) {
        _ = notation::grid::parse_many(&text);
        read_typeset::<boolmat::BoolMat>(&text);
        read_typeset::<boolmat::BoolMat8>(&text);
        read_typeset::<boolmat::BoolVec>(&text);
        read::<boolmat::Poset>(&text);
    }
});
