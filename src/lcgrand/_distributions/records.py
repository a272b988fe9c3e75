"""The records of the distributions whose value is one number. record.py explains their fields."""

import math
from typing import Any

from .._runtime.binder import Between, CountTable
from .._runtime.operands import Relation, Rule
from .record import Cases, Distribution, Kernel, SciPyFamily

FREE, NON_NEGATIVE, POSITIVE, COUNT = Rule.FREE, Rule.NON_NEGATIVE, Rule.POSITIVE, Rule.COUNT
POSITIVE_REALS, UNIT_INTERVAL = (0.0, math.inf), (0.0, 1.0)
LOC_AND_SCALE = {"loc": FREE, "scale": NON_NEGATIVE}

# By inversion.

RANDOM = Distribution(
    "random",
    precise=Kernel("random", float32="random32"),
    legacy=Kernel("random"),
    numpy=Kernel("random", float32="random32"),
    scipy=(SciPyFamily("uniform"),),
)
UNIFORM = Distribution(
    "uniform",
    {"low": FREE, "high": FREE},
    relation=Relation.RANGE,
    support=Between("low", "high", high_open=True),
    precise=Kernel("uniform"),
    legacy=Kernel("numpy_uniform", checked_at=[(-0.3, 1.9)]),
    numpy=Kernel("numpy_uniform", checked_at=[(-0.3, 1.9)]),
)
STANDARD_EXPONENTIAL = Distribution(
    "standard_exponential",
    support=POSITIVE_REALS,
    precise=Kernel("standard_exponential"),
    legacy=Kernel("legacy_exponential", constants=(1.0,)),
    numpy=Kernel("numpy_standard_exponential", float32="numpy_standard_exponential32"),
    scipy=(SciPyFamily("expon"),),
)
EXPONENTIAL = Distribution(
    "exponential",
    {"scale": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("exponential"),
    legacy=Kernel("legacy_exponential", checked_at=[(1.9,)]),
    numpy=Kernel("numpy_exponential", checked_at=[(1.9,)]),
)
STANDARD_CAUCHY = Distribution(
    "standard_cauchy",
    precise=Kernel("cauchy"),
    legacy=Kernel("legacy_cauchy"),
    numpy=Kernel("numpy_standard_cauchy"),
    scipy=(SciPyFamily("cauchy"),),
)
LAPLACE = Distribution(
    "laplace",
    LOC_AND_SCALE,
    precise=Kernel("laplace"),
    legacy=Kernel("numpy_laplace", checked_at=[(0.3, 1.9)]),
    numpy=Kernel("numpy_laplace", checked_at=[(0.3, 1.9)]),
    scipy=(SciPyFamily("laplace", lambda: (0, 1)),),
)
LOGISTIC = Distribution(
    "logistic",
    LOC_AND_SCALE,
    precise=Kernel("logistic"),
    legacy=Kernel("numpy_logistic", checked_at=[(0.3, 1.9)]),
    numpy=Kernel("numpy_logistic", checked_at=[(0.3, 1.9)]),
    scipy=(SciPyFamily("logistic", lambda: (0, 1)),),
)
GUMBEL = Distribution(
    "gumbel",
    LOC_AND_SCALE,
    precise=Kernel("gumbel"),
    legacy=Kernel("numpy_gumbel", checked_at=[(0.3, 1.9)]),
    numpy=Kernel("numpy_gumbel", checked_at=[(0.3, 1.9)]),
    scipy=(SciPyFamily("gumbel_r", lambda: (0, 1)),),
)
WEIBULL = Distribution(
    "weibull",
    {"a": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("weibull"),
    legacy=Kernel("legacy_weibull", checked_at=[(0,), (1.7,)]),
    numpy=Kernel("numpy_weibull", checked_at=[(0.3,), (1.9,)]),
    scipy=(SciPyFamily("weibull_min"),),
)
PARETO = Distribution(
    "pareto",
    {"a": POSITIVE},
    support=POSITIVE_REALS,
    precise=Kernel("pareto"),
    legacy=Kernel("legacy_pareto", checked_at=[(2.3,)]),
    numpy=Kernel("numpy_pareto", checked_at=[(1.9,)]),
    scipy=(SciPyFamily("lomax"), SciPyFamily("pareto", offset=1)),
)
POWER = Distribution(
    "power",
    {"a": POSITIVE},
    support=UNIT_INTERVAL,
    precise=Kernel("power"),
    legacy=Kernel("legacy_power", checked_at=[(2.3,)]),
    numpy=Kernel("numpy_power", checked_at=[(0.3,), (1.9,)]),
    scipy=(SciPyFamily("powerlaw"),),
)
RAYLEIGH = Distribution(
    "rayleigh",
    {"scale": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("rayleigh"),
    legacy=Kernel("legacy_rayleigh", checked_at=[(1.9,)]),
    numpy=Kernel("numpy_rayleigh", checked_at=[(1.9,)]),
    scipy=(SciPyFamily("rayleigh", lambda: (1,)),),
)
TRIANGULAR = Distribution(
    "triangular",
    {"left": FREE, "mode": FREE, "right": FREE},
    relation=Relation.TRIANGLE,
    support=Between("left", "right"),
    precise=Kernel("triangular"),
    legacy=Kernel("numpy_triangular", checked_at=[(-0.3, 0.7, 1.9)]),
    numpy=Kernel("numpy_triangular", checked_at=[(-0.3, 0.7, 1.9)]),
    scipy=(SciPyFamily("triang", lambda c: (0, c, 1)),),
)
TRUNCATED_NORMAL = Distribution(
    "truncated_normal",
    {"lower": FREE, "upper": FREE, **LOC_AND_SCALE},
    relation=Relation.TRUNCATION,
    support=Between("lower", "upper"),
    precise=Kernel("truncated_normal"),
    scipy=(SciPyFamily("truncnorm", lambda a, b: (a, b, 0, 1)),),
)

# From normals. They come by inversion in the fast mode, where that is a table, and as a sampler's part.

STANDARD_NORMAL = Distribution(
    "standard_normal",
    precise=Kernel("box_muller"),
    legacy=Kernel("legacy_standard_normal"),
    fast=Kernel("normal_quantile"),
    numpy=Kernel("numpy_standard_normal", float32="numpy_standard_normal32"),
    variants={
        "box-muller": Kernel("box_muller"),
        "polar": Kernel("polar"),
        "inversion": Kernel("normal_quantile"),
    },
    scipy=(SciPyFamily("norm", variant="inversion"),),
)
NORMAL = Distribution(
    "normal",
    LOC_AND_SCALE,
    precise=Kernel("box_muller", then="affine"),
    legacy=Kernel("legacy_normal", checked_at=[(0.3, 1.9)]),
    fast=Kernel("inverted_normal"),
    numpy=Kernel("numpy_normal", checked_at=[(0.3, 1.9)]),
    variants={
        "box-muller": Kernel("box_muller", then="affine"),
        "polar": Kernel("polar", then="affine"),
        "inversion": Kernel("inverted_normal"),
    },
)
LOGNORMAL = Distribution(
    "lognormal",
    {"mean": FREE, "sigma": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("box_muller", then="affine_exp"),
    legacy=Kernel("legacy_lognormal", checked_at=[(0.3, 1.9)]),
    fast=Kernel("normal_quantile", then="affine_exp"),
    numpy=Kernel("numpy_lognormal", checked_at=[(0.3, 1.9)]),
    variants={"inversion": Kernel("normal_quantile", then="affine_exp")},
    scipy=(SciPyFamily("lognorm", lambda s: (0, s), variant="inversion"),),
)
STANDARD_T = Distribution(
    "standard_t",
    {"df": POSITIVE},
    precise=Kernel("student_t"),
    legacy=Kernel("legacy_standard_t", checked_at=[(0.7,), (2,), (5.3,)]),
    numpy=Kernel("numpy_standard_t", checked_at=[(0.7,), (2,), (2.1,), (30.3,)]),
    scipy=(SciPyFamily("t"),),
)
WALD = Distribution(
    "wald",
    {"mean": POSITIVE, "scale": POSITIVE},
    support=POSITIVE_REALS,
    precise=Kernel("wald"),
    legacy=Kernel("legacy_wald", checked_at=[(1.3, 2.9)]),
    numpy=Kernel("numpy_wald", checked_at=[(0.3, 1.9), (30.3, 0.7)]),
    scipy=(SciPyFamily("invgauss", lambda mu: (mu, 1)), SciPyFamily("wald", lambda: (1, 1))),
)

# From gammas.

STANDARD_GAMMA = Distribution(
    "standard_gamma",
    {"shape": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("gamma", constants=(1.0,)),
    legacy=Kernel("legacy_gamma", constants=(1.0,), checked_at=[(0,), (0.4,), (1,), (1.01,), (30.3,)]),
    numpy=Kernel(
        "numpy_standard_gamma", float32="numpy_standard_gamma32", checked_at=[(0.3,), (1,), (1.01,), (30.3,)]
    ),
)
GAMMA = Distribution(
    "gamma",
    {"shape": NON_NEGATIVE, "scale": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("gamma"),
    legacy=Kernel("legacy_gamma", checked_at=[(0, 1.9), (0.4, 1.9), (1, 1.9), (1.01, 1.9), (30.3, 0.7)]),
    numpy=Kernel("numpy_gamma", checked_at=[(0.3, 1.9), (1, 1.9), (1.01, 1.9), (30.3, 0.7)]),
    scipy=(SciPyFamily("gamma", lambda a: (a, 1)), SciPyFamily("erlang", lambda a: (a, 1))),
)
CHISQUARE = Distribution(
    "chisquare",
    {"df": POSITIVE},
    support=POSITIVE_REALS,
    precise=Kernel("chisquare"),
    legacy=Kernel("legacy_chisquare", checked_at=[(0.7,), (2,), (5.3,)]),
    numpy=Kernel("numpy_chisquare", checked_at=[(0.7,), (2,), (2.1,), (30.3,)]),
    scipy=(SciPyFamily("chi2"),),
)
BETA = Distribution(
    "beta",
    {"a": POSITIVE, "b": POSITIVE},
    support=UNIT_INTERVAL,
    precise=Kernel("beta"),
    legacy=Kernel("legacy_beta", checked_at=[(1e-3, 1e-3), (0.4, 0.7), (0.4, 1.1), (30.3, 2.7)]),
    numpy=Kernel("numpy_beta", checked_at=[(0.3, 0.7), (0.3, 2.7), (1.01, 1.1), (30.3, 2.7)]),
    scipy=(SciPyFamily("beta"),),
)
F = Distribution(
    "f",
    {"dfnum": POSITIVE, "dfden": POSITIVE},
    support=POSITIVE_REALS,
    precise=Kernel("f"),
    legacy=Kernel("legacy_f", checked_at=[(0.7, 2), (30.3, 5.7)]),
    numpy=Kernel("numpy_f", checked_at=[(0.7, 5.7), (2.1, 2.3), (30.3, 5.7)]),
    scipy=(SciPyFamily("f"),),
)

# Others that NumPy lacks. They name no family of SciPy's, because the adapter's values for those are frozen.

LOG_GAMMA = Distribution("log_gamma", {"shape": Rule.POSITIVE_NOT_NAN}, precise=Kernel("log_gamma"))
SKEW_NORMAL = Distribution("skew_normal", {"a": Rule.FINITE, **LOC_AND_SCALE}, precise=Kernel("skew_normal"))
STABLE = Distribution(
    "stable",
    {"alpha": Rule.POSITIVE_UP_TO_TWO, "beta": Rule.WITHIN_ONE, **LOC_AND_SCALE},
    precise=Kernel("stable"),
)
GENERALIZED_INVERSE_GAUSSIAN = Distribution(
    "generalized_inverse_gaussian",
    {"p": Rule.FINITE, "b": Rule.POSITIVE_IN_RANGE, "scale": NON_NEGATIVE},
    support=POSITIVE_REALS,
    precise=Kernel("generalized_inverse_gaussian"),
)
POLYA_GAMMA = Distribution(
    "polya_gamma",
    {"h": Rule.WHOLE_SHAPE, "z": Rule.FINITE},
    support=POSITIVE_REALS,
    precise=Kernel("polya_gamma"),
)

# Counts.

BERNOULLI = Distribution(
    "bernoulli", {"p": Rule.PROBABILITY}, integer=True, boolean=True, precise=Kernel("bernoulli")
)
GEOMETRIC = Distribution(
    "geometric",
    {"p": Rule.POSITIVE_PROBABILITY},
    integer=True,
    precise=Kernel("geometric"),
    legacy=Kernel("legacy_geometric", checked_at=[(0.7,), (0.34,), (0.33,), (1e-9,)]),
    numpy=Kernel("numpy_geometric", checked_at=[(1,), (1 / 3,), (1e-9,), (0.3,)]),
    fast=Kernel("geometric", table=CountTable.INVERTED),
    scipy=(SciPyFamily("geom"),),
)
POISSON = Distribution(
    "poisson",
    {"lam": Rule.POISSON_MEAN},
    integer=True,
    precise=Kernel("poisson", table=CountTable.POISSON),
    legacy=Kernel("numpy_poisson", checked_at=[(0.3,), (9.99,), (10,), (123.4,), (9e8,)]),
    fast=Kernel("poisson_quantile", table=CountTable.INVERTED),
    stream=Kernel("poisson_quantile"),
    numpy=Kernel("numpy_poisson", checked_at=[(0.3,), (9.99,), (10,), (123.4,), (9e8,)]),
    scipy=(SciPyFamily("poisson"),),
)
BINOMIAL = Distribution(
    "binomial",
    {"n": COUNT, "p": Rule.PROBABILITY},
    integer=True,
    precise=Kernel("binomial", table=CountTable.BINOMIAL),
    legacy=Kernel(
        "legacy_binomial",
        checked_at=[(0, 0.3), (7, 0.9), (10**8, 1e-7), (61, 0.5), (109, 0.3), (9 * 10**8, 0.1)],
    ),
    fast=Kernel("binomial_quantile", table=CountTable.INVERTED),
    stream=Kernel("binomial_quantile"),
    numpy=Kernel(
        "numpy_binomial",
        checked_at=[(7, 0.9), (100, 0.3), (10**8, 1e-7), (61, 0.5), (1000, 0.7), (9 * 10**8, 0.1)],
    ),
    scipy=(SciPyFamily("binom", lambda n, p: (int(n), p)),),
)
NEGATIVE_BINOMIAL = Distribution(
    "negative_binomial",
    {"n": Rule.POSITIVE_NOT_NAN, "p": Rule.POSITIVE_PROBABILITY},
    relation=Relation.BOUNDED_FAILURES,
    integer=True,
    precise=Kernel("negative_binomial", table=CountTable.NEGATIVE_BINOMIAL),
    legacy=Kernel("legacy_negative_binomial", checked_at=[(0.4, 0.3), (30.3, 0.1)]),
    numpy=Kernel("numpy_negative_binomial", checked_at=[(0.3, 0.1), (1, 0.7), (5.5, 0.3)]),
    scipy=(SciPyFamily("nbinom"),),
)

# With NumPy's algorithms in the precise mode.


def _inherited(name: str, checked_at: Cases) -> dict[str, Any]:
    """The fields of a distribution whose precise mode shares the numpy mode's replay kernel."""
    return {mode: Kernel(f"{mode}_{name}", checked_at=checked_at) for mode in ("precise", "numpy")}


VONMISES = Distribution(
    "vonmises",
    {"mu": FREE, "kappa": NON_NEGATIVE},
    support=(-math.pi, math.pi),
    **_inherited("vonmises", [(0.3, 1e-9), (0.3, 1e-6), (3.1, 1e7), (0.3, 0.7), (-1.9, 30.3)]),
    legacy=Kernel("legacy_vonmises", checked_at=[(0.3, 1e-9), (0.3, 1e-6), (3.1, 1e7), (-1.9, 0.7)]),
    fast=Kernel("vonmises"),
)
NONCENTRAL_CHISQUARE = Distribution(
    "noncentral_chisquare",
    {"df": POSITIVE, "nonc": NON_NEGATIVE},
    support=POSITIVE_REALS,
    legacy=Kernel("legacy_noncentral_chisquare", checked_at=[(2.3, 0), (0.7, 30), (5.3, 1.9)]),
    **_inherited("noncentral_chisquare", [(0.7, 0), (0.7, 1.9), (0.7, 30.3), (1.9, 0.7), (5.7, 1.9)]),
    fast=Kernel("noncentral_chisquare"),
)
NONCENTRAL_F = Distribution(
    "noncentral_f",
    {"dfnum": POSITIVE, "dfden": POSITIVE, "nonc": NON_NEGATIVE},
    support=POSITIVE_REALS,
    legacy=Kernel("legacy_noncentral_f", checked_at=[(0.7, 2.3, 30), (5.3, 7.1, 1.9)]),
    **_inherited("noncentral_f", [(0.7, 5.7, 0), (0.7, 1.9, 19.9), (5.7, 30.3, 1.9)]),
    fast=Kernel("noncentral_f"),
)
ZIPF = Distribution(
    "zipf",
    {"a": Rule.ABOVE_ONE},
    integer=True,
    **_inherited("zipf", [(1.05,), (1.5,), (3.3,)]),
    legacy=Kernel("legacy_zipf", checked_at=[(1.05,), (1.5,), (3.3,)]),
    fast=Kernel("zipf"),
)
LOGSERIES = Distribution(
    "logseries",
    {"p": Rule.PROBABILITY_BELOW_ONE},
    integer=True,
    **_inherited("logseries", [(0.3,), (0.999,)]),
    legacy=Kernel("legacy_logseries", checked_at=[(0.3,), (0.999,)]),
    fast=Kernel("logseries"),
)
HYPERGEOMETRIC = Distribution(
    "hypergeometric",
    {"ngood": COUNT, "nbad": COUNT, "nsample": COUNT},
    relation=Relation.URN,
    integer=True,
    **_inherited(
        "hypergeometric", [(20, 30, 9), (20, 30, 41), (30, 20, 10), (20, 30, 40), (10**6, 10**8, 10**5)]
    ),
    fast=Kernel("hypergeometric"),
)

# Each of these has a module of its own in _generator. A kernel here says how it uses the stream.

INTEGERS = Distribution("integers", whole=("low", "high"))
CHOICE = Distribution("choice", broadcasts=False)

#: The numpy mode's ``standard_exponential(method="inv")``, which is no method of its own.
INVERTED_EXPONENTIAL = Distribution(
    "inverted exponential", numpy=Kernel("numpy_inverted_exponential", float32="numpy_inverted_exponential32")
)
