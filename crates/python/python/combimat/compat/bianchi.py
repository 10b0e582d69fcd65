"""The names of Francesca Bianchi's script `matrices_test.py`, on top of `combimat.bandgroup`.

Her manual's sessions run as printed, with `print(g)` for Python 2's `print g`.

`precinv` is an ordinary global variable of your own session or script: each operation reads it from the code
that called it. If that code has none, it reads `combimat.compat.bianchi.precinv`. It starts as 1, and `None`
finds every inverse that is exact.

>>> from combimat.compat.bianchi import *
>>> g = M(0, [11, 11, 11])
>>> g**(-1)
M_0 ([[11, 11, 11]],?)
>>> precinv = 2
>>> g**(-1)
M_0 ([[11, 11, 11], [26, 26, 26]],?)
"""

from __future__ import annotations

import inspect
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy import matrix

from combimat import bandgroup
from combimat.bandgroup import Block, Context, Diagonal, Element

if TYPE_CHECKING:
    from numpy.typing import ArrayLike

    _Matrix: TypeAlias = np.matrix[Any, Any]

# fmt: off
__all__ = [
    "MX", "Id", "M", "alpha1", "alpha2", "alpha3", "beta1", "beta2", "beta3", "comb", "extract", "gamma1",
    "gamma2", "impp2", "inversebigmatrix", "lincomb", "matrix", "matt", "numm", "p2", "precinv", "trall",
    "transfmn", "transfnm", "x0", "x1", "x2", "x3", "x4", "x5", "x6",
]
# fmt: on

precinv: int | None = 1
_settings = {"trall": 0}


def trall(n: int) -> None:
    """From now on truncates the exact arguments of commutators to `n` diagonals; 0 turns that off."""
    _settings["trall"] = Context(trall=n).trall or 0


def _context() -> Context:
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals is globals():
        frame = frame.f_back
    factor = precinv if frame is None else frame.f_globals.get("precinv", precinv)
    if factor == 0:
        raise ValueError("precinv is a positive integer, or None")
    return Context(precinv=factor, trall=_settings["trall"])


def _matrix(rows: ArrayLike) -> _Matrix:
    # A view, because the constructor warns that the class is out of fashion.
    return np.array(rows, dtype=np.int64).view(matrix)


def _block(rows: ArrayLike) -> Block:
    return Block(np.asarray(rows) % 2)


def _diagonal(value: ArrayLike) -> Diagonal:
    entries = np.asarray(value)
    return Diagonal(entries % 2 if entries.ndim == 2 else entries.tolist())


def transfmn(M: ArrayLike) -> int:
    """The number of a 3 x 3 matrix."""
    return _block(M).number


def transfnm(n: int) -> _Matrix:
    """The 3 x 3 matrix of a number from 0 to 511."""
    return _matrix(Block(n).to_list())


def numm(ss: Sequence[int]) -> _Matrix:
    """The 3 x 9 matrix of three numbers."""
    return _matrix(_diagonal(ss).to_list())


def matt(M: ArrayLike) -> list[int]:
    """The three numbers of a 3 x 9 matrix, taken modulo 2."""
    return list(_diagonal(M).triple)


def extract(k: int, M: ArrayLike) -> _Matrix | str:
    """Block `k` of a 3 x 9 matrix, counted from 1. For any other `k`, the message that the manual gives."""
    if k not in (1, 2, 3):
        return "You entered a value of k out of range: k must be an integer between 1 and 3"
    return _matrix(np.hsplit(np.asarray(M).reshape(3, 9), 3)[int(k) - 1])


def comb(U1: ArrayLike, U2: ArrayLike, U3: ArrayLike) -> _Matrix:
    """Three 3 x 3 matrices side by side."""
    return _matrix(np.hstack([np.asarray(block).reshape(3, 3) for block in (U1, U2, U3)]))


def lincomb(M: ArrayLike) -> str | None:
    """A diagonal as a sum of the named ones, if it is one."""
    return _diagonal(M).linear_combination()


def p2(n: int) -> int:
    """The largest m with 2**m <= n."""
    return bandgroup.floor_log2(n)


def impp2(n: int) -> list[int]:
    """The exponents of the powers of 2 that add up to `n`, descending."""
    return bandgroup.binary_exponents(n)


def inversebigmatrix(B: ArrayLike, q: int) -> _Matrix:
    """The inverse modulo `q` of an upper triangular matrix with identities on its diagonal.

    `B` has integers as its entries, or 3 x 3 matrices. The result has integers.
    """
    entries = np.asarray(B)
    if entries.ndim == 4:
        entries = np.block([list(row) for row in entries])
    return _matrix(bandgroup.unitriangular_inverse(entries, q))


class _Band:
    """What `M` and `MX` share. The attribute `element` is the `combimat.bandgroup.Element`."""

    element: Element

    @property
    def k(self) -> int | None:
        """The number of zero diagonals before the leading one; `None` for `Id`."""
        return self.element.zero_diagonals

    def _matrices(self) -> list[_Matrix]:
        return [_matrix(diagonal.to_list()) for diagonal in self.element.diagonals()]

    def transfmn(self) -> str:
        """The print form, with diagonals as triples."""
        return repr(self)

    def ext(self, n: int, m: int) -> _Matrix:
        """The top left corner of `n` by `m` blocks, as a 3n x 3m matrix."""
        return _matrix(self.element.corner_matrix(n, m))

    def inv(self) -> M | MX:
        """The inverse, as far as `precinv` allows."""
        return _wrap(_context().inverse(self.element))

    def conj(self, h: _Band) -> M | MX:
        """`self**-1 * h * self`."""
        return _wrap(_context().conjugate(self.element, h.element))

    def comm(self, *others: _Band) -> M | MX:
        """The commutator `[[self, y0], y1]` and so on."""
        return _wrap(_context().left_commutator([g.element for g in (self, *others)]))

    def commr(self, *others: _Band) -> M | MX:
        """The commutator `[self, [y0, y1]]` and so on."""
        return _wrap(_context().right_commutator([g.element for g in (self, *others)]))

    def trunc(self, n: int) -> M | MX:
        """The element that knows only the first `n` diagonals."""
        return _wrap(self.element.truncate(n))

    def __mul__(self, h: _Band) -> M | MX:
        return _wrap(self.element * h.element) if isinstance(h, _Band) else NotImplemented

    def __add__(self, h: _Band) -> M | MX:
        return _wrap(self.element + h.element) if isinstance(h, _Band) else NotImplemented

    def __pow__(self, n: int, precision: int | None = None) -> M | MX:
        return _wrap(_context().power(self.element, n, precision))

    def __eq__(self, h: object) -> bool:
        return self.element.equals(h.element) if isinstance(h, _Band) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.element)

    def __ge__(self, h: _Band) -> bool:
        return self.element >= h.element if isinstance(h, _Band) else NotImplemented

    def __gt__(self, h: _Band) -> bool:
        return self.element > h.element if isinstance(h, _Band) else NotImplemented

    def __repr__(self) -> str:
        return str(self.element)

    def __str__(self) -> str:
        return self.element.to_matrix_form()


class M(_Band):
    """`k` zero diagonals, then the given ones (triples or 3 x 9 matrices), then zeros."""

    def __init__(self, k: int, *diagonals: ArrayLike) -> None:
        self.element = Element.exact(k, map(_diagonal, diagonals))

    @property
    def m(self) -> list[_Matrix]:
        """The diagonals from the first non-zero one to the last."""
        return self._matrices()


class MX(_Band):
    """`k` zero diagonals, then the given ones (triples or 3 x 9 matrices), then unknown ones."""

    def __init__(self, k: int, *diagonals: ArrayLike) -> None:
        self.element = Element.truncated(k, map(_diagonal, diagonals))

    @property
    def l(self) -> list[_Matrix]:  # noqa: E743
        """The known diagonals from the first non-zero one on."""
        return self._matrices()


def _wrap(element: Element) -> M | MX:
    band = M.__new__(M) if element.is_exact() else MX.__new__(MX)
    band.element = element
    return band


Id = M(0)
x0, x1, x2, x3, x4, x5, x6 = (M(0, *generator.to_list()) for generator in Element.generators())
alpha1, beta1, gamma1, alpha2, beta2, gamma2, alpha3, beta3 = (
    numm(diagonal.triple) for diagonal in Diagonal.named().values()
)
