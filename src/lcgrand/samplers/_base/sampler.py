"""What every sampler shares: ``sample``, immutability and pickling."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any, SupportsIndex, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike

from ..._common.arguments import Size, shape_of
from ..._common.numba_names import extension
from ..._streams import is_stream
from .arrays import Array, Value
from .component import Component
from .errors import not_by_inversion
from .scipy_pickles import mend_scipy_distributions
from .source import Source, is_qmc_engine
from .uniforms import GivenUniforms, parse_rows, stream_uniforms, uniforms_for

#: A `size` that asks for an array.
Shape: TypeAlias = SupportsIndex | Sequence[SupportsIndex]


def reshaped(values: Array, size: Size, shape: tuple[int, ...]) -> Value:
    """Flat draws in the shape asked for. A single number becomes a Python one, as in NumPy."""
    if size is not None:
        return values.reshape(shape + values.shape[1:])
    value: Value = values[0].item() if values.ndim == 1 and values.dtype.kind in "biufcU" else values[0]
    return value


class Frozen:
    """Immutable once built, and pickled as its constructor's arguments."""

    _arguments: tuple[tuple[Any, ...], dict[str, Any]]

    def _freeze(self, *args: Any, **keywords: Any) -> None:
        """End construction. The arguments must rebuild the object, and must not be the caller's arrays."""
        self._arguments = args, {name: value for name, value in keywords.items() if value is not None}

    def __setattr__(self, name: str, value: Any) -> None:
        if "_arguments" in self.__dict__:
            raise AttributeError(f"{type(self).__name__} is immutable; build a new one")
        super().__setattr__(name, value)

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"{type(self).__name__} is immutable; build a new one")

    def __getstate__(self) -> dict[str, Any]:
        return {"args": self._arguments[0], "kwargs": self._arguments[1]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        mend_scipy_distributions(state)
        # The library's own constructor, which a user's subclass may have wrapped with another signature.
        built = next(kind for kind in type(self).__mro__ if kind.__module__ == "lcgrand")
        built.__init__(self, *state["args"], **state["kwargs"])  # type: ignore[misc]

    def __repr__(self) -> str:
        args, keywords = self._arguments
        shown = [*map(_brief, args), *(f"{name}={_brief(value)}" for name, value in keywords.items())]
        return f"{type(self).__name__}({', '.join(shown)})"


def _brief(value: Any) -> str:
    if isinstance(value, np.ndarray):
        return repr(value.tolist()) if value.size <= 12 else f"<array of shape {value.shape}>"
    if isinstance(value, tuple) and len(value) > 12:
        return f"<{len(value)} items>"
    if type(value) is tuple:
        return f"({', '.join(map(_brief, value))}{',' * (len(value) == 1)})"
    return getattr(value, "__name__", None) or repr(value)


class NumbaArgument:
    """A sampler that a Numba function can take, since it is a table."""

    #: The extension's `CompiledTable`.
    _for_numba: Any

    @property
    def _numba_type_(self) -> Any:
        extension()  # without Numba, this attribute does not exist
        return self._for_numba.numba_type


class Sampler(Frozen, Component):
    def _by_inversion(self) -> Component:
        """The same distribution, with every part drawn by inversion of one uniform."""
        raise not_by_inversion(type(self).__name__)

    @property
    def dimension(self) -> int:
        """How many uniforms make one value when every part is drawn by inversion.

        It is 1 for `Discrete` and for an `Inversion` of numbers. It is the number of coordinates for a
        histogram of vectors, `MultivariateNormal` and `Copula`, and 1 more for a t copula. It is the sum
        over the parts for `Sum` and `Transform`, and 1 more than the widest part's for `Mixture`.

        Raises
        ------
        TypeError
            If the sampler, or a part of it, cannot be drawn by inversion.

        Examples
        --------
        >>> from scipy import stats
        >>> from lcgrand import MultivariateNormal, Sum
        >>> Sum(stats.gamma(2), MultivariateNormal([0, 0], [[1, 0], [0, 1]])).dimension
        3
        """
        width = self._by_inversion()._width
        assert width is not None
        return width

    def from_uniforms(self, u: ArrayLike, *, workers: int | None = None) -> Array:
        """Turn uniforms into values: each part is ``F**-1(u)`` of its own columns of `u`, in order.

        Parameters
        ----------
        u : array_like, shape (..., dimension)
            Numbers from 0 to 1, a row for each value. A flat array will do if `dimension` is 1. So that
            every value is finite, 0 counts as 2**-54 and 1 as 1 - 2**-53.
        workers : int, default 1
            Threads to use; -1 is every usable CPU.

        Returns
        -------
        ndarray
            With the axes of the rows, followed by the shape of one value.

        Raises
        ------
        TypeError
            If the sampler, or a part of it, cannot be drawn by inversion.

        Warns
        -----
        RuntimeWarning
            If a 0 or a 1 meets an unbounded tail, where its value is an outlier.

        Examples
        --------
        >>> from lcgrand import Discrete, Sum
        >>> die = Discrete([1] * 6, values=range(1, 7))
        >>> Sum(die, die).from_uniforms([[0.0, 0.1], [0.4, 0.99]])
        array([2, 9])
        """
        inverse = self._by_inversion()
        rows = parse_rows(u, inverse)
        values = inverse._draw_rows(GivenUniforms(rows, workers), math.prod(rows.shape[:-1]))
        return values.reshape(rows.shape[:-1] + values.shape[1:])

    @overload
    def sample(
        self, size: None = None, *, rng: Any = None, workers: int | None = None, antithetic: bool = False
    ) -> Value: ...
    @overload
    def sample(
        self, size: Shape, *, rng: Any = None, workers: int | None = None, antithetic: bool = False
    ) -> Array: ...
    def sample(
        self, size: Size = None, *, rng: Any = None, workers: int | None = None, antithetic: bool = False
    ) -> Value:
        """Draw values, each the class's formula of the next uniforms of `rng`.

        Parameters
        ----------
        size : int or tuple of int, optional
            How many values to draw. By default one is returned, not in an array.
        rng : int, SeedSequence, BitGenerator, Generator, stream or scipy.stats.qmc.QMCEngine, optional
            The source of uniforms, or a seed for `lcgrand.default_rng`. By default it is fresh entropy.
            A QMC engine must have ``d == dimension``, and gives `from_uniforms` of its next points.
            A batch from `Streams` gives a value for each stream, and `size` adds axes after its shape.
        workers : int, optional
            Threads to use; -1 is every usable CPU. The values and the generator's final state do not
            depend on it. The default is the Generator's own `workers`, or 1.
        antithetic : bool, default False
            Make values 2i and 2i + 1, in C order, by `from_uniforms` of a row u and of 1 - u.

        Returns
        -------
        ndarray or scalar
            Of shape `size`, followed by the shape of one value.

        Raises
        ------
        TypeError
            For a QMC engine, a keyed stream or `antithetic`, if some part cannot be drawn by inversion.

        Examples
        --------
        >>> from lcgrand import Discrete
        >>> die = Discrete([1] * 6, values=range(1, 7))
        >>> die.sample(6, rng=1)
        array([2, 2, 4, 5, 3, 3])
        >>> die.sample(6, rng=1, antithetic=True)
        array([2, 5, 2, 5, 4, 3])
        """
        shape = shape_of(size)
        if is_stream(rng):
            inverse, whole = self._by_inversion(), rng.shape + shape
            given = stream_uniforms(rng, (*shape, inverse._width or 0), workers, antithetic)
            return reshaped(inverse._draw_rows(given, math.prod(whole)), whole or size, whole)
        count = math.prod(shape)
        if antithetic or is_qmc_engine(rng):
            inverse = self._by_inversion()
            source = uniforms_for(count, inverse, rng, workers, antithetic=antithetic)
            return reshaped(inverse._draw_rows(source, count), size, shape)
        return reshaped(self._draw(Source(rng, workers), count), size, shape)
