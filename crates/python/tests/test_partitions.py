"""`combimat.partitions`."""

import json
import pickle
from pathlib import Path

import numpy as np
import pytest

from combimat import partitions
from combimat.partitions import Corollas, Face, Faces, LevelTree, Partition, PlanarTree

CASES = json.loads((Path(__file__).parents[3] / "fixtures/partitions/vectors.json").read_text())["cases"]


def test_info_has_the_values_of_the_vectors() -> None:
    faces = [case for case in CASES if case["op"] == "face"]
    assert faces
    for case in faces:
        info = Face(case["input"]).info()
        assert {key: info[key] for key in case["expected"]} == case["expected"]


def test_values_pickle_hash_and_read_back() -> None:
    face = Face("5|13|24")
    for value in (face, Partition("{1,12}|0"), face.tonks(), face.level_tree(), face.corollas()):
        copies = [
            pickle.loads(pickle.dumps(value)),
            eval(repr(value), vars(partitions)),
            type(value)(value.to_latex()),
        ]
        assert {value, *copies} == {value}


def test_partitions_change_as_in_rust() -> None:
    p = Partition([{5, 2}, (), np.array([1]), range(7, 8)])
    changed = [
        p.merge([1, 3]),
        p.fatten([3, 1]),
        p.intersection({5, 7}),
        p.reversed(),
        p.complement(),
        p.concatenate("3"),
    ]
    assert list(map(str, changed)) == ["25|1|7", "125|7", "5|0|0|7", "7|1|0|25", "25|0|7|1", "25|0|1|7|3"]
    assert (len(p), p.union(1, 4), p.block_sizes()) == (4, [1, 7], [2, 0, 1, 1])
    assert Partition.from_level_word(p.ground_set, p.level_word, p.length) == p
    assert Face.standardize(p).relabel(p.ground_set) == p.without_empty_blocks()


def test_the_face_order_is_partial() -> None:
    edge = Face("13|2")
    assert set(edge.finer()) == {face for face in Faces(3) if face <= edge} == {edge, *edge.facets()}
    assert set(edge.cofacets()) == {face for face in Faces(3) if face > edge} == {Face.top(3)}
    assert not edge <= Face("1|23") and not edge >= Face("1|23") and edge != "13|2"
    assert next(Face.top(500).facets()).dimension == 498


def test_trees_lead_back_to_their_faces() -> None:
    face = Face("5|13|24")
    assert (
        Corollas(face.corollas().to_list()).to_face()
        == LevelTree(face.tonks(), [3, 2, 2, 1]).to_face()
        == face
    )
    assert PlanarTree(face.info()["tonks"]) == PlanarTree.from_arities(face.tonks().arities)
    assert "<svg" in face.tonks_figure().to_svg() and "->" in partitions.face_lattice_diagram(3).to_dot()


def test_a_listing_ranks_samples_and_batches() -> None:
    faces = Faces(5, dimension=2)
    assert np.concatenate(list(faces.batches(64))).tolist() == [face.level_word for face in faces]
    assert all(face in faces for face in faces.sample(5, seed=1)) and "12345" not in faces
    assert Faces(40).rank(Faces(40).unrank(10**50)) == 10**50


def test_bad_input_raises_the_librarys_message() -> None:
    with pytest.raises(ValueError, match="block 2 is empty"):
        Face([[1], []])
    with pytest.raises(ValueError, match="braces"):
        Partition("10|2")
    with pytest.raises(ValueError, match="negative"):
        Faces(3).unrank(-1)
    with pytest.raises(ValueError, match="limit"):
        Faces(10**6)
