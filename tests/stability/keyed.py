"""Digests of keyed streams. `python -m stability.keyed`, in tests, records any that are missing."""

import json
from pathlib import Path

import numpy as np
from stability.streams import digest
from streams.reference import FAMILIES, NAMES, parameter_sets

RECORD = Path(__file__).with_name("keyed_digests.json")
IDS = np.arange(301)


def digests():
    found = {}
    for family, make in FAMILIES.items():
        batch = make()[IDS]
        found[f"{family} integers"] = digest(
            batch.integers(1000, size=2), batch.integers(-(2**62), 2**62 + 1)
        )
        found[f"{family} categorical"] = digest(batch.categorical([1, 0, 2, 5]))
        found[f"{family} spawn"] = digest(make().generator(3).spawn(2)[1].random(9))
    streams = FAMILIES["keyed"]()
    found["keys"] = digest(
        *(streams[key].random(2) for key in [(), "", ("décès à domicile", 2**64 - 1, IDS, "x")])
    )
    for name in NAMES:
        for params in parameter_sets(name)[:4]:
            found[f"{name}{tuple(map(float, params))}"] = digest(getattr(streams[IDS], name)(*params, size=3))
    return found


if __name__ == "__main__":
    RECORD.write_text(json.dumps(digests() | json.loads(RECORD.read_text()), indent=1) + "\n")
