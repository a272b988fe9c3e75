"""Which of NumPy's names are replaced, and how they are put back.

Pickle finds a class or a plain function by its module and name, and refuses it if it finds another object
there. So each of those stays in the module that defines it, where Cython modules also look for a class.
"""

import importlib
from types import ModuleType
from typing import Any

import numpy as np

from .._numpy_compat import originals
from . import classes, functions

_mtrand = importlib.import_module("numpy.random.mtrand")
# NumPy's pickles and copies are made by functions of this module, which call the classes that it names.
_unpickling = importlib.import_module("numpy.random._pickle")

#: For each attribute that is set: its owner, its name, what it was and what it is.
_changes: list[tuple[Any, str, Any, Any]] = []


def replace() -> None:
    """Puts lcgrand's classes and functions in place."""
    methods, plain_functions = functions.global_methods(), functions.plain_functions()
    for name, method in methods.items():
        _replace_in([np.random, _mtrand], name, method.original, method)
    for name, (home, function) in plain_functions.items():
        _replace_in([np.random], name, function.original, function)
        _set(function.original, "__module__", home.__name__)  # for a program that still holds the original
    for cls in classes.Generator, classes.RandomState:
        _replace_in([np.random, _unpickling], cls.__name__, getattr(originals, cls.__name__), cls)
        if getattr(np.random, cls.__name__) is cls:
            _set(cls, "__module__", "numpy.random")


def restore() -> None:
    """Puts back what `replace` changed, except where something else has since been put there."""
    while _changes:
        owner, name, old, new = _changes.pop()
        if getattr(owner, name, None) is new:
            setattr(owner, name, old)


def _replace_in(modules: list[ModuleType], name: str, original: Any, replacement: Any) -> None:
    """A name that is not NumPy's own any more, such as a test's mock, is left as it is."""
    for module in modules:
        if getattr(module, name, None) == original:
            _set(module, name, replacement)


def _set(owner: Any, name: str, value: Any) -> None:
    _changes.append((owner, name, getattr(owner, name), value))
    setattr(owner, name, value)
