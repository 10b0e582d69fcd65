//! The verdicts for a terminal: errata, then failures, then the table, so that the end of the screen sums up.

use serde_json::Value;

use super::compare::{self, Difference};
use super::{Checked, Status, count, totals, written};

const MAX_VALUE_CHARACTERS: usize = 200;
const LINE_BYTES: usize = 90;
const MAX_DIFFERENCES: usize = 10;

pub(super) fn render(checked: &[Checked]) -> String {
    let with = |status| checked.iter().filter(move |one| one.status == status);
    let mut lines: Vec<_> =
        with(Status::Erratum).flat_map(erratum).chain(with(Status::Failed).flat_map(failure)).collect();
    lines.extend(table(checked));
    lines.extend([String::new(), totals(checked)]);
    // A fixture's text must not steer the terminal.
    lines.iter().map(|line| line.replace(char::is_control, " ").trim_end().to_owned() + "\n").collect()
}

fn heading(word: &str, one: &Checked) -> String {
    let source = Some(&one.example.source).filter(|source| !source.is_empty());
    format!(
        "{word}  {} {}{}",
        one.example.subject(),
        one.example.id,
        source.map_or(String::new(), |source| format!(" ({source})"))
    )
}

fn erratum(one: &Checked) -> Vec<String> {
    let (printed, right) = match &one.example.printed {
        Some(printed @ Value::Object(_)) => {
            // Only the places that differ are shown.
            let places = compare::differences(printed, &one.right());
            let side = |value: fn(&Difference) -> &Value| {
                let place = |place: &Difference| {
                    let text = written(value(place));
                    format!("{} ={}{text}", place.path, if text.contains('\n') { '\n' } else { ' ' })
                };
                places.iter().map(place).collect::<Vec<_>>().join(", ")
            };
            (Some(side(|place| &place.expected)), side(|place| &place.found))
        }
        printed => (printed.as_ref().map(written), one.right_in_words()),
    };
    let mut lines = vec![heading("erratum", one)];
    lines.extend(printed.iter().flat_map(|printed| labelled("printed", printed.lines().map(short))));
    lines.extend(labelled("right", right.lines().map(short)));
    lines.extend(labelled("why", wrapped(one.example.erratum.as_deref().unwrap_or_default())));
    lines.push(String::new());
    lines
}

fn labelled(label: &str, lines: impl IntoIterator<Item = String>) -> impl Iterator<Item = String> {
    lines
        .into_iter()
        .enumerate()
        .map(move |(at, line)| format!("  {:9}{line}", if at == 0 { label } else { "" }))
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.len() + word.len() < LINE_BYTES) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.into()),
        }
    }
    lines
}

fn failure(one: &Checked) -> Vec<String> {
    let mut lines = vec![heading("FAILED", one), format!("  ran  {}", short(&one.command_line()))];
    for difference in one.differences.iter().take(MAX_DIFFERENCES) {
        let (expected, found) = (short(&written(&difference.expected)), written(&difference.found));
        let mut found = found.lines().map(short);
        lines.push(format!(
            "  {}: expected {expected}, found {}",
            difference.path,
            found.next().unwrap_or_default()
        ));
        lines.extend(found.map(|line| format!("  {line}")));
    }
    if one.differences.len() > MAX_DIFFERENCES {
        lines.push(format!(
            "  and {} more; --format json has them all",
            one.differences.len() - MAX_DIFFERENCES
        ));
    }
    lines.push(String::new());
    lines
}

/// A row for each paper and subject. The paper is what a `source` says before its first comma.
fn table(checked: &[Checked]) -> Vec<String> {
    let key = |one: &Checked| {
        (
            one.example.source.split(',').next().unwrap_or_default().to_owned(),
            one.example.subject().to_owned(),
        )
    };
    let mut keys = Vec::new();
    for key in checked.iter().map(key) {
        if !keys.contains(&key) {
            keys.push(key);
        }
    }
    let papers = keys.iter().map(|(paper, _)| paper.chars().count()).fold(5, usize::max).min(60);
    let subjects = keys.iter().map(|(_, subject)| subject.chars().count()).fold(7, usize::max).min(60);
    let mut lines = vec![format!("{:papers$}  {:subjects$}  confirmed  errata  failed", "paper", "subject")];
    for row in keys {
        let [confirmed, errata, failed] = [Status::Confirmed, Status::Erratum, Status::Failed]
            .map(|status| count(checked.iter().filter(|one| key(one) == row), status));
        lines.push(format!("{:papers$}  {:subjects$}  {confirmed:9}  {errata:6}  {failed:6}", row.0, row.1));
    }
    lines
}

fn short(text: &str) -> String {
    text.char_indices()
        .nth(MAX_VALUE_CHARACTERS)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
