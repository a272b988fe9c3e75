"""Bit generators for the tests, and comparisons of their states."""

import copy
import ctypes
import functools
import itertools
import threading

import numpy as np

import lcgrand
from lcgrand import LCG
from lcgrand._common import core

LARGEST_UNIFORM = 1 - 2.0**-53

LCGS = {
    "default": lambda: LCG(20240229),
    "minstd": lambda: LCG.preset("minstd_rand0", 271828),
    "drand48": lambda: LCG.preset("drand48", 314159),
    "java": lambda: LCG.preset("java", 161803),
}
ENGINES = {**LCGS, "mt19937": lambda: np.random.MT19937(141421)}


def generator(engine="default", workers=1):
    return lcgrand.Generator(ENGINES[engine](), workers=workers)


def state(rng):
    """The state, in a form that == compares whole."""
    return repr(_listed(rng.bit_generator.state))


def _listed(value):
    if isinstance(value, dict):
        return {key: _listed(item) for key, item in value.items()}
    return value.tolist() if isinstance(value, np.ndarray) else value


def upcoming(rng, n):
    """The next n uniforms as NumPy's own Generator makes them, leaving `rng` where it is."""
    return np.random.Generator(copy.deepcopy(rng.bit_generator)).random(n)


def on_one_lane(call):
    """The result on the scalar back end, which decides every trial by its exact formula."""
    before = core.active()[0]
    core.activate("scalar")
    try:
        return call()
    finally:
        core.activate(before)


def assert_same_bits(actual, expected):
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert (actual.dtype, actual.shape) == (expected.dtype, expected.shape)
    if actual.tobytes() != expected.tobytes():
        np.testing.assert_array_equal(actual, expected)
        raise AssertionError("equal values, but other signs of zero or other NaNs")


_NextWord = ctypes.CFUNCTYPE(ctypes.c_uint32, ctypes.c_void_p)
_NextDouble = ctypes.CFUNCTYPE(ctypes.c_double, ctypes.c_void_p)
_new_capsule = ctypes.PYFUNCTYPE(ctypes.py_object, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_void_p)(
    ("PyCapsule_New", ctypes.pythonapi)
)
_CAPSULE_NAME = b"BitGenerator"


class _Bitgen(ctypes.Structure):
    """NumPy's bitgen_t."""

    _fields_ = (
        ("state", ctypes.c_void_p),
        ("next_uint64", ctypes.c_void_p),
        ("next_uint32", _NextWord),
        ("next_double", _NextDouble),
        ("next_raw", ctypes.c_void_p),
    )


class Scripted:
    """A bit generator that gives the listed uniforms, or 32-bit words, and then 1/2 for ever."""

    def __init__(self, uniforms=(), words=()):
        values = itertools.chain(np.ravel(uniforms).tolist(), itertools.repeat(0.5))
        words = itertools.chain(np.ravel(words).tolist(), itertools.repeat(2**31))
        self._bitgen = _Bitgen(
            next_double=_NextDouble(functools.partial(next, values)),
            next_uint32=_NextWord(functools.partial(next, words)),
        )
        self.capsule = _new_capsule(ctypes.addressof(self._bitgen), _CAPSULE_NAME, None)
        self.lock = threading.Lock()


def scripted(uniforms):
    return lcgrand.Generator(Scripted(uniforms))
