"""`combimat.boolmat`: single matrices, posets and listings."""

import itertools
import json
import math
import pickle
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

from combimat import OutOfBudget
from combimat.boolmat import BoolMat, DClasses, Idempotents, Poset, Posets, ReducedIdempotents, reference

VECTORS = json.loads((Path(__file__).parents[3] / "fixtures/boolmat/vectors.json").read_text())
EXPECTED = {example["id"]: example["expected"] for example in VECTORS["worked_examples"]}


def test_every_form_gives_the_same_value() -> None:
    a = BoolMat("110/001")
    forms = [a, ["110", "001"], a.to_list(), a.to_numpy(), np.asarray(a, float), a.to_latex(), a.to_json()]
    assert {BoolMat(form) for form in forms} == {a, pickle.loads(pickle.dumps(a))} == {a}
    assert (a.shape, a[1, -1], a.row(0), a.column(-1), a.count_ones()) == ((2, 3), True, "110", "01", 3)
    square = BoolMat("001/101/110")
    assert BoolMat.from_pairs(3, square.ones()) == BoolMat.from_word(3, square.word()) == square
    assert BoolMat.from_gap_number(3, 111) == square == square.with_entry(0, 2, True)
    assert square.gap_number() == 111


def test_operators_agree_with_numpy() -> None:
    x, y = np.random.default_rng(1).random((2, 150, 150)) < 0.05
    a, b = BoolMat(x), BoolMat(y)
    assert a * b == a @ b == BoolMat(x @ y)
    assert (a | b, a & b, a ^ b, ~a, a**2) == tuple(map(BoolMat, (x | y, x & y, x ^ y, ~x, x @ x)))
    assert BoolMat("01/10") ** 10**30 == BoolMat.identity(2)


def test_submatrices_agree_with_numpy() -> None:
    x = np.random.default_rng(2).random((70, 130)) < 0.5
    a = BoolMat(x)
    cuts = [slice(None), slice(3, 67), slice(None, None, -3), slice(-5, 10**30), slice(1, None, 10**30)]
    for rows, columns in itertools.product(cuts, cuts):
        assert a[rows, columns] == BoolMat(x[rows, columns])
    assert (a[2:5], a[-1, :], a[:, 64]) == tuple(map(BoolMat, (x[2:5], x[-1:], x[:, 64:65])))
    assert a.submatrix([5, -1, 5], np.arange(60, 70)) == BoolMat(x[[5, -1, 5], 60:70])
    assert a[3:3, :] == a.submatrix([0], []) == BoolMat.zero(0)
    with pytest.raises(IndexError, match="index 70"):
        a[70, :]
    with pytest.raises(IndexError, match="index 130"):
        a.submatrix([0], itertools.count())
    with pytest.raises(ValueError, match="limit"):
        a.submatrix(itertools.repeat(0), [0])
    with pytest.raises(ValueError, match="zero"):
        a[::0, :]


def test_matrices_sort_by_shape_and_then_by_rows() -> None:
    matrices = [BoolMat(text) for text in ["10/00", "1/1", "01/11", "111", "0", "01/10", "000/000"]]
    assert sorted(matrices) == sorted(matrices, key=lambda a: (a.shape, a.row_strings()))
    a, b = BoolMat("01/11"), BoolMat("10/00")
    assert (a < b, a <= b, a > b, a >= BoolMat(a), a != b) == (True, True, False, True, True)
    assert not a.is_subset(b)
    with pytest.raises(TypeError):
        a < "10/00"  # type: ignore[operator]  # noqa: B015


def test_methods_agree_with_info() -> None:
    for number in range(1, 513, 7):
        a = BoolMat.from_gap_number(3, number)
        info = a.info()
        assert all(
            getattr(a, f"is_{key}")() == value for key, value in info.items() if isinstance(value, bool)
        )
        assert a.index_and_period() == (info["index"], info["period"])
        assert len(a.row_space()) == len(a.column_space()) == a.row_space_size() == info["row_space_size"]
        assert (a.h_class_size(), a.d_class()["size"]) == (info["h_class_size"], info["d_class_size"])
        assert a.is_regular_by("zaretskii") == (a.greatest_inverse() is not None) == info["regular"]
        assert a.is_d_related(a.d_canonical())
        assert a.core().shape == (a.row_rank(), a.column_rank())


def test_witnesses_multiply_out() -> None:
    a, b = BoolMat("110/010/110"), BoolMat("101/001/101")
    y, multipliers = a.leq_r(b), a.leq_j(b)
    assert y is not None
    assert multipliers is not None
    assert b * y == multipliers[0] * b * multipliers[1] == a
    assert (a.leq_l(b), a.is_l_related(b), a.is_r_related(b), a.is_h_related(b)) == (None, False, True, False)
    assert a.compare(b)["witnesses"]["a_leq_R_b"] == y.row_strings()


def test_big_numbers_and_budgets() -> None:
    identity = BoolMat.identity(40)
    assert identity.info()["h_class_size"] == math.factorial(40)
    assert identity.info(budget=1)["h_class_size"] is None
    with pytest.raises(OutOfBudget):
        identity.h_class_size(budget=1)


def test_posets() -> None:
    poset = Poset.from_pairs(3, [(0, 1), (1, 2)])
    assert poset == Poset(poset.matrix) == pickle.loads(pickle.dumps(poset))
    assert "0 -> 1" in poset.diagram().to_dot()
    assert "<svg" in Poset.sheet(Posets(3)).to_svg()


def test_listings() -> None:
    assert [e.row_strings() for e in ReducedIdempotents(3, rank=2)] == EXPECTED["s4-E2"]
    assert [e.row_strings() for e in ReducedIdempotents(3, rank=3, sorted_rows=True)] == EXPECTED["s4-L3"]
    assert ReducedIdempotents(7).digest().sum == int(VECTORS["listing"]["digest"]["7"], 16)
    assert list(DClasses(2)) == VECTORS["d_classes"]["2"]
    assert next(DClasses(3).batches()).shape == (11, 3, 3)
    stack = np.concatenate(list(Idempotents(4).batches(1000)))
    assert len(stack) == 2360
    assert np.array_equal(stack @ stack, stack)
    assert next(iter(Posets(9).shard(123_456, 10**6))).is_partial_order()


def test_the_papers_algorithms() -> None:
    steps = reference.algorithm_3_3("0111/1111/0100/1110")
    assert steps == EXPECTED["s3-algorithm-3.3"]
    assert reference.algorithm_3_2(steps["alpha_3"]) == BoolMat(steps["epsilon"])
    assert reference.extensions("1000/1010/0000/0000") == EXPECTED["s4-all-extensions"]
    assert reference.algorithm_4_3(3)[3] == list(Posets(3))
    assert reference.algorithm_4_2(3)[3] == [order.sorted() for order in Posets(3)]
    assert reference.storage(6, vectors_outside=True)["longest_after_removal"] == 52
    assert reference.fill_zero_lines(3)["not_idempotent"] == 27


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BoolMat("10/12"), "not 0 or 1"),
        (lambda: BoolMat([[1, 0], [1]]), "length"),
        (lambda: BoolMat("10") * BoolMat("10"), "do not fit"),
        (lambda: BoolMat("10").info(), "must be square"),
        (lambda: BoolMat("1") ** -1, "negative"),
        (lambda: BoolMat.identity(10**9), "above the limit"),
        (lambda: Poset("11/11"), "not a partial order"),
        (lambda: Poset.sheet(Posets(9)), "limit"),
        (lambda: Idempotents(3, rank=4), "from 0 to 3"),
    ],
)
def test_bad_input_names_the_cause(call: Callable[[], object], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        call()


def test_an_entry_outside_is_an_index_error() -> None:
    with pytest.raises(IndexError):
        BoolMat("10")[0, 2]
