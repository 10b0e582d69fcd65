"""Semigroups from generators, and the counts past listing."""

import gzip
import json
import lzma
import math
import pickle
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from combimat import OutOfBudget
from combimat.boolmat import BoolMat, count
from combimat.boolmat.semigroup import FAMILIES, Items, Semigroup, read_generators, write_generators

FIXTURES = Path(__file__).parents[3] / "fixtures" / "boolmat"
VECTORS = json.loads((FIXTURES / "vectors.json").read_text(encoding="utf-8"))
SMALL = [monoid for monoid in VECTORS["monoids"] if monoid["size"] < 10_000]
HALL = Semigroup.named("hall", 3)


@pytest.mark.parametrize("name", ["preorders", "reduced_idempotents", "idempotents", "regular_elements"])
def test_counts_match_the_tables(name: str) -> None:
    assert [str(getattr(count, name)(n)) for n in range(9)] == VECTORS["tables"][name]["values"][:9]


def test_counts_refuse_and_stop() -> None:
    assert count.transitive_relations(4, threads=1) == 3994
    with pytest.raises(ValueError, match="above the limit"):
        count.posets(17)
    with pytest.raises(OutOfBudget):
        count.posets(15, budget=10)


@pytest.mark.parametrize("monoid", SMALL, ids=lambda monoid: monoid["id"])
def test_monoids_match_the_vectors(monoid: dict[str, Any]) -> None:
    family, dimension = monoid["id"].rsplit("_", 1)
    semigroup = Semigroup(monoid["generators"])
    assert family in FAMILIES
    assert semigroup == Semigroup.named(family, int(dimension))
    assert semigroup.info().items() <= monoid.items()
    assert semigroup.structure(method="orbit").info() == semigroup.structure(method="froidure-pin").info()


def test_generators_in_every_form() -> None:
    arrays = np.array([[[0, 1], [1, 0]], [[1, 0], [1, 1]]])
    forms = [arrays, arrays.tolist(), ["01/10", BoolMat("10/11")], iter(arrays)]
    assert {Semigroup(form) for form in forms} == {Semigroup("01/10 10/11")}
    with pytest.raises(ValueError, match="generator g1 is 1 x 1, but g0 is 2 x 2"):
        Semigroup(["01/10", "1"])
    with pytest.raises(ValueError, match="at least one generator"):
        Semigroup([])


def test_structure() -> None:
    structure = HALL.structure()
    swap, _, elementary, prime = HALL.generators
    assert sum(d_class.size for d_class in structure.d_classes()) == 247
    assert not structure.d_class_of(prime).regular
    related = structure.relations(elementary, HALL.evaluate([0, 2]))
    assert related == {"L": True, "R": False, "H": False, "D": True}
    assert structure.leq_j(prime, swap)
    assert not structure.leq_j(swap, prime)
    assert structure.d_order().down_set(0) == list(range(15))
    assert structure.d_order().covers[0] == [1, 2]
    groups = [idempotent for index in range(15) for *_, idempotent in structure.egg_box(index).groups]
    assert set(groups) == set(structure.idempotents())
    assert "<svg" in structure.figure().to_svg()
    assert structure.diagram().to_dot().count("<table") == 15
    with pytest.raises(ValueError, match="not in the semigroup"):
        structure.d_class_of("000/000/000")
    with pytest.raises(OutOfBudget):
        HALL.structure(budget=3)


def test_enumeration() -> None:
    elements = HALL.enumerate()
    assert (len(elements), elements.rule_count) == (247, 115)
    assert [HALL.evaluate(word.letters) for word in elements.words()] == list(elements)
    assert all(HALL.evaluate(rule.left) == HALL.evaluate(rule.right) for rule in elements.rules())
    assert elements.position(elements[-1]) == 246
    assert elements.inverses(HALL.generators[1]) == [HALL.evaluate([1, 1])]
    arrays = next(elements.elements().batches()).astype(int)
    targets = elements.cayley_graph("left").to_numpy()
    assert np.array_equal(arrays[targets[:, 3]], (arrays[3] @ arrays).clip(max=1))
    with pytest.raises(IndexError):
        elements[-248]
    with pytest.raises(ValueError, match="Structure lists"):
        Items(elements, "d_classes")


def test_semigroups_are_collections_of_their_elements() -> None:
    elements = list(HALL.enumerate())
    matrices = [BoolMat.from_gap_number(3, number) for number in range(1, 513)]
    hall = Semigroup(HALL.generators)
    for collection in [hall, HALL.structure(method="orbit"), HALL.enumerate()]:
        assert {a for a in matrices if a in collection} == set(elements)
        assert (len(collection), list(collection), list(collection)) == (247, elements, elements)
        assert {a for a in matrices if a in collection} == set(elements)
        assert "01/10" not in collection
    assert (hall, hash(hall), pickle.dumps(hall)) == (HALL, hash(HALL), pickle.dumps(HALL))
    with pytest.raises(OutOfBudget):
        hall.size(budget=3)


def test_a_semigroup_too_large_for_len() -> None:
    identity = np.eye(21, dtype=int)
    symmetric = Semigroup([np.roll(identity, 1, axis=0), identity[[1, 0, *range(2, 21)]]])
    for collection in [symmetric, symmetric.structure()]:
        assert collection
        assert identity[::-1] in collection
        with pytest.raises(OverflowError, match=f"{math.factorial(21)} elements"):
            len(collection)
        with pytest.raises(ValueError, match="elements to list"):
            iter(collection)


def test_a_semigroup_is_not_counted_unasked(tmp_path: Path) -> None:
    out_of_reach = Semigroup.named("gossip", 12)
    assert out_of_reach
    assert "1" not in out_of_reach
    assert np.array([out_of_reach, HALL]).shape == (2,)
    for call in [Semigroup, HALL.evaluate, lambda one: write_generators(tmp_path / "file", one)]:
        with pytest.raises(TypeError, match="not a Semigroup"):
            call(out_of_reach)


def test_everything_pickles() -> None:
    structure, elements = HALL.structure(), HALL.enumerate()
    values = [HALL, structure.d_class(1), structure.egg_box(1), structure.d_order(), elements.word(9)]
    for value in [*values, elements.cayley_graph("right")]:
        assert pickle.loads(pickle.dumps(value)) == value
    for listing in [structure.idempotents(), elements.rules().shard(1, 3)]:
        assert list(pickle.loads(pickle.dumps(listing))) == list(listing)


def test_gap_files(tmp_path: Path) -> None:
    assert read_generators(FIXTURES / "gap-generators.gz")[1] == Semigroup("01/10")
    semigroups = [HALL, HALL.transpose()]
    for name in ["plain", "packed.gz", "packed.xz", "packed.bz2"]:
        write_generators(tmp_path / name, semigroups)
        assert read_generators(str(tmp_path / name)) == semigroups
    assert gzip.decompress((tmp_path / "packed.gz").read_bytes()) == (tmp_path / "plain").read_bytes()
    assert lzma.decompress((tmp_path / "packed.xz").read_bytes()) == (tmp_path / "plain").read_bytes()
    [mixed] = FIXTURES.rglob("mixed_entries.gz")
    assert [semigroup.size() for semigroup in read_generators(mixed, entries=[1])] == [16]
    (tmp_path / "cut.xz").write_bytes((tmp_path / "packed.xz").read_bytes()[:40])
    with pytest.raises(ValueError, match="cannot unpack"):
        read_generators(tmp_path / "cut.xz")
    with pytest.raises(FileNotFoundError, match="missing"):
        read_generators(tmp_path / "missing")
