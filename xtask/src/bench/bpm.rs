//! The comparisons of `bpm` and `partitions`.

use anyhow::Result;

use super::{Bench, Row, Timing, agree};

/// The time that the dimension of a 30 × 30 matrix should stay under: a thirtieth of 3.5 s.
const DIMENSION_SECONDS: f64 = 3.5 / 30.0;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (combimat, library) = (bench.combimat(), bench.library("bpm"));
    let sage = bench.python("bpm/sage_faces.py", &["passagemath-combinat"])?;
    let python = bench.python("bpm/dimension.py", &[])?;
    if bench.build_only() {
        return Ok(());
    }

    let example = library.args("example").best_of(5)?;
    let row = Row::new("dimension of Example 18", &example.timing("fast")?);
    bench.record(row.against("exhaustive search of Definition 10, in Rust", &example.timing("exhaustive")?)?);

    for (task, name, rows) in [("equalizer", "maximal equalizer", 30), ("read", "reading a matrix", 300)] {
        let with = |rows: usize| library.args(format!("{task} {rows}"));
        let (small, large) = with(rows).best_in_turns(&with(10 * rows), 9)?;
        let row = Row::new(format!("{name}, {rows} × 30, 15 biblocks in each entry"), &small.timing(task)?);
        bench.record(
            row.against(format!("the same at {} × 30", 10 * rows), &large.timing(task)?)?.at_most(13.0),
        );
    }

    let peer = format!("the same method in Python {}", bench.version("python")?);
    for cuts in [0, 5, 10] {
        let sample =
            format!("bpm sample 30 30 --lengths 15 --elements 12 --cuts {cuts} --seed 1 --format json");
        let path = bench.input(&format!("bpm-{cuts}.json"), combimat.args(sample).run()?.stdout)?;
        let task = format!("dimension, 30 × 30, 13,500 biblocks, {cuts} cuts");
        let (ours, theirs) = library.args("dimension").arg(&path).best_in_turns(&python.arg(&path), 3)?;
        let (ours, theirs) = (ours.timing("dimension")?, theirs.timing("dimension")?);
        bench.record(Row::new(&task, &ours).against(&peer, &theirs)?.at_least(30.0));
        if cuts == 10 {
            let ours = combimat.args("bpm dim").arg(&path).args("--format json").best_of(5)?.whole();
            agree(&task, &ours.answer["dimension"], &theirs.answer)?;
            let row = Row::new(format!("{task}, whole command"), &ours);
            bench.record(row.target("< 117 ms", ours.seconds < DIMENSION_SECONDS));
        }
    }

    let peer = format!("SageMath (passagemath {})", bench.version("passagemath-combinat")?);
    let (faces, theirs) = library.args("faces 8").best_in_turns(&sage.args("8 500000"), 3)?;
    let list = |letters: usize| -> Result<Timing> {
        let command = combimat.args(format!("partitions list {letters} --digest --threads 1 --format json"));
        Ok(command.best_of(3)?.whole().key("count"))
    };
    let listed = theirs.timing("list")?;
    let ours = faces.timing("faces")?;
    bench.record(Row::new("list the faces of P_8", &ours).against(&peer, &listed)?.at_least(500.0));
    bench.record(Row::new("the same, counting our start-up only", &list(8)?).against(&peer, &listed)?);
    let ours = list(10)?;
    agree("faces of P_10", &ours.answer, &102_247_563.into())?;
    let row = Row::new("one face, listing P_10 (peer: P_8)", &ours.per(102_247_563));
    bench.record(row.beside(&peer, &listed.per(545_835)).at_least(500.0));
    let ours = combimat.args("partitions unrank 8 500000").best_of(5)?.whole();
    bench.record(
        Row::new("unrank in P_8, each in its own order", &ours).beside(&peer, &theirs.timing("unrank")?),
    );
    Ok(())
}
