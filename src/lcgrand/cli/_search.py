"""Search for good multipliers.

examples:
  lcgrand search -m 2^31-1
  lcgrand search -m 2^128 --bits 64 --trials 1e6
"""

import json
from argparse import ArgumentParser, Namespace

from lcgrand._common.integers import readable
from lcgrand.analysis import SpectralTest, find_multipliers
from lcgrand.cli._numbers import integer
from lcgrand.cli._progress import Progress

_OPTIONS = ("c", "count", "trials", "bits", "max_dimension", "seed")
_FIELDS = ("a", "c", "m", "min_score", "scores", "nu_squared")


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-m", type=integer, required=True, help="modulus")
    parser.add_argument("-c", type=integer, help="increment (default: 1 where that allows period m, else 0)")
    parser.add_argument("-n", "--count", type=integer, help="how many to list (default: 5)")
    parser.add_argument("--trials", type=integer, help="how many candidates to try (default: 10000)")
    parser.add_argument("--bits", type=integer, help="only multipliers below 2**BITS")
    parser.add_argument("--max-dimension", type=integer, metavar="T", help="score t = 2..T (default: 8)")
    parser.add_argument("-s", "--seed", type=integer, help="picks the candidates (default: 0)")
    parser.add_argument("--json", action="store_true", help="print JSON")


def run(arguments: Namespace) -> int:
    options = {name: value for name in _OPTIONS if (value := getattr(arguments, name)) is not None}
    with Progress("candidates") as progress:
        results = find_multipliers(arguments.m, progress=progress, **options)
    if arguments.json:
        print(json.dumps([{key: getattr(result, key) for key in _FIELDS} for result in results], indent=2))
    else:
        _print_table(results)
    return 0


def _print_table(results: list[SpectralTest]) -> None:
    best = results[0]
    width = max(len(str(result.a)) for result in results)
    print(f"Spectral scores for m = {readable(best.m)}, c = {best.c}")
    print(f"{'a':>{width}}  lowest ", *(f"  t={t}" for t in best.scores))
    for result in results:
        print(f"{result.a:>{width}}  {result.min_score:.4f} ", *(f"{s:.3f}" for s in result.scores.values()))
