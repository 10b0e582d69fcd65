"""What the first release stored still opens, and its seeds give the same draws."""

import json
import pickle
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pytest
from distributed import Client

import combimat
from combimat import Digest, Listing, bandgroup, boolmat, distributed, partitions, tori
from combimat.compat import bianchi
from combimat.distributed import CheckpointError, map_reduce

RELEASED = Path(__file__).parents[3] / "fixtures/released"
PICKLES = json.loads((RELEASED / "pickles/index.json").read_text(encoding="utf-8"))
NAMES = {**vars(combimat), "bianchi": bianchi}
# All classes of the first release but Figure, Graph, Explanation and Sampler, which had no pickle.
PICKLABLE = {
    "combimat": ("Digest Listing OutOfBudget"),
    "combimat.bandgroup": ("Block Calculator CayleyGraph Context Diagonal Element Quotient Word"),
    "combimat.boolmat": ("BoolMat DClasses Idempotents Poset Posets ReducedIdempotents"),
    "combimat.boolmat.semigroup": (
        "CayleyGraph DClass DOrder EggBox Enumeration Items Rule Semigroup Structure Word"
    ),
    "combimat.bpm": ("Bipartition Bpm Dividers Equalizers Factorization GeneralizedBpm"),
    "combimat.diagonal": (
        "Algebra AssociahedronTerms Chain DerivedMatrices DerivedMatrix "
        "MultiplihedronTerms Pair PermutahedronTerms StepMatrix Term"
    ),
    "combimat.partitions": ("Corollas Face Faces LevelTree Partition PlanarTree"),
    "combimat.tori": ("Classes Draft Group Orbit Representative Sequence Symmetry Table"),
    "combimat.distributed": ("CheckpointError Result"),
    "combimat.compat.bianchi": ("M MX"),
}


def frozen(name: str) -> Any:
    return pickle.loads((RELEASED / "pickles" / name).read_bytes())


def content(value: Any) -> Any:
    """Something to compare, also for a class without `==`."""
    if isinstance(value, Listing | boolmat.semigroup.Enumeration):
        return list(value)
    if isinstance(value, boolmat.semigroup.Structure):
        return value.semigroup, value.info()
    if isinstance(value, bianchi.MX):
        return value.element
    if isinstance(value, bandgroup.Calculator):
        return value.context, value.variables()
    return value.args if isinstance(value, Exception) else value


@pytest.mark.parametrize("name", PICKLES)
def test_a_pickle_opens(name: str) -> None:
    entry, value = PICKLES[name], frozen(name)
    expected = eval(entry["expression"], NAMES)
    assert type(value) is type(expected)
    assert content(value) == content(expected)
    if "json" in entry:
        assert type(value).from_json(entry["json"]) == expected
    if entry.get("text"):
        assert str(value) == entry["text"]
    if "digest" in entry:
        assert value.digest() == Digest.from_json(entry["digest"])


def test_every_picklable_class_has_a_frozen_pickle() -> None:
    classes = {
        getattr(sys.modules[module], name) for module, names in PICKLABLE.items() for name in names.split()
    }
    assert {type(frozen(name)) for name in PICKLES} == classes
    assert {path.name for path in RELEASED.glob("pickles/*.pickle")} == set(PICKLES)


FACES = partitions.Faces(4)
F_VECTOR = {0: 24, 1: 36, 2: 14, 3: 1}
SOURCE = (RELEASED / "checkpoints/function.txt").read_text(encoding="utf-8")
EXTENTS = pytest.mark.parametrize(("extent", "saved"), [("whole", 3), ("partial", 2)])
same_bytecode = pytest.mark.skipif(sys.version_info[:2] != (3, 11), reason="the job was run on Python 3.11")


def function_of(source: str = SOURCE) -> Any:
    names = {"__name__": "__main__"}
    exec(source, names)
    return names["function"]


def first_release_warning() -> Any:
    return pytest.warns(UserWarning, match="did not see private methods")


@pytest.fixture(scope="module")
def client() -> Iterator[Client]:
    options = {"n_workers": 1, "host": "127.0.0.1", "dashboard_address": None, "set_as_default": False}
    with Client(processes=False, protocol="tcp", **options) as client:
        yield client


@pytest.fixture(params=["this version", "a later version"])
def job(
    request: pytest.FixtureRequest, client: Client, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> Any:
    """Gives the arguments that resume a copy of a frozen directory."""
    if request.param == "a later version":
        monkeypatch.setattr(combimat, "__version__", "0.1.99")

    def copy(name: str) -> dict[str, Any]:
        directory = shutil.copytree(RELEASED / "checkpoints" / name, tmp_path / name)
        return {"shards": 3, "directory": directory, "client": client}

    return copy


@pytest.mark.parametrize("extent", ["whole", "partial"])
def test_a_digest_resumes(job: Any, extent: str) -> None:
    arguments = job(f"digest-{extent}")
    kept = (arguments["directory"] / "shard-0").stat().st_ino
    assert distributed.digest(partitions.Faces(letters=np.int64(4)), **arguments) == FACES.digest()
    assert (arguments["directory"] / "shard-0").stat().st_ino == kept
    with pytest.raises(CheckpointError, match="its `listing`"):
        distributed.digest(partitions.Faces(4, dimension=1), **arguments)


@EXTENTS
def test_a_labelled_job_resumes(job: Any, extent: str, saved: int) -> None:
    arguments = job(f"label-{extent}")
    result = map_reduce(FACES, function_of(), label="dimensions", **arguments)
    assert (result.value, result.digest, result.resumed) == (F_VECTOR, FACES.digest(), saved)
    (arguments["directory"] / "job").unlink()
    assert map_reduce(FACES, function_of(), label="dimensions", **arguments).resumed == 3
    with pytest.raises(CheckpointError, match="its `function`"):
        map_reduce(FACES, function_of(), label="other", **arguments)


@EXTENTS
def test_a_job_without_bytecode_resumes_with_a_warning(job: Any, extent: str, saved: int) -> None:
    with first_release_warning() as caught:
        result = map_reduce(tori.Classes(2, 3), list, **job(f"builtin-{extent}"))
    assert (result.value, len(result.value), result.resumed) == (list(tori.Classes(2, 3)), 14, saved)
    assert __file__ in {warning.filename for warning in caught}


@same_bytecode
@EXTENTS
def test_a_job_known_by_its_code_resumes_with_a_warning(job: Any, extent: str, saved: int) -> None:
    arguments = job(f"code-{extent}")
    for resumed in saved, 3:
        with first_release_warning():
            result = map_reduce(FACES, function_of(), **arguments)
        assert (result.value, result.digest, result.resumed) == (F_VECTOR, FACES.digest(), resumed)
    # From its first resumption on, the job has the full check.
    with pytest.raises(CheckpointError, match="its `function`"):
        map_reduce(FACES, function_of(SOURCE.replace("face.dimension", "face.length")), **arguments)


def test_a_job_known_by_other_code_is_refused(job: Any) -> None:
    with pytest.raises(CheckpointError, match="its `function`"):
        map_reduce(FACES, function_of(SOURCE.replace("in shard", "in shard if face")), **job("code-whole"))


DRAWS = {
    "partitions.Faces(6).sample(3, seed=7)": ["4|125|6|3", "3|156|4|2", "2|6|15|34"],
    "partitions.Faces(6, dimension=2).sample(3, seed=7)": ["13|4|56|2", "1|3|45|26", "14|5|6|23"],
    "partitions.Faces(6, block_sizes=[1, 3, 2]).sample(3, seed=7)": ["1|356|24", "2|134|56", "2|135|46"],
    "partitions.Faces(24).sample(1, seed=2**64 - 1)": [
        "{20}|{12}|{2}|{19}|{8}|{24}|{9}|{16,21}|{11}|{3}|{18}|{13}|{14}|{1}|{6}|{7}|{4,10}|{17}|{5}|{15}|{23}|{22}"
    ],
    "bpm.Sampler(1, 2).sample(2, seed=7)": ["(0/0 0|0/0|0)", "(0|0/12|0 0|0/34|5)"],
    "bpm.Sampler(2, 2, lengths=(1, 2), elements=(1, 2), cuts=1).sample(2, seed=7)": [
        "(1|0/0|1 1|0/0|2; 2|0/0|1 2|0/0|2)",
        "(0|12/1|0 0|12/3|2; 3|0/1|0 3|0/3|2)",
    ],
    "diagonal.Term.sample(5, 3, seed=7)": [
        "- 1345|2 ⊗ 5|4|3|12",
        "+ 12|3|4|5 ⊗ 23|145",
        "- 123|45 ⊗ 3|25|1|4",
    ],
    "diagonal.Term.sample(5, 3, seed=7, la=True)": [
        "- 1345|2 ⊗ 5|4|3|12",
        "+ 12|3|4|5 ⊗ 23|145",
        "- 123|45 ⊗ 3|25|4|1",
    ],
    "diagonal.PermutahedronTerms(5).sample(3, seed=7)": [
        "- 1|23|4|5 ⊗ 134|25",
        "+ 12|3|4|5 ⊗ 2|1345",
        "+ 135|2|4 ⊗ 5|34|12",
    ],
    "diagonal.PermutahedronTerms(5, la=True, dimensions=(1, 3)).sample(3, seed=7)": [
        "+ 12|3|4|5 ⊗ 23|145",
        "+ 2|15|3|4 ⊗ 25|134",
        "+ 13|4|2|5 ⊗ 34|125",
    ],
    "diagonal.AssociahedronTerms(6).sample(3, seed=7)": [
        "+ (x((xxx)x)x) ⊗ (x(x(xx)xx))",
        "- ((x(xxx)x)x) ⊗ (x(x(xxx))x)",
        "- (x((xxx)x)x) ⊗ (x(x(xxx)x))",
    ],
    "diagonal.AssociahedronTerms(6, dimensions=(2, 2)).sample(3, seed=7)": [
        "- (((xxxx)x)x) ⊗ (x(x(xxx)x))",
        "- (x((xxx)x)x) ⊗ (x(x(xxx)x))",
        "- ((xx(xx)x)x) ⊗ (x(x(xxx))x)",
    ],
    "tori.Classes(3, 4).sample(3, seed=7)": ["0000/0001/0100", "0001/1101/0101", "0001/1101/0111"],
    "tori.Classes(4, 4, symmetry='flip_rows', only='fabrics').sample(3, seed=7)": [
        "0001/0100/1001/0110",
        "0001/1010/1100/1011",
        "0001/0110/0101/1110",
    ],
    "tori.sample(3, 9, 2, seed=7)": ["000001001/000010010/001000101", "000010101/011011001/001011101"],
    "tori.sample(2, 4, 3, seed=7, only='aperiodic')": ["0000/0001", "0000/0011", "0111/1011"],
    "tori.sample(4, 4, 3, seed=7, symmetry='transpose', only='weaves')": [
        "0001/0010/1000/0101",
        "0001/0010/0111/1110",
        "0001/0011/0100/1101",
    ],
    "bandgroup.Quotient(3).sample(2, seed=7)": [
        "M_1 ([[14, 147, 100], [0, 106, 247]],?)",
        "M_0 ([[28, 235, 129], [32, 25, 423], [1, 256, 30]],?)",
    ],
    "bandgroup.Quotient(3, ['x0', 'x1']).sample(2, seed=7)": [
        "M_2 ([[0, 157, 106]],?)",
        "M_0 ([[23, 224, 138], [6, 66, 335], [18, 248, 268]],?)",
    ],
}


@pytest.mark.parametrize("call", DRAWS)
def test_the_draws_of_a_seed(call: str) -> None:
    assert [str(item) for item in eval(call, NAMES)] == DRAWS[call]
