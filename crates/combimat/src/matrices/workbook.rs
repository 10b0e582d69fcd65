//! The sheets of an xlsx or ods workbook as CSV, so that they follow the rules of every other table.

use std::collections::BTreeMap;
use std::io::Cursor;

use anyhow::Context;
use calamine::{Data, Ods, Reader, SheetType, Xlsx};
use notation::quoted;

use super::archive;
use crate::{Result, bail};

const ODS: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
const FOREIGN: &str = "this is a zip archive, but no xlsx or ods workbook that can be read";

/// A row and a column, from 0.
type Place = (u32, u32);

/// A sheet that has cells.
pub(super) struct Sheet {
    /// In quotes, for messages.
    pub(super) name: String,
    /// The cell at which the text starts, such as `B3`.
    pub(super) corner: String,
    pub(super) csv: String,
}

/// All sheets that have cells, hidden ones too, in their order.
pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<Sheet>> {
    archive::check(bytes)?;
    let mut book = Book::default();
    match Ods::new(Cursor::new(bytes)) {
        Ok(ods) => book.read_ods(ods)?,
        Err(error) if bytes.windows(ODS.len()).take(128).any(|window| window == ODS) => {
            return Err(error).context("the workbook cannot be read");
        }
        Err(_) => book.read_xlsx(Xlsx::new(Cursor::new(bytes)).context(FOREIGN)?)?,
    }
    Ok(book.sheets)
}

#[derive(Default)]
struct Book {
    sheets: Vec<Sheet>,
    /// The fields of the sheet that is being read.
    fields: BTreeMap<Place, String>,
    cells: u64,
    bytes: u64,
}

impl Book {
    fn read_ods(&mut self, mut ods: Ods<Cursor<&[u8]>>) -> Result<()> {
        for name in ods.sheet_names() {
            let (values, formulas) = (ods.worksheet_range(&name)?, ods.worksheet_formula(&name)?);
            let place = |start: Option<Place>, row: usize, column: usize| {
                let (top, left) = start.unwrap_or_default();
                (top + row as u32, left + column as u32)
            };
            for (row, column, value) in values.used_cells() {
                self.add(place(values.start(), row, column), value)?;
            }
            for (row, column, _) in formulas.used_cells() {
                self.check_computed(&name, place(formulas.start(), row, column))?;
            }
            self.end_sheet(&name)?;
        }
        Ok(())
    }

    /// Cell by cell, since a range would fill the whole rectangle up to a stray cell.
    fn read_xlsx(&mut self, mut xlsx: Xlsx<Cursor<&[u8]>>) -> Result<()> {
        let sheets = xlsx.sheets_metadata().to_vec();
        for sheet in sheets.iter().filter(|sheet| sheet.typ == SheetType::WorkSheet) {
            let mut reader = xlsx.worksheet_cells_reader(&sheet.name)?;
            while let Some(cell) = reader.next_cell_with_formula_metadata()? {
                self.add(cell.pos, &cell.value.into())?;
                if cell.formula.is_some() {
                    self.check_computed(&sheet.name, cell.pos)?;
                }
            }
            self.end_sheet(&sheet.name)?;
        }
        Ok(())
    }

    /// A row of formulas without values would otherwise pass for an empty one.
    fn check_computed(&self, sheet: &str, place: Place) -> Result<()> {
        if !self.fields.contains_key(&place) {
            bail!(
                "sheet {}: the formula in cell {} has no value; open the workbook in a spreadsheet, and save it",
                quoted(sheet),
                cell_name(place)
            );
        }
        Ok(())
    }

    fn add(&mut self, place: Place, value: &Data) -> Result<()> {
        let field = match value {
            Data::Empty => return Ok(()),
            Data::String(text) if text.trim().is_empty() => String::new(),
            Data::Int(_) | Data::Float(_) | Data::Bool(_) => value.to_string(),
            // In a language that the reader of tables may not know, an error could pass for a comment.
            Data::Error(calamine::CellErrorType::Other(_)) => "#N/A".to_owned(),
            Data::Error(error) => error.to_string(),
            Data::DateTime(_) => "\"a date\"".to_owned(),
            _ => {
                format!("\"{}\"", value.to_string().replace(char::is_control, " ").replace(['"', '\\'], "'"))
            }
        };
        self.bytes += field.len() as u64;
        archive::check_bytes(self.bytes)?;
        if self.fields.insert(place, field).is_some() {
            bail!("the workbook is damaged: it has cell {} twice", cell_name(place));
        }
        Ok(archive::check_cells(self.cells + self.fields.len() as u64)?)
    }

    fn end_sheet(&mut self, name: &str) -> Result<()> {
        let mut fields = std::mem::take(&mut self.fields);
        fields.retain(|_, field| !field.is_empty());
        let span =
            |part: fn(&Place) -> u32| Some((fields.keys().map(part).min()?, fields.keys().map(part).max()?));
        let (Some((top, bottom)), Some((left, right))) = (span(|place| place.0), span(|place| place.1))
        else {
            return Ok(());
        };
        let area = (u64::from(bottom - top) + 1).saturating_mul(u64::from(right - left) + 1);
        self.cells = self.cells.saturating_add(area);
        archive::check_cells(self.cells)?;
        let mut csv = String::new();
        for row in top..=bottom {
            // An empty row is a blank line, which can part two matrices.
            if fields.range((row, left)..=(row, right)).next().is_some() {
                let field = |column| fields.get(&(row, column)).map_or("", String::as_str);
                csv += &(left..=right).map(field).collect::<Vec<_>>().join(",");
            }
            csv.push('\n');
        }
        self.sheets.push(Sheet { name: quoted(name), corner: cell_name((top, left)), csv });
        Ok(())
    }
}

fn cell_name((row, column): Place) -> String {
    let places = std::iter::successors(Some(column), |column| (column / 26).checked_sub(1));
    let letters: Vec<_> = places.map(|place| char::from(b'A' + (place % 26) as u8)).collect();
    format!("{}{}", String::from_iter(letters.iter().rev()), u64::from(row) + 1)
}
