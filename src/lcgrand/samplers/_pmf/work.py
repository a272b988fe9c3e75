"""Measures how the work in one call of a scalar mass function grows with its argument.

``3**k / factorial(k)`` would never return from a huge Python integer, so the search has to stop early for
such a formula. A clock would make that place, and so the sampler, depend on the machine's speed and load.
Work is therefore counted: the lines of Python that a call runs, and the bytes that it holds at once, which
show long integers and arrays.
"""

from __future__ import annotations

import contextlib
import sys
import threading
import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from .._base.arrays import Floats, Integers

#: A call is costly if its lines or its bytes pass twice the usual number by this many,
_COSTLY = 2**11
#: and too costly to make in vain if they pass it by this many lines, or bytes.
_TOO_COSTLY = np.array([2.0**15, 2.0**16])
_TRACING = threading.RLock()  # tracemalloc has one switch and one peak for the whole process


class _EnoughLines(BaseException):
    """Ends a call that is being counted, since counting makes it slow."""


def _lines_and_bytes(function: Callable[[int], Any], k: int, most_lines: float) -> tuple[int, int]:
    lines = 0

    def count(*_: Any) -> Any:
        nonlocal lines
        lines += 1
        if lines > most_lines:
            raise _EnoughLines
        return count

    previous = sys.gettrace()
    tracemalloc.reset_peak()
    before = tracemalloc.get_traced_memory()[0]
    sys.settrace(count)
    try:
        with contextlib.suppress(Exception, _EnoughLines):  # the call that takes the value reports any fault
            function(k)
    finally:
        sys.settrace(previous)
    return lines, tracemalloc.get_traced_memory()[1] - before


@contextlib.contextmanager
def _tracing_memory() -> Iterator[None]:
    with _TRACING:
        was_tracing = tracemalloc.is_tracing()
        if not was_tracing:
            tracemalloc.start()
        try:
            yield
        finally:
            if not was_tracing:
                tracemalloc.stop()


class WorkMeter:
    """Compares the calls of each batch with those of the first."""

    def __init__(self, function: Callable[[int], Any]) -> None:
        self._function = function
        self._usual: Floats | None = None
        #: By how much each later batch passed twice the first one's work.
        self._excesses = [np.zeros(2)]

    @property
    def is_costly(self) -> bool:
        """Whether the work has grown, in two batches so that it is not by chance."""
        return sum(bool(excess.max() > _COSTLY) for excess in self._excesses) >= 2

    @property
    def is_too_costly(self) -> bool:
        return self.is_costly and bool((np.array(self._excesses) > _TOO_COSTLY).any())

    def measure(self, k: Integers) -> None:
        if self.is_too_costly or not len(k):
            return
        most = _TOO_COSTLY + (np.zeros(2) if self._usual is None else 2 * self._usual)
        calls, excessive = [], 0
        with _tracing_memory(), np.errstate(all="ignore"):
            for each in k.tolist():
                calls.append(_lines_and_bytes(self._function, each, float(most[0])))
                excessive += bool((calls[-1] > most).any())
                if excessive == 2:
                    break
        # The second largest, since any one call may import a module or enlarge a cache.
        work = np.sort(np.array(calls, np.float64), axis=0)[max(len(calls) - 2, 0)]
        if self._usual is None:
            self._usual = work
        else:
            self._excesses.append(work - 2 * self._usual)
