//! The picture of a band.

use notation::figure::{Figure, Ink, Label, Pen};
use num_bigint::BigUint;

use crate::{Block, Element, Error, limits};

/// Two periods show that the pattern repeats.
const ROWS: usize = 6;
const BIT: f64 = 5.0;
const BLOCK: f64 = 3.0 * BIT;
const PITCH: f64 = BLOCK + 2.0;

impl Element {
    /// The first six rows of blocks, as far as the band reaches. Ones are dark, and unknown blocks are shaded.
    ///
    /// Fails past [`limits::MAX_DRAWN_BLOCKS`] columns; [`Self::corner_figure`] draws a part.
    pub fn figure(&self) -> Result<Figure, Error> {
        let last = self.precision().cloned().or_else(|| self.top()).unwrap_or_default();
        self.draw(&(last + ROWS + 1u8))
    }

    /// The same picture, of the first `columns` columns of blocks only.
    pub fn corner_figure(&self, columns: usize) -> Result<Figure, Error> {
        self.draw(&columns.into())
    }

    fn draw(&self, columns: &BigUint) -> Result<Figure, Error> {
        let columns = limits::check(
            "the number of columns of blocks in the picture",
            columns,
            limits::MAX_DRAWN_BLOCKS,
        )
        .map_err(|error| {
            error.with_help("it would be too large to read: show the first columns with `draw --limit`")
        })?;
        if columns == 0 {
            return Err(Error::invalid("a picture has at least one column"));
        }
        let small = |text: String| Label::new(text).with_size(7.0).with_ink(Ink::Grey);
        let mut figure = Figure::new();
        for depth in 0..columns {
            figure.label((depth as f64 * PITCH + BLOCK / 2.0, -7.0), small(depth.to_string()));
            let diagonal = self.diagonal(depth);
            for row in 0..ROWS.min(columns - depth) {
                let at = ((row + depth) as f64 * PITCH, row as f64 * PITCH);
                match diagonal {
                    Some(diagonal) => draw_block(
                        &mut figure,
                        at,
                        diagonal.blocks()[row % 3],
                        if depth == 0 { Ink::Black } else { Ink::Blue },
                    ),
                    None => {
                        figure.rectangle(at, (BLOCK, BLOCK), Some(Ink::LightGrey), None);
                        figure.label((at.0 + BLOCK / 2.0, at.1 + BLOCK / 2.0), small("?".into()));
                    }
                }
            }
        }
        figure.label((-4.0, -7.0), small("diagonal".into()).right_aligned());
        Ok(figure.readable()?)
    }
}

fn draw_block(figure: &mut Figure, (x, y): (f64, f64), block: Block, ink: Ink) {
    for (row, bits) in block.rows().iter().enumerate() {
        // Neighbours make one shape, so that no seam shows between them.
        let mut column = 0.0;
        for run in bits.chunk_by(|left, right| left == right) {
            let width = run.len() as f64 * BIT;
            if run[0] {
                figure.rectangle((x + column, y + row as f64 * BIT), (width, BIT), Some(ink), None);
            }
            column += width;
        }
    }
    figure.rectangle(
        (x, y),
        (BLOCK, BLOCK),
        None,
        Some(if block == Block::ZERO { Pen::FAINT } else { Pen::new(Ink::Grey, 0.4) }),
    );
}
