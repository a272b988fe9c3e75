"""The Generator that gives NumPy's values."""

import inspect
from collections.abc import Iterable
from typing import Any, Self, TypeVar

import numpy as np

from ..._common.arguments import thread_count
from ..._distributions import DISTRIBUTIONS
from ..._distributions.records import INVERTED_EXPONENTIAL
from ..._lcg.lock import new_lock
from ..._numpy_compat.internals import replace_lock
from ..._numpy_compat.plain_lock import reentrant_lock_of
from ..._numpy_compat.seed_words import seeded
from ..._runtime.binder import DrawingMethod
from ..._runtime.method import Method, install
from ..._runtime.stream import Stream
from .. import integers
from ..kernel_generator import KernelGenerator
from ..methods.integer import IntegerMethods
from . import rows
from .checks import Verdicts
from .row_loops import RowMethod

Bits = TypeVar("Bits", bound=np.random.BitGenerator)
_start_numpys = np.random.Generator.__init__


class NumPyGenerator(IntegerMethods):
    """A `numpy.random.Generator` that gives the installed NumPy's own numbers, faster.

    After any sequence of calls its values, its errors and its bit generator's state are those of
    ``np.random.Generator(bit_generator)``. Each kernel is compared with NumPy when it is first used, and a
    call that has no faster way runs NumPy's method.

    Parameters
    ----------
    bit_generator : numpy.random.BitGenerator
        Any will do. The kernels run on NumPy's `PCG64` and `PCG64DXSM`, and on an `LCG` with mixed output.
    workers : int, optional
        The most threads that one large call of `random`, `integers` or `choice` may use; -1 is every
        usable CPU.

    Examples
    --------
    >>> lcgrand.NumPyGenerator(np.random.PCG64(42)).normal(size=1000)[:3]
    array([ 0.30471708, -1.03998411,  0.7504512 ])
    >>> np.random.default_rng(42).normal(size=1000)[:3]
    array([ 0.30471708, -1.03998411,  0.7504512 ])
    """

    __module__ = "lcgrand.random"
    _pickles_as_numpys = False  # true of those that the patched names of `np.random` make

    def __init__(self, bit_generator: np.random.BitGenerator, *, workers: int = 1) -> None:
        threads = 1 if type(workers) is int and workers == 1 else thread_count(workers)
        reentrant_lock_of(bit_generator)  # before NumPy's methods take their copy of it
        _start_numpys(self, bit_generator)
        self._workers = workers
        self._stream = stream = Stream(bit_generator, threads)
        stream.verdicts = VERDICTS

    def spawn(self, n_children: int) -> list[Self]:  # type: ignore[override]
        """A list of `n_children` independent generators: NumPy's children, with this class and workers.

        Examples
        --------
        >>> [round(child.random(), 4) for child in lcgrand.default_rng(42, mode="numpy").spawn(3)]
        [0.9167, 0.4675, 0.0712]
        """
        parent, sequence = self.bit_generator, self.bit_generator.seed_seq
        children: Iterable[np.random.BitGenerator]
        is_usual = type(parent) is np.random.PCG64 and type(n_children) is int
        with reentrant_lock_of(parent):  # NumPy counts the children without it
            if is_usual and type(sequence) is np.random.SeedSequence:
                children = map(seeded_pcg64, sequence.spawn(n_children))
            else:
                children = map(with_quick_lock, parent.spawn(n_children))
        spawned = [type(self)(child, workers=self._workers) for child in children]
        if self._pickles_as_numpys:
            for each in spawned:
                each._pickles_as_numpys = True
        return spawned

    def __reduce__(self) -> tuple[Any, ...]:
        if self._pickles_as_numpys:
            return super().__reduce__()
        return restore, (type(self), self.bit_generator, self._workers)


# Each distribution whose record has a `numpy` field gets a method, which leaves some calls to NumPy's own.
# The precise mode's method has the same positional parameters, and unlike NumPy's can always be inspected.
_VARIANTS = {"standard_exponential": {"inv": INVERTED_EXPONENTIAL.numpy_implementation}}
_METHODS: list[Method] = [
    DrawingMethod(
        getattr(np.random.Generator, name),
        row.numpy_implementation,
        getattr(KernelGenerator, name),
        _VARIANTS.get(name),
    )
    for name, row in DISTRIBUTIONS.items()
    if row.numpy_implementation is not None
]
_METHODS.append(integers.compiled(inspect.unwrap(IntegerMethods.integers)))
_METHODS += [
    RowMethod(getattr(np.random.Generator, draw.__name__), draw)
    for draw in (rows.dirichlet, rows.multinomial, rows.multivariate_hypergeometric)
]
install(NumPyGenerator, _METHODS, np.random.Generator, but=("bit_generator", "spawn"))


def restore(cls: type[NumPyGenerator], bit_generator: np.random.BitGenerator, workers: int) -> NumPyGenerator:
    """Pickles name this function."""
    made = cls.__new__(cls)
    NumPyGenerator.__init__(made, bit_generator, workers=workers)
    return made


def with_quick_lock(bit_generator: Bits) -> Bits:
    """Gives lcgrand's lock to a PCG64 or PCG64DXSM that has just been made, and that nothing else holds."""
    if type(bit_generator) in (np.random.PCG64, np.random.PCG64DXSM):
        replace_lock(bit_generator, new_lock())
    return bit_generator


def seeded_pcg64(seed: Any) -> np.random.PCG64:
    """The bit generator that `np.random.default_rng` makes for a seed."""
    return with_quick_lock(seeded(np.random.PCG64, seed))


def following(bit_generator: np.random.BitGenerator, verdicts: dict[str, int]) -> NumPyGenerator:
    """A generator that uses the kernels which `verdicts` allow."""
    made = NumPyGenerator(bit_generator)
    made._stream.verdicts = verdicts
    return made


VERDICTS = Verdicts(following)
