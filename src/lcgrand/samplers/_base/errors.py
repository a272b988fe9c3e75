"""The errors and warnings that several samplers raise."""

from __future__ import annotations

import inspect
import warnings
from typing import Any

import numpy as np


class EnvelopeError(ValueError):
    """A density was seen above its envelope or below its squeeze, so samples would be wrong.

    `AdaptiveRejection` raises it for a density that is seen not to be log-concave.

    Examples
    --------
    >>> from scipy import stats
    >>> try:  # this density rises to 2
    ...     lcgrand.AcceptReject(lambda x: 2 * x, proposal=stats.uniform(), bound=1)
    ... except EnvelopeError:
    ...     print("the bound is too low")
    the bound is too low
    """


def not_by_inversion(name: str) -> TypeError:
    """The error for asking a sampler that does not work by inversion to do so."""
    return TypeError(
        f"{name} does not draw by inversion, so it has no dimension or from_uniforms, and takes neither a "
        "QMC engine, a keyed stream (give it streams.generator(key)) nor antithetic=True; "
        "use Inversion (pdf= takes a density), Discrete, MultivariateNormal, "
        "Copula, or a Mixture, Sum or Transform of those"
    )


def point(x: Any) -> str:
    """A point, for an error message."""
    return ", ".join(f"{coordinate:.10g}" for coordinate in np.ravel(x))


def warn(message: str) -> None:
    """Issue a RuntimeWarning that points at the line from which lcgrand was called."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("lcgrand."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)
