#![no_main]

use combimat_fuzz::read_typeset;

libfuzzer_sys::fuzz_target!(|text: &str| {
    read_typeset::<partitions::Partition>(text);
    read_typeset::<partitions::Face>(text);
    read_typeset::<partitions::Corollas>(text);
    read_typeset::<partitions::PlanarTree>(text);
    read_typeset::<partitions::LevelTree>(text);
});
