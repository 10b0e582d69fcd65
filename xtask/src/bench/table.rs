//! The table in docs/performance.md: for each part, a heading row, its rows, and the hardware that they are from.

use anyhow::{Context, Result};

use super::Row;
use crate::shell::{self, Succeed};

const PAGE: &str = "docs/performance.md";

/// Puts `rows` in place of the part's present ones.
pub(super) fn replace(part: &str, rows: &[Row]) -> Result<()> {
    let mut lines: Vec<_> = rows.iter().map(Row::to_string).collect();
    lines.push(format!("| *{}* | | | | | | | |", hardware()?));
    let page = spliced(&std::fs::read_to_string(PAGE)?, part, &lines);
    Ok(std::fs::write(PAGE, page.with_context(|| format!("{PAGE} has no heading row for {part}"))?)?)
}

fn spliced(page: &str, part: &str, rows: &[String]) -> Option<String> {
    let mut lines: Vec<_> = page.lines().collect();
    let start = 1 + lines.iter().position(|line| line.starts_with(&format!("| **{part}**")))?;
    let old =
        lines[start..].iter().take_while(|line| line.starts_with('|') && !line.starts_with("| **")).count();
    lines.splice(start..start + old, rows.iter().map(String::as_str));
    Some(lines.join("\n") + "\n")
}

fn hardware() -> Result<String> {
    let cpuinfo = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| Some(cpuinfo.lines().find(|line| line.starts_with(name))?.split_once(':')?.1.trim());
    let has = |flag: &&str| field("flags").is_some_and(|flags| flags.split(' ').any(|name| name == *flag));
    let flags: Vec<_> = ["avx2", "avx512f", "gfni", "vpclmulqdq"].into_iter().filter(has).collect();
    let flags = if flags.is_empty() { String::new() } else { format!(" ({})", flags.join(", ")) };
    let model = field("model name").unwrap_or(std::env::consts::ARCH);
    let cores = std::thread::available_parallelism()?;
    let rustc = shell::command("rustc", "--version").read()?;
    let rustc = rustc.split(" (").next().unwrap_or_default().trim();
    Ok(format!("Measured on {model}{flags}, {cores} cores, {}, {rustc}", std::env::consts::OS))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_one_part_changes() {
        let page = "| **a** |\n| old |\n| **b** |\n| kept |\n\ntext\n";
        let rows = ["| new |".to_owned()];
        assert_eq!(spliced(page, "a", &rows).unwrap(), page.replace("old", "new"));
        assert_eq!(spliced(page, "b", &rows).unwrap(), page.replace("kept", "new"));
        assert_eq!(spliced(page, "c", &rows), None);
    }
}
