"""`combimat.bandgroup`."""

import _thread
import json
import pickle
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from combimat import OutOfBudget
from combimat.bandgroup import Block, Calculator, CayleyGraph, Context, Diagonal, Element, Quotient, Word

VECTORS = json.loads(
    (Path(__file__).parents[3] / "fixtures/bandgroup/vectors.json").read_text(encoding="utf-8")
)
x0, x1, x2, x3, *_ = Element.generators()


@pytest.mark.parametrize(
    "value",
    [
        Block(231),
        Diagonal([1, 2, 3]),
        x0,
        x0.truncate(2) ** 2**70,
        Word("x0**-2*x1"),
        Context(trall=3),
        Quotient(4),
        CayleyGraph(2),
    ],
    ids=lambda value: type(value).__name__,
)
def test_values_pickle_and_hash(value: Any) -> None:
    assert {value, pickle.loads(pickle.dumps(value)), type(value).from_json(value.to_json())} == {value}
    assert value != "x0"


def test_lists_and_arrays_go_in_and_out() -> None:
    diagonal = Diagonal.named()["alpha1"]
    blocks = [block.to_numpy() for block in diagonal.blocks]
    forms: list[Any] = [
        diagonal.triple,
        diagonal.blocks,
        blocks,
        diagonal.to_list(),
        diagonal.to_numpy(),
        np.array(diagonal.triple),
    ]
    assert [Diagonal(form) for form in forms] == [diagonal] * 6
    assert (
        Element(x1.to_numpy())
        == Element(x1.to_list())
        == Element.exact(0, x1.diagonals())
        == Element(x1.to_matrix_form())
        == x1
    )
    assert x0.polynomial_matrix() == VECTORS["x0_polynomial_matrix"]["rows"]
    assert Element.from_polynomial_matrix(x0.polynomial_matrix()) == x0
    assert (x0.corner_matrix(9, 9) @ x1.corner_matrix(9, 9) % 2 == (x0 * x1).corner_matrix(9, 9)).all()
    assert (Block(231) * Block(273) + Block(1)).to_list() == [[0, 1, 1], [1, 0, 0], [1, 1, 0]]


def test_operators() -> None:
    s = Element.truncated(0, [[11, 11, 11]])
    assert (x0 * x1 * x3).is_identity()
    assert x0.conjugate(x1) * x0.commutator(x1) == x1
    assert x0**-1 == x0.inverse()
    assert (s + s, (s + x0.truncate(1)).precision) == (Element.identity(), 1)
    assert (s >= x0, s > s, x0 < s, x1 <= s) == (True, False, True, False)
    assert ((s**2**100).zero_diagonals, s.top, s.diagonal(2), x0.top) == (2**100 - 1, None, None, 5)
    assert Context().right_commutator([x1, x2, x3]) == x1.commutator(x2.commutator(x3))


def test_invariants() -> None:
    for case in VECTORS["determinants"]:
        g = Element(case["element"])
        assert (g.determinant(), g.has_exact_inverse()) == (case["det_bits"], case["exact_inverse"])
        assert g.info()["det_bits"] == case["det_bits"]
    assert (x0.order(), Element([[273, 273, 136]]).order(), x0.order_modulo(8)) == (None, 16, 16)
    assert (x0**-3).to_word() == Word("x0**-3")


def test_quotients() -> None:
    for case in VECTORS["subgroups"]:
        assert Quotient(case["k"], case["generators"]).widths() == case["widths"]
    gamma, g = Quotient(9), Quotient(9, [x0, x1])
    assert gamma.normal_closure([x0, "x1"]) == g
    assert gamma >= g
    assert gamma.info()["order"] == 2**24
    assert g.membership(x2) == {"k": 9, "member": False, "outside_from": 1}
    assert gamma.conjugacy(x0, "x2.conj(x0)")["witness"].conjugate(x0).truncate(9) >= x2.conjugate(x0)
    assert g.series("exponent-2")["log2_indices"] == [len(basis) for basis in g.leading_diagonals()]
    assert gamma.beauville(x0, x1)["beauville"]
    assert g.sample(5, seed=1) == g.sample(5, seed=1)
    assert all(element in g for element in g.sample(5))


def test_cayley_graph_against_numpy() -> None:
    graph = CayleyGraph(3, [x0, x1, x3])
    adjacency = np.zeros((graph.vertices, graph.vertices))
    np.add.at(adjacency, tuple(graph.edges()[:, :2].T), 1)
    values = np.linalg.eigvalsh(adjacency + adjacency.T)
    assert graph.spectrum() == pytest.approx({"lambda2": values[-2], "lambda_min": values[0]})
    assert (graph.diameter(), sum(graph.sphere_sizes()), graph.degree) == (5, graph.group.order, 6)
    assert graph.neighbours(0) == [graph.vertex(g**n) for g in graph.generators for n in (1, -1)]
    assert graph.element(0) == Element.identity().truncate(3)
    assert graph.diagram().to_dot().count('label="x3"') == 128


def test_calculator() -> None:
    calculator = Calculator("g = M(0,[11,11,11]); a = alpha1; n = [10**30, 'b']", Context(precinv=2))
    copy = pickle.loads(pickle.dumps(calculator))
    assert copy.run(">>> g**-1\n>>> print n[1]") == ["M_0 ([[11, 11, 11], [26, 26, 26]],?)", "b"]
    assert copy.variables()["n"] == [10**30, "b"]
    assert copy.evaluate("a").tolist() == Diagonal("alpha1").to_list()


def test_notebook_forms() -> None:
    assert "M_{0}" in str(x0._repr_latex_())
    assert "?" in str(x0.truncate(2)._repr_svg_())
    assert (x0**100)._repr_svg_() is None


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Block(512), "from 0 to 511"),
        (lambda: Diagonal([1, 2]), "three blocks"),
        (lambda: Diagonal([[0] * 8] * 3), "3 x 9"),
        (lambda: Element.exact(-1, []), "negative"),
        (lambda: Element("x0*"), "expected a value"),
        (lambda: x0**10**100, "trunc"),
        (lambda: x0 >= x1, "truncated"),
        (lambda: Quotient(10**30), "too large"),
        (lambda: Quotient(2).series("derived"), "lower-central"),  # type: ignore[arg-type]
        (lambda: CayleyGraph(30), "vertices"),
    ],
)
def test_bad_input(call: Callable[[], object], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        call()


def test_long_work_stops() -> None:
    with pytest.raises(OutOfBudget):
        Quotient(30, budget=10)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.05, _thread.interrupt_main).start()
        Quotient(2000)
