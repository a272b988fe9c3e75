"""What stands in for the classes `np.random.Generator` and `np.random.RandomState`."""

import abc
import inspect
from collections.abc import Callable
from typing import Any

import numpy as np

from .._generator import NumPyGenerator
from .._legacy import NumPyRandomState
from .._legacy.numpy_methods import set_plain_subclass
from .._numpy_compat import originals

#: For each class of this module, NumPy's that it stands in for.
_ORIGINALS: dict[type, type] = {}


class _StandInType(abc.ABCMeta):
    """The type of a class that answers as NumPy's does, except when it is called.

    It derives from `ABCMeta` only so that a program's subclass may have an abstract base class too.
    """

    def __new__(mcs, name: str, bases: tuple[type, ...], namespace: dict[str, Any], **options: Any) -> Any:
        if "original" in options and namespace["__module__"] == __name__:
            original = options["original"]
            made = super().__new__(mcs, name, bases, {**namespace, "__doc__": original.__doc__})
            _ORIGINALS[made] = original
            return made
        # A program's subclass derives from NumPy's class, as it would without the patch. It then keeps its
        # metaclass and its pickles, and NumPy's methods call those that it overrides.
        is_abstract = any(isinstance(base, abc.ABCMeta) and base not in _ORIGINALS for base in bases) or any(
            getattr(value, "__isabstractmethod__", False) for value in namespace.values()
        )
        bases = tuple(_ORIGINALS.get(base, base) for base in bases)
        return (abc.ABCMeta if is_abstract else type)(name, bases, namespace, **options)

    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        # The patched `default_rng` promises exactly `NumPyGenerator`, and all generators have one type.
        return (portable_generator if cls is Generator else super().__call__)(*args, **kwargs)

    def __getattribute__(cls, name: str) -> Any:
        """Gives NumPy's methods, so that ``RandomState.normal(x)`` takes any RandomState as `x`."""
        original = _ORIGINALS.get(cls)
        if original is None or name not in vars(original) or name == "__module__":
            return super().__getattribute__(name)
        return _initializer(original) if name == "__init__" else getattr(original, name)

    def __instancecheck__(cls, instance: Any) -> bool:
        return isinstance(instance, _ORIGINALS[cls])

    def __subclasscheck__(cls, subclass: type) -> bool:
        return issubclass(subclass, _ORIGINALS[cls])

    def __repr__(cls) -> str:
        return repr(_ORIGINALS[cls])

    @property
    def __signature__(cls) -> inspect.Signature:
        try:
            return inspect.signature(_ORIGINALS[cls])
        except ValueError:  # before NumPy 2.4
            raise AttributeError("__signature__") from None


def _initializer(original: Any) -> Callable[..., None]:
    """NumPy's `__init__` would leave the kernels of one of lcgrand's objects on its old bit generator."""
    faster: Any = NumPyGenerator if original is originals.Generator else NumPyRandomState

    def __init__(self: Any, *args: Any, **kwargs: Any) -> None:
        (faster if isinstance(self, faster) else original).__init__(self, *args, **kwargs)

    return __init__


def portable_generator(bit_generator: np.random.BitGenerator) -> NumPyGenerator:
    """A `NumPyGenerator` whose pickle is NumPy's, and so loads where lcgrand is not installed."""
    made = NumPyGenerator(bit_generator)
    made._pickles_as_numpys = True
    return made


class Generator(originals.Generator, metaclass=_StandInType, original=originals.Generator):
    __slots__ = ()


class RandomState(NumPyRandomState, metaclass=_StandInType, original=originals.RandomState):
    __slots__ = ()
    __reduce__ = originals.RandomState.__reduce__


set_plain_subclass(RandomState)
