//! Measuring a workbook before calamine opens it, since a small archive can stand for gigabytes.

use std::io::Read;

use flate2::bufread::DeflateDecoder;
use jobs::TooLarge;

use crate::{MAX_INPUT_BYTES, Result, bail};

/// The most cells in the rectangles that the sheets of a workbook use.
pub(super) const MAX_CELLS: u64 = 1 << 22;

const PART: &[u8] = b"PK\x03\x04";

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(PART)
}

pub(super) fn check_cells(count: u64) -> Result<(), TooLarge> {
    TooLarge::check("the number of cells that the sheets span", count, MAX_CELLS)
        .map_err(|error| error.with_help("look for a stray cell far from the matrix, or save it as CSV"))
}

pub(super) fn check_bytes(count: u64) -> Result<()> {
    if count > MAX_INPUT_BYTES {
        bail!("unpacked, the workbook is longer than the limit of {MAX_INPUT_BYTES} bytes");
    }
    Ok(())
}

/// The sizes that an archive declares may be false, so everything that starts like a part is unpacked.
pub(super) fn check(bytes: &[u8]) -> Result<()> {
    let (mut total, mut unpacked) = (0, Vec::new());
    for start in (0..bytes.len()).filter(|&start| is_zip(&bytes[start..])) {
        let Some(header) = bytes[start..].get(..30) else { break };
        let number = |at: usize| usize::from(u16::from_le_bytes([header[at], header[at + 1]]));
        let (method, data) = (number(8), bytes.get(start + 30 + number(26) + number(28)..));
        if let (8, Some(data)) = (method, data) {
            let mut decoder = DeflateDecoder::new(data).take(MAX_INPUT_BYTES + 1 - total);
            unpacked.clear();
            // Damage is for calamine to report, if it needs this part.
            _ = decoder.read_to_end(&mut unpacked);
            total += decoder.get_ref().total_in().max(unpacked.len() as u64);
            check_bytes(total)?;
            check_repeats(&unpacked)?;
        }
    }
    // This covers the parts that are stored without compression.
    check_repeats(bytes)
}

/// An ods file says how often a row, a cell or a space is repeated, and calamine makes every copy.
fn check_repeats(xml: &[u8]) -> Result<()> {
    let (mut cells, mut text) = (0u64, 0u64);
    // How far the sheet's filled cells reach, and the last row and cell that were opened, with their repeats.
    let (mut height, mut width, mut row, mut column) = (0u64, 0u64, 0u64, 0u64);
    let (mut rows, mut copies) = (1, 0);
    // calamine also keeps the empty cells that come before another cell in their row.
    let (mut kept, mut pending) = (0u64, 0);
    for piece in xml.split(|&byte| byte == b'<') {
        let mut length = piece.len() as u64;
        match piece
            .split(|byte| byte.is_ascii_whitespace() || b"/>".contains(byte))
            .next()
            .unwrap_or_default()
        {
            b"table:table" => {
                cells += height * width;
                (height, width, row, copies) = (0, 0, 0, 0);
            }
            b"table:table-row" => {
                rows = repeats(piece, "table:number-rows-repeated")?;
                (row, column, copies, pending) = (row.saturating_add(rows), 0, 0, 0);
            }
            b"table:table-cell" | b"table:covered-table-cell" => {
                let columns = repeats(piece, "table:number-columns-repeated")?;
                let tag = String::from_utf8_lossy(piece);
                (column, copies) = (column.saturating_add(columns), 0);
                kept += std::mem::replace(&mut pending, columns);
                if tag.contains("value") || tag.contains("table:formula") {
                    (height, width, copies) = (row, width.max(column), rows * columns);
                }
                check_cells(height.saturating_mul(width).saturating_add(cells).max(kept / 2))?;
            }
            b"text:s" => length += repeats(piece, "text:c")?,
            _ => {}
        }
        // The markup of an ordinary cell is not kept, and is shorter than this.
        text = text.saturating_add(copies.saturating_mul(length.saturating_sub(128)));
        check_bytes(text)?;
    }
    Ok(())
}

fn repeats(tag: &[u8], attribute: &str) -> Result<u64> {
    let tag = String::from_utf8_lossy(tag);
    let Some((_, rest)) = tag.split_once(attribute) else { return Ok(1) };
    match rest.split(['"', '\'']).nth(1).map(str::parse::<u32>) {
        Some(Ok(count)) => Ok(count.max(1).into()),
        _ => bail!("the workbook is damaged: {attribute} is not a number"),
    }
}
