"""Emits the last step of a distribution inline, where that step only shifts and scales a standard value.

The standard values do not depend on the location or the scale. So draws.py can compute them ahead even in a
loop that changes those. The operations here are the kernels' own, in the same order.
"""

import struct
from collections.abc import Callable
from typing import Any

from numba.core import cgutils

from . import draws
from .calls import REAL, WORD, Checks
from .engine import State, uniform_of

#: Under `fastmath`, Numba lets LLVM fuse or reorder any operation without flags. This flag is harmless.
_EXACT = ("arcp",)


def _word_of(x: float) -> Any:
    return WORD(struct.unpack("q", struct.pack("d", x))[0])


def _is_finite_and_not_negative(builder: Any, word: Any) -> Any:
    return builder.icmp_unsigned("<", word, _word_of(float("inf")))


def _inline_or_by_core(
    checks: Checks, name: str, words: Any, params: list[Any], usual: Any, inline: Callable[[], Any]
) -> Any:
    builder = checks.builder
    value = cgutils.alloca_once(builder, WORD)
    with builder.if_else(usual, likely=True) as (then, otherwise):
        with then:
            builder.store(builder.bitcast(inline(), WORD), value)
        with otherwise:
            copy = State.load(builder, words).as_stream(builder)
            builder.store(draws.by_core(checks, name, copy, params), value)
            State.load(builder, copy).move(builder, words)
    return builder.load(value)


def _scaled(checks: Checks, name: str, words: Any, params: list[Any]) -> Any:
    """For a distribution whose last parameter is a scale. Before it, the normal has a location."""
    builder, (*others, scale) = checks.builder, params

    def inline() -> Any:
        standard = [_word_of(-0.0)] if name == "normal" else others
        z = builder.bitcast(draws.draw(checks, name, words, [*standard, _word_of(1.0)]), REAL)
        x = builder.fmul(builder.bitcast(scale, REAL), z, flags=_EXACT)
        return builder.fadd(builder.bitcast(others[0], REAL), x, flags=_EXACT) if name == "normal" else x

    usual = _is_finite_and_not_negative(builder, scale)
    return _inline_or_by_core(checks, name, words, params, usual, inline)


def _uniform(checks: Checks, name: str, words: Any, params: list[Any]) -> Any:
    """The core takes a range that is empty or not allowed, and a value that has rounded up to `high`."""
    builder = checks.builder
    low, high = (builder.bitcast(each, REAL) for each in params)
    word, after = State.load(builder, words).step(builder)
    width = builder.fsub(high, low, flags=_EXACT)
    x = builder.fadd(low, builder.fmul(width, uniform_of(builder, word), flags=_EXACT), flags=_EXACT)
    usual = builder.and_(
        _is_finite_and_not_negative(builder, builder.bitcast(width, WORD)),
        builder.fcmp_ordered("<", x, high, flags=_EXACT),
    )

    def inline() -> Any:
        after.move(builder, words)
        return x

    return _inline_or_by_core(checks, name, words, params, usual, inline)


#: Each takes the place of `draws.draw` for its distribution.
DRAWS = {"uniform": _uniform, **dict.fromkeys(["normal", "exponential", "rayleigh", "gamma"], _scaled)}
