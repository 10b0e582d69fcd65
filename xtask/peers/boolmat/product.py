"""The Boolean product by numpy's fastest route, that of float32: `product.py LEFT RIGHT SIZE`."""

import sys

import numpy as np

import timing

size = int(sys.argv[3])
left, right = (
    np.unpackbits(np.fromfile(path, np.uint8)).reshape(size, size).astype(np.float32)
    for path in sys.argv[1:3]
)
seconds, product = timing.best(lambda: left @ right > 0, seconds=2.5)
words = np.packbits(product).view(">u8").astype(np.uint64)
timing.report("product", seconds, str((words * np.arange(1, 2 * len(words), 2, dtype=np.uint64)).sum()))
