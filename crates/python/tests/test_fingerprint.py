"""A function's fingerprint sees every edit, or says that it cannot, and is otherwise the same."""

import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest

from combimat.distributed._fingerprint import fingerprint

# Each number from 101 on is a place to edit.
SOURCE = """
import abc, collections, contextlib, dataclasses, enum, fractions, functools, logging, math, re, typing
import numpy
from combimat import tori
LIMIT = 101
NAMES = {"a", "b", ("c", 102), frozenset("xyz")}
TABLE = numpy.arange(5000); TABLE[2500] = 103
FAST, SLOW = object(), object()
MODE = FAST
DATA = [re.compile("104"), fractions.Fraction(1, 105), tori.Classes(3, 3)]
DATA += [logging.getLogger("mine"), numpy.add, Ellipsis, NotImplemented]
T = typing.TypeVar("T")
def helper(n): return helper(n - 1) if n else 106
helper.weight = 107
class Meta(abc.ABCMeta):
    def __call__(cls, *args): return super().__call__(*args) if args else 108
class Field:
    def __get__(self, instance, owner): return 109
class Base(typing.Generic[T]):
    __slots__ = ("slot",)
    def __len__(self): return 110
class Scale(Base, metaclass=Meta):
    _constant = 111
    field = Field()
    def __init__(self, by): self.by, self.slot = by + 112, 113
    def __call__(self, n): return self._private() * n
    def _private(self): return 114
    @property
    def size(self): return 115
    @functools.cached_property
    def lazy(self): return 116
    @staticmethod
    def static(): return 117
    @classmethod
    def make(cls): return 118
    def other(self, n): return n
    bound = functools.partialmethod(other, 119)
class Number(int):
    def twice(self): return 120
class Colour(enum.Enum):
    RED = 121
    BLUE = "blue"
@dataclasses.dataclass(frozen=True)
class Options:
    depth: int = 122
    names: "frozenset[str]" = frozenset("abc")
Point = collections.namedtuple("Point", "x y", defaults=[123])
def decorate(inner):
    @functools.wraps(inner)
    def wrapper(*args): return inner(*args) + 124
    return wrapper
root = decorate(math.sqrt)
@functools.cache
def cached(): return 125
@functools.singledispatch
def generic(value): return 126
@generic.register
def _(value: int): return 127
@contextlib.contextmanager
def managed(): yield 128
vector = numpy.vectorize(lambda n: n + 129)
VALUES = [Number(130), {Colour.RED, Colour.BLUE}, Options(), Point(1), root, generic, managed, vector]
def make(offset, scale):
    def work(shard, power, step=131, *, key=132):
        import os.path
        numpy.random.default_rng(1).integers(2)
        with open("log", "a") as log: log.write(os.path.sep)
        extra = getattr(scale, "_private")() if MODE is FAST else len(DATA + VALUES) + shard.result
        return sum(helper(LIMIT) + TABLE[step] + offset + scale(cached()) ** power for _ in NAMES) + extra
    return work
function = functools.partial(make(133, Scale(134)), power=135)
"""


def examine(source: str) -> tuple[str, set[str]]:
    names, gaps = {"__name__": "__main__"}, set()
    exec(source, names)
    return fingerprint(names["function"], gaps), gaps


@pytest.mark.parametrize(
    ("old", "new"),
    [*((str(n), "999") for n in range(101, 136)), ("sum(", "max("), ("MODE = FAST", "MODE = SLOW")],
)
def test_each_edit_is_seen(old: str, new: str) -> None:
    assert examine(SOURCE)[0] != examine(SOURCE.replace(old, new))[0]


def test_a_restart_a_comment_and_other_cells_change_nothing() -> None:
    expected, gaps = examine(SOURCE)
    assert gaps == set()
    cells = "result = 5; cached(); generic(1.5); import cloudpickle; cloudpickle.dumps(Options())"
    show = "from combimat.distributed._fingerprint import fingerprint; print(fingerprint(function))"
    for seed, late in ("1", ""), ("2", "numpy.random"):
        script = [sys.executable, "-c", f"# moved\n{SOURCE}\n{cells}\n{late}\n{show}"]
        printed = subprocess.check_output(script, text=True, env={**os.environ, "PYTHONHASHSEED": seed})
        assert printed.strip() == expected


@pytest.mark.parametrize(
    ("before", "body", "gap"),
    [
        ("", "eval('1')", "`eval`"),
        ("run = exec", "run('1')", "`exec`"),
        ("", "globals()['x']", "`globals`"),
        ("", "__import__('x')", "`__import__`"),
        ("", "function.__globals__['x']", "`__globals__`"),
        ("import builtins", "getattr(builtins, 'eval')", "`builtins`"),
        ("import importlib", "importlib.import_module('x')", "`importlib.import_module`"),
        ("from importlib import import_module", "import_module('x')", "`importlib.import_module`"),
        ("", "import sys; sys.modules['x']", "`sys.modules`"),
        ("", "from os import environ", "`os.environ`"),
        ("from os import environ", "environ['N']", "`os.environ`"),
        ("", "open('data').read()", "`open`"),
        ("from pathlib import Path", "Path('data').read_text()", "`read_text`"),
        ("import numpy", "numpy.load('data')", "`numpy.load`"),
        ("", "import only_on_the_workers", "cannot be imported"),
        ("import threading; LOCK = threading.Lock()", "LOCK", "cannot be read"),
        ("NUMBERS = (n for n in [1])", "next(NUMBERS)", "`generator`"),
        ("import numpy; f = numpy.frompyfunc(lambda n: n, 1, 1)", "f(1)", "cannot be read"),
    ],
)
def test_what_cannot_be_accounted_for_is_named(before: str, body: str, gap: str) -> None:
    _, gaps = examine(f"{before}\ndef function(shard): {body}")
    assert gap in " ".join(gaps)


def test_a_patched_library_is_seen(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr("math.mine", None, raising=False)
    source = "import math\nmath.mine = lambda: 1\ndef function(shard): return math.mine()"
    assert examine(source)[0] != examine(source.replace(": 1", ": 2"))[0]


def test_deep_data_is_no_obstacle() -> None:
    source = "chain = 0\nfor n in range(5000): chain = [n, chain]\nfunction = lambda shard: chain"
    assert examine(source)[0] != examine(source.replace("= 0", "= 1"))[0]


def forget() -> None:
    for name in [name for name in sys.modules if name.startswith("own_")]:
        del sys.modules[name]


@pytest.fixture(params=["project", "site-packages"])
def project(
    request: pytest.FixtureRequest, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> Iterator[Path]:
    """A package of the user's: on the path, as an editable one is, or installed from a directory."""
    root = tmp_path / request.param
    files = {
        "own_package/__init__.py": "",
        "own_package/work.py": "def run():\n    from . import inner\n    return inner.VALUE\n",
        "own_package/inner.py": "from own_constants import VALUE\n",
        "own_constants.py": "VALUE = 1\n",
        "own-1.dist-info/METADATA": "Name: own\nVersion: 1\n",
        "own-1.dist-info/RECORD": "own_package/__init__.py,,\nown_constants.py,,\n",
        "own-1.dist-info/direct_url.json": "{}",
    }
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    monkeypatch.syspath_prepend(root)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    yield root
    forget()


@pytest.mark.parametrize(
    "source",
    [
        "from own_package.work import run as function",
        "import own_package.work\ndef function(shard): return own_package.work.run()",
        "import own_package.work as w\ndef function(shard): return getattr(w, 'run')()",
        "def function(shard):\n import own_package.work\n return own_package.work.run()",
        "def function(shard):\n import own_package.work as w\n return vars(w)['run']()",
        "def function(shard):\n from own_package import inner\n return inner.VALUE",
        "def function(shard):\n from own_constants import VALUE\n return VALUE",
    ],
)
def test_an_edit_in_a_module_is_seen(project: Path, source: str) -> None:
    first = examine(source)
    assert first[1] == set()
    assert examine(source) == first
    forget()
    (project / "own_constants.py").write_text("# A comment.\nVALUE = 1\n")
    assert examine(source) == first
    # This process still holds the module as it was, but a new worker would not.
    (project / "own_constants.py").write_text("VALUE = 2\n")
    assert examine(source) != first
    forget()
    assert examine(source) != first


@pytest.mark.parametrize("project", ["site-packages"], indirect=True)
def test_a_library_is_known_by_its_version(project: Path) -> None:
    (project / "own-1.dist-info/direct_url.json").unlink()
    source = "from own_package.work import run as function"
    first = examine(source)
    (project / "own_constants.py").write_text("VALUE = 2\n")
    assert examine(source) == first
    (project / "own-1.dist-info/METADATA").write_text("Name: own\nVersion: 2\n")
    assert examine(source) != first
