"""Requests to `diagonal` and `bandgroup` that are refused before they take much memory."""

import subprocess
import sys

import pytest

SCRIPT = """
import itertools, resource, sys
from combimat.bandgroup import *
from combimat.diagonal import *
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
try:
    eval(sys.argv[1])
except ValueError as error:
    print(error)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux keeps to a cap on memory")
@pytest.mark.parametrize(
    "call",
    [
        "PermutahedronTerms(5).sample(10**12)",
        "AssociahedronTerms(5).sample(10**12)",
        "Term.sample(1000, 10**6)",
        "Chain(PermutahedronTerms(12))",
        "Chain(PermutahedronTerms(5)) * (1 << 10**8)",
        "StepMatrix(range(10**12))",
        "StepMatrix('312').matrix.shift_right(range(10**12))",
        "Algebra.madsen(3, 200).check()",
        "Quotient(5).sample(10**12)",
        "Quotient(5, itertools.repeat(Element.identity()))",
        "Element(range(10**12))",
        "Block([range(10**12)] * 3)",
        "Context().left_commutator(range(10**12))",
        "unitriangular_inverse([[0] * 10**5] * 10**5, 2)",
        "Calculator('a = 2**300000; [' + 'a,' * 10**5 + ']')",
    ],
)
def test_a_large_request_is_refused(call):
    result = subprocess.run([sys.executable, "-c", SCRIPT, call], capture_output=True, text=True, check=False)
    assert "above the limit" in result.stdout, result.stderr
