"""The marginals of a copula, each as one increasing function of a uniform."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from ..._common.scipy_names import overrides
from .._base.arrays import Array, Floats
from .._base.component import Component
from .._base.errors import warn
from .._base.sampler import Sampler
from .._components.convert import as_component
from .._components.discrete import Discrete
from .._inversion.atoms import IntegerQuantiles

#: The error in u that a marginal's table aims at, and the error past which there is a warning.
_RESOLUTION, _ACCEPTABLE = 1e-12, 1e-10
# A tail with less probability than these goes to SciPy's own function. There the error in u is 1e-7 of the
# probability: for a table that is its resolution, and for a kernel it is the rounding of a uniform near 1.
_TABLE_TAIL, _KERNEL_TAIL = 2.0**-17, 2.0**-30


class _FarTail:
    """SciPy's quantile function of the probability in one tail, for the few draws beyond `start`."""

    def __init__(self, function: Callable[[Floats], Any], start: float, seam: float, side: int) -> None:
        self._function, self.start, self._seam, self._side = function, start, seam, side

    def mend(self, x: Array, places: Array, tails: Floats) -> None:
        """Replaces ``x[places]``, except where SciPy fails. No value crosses the quantile at `start`."""
        try:
            with np.errstate(all="ignore"):
                exact = np.asarray(self._function(tails), np.float64)
        except (ArithmeticError, RuntimeError, RuntimeWarning):  # its root finder gave up
            return
        beyond = np.maximum(exact, self._seam) if self._side > 0 else np.minimum(exact, self._seam)
        x[places] = np.where(np.isfinite(exact), beyond, x[places])


class Marginal:
    """A distribution of single values that is drawn by inversion of one uniform."""

    def __init__(self, given: Any, name: str) -> None:
        part = as_component(given._in_order() if isinstance(given, Discrete) else given, name)
        if part._shape:
            raise TypeError(f"{name} gives values of shape {part._shape}, but a marginal must be univariate")
        self._lower: _FarTail | None = None
        self._upper: _FarTail | None = None
        if isinstance(given, Component):
            self._hold(_of_one_uniform(part, name))
        elif isinstance(part, Sampler):  # SciPy's narrow counts are tables already
            self._hold(part)
        elif part._width == 1 and getattr(part, "_family", None) is not None:  # an inversion kernel
            self._hold(part)
            self._hold_tails(given, 0.0, _KERNEL_TAIL)
        else:
            self._tabulate(given, part, name)

    def _hold(self, part: Component) -> None:
        self._quantile: Callable[[Floats], Array] = lambda u: part._apply(u[:, None])
        self.dtype, self.is_unbounded = part._dtype, any(part._infinite_ends())

    def _tabulate(self, given: Any, part: Component, name: str) -> None:
        from .._inversion.scipy_quantiles import scipy_quantiles  # only now, since SciPy is optional

        try:
            quantiles = scipy_quantiles(given, None, None, _RESOLUTION)[0]
        except (TypeError, ValueError) as error:
            raise type(error)(f"in {name}, {error}; a marginal may be an Inversion of your own") from None
        if isinstance(quantiles, IntegerQuantiles):
            quantiles.masses.warn_of_overflow()
        if quantiles.error > _ACCEPTABLE:
            warn(f"the rounding of {name} leaves its cdf uncertain by about {quantiles.error:.1g}")
        self._quantile, self.dtype = quantiles.quantile, quantiles.dtype
        self.is_unbounded = any(quantiles.infinite_ends())
        if part._proposal_density() is not None:  # so it is continuous
            self._hold_tails(given, _TABLE_TAIL, _TABLE_TAIL)

    def _hold_tails(self, given: Any, lower: float, upper: float) -> None:
        if hasattr(given, "icdf"):
            functions = given.icdf, given.iccdf
        elif hasattr(given, "isf") and overrides(getattr(given, "dist", given), "ppf"):
            functions = given.ppf, given.isf
        else:  # SciPy would find a root of its cdf for each value, slowly and with no more digits
            return
        if self.dtype.kind != "f":
            return
        low, high = self._quantile(np.array([lower or 0.5, 1 - upper]))
        self._lower = _FarTail(functions[0], lower, low, -1) if lower else None
        self._upper = _FarTail(functions[1], upper, high, 1)

    def quantiles(self, u: Floats, complement: Callable[[Array], Floats]) -> Array:
        """The quantiles of contiguous u. ``complement(places)`` gives 1 - u there, with all its digits."""
        x = self._quantile(u)
        if self._lower is not None and u.min() < self._lower.start:
            places = np.flatnonzero(u < self._lower.start)
            self._lower.mend(x, places, u[places])
        if self._upper is not None and u.max() > 1 - self._upper.start:
            places = np.flatnonzero(u > 1 - self._upper.start)
            self._upper.mend(x, places, complement(places))
        return x


def _of_one_uniform(part: Component, name: str) -> Component:
    try:
        inverse = part._by_inversion() if isinstance(part, Sampler) else None
    except TypeError:
        inverse = None
    if inverse is None or inverse._width != 1:
        raise TypeError(
            f"{name} must be drawn by inversion of one uniform, and this {type(part).__name__} is not; "
            "use a SciPy distribution, a Discrete, or an Inversion of its pdf= or cdf="
        )
    return inverse


def as_marginals(given: Sequence[Any]) -> list[Marginal]:
    made: dict[int, Marginal] = {}  # one table serves a marginal that is repeated
    for k, each in enumerate(given):
        if id(each) not in made:
            made[id(each)] = Marginal(each, f"marginals[{k}]")
    return [made[id(each)] for each in given]
