"""Stored pickles of the newer samplers load, and a seed gives them the values that it always has.

stored_samplers.json is only ever added to. Running this file adds the cases that it lacks. No case depends on
the last bits of NumPy's or SciPy's elementary functions.
"""

import base64
import hashlib
import json
import pickle
from pathlib import Path

import numpy as np
import pytest

from lcgrand import AdaptiveRejection, Copula, Discrete, Inversion

STORE = Path(__file__).with_name("stored_samplers.json")
PAIR, SPECTRUM = [[1, 0.6], [0.6, 1]], ([1, 3, 50, 1e4], [0.2, 5, 1e-3, 1e-9])
MARGINALS = [Inversion(table=([0, 1], [0, 2])), Discrete([1, 2, 3])]
#: name: (the sampler, more arguments of its sample)
CASES = {
    "log-log": (Inversion(table=SPECTRUM, interpolation="log-log", domain=(2, 900)), {}),
    "log-linear": (Inversion(table=SPECTRUM, interpolation="log-linear"), {}),
    "histogram2d": (Inversion(histogram=([[1, 0], [2, 3]], [0, 1, 3], [5, 6, 9]), density=True), {}),
    "logpmf": (Discrete(logpmf=np.negative, domain=(2000, 3000)), {}),
    "Gaussian copula": (Copula(PAIR, MARGINALS), {}),
    "t copula": (Copula(PAIR, MARGINALS, df=3.5), {}),
    "adaptive, straight": (AdaptiveRejection(np.negative, domain=([0, 5], np.inf)), {}),
    "adaptive, kinked": (AdaptiveRejection(np.minimum, domain=(-np.inf, 9)), {"args": ([0.3, -40],)}),
    "adaptive, curved": (AdaptiveRejection(np.sqrt, domain=(0, [70, 1e6])), {}),
}


def digest(sampler, name):
    values = sampler.sample((1000, 2), rng=1, **CASES[name][1])
    return hashlib.sha256(values.astype("<f8").tobytes()).hexdigest()[:16]


@pytest.mark.parametrize("name", CASES)
def test_values_and_pickles_are_kept(name):
    stored = json.loads(STORE.read_text())[name]
    assert digest(CASES[name][0], name) == stored["digest"]
    assert digest(pickle.loads(base64.b64decode(stored["pickle"])), name) == stored["digest"]


if __name__ == "__main__":
    store = json.loads(STORE.read_text()) if STORE.exists() else {}
    for name, (sampler, _) in CASES.items():
        text = base64.b64encode(pickle.dumps(sampler, protocol=4)).decode()
        store.setdefault(name, {"digest": digest(sampler, name), "pickle": text})
    STORE.write_text(json.dumps(store, indent=1) + "\n")
