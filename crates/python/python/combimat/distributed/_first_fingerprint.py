"""The fingerprint of the first release, which recognises its directories. Its hashes must never change.

It overlooks much, so no new job is known by it.
"""

import contextlib
import hashlib
import sys
import types
from collections.abc import Iterator
from typing import Any


def first_fingerprint(value: object) -> str:
    """Follows defaults, closures, globals and the user's own helpers. Installed code counts by its name."""
    return hashlib.sha256(repr(_describe(value, ())).encode()).hexdigest()[:32]


def _describe(value: Any, path: tuple[int, ...]) -> object:
    """Nested lists of strings. `path` holds the objects on the way here, which ends cycles."""
    if value is None or isinstance(value, str | bytes | float | complex):
        return repr(value)
    if isinstance(value, int):
        return f"{type(value).__name__} {value:#x}"
    if id(value) in path:
        return f"cycle {path.index(id(value))}"
    inner = (*path, id(value))
    if type(value) in (set, frozenset):
        return ["set", *sorted(repr(_describe(item, inner)) for item in value)]
    return [type(value).__name__, *(_describe(part, inner) for part in _parts(value))]


def _parts(value: Any) -> list[Any]:
    if type(value) in (list, tuple):
        return list(value)
    if type(value) is dict:
        return list(value.items())
    if isinstance(value, types.ModuleType):
        return [value.__name__]
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names, getattr(value, "co_exceptiontable", b"")]
    # Lambdas share a name, and so do all closures of one function.
    named = isinstance(value, type | types.FunctionType) and "<" not in value.__qualname__
    if named and _is_installed(value.__module__):
        return [value.__module__, value.__qualname__]
    if isinstance(value, types.FunctionType):
        return _function_parts(value)
    if isinstance(value, type):
        members = [
            (name, item) for name, item in vars(value).items() if name == "__call__" or name[:1] != "_"
        ]
        return [value.__qualname__, value.__bases__, members]
    if isinstance(value, types.MethodType):
        return [value.__func__, value.__self__]
    if hasattr(value, "__wrapped__"):
        return [value.__wrapped__]
    try:
        recipe = value.__reduce_ex__(4)
    except Exception:  # A lock, a connection or the like: no data.
        return [type(value)]
    if isinstance(recipe, str):
        return [getattr(value, "__module__", None), recipe]
    return [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _function_parts(function: types.FunctionType) -> list[Any]:
    names = sorted(set(_names(function.__code__)))
    used = [function.__globals__[name] for name in names if name in function.__globals__]
    for cell in function.__closure__ or ():
        with contextlib.suppress(ValueError):  # A variable that has no value yet.
            used.append(cell.cell_contents)
    own_modules = [
        item for item in used if isinstance(item, types.ModuleType) and not _is_installed(item.__name__)
    ]
    used += [vars(module)[name] for module in own_modules for name in names if name in vars(module)]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, used]


def _names(code: types.CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _names(constant)


def _is_installed(module: str | None) -> bool:
    package = (module or "").partition(".")[0]
    if package == "combimat" or package in sys.stdlib_module_names:
        return True
    file = getattr(sys.modules.get(package), "__file__", None) or ""
    return package != "__main__" and ("site-packages" in file or "dist-packages" in file)
