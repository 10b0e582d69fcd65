"""Compare two versions of the Python package by their stubs and sources: `compat.py RELEASED TODAY`.

Every public name, base class and parameter of the release must be there. A new parameter needs a default.
"""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

Function = ast.FunctionDef | ast.AsyncFunctionDef
Definitions = dict[str, list[ast.AST]]


def is_public(name: str) -> bool:
    # Notebooks and SageMath call names such as `_repr_svg_`.
    return not name.startswith("_") or name.endswith("_")


def definitions(body: list[ast.stmt]) -> Definitions:
    """The statements that define each name. An overloaded function has several."""
    found: Definitions = {}
    for node in body:
        if isinstance(node, Function | ast.ClassDef):
            names = [node.name]
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            targets = node.targets if isinstance(node, ast.Assign) else [node.target]
            names = [part.id for target in targets for part in ast.walk(target) if isinstance(part, ast.Name)]
        elif isinstance(node, ast.ImportFrom) and (node.level or str(node.module).startswith("combimat")):
            names = [alias.asname or alias.name for alias in node.names]
        else:
            names = []
        for name in names:
            found.setdefault(name, []).append(node)
    return found


def modules(package: Path) -> dict[str, Definitions]:
    files = [*package.rglob("*.py"), *package.rglob("*.pyi")]
    found = {}
    for file in files:
        parts = [
            part for part in file.relative_to(package.parent).with_suffix("").parts if part != "__init__"
        ]
        found[".".join(parts)] = definitions(ast.parse(file.read_text(encoding="utf-8")).body)
    return found


def members(node: ast.ClassDef, classes: dict[str, ast.ClassDef]) -> Definitions:
    """With those that it inherits within the package."""
    found: Definitions = {}
    for base in reversed(bases(node)):
        if base in classes and base != node.name:
            found |= members(classes[base], classes)
    return found | definitions(node.body)


def bases(node: ast.ClassDef) -> list[str]:
    return [ast.unparse(base).partition("[")[0] for base in node.bases]


def parameters(function: Function) -> dict[str, tuple[int | None, bool, str | None]]:
    """For each parameter: its place if it can be given by place, whether by name, and its default."""
    given = function.args
    placed = [*given.posonlyargs, *given.args]
    defaults = [None] * (len(placed) - len(given.defaults)) + [*given.defaults, *given.kw_defaults]
    return {
        argument.arg: (
            place if place < len(placed) else None,
            place >= len(given.posonlyargs),
            ast.unparse(default) if default else None,
        )
        for place, (argument, default) in enumerate(zip(placed + given.kwonlyargs, defaults, strict=True))
    }


def alternatives(annotation: ast.expr | None) -> set[str]:
    if isinstance(annotation, ast.BinOp):
        return alternatives(annotation.left) | alternatives(annotation.right)
    return {ast.unparse(annotation)} if annotation else set()


def call_faults(old: Function, new: Function) -> Iterator[str]:
    kinds = {"property", "classmethod", "staticmethod"}
    old_kind, new_kind = (kinds & set(map(ast.unparse, one.decorator_list)) for one in (old, new))
    if old_kind != new_kind:
        yield "is another kind of member"
    before, now = parameters(old), parameters(new)
    by_place = {place: name for name, (place, _, _) in now.items()}
    for name, (place, named, default) in before.items():
        twin = now.pop(name if named else by_place.get(place, name), None)
        if twin is None:
            yield f"lacks the parameter {name}"
        elif (place is not None and twin[0] != place) or (named and not twin[1]):
            yield f"takes {name} in another way"
        elif default is not None and twin[2] != default:
            yield f"has another default for {name}"
    yield from (f"needs the new parameter {name}" for name, (_, _, default) in now.items() if default is None)
    if (old.args.vararg and not new.args.vararg) or (old.args.kwarg and not new.args.kwarg):
        yield "takes no further arguments"
    if not alternatives(new.returns) <= alternatives(old.returns):
        yield "returns another type"


class Comparison:
    def __init__(self, released: Path, today: Path) -> None:
        self.before, self.now = modules(released), modules(today)
        self.names = 0

    def faults(self) -> Iterator[str]:
        for module, names in self.before.items():
            if all(map(is_public, module.split("."))) or module == "combimat._native":
                yield from self._compare(module, module, names, self.now.get(module, {}))

    def _compare(self, module: str, path: str, before: Definitions, now: Definitions) -> Iterator[str]:
        for name, olds in before.items():
            imported = isinstance(olds[0], ast.ImportFrom) and module != "combimat"
            if not is_public(name) or imported:
                continue
            self.names += 1
            if name not in now:
                yield f"{path}.{name} is gone"
                continue
            for old in olds:
                tries = [list(self._changes(module, f"{path}.{name}", old, new)) for new in now[name]]
                yield from min(tries, key=len)

    def _changes(self, module: str, path: str, old: ast.AST, new: ast.AST) -> Iterator[str]:
        if isinstance(old, Function) and isinstance(new, Function):
            yield from (f"{path} {fault}" for fault in call_faults(old, new))
        elif isinstance(old, ast.ClassDef) and isinstance(new, ast.ClassDef):
            lost = (base for base in bases(old) if is_public(base) and base not in bases(new))
            yield from (f"{path} is no longer a {base}" for base in lost)
            before, now = members(old, classes(self.before, module)), members(new, classes(self.now, module))
            yield from self._compare(module, path, before, now)
        elif isinstance(old, Function | ast.ClassDef):
            yield f"{path} is another kind of thing"


def classes(package: dict[str, Definitions], module: str) -> dict[str, ast.ClassDef]:
    """The classes that a module's own can inherit from."""
    scopes = (package["combimat._native"], package[module])
    nodes = [node for scope in scopes for nodes in scope.values() for node in nodes]
    return {node.name: node for node in nodes if isinstance(node, ast.ClassDef)}


def main() -> int:
    comparison = Comparison(*map(Path, sys.argv[1:]))
    faults = list(comparison.faults())
    print(*faults, f"{comparison.names} released Python names compared, {len(faults)} faults", sep="\n")
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main())
