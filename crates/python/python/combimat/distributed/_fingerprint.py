"""A hash of a function's code and data that is the same in every process, and errs towards "changed".

A pickle will not do. It names an importable function without its code, so an edit goes unseen; and it holds a
notebook function's file name and line, which change at each restart.

The hash is that of the graph of all objects that the function can reach. It does not depend on the order of
a set, or on whether equal parts are shared: Dask's pickles replace the methods of a class with copies.
"""

import dataclasses
import hashlib
from typing import Any

from combimat.distributed._parts import Parts

# Only an object whose `__reduce__` makes new objects without end should come to this.
_MOST_OBJECTS = 5_000_000


@dataclasses.dataclass(slots=True)
class _Node:
    label: bytes
    children: list[int]
    ordered: bool

    def arranged(self, colours: list[bytes]) -> list[int]:
        return self.children if self.ordered else sorted(self.children, key=colours.__getitem__)


def fingerprint(value: object, gaps: set[str] | None = None) -> str:
    """The hash of `value`. Whatever it cannot account for is added to `gaps`, in words."""
    parts = Parts(set() if gaps is None else gaps)
    nodes = _graph(value, parts)
    colours = _colours(nodes)
    whole = hashlib.sha256(repr(parts.sources()).encode())
    seen, waiting = set(), [0]
    while waiting:
        index = waiting.pop()
        whole.update(colours[index])
        if colours[index] not in seen:
            seen.add(colours[index])
            waiting += nodes[index].arranged(colours)
    return whole.hexdigest()[:32]


def _graph(root: object, parts: Parts) -> list[_Node]:
    """Node 0 holds `root`. Numbers and strings go into the label of the node that holds them."""
    # The list also keeps the objects alive, so that no `id` is used twice.
    objects: list[Any] = [[root]]
    places: dict[int, int] = {}
    nodes = []
    for value in objects:
        kind, members = parts.of(value)
        ordered = type(value) not in (set, frozenset)
        texts, children = [], []
        for member in members:
            text = _atom(member)
            if text is None and len(objects) >= _MOST_OBJECTS:
                parts.gaps.add("it reaches too many objects")
            elif text is None:
                if id(member) not in places:
                    places[id(member)] = len(objects)
                    objects.append(member)
                children.append(places[id(member)])
            texts.append(text or "")
        label = repr((kind, texts if ordered else sorted(texts)))
        nodes.append(_Node(hashlib.sha256(label.encode()).digest(), children, ordered))
    return nodes


def _atom(value: Any) -> str | None:
    kind = type(value)
    if kind is int:
        return hex(value)
    if kind is bytes:
        return f"bytes {hashlib.sha256(value).hexdigest()}"
    if value is None or kind is str or kind is bool or kind is float or kind is complex:
        return repr(value)
    return None


def _colours(nodes: list[_Node]) -> list[bytes]:
    """Colour refinement: two nodes get one colour only if no walk from them tells them apart."""
    colours = [node.label for node in nodes]
    while True:
        refined = [
            hashlib.sha256(colour + b"".join(colours[child] for child in node.arranged(colours))).digest()
            for colour, node in zip(colours, nodes, strict=True)
        ]
        if len(set(refined)) == len(set(colours)):
            return refined
        colours = refined
