//! Each reader at two sizes, through a command that does little but read and print.

use anyhow::Result;

use super::{Bench, Row};

/// Ten times the input may take this much longer: a little over ten, as it no longer fits the caches.
const MOST_GROWTH: f64 = 15.0;

/// What is read, the command, the smaller size, and the text of a size.
type Reader = (&'static str, &'static str, usize, fn(usize) -> String);

const READERS: [Reader; 9] = [
    ("CSV rows of 1000 cells", "boolmat transpose", 1000, |rows| join(rows, "\n", |row| cells(row, ","))),
    ("nested lists of 1000 cells", "boolmat transpose", 300, |rows| {
        format!("[{}]", join(rows, ",\n", |row| format!("[{}]", cells(row, ", "))))
    }),
    ("LaTeX rows of 1000 cells", "boolmat transpose", 300, |rows| {
        format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", join(rows, r" \\ ", |row| cells(row, " & ")))
    }),
    ("blocks of a partition", "partitions reverse", 100_000, |blocks| {
        join(blocks, "|", |block| format!("{{{}}}", block + 1))
    }),
    ("picks of a WIF draft", "tori drawdown", 3000, draft),
    ("generators in a GAP file", "boolmat semigroup --generators", 20_000, pickle),
    ("diagonals of an element", "bandgroup eval", 50_000, |diagonals| {
        format!("M_0 ([{}])", join(diagonals, ", ", |at| format!("[{}, 7, {}]", at % 512, at % 509)))
    }),
    ("terms of a chain", "diagonal tonks", 30_000, |terms| {
        join(terms, "\n", |term| format!("+ {}*12|3|45 ⊗ 15|234", term + 1))
    }),
    ("constants of an algebra", "diagonal algebra", 30_000, |constants| {
        let constants = join(constants, ",", |at| format!("[[{},{}],0,1]", at / 1000, at % 1000));
        format!(r#"{{"degrees":[{}],"m":{{"2":[{constants}]}}}}"#, ["0"; 1000].join(","))
    }),
];

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let combimat = bench.combimat();
    if bench.build_only() {
        return Ok(());
    }
    for (what, command, size, text) in READERS {
        let reading = |name: &str, size: usize| -> Result<_> {
            Ok(combimat.args(command).arg(bench.input(name, text(size))?).drained())
        };
        let (small, large) = reading("read", size)?.best_in_turns(&reading("read-more", 10 * size)?, 7)?;
        let row = Row::new(format!("{size} {what}"), &small.whole());
        bench.record(row.beside("ten times as many", &large.whole()).at_most(MOST_GROWTH));
    }
    Ok(())
}

fn join(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn cells(row: usize, separator: &str) -> String {
    join(1000, separator, |column| ((row * column + row / 3) % 7 % 2).to_string())
}

fn draft(picks: usize) -> String {
    let threading = join(100, "\n", |end| format!("{0}={0}", end + 1));
    let shafts = |pick: usize| join(50, ",", |shaft| (1 + (pick + 2 * shaft) % 100).to_string());
    let liftplan = join(picks, "\n", |pick| format!("{}={}", pick + 1, shafts(pick)));
    format!(
        "[WIF]\n[WEAVING]\nShafts=100\nRising Shed=true\n[WARP]\nThreads=100\n[WEFT]\nThreads={picks}\n\
         [THREADING]\n{threading}\n[LIFTPLAN]\n{liftplan}\n"
    )
}

fn pickle(generators: usize) -> String {
    let number = |number: usize| format!("{}{number:X}", char::from(format!("{number:X}").len() as u8));
    let list =
        |len: usize, item: &dyn Fn(usize) -> String| format!("LIS{}{}", number(len), join(len, "", item));
    let matrix = |bits: usize| {
        let row = |row: usize| {
            format!("I{}", list(5, &|column| ["FALS", "TRUE"][(bits >> (5 * row + column)) & 1].into()))
        };
        format!("MOSRMLIS{}OPERISTR{}IsBooleanMatM{}", number(2), number(12), list(5, &row))
    };
    format!("M{}", list(generators, &matrix))
}
