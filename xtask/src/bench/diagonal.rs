//! The listings of `diagonal` against the streaming methods in plain Python. Times are for one term.

use anyhow::{Context, Result, ensure};

use super::{Bench, Program, Row, Timing, agree};

/// One family of polytopes, with the sizes for Python, for printing, and for the digest.
struct Family {
    name: &'static str,
    letter: char,
    sizes: [usize; 3],
}

const FAMILIES: [Family; 2] = [
    Family { name: "permutahedron", letter: 'P', sizes: [8, 9, 10] },
    Family { name: "associahedron", letter: 'K', sizes: [12, 14, 16] },
];

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (combimat, library) = (bench.combimat(), bench.library("diagonal_terms"));
    let python = bench.python("diagonal/stream.py", &[])?;
    if bench.build_only() {
        return Ok(());
    }
    let version = bench.version("python")?;
    let (python, library) = (python.args("8 12").best_of(5)?, library.args("9 14").best_of(3)?);
    for Family { name, letter, sizes: [small, middle, large] } in FAMILIES {
        let listing = |size: usize| combimat.args(format!("diagonal {name} {size}"));
        let (theirs, ours_small) = (python.timing(name)?, digest(&listing(small))?);
        agree(name, &ours_small.answer, &theirs.answer)?;
        let (theirs, peer) = (per_term(&theirs)?, format!("streaming in Python {version}, {letter}_{small}"));
        let row =
            |task: &str, size, ours: &Timing| Row::new(format!("{letter}_{size}, {task}, a term"), ours);

        let (one, two) = on_threads(&listing(large), 1).best_in_turns(&on_threads(&listing(large), 2), 15)?;
        let (one, two) = (per_term(&one.whole())?, per_term(&two.whole())?);
        bench.record(row("digest", large, &one).beside(&peer, &theirs).at_least(2000.0).memory_under(20));
        bench.record(row("digest on two threads", large, &two).against("one thread", &one)?.at_least(1.7));
        bench.record(row("digest", small, &per_term(&ours_small)?).memory_under(20));

        let whole = digest(&listing(middle))?;
        for (form, task) in [("next", "`Iterator` in a `for` loop"), ("fold", "`Iterator::fold`")] {
            let ours = library.timing(&format!("{name} {form}"))?;
            agree(task, &ours.answer, &whole.answer)?;
            bench.record(row(task, middle, &per_term(&ours)?).beside(&peer, &theirs));
        }
        for (format, task) in [("text", "text to a pipe"), ("json", "JSON to a pipe")] {
            let ours = listing(middle).args(format!("--format {format} --threads 1")).drained().best_of(2)?;
            ensure!(ours.lines == count(&whole)?, "{task}: {} lines", ours.lines);
            bench.record(row(task, middle, &ours.whole().per(ours.lines)).beside(&peer, &theirs));
        }
    }
    let la = digest(&combimat.args("diagonal permutahedron 10 --la"))?;
    bench.record(Row::new("P_10, Laplante-Anfossi, digest, a term", &per_term(&la)?).memory_under(20));
    let shard = digest(&combimat.args("diagonal permutahedron 12 --shard 777777/1000000"))?;
    bench.record(Row::new("P_12, digest of one shard of a million", &shard));
    let task = "tensor square of Madsen's algebra for C_4 up to degree 5, to arity 8";
    bench.record(Row::new(task, &library.timing("tensor")?));
    Ok(())
}

fn on_threads(listing: &Program, threads: usize) -> Program {
    listing.args(format!("--digest --threads {threads} --format json"))
}

fn digest(listing: &Program) -> Result<Timing> {
    Ok(on_threads(listing, 1).best_of(5)?.whole())
}

fn count(digest: &Timing) -> Result<u64> {
    digest.answer["count"].as_str().and_then(|count| count.parse().ok()).context("a digest has a count")
}

fn per_term(digest: &Timing) -> Result<Timing> {
    Ok(digest.per(count(digest)?))
}
