"""Where one call of ``sample`` gets its uniforms."""

from __future__ import annotations

import sys
from typing import Any, Protocol

import numpy as np

from ..._common.arguments import thread_count
from ..._generator import FastGenerator, Generator, default_rng
from ..._lcg import LCG
from .arrays import Floats


class Uniforms(Protocol):
    """A supply of uniforms strictly between 0 and 1, and the threads that may work on them."""

    workers: int

    def uniforms(self, count: int) -> Floats: ...


def is_qmc_engine(rng: object) -> bool:
    qmc = sys.modules.get("scipy.stats.qmc")  # there is no engine before SciPy has been loaded
    return qmc is not None and isinstance(rng, qmc.QMCEngine)


class Source:
    """A Generator on the caller's bit generator, and the threads that the call may use."""

    def __init__(self, rng: Any, workers: int | None) -> None:
        threads = None if workers is None else thread_count(workers)
        try:
            generator = default_rng(rng)
            if isinstance(generator, FastGenerator):  # a sampler reads whole doubles in every mode
                generator = Generator(generator.bit_generator, workers=generator._stream.workers)
        except (TypeError, ValueError) as error:
            kind = TypeError if isinstance(error, TypeError) else ValueError
            raise kind(f"rng must be a seed, a BitGenerator or a Generator: {error}") from None
        if threads is not None and threads != generator._stream.workers:
            generator = Generator(generator.bit_generator, workers=threads)
        self.generator, self.stream = generator, generator._stream
        self.workers = self.stream.workers if isinstance(generator.bit_generator, LCG) else 1

    def uniforms(self, count: int) -> Floats:
        return self.stream.uniforms(count)


class UndoableUniforms:
    """A context in which a source's uniforms are given back if there is an exception.

    The lock is not held between draws. Uniforms from before someone else's draw are not given back, since
    that one's would then be issued twice.
    """

    def __init__(self, source: Source) -> None:
        self._source, self._bit_generator, self.workers = (
            source,
            source.generator.bit_generator,
            source.workers,
        )
        # The state to go back to, and the state after the last draw.
        self._start: Any = None
        self._end: Any = None

    def uniforms(self, count: int) -> Floats:
        with self._bit_generator.lock:
            state = self._bit_generator.state
            if not _are_equal(state, self._end):
                self._start = state
            try:
                return self._source.uniforms(count)
            finally:
                self._end = self._bit_generator.state

    def __enter__(self) -> UndoableUniforms:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is not None:
            with self._bit_generator.lock:
                if _are_equal(self._bit_generator.state, self._end):
                    self._bit_generator.state = self._start


def _are_equal(state: Any, other: Any) -> bool:
    """Whether two states of one bit generator are equal. NumPy's may hold arrays."""
    if isinstance(state, dict):
        return other is not None and all(_are_equal(value, other[key]) for key, value in state.items())
    return bool(np.array_equal(state, other) if isinstance(state, np.ndarray) else state == other)
