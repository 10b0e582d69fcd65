"""Every listing shards exactly as the command does, and behaves as a `Listing` should."""

import itertools
import json
import pickle
import shlex
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from combimat import Digest, Listing, boolmat, bpm, diagonal, partitions, tori
from combimat.boolmat.semigroup import Semigroup

BPM = "(1|2|0/3|0|4 1|2/5|0)"

LISTINGS: dict[str, Listing[Any]] = {
    "partitions list 5": partitions.Faces(5),
    "partitions list 6 --dimension 2": partitions.Faces(6, dimension=2),
    f"bpm equalizers '{BPM}' --kind column": bpm.Equalizers(BPM, kind="column"),
    "boolmat idempotents 5": boolmat.ReducedIdempotents(5),
    "boolmat idempotents 5 --rank 3 --sorted": boolmat.ReducedIdempotents(5, rank=3, sorted_rows=True),
    "boolmat idempotents 4 --all": boolmat.Idempotents(4),
    "boolmat posets 5": boolmat.Posets(5),
    "boolmat classes 4": boolmat.DClasses(4),
    "diagonal permutahedron 5": diagonal.PermutahedronTerms(5),
    "diagonal permutahedron 5 --la --dimensions 1,3": diagonal.PermutahedronTerms(
        5, la=True, dimensions=(1, 3)
    ),
    "diagonal associahedron 7": diagonal.AssociahedronTerms(7),
    "diagonal multiplihedron 4": diagonal.MultiplihedronTerms(4),
    "diagonal derived 32514": diagonal.DerivedMatrices("32514"),
    "tori list 3 4": tori.Classes(3, 4),
    "tori list 4 4 --ones 8 --only fabrics": tori.Classes(4, 4, ones=8, only="fabrics"),
    "tori orbit 110/001/100": tori.Orbit("110/001/100"),
    "boolmat semigroup hall_3 --list elements": Semigroup.named("hall", 3).enumerate().elements(),
    "boolmat semigroup hall_3 --list rules": Semigroup.named("hall", 3).enumerate().rules(),
    "boolmat semigroup hall_3 --list classes": Semigroup.named("hall", 3).structure().d_classes(),
}
TOO_LONG: dict[str, Listing[Any]] = {
    "boolmat posets 9": boolmat.Posets(9),
    "diagonal permutahedron 12": diagonal.PermutahedronTerms(12),
    "partitions list 14": partitions.Faces(14),
    "tori list 7 7": tori.Classes(7, 7),
}
ENDLESS = partitions.Faces(16)


def printed(command: Path, line: str) -> list[Any]:
    output = subprocess.check_output([command, *shlex.split(line), "--format", "json"], timeout=60)
    return [json.loads(item) for item in output.splitlines()]


def without_types(value: Any) -> Any:
    """A big number is a string in JSON and an `int` in Python."""
    if hasattr(value, "to_json"):
        value = json.loads(value.to_json())
    if isinstance(value, dict):
        return {key: without_types(item) for key, item in value.items()}
    return [without_types(item) for item in value] if isinstance(value, list) else str(value)


def assert_same_shard(command: Path, line: str, shard: Listing[Any], most: int) -> None:
    items = list(itertools.islice(shard, most))
    assert without_types(items) == without_types(printed(command, f"{line} --limit {most}"))
    assert [json.loads(shard.digest().to_json())] == printed(command, f"{line} --digest")


def test_every_listing_class_is_compared() -> None:
    ours = {kind for kind in Listing.__subclasses__() if kind.__module__.startswith("combimat")}
    assert ours == {type(listing) for listing in LISTINGS.values()}


@pytest.mark.parametrize("line", LISTINGS)
def test_shards_are_the_commands(command: Path, line: str) -> None:
    for index, count in [(0, 1), (0, 3), (2, 3), (5, 7)]:
        assert_same_shard(
            command, f"{line} --shard {index}/{count}", LISTINGS[line].shard(index, count), 10**5
        )


@pytest.mark.parametrize("line", TOO_LONG)
def test_one_shard_of_a_million(command: Path, line: str) -> None:
    shard = TOO_LONG[line].shard(777_777, 10**6)
    assert next(iter(shard), None) is not None
    assert_same_shard(command, f"{line} --shard 777777/1000000", shard, 50)


@pytest.mark.parametrize("line", LISTINGS)
def test_shards_make_up_the_whole_after_pickling(line: str) -> None:
    listing = LISTINGS[line]
    items = list(listing)
    shards = [pickle.loads(pickle.dumps(listing.shard(index, 6))) for index in range(6)]
    assert [item for shard in shards for item in shard] == items
    assert list(listing.shard(1, 2).shard(1, 3)) == list(shards[4])
    assert sum((shard.digest() for shard in shards), Digest()) == listing.digest(threads=3)
    assert listing.total in (None, len(items))
    assert pickle.loads(pickle.dumps(items[-1])) == items[-1]


@pytest.mark.parametrize("size", [1, 7, 65536])
def test_batches_are_the_items(size: int) -> None:
    listing = boolmat.Posets(5).shard(1, 2)
    batches = list(listing.batches(size))
    assert all(len(batch) == size for batch in batches[:-1])
    assert np.array_equal(np.concatenate(batches), [matrix.to_numpy() for matrix in listing])


def test_a_listing_keeps_its_own_copy_of_its_arguments() -> None:
    sizes = [2, 2]
    listing = partitions.Faces(4, block_sizes=sizes)
    sizes[:] = [1, 3]
    assert repr(listing.shard(0, 2)) == "Faces(4, block_sizes=[2, 2]).shard(0, 2)"
    assert list(pickle.loads(pickle.dumps(listing))) == list(listing)


def test_an_iterator_as_an_argument_gives_no_wrong_pickle() -> None:
    for sizes in iter([2, 2]), (size for size in [2, 2]), map(int, "22"):
        with pytest.raises(TypeError, match="cannot be copied"):
            pickle.dumps(partitions.Faces(4, block_sizes=sizes))


def test_bad_shards_and_batches_are_refused() -> None:
    for index, count in (4, 4), (0, 0):
        with pytest.raises(ValueError, match="is not a shard"):
            ENDLESS.shard(index, count)
    with pytest.raises(ValueError, match="at most"):
        ENDLESS.shard(0, 2**40).shard(0, 2**40)
    for size in 0, 10**15:
        with pytest.raises(ValueError, match="size of a batch"):
            ENDLESS.batches(size)


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_a_long_call_releases_the_gil_and_stops_on_ctrl_c() -> None:
    def interrupt() -> None:
        # Waking from this sleep needs the GIL.
        time.sleep(0.2)
        signal.raise_signal(signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        threading.Thread(target=interrupt).start()
        ENDLESS.digest(threads=2)
