"""What several test files need."""

import os
import signal
from pathlib import Path

import pytest

# A background job starts with SIGINT ignored, and the tests of Ctrl-C would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def command() -> Path:
    """The `combimat` command of this checkout."""
    path = Path(os.environ.get("COMBIMAT_COMMAND", Path(__file__).parents[3] / "target/debug/combimat"))
    assert path.is_file(), f"{path} is missing: run `cargo build -p combimat`"
    return path
