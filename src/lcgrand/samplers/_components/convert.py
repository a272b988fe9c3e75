"""Turns whatever a user gives as a distribution into a component."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._common.scipy_names import is_from_stats, is_kde
from .._base.component import Component


def is_distribution(value: Any) -> bool:
    if isinstance(value, Component):
        return True
    return is_from_stats(value) and (hasattr(value, "rvs") or hasattr(value, "icdf") or is_kde(value))


def as_component(value: Any, name: str) -> Component:
    if isinstance(value, Component):
        return value
    if not is_distribution(value):
        raise TypeError(
            f"{name} must be an lcgrand sampler of independent values or a SciPy distribution, "
            f"such as scipy.stats.norm(), not {type(value).__name__}"
        )
    from .scipy_adapter import from_scipy  # only now, since SciPy is optional

    return from_scipy(value, name)


def as_components(components: Sequence[Any]) -> list[Component]:
    if not components:
        raise ValueError("components is empty; give at least one distribution")
    return [as_component(component, f"components[{k}]") for k, component in enumerate(components)]
