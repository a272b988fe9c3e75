"""Prints src/lcgrand/_streams/methods.pyi, from the records and the generators' docstrings."""

import textwrap

from stubs import import_source, ruff

HEAD = """\
# Made by tools/stream_stubs.py: run `make stubs`, and do not edit.
import inspect
from collections.abc import Callable
from typing import Any

from numpy.typing import ArrayLike

from .._common.arguments import Size
from .states import States, StreamMethod

METHODS: dict[str, StreamMethod]

def parameters_of(name: str) -> list[inspect.Parameter]: ...
def with_signature(name: str, body: Callable[..., Any]) -> Callable[..., Any]: ...
def docstring_of(name: str) -> str: ...

class DistributionMethods(States):
"""


def main() -> None:
    methods, parts = import_source("lcgrand._streams.methods"), []
    for name in methods.METHODS:
        declared = "".join(
            f"{each.name}: ArrayLike{'' if each.default is each.empty else f' = {each.default}'}, "
            for each in methods.parameters_of(name)
        )
        docstring = textwrap.indent(f'"""{methods.docstring_of(name)}"""', "    ")
        parts.append(f"def {name}(self, {declared}size: Size = None) -> Any:\n{docstring}\n")
    print(ruff("format", text=HEAD + textwrap.indent("".join(parts), "    ")), end="")


if __name__ == "__main__":
    main()
