//! Netpbm's bitmaps: `P1` or `P4`, the width, the height, and the pixels as digits or as bits. Black is 1.

use super::Found;
use crate::{BoolMat, Error};

fn bad(problem: impl Into<String>) -> Error {
    super::bad("PBM", problem)
}

/// A table may have the title or the label `P1` too. If the sizes could be its cells, only a whole image counts.
pub(super) fn is_file(bytes: &[u8]) -> bool {
    let could_be_cells = |size: usize| size.to_string().bytes().all(|digit| digit <= b'1');
    Cursor(bytes).header().is_some_and(|(packed, rows, columns)| {
        let could_be_table = could_be_cells(rows) && could_be_cells(columns);
        let ends_as_table = matches!(bytes.trim_ascii_end().last(), Some(b'0' | b'1'));
        !could_be_table || packed && !ends_as_table || read(bytes).is_ok()
    })
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<BoolMat>, Error> {
    let (mut cursor, mut found) = (Cursor(bytes), Found::default());
    while !cursor.0.is_empty() {
        let (packed, rows, columns) =
            cursor.header().ok_or_else(|| bad("there are more pixels than the width and height say"))?;
        found.admit(1, rows, columns)?;
        found.matrices.push(if packed {
            cursor.bits(rows, columns)?
        } else {
            cursor.digits(rows, columns)?
        });
        cursor.skip_blanks();
    }
    Ok(found.matrices)
}

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let taken;
        (taken, self.0) = self.0.split_at(self.0.iter().take_while(|byte| wanted(byte)).count());
        taken
    }

    fn skip_comment(&mut self) -> bool {
        self.0.starts_with(b"#") && !self.take_while(|byte| !b"\r\n".contains(byte)).is_empty()
    }

    /// Whether there were any spaces or comments.
    fn skip_blanks(&mut self) -> bool {
        let before = self.0.len();
        while !self.take_while(u8::is_ascii_whitespace).is_empty() || self.skip_comment() {}
        self.0.len() < before
    }

    fn size(&mut self) -> Option<usize> {
        let digits = self.skip_blanks().then(|| self.take_while(u8::is_ascii_digit))?;
        str::from_utf8(digits).ok().filter(|digits| !digits.starts_with('0'))?.parse().ok()
    }

    /// Whether the pixels are bits, and the numbers of rows and columns. One blank ends the header.
    fn header(&mut self) -> Option<(bool, usize, usize)> {
        let magic = self.0.split_off(..2).filter(|magic| matches!(*magic, b"P1" | b"P4"))?;
        let (columns, rows) = (self.size()?, self.size()?);
        self.skip_comment();
        self.0.split_off_first()?.is_ascii_whitespace().then_some((magic == b"P4", rows, columns))
    }

    fn bits(&mut self, rows: usize, columns: usize) -> Result<BoolMat, Error> {
        let stride = columns.div_ceil(8);
        let data = self.0.split_off(..rows * stride).ok_or_else(|| bad("it ends too soon"))?;
        BoolMat::from_fn(rows, columns, |row, column| {
            data[row * stride + column / 8] & (0x80 >> (column % 8)) != 0
        })
    }

    fn digits(&mut self, rows: usize, columns: usize) -> Result<BoolMat, Error> {
        if self.0.len() < rows * columns {
            return Err(bad("it ends too soon"));
        }
        let mut matrix = BoolMat::zero(rows, columns)?;
        for row in 0..rows {
            for column in 0..columns {
                self.skip_blanks();
                match self.0.split_off_first().ok_or_else(|| bad("it ends too soon"))? {
                    b'0' => {}
                    b'1' => matrix.set(row, column, true),
                    other => {
                        return Err(Error::NotBoolean {
                            row,
                            column,
                            entry: other.escape_ascii().to_string(),
                        });
                    }
                }
            }
        }
        Ok(matrix)
    }
}
