//! WIF 1.1 in the plain form that other programs read.

use std::fmt::{Formatter, Result};

use primitives::set_bits;

use super::sections::Section;
use super::{Draft, Shed};
use crate::BoolMat;

pub(super) fn write(draft: &Draft, f: &mut Formatter<'_>) -> Result {
    let threading = draft.threading.transpose();
    let mut lists = vec![(Section::Threading, &threading)];
    match draft.tie_up().zip(draft.treadling()) {
        Some((tie_up, treadling)) => {
            lists.extend([(Section::TieUp, tie_up), (Section::Treadling, treadling)])
        }
        None => lists.push((Section::Liftplan, &draft.liftplan)),
    }
    // The date and the developers are those of the format, not of the file.
    writeln!(
        f,
        "[WIF]\nVersion=1.1\nDate=April 20, 1997\nDevelopers=wif@mhsoft.com\nSource Program=combimat"
    )?;
    writeln!(f, "\n[CONTENTS]")?;
    let fixed = ["WEAVING", "WARP", "WEFT", "COLOR PALETTE", "COLOR TABLE"];
    let names =
        draft.title().map(|_| "TEXT").into_iter().chain(fixed).chain(lists.iter().map(|list| list.0.name()));
    names.into_iter().try_for_each(|name| writeln!(f, "{name}=true"))?;
    if let Some(title) = draft.title() {
        writeln!(f, "\n[TEXT]\nTitle={title}")?;
    }
    // pyweaving refuses a liftplan unless there are 0 treadles.
    let (shafts, treadles) = (threading.columns(), draft.tie_up().map_or(0, BoolMat::rows));
    writeln!(
        f,
        "\n[WEAVING]\nShafts={shafts}\nTreadles={treadles}\nRising Shed={}",
        draft.shed == Shed::Rising
    )?;
    // Other programs fail without colours and units.
    for (name, threads, colour) in [("WARP", threading.rows(), 1), ("WEFT", draft.liftplan.rows(), 2)] {
        writeln!(f, "\n[{name}]\nThreads={threads}\nColor={colour}\nUnits=Centimeters")?;
    }
    writeln!(f, "\n[COLOR PALETTE]\nEntries=2\nRange=0,255\n\n[COLOR TABLE]\n1=0,0,0\n2=255,255,255")?;
    for (section, matrix) in lists {
        writeln!(f, "\n[{}]", section.name())?;
        (0..matrix.rows()).try_for_each(|row| write_list(f, row + 1, matrix.row_words(row)))?;
    }
    Ok(())
}

/// An empty list has no line, since some readers take a 0 for the last shaft.
fn write_list(f: &mut Formatter<'_>, key: usize, words: &[u64]) -> Result {
    let places = words
        .iter()
        .enumerate()
        .flat_map(|(index, word)| set_bits(word.reverse_bits()).map(move |at| 64 * index + at));
    let mut numbers = places.map(|place| place + 1);
    let Some(first) = numbers.next() else { return Ok(()) };
    write!(f, "{key}={first}")?;
    numbers.try_for_each(|number| write!(f, ",{number}"))?;
    writeln!(f)
}
