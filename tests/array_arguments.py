"""Every public argument that takes an array, with a call that uses it. `test_array_arguments` reads this.

The numbers are exact in float32. Whole ones are near the top of int8 where they can be, so that arithmetic in
the given type would wrap round.
"""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

import lcgrand
from lcgrand import (
    AcceptReject,
    AdaptiveRejection,
    Copula,
    Discrete,
    Inversion,
    MarkovChain,
    Mixture,
    MultivariateNormal,
    analysis,
)


class Argument(NamedTuple):
    #: The callable and its parameter, as in "Inversion(table)", and any remark after a space.
    name: str
    clean: list
    call: Callable
    #: What the call gives for the array in the opposite order, if that is to be tried: "same" or "refused".
    descending: str | None = None
    #: Whether its entries are only moved about, so that a mask may move with them.
    moved: bool = False


LARGE, SMALL, CHANCES = [100, 120, 110], [3, 2, 5], [0.25, 0.125, 0.625]
COV, KNOTS, BOX = [[120, 100], [100, 120]], [-100, 90, 120], [[-100, 100], [10, 120]]
SAMPLES = [int(k) for k in np.linspace(-120, 120, 40)]

#: The array parameters of the generators' methods.
METHODS = {
    "bernoulli": {"p": CHANCES},
    "beta": {"a": LARGE, "b": LARGE},
    "binomial": {"n": LARGE, "p": CHANCES},
    "categorical": {"weights": [LARGE, SMALL]},
    "chisquare": {"df": LARGE},
    "choice": {"a": LARGE, "p": CHANCES},
    "dirichlet": {"alpha": LARGE},
    "exponential": {"scale": LARGE},
    "f": {"dfnum": LARGE, "dfden": LARGE},
    "gamma": {"shape": LARGE, "scale": LARGE},
    "generalized_inverse_gaussian": {"p": [-100, 0, 5], "b": LARGE, "scale": LARGE},
    "geometric": {"p": CHANCES},
    "gumbel": {"loc": LARGE, "scale": LARGE},
    "hypergeometric": {"ngood": LARGE, "nbad": LARGE, "nsample": LARGE},
    "integers": {"low": [-100, 0, 5], "high": LARGE},
    "laplace": {"loc": LARGE, "scale": LARGE},
    "log_gamma": {"shape": LARGE},
    "logistic": {"loc": LARGE, "scale": LARGE},
    "lognormal": {"mean": LARGE, "sigma": SMALL},
    "logseries": {"p": CHANCES},
    "multinomial": {"n": LARGE, "pvals": CHANCES},
    "multivariate_hypergeometric": {"colors": LARGE},
    "multivariate_normal": {"mean": LARGE[:2], "cov": COV},
    "multivariate_t": {"loc": LARGE[:2], "shape": COV, "df": LARGE},
    "negative_binomial": {"n": LARGE, "p": CHANCES},
    "noncentral_chisquare": {"df": LARGE, "nonc": LARGE},
    "noncentral_f": {"dfnum": LARGE, "dfden": LARGE, "nonc": LARGE},
    "normal": {"loc": LARGE, "scale": LARGE},
    "pareto": {"a": LARGE},
    "permutation": {"x": LARGE},
    "permuted": {"x": [LARGE, SMALL]},
    "poisson": {"lam": LARGE},
    "polya_gamma": {"h": LARGE, "z": [-100, 0, 5]},
    "power": {"a": LARGE},
    "randint": {"low": [-100, 0, 5], "high": LARGE},
    "rayleigh": {"scale": LARGE},
    "shuffle": {"x": LARGE},
    "skew_normal": {"a": [-100, 0, 5], "loc": LARGE, "scale": LARGE},
    "stable": {"alpha": [1, 2, 1], "beta": [-1, 0, 1], "loc": LARGE, "scale": LARGE},
    "standard_gamma": {"shape": LARGE},
    "standard_t": {"df": LARGE},
    "triangular": {"left": [-100, 0, 5], "mode": [50, 60, 70], "right": LARGE},
    "truncated_normal": {"lower": [-100, 0, 5], "upper": LARGE, "loc": LARGE, "scale": LARGE},
    "uniform": {"low": [-100, 0, 5], "high": LARGE},
    "vonmises": {"mu": SMALL, "kappa": LARGE},
    "vonmises_fisher": {"mu": LARGE, "kappa": LARGE},
    "wald": {"mean": LARGE, "scale": LARGE},
    "weibull": {"a": LARGE},
    "wishart": {"df": LARGE, "scale": COV},
    "zipf": {"a": SMALL},
}
#: The numpy mode is left out: it does what NumPy does, which tests/numpy_mode checks.
GENERATORS = {
    "Generator": lambda: lcgrand.default_rng(1),
    "FastGenerator": lambda: lcgrand.default_rng(1, mode="fast"),
    "RandomState": lambda: lcgrand.RandomState(1),
}
REORDERING = ("permutation", "permuted", "shuffle")

#: Parameters that need no example, by their name alone or with their method's. They take no array of data,
#: but for `size` and `distribution`, which have a few examples below.
NOT_ARRAY_NAMES = """
    size dtype out method workers mode rng antithetic endpoint replace axis shuffle check_valid tol
    logpmf interpolation marginals
    ppf cdf pdf logpdf pmf density u_resolution squeeze log_squeeze bound log_bound proposal
    function components first steps last sampler bit_generator distribution chunks ax
    length n_children legacy state delta jumps output name c m x0 max_dimension args
    stride key count trials bits progress dimension zoom log distinct
"""
NOT_ARRAYS = {
    *NOT_ARRAY_NAMES.split(),
    *(f"{name}(a)" for name in ("LCG", "cycle", "hull_dobell", "spectral_test")),
    *("goodness_of_fit(alpha)", "goodness_of_fit(bins)", "plot_ecdf(alpha)", "plot_lattice(points)"),
    *("multivariate_hypergeometric(nsample)", "random_integers(low)", "random_integers(high)"),
    *("find_multipliers(seed)", "JavaRandom(seed)", "sample(source)", "RandomState.multinomial(n)"),
    "Copula(df)",
}


def method_call(generator, method, parameter, value):
    rng, given = GENERATORS[generator](), METHODS[method] | {parameter: value}
    if method == "shuffle":
        rng.shuffle(value)
        return value
    if method == "permuted":
        return rng.permuted(value, axis=1)  # without an axis, NumPy's values follow the order in memory
    if method == "permutation":
        return rng.permutation(value)
    if method == "multivariate_hypergeometric":
        given["nsample"] = 200
    if method == "multinomial" and generator == "RandomState":
        given["n"] = 100
    return getattr(rng, method)(**given, size=(4, 2) if method == "categorical" else (4, 3))


def method_arguments():
    for generator in GENERATORS:
        for method, parameters in METHODS.items():
            for parameter, clean in parameters.items():
                name = f"{generator}.{method}({parameter})"
                if hasattr(getattr(lcgrand, generator), method) and name not in NOT_ARRAYS:
                    call = partial(method_call, generator, method, parameter)
                    yield Argument(name, clean, call, moved=method in REORDERING)


#: Starts the names of a batch's arguments. Its class is not exported, so no search finds them.
BATCH = "StreamBatch."


def batch_call(method, parameter, value):
    return getattr(lcgrand.Streams(1)[[[4], [5]]], method)(**METHODS[method] | {parameter: value})


def drawn(sampler, **options):
    return sampler.sample(12, rng=1, **options)


def plotted(plot, *arguments, **options):
    ax = plot(*arguments, ax=Figure().add_subplot(), **options)
    lines = [line.get_xydata() for line in ax.lines] + [patch.get_path().vertices for patch in ax.patches]
    return np.concatenate(lines)


def lazy(source, **parameters):
    return lcgrand.dask.sample(source, (4, 3), chunks=2, rng=1, **parameters).compute(scheduler="sync")


def java_shuffled(x):
    lcgrand.JavaRandom(1).shuffle(x)
    return x


def reseeded(seed):
    legacy = lcgrand.RandomState()
    legacy.seed(seed)
    return legacy.rand(3)


def wide(x):
    return np.exp(-((x / 50) ** 2))


def in_box(**options):
    return drawn(AcceptReject(lambda p: np.ones(len(p)), **options))


def in_order_of(x, values):
    """The values that go with x, reversed if it is."""
    return values if np.ravel(x)[0] < np.ravel(x)[-1] else values[::-1]


LINE = Inversion(table=([-128, 128], [1, 2]))
BELL = stats.norm(0, 60)
PAIR = MultivariateNormal([0, 0], COV)
ENDS, SHAPE = [-100, 100], [20, 30]

ARGUMENTS = [
    *method_arguments(),
    Argument("Streams(seed)", LARGE, lambda x: lcgrand.Streams(x)[1].random(3)),
    *(
        Argument(f"{BATCH}{method}({parameter})", clean, partial(batch_call, method, parameter))
        for method, parameters in METHODS.items()
        for parameter, clean in parameters.items()
        if hasattr(lcgrand.Streams(1)[1], method)
    ),
    Argument(f"{BATCH}key", LARGE, lambda x: lcgrand.Streams(1)["day", x].random()),
    Argument("default_rng(seed)", LARGE, lambda x: lcgrand.default_rng(x).random(3)),
    Argument("LCG(seed)", LARGE, lambda x: lcgrand.LCG(x).random_raw(3)),
    Argument("LCG.preset(seed)", LARGE, lambda x: lcgrand.LCG.preset("mmix", x).random_raw(3)),
    Argument("RandomState(seed)", LARGE, lambda x: lcgrand.RandomState(x).rand(3)),
    Argument("RandomState.seed(seed)", LARGE, reseeded),
    Argument("Generator.normal(size)", SHAPE, lambda x: lcgrand.default_rng(1).normal(size=x)),
    Argument("Generator.integers(size)", SHAPE, lambda x: lcgrand.default_rng(1).integers(9, size=x)),
    Argument("RandomState.normal(size)", SHAPE, lambda x: lcgrand.RandomState(1).normal(size=x)),
    Argument("Inversion.sample(size)", SHAPE, lambda x: LINE.sample(x, rng=1)),
    Argument("sample(size)", SHAPE, lambda x: lcgrand.dask.sample("normal", x, rng=1).compute()),
    Argument("JavaRandom.shuffle(x)", LARGE, java_shuffled, moved=True),
    Argument(
        "Inversion(table) x", KNOTS, lambda x: drawn(Inversion(table=(x, in_order_of(x, SMALL)))), "same"
    ),
    Argument("Inversion(table) density", LARGE, lambda x: drawn(Inversion(table=(KNOTS, x)))),
    Argument(
        "Inversion(histogram) edges",
        KNOTS,
        lambda x: drawn(Inversion(histogram=(in_order_of(x, [1, 3]), x), density=True)),
        "same",
    ),
    Argument("Inversion(histogram) counts", LARGE, lambda x: drawn(Inversion(histogram=(x, [0, 1, 2, 4])))),
    Argument("Inversion(domain)", ENDS, lambda x: drawn(Inversion(pdf=wide, domain=x)), "refused"),
    Argument("Inversion(domain) SciPy", ENDS, lambda x: drawn(Inversion(BELL, domain=x)), "refused"),
    Argument(
        "Inversion(domain) counts", ENDS, lambda x: drawn(Inversion(stats.poisson(99), domain=x)), "refused"
    ),
    Argument("Inversion(points)", KNOTS, lambda x: drawn(Inversion(pdf=wide, points=x)), "same"),
    Argument(
        "Inversion(distribution) values",
        KNOTS,
        lambda x: drawn(
            Inversion(stats.rv_discrete(values=(x, np.reshape(in_order_of(x, CHANCES), np.shape(x))))(100))
        ),
        "same",
    ),
    Argument("Inversion.ppf(u)", CHANCES, LINE.ppf),
    Argument("Inversion.cdf(x)", KNOTS, LINE.cdf),
    Argument("Inversion.pdf(x)", KNOTS, LINE.pdf),
    Argument("Inversion.sample(between) low", KNOTS, lambda x: LINE.sample(rng=1, between=(x, 125))),
    Argument("Inversion.sample(between) pair", ENDS, lambda x: drawn(LINE, between=x), "refused"),
    Argument(
        "Inversion.sample(between) rows", [[10, 20], [90, 120]], lambda x: LINE.sample(rng=1, between=x)
    ),
    Argument("Sampler.from_uniforms(u)", [CHANCES[:2], CHANCES[1:]], PAIR.from_uniforms),
    Argument("AcceptReject(domain)", ENDS, lambda x: drawn(AcceptReject(wide, domain=x)), "refused"),
    Argument("AcceptReject(domain) box", BOX, lambda x: in_box(domain=x)),
    Argument("AcceptReject(points)", KNOTS, lambda x: drawn(AcceptReject(wide, points=x)), "same"),
    Argument("AcceptReject(points) box", [[90, 110]], lambda x: in_box(domain=BOX, points=x)),
    Argument("Discrete(weights)", LARGE, lambda x: drawn(Discrete(x, SMALL))),
    Argument("Discrete(values)", LARGE, lambda x: drawn(Discrete(SMALL, x))),
    Argument("Discrete(values) rows", BOX, lambda x: drawn(Discrete([1, 2], x))),
    Argument("Discrete(domain)", ENDS, lambda x: drawn(Discrete(pmf=wide, domain=x)), "refused"),
    Argument("Mixture(weights)", LARGE, lambda x: drawn(Mixture([LINE, BELL, Discrete([1])], x))),
    Argument("MultivariateNormal(mean)", LARGE[:2], lambda x: drawn(MultivariateNormal(x, COV))),
    Argument("MultivariateNormal(cov)", COV, lambda x: drawn(MultivariateNormal([0, 1], x))),
    Argument("Copula(correlation)", [[1, 0.5], [0.5, 1]], lambda x: drawn(Copula(x, [LINE, BELL]))),
    Argument("Inversion(histogram) cells", COV, lambda x: drawn(Inversion(histogram=(x, KNOTS, KNOTS)))),
    Argument(
        "AdaptiveRejection(domain)", ENDS, lambda x: drawn(AdaptiveRejection(np.negative, x)), "refused"
    ),
    Argument(
        "AdaptiveRejection.sample(args)",
        LARGE,
        lambda x: AdaptiveRejection(lambda at, root: -abs(at - root * root)).sample(rng=1, args=(x,)),
    ),
    Argument(
        "MarkovChain(initial)",
        LARGE,
        lambda x: drawn(MarkovChain(x, lambda rng, size, at: at + rng.normal(size=at.shape)), steps=2),
    ),
    Argument(
        "MarkovChain(transition)",
        [CHANCES, CHANCES[::-1], [0, 1, 0]],
        lambda x: drawn(MarkovChain(0, x), steps=4),
    ),
    Argument(
        "goodness_of_fit(samples)", SAMPLES, lambda x: analysis.goodness_of_fit(x, BELL).ks_pvalue, "same"
    ),
    Argument("plot_histogram(samples)", SAMPLES, lambda x: plotted(analysis.plot_histogram, x), "same"),
    Argument(
        "plot_histogram(bins)", KNOTS, lambda x: plotted(analysis.plot_histogram, SAMPLES, bins=x), "refused"
    ),
    Argument("plot_qq(samples)", SAMPLES, lambda x: plotted(analysis.plot_qq, x, BELL), "same"),
    Argument("plot_ecdf(samples)", SAMPLES, lambda x: plotted(analysis.plot_ecdf, x, BELL), "same"),
    Argument("plot_lattice(source)", CHANCES, lambda x: plotted(analysis.plot_lattice, x)),
    Argument("sample(parameters) loc", LARGE, lambda x: lazy("normal", loc=x)),
    Argument("sample(parameters) n", LARGE, lambda x: lazy("binomial", n=x, p=0.5)),
    Argument("sample(parameters) weights", [LARGE, SMALL, LARGE], lambda x: lazy("categorical", weights=x)),
    Argument("sample(parameters) p", CHANCES, lambda x: lazy("choice", a=3, p=x)),
    Argument("sample(parameters) cov", COV, lambda x: lazy("multivariate_normal", mean=[0, 1], cov=x)),
]
