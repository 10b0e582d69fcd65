"""Fills fuzz/corpus/ from the worked examples and the string literals of the tests."""

import hashlib
import re
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SOURCES = {
    "grid": ["notation", "boolmat", "input/grid"],
    "gap": ["boolmat"],
    "files": ["boolmat"],
    "wif": ["tori"],
    "partitions": ["partitions"],
    "bpm": ["bpm"],
    "bandgroup": ["bandgroup"],
    "diagonal": ["diagonal"],
}
LITERAL = re.compile(r'r#"(.*?)"#|r"([^"]*)"|"((?:[^"\\]|\\.)*)"', re.DOTALL)


def seeds(crate: str) -> set[bytes]:
    fixtures = [path for path in (ROOT / "fixtures" / crate).rglob("*") if path.is_file()]
    # In a file of several samples, a line "@@ NAME" starts each.
    found = {sample for path in fixtures for sample in re.split(rb"\n@@ .*\n", path.read_bytes())}
    for path in [*(ROOT / "crates" / crate / "tests").rglob("*.rs"), *ROOT.glob(f"fixtures/{crate}/*.toml")]:
        for hashed, raw, plain in LITERAL.findall(path.read_text()):
            plain = plain.replace("\\n", "\n").replace('\\"', '"').replace("\\\\", "\\")
            found.add((hashed or raw or plain).encode())
    return {seed for seed in found if len(seed) <= 2000}


for target, crates in SOURCES.items():
    corpus = ROOT / "fuzz" / "corpus" / target
    corpus.mkdir(parents=True, exist_ok=True)
    for seed in set().union(*map(seeds, crates)):
        (corpus / hashlib.sha1(seed).hexdigest()).write_bytes(seed)
