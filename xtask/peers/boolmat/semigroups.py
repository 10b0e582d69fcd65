"""Time one method of libsemigroups on monoids of the vectors: METHOD SECONDS ID...

A monoid that is not finished within SECONDS is reported with that time and no answer.
"""

import json
import sys
from datetime import timedelta
from pathlib import Path

from libsemigroups_pybind11 import BMat8, FroidurePin, Gabow, Konieczny, ReportGuard

import timing

METHODS = {"FroidurePin": FroidurePin, "Konieczny": Konieczny}
QUICK = 0.05


def counts(semigroup: FroidurePin | Konieczny) -> list[int]:
    """The size, and the numbers of idempotents, L-classes and R-classes."""
    if isinstance(semigroup, Konieczny):
        classes = [semigroup.number_of_L_classes(), semigroup.number_of_R_classes()]
    else:
        graphs = [semigroup.left_cayley_graph(), semigroup.right_cayley_graph()]
        classes = [Gabow(graph).number_of_components() for graph in graphs]
    return [semigroup.size(), semigroup.number_of_idempotents(), *classes]


def measure(name: str, method: str, generators: list[BMat8], limit: float) -> None:
    """Report the time for the size, and that for the size and the classes together."""
    semigroup = METHODS[method](generators)
    to_size, _ = timing.once(lambda: semigroup.run_for(timedelta(seconds=limit)))
    if not semigroup.finished():
        timing.report(f"{name} size", to_size, None)
        timing.report(f"{name} classes", to_size, None)
        return
    further, answer = timing.once(lambda: counts(semigroup))
    to_classes = to_size + further
    if to_size < QUICK:
        to_size, _ = timing.best(lambda: METHODS[method](generators).size(), 2 * QUICK)
        to_classes, _ = timing.best(lambda: counts(METHODS[method](generators)), 2 * QUICK)
    timing.report(f"{name} size", to_size, answer[0])
    timing.report(f"{name} classes", to_classes, answer)


def main() -> None:
    """Time each monoid named."""
    method, limit, *names = sys.argv[1:]
    vectors = json.loads(Path("fixtures/boolmat/vectors.json").read_text(encoding="utf-8"))
    monoids = {monoid["id"]: monoid["generators"] for monoid in vectors["monoids"]}
    _quiet = ReportGuard(False)
    for name in names:
        generators = [BMat8([[entry == "1" for entry in row] for row in rows]) for rows in monoids[name]]
        measure(name, method, generators, float(limit))


if __name__ == "__main__":
    main()
