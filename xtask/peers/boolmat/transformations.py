"""Time libsemigroups' FroidurePin on the full transformation monoid of degree 7: Transf or Transf16."""

import sys

from libsemigroups_pybind11 import FroidurePin, ReportGuard, Transf, hpcombi

import timing

GENERATORS = [[1, 0, 2, 3, 4, 5, 6], [1, 2, 3, 4, 5, 6, 0], [0, 0, 2, 3, 4, 5, 6]]


def main() -> None:
    """Time one run, which finds the elements, the rules and both Cayley graphs."""
    _quiet = ReportGuard(False)
    kind = Transf if sys.argv[1] == "Transf" else hpcombi.Transf16
    semigroup = FroidurePin([kind(images) for images in GENERATORS])
    seconds, size = timing.once(semigroup.size)
    graphs = [semigroup.left_cayley_graph(), semigroup.right_cayley_graph()]
    last_products = [[graph.target(size - 1, letter) for letter in range(3)] for graph in graphs]
    timing.report("maps", seconds, [size, semigroup.number_of_rules(), last_products])


if __name__ == "__main__":
    main()
