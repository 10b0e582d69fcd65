"""The directory of a job: a file `job`, and a file for each finished shard.

Both kinds of file are a line `combimat-KIND VERSION SHA256`, a line of JSON, and perhaps a pickle. The
SHA-256 is that of everything after the first line.
"""

import hashlib
import json
import os
import re
import uuid
from pathlib import Path
from typing import Any

from combimat import Digest

VERSION = 1


class CheckpointError(ValueError):
    """A job's directory holds another job, a damaged file, or counts that do not add up."""

    __module__ = "combimat.distributed"


class Store:
    """The saved shards of one job. Opening a directory claims it, unless it is another job's."""

    def __init__(self, directory: str | os.PathLike[str], job: dict[str, str], shards: int) -> None:
        self.directory = Path(directory)
        self.shards = shards
        ours = {**job, "shards": str(shards)}
        self._job = hashlib.sha256(json.dumps(ours, sort_keys=True).encode()).hexdigest()
        self.directory.mkdir(parents=True, exist_ok=True)
        path = self.directory / "job"
        if not path.exists():
            # Shards that have lost their `job` file must not be claimed by another job.
            self.saved()
            _write(path, "job", ours, b"")
        theirs, _ = _read(path, "job")
        for key in ours:
            if theirs.get(key) != ours[key]:
                raise CheckpointError(
                    f"{self.directory} holds a different job: its `{key}` is {theirs.get(key)}, "
                    f"not {ours[key]}; name another directory"
                )

    def saved(self) -> set[int]:
        """The indices of the finished shards, each checked."""
        matches = (re.fullmatch(r"shard-(0|[1-9][0-9]*)", name) for name in os.listdir(self.directory))
        indices = {int(match[1]) for match in matches if match}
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


def _write(path: Path, kind: str, header: dict[str, str], payload: bytes) -> None:
    """Write a file so that, whenever the process or the machine stops, it is either whole or absent."""
    body = json.dumps(header).encode() + b"\n" + payload
    unfinished = path.with_name(f".{path.name}.{uuid.uuid4().hex}")
    try:
        with unfinished.open("xb") as file:
            file.write(f"combimat-{kind} {VERSION} {hashlib.sha256(body).hexdigest()}\n".encode() + body)
            file.flush()
            os.fsync(file.fileno())
        unfinished.replace(path)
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
