use std::fs::File;
use std::io::Read;
use std::path::PathBuf;

use ::tori::{Loom, Shed};
use jobs::TooLarge;
use pyo3::prelude::*;
use pyo3::types::PyType;

use super::arguments::{Object, matrix, pattern};
use crate::boolmat::BoolMat;
use crate::frame::{OrRaise, to_python, value_class, warn};

/// A weaving draft, as Boolean matrices whose product is the drawdown. `str` gives a WIF file.
///
/// `Draft(matrix)` is the draft with the fewest shafts and treadles. `from_wif` and `read` keep the structure of a
/// file and its title, but not its colours or notes, and give a `UserWarning` for each thing that had to be guessed.
///
/// >>> twill = Draft("1100/0110/0011/1001", liftplan=True, title="Twill")
/// >>> print(Draft.from_wif(twill.to_wif()).drawdown())
/// 1100/0110/0011/1001
#[pyclass(frozen, module = "combimat.tori")]
pub(super) struct Draft(pub(super) ::tori::Draft);

value_class!(Draft(::tori::Draft): eq, json, latex, figure);

/// As for the command.
const MAX_FILE_BYTES: u64 = 1 << 28;

fn shed(sinking: bool) -> Shed {
    if sinking { Shed::Sinking } else { Shed::Rising }
}

#[pymethods]
impl Draft {
    #[new]
    #[pyo3(signature = (drawdown, *, liftplan = false, sinking = false, title = None))]
    fn new(drawdown: Object, liftplan: bool, sinking: bool, title: Option<&str>) -> PyResult<Self> {
        let (pattern, loom) = (pattern(drawdown)?, if liftplan { Loom::Liftplan } else { Loom::TieUp });
        let draft =
            drawdown.py().detach(|| ::tori::Draft::new(pattern.matrix(), loom, shed(sinking))).or_raise()?;
        Ok(Self(draft.with_title(title.or_else(|| pattern.draft()?.title()).unwrap_or_default())))
    }

    /// The draft with a `threading` of shafts x ends and a `liftplan` of picks x shafts.
    #[classmethod]
    #[pyo3(signature = (threading, liftplan, *, sinking = false))]
    fn from_liftplan(
        _class: &Bound<'_, PyType>,
        threading: Object,
        liftplan: Object,
        sinking: bool,
    ) -> PyResult<Self> {
        ::tori::Draft::from_liftplan(matrix(threading)?, matrix(liftplan)?, shed(sinking))
            .map(Self)
            .or_raise()
    }

    /// The draft with a `threading` of shafts x ends, a `tie_up` of treadles x shafts and a `treadling` of
    /// picks x treadles.
    #[classmethod]
    #[pyo3(signature = (threading, tie_up, treadling, *, sinking = false))]
    fn from_tie_up(
        _class: &Bound<'_, PyType>,
        threading: Object,
        tie_up: Object,
        treadling: Object,
        sinking: bool,
    ) -> PyResult<Self> {
        ::tori::Draft::from_tie_up(matrix(threading)?, matrix(tie_up)?, matrix(treadling)?, shed(sinking))
            .map(Self)
            .or_raise()
    }

    /// The draft in the text of a WIF file.
    #[classmethod]
    fn from_wif(class: &Bound<'_, PyType>, text: &str) -> PyResult<Self> {
        let (draft, warnings) = class.py().detach(|| ::tori::Draft::from_wif(text)).or_raise()?;
        warn(class.py(), &warnings)?;
        Ok(Self(draft))
    }

    /// The draft in a WIF file, in any usual encoding.
    #[classmethod]
    fn read(class: &Bound<'_, PyType>, path: PathBuf) -> PyResult<Self> {
        let (file, mut bytes) = (File::open(path)?, Vec::new());
        let check = |size: u64| TooLarge::check("the size in bytes", size, MAX_FILE_BYTES).or_raise();
        check(file.metadata()?.len())?;
        check(file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)? as u64)?;
        Self::from_wif(class, &notation::decode::decode(&bytes).or_raise()?)
    }

    /// The text of a WIF 1.1 file. It is ASCII if the title is.
    fn to_wif(&self) -> String {
        self.0.to_wif()
    }

    /// The same draft under another title.
    fn with_title(&self, title: &str) -> Self {
        Self(self.0.clone().with_title(title))
    }

    /// The title, if there is one.
    #[getter]
    fn title(&self) -> Option<&str> {
        self.0.title()
    }

    /// Whether the shafts that a pick moves go down.
    #[getter]
    fn sinking(&self) -> bool {
        self.0.shed() == Shed::Sinking
    }

    /// Shafts x ends: which shafts each end passes through.
    #[getter]
    fn threading(&self) -> BoolMat {
        self.0.threading().clone().into()
    }

    /// Treadles x shafts: which shafts each treadle moves. A draft by liftplan has `None`.
    #[getter]
    fn tie_up(&self) -> Option<BoolMat> {
        self.0.tie_up().cloned().map(BoolMat::from)
    }

    /// Picks x treadles: which treadles each pick presses. A draft by liftplan has `None`.
    #[getter]
    fn treadling(&self) -> Option<BoolMat> {
        self.0.treadling().cloned().map(BoolMat::from)
    }

    /// Picks x shafts: which shafts each pick moves, directly or through its treadles.
    #[getter]
    fn liftplan(&self) -> BoolMat {
        self.0.liftplan().clone().into()
    }

    /// Picks x ends, with 1 where the end is on top.
    fn drawdown(&self, py: Python<'_>) -> BoolMat {
        py.detach(|| self.0.drawdown()).into()
    }

    /// The `picks` that move no shaft and the `ends` that are on none.
    fn unused<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_python(py, &self.0.unused())
    }

    /// The draft without its unused threads.
    fn trimmed(&self) -> PyResult<Self> {
        self.0.trimmed().map(Self).or_raise()
    }

    fn __str__(&self) -> String {
        self.to_wif()
    }

    fn __repr__(&self) -> String {
        let (shafts, ends) = self.0.threading().shape();
        format!("<Draft of {} picks and {ends} ends on {shafts} shafts>", self.0.liftplan().rows())
    }
}
