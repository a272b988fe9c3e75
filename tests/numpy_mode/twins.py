"""A NumPyGenerator beside NumPy's own Generator, on copies of one bit generator."""

import collections
import copy
import warnings

import numpy as np
from generator.streams import state

from lcgrand import NumPyGenerator
from lcgrand._generator.numpy_mode.generator import following


def described(value):
    """All that a caller can see of a result, in a form that == compares."""
    if isinstance(value, np.ndarray):
        content = value.tolist() if value.dtype.hasobject else value.tobytes()
        layout = value.flags.c_contiguous, value.flags.f_contiguous, value.flags.writeable
        return type(value), value.dtype, value.dtype.char, value.shape, layout, content
    if isinstance(value, float | np.generic):
        return type(value), np.asarray(value).tobytes()
    return type(value), value


def outcome(rng, call, state=state):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            result = described(call(rng))
        except Exception as error:
            result = type(error), str(error)
    return result, {str(warning.message) for warning in caught}, state(rng)


class Twins:
    """With `cls` left out, every kernel is trusted: a fault cannot hide by failing its check on first use."""

    def __init__(self, bit_generator, cls=None):
        self.numpys = np.random.Generator(copy.deepcopy(bit_generator))
        self.ours = (
            cls(bit_generator) if cls else following(bit_generator, collections.defaultdict(lambda: True))
        )
        assert cls or type(self.ours) is NumPyGenerator

    def check(self, call, note=None):
        same = outcome(self.ours, call) == outcome(self.numpys, call)  # too long for pytest to explain
        assert same, note

    def call(self, name, *args, **options):
        self.check(lambda rng: getattr(rng, name)(*args, **options), (name, args, options))
