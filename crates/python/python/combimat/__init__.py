"""Exact computation with combinatorial matrices.

Each subject is a module: `partitions`, `bpm`, `diagonal`, `boolmat`, `tori` and `bandgroup`. `compat` has the
names of two earlier programs, and `distributed` runs a listing on a Dask cluster.
"""

from typing import TYPE_CHECKING

from combimat._native import Digest as Digest
from combimat._native import Figure as Figure
from combimat._native import Graph as Graph
from combimat._native import Listing as Listing
from combimat._native import OutOfBudget as OutOfBudget
from combimat._native import __version__ as __version__

# Importing the extension module has added the subjects to this package.
if TYPE_CHECKING:
    from combimat import bandgroup as bandgroup
    from combimat import boolmat as boolmat
    from combimat import bpm as bpm
    from combimat import diagonal as diagonal
    from combimat import partitions as partitions
    from combimat import tori as tori
