"""What is to be drawn: a Generator method or a sampler, with its parameters checked and copied."""

import copy
import difflib
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._common.containers import refuse_masked
from .._distributions import DISTRIBUTIONS
from .._generator import default_rng
from .._generator.rows import numbered
from .._generator.vector_trials import FAMILIES, trial_of
from .._runtime.binder import Implementation


class Request:
    """An array of `size` values, seen as one row in C order.

    Attributes
    ----------
    shared, varying : dict
        The parameters that all values share, and those that are broadcast over `size`.
    value_shape, dtype
        Those of one value.
    """

    mode = "precise"  # for the first release's graphs, which hold none

    def __init__(self, source: Any, size: tuple[int, ...], parameters: dict[str, Any], mode: str) -> None:
        self.mode = mode
        scratch = default_rng(0, mode=mode)
        _check_source(source, scratch)
        _check_parameters(source, parameters, mode)
        self.source, self.size, self.count = source, size, math.prod(size)
        self.shared = copy.deepcopy(parameters)
        self.varying: dict[str, NDArray[Any]] = {}
        if isinstance(source, str) and DISTRIBUTIONS[source].broadcasts:
            for name in parameters:
                if name != "dtype" and np.ndim(self.shared[name]) > self._own_axes(name):
                    self.varying[name] = np.asarray(self.shared.pop(name))
        shape = self._shape_of_parameters()

        # A draw of no values checks every parameter; only a real one shows what a callback returns.
        if self.varying:
            example = self._call(scratch, (0, *shape), self.varying)
        else:
            example = self._call(scratch, (1,), {})
        self.value_shape, self.dtype = example.shape[1 + len(shape) :], example.dtype

    @property
    def kernel(self) -> Implementation | None:
        """The kernel that makes every number, if the source is a method that has one."""
        if not isinstance(self.source, str) or self.mode == "numpy":
            return None
        return DISTRIBUTIONS[self.source].kernel_for(self.shared, fast=self.mode == "fast")

    @property
    def trial(self) -> tuple[int, bool] | None:
        """If one trial makes a whole vector or matrix: its uniforms, and whether it can be rejected."""
        if not isinstance(self.source, str) or self.source not in FAMILIES:
            return None
        return trial_of(self.source, self.value_shape[0], self.mode == "fast")

    def draw(self, rng: np.random.Generator, first: int, end: int) -> NDArray[Any]:
        """Draw from where `rng` stands, with the parameters of the values from `first` up to `end`."""
        values = self._call(rng, (end - first,), self._parameters_at(slice(first, end)))
        if values.shape[1:] != self.value_shape or not np.can_cast(values.dtype, self.dtype):
            raise ValueError(
                f"source gave {self.dtype} of shape {self.value_shape} at first, and now {values.dtype} of "
                f"shape {values.shape[1:]}; make its callbacks return one type and shape"
            )
        return values.astype(self.dtype, copy=False)

    def rehearse(self, rng: np.random.Generator, count: int) -> None:
        """Draw `count` values, with parameters from all over the array."""
        places = [self.count * k // count for k in range(count)]
        self._call(rng, (count,), self._parameters_at(places))

    def _call(self, rng: np.random.Generator, size: tuple[int, ...], varying: dict[str, Any]) -> NDArray[Any]:
        if isinstance(self.source, str):
            return np.asarray(getattr(rng, self.source)(size=size, **self.shared, **varying))
        return np.asarray(self.source.sample(size, rng=rng, **self.shared))

    def _parameters_at(self, places: slice | list[int]) -> dict[str, NDArray[Any]]:
        chosen = {}
        for name, array in self.varying.items():
            if own := self._own_axes(name):
                numbers = np.broadcast_to(numbered(array.shape[:-own]), self.size).flat[places]
                chosen[name] = array[np.unravel_index(numbers, array.shape[:-own])]
            else:
                chosen[name] = np.broadcast_to(array, self.size).flat[places]
        return chosen

    def _own_axes(self, parameter: str) -> int:
        return DISTRIBUTIONS[self.source].own_axes.get(parameter, 0)

    def _shape_of_parameters(self) -> tuple[int, ...]:
        shapes = {
            name: array.shape[: array.ndim - self._own_axes(name)] for name, array in self.varying.items()
        }
        for name, shape in shapes.items():
            pairs = zip(reversed(shape), reversed(self.size), strict=False)
            if len(shape) > len(self.size) or any(own not in (1, wanted) for own, wanted in pairs):
                raise ValueError(f"{name} has shape {shape}, which does not broadcast to size {self.size}")
        return np.broadcast_shapes(*shapes.values())


def _check_source(source: Any, rng: np.random.Generator) -> None:
    if not isinstance(source, str):
        if isinstance(source, type) or not hasattr(source, "_cost"):
            raise TypeError(
                f"source must be a method's name, such as 'normal', or an lcgrand sampler, not {source!r:.80}"
            )
    elif source not in DISTRIBUTIONS:
        near = difflib.get_close_matches(source, DISTRIBUTIONS)
        hint = (
            f"did you mean {' or '.join(near)}?"
            if near
            else f"choose from {', '.join(sorted(DISTRIBUTIONS))}"
        )
        raise ValueError(f"source {source!r} is not a distribution of lcgrand.Generator; {hint}")
    elif not hasattr(rng, source):
        raise ValueError(
            f"NumPy has no {source}, so the numpy mode has none; use the precise or the fast mode"
        )


def _check_parameters(source: Any, parameters: dict[str, Any], mode: str) -> None:
    if "out" in parameters:
        raise TypeError("out cannot be given for a lazy array; write the result with dask.array.store")
    for name, value in parameters.items():
        if hasattr(value, "__dask_graph__"):
            raise TypeError(f"{name} is lazy; compute it first, or apply it to the array that is returned")
        # As in the generators, the numpy mode ignores a mask, and a masked scalar counts as NaN.
        if mode != "numpy" and getattr(value, "ndim", None) != 0:
            refuse_masked(value, name)
    if source == "categorical" and np.array_equal(parameters.get("distinct", 1), 0):
        raise ValueError("distinct must be at least 1 for a lazy array")
    if source == "choice" and not parameters.get("replace", True):
        raise ValueError("replace must be true: without replacement each chunk depends on all the others")
    if source == "choice" and parameters.get("axis", 0) != 0:
        raise ValueError("axis must be 0; move the population's axis to the front of a")
