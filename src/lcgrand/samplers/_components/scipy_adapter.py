"""SciPy's distributions as components: on a kernel where the family has one, else by their own methods."""

from __future__ import annotations

import math
import warnings
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy import stats

from ..._common.scipy_names import bare_formula, is_exactly, is_kde, is_new_discrete, overrides
from ..._distributions import DISTRIBUTIONS
from ..._runtime.binder import Implementation
from .._base.arrays import Array, Floats
from .._base.component import Component, ProposalDensity
from .._base.overflow import despite_overflow
from .._base.source import Source
from .._base.weights import parse_weights
from .count_tables import count_table
from .discrete import Discrete
from .kernel_density import KernelDensity
from .mixed import Mixed
from .multivariate import MultivariateNormal
from .scipy_parameters import widened


class _Family(NamedTuple):
    """A record's `SciPyFamily`, with its kernel filled in."""

    name: str
    kernel: Implementation
    parameters: Callable[..., tuple[Any, ...]]
    offset: int


_BY_TYPE = {
    type(getattr(stats, family.name)): _Family(
        family.name, record.implementations[family.variant], family.parameters, family.offset
    )
    for record in DISTRIBUTIONS.values()
    for family in record.scipy
}
_FROZEN_NORMAL = type(stats.multivariate_normal())


def _quiet(function: Callable[[Floats], Any]) -> Callable[[Floats], Floats]:
    def call(x: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return np.ascontiguousarray(despite_overflow(function, x, math.inf), dtype=np.float64)

    return call


def _support(distribution: Any, name: str) -> tuple[float, float]:
    low, high = distribution.support()
    if np.ndim(low) or np.ndim(high):
        raise ValueError(f"{name} has arrays as parameters; give one distribution, with a number for each")
    if not low <= high:
        raise ValueError(f"{name} has invalid parameters: its support is ({low}, {high})")
    return float(low), float(high)


class _Quantile(Component):
    """Inversion by SciPy's own quantile function."""

    def __init__(self, distribution: Any, name: str, *, discrete: bool, whole: bool) -> None:
        self._distribution, self._name, self._discrete = distribution, name, discrete
        self._ends = _support(distribution, name)
        self._ppf = _quiet(getattr(distribution, "ppf", None) or distribution.icdf)
        self._dtype = np.dtype(np.int64 if whole else np.float64)

    def _apply(self, rows: Floats) -> Array:
        x = self._ppf(rows[:, 0])
        if not np.isfinite(x).all():
            u = rows[np.argmin(np.isfinite(x)), 0]
            raise ValueError(f"the quantile of {self._name} at {u:.17g} is not finite; check its parameters")
        return x.astype(self._dtype, copy=False)

    def _infinite_ends(self) -> tuple[bool, bool]:
        return math.isinf(self._ends[0]), math.isinf(self._ends[1])

    def _probe_points(self, u: Floats) -> Floats:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RuntimeWarning)  # of root finders, in the far tails
            return self._ppf(u)

    def _proposal_density(self) -> ProposalDensity | None:
        if self._discrete:
            return None
        return ProposalDensity(
            _quiet(self._distribution.pdf), _quiet(self._distribution.logpdf), self._ends, self._probe_points
        )


class _Frozen(_Quantile):
    """A frozen distribution: ``loc + scale * x`` for x from its family's standard form."""

    def __init__(self, frozen: Any, name: str) -> None:
        generic = frozen.dist
        names = (generic.shapes or "").replace(",", " ").split()
        given = {"loc": 0, "scale": 1, **dict(zip([*names, "loc", "scale"], frozen.args, strict=False))}
        given |= frozen.kwds
        if any(np.ndim(given[key]) for key in ("loc", "scale")) or not np.isfinite(
            given["loc"] + given["scale"]
        ):
            raise ValueError(f"{name} must have one finite number each as loc and scale")
        self._shapes, self._loc, self._scale = [given[key] for key in names], given["loc"], given["scale"]
        discrete = isinstance(generic, stats.rv_discrete)
        whole = discrete and bool(np.all(np.append(getattr(generic, "xk", []), self._loc) % 1 == 0))
        super().__init__(frozen, name, discrete=discrete, whole=whole)
        self._family = _BY_TYPE.get(type(generic))
        # Without a quantile function of its own, SciPy finds a root for each value.
        self._finds_roots = not overrides(generic, "ppf")
        if self._family is not None:
            if any(np.ndim(shape) for shape in self._shapes):
                raise ValueError(
                    f"{name} has arrays as parameters; give one distribution, with a number for each"
                )
            self._parameters = self._family.parameters(*map(float, self._shapes))
            self._width = None if self._family.kernel.rejects else self._family.kernel.width
        elif self._finds_roots and overrides(generic, "rvs"):
            self._width = None

    def _cost(self) -> float | None:
        if self._width is None and self._family is not None:
            return 2.0 * self._family.kernel.width  # the built-in trials pass half the time or more
        return self._width

    def _placed(self, x: Array, offset: int) -> Array:
        x = x.astype(self._dtype, copy=False)
        if offset:
            x += offset
        if self._scale != 1:
            x *= float(self._scale)
        if self._loc:
            x += self._dtype.type(self._loc)
        return x

    def _apply(self, rows: Floats) -> Array:
        if self._family is None:
            return super()._apply(rows)
        x = self._family.kernel.apply(rows if rows.shape[1] > 1 else rows[:, 0], *self._parameters)
        return self._placed(x, self._family.offset)

    def _draw_block(self, source: Source, count: int) -> Array:
        if self._family is None:
            return np.asarray(self._distribution.rvs(count, random_state=source.generator), self._dtype)
        x = self._family.kernel.draw(source.stream, count, np.float64, None, *self._parameters)
        return self._placed(x, self._family.offset)

    def _probe_points(self, u: Floats) -> Floats:
        # The survey of the target covers the line anyway, and these would take a root each.
        return np.empty(0) if self._finds_roots else super()._probe_points(u)

    def _proposal_density(self) -> ProposalDensity | None:
        density = super()._proposal_density()
        if density is None or self._family is None:
            return density
        generic, (low, high) = self._distribution.dist, self._ends
        loc, scale, shapes = (
            float(self._loc),
            float(self._scale),
            [np.array([s], float) for s in self._shapes],
        )
        first, last = generic.support(*self._shapes)
        bare_pdf, bare_logpdf = bare_formula(generic, "pdf"), bare_formula(generic, "logpdf")

        # SciPy's public methods spend longer on their arguments than on the formula. The hooks that its
        # subclasses define are the formula alone, which holds inside the support.
        def inside(x: Floats) -> Floats | None:
            z = x if (loc, scale) == (0, 1) else (x - loc) / scale
            whole_line = low == -math.inf and high == math.inf
            return z if len(z) and (whole_line or (first < z.min() and z.max() < last)) else None

        def pdf(x: Floats) -> Any:
            z = inside(x)
            return density.pdf(x) if z is None else bare_pdf(z, *shapes) / scale

        def logpdf(x: Floats) -> Any:
            z = inside(x)
            return density.logpdf(x) if z is None else bare_logpdf(z, *shapes) - math.log(scale)

        return density._replace(pdf=_quiet(pdf), logpdf=_quiet(logpdf))


class _VonMises(_Frozen):
    """SciPy's ``rvs`` wraps both von Mises families onto (-pi, pi), whatever support they claim."""

    def _draw_block(self, source: Source, count: int) -> Array:
        if math.isinf(self._ends[0]):
            return super()._draw_block(source, count)
        standard = self._distribution.dist.rvs(*self._shapes, size=count, random_state=source.generator)
        return self._placed(standard, 0)

    def _proposal_density(self) -> ProposalDensity | None:
        density = super()._proposal_density()
        if density is None or math.isfinite(self._ends[0]):
            return density
        if self._scale != 1:
            return None  # its density then has another period than its values
        return density._replace(
            pdf=lambda x: np.where(np.abs(x) <= math.pi, density.pdf(x), 0.0),
            logpdf=lambda x: np.where(np.abs(x) <= math.pi, density.logpdf(x), -math.inf),
            support=(-math.pi, math.pi),
        )


class _Drawn(Component):
    """A distribution of vectors or matrices, by SciPy's own ``rvs``."""

    _width = None

    def __init__(self, frozen: Any, name: str) -> None:
        self._frozen = frozen
        example, other = (self._rvs(Source(0, workers=1), count) for count in (2, 3))
        if (len(example), *other.shape) != (2, 3, *example.shape[1:]):
            raise TypeError(
                f"the rvs method of {name} does not give one value for each draw along its first axis"
            )
        self._shape, self._dtype = example.shape[1:], example.dtype

    def _rvs(self, source: Source, count: int) -> Array:
        """A tuple of coordinates, such as ``normal_inverse_gamma`` gives, becomes rows."""
        values = self._frozen.rvs(size=count, random_state=source.generator)
        return (
            np.stack([np.atleast_1d(each) for each in values], axis=1)
            if isinstance(values, tuple)
            else np.atleast_1d(values)
        )

    def _draw_block(self, source: Source, count: int) -> Array:
        return self._rvs(source, count).reshape(count, *self._shape)


class _UnboundedCount(Discrete):
    """The table of a count that has no greatest value, such as a Poisson."""

    def _infinite_ends(self) -> tuple[bool, bool]:
        return False, True


def _from_frozen(frozen: Any, name: str) -> Component:
    frozen = widened(frozen, name, by_ppf=True)
    component = (_VonMises if isinstance(frozen.dist, type(stats.vonmises)) else _Frozen)(frozen, name)
    # A narrow count is tabulated, as in the Generator, and so takes one uniform.
    family = component._family  # found by type, since a user may give a distribution any name
    table = None if family is None else count_table(family.name, *map(float, component._shapes))
    if table is None:
        return component
    kind = _UnboundedCount if component._infinite_ends()[1] else Discrete
    return kind(table[0], component._placed(table[1], 0))


def _from_new_style(distribution: Any, name: str) -> Component:
    _support(distribution, name)
    if is_exactly(distribution, "Normal"):
        return _Frozen(stats.norm(distribution.mu, distribution.sigma), name)
    if is_exactly(distribution, "Uniform"):
        return _Frozen(stats.uniform(distribution.a, distribution.b - distribution.a), name)
    if is_exactly(distribution, "Logistic"):
        return _Frozen(stats.logistic(), name)
    if is_exactly(distribution, "Binomial"):
        return _from_frozen(stats.binom(distribution.n, distribution.p), name)
    if is_exactly(distribution, "Mixture"):
        components = [from_scipy(each, f"components[{k}]") for k, each in enumerate(distribution.components)]
        return Mixed(components, parse_weights(distribution.weights))
    discrete = is_new_discrete(distribution)
    return _Quantile(distribution, name, discrete=discrete, whole=discrete)


def from_scipy(distribution: Any, name: str) -> Component:
    families = stats.rv_continuous, stats.rv_discrete
    if is_kde(distribution):
        return KernelDensity(distribution, name)
    if hasattr(distribution, "icdf"):
        return _from_new_style(distribution, name)
    if isinstance(distribution, families):
        if distribution.numargs and not hasattr(distribution, "xk"):
            raise TypeError(f"{name} needs its parameters, as in {distribution.name}({distribution.shapes})")
        distribution = distribution()
    if isinstance(getattr(distribution, "dist", None), families):
        return _from_frozen(distribution, name)
    if type(distribution) is _FROZEN_NORMAL:
        return MultivariateNormal(distribution.mean, distribution.cov)
    if callable(distribution):
        raise TypeError(f"{name} needs its parameters: call it with them to freeze it")
    return _Drawn(distribution, name)
