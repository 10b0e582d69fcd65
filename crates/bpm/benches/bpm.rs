//! Timings for `cargo xtask bench bpm`: `example`, `dimension FILE`, `equalizer ROWS`,
//! `read ROWS` or `faces LETTERS`.
#![allow(missing_docs)]

use std::hint::black_box;

use bpm::jobs::random::seeded;
use bpm::{Bpm, Control, Listing, Sampler, Shard, reference};
use testkit::timing::{arguments, best, report};

/// Entries of 15 biblocks, with 12 outputs in each row and 12 inputs in each column.
fn random(rows: usize) -> Result<Bpm, bpm::Error> {
    let sampler = Sampler::new(rows, 30)?.with_lengths(15..=15)?.with_elements(12..=12)?;
    Ok(sampler.with_cuts(5)?.sample(&mut seeded(1)))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (arguments, control) = (arguments(), Control::new());
    let argument = arguments.get(1).map_or("", String::as_str);
    match arguments.first().map_or("example", String::as_str) {
        "example" => {
            let matrix: Bpm =
                std::fs::read_to_string(testkit::root().join("fixtures/bpm/example-18.tex"))?.parse()?;
            let (seconds, dimensions) = best(|| black_box(&matrix).dimensions(&control));
            report("fast", seconds, dimensions?.dimension);
            let (seconds, dimension) = best(|| reference::dimension(black_box(&matrix), false, &control));
            report("exhaustive", seconds, dimension?);
        }
        "equalizer" => {
            let matrix = random(argument.parse()?)?;
            let (seconds, maximal) = best(|| black_box(&matrix).maximal_equalizer());
            report("equalizer", seconds, matrix.equalize(&maximal)?.is_equalizer());
        }
        "dimension" => {
            let matrix: Bpm = std::fs::read_to_string(testkit::root().join(argument))?.parse()?;
            let (seconds, dimension) = best(|| black_box(&matrix).dimension());
            report("dimension", seconds, dimension?);
        }
        "faces" => {
            let faces = bpm::partitions::Faces::new(argument.parse()?)?;
            let (seconds, digest) = best(|| black_box(&faces).digest(Shard::ALL, &control));
            report("faces", seconds, digest?.count().to_string());
        }
        "read" => {
            let matrix = random(argument.parse()?)?;
            let text = matrix.to_string();
            let (seconds, read) = best(|| black_box(&text).parse::<Bpm>());
            report("read", seconds, read? == matrix);
        }
        other => return Err(format!("unknown task {other}").into()),
    }
    Ok(())
}
