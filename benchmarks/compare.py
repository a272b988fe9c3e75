"""Prints lcgrand beside its peers, all timed in turns in one run: python -m benchmarks.compare."""

import argparse
import importlib
import os
import re
import statistics
from collections.abc import Iterable
from contextlib import nullcontext

import numpy as np

import lcgrand

from . import _fast_mode_jobs, _legacy_jobs, _programs, _sweep, _workloads
from . import _generator_jobs as jobs
from ._timing import Call, interleaved, machine

PAIRS = {
    "numpy-mode": ("The numpy mode", "_numpy_mode_jobs"),
    "small-calls": ("Small calls", "_small_call_jobs"),
    "distributions": ("Distributions that NumPy lacks", "_distribution_jobs"),
    "vectors": ("Categories, directions and matrices", "_row_jobs"),
    "samplers": ("Samplers", "_sampler_jobs"),
    "simulations": ("Simulations", "_simulations"),
    "streams": ("Keyed streams", "_stream_jobs"),
    "engines": ("Engines and threads", "_engine_jobs"),
}


def _row(cells: Iterable[str]) -> None:
    first, *others = (cell.replace("**", r"\*\*") for cell in cells)
    print(f"| {first:<30} |", *(f"{cell:>11} |" for cell in others), flush=True)


def _head(title: str, *columns: str) -> None:
    print()
    _row([title, *columns])
    _row(["---", *["---:"] * len(columns)])


def _figure(x: float | None) -> str:
    """Two significant digits, since a figure moves by a quarter between runs."""
    if x is None:
        return ""
    rounded = float(f"{x:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def _best_times(groups: list[list[Call]], size: int, rounds: int | None) -> list[float | None]:
    """For each library, the time of its best set-up."""
    calls = [call for group in groups for call in group]
    times = iter(interleaved(calls, rounds or (3 if size > 10**6 else 15)))
    return [min((next(times) for _ in group), default=None) for group in groups]


def generator_table(mode: str, sizes: list[int], only: str, rounds: int | None, peers: bool) -> None:
    """At the first size, nanoseconds a value and each peer's time over ours. At the others, NumPy's alone."""
    names = ["NumPy", *jobs.PEERS] if peers else ["NumPy"]
    others = [f"NumPy, {f'{size:,} values' if size else 'a single draw'}" for size in sizes[1:]]
    _head(f"The {mode} mode", "ns a value", *(f"Speed-up over {name}" for name in names + others))
    typical = []
    for name, job in (_fast_mode_jobs if mode == "fast" else jobs).JOBS.items():
        if not re.search(only, name):
            continue
        figures = []
        for size in sizes:
            groups = [[jobs.ours(job, size or None, mode)], [jobs.numpy(job, size or None)]]
            if peers and not figures:
                groups += [peer(job, size or None) for peer in jobs.PEERS.values()]
            ours, *theirs = _best_times(groups, size, rounds)
            figures += [ours * 1e9 / (size or 1)] * (not figures) + [time and time / ours for time in theirs]
        _row([name, *map(_figure, figures)])
        if job.typical:
            typical.append(figures[1:])
    columns = ([ratio for ratio in column if ratio] for column in zip(*typical, strict=True))
    _row(["geometric mean", "", *(_figure(statistics.geometric_mean(c) if c else None) for c in columns)])


def pair_table(table: str, only: str, rounds: int) -> None:
    title, module = PAIRS[table]
    _head(title, "ms", "Speed-up", "Over")
    for name, set_up in importlib.import_module(f".{module}", __package__).JOBS.items():
        if re.search(only, name):
            *calls, peer = set_up()
            ours, theirs = interleaved(calls, rounds)
            _row([name.removeprefix("numpy mode: "), _figure(ours * 1e3), _figure(theirs / ours), peer])


def program_table(only: str, rounds: int) -> None:
    """Milliseconds on NumPy, then NumPy's time over that of each mode."""
    _head("Whole programs", "ms on NumPy", *(f"Speed-up in the {mode} mode" for mode in _programs.MODES))
    rows = []
    for name in _programs.PROGRAMS:
        if re.search(only, name):
            numpy, *modes = interleaved([_programs.job(name, user) for user in _programs.GENERATORS], rounds)
            rows.append([numpy / time for time in modes])
            _row([name, *map(_figure, [numpy * 1e3, *rows[-1]])])
    _row(["geometric mean", "", *(_figure(statistics.geometric_mean(c)) for c in zip(*rows, strict=True))])


def legacy_tables(only: str, rounds: int) -> None:
    """NumPy's time over that of the patched function, at each size."""

    def speed_up(job: _legacy_jobs.Job, size: int | None) -> str:
        ours, theirs = interleaved(_legacy_jobs.pair(job, size), rounds)
        return _figure(theirs / ours)

    sizes = _legacy_jobs.SIZES
    columns = [f"Speed-up, {size:,} values" if size else "Speed-up, a single draw" for size in sizes]
    for title, chosen in ("Patched np.random", _legacy_jobs.MAIN), ("Its other calls", _legacy_jobs.OTHERS):
        _head(title, *columns)
        for name, job in chosen.items():
            if re.search(only, name):
                _row([name, *(speed_up(job, size) for size in sizes)])
        if chosen is _legacy_jobs.MAIN and re.search(only, "RandomState(seed)"):
            _row(["RandomState(seed)", *("" if n else speed_up(_legacy_jobs.SEEDING, n) for n in sizes)])


def workload_tables(only: str, rounds: int) -> None:
    """Milliseconds on NumPy, then that time over the time under the patch."""
    for title, mostly_drawing in ("Workloads that mostly draw", True), ("Other workloads", False):
        _head(title, "ms on NumPy", "Speed-up under the patch")
        ratios = []
        for name in _workloads.WORKLOADS:
            if (name in _workloads.MOSTLY_DRAWING) == mostly_drawing and re.search(only, name):
                call = _workloads.job(name)
                numpy, ours = interleaved([call, call], rounds, [nullcontext, lcgrand.patch_numpy])
                ratios.append(numpy / ours)
                _row([name, _figure(numpy * 1e3), _figure(ratios[-1])])
        _row(["geometric mean", "", _figure(statistics.geometric_mean(ratios) if ratios else None)])


def sweep_table(only: str, size: int, rounds: int) -> None:
    """For each distribution and regime, nanoseconds a value on NumPy, then each mode's speed-up."""
    _head("Every distribution", "ns on NumPy", *(f"Speed-up in the {mode} mode" for mode in _programs.MODES))
    rows = []
    for name, case in _sweep.CASES.items():
        if re.search(only, name):
            rngs = [
                np.random.default_rng(1),
                *(lcgrand.default_rng(1, mode=mode) for mode in _programs.MODES),
            ]
            numpy, *modes = interleaved([case.bound(rng, size) for rng in rngs], rounds)
            rows.append([numpy / time for time in modes])
            _row([name, *map(_figure, [numpy * 1e9 / size, *rows[-1]])])
    for title, summary in ("geometric mean", statistics.geometric_mean), ("slowest call", min):
        _row([title, "", *(_figure(summary(column)) for column in zip(*rows, strict=True))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    tables = ["programs", "fast", "precise", "sweep", *PAIRS, "legacy", "workloads"]
    parser.add_argument("--tables", nargs="+", choices=tables, default=tables)
    sizes = "0 is a single draw; only the first is timed on every peer"
    parser.add_argument("--sizes", nargs="+", type=int, default=[65536, 0, 100, 10**7], help=sizes)
    parser.add_argument("--only", default="", help="a regular expression for the jobs' names")
    parser.add_argument("--rounds", type=int, help="turns for each contender (15, or 3 above 10**6 values)")
    parser.add_argument("--numpy-only", action="store_true", help="leave out every peer but NumPy")
    options = parser.parse_args()
    if lcgrand.simd_backend() == "avx2":  # MKL reads this when it is first imported
        os.environ.setdefault("MKL_ENABLE_INSTRUCTIONS", "AVX2")
    # After this, the C library keeps freed arrays for reuse, as it would have after any earlier table.
    np.empty(3 * 10**6)
    print(machine())
    print("A speed-up is a peer's time over lcgrand's. A blank is a peer that is absent or lacks the method.")
    for table in options.tables:
        if table == "programs":
            program_table(options.only, options.rounds or 7)
        elif table == "legacy":
            legacy_tables(options.only, options.rounds or 9)
        elif table == "workloads":
            workload_tables(options.only, options.rounds or 15)
        elif table == "sweep":
            sweep_table(options.only, options.sizes[0] or 65536, options.rounds or 7)
        elif table in PAIRS:
            pair_table(table, options.only, options.rounds or 15)
        else:
            generator_table(table, options.sizes, options.only, options.rounds, not options.numpy_only)
    if code := jobs.mkl_code():
        print(f"\nMKL ran its {code} code.")


if __name__ == "__main__":
    main()
