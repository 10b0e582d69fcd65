"""What each kind of object is made of, as far as a function's result can depend on it."""

import builtins
import copyreg
import dataclasses
import enum
import functools
import importlib
import importlib.util
import inspect
import re
import sys
import types
import typing
from collections.abc import Iterator
from typing import Any

from combimat.distributed._bytecode import Import, References, is_blind
from combimat.distributed._packages import Packages

# Python's own notes, which vary with the place of the code or with what the process has done so far.
_CLASS_NOTES = {
    *("__annotate_func__", "__annotations__", "__annotations_cache__", "__dict__", "__firstlineno__"),
    *("__slotnames__", "__static_attributes__", "__weakref__", "_abc_impl"),
}
_MODULE_NOTES = {
    *("__annotations__", "__builtins__", "__cached__", "__file__", "__loader__", "__path__", "__spec__"),
    "__warningregistry__",
}
_CALL_FLAGS = inspect.CO_VARARGS | inspect.CO_VARKEYWORDS | inspect.CO_GENERATOR | inspect.CO_COROUTINE
_HEAP_TYPE = 1 << 9
_CODE_FIELDS = (
    *("co_name", "co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_cellvars"),
    *("co_argcount", "co_posonlyargcount", "co_kwonlyargcount", "co_exceptiontable"),
)
# Python's own kinds of object that have no pickle, or one that leaves their content out.
_FIELDS: dict[type, tuple[str, ...]] = {
    property: ("fget", "fset", "fdel"),
    types.DynamicClassAttribute: ("fget", "fset", "fdel"),
    staticmethod: ("__func__",),
    classmethod: ("__func__",),
    functools.cached_property: ("func", "attrname"),
    types.MethodType: ("__func__", "__self__"),
    types.GetSetDescriptorType: ("__objclass__", "__name__"),
    types.ClassMethodDescriptorType: ("__objclass__", "__name__"),
    typing.TypeVar: ("__name__",),
    typing.ForwardRef: ("__forward_arg__",),
}


class Parts:
    """Takes objects apart for one fingerprint, and notes in `gaps` what it cannot account for."""

    def __init__(self, gaps: set[str]) -> None:
        self.gaps = gaps
        self._packages = Packages()
        self._modules: set[str] = set()
        self._markers = 0

    def of(self, value: Any) -> tuple[str, list[Any]]:
        """The kind of `value`, and its parts."""
        try:
            return self._split(value)
        except Exception:  # A lock, a connection or the like; a `__reduce__` may raise anything.
            self.gaps.add(f"it uses a `{type(value).__qualname__}`, whose state cannot be read")
            return "unknown", [type(value).__qualname__]

    def sources(self) -> list[tuple[str, str]]:
        """What stands for the files of the modules that were met."""
        try:
            return [entry for entry in self._packages.sources(self._modules) if entry[1]]
        except (OSError, RecursionError) as error:
            self.gaps.add(f"the source of a module cannot be read ({error})")
            return []

    def _split(self, value: Any) -> tuple[str, list[Any]]:
        kind = type(value)
        if kind in (list, tuple, set, frozenset):
            return kind.__name__, list(value)
        if kind in (dict, types.MappingProxyType):
            return kind.__name__, [part for item in value.items() for part in item]
        if kind is types.CodeType:
            return "code", [value.co_flags & _CALL_FLAGS, *(getattr(value, f, None) for f in _CODE_FIELDS)]
        if kind is types.FunctionType:
            return "function", self._function(value)
        if isinstance(value, type):
            return "class", self._class(value)
        if isinstance(value, types.ModuleType):
            return "module", self._module(value)
        for base, fields in _FIELDS.items():
            if isinstance(value, base):
                return "built in", [kind, *(getattr(value, field) for field in fields), self._state(value)]
        return "object", self._object(value)

    def _is_own(self, module: str | None) -> bool:
        return self._packages.release(module) is None

    def _meet(self, module: object) -> None:
        if isinstance(module, str):
            self._modules.add(module)

    def _is_library_member(self, value: object, module: str | None, name: str) -> bool:
        if module is None or self._is_own(module) or _look_up(module, name) is not value:
            return False
        self._meet(module)
        self._check(module, name)
        return True

    def _check(self, module: str, member: str | None = None) -> None:
        if is_blind(module, member):
            self.gaps.add(f"it uses `{module}{f'.{member}' if member else ''}`".replace("builtins.", ""))

    def _class(self, kind: type) -> list[Any]:
        module, name = kind.__module__, kind.__qualname__
        self._meet(module)
        if self._is_library_member(kind, module, name) or not kind.__flags__ & _HEAP_TYPE:
            return [module, name]
        # The docstring that a dataclass is given shows addresses and sets.
        skipped = _CLASS_NOTES | ({"__doc__"} if dataclasses.is_dataclass(kind) else set())
        members = {key: item for key, item in sorted(vars(kind).items()) if key not in skipped}
        return [name, type(kind), kind.__bases__, members, _annotations(kind)]

    def _module(self, module: types.ModuleType) -> list[Any]:
        """A module of which any member may be taken."""
        name = module.__name__
        self._meet(name)
        if not self._is_own(name) and sys.modules.get(name) is module:
            self._check(name)
            return [name]
        # Which submodules are loaded varies. Their files count in any case.
        members = {
            key: item
            for key, item in sorted(vars(module).items())
            if key not in _MODULE_NOTES and not _is_submodule(item, name)
        }
        return [name, type(module), {key: self._shallow(item) for key, item in members.items()}]

    def _shallow(self, value: Any) -> Any:
        """That a module has imported a library does not mean that the function uses it."""
        if isinstance(value, types.ModuleType) and not self._is_own(value.__name__):
            return ("library", value.__name__)
        return value

    def _function(self, function: types.FunctionType) -> list[Any]:
        # A decorator copies `__module__` and `__qualname__`, but not the globals.
        home = function.__globals__.get("__name__")
        self._meet(home)
        own = self._is_own(home)
        if not own and self._is_library_member(function, function.__module__, function.__qualname__):
            return [function.__module__, function.__qualname__]
        if home == "functools" and hasattr(function, "registry"):
            # `singledispatch` keeps a cache of the types that it has met.
            return ["singledispatch", function.registry]
        code = function.__code__
        variables = {}
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            try:
                variables[name] = cell.cell_contents
            except ValueError:  # A variable that has no value yet.
                continue
        parts = [code, function.__name__, function.__defaults__, function.__kwdefaults__, vars(function)]
        if not own:
            return [*parts, home, variables]

        names = References(code)
        self.gaps.update(f"it uses `{name}`" for name in names.blind())
        used = [(name, self._use(item, name in names.passed_on, names)) for name, item in variables.items()]
        for name in sorted(names.globals):
            for space in function.__globals__, vars(builtins):
                if name in space and name != "__builtins__":
                    if name != "open" and getattr(space[name], "__name__", None) == "open":
                        self.gaps.add("it uses `open`")
                    used.append((name, self._use(space[name], name in names.passed_on, names)))
                    break
        imported = [self._import(statement, function, names) for statement in names.imports]
        return [*parts, function.__doc__, _annotations(function), used, imported]

    def _use(self, value: Any, whole: bool, names: References, path: tuple[str, ...] = ()) -> Any:
        """`value`, or of a module only the members that the function names."""
        if not isinstance(value, types.ModuleType):
            return value
        module = value.__name__
        if module in path:
            return [module]
        self._meet(module)
        own, members = self._is_own(module), {}
        for name in sorted(names.attributes):
            if name not in vars(value):
                if own and "__getattr__" in vars(value):
                    whole = True
                continue
            member = vars(value)[name]
            if own:
                members[name] = self._use(member, name in names.passed_on, names, (*path, module))
                continue
            self._check(module, name)
            if isinstance(member, types.ModuleType):
                # A library may load a submodule late, so only what the user has put there counts.
                if patches := self._use(member, False, names, (*path, module))[1:]:
                    members[name] = patches
            elif self._is_patch(member) or (not path and type(member) in (bool, int, float, str)):
                members[name] = member
        if whole or type(value) is not types.ModuleType:
            return [module, members, value]
        return [module, members] if members else [module]

    def _is_patch(self, member: object) -> bool:
        """Whether a library's member is the user's code."""
        if isinstance(member, types.FunctionType):
            return self._is_own(member.__globals__.get("__name__"))
        module = (member if isinstance(member, type) else type(member)).__module__
        # Cython's own types name a module that no package holds.
        return self._is_own(module) and (module == "__main__" or hasattr(sys.modules.get(module), "__file__"))

    def _import(self, statement: Import, function: types.FunctionType, names: References) -> list[Any]:
        """What an import inside a function gives it. The import is done here, as a worker will do it."""
        written = "." * statement.level + statement.module
        try:
            name = importlib.util.resolve_name(written, function.__globals__.get("__package__"))
            top = __import__(name, fromlist=statement.members)
        except (Exception, SystemExit):
            self.gaps.add(f"it imports `{written}`, which cannot be imported here")
            return [written]
        whole = not statement.variables.isdisjoint(names.passed_on)
        if not statement.members:
            return [self._use(module, whole, names) for module in (top, sys.modules[name])]
        taken = [getattr(top, member, None) for member in statement.members]
        modules = [item for item in taken if isinstance(item, types.ModuleType)]
        return [self._use(top, False, names), *(self._use(module, whole, names) for module in modules)]

    def _state(self, value: object) -> object:
        """The attributes of an instance of the user's class, whatever its pickle leaves out."""
        if self._is_own(type(value).__module__) or isinstance(value, enum.Enum):
            return dict(sorted(getattr(value, "__dict__", {}).items()))
        return None

    def _object(self, value: Any) -> list[Any]:
        kind = type(value)
        if kind.__module__ == "os" and kind.__name__ == "_Environ":
            self._check("os", "environ")
            return [kind]
        reduce: Any = copyreg.dispatch_table.get(kind)
        recipe = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(recipe, str):
            return self._named(value, recipe)
        parts = [list(part) if isinstance(part, Iterator) else part for part in recipe]
        if isinstance(value, set | frozenset):
            parts[1] = frozenset(value)
        state = self._state(value)
        if kind is object or (state == {} and not _compares(kind) and not any(parts[2:])):
            # Nothing but its identity tells one such marker from another.
            self._markers += 1
            parts.append(self._markers)
        return [kind, state, *parts]

    def _named(self, value: Any, name: str) -> list[Any]:
        """An object whose pickle is only its name."""
        module = getattr(value, "__module__", None) or _home(value, name)
        if self._is_library_member(value, module, name):
            return [module, name]
        self._meet(module)
        compiled = isinstance(value, types.BuiltinFunctionType)
        if not (compiled or hasattr(value, "__wrapped__") or self._is_own(type(value).__module__)):
            self.gaps.add(f"it uses `{name}`, whose content cannot be read")
        attributes = dict(sorted(getattr(value, "__dict__", {}).items()))
        return [type(value), module, name, attributes]


def _look_up(module: str, name: str) -> object:
    found: object = sys.modules.get(module)
    for part in name.split("."):
        found = getattr(found, part, None)
    return found


def _home(value: object, name: str) -> str | None:
    """The module of an object that does not name one, as a ufunc may not."""
    homes = (type(value).__module__, "scipy.special")
    return next((home for home in homes if _look_up(home, name) is value), None)


def _compares(kind: type) -> bool:
    return any("__eq__" in vars(base) for base in kind.__mro__[:-1])


def _is_submodule(value: object, parent: str) -> bool:
    return isinstance(value, types.ModuleType) and value.__name__.startswith(f"{parent}.")


def _annotations(value: Any) -> str:
    return re.sub(" at 0x[0-9a-fA-F]+", "", repr(inspect.get_annotations(value)))
