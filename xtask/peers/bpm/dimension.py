"""The polynomial-time dimension in plain Python, on the JSON form of a matrix.

An entry is (length, input word, output word). The method is that of the crate: least cuts by
propagation, equal lines merged, and a closed form for a single bipartition.
"""

import json
import sys
from collections import Counter
from pathlib import Path

import timing

Word = tuple[int, ...]
Entry = tuple[int, Word, Word]
Row = tuple[Entry, ...]
Weighted = list[tuple[Row, int]]


def word(blocks: list[list[int]]) -> Word:
    return tuple(
        level for _, level in sorted((x, level) for level, block in enumerate(blocks) for x in block)
    )


def occupied(levels: Word, sign: int) -> Counter[int]:
    counts: Counter[int] = Counter()
    stack: list[int] = []
    for level in levels:
        while stack and sign * stack[-1] > sign * level:
            stack.pop()
        if not stack or stack[-1] != level:
            stack.append(level)
            counts[level] += 1
    return counts


def closed_form(entry: Entry) -> tuple[int, int]:
    """The row and entry dimensions of one bipartition."""
    _, inputs, outputs = entry
    us, vs, row, both = occupied(inputs, 1), occupied(outputs, -1), 0, 0
    for level, u in us.items():
        a, b, v = inputs.count(level), outputs.count(level), vs[level]
        row += (1 + sum(x > level for x in outputs) - v) * (a - 1)
        both += v * a + u * b - u * v
    return row, both


def extreme_cut(rows: list[Row], mirrored: bool) -> list[list[int]] | None:
    """The least cut, or the greatest."""
    if mirrored:
        cut = extreme_cut([tuple(map(reverse, row)) for row in rows], False)
        return cut and [
            [entry[0] - e for entry, e in zip(row, es, strict=True)]
            for row, es in zip(rows, cut, strict=True)
        ]
    cut = [[1] * len(row) for row in rows]
    waiting = {(i, j) for i, row in enumerate(rows) for j in range(len(row))}
    passed: set[tuple[int, int, int]] = set()
    while waiting:
        i, j = waiting.pop()
        entry, divider = rows[i][j], cut[i][j]
        if divider >= entry[0]:
            return None
        for side, line, levels in ((1, j, entry[1]), (2, i, entry[2])):
            for x, level in enumerate(levels):
                if level < divider and (side, line, x) not in passed:
                    passed.add((side, line, x))
                    for other in range(len(rows) if side == 1 else len(rows[0])):
                        r, c = (other, j) if side == 1 else (i, other)
                        need = (rows[r][c][1] if side == 1 else rows[r][c][2])[x] + 1
                        if cut[r][c] < need:
                            cut[r][c] = need
                            waiting.add((r, c))
    return cut


def reverse(entry: Entry) -> Entry:
    length, inputs, outputs = entry
    return length, tuple(length - 1 - x for x in inputs), tuple(length - 1 - x for x in outputs)


def runs(levels: Word, low: int, high: int) -> list[Word]:
    pieces: list[list[int]] = [[]]
    for level in levels:
        if low <= level < high:
            pieces[-1].append(level - low)
        else:
            pieces.append([])
    return [tuple(piece) for piece in pieces]


def split(matrix: Weighted, cut: list[list[int]]) -> list[Weighted]:
    left: Weighted = []
    right: Weighted = []
    for (row, weight), dividers in zip(matrix, cut, strict=True):
        columns, after = [], []
        for (length, inputs, outputs), e in zip(row, dividers, strict=True):
            early, late = tuple(x for x in inputs if x < e), tuple(x - e for x in outputs if x >= e)
            columns.append([(e, early, piece) for piece in runs(outputs, 0, e)])
            after += [(length - e, piece, late) for piece in runs(inputs, e, length)]
        left += [(pieces, weight) for pieces in zip(*columns, strict=True)]
        right.append((tuple(after), weight))
    return [left, right]


def merged(matrix: Weighted) -> Weighted:
    columns = list(zip(*(row for row, _ in matrix), strict=True))
    columns = [c for c in columns if c[0][1]] + list(dict.fromkeys(c for c in columns if not c[0][1]))
    weights: Counter[Row] = Counter()
    for row, (_, weight) in zip(zip(*columns, strict=True), matrix, strict=True):
        weights[row] += weight
    return list(weights.items())


def row_dimension(rows: list[Row], mirrored: bool) -> int:
    total, waiting = 0, [[(row, 1) for row in rows]]
    while waiting:
        matrix = waiting.pop()
        inputs = sum(len(entry[1]) for entry in matrix[0][0])
        if inputs < 2:
            continue
        matrix = merged(matrix)
        row, weight = matrix[0]
        if len(matrix) == 1 and len(row) == 1:
            total += weight * closed_form(row[0])[0]
        elif cut := extreme_cut([row for row, _ in matrix], mirrored):
            waiting += split(matrix, cut)
        elif len(matrix) > 1:
            waiting += [[line] for line in matrix]
        elif all(entry[0] == 1 for entry in row):
            total += 0 if row[0][2] else weight * (inputs - 1)
        else:
            total += weight * sum(closed_form(entry)[0] for entry in row)
    return total


def dimension(rows: list[Row]) -> dict[str, int]:
    # The column dimension is the row dimension of the transpose-rotation at its greatest cuts.
    rotated = [
        tuple(reverse((length, b, a)) for length, a, b in column) for column in zip(*rows, strict=True)
    ]
    row, col = row_dimension(rows, False), row_dimension(rotated, True)
    entry = sum(closed_form(entry)[1] for line in rows for entry in line)
    return {"row": row, "col": col, "entry": entry, "total": row + col + entry}


given = [
    tuple((len(a), word(a), word(b)) for a, b in row) for row in json.loads(Path(sys.argv[1]).read_text())
]
timing.report("dimension", *timing.once(lambda: dimension(given)))
