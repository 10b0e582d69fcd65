"""Lists the classes of M x N binary matrices with SageMath."""

import sys

import passagemath_combinat  # noqa: F401
import passagemath_groups  # noqa: F401
from sage.combinat.integer_vectors_mod_permgroup import IntegerVectorsModPermutationGroup
from sage.groups.perm_gps.permgroup import PermutationGroup

import timing

rows, columns = map(int, sys.argv[1:])
cells = rows * columns
down = [(cell + columns) % cells + 1 for cell in range(cells)]
right = [cell - cell % columns + (cell + 1) % columns + 1 for cell in range(cells)]
group = PermutationGroup([down, right])
# Made before the clock starts, since it asks GAP for a strong generating system.
classes = IntegerVectorsModPermutationGroup(group, max_part=1)
timing.report("list", *timing.once(lambda: sum(1 for _ in classes)))
