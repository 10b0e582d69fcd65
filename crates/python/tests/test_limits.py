"""A request past a limit is refused before it is allocated, and a budget reaches every search."""

import os
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

from combimat import OutOfBudget
from combimat.boolmat import BoolMat, reference
from combimat.boolmat.semigroup import Semigroup
from combimat.bpm import Bpm

# Each line of the input must raise ValueError, with 400 MB more address space than the imports took.
UNDER_A_CAP = """
import resource, sys
from itertools import repeat
import numpy as np
from combimat.boolmat import *
from combimat.boolmat.semigroup import *
from combimat.bpm import *
from combimat.compat import freeman_umble
from combimat.partitions import *

def view(*shape):
    return np.broadcast_to(np.zeros((), bool), shape)

cap = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize() + 400_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for line in sys.stdin:
    print(line.strip(), end=" -> ", flush=True)
    try:
        eval(line)
        print("accepted")
    except ValueError as error:
        print(str(error).splitlines()[0])
"""

TOO_LARGE = [
    "BoolMat(view(40000, 40000))",
    "BoolMat(view(10**12, 0))",
    "BoolMat([[0] * 40000] * 40000)",
    "BoolMat(repeat([0]))",
    "BoolMat([repeat(0)])",
    "BoolMat.from_json('[' + '\"\",' * 20_000_000 + '\"\"]')",
    "BoolMat.from_pairs(2, range(10**12))",
    "Poset.from_pairs(10**6, repeat((0, 0)))",
    "(~BoolMat.zero(10000)).ones()",
    "BoolMat.zero(20000).to_list()",
    "Posets(5).batches(10**12)",
    "Semigroup(range(10**12))",
    "Semigroup('1').evaluate(range(10**12))",
    "write_generators('never-written', range(10**12))",
    "Faces(5).sample(10**12)",
    "Faces(1000).sample(10**7)",
    "Partition([range(1, 10**12)])",
    "Partition(view(40000, 40000))",
    "Partition(view(10**12, 0))",
    "Partition.from_json('[' + '[],' * 20_000_000 + '[]]')",
    "PlanarTree('(' * 20_000_002)",
    "Face.from_permutation(range(1, 100_000)).corollas().to_list()",
    "Sampler(2, 2).sample(10**12)",
    "Bpm(range(10**12))",
    "Bpm([range(10**12)])",
    "Factorization(range(10**12))",
    "freeman_umble.equalize([[[[[]] * 60, [[]] * 60]]])",
]


@pytest.mark.skipif(sys.platform != "linux", reason="the cap is measured in /proc")
def test_a_request_past_a_limit_is_refused_under_a_cap(tmp_path: Path) -> None:
    paths = os.pathsep.join(os.path.abspath(path) for path in sys.path)
    run = subprocess.run(
        [sys.executable, "-c", UNDER_A_CAP],
        input="\n".join(TOO_LARGE),
        capture_output=True,
        text=True,
        cwd=tmp_path,
        env={**os.environ, "PYTHONPATH": paths, "MALLOC_ARENA_MAX": "1"},
        timeout=120,
    )
    assert run.returncode == 0, run.stdout + run.stderr
    lines = run.stdout.splitlines()
    assert len(lines) == len(TOO_LARGE)
    assert [line for line in lines if "above the limit of" not in line] == []


def test_an_array_is_read_whole_across_its_bands() -> None:
    array = np.random.default_rng(1).integers(0, 2, (1100, 1000))
    assert np.array_equal(BoolMat(array).to_numpy(), array)
    array[1099, 7] = 2
    with pytest.raises(ValueError, match=r"entry \[1099\]\[7\] is `2`"):
        BoolMat(array)


@pytest.mark.parametrize(
    "search",
    [
        lambda budget: Semigroup.named("hall", 4, budget=budget),
        lambda budget: Semigroup.named("reflexive", 3, budget=budget),
        lambda budget: reference.algorithm_4_2(3, budget=budget),
        lambda budget: reference.algorithm_4_3(3, budget=budget),
        lambda budget: reference.storage(3, budget=budget),
        lambda budget: reference.fill_zero_lines(3, budget=budget),
        lambda budget: Bpm("1|2|3/4|5|6").dimension(budget=budget),
        lambda budget: Bpm("1|2|3/4|5|6").dimension_with_pi(budget=budget),
    ],
)
def test_a_budget_reaches_the_search(search: Callable[[int | None], object]) -> None:
    with pytest.raises(OutOfBudget):
        search(1)
    assert search(10**6) == search(None)
