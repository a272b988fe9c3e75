"""One case for each distribution, read by the tests and the benchmarks. case.py explains the fields."""

import numpy as np
from case import COLUMNS, INF, POSITIVE, UNIT, Case, Formula, Job, LazyModule
from generator import cdfs, formulas, hat_formulas, integrated_cdfs
from generator.cdfs import family
from generator.picker import Picker, positive
from row_distributions import ROW_CASES
from scipy import special, stats

exact = LazyModule("generator.exact_cdfs")

INVERSION, POLAR = {"method": "inversion"}, {"method": "polar"}
# Parameters to fit.
LOCATED, SCALED = [(0, 1), (-5e100, 1e100), (1e-100, 1e-100)], [(1e-100,), (1,), (1e100,)]
# Values on both sides of the kernels' branches.
SHAPES = (1e-300, 0.01, 0.5, 1.0, 1.5, 30.0, 1e15, 1e300)
PLACES, SCALES = (-3.0, 0.0, 1e6), (0.0, 1e-9, 1.0, 7.0)


def _count(params, formula, width=1, support=POSITIVE, arrays=False):
    return Formula(params, formula, width, support, discrete=True, arrays=arrays)


def _truncated(*params, floor=1.0):
    return Formula(params, formulas.truncated_normal, 1, params[:2], 16, floor)


def _normals(*params, floor=0.0):
    return [
        Formula(params, formulas.box_muller, 2, floor=floor),
        Formula(params, formulas.normal_quantile, floor=floor, options=INVERSION),
        Formula(params, formulas.polar, 2, floor=floor, options=POLAR),
    ]


def _ramp(size):
    return np.linspace(1, 5, size or 1)


# fmt: off
_ROWS = [
    # By inversion.
    Case(
        "random", {},
        formulas=[Formula((), lambda u: u[0], 1, UNIT, ulps=0)],
        cdf=lambda x: x, fits=[()], fixed=[{}, {"dtype": np.float32}],
        scipy_inverted=[stats.uniform(2, 3)],
        jobs={"random": Job(), "random, float32": Job(options={"dtype": np.float32}, typical=False)},
        pick=positive(0), exact_cdf=lambda x: x,
    ),
    Case(
        "uniform", {"low": 0.5, "high": 2.0},
        formulas=[Formula((-2.0, 5.0), lambda u, low, high: low + (high - low) * u[0], 1, (-2, 5), ulps=0)],
        cdf=lambda x, low, high: (x - low) / (high - low), fits=[(-1, 3), (0, 1e-100), (-1e100, 1e100)],
        branches=[(-3.0, 0.0), (0.0, 1.0, 1e300)], constants={(3.0, 3.0): 3},
        digests=[(2, 5)], fixed=[{"low": -1, "high": COLUMNS}], jobs={"uniform": Job((2.0, 5.0))},
        pick=Picker.interval, exact_cdf=lambda x, low, high: (x - low) / (high - low),
    ),
    Case(
        "standard_exponential", {},
        formulas=[Formula((), formulas.exponential, 1, POSITIVE)],
        cdf=family(stats.expon), fits=[()], fixed=[{}],
        scipy_inverted=[stats.expon(1, 2)], jobs={"standard_exponential": Job()},
        pick=positive(0), exact_cdf=exact.exponential,
    ),
    Case(
        "exponential", {"scale": 2.0},
        formulas=[Formula((2.5,), formulas.exponential, 1, POSITIVE)],
        cdf=lambda x, scale: stats.expon.cdf(x / scale), fits=SCALED,
        branches=[SCALES], constants={(0.0,): 0},
        digests=[(2,)], fixed=[{"scale": 3, "dtype": np.float32}], jobs={"exponential": Job((2.0,))},
        pick=positive(1), exact_cdf=lambda x, scale: exact.exponential(x / scale),
    ),
    Case(
        "standard_cauchy", {},
        formulas=[Formula((), formulas.cauchy)],
        cdf=family(stats.cauchy), fits=[()], digests=[()], fixed=[{}],
        scipy_inverted=[stats.cauchy()], jobs={"standard_cauchy": Job()},
        pick=positive(0), exact_cdf=exact.cauchy,
    ),
    Case(
        "laplace", {"loc": 1.0, "scale": 2.0},
        formulas=[Formula((1.0, 2.0), formulas.laplace, floor=1)],
        cdf=family(stats.laplace), fits=LOCATED, branches=[PLACES, SCALES], constants={(3.0, 0.0): 3},
        digests=[(1, 2)], fixed=[{}], scipy_inverted=[stats.laplace(1)], jobs={"laplace": Job((0.0, 1.0))},
        pick=Picker.located, exact_cdf=exact.laplace,
    ),
    Case(
        "logistic", {"loc": 1.0, "scale": 2.0},
        formulas=[Formula((1.0, 2.0), lambda u, loc, scale: loc + scale * special.logit(u[0]), floor=2)],
        cdf=family(stats.logistic), fits=LOCATED, branches=[PLACES, SCALES], constants={(3.0, 0.0): 3},
        digests=[(1, 2)], fixed=[{}], scipy_inverted=[stats.logistic()], jobs={"logistic": Job((0.0, 1.0))},
        pick=Picker.located, exact_cdf=exact.logistic,
    ),
    Case(
        "gumbel", {"loc": 1.0, "scale": 2.0},
        formulas=[Formula((1.0, 2.0), lambda u, loc, scale: loc - scale * np.log(-np.log(u[0])), floor=2)],
        cdf=family(stats.gumbel_r), fits=LOCATED, branches=[PLACES, SCALES], constants={(3.0, 0.0): 3},
        digests=[(1, 2)], fixed=[{}], scipy_inverted=[stats.gumbel_r()], jobs={"gumbel": Job((0.0, 1.0))},
        pick=Picker.located, exact_cdf=exact.gumbel,
    ),
    Case(
        "weibull", {"a": 2.0},
        formulas=[Formula((1.7,), lambda u, a: formulas.exponential(u) ** (1 / a), 1, POSITIVE, ulps=64)],
        cdf=family(stats.weibull_min), fits=[(1e-3,), (0.5,), (1,), (3.6,), (1e9,)],
        branches=[(0.0, *SHAPES)], constants={(0.0,): 0}, digests=[(1.5,)], fixed=[{"a": 2}],
        scipy_inverted=[stats.weibull_min(1.7, scale=2)], jobs={"weibull": Job((1.5,))},
        pick=positive(1), exact_cdf=lambda x, a: exact.exponential(exact.power(x, a)),
    ),
    Case(
        "pareto", {"a": 2.0},
        formulas=[Formula((3.0,), lambda u, a: np.expm1(formulas.exponential(u) / a), 1, POSITIVE, ulps=32)],
        cdf=family(stats.lomax), fits=[(1e-3,), (0.5,), (3,), (1e9,), (1e100,)],
        branches=[SHAPES], digests=[(3,)], fixed=[{"a": 2}],
        scipy_inverted=[stats.lomax(3), stats.pareto(b=2.5, loc=1, scale=2)], jobs={"pareto": Job((3.0,))},
        pick=positive(1), exact_cdf=exact.pareto,
    ),
    Case(
        "power", {"a": 2.0},
        formulas=[Formula((2.5,), lambda u, a: u[0] ** (1 / a), 1, UNIT, ulps=32)],
        cdf=family(stats.powerlaw), fits=[(1e-3,), (0.5,), (3,), (1e6,)],
        branches=[SHAPES], digests=[(2.5,)], fixed=[{"a": 2}],
        scipy_inverted=[stats.powerlaw(0.4)], jobs={"power": Job((2.5,))},
        pick=positive(1), exact_cdf=exact.power,
    ),
    Case(
        "rayleigh", {"scale": 2.0},
        formulas=[Formula((2.0,), lambda u, scale: scale * np.sqrt(formulas.exponential(u, 2)), 1, POSITIVE)],
        cdf=lambda x, scale: stats.rayleigh.cdf(x / scale), fits=SCALED,
        branches=[SCALES], constants={(0.0,): 0}, digests=[(2,)], fixed=[{}],
        scipy_inverted=[stats.rayleigh()], jobs={"rayleigh": Job((1.0,))},
        pick=positive(1), exact_cdf=lambda x, scale: exact.exponential((x / scale) ** 2 / 2),
    ),
    Case(
        "triangular", {"left": 0.0, "mode": 1.0, "right": 3.0},
        formulas=[Formula((-1.0, 0.5, 4.0), formulas.triangular, 1, (-1, 4), floor=4)],
        cdf=cdfs.triangular, fits=[(0, 0, 1), (0, 1, 1), (-1, 0.5, 4), (0, 1e-9, 1), (-1e100, 0, 1e100)],
        branches=[(-1e308, -1.0, 0.0), (0.0, 0.5), (0.5, 1e308)],
        digests=[(0, 1, 3)], fixed=[{"left": 0, "mode": 1, "right": 3}],
        scipy_inverted=[stats.triang(0.3, 1, 2)], jobs={"triangular": Job((0.0, 1.0, 3.0))},
        pick=Picker.triangle, exact_cdf=exact.triangular,
    ),
    Case(
        "truncated_normal", {"lower": 1.0, "upper": 3.0, "loc": 0.5, "scale": 2.0},
        formulas=[
            _truncated(1.0, 3.0), _truncated(-INF, 4.0, 3.0, 2.0, floor=3), _truncated(38.0, INF),
            _truncated(-101.0, -100.0), _truncated(2.0, 2.001),
        ],
        cdf=cdfs.truncated_normal,
        fits=[
            (-INF, INF), (0, INF), (1, 3), (-1, 2, 5, 3), (9, INF), (-INF, -9), (29.9, INF), (30.1, INF),
            (-INF, -38), (100, 101), (-101, -100), (30.1, 30.11), (0, 0.0039), (0, 0.004), (20, 20.00019),
            (20, 20.0002), (40, 40.00009), (40, 40.0001), (-1e-100, 1e-100), (0, INF, -1e9, 1), (1e4, INF),
        ],
        branches=[(-INF, -1.0, 1.0), (1.001, 3.0, INF), (-50.0, 0.0, 50.0), SCALES],
        constants={(1.0, 3.0, 2.0, 0.0): 2, (1.0, 3.0, 5.0, 0.0): 3},
        digests=[(1, 3, 0, 1), (40, 41, 0, 1), (1, 1.001, 0, 1)], fixed=[{"lower": 1, "upper": 3}],
        scipy_inverted=[stats.truncnorm(1, 3, 5, 2)],
        jobs={"truncated_normal on [1, 3]": Job((1.0, 3.0, 0.0, 1.0), typical=False)},
        pick=Picker.truncation, exact_cdf=exact.truncated_normal,
    ),

    # From normals.
    Case(
        "standard_normal", {},
        formulas=_normals(), cdf=family(stats.norm), fits=[()], fixed=[{}, INVERSION],
        scipy_inverted=[stats.norm(1, 2), stats.norm(scale=3)],
        jobs={
            "standard_normal": Job(),
            "normal by inversion": Job(ours_only=INVERSION, typical=False),
            "normal by polar": Job(ours_only=POLAR, typical=False),
        },
        pick=positive(0), exact_cdf=exact.normal,
    ),
    Case(
        "normal", {"loc": 1.0, "scale": 2.0},
        formulas=_normals(10.0, 2.0, floor=10),
        cdf=family(stats.norm), fits=LOCATED, branches=[PLACES, SCALES], constants={(3.0, 0.0): 3},
        digests=[(1, 2)], fixed=[{"loc": np.arange(9)[:, None], "scale": COLUMNS.tolist()}], varying=[POLAR],
        jobs={
            "normal": Job((10.0, 2.0)),
            "normal, a mean for each": Job(lambda size: (_ramp(size), 2.0), typical=False),
        },
        pick=Picker.located, exact_cdf=exact.located_normal,
    ),
    Case(
        "lognormal", {"mean": 1.0, "sigma": 2.0},
        formulas=[Formula((0.5, 0.75), lambda u, *p: np.exp(formulas.box_muller(u, *p)), 2, POSITIVE, 32)],
        cdf=lambda x, mean, sigma: special.ndtr((np.log(x) - mean) / sigma),
        fits=[(0, 1), (3, 1e-9), (0, 400)],
        branches=[(-3.0, 0.0), SCALES], constants={(0.0, 0.0): 1}, digests=[(1, 2)], fixed=[{}],
        scipy_inverted=[stats.lognorm(0.5, scale=3)], jobs={"lognormal": Job((0.0, 1.0))},
        pick=lambda pick: (pick.uniform(-700, 700), pick.power(-9, 4)), exact_cdf=exact.lognormal,
    ),
    Case(
        "standard_t", {"df": 3.0},
        formulas=[Formula((5.0,), formulas.student_t, 2, ulps=32)],
        cdf=family(stats.t), fits=[(1e-3,), (0.02,), (0.5,), (1,), (2,), (5,), (1e6,), (1e300,), (INF,)],
        branches=[(*SHAPES, INF)], digests=[(5,)], fixed=[{"df": 5}],
        scipy_others=[stats.t(2.5, 1, 2), stats.t(INF)], jobs={"standard_t(5)": Job((5.0,))},
        pick=positive(1), exact_cdf=exact.student_t,
    ),
    Case(
        "wald", {"mean": 1.0, "scale": 2.0},
        formulas=[Formula((2.0, 3.0), formulas.wald, 2, POSITIVE, ulps=16)],
        cdf=cdfs.wald,
        fits=[(1, 1), (2, 0.1), (1, 1e-12), (1, 1e12), (1e-100, 1e-100), (1e120, 1), (1e300, 1e-9), (INF, 2)],
        branches=[SHAPES, SHAPES], digests=[(1, 2)], fixed=[{"mean": 1, "scale": 2}],
        scipy_others=[stats.invgauss(0.7, scale=2), stats.wald()], jobs={"wald": Job((1.0, 2.0))},
        pick=positive(2), exact_cdf=exact.wald,
    ),

    # From gammas.
    Case(
        "standard_gamma", {"shape": 2.0},
        formulas=[Formula((shape,), formulas.gamma, 2, POSITIVE, ulps=16, floor=1) for shape in (2.5, 1.0)],
        cdf=cdfs.gamma,
        fits=[
            (1e-6,), (1e-3,), (0.1,), (0.5,), (0.999,), (1,), (1.001,), (2.5,), (100,), (1e5,), (1e12,),
            (2e12,), (1e20,),
        ],
        branches=[(0.0, *SHAPES)], constants={(0.0,): 0}, varying=[{"shape": 0.5}],
        jobs={"standard_gamma(2.5)": Job((2.5,))},
        pick=positive(1), exact_cdf=exact.gamma,
    ),
    Case(
        "gamma", {"shape": 2.0, "scale": 3.0},
        formulas=[
            Formula((0.5, 3.0), formulas.gamma, 2, POSITIVE, ulps=256),
            Formula((40.0, 0.25), formulas.gamma, 2, POSITIVE, ulps=16),
        ],
        cdf=cdfs.gamma, fits=[(0.3, 1e100), (7, 1e-100)], branches=[SHAPES, SCALES],
        constants={(2.0, 0.0): 0}, digests=[(2.5, 2), (0.5, 2)], varying=[{"shape": COLUMNS}],
        scipy_others=[stats.gamma(0.4, 1, 2), stats.erlang(3)],
        jobs={
            "gamma(0.5)": Job((0.5, 1.0)),
            "gamma, a shape for each": Job(lambda size: (_ramp(size), 1.0), typical=False),
        },
        pick=positive(2), exact_cdf=lambda x, shape, scale: exact.gamma(x / scale, shape),
    ),
    Case(
        "chisquare", {"df": 3.0},
        formulas=[Formula((5.0,), lambda u, df: formulas.gamma(u, df / 2, 2), 2, POSITIVE, ulps=16, floor=2)],
        cdf=lambda x, df: cdfs.gamma(x, df / 2, 2), fits=[(1e-3,), (1,), (1.999,), (2,), (5,), (1e15,)],
        branches=[SHAPES], digests=[(5,)], varying=[{"df": 3}],
        scipy_others=[stats.chi2(5)], jobs={"chisquare(5)": Job((5.0,))},
        pick=positive(1), exact_cdf=lambda x, df: exact.gamma(x / 2, df / 2),
    ),
    Case(
        "beta", {"a": 2.0, "b": 3.0},
        formulas=[
            Formula((2.7, 6.3), formulas.beta, 4, UNIT, ulps=64),
            Formula((0.5, 0.75), formulas.beta, 4, UNIT, ulps=256),
        ],
        cdf=cdfs.beta,
        fits=[
            (1e-49, 3e-49), (1e-5, 1e-5), (0.002, 0.01), (0.5, 0.5), (0.999, 1), (1, 1), (0.3, 4), (4, 0.3),
            (2.7, 6.3), (1e-3, 1e15), (2, 1e100), (1e5, 2), (1e4, 1e4), (1e15, 3e15),
        ],
        branches=[SHAPES, SHAPES], digests=[(2.7, 6.3), (0.5, 0.2)], varying=[{"a": 2, "b": 3}],
        scipy_others=[stats.beta(2, 0.7, 1, 3)], jobs={"beta(2.7, 6.3)": Job((2.7, 6.3))},
        pick=positive(2), exact_cdf=exact.beta,
    ),
    Case(
        "f", {"dfnum": 3.0, "dfden": 4.0},
        formulas=[
            Formula((5.0, 9.0), formulas.f, 4, POSITIVE, ulps=64),
            Formula((1.0, 9.0), formulas.f, 4, POSITIVE, ulps=256),
        ],
        cdf=cdfs.f,
        fits=[
            (1e-5, 1e-5), (0.01, 0.02), (1, 1), (1.999, 2), (2, 2), (0.5, 9), (9, 0.5), (5, 9), (1e4, 1e4),
            (3, 1e300), (1e300, 3), (0.1, 1e300),
        ],
        branches=[SHAPES, SHAPES], digests=[(5, 12)], varying=[{"dfnum": 2, "dfden": 3}],
        scipy_others=[stats.f(4, 9)], jobs={"f(5, 12)": Job((5.0, 12.0))},
        pick=positive(2), exact_cdf=exact.noncentral_f,
    ),

    # Others that NumPy lacks.
    Case(
        "log_gamma", {"shape": 2.0},
        formulas=[Formula((a,), formulas.log_gamma, 2, ulps=64, floor=1 / a) for a in (2.5, 1e-3)],
        cdf=cdfs.log_gamma, fits=[(1e-100,), (1e-3,), (0.999,), (1,), (100,), (1e15,)],
        branches=[SHAPES], digests=[(2.5,), (1e-300,)], varying=[{"shape": 0.01}],
        pick=positive(1), exact_cdf=exact.log_gamma,
    ),
    Case(
        "skew_normal", {"a": 4.0, "loc": 1.0, "scale": 2.0},
        formulas=[Formula((-3.0, 1.0, 2.0), formulas.skew_normal, 2, floor=4)],
        cdf=family(stats.skewnorm), fits=[(0,), (0.5,), (-4, 1, 2), (1e9,)],
        branches=[(-1e300, -1.0, 0.0, 5.0), PLACES, SCALES], constants={(2.0, 3.0, 0.0): 3},
        digests=[(4, 1, 2)], fixed=[{"a": COLUMNS}],
        pick=lambda pick: (pick.real(), *pick.located()), exact_cdf=exact.skew_normal,
    ),
    Case(
        "stable", {"alpha": 1.5, "beta": 0.5, "loc": 1.0, "scale": 2.0},
        # The reference loses digits near the ends of the angle's range. test_stable.py compares with mpmath.
        formulas=[
            Formula(params, formulas.stable, 2, ulps=2**16, floor=1)
            for params in [(1.5, 0.5, 1.0, 2.0), (1.0, -0.7, 1.0, 3.0), (0.7, 0.3, 0.0, 1.0)]
        ],
        cdf=integrated_cdfs.stable,
        fits=[(1.5, 0.5), (1, 1, 1, 30), (0.5, -1), (0.005, 0.3), (0.9999, 1), (1.0001, -0.5), (1.999, -1)],
        branches=[(1e-300, 0.01, 0.5, 1.0, 1 + 2**-52, 2.0), (-1.0, 0.0, 0.3, 1.0), PLACES, SCALES],
        constants={(1.0, 0.5, 3.0, 0.0): 3, (1e-3, 1.0, 3.0, 0.0): 3},
        digests=[(1.5, 0.5, 1, 2), (1, -1, 1, 2), (0.01, 1, 0, 1)],
        fixed=[{"alpha": 1.5, "beta": 1 / COLUMNS}],
        pick=Picker.stability, exact_cdf=exact.stable,
    ),
    Case(
        "generalized_inverse_gaussian", {"p": 1.5, "b": 2.0, "scale": 3.0},
        formulas=[
            Formula(params, hat_formulas.generalized_inverse_gaussian, 2, POSITIVE, ulps=128)
            for params in [(1.5, 2.0, 3.0), (-0.1, 0.01, 1.0), (-300.0, 500.0, 1.0)]
        ],
        cdf=integrated_cdfs.generalized_inverse_gaussian,
        fits=[
            (-0.5, 1, 3), (0, 1e-100), (0.003, 1e-140), (1, 1e-9), (-0.2, 0.1), (30, 40), (0, 1e6), (-1e6, 1),
        ],
        branches=[(-1e300, -2.0, 0.0, 1e-3, 1.0, 1e15), (1e-300, 0.01, 1.0, 1e15, 1e300), SCALES],
        constants={(2.0, 1.0, 0.0): 0}, digests=[(1.5, 2, 3), (-1e-3, 1e-200, 1), (1e9, 1e12, 1)],
        varying=[{"p": -1, "b": 2}, {"p": COLUMNS, "b": 2}],
        pick=lambda pick: (pick.real(), pick.positive(), pick.power(-3, 3)),
        exact_cdf=exact.generalized_inverse_gaussian,
    ),
    Case(
        "polya_gamma", {"h": 3, "z": 1.5},
        formulas=[
            Formula(params, hat_formulas.polya_gamma, 4, POSITIVE, ulps)
            for params, ulps in [((1, 1.5), 32), ((1, -3.0), 32), ((3, 1.5), 1024), ((7, 70.0), 32)]
        ],
        cdf=integrated_cdfs.polya_gamma,
        fits=[
            (1, 0), (1, 2), (2, 0), (1, -1.999), (1, 1e3), (2, 9), (2, 64), (2, 64.1), (40, -3), (10**6, 1),
        ],
        branches=[(1, 1, 2, 30, 10**6), (0.0, -1.9, 2.0, 64.0, 65.0, 1e300)],
        digests=[(1, 0.7), (1, -3), (3, 1.5), (1000, 90)], varying=[{"h": 5, "z": 1}, {"h": 1, "z": COLUMNS}],
        pick=Picker.shape_and_tilt, exact_cdf=exact.polya_gamma,
    ),

    # Counts.
    Case(
        "bernoulli", {"p": 0.3},
        formulas=[_count((0.3,), lambda u, p: u[0] < p, support=UNIT)],
        cdf=family(stats.bernoulli), fits=[(1e-4,), (0.7,)],
        branches=[(0.0, 0.3, 1.0)], constants={(0.0,): False, (1.0,): True},
        digests=[(0.3,)], fixed=[{"p": 0.3}, {"p": 1 / COLUMNS}],
        pick=lambda pick: [pick.chance()], exact_cdf=lambda k, p: 1 if k else 1 - p,
    ),
    Case(
        "geometric", {"p": 0.5},
        formulas=[_count((0.1,), formulas.geometric, support=(1, INF))],
        cdf=lambda k, p: -np.expm1(k * np.log1p(-p)), fits=[(1e-17,), (1e-6,), (0.01,), (1 / 3,), (0.9999,)],
        branches=[(1e-300, 1e-9, 0.3, 1.0)], constants={(1.0,): 1, (1e-300,): 2**63 - 1},
        digests=[(0.1,)], fixed=[{"p": 0.1}],
        scipy_inverted=[stats.geom(0.2, loc=3)], jobs={"geometric(0.1)": Job((0.1,))},
        pick=lambda pick: [pick.chance()], exact_cdf=exact.geometric,
    ),
    Case(
        "poisson", {"lam": 3.0},
        formulas=[
            _count((4.0,), formulas.inverse_of(stats.poisson)),
            _count((256.0,), formulas.inverse_of(stats.poisson)),
            _count((257.0,), formulas.poisson, 2),
            _count((9.5,), formulas.poisson, 2, arrays=True),
            _count((10.0,), formulas.poisson, 2, arrays=True),
        ],
        cdf=cdfs.poisson,
        fits=[
            (1e-4,), (0.5,), (4,), (9.99,), (10,), (14.05,), (100,), (256,), (256.01,), (1e5,), (1e12,),
            (1e16,), (9.2e18,),
        ],
        branches=[(0.0, 0.1, 9.9, 10.0, 300.0, 1e18)], constants={(0.0,): 0},
        digests=[(4,), (1e4,), ([4],)], fixed=[{"lam": 4}], varying=[{"lam": 1e4}, {"lam": COLUMNS}],
        scipy_inverted=[stats.poisson(4), stats.poisson(100, loc=-5), stats.poisson(0)],
        jobs={
            "poisson(4)": Job((4.0,)),
            "poisson(100)": Job((100.0,), typical=False),
            "poisson(10000)": Job((1e4,), typical=False),
            "poisson, a mean for each": Job(lambda size: (5 * _ramp(size),), typical=False),
        },
        pick=lambda pick: [pick.power(-5, 18.9)], exact_cdf=exact.poisson,
    ),
    Case(
        "binomial", {"n": 10, "p": 0.5},
        formulas=[
            _count((100, 0.3), formulas.inverse_of(stats.binom), support=(0, 100)),
            _count((100, 0.9), formulas.inverse_of(stats.binom), support=(0, 100)),
            _count((5000, 0.7), formulas.binomial, 2, (0, 5000)),
            _count((30, 0.8), formulas.binomial, 2, (0, 30), arrays=True),
            _count((30, 0.4), formulas.binomial, 2, (0, 30), arrays=True),
        ],
        cdf=cdfs.binomial,
        fits=[
            (1, 0.5), (7, 1e-4), (19, 0.5), (20, 0.5), (100, 0.099), (100, 0.3), (100, 0.9), (100, 0.9999),
            (1024, 0.5), (1025, 0.5), (1500, 0.75), (10**6, 0.3), (10**9, 2e-8),
            (64279706454719456, 6.27043e-17), (2**62, 1e-16), (2**56, 1 - 2**-53), (2**62, 1 - 2**-53),
            (2**63 - 1, 0.5),
        ],
        branches=[(0, 1, 19, 20, 1000, 2**62), (0.0, 1e-18, 0.01, 0.5, 0.9, 1.0)],
        constants={(0, 0.5): 0, (7, 0.0): 0, (2**63 - 1, 1.0): 2**63 - 1},
        digests=[(100, 0.3), (10**6, 0.3), ([20], 0.3)], fixed=[{"n": 100, "p": 0.3}],
        scipy_inverted=[stats.binom(20, 0.9), stats.binom(1000, 1 - 1e-15)],
        jobs={
            "binomial(100, 0.3)": Job((100, 0.3)),
            "binomial(10**6, 0.3)": Job((10**6, 0.3), typical=False),
        },
        pick=lambda pick: (pick.count(), pick.chance()), exact_cdf=exact.binomial,
    ),
    Case(
        "negative_binomial", {"n": 3.0, "p": 0.5},
        formulas=[
            _count((3.5, 0.3), formulas.inverse_of(stats.nbinom)),
            _count((0.8, 0.05), formulas.negative_binomial, 4),
            _count((5.0, 0.3), formulas.negative_binomial, 4, arrays=True),
        ],
        cdf=cdfs.negative_binomial,
        fits=[
            (1e-3, 0.5), (1e-3, 1e-6), (0.5, 0.099), (0.5, 0.1), (1, 0.5), (2.8, 0.1), (2.9, 0.1), (10, 0.5),
            (128, 0.5), (129, 0.5), (3, 1e-9), (1e6, 0.5), (1e13, 1 - 1e-12), (1e18, 1 - 1e-15),
        ],
        branches=[(0.01, 1.0, 12.0, 1e9), (1e-4, 0.5, 1.0)], constants={(3.0, 1.0): 0},
        digests=[(5, 0.3), (5, 0.01)], fixed=[{"n": 3, "p": 0.5}],
        scipy_inverted=[stats.nbinom(3, 0.4), stats.nbinom(0.01, 0.1)],
        jobs={"negative_binomial(5, 0.3)": Job((5.0, 0.3))},
        pick=Picker.failures, exact_cdf=exact.negative_binomial,
    ),

    # With NumPy's algorithms.
    Case(
        "integers", {"low": 1, "high": 9},
        digests=[(0, 1000)],
        varying=[{"low": 2**31 + 1}, {"low": 0, "high": np.arange(1, 8), "dtype": np.uint8}],
        jobs={"integers below 1,000": Job((0, 1000))},
        pick=lambda pick: (-pick.count(), pick.count()),
        exact_cdf=lambda k, low, end: (k + 1 - low) / (end - low),
    ),
    Case(
        "choice", {"a": [1.5, 2.5, 3.5]},
        fixed=[{"a": [[1, 2], [3, 4], [5, 6]], "p": [0.2, 0.3, 0.5]}], varying=[{"a": ["x", "yy"]}],
        jobs={"choice of 1,000 with p": Job((1000,), options={"p": np.arange(1, 1001) / 500500})},
        pick=lambda pick: [pick.count()], exact_cdf=lambda k, n: (k + 1) / n,
    ),
    Case(
        "vonmises", {"mu": 1.0, "kappa": 2.0},
        cdf=lambda x, mu, kappa: stats.vonmises.cdf(x, kappa), fits=[(0, 0.01), (0, 4)],
        varying=[{"mu": 0, "kappa": COLUMNS}],
        pick=lambda pick: (pick.real(), pick.positive()), exact_cdf=exact.vonmises,
    ),
    Case(
        "noncentral_chisquare", {"df": 3.0, "nonc": 1.0},
        cdf=family(stats.ncx2), fits=[(0.5, 2), (3, 20), (7.5, 20)], varying=[{"df": 2, "nonc": 1}],
        pick=positive(2), exact_cdf=exact.noncentral_chisquare,
    ),
    Case(
        "noncentral_f", {"dfnum": 3.0, "dfden": 4.0, "nonc": 1.0},
        cdf=family(stats.ncf), fits=[(3, 20, 2)], varying=[{"dfnum": 2, "dfden": 3, "nonc": 1}],
        pick=lambda pick: (*positive(2)(pick), pick.noncentrality()), exact_cdf=exact.noncentral_f,
    ),
    Case(
        "zipf", {"a": 2.0},
        cdf=lambda k, a: 1 - special.zeta(a, k + 1) / special.zeta(a, 1), fits=[(2.5,)], varying=[{"a": 2}],
        pick=lambda pick: [1 + pick.choice([pick.power(-15.5, 4), pick.power(-2, 0)])], exact_cdf=exact.zipf,
    ),
    Case(
        "logseries", {"p": 0.5}, cdf=family(stats.logser), fits=[(0.6,)], varying=[{"p": 0.5}],
        pick=lambda pick: [pick.chance()], exact_cdf=exact.logseries,
    ),
    Case(
        "hypergeometric", {"ngood": 5, "nbad": 6, "nsample": 3},
        cdf=lambda k, good, bad, n: stats.hypergeom.cdf(k, good + bad, good, n), fits=[(30, 70, 40)],
        varying=[{"ngood": 50, "nbad": 60, "nsample": 40}],
        pick=Picker.urn, exact_cdf=exact.hypergeometric,
    ),
]
# fmt: on

CASES = {case.name: case for case in _ROWS + ROW_CASES}
