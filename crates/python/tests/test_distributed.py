"""`combimat.distributed`, on real clusters of processes on loopback."""

import contextlib
import functools
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import cloudpickle
import numpy as np
import pytest
from distributed import Client, LocalCluster

from combimat import Digest, Listing, bpm, diagonal, partitions, tori
from combimat.boolmat.semigroup import Semigroup
from combimat.distributed import CheckpointError, Result, digest, map_reduce
from combimat.distributed._job import open_job
from combimat.distributed._store import _read, _write

# The workers cannot import this file.
cloudpickle.register_pickle_by_value(sys.modules[__name__])

LISTING = partitions.Faces(6)
posix = pytest.mark.skipif(os.name != "posix", reason="kills processes with SIGKILL")


def weights(shard: Listing) -> Counter:
    return Counter(weight for batch in shard.batches() for weight in batch.sum(axis=1).tolist())


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture
def run(client: Client, tmp_path: Path) -> Callable[..., Result]:
    """A job that has run once, in `tmp_path`."""
    job = {"listing": LISTING, "function": weights, "shards": 4, "directory": tmp_path, "client": client}
    assert map_reduce(**job).resumed == 0
    return functools.partial(map_reduce, **job)


def test_results_are_reduced_in_the_order_of_the_shards(client: Client, tmp_path: Path) -> None:
    result = map_reduce(LISTING, list, shards=40, directory=tmp_path, client=client)
    assert result == Result(value=list(LISTING), digest=LISTING.digest(), resumed=0)
    assert result.digest.count == 4683


def test_digest_of_a_shard_with_more_shards_than_items(client: Client, tmp_path: Path) -> None:
    part = partitions.Faces(3).shard(1, 2)
    assert digest(part, shards=9, directory=tmp_path / "a" / "b", client=client) == part.digest()


def test_only_missing_shards_are_computed(run: Callable[..., Result], tmp_path: Path) -> None:
    kept = (tmp_path / "shard-1").stat()
    (tmp_path / "shard-2").rename(tmp_path / ".shard-2.unfinished")
    assert run() == Result(value=weights(LISTING), digest=LISTING.digest(), resumed=3)
    assert (tmp_path / "shard-1").stat().st_ino == kept.st_ino
    assert run(reduce=Counter.__or__).resumed == 4


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"listing": partitions.Faces(6, dimension=1)}, "listing"),
        ({"shards": 5}, "shards"),
        ({"function": lambda shard: weights(shard) + weights(shard)}, "function"),
        ({"label": "mine"}, "function"),
    ],
)
def test_another_job_is_refused(run: Callable[..., Result], tmp_path: Path, change: dict, key: str) -> None:
    with pytest.raises(CheckpointError, match=f"different job: its `{key}`"):
        run(**change)
    (tmp_path / "job").unlink()
    with pytest.raises(CheckpointError, match="from a different job"):
        run(**change)
    assert run().resumed == 4


def test_a_label_stands_for_the_function(client: Client, tmp_path: Path) -> None:
    job = {"shards": 2, "directory": tmp_path, "client": client, "label": "weights"}
    map_reduce(LISTING, weights, **job)
    assert map_reduce(LISTING, lambda shard: weights(shard), **job).resumed == 2


@pytest.mark.parametrize("name", ["job", "shard-3"])
def test_every_damage_is_found(client: Client, tmp_path: Path, name: str) -> None:
    job = {"shards": 4, "directory": tmp_path, "client": client, "label": "weights"}
    run = functools.partial(map_reduce, LISTING, weights, **job)
    run()
    path = tmp_path / name
    whole = path.read_bytes()
    flips = (whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :] for at in range(len(whole)))
    for damaged in [b"", whole[:-1], whole[:40], whole + b"\0", *flips]:
        path.write_bytes(damaged)
        with pytest.raises(CheckpointError, match=f"{name} (is damaged|has format version)"):
            run()
    path.unlink()
    assert run().value == weights(LISTING)


def test_a_shard_under_another_name_is_found(run: Callable[..., Result], tmp_path: Path) -> None:
    shutil.copy(tmp_path / "shard-0", tmp_path / "shard-1")
    with pytest.raises(CheckpointError, match="shard-1 holds shard 0/4"):
        run()


def test_counts_are_checked_against_the_closed_count(run: Callable[..., Result], tmp_path: Path) -> None:
    header, value = _read(tmp_path / "shard-0", "shard")
    _write(tmp_path / "shard-0", "shard", {**header, "count": str(int(header["count"]) + 1)}, value)
    with pytest.raises(CheckpointError, match="hold 4684 items, but there are 4683"):
        run()


def test_format_version_1(tmp_path: Path) -> None:
    path = tmp_path / "shard-0"
    _write(path, "shard", {"shard": "0/1"}, b"value")
    sha256 = b"f96e9b761d619ac842e039db1484345f4591220fba2dbd89eae536e3b5df9226"
    assert path.read_bytes() == b'combimat-shard 1 %b\n{"shard": "0/1"}\nvalue' % sha256
    path.write_bytes(path.read_bytes().replace(b" 1 ", b" 2 "))
    with pytest.raises(CheckpointError, match="has format version 2, but this combimat reads 1"):
        _read(path, "shard")


def test_an_error_in_the_function_reaches_the_caller(client: Client, tmp_path: Path) -> None:
    with pytest.raises(ZeroDivisionError):
        map_reduce(LISTING, lambda shard: 1 // 0, shards=2, directory=tmp_path, client=client)
    assert os.listdir(tmp_path) == ["job"]


def test_bad_arguments_are_refused_before_any_file_is_made(tmp_path: Path) -> None:
    with pytest.raises(ValueError, match="number of shards"):
        digest(LISTING, shards=0, directory=tmp_path)
    with pytest.raises(TypeError, match="Listing is needed, not list"):
        digest([], shards=1, directory=tmp_path)
    with pytest.raises(TypeError, match="callable"):
        map_reduce(LISTING, weights, 0, shards=1, directory=tmp_path)
    assert os.listdir(tmp_path) == []


def function_of(source: str) -> Callable:
    names = {"__name__": "__main__"}
    exec(source, names)
    return names["function"]


def test_an_edit_in_a_private_method_is_refused(client: Client, tmp_path: Path) -> None:
    source = """
class Count:
    def __init__(self, shard): self.value = self._weight() * len(list(shard))
    def _weight(self): return one()
def one(): return 1
def function(shard): return [Count(shard), one()][:1]
"""
    job = {"shards": 2, "directory": tmp_path, "client": client}
    function = function_of(source)
    # The results carry the class back, and cloudpickle then replaces its methods.
    for resumed in 0, 2:
        result = map_reduce(LISTING, function, **job)
        assert (sum(count.value for count in result.value), result.resumed) == (4683, resumed)
    with pytest.raises(CheckpointError, match=r"its `function`.*`label=`"):
        map_reduce(LISTING, function_of(source.replace("return one()", "return 2 * one()")), **job)


def test_what_cannot_be_checked_needs_a_label_to_resume(client: Client, tmp_path: Path) -> None:
    job = {"shards": 2, "directory": tmp_path, "client": client}
    function = function_of("def function(shard): return eval('21')")
    with pytest.warns(UserWarning, match="only if you pass `label=.*uses `eval`"):
        assert map_reduce(LISTING, function, **job).value == 42
    for _ in range(2):
        with pytest.raises(CheckpointError, match="uses `eval`.*`label="):
            map_reduce(LISTING, function, **job)
        (tmp_path / "job").unlink()
    with pytest.raises(CheckpointError, match="different job"):
        map_reduce(LISTING, weights, label="mine", **job)
    assert map_reduce(LISTING, function, label="mine", **job).resumed == 2
    with pytest.raises(CheckpointError, match="is label mine, not label other"):
        map_reduce(LISTING, function, label="other", **job)


def test_a_later_version_resumes(run: Callable[..., Result], monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("combimat.__version__", "0.1.99")
    assert run().resumed == 4


def test_equal_listings_are_one_job(tmp_path: Path) -> None:
    hall = Semigroup.named("hall", 3)
    matrix = "(1|2|0/3|0|4 1|2/5|0)"
    groups = [
        [
            tori.Classes(3, 3),
            tori.Classes(np.int64(3), 3),
            tori.Classes(columns=3, rows=np.uint8(3), ones=None, only="all", symmetry=[]),
            tori.Classes(3, 3).shard(0, 1),
        ],
        [tori.Classes(3, 3, ones=0)],
        [tori.Classes(3, 3, symmetry="flip_rows"), tori.Classes(3, 3, symmetry=["flip_rows"])],
        [tori.Classes(3, 3).shard(5, 6), tori.Classes(3, 3).shard(1, 2).shard(np.int64(2), 3)],
        [tori.Orbit("10/01"), tori.Orbit(np.eye(2)), tori.Orbit([[1, 0], [0, 1]])],
        [partitions.Faces(3, block_sizes=sizes) for sizes in ([1, 2], (1, 2), np.array([1, 2]), range(1, 3))],
        [partitions.Faces(3, block_sizes=[2, 1])],
        [diagonal.DerivedMatrices("312"), diagonal.DerivedMatrices([3, 1, 2])],
        [diagonal.PermutahedronTerms(3), diagonal.PermutahedronTerms(3, la=False)],
        [diagonal.PermutahedronTerms(3, la=True), diagonal.PermutahedronTerms(3, la=np.True_)],
        [bpm.Equalizers(matrix), bpm.Equalizers(bpm.Bpm(matrix), kind="two-sided")],
        [hall.enumerate().words(), hall.enumerate(budget=10**6).words()],
        [hall.enumerate().rules()],
        [hall.transpose().enumerate().rules()],
    ]
    for number, group in enumerate(groups):
        for listing in group:
            open_job(tmp_path / str(number), listing, None, 2)
        for other in range(number):
            with pytest.raises(CheckpointError, match="its `listing`"):
                open_job(tmp_path / str(other), group[0], None, 2)


@pytest.mark.parametrize("links", [True, False])
def test_one_of_two_jobs_started_together_is_refused(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, links: bool
) -> None:
    def no_link(*_: object) -> None:
        raise PermissionError

    # Both have found the directory empty before either has published its file.
    barrier = threading.Barrier(2, timeout=60)
    monkeypatch.setattr(os, "fsync", lambda _: barrier.wait())
    if not links:
        monkeypatch.setattr(os, "link", no_link)
    with ThreadPoolExecutor(2) as pool:
        starts = [pool.submit(open_job, tmp_path, partitions.Faces(n), None, 2) for n in (3, 4)]
    assert {type(start.exception()) for start in starts} == {type(None), CheckpointError}
    assert os.listdir(tmp_path) == ["job"]


@posix
def test_a_worker_is_killed(client: Client, tmp_path: Path) -> None:
    marker = tmp_path / "killed"

    def deadly(shard: Listing) -> Counter:
        if repr(shard).endswith("shard(7, 24)") and not marker.exists():
            marker.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return weights(shard)

    result = map_reduce(LISTING, deadly, shards=24, directory=tmp_path / "job", client=client)
    assert marker.exists()
    assert (result.value, result.digest) == (weights(LISTING), LISTING.digest())


SCRIPT = """
import os, time
from combimat import distributed, partitions

def count(shard):
    if os.path.exists("hold") and repr(shard).endswith("shard(11, 12)"):
        time.sleep(120)
    return sum(1 for _ in shard)

if __name__ == "__main__":
    result = distributed.map_reduce(partitions.Faces(6), count, shards=12, directory="job")
    print(result.value, result.resumed, result.digest.to_json())
"""


@posix
def test_the_whole_run_is_killed_and_restarted(tmp_path: Path) -> None:
    (tmp_path / "run.py").write_text(SCRIPT)
    (tmp_path / "hold").touch()
    command = [sys.executable, "run.py"]
    environment = {**os.environ, "DASK_TEMPORARY_DIRECTORY": str(tmp_path)}
    with subprocess.Popen(command, cwd=tmp_path, env=environment, start_new_session=True) as first:
        try:
            deadline = time.monotonic() + 100
            while len(list(tmp_path.glob("job/shard-*"))) < 3:
                assert first.poll() is None and time.monotonic() < deadline
                time.sleep(0.01)
        finally:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(first.pid, signal.SIGKILL)
    saved = len(list(tmp_path.glob("job/shard-*")))
    assert 3 <= saved < 12

    (tmp_path / "hold").unlink()
    printed = subprocess.check_output(command, cwd=tmp_path, env=environment, text=True, timeout=200)
    value, resumed, whole = printed.split()
    assert (int(value), int(resumed), Digest.from_json(whole)) == (4683, saved, LISTING.digest())
