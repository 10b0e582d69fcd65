//! Weaving drafts: how a loom is set up to weave a cloth.

mod extras;
mod read;
mod sections;
mod write;

use std::fmt;
use std::str::FromStr;

use notation::SyntaxError;
use serde::{Deserialize, Serialize};

use crate::shape::Shape;
use crate::weaving::cloth::{Kinds, select_rows};
use crate::{BoolMat, Error, Threads};

/// Which way the shafts that a pick moves go.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Shed {
    /// Up: their ends lie over the pick.
    #[default]
    Rising,
    /// Down: their ends lie under it.
    Sinking,
}

/// How a draft says which shafts each pick moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Loom {
    /// By treadles, with a tie-up and a treadling.
    #[default]
    TieUp,
    /// Directly.
    Liftplan,
}

/// A weaving draft, as Boolean matrices whose product is the drawdown. Indices count from 0.
///
/// It is written as a WIF file, and read from one or from its JSON. Of a file it keeps the structure and the
/// title, but not colours, spacing or notes.
///
/// ```
/// # use tori::{Draft, Loom, Shed};
/// let twill = "1100/0110/0011/1001".parse()?;
/// let wif = Draft::new(&twill, Loom::Liftplan, Shed::Sinking)?.to_wif();
/// assert_eq!(wif.parse::<Draft>()?.drawdown(), twill);
/// # Ok::<(), tori::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "Parts")]
pub struct Draft {
    title: Option<String>,
    shed: Shed,
    threading: BoolMat,
    tie_up: Option<BoolMat>,
    treadling: Option<BoolMat>,
    liftplan: BoolMat,
}

/// A draft in JSON, where the liftplan of a tie-up may be left out.
#[derive(Deserialize)]
struct Parts {
    title: Option<String>,
    #[serde(default)]
    shed: Shed,
    threading: BoolMat,
    tie_up: Option<BoolMat>,
    treadling: Option<BoolMat>,
    liftplan: Option<BoolMat>,
}

impl TryFrom<Parts> for Draft {
    type Error = Error;

    fn try_from(Parts { title, shed, threading, tie_up, treadling, liftplan }: Parts) -> Result<Self, Error> {
        let draft = match (tie_up, treadling, &liftplan) {
            (Some(tie_up), Some(treadling), _) => Self::from_tie_up(threading, tie_up, treadling, shed)?,
            (None, None, Some(liftplan)) => Self::from_liftplan(threading, liftplan.clone(), shed)?,
            _ => {
                return Err(Error::Draft(
                    "a draft needs a liftplan, or both a tie-up and a treadling".into(),
                ));
            }
        };
        if liftplan.is_some_and(|liftplan| liftplan != draft.liftplan) {
            return Err(Error::Draft(
                "the liftplan is not the product of the treadling and the tie-up".into(),
            ));
        }
        Ok(draft.with_title(title.as_deref().unwrap_or_default()))
    }
}

fn agree(what: &str, (left, many): (&str, usize), (right, more): (&str, usize)) -> Result<(), Error> {
    match many == more {
        true => Ok(()),
        false => Err(Error::Draft(format!("the {left} has {many} {what}, but the {right} has {more}"))),
    }
}

impl Draft {
    /// The draft of a drawdown with the fewest shafts and treadles, given one shaft for each end and one treadle
    /// for each pick. Both are numbered by first appearance.
    ///
    /// Other programs drop a line of a liftplan that moves nothing, and refuse an empty tie-up. In those cases,
    /// which no weave has, the idle picks move one more shaft that holds no end.
    pub fn new(drawdown: &BoolMat, loom: Loom, shed: Shed) -> Result<Self, Error> {
        Shape::of(drawdown)?;
        let moved = if shed == Shed::Rising { drawdown.clone() } else { drawdown.complement() };
        let (picks, ends) = (Kinds::of_rows(&moved), Kinds::of_rows(&moved.transpose()));
        let ties = moved.submatrix(picks.firsts.iter().copied(), ends.firsts.iter().copied())?;
        let idle = (0..ties.rows()).find(|&treadle| is_blank(&ties, treadle));
        let tie_up = match idle.filter(|_| loom == Loom::Liftplan || ties.rows() == 1) {
            Some(idle) => BoolMat::from_fn(ties.rows(), ties.columns() + 1, |treadle, shaft| {
                if shaft < ties.columns() { ties[(treadle, shaft)] } else { treadle == idle }
            })?,
            None => ties,
        };
        let threading = one_in_each_row(&ends.numbers, tie_up.columns())?.transpose();
        match loom {
            Loom::Liftplan => Self::from_liftplan(threading, select_rows(&tie_up, &picks.numbers)?, shed),
            Loom::TieUp => Self::from_tie_up(
                threading,
                tie_up,
                one_in_each_row(&picks.numbers, picks.firsts.len())?,
                shed,
            ),
        }
    }

    /// The draft with a `threading` of shafts x ends and a `liftplan` of picks x shafts.
    pub fn from_liftplan(threading: BoolMat, liftplan: BoolMat, shed: Shed) -> Result<Self, Error> {
        let (Shape { rows: shafts, columns: ends }, lifts) = (Shape::of(&threading)?, Shape::of(&liftplan)?);
        agree("shafts", ("threading", shafts), ("liftplan", lifts.columns))?;
        Shape::new(lifts.rows, ends)?;
        Ok(Self { title: None, shed, threading, tie_up: None, treadling: None, liftplan })
    }

    /// The draft with a `threading` of shafts x ends, a `tie_up` of treadles x shafts and a `treadling` of
    /// picks x treadles.
    pub fn from_tie_up(
        threading: BoolMat,
        tie_up: BoolMat,
        treadling: BoolMat,
        shed: Shed,
    ) -> Result<Self, Error> {
        let (ties, presses) = (Shape::of(&tie_up)?, Shape::of(&treadling)?);
        agree("shafts", ("threading", threading.rows()), ("tie-up", ties.columns))?;
        agree("treadles", ("tie-up", ties.rows), ("treadling", presses.columns))?;
        Shape::new(presses.rows, ties.columns)?;
        let draft = Self::from_liftplan(threading, treadling.product(&tie_up)?, shed)?;
        Ok(Self { tie_up: Some(tie_up), treadling: Some(treadling), ..draft })
    }

    /// Reads a WIF file, with a warning for each thing in it that had to be guessed or left out.
    pub fn from_wif(text: &str) -> Result<(Self, Vec<String>), Error> {
        read::read(text)
    }

    /// The draft as a WIF 1.1 file with dark warp and light weft. It is ASCII if the title is.
    ///
    /// The title is written as it is, though readers built on Python's configparser take `%` to start a variable.
    pub fn to_wif(&self) -> String {
        self.to_string()
    }

    /// The same draft under a title, which is put on one line. An empty one is none.
    #[must_use]
    pub fn with_title(self, title: &str) -> Self {
        let title = title.replace(char::is_control, " ").trim().to_owned();
        Self { title: Some(title).filter(|title| !title.is_empty()), ..self }
    }

    /// The title.
    pub fn title(&self) -> Option<&str> {
        self.title.as_deref()
    }

    /// Which way shafts move.
    pub fn shed(&self) -> Shed {
        self.shed
    }

    /// Shafts x ends: which shafts each end passes through.
    pub fn threading(&self) -> &BoolMat {
        &self.threading
    }

    /// Treadles x shafts: which shafts each treadle moves. A draft by liftplan has none.
    pub fn tie_up(&self) -> Option<&BoolMat> {
        self.tie_up.as_ref()
    }

    /// Picks x treadles: which treadles each pick presses. A draft by liftplan has none.
    pub fn treadling(&self) -> Option<&BoolMat> {
        self.treadling.as_ref()
    }

    /// Picks x shafts: which shafts each pick moves, directly or through its treadles.
    pub fn liftplan(&self) -> &BoolMat {
        &self.liftplan
    }

    /// Picks x ends, with 1 where the end is on top. The first pick is at the top, and the first end on the left.
    pub fn drawdown(&self) -> BoolMat {
        let moved = &self.liftplan * &self.threading;
        if self.shed == Shed::Rising { moved } else { moved.complement() }
    }

    /// The picks that move no shaft and the ends that are on none. Any one of them makes the cloth fall apart.
    pub fn unused(&self) -> Threads {
        self.threads(true)
    }

    fn threads(&self, blank: bool) -> Threads {
        let lines =
            |matrix: &BoolMat| (0..matrix.rows()).filter(|&row| is_blank(matrix, row) == blank).collect();
        Threads { picks: lines(&self.liftplan), ends: lines(&self.threading.transpose()) }
    }

    /// The draft without its [`unused`](Self::unused) threads. Fails if no pick or no end is left.
    pub fn trimmed(&self) -> Result<Self, Error> {
        let Threads { picks, ends } = self.threads(false);
        if picks.is_empty() || ends.is_empty() {
            return Err(Error::Draft(
                "trimming leaves nothing: no pick moves a shaft, or no end is threaded".into(),
            ));
        }
        Ok(Self {
            title: self.title.clone(),
            shed: self.shed,
            threading: select_rows(&self.threading.transpose(), &ends)?.transpose(),
            tie_up: self.tie_up.clone(),
            treadling: self.treadling.as_ref().map(|treadling| select_rows(treadling, &picks)).transpose()?,
            liftplan: select_rows(&self.liftplan, &picks)?,
        })
    }
}

fn is_blank(matrix: &BoolMat, row: usize) -> bool {
    matrix.row_words(row).iter().all(|&word| word == 0)
}

fn one_in_each_row(places: &[usize], columns: usize) -> Result<BoolMat, Error> {
    Shape::new(places.len(), columns)?;
    let mut matrix = BoolMat::zero(places.len(), columns)?;
    places.iter().enumerate().for_each(|(row, &column)| matrix.set(row, column, true));
    Ok(matrix)
}

impl fmt::Display for Draft {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write::write(self, f)
    }
}

/// Whether the text is meant as a draft, in JSON or as WIF, rather than as a matrix.
pub(crate) fn is_draft(text: &str) -> bool {
    is_json(text) || sections::has_known_section(text)
}

/// The parts of a draft's text that a [`Draft`] does not hold.
pub(crate) fn extras(text: &str) -> Vec<String> {
    if is_json(text) { Vec::new() } else { extras::find(text) }
}

fn is_json(text: &str) -> bool {
    text.trim_start()
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"') && rest.contains("\"threading\""))
}

/// A draft in JSON or as WIF, with the warnings.
pub(crate) fn parse(text: &str) -> Result<(Draft, Vec<String>), Error> {
    if !is_json(text) {
        return read::read(text);
    }
    let parts: Parts = serde_json::from_str(text).map_err(|error| {
        let line: usize = text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let at = line + error.column().saturating_sub(1);
        SyntaxError::new(text, at..at + 1, format!("not a draft in JSON: {error}"))
    })?;
    Ok((parts.try_into()?, Vec::new()))
}

impl FromStr for Draft {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text).map(|(draft, _)| draft)
    }
}
