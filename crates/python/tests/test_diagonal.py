"""`combimat.diagonal`."""

import json
import pickle
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import combimat
from combimat import diagonal
from combimat.diagonal import (
    Algebra,
    AssociahedronTerms,
    Chain,
    DerivedMatrix,
    MultiplihedronTerms,
    Pair,
    PermutahedronTerms,
    StepMatrix,
    Term,
)
from combimat.partitions import Face, PlanarTree

VECTORS = json.loads((Path(__file__).parents[3] / "fixtures/diagonal/vectors.json").read_text("utf-8"))


def test_listings_are_those_of_the_vectors() -> None:
    for listing, terms in [
        (PermutahedronTerms(4), VECTORS["permutahedron"]["4"]),
        (PermutahedronTerms(4, la=True), VECTORS["permutahedron_la"]["4"]),
        (AssociahedronTerms(6), VECTORS["associahedron"]["6"]),
    ]:
        assert sorted(term.to_list() for term in listing) == sorted(terms)
        assert set(listing) == {Term(term) for term in terms}
    assert set(diagonal.by_shifts(4)) == set(PermutahedronTerms(4))
    assert diagonal.by_projection(6) == Chain(AssociahedronTerms(6))
    assert diagonal.associahedron_counts(20) == VECTORS["counts"]["associahedron"]["20"]


def test_batches_hold_signs_and_nibbles() -> None:
    assert next(PermutahedronTerms(2).batches()).tolist() == [[1, 0, 1, 0, 0], [1, 0, 0, 1, 0]]
    assert next(MultiplihedronTerms(2).batches()).tolist() == [[0, 1, 0, 0], [0, 0, 1, 0]]
    assert next(AssociahedronTerms(4).batches())[4].tolist() == [-1, 0, 2, 2, 0, 2, 2]


def test_ranks_and_samples() -> None:
    for listing in PermutahedronTerms(16, dimensions=(3, 12)), AssociahedronTerms(17, dimensions=[3, 12]):
        terms = listing.sample(5, seed=1)
        assert terms == listing.sample(5, seed=1)
        for term in terms:
            assert (term.pair.dimensions, term.pair.diagonal_sign()) == ((3, 12), term.sign)
            assert listing.unrank(listing.rank(term)) == term
            assert term.pair.info()["rank"] == term.pair.rank()
    [large] = Term.sample(100, 1, seed=2, la=True)
    assert Term.unrank(100, large.pair.rank(la=True), la=True) == large


@pytest.mark.parametrize(
    "listing",
    [
        PermutahedronTerms(4),
        PermutahedronTerms(5, la=True, dimensions=(1, 3)),
        AssociahedronTerms(6, dimensions=(2, 2)),
    ],
    ids=repr,
)
def test_positions_are_places_in_the_listing(listing):
    terms = list(listing)
    assert [listing.position(term) for term in terms] == list(range(len(terms)))
    assert [listing.item_at(place) for place in range(len(terms))] == terms
    assert listing.position(str(terms[3])) == listing.position(terms[3].to_list()) == 3
    with pytest.raises(ValueError, match=f"there are {len(terms)} terms"):
        listing.item_at(len(terms))
    with pytest.raises(OverflowError):
        listing.item_at(-1)


def test_a_position_needs_no_listing():
    terms = PermutahedronTerms(16, la=True)
    assert terms.position(terms.item_at(10**17)) == 10**17
    with pytest.raises(ValueError, match="dimensions asked for"):
        PermutahedronTerms(3, dimensions=(1, 1)).position("+ 123 ⊗ 3|2|1")


def test_a_small_algebra_is_shown_whole():
    algebra = Algebra.madsen(3, 4)
    assert repr(algebra) == f"Algebra({str(algebra)!r})"
    assert algebra._repr_latex_() == f"$\\displaystyle {algebra.to_latex()}$"


@pytest.mark.parametrize(
    "value",
    [
        Term("- 1|23 ⊗ 13|2"),
        Term((1, PlanarTree("(xx)"), "(xx)")),
        Pair(Face("12"), [[2], [1]]),
        Pair("(xxx)", "(x(xx))"),
        Chain("(xxx)").diagonal() * 10**30,
        Chain([(2, Face("12")), (-1, "1|2")]),
        StepMatrix(np.array([3, 2, 5, 1, 4])),
        DerivedMatrix.from_pair("23|1|45 ⊗ 3|25|14"),
        Algebra({"degrees": [0], "m": {2: [[(0, 0), 0, Fraction(1, 3)]]}}),
    ],
    ids=repr,
)
def test_values_come_back(value: Any) -> None:
    kind = type(value)
    for copy in pickle.loads(pickle.dumps(value)), kind(str(value)), kind(value.to_latex()), kind(value):
        assert copy == value and hash(copy) == hash(value)
    assert kind is Algebra or "<svg" in value._repr_svg_()


def test_chains() -> None:
    hexagon = Chain(Face("123"))
    assert hexagon.diagonal(la=True).boundary() == hexagon.boundary().diagonal(la=True)
    assert not hexagon.boundary().boundary() and hexagon - hexagon == Chain("0")
    assert Chain(list(hexagon.diagonal())) == Chain(PermutahedronTerms(3))
    assert list(-hexagon.tonks()) == [(-1, PlanarTree("(xxxx)"))]
    assert hexagon.diagonal().coefficient(Pair("1|23", "13|2")) == -1
    assert diagonal.check_associahedron(6) == {"holds": True, "cells": 197, "failure": None}


def test_the_tamari_order() -> None:
    assert diagonal.tamari_least("(xxx)") == PlanarTree("((xx)x)")
    assert diagonal.tamari_greatest("(xxx)") == PlanarTree("(x(xx))")
    assert len(diagonal.tamari_lattice(5)["covers"]) == 21
    assert "((xx)(xx))" in diagonal.tamari_diagram(4).to_dot()


def test_matrices() -> None:
    for case in VECTORS["worked"]:
        step = StepMatrix(case["permutation"])
        assert StepMatrix(step.to_numpy()).permutation() == case["permutation"]
        assert (step.left_reach(), step.right_reach()) == (case["left_reach"], case["right_reach"])
        assert set(step.derived()) == {DerivedMatrix(derived["matrix"]) for derived in case["derived"]}
        assert all(derived.step_matrix() == step for derived in step.derived())


def test_algebras() -> None:
    for case in VECTORS["a_infinity"]:
        product = Algebra(case["A"]).tensor(Algebra(case["B"]), case["max_arity"])
        assert product.to_dict()["m"] == case["product"]["m"] and product.check()["holds"]
    third = Algebra("|x| = 0, m2(x, x) = 1/3*x")
    assert (third.ring, third.constants()) == ("Q", [([0, 0], 0, Fraction(1, 3))])
    assert third.over("F5").apply(0, "x") == {"x": 2}
    with pytest.raises(combimat.OutOfBudget):
        Algebra.madsen(3, 5).tensor(Algebra.madsen(3, 5), 8, budget=10)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: PermutahedronTerms(500), "limit of 16"),
        (lambda: Pair("12", "123"), "one polytope"),
        (lambda: Pair("123", "123").rank(), "not a term"),
        (lambda: Chain("12") + Chain("(xx)"), "one kind"),
        (lambda: StepMatrix("32514").matrix.shift_down([2]), "least of its row"),
        (lambda: Algebra("|x| = 1, m2(x, x) = x"), "wrong degree"),
    ],
)
def test_refusals_are_value_errors(call: Any, cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        call()


def test_the_last_operation_is_tested():
    wrong = "max_arity=3, |1|=0,|x|=1,|y|=2, m2(1,1)=1, m2(1,x)=x, m2(x,1)=x, m2(1,y)=y, m3(x,x,x)=y"
    assert Algebra(wrong).check()["failure"]["names"] == ["x", "x", "x", "1"]
    right = Algebra(wrong + ", m2(y,1)=y").check(threads=2)
    assert right == {"holds": True, "max_arity": 3, "failure": None, "extended_arity": 4}


def test_algebras_warn():
    with pytest.warns(UserWarning, match="6 is no power of 2"):
        Algebra.madsen(6, 4).over("F2")
    with pytest.warns(UserWarning, match="can hide operations"):
        Algebra.madsen(4, 3).tensor(Algebra.madsen(4, 3), 8, threads=2)
    with pytest.warns(UserWarning, match="first factor is not"):
        Algebra("|a|=0, |b|=0, m2(b,b)=b, m2(a,b)=2*a").tensor(Algebra("|x|=0"), 3)
    with pytest.warns(UserWarning, match="m3 was not tested"):
        Algebra.madsen(3, 4).check(3)


def test_the_chain_map_checks_take_a_budget():
    for check in diagonal.check_permutahedron, diagonal.check_associahedron:
        with pytest.raises(combimat.OutOfBudget):
            check(5, budget=10)
