"""Map a function over the shards of a listing on a Dask cluster, and reduce the results.

Each finished shard is saved, so a run that was killed goes on where it stopped. This module needs the extra
`distributed`, which is Dask.
"""

from __future__ import annotations

import contextlib
import dataclasses
import functools
import itertools
import logging
import operator
import os
import pickle
import uuid
from collections.abc import Callable, Generator, Iterator
from pathlib import Path
from typing import Any, Generic, TypeVar

try:
    import cloudpickle  # type: ignore[import-untyped, unused-ignore]
    from distributed import Client, LocalCluster, as_completed
except ImportError as _error:
    raise ImportError(
        "combimat.distributed needs Dask, which `pip install 'dask[distributed]'` installs"
    ) from _error

import combimat
from combimat import Digest, Listing
from combimat.distributed._fingerprint import fingerprint as fingerprint
from combimat.distributed._job import Function, open_job
from combimat.distributed._store import CheckpointError, Store

__all__ = ["CheckpointError", "Result", "digest", "map_reduce"]

_Item = TypeVar("_Item")
_Value = TypeVar("_Value")

_LOG = logging.getLogger(__name__)
# Enough to keep every thread busy, while a run of a million shards still starts at once.
_TASKS_PER_THREAD = 4
_FEWEST_TASKS = 16


@dataclasses.dataclass(frozen=True, kw_only=True)
class Result(Generic[_Value]):
    """What `map_reduce` found.

    `value` is the reduced value, `digest` that of the whole listing, and `resumed` the number of shards that
    an earlier run had saved.
    """

    value: _Value
    digest: Digest
    resumed: int


def map_reduce(
    listing: Listing[_Item],
    function: Callable[[Listing[_Item]], _Value],
    reduce: Callable[[_Value, _Value], _Value] = operator.add,
    *,
    shards: int,
    directory: str | os.PathLike[str],
    client: Client | None = None,
    label: str | None = None,
) -> Result[_Value]:
    """Call `function` on each of the listing's `shards` shards, and fold the results with `reduce`.

    A shard is a `Listing`, and may be empty. The results are folded in the order of the shards, whatever the
    order in which they finish. With no `client`, a local cluster with a process for each core runs the job.

    Each result is saved in `directory` as it arrives, and is not computed again. Saved results are pickles,
    so use only a directory that you trust. A job is known by its listing, its number of shards, and the code
    and data of `function`; a `label` of your own stands in for that last part. A function that depends on
    what cannot be checked, such as `eval` or a file, runs with a warning, and needs a label to resume.

    Raises `CheckpointError` if the directory holds another job, a job that cannot be checked or a damaged
    file, or if the shards' counts do not add up to the listing's `total`.
    """
    if not callable(function) or not callable(reduce):
        raise TypeError("`function` and `reduce` must be callable")
    store, resumed = _run(listing, Function(function, label), shards, directory, client)
    whole = _checked_digest(listing, store)
    values = (pickle.loads(store.read(index)[1]) for index in range(store.shards))
    return Result(value=functools.reduce(reduce, values), digest=whole, resumed=resumed)


def digest(
    listing: Listing[Any], *, shards: int, directory: str | os.PathLike[str], client: Client | None = None
) -> Digest:
    """The listing's `digest()`, computed, saved and checked as by `map_reduce`."""
    store, _ = _run(listing, None, shards, directory, client)
    return _checked_digest(listing, store)


def _run(
    listing: Listing[Any],
    function: Function | None,
    shards: int,
    directory: str | os.PathLike[str],
    client: Client | None,
) -> tuple[Store, int]:
    """Compute and save the missing shards, and say how many were there before."""
    if not isinstance(listing, Listing):
        raise TypeError(f"a combimat.Listing is needed, not {type(listing).__name__}")
    shards = operator.index(shards)
    if not 1 <= shards < 2**64:
        raise ValueError(f"the number of shards is from 1 to 2**64 - 1, not {shards}")
    store = open_job(Path(directory), listing, function, shards)
    saved = store.saved()
    if len(saved) < shards:
        call = None if function is None else function.call
        task = functools.partial(_compute, combimat.__version__, listing, call, shards)
        missing = (index for index in range(shards) if index not in saved)
        with (
            _local_client() if client is None else contextlib.nullcontext(client) as cluster,
            contextlib.closing(_results(cluster, task, missing)) as results,
        ):
            for done, (index, part, value) in enumerate(results, len(saved) + 1):
                store.write(index, part, value)
                _LOG.info("saved shard %d; %d of %d are done", index, done, shards)
    return store, len(saved)


def _compute(
    version: str,
    listing: Listing[Any],
    function: Callable[[Listing[Any]], object] | None,
    shards: int,
    index: int,
) -> tuple[int, Digest, bytes]:
    """One shard, on a worker."""
    if version != combimat.__version__:
        raise RuntimeError(f"the client has combimat {version}, but a worker has {combimat.__version__}")
    shard = listing.shard(index, shards)
    value = b"" if function is None else cloudpickle.dumps(function(shard))
    return index, shard.digest(threads=1), value


@contextlib.contextmanager
def _local_client() -> Generator[Client]:
    # Python code holds the GIL, so each core gets a process. Nothing listens beyond this machine.
    with (
        LocalCluster(
            processes=True, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
        ) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


def _results(client: Client, task: Callable[[int], _Value], indices: Iterator[int]) -> Generator[_Value]:
    """The results of `task` as they finish, with only a few tasks submitted at a time."""
    running: set[Any] = set()
    finished = as_completed(loop=client.loop)

    def top_up() -> None:
        # Asked each time, as workers come and go.
        wanted = max(_FEWEST_TASKS, _TASKS_PER_THREAD * sum(client.nthreads().values()))
        for index in itertools.islice(indices, max(0, wanted - len(running))):
            future = client.submit(task, index, key=f"combimat-shard-{uuid.uuid4().hex}")
            running.add(future)
            finished.add(future)

    try:
        top_up()
        for batch in finished.batches():
            # What succeeded is saved before a failure ends the run.
            for future in sorted(batch, key=lambda future: future.status != "finished"):
                yield future.result()
                running.remove(future)
            top_up()
    finally:
        for future in running:
            future.release()


def _checked_digest(listing: Listing[Any], store: Store) -> Digest:
    whole = sum((store.read(index)[0] for index in range(store.shards)), Digest())
    total = listing.total
    if total is not None and whole.count != total:
        raise CheckpointError(
            f"the shards in {store.directory} hold {whole.count} items, but there are {total}"
        )
    return whole
