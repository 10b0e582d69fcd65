use std::collections::BTreeMap;
use std::fmt::{self, Display};

use notation::decimal::Decimal;
use notation::{Figure, Graph, ToLatex};
use serde::Serialize;

use super::summary;
use crate::{Error, Format, Host, Result};

type Lazy<'a, T> = Box<dyn FnOnce() -> Result<T> + 'a>;

/// `verify` shows a longer result by its keys alone.
const MAX_CAPTURED_LINES: usize = 8;

/// One result in all its forms. Only the form that is asked for is made.
///
/// ```
/// # use combimat::{Host, Report, Result, notation::Figure};
/// # fn run(host: &mut Host) -> Result<()> {
/// let count = "42".to_owned();
/// let report = Report::keyed("count", &count).text(|| &count).latex(|| format!("c = {count}"));
/// host.emit(report.figure(|| Figure::text(count.as_str()).readable()))
/// # }
/// ```
pub struct Report<'a> {
    forms: Vec<(Format, Form<'a>)>,
    default: Format,
}

enum Form<'a> {
    Bytes(Lazy<'a, Vec<u8>>),
    /// Serves SVG and TikZ.
    Figure(Lazy<'a, Figure>),
    /// Serves DOT, and SVG and TikZ if there is no figure.
    Graph(Lazy<'a, Graph>),
}

impl<'a> Report<'a> {
    /// A result whose JSON is that of `value`, an object. Its text lists the keys and values.
    pub fn new(value: impl Serialize + Clone + 'a) -> Self {
        let json = value.clone();
        Self::empty()
            .form(Format::TEXT, move || serde_json::to_value(value).map(|value| summary::render(&value)))
            .form(Format::JSON, move || serde_json::to_vec(&json))
    }

    /// A result whose JSON is `{key: value}`.
    pub fn keyed(key: &'a str, value: impl Serialize + Clone + 'a) -> Self {
        Self::new(BTreeMap::from([(key, value)]))
    }

    /// A value that prints as itself in text and LaTeX, and as `{key: value}` in JSON.
    pub fn value<T: Serialize + Display + ToLatex>(key: &'a str, value: &'a T) -> Self {
        Self::keyed(key, value).text(move || value).latex(|| value.to_latex())
    }

    /// A number of any size: bare in text and LaTeX, and `{key: "digits"}` in JSON.
    pub fn number(key: &'a str, number: &'a impl Display) -> Self {
        Self::keyed(key, Decimal(number)).text(move || number).latex(|| number.to_string())
    }

    pub(crate) fn empty() -> Self {
        Self { forms: Vec::new(), default: Format::TEXT }
    }

    /// Replaces the text form.
    #[must_use]
    pub fn text<T: Display>(self, text: impl FnOnce() -> T + 'a) -> Self {
        self.form(Format::TEXT, || Ok::<_, Error>(text().to_string()))
    }

    /// Adds a formula for LaTeX's math mode.
    #[must_use]
    pub fn latex(self, latex: impl FnOnce() -> String + 'a) -> Self {
        self.form(Format::LATEX, || Ok::<_, Error>(latex()))
    }

    /// Adds a picture, as SVG and TikZ.
    #[must_use]
    pub fn figure<E: Into<Error>>(self, figure: impl FnOnce() -> Result<Figure, E> + 'a) -> Self {
        self.with(Format::SVG, Form::Figure(Box::new(|| figure().map_err(Into::into))))
    }

    /// Adds a graph, as DOT; it is also the picture unless there is another.
    #[must_use]
    pub fn graph<E: Into<Error>>(self, graph: impl FnOnce() -> Result<Graph, E> + 'a) -> Self {
        self.with(Format::DOT, Form::Graph(Box::new(|| graph().map_err(Into::into))))
    }

    /// Adds or replaces any format. Text gets a final newline if it lacks one; other bytes are left alone.
    #[must_use]
    pub fn form<T: Into<Vec<u8>>, E: Into<Error>>(
        self,
        format: Format,
        bytes: impl FnOnce() -> Result<T, E> + 'a,
    ) -> Self {
        self.with(format, Form::Bytes(Box::new(|| bytes().map(Into::into).map_err(Into::into))))
    }

    /// The format when the user names none, in place of text: SVG for a command that draws.
    #[must_use]
    pub fn by_default(self, default: Format) -> Self {
        Self { default, ..self }
    }

    fn with(mut self, format: Format, form: Form<'a>) -> Self {
        match self.forms.iter_mut().find(|(known, _)| *known == format) {
            Some(entry) => entry.1 = form,
            None => self.forms.push((format, form)),
        }
        self
    }

    fn offered(&self) -> Vec<Format> {
        let mut offered: Vec<_> = self.forms.iter().map(|(format, _)| *format).collect();
        if self.forms.iter().any(|(_, form)| !matches!(form, Form::Bytes(_))) {
            offered.retain(|&format| format != Format::SVG);
            offered.extend([Format::SVG, Format::TIKZ]);
        }
        offered
    }

    /// Makes one form, if the report has it.
    fn take(&mut self, format: Format) -> Option<Result<Vec<u8>>> {
        let pictured = [format, Format::SVG, Format::DOT];
        let sources =
            if [Format::SVG, Format::TIKZ].contains(&format) { &pictured[..] } else { &pictured[..1] };
        let at =
            sources.iter().find_map(|source| self.forms.iter().position(|(known, _)| known == source))?;
        let picture = |figure: Figure| {
            let figure = figure.readable()?;
            Ok(if format == Format::SVG { figure.to_svg() } else { figure.to_tikz() }.into())
        };
        Some(match self.forms.swap_remove(at).1 {
            Form::Bytes(make) => make(),
            Form::Figure(make) => make().and_then(picture),
            Form::Graph(make) if format == Format::DOT => make().map(|graph| graph.to_dot().into()),
            Form::Graph(make) => make().and_then(|graph| picture(graph.figure()?)),
        })
    }
}

impl Host {
    /// Writes a result in the format that the user asked for.
    pub fn emit(&mut self, mut report: Report) -> Result<()> {
        let format = self.choose(&report.offered(), report.default)?;
        let mut bytes = report.take(format).transpose()?.unwrap_or_default();
        if bytes.last().is_some_and(|&last| last != b'\n') && std::str::from_utf8(&bytes).is_ok() {
            bytes.push(b'\n');
        }
        if let Some(capture) = &mut self.capture {
            let text = report.take(Format::TEXT).and_then(|text| String::from_utf8(text.ok()?).ok());
            capture.text = text.filter(|text| text.lines().count() <= MAX_CAPTURED_LINES);
        }
        self.show_result(report);
        self.write(bytes)
    }

    /// Keeps the forms that `verify --format html` can show. One that cannot be made is left out.
    pub(crate) fn show_result(&mut self, mut report: Report) {
        if let Some(typeset) = self.typeset() {
            let mut text = |format| String::from_utf8(report.take(format)?.ok()?).ok();
            (typeset.latex, typeset.svg) = (text(Format::LATEX), text(Format::SVG));
        }
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Report").field(&self.offered()).finish()
    }
}
