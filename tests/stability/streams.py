"""Digests of what each engine and method gives. `python -m stability.streams`, in tests, records them."""

import functools
import hashlib
import itertools
import json
from pathlib import Path

import numpy as np
from distributions import CASES

import lcgrand
from lcgrand import LCG
from lcgrand.presets import PRESETS

RECORD = Path(__file__).with_name("digests.json")
SIZE = 3001

ENGINES = {name: functools.partial(LCG.preset, name) for name in PRESETS} | {
    "default": LCG,
    "mod 10**10": functools.partial(LCG, a=3141592621, c=1, m=10**10),
    "mod 2**61 - 1": functools.partial(LCG, a=2307085864, m=2**61 - 1),
    "mod 2**96": functools.partial(LCG, a=4189216101, c=1, m=2**96),
    "mod 2**127 - 1": functools.partial(LCG, a=6364136223846793005, m=2**127 - 1),
}


def digest(*arrays):
    data = b"".join(array.astype(array.dtype.newbyteorder("<")).tobytes() for array in arrays)
    return hashlib.sha256(data).hexdigest()[:16]


def of_engine(make):
    """Raw output, doubles and words, from an integer seed and a hashed one, then of a child and a jump."""
    arrays = []
    for engine in (make(12345), make([1, 2]), make(1).spawn(2)[1], make(1).jumped(2)):
        rng = lcgrand.Generator(engine)
        arrays += [engine.random_raw(99), rng.random(SIZE), rng.integers(2**64, size=99, dtype=np.uint64)]
        arrays += [rng.integers(2**32, size=99, dtype=np.uint32)]
    return digest(*arrays)


def digests():
    found = {name: of_engine(make) for name, make in ENGINES.items()}
    for name, case in CASES.items():
        for args in case.digests:
            found[f"{name}{args}"] = digest(getattr(lcgrand.default_rng(1), name)(*args, size=SIZE))
    for method in ("inversion", "polar"):
        found[f"normal by {method}"] = digest(lcgrand.default_rng(1).standard_normal(SIZE, method=method))
    for name, case in CASES.items():
        for args in (
            case.digests or case.fits[:2] or [tuple(case.example.values())] * (name != "multivariate_normal")
        ):
            found[f"fast {name}{args}"] = digest(
                getattr(lcgrand.default_rng(1, mode="fast"), name)(*args, size=SIZE)
            )
    for mode in "precise", "fast":
        for kinds, log, distinct in itertools.product((16, 100), (False, True), (None, 3)):
            rng = lcgrand.default_rng(1, mode=mode)
            picks = rng.categorical(np.arange(kinds) / 8, SIZE, log=log, distinct=distinct)
            found[f"{mode} categorical of {kinds}, {log=}, {distinct=}"] = digest(picks)
    return found


if __name__ == "__main__":
    in_order = json.loads(RECORD.read_text()) | digests()  # so that the diff shows only what has changed
    RECORD.write_text(json.dumps(in_order, indent=1) + "\n")
