"""List the historic generators."""

import json
from argparse import ArgumentParser, Namespace

from lcgrand._common.integers import readable
from lcgrand.presets import PRESETS

_FIELDS = ("name", "a", "c", "m", "output", "raw_bits", "origin")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: Namespace) -> int:
    if arguments.json:
        print(json.dumps([{key: getattr(row, key) for key in _FIELDS} for row in PRESETS.values()], indent=2))
        return 0
    width = max(map(len, PRESETS)) + 2
    for row in PRESETS.values():
        increment = "from the seed" if row.c is None else row.c
        print(f"{row.name:<{width}}{row.origin}")
        mix = "" if row.output == "plain" else f", {row.output} output"
        print(f"{'':<{width}}a = {row.a}, c = {increment}, m = {readable(row.m)}{mix}")
    return 0
