"""Iterated diagonals, and complexes of faces, of trees and of a user's own cells."""

import itertools
import pickle

import numpy as np
import pytest

from combimat import OutOfBudget
from combimat.diagonal import Chain, Complex
from combimat.partitions import Face

PROJECTIVE_PLANE = ["123", "134", "145", "156", "126", "235", "346", "245", "356", "246"]


def facets(simplex):
    return [((-1) ** i, simplex[:i] + simplex[i + 1 :]) for i in range(len(simplex))]


def simplicial(cells, boundary=facets, **options):
    return Complex(cells, dimension=lambda simplex: len(simplex) - 1, boundary=boundary, **options)


@pytest.mark.parametrize("la", [False, True])
@pytest.mark.parametrize("cell", ["123", "(xxxx)"])
def test_the_failure_of_coassociativity_is_a_boundary(cell, la):
    top = Chain(cell)
    left, right = (top.diagonal(la=la).diagonal(at=place, la=la) for place in (0, 1))
    defect = left - right
    assert defect and not defect.boundary()
    assert Complex(top.tensor(top).tensor(top)).preimage(defect).boundary() == defect
    assert Complex(defect).preimage(defect) is None


def test_tensors_come_back():
    chain = 2 * Chain("123").diagonal().diagonal(at=1)
    for form in (str(chain), chain.to_latex(), chain.to_json(), chain.to_list(), list(chain)):
        assert Chain(form) == chain
    assert pickle.loads(pickle.dumps(chain)) == chain
    assert all(chain.coefficient(factors) == coefficient for coefficient, *factors in chain)
    assert chain.coefficient("1|2|3 @ 1|2|3 @ 123") == 2
    trees = chain.tonks()
    assert trees == 2 * Chain("(xxxx)").diagonal().diagonal(at=1)
    assert all(trees.coefficient(factors) == coefficient for coefficient, *factors in trees)


def test_boundary_matrices_hold_the_boundaries():
    polytope = Complex("1234")
    assert polytope.f_vector == [24, 36, 14, 1]
    matrix = np.array(polytope.boundary_matrix(2))
    for column, cell in zip(matrix.T.tolist(), polytope.cells(2), strict=True):
        assert Chain(zip(column, polytope.cells(1), strict=True)) == Chain(cell).boundary()
    assert polytope.boundary_matrix(2, sparse=True) == {at: n for at, n in np.ndenumerate(matrix) if n}
    assert Complex("12 @ 12").cells(2) == [(Face("12"), Face("12"))]


def test_a_list_of_faces_is_no_pair():
    edges = ["12|3", Face("3|12")]
    assert [Complex(kind(edges)).f_vector for kind in (list, tuple, set, iter)] == [[4, 2]] * 4


def test_cells_of_ones_own():
    plane = simplicial(PROJECTIVE_PLANE)
    assert plane.f_vector == [6, 15, 10] and plane.cells(2) == PROJECTIVE_PLANE
    assert plane.homology() == {"ring": "Z", "betti": [1, 0, 0], "torsion": [[], [2], []]}
    assert [plane.homology(ring)["betti"] for ring in ("Q", "F2")] == [[1, 0, 0], [1, 1, 1]]
    assert plane.preimage(facets("124")) is None
    assert len(plane.preimage({cell: 2 * sign for sign, cell in facets("124")})) == 10
    assert simplicial(itertools.combinations(range(6), 5)).homology()["betti"] == [1, 0, 0, 0, 1]
    moore = Complex(range(3), dimension=int, boundary=lambda cell: {1: 10**30} if cell == 2 else {})
    assert moore.homology()["torsion"] == [[], [10**30], []]


@pytest.mark.parametrize(
    ("call", "error", "cause"),
    [
        (lambda: simplicial(["abc"], lambda s: {t: 1 for _, t in facets(s)}), ValueError, "0, but on 'abc'"),
        (lambda: simplicial(["abc"], lambda s: {"a": 1}), ValueError, "lower the dimension by 1"),
        (lambda: simplicial([""]), ValueError, "dimension -1"),
        (lambda: simplicial(["ab"], lambda s: {"a": 0.5}), TypeError, "a term is"),
        (lambda: simplicial(["ab"], lambda s: ["a", "b"]), TypeError, "a term is"),
        (lambda: simplicial([[1, 2]]), TypeError, "unhashable"),
        (lambda: simplicial(["ab"], lambda s: 1 / 0), ZeroDivisionError, "zero"),
        (lambda: simplicial(["ab"]).preimage({"c": 1}), ValueError, "'c' is not a cell"),
        (lambda: simplicial(itertools.repeat("a"), budget=10), OutOfBudget, "10 steps"),
        (lambda: Complex(["ab"], boundary=facets), TypeError, "both"),
        (lambda: Complex("123").homology("F4"), ValueError, "not a prime"),
        (lambda: Complex("123").homology(budget=3), OutOfBudget, "3 steps"),
        (lambda: Chain("12").diagonal().diagonal(), ValueError, "at which factor"),
        (lambda: Chain("12").diagonal(at=1), ValueError, "no such factor"),
    ],
)
def test_bad_requests_name_their_cause(call, error, cause):
    with pytest.raises(error, match=cause):
        call()
