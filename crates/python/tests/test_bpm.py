"""`combimat.bpm`."""

import json
import pickle
from pathlib import Path

import pytest

from combimat import OutOfBudget, bpm
from combimat.bpm import Bipartition, Bpm, Dividers, Equalizers, Factorization, GeneralizedBpm, Sampler

CASES = json.loads((Path(__file__).parents[3] / "fixtures/bpm/vectors.json").read_text())["cases"]
MATRIX = Bpm("(1|2|0/3|0|4 1|2/5|0; 6|7|8|9/0|3|0|4 6|7|8|9/0|5|0|0)")
PRODUCT = Factorization("(0|0/1|2; 0/12)(1/0 1/0 1/0)")


def test_results_have_the_values_of_the_vectors() -> None:
    analyses = [case for case in CASES if case["op"].startswith("analyze")]
    assert analyses
    for case in analyses:
        matrix = (Bpm if case["op"] == "analyze" else GeneralizedBpm)(case["input"])
        found = matrix.info(budget=10**6) | {"factorization": matrix.factorization().to_list()}
        keys = (found.keys() & case["expected"].keys()) - {"skeleton"}
        assert {key: found[key] for key in keys} == {key: case["expected"][key] for key in keys}


def test_values_pickle_hash_and_read_back() -> None:
    for value in (
        MATRIX,
        MATRIX[0, -1],
        MATRIX.maximal_equalizer(),
        PRODUCT,
        GeneralizedBpm([[PRODUCT, "1/3"]]),
    ):
        copies = [pickle.loads(pickle.dumps(value)), eval(repr(value), vars(bpm))]
        assert {value, *copies, type(value)(value.to_latex()), type(value)(value.to_list())} == {value}


def test_factors_compose_back() -> None:
    left, right = MATRIX.transverse_decomposition("(1 1; 3 3)")
    assert left * right == MATRIX == MATRIX.full_factorization().compose()
    assert MATRIX[1, 0].factorization().recover() == MATRIX[1, 0]
    assert Bpm(MATRIX[1, 0]).dimension() == MATRIX[1, 0].dimension()
    assert GeneralizedBpm([[PRODUCT]])[0, 0] == PRODUCT
    assert "<svg" in MATRIX.factorization().equation_figure(MATRIX).to_svg()


def test_fast_and_exhaustive_methods_agree() -> None:
    for matrix in Sampler(2, 2, lengths=(1, 3), cuts=1).sample(20, seed=1):
        assert set(Equalizers(matrix, kind="row")) == set(bpm.exhaustive_equalizers(matrix, kind="row"))
        assert Dividers.maximal(Equalizers(matrix)) == matrix.maximal_equalizer()
        assert matrix.equalize(matrix.maximal_equalizer())["is_column_equalizer"]
        assert matrix.dimensions() == bpm.exhaustive_dimensions(matrix)
        assert matrix.explain().to_dict()["dimension_with_pi"] == matrix.dimension_with_pi()


def test_bad_input_raises_the_librarys_message() -> None:
    with pytest.raises(ValueError, match=r"row 2, column 1.*column-sets"):
        Bpm([["1/1"], [Bipartition("2/2")]])
    with pytest.raises(ValueError, match=r"row 1, column 1.*length"):
        Bpm([[[[[1], [2]], [[1]]]]])
    with pytest.raises(IndexError):
        MATRIX[2, 0]
    with pytest.raises(OutOfBudget):
        Equalizers(MATRIX).count(budget=1)
