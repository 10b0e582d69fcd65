"""Have GAP read the generator file SOURCE, report what it generates, and write it again as TARGET."""

import sys

import passagemath_gap  # noqa: F401
from sage.libs.gap.libgap import libgap

import timing


def main() -> None:
    """Time the size and the number of D-classes of the first list in the file."""
    source, target = sys.argv[1:]
    libgap.LoadPackage("semigroups")
    gap = libgap.function_factory
    generators = gap("ReadGenerators")(source, 1)
    semigroup = gap("Semigroup")(generators)
    timing.report(
        "classes", *timing.once(lambda: [int(gap(name)(semigroup)) for name in ("Size", "NrDClasses")])
    )
    gap("WriteGenerators")(target, [generators])


if __name__ == "__main__":
    main()
