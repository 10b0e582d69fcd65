"""The directory of a job: a file `job`, a file for each finished shard, and perhaps a file `function`.

Every file is a line `combimat-KIND VERSION SHA256`, a line of JSON, and perhaps a pickle. The
SHA-256 is that of everything after the first line.
"""

import contextlib
import hashlib
import json
import os
import re
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

from combimat import Digest

VERSION = 1
# Starts the `arguments` of a record, except in those of the first release.
CALL = "call "

Record = dict[str, str]


class CheckpointError(ValueError):
    """A job's directory holds another job, a damaged file, or counts that do not add up."""

    __module__ = "combimat.distributed"


class Store:
    """The saved shards of the job that `record` describes."""

    def __init__(self, directory: Path, record: Record) -> None:
        self.directory = directory
        self.shards = int(record["shards"])
        self._job = job_hash(record)

    def saved(self) -> set[int]:
        """The indices of the finished shards, each checked."""
        indices = _indices(self.directory)
        for index in indices:
            self.read(index)
        return indices

    def write(self, index: int, digest: Digest, value: bytes) -> None:
        header = {"job": self._job, "shard": f"{index}/{self.shards}", **json.loads(digest.to_json())}
        _write(self.directory / f"shard-{index}", "shard", header, value)

    def read(self, index: int) -> tuple[Digest, bytes]:
        path = self.directory / f"shard-{index}"
        header, value = _read(path, "shard")
        if header.get("job") != self._job:
            raise CheckpointError(
                f"{path} is from a different job; name another directory, or delete the file"
            )
        if header.get("shard") != f"{index}/{self.shards}":
            raise CheckpointError(f"{path} holds shard {header.get('shard')}; delete it and run again")
        return Digest.from_json(json.dumps(header)), value


def job_hash(record: Record) -> str:
    """What ties a shard's file to its job."""
    if record["arguments"].startswith(CALL):
        record = {key: record[key] for key in ("arguments", "function", "shards")}
    return hashlib.sha256(json.dumps(record, sort_keys=True).encode()).hexdigest()


def job_of_shards(directory: Path) -> str | None:
    """The `job_hash` in the first saved shard, if there is one."""
    indices = _indices(directory)
    return _read(directory / f"shard-{min(indices)}", "shard")[0].get("job") if indices else None


def claim(path: Path, record: Record) -> tuple[Record, bool]:
    """The record in `path`, and whether this call put it there. Of calls at the same time, only one does."""
    made = False
    if not path.exists():
        with contextlib.suppress(FileExistsError):
            _write(path, path.name, record, b"", publish=_create)
            made = True
    found, _ = _read(path, path.name)
    if not all(isinstance(found.get(key), str) for key in record):
        raise CheckpointError(f"{path} is damaged, or is not ours; move it away and run again")
    return found, made


def _indices(directory: Path) -> set[int]:
    matches = (re.fullmatch(r"shard-(0|[1-9][0-9]*)", name) for name in os.listdir(directory))
    return {int(match[1]) for match in matches if match}


def _create(source: Path, target: Path) -> None:
    """Give `target` the content of `source`, or raise `FileExistsError`."""
    try:
        os.link(source, target)
    except FileExistsError:
        raise
    except OSError:
        # A file system without hard links. There is still one winner, but a rival may find its file empty.
        target.touch(exist_ok=False)
        source.replace(target)


def _write(
    path: Path, kind: str, header: Record, payload: bytes, publish: Callable[[Path, Path], None] = os.replace
) -> None:
    """Write a file so that, whenever the process or the machine stops, it is either whole or absent."""
    body = json.dumps(header).encode() + b"\n" + payload
    unfinished = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    try:
        with unfinished.open("xb") as file:
            file.write(f"combimat-{kind} {VERSION} {hashlib.sha256(body).hexdigest()}\n".encode() + body)
            file.flush()
            os.fsync(file.fileno())
        publish(unfinished, path)
    finally:
        unfinished.unlink(missing_ok=True)


def _read(path: Path, kind: str) -> tuple[dict[str, Any], bytes]:
    first, _, body = path.read_bytes().partition(b"\n")
    match = re.fullmatch(rb"combimat-%b ([0-9]{1,9}) (.*)" % kind.encode(), first)
    if match and int(match[1]) != VERSION:
        raise CheckpointError(f"{path} has format version {int(match[1])}, but this combimat reads {VERSION}")
    if not match or match[2] != hashlib.sha256(body).hexdigest().encode():
        raise CheckpointError(f"{path} is damaged, or is not ours; move it away and run again")
    header, _, payload = body.partition(b"\n")
    return json.loads(header), payload
