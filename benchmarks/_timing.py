"""Timing on a noisy machine: contenders take turns, so that each meets the same noise."""

import platform
import statistics
import timeit
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path

import numpy as np

import lcgrand

Call = Callable[[], object]
Context = Callable[[], AbstractContextManager[object]]
TURN = 0.005  # seconds: long beside the time that a CPU takes to change its clock for wide vectors


def _calls_in_a_turn(timer: timeit.Timer) -> int:
    return 1 if timer.timeit(1) > 10 * TURN else max(1, int(TURN / min(timer.repeat(3, 1))))


def interleaved(calls: Sequence[Call], rounds: int = 15, contexts: Sequence[Context] = ()) -> list[float]:
    """The median seconds for one call of each. A call runs inside its context, whose cost is not timed."""
    contenders = list(zip(map(timeit.Timer, calls), contexts or [nullcontext] * len(calls), strict=True))
    repeats = []
    for timer, context in contenders:
        with context():
            repeats.append(_calls_in_a_turn(timer))
    turns: list[list[float]] = [[] for _ in calls]
    for _ in range(rounds):
        for (timer, context), count, times in zip(contenders, repeats, turns, strict=True):
            with context():
                times.append(timer.timeit(count) / count)
    return [statistics.median(times) for times in turns]


def machine() -> str:
    info = Path("/proc/cpuinfo")
    pairs = (line.partition(":") for line in (info.read_text() if info.exists() else "").splitlines())
    facts = {key.strip(): value.strip() for key, _, value in pairs}
    cpu = facts.get("model name") or platform.processor() or platform.machine()
    if "cpu family" in facts:
        cpu += f" (family {facts['cpu family']}, model {facts['model']})"
    return f"{cpu}; back end {lcgrand.simd_backend()}; NumPy {np.__version__}"
