"""The job array of docs/distributed.md, with the variables that Slurm would set."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

PAGE = Path(__file__).parents[3] / "docs/distributed.md"


def block(language: str) -> str:
    (text,) = re.findall(rf"^```{language}\n(.*?)^```$", PAGE.read_text(encoding="utf-8"), re.DOTALL | re.M)
    return text


@pytest.mark.skipif(os.name != "posix", reason="Slurm's scripts are for sh")
def test_an_array_that_is_submitted_twice(command: Path, tmp_path: Path) -> None:
    listing = ["tori", "list", "4", "5"]
    path = f"{command.parent}{os.pathsep}{os.environ['PATH']}"
    add_up = [sys.executable, "-c", block("python"), tmp_path / "out", "5"]

    def submit(tasks: range) -> None:
        for task in tasks:
            variables = {"PATH": path, "SLURM_ARRAY_TASK_ID": str(task), "SLURM_CPUS_PER_TASK": "2"}
            script = ["sh", "-c", block("sh"), "digest.sbatch", "out", "5", *listing]
            subprocess.run(script, cwd=tmp_path, env=variables, check=True)

    submit(range(0, 5, 2))
    assert b"1-of-5.json" in subprocess.run(add_up, capture_output=True).stderr
    kept = (tmp_path / "out/2-of-5.json").stat().st_mtime_ns
    submit(range(5))
    assert (tmp_path / "out/2-of-5.json").stat().st_mtime_ns == kept
    whole = subprocess.check_output([command, *listing, "--digest"], text=True)
    assert subprocess.check_output(add_up, text=True).split() == whole.split()
    assert whole.split()[:2] == ["count", "52488"]
