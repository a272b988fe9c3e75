"""Emits calls to the C core, and the exception for a call that fails."""

from typing import Any

from llvmlite import binding, ir
from numba.core import cgutils

from .._streams.interface import FUNCTIONS, VERSION, last_error
from .._streams.methods import METHODS

WORD, WIDE, STATUS, REAL = ir.IntType(64), ir.IntType(128), ir.IntType(32), ir.DoubleType()
POINTER = cgutils.voidptr_t


def _symbol(name: str) -> str:
    return f"lcgrand_{VERSION}_{name}"


for _name, _address in FUNCTIONS.items():
    binding.add_symbol(_symbol(_name), _address)
for _name, _method in METHODS.items():
    binding.add_symbol(_symbol(f"method_{_name}"), _method.address)


class CoreError(ValueError):
    """Compiled code raises this with no message. What comes out is a ValueError with the core's message."""

    def __new__(cls) -> Any:
        return ValueError(last_error())


def call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    """Calls lcg_stream_<name>. Any pointer is passed as a plain one."""
    passed = [builder.bitcast(each, POINTER) if isinstance(each.type, ir.PointerType) else each for each in arguments]
    signature = ir.FunctionType(result, [each.type for each in passed])
    function = cgutils.get_or_insert_function(builder.module, signature, _symbol(name))
    function.attributes.add("nounwind")
    return builder.call(function, passed)


def call_or_raise(context: Any, builder: Any, name: str, *arguments: Any) -> None:
    status = call(builder, name, STATUS, *arguments)
    with cgutils.if_unlikely(builder, cgutils.is_not_null(builder, status)):
        context.call_conv.return_user_exc(builder, CoreError, ())


def raise_if(context: Any, builder: Any, condition: Any, message: str) -> None:
    with cgutils.if_unlikely(builder, condition):
        context.call_conv.return_user_exc(builder, ValueError, (message,))


def method_pointer(builder: Any, name: str) -> Any:
    """The lcgrand_method of this distribution."""
    symbol = _symbol(f"method_{name}")
    return builder.module.globals.get(symbol) or ir.GlobalVariable(builder.module, ir.IntType(8), symbol)
