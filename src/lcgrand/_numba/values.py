"""Numba's types for families and streams, and how their values pass to and from Python."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.core.imputils import lower_constant
from numba.extending import NativeValue, box, models, register_model, unbox

from .._streams import KeyedStream, Streams
from .calls import POINTER, REVISION, WORD, Checks, call, raise_if_dropped

#: The words of an lcgrand_streams and of an lcgrand_stream, as _native/include/lcgrand.h lays them out.
FAMILY_WORDS, STREAM_WORDS = 10, 5


class OwnType(types.Type):
    """The revision is in the name, so that code which was cached for another one is compiled again."""

    def __init__(self, name: str) -> None:
        super().__init__(f"lcgrand{REVISION}.{name}")


class FamilyType(OwnType):
    def __init__(self, strided: bool) -> None:
        self.strided = strided
        super().__init__("StridedStreams" if strided else "Streams")


class StreamType(OwnType):
    def __init__(self, strided: bool) -> None:
        self.strided = strided
        super().__init__("StridedStream" if strided else "KeyedStream")


#: Each is indexed by whether there is a stride.
FAMILY, STREAM = (FamilyType(False), FamilyType(True)), (StreamType(False), StreamType(True))


@register_model(FamilyType)
class FamilyModel(models.StructModel):
    """A family never changes, so it is passed by value."""

    def __init__(self, manager: Any, kind: FamilyType) -> None:
        words = [(f"word{i}", types.uint64) for i in range(FAMILY_WORDS)]
        super().__init__(manager, kind, [*words, ("ticket", types.uint64)])


@register_model(StreamType)
class StreamModel(models.StructModel):
    """A stream is a counted reference, so that a function which draws from it moves it for its caller too."""

    def __init__(self, manager: Any, kind: StreamType) -> None:
        members = [("meminfo", types.MemInfoPointer(types.voidptr)), ("words", types.CPointer(types.uint64))]
        super().__init__(manager, kind, [*members, ("ticket", types.uint64)])


@lower_constant(OwnType)
def _refuse_constant(context: Any, builder: Any, kind: OwnType, value: Any) -> None:
    """Cached code could not rely on the extension being loaded, and a stream would not move."""
    raise TypingError(
        f"pass the {type(value).__name__} to the compiled function as an argument, not as a global"
    )


def address_in(c: Any, owner: Any, attribute: str) -> Any:
    """The pointer that an attribute of a Python object holds as an integer."""
    number = c.pyapi.object_getattr_string(owner, attribute)
    address = c.pyapi.long_as_voidptr(number)
    c.pyapi.decref(number)
    return address


def _call_with_address(c: Any, cls: type, method: str, pointer: Any, *more: Any) -> Any:
    """Calls a class method with the pointer as an integer, and releases the further arguments."""
    owner = c.pyapi.unserialize(c.pyapi.serialize_object(cls))
    arguments = c.pyapi.long_from_ulonglong(c.builder.ptrtoint(pointer, WORD)), *more
    result = c.pyapi.call_method(owner, method, arguments)
    for each in owner, *arguments:
        c.pyapi.decref(each)
    return result


@unbox(FamilyType)
def _unbox_family(kind: FamilyType, family: Any, c: Any) -> Any:
    value = cgutils.create_struct_proxy(kind)(c.context, c.builder)
    words = c.builder.bitcast(value._getpointer(), POINTER)
    cgutils.raw_memcpy(c.builder, words, address_in(c, family, "_address"), WORD(FAMILY_WORDS), 8)
    value.ticket = ticket = call(c.builder, "new_ticket", WORD)
    return NativeValue(value._getvalue(), cleanup=lambda: raise_if_dropped(c.builder, ticket))


@box(FamilyType)
def _box_family(kind: FamilyType, family: Any, c: Any) -> Any:
    return _call_with_address(c, Streams, "_copy_of", cgutils.alloca_once_value(c.builder, family))


def stream_value(
    context: Any, builder: Any, kind: StreamType, meminfo: Any, address: Any, ticket: Any
) -> Any:
    stream = cgutils.create_struct_proxy(kind)(context, builder)
    stream.meminfo, stream.words = meminfo, builder.bitcast(address, ir.PointerType(WORD))
    stream.ticket = ticket
    return stream._getvalue()


def words_of(context: Any, builder: Any, kind: StreamType, stream: Any) -> Any:
    """The pointer to a stream's lcgrand_stream."""
    return cgutils.create_struct_proxy(kind)(context, builder, value=stream).words


def checks_for(context: Any, builder: Any, kind: FamilyType | StreamType, value: Any) -> Checks:
    return Checks(context, builder, cgutils.create_struct_proxy(kind)(context, builder, value=value).ticket)


@unbox(StreamType)
def _unbox_stream(kind: StreamType, stream: Any, c: Any) -> Any:
    address = address_in(c, stream, "_address")
    meminfo = c.pyapi.nrt_meminfo_new_from_pyobject(address, stream)
    ticket = call(c.builder, "new_ticket", WORD)
    value = stream_value(c.context, c.builder, kind, meminfo, address, ticket)
    return NativeValue(value, cleanup=lambda: raise_if_dropped(c.builder, ticket))


@box(StreamType)
def _box_stream(kind: StreamType, value: Any, c: Any) -> Any:
    stream = cgutils.create_struct_proxy(kind)(c.context, c.builder, value=value)
    owner = c.pyapi.nrt_meminfo_as_pyobject(c.builder.bitcast(stream.meminfo, POINTER))
    return _call_with_address(c, KeyedStream, "_view_of", stream.words, owner)
