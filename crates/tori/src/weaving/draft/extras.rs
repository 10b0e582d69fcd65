//! What a WIF file holds besides the structure and the title, and so loses when it is written again.

use notation::quoted;

use super::sections::{Section, before_comment, lines};

/// More are of no use in a message.
const MAX_NAMED: usize = 12;

/// The entries that every written draft has, by section.
const WRITTEN: [(&str, &[&str]); 4] = [
    ("WARP", &["Color=1", "Units=Centimeters"]),
    ("WEFT", &["Color=2", "Units=Centimeters"]),
    ("COLOR PALETTE", &["Entries=2", "Range=0,255"]),
    ("COLOR TABLE", &["1=0,0,0", "2=255,255,255"]),
];

/// The sections and keys, each named once, in the order of the file.
pub(super) fn find(text: &str) -> Vec<String> {
    let (mut found, mut open) = (Vec::<(&str, Option<&str>)>::new(), None);
    for line in lines(text).filter(|line| !line.is_empty() && !line.starts_with([';', '#'])) {
        if let Some((name, _)) = line.strip_prefix('[').and_then(|header| header.split_once(']')) {
            open = Some((name.trim(), Section::named(name)));
            continue;
        }
        let Some((name, section)) = open else { continue };
        let (key, value) = line.split_once('=').map_or((line, line), |(key, value)| (key.trim(), value));
        let extra = match section {
            None => (name, None),
            Some(Section::Text) if !key.eq_ignore_ascii_case("Title") => (name, Some(key)),
            Some(Section::Warp | Section::Weft) if !key.eq_ignore_ascii_case("Threads") => (name, Some(key)),
            Some(_) => continue,
        };
        if !value.trim().is_empty() && !is_written(name, line) && !found.contains(&extra) {
            found.push(extra);
        }
        if found.len() > MAX_NAMED {
            break;
        }
    }
    let describe = |(index, (name, key)): (usize, (&str, Option<&str>))| {
        let section = format!("[{}]", quoted(name).trim_matches('`'));
        match key {
            _ if index == MAX_NAMED => "more".to_owned(),
            Some(key) => format!("{} in {section}", quoted(key)),
            None => section,
        }
    };
    found.into_iter().enumerate().map(describe).collect()
}

fn is_written(section: &str, line: &str) -> bool {
    let entries = WRITTEN.iter().filter(|(name, _)| name.eq_ignore_ascii_case(section));
    entries.flat_map(|(_, entries)| *entries).any(|entry| entry.eq_ignore_ascii_case(before_comment(line)))
}
