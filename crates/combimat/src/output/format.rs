use std::fmt;

/// A form of output, chosen by `--format NAME` or by the extension given to `-o`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
}

impl Format {
    /// For people to read.
    pub const TEXT: Self = Self::new("text", &[]);
    /// One object, or one line for each item of a listing.
    pub const JSON: Self = Self::new("json", &["json", "jsonl"]);
    /// A formula for math mode, or a table.
    pub const LATEX: Self = Self::new("latex", &["tex"]);
    /// A picture.
    pub const SVG: Self = Self::new("svg", &["svg"]);
    /// A picture for LaTeX.
    pub const TIKZ: Self = Self::new("tikz", &["tikz"]);
    /// A graph for Graphviz.
    pub const DOT: Self = Self::new("dot", &["dot", "gv"]);
    /// A table for a spreadsheet.
    pub const CSV: Self = Self::new("csv", &["csv"]);
    /// A self-contained page.
    pub const HTML: Self = Self::new("html", &["html", "htm"]);
    /// The formats that every host knows.
    pub const STANDARD: &[Self] =
        &[Self::TEXT, Self::JSON, Self::LATEX, Self::SVG, Self::TIKZ, Self::DOT, Self::CSV, Self::HTML];

    /// A format for [`Plugin::FORMATS`](crate::Plugin::FORMATS). Extensions are in lower case, without the dot.
    pub const fn new(name: &'static str, extensions: &'static [&'static str]) -> Self {
        Self { name, extensions }
    }

    /// The value of `--format`.
    pub const fn name(self) -> &'static str {
        self.name
    }

    pub(crate) fn of_extension(extension: &str, known: &[Self]) -> Option<Self> {
        known.iter().copied().find(|format| format.extensions.contains(&extension))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
