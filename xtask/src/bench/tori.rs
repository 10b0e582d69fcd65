//! The comparisons of `tori`.

use anyhow::{Result, ensure};
use serde_json::{Value, json};

use super::{Bench, Program, Row, Timing, agree};

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (combimat, library) = (bench.combimat(), bench.library("tori"));
    let sage = bench.python("tori/sage_classes.py", &["passagemath-combinat", "passagemath-groups"])?;
    let readers = bench.python("tori/read_drafts.py", &["dtx_to_wif", "pyweaving"])?;
    if bench.build_only() {
        return Ok(());
    }
    drafts(bench, &combimat, &readers)?;
    listings(bench, &combimat, &library, &sage)?;

    let canonical = library.args("canonical 4096").run()?;
    for (name, input) in [("random", "random"), ("twill", "a twill with one fault")] {
        let timing = canonical.timing(name)?;
        ensure!(timing.answer == true, "a shift changed the canonical form");
        bench.record(
            Row::new(format!("canonical form of 4096 × 4096, {input}"), &timing)
                .target("≤ 0.2 s", timing.seconds <= 0.2),
        );
    }
    let unrank = library.args("unrank 7 7").run()?.timing("unrank")?;
    ensure!(unrank.answer == true, "rank did not undo unrank");
    bench.record(Row::new("unrank at 7 × 7", &unrank));
    let shard = combimat.args("tori list 7 7 --shard 654321/1000000 --digest --threads 1").best_of(3)?;
    bench.record(Row::new("digest of one shard of a million of 7 × 7", &shard.whole()));
    Ok(())
}

fn listings(bench: &mut Bench, combimat: &Program, library: &Program, sage: &Program) -> Result<()> {
    // Each digest is checked against the closed count.
    let list = |shape: &str, threads: u8| {
        combimat.args(format!("tori list {shape} --digest --threads {threads} --format json"))
    };
    let counted = |shape: &str, timing: Timing| -> Result<(Timing, u64)> {
        let count = combimat.args(format!("tori count {shape}")).run()?.whole();
        agree(shape, &timing.answer["count"], &count.answer)?;
        Ok((timing, serde_json::from_value(count.answer)?))
    };
    let digest = |shape: &str| counted(shape, list(shape, 1).best_of(5)?.whole());
    let (ours, classes) = digest("5 6")?;
    let sieve = library.args("sieve 5 6").run()?.timing("sieve")?;
    let row = Row::new("digest of 5 × 6, one thread", &ours).against("the sieve on packed words", &sieve)?;
    bench.record(row.at_least(250.0));

    let (one, two) = list("6 6", 1).best_in_turns(&list("6 6", 2), 25)?;
    let ((one, largest), two) = (counted("6 6", one.whole())?, two.whole());
    let row = Row::new("digest of 6 × 6, two threads", &two).against("our own on one thread", &one)?;
    bench.record(row.at_least(1.7).memory_under(20));

    let peer = format!("SageMath (passagemath {})", bench.version("passagemath-combinat")?);
    let theirs = sage.args("4 5").run()?.timing("list")?;
    let (same, fewer) = digest("4 5")?;
    bench.record(
        Row::new("list 4 × 5, ours with the start of the process", &same.key("count"))
            .against(&peer, &theirs)?,
    );
    let row = Row::new("one class: ours of 5 × 6, theirs of 4 × 5", &ours.per(classes))
        .beside(peer, &theirs.per(fewer));
    bench.record(row.at_least(1e4));

    for shape in ["32 1", "16 2", "11 3", "2 16", "1 32"] {
        let (timing, classes) = digest(shape)?;
        let row = Row::new(format!("one class of {}", shape.replace(' ', " × ")), &timing.per(classes));
        bench.record(row.beside("our own at 6 × 6", &one.per(largest)));
    }
    let folded = library.args("list 5 6").run()?.timing("list")?;
    agree("the fold", &folded.answer, &classes.into())?;
    bench.record(Row::new("one class of 5 × 6, folded in Rust", &folded.per(classes)));
    let printed = combimat.args("tori list 5 6 --threads 1").drained().run()?;
    ensure!(printed.lines == classes, "a line for each class");
    bench.record(Row::new("one class of 5 × 6, printed to a pipe", &printed.whole().per(classes)));
    Ok(())
}

/// Other programs must find the same cloth in what we write, in every form.
fn drafts(bench: &mut Bench, combimat: &Program, readers: &Program) -> Result<()> {
    let large = combimat.args("tori sample 300 300 --seed 1").run()?.stdout;
    let large = bench.input("tori-cloth.txt", large)?;
    let small = ["1100/0110/0011/1001", "1011/1000/1110/0010", "110/000/101", "10/10/11", "0", "11/11"];
    let (mut all, mut expected) = (readers.clone(), Vec::<Value>::new());
    for matrix in small {
        for options in ["", "--liftplan", "--sinking --title '100% café; [x]'", "--liftplan --sinking"] {
            let wif = combimat.args(format!("tori wif {matrix} {options}")).run()?.stdout;
            all = all.arg(bench.input(&format!("tori-{}.wif", expected.len()), wif)?);
            expected.push(matrix.split('/').collect());
        }
    }
    let wif = bench.input("tori-cloth.wif", combimat.args("tori wif").arg(large).run()?.stdout)?;
    let mut ours = combimat.args("tori drawdown --format json").arg(&wif).best_of(3)?.whole().key("drawdown");
    ours.answer = json!([ours.answer]);
    let (all, one) = (all.run()?, readers.arg(wif).run()?);
    for name in ["dtx_to_wif", "pyweaving"] {
        agree(name, &json!(expected), &all.timing(name)?.answer)?;
        let peer = format!("{name} {}", bench.version(name)?);
        bench.record(Row::new("drawdown of our own 300 × 300 WIF", &ours).against(peer, &one.timing(name)?)?);
    }
    Ok(())
}
