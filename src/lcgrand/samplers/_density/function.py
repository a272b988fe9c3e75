"""A user's function of one variable, made to behave as a function of float64 arrays."""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable
from typing import Any

import numpy as np

from ..._common.callbacks import scalar_only_errors, truncates
from .._base.arrays import BLOCK, EPSILON, Floats
from .._base.errors import point
from .._base.overflow import despite_overflow
from .compiled import from_compiled

EVERYWHERE = (-math.inf, math.inf)
NOWHERE = (math.inf, -math.inf)


class Function:
    """Calls a vectorised, scalar-only or compiled function, and checks the shape and type it returns.

    The first call, which a sampler makes while it is being built, settles whether the function takes arrays.
    """

    def __init__(self, function: Any, name: str) -> None:
        self.name = name
        #: The relative rounding error of the type that the function returns.
        self.epsilon = EPSILON
        #: Whether the first call found it a function of each point alone, with real values.
        self.is_checked = False
        #: How many values it has given, for the message of a refusal.
        self.evaluations = 0
        self._takes_arrays: bool | None = None
        self._compiled = from_compiled(function, name)
        if self._compiled is None and not callable(function):
            raise TypeError(f"{name} must be a function, not {type(function).__name__}")
        if truncates(function):
            function, self._takes_arrays = function.pyfunc, False
        self._function: Callable[[Any], Any] = function

    @property
    def is_slow(self) -> bool:
        """Whether each point costs a call of Python."""
        return self._compiled is None and not self._takes_arrays

    def __call__(self, x: Floats, *, trusted: tuple[float, float] = EVERYWHERE) -> Floats:
        """The values at the entries of the first axis of `x`.

        Outside `trusted`, a scalar function that overflows or leaves its domain gives NaN, as NumPy would.
        So does a function of arrays where it raises OverflowError, unless it is trusted everywhere.
        """
        values = self._values(x, trusted) if len(x) else np.empty(0)
        self.is_checked = True
        return values

    def overflows(self, x: float) -> bool:
        """Whether NumPy's arithmetic overflows on the way to the value at `x`."""
        if self._compiled is not None:
            return False
        seen: list[str] = []
        watch = np.errstate(all="ignore", over="call", call=lambda kind, _: seen.append(kind))
        with watch, contextlib.suppress(ArithmeticError, ValueError):
            self._function(np.array([x]) if self._takes_arrays else x)
        return bool(seen)

    def _values(self, x: Floats, trusted: tuple[float, float]) -> Floats:
        if self._compiled is not None and x.ndim == 1:
            self.evaluations += len(x)
            return self._compiled(x)
        if len(x) > BLOCK:
            return np.concatenate([self(x[k : k + BLOCK], trusted=trusted) for k in range(0, len(x), BLOCK)])
        with np.errstate(all="ignore"):
            if self._takes_arrays is None:
                values = self._first_call(x, trusted)
                if values is not None:
                    return values
            if self._takes_arrays:
                return self._checked(self._on_array(x, trusted), x)
            if x.ndim > 1:
                return self._from_scalars([self._function(vector) for vector in x.copy()], x)
            low, high = trusted
            results = [self._function(y) if low <= y <= high else self._or_nan(y) for y in x.tolist()]
            return self._from_scalars(results, x)

    def _on_array(self, x: Floats, trusted: tuple[float, float]) -> Any:
        if trusted == EVERYWHERE:
            return self._function(x.copy())
        return despite_overflow(lambda points: self._function(points.copy()), x, math.nan)

    def _first_call(self, x: Floats, trusted: tuple[float, float]) -> Floats | None:
        try:
            result = self._on_array(x, trusted)
        except scalar_only_errors():  # a real fault is raised again by a scalar
            self._takes_arrays = False
            return None
        self._takes_arrays = np.ndim(result) > 0 and (x.ndim == 1 or np.shape(result) == x.shape[:1])
        if not self._takes_arrays:
            return None
        values = self._checked(result, x)
        if np.asarray(result).dtype.kind in "iu":
            self._check_untruncated(x, values)
        self._check_pointwise(x, values)
        return values

    def _check_untruncated(self, x: Floats, values: Floats) -> None:
        """Refuse integers that are floats cut short, as a wrapped `np.vectorize` gives after ``return 0``."""
        for k in range(0, len(x), len(x) // 256 + 1):
            alone = self._checked(self._function(x[k : k + 1].copy()), x[k : k + 1])[0]
            if alone != values[k]:
                raise ValueError(
                    f"{self.name}({point(x[k])}) is {alone:.6g} alone, but the integer {values[k]:.0f} in an "
                    "array; return 0.0 in place of 0, or give np.vectorize otypes=[float]"
                )

    def _check_pointwise(self, x: Floats, values: Floats) -> None:
        """Refuse a function such as ``p / p.sum()``, by asking again for a few of the higher values."""
        known = np.flatnonzero(np.isfinite(values) & (values != 0))
        if len(known) < 16:
            return
        ranks = [len(known) // 2, len(known) * 3 // 4, len(known) * 7 // 8, len(known) - 1]
        *places, top = known[np.argpartition(values[known], ranks)[ranks]]
        before, after = values[places], self._checked(self._function(x[places]), x[places])
        wrong = np.abs(after - before) > 1e-3 * np.abs(before) + 1e-9 * abs(values[top]) + 1e-12
        if wrong.any():
            k = int(np.argmax(wrong))
            raise ValueError(
                f"{self.name}({point(x[places[k]])}) was {before[k]:.6g} in one call and {after[k]:.6g} "
                "in the next; each value must depend on its own point alone, so do not rescale by the "
                "array's sum or maximum"
            )

    def _or_nan(self, x: float) -> Any:
        try:
            return self._function(x)
        except (ArithmeticError, ValueError):
            return np.nan

    def _from_scalars(self, results: list[Any], x: Floats) -> Floats:
        try:
            values = np.array(results)
        except ValueError:  # such as scipy.stats.gaussian_kde's [y] beside a plain 0
            values = np.concatenate([np.ravel(result) for result in results])
        if values.dtype.kind == "c":
            values = np.where(values.imag == 0, values.real, np.nan)  # as Python gives for (-1.0) ** 0.5
        return self._checked(values[:, 0] if values.shape == (len(x), 1) else values, x)

    def _checked(self, result: Any, x: Floats) -> Floats:
        self.evaluations += len(x)
        if isinstance(result, np.ma.MaskedArray):
            result = np.where(np.ma.getmaskarray(result), np.nan, result.data)
        values = np.asarray(result)
        if values.shape != x.shape[:1]:
            raise ValueError(
                f"{self.name} returned shape {values.shape} for {len(x)} points; "
                f"it must return one number a point, shape {x.shape[:1]}"
            )
        if values.dtype.kind == "f" and values.itemsize < 8:
            self.epsilon = float(np.finfo(values.dtype).eps)
        if values.dtype.kind in "biuf":
            return np.array(values, dtype=np.float64, order="C")
        try:
            if values.dtype.kind == "O":  # mpmath, Fraction, Decimal
                return np.array([float(value) for value in values])
        except (TypeError, ValueError):
            pass
        raise TypeError(f"{self.name} must return real numbers, not {values.tolist()[0]!r:.40}")
