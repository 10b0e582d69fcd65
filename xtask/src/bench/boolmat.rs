//! Single Boolean matrices, and the listings of `boolmat`.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::Result;
use serde_json::json;

use super::{Bench, Row, agree};

const SIZE: usize = 4096;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (combimat, matrices) = (bench.combimat(), bench.library("matrices"));
    let numpy = bench.python("boolmat/product.py", &["numpy"])?.env("OPENBLAS_NUM_THREADS", "1");
    if bench.build_only() {
        return Ok(());
    }

    let digest = |listing, threads| {
        combimat.args(format!("boolmat {listing} --digest --threads {threads} --format json"))
    };
    let (one, two) = digest("idempotents 8", 1).best_in_turns(&digest("idempotents 8", 2), 15)?;
    let (one, two) = (one.whole(), two.whole());
    let paper = matrices.args("paper 8").best_of(3)?.timing("paper")?;
    let row = Row::new("list the 484,656,318 reduced idempotents of B_8", &one);
    bench.record(
        row.against("Algorithm 4.3 step by step, on packed rows", &paper)?.at_least(10.0).memory_under(20),
    );
    let row = Row::new("the same on two threads", &two);
    bench.record(row.against("one thread", &one)?.at_least(1.7).memory_under(20));

    let all = digest("idempotents 7 --all", 1).run()?.whole();
    let counted = combimat.args("boolmat count idempotents 7 --format json").run()?.whole();
    agree("the idempotents of B_7", &all.answer["count"], &counted.answer["count"])?;
    bench.record(Row::new("list the 251,098,172 idempotents of B_7", &all));

    let classes = matrices.args("classes 7").run()?.timing("classes")?;
    agree("the D-classes of B_7", &classes.answer, &json!({ "classes": 7_339_704, "members": 1u64 << 49 }))?;
    bench.record(
        Row::new("list the 7,339,704 D-classes of B_7 with their sizes", &classes)
            .target("< 8 s", classes.seconds < 8.0),
    );

    // At the second density half of the product's entries are 1. In the last case no row of the product fills up,
    // and the left factor is dense, which is the worst case for us.
    let sparse = (2f64.ln() / SIZE as f64).sqrt();
    let peer = format!("numpy {}, float32 on one thread", bench.version("numpy")?);
    for (name, left, right) in [
        ("density 1/2", 0.5, 0.5),
        ("density √(ln 2 / n)", sparse, sparse),
        ("densities 1/2 and 1/n", 0.5, 1.0 / SIZE as f64),
    ] {
        let files = [
            bench.input("left.bits", random_bits(SIZE * SIZE, left, 1))?,
            bench.input("right.bits", random_bits(SIZE * SIZE, right, 2))?,
        ];
        let [ours, theirs] = [&matrices.arg("product"), &numpy]
            .map(|program| program.arg(&files[0]).arg(&files[1]).arg(SIZE.to_string()).run());
        let row = Row::new(format!("product of {SIZE} × {SIZE}, {name}"), &ours?.timing("product")?);
        let row = row.against(&peer, &theirs?.timing("product")?)?;
        bench.record(if left == right { row.at_least(50.0) } else { row });
    }

    let words =
        matrices.arg("words").arg(bench.input("words.bits", random_bits(64 * 4096, 0.3, 3))?).run()?;
    for kernel in ["product", "row basis"] {
        let row = Row::new(format!("8 × 8 {kernel}, vector kernel"), &words.timing(kernel)?);
        bench.record(row.against("our portable kernel", &words.timing(&format!("portable {kernel}"))?)?);
    }
    Ok(())
}

/// Bits that are each 1 with the chance `density`, eight to a byte.
fn random_bits(count: usize, density: f64, seed: u64) -> Vec<u8> {
    let draw = |place: usize| BuildHasherDefault::<DefaultHasher>::new().hash_one((seed, place));
    let bit = |place| u8::from((draw(place) as f64) < density * u64::MAX as f64);
    (0..count / 8).map(|byte| (8 * byte..8 * byte + 8).fold(0, |bits, place| 2 * bits + bit(place))).collect()
}
