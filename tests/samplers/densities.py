"""Densities with known cdfs, and the checks that the samplers' tests share."""

import contextlib
import io
import math
import re
from pathlib import Path

import numpy as np
from scipy import stats
from scipy.special import erf

from lcgrand import LCG

#: A right sampler fails one fit test in ten thousand.
LEVEL = 1e-4


def bumpy(x):
    return np.exp(-x * x / 2) * (np.sin(6 * x) ** 2 + 3 * np.cos(x) ** 2 * np.sin(4 * x) ** 2 + 1)


def bumpy_cdf(x):
    """Term by term, from the cosine series of the second factor and the complex error function."""
    terms = {0: 2.25, 2: 0.75, 6: -0.375, 8: -0.75, 10: -0.375, 12: -0.5}
    x = np.clip(x, -12, 12)
    mass = sum(
        c * math.exp(-k * k / 2) * (1 + erf((x - 1j * k) / math.sqrt(2)).real) for k, c in terms.items()
    )
    return mass / (2 * sum(c * math.exp(-k * k / 2) for k, c in terms.items()))


def bell(x):
    return np.exp(-x * x / 2)


def _tanh_cdf(x):
    return (x + 5 + np.log(np.cosh(x) / np.cosh(5))) / 10


def _inner_pole_cdf(x):
    return (0.3**0.5 + np.sign(x - 0.3) * abs(x - 0.3) ** 0.5) / (0.3**0.5 + 0.7**0.5)


#: name: (the sampler's arguments, the true cdf)
CASES = {
    "bumpy": ({"pdf": bumpy}, bumpy_cdf),
    "cosine": ({"pdf": np.cos, "domain": (-np.pi / 2, np.pi / 2)}, lambda x: (1 + np.sin(x)) / 2),
    "tanh": ({"pdf": lambda x: 1 + np.tanh(x), "domain": (-5, 5)}, _tanh_cdf),
    "huge logpdf": ({"logpdf": lambda x: 1000 - x * x / 2}, stats.norm.cdf),
    "gap": (
        {"pdf": lambda x: ((x >= 0) & (x <= 1)) | ((x >= 9) & (x <= 10))},
        lambda x: (np.clip(x, 0, 1) + np.clip(x - 9, 0, 1)) / 2,
    ),
    "step": (
        {"pdf": lambda x: np.where(x < 1, 1, 3), "domain": (0, 2)},
        lambda x: np.where(x < 1, x / 4, 0.75 * x - 0.5),
    ),
    "constant": ({"pdf": lambda x: 1, "domain": (2, 3)}, stats.uniform(2).cdf),
    "pole": ({"pdf": lambda x: x**-0.5, "domain": (0, 1)}, stats.powerlaw(0.5).cdf),
    "strong pole": ({"pdf": lambda x: x**-0.99 * np.exp(-x), "domain": (0, np.inf)}, stats.gamma(0.01).cdf),
    "inner pole": (
        {"pdf": lambda x: abs(x - 0.3) ** -0.5, "domain": (0, 1), "points": [0.3]},
        _inner_pole_cdf,
    ),
    "log pole": ({"pdf": lambda x: -np.log(x), "domain": (0, 1)}, lambda x: x - x * np.log(x)),
    "cauchy": ({"pdf": lambda x: 1 / (1 + x * x)}, stats.cauchy.cdf),
    "heavy tail": ({"pdf": lambda x: x**-1.1, "domain": (1, np.inf)}, stats.pareto(0.1).cdf),
    "far mode": ({"pdf": lambda x: bell((x - 1000) / 0.01)}, stats.norm(1000, 0.01).cdf),
    "far logpdf": ({"logpdf": lambda x: -(((x - 1234.567) / 0.01) ** 2) / 2}, stats.norm(1234.567, 0.01).cdf),
    "two modes": (
        {"pdf": lambda x: bell(x) + 20 * bell((x - 73.3) * 20)},
        lambda x: (stats.norm.cdf(x) + stats.norm.cdf(x, 73.3, 0.05)) / 2,
    ),
    "tiny scale": ({"pdf": lambda x: bell(x * 1e50)}, stats.norm(0, 1e-50).cdf),
    "huge scale": ({"pdf": lambda x: bell(x * 1e-50)}, stats.norm(0, 1e50).cdf),
    "overflows": ({"pdf": lambda x: np.exp(-x) / (1 + np.exp(-x)) ** 2}, stats.logistic.cdf),
    "for scalars": ({"pdf": lambda x: 0 if x < 0 else math.exp(-x)}, stats.expon.cdf),
    "np.vectorize": ({"pdf": np.vectorize(lambda x: 0 if x < 0 else math.exp(-x))}, stats.expon.cdf),
}

#: (the sampler's arguments, words of the error)
NOT_DENSITIES = [
    ({"pdf": lambda x: 0 * x}, "zero density"),
    ({"pdf": lambda x: -bell(x)}, "negative"),
    ({"pdf": np.sin, "domain": (0, 4)}, "negative"),
    ({"pdf": lambda x: x * np.nan}, "NaN"),
    ({"pdf": lambda x: np.where(abs(x - 1) < 0.1, np.nan, bell(x))}, "NaN"),
    ({"pdf": np.ones_like}, "not integrable"),
    ({"pdf": np.exp}, "infinite"),
    ({"pdf": lambda x: 1 / x, "domain": (0, 1)}, "not integrable"),
    ({"pdf": lambda x: 1 / x, "domain": (1, np.inf)}, "not integrable"),
    ({"pdf": lambda x: abs(x - 1 / np.pi) ** -1.5, "domain": (0, 1)}, "not integrable at 0.31831"),
    ({"pdf": lambda x: bell((x - 1234.567) / 1e-6)}, "domain= or points="),
    ({"pdf": lambda x: x**200 * np.exp(-x), "domain": (0, np.inf)}, "overflows; write it as a logpdf"),
    ({"pdf": lambda x: np.exp(x) / (1 + np.exp(x)) / (1 + x * x)}, "NaN, and there is mass beside it"),
    ({"pdf": lambda x: np.ones(3), "domain": (0, 1)}, "shape"),
    ({"pdf": lambda x: 2 + np.sin(1e9 * x), "domain": (0, 1)}, "limit of"),
    ({"pdf": lambda x: bell(x) / bell(x).sum()}, "own point alone"),
    ({"logpdf": lambda x: -((x - 3) ** 2) + np.min((x - 3) ** 2)}, "own point alone"),
    ({"logpdf": lambda x: 1e17 - x * x / 2}, "too few digits"),
    ({"pdf": bell, "domain": (1, 0)}, "domain"),
    ({"pdf": bell, "domain": (0, 1), "points": [2]}, "points"),
]


def fits(x, cdf):
    return stats.ks_1samp(x, cdf, method="asymp").pvalue > LEVEL


def count_fits(count, total, probability):
    return stats.binomtest(int(count), total, probability).pvalue > LEVEL


def run_recipe(page):
    """The variables that the first example of a page of the manual and then its recipe leave."""
    text = (Path(__file__).parents[2] / "docs" / page).read_text("utf-8")
    variables = {}
    for part in text, text.partition("## Recipe")[2]:
        with contextlib.redirect_stdout(io.StringIO()):
            exec(re.search(r"```python\n(.*?)```", part, re.S)[1], variables)
    return variables


def uniforms(seed, *shape):
    """The stream of ``LCG(seed)``, from NumPy's own implementation."""
    return np.random.Generator(np.random.PCG64DXSM(seed)).random(shape)


def state_after(seed, steps):
    return np.random.PCG64DXSM(seed).advance(int(steps)).state["state"]["state"]


def position(bit_generator: LCG):
    return bit_generator.state["state"]["state"]
