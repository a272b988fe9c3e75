"""The public class `Streams`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Self, TypeAlias, overload

import numpy as np
from numpy.random import BitGenerator, SeedSequence

from .._common.numba_names import extension
from .._generator import Generator
from .._lcg import LCG, seeding
from .._lcg.bit_generator import restore as restore_lcg
from .._lcg.parameters import DEFAULT
from .._lcg.state import Place, write_state
from .keys import joint_shape, read_part
from .states import Family
from .stream import KeyedStream, StreamBatch, stored_engine
from .strides import strided_fields

_Scalar: TypeAlias = str | int | np.integer[Any]


class Streams(Family):
    """An endless family of random streams, one for each key. It is immutable.

    ``streams[key, ...]`` is the stream of that key, from its start. A part of a key is a string, or an
    integer from 0 to 2**64 - 1, and both the order and the number of parts matter. Arrays of integers
    broadcast together, and give a batch of streams with that shape.

    A stream gives the same values alone, in a batch, in a Numba function and in C.

    Parameters
    ----------
    seed : None, int, sequence of int, SeedSequence or LCG, optional
        None takes entropy from the operating system. An `LCG` goes with `stride`, and is not changed.
    stride : int, optional
        Stream i then starts ``i * stride`` steps along the LCG, as in MCNP and OpenMC. A key is one integer,
        and a start beyond the LCG's period is a ValueError.

    Examples
    --------
    >>> streams = Streams(42)
    >>> streams["deaths", 3, [5, 17, 99]].random().round(4)
    array([0.3036, 0.1176, 0.0959])
    >>> round(streams["deaths", 3, 17].random(), 4)
    0.1176
    >>> Streams(lcgrand.LCG(1, a=3, m=17), stride=2)[[0, 1, 2]].random(2) * 17
    array([[ 3.,  9.],
           [10., 13.],
           [ 5., 15.]])
    """

    __module__ = "lcgrand"
    __slots__ = ()
    __iter__ = None  # or Python would loop over streams[0], streams[1], ... for ever

    def __new__(cls, seed: Any = None, *, stride: int | None = None) -> Self:
        if stride is not None:
            return super().__new__(cls, *strided_fields(seed, stride))
        if isinstance(seed, BitGenerator | np.random.Generator):
            raise TypeError(
                f"seed must be a seed or a SeedSequence, not {type(seed).__name__}; an LCG needs stride="
            )
        # LCG(seed) takes the first four words, so its stream is unrelated to these.
        words = seeding.as_sequence(seed).generate_state(8, np.uint64)[4:].tolist()
        return super().__new__(cls, words[1] << 64 | words[0], words[3] << 64 | words[2] | 1)

    def _read(self, key: Sequence[Any]) -> list[Any]:
        parts = [read_part(part) for part in key]
        if self._engine is None:
            return parts
        if len(parts) != 1 or isinstance(parts[0], bytes):
            raise TypeError("a family with a stride takes a key of one integer")
        greatest = parts[0] if isinstance(parts[0], int) else int(parts[0].max(initial=0))
        if greatest > self._last:
            raise ValueError(
                f"stream {greatest} would start beyond the LCG's period; the last is {self._last}"
            )
        return parts

    def _read_one(self, key: Sequence[Any], method: str) -> list[Any]:
        parts = self._read(key)
        if joint_shape(parts):
            raise TypeError(f"{method} takes strings and integers, not arrays")
        return parts

    @overload
    def __getitem__(self, key: _Scalar | tuple[_Scalar, ...]) -> KeyedStream: ...
    @overload
    def __getitem__(self, key: Any) -> StreamBatch: ...
    def __getitem__(self, key: Any) -> KeyedStream | StreamBatch:
        parts = self._read(key if isinstance(key, tuple) else (key,))
        shape = joint_shape(parts)
        if not shape:
            return self._open(KeyedStream, parts)
        first = next(place for place, part in enumerate(parts) if isinstance(part, np.ndarray))
        rest = [np.array(part, np.uint64) if type(part) is int else part for part in parts[first:]]
        return self._branch(parts[:first])._open_all(StreamBatch, rest, shape)

    def branch(self, *key: _Scalar) -> Self:
        """The family under a prefix: ``streams.branch("a")[1]`` is ``streams["a", 1]``.

        Compiled code takes only integer parts, so this is how a string gets into its keys.

        Examples
        --------
        >>> streams = Streams(42)
        >>> streams.branch("deaths", 3)[17].random() == streams["deaths", 3, 17].random()
        True
        """
        if self._engine is not None:
            raise TypeError("a family with a stride takes a key of one integer, so it has no branches")
        return self._branch(self._read_one(key, "branch"))

    def generator(self, *key: _Scalar) -> Generator:
        """An ordinary `Generator` at the start of one key's stream, for shuffles and for other libraries.

        Its `random` gives the stream's own uniforms. Its other methods are the precise mode's.

        Examples
        --------
        >>> streams = Streams(42)
        >>> streams.generator("order", 3).permutation(5)
        array([2, 4, 1, 0, 3])
        >>> streams.generator("order", 3).random() == streams["order", 3].random()
        True
        """
        low, high, c, own = self._open(KeyedStream, self._read_one(key, "generator"))._fields()
        x, engine = high << 64 | low, own or DEFAULT
        # The children that `spawn` makes must differ from key to key too.
        bits: LCG = restore_lcg(seeding.pack(SeedSequence([low, high, c]), engine))
        bits.state = write_state(engine, Place(x, c, None, None))
        return Generator(bits)

    @property
    def _numba_type_(self) -> Any:
        return extension().FAMILY[self._engine is not None]

    def __reduce__(self) -> tuple[Any, ...]:
        x, c, engine, *stride = self._fields()
        return restore, (
            {"version": 1, "x": x, "c": c, "engine": engine and tuple(engine), "stride": stride},
        )

    def __repr__(self) -> str:
        return "<Streams>" if self._engine is None else f"<Streams along {self._engine.describe()}>"


def restore(payload: dict[str, Any]) -> Streams:
    """Pickles name this function."""
    return Family.__new__(Streams, payload["x"], payload["c"], stored_engine(payload), *payload["stride"])
