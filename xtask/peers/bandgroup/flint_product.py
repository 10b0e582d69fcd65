"""The first entries of a product of 9 x 9 matrices over F2[t] with FLINT: `flint_product.py FILE ENTRIES`.

The file and the answer are those of crates/bandgroup/benches/band_product.rs. Reading is not timed.
"""

import sys
from pathlib import Path

from flint import nmod_poly

import timing


def main(path: str, count: int) -> None:
    lines = Path(path).read_text(encoding="ascii").split()
    pairs = [[(at // 9 * 9 + k, 81 + 9 * k + at % 9) for k in range(9)] for at in range(count)]
    needed = {index for terms in pairs for pair in terms for index in pair}
    entries = {at: nmod_poly(list(map(int, reversed(f"{int(lines[at], 16):b}"))), 2) for at in needed}
    zero = nmod_poly([], 2)
    seconds, product = timing.best(
        lambda: [sum((entries[i] * entries[j] for i, j in terms), zero) for terms in pairs]
    )
    numbers = (int("0" + "".join(map(str, reversed(entry.coeffs()))), 2) for entry in product)
    timing.report("product", seconds, [str(number % (2**61 - 1)) for number in numbers])


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
