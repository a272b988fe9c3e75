"""The refusals that a second look at a density may overcome."""

from __future__ import annotations

import math

from .function import Function


class PlaceError(ValueError):
    """Set-up could not get past `place`."""

    def __init__(self, message: str, place: float = math.nan) -> None:
        super().__init__(message)
        self.place = place


class ZeroDensityError(ValueError):
    """A search saw no mass."""

    @classmethod
    def of(cls, function: Function) -> ZeroDensityError:
        """The refusal, with the number of evaluations up to now."""
        return cls(
            f"{function.name} gave a zero density at all {function.evaluations} points tried; "
            "say where its mass is with domain= or points=, or use logpdf= if it underflows"
        )
