//! An argument that stands for 0/1 matrices: text, a workbook, or a file of numpy, MatrixMarket, Netpbm or GAP.

mod archive;
mod workbook;

use anyhow::Context;
use boolmat::semigroup::gap;
use boolmat::{BoolMat, Reading, files};

use crate::{Error, Host, Input, Result, bail};

/// How a value is made of a text, or of the matrices in a file.
pub(crate) trait FromMatrices: Sized {
    /// Whether a sheet may hold several matrices.
    const MANY: bool = false;
    /// Whether `from_text` reads a weaving draft. Otherwise the value is made of the drawdown.
    #[cfg(feature = "tori")]
    const DRAFTS: bool = false;

    fn from_text(text: &str) -> Result<Reading<Self>>;

    fn from_matrices(matrices: Vec<BoolMat>) -> Result<Self>;
}

impl FromMatrices for BoolMat {
    fn from_text(text: &str) -> Result<Reading<Self>> {
        Ok(Self::read(text)?)
    }

    fn from_matrices(matrices: Vec<BoolMat>) -> Result<Self> {
        Ok(Self::only(matrices)?)
    }
}

impl Host {
    /// Reads one matrix, and has `verify` show it.
    #[cfg(feature = "boolmat")]
    pub(crate) fn read_matrix(&mut self, argument: &str) -> Result<BoolMat> {
        let input = self.input(argument)?;
        let matrix = self.read_matrices(argument, &input)?;
        self.show_input(&matrix);
        Ok(matrix)
    }

    /// Reads the input that `argument` stood for, and tells the user what was passed over.
    pub(crate) fn read_matrices<T: FromMatrices>(&mut self, argument: &str, input: &Input) -> Result<T> {
        input.check_unambiguous(argument, |text| T::from_text(text).is_ok())?;
        let reading = match from_file(input.bytes()).map_err(|error| input.locate(error))? {
            Some(reading) => reading,
            None => input.parse(from_text)?,
        };
        if let Some(note) = reading.note {
            let file = input.path().map(|path| format!("{}: ", path.display())).unwrap_or_default();
            self.tell(format_args!("note: {file}{note}"));
        }
        Ok(reading.value)
    }
}

fn from_text<T: FromMatrices>(text: &str) -> Result<Reading<T>> {
    #[cfg(feature = "tori")]
    if !T::DRAFTS && text.trim_start().starts_with("[WIF]") {
        let pattern: tori::Pattern = text.parse()?;
        let note =
            [&["this is a weaving draft, so its drawdown is read".into()], pattern.warnings()].concat();
        return Ok(Reading::new(T::from_matrices(vec![pattern.into()])?, Some(note.join("; "))));
    }
    T::from_text(text)
}

/// `None` if the bytes are to be read as text.
fn from_file<T: FromMatrices>(bytes: &[u8]) -> Result<Option<Reading<T>>> {
    let matrices = if archive::is_zip(bytes) {
        return from_workbook(bytes).map(Some);
    } else if files::is_file(bytes) {
        files::read(bytes)?
    } else if gap::is_file(bytes) {
        gap::read(bytes)?.iter().flat_map(|list| list.generators()).cloned().collect()
    } else {
        return Ok(None);
    };
    Ok(Some(Reading::new(T::from_matrices(matrices)?, None)))
}

fn from_workbook<T: FromMatrices>(bytes: &[u8]) -> Result<Reading<T>> {
    let sheets = workbook::sheets(bytes)?;
    match sheets.as_slice() {
        [] => bail!("the workbook is empty"),
        [first, second, ..] if !T::MANY => bail!(
            "expected one matrix, but {} sheets have cells, the first being {} and {}; save one of them alone",
            sheets.len(),
            first.name,
            second.name
        ),
        _ => {}
    }
    let (mut matrices, mut notes) = (Vec::new(), Vec::new());
    for sheet in sheets {
        let reading = if T::MANY {
            BoolMat::read_many(&sheet.csv).map_err(Error::from)
        } else {
            BoolMat::from_text(&sheet.csv).and_then(|one| one.try_map(|matrix| Ok(vec![matrix])))
        };
        let reading =
            reading.with_context(|| format!("sheet {}, as CSV from cell {}", sheet.name, sheet.corner))?;
        matrices.extend(reading.value);
        notes.extend(reading.note.map(|note| format!("sheet {}: {note}", sheet.name)));
    }
    Ok(Reading::new(T::from_matrices(matrices)?, (!notes.is_empty()).then(|| notes.join("; "))))
}
