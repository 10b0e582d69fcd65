"""The calls shown in Freeman and Umble's paper."""

import json
from pathlib import Path

import pytest

from combimat.compat import freeman_umble as program

VECTORS = json.loads((Path(__file__).parents[3] / "fixtures/bpm/vectors.json").read_text())
CASES = {case["id"]: case for case in VECTORS["cases"]}
EXAMPLE_3 = CASES["example-3"]["input"]


def test_examples_5_6_11_14_and_15() -> None:
    assert program.embeddingPartition([1, 2, 3, 4, 5, 6, 7, 8, 9], [3, 5, 8, 9]) == [
        [],
        [],
        [3],
        [5],
        [],
        [8, 9],
    ]
    assert (
        program.indecomposableFactorization([[[1], [], [2]], [[], [3, 4], [5]]])
        == CASES["example-6"]["expected"]
    )
    assert program.getMaximalEqualizer(EXAMPLE_3) == [[[], []], [[], []]]
    assert program.factorization(EXAMPLE_3) == [EXAMPLE_3]
    assert (
        program.factorization(CASES["example-15"]["input"])
        == CASES["example-15"]["expected"]["factorization"]
    )


@pytest.mark.parametrize("number", [16, 17, 18, 19])
def test_the_printed_dimensions(number: int) -> None:
    case = CASES[f"example-{number}"]
    calls = {
        "row": program.rowDimension,
        "col": program.colDimension,
        "entry": program.entDimension,
        "total": program.dimension,
    }
    assert {key: call(case["input"]) for key, call in calls.items()} == case["printed"]["dimension"]
    assert program.newAlgorithm(case["input"]) == case["expected"]["transpose_rotation"]


def test_equalizers_come_in_the_programs_order() -> None:
    null = [[[], [], [], []], [[], [], [], []]]
    assert program.equalize([[null]]) == [
        [[kept]] for kept in ([], [1], [2], [1, 2], [3], [1, 3], [2, 3], [1, 2, 3])
    ]
    assert program.arbitraryRE(EXAMPLE_3) == [
        [([], [])],
        [([], []), ([1], [1]), ([3], [2]), ([1, 3], [1, 2])],
    ]
    assert program.arbitraryCE(EXAMPLE_3) == [[([], []), ([1], [1]), ([1], [2]), ([1], [3])], [([], [])]]
