"""Where in the stream each value of a request comes from."""

import copy
import math
from abc import ABC, abstractmethod
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from .._generator import default_rng
from .._lcg import LCG
from ..analysis import cycle
from ._distance import distance
from ._engine import as_lcg, move
from ._request import Request
from ._step_count import Fixed, expected_steps, fixed_steps

# These four decide the values of rejection methods: changing one changes users' results.
BLOCK = 2**16
_MARGIN = 2
_MARGIN_FOR_ARRAYS = 16  # One block may hold all the costly parameters.
# 0.618 * 2**16 and odd, so that no few strides add up to a multiple of a large power of two.
_STRIDE_REMAINDER = 40503

_SPARES = {"has_uint32": "uinteger", "has_normal": "normal"}


def reserve(request: Request, bit_generator: Any) -> "Layout":
    """Lay a request out from where the generator stands, and move the generator past it."""
    # Pilot draws may call back into the user's code, so they come before the lock is taken.
    engine = as_lcg(bit_generator)
    fixed = fixed_steps(request, engine) if request.count else Fixed(0)
    expected = 0.0 if fixed else expected_steps(request, engine, _values_in_block(request))
    with bit_generator.lock:
        origin = as_lcg(bit_generator)
        layout = Consecutive(request, origin, fixed) if fixed else Strided(request, origin, expected)
        _check_period(origin, layout)
        move(bit_generator, layout.final_state())
    return layout


def _values_in_block(request: Request) -> int:
    return max(1, BLOCK // max(1, math.prod(request.value_shape)))


def _check_period(origin: LCG, layout: "Layout") -> None:
    period = cycle(origin.a, origin.c, origin.m, _position(origin)).period
    if layout.steps > period:
        raise ValueError(
            f"{layout.request.count:,} values reserve {layout.steps:,} steps, but the stream of {origin!r} "
            f"repeats after {period:,}; ask for fewer, or use lcgrand.default_rng"
        )


def _position(bit_generator: Any) -> int:
    return int(bit_generator.state["state"]["state"])


class Layout(ABC):
    """A request and the stretch of stream that it owns. Tasks share it, and never change it."""

    #: The length of the stretch.
    steps: int

    def __init__(self, request: Request, origin: LCG) -> None:
        self.request, self._origin = request, origin
        self._state: dict[str, Any] = dict(origin.state)
        self.block = _values_in_block(request)

    def cursor(self) -> Generator:
        """A generator for one task to move about the stream."""
        cursor: Generator = default_rng(copy.deepcopy(self._origin), mode=self.request.mode)
        return cursor

    @abstractmethod
    def values(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        """The values from `first` up to `end`, wherever `cursor` stood."""

    @abstractmethod
    def final_state(self) -> dict[str, Any]:
        """The state just after the stretch."""

    def _go(self, cursor: Any, steps: int, keep: tuple[str, ...] = ()) -> None:
        """Go `steps` past the origin, with only those of its spare numbers whose flags are in `keep`."""
        bit_generator = cursor.bit_generator
        bit_generator.state = self._state
        bit_generator.advance(steps)
        if spares := {key: self._state[key] for flag in keep for key in (flag, _SPARES[flag])}:
            bit_generator.state = {**bit_generator.state, **spares}

    def _whole_blocks(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        """As `values`, from the same calls whichever values are asked for."""
        request = self.request
        out = np.empty((end - first, *request.value_shape), request.dtype)
        for start in range(first - first % self.block, end, self.block):
            drawn = self._block(cursor, start, min(start + self.block, request.count))
            low, high = max(first, start), min(end, start + self.block)
            out[low - first : high - first] = drawn[low - start : high - start]
        return out

    @abstractmethod
    def _block(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        """The values of one call that starts at value `first`."""


class Consecutive(Layout):
    """Each value takes the same number of steps, so the array is the one that a single call gives."""

    def __init__(self, request: Request, origin: LCG, unit: Fixed) -> None:
        super().__init__(request, origin)
        self._unit = unit
        units, odd = self._units_before(request.count)
        self.steps = sum(self._steps_before(units + odd))

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first release's graphs have another name for `_unit`.
        vars(self).update({"_unit" if name == "_appetite" else name: value for name, value in state.items()})

    def values(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        # A vector may come from a matrix product, whose rounding depends on the number of rows.
        draw = self._whole_blocks if self.request.value_shape else self._block
        return draw(cursor, first, end)

    def final_state(self) -> dict[str, Any]:
        cursor = self.cursor()
        self._seek(cursor, self.request.count)
        return dict(cursor.bit_generator.state)

    def _block(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        self._seek(cursor, first)
        return self.request.draw(cursor, first, end)

    def _units_before(self, index: int) -> tuple[int, int]:
        """The whole units that the values before `index` take, and 1 if they take half of another."""
        spare = self._unit.spare
        if spare is None:
            return index, 0
        return divmod(max(0, index * math.prod(self.request.value_shape) - self._state[spare]), 2)

    def _steps_before(self, units: int) -> tuple[int, int]:
        """The whole steps that so many units take, and 1 if they take half of another."""
        taken = units * self._unit.steps
        return divmod(max(0, taken - self._state["has_uint32"]), 2) if self._unit.halves else (taken, 0)

    def _seek(self, cursor: Generator, index: int) -> None:
        units, odd = self._units_before(index)
        steps, half = self._steps_before(units)
        spare = self._unit.spare
        used = {spare if index else None, "has_uint32" if self._unit.halves and units else None}
        self._go(
            cursor, steps, keep=tuple(flag for flag in _SPARES if self._state[flag] and flag not in used)
        )
        if half or (odd and spare == "has_uint32"):
            cursor.random(dtype=np.float32)  # takes half of a word in every mode
        if odd and spare == "has_normal":
            cursor.standard_normal(method="box-muller")  # type: ignore[call-overload]


class Strided(Layout):
    """Values take a varying number of steps, so each block of them starts a stride after the last."""

    def __init__(self, request: Request, origin: LCG, expected: float) -> None:
        super().__init__(request, origin)
        room = round((_MARGIN_FOR_ARRAYS if request.varying else _MARGIN) * expected * self.block)
        self.stride = math.ceil(room / 2**16) * 2**16 + _STRIDE_REMAINDER
        self.steps = -(-request.count // self.block) * self.stride

    def values(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        return self._whole_blocks(cursor, first, end)

    def final_state(self) -> dict[str, Any]:
        cursor = self.cursor()
        self._go(cursor, self.steps, keep=tuple(_SPARES))
        return dict(cursor.bit_generator.state)

    def _block(self, cursor: Generator, first: int, end: int) -> NDArray[Any]:
        self._go(cursor, first // self.block * self.stride)
        start = _position(cursor.bit_generator)
        values = self.request.draw(cursor, first, end)
        origin = self._origin
        if (
            distance(start, _position(cursor.bit_generator), origin.a, origin.c, origin.m, self.stride)
            is None
        ):
            raise RuntimeError(
                f"values {first:,} to {end - 1:,} overran their stride of {self.stride:,} steps and would "
                "share uniforms with later ones: they took over twice as many as expected. Draw the costly "
                "values in a call of their own, or give each task a generator from spawn"
            )
        return values
