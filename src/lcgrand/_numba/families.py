"""``streams[key]`` and ``streams.branch(key)`` in compiled code."""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.extending import intrinsic, overload, overload_method

from .calls import POINTER, WORD, Checks
from .engine import State
from .values import STREAM, STREAM_WORDS, FamilyType, checks_for, stream_value


def _part_types(family: FamilyType, key: Any) -> list[Any]:
    parts = list(key) if isinstance(key, types.BaseTuple) else [key]
    for part in parts:
        if not isinstance(part, types.Integer):
            raise TypingError(
                f"in compiled code each part of a key must be an integer, not {part}; "
                'for a string, pass in streams.branch("name")'
            )
    if not parts or (family.strided and len(parts) > 1):
        raise TypingError("a key needs an integer, and for a family with a stride it must have only one")
    return parts


def _parts(checks: Checks, signature: Any, key: Any) -> list[Any]:
    """The parts of a key as words."""
    context, builder = checks.context, checks.builder
    values = cgutils.unpack_tuple(builder, key) if isinstance(signature.args[1], types.BaseTuple) else [key]
    words = []
    for kind, value in zip(_part_types(*signature.args), values, strict=True):
        words.append(context.cast(builder, value, kind, types.int64 if kind.signed else types.uint64))
        if kind.signed:
            negative = builder.icmp_signed("<", words[-1], WORD(0))
            checks.refuse_if(negative, "a key's integers must not be negative")
    return words


def _branched(builder: Any, family: Any, parts: list[Any]) -> State:
    """The origin of a family without a stride, once these parts are absorbed."""
    state = State(*(builder.extract_value(family, place) for place in range(4)))
    for part in parts:
        state = state.absorb(builder, part)
    return state


def _opener(on_heap: bool) -> Any:
    def open_stream(typing_context: Any, family: FamilyType, key: Any) -> Any:
        def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            checks = checks_for(context, builder, family, arguments[0])
            parts = _parts(checks, signature, arguments[1])
            if on_heap:
                meminfo = context.nrt.meminfo_alloc(builder, WORD(8 * STREAM_WORDS))
                words = builder.bitcast(context.nrt.meminfo_data(builder, meminfo), WORD.as_pointer())
            else:  # Numba does not count the references of a null meminfo
                meminfo, words = POINTER(None), cgutils.alloca_once(builder, WORD, STREAM_WORDS)
            if family.strided:
                checks.call("open", cgutils.alloca_once_value(builder, arguments[0]), parts[0], words)
            else:
                _branched(builder, arguments[0], parts).as_stream(builder, words)
            return stream_value(context, builder, signature.return_type, meminfo, words, checks.ticket)

        return STREAM[family.strided](family, key), emit

    return intrinsic(open_stream)


#: placement.py chooses between these for each indexing.
open_on_heap, open_in_frame = _opener(on_heap=True), _opener(on_heap=False)


@intrinsic
def _branch(typing_context: Any, family: FamilyType, key: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        checks = checks_for(context, builder, family, arguments[0])
        state = _branched(builder, arguments[0], _parts(checks, signature, arguments[1]))
        return builder.insert_value(builder.insert_value(arguments[0], state.low, 0), state.high, 1)

    return family(family, key), emit


@overload(operator.getitem, strict=False)
def _getitem(family: Any, key: Any) -> Any:
    if not isinstance(family, FamilyType):
        return None
    _part_types(family, key)
    return lambda family, key: open_on_heap(family, key)


@overload_method(FamilyType, "branch")
def _branch_method(family, *key):  # type: ignore[no-untyped-def]
    if family.strided:
        raise TypingError("a family with a stride has no branches")
    return lambda family, *key: _branch(family, key)
