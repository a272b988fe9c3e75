"""Runs Markov chains, by a matrix or by a user's step."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._common.containers import has_own_labels, refuse_masked
from .._base.arrays import BLOCK, Array, Floats, real_array
from .._base.component import Component, block_sizes, collect
from .._base.errors import warn
from .._base.source import Source
from .._base.threads import in_order
from .._base.weights import cumulate
from .._components.convert import as_component, is_distribution
from .step import Step
from .walks import walk

_UNIFORMS = 8 * BLOCK  # held at a time


class _Constant(Component):
    _width = 0

    def __init__(self, value: Any) -> None:
        self._value = np.array(value)
        self._shape, self._dtype = self._value.shape, self._value.dtype

    def _apply(self, rows: Floats) -> Array:
        return np.repeat(self._value[None], len(rows), axis=0)

    def _draw(self, source: Source, count: int) -> Array:
        return self._apply(np.empty((count, 0)))


def _parse_matrix(transition: Any) -> Floats:
    matrix = real_array(transition.toarray() if hasattr(transition, "toarray") else transition, "transition")
    if matrix.ndim != 2 or not 0 < len(matrix) == matrix.shape[1]:
        raise ValueError(f"transition must be a square matrix or a function, not of shape {matrix.shape}")
    with np.errstate(all="ignore"):
        sums = matrix.sum(axis=1)
    wrong = np.flatnonzero(np.abs(sums - 1) > 1e-6)
    if len(wrong):
        raise ValueError(
            f"row {wrong[0]} of transition sums to {sums[wrong[0]]:.8g}, not 1; "
            "row i must hold the probabilities of going from state i to each state"
        )
    if has_own_labels(transition):
        warn(
            "transition is a DataFrame whose index or columns are not 0, 1, 2, ..., but the states are "
            "positions and not its labels; put its rows and columns in one order, and pass its to_numpy()"
        )
    return matrix


class Chains:
    """The checked arguments of a `MarkovChain`, and the loops that draw its paths."""

    def __init__(self, initial: Any, transition: Any) -> None:
        if is_distribution(initial):
            self._initial = as_component(initial, "initial")
        elif initial is None or callable(initial):
            raise TypeError(f"initial must be a state or a distribution, not {type(initial).__name__}")
        else:
            refuse_masked(initial, "initial")
            self._initial = _Constant(initial)
            initial = np.array(initial)
        start = self._initial._draw(Source(1, workers=1), 64)
        self._step = None
        if callable(transition):
            self._step = Step(transition, "transition")
            self._example = np.concatenate([start[:1], self._same_shape(self._step.try_out([start]))])
        else:
            transition = _parse_matrix(transition)
            self._cumulative = cumulate(transition, "transition")
            self._example = self._states(start)
        self.shape, self.dtype = self._initial._shape, self._example.dtype
        #: Copies that are safe to keep.
        self.arguments = initial, transition

    def draw(self, source: Source, count: int, steps: int, *, last: bool) -> Array:
        out = np.empty((count, *([] if last else [steps + 1]), *self.shape), self.dtype)
        if self._step is not None:
            out = self._by_steps(self._step, source, steps, last, out)
        elif steps < _UNIFORMS:
            out = collect(self._short_walks(source, count, steps, last), out)
        else:
            self._long_walks(source, steps, last, out)
        return out

    def _same_shape(self, states: Array) -> Array:
        if states.shape[1:] != self._initial._shape:
            raise ValueError(
                f"transition returned states of shape {states.shape[1:]}, "
                f"but initial has {self._initial._shape}"
            )
        return states

    def _states(self, start: Array) -> Array:
        """Initial states as row numbers of the matrix."""
        count = len(self._cumulative)
        numbers = start.ndim == 1 and start.dtype.kind in "biuf"
        if not (
            numbers and np.all((start >= 0) & (start < count)) and np.all(start == start.astype(np.int64))
        ):
            raise ValueError(
                f"initial must give whole numbers from 0 to {count - 1}, the rows of transition; "
                "for a vector of probabilities p, pass Discrete(p)"
            )
        return start.astype(np.int64)

    def _by_steps(self, step: Step, source: Source, steps: int, last: bool, out: Array) -> Array:
        block = max(1, min(BLOCK, _UNIFORMS // math.prod(self._initial._shape)))
        for first in range(0, len(out), block):
            states = self._initial._draw(source, min(block, len(out) - first))
            for time in range(steps + 1):
                if time:
                    states = self._same_shape(step(source, [states]))
                if last and time < steps:
                    continue
                if not np.can_cast(states.dtype, out.dtype):
                    out = out.astype(np.result_type(states, out))
                out[(slice(first, first + block), ...) if last else (slice(first, first + block), time)] = (
                    states
                )
        return out

    def _short_walks(self, source: Source, count: int, steps: int, last: bool) -> Iterator[Array]:
        """Blocks of whole chains."""
        width = self._initial._width

        def take(chains: int) -> tuple[Array, Floats]:
            if width is None:
                return self._initial._draw(source, chains), source.uniforms(chains * steps).reshape(
                    chains, steps
                )
            rows = source.uniforms(chains * (width + steps)).reshape(chains, width + steps)
            return self._initial._apply(rows[:, :width]), rows[:, width:]

        def run(task: tuple[Array, Floats]) -> Array:
            states = self._states(task[0])
            if last:
                walk(self._cumulative, states, task[1], None)
                return states
            paths = np.empty((len(states), steps + 1), np.int64)
            paths[:, 0] = states
            walk(self._cumulative, states, task[1], paths[:, 1:])
            return paths

        block = max(1, min(BLOCK, _UNIFORMS // (steps + (width or 1))))
        return in_order(run, map(take, block_sizes(count, block)), source.workers if count > 2 * block else 1)

    def _long_walks(self, source: Source, steps: int, last: bool, out: Array) -> None:
        """One chain at a time, in pieces."""
        for chain in range(len(out)):
            state = self._states(self._initial._draw(source, 1))
            out[chain if last else (chain, 0)] = state[0]
            for time in range(0, steps, _UNIFORMS):
                u = source.uniforms(min(_UNIFORMS, steps - time))[None]
                path = None if last else out[chain : chain + 1, 1 + time : 1 + time + u.size]
                walk(self._cumulative, state, u, path)
            out[chain if last else (chain, steps)] = state[0]
