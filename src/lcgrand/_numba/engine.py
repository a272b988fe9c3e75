"""The default engine and the map from keys to its states, as instructions that LLVM can inline.

These repeat _native/engine/output.h and _native/streams/keys.h, because a call costs as much as a step.
"""

from typing import Any, NamedTuple

from numba.core import cgutils

from .._lcg.parameters import DEFAULT
from .._streams.interface import PHILOX_KEYS, PHILOX_MULTIPLIERS
from .calls import REAL, WIDE, WORD, Checks, word_at
from .values import STREAM_WORDS

_LOW_HALF = WORD(2**32 - 1)


def _joined(builder: Any, low: Any, high: Any) -> Any:
    return builder.or_(builder.zext(low, WIDE), builder.shl(builder.zext(high, WIDE), WIDE(64)))


def halves(builder: Any, wide: Any) -> tuple[Any, Any]:
    """The low and the high word of a 128-bit integer."""
    return builder.trunc(wide, WORD), builder.trunc(builder.lshr(wide, WIDE(64)), WORD)


def uniform_of(builder: Any, word: Any) -> Any:
    return builder.fmul(builder.sitofp(builder.lshr(word, WORD(11)), REAL), REAL(2.0**-53))


class State(NamedTuple):
    """The first four words of an lcgrand_stream: the state and the increment."""

    low: Any
    high: Any
    c_low: Any
    c_high: Any

    @classmethod
    def load(cls, builder: Any, words: Any) -> "State":
        return cls(*(builder.load(word_at(builder, words, place)) for place in range(4)))

    def move(self, builder: Any, words: Any) -> None:
        """Puts a stream with this increment in this state."""
        builder.store(self.low, word_at(builder, words, 0))
        builder.store(self.high, word_at(builder, words, 1))

    def as_stream(self, builder: Any, words: Any = None) -> Any:
        """Writes a whole lcgrand_stream, by default on the stack, and returns the pointer to it."""
        words = cgutils.alloca_once(builder, WORD, STREAM_WORDS) if words is None else words
        for place, word in enumerate([*self, WORD(0)]):
            builder.store(word, word_at(builder, words, place))
        return words

    def after_call(self, checks: Checks, name: str, *arguments: Any) -> "State":
        """Calls a function of the core that draws from a stream.

        The core gets a copy, since LLVM would keep the stream in memory if its address were given away.
        """
        copy = self.as_stream(checks.builder)
        checks.call(name, copy, *arguments)
        return self.load(checks.builder, copy)

    def step(self, builder: Any) -> tuple[Any, "State"]:
        """The next word, and the state after it."""
        mixed = builder.mul(builder.xor(self.high, builder.lshr(self.high, WORD(32))), WORD(DEFAULT.a))
        word = builder.mul(builder.xor(mixed, builder.lshr(mixed, WORD(48))), builder.or_(self.low, WORD(1)))
        product = builder.mul(_joined(builder, self.low, self.high), WIDE(DEFAULT.a))
        low, high = halves(builder, builder.add(product, _joined(builder, self.c_low, self.c_high)))
        return word, self._replace(low=low, high=high)

    def absorb(self, builder: Any, part: Any) -> "State":
        """The state for a key with one more integer. Only the low 32 bits of each of `w` count."""
        low = builder.xor(self.low, part)
        w = [low, builder.lshr(low, WORD(32)), self.high, builder.lshr(self.high, WORD(32))]
        for keys in PHILOX_KEYS:
            first, second = (
                builder.mul(builder.and_(factor, _LOW_HALF), WORD(multiplier))
                for factor, multiplier in zip(w[::2], PHILOX_MULTIPLIERS, strict=True)
            )
            w = [
                builder.xor(builder.lshr(second, WORD(32)), builder.xor(w[1], WORD(keys[0]))),
                second,
                builder.xor(builder.lshr(first, WORD(32)), builder.xor(w[3], WORD(keys[1]))),
                first,
            ]
        low, high = (
            builder.or_(builder.and_(w[j], _LOW_HALF), builder.shl(w[j + 1], WORD(32))) for j in (0, 2)
        )
        return self._replace(low=low, high=high)
