"""A NumPyRandomState beside NumPy's own RandomState, on copies of one bit generator."""

import collections
import copy

import numpy as np
from numpy_mode.twins import described, outcome

from lcgrand._legacy.numpy_state import VERDICTS, following


def state(random_state):
    whole = random_state.get_state(legacy=False)
    return {key: described(item) for key, item in (whole | {"state": None} | whole["state"]).items()}


class Twins:
    """Every kernel is trusted, so that a fault cannot hide by failing its check on first use."""

    def __init__(self, bit_generator):
        self.numpys = np.random.RandomState(copy.deepcopy(bit_generator))
        verdict = VERDICTS["uniform"] or True  # it says whether this NumPy fuses its multiply-adds
        self.ours = following(bit_generator, collections.defaultdict(lambda: verdict))

    def check(self, call, note=None):
        same = outcome(self.ours, call, state) == outcome(self.numpys, call, state)
        assert same, note  # too long for pytest to explain

    def call(self, name, *args, **options):
        self.check(lambda each: getattr(each, name)(*args, **options), (name, args, options))


def _untempered(output):
    """The twister's word that gives this output. Each step's repeats undo it for more and more bits."""
    word = np.asarray(output, np.uint32)
    for shift, mask in (-18, 0xFFFFFFFF), (15, 0xEFC60000), (7, 0x9D2C5680), (-11, 0xFFFFFFFF):
        target = word
        for _ in range(5):
            moved = word << np.uint32(shift) if shift > 0 else word >> np.uint32(-shift)
            word = target ^ (moved & np.uint32(mask))
    return word


def twister_giving(outputs):
    """An MT19937 whose next outputs are these, of which there may be up to 624."""
    twister = np.random.MT19937(len(outputs))
    key = twister.state["state"]["key"]
    key[624 - len(outputs) :] = _untempered(outputs)
    twister.state = {"bit_generator": "MT19937", "state": {"key": key, "pos": 624 - len(outputs)}}
    return twister


def twister_giving_uniforms(uniforms):
    """The same for up to 312 uniforms, each rounded down to a multiple of 2**-53."""
    steps = (np.asarray(uniforms, float) * 2.0**53).astype(np.int64)
    return twister_giving(np.stack([steps >> 26 << 5, (steps & (2**26 - 1)) << 6], axis=1).ravel())
