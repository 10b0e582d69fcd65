//! One comparison, as a row of the table.

use std::fmt;

use anyhow::Result;

use super::{Timing, agree};

/// Our timing of a task, perhaps with a peer's and with targets. A missed target is shown, and is no error.
pub(super) struct Row {
    task: String,
    ours: Timing,
    peer: Option<(String, Timing)>,
    /// Each target, and whether it was met.
    targets: Vec<(String, bool)>,
}

impl Row {
    pub(super) fn new(task: impl Into<String>, ours: &Timing) -> Self {
        Self { task: task.into(), ours: ours.clone(), peer: None, targets: Vec::new() }
    }

    /// With a peer, named with its version, that did the same work. Fails unless the answers [`agree`].
    pub(super) fn against(self, peer: impl Into<String>, theirs: &Timing) -> Result<Self> {
        agree(&self.task, &self.ours.answer, &theirs.answer)?;
        Ok(self.beside(peer, theirs))
    }

    /// With a peer that ran on another input, so that the answers are not compared here.
    pub(super) fn beside(self, peer: impl Into<String>, theirs: &Timing) -> Self {
        Self { peer: Some((peer.into(), theirs.clone())), ..self }
    }

    fn theirs(&self) -> &Timing {
        &self.peer.as_ref().expect("the peer is given before the targets").1
    }

    /// The peer's time over ours.
    fn ratio(&self) -> f64 {
        self.theirs().seconds / self.ours.seconds
    }

    /// With a target in words.
    pub(super) fn target(mut self, target: impl Into<String>, met: bool) -> Self {
        self.targets.push((target.into(), met));
        self
    }

    /// The peer should take at least `ratio` times as long.
    pub(super) fn at_least(self, ratio: f64) -> Self {
        let met = self.ratio() >= ratio;
        self.target(format!("≥ {ratio}"), met)
    }

    /// The peer, such as our own code on a larger input, should take at most `ratio` times as long.
    pub(super) fn at_most(self, ratio: f64) -> Self {
        let met = self.ratio() <= ratio;
        self.target(format!("≤ {ratio}"), met)
    }

    /// Our peak memory should be under `megabytes`.
    pub(super) fn memory_under(self, megabytes: u64) -> Self {
        let met = self.ours.peak_bytes < megabytes * 1_000_000;
        self.target(format!("< {megabytes} MB"), met)
    }

    /// Our peak memory should be under the peer's.
    pub(super) fn less_memory(self) -> Self {
        let met = self.ours.peak_bytes < self.theirs().peak_bytes;
        self.target("less memory", met)
    }
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut memory = megabytes(self.ours.peak_bytes);
        let [peer, theirs, ratio] = self.peer.as_ref().map_or_else(Default::default, |(peer, theirs)| {
            memory += &format!(" / {}", megabytes(theirs.peak_bytes));
            [peer.clone(), time(theirs.seconds), figure(self.ratio())]
        });
        let target =
            |(target, met): &(String, bool)| format!("{target}{}", if *met { "" } else { " **missed**" });
        let targets = self.targets.iter().map(target).collect::<Vec<_>>().join(", ");
        let command = format!("`{}`", self.ours.command);
        for cell in
            [&self.task, &peer, &time(self.ours.seconds), &theirs, &ratio, &targets, &memory, &command]
        {
            write!(f, "| {} ", cell.replace('|', r"\|"))?;
        }
        f.write_str("|")
    }
}

/// Three significant figures, or the whole number if it has more.
fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

fn time(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (size, unit) = units.into_iter().find(|(size, _)| seconds >= *size).unwrap_or((1e-9, "ns"));
    format!("{} {unit}", figure(seconds / size))
}

fn megabytes(bytes: u64) -> String {
    let decimals = usize::from(bytes < 100_000_000);
    format!("{:.decimals$}", bytes as f64 / 1e6)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn timing(seconds: f64, answer: u32) -> Timing {
        Timing { seconds, peak_bytes: 4_200_000, answer: answer.into(), command: "f 1|2".into() }
    }

    #[test]
    fn a_row_shows_a_miss() {
        let row = Row::new("task", &timing(0.002, 7)).against("peer 1.0", &timing(0.0171, 7)).unwrap();
        assert_eq!(
            row.at_least(10.0).memory_under(20).to_string(),
            r"| task | peer 1.0 | 2.00 ms | 17.1 ms | 8.55 | ≥ 10 **missed**, < 20 MB | 4.2 / 4.2 | `f 1\|2` |"
        );
    }

    #[test]
    fn different_answers_make_no_row() {
        assert!(Row::new("task", &timing(1.0, 7)).against("peer", &timing(1.0, 8)).is_err());
    }
}
