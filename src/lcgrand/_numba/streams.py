"""A stream's methods in compiled code. Those of the distributions are made from their records."""

import inspect
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError

from .._distributions import DISTRIBUTIONS
from .._streams.methods import METHODS, DistributionMethods
from . import draws, scaling
from .calls import REAL, WIDE, WORD, Checks, call
from .engine import State, halves, uniform_of
from .methods import Call, add_method
from .values import StreamType

_REAL_TYPES = types.Integer, types.Float, types.Boolean


def _require_number(name: str, kind: Any, whole: bool) -> None:
    if not isinstance(kind, types.Integer if whole else _REAL_TYPES):
        wanted = "an integer" if whole else "a real number"
        raise TypingError(f"in compiled code {name} must be {wanted}, not {kind}")


def _whole_argument(site: Call, checks: Checks, name: str) -> Any:
    number = site.cast(name, types.int64)
    if not site.types[name].signed:
        checks.refuse_if(site.builder.icmp_signed("<", number, WORD(0)), f"{name} is too large for int64")
    return number


def _emit_random(site: Call) -> Any:
    builder, (_, words, strided) = site.builder, site.stream()

    def inline() -> Any:
        word, state = State.load(builder, words).step(builder)
        state.move(builder, words)
        return uniform_of(builder, word)

    return site.result((lambda: call(builder, "uniform", REAL, words)) if strided else inline)


def _add_distribution(name: str) -> None:
    method = METHODS[name]
    parameters = dict(zip(method.names, method.whole, strict=True))
    boolean = DISTRIBUTIONS[name].boolean

    def value_type(kinds: dict[str, Any]) -> Any:
        for each, whole in parameters.items():
            _require_number(each, kinds[each], whole)
        return types.boolean if boolean else types.int64 if method.integer else types.float64

    def emit(site: Call) -> Any:
        builder, (checks, words, strided) = site.builder, site.stream()
        params = [
            _whole_argument(site, checks, each)
            if whole
            else builder.bitcast(site.cast(each, types.float64), WORD)
            for each, whole in parameters.items()
        ]

        draw = draws.by_core if strided else scaling.DRAWS.get(name, draws.draw)

        def value() -> Any:
            word = draw(checks, name, words, params)
            if boolean:
                return cgutils.is_not_null(builder, word)
            return word if method.integer else builder.bitcast(word, REAL)

        return site.result(value)

    declared = inspect.signature(getattr(DistributionMethods, name))
    add_method(StreamType, name, declared, value_type, _emit_random if name == "random" else emit)


def _integer_type(kinds: dict[str, Any]) -> Any:
    _require_number("low", kinds["low"], whole=True)
    if not isinstance(kinds["high"], types.NoneType):
        _require_number("high", kinds["high"], whole=True)
    _require_number("endpoint", kinds["endpoint"], whole=False)
    return types.int64


def _emit_integers(site: Call) -> Any:
    builder, (checks, words, strided) = site.builder, site.stream()
    low = _whole_argument(site, checks, "low")
    if isinstance(site.types["high"], types.NoneType):
        low, high = WORD(0), low
    else:
        high = _whole_argument(site, checks, "high")
    endpoint = builder.zext(site.cast("endpoint", types.boolean), WORD)
    high, overflows = cgutils.unpack_tuple(builder, builder.sadd_with_overflow(high, endpoint), 2)
    checks.refuse_if(overflows, "with endpoint, compiled code needs high below 2**63 - 1")
    out = cgutils.alloca_once(builder, WORD)

    def by_core() -> Any:
        checks.call("integers", words, low, high, out)
        return builder.load(out)

    def inline() -> Any:
        """Lemire's method accepts if the product's low word is at least the count. The core does the rest."""
        count, before = builder.sub(high, low), State.load(builder, words)
        word, after = before.step(builder)
        rest, offset = halves(builder, builder.mul(builder.zext(word, WIDE), builder.zext(count, WIDE)))
        sure = builder.and_(builder.icmp_signed("<", low, high), builder.icmp_unsigned(">=", rest, count))
        value = cgutils.alloca_once(builder, WORD)
        with builder.if_else(sure, likely=True) as (accepted, otherwise):
            with accepted:
                after.move(builder, words)
                builder.store(builder.add(low, offset), value)
            with otherwise:
                before.after_call(checks, "integers", low, high, out).move(builder, words)
                builder.store(builder.load(out), value)
        return builder.load(value)

    return site.result(by_core if strided else inline)


def _category_type(kinds: dict[str, Any]) -> Any:
    weights = kinds["weights"]
    if not (
        isinstance(weights, types.Array) and weights.ndim == 1 and isinstance(weights.dtype, _REAL_TYPES)
    ):
        raise TypingError(
            f"in compiled code weights must be an array of real numbers with one axis, not {weights}"
        )
    return types.int64


def _emit_categorical(site: Call) -> Any:
    context, builder, (checks, words, _) = site.context, site.builder, site.stream()
    given, weights = site.types["weights"], site.values["weights"]
    kind = given if given.dtype == types.float64 and given.layout == "C" else types.float64[::1]
    if kind != given:
        weights = context.compile_internal(
            builder, lambda row: row.astype(np.float64), kind(given), [weights]
        )
    array, out = context.make_array(kind)(context, builder, weights), cgutils.alloca_once(builder, WORD)

    def value() -> Any:
        checks.call("categorical", words, array.data, array.nitems, out)
        return builder.load(out)

    result = site.result(value)
    if kind != given:
        context.nrt.decref(builder, kind, weights)
    return result


for _name in METHODS:
    _add_distribution(_name)
add_method(
    StreamType,
    "integers",
    inspect.signature(lambda self, low, high=None, size=None, endpoint=False: None),
    _integer_type,
    _emit_integers,
)
add_method(
    StreamType,
    "categorical",
    inspect.signature(lambda self, weights, size=None: None),
    _category_type,
    _emit_categorical,
)
