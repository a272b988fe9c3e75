"""``streams[key]`` and ``streams.branch(key)`` in compiled code."""

import operator
from typing import Any

from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.core.ir_utils import get_definition, guard
from numba.extending import intrinsic, overload, overload_method

from .calls import WORD, Checks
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


def _branched(checks: Checks, family: Any, parts: list[Any]) -> Any:
    """A pointer to the family under these parts."""
    copy = cgutils.alloca_once_value(checks.builder, family)
    for part in parts:
        checks.call("branch", copy, part, copy)
    return copy


@intrinsic
def _open(typing_context: Any, family: FamilyType, key: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        checks = checks_for(context, builder, family, arguments[0])
        *prefix, last = _parts(checks, signature, arguments[1])
        branch = _branched(checks, arguments[0], prefix)
        meminfo = context.nrt.meminfo_alloc(builder, WORD(8 * STREAM_WORDS))
        address = context.nrt.meminfo_data(builder, meminfo)
        checks.call("open", branch, last, address)
        return stream_value(context, builder, signature.return_type, meminfo, address, checks.ticket)

    return STREAM[family.strided](family, key), emit


@intrinsic
def _branch(typing_context: Any, family: FamilyType, key: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        checks = checks_for(context, builder, family, arguments[0])
        parts = _parts(checks, signature, arguments[1])
        return builder.load(_branched(checks, arguments[0], parts))

    return family(family, key), emit


def _may_be_constant(indexing: Any, caller: Any, callee: Any) -> bool:
    """False if the key is a loop's own variable. Numba refuses to inline the index of a prange."""
    source = guard(get_definition, caller.func_ir, indexing.index) if indexing.op == "getitem" else None
    return getattr(source, "op", None) != "pair_first"


# Numba takes indexing to be pure, and would lift a constant key out of a prange loop, so that the iterations
# shared its stream. Inlining turns the indexing into a call, which stays in the loop.
@overload(operator.getitem, inline=_may_be_constant, strict=False)
def _getitem(family: Any, key: Any) -> Any:
    if not isinstance(family, FamilyType):
        return None
    _part_types(family, key)
    return lambda family, key: _open(family, key)


@overload_method(FamilyType, "branch")
def _branch_method(family, *key):  # type: ignore[no-untyped-def]
    if family.strided:
        raise TypingError("a family with a stride has no branches")
    return lambda family, *key: _branch(family, key)
