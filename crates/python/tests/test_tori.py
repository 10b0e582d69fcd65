"""`combimat.tori`, against the vectors and numpy."""

import json
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

from combimat import tori
from combimat.tori import Classes, Draft, Group, Orbit, Representative, Symmetry

VECTORS = json.loads((Path(__file__).parents[3] / "fixtures/tori/vectors.json").read_text())
LOOSE = "1011/1000/1110/0010"


def test_counts_are_ints() -> None:
    assert tori.Sequence(12).values == [int(value) for value in VECTORS["A179043"]["values"]]
    for case in VECTORS["group_tables"]:
        assert tori.Table(6, 6, symmetry=case["group"]).values == [
            list(map(int, row)) for row in case["values"]
        ]
    assert [tori.count(3, 3, colours=3), tori.count(4, 4, ones=8), tori.count(4, 4, only="fabrics")] == [
        2211,
        822,
        1436,
    ]
    assert str(tori.Sequence(2, rows=2)) == "1 3\n2 7"


def test_examples() -> None:
    for case in VECTORS["examples"]:
        rows, info = case["rows"], tori.info(case["rows"])
        assert all(info[key] == value for key, value in case.items() if key != "name")
        assert (tori.is_weave(rows), tori.hangs_together(rows)) == (case["is_weave"], case["hangs_together"])
        assert (tori.shafts(rows), tori.treadles(rows), tori.floats(rows)) == (
            case["shafts"],
            case["treadles"],
            case["floats"],
        )
        assert tori.stabiliser(rows)["order"] == case["stabiliser_order"]
        assert (tori.layers(rows), tori.in_family(rows, "weaves")) == (info["layers"], case["is_weave"])
        assert Orbit(rows).total == case["orbit_size"]


def test_shifts_and_symmetries_are_numpys() -> None:
    matrix = np.random.default_rng(1).integers(0, 2, (70, 90))
    assert np.array_equal(tori.shift(matrix, 3, -5).to_numpy(), np.roll(matrix, (3, -5), (0, 1)))
    assert np.array_equal(Symmetry("quarter_turn").apply(matrix).to_numpy(), np.rot90(matrix, -1))
    form = tori.canonical(matrix)
    assert np.array_equal(form["canonical"].to_numpy(), np.roll(matrix, form["witness"], (0, 1)))
    assert tori.compare(matrix, 1 - matrix, symmetry="complement")["symmetry"] == "complement"
    assert tori.smallest_repeat(np.tile(matrix, (2, 3))) == tori.from_word(70, 90, tori.word(matrix))
    assert tori.from_tuple(tori.to_tuple(matrix), 90) == tori.shift(matrix, 0, 0)


def test_batches_hold_the_listing() -> None:
    for listing in [
        Classes(3, 4),
        Classes(4, 4, only="fabrics", symmetry="transpose"),
        Classes(9, 9, ones=2),
        Orbit(LOOSE),
    ]:
        assert np.array_equal(
            np.concatenate(list(listing.batches(100))), [item.to_numpy() for item in listing]
        )


def test_one_shard_of_a_million_starts_at_its_rank() -> None:
    classes = Classes(7, 7)
    batch = next(classes.shard(654_321, 1_000_000).batches(10))
    start = tori.count(7, 7) * 654_321 // 1_000_000
    assert [classes.rank(matrix) for matrix in batch] == list(range(start, start + 10))
    assert classes.unrank(start) == Representative(batch[0])


def test_samples() -> None:
    drawn = Classes(5, 5, only="weaves").sample(20, seed=3)
    assert [item.to_matrix() for item in drawn] == tori.sample(5, 5, 20, seed=3, only="weaves")
    assert all(map(tori.is_weave, drawn))


def test_values_compare_hash_pickle_and_show() -> None:
    items = list(Classes(2, 3))
    assert sorted(reversed(items)) == items
    assert (items[5].word, items[5].to_list()) == (10, [[0, 0, 1], [0, 1, 0]])
    assert "half_turn" in Group("quarter_turn")
    for value in [
        items[5],
        Symmetry("transpose"),
        Group("complement"),
        Draft(LOOSE),
        tori.Table(2, 2),
        tori.Sequence(3),
    ]:
        assert {pickle.loads(pickle.dumps(value))} == {value}
        assert value._repr_latex_()
    assert "lift off" in Draft(LOOSE).figure().to_svg()
    assert Classes(3, 3).figure().to_svg() == tori.sheet(Classes(3, 3)).to_svg()


def test_drafts(tmp_path: Path) -> None:
    draft = Draft(LOOSE, sinking=True, title="X")
    assert draft.tie_up is not None
    assert draft.treadling is not None
    assert (
        Draft.from_tie_up(draft.threading, draft.tie_up, draft.treadling, sinking=True).with_title("X")
        == draft
    )
    assert str(Draft.from_liftplan(draft.threading, draft.liftplan, sinking=True).drawdown()) == LOOSE
    path = tmp_path / "padded.wif"
    wif = Draft(LOOSE, title="X").to_wif().replace("Threads=4", "Threads=5").replace("Title=X", "Title=Köper")
    path.write_bytes(wif.replace("Rising Shed=true", "").encode("cp1252"))
    with pytest.warns(UserWarning, match="rising shed is assumed"):
        padded = Draft.read(path)
    assert padded.unused() == tori.info(padded)["unused"] == {"picks": [4], "ends": [4]}
    assert padded.trimmed() == Draft(LOOSE, title="Köper")


def test_the_sieve_passes_on_an_exception() -> None:
    with pytest.raises(ZeroDivisionError):
        tori.sieve(5, lambda element: [1 // (element - 2) % 5])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tori.count(10**9, 10**9), "above the limit"),
        (lambda: tori.count(2, 3, symmetry="transpose"), "needs a square"),
        (lambda: tori.info([[0, 2]]), "not 0 or 1"),
        (lambda: tori.info([]), "at least one row"),
        (lambda: Classes(2, 2).unrank(7), "there are 7 classes"),
        (lambda: Classes(2, 2).sample(10**12), "number of samples"),
        (lambda: tori.sheet(Classes(7, 7)), "too large to read"),
        (lambda: tori.Sequence(3, rows=2, columns=2), "at most one"),
        (lambda: Draft.from_wif("10/01"), "not a WIF file"),
        (lambda: tori.count(6, 6, only="fabrics", ones=18, budget=1000), "budget of 1000"),
        (lambda: tori.Table(4, 4, only="weaves", ones=8, budget=10), "budget of 10"),
        (lambda: tori.Sequence(4, only="weaves", ones=8, budget=10), "budget of 10"),
        (lambda: tori.tuple_sieve(3, 3, budget=63), "budget of 63"),
    ],
)
def test_refusals(call: Callable[[], object], message: str) -> None:
    with pytest.raises(ValueError, match=message):
        call()


HUGE_CALLS = """
import itertools, resource
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
from combimat import tori
large = tori.from_word(8000, 8000, 1)
for call in [
    lambda: tori.sample(3, 3, 10**12),
    lambda: tori.Classes(3, 3).sample(10**12),
    lambda: tori.from_tuple(range(10**12), 64),
    lambda: tori.from_tuple([1 << 10**7] * 30000, 64),
    lambda: tori.from_word(10**6, 10**6, 0),
    lambda: tori.sheet([large] * 1500),
    lambda: tori.Group(itertools.repeat("transpose")),
    lambda: tori.sieve(5, lambda element: range(10**12)),
    lambda: tori.Draft.read("/dev/zero"),
]:
    try:
        call()
    except ValueError as error:
        print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_huge_calls_are_refused_under_a_cap_on_memory() -> None:
    done = subprocess.run([sys.executable, "-c", HUGE_CALLS], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout.count("above the limit")) == (0, 9), done.stdout + done.stderr
