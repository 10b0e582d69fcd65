"""SageMath's OrderedSetPartitions: list the faces on N letters, and unrank one."""

import sys

from sage.all__sagemath_combinat import OrderedSetPartitions

import timing

faces = OrderedSetPartitions(int(sys.argv[1]))
timing.report("list", *timing.once(lambda: sum(1 for _ in faces)))
seconds, face = timing.once(lambda: faces.unrank(int(sys.argv[2])))
timing.report("unrank", seconds, len(face))
