"""The stable distributions: their digits in the tails, and that their form is SciPy's S1."""

import itertools

import mpmath as mp
import numpy as np
import pytest
from generator import fit, formulas, integrated_cdfs
from generator.streams import generator, scripted
from scipy import stats

ENDS = [2.0**-53, 2.0**-30, 0.01, 0.3, 0.6, 1 - 2.0**-20, 1 - 2.0**-53]
UNIFORMS = list(itertools.product(ENDS, [2.0**-53, 0.4, 1 - 2.0**-53]))


def exact_values(*params):
    with mp.workdps(100):
        return np.array(
            [float(formulas.stable([*map(mp.mpf, u)], *map(mp.mpf, params), maths=mp)) for u in UNIFORMS]
        )


@pytest.mark.parametrize("beta", [-1, -0.4, 0, 1 - 2**-40, 1])
@pytest.mark.parametrize("alpha", [0.02, 0.5, 1 - 1e-9, 1 - 2**-53, 1, 1 + 2**-52, 1.3, 2 - 2**-52, 2])
def test_every_digit_at_the_ends_of_the_uniforms(alpha, beta):
    """The power 1 / alpha magnifies rounding errors."""
    values = scripted(UNIFORMS).stable(alpha, beta, 0, 3, len(UNIFORMS))
    np.testing.assert_allclose(values, exact_values(alpha, beta, 0, 3), rtol=3e-14 / alpha, atol=1e-320)


def test_the_usual_form_of_the_formula_would_be_caught():
    with np.errstate(all="ignore"):
        usual = formulas.stable(np.transpose(UNIFORMS), 1.3, 1)
    assert not np.allclose(usual, exact_values(1.3, 1), rtol=1e-3, atol=0)


def test_a_small_scale_brings_back_values_that_would_overflow():
    values = scripted(UNIFORMS).stable(0.04, 0.5, 0, 1e-200, len(UNIFORMS))
    assert (abs(values[np.isfinite(values)]) > 1e120).any()
    np.testing.assert_allclose(values, exact_values(0.04, 0.5, 0, 1e-200), rtol=1e-12, atol=1e-320)


@pytest.mark.parametrize(
    "params", [(1.5, 0.5, 1, 2), (0.6, -0.8, 0, 1), (1, 0.7, 2, 30), (1, -1, 0, 0.01)], ids=str
)
def test_the_reference_cdf_is_scipys(params):
    x = np.quantile(generator().stable(*params, size=1000), [0.05, 0.3, 0.7, 0.95])
    np.testing.assert_allclose(
        integrated_cdfs.stable(x, *params), stats.levy_stable.cdf(x, *params), atol=1e-6
    )


@pytest.mark.parametrize(
    ("params", "closed_form"),
    [((2, 1), stats.norm(0, 2**0.5)), ((1, 0), stats.cauchy()), ((0.5, 1), stats.levy())],
    ids=["normal", "cauchy", "levy"],
)
def test_closed_forms(params, closed_form):
    rng = generator()
    assert not fit.failures(lambda size: rng.stable(*params, size=size), closed_form.cdf)


@pytest.mark.parametrize("alpha", [0.1, 0.8, 1 - 1e-10, 1, 1 + 1e-6, 1.7])
def test_characteristic_function(alpha):
    """This is the definition, so it shares nothing with the sampler's formula."""
    n, beta, scale = 2**17, -0.8, 5.0
    x = generator().stable(alpha, beta, 0, scale, n)
    for t in 0.03, 0.2:
        w = -2 / np.pi * np.log(t) if alpha == 1 else 1 / np.tan(np.pi * (1 - alpha) / 2)
        expected = np.exp(-((scale * t) ** alpha) * (1 - 1j * beta * w))
        found = np.exp(1j * t * x).mean()
        assert abs(found - expected) < 4 / n**0.5 < abs(found - expected.conjugate())


def test_a_tiny_alpha_gives_zeros_and_infinities():
    """In the limit, |X|**-alpha is an exponential, and X is positive with chance (1 + beta) / 2."""
    n = 2**17
    x = generator().stable(5e-324, 0.5, size=n)
    shares = [(x == value).mean() for value in (-np.inf, 0, np.inf)]
    np.testing.assert_allclose(
        shares, [(1 - 1 / np.e) / 4, 1 / np.e, 3 * (1 - 1 / np.e) / 4], atol=2.5 / n**0.5
    )
