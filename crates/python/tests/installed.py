"""What `cargo xtask dist --check` runs on each installed copy of the package, away from the checkout."""

import pickle
from pathlib import Path

import combimat
from combimat import bandgroup, boolmat, bpm, diagonal, partitions, tori
from combimat.compat import bianchi, freeman_umble

package = Path(combimat.__file__).parent
assert "site-packages" in package.parts, package
for name in "py.typed", "tori.pyi", "boolmat/semigroup.pyi", "distributed/_store.py":
    assert (package / name).is_file(), name

assert next(pickle.loads(pickle.dumps(partitions.Faces(4))).batches()).shape == (75, 4)
assert bpm.Bpm("(1|2/3|0 12/4; 5|6|7|8/3|0|0|0 5|67|8/0|0|4)").dimension()["total"] == 6
assert diagonal.AssociahedronTerms(6).digest().count == 91
assert boolmat.count.posets(9) == 44_511_042_511
assert tori.count(3, 3) == 64
assert bandgroup.Element("x0 * x0**-1").is_identity()
assert callable(bianchi.transfnm) and callable(freeman_umble.embeddingPartition)
print("combimat", combimat.__version__, "runs from", package)
