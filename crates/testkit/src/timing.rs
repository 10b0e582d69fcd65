//! How a program in a crate's `benches/` times itself and reports to `cargo xtask bench`.
//!
//! ```
//! use combimat_testkit::timing;
//!
//! let (seconds, sum) = timing::once(|| (1..=std::hint::black_box(100)).sum::<u32>());
//! timing::report("sum", seconds, sum);
//! ```

use std::hint::black_box;
use std::time::Instant;

use serde::Serialize;

/// The program's arguments, without the `--bench` that `cargo bench` adds.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| argument != "--bench").collect()
}

/// The seconds that one call takes, and its result.
pub fn once<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64(), result)
}

/// The seconds for one call in the quickest batch of calls within about 0.3 s, and its result.
///
/// Pass the inputs through [`black_box`], or the work may be done only once.
pub fn best<T>(mut work: impl FnMut() -> T) -> (f64, T) {
    const SECONDS: f64 = 0.3;
    let start = Instant::now();
    let (mut least, result) = once(&mut work);
    let mut calls = 1u64;
    while start.elapsed().as_secs_f64() < SECONDS {
        let (batch, ()) = once(|| (0..calls).for_each(|_| _ = black_box(work())));
        least = least.min(batch / calls as f64);
        if batch < SECONDS / 30.0 {
            calls *= 2;
        }
    }
    (least, result)
}

/// Prints one measurement as a line of JSON.
pub fn report(name: &str, seconds: f64, answer: impl Serialize) {
    println!("{}", serde_json::json!({ "name": name, "seconds": seconds, "answer": answer }));
}
