"""What the shared tests leave out, for the scalar distributions that NumPy lacks."""

import itertools

import numpy as np
import pytest
from generator import fit, integrated_cdfs
from generator.modes import each_mode
from generator.streams import assert_same_bits, generator, state
from generator.thresholds import are_accepted
from scipy import stats

import lcgrand
from lcgrand import LCG


@each_mode
@pytest.mark.parametrize("workers", [1, 3])
def test_bernoulli_is_random_below_p(mode, workers, backend):
    rng, twin = mode.cls(LCG(1), workers=workers), mode.cls(LCG(1))
    for size in 0, 1, 7, 1025, (3, 70_001):
        for p in 0.3, np.linspace(0, 1, np.prod(size)).reshape(size):
            assert_same_bits(rng.bernoulli(p, size), twin.random(size) < p)
    assert rng.bernoulli(0.5) is (twin.random() < 0.5)
    assert state(rng) == state(twin)


def test_bernoulli_on_streams():
    streams, ids = lcgrand.Streams(1), np.arange(300)
    assert_same_bits(streams[ids].bernoulli(ids / 300), streams[ids].random() < ids / 300)
    assert_same_bits(streams[7].bernoulli(1, size=()), np.array(True))
    assert streams[7].bernoulli(0.5) is (streams[7].random() < 0.5)


@pytest.mark.parametrize("shape", [0.05, 1.0, 30.0, 1e300])
def test_log_gamma_takes_the_trials_of_standard_gamma(shape):
    rng, twin = generator(), generator()
    np.testing.assert_allclose(
        rng.log_gamma(shape, 999), np.log(twin.standard_gamma(shape, 999)), 1e-14, 1e-14
    )
    assert state(rng) == state(twin)


@pytest.mark.parametrize("shape", [1e-300, 1e-307])
def test_log_gamma_of_a_tiny_shape_is_minus_an_exponential_over_it(shape):
    rng = generator()
    assert not fit.failures(lambda size: -shape * rng.log_gamma(shape, size), stats.expon.cdf)


@pytest.mark.parametrize("params", [(1.5, 2, 3), (-0.2, 0.1, 1), (0, 30, 1)], ids=str)
def test_the_reference_cdf_is_scipys_geninvgauss(params):
    p, b, scale = params
    x = np.quantile(generator().generalized_inverse_gaussian(*params, size=1000), [0.01, 0.3, 0.7, 0.99])
    expected = stats.geninvgauss.cdf(x, p, b, scale=scale)
    np.testing.assert_allclose(integrated_cdfs.generalized_inverse_gaussian(x, *params), expected, atol=1e-7)


@pytest.mark.parametrize(("p", "b"), [(0, 1e-300), (1e-3, 1e-300), (-2e-3, 1e-300), (0.05, 1e-200)])
def test_gig_that_spans_hundreds_of_decades(p, b):
    rng = generator()
    assert not fit.failures(
        lambda size: np.log(rng.generalized_inverse_gaussian(p, b, size=size)),
        lambda t: integrated_cdfs.log_of_gig(t, p, b),
    )


def test_gig_whose_standard_form_would_overflow_is_a_gamma():
    rng = generator()
    assert not fit.failures(
        lambda size: rng.generalized_inverse_gaussian(1e9, 1e-300, 0.5e-300, size), stats.gamma(1e9).cdf
    )


@pytest.mark.parametrize("p", [0, 1e-9, 2e-3, 0.05, 0.3, 1, 4, 50, 1e9])
def test_gigs_envelope_is_above_the_density_and_close_to_it(p):
    positions = np.linspace(1e-6, 1 - 1e-6, 200)
    heights = np.arange(1, 201) * 0.6180339887 % 1
    for b in 1e-290, 1e-9, 0.01, 0.3, 1, 5, 1e3, 1e12:

        def draw(rng, size, b=b):
            return rng.generalized_inverse_gaussian(p, b, size=size)

        assert are_accepted(draw, np.column_stack([positions, heights])).mean() > 0.6
        # The density can touch a flat envelope to the last bit, so this height is one that no uniform has.
        assert not are_accepted(draw, np.column_stack([positions, np.full(200, 1 + 1e-9)])).any()


@each_mode
@pytest.mark.parametrize(
    ("method", "good", "bad"),
    [
        ("bernoulli", {"p": 0.5}, {"p": [-0.1, 1.1, np.nan]}),
        ("log_gamma", {"shape": 1}, {"shape": [0, -1, np.nan]}),
        ("skew_normal", {"a": -1, "scale": 1}, {"a": [np.inf, np.nan], "scale": [-1]}),
        (
            "stable",
            {"alpha": 2, "beta": -1, "scale": 1},
            {"alpha": [0, 2.001, np.nan], "beta": [-1.001, 1.001, np.nan], "scale": [-1]},
        ),
        (
            "generalized_inverse_gaussian",
            {"p": -1, "b": 1, "scale": 1},
            {"p": [-np.inf, np.nan], "b": [0, -1, 1e-301, 1e301, np.nan], "scale": [-0.0]},
        ),
        (
            "polya_gamma",
            {"h": 1, "z": -1},
            {"h": [0, 0.5, 2.5, 10**6 + 1, 2**70, np.nan], "z": [np.inf, np.nan]},
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_parameter_is_named_and_moves_nothing(mode, method, good, bad):
    rng, stream = mode.cls(LCG(1)), lcgrand.Streams(1)[0]
    for name, values in bad.items():
        for source, value in itertools.product([rng, stream], values):
            for given in value, [good[name]] * 40 + [float(value)]:
                with pytest.raises(ValueError, match=f"^{name} must"):
                    getattr(source, method)(**good | {name: given})
    assert state(rng) == state(mode.cls(LCG(1)))
    assert stream.random() == lcgrand.Streams(1)[0].random()


def test_a_fractional_h_between_whole_ones_is_refused():
    with pytest.raises(ValueError, match=r"h must be a whole number from 1 to 1000000, not 2\.5"):
        generator().polya_gamma([1, 2.5, 3], 0)
