"""What a function's bytecode refers to, and which of those references no fingerprint can follow."""

import dataclasses
import dis
import re
import types

_ATTRIBUTE_LOADS = ("LOAD_ATTR", "LOAD_METHOD")
# Attributes, of any object, that lead to code by its name or to the content of a file.
_BLIND_ATTRIBUTES = {
    *("__builtins__", "__globals__", "__subclasses__", "f_back", "f_builtins", "f_globals", "f_locals"),
    *("read", "read_bytes", "read_text", "readline", "readlines"),
}
# Members of libraries that find code by its name, or read the environment, a file or another program.
_BLIND_MEMBERS = {
    "builtins": {"__import__", "eval", "exec", "globals", "input"},
    "inspect": {"currentframe", "getmodule", "getsource", "stack"},
    "json": {"load"},
    "numpy": {"fromfile", "genfromtxt", "load", "loadtxt", "memmap"},
    "os": {"environ", "environb", "getenv", "getenvb", "listdir", "popen", "scandir", "system", "walk"},
    "pandas": {"read_csv", "read_excel", "read_json", "read_parquet", "read_pickle", "read_table"},
    "pickle": {"Unpickler", "load", "loads"},
    "sys": {"_getframe", "argv", "modules", "stdin"},
    "combimat": {"read_generators"},
}
_BLIND_PACKAGES = {
    *("ctypes", "dbm", "fileinput", "glob", "importlib", "linecache", "pkgutil", "pydoc", "runpy", "shelve"),
    *("socket", "sqlite3", "subprocess", "urllib", "zipimport"),
}
_PUBLIC_NAMES = {"_frozen_importlib": "importlib", "_pickle": "pickle", "nt": "os", "posix": "os"}


def is_blind(module: str, member: str | None = None) -> bool:
    """Whether a library's `member`, or with no member its whole module, is out of a fingerprint's sight."""
    package = module.partition(".")[0]
    package = _PUBLIC_NAMES.get(package, package)
    if package in _BLIND_PACKAGES:
        return True
    if member is None:
        return module in ("builtins", "os", "sys")
    return member in _BLIND_MEMBERS.get(package, ())


@dataclasses.dataclass
class Import:
    """An import statement, with the variables to which it gives values."""

    module: str
    level: int
    members: tuple[str, ...]
    variables: set[str] = dataclasses.field(default_factory=set)


class References:
    """The names in a function's code, and in the code nested within it."""

    def __init__(self, code: types.CodeType) -> None:
        self.globals: set[str] = set()
        self.attributes: set[str] = set()
        # Used whole, and not only to take an attribute.
        self.passed_on: set[str] = set()
        self.imports: list[Import] = []
        self._opens = self._write_modes = 0
        self._scan(code)

    def blind(self) -> set[str]:
        """The names here that no fingerprint can follow. A file that is only written does no harm."""
        reads = {"open"} if self._opens > self._write_modes else set()
        return reads | (_BLIND_ATTRIBUTES & self.attributes) | ({"__builtins__"} & self.globals)

    def _scan(self, code: types.CodeType) -> None:
        steps = [step for step in dis.get_instructions(code) if step.opname not in ("EXTENDED_ARG", "NOP")]
        for place, step in enumerate(steps):
            if step.opname == "IMPORT_NAME":
                level, members = steps[place - 2].argval, steps[place - 1].argval
                self.imports.append(Import(step.argval, level, members or ()))
            elif step.opname.startswith("STORE_") and steps[place - 1].opname.startswith("IMPORT_"):
                self.imports[-1].variables.update(_names(step)[:1])
            if step.opname == "LOAD_CONST":
                if isinstance(step.argval, str) and re.fullmatch("[wax][bt]?", step.argval):
                    self._write_modes += 1
            elif step.opname == "IMPORT_FROM":
                self.attributes.add(step.argval)
            elif "LOAD_" in step.opname and step.opname != "LOAD_CLOSURE":
                names = _names(step)
                self._opens += "open" in names
                if step.opname in ("LOAD_GLOBAL", "LOAD_NAME", "LOAD_FROM_DICT_OR_GLOBALS"):
                    self.globals.update(names)
                elif step.opname in _ATTRIBUTE_LOADS:
                    self.attributes.update(names)
                following = steps[place + 1]
                selects = following.opname in _ATTRIBUTE_LOADS and not following.argval.startswith("__")
                self.passed_on.update(names[:-1] if selects else names)
        for constant in code.co_consts:
            if isinstance(constant, types.CodeType):
                self._scan(constant)


def _names(step: dis.Instruction) -> list[str]:
    """From Python 3.13 on, one instruction may name two variables."""
    values = step.argval if isinstance(step.argval, tuple) else (step.argval,)
    return [value for value in values if isinstance(value, str)]
