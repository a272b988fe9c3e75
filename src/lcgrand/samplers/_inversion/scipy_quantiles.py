"""The quantile table of any univariate SciPy distribution. Only this module's callers need SciPy."""

from __future__ import annotations

import warnings
from typing import Any

import numpy as np
from scipy import stats

from .._base.arrays import real_array
from .._components.convert import as_component
from .._components.kernel_density import KernelDensity
from .._components.scipy_parameters import widened
from .._density.domain import Domain
from .quantiles import Quantiles
from .scipy_continuous import continuous_quantiles
from .scipy_discrete import discrete_quantiles
from .scipy_kde import kde_quantiles


def scipy_quantiles(
    distribution: Any, domain: Any, points: Any, tolerance: float
) -> tuple[Quantiles, dict[str, Any]]:
    """The table, and `domain` and `points` as plain numbers."""
    component = as_component(distribution, "distribution")  # checks its parameters
    if isinstance(component, KernelDensity):
        if component._shape:
            raise TypeError(
                f"distribution must be univariate, and this gaussian_kde has {component._shape[0]} "
                "dimensions; Mixture([kde], [1]) samples its vectors"
            )
        parsed = Domain.parse(domain, points)
        return kde_quantiles(component, parsed, tolerance), parsed.arguments
    if component._shape or not hasattr(distribution, "support"):
        raise TypeError(
            f"distribution must be univariate, not {type(distribution).__name__}; "
            "for normal vectors use MultivariateNormal"
        )
    if isinstance(distribution, stats.rv_continuous | stats.rv_discrete):
        distribution = distribution()
    distribution = widened(distribution, "distribution", by_ppf=False)
    discrete = component._dtype.kind == "i" or isinstance(
        getattr(distribution, "dist", None), stats.rv_discrete
    )
    # The search goes far into the tails, where SciPy's formulas overflow and its integrals complain.
    with warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.simplefilter("ignore")
        if not discrete:
            parsed = Domain.parse(domain, points)
            return continuous_quantiles(distribution, parsed, tolerance), parsed.arguments
        if points is not None:
            raise TypeError("points is for a density; give a discrete distribution a domain= around its mass")
        ends = (-np.inf, np.inf) if domain is None else domain
        rounded = real_array(ends, "domain")
        if rounded.shape != (2,) or not rounded[0] <= rounded[1]:
            raise ValueError(f"domain must be (low, high) with low <= high, or it is empty: {domain!r:.60}")
        ends = tuple(np.asarray(end).item() for end in ends)
        return discrete_quantiles(distribution, ends, tolerance), {"domain": None if domain is None else ends}
