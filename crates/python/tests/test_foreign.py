"""Other libraries' objects are read by their values, or refused."""

import signal
from types import MappingProxyType

import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import sympy

from combimat import bandgroup, tori
from combimat.boolmat import BoolMat
from combimat.boolmat.semigroup import Semigroup
from combimat.bpm import Bipartition, Bpm, Factorization
from combimat.diagonal import Algebra, Chain, PermutahedronTerms, StepMatrix
from combimat.partitions import Corollas, Face, Partition

ROWS = [[1, 1, 0], [0, 0, 1]]
SPARSE = [
    getattr(scipy.sparse, f"{form}_{kind}")(np.array(ROWS))
    for form in ["csr", "csc", "coo", "dok", "lil", "dia", "bsr"]
    for kind in ["matrix", "array"]
]


@pytest.mark.parametrize(
    "matrix",
    [
        pd.DataFrame(ROWS),
        pd.DataFrame(ROWS, columns=["000", "111", "010"], index=["1", "0"]),
        pd.DataFrame(ROWS, columns=["tocsr", "toarray", "shape"]),
        pd.DataFrame(ROWS, dtype="boolean"),
        pd.DataFrame({"a": [1.0, 0.0], "b": [True, False], "c": [0, 1]}),
        pd.DataFrame(ROWS).astype(str),
        sympy.Matrix(ROWS),
        np.ma.array(ROWS, mask=False),
        *SPARSE,
    ],
    ids=lambda matrix: type(matrix).__name__,
)
def test_a_table_is_read_by_its_values(matrix):
    assert BoolMat(matrix) == BoolMat("110/001")
    assert tori.canonical(matrix) == tori.canonical(ROWS)


def test_tables_serve_wherever_lists_do():
    assert Partition(pd.DataFrame([[1, 3], [2, 4]], columns=[7, 8])) == Partition("13|24")
    assert StepMatrix(pd.DataFrame([[1, 2], [3, 0]])) == StepMatrix([[1, 2], [3, 0]])
    assert bandgroup.Block(pd.DataFrame(np.eye(3))) == bandgroup.Block(np.eye(3))
    assert bandgroup.Diagonal(pd.DataFrame(np.eye(3, 9))) == bandgroup.Diagonal(np.eye(3, 9))
    assert bandgroup.Block(scipy.sparse.identity(3)) == bandgroup.Block(np.eye(3))


def test_a_tall_sparse_matrix_is_read_whole_across_its_bands():
    assert BoolMat(scipy.sparse.identity(3000)) == BoolMat.identity(3000)
    with pytest.raises(ValueError, match="above the limit"):
        BoolMat(scipy.sparse.coo_matrix((10**6, 10**6)))


@pytest.mark.parametrize(
    ("matrix", "entry"),
    [
        (pd.DataFrame([[1, None]]), "None"),
        (pd.DataFrame([[1, float("nan")]]), "nan"),
        (pd.DataFrame([[True, pd.NA]], dtype="boolean"), "<NA>"),
        (scipy.sparse.coo_matrix(([1, 1], ([0, 0], [1, 1]))), "2"),
    ],
)
def test_an_entry_that_is_no_bit_is_named(matrix, entry):
    with pytest.raises(ValueError, match=rf"entry \[0\]\[1\] is `{entry}`"):
        BoolMat(matrix)


MASKED = np.ma.array([[1, 1], [0, 1]], mask=[[0, 1], [0, 0]])


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: BoolMat([{0: 1, 1: 1}, {0: 0, 1: 1}]), "dict is a mapping"),
        (lambda: BoolMat({"10": "11", "01": "00"}), "dict is a mapping"),
        (lambda: BoolMat([MappingProxyType({0: 1, 1: 1})]), "is a mapping"),
        (lambda: BoolMat({(1, 1), (0, 1)}), "set has no order"),
        (lambda: BoolMat([{0, 1}, [1, 1]]), "set has no order"),
        (lambda: BoolMat(MASKED), "masked"),
        (lambda: BoolMat(list(MASKED)), "masked"),
        (lambda: BoolMat([[1, np.ma.masked]]), "masked"),
        (lambda: Partition(MASKED), "masked"),
        (lambda: Partition({(1, 2), (3,)}), "set has no order"),
        (lambda: Partition({frozenset({1}), frozenset({2})}), "set has no order"),
        (lambda: Partition({1: [1], 2: [2]}), "mapping"),
        (lambda: Partition([{1: 2}]), "mapping"),
        (lambda: Face.from_permutation({2, 1}), "set has no order"),
        (lambda: Corollas([{1, 2}, [2]]), "set has no order"),
        (lambda: StepMatrix({1, 2, 3}), "set has no order"),
        (lambda: StepMatrix([{1, 2}, [3, 0]]), "set has no order"),
        (lambda: Chain({"12": 1}), "dict is a mapping"),
        (lambda: Bpm([{"1/2", "1/3"}]), "set has no order"),
        (lambda: Factorization({"(1/0)", "(0/1)"}), "set has no order"),
        (lambda: Semigroup({"01/10": "a"}), "dict is a mapping"),
        (lambda: Semigroup("01/10 10/11").evaluate({0, 1}), "set has no order"),
        (lambda: tori.from_tuple({1, 2}, 2), "must be a sequence"),
        (lambda: Algebra({"degrees": {1, 2}, "m": {}}), "set has no order"),
    ],
)
def test_mappings_sets_and_masked_entries_are_refused(call, words):
    with pytest.raises(TypeError, match=words):
        call()


def test_a_set_serves_where_order_does_not_matter():
    assert Partition([{9, 2}, frozenset({8, 1})]) == Partition("29|18")
    assert Bipartition([[{2, 1}], [{4, 3}]]) == Bipartition("34/12")
    assert Chain(set(PermutahedronTerms(3))) == Chain(PermutahedronTerms(3))
    assert Chain([(1, [{1, 2}, {3}])]) == Chain("12|3")
    assert Semigroup({"01/10", "10/11"}).size() == 7


def test_what_the_reader_passed_over_is_a_warning():
    with pytest.warns(UserWarning, match="header"):
        assert BoolMat("a,b\n1,1\n0,1") == BoolMat("11/01")


@pytest.fixture(scope="module")
def sage():
    """SageMath, from `pip install passagemath-modules passagemath-pari`."""
    yield pytest.importorskip("sage.all__sagemath_modules")
    # It takes over Ctrl-C, which other tests simulate.
    signal.signal(signal.SIGINT, signal.default_int_handler)


def scaled(coefficient, **more):
    return Algebra({"degrees": [0], "m": {2: [[[0, 0], 0, coefficient]]}, **more})


def test_the_numbers_of_sagemath_bring_their_ring(sage):
    assert scaled(sage.GF(3)(2)) == scaled(2, ring="F3") == scaled(sage.Zmod(3)(2), ring=sage.GF(3))
    assert scaled(sage.QQ(1) / 2) == scaled("1/2", ring="Q")
    assert scaled(sage.ZZ(5)) == scaled(5)
    for number, words in [(sage.Zmod(4)(3), "modulo 4"), (sage.GF(4, "a").gen(), "size 2\\^2")]:
        with pytest.raises(ValueError, match=words):
            scaled(number)
    with pytest.raises(ValueError, match="the ring is Q, but a coefficient lies in F3"):
        scaled(sage.GF(3)(2), ring="Q")
    with pytest.raises(TypeError, match="an element of F3 is no integer"):
        Chain([(sage.GF(3)(2), "12")])


def test_the_rings_sets_and_matrices_of_sagemath(sage):
    assert [scaled(2).over(ring).ring for ring in (sage.ZZ, sage.QQ, sage.GF(3))] == ["Z", "Q", "F3"]
    assert BoolMat(sage.matrix(sage.GF(2), ROWS)) == BoolMat(sage.matrix(sage.QQ, ROWS)) == BoolMat(ROWS)
    assert Partition([sage.Set([3, 1]), [sage.ZZ(2)]]) == Partition("13|2")
    with pytest.raises(TypeError, match="no order"):
        BoolMat(sage.Set([(1, 1), (0, 1)]))
