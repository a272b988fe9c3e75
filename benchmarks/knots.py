"""Prints the time and memory of set-up for each knot of a table: python -m benchmarks.knots [KNOTS...]."""

import sys
import timeit
import tracemalloc

import numpy as np

from lcgrand import Inversion

from ._timing import machine


def measure(form: str, knots: int) -> tuple[float, int, int]:
    """The least seconds of three set-ups, and the bytes that one holds at its peak and at its end."""
    rng = np.random.default_rng(1)
    x, heights = np.cumsum(0.5 + rng.random(knots)), rng.random(knots)
    arguments = (
        {"table": (x, heights)} if form == "table" else {"histogram": (heights[1:], x), "density": False}
    )
    seconds = min(timeit.repeat(lambda: Inversion(**arguments), number=1, repeat=3))
    tracemalloc.start()
    sampler = Inversion(**arguments)
    kept, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    del sampler
    return seconds, peak, kept


def main() -> None:
    print(machine(), end="\n\n")
    print("| Form | Knots | ns a knot | Peak bytes a knot | Kept bytes a knot |\n|---|--:|--:|--:|--:|")
    for form in "table", "histogram":
        for knots in map(int, sys.argv[1:] or (10**6, 10**7)):
            seconds, peak, kept = measure(form, knots)
            each = [f"{amount / knots:.0f}" for amount in (seconds * 1e9, peak, kept)]
            print("|", " | ".join([f"`{form}=`", f"{knots:,}", *each]), "|")


if __name__ == "__main__":
    main()
