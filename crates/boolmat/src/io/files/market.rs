//! MatrixMarket: a banner, comments, the sizes, and then the entries by their places or by columns.

use notation::{SyntaxError, quoted};

use crate::{BoolMat, Error};

const BANNER: &[u8] = b"%%MatrixMarket";
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

fn from_banner(bytes: &[u8]) -> &[u8] {
    bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes).trim_ascii_start()
}

pub(super) fn is_file(bytes: &[u8]) -> bool {
    from_banner(bytes).get(..BANNER.len()).is_some_and(|start| start.eq_ignore_ascii_case(BANNER))
}

pub(super) fn read(bytes: &[u8]) -> Result<Vec<BoolMat>, Error> {
    let text = String::from_utf8_lossy(from_banner(bytes));
    let file = File(&text);
    let mut lines = text.split(['\n', '\r']).map(str::trim);
    let [_, object, layout, field, symmetry] =
        file.words(lines.next().unwrap_or_default(), "a banner of five words")?;
    file.choice(object, &["matrix"])?;
    let sparse = file.choice(layout, &["coordinate", "array"])? == "coordinate";
    let fields = ["pattern", "integer", "unsigned-integer", "real", "double"];
    let pattern = file.choice(field, &fields[usize::from(!sparse)..])? == "pattern";
    let symmetric = file.choice(symmetry, &["general", "symmetric"])? == "symmetric";

    let mut lines = lines.filter(|line| !line.is_empty() && !line.starts_with('%'));
    let mut next = || lines.next().ok_or_else(|| file.error(&text[text.len()..], "the file ends too soon"));
    let sizes = next()?;
    let [rows, columns, count] = if sparse {
        file.words(sizes, "the numbers of rows, columns and entries")?
    } else {
        file.words(sizes, "the numbers of rows and columns").map(|[rows, columns]| [rows, columns, "0"])?
    };
    let (rows, columns) = (file.number(rows)?, file.number(columns)?);
    if symmetric && rows != columns {
        return Err(file.error(sizes, "a symmetric matrix must be square"));
    }
    let mut matrix = BoolMat::zero(rows, columns)?;
    let mut put = |row, column, line: &str| {
        // Readers add up such entries, which would make a 2.
        if matrix[(row, column)] {
            return Err(file.error(line, "this entry is given twice"));
        }
        matrix.set(row, column, true);
        if symmetric {
            matrix.set(column, row, true);
        }
        Ok(())
    };
    for _ in 0..file.number(count)? {
        let line = next()?;
        let [row, column, value] = if pattern {
            file.words(line, "a row and a column").map(|[row, column]| [row, column, "1"])?
        } else {
            file.words(line, "a row, a column and a value")?
        };
        let (row, column) = (file.index(row, "row", rows)?, file.index(column, "column", columns)?);
        if file.entry(value)? {
            put(row, column, line)?;
        }
    }
    for column in 0..if sparse { 0 } else { columns } {
        for row in if symmetric { column } else { 0 }..rows {
            let [value] = file.words(next()?, "one value on each line")?;
            if file.entry(value)? {
                put(row, column, value)?;
            }
        }
    }
    match lines.next() {
        Some(line) => Err(file.error(line, "there are more entries than the line of sizes says")),
        None => Ok(vec![matrix]),
    }
}

/// The whole text, in which errors have their places.
struct File<'a>(&'a str);

impl File<'_> {
    fn error(&self, part: &str, message: impl Into<String>) -> Error {
        let start = part.as_ptr().addr() - self.0.as_ptr().addr();
        SyntaxError::new(self.0, start..start + part.len(), message).into()
    }

    fn words<'a, const N: usize>(&self, line: &'a str, expected: &str) -> Result<[&'a str; N], Error> {
        let mut words = line.split_whitespace();
        let found = [(); N].map(|()| words.next().unwrap_or_default());
        if found.contains(&"") || words.next().is_some() {
            return Err(self.error(line, format!("expected {expected}")));
        }
        Ok(found)
    }

    fn choice(&self, word: &str, known: &[&'static str]) -> Result<&'static str, Error> {
        known.iter().copied().find(|name| name.eq_ignore_ascii_case(word)).ok_or_else(|| {
            self.error(word, format!("{} is not read here; expected {}", quoted(word), known.join(" or ")))
        })
    }

    fn number(&self, word: &str) -> Result<usize, Error> {
        word.parse().map_err(|_| self.error(word, format!("{} is not a size or a position", quoted(word))))
    }

    fn index(&self, word: &str, what: &str, count: usize) -> Result<usize, Error> {
        let index = self.number(word)?.checked_sub(1).filter(|&index| index < count);
        index.ok_or_else(|| self.error(word, format!("a {what} must be from 1 to {count}")))
    }

    /// The digits are looked at too, since 1e-999 rounds to 0.
    fn entry(&self, word: &str) -> Result<bool, Error> {
        let digits = word.split(['e', 'E']).next().unwrap_or_default();
        match (word.parse::<f64>(), digits.trim_matches(['+', '-', '0', '.'])) {
            (Ok(0.0), "") => Ok(false),
            (Ok(1.0), "1") => Ok(true),
            _ => Err(self.error(word, format!("{} is not 0 or 1", quoted(word)))),
        }
    }
}
