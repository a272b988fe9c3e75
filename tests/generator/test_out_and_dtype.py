"""Every continuous method takes `dtype` and `out`."""

import inspect

import numpy as np
import pytest
from distributions import CASES
from generator.kernels import each_kernel
from generator.streams import LARGEST_UNIFORM, assert_same_bits, generator, scripted, state

each_continuous = each_kernel(lambda kernel: not kernel.discrete and kernel.method != "random")


def takes_out(name):
    try:
        return "out" in inspect.signature(getattr(generator(), name)).parameters
    except ValueError:  # an old NumPy's own methods have no signatures
        return False


WITHOUT_FORMULAS = [name for name, case in CASES.items() if not case.formulas]
OTHERS = {name: CASES[name].example.values() for name in WITHOUT_FORMULAS if takes_out(name)}


def assert_rounded(single, double):
    """To the nearest float32, or the next one if the nearest is outside the support."""
    assert single.dtype == np.float32
    assert (abs(single - double) <= np.spacing(abs(single))).all()
    assert (single == double.astype(np.float32)).mean() > 0.99


def assert_fills_only_out(draw, expected):
    padded = np.full(expected.size + 128, -7, expected.dtype)
    out = padded[63 : 63 + expected.size].reshape(expected.shape)
    assert draw(out=out, dtype=expected.dtype) is out
    assert_same_bits(out, expected)
    assert (np.delete(padded, slice(63, 63 + expected.size)) == -7).all()


@each_continuous
def test_kernel(kernel, backend):
    doubles, singles = generator(), generator()
    double, single = kernel.draw(doubles, 2111), kernel.draw(singles, 2111, dtype=np.float32)
    assert_rounded(single, double)
    assert state(singles) == state(doubles)
    for size in (1, 41, 1025, 2111):
        for expected in (double[:size], single[:size]):
            assert_fills_only_out(lambda **keywords: kernel.draw(generator(), **keywords), expected)
    scalar = kernel.draw(generator(), dtype=np.float32)
    assert type(scalar) is float and scalar == single[0]


@pytest.mark.parametrize("method", OTHERS)
@pytest.mark.parametrize("size", [(), (5,), (3, 7001)])
def test_other_method(method, size):
    def draw(**keywords):
        return getattr(generator(), method)(*OTHERS[method], **keywords)

    double, single = draw(size=size), draw(size=size, dtype=np.float32)
    assert_rounded(single, double)
    assert_fills_only_out(draw, double)
    assert_fills_only_out(draw, single)


@pytest.mark.parametrize("method", OTHERS)
@pytest.mark.parametrize(
    ("keywords", "error"),
    [
        ({"out": np.empty((4, 3), np.float32)}, TypeError),
        ({"out": np.empty((4, 6))[:, ::2]}, ValueError),
        ({"out": np.empty((4, 3)), "size": 5}, ValueError),
        ({"out": [0.0] * 3}, TypeError),
        ({"dtype": int}, TypeError),
    ],
)
def test_other_method_refuses_before_drawing(method, keywords, error):
    rng = generator()
    with pytest.raises(error, match=r"out|dtype"):
        getattr(rng, method)(*OTHERS[method], **keywords)
    assert state(rng) == state(generator())


@pytest.mark.parametrize("method", ["normal", "gamma", "laplace"])
@pytest.mark.parametrize("start", [0, 1, 2])
def test_out_may_overlap_a_parameter(method, start):
    values = np.linspace(1, 9, 3002)
    given, out = values[1:-1], values[start : start + 3000]
    expected = getattr(generator(), method)(given, 2.0)
    assert_same_bits(getattr(generator(), method)(given, 2.0, out=out), expected)


def test_float32_keeps_within_bounds_that_it_cannot_represent(backend):
    ends = [0.0, LARGEST_UNIFORM] * 10
    for low in (0.7, [0.7] * 20):
        for method, params in (
            ("uniform", (low, 1.1)),
            ("triangular", (low, 1, 1.1)),
            ("truncated_normal", (low, 1.1)),
        ):
            values = getattr(scripted(ends), method)(*params, size=20, dtype=np.float32).astype(float)
            assert 0.7 <= values.min() < 0.7001 and 1.0999 < values.max() <= 1.1


def test_float32_neither_overflows_nor_underflows(backend):
    rng = generator()
    assert np.isfinite(rng.normal(0, 1e100, 100, dtype=np.float32)).all()
    assert (rng.exponential(1e-100, 100, dtype=np.float32) > 0).all()
    assert (scripted([LARGEST_UNIFORM] * 20).uniform(0, 1, 20, dtype=np.float32) < 1).all()


def test_a_size_beside_out_may_be_a_whole_float():
    assert_same_bits(generator().standard_normal(1e2, out=np.empty(100)), generator().standard_normal(100))
