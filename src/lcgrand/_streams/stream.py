"""One keyed stream, and a batch of them."""

from __future__ import annotations

from typing import Any, TypeGuard

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray

from .._common.arguments import Size, shape_of
from .._common.numba_names import extension
from .._generator.categorical import categorical_from
from .._lcg.parameters import Engine
from .._runtime.binder import Implementation
from .integers import integers
from .methods import DistributionMethods
from .states import StreamMethod

_POSITIVE_UNIFORM = StreamMethod(Implementation("positive_uniform"))


class StreamMethods(DistributionMethods):
    __slots__ = ()

    def integers(
        self,
        low: ArrayLike,
        high: ArrayLike | None = None,
        size: Size = None,
        dtype: DTypeLike = np.int64,
        endpoint: bool = False,
    ) -> Any:
        """Integers from `low` up to, but without, `high`. With no `high`, they are from 0 and below `low`.

        Each trial takes a whole 64-bit word, so `dtype` does not change the values.

        Parameters
        ----------
        low, high : int or array_like of ints
            The bounds.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the bounds.
        dtype : integer type, default int64
            The type of the values.
        endpoint : bool, default False
            Whether `high` itself can be drawn.
        """
        return integers(self, low, high, size, dtype, endpoint)

    def categorical(self, weights: ArrayLike, size: Size = None, *, log: bool = False) -> Any:
        """One index for each row of weights: j has probability ``weights[j] / weights.sum()``.

        Parameters
        ----------
        weights : array_like, shape (..., k)
            Finite and not negative, with a positive one in each row. The rows broadcast with the streams.
        size : int or tuple of ints, optional
            Axes to add after the broadcast shape of the streams and the rows.
        log : bool, default False
            Whether the weights are given as their logarithms, where -inf is never drawn.
        """
        extra = shape_of(size)
        picks = categorical_from(lambda rows: self._uniforms(extra, rows), weights, len(extra), log)
        return picks.item() if size is None and not picks.ndim else picks

    def _uniforms(self, extra: tuple[int, ...], beside: tuple[int, ...] = ()) -> NDArray[np.float64]:
        """Uniforms above 0, with the shape of the streams broadcast with `beside`, and then `extra`."""
        uniforms: NDArray[np.float64] = self._draw(_POSITIVE_UNIFORM, (), extra, beside)
        return uniforms

    def __reduce__(self) -> tuple[Any, ...]:
        low, high, c, engine = self._fields()
        payload = {"version": 1, "shape": self.shape, "c": c, "engine": engine and tuple(engine)}
        return restore, (payload | {"words": np.array([low, high], "<u8").tobytes()},)


class KeyedStream(StreamMethods):
    """The stream of one key, as ``streams[key]`` gives it.

    It has every method of `Generator` whose value is one number, and `categorical`. Successive calls go on
    along the stream. A copy or a pickle keeps its place.
    """

    __slots__ = ()

    @property
    def _numba_type_(self) -> Any:
        return extension().STREAM[self._engine is not None]

    def __repr__(self) -> str:
        return "<lcgrand stream>"


class StreamBatch(StreamMethods):
    """The streams of an array of keys, as ``streams[ids]`` gives them.

    It has the methods of a `KeyedStream`, and each call draws from every stream. Parameters broadcast with
    the batch's `shape`, and `size` adds axes after that. A stream's values come in C order.
    """

    __slots__ = ()

    def __repr__(self) -> str:
        return f"<batch of lcgrand streams with shape {self.shape}>"


def is_stream(rng: object) -> TypeGuard[StreamMethods]:
    """Whether it is a stream or a batch."""
    return isinstance(rng, StreamMethods)


def stored_engine(payload: dict[str, Any]) -> Engine | None:
    """The engine of a pickle, once its version is known to be readable."""
    if payload["version"] != 1:
        raise ValueError(f"this pickle has format version {payload['version']}: upgrade lcgrand to load it")
    return None if payload["engine"] is None else Engine(*payload["engine"])


def restore(payload: dict[str, Any]) -> StreamMethods:
    """Pickles name this function."""
    engine = stored_engine(payload)
    low, high = np.frombuffer(payload["words"], "<u8").reshape(2, *payload["shape"])
    return (StreamBatch if payload["shape"] else KeyedStream)._from_fields(low, high, payload["c"], engine)
