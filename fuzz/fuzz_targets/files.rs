#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The starts spare the fuzzer from finding each format's magic.
    for start in [&b""[..], b"\x93NUMPY\x01\0", b"%%MatrixMarket matrix ", b"P1 ", b"P4 "] {
        let matrices = boolmat::files::read(&[start, bytes].concat()).unwrap_or_default();
        for matrix in matrices.into_iter().filter(|matrix| matrix.words().len() < 1000).take(10) {
            assert_eq!(matrix.to_string().parse(), Ok(matrix));
        }
    }
});
