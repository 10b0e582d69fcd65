//! WIF files as programs really write them.

use std::collections::BTreeMap;

use notation::{SyntaxError, quoted};

use super::sections::{Section, Sections, before_comment, split_remark};
use super::{Draft, Shed};
use crate::shape::Shape;
use crate::{BoolMat, Error};

/// A section of lists of numbers. The lists stay text until the size of their matrix is known and allowed.
struct Lists<'a> {
    section: Section,
    /// The last list for each key, if it names anything.
    lists: BTreeMap<usize, &'a str>,
    /// The greatest key, and the greatest number in a list.
    last_key: usize,
    greatest: usize,
}

struct Reader<'a> {
    file: Sections<'a>,
    warnings: Vec<String>,
}

pub(super) fn read(text: &str) -> Result<(Draft, Vec<String>), Error> {
    let file = Sections::new(text)?;
    let lacks =
        |what: &str| SyntaxError::new(text, text.len()..text.len(), format!("the draft has no {what}"));
    if !file.has(Section::Wif) {
        return Err(SyntaxError::new(text, 0..0, "this is not a WIF file: it has no section [WIF]").into());
    }
    let has_treadles = file.has(Section::TieUp) && file.has(Section::Treadling);
    if !file.has(Section::Threading) {
        return Err(lacks("section [THREADING]").with_help("the file may be cut short").into());
    }
    if !has_treadles && !file.has(Section::Liftplan) {
        return Err(lacks("[LIFTPLAN], nor both [TIEUP] and [TREADLING]")
            .with_help("the file may be cut short")
            .into());
    }
    let mut reader = Reader { file, warnings: Vec::new() };
    let draft =
        reader.draft(has_treadles)?.with_title(reader.file.text(Section::Text, "Title").unwrap_or_default());
    Ok((draft, reader.warnings))
}

impl<'a> Reader<'a> {
    fn draft(&mut self, has_treadles: bool) -> Result<Draft, Error> {
        let shed = self.shed()?;
        let (threading, liftplan) = (self.lists(Section::Threading)?, self.lists(Section::Liftplan)?);
        let (tie_up, treadling) = (self.lists(Section::TieUp)?, self.lists(Section::Treadling)?);
        let treadled = has_treadles && !treadling.lists.is_empty();
        let listed = |section: Section| {
            self.file.boolean(split_remark(self.file.value(Section::Contents, section.name())?).0).ok()
        };
        let disowned = !listed(Section::Liftplan).unwrap_or(listed(Section::Treadling) != Some(true));
        let by_liftplan = !has_treadles || !(liftplan.lists.is_empty() || treadled && disowned);

        let ends = self.threads(Section::Warp, &threading)?;
        let picks = self.threads(Section::Weft, if by_liftplan { &liftplan } else { &treadling })?;
        let shafts = self.parts("Shafts", threading.greatest.max(liftplan.greatest).max(tie_up.greatest))?;
        let treadles = self.parts("Treadles", treadling.greatest)?.max(tie_up.last_key);
        for (rows, columns) in
            [(picks, ends), (shafts, ends), (picks, shafts), (treadles, shafts), (picks, treadles)]
        {
            Shape::new(rows, columns)?;
        }

        let threading = self.matrix(&threading, ends, shafts)?.transpose();
        let direct = self.matrix(&liftplan, picks, shafts)?;
        if by_liftplan && !treadled {
            return Draft::from_liftplan(threading, direct, shed);
        }
        let (tie_up, treadling) =
            (self.matrix(&tie_up, treadles, shafts)?, self.matrix(&treadling, picks, treadles)?);
        let draft = Draft::from_tie_up(threading, tie_up, treadling, shed)?;
        if !liftplan.lists.is_empty() && draft.liftplan != direct {
            let used = if by_liftplan {
                "the liftplan is used"
            } else {
                "[CONTENTS] leaves out the liftplan, so it is not used"
            };
            self.warnings.push(format!("the liftplan and the treadling differ; {used}"));
        }
        if by_liftplan { Draft::from_liftplan(draft.threading, direct, shed) } else { Ok(draft) }
    }

    /// The standard takes a missing flag as false, but programs that leave it out mean a rising shed.
    fn shed(&mut self) -> Result<Shed, Error> {
        let Some(value) = self.value(Section::Weaving, "Rising Shed") else {
            self.warnings.push("[WEAVING] does not give Rising Shed; a rising shed is assumed".to_owned());
            return Ok(Shed::Rising);
        };
        Ok(if self.file.boolean(value)? { Shed::Rising } else { Shed::Sinking })
    }

    /// The value of a key, without a remark after it.
    fn value(&mut self, section: Section, key: &str) -> Option<&'a str> {
        let (value, remark) = split_remark(self.file.value(section, key)?);
        self.warnings.extend(remark.map(|remark| {
            format!(
                "[{}] has {} after the value of {key}; it is taken as a comment",
                section.name(),
                quoted(remark)
            )
        }));
        Some(value)
    }

    fn declared(&mut self, section: Section, key: &str) -> Result<Option<usize>, SyntaxError> {
        let number = self.value(section, key).map(|value| self.file.number(value)).transpose()?;
        Ok(number.filter(|&number| number > 0))
    }

    /// The declared number of ends or picks, or else the number listed.
    fn threads(&mut self, section: Section, listed: &Lists) -> Result<usize, Error> {
        Ok(self.declared(section, "Threads")?.unwrap_or_else(|| {
            let (name, count) = (section.name(), listed.last_key);
            self.warnings.push(format!("[{name}] does not give Threads; the {count} listed are taken"));
            count
        }))
    }

    /// The declared number of shafts or treadles, or the number used if that is more.
    fn parts(&mut self, key: &str, used: usize) -> Result<usize, Error> {
        let declared = self.declared(Section::Weaving, key)?;
        if let Some(declared) = declared.filter(|&declared| declared < used) {
            self.warnings
                .push(format!("[WEAVING] has {key}={declared}, but number {used} is used, and is kept"));
        }
        Ok(declared.unwrap_or(1).max(used))
    }

    fn numbers(&self, list: &'a str) -> impl Iterator<Item = Result<usize, SyntaxError>> {
        list.split(',')
            .map(str::trim)
            .filter(|digits| !digits.is_empty())
            .map(|digits| self.file.number(digits))
    }

    fn lists(&mut self, section: Section) -> Result<Lists<'a>, SyntaxError> {
        let (mut entries, mut stray, mut repeated) = (BTreeMap::new(), None, None);
        for line in self.file.lines(section) {
            let Some((digits, list)) = before_comment(line).split_once('=') else {
                stray = stray.or(Some(line));
                continue;
            };
            let key = self.file.number(digits.trim_end())?;
            if key == 0 {
                let error = self.file.error(digits, format!("[{}] is numbered from 0", section.name()));
                return Err(error.with_help("WIF numbers threads, shafts and treadles from 1: add 1 to each"));
            }
            let greatest = self
                .numbers(list)
                .try_fold(0, |greatest, number| number.map(|number| number.max(greatest)))?;
            if entries.insert(key, (list, greatest)).is_some_and(|(earlier, _)| earlier != list) {
                repeated = repeated.or(Some(key));
            }
        }
        let name = section.name();
        self.warnings.extend(stray.map(|line| {
            format!("[{name}] has lines without `=`, such as {}; they are left out", quoted(line))
        }));
        self.warnings.extend(
            repeated.map(|key| format!("[{name}] gives keys twice, such as {key}; the last line counts")),
        );
        Ok(Lists {
            section,
            last_key: entries.last_key_value().map_or(0, |(&key, _)| key),
            greatest: entries.values().map(|&(_, greatest)| greatest).max().unwrap_or(0),
            lists: entries
                .into_iter()
                .filter(|(_, (_, greatest))| *greatest > 0)
                .map(|(key, (list, _))| (key, list))
                .collect(),
        })
    }

    /// A row for each key, with ones at the numbers in its list.
    fn matrix(&mut self, lists: &Lists<'a>, rows: usize, columns: usize) -> Result<BoolMat, Error> {
        if let Some((key, _)) = lists.lists.range(rows + 1..).next_back() {
            let name = lists.section.name();
            self.warnings
                .push(format!("[{name}] goes up to {key}, past Threads={rows}; those threads are left out"));
        }
        let mut matrix = BoolMat::zero(rows, columns)?;
        for (key, list) in lists.lists.range(..=rows) {
            self.numbers(list)
                .flatten()
                .filter(|&number| number > 0)
                .for_each(|number| matrix.set(key - 1, number - 1, true));
        }
        Ok(matrix)
    }
}
