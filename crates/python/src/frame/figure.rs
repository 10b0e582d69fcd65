//! `combimat.Figure` and `combimat.Graph`.

use std::path::{Path, PathBuf};

use pyo3::prelude::*;

use super::{OrRaise, value_class, value_error};

/// A picture. A notebook shows it, and `save` writes it for a paper.
#[pyclass(frozen, module = "combimat")]
pub(crate) struct Figure(pub(crate) notation::Figure);

value_class!(Figure(notation::Figure):);

#[pymethods]
impl Figure {
    /// An SVG document.
    pub(crate) fn to_svg(&self) -> String {
        self.0.to_svg()
    }

    /// A `tikzpicture`.
    fn to_tikz(&self) -> String {
        self.0.to_tikz()
    }

    /// Writes SVG to a path that ends in `.svg`, or TikZ to one that ends in `.tikz` or `.tex`.
    fn save(&self, path: PathBuf) -> PyResult<()> {
        let text = match extension(&path).as_str() {
            "svg" => self.to_svg(),
            "tikz" | "tex" => self.to_tikz(),
            _ => {
                return Err(value_error(
                    "a figure is saved as .svg, .tikz or .tex, and a graph also as .dot",
                ));
            }
        };
        Ok(std::fs::write(path, text)?)
    }

    fn _repr_svg_(&self) -> String {
        self.to_svg()
    }

    fn __repr__(&self) -> String {
        format!("<Figure of {:.0} by {:.0}>", self.0.width(), self.0.height())
    }
}

/// A labelled graph to be drawn, by Graphviz or in layers of our own.
#[pyclass(frozen, module = "combimat")]
pub(crate) struct Graph(pub(crate) notation::Graph);

value_class!(Graph(notation::Graph): figure);

#[pymethods]
impl Graph {
    /// The graph in Graphviz's DOT language.
    fn to_dot(&self) -> String {
        self.0.to_dot()
    }

    /// Writes DOT to a path that ends in `.dot` or `.gv`, and otherwise saves its figure.
    fn save(&self, path: PathBuf) -> PyResult<()> {
        match extension(&path).as_str() {
            "dot" | "gv" => Ok(std::fs::write(path, self.to_dot())?),
            _ => Figure(self.0.figure().or_raise()?).save(path),
        }
    }

    fn __repr__(&self) -> &'static str {
        "<Graph>"
    }
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
