"""What the families of methods share."""

import re
import textwrap
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np

from ..._distributions import DISTRIBUTIONS
from ..._runtime.binder import DrawingMethod
from ..._runtime.stream import Stream

DType: TypeAlias = Any
Out: TypeAlias = np.ndarray[Any, Any] | None
Method = TypeVar("Method", bound=Callable[..., Any])

_SIZE = """\
size : int or tuple of ints, optional
    The shape of the result. By default it is that of the parameters, broadcast together, and a scalar if
    they are all scalars.
"""
_DTYPE_AND_OUT = """\
dtype : {float64, float32}, optional
    A float32 is the float64 value rounded, kept inside the support.
out : ndarray, optional
    A C-contiguous array of that dtype to fill and return.
"""
_FIRST_SECTION = re.compile(r"\n\n(?=.+\n-{4,}\n)|\Z")


class Methods(np.random.Generator):
    __slots__ = ("_stream",)  # quicker to reach than an entry of __dict__
    _stream: Stream


def _completing(common: str, kind: str) -> Callable[..., Callable[[Method], Method]]:
    def decorator(**params: str) -> Callable[[Method], Method]:
        own = "".join(
            f"{name} : {'str, optional' if name == 'method' else 'array_like'}\n    {text}\n"
            for name, text in params.items()
        )

        def complete(method: Method) -> Method:
            summary, _, rest = (method.__doc__ or "").partition("\n")
            prose, sections, *_ = _FIRST_SECTION.split(f"{summary}\n{textwrap.dedent(rest)}".rstrip(), 1)
            listed = f"Parameters\n----------\n{own}{common}\nReturns\n-------\n{kind} or ndarray"
            method.__doc__ = f"{prose}\n\n{listed}\n\n{sections}".rstrip() + "\n"
            return cast(Method, DrawingMethod(method, DISTRIBUTIONS[method.__name__].implementation))

        return complete

    return decorator


# Each decorator completes a docstring, with the given parameters and those that every such method has. It
# also compiles the method: a usual call draws from the record, as the body says, with no Python frame.
continuous = _completing(_SIZE + _DTYPE_AND_OUT, "float")
discrete = _completing(_SIZE, "int")
boolean = _completing(_SIZE, "bool")
