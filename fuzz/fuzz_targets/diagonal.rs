#![no_main]

use combimat_fuzz::{read, read_typeset};

libfuzzer_sys::fuzz_target!(|text: &str| {
    read_typeset::<diagonal::AnyChain>(text);
    read_typeset::<diagonal::Term<diagonal::Face>>(text);
    read_typeset::<diagonal::Term<diagonal::PlanarTree>>(text);
    read_typeset::<diagonal::StepMatrix>(text);
    read_typeset::<diagonal::DerivedMatrix>(text);
    read::<diagonal::Algebra>(text);
});
