"""Draw from a named distribution, to .npy, CSV or standard output.

The names and parameters are those of lcgrand.Generator's methods.

examples:
  lcgrand sample normal 10 2 -n 5
  lcgrand sample gamma shape=2.5 dtype=float32 -n 1e8 --seed 42 -o gamma.npy
  lcgrand sample multivariate_normal mean=0,0 'cov=1,0.8;0.8,1' -n 1000 -o pairs.csv
  lcgrand sample categorical weights=0,-1,-2,-3 log=true distinct=2
"""

import textwrap
from argparse import ArgumentParser, Namespace
from math import prod
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lcgrand.cli import _distributions, _generator
from lcgrand.cli._numbers import natural
from lcgrand.cli._output import open_output
from lcgrand.cli._progress import Progress

_BLOCK_VALUES = 2**16
_MAX_ROWS = 2**63 - 1  # The longest axis that NumPy can load.
_FORMATS = {".npy": "npy", ".csv": "csv", ".txt": "csv", "": "csv"}


def configure(parser: ArgumentParser) -> None:
    parser.epilog = textwrap.fill(f"distributions: {', '.join(_distributions.NAMES)}", 78)
    parser.add_argument("distribution", help="such as normal, gamma or poisson")
    parser.add_argument("parameters", nargs="*", default=[], help="values in order, or NAME=VALUE")
    parser.add_argument("-n", "--size", type=natural, default=10, help="how many rows (default: 10)")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="a .npy or .csv file (default: standard output)"
    )
    parser.add_argument("--format", choices=["csv", "npy"], help="default: by the file's name, else csv")
    _generator.add_mode(parser)
    _generator.add_options(parser, seed=None)


def run(arguments: Namespace) -> int:
    rows = arguments.size
    if rows > _MAX_ROWS:
        raise ValueError("-n must be below 2**63")
    as_npy = (arguments.format or _format_of(arguments.output)) == "npy"
    rng = _generator.build_in_mode(arguments)
    draw = _distributions.bind(rng, arguments.distribution, arguments.parameters)

    # One row comes first: it shows a bad parameter before anything is written, and gives the type and shape.
    first = draw(1)
    width = max(prod(first.shape[1:]), 1)
    block_rows = max(_BLOCK_VALUES // width, 1)
    encode = _npy_data if as_npy else _csv_lines
    least_size = rows * width * (first.itemsize if as_npy else len("0\n"))
    with (
        open_output(arguments.output, binary=as_npy, least_size=least_size) as file,
        Progress("rows", enabled=not file.isatty()) as progress,
    ):
        if as_npy:
            header = {"descr": first.dtype.str, "fortran_order": False, "shape": (rows, *first.shape[1:])}
            np.lib.format.write_array_header_1_0(file, header)
        file.write(encode(first) if rows else b"")
        for done in range(1, rows, block_rows):
            count = min(block_rows, rows - done)
            file.write(encode(draw(count)))
            progress(done + count, rows)
    return 0


def _format_of(name: str | None) -> str:
    suffix = Path(name or "").suffix.lower()
    if suffix not in _FORMATS:
        raise ValueError(f"cannot tell the format of {name!r}; end it in .npy or .csv, or give --format")
    return _FORMATS[suffix]


def _npy_data(block: NDArray[Any]) -> bytes:
    return block.tobytes()


def _csv_lines(block: NDArray[Any]) -> bytes:
    """Write each value with the fewest digits that read back to it exactly."""
    flat = block.ravel().view(np.uint8) if block.dtype == bool else block.ravel()  # as 0 and 1
    # Python's floats print faster than NumPy's, but would pad a float32 out to 17 digits.
    fields = map(str, flat if flat.dtype == np.float32 else flat.tolist())
    width = flat.size // len(block)
    lines = fields if width == 1 else map(",".join, zip(*[fields] * width, strict=True))
    return ("\n".join(lines) + "\n").encode("ascii")
