"""The sessions of Bianchi's manual, typed into Python."""

import contextlib
import io
import json
import pickle
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from combimat.compat import bianchi

FIXTURES = Path(__file__).parents[3] / "fixtures/bandgroup"
VECTORS = json.loads((FIXTURES / "vectors.json").read_text(encoding="utf-8"))
# The lines of the fixture file that matter here are also JSON, and Python 3.10 reads no TOML.
EXAMPLES = re.findall(
    r'^run = (.*)\nexpect = \{ \w+ = (".*") \}$',
    (FIXTURES / "paper.toml").read_text(encoding="utf-8"),
    re.MULTILINE,
)

pytestmark = pytest.mark.filterwarnings("ignore:the matrix subclass")


@pytest.fixture(autouse=True)
def _reset_trall() -> Iterator[None]:
    yield
    bianchi.trall(0)


def session(statements: str) -> str:
    """What Python's prompt prints for statements between semicolons."""
    names: dict[str, Any] = {}
    with contextlib.redirect_stdout(io.StringIO()) as output:
        for statement in ["from combimat.compat.bianchi import *", *statements.split("; ")]:
            exec(compile(re.sub(r"^print (.*)", r"print(\1)", statement), "<prompt>", "single"), names)
    return output.getvalue().rstrip("\n")


def test_every_worked_example_is_found() -> None:
    assert len(EXAMPLES) == (FIXTURES / "paper.toml").read_text(encoding="utf-8").count("[[example]]")


@pytest.mark.parametrize(("run", "expected"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_worked_example(run: str, expected: str) -> None:
    _, _, statements, *flags = json.loads(run)
    setting = f"precinv={flags[1]}; " if flags else ""
    assert session(setting + statements) == json.loads(expected)


@pytest.mark.parametrize("case", VECTORS["cases"], ids=lambda case: case["id"])
def test_reference_case(case: dict[str, Any]) -> None:
    statements = f"precinv={case.get('precinv')}; trall({case.get('trall', 0)}); {case['expr']}"
    if case["expected"] == "error":
        with pytest.raises(ValueError, match=r"exact|truncated|known only"):
            session(statements)
    elif ".ext(" in statements:
        blocks = [[bianchi.transfnm(number) for number in row] for row in json.loads(case["expected"])]
        assert session(f"{statements}.tolist()") == str(np.block(blocks).tolist())
    else:
        assert session(statements) == case["expected"]


def test_precinv_of_the_module_serves_callers_without_one(monkeypatch: pytest.MonkeyPatch) -> None:
    g = bianchi.M(0, [11, 11, 11])
    assert g.inv().element.precision == 1
    monkeypatch.setattr(bianchi, "precinv", 4)
    assert g.inv().element.precision == 4
    with pytest.raises(ValueError, match="positive"):
        session("precinv=0; x0.inv()")


def test_classes() -> None:
    g = bianchi.x0.trunc(2)
    assert isinstance(g, bianchi.MX)
    assert [bianchi.matt(diagonal) for diagonal in g.l] == [[11, 11, 11], [17, 17, 17]]
    assert g.transfmn() == "M_0 ([[11, 11, 11], [17, 17, 17]],?)"
    assert isinstance(bianchi.x0 * bianchi.x1, bianchi.M)
    assert {pickle.loads(pickle.dumps(bianchi.x3)), bianchi.x3} == {(bianchi.x0 * bianchi.x1).inv()}


def test_small_functions() -> None:
    assert (bianchi.p2(100), bianchi.impp2(100)) == (6, [6, 5, 2])
    assert bianchi.lincomb([1, 2, 3]) is None
    assert bianchi.matt(bianchi.alpha1 + bianchi.gamma1) == [11, 11, 11]
    assert "out of range" in bianchi.extract(4, bianchi.alpha1)
    inverse = bianchi.x1.inv().ext(5, 5)
    blocks = [[bianchi.transfnm(number) for number in row] for row in bianchi.x1.element.corner(5, 5)]
    assert (bianchi.inversebigmatrix(bianchi.x1.ext(5, 5), 2) == inverse).all()
    assert (bianchi.inversebigmatrix(blocks, 2) == inverse).all()
