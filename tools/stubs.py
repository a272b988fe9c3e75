"""Makes src/lcgrand/random.pyi from the signatures and docstrings of what `lcgrand.random` exports.

usage: stubs.py [FILE]

It imports the source with stand-ins for the compiled modules, so it needs no build.
"""

import ast
import importlib
import inspect
import re
import subprocess
import sys
import textwrap
import types
import typing
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

SOURCE = Path(__file__).resolve().parents[1] / "src"
HEAD = """\
# Made by tools/stubs.py: run `make stubs`, and do not edit. A method that is not here has NumPy's stubs.
# mypy: disable-error-code="override, overload-overlap"
# ruff: noqa: E501
from typing import Any, Literal, Self, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray
from typing_extensions import TypeVar

from ._common.arguments import Size
{imports}

__all__ = {names}

_F = TypeVar("_F", bound=np.floating[Any], default=np.float64)
_DType: TypeAlias = type[_F] | np.dtype[_F] | type[float] | str
_Out: TypeAlias = NDArray[_F] | None
_Real: TypeAlias = float | np.floating[Any] | np.integer[Any]
_Method: TypeAlias = Literal["box-muller", "inversion", "polar"]
"""
# What the source's annotations become, in a call that gives one number and in one that gives an array.
FOR_SCALARS = {"ArrayLike": "_Real", "Size": "None", "DType": "_DType[Any]", "Out": "None"}
FOR_ARRAYS = {"DType": "_DType[_F]", "Out": "_Out[_F]"}


class Compiled:
    """Stands in for a compiled module and all that it holds. Given a function to wrap, it returns that."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("__"):
            raise AttributeError(name)
        return Compiled()

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return args[0] if args and inspect.isfunction(args[0]) else Compiled()

    def __mro_entries__(self, bases: Any) -> tuple[()]:
        return ()

    def __iter__(self) -> Iterator[Any]:
        return iter(())

    def __or__(self, other: Any) -> Any:
        return Any

    __ror__ = __getitem__ = __or__


def import_source(name: str) -> Any:
    sys.path.insert(0, str(SOURCE))
    for path in SOURCE.rglob("*.pyx"):
        sys.modules[".".join(path.relative_to(SOURCE).with_suffix("").parts)] = Compiled()
    return importlib.import_module(name)


def docstring(thing: Any) -> str:
    text = inspect.cleandoc(thing.__doc__ or "")
    quoted = ("r" if "\\" in text else "") + '"""' + text + "\n" * ("\n" in text) + '"""'
    return textwrap.indent(quoted if text else "...", "    ")


def definition(function: Callable[..., Any]) -> ast.FunctionDef:
    return ast.parse(textwrap.dedent(inspect.getsource(function))).body[0]


def signature(name: str, function: Callable[..., Any], renamed: dict[str, str], result: str = "") -> str:
    node = definition(function)
    for argument in node.args.args + node.args.kwonlyargs:
        if argument.annotation:
            argument.annotation = ast.Name(renamed.get(text := ast.unparse(argument.annotation), text))
    arguments = ast.unparse(node.args).replace("=np.float64", "=...")
    arguments = arguments.replace("method: str | None=None", "method: _Method | None=None")
    return f"def {name}({arguments}) -> {result or ast.unparse(node.returns)}:"


def method_stub(name: str, function: Callable[..., Any]) -> str:
    """The types of the result come from the docstring's "Returns"."""
    node = definition(function)
    if ast.unparse(node.returns) != "Any":
        return f"{signature(name, function, FOR_ARRAYS)}\n{docstring(function)}\n"
    parameters = inspect.signature(function).parameters
    found = re.search(r"Returns\n\s*-+\n\s*(?:(float|int) or )?ndarray\n", function.__doc__ or "")
    if not found or any(each.annotation and ast.unparse(each.annotation) == "Any" for each in node.args.args):
        # The result's type follows from the arguments' in a way that NumPy's own stubs spell out.
        inherited = hasattr(np.random.Generator, name)
        return "" if inherited else f"{signature(name, function, FOR_ARRAYS)}\n{docstring(function)}\n"
    array = signature(name, function, FOR_ARRAYS, f"NDArray[{'_F' if 'out' in parameters else 'np.int64'}]")
    if not found[1]:
        return f"{array}\n{docstring(function)}\n"
    scalar = signature(name, function, FOR_SCALARS, found[1])
    return f"@overload\n{scalar}\n{docstring(function)}\n@overload\n{array} ...\n"


def class_stub(cls: type, exported: list[Any]) -> str:
    base = next((parent for parent in cls.__mro__[1:] if parent in exported), np.random.Generator)
    parts = [
        f"class {cls.__name__}({base.__name__ if base in exported else 'np.random.Generator'}):",
        docstring(cls),
        "",
    ]
    for name in dir(cls):
        member = inspect.getattr_static(cls, name)
        public = name == "__init__" or not name.startswith("_")
        if public and inspect.isfunction(member) and member is not inspect.getattr_static(base, name, None):
            parts.append(textwrap.indent(method_stub(name, inspect.unwrap(member)), "    "))
    return "\n".join(parts)


def overloads(function: Callable[..., Any]) -> list[Callable[..., Any]]:
    """They are filed under the module that defines the function, which its `__module__` may hide."""
    home = types.SimpleNamespace(
        __module__=function.__globals__["__name__"], __qualname__=function.__qualname__
    )
    return typing.get_overloads(home)


def module_stub(module: Any) -> str:
    exported = {name: getattr(module, name) for name in module.__all__}
    imports, parts = [], []
    for name, thing in exported.items():
        if name in module.mtrand.__all__:
            imports.append(f"from ._legacy.mtrand import {name}")
        elif thing is module.mtrand or name == "NumPyRandomState":
            imports.append(f"from ._legacy import {name}")
        elif thing is getattr(np.random, name, None):
            imports.append(f"from numpy.random import {name}")
        elif inspect.isclass(thing) and issubclass(thing, np.random.Generator):
            parts.append(class_stub(thing, list(exported.values())))
        else:
            forms = overloads(thing)
            for form in forms or [thing]:
                parts.append("@overload\n" * bool(forms) + f"{signature(name, form, {})}\n{docstring(thing)}")
    return "\n".join([HEAD.format(imports="\n".join(imports), names=module.__all__), *parts])


def ruff(*arguments: str, text: str) -> str:
    command = ["ruff", *arguments, "--quiet", "--stdin-filename", str(SOURCE / "lcgrand/random.pyi")]
    return subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=True).stdout


def main() -> None:
    text = ruff("check", "--select=I,RUF022", "--fix", text=module_stub(import_source("lcgrand.random")))
    text = ruff("format", text=text)
    if sys.argv[1:]:
        Path(sys.argv[1]).write_text(text)
    else:
        print(text, end="")


if __name__ == "__main__":
    main()
