//! Semigroups from generators against libsemigroups and GAP, and the counts past listing.

use anyhow::{Context, Result};
use serde_json::{Value, json};

use super::{Bench, Program, Row, Run, Timing, agree};
use crate::shell;

const LIBSEMIGROUPS: &str = "libsemigroups_pybind11";
const GAP: [&str; 2] = ["passagemath-gap", "passagemath-gap-pkg-semigroups"];

/// The monoids with rows of their own: the ratio wanted, the number of runs, and libsemigroups' methods, the
/// likelier first.
const LARGE: [(&str, f64, usize, [&str; 2]); 5] = [
    ("full_5", 10.0, 3, ["Konieczny", "FroidurePin"]),
    ("hall_5", 10.0, 3, ["Konieczny", "FroidurePin"]),
    ("unitriangular_6", 10.0, 25, ["FroidurePin", "Konieczny"]),
    ("regular_generated_5", 1.0, 3, ["Konieczny", "FroidurePin"]),
    ("gossip_6", 1.0, 3, ["FroidurePin", "Konieczny"]),
];

/// The two questions, as the programs name them and as the table does.
const TASKS: [(&str, &str); 2] = [("size", "size"), ("classes", "size, idempotents, L- and R-classes")];

/// What B_6 is given, to see how far it gets.
const FULL_6_SECONDS: u64 = 40;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (combimat, ours) = (bench.combimat(), bench.library("semigroup"));
    let peer = bench.python("boolmat/semigroups.py", &[LIBSEMIGROUPS])?;
    let gap = bench.python("boolmat/gap_files.py", &GAP)?;
    if bench.build_only() {
        return Ok(());
    }
    let vectors: Value =
        serde_json::from_slice(&std::fs::read(shell::root().join("fixtures/boolmat/vectors.json"))?)?;
    let monoids = vectors["monoids"].as_array().context("the vectors list monoids")?;
    large_monoids(bench, &ours, &peer)?;
    small_monoids(bench, &ours, &peer, monoids)?;
    through_gap(bench, &combimat, &gap)?;
    full_6(bench, &ours, monoids)?;

    let posets = combimat.args("boolmat count posets 15 --threads 1 --format json").run()?.whole();
    agree("P(15)", &posets.answer["count"], &vectors["tables"]["labelled_posets"]["values"][15])?;
    bench.record(
        Row::new("labelled posets on 15 points", &posets)
            .target("< 44 s", posets.seconds < 44.0)
            .memory_under(150),
    );
    Ok(())
}

/// Types of a user's own, each against the peer's type of the same kind: of a fixed size, and on the heap.
pub(super) fn transformations(bench: &mut Bench) -> Result<()> {
    let (ours, peer) =
        (bench.library("semigroup"), bench.python("boolmat/transformations.py", &[LIBSEMIGROUPS])?);
    if bench.build_only() {
        return Ok(());
    }
    for (kind, our_type, their_type) in [("array", "[u8; 7]", "Transf16"), ("vector", "Vec<u8>", "Transf")] {
        let (mine, theirs) = ours.arg("--maps").arg(kind).best_in_turns(&peer.arg(their_type), 5)?;
        let task = format!("T_7 on a user's `{our_type}`: elements, rules and both Cayley graphs");
        let name = format!("{LIBSEMIGROUPS} {}, FroidurePin on {their_type}", bench.version(LIBSEMIGROUPS)?);
        let row = Row::new(task, &mine.timing("maps")?).against(name, &theirs.timing("maps")?)?;
        bench.record(row.at_least(2.0).less_memory());
    }
    Ok(())
}

/// The quicker of libsemigroups' methods that finished, with its name.
fn best(bench: &mut Bench, runs: &[(&str, Run)], name: &str) -> Result<(String, Timing)> {
    let timings =
        runs.iter().map(|(method, run)| Ok((method, run.timing(name)?))).collect::<Result<Vec<_>>>()?;
    let finished = timings.into_iter().filter(|(_, timing)| !timing.answer.is_null());
    let (method, timing) =
        finished.min_by(|a, b| a.1.seconds.total_cmp(&b.1.seconds)).context("no method finished")?;
    Ok((format!("libsemigroups_pybind11 {}, {method}", bench.version(LIBSEMIGROUPS)?), timing))
}

fn large_monoids(bench: &mut Bench, ours: &Program, peer: &Program) -> Result<()> {
    for (id, ratio, rounds, [first, second]) in LARGE {
        let (our_run, first_run) =
            ours.args(id).best_in_turns(&peer.args(format!("{first} 200 {id}")), rounds)?;
        // The other method is stopped once it can no longer win.
        let limit = first_run.timing(&format!("{id} classes"))?.seconds;
        let runs = [(first, first_run), (second, peer.args(format!("{second} {limit} {id}")).run()?)];
        for (task, title) in TASKS {
            let name = format!("{id} {task}");
            let (method, theirs) = best(bench, &runs, &name)?;
            let row = Row::new(format!("{id}: {title}"), &our_run.timing(&name)?).against(method, &theirs)?;
            bench.record(row.at_least(ratio).less_memory());
        }
    }
    Ok(())
}

/// All other monoids that libsemigroups can finish. The table shows the one where our lead is least.
fn small_monoids(bench: &mut Bench, ours: &Program, peer: &Program, monoids: &[Value]) -> Result<()> {
    let is_small = |id: &&str| *id != "full_6" && LARGE.iter().all(|(large, ..)| large != id);
    let ids: Vec<&str> = monoids.iter().filter_map(|monoid| monoid["id"].as_str()).filter(is_small).collect();
    let list = ids.join(" ");
    let our_run = ours.args(&list).best_of(3)?;
    let mut runs = Vec::new();
    for method in ["FroidurePin", "Konieczny"] {
        runs.push((method, peer.args(format!("{method} 0.3 {list}")).best_of(3)?));
    }
    for (task, title) in TASKS {
        let mut rows = Vec::new();
        for id in &ids {
            let name = format!("{id} {task}");
            let (mut mine, (method, theirs)) = (our_run.timing(&name)?, best(bench, &runs, &name)?);
            mine.command = mine.command.replace(&list, id);
            let row = Row::new(format!("closest of the {} smaller monoids, {id}: {title}", ids.len()), &mine);
            rows.push((theirs.seconds / mine.seconds, row.against(method, &theirs)?));
        }
        let (_, row) =
            rows.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).context("there are small monoids")?;
        bench.record(row.at_least(1.0).less_memory());
    }
    Ok(())
}

/// GAP reads the file that we write, finds the same semigroup, and writes a file that we read.
fn through_gap(bench: &mut Bench, combimat: &Program, gap: &Program) -> Result<()> {
    let (ours, theirs) = (bench.input("ours.gz", "")?, bench.input("theirs.gz", "")?);
    let semigroup = combimat.args("boolmat semigroup");
    semigroup.args("full_4 --generators -o").arg(&ours).run()?;
    let peer = gap.arg(&ours).arg(&theirs).run()?.timing("classes")?;
    let generators =
        |source: &Program| source.args("--generators --format json").run().map(|run| run.whole().answer);
    agree("GAP's file", &generators(&semigroup.args("full_4"))?, &generators(&semigroup.arg(&theirs))?)?;
    let mut mine = semigroup.arg(&theirs).args("--format json").best_of(5)?.whole();
    mine.answer = json!([mine.answer["size"], mine.answer["D"]]);
    let name = format!("GAP Semigroups (passagemath {})", bench.version(GAP[1])?);
    bench.record(Row::new("full_4 through GAP's files: size, D-classes", &mine).against(name, &peer)?);
    Ok(())
}

fn full_6(bench: &mut Bench, ours: &Program, monoids: &[Value]) -> Result<()> {
    let attempt = ours.args(format!("--seconds {FULL_6_SECONDS} full_6")).run()?.timing("full_6")?;
    let expected =
        monoids.iter().find(|monoid| monoid["id"] == "full_6").context("the vectors have full_6")?;
    let outcome = match attempt.answer["info"].as_object() {
        Some(info) => {
            info.iter().try_for_each(|(key, value)| agree(key, value, &expected[key]))?;
            "all counts".to_owned()
        }
        None => {
            let stage = attempt.answer["stage"].as_str().unwrap_or_default();
            format!("unfinished, stopped at {} {stage}", attempt.answer["done"])
        }
    };
    bench.record(Row::new(format!("full_6 from 68 generators: {outcome}"), &attempt));
    Ok(())
}
