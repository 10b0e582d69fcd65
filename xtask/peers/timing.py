"""How a peer's script times itself and reports to `cargo xtask bench`."""

import json
import time
from collections.abc import Callable
from typing import TypeVar

T = TypeVar("T")


def once(work: Callable[[], T]) -> tuple[float, T]:
    """The seconds that one call takes, and its result."""
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def best(work: Callable[[], T], seconds: float = 0.3) -> tuple[float, T]:
    """The seconds for one call in the quickest batch of calls within about `seconds`, and its result."""
    deadline = time.perf_counter() + seconds
    least, result = once(work)
    calls = 1
    while time.perf_counter() < deadline:
        start = time.perf_counter()
        for _ in range(calls):
            work()
        batch = time.perf_counter() - start
        least = min(least, batch / calls)
        if batch < seconds / 30:
            calls *= 2
    return least, result


def report(name: str, seconds: float, answer: object) -> None:
    """Print one measurement. The answer must have a JSON form; an integer past 64 bits goes as a string."""
    print(json.dumps({"name": name, "seconds": seconds, "answer": answer}), flush=True)
