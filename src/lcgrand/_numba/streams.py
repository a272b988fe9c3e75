"""A stream's methods in compiled code. `random` and `integers` step the default engine inline."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic, overload, overload_method

from .._lcg.parameters import DEFAULT
from .._streams.methods import METHODS, with_signature
from .calls import REAL, WIDE, WORD, Checks, call, method_pointer
from .values import StreamType, checks_for, words_of


def _word_at(builder: Any, words: Any, place: int) -> Any:
    return builder.gep(words, [WORD(place)])


def _joined(builder: Any, low: Any, high: Any) -> Any:
    return builder.or_(builder.zext(low, WIDE), builder.shl(builder.zext(high, WIDE), WIDE(64)))


def _halves(builder: Any, wide: Any) -> tuple[Any, Any]:
    return builder.trunc(wide, WORD), builder.trunc(builder.lshr(wide, WIDE(64)), WORD)


def _next_word(builder: Any, words: Any) -> tuple[Any, Callable[[], None]]:
    """The default engine's next word, and a function that emits the step past it. See engine/output.h."""
    low, high, c_low, c_high = (builder.load(_word_at(builder, words, place)) for place in range(4))
    mixed = builder.mul(builder.xor(high, builder.lshr(high, WORD(32))), WORD(DEFAULT.a))
    word = builder.mul(builder.xor(mixed, builder.lshr(mixed, WORD(48))), builder.or_(low, WORD(1)))

    def step() -> None:
        product = builder.mul(_joined(builder, low, high), WIDE(DEFAULT.a))
        for place, half in enumerate(_halves(builder, builder.add(product, _joined(builder, c_low, c_high)))):
            builder.store(half, _word_at(builder, words, place))

    return word, step


@intrinsic
def _random(typing_context: Any, stream: StreamType, params: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        words = words_of(context, builder, stream, arguments[0])
        if stream.strided:
            return call(builder, "uniform", REAL, words)
        word, step = _next_word(builder, words)
        step()
        return builder.fmul(builder.sitofp(builder.lshr(word, WORD(11)), REAL), REAL(2.0**-53))

    return types.float64(stream, params), emit


def _as_int64(checks: Checks, value: Any, kind: Any, name: str) -> Any:
    context, builder = checks.context, checks.builder
    number = context.cast(builder, value, kind, types.int64)
    if not kind.signed:
        checks.refuse_if(builder.icmp_signed("<", number, WORD(0)), f"{name} is too large for int64")
    return number


@intrinsic
def _integer(typing_context: Any, stream: StreamType, params: Any) -> Any:
    """The parameters are low, high and endpoint."""
    _require_numbers(("low", "high"), (True, True), params)

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        checks = checks_for(context, builder, stream, arguments[0])
        words, given = (
            words_of(context, builder, stream, arguments[0]),
            cgutils.unpack_tuple(builder, arguments[1]),
        )
        low = _as_int64(checks, given[0], params[0], "low")
        endpoint = builder.zext(context.cast(builder, given[2], params[2], types.boolean), WORD)
        sum_and_carry = builder.sadd_with_overflow(_as_int64(checks, given[1], params[1], "high"), endpoint)
        high, overflows = cgutils.unpack_tuple(builder, sum_and_carry, 2)
        checks.refuse_if(overflows, "with endpoint, compiled code needs high below 2**63 - 1")
        out = cgutils.alloca_once(builder, WORD)
        if stream.strided:
            checks.call("integers", words, low, high, out)
            return builder.load(out)
        # Lemire's method accepts if the product's low word is at least the count. The core does the rest.
        count, (word, step) = builder.sub(high, low), _next_word(builder, words)
        rest, offset = _halves(builder, builder.mul(builder.zext(word, WIDE), builder.zext(count, WIDE)))
        sure = builder.and_(builder.icmp_signed("<", low, high), builder.icmp_unsigned(">=", rest, count))
        value = cgutils.alloca_once(builder, WORD)
        with builder.if_else(sure, likely=True) as (inline, otherwise):
            with inline:
                step()
                builder.store(builder.add(low, offset), value)
            with otherwise:
                checks.call("integers", words, low, high, out)
                builder.store(builder.load(out), value)
        return builder.load(value)

    return types.int64(stream, params), emit


@intrinsic
def _category(typing_context: Any, stream: StreamType, weights: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        checks = checks_for(context, builder, stream, arguments[0])
        array, out = (
            context.make_array(weights)(context, builder, arguments[1]),
            cgutils.alloca_once(builder, WORD),
        )
        words = words_of(context, builder, stream, arguments[0])
        checks.call("categorical", words, array.data, array.nitems, out)
        return builder.load(out)

    return types.int64(stream, weights), emit


def _require_numbers(names: tuple[str, ...], whole: tuple[bool, ...], kinds: Any) -> None:
    for name, is_whole, kind in zip(names, whole, kinds, strict=False):
        if not isinstance(kind, types.Integer if is_whole else (types.Integer, types.Float, types.Boolean)):
            wanted = "an integer" if is_whole else "a real number"
            raise TypingError(f"in compiled code {name} must be {wanted}, not {kind}")


def _value_of(name: str) -> Any:
    """The intrinsic that draws one value of a distribution, given a tuple of its parameters."""
    method = METHODS[name]

    def value(typing_context: Any, stream: StreamType, params: Any) -> Any:
        _require_numbers(method.names, method.whole, params)

        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            checks = checks_for(context, builder, stream, arguments[0])
            numbers = cgutils.alloca_once(builder, WORD, len(params) + 1)  # the value comes last
            for j, given in enumerate(cgutils.unpack_tuple(builder, arguments[1], len(params))):
                if method.whole[j]:
                    number = _as_int64(checks, given, params[j], method.names[j])
                else:
                    number = builder.bitcast(context.cast(builder, given, params[j], types.float64), WORD)
                builder.store(number, _word_at(builder, numbers, j))
            words, out = (
                words_of(context, builder, stream, arguments[0]),
                _word_at(builder, numbers, len(params)),
            )
            checks.call("draw", words, method_pointer(builder, name), numbers, out)
            return builder.load(out) if method.integer else builder.bitcast(builder.load(out), REAL)

        return (types.int64 if method.integer else types.float64)(stream, params), emit

    return intrinsic(value)


def is_none(kind: Any) -> bool:
    """Whether an argument is None, or has been left at a default of None."""
    return (
        kind is None
        or isinstance(kind, types.NoneType)
        or (isinstance(kind, types.Omitted) and kind.value is None)
    )


def sized(value: Any, dtype: Any) -> Any:
    """Compiled code's function of (stream, params, size): ``value(stream, params)``, or an array of them."""

    def draw(stream: Any, params: Any, size: Any) -> Any:
        raise NotImplementedError("only compiled code can call this")

    # Inlining this into the method saves counting references. The method itself must not be inlined:
    # Numba would then lift a stream whose key is constant out of a prange loop, and share it.
    @overload(draw, inline="always", strict=False)
    def _draw(stream: Any, params: Any, size: Any) -> Any:
        if is_none(size):
            return lambda stream, params, size: value(stream, params)

        def fill(stream: Any, params: Any, size: Any) -> Any:
            out = np.empty(size, dtype)
            for i in range(out.size):
                out.flat[i] = value(stream, params)
            return out

        return fill

    return draw


def _add_method(name: str) -> None:
    dtype = np.int64 if METHODS[name].integer else np.float64
    method = with_signature(name, sized(_random if name == "random" else _value_of(name), dtype))
    overload_method(StreamType, name)(with_signature(name, lambda *_: method))


for _name in METHODS:
    _add_method(_name)

_integers, _categories = sized(_integer, np.int64), sized(_category, np.int64)


@overload_method(StreamType, "integers", strict=False)
def _integers_method(self: Any, low: Any, high: Any = None, size: Any = None, endpoint: Any = False) -> Any:
    if is_none(high):
        return lambda self, low, high=None, size=None, endpoint=False: _integers(
            self, (0, low, endpoint), size
        )
    return lambda self, low, high=None, size=None, endpoint=False: _integers(
        self, (low, high, endpoint), size
    )


@overload_method(StreamType, "categorical", strict=False)
def _categorical_method(self: Any, weights: Any, size: Any = None) -> Any:
    is_row = isinstance(weights, types.Array) and weights.ndim == 1
    if not is_row or not isinstance(weights.dtype, types.Integer | types.Float | types.Boolean):
        raise TypingError(
            f"in compiled code weights must be an array of real numbers with one axis, not {weights}"
        )
    if weights.dtype == types.float64 and weights.layout == "C":
        return lambda self, weights, size=None: _categories(self, weights, size)
    return lambda self, weights, size=None: _categories(self, weights.astype(np.float64), size)
