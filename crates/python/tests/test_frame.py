"""What all subjects share: matrices in, errors, big numbers and figures."""

import types
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from combimat import Digest, OutOfBudget, boolmat, diagonal, partitions, tori
from combimat.boolmat import BoolMat

ROWS = [[1, 0, 1], [0, 0, 1]]


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        ["101", "001"],
        [[True, 0.0, np.int8(1)], (0, np.False_, 1)],
        np.array(ROWS, dtype=float),
        np.array(ROWS, dtype=">i4", order="F"),
        np.array(ROWS[::-1], dtype=object)[::-1],
    ],
)
def test_forms_of_a_matrix(rows: Any) -> None:
    assert BoolMat(rows).to_list() == ROWS


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (np.array([[1, 256]]), r"entry \[0\]\[1\] is `256`, not 0 or 1"),
        ([[1], [0.5]], r"entry \[1\]\[0\] is `0.5`"),
        (np.array([[np.nan]]), "is `nan`"),
        ([[1], [1, 0]], "row 1 has length 2, but row 0 has length 1"),
        (np.zeros((2, 2, 2)), "this array has 3"),
    ],
)
def test_what_is_no_matrix(rows: Any, message: str) -> None:
    with pytest.raises(ValueError, match=message):
        BoolMat(rows)


def test_out_of_budget_is_an_error_of_its_own() -> None:
    with pytest.raises(OutOfBudget, match="budget of 3 steps"):
        BoolMat.identity(12).row_space(budget=3)
    with pytest.raises(ValueError) as caught:
        BoolMat("12")
    assert not isinstance(caught.value, OutOfBudget)


def test_big_numbers_in_results_are_integers() -> None:
    assert 2 * 41**38 in diagonal.permutahedron_counts(40).values()


def test_a_digest_cannot_wrap_its_count() -> None:
    with pytest.raises(ValueError, match="count"):
        Digest(2**95) + Digest(2**95)


def test_figures_are_saved_by_extension(tmp_path: Path) -> None:
    graph = partitions.face_lattice_diagram(3)
    forms = {"a.dot": graph.to_dot(), "a.SVG": graph.figure().to_svg(), "a.tex": graph.figure().to_tikz()}
    for name, text in forms.items():
        graph.save(tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8") == text
    with pytest.raises(ValueError, match="saved as .svg"):
        graph.save(tmp_path / "a.png")
    assert boolmat.Poset("11/01")._repr_svg_().startswith("<svg")


def shown(value):
    """What IPython puts into a cell as text."""
    parts = []
    value._repr_pretty_(types.SimpleNamespace(text=parts.append), False)
    return "".join(parts)


def test_a_notebook_shows_large_values_and_listings_in_short():
    small, large = boolmat.BoolMat("10/01"), boolmat.BoolMat.identity(1100)
    assert shown(small) == repr(small) and shown(boolmat.Posets(3)) == "Posets(3)"
    assert len(shown(large)) < 2000 < len(repr(large)) and large._repr_latex_() is None
    assert shown(large).startswith("BoolMat('100") and shown(large).endswith("001')")
    assert f"<{len(repr(large)) - 1200} more characters>" in shown(large)
    listing = tori.Orbit(boolmat.BoolMat.identity(60)).shard(1, 2)
    assert len(shown(listing)) < 2000 < len(repr(listing)) and shown(listing).endswith(".shard(1, 2)")
    algebra = diagonal.Algebra.madsen(2, 99)
    assert len(shown(algebra)) < 2000 and algebra._repr_latex_() is None
    assert eval(repr(algebra), vars(diagonal)) == algebra and algebra.to_latex().count("m_{2}") == 5050
