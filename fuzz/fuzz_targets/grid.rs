#![no_main]

use combimat_fuzz::{read, read_typeset};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(text) = notation::decode::decode(bytes) {
        _ = notation::grid::read_many(&text);
        match notation::grid::read_one(&text) {
            Ok(reading) => assert!(reading.note.is_none_or(|note| !note.contains('\n'))),
            Err(error) => assert!(text.get(error.span()).is_some()),
        }
        read_typeset::<boolmat::BoolMat>(&text);
        read_typeset::<boolmat::BoolMat8>(&text);
        read_typeset::<boolmat::BoolVec>(&text);
        read::<boolmat::Poset>(&text);
    }
});
