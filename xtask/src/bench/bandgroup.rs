//! The comparisons of `bandgroup`.

use anyhow::Result;
use serde_json::json;

use super::{Bench, Row, Timing, agree};

/// Why the polynomial libraries are slower here than they can be.
const NO_CLMUL: &str = "Debian's build, which has no carry-less instruction";

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (combimat, product) = (bench.combimat(), bench.library("band_product"));
    let gf2x = format!("gf2x {} ({NO_CLMUL})", bench.debian("libgf2x-dev")?);
    let ntl = format!("NTL {} (on that gf2x)", bench.debian("libntl-dev")?);
    let native = bench.cpp("bandgroup/product.cpp", "-lntl -lgf2x -lgmp")?;
    let flint = bench.python("bandgroup/flint_product.py", &["python-flint"])?;
    let flint_name = format!("python-flint {}", bench.version("python-flint")?);
    if bench.build_only() {
        return Ok(());
    }

    // The last number is how many of the 81 entries FLINT computes.
    for (diagonals, name, target, entries) in
        [(100, "100", 20.0, 81), (10_000, "10⁴", 20.0, 81), (1_000_000, "10⁶", 10.0, 3)]
    {
        let file = bench.input(&format!("bands-{diagonals}.txt"), two_matrices(diagonals))?;
        let task = format!("one product, {name} diagonals");
        let (run, with_gf2x) = product.arg(&file).best_in_turns(&native.arg("gf2x").arg(&file), 5)?;
        let (ours, with_gf2x) = (run.timing("product")?, with_gf2x.timing("product")?);
        let with_ntl = native.arg("ntl").arg(&file).best_of(5)?.timing("product")?;
        bench.record(Row::new(&task, &ours).against(&gf2x, &with_gf2x)?.at_least(target));
        bench.record(Row::new(&task, &ours).against(&ntl, &with_ntl)?.at_least(target));

        let part = flint.arg(&file).arg(entries.to_string()).run()?.timing("product")?;
        agree(&task, &json!(ours.answer.as_array().map(|all| &all[..entries])), &part.answer)?;
        let scaled =
            if entries < 81 { format!(" ({entries} of the 81 entries, scaled up)") } else { String::new() };
        let theirs = Timing { seconds: part.seconds * 81.0 / entries as f64, ..part };
        bench
            .record(Row::new(&task, &ours).beside(format!("{flint_name}{scaled}"), &theirs).at_least(target));

        for (kernel, description) in [("pclmulqdq-128", "128-bit kernel"), ("portable", "portable kernel")] {
            if let (10_000, Ok(ours)) = (diagonals, run.timing(kernel)) {
                bench.record(Row::new(format!("{task}, {description}"), &ours).against(&gf2x, &with_gf2x)?);
            }
        }
    }

    // Each factor of this power adds 4.5 diagonals.
    let inverse = |diagonals: u32| {
        let expression = format!("g = (x0*x1**-1)**{}; g * g.inv()", diagonals * 2 / 9);
        combimat.args("bandgroup eval").arg(expression).run().map(|run| run.whole())
    };
    let (short, long) = (inverse(100_000)?, inverse(1_000_000)?);
    agree("an element times its inverse", &long.answer, &json!("Id"))?;
    let is_linear = long.peak_bytes <= 10 * short.peak_bytes;
    let row = Row::new("a power, its inverse and their product, 10⁵ diagonals", &short);
    bench.record(row.beside("the same at 10⁶ diagonals", &long).target("≤ 10 times the memory", is_linear));

    for k in [30, 100, 300] {
        let ours = combimat.args(format!("bandgroup quotient {k} --format json")).best_of(3)?.whole();
        agree("the order of Γ_k", &ours.answer["log2_order"], &json!(8 * (k / 3) + 3 * (k % 3)))?;
        bench.record(Row::new(format!("the order of Γ_{k}"), &ours));
    }
    let ours = combimat.args("bandgroup cayley 8 x0 x1 --format json").run()?.whole();
    agree("the second eigenvalue of G_8", &ours.answer["lambda2"], &json!(3.5911095))?;
    bench.record(Row::new("diameter and second eigenvalue of G_8, 2,097,152 vertices", &ours));
    Ok(())
}

/// Two random elements as polynomial matrices: 162 lines in hexadecimal.
fn two_matrices(diagonals: usize) -> String {
    let mut state = 2015u64;
    let mut random_bit = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        state >> 63 == 1
    };
    let mut text = String::new();
    for (row, column) in (0..162).map(|at| (at / 9 % 9, at % 9)) {
        // The coefficient of t^e in block (i, j) lies on diagonal 3e + j - i.
        let (i, j) = (row / 3, column / 3);
        let mut bits: Vec<_> = (0..=(diagonals + i - j) / 3).map(|_| random_bit()).collect();
        if j <= i {
            bits[0] = row == column;
        }
        let digit = |bits: &[bool]| {
            b"0123456789abcdef"[bits.iter().rev().fold(0, |sum, &bit| 2 * sum + usize::from(bit))]
        };
        text.extend(bits.chunks(4).rev().map(|bits| char::from(digit(bits))).chain(['\n']));
    }
    text
}
