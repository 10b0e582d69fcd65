"""Whether a directory holds the job that is asked for."""

import dataclasses
import errno
import functools
import logging
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, NoReturn

import combimat
from combimat import Listing
from combimat.distributed._fingerprint import fingerprint
from combimat.distributed._first_fingerprint import first_fingerprint
from combimat.distributed._listing import listing_hash, printed_listing_hash
from combimat.distributed._store import CALL, CheckpointError, Record, Store, claim, job_hash, job_of_shards

_LOG = logging.getLogger(__package__)
_FIRST_RELEASE = "0.1.0"


@dataclasses.dataclass
class Function:
    """The user's function, and the label that stands for it."""

    call: Callable[[Listing[Any]], object]
    label: str | None

    @functools.cached_property
    def examined(self) -> tuple[str, str]:
        """The fingerprint, and in words what it could not account for."""
        gaps: set[str] = set()
        return fingerprint(self.call, gaps), "; ".join(sorted(gaps)[:3])

    def identity(self) -> str:
        return self.by_code() if self.label is None else f"label {self.label}"

    def by_code(self) -> str:
        code, gaps = self.examined
        return f"{'unchecked' if gaps else 'fingerprint'} {code}"

    def first_identity(self) -> str:
        if self.label is not None:
            return self.identity()
        try:
            return f"code {first_fingerprint(self.call)}"
        except RecursionError:  # The first release cannot have run this function.
            return self.identity()


def open_job(directory: Path, listing: Listing[Any], function: Function | None, shards: int) -> Store:
    """Claim `directory` for this job, or check that it is this job's."""
    ours = {
        "combimat": combimat.__version__,
        "listing": repr(listing),
        "arguments": CALL + listing_hash(listing),
        "function": "none" if function is None else function.identity(),
        "shards": str(shards),
    }
    directory.mkdir(parents=True, exist_ok=True)
    path = directory / "job"
    orphans = None if path.exists() else job_of_shards(directory)
    wanted = ours
    if orphans is not None:
        # Shards that have lost their `job` file must not be claimed by another job.
        wanted = next((r for r in _records(ours, listing, function) if job_hash(r) == orphans), ours)
        Store(directory, wanted).saved()
    theirs, made = claim(path, wanted)

    if not _same_listing(theirs, ours, listing):
        _refuse(directory, "listing", theirs, ours)
    if theirs["shards"] != ours["shards"]:
        _refuse(directory, "shards", theirs, ours)
    if function is not None:
        _check_function(directory, theirs, ours, function, fresh=made and orphans is None)
    elif theirs["function"] != ours["function"]:
        _refuse(directory, "function", theirs, ours)
    if theirs["combimat"] != ours["combimat"]:
        _LOG.info("%s was begun by combimat %s", directory, theirs["combimat"])
    return Store(directory, theirs)


def _records(ours: Record, listing: Listing[Any], function: Function | None) -> list[Record]:
    """The records under which this job may have been begun."""
    first = {**ours, "combimat": _FIRST_RELEASE, "arguments": first_fingerprint(listing)}
    if function is None:
        return [ours, first]
    unchecked = {**ours, "function": f"unchecked {function.examined[0]}"}
    return [ours, unchecked, {**first, "function": function.first_identity()}]


def _same_listing(theirs: Record, ours: Record, listing: Listing[Any]) -> bool:
    if theirs["arguments"].startswith(CALL):
        return theirs["arguments"] == ours["arguments"]
    if theirs["arguments"] == first_fingerprint(listing):
        return True
    return printed_listing_hash(theirs["listing"], listing) == ours["arguments"].removeprefix(CALL)


def _check_function(
    directory: Path, theirs: Record, ours: Record, function: Function, *, fresh: bool
) -> None:
    recorded = theirs["function"]
    if recorded.startswith("code ") and recorded == function.first_identity():
        _bind(directory, ours)
        _warn(
            f"{directory} was begun by the first release of combimat, whose check did not see "
            "private methods, `__init__` and other special methods, properties, attributes of functions, "
            "decorators, modules imported inside a function, your own installed packages, `eval`, or files. "
            "If you changed one of those since, the saved results are stale: name another directory"
        )
    elif recorded.startswith("unchecked ") and function.label is not None:
        # The label vouches for what the fingerprint cannot see, and the rest must still agree.
        if not (directory / "function").exists() and recorded != function.by_code():
            _refuse(directory, "function", theirs, {"function": function.by_code()})
        _bind(directory, ours)
    elif recorded != ours["function"]:
        _refuse(directory, "function", theirs, ours)
    elif recorded.startswith("unchecked "):
        reason = f"combimat cannot tell whether the function has changed, as {function.examined[1]}"
        if not fresh:
            raise CheckpointError(
                f'{directory} is not resumed: {reason}. If you know that it has not, pass `label="..."`; '
                "otherwise name another directory"
            )
        _warn(f'a later run will resume {directory} only if you pass `label="..."`: {reason}')


def _bind(directory: Path, ours: Record) -> None:
    """Hold a job that was taken on trust to the function that first resumed it."""
    try:
        bound, _ = claim(directory / "function", {"function": ours["function"]})
    except OSError as error:
        # A finished job can be read from an archive.
        if error.errno in (errno.EACCES, errno.EPERM, errno.EROFS) and not (directory / "function").exists():
            return
        raise
    if bound["function"] != ours["function"]:
        _refuse(directory, "function", bound, ours)


def _refuse(directory: Path, key: str, theirs: Record, ours: Record) -> NoReturn:
    advice = ". A job that has a `label=` from its first run on is known by that, whatever its code"
    raise CheckpointError(
        f"{directory} holds a different job: its `{key}` is {theirs[key]}, not {ours[key]}; "
        f"name another directory{advice if key == 'function' else ''}"
    )


def _warn(message: str) -> None:
    # The level is that of the caller of `map_reduce`.
    warnings.warn(message, stacklevel=6)
