"""A stream's method for each record that has a kernel for streams. tools/stream_stubs.py makes the stub."""

import inspect
import re
from collections.abc import Callable
from typing import Any

from .._distributions import DISTRIBUTIONS
from .._generator import Generator
from .states import States, StreamMethod

_SIZE = """\
size : int or tuple of ints, optional
    Axes to add after the broadcast shape of the streams and the parameters.
"""


METHODS = {
    name: StreamMethod(record.stream_implementation, record.whole)
    for name, record in DISTRIBUTIONS.items()
    if record.stream_implementation is not None
}


def parameters_of(name: str) -> list[inspect.Parameter]:
    """The distribution's parameters, with the defaults that they have in the generators' method."""
    found = inspect.signature(getattr(Generator, name)).parameters
    return [
        found[each].replace(annotation=inspect.Parameter.empty) for each in DISTRIBUTIONS[name].parameters
    ]


def with_signature(name: str, body: Callable[..., Any]) -> Callable[..., Any]:
    """The function ``name(self, <the distribution's parameters>, size=None)``.

    It returns ``body(self, <a tuple of the parameters>, size)``. Both Python and Numba need it to be a real
    function with these very arguments, so it is compiled from text.
    """
    parameters = parameters_of(name)
    declared = "".join(f"{each}, " for each in parameters)
    passed = "".join(f"{each.name}, " for each in parameters)
    scope: dict[str, Any] = {"body": body, "__name__": __name__}
    exec(f"def {name}(self, {declared}size=None): return body(self, ({passed}), size)", scope)
    function: Callable[..., Any] = scope[name]
    return function


def docstring_of(name: str) -> str:
    """The summary and the parameters from the generators' method."""
    text = inspect.cleandoc(getattr(Generator, name).__doc__ or "")
    summary = text.partition("\n")[0]
    entries = [
        re.search(rf"^{each} : .*\n(?: +.*\n)+", text, re.M) for each in DISTRIBUTIONS[name].parameters
    ]
    listed = "".join(entry[0] for entry in entries if entry)
    prose = f"The distribution is that of `lcgrand.Generator.{name}`."
    return f"{summary}\n\n{prose}\n\nParameters\n----------\n{listed}{_SIZE}"


class DistributionMethods(States):
    __slots__ = ()


def _add_method(name: str, method: StreamMethod) -> None:
    def draw_booleans(self: States, params: tuple[Any, ...], size: Any) -> Any:
        counts = self._draw(method, params, size)
        return bool(counts) if type(counts) is int else counts.astype(bool)

    if DISTRIBUTIONS[name].boolean:
        function = with_signature(name, draw_booleans)
    else:
        function = with_signature(name, lambda self, params, size: self._draw(method, params, size))
    function.__doc__, function.__qualname__ = docstring_of(name), f"DistributionMethods.{name}"
    setattr(DistributionMethods, name, function)


for _name, _method in METHODS.items():
    _add_method(_name, _method)
