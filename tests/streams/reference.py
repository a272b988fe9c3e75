"""The map from a key to its stream, in Python's integers, and the calls that the tests of streams share."""

import numpy as np
from distributions import CASES

import lcgrand
from lcgrand._streams.methods import METHODS, parameters_of

WORD, HALF = 2**64 - 1, 2**32 - 1


def philox(counter, key):
    """Philox4x32-10, from the paper."""
    (a, b, c, d), (first, second) = counter, key
    for _ in range(10):
        (high0, low0), (high1, low1) = divmod(0xD2511F53 * a, 2**32), divmod(0xCD9E8D57 * c, 2**32)
        a, b, c, d = high1 ^ b ^ first, low1, high0 ^ d ^ second, low0
        first, second = (first + 0x9E3779B9) & HALF, (second + 0xBB67AE85) & HALF
    return a, b, c, d


def absorbed(x, word, kind):
    counter = [(x ^ word) >> shift & HALF for shift in (0, 32, 64, 96)]
    return sum(half << 32 * place for place, half in enumerate(philox(counter, (kind, 0))))


def numpy_generator(seed, *key):
    """NumPy's own generator, at the start of the key's stream."""
    low, high, c_low, c_high = np.random.SeedSequence(seed).generate_state(8, np.uint64)[4:].tolist()
    x = high << 64 | low
    for part in key:
        if isinstance(part, str):
            text = part.encode()
            for word in (
                len(text),
                *(int.from_bytes(text[i : i + 8], "little") for i in range(0, len(text), 8)),
            ):
                x = absorbed(x, word, 1)
        else:
            x = absorbed(x, part, 0)
    bits = np.random.PCG64DXSM()
    bits.state = bits.state | {"state": {"state": x, "inc": c_high << 64 | c_low | 1}}
    return np.random.Generator(bits)


def giving(word):
    """A stream whose first word is this one. SplitMix's output function is undone to find its state."""

    def unshifted(z, by):
        return z ^ z >> by ^ z >> 2 * by

    z = unshifted(word, 31) * pow(0x94D049BB133111EB, -1, 2**64) & WORD
    z = unshifted(unshifted(z, 27) * pow(0xBF58476D1CE4E5B9, -1, 2**64) & WORD, 30)
    step = 0x9E3779B97F4A7C15
    return lcgrand.Streams(lcgrand.LCG(z - step & WORD, a=1, c=step, m=2**64, output="splitmix"), stride=1)


def parameter_sets(name):
    """Valid parameters on both sides of the switches in a method's kernel."""
    defaults = tuple(each.default for each in parameters_of(name))
    return [
        (*given, *defaults[len(given) :])
        for given in (tuple(CASES[name].example.values()), *CASES[name].fits)
    ]


NAMES = list(METHODS)
FAMILIES = {
    "keyed": lambda: lcgrand.Streams(42),
    "strided": lambda: lcgrand.Streams(lcgrand.LCG.preset("openmc63", 1), stride=152_917),
}


def assert_same_bits(actual, expected):
    actual, expected = np.asarray(actual), np.asarray(expected)
    assert (actual.shape, actual.dtype) == (expected.shape, expected.dtype)
    bits = f"u{actual.itemsize}"
    np.testing.assert_array_equal(actual.view(bits), expected.view(bits))
