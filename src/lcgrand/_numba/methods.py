"""Gives a Numba type a method that draws one value, or an array of them if it is given a `size`.

The method's instructions go straight into the function that calls it. With Numba's `overload_method` it
would be a function of its own, and if that can fail, Numba counts a reference atomically around each call.
"""

import inspect
from collections.abc import Callable
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.errors import TypingError
from numba.core.typing.templates import AbstractTemplate, AttributeTemplate, infer_getattr, signature
from numba.extending import lower_builtin
from numba.np.numpy_support import as_dtype

from .calls import Checks
from .values import OwnType, checks_for, words_of


class Call:
    """A call that is being compiled: the type and the value of each argument, by name, including `self`."""

    def __init__(self, context: Any, builder: Any, names: list[str], typed: Any, values: Any) -> None:
        self.context, self.builder, self.return_type = context, builder, typed.return_type
        self.types = dict(zip(names, typed.args, strict=True))
        self.values = dict(zip(names, values, strict=True))

    def cast(self, name: str, kind: Any) -> Any:
        return self.context.cast(self.builder, self.values[name], self.types[name], kind)

    def stream(self, name: str = "self") -> tuple[Checks, Any, bool]:
        """A stream's checks, the pointer to its words, and whether it has a stride."""
        given = self.context, self.builder, self.types[name], self.values[name]
        return checks_for(*given), words_of(*given), self.types[name].strided

    def result(self, emit_value: Callable[[], Any]) -> Any:
        """The value, or an array that is filled in a loop."""
        context, builder, kind = self.context, self.builder, self.return_type
        if not isinstance(kind, types.Array):
            return emit_value()
        dtype = as_dtype(kind.dtype).type
        made = context.compile_internal(
            builder, lambda size: np.empty(size, dtype), kind(self.types["size"]), [self.values["size"]]
        )
        array = context.make_array(kind)(context, builder, made)
        with cgutils.for_range(builder, array.nitems) as loop:
            context.pack_value(builder, kind.dtype, emit_value(), builder.gep(array.data, [loop.index]))
        return made


def _sized(value_type: Any, size: Any) -> Any:
    if isinstance(size, types.NoneType):
        return value_type
    lengths = list(size) if isinstance(size, types.BaseTuple) else [size]
    if not all(isinstance(length, types.Integer) for length in lengths):
        raise TypingError(
            f"in compiled code size must be None, an integer or a tuple of integers, not {size}"
        )
    return types.Array(value_type, len(lengths), "C")


_METHODS: dict[tuple[type, str], type] = {}


@infer_getattr
class _Attributes(AttributeTemplate):
    key = OwnType

    def generic_resolve(self, owner: OwnType, name: str) -> Any:
        template = _METHODS.get((type(owner), name))
        return template and types.BoundFunction(template, owner)


def add_method(
    owner: type[OwnType],
    name: str,
    declared: inspect.Signature,
    value_type: Callable[[dict[str, Any]], Any],
    emit: Callable[[Call], Any],
) -> None:
    """`declared` starts with `self`. `value_type` gets the arguments' types by name, and may refuse them."""
    names = list(declared.parameters)
    after_self = declared.replace(parameters=list(declared.parameters.values())[1:])

    class Template(AbstractTemplate):
        key = f"lcgrand.{owner.__name__}.{name}"

        def generic(self, args: Any, keywords: Any) -> Any:
            try:
                given = after_self.bind(*args, **keywords).arguments
            except TypeError as error:
                raise TypingError(f"{name}(): {error}") from None
            kinds = {
                each: types.unliteral(given[each])
                if each in given
                else self.context.resolve_value_type(p.default)
                for each, p in after_self.parameters.items()
            }
            returned = _sized(value_type({"self": self.this, **kinds}), kinds["size"])
            return signature(returned, *kinds.values(), recvr=self.this).replace(pysig=after_self)

    @lower_builtin(Template.key, owner, types.VarArg(types.Any))
    def lower(context: Any, builder: Any, typed: Any, values: Any) -> Any:
        return emit(Call(context, builder, names, typed, values))

    _METHODS[owner, name] = Template
