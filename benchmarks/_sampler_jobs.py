"""The samplers' benchmark jobs. Each sets up our sampler and its peer, and returns a call for each."""

import math
from collections.abc import Callable

import numpy as np
from scipy import stats
from scipy.stats import sampling

import lcgrand

SIZE = 65_536
Job = tuple[Callable[[], object], Callable[[], object], str]

# The second factor of the bumpy density is at most 5.
_HEIGHT = 5
_BUMPY_RATE = 0.4703


def bumpy(x):
    return np.exp(-x * x / 2) * (np.sin(6 * x) ** 2 + 3 * np.cos(x) ** 2 * np.sin(4 * x) ** 2 + 1)


def bell(x):
    return np.exp(-x * x / 2)


class _ScalarBumpy:
    """SciPy's set-up calls a density one point at a time, where `math` is quicker than NumPy."""

    def pdf(self, x):
        if abs(x) > 40:
            return 0.0
        return math.exp(-x * x / 2) * (math.sin(6 * x) ** 2 + 3 * (math.cos(x) * math.sin(4 * x)) ** 2 + 1)


class _ScalarBell:
    def pdf(self, x):
        return math.exp(-x * x / 2)

    def dpdf(self, x):
        return -x * self.pdf(x)


def _sampling(sampler) -> Callable[[], object]:
    rng = lcgrand.default_rng(1)
    return lambda: sampler.sample(SIZE, rng=rng)


def _polynomial():
    return sampling.NumericalInversePolynomial(
        _ScalarBumpy(), center=0.0, u_resolution=1e-10, random_state=np.random.default_rng(1)
    )


def _numpy_loop() -> Callable[[], object]:
    """Batch accept-reject from a normal proposal, with each batch sized by the known acceptance rate."""
    rng = np.random.default_rng(1)

    def draw():
        out, made = np.empty(SIZE), 0
        while made < SIZE:
            trials = int(1.01 * (SIZE - made) / _BUMPY_RATE) + 16
            y = rng.standard_normal(trials)
            kept = y[rng.random(trials) * _HEIGHT * bell(y) <= bumpy(y)][: SIZE - made]
            out[made : made + len(kept)] = kept
            made += len(kept)
        return out

    return draw


def inversion() -> Job:
    peer = _polynomial()
    return _sampling(lcgrand.Inversion(pdf=bumpy)), lambda: peer.rvs(SIZE), "NumericalInversePolynomial"


def inversion_set_up() -> Job:
    return lambda: lcgrand.Inversion(pdf=bumpy), _polynomial, "NumericalInversePolynomial"


def automatic() -> Job:
    return _sampling(lcgrand.AcceptReject(bumpy)), _numpy_loop(), "NumPy loop"


def automatic_normal() -> Job:
    peer = sampling.TransformedDensityRejection(
        _ScalarBell(), mode=0.0, random_state=np.random.default_rng(1)
    )
    return _sampling(lcgrand.AcceptReject(bell)), lambda: peer.rvs(SIZE), "TransformedDensityRejection"


def classic() -> Job:
    ours = lcgrand.AcceptReject(bumpy, proposal=stats.norm(), bound=_HEIGHT * math.sqrt(2 * math.pi))
    return _sampling(ours), _numpy_loop(), "NumPy loop"


def discrete() -> Job:
    weights = np.random.default_rng(0).random(1000)
    peer = sampling.DiscreteAliasUrn(weights, random_state=np.random.default_rng(1))
    return _sampling(lcgrand.Discrete(weights)), lambda: peer.rvs(SIZE), "DiscreteAliasUrn"


def histogram() -> Job:
    bins = np.histogram(np.random.default_rng(0).normal(size=10**6), 1000)
    peer, rng = stats.rv_histogram(bins, density=False), np.random.default_rng(1)
    ours = lcgrand.Inversion(histogram=bins)
    return _sampling(ours), lambda: peer.rvs(size=SIZE, random_state=rng), "rv_histogram.rvs"


def from_uniforms() -> Job:
    peer, u = stats.gamma(2.5), np.random.default_rng(1).random(SIZE)
    ours = lcgrand.Inversion(peer)
    return lambda: ours.from_uniforms(u), lambda: peer.ppf(u), "gamma.ppf"


def banana(p):
    return np.exp(-(p[:, 0] ** 2) / 2 - 2 * (p[:, 1] - p[:, 0] ** 2) ** 2)


def box() -> Job:
    """The peer's flat envelope is as low as it can be, and its batches are sized by the known rate."""
    low, high, rng = np.array([-3.0, -2.0]), np.array([3.0, 11.0]), np.random.default_rng(1)
    rate = math.pi / (high - low).prod()

    def loop():
        out, made = np.empty((SIZE, 2)), 0
        while made < SIZE:
            trials = min(int(1.01 * (SIZE - made) / rate) + 16, SIZE)
            p = low + (high - low) * rng.random((trials, 2))
            kept = p[rng.random(trials) <= banana(p)][: SIZE - made]
            out[made : made + len(kept)] = kept
            made += len(kept)
        return out

    return _sampling(lcgrand.AcceptReject(banana, domain=np.column_stack([low, high]))), loop, "NumPy loop"


def copula() -> Job:
    """The peer draws correlated normals, and applies the normal cdf and each marginal's ppf."""
    marginals = [
        stats.gamma(2.5),
        stats.beta(2, 5),
        stats.t(4),
        stats.lognorm(0.5),
        stats.weibull_min(1.5),
        stats.expon(),
    ]
    correlation, rng = 0.5 + 0.5 * np.eye(6), np.random.default_rng(1)
    factor = np.linalg.cholesky(correlation)

    def peer():
        u = stats.norm.cdf(factor @ rng.standard_normal((6, SIZE)))
        return np.column_stack([marginal.ppf(own) for marginal, own in zip(marginals, u, strict=True)])

    return _sampling(lcgrand.Copula(correlation, marginals)), peer, "SciPy's cdf and ppf"


def log_odds(x, cures, patients, mean):
    return cures * x - patients * np.logaddexp(0, x) - (x - mean) ** 2 / 2


class _ScalarLogOdds:
    """The density of `log_odds`, scaled to 1 at `centre`, which is near its mode."""

    def __init__(self, cures, patients, mean):
        self.cures, self.patients, self.mean = cures, patients, mean
        self.centre = math.log((cures + 1) / (patients - cures + 1))
        self.shift = float(log_odds(self.centre, cures, patients, mean))

    def pdf(self, x):
        if abs(x) > 40:
            return 0.0
        likelihood = self.cures * x - self.patients * math.log1p(math.exp(x))
        return math.exp(likelihood - (x - self.mean) ** 2 / 2 - self.shift)

    def dpdf(self, x):
        if abs(x) > 40:
            return 0.0
        return (self.cures - self.patients / (1 + math.exp(-x)) - (x - self.mean)) * self.pdf(x)


def adaptive() -> Job:
    """One value from each of the 1,000 conditional densities of a hierarchical logistic model."""
    data, rng, own = np.random.default_rng(0), np.random.default_rng(1), lcgrand.default_rng(1)
    patients = data.integers(5, 60, 1000)
    args = data.binomial(patients, data.uniform(0.1, 0.9, 1000)), patients, data.normal(size=1000)
    densities = [_ScalarLogOdds(*row) for row in zip(*(each.tolist() for each in args), strict=True)]
    ours = lcgrand.AdaptiveRejection(log_odds)

    def peer():
        return [
            sampling.TransformedDensityRejection(density, center=density.centre, random_state=rng).rvs()
            for density in densities
        ]

    return lambda: ours.sample(rng=own, args=args), peer, "a TransformedDensityRejection for each"


JOBS: dict[str, Callable[[], Job]] = {
    "Inversion(pdf=)": inversion,
    "Inversion(pdf=), set-up": inversion_set_up,
    "AcceptReject, automatic": automatic,
    "AcceptReject, automatic, normal": automatic_normal,
    "AcceptReject, classic": classic,
    "Discrete, 1,000 weights": discrete,
    "Inversion(histogram=), 1,000 bins": histogram,
    "Inversion(gamma).from_uniforms": from_uniforms,
    "AcceptReject, 2-D box": box,
    "Copula, six SciPy marginals": copula,
    "AdaptiveRejection, 1,000 densities": adaptive,
}
