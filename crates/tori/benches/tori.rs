//! Timings for `cargo xtask bench tori`: `sieve M N`, `list M N`, `canonical SIDE` or `unrank M N`.

use std::hint::black_box;

use rand::Rng;
use testkit::timing;
use tori::{BoolMat, Classes, Control, Group, Listing, Shift};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments = timing::arguments();
    let Some((task, sizes)) = arguments.split_first() else { return Ok(()) };
    let sizes = sizes.iter().map(|size| size.parse()).collect::<Result<Vec<usize>, _>>()?;
    let control = Control::new();
    match (task.as_str(), &sizes[..]) {
        ("sieve", &[rows, columns]) => {
            let (seconds, digest) = timing::once(|| tori::reference::word_sieve(rows, columns, &control));
            timing::report("sieve", seconds, digest?);
        }
        ("list", &[rows, columns]) => {
            let classes = Classes::new(rows, columns)?;
            let step = |hash: u64, class: tori::Representative| hash.rotate_left(1) ^ class.low_word();
            let (seconds, _) = timing::best(|| classes.iter().fold(0, step));
            timing::report("list", seconds, classes.iter().count());
        }
        ("canonical", &[side]) => canonical(side)?,
        ("unrank", &[rows, columns]) => {
            let classes = Classes::new(rows, columns)?;
            let rank = classes.total().unwrap_or_default() * 2u8 / 3u8;
            let (seconds, class) = timing::best(|| classes.unrank(black_box(&rank), &control));
            timing::report("unrank", seconds, classes.rank(&class?.into())? == rank);
        }
        _ => return Err("write sieve M N, list M N, canonical SIDE or unrank M N".into()),
    }
    Ok(())
}

/// The answer says whether a shifted copy has the same canonical form.
fn canonical(side: usize) -> Result<(), tori::Error> {
    let mut rng = tori::jobs::random::seeded(1);
    let random = BoolMat::from_fn(side, side, |_, _| rng.next_u32() & 1 == 1)?;
    let twill = BoolMat::from_fn(side, side, |row, column| {
        ((row + column) % 4 < 2) != ((row, column) == (side / 3, 5))
    })?;
    for (name, matrix) in [("random", random), ("twill", twill)] {
        let (seconds, form) = timing::best(|| tori::canonical(black_box(&matrix), Group::SHIFTS));
        let shifted = tori::canonical(&Shift::new(77, 1234).apply(&matrix), Group::SHIFTS)?;
        timing::report(name, seconds, form?.canonical == shifted.canonical);
    }
    Ok(())
}
