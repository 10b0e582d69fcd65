"""A hash of a listing that does not depend on how its arguments were written."""

import ast
import functools
import hashlib
import inspect
import json
import operator
import re
from collections.abc import Iterable
from typing import Any

import numpy as np

import combimat
from combimat import Listing
from combimat.distributed._fingerprint import fingerprint

# The module and class that read an argument with several forms, by the names of the listing and the argument.
_READERS = {
    ("Classes", "symmetry"): ("tori", "Group"),
    ("DerivedMatrices", "permutation"): ("diagonal", "StepMatrix"),
    ("Equalizers", "matrix"): ("bpm", "GeneralizedBpm"),
    ("Orbit", "matrix"): ("boolmat", "BoolMat"),
}


def listing_hash(listing: Listing[Any]) -> str:
    return _hash(*_call(listing))


def printed_listing_hash(text: str, like: Listing[Any]) -> str | None:
    """The hash of the listing whose `repr` is `text`, if it has the class of `like` and plain arguments."""
    kind = _call(like)[0]
    shards: list[tuple[int, int]] = []
    try:
        call: Any = ast.parse(re.sub(r"np\.u?int\d+|np\.(True|False)_", r"\1", text), mode="eval").body
        while isinstance(call.func, ast.Attribute) and call.func.attr == "shard":
            index, count = map(ast.literal_eval, call.args)
            shards.append((index, count))
            call = call.func.value
        if call.func.id != kind.__name__:
            return None
        keywords = {keyword.arg: ast.literal_eval(keyword.value) for keyword in call.keywords}
        return _hash(kind, tuple(map(ast.literal_eval, call.args)), keywords, shards)
    except (AttributeError, SyntaxError, TypeError, ValueError):
        return None


def _call(listing: Any) -> tuple[type, tuple[Any, ...], dict[str, Any], list[tuple[int, int]]]:
    """The class, arguments and keywords that made a listing, and the shards taken of it, last first."""
    shards = []
    make, arguments = listing.__reduce__()
    while not isinstance(make, functools.partial):
        shards.append(arguments)
        listing = make.__self__
        make, arguments = listing.__reduce__()
    return type(listing), arguments, make.keywords, shards


def _hash(
    kind: type, arguments: tuple[Any, ...], keywords: dict[str, Any], shards: list[tuple[int, int]]
) -> str:
    signature = inspect.signature(kind)
    given = {}
    for name, value in signature.bind(*arguments, **keywords).arguments.items():
        default = signature.parameters[name].default
        plain = _argument(kind, name, value)
        # Defaults are left out, so that a class can gain an argument.
        if default in (inspect.Parameter.empty, ...) or plain != _argument(kind, name, default):
            given[name] = plain
    index, count = 0, 1
    for part, parts in reversed(shards):
        index, count = index * parts + part, count * parts
    text = json.dumps([kind.__module__, kind.__name__, given, index, count], sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _argument(kind: type, name: str, value: Any) -> object:
    if reader := _READERS.get((kind.__name__, name)):
        module, class_name = reader
        value = getattr(getattr(combimat, module), class_name)(value)
    return _plain(value)


def _plain(value: Any) -> object:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if value is None or isinstance(value, str):
        return value
    if hasattr(value, "__index__"):
        return int(operator.index(value))
    if type(value).__module__.startswith("combimat."):
        # The text, as a JSON form may gain keys.
        return [type(value).__name__, str(getattr(value, "semigroup", value))]
    if isinstance(value, Iterable):
        return [_plain(item) for item in value]
    return {"object": fingerprint(value)}
