"""Reads WIF files with dtx_to_wif and with pyweaving, and reports the drawdowns that each finds."""

import sys
from pathlib import Path

import dtx_to_wif
from pyweaving.wif import WIFReader

import timing


def by_dtx_to_wif(path: Path) -> list[str]:
    with path.open() as file:
        draft = dtx_to_wif.read_wif(file)

    def row(pick: int) -> str:
        treadled = (draft.tieup.get(treadle, set()) for treadle in draft.treadling.get(pick, ()))
        moved = draft.liftplan.get(pick, set()).union(*treadled)
        ends = (draft.threading.get(end + 1, set()) for end in range(draft.warp.threads))
        return "".join("01"[bool(shafts & moved) == draft.is_rising_shed] for shafts in ends)

    return [row(pick + 1) for pick in range(draft.weft.threads)]


def by_pyweaving(path: Path) -> list[str]:
    draft = WIFReader(path).read()
    columns = [
        ["01"[top is end] for top in tops]
        for end, tops in zip(draft.warp, draft.compute_drawdown(), strict=True)
    ]
    return ["".join(row) for row in zip(*columns, strict=True)]


paths = [Path(argument) for argument in sys.argv[1:]]
timing.report("dtx_to_wif", *timing.once(lambda: [by_dtx_to_wif(path) for path in paths]))
timing.report("pyweaving", *timing.once(lambda: [by_pyweaving(path) for path in paths]))
