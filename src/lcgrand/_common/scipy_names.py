"""All that lcgrand knows of SciPy's private names. If one goes, that costs speed or gives a clear error.

Nothing here imports SciPy: a value can be one of SciPy's only once SciPy has been loaded.
"""

import sys
from collections.abc import Callable
from typing import Any


def _base_names(value: Any) -> set[str]:
    return {kind.__name__ for kind in type(value).__mro__ if kind.__module__.startswith("scipy.stats")}


def is_from_stats(value: Any) -> bool:
    """Whether it is an instance of a class of ``scipy.stats``."""
    return bool(_base_names(value))


def is_kde(value: Any) -> bool:
    return "gaussian_kde" in _base_names(value)


def is_exactly(distribution: Any, name: str) -> bool:
    """Whether it is of the public new-style class `name`, and not of a user's subclass."""
    kind = getattr(sys.modules["scipy.stats"], name, ())
    return isinstance(distribution, kind) and type(distribution).__module__.startswith("scipy.stats")


def is_new_discrete(distribution: Any) -> bool:
    """Whether a distribution of the new style is discrete, which no public class or attribute says."""
    names = _base_names(distribution)
    if "DiscreteDistribution" in names:
        return True
    if "ContinuousDistribution" in names or is_exactly(distribution, "Mixture"):
        return False
    raise TypeError(
        f"cannot tell whether this version of SciPy's {type(distribution).__name__} is discrete; "
        "use a frozen distribution, such as scipy.stats.norm()"
    )


def overrides(family: Any, hook: str) -> bool:
    """Whether a family defines the subclass hook for "ppf" or "rvs". If the hook is gone, it is taken to."""
    stats = sys.modules["scipy.stats"]
    base = stats.rv_discrete if isinstance(family, stats.rv_discrete) else stats.rv_continuous
    generic = getattr(base, f"_{hook}", None)
    return generic is None or getattr(type(family), f"_{hook}") is not generic


def bare_formula(family: Any, method: str) -> Callable[..., Any]:
    """A family's "pdf" or "logpdf" in standard form, if possible without the checks of its arguments."""
    formula: Callable[..., Any] = getattr(family, f"_{method}", None) or getattr(family, method)
    return formula


def histogram_edges(family: Any) -> Any:
    """The edges of an ``rv_histogram``, or None for any other family."""
    return (
        getattr(family, "_hbins", None) if type(family) is sys.modules["scipy.stats"].rv_histogram else None
    )


def capsule_of(function: Any) -> Any:
    """The capsule that a ``LowLevelCallable`` keeps as its first item, or None for anything else."""
    if not isinstance(function, getattr(sys.modules.get("scipy"), "LowLevelCallable", ())):
        return None
    capsule = tuple.__getitem__(function, 0) if isinstance(function, tuple) else None
    if type(capsule).__name__ != "PyCapsule":
        raise TypeError("this version of SciPy's LowLevelCallable cannot be read; pass its .function instead")
    return capsule


def is_misloaded_normal(thing: Any, normal: Any) -> bool:
    """Whether it is of SciPy's subclass for the standard normal, though it was made with parameters."""
    is_standard = type(thing).__name__ == "StandardNormal" and isinstance(thing, normal)
    return is_standard and bool(getattr(thing, "_original_parameters", None))


def is_misloaded_poisson_binom(thing: Any) -> bool:
    """Whether it is a frozen ``poisson_binom`` that takes its probabilities for as many distributions."""
    if type(thing).__name__ != "poisson_binomial_frozen" or not is_from_stats(thing):
        return False
    return bool(getattr(thing.support()[0], "ndim", 0))
