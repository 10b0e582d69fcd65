"""Every example in a docstring or in a `pycon` block runs, and everything public has a docstring."""

import doctest
import importlib
import inspect
import re
from collections.abc import Iterator
from pathlib import Path
from types import ModuleType

import pytest

import combimat

ROOT = Path(__file__).parents[3]
PACKAGE = Path(combimat.__file__).parent
SOURCES = [path.relative_to(PACKAGE.parent).with_suffix("") for path in PACKAGE.rglob("*.py*")]
MODULES = sorted(
    {".".join(path.parts).removesuffix(".__init__") for path in SOURCES if "__pycache__" not in path.parts}
)
MODULES = [name for name in MODULES if "._" not in name]
BLOCK = re.compile(r"^```pycon\n(.*?)^```$", re.DOTALL | re.MULTILINE)
PAGES = [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md"), ROOT / "crates/python/README.md"]


@pytest.fixture(autouse=True)
def away_from_the_checkout(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)


def public_objects(module: ModuleType) -> Iterator[tuple[str, object]]:
    """The module, its own classes and functions, and the classes' members."""
    yield module.__name__, module
    for name, member in vars(module).items():
        if name.startswith("_") or not callable(member) or member.__module__ != module.__name__:
            continue
        yield name, member
        if inspect.isclass(member):
            for attribute in vars(member):
                inner = getattr(member, attribute, None)
                if not attribute.startswith("_") and (
                    inspect.isroutine(inner) or inspect.isdatadescriptor(inner)
                ):
                    yield f"{name}.{attribute}", inner


def failures(text: str, name: str, names: dict[str, object]) -> str:
    test = doctest.DocTestParser().get_doctest(text, {"__name__": "__main__", **names}, name, name, 0)
    report: list[str] = []
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(test, out=report.append)
    return "".join(report)


@pytest.mark.parametrize("name", MODULES)
def test_docstring_examples(name: str) -> None:
    module = importlib.import_module(name)
    names = {"combimat": combimat, **vars(module)}
    report = "".join(failures(item.__doc__ or "", path, names) for path, item in public_objects(module))
    if report:
        pytest.fail(report, pytrace=False)


@pytest.mark.parametrize("name", MODULES)
def test_everything_public_has_a_docstring(name: str) -> None:
    module = importlib.import_module(name)
    assert [path for path, item in public_objects(module) if not item.__doc__] == []
    classes = filter(inspect.isclass, vars(module).values())
    assert [item for item in classes if item.__module__ == "builtins"] == [], "a class names no module"


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if BLOCK.search(page.read_text(encoding="utf-8"))],
    ids=lambda page: page.relative_to(ROOT).as_posix(),
)
def test_page_examples(page: Path) -> None:
    """The blocks of one page are one session."""
    session = "\n".join(BLOCK.findall(page.read_text(encoding="utf-8")))
    if report := failures(session, page.name, {}):
        pytest.fail(report, pytrace=False)
