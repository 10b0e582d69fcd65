"""Print fixtures/boolmat/libsemigroups.json, the answers of libsemigroups for types other than ours.

A long list is kept as the CRC-32 of its JSON without spaces. An infinite entry of a matrix is null.
"""

import json
import random
import zlib
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from typing import Any

import libsemigroups_pybind11 as peer

THRESHOLD = 4
SEMIRINGS = {
    "max-plus": (peer.MatrixKind.MaxPlusTrunc, peer.NEGATIVE_INFINITY),
    "min-plus": (peer.MatrixKind.MinPlusTrunc, peer.POSITIVE_INFINITY),
}


def element(kind: str, value: list[Any]) -> Any:
    """The peer's form of a value."""
    if kind not in SEMIRINGS:
        return peer.Transf(value)
    semiring, infinity = SEMIRINGS[kind]
    return peer.Matrix(semiring, THRESHOLD, [[infinity if a is None else a for a in row] for row in value])


def plain(kind: str, value: Any) -> list[Any]:
    """Our form of a value."""
    if kind not in SEMIRINGS:
        return [value[point] for point in range(value.degree())]
    side = range(value.number_of_rows())
    return [[value[i, j] if isinstance(value[i, j], int) else None for j in side] for i in side]


def components(targets: list[list[int]]) -> list[int]:
    """The strong component of each node."""
    gabow = peer.Gabow(graph := peer.WordGraph(len(targets), targets))
    return [gabow.id(node) for node in graph.nodes()]


def classes(labels: Iterable[object]) -> list[list[int]]:
    """The positions of each label, in the order of first appearance."""
    found: dict[object, list[int]] = {}
    for position, label in enumerate(labels):
        found.setdefault(label, []).append(position)
    return list(found.values())


def answers(kind: str, generators: list[Any]) -> dict[str, Any]:
    """Counts, and the checksums of the lists."""
    semigroup = peer.FroidurePin([element(kind, generator) for generator in generators])
    positions = range(semigroup.size())
    left, right = (
        [[graph.target(x, letter) for letter in range(len(generators))] for x in positions]
        for graph in (semigroup.left_cayley_graph(), semigroup.right_cayley_graph())
    )
    column, row = components(left), components(right)
    both = components([left[x] + right[x] for x in positions])
    green = [classes(labels) for labels in (column, row, zip(column, row, strict=True), both)]

    def egg_box(members: list[int]) -> list[int]:
        rows, columns = (len({labels[x] for x in members}) for labels in (row, column))
        return [rows, columns, len(members) // (rows * columns), sum(map(semigroup.is_idempotent, members))]

    # After a repeated generator b, the peer lists rules for words ab too. They follow from the rule for b.
    rules = list(peer.froidure_pin.rules(semigroup))
    repeated = {word[0] for word, _ in rules if len(word) == 1}
    rules = [rule for rule in rules if repeated.isdisjoint(rule[0][1:])]
    lists = {
        "elements": [plain(kind, semigroup[x]) for x in positions],
        "words": [peer.froidure_pin.minimal_factorisation(semigroup, x) for x in positions],
        "rules": rules,
        "left": left,
        "right": right,
        "idempotents": [x for x in positions if semigroup.is_idempotent(x)],
        "classes": green,
        "egg_boxes": [egg_box(members) for members in green[3]],
    }
    compact = json.JSONEncoder(separators=(",", ":")).encode
    return {
        "size": semigroup.size(),
        "rules": len(rules),
        "idempotents": semigroup.number_of_idempotents(),
        "LRHD": [len(partition) for partition in green],
        "crc": {name: zlib.crc32(compact(items).encode()) for name, items in lists.items()},
    }


def cases() -> Iterator[tuple[str, list[Any]]]:
    """The full transformation monoid of degree 4, a repeated generator, and seeded random generators."""
    yield "transformation", [[1, 0, 2, 3], [1, 2, 3, 0], [0, 0, 2, 3]]
    yield "transformation", [[1, 2, 0, 0], [3, 3, 1, 2], [1, 2, 0, 0]]
    choice = random.Random(2015).choice
    for degree, count in [(4, 3), (5, 2), (5, 3), (5, 4), (6, 2), (6, 3), (7, 2), (8, 2)]:
        yield "transformation", [[choice(range(degree)) for _ in range(degree)] for _ in range(count)]
    entries = [None, None, None, 0, 0, 1, 2]
    for kind in SEMIRINGS:
        for side, count in [(2, 3), (2, 6), (3, 2), (3, 3), (3, 4), (4, 2), (4, 3)]:
            yield kind, [[[choice(entries) for _ in range(side)] for _ in range(side)] for _ in range(count)]


def main() -> None:
    """Print one case on each line."""
    _quiet = peer.ReportGuard(False)
    source = f"libsemigroups_pybind11 {version('libsemigroups_pybind11')}"
    lines = [json.dumps({"kind": k, "generators": g, "answers": answers(k, g)}) for k, g in cases()]
    print(f'{{"source": "{source}", "threshold": {THRESHOLD}, "cases": [', ",\n".join(lines), "]}", sep="\n")


if __name__ == "__main__":
    main()
