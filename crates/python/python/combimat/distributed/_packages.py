"""Which modules are the user's own, and what their files say."""

import ast
import functools
import hashlib
import importlib.machinery
import importlib.metadata
import importlib.util
import os
import sys
from collections.abc import Iterator
from pathlib import Path

# A script or a notebook reaches the workers as a pickle, so its file does not count.
_MAIN = ("__main__", "__mp_main__")
_STANDARD_LIBRARY = Path(ast.__file__).parent
_SITES = {"site-packages", "dist-packages"}
# These note the directory in which they built a package, as pip does for a package of the user's own.
_SYSTEM_INSTALLERS = {"conda", "debian", "dpkg", "rpm"}
_CODE_SUFFIXES = (".py", ".pyc", *importlib.machinery.EXTENSION_SUFFIXES)


class Packages:
    """The top-level packages, as one fingerprint finds them."""

    def __init__(self) -> None:
        self._release = functools.cache(self._find_release)

    def release(self, module: str | None) -> str | None:
        """What stands for the code of a library's module, or `None` for a module of the user's own."""
        return self._release(_top(module))

    def sources(self, modules: set[str]) -> list[tuple[str, str]]:
        """A hash of each file in the packages of `modules`, and in the user's packages that those import.

        Workers import these files, which may be newer than the modules that this process holds.
        """
        hashes = []
        waiting, done = {_top(module) for module in modules}, {*_MAIN}
        while waiting := waiting - done:
            done.add(package := waiting.pop())
            if (release := self.release(package)) is not None:
                hashes.append((package, release))
                continue
            for name, file in _files(package):
                content = file.read_bytes()
                if file.suffix == ".py":
                    content, imports = _parse(content)
                    waiting |= imports
                hashes.append((f"{package}/{name}", hashlib.sha256(content).hexdigest()))
        return sorted(hashes)

    def _find_release(self, package: str) -> str | None:
        if package == "combimat" or package in sys.builtin_module_names:
            return ""
        places = _places(package)
        if not places:
            return "" if package in sys.stdlib_module_names else None
        site = places[0].parent
        # A file of the user's may have the name of one of Python's modules.
        if site == _STANDARD_LIBRARY or site.name in ("lib-dynload", "DLLs"):
            return ""
        if any(place.parent.name not in _SITES for place in places):
            return None
        owners = _distributions(site, site.stat().st_mtime_ns).get(package, [])
        if not owners or any(map(_is_local, owners)):
            return None
        return " ".join(sorted(str(owner.version) for owner in owners))


def _top(module: str | None) -> str:
    return module.partition(".")[0] if isinstance(module, str) else ""


def _places(package: str) -> list[Path]:
    """The directories of a package, or the file of a module, without importing it."""
    if not package or package in _MAIN:
        return []
    try:
        spec = importlib.util.find_spec(package)
    except (ImportError, ValueError):
        return []
    if spec is None:
        return []
    if spec.submodule_search_locations:
        return [Path(place) for place in spec.submodule_search_locations]
    return [Path(spec.origin)] if spec.origin and spec.has_location else []


def _files(package: str) -> Iterator[tuple[str, Path]]:
    for place in _places(package):
        if not place.is_dir():
            # Within a zip file, the archive stands for the module.
            archive = next((path for path in (place, *place.parents) if path.is_file()), None)
            if archive is not None:
                yield "", archive
        for folder, folders, names in os.walk(place, followlinks=True):
            folders[:] = [name for name in folders if name.isidentifier() and name != "__pycache__"]
            for name in names:
                file = Path(folder, name)
                if name.endswith(_CODE_SUFFIXES) and not name.startswith(".") and file.is_file():
                    yield file.relative_to(place).as_posix(), file


@functools.lru_cache(maxsize=256)
def _parse(source: bytes) -> tuple[bytes, set[str]]:
    """The source without comments and layout, and the packages that it imports."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return source, set()
    imports = set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            imports |= {_top(alias.name) for alias in node.names}
        elif isinstance(node, ast.ImportFrom) and node.level == 0:
            imports.add(_top(node.module))
    return ast.dump(tree).encode(), imports


@functools.lru_cache(maxsize=8)
def _distributions(site: Path, _changed: int) -> dict[str, list[importlib.metadata.Distribution]]:
    """The distributions in `site`, by the top-level packages that they hold. An install changes `site`."""
    owners: dict[str, list[importlib.metadata.Distribution]] = {}
    for distribution in importlib.metadata.distributions(path=[str(site)]):
        lines = (distribution.read_text("RECORD") or distribution.read_text("top_level.txt") or "").split()
        for package in {line.partition("/")[0].partition(".")[0] for line in lines}:
            owners.setdefault(package, []).append(distribution)
    return owners


def _is_local(distribution: importlib.metadata.Distribution) -> bool:
    """Whether it came from a directory, a file or a repository, where code changes under one version."""
    installer = (distribution.read_text("INSTALLER") or "").strip()
    return distribution.read_text("direct_url.json") is not None and installer not in _SYSTEM_INSTALLERS
