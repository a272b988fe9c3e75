"""Emits calls to the C core, and the exception for a call that fails."""

from typing import Any

from llvmlite import binding, ir
from numba.core import cgutils
from numba.core.callconv import RETCODE_NONE, RETCODE_OK

from .._streams.interface import FUNCTIONS, last_error
from .._streams.methods import METHODS

WORD, WIDE, STATUS, REAL = ir.IntType(64), ir.IntType(128), ir.IntType(32), ir.DoubleType()
POINTER = cgutils.voidptr_t


#: Raise this when compiled code starts to rely on something else in the core, so that caches are not used.
REVISION = 2


def _symbol(name: str) -> str:
    return f"lcgrand_{REVISION}_{name}"


for _name, _address in FUNCTIONS.items():
    binding.add_symbol(_symbol(_name), _address)
for _name, _method in METHODS.items():
    binding.add_symbol(_symbol(f"method_{_name}"), _method.address)


class CoreError(ValueError):
    """Compiled code raises this with no message. What comes out is a ValueError with the core's message."""

    def __new__(cls) -> Any:
        return ValueError(last_error())


def word_at(builder: Any, words: Any, place: int) -> Any:
    return builder.gep(words, [WORD(place)])


def call(builder: Any, name: str, result: Any, *arguments: Any) -> Any:
    """Calls one of the interface's FUNCTIONS. Any pointer is passed as a plain one."""
    passed = [
        builder.bitcast(each, POINTER) if isinstance(each.type, ir.PointerType) else each
        for each in arguments
    ]
    signature = ir.FunctionType(result, [each.type for each in passed])
    function = cgutils.get_or_insert_function(builder.module, signature, _symbol(name))
    function.attributes.add("nounwind")
    return builder.call(function, passed)


class Checks:
    """Emits what may fail, for a family or stream with this ticket: see _streams/interface.pyx."""

    def __init__(self, context: Any, builder: Any, ticket: Any) -> None:
        self.context, self.builder, self.ticket = context, builder, ticket

    def call(self, name: str, *arguments: Any) -> None:
        """Calls a function of the core that returns a status."""
        status = call(self.builder, name, STATUS, *arguments)
        self._fail_if(cgutils.is_not_null(self.builder, status), POINTER(None), CoreError, ())

    def refuse_if(self, condition: Any, message: str) -> None:
        text = self.context.insert_const_string(self.builder.module, message)
        self._fail_if(condition, text, ValueError, (message,))

    def _fail_if(self, condition: Any, text: Any, error: type, arguments: tuple[str, ...]) -> None:
        with cgutils.if_unlikely(self.builder, condition):
            call(self.builder, "note_failure", ir.VoidType(), self.ticket, text)
            self.context.call_conv.return_user_exc(self.builder, error, arguments)


def raise_if_dropped(builder: Any, ticket: Any) -> None:
    """For an argument's clean-up, which follows the call: raises a failure that the function did not."""
    if builder.function.ftype.return_type != POINTER:  # this is not the wrapper that Python calls
        return
    calls = [
        each for block in builder.function.blocks for each in block.instructions if each.opname == "call"
    ]
    # Of the wrapper's callees, only the compiled function has a mangled name. Its result is its status.
    statuses = [each for each in calls if each.type == STATUS and each.callee.name.startswith("_ZN")]
    if not statuses:  # this clean-up is for a later argument that could not be read
        return
    returned = builder.or_(
        *(builder.icmp_signed("==", statuses[-1], code) for code in (RETCODE_OK, RETCODE_NONE))
    )
    with builder.if_then(returned):
        failed = cgutils.is_not_null(builder, call(builder, "raise_noted", STATUS, ticket))
        with cgutils.if_unlikely(builder, failed):
            builder.ret(POINTER(None))


def method_pointer(builder: Any, name: str) -> Any:
    """The lcgrand_method of this distribution."""
    symbol = _symbol(f"method_{name}")
    return builder.module.globals.get(symbol) or ir.GlobalVariable(builder.module, ir.IntType(8), symbol)
