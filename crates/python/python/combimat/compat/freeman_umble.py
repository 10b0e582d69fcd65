"""The calls of Freeman and Umble's program, on the same nested lists.

A bipartition is `[inputs, outputs]`, each a list of blocks, and a matrix is a list of rows. As in the
program, the dimensions leave pi out. Unlike there, blocks come back sorted, an invalid matrix raises
`ValueError`, and the two faults listed in the errata are mended.

>>> dimension([[[[[3], []], [[1], [2]]], [[[4]], [[1, 2]]]]])
3
"""

from collections.abc import Iterable
from typing import Literal, TypeVar

from combimat.bpm import Bipartition, Bpm, Equalizers
from combimat.partitions import Partition

__all__ = [
    "arbitraryCE",
    "arbitraryRE",
    "colDimension",
    "dimension",
    "embeddingPartition",
    "entDimension",
    "equalize",
    "factorization",
    "getMaximalEqualizer",
    "indecomposableFactorization",
    "newAlgorithm",
    "rowDimension",
    "transpose",
]

_T = TypeVar("_T")
_Blocks = list[list[int]]
_Entry = list[_Blocks]
_Matrix = list[list[_Entry]]
_Equalizer = list[list[list[int]]]

# The sets of dividers in all the equalizers of one result: some two gigabytes as lists.
_MAX_SETS = 2**23


def embeddingPartition(B: Iterable[int], A: Iterable[int]) -> _Blocks:
    """The embedding partition of `A` in `B`. The whole set comes first."""
    return Partition.embedding(A, B).to_list()


def indecomposableFactorization(b: _Entry) -> list[_Matrix]:
    """The elementary factors of one bipartition (Algorithm 1)."""
    return Bipartition(b).factorization().to_list()


def getMaximalEqualizer(b: _Matrix) -> _Equalizer:
    """The maximal equalizer."""
    return Bpm(b).maximal_equalizer().to_list()


def equalize(b: _Matrix) -> list[_Equalizer]:
    """All equalizers."""
    listed = (equalizer.to_list() for equalizer in _listed(Bpm(b), "two-sided"))
    return sorted(listed, key=lambda equalizer: [_place(row) for row in equalizer])


def arbitraryRE(b: _Matrix) -> list[list[tuple[list[int], ...]]]:
    """For each row, its row equalizers."""
    rows = (_listed(Bpm([row]), "row") for row in Bpm(b).to_list())
    return [sorted((tuple(one.to_list()[0]) for one in row), key=_place) for row in rows]


def arbitraryCE(b: _Matrix) -> list[list[tuple[list[int], ...]]]:
    """For each column, its column equalizers."""
    columns = (_listed(Bpm(transpose([column])), "column") for column in transpose(Bpm(b).to_list()))
    return [sorted((tuple(transpose(one.to_list())[0]) for one in column), key=_place) for column in columns]


def factorization(b: _Matrix) -> list[_Matrix]:
    """The factors of a matrix (Algorithm 2)."""
    return Bpm(b).factorization().to_list()


def dimension(b: _Matrix) -> int:
    """The dimension."""
    return Bpm(b).dimension()["total"]


def rowDimension(b: _Matrix) -> int:
    """The row dimension."""
    return Bpm(b).dimension()["row"]


def colDimension(b: _Matrix) -> int:
    """The column dimension."""
    return Bpm(b).dimension()["col"]


def entDimension(b: _Matrix) -> int:
    """The entry dimension."""
    return Bpm(b).dimension()["entry"]


def newAlgorithm(b: _Matrix) -> _Matrix:
    """The transpose-rotation."""
    return Bpm(b).transpose_rotation().to_list()


def transpose(m: list[list[_T]]) -> list[list[_T]]:
    """The transpose of any list of rows."""
    return [list(column) for column in zip(*m, strict=True)]


def _listed(matrix: Bpm, kind: Literal["two-sided", "row", "column"]) -> Equalizers:
    """The equalizers of a kind, if a list of them all fits in memory."""
    equalizers = Equalizers(matrix, kind=kind)
    count, most = equalizers.count(), max(1, _MAX_SETS // (matrix.rows * matrix.columns))
    if count > most:
        raise ValueError(
            f"the number of equalizers is above the limit of {most} for a list; "
            "iterate over combimat.bpm.Equalizers"
        )
    return equalizers


def _place(line: Iterable[list[int]]) -> list[int]:
    """The program goes through the sets of dividers as binary numbers."""
    return [sum(1 << divider for divider in kept) for kept in line]
