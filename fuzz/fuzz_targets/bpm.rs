#![no_main]

use combimat_fuzz::read_typeset;

libfuzzer_sys::fuzz_target!(|text: &str| {
    read_typeset::<bpm::Bpm>(text);
    read_typeset::<bpm::GeneralizedBpm>(text);
    read_typeset::<bpm::Bipartition>(text);
    read_typeset::<bpm::Factorization>(text);
    read_typeset::<bpm::Dividers>(text);
    bpm::Dividers::parse_many(text).for_each(drop);
});
