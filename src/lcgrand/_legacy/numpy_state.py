"""The RandomState that gives NumPy's values."""

import types
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.random.mtrand import RandomState as _Base

from .._distributions import DISTRIBUTIONS
from .._generator.numpy_mode.checks import Verdicts
from .._lcg.lock import new_lock
from .._numpy_compat.internals import bit_generator_of, legacy_seeded, replace_lock
from .._numpy_compat.plain_lock import reentrant_lock_of
from .._runtime.method import Method, install
from . import numpy_methods as methods
from .checks import CHECKS
from .random_state import RandomState


class NumPyRandomState(_Base):
    """A `numpy.random.RandomState` that gives NumPy's own numbers, faster.

    After any sequence of calls its values, its errors and its `get_state` are those of
    ``np.random.RandomState(seed)``. Each kernel is compared with NumPy when it is first used, and a call that
    has no faster way runs NumPy's method.

    Parameters
    ----------
    seed : None, int, sequence of int or BitGenerator, optional
        As for NumPy. Anything but a bit generator seeds NumPy's `MT19937`.

    Examples
    --------
    >>> lcgrand.NumPyRandomState(42).randn(1000)[:3]
    array([ 0.49671415, -0.1382643 ,  0.64768854])
    >>> np.random.RandomState(42).randn(1000)[:3]
    array([ 0.49671415, -0.1382643 ,  0.64768854])
    """

    __module__ = "lcgrand.random"
    __slots__ = ("_stream",)

    def __init__(self, seed: Any = None) -> None:
        if hasattr(seed, "capsule"):
            bit_generator = seed
            reentrant_lock_of(bit_generator)  # before NumPy's methods take their copy of it
        else:
            bit_generator = np.random.MT19937() if seed is None else legacy_seeded(seed)
            replace_lock(bit_generator, new_lock())
        _Base.__init__(self, bit_generator)
        self._stream = None  # it is made by the first draw

    def __reduce__(self) -> tuple[Any, ...]:
        make, arguments, state = _Base.__reduce__(self)
        return restore, (type(self), make, arguments), state


def restore(
    cls: type[NumPyRandomState], make: Callable[..., Any], arguments: tuple[Any, ...]
) -> NumPyRandomState:
    """Pickles name this function. `make` and its arguments are how NumPy pickles a RandomState."""
    made = cls.__new__(cls)
    NumPyRandomState.__init__(made, bit_generator_of(make(*arguments)))
    return made


def _methods() -> Iterator[Method]:
    """Each method that has kernels. `lcgrand.RandomState` lends its signatures, which are NumPy's."""
    kernels = {
        name: row.legacy_implementation for name, row in DISTRIBUTIONS.items() if row.legacy_implementation
    }
    for name, implementation in kernels.items():
        calls = ("random_sample",) if name == "random" else ()
        yield methods.Distribution(name, getattr(RandomState, name), implementation, calls)
    yield methods.Distribution("random_sample", RandomState.random_sample, kernels["random"])
    yield methods.ShapeAsArguments("rand", RandomState.rand, kernels["random"], ("random_sample",))
    yield methods.ShapeAsArguments(
        "randn", RandomState.randn, kernels["standard_normal"], ("standard_normal",)
    )
    yield methods.Dirichlet("dirichlet", RandomState.dirichlet, kernels["standard_gamma"])
    yield methods.Integers("randint", RandomState.randint)
    yield methods.Bytes("bytes", RandomState.bytes, ("randint",))
    yield methods.Shuffle("shuffle", RandomState.shuffle)
    yield methods.Permutation("permutation", RandomState.permutation, ("shuffle",))
    yield methods.MultivariateNormal(
        "multivariate_normal", RandomState.multivariate_normal, ("standard_normal",)
    )
    parts = ("randint", "random_sample", "rand", "permutation", "shuffle")
    yield methods.Choice("choice", RandomState.choice, parts)


install(NumPyRandomState, _methods(), _Base, but=("seed", "get_state", "set_state"))


def global_functions() -> dict[str, Callable[..., Any]]:
    """Faster stand-ins for the functions of `np.random` that draw. They use NumPy's own global state."""
    return {
        name: types.MethodType(method, np.random.mtrand._rand)
        for name, method in vars(NumPyRandomState).items()
        if isinstance(method, Method) and name in np.random.mtrand.__all__
    }


def following(bit_generator: np.random.BitGenerator, verdicts: dict[str, int]) -> NumPyRandomState:
    """A RandomState that uses the kernels which `verdicts` allow."""
    return methods.follow(NumPyRandomState(bit_generator), verdicts)


VERDICTS = Verdicts(following, CHECKS, _Base, (np.random.MT19937,))
methods.connect(NumPyRandomState, VERDICTS)
