"""The parts of a composition, each drawn by inversion."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..._common.scipy_names import is_kde
from .._base.component import Component
from .._base.errors import not_by_inversion
from .._base.sampler import Sampler
from .._components.mixed import Mixed
from .._inversion import Inversion


def _inverted(component: Component, given: Any, name: str) -> Component:
    if isinstance(component, Sampler):
        try:
            return component._by_inversion()
        except TypeError as error:
            raise TypeError(f"in {name}, {error}") from None
    # A SciPy distribution that takes one uniform is inverted already, and so are the parts of its mixtures.
    if component._width == 1 or isinstance(component, Mixed) or is_kde(given):
        return component
    if component._shape or not hasattr(given, "support"):
        raise not_by_inversion(f"{name}, a {type(given).__name__},")
    density = component._proposal_density()
    # The support of the plain draws, which for a wrapped angle is not the one that SciPy states.
    return Inversion(given, domain=None if density is None else density.support)


def inverted(components: list[Component], given: Sequence[Any]) -> list[Component]:
    """Components of the same distributions that draw by inversion. `given` is what each was made from."""
    made: dict[int, Component] = {}  # one table serves a part that is repeated
    for k, (component, original) in enumerate(zip(components, given, strict=True)):
        if id(original) not in made:
            made[id(original)] = _inverted(component, original, f"components[{k}]")
    return [made[id(original)] for original in given]
