"""The function of a `Transform`, made to behave as a function of batches of draws."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._common.callbacks import scalar_only_errors, truncates
from ..._common.containers import refuse_masked
from .._base.arrays import Array, alters
from .._base.component import Component, common_type
from .._base.source import Source


def _alike(first: Array, second: Array) -> bool:
    """Whether two results agree beyond rounding, as far as their type lets that be seen."""
    if first.shape != second.shape or first.dtype == object:
        return first.shape == second.shape
    if first.dtype.kind not in "fc":
        return bool(np.array_equal(first, second))
    size = np.abs(first[np.isfinite(first)]).max(initial=0.0)
    return bool(np.allclose(first, second, rtol=0, atol=1e-4 * size, equal_nan=True))


def _elementwise(function: Callable[..., Any], arguments: int) -> Callable[..., Any]:
    """As ``np.vectorize``, but with a type that suits every value."""
    each = np.frompyfunc(function, arguments, 1)
    return lambda *draws: np.asarray(each(*draws)).tolist()


class BatchFunction:
    """Tries a function on a few draws, to learn whether it takes arrays and the shape and type it gives."""

    def __init__(self, function: Any, components: list[Component]) -> None:
        if isinstance(function, np.ufunc) and function.nin != len(components):
            # A ufunc would take one more for its output array.
            raise TypeError(
                f"function {function.__name__} takes {function.nin} of the {len(components)} components; "
                "give a function with one argument for each"
            )
        self._function = function
        if truncates(function):
            self._function = _elementwise(function.pyfunc, len(components))
        # A number of draws that no component's own shape can be mistaken for.
        count = next(
            n for n in range(13, 10**6, 2) if all(n not in component._shape for component in components)
        )
        source = Source(0, workers=1)
        draws = [component._draw(source, count) for component in components]
        self._takes_arrays = True
        try:
            values = self._call([draw.copy() for draw in draws])
        except scalar_only_errors():
            self._takes_arrays = False
        if not self._takes_arrays:
            values = self._call(draws)
        elif not _alike(values[3:10], self._call([draw[3:10].copy() for draw in draws])):
            raise ValueError(
                "function's value for one draw depends on the other draws, or on chance; the first axis runs "
                "over the draws, so give axis=-1 to a sum or a norm, and make any randomness a component"
            )
        self.shape, self.dtype = values.shape[1:], values.dtype

    def _call(self, draws: list[Array]) -> Array:
        count = len(draws[0])
        if self._takes_arrays:
            result = self._function(*draws)
        else:
            columns = [draw.tolist() if draw.ndim == 1 else draw for draw in draws]
            result = [self._function(*row) for row in zip(*columns, strict=True)]
        refuse_masked(result, "the result of function")
        if isinstance(result, tuple):
            dtype = common_type(np.asarray(coordinate).dtype for coordinate in result)
            result = np.stack(result, axis=1, dtype=dtype)
        values = np.array(result)
        if isinstance(result, list) and alters(values, result):
            values = np.array(result, dtype=object)
        if values.shape[:1] != (count,):
            raise ValueError(
                f"function returned shape {values.shape} for {count} draws; it must return one each"
            )
        if values.dtype == object and count and values.flat[0] is None:
            raise TypeError("function returned None; it must return the transformed values")
        return values

    def __call__(self, draws: list[Array]) -> Array:
        values = self._call(draws)
        if values.dtype.kind in "fc" and np.isnan(values).any():
            raise ValueError("function returned NaN; restrict the components to where it is defined")
        return values
