"""The table that says which calls ran lcgrand's code."""

from typing import TypeAlias

from .. import _legacy
from .._generator.numpy_mode import generator

#: For a class and a method: the calls and values that ran lcgrand's code, then those that ran NumPy's.
Tallies: TypeAlias = dict[tuple[str, str], tuple[int, int, int, int]]

_HEADINGS = ["method", "lcgrand calls", "lcgrand values", "NumPy calls", "NumPy values"]


def report(before: Tallies, after: Tallies) -> str:
    """The calls between two readings of the tallies, and the kernels that are not in use."""
    return "\n".join([*_table(before, after), *_failed_checks()])


def _table(before: Tallies, after: Tallies) -> list[str]:
    counts = {}
    for (owner, method), totals in after.items():
        earlier = before.get((owner, method), (0, 0, 0, 0))
        if totals != earlier:
            name = f"{owner.removeprefix('NumPy')}.{method}"  # as the program knows it
            counts[name] = [now - then for now, then in zip(totals, earlier, strict=True)]
    if not counts:
        return ["No call in this process reached lcgrand."]
    most_values_first = sorted(counts, key=lambda name: (-counts[name][1] - counts[name][3], name))
    rows = [_HEADINGS, *([name, *(f"{count:,}" for count in counts[name])] for name in most_values_first)]
    name_width, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return ["  ".join([name.ljust(name_width), *map(str.rjust, cells, widths)]) for name, *cells in rows]


def _failed_checks() -> list[str]:
    lines = []
    for owner, verdicts in ("Generator", generator.VERDICTS), ("RandomState", _legacy.VERDICTS):
        failed = sorted(check for check, verdict in verdicts.copy().items() if not verdict)
        if failed:
            lines.append(f"These kernels of {owner} differed from NumPy and gave way: {', '.join(failed)}.")
    return lines
